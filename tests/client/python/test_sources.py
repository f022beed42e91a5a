"""Dicts, files beside a NetworkX graph, SMILES and RDKit molecules, to datasets."""

import networkx
import numpy
import pandas
import pytest
from rdkit import Chem

import lode

EDGES = pandas.DataFrame({"source": ["a", "b"], "target": ["b", "7"]})
HELD = {"a": ("x", "y"), "b": ("x",), "7": ()}


def carried(dataset, key, vertices=HELD, **where):
    return dict(dataset.to_networkx(vertices, **where).nodes(data=key))


def path():
    graph = networkx.Graph([("a", "b", {"label": "<on>"}), ("b", 7)])
    graph.add_node("a", label="A & B", items=["own"], id=0.1)
    return graph


@pytest.mark.parametrize("graph", [EDGES, path()])
def test_dicts_of_items_and_labels(client, graph):
    dataset = client.import_dataset(graph, items={"a": {"y", "x"}, "b": "x", 7: [None]}, labels={7: "#1", "b": None})
    assert carried(dataset, "items") == HELD
    assert carried(dataset, "label") == {"a": "", "b": "", "7": "#1"}


def test_files_and_frames_beside_a_graph(client, tmp_path):
    (tmp_path / "sets.gmt").write_text("x\tna\ta\tb\ny\tna\ta\n")
    matrix = pandas.DataFrame({"x": [2, 1], "y": [1, 0]}, index=["a", "b"])
    for options in [{"items": tmp_path / "sets.gmt"}, {"items": str(tmp_path / "sets.gmt"), "encoding": "utf-8"},
                    {"items": matrix, "above": 1}]:
        dataset = client.import_dataset(path(), **options)
        assert carried(dataset, "items") == HELD
        assert carried(dataset, "label")["a"] == "A & B"
        assert carried(dataset, "id")["a"] == 0.1
        assert dataset.to_networkx(HELD).edges["a", "b"] == {"label": "<on>"}
    dataset = client.import_dataset(path(), attributes=matrix)
    assert dataset.to_networkx(["a"]).nodes["a"] == {"label": "A & B", "items": ("own",), "x": 2, "y": 1}


def test_an_attribute_wins_over_a_file_of_its_name(client):
    graph = networkx.Graph()
    graph.add_node("a", **{"README.md": "x"})
    assert carried(client.import_dataset(graph, items="README.md"), "items", ["a"]) == {"a": ("x",)}


def test_a_graph_beside_a_dict_keeps_its_names_exactly(client):
    names = ["# one", "t\two", 'th"r\'ee', "<&amp;>", "\x1b[0m", "五", str((0, 1))]
    dataset = client.import_dataset(networkx.path_graph(names), items={name: [name] for name in names})
    assert carried(dataset, "items", names) == {name: (name,) for name in names}


SMILES = ["OCC", "c1cc[nH]c1"]
MOLECULES = [Chem.MolFromSmiles(smiles) for smiles in SMILES]


@pytest.mark.parametrize("molecules", [SMILES, MOLECULES])
@pytest.mark.parametrize("hold, names", [
    (list, ["0", "1"]),
    (iter, ["0", "1"]),
    (numpy.array, ["0", "1"]),
    (lambda both: dict(zip(["ethanol", "1, é"], both)), ["ethanol", "1, é"]),
    (lambda both: pandas.Series(both, index=[5, 9]), ["5", "9"]),
])
def test_molecules_are_a_collection(client, molecules, hold, names):
    dataset = client.import_dataset(hold(molecules))
    assert carried(dataset, "label", [1, 2, 3], graph=names[0]) == {"1": "O", "2": "C", "3": "C"}
    ring = dataset.to_networkx(range(1, 6), graph=names[1])
    assert [label for _, _, label in ring.edges(data="label")] == [":"] * 5


def test_one_molecule_and_a_supplier(client):
    assert client.import_dataset(MOLECULES[1]).info.edge_count == 5
    supplier = Chem.SmilesMolSupplierFromText("CCO ethanol\nC1 broken\nCN amine", titleLine=False)
    with pytest.warns(lode.LodeWarning, match="1 of the molecules skipped for being missing, first '1'"):
        dataset = client.import_dataset(supplier)
    assert carried(dataset, "label", [1, 2], graph="amine") == {"1": "C", "2": "N"}


def test_a_frame_with_a_column_of_molecules(client):
    frame = pandas.DataFrame({"ID": ["a", "b"], "ROMol": [Chem.MolFromSmiles(text) for text in ("CCO", "c1ccccc1")]})
    info = client.import_dataset(frame).info
    assert (info.graph_count, info.vertex_count, info.edge_count) == (2, 9, 8)


def test_smiles_that_are_no_molecule_are_skipped(client):
    with pytest.warns(lode.LodeWarning, match="1 record skipped"):
        assert client.import_dataset(["C1", "CC", "CO"]).info.graph_count == 2


@pytest.mark.parametrize("graph, options, error, words", [
    ([], {}, lode.InvalidArgumentError, "empty"),
    ([SMILES[0], MOLECULES[1]], {}, TypeError, "SMILES strings or RDKit molecules"),
    (SMILES, {"items": HELD}, lode.InvalidArgumentError, "collection"),
    ([path(), path()], {"items": HELD}, lode.InvalidArgumentError, "several graphs"),
    (path(), {"items": "absent.csv"}, lode.InvalidArgumentError, "nor is it a file"),
    (path(), {"items": {"A": ["x"]}}, lode.InvalidArgumentError, "case"),
    (path(), {"items": HELD, "format": "gml"}, lode.InvalidArgumentError, "not for a NetworkX graph"),
    (EDGES, {"attributes": {"a": 1}}, TypeError, "a path or a frame"),
])
def test_bad_input_is_refused(client, graph, options, error, words):
    with pytest.raises(error, match=words):
        client.import_dataset(graph, **options)
