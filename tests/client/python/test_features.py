"""Properties, classes and matches in Python, and the scikit-learn transformer."""

import json
import pickle

import networkx
import numpy
import pandas
import pytest
from rdkit import Chem
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold, cross_val_score
from sklearn.pipeline import make_pipeline

import lode
from lode.sklearn import PatternFeatures
from programs import ROOT

ASSAY = pandas.read_csv(ROOT / "examples" / "assay.csv")
pytestmark = pytest.mark.filterwarnings("ignore::lode.LodeWarning")


def values_of(dataset):
    return {one.name: {value.name: value.count for value in one.common_values} for one in dataset.info.properties}


def molecules():
    for smiles, toxic in zip(ASSAY.smiles, ASSAY.toxic):
        (molecule := Chem.MolFromSmiles(smiles)).SetProp("toxic", toxic)
        yield molecule


@pytest.mark.parametrize("graphs, properties", [
    (ASSAY, None),
    (list(molecules()), None),
    (list(ASSAY.smiles), ASSAY.toxic),
    (list(ASSAY.smiles), ASSAY[["toxic", "name"]]),
    (ASSAY.set_index("name").smiles, ASSAY[["name", "toxic"]][::-1]),
    (ASSAY[["name", "smiles"]], {name: {"toxic": toxic} for name, toxic in zip(ASSAY.name, ASSAY.toxic)})])
def test_molecules_keep_their_outcome(client, graphs, properties):
    dataset = client.import_dataset(graphs, properties=properties)
    assert values_of(dataset)["toxic"] == {"no": 40, "yes": 20}
    job = dataset.subgraphs(class_="toxic=yes", top=1, whole_rings=True, closed=True, alpha=0.05)
    best, = job
    assert (best.support, best.class_support, best.odds_ratio) == (10, 10, float("inf"))
    assert best.score == -best.log10_p_value and job.status().classes.class_graphs == 20
    assert json.loads(best.to_json())["odds_ratio"] == "Infinity"


def test_the_occurrences_of_significant_patterns_are_real(client):
    dataset = client.import_dataset(list(molecules()))
    patterns, atoms = list(dataset.subgraphs(class_="toxic=yes", where=True)), list(molecules())
    assert len(patterns) > 3
    for pattern in patterns:
        for where in pattern.occurrences:
            molecule, places = atoms[int(where.graph)], [int(name) - 1 for name in where.vertices]
            assert [molecule.GetAtomWithIdx(at).GetSymbol() for at in places] == [one.label for one in pattern.vertices]
            assert all(molecule.GetBondBetweenAtoms(places[edge.source], places[edge.target]) for edge in pattern.edges)


def test_networkx_graphs_bring_their_attributes(client):
    graphs = {name: networkx.Graph([(0, 1)], size=size, parts=[1]) for name, size in [("a", 1.5), ("b", None)]}
    assert values_of(client.import_dataset(graphs)) == {"size": {"1.5": 1}}
    frame = pandas.DataFrame({"id": ["b", "a", "z"], "y": [1, 0, 0], "x": [0.5, None, 1]})
    with pytest.warns(lode.LodeWarning, match="first 'z'"):
        dataset = client.import_dataset(graphs, properties=frame)
    assert values_of(dataset) == {"size": {"1.5": 1}, "x": {"0.5": 1}, "y": {"0": 1, "1": 1}}
    with pytest.raises(lode.InvalidArgumentError, match="names none of the graphs"):
        client.import_dataset(graphs, properties={"A": {"y": 1}})


def test_a_match_takes_a_job_or_its_patterns_and_agrees_with_rdkit(client):
    dataset = client.import_dataset(ASSAY)
    job = dataset.subgraphs(min_support=8, whole_rings=True)
    before = len(client.datasets())
    matches = list(dataset.match(job))
    assert matches == list(dataset.match(list(job))) and len(client.datasets()) == before
    queries = [Chem.MolFromSmarts(pattern.smarts) for pattern in job]
    assert [match.patterns for match in matches] == [
        tuple(place for place, query in enumerate(queries) if molecule.HasSubstructMatch(query))
        for molecule in molecules()]


def test_the_transformer_learns_in_a_pipeline_and_leaks_nothing(server):
    model = make_pipeline(PatternFeatures(top=30, address=server.address), LogisticRegression(C=10))
    folds = StratifiedKFold(3, shuffle=True, random_state=0)
    assert cross_val_score(model, ASSAY.smiles, ASSAY.toxic, cv=folds, scoring="roc_auc").mean() > 0.85
    assert server.call("Dataset/ListDatasets")["datasets"] == server.call("Mining/ListJobs")["jobs"] == []
    without_nitro = ASSAY[~ASSAY.name.str.startswith("nitro")]
    model.fit(without_nitro.smiles, without_nitro.toxic)
    assert not any("N=O" in name or "O=N" in name or "N(=O)" in name for name in model[0].get_feature_names_out())


def test_the_transformer_survives_clone_and_pickle_and_keeps_its_rows():
    features = PatternFeatures(top=4, max_edges=1, closed=False, counts=True)
    with pytest.raises(NotFittedError):
        features.transform(["CC"])
    matrix = features.fit_transform(ASSAY[["smiles"]])
    assert matrix.shape == (60, 4) and not hasattr(clone(features), "patterns_")
    again = pickle.loads(pickle.dumps(features))
    assert (again.transform(list(molecules())) != matrix).nnz == 0
    column = list(again.get_feature_names_out()).index("C-C")
    with pytest.warns(lode.LodeWarning, match="RDKit rejects"):
        assert again.transform(["C(", "CCC", None, "CC"]).toarray()[:, column].tolist() == [0, 2, 0, 1]
    assert again.transform(["CCCC"])[0, column] == 3 and again.transform([]).shape == (0, 4)


@pytest.mark.parametrize("y, columns", [(["ring", "path", "star"] * 4, 3), (numpy.tile([0.5, 1.5, 2.5], 4), 1)])
def test_the_transformer_takes_several_classes_and_real_numbers(y, columns):
    graphs = [networkx.cycle_graph(3), networkx.path_graph(5), networkx.star_graph(3)] * 4
    matrix = PatternFeatures(top=1, alternative="enriched").fit_transform(graphs, y).toarray()
    assert matrix.shape == (12, columns) and matrix.sum(axis=0).tolist() == [4] * columns


def test_features_can_tell_directions():
    graphs = [networkx.DiGraph([(0, 1), (0, 2)]), networkx.DiGraph([(1, 0), (2, 0)])]
    features = PatternFeatures(min_edges=2, directed=True).fit(graphs)
    assert sorted(features.transform(graphs).toarray().tolist()) == [[0, 1], [1, 0]]


def test_features_can_tell_charges_and_drop_salts():
    features = PatternFeatures(atom_labels=["element", "charge"], largest_fragment=True).fit(["CC[NH3+].CO"] * 2)
    assert features.transform(["CCN", "CC[NH3+]", "CO"]).toarray().tolist() == [[0], [1], [0]]
