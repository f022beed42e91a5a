"""Patterns and files, held against the programs that users open them with."""

import csv
import gzip
import io
import json
import random
import shutil
import subprocess
import zipfile
from datetime import datetime
from xml.etree import ElementTree

import networkx
import openpyxl
import pytest
from rdkit import Chem

from programs import RDKIT_FILES

NCI = RDKIT_FILES / "Data/NCI/first_200.props.sdf"
AWKWARD = ["=1+1", "<b>&amp;", 'a"b c', "\\N\x1b"]


@pytest.fixture
def awkward(lode):
    """A job whose one result is a path with awkward labels."""
    with open(lode.folder / "labels.csv", "w", newline="") as file:
        csv.writer(file).writerows(zip("abcd", AWKWARD))
    (lode.folder / "path.csv").write_text("a,b\nb,c\nc,d\n")
    return "mine subgraphs path.csv --labels labels.csv --min-support 1 --min-edges 3 --max-edges 3 --output"


def test_the_acids_share_a_carboxyl_group(lode):
    job = "mine subgraphs examples/acids.lg --min-support 100% --maximal --where"
    pattern, = lode.rows(job)
    assert (pattern["text"], pattern["support"]) == ("C(-O)=O", 4)
    assert pattern["occurrences"][1] == {"graph": "acetic", "vertices": ["2", "4", "3"]}
    rows = list(csv.DictReader(io.StringIO(lode(f"{job} --output csv").stdout)))
    assert [(r["pattern"], r["graph"]) for r in rows][2:] == [("C(-O)=O", "glycine"), ("C(-O)=O", "lactic")]
    assert "in acetic at 2 4 3" in lode(job).stdout


def test_two_runs_can_be_compared_by_sorting(lode):
    lode("generate collection made --graphs 300 --vertex-labels 3")
    job = "mine subgraphs made/graphs.lg --output jsonl --min-support"
    fewer = lode(f"{job} 10% --method published").stdout.splitlines()
    assert len(fewer) > 20 and set(fewer) < set(lode(f"{job} 5%").stdout.splitlines())


def test_half_path_is_marked_incomplete(lode):
    done = lode("mine subgraphs examples/acids.lg --min-support 2 --extension half-path --summary s.json")
    assert "loses patterns" in done.stderr and "incomplete" in done.stdout
    assert json.loads((lode.folder / "s.json").read_text())["incomplete"]


def test_a_job_that_may_never_end_says_so_at_once(lode, endless):
    process = lode.start("mine subgraphs clique.csv --min-support 1 --output count")
    assert "may never end" in process.stderr.readline()


def test_a_table_shows_intervals(lode):
    job = "examples/families/edges.csv --attributes examples/families/ages.csv --min-support 3 --min-edges 2"
    table = lode(f"mine quantitative {job} --delta age=4").stdout
    assert "<0>-<1>-<2>  <0>     age 6 to 9\n" in table and "<2>     age 68 to 71\n" in table


def test_graphml_opens_in_networkx(lode, awkward):
    graph = networkx.parse_graphml(lode(f"{awkward} graphml").stdout)
    assert sorted(label for _, label in graph.nodes("label")) == sorted([*AWKWARD[:3], "\\N\\x1b"])
    assert graph.number_of_edges() == 3


def test_dot_opens_in_graphviz(lode, awkward):
    svg = subprocess.run(["dot", "-Tsvg"], input=lode(f"{awkward} dot").stdout, capture_output=True, text=True)
    shown = {text.text for text in ElementTree.fromstring(svg.stdout).iter("{http://www.w3.org/2000/svg}text")}
    assert {*AWKWARD[:3], "\\N\\x1b"} < shown and svg.stderr == ""


def test_gspan_output_can_be_mined_again(lode):
    job = "--min-support 2 --min-edges 3 --max-edges 3"
    (lode.folder / "found").write_text(lode(f"mine subgraphs examples/acids.lg {job} --where --output gspan").stdout)
    again = lode.rows("mine subgraphs found --min-support 1 --min-edges 3 --max-edges 3")
    assert [r["text"] for r in again] == [r["text"] for r in lode.rows(f"mine subgraphs examples/acids.lg {job}")] != []
    assert "is for subgraphs" in lode("mine itemsets examples/acids.lg --output dot", code=2).stderr


def test_rdkit_finds_each_smarts_in_just_the_supporting_molecules(lode):
    molecules = list(Chem.SDMolSupplier(str(NCI)))
    patterns = lode.rows(f"mine subgraphs {NCI} --min-support 6 --closed --where")
    assert any("1" in p["smarts"].replace("#1", "") for p in patterns)
    for pattern in patterns:
        query = Chem.MolFromSmarts(pattern["smarts"])
        holders = [str(n) for n, molecule in enumerate(molecules, 1) if molecule.HasSubstructMatch(query)]
        assert holders == [at["graph"] for at in pattern["occurrences"]], pattern["smarts"]


@pytest.mark.parametrize("name, reference", [
    ("degree", networkx.degree_centrality), ("closeness", networkx.closeness_centrality),
    ("betweenness", networkx.betweenness_centrality), ("pagerank", networkx.pagerank),
    ("eigenvector", networkx.eigenvector_centrality), ("clustering", networkx.clustering)])
def test_centralities_are_networkxs(lode, name, reference):
    graph = networkx.disjoint_union_all([networkx.karate_club_graph(), networkx.path_graph(3), networkx.empty_graph(1)])
    graph = networkx.Graph((u, v) for u, v in graph.edges)
    graph.add_node(99)
    nodes = "".join(f"v {v} {v}\n" for v in graph)
    (lode.folder / "g.lg").write_text(nodes + "".join(f"e {u} {v}\n" for u, v in graph.edges))
    rows = lode.rows(f"mine quantitative g.lg --derive {name} --min-support 1 --max-edges 0 --delta 0 --min-points 1")
    found = {int(v["label"]): v["intervals"][0]["min"] for row in rows for v in row["vertices"]}
    assert found == pytest.approx(reference(graph), rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("write", [networkx.write_graphml, networkx.write_gml])
@pytest.mark.parametrize("seed", range(3))
def test_reads_what_networkx_writes(lode, write, seed):
    rng = random.Random(seed)
    graph = networkx.relabel_nodes(networkx.gnm_random_graph(12, 20, seed), lambda v: f"{rng.choice(AWKWARD[:3])}é{v}")
    for v in graph:
        graph.nodes[v].update(tags=rng.choice("xy"), size=rng.random())
    write(graph, lode.folder / "graph")
    expected = [sorted(c) for tag in "xy" for c in networkx.connected_components(
        graph.subgraph(v for v in graph if graph.nodes[v]["tags"] == tag))]
    found = lode.rows("mine iss graph --items-attribute tags --min-edges 0")
    assert sorted(row["vertices"] for row in found) == sorted(expected)


def test_one_command_goes_from_a_workbook_of_contacts_to_patterns(lode):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("log")
    for row in [["from", "to", "when"], ["a", 7, datetime(2024, 3, 1, 9)], [7, "c, d", datetime(2024, 3, 1, 10)],
                [], ["a", 7, datetime(2024, 3, 2, 9, 30)]]:
        sheet.append(row)
    book.save(lode.folder / "log.xlsx")
    rows = lode.rows("mine quantitative log.xlsx --sheet log --time-column when --frame 1d --frames 2 --derive degree "
                     "--delta 0 --min-points 1 --min-support 1 --min-edges 1 --max-edges 1")
    assert "*{'degree@-1' 0.5, 'degree@0' 1}-*{'degree@-1' 1, 'degree@0' 1}" in [row["text"] for row in rows]
    assert '"Sheet", "log"' in lode("mine iss log.xlsx --sheet none", code=2).stderr
    book.active.append(["A cover sheet"])
    book.save(lode.folder / "log.xlsx")
    assert "--sheet picks another" in lode("mine iss log.xlsx", code=2).stderr


def test_a_tu_collection_comes_as_a_folder_or_a_zip(lode):
    (lode.folder / "X").mkdir()
    (lode.folder / "X" / "X_A.txt.gz").write_bytes(gzip.compress(b"1, 2\n3, 4\n"))
    (lode.folder / "X" / "X_graph_indicator.txt").write_text("1\n1\n2\n2\n")
    assert lode("mine subgraphs X --min-support 2 --output count").stdout == "1\n"
    (lode.folder / "X" / "X_A.txt").write_text("1, 2\n3, 4\n")
    shutil.make_archive(lode.folder / "X", "zip", lode.folder, "X")
    assert lode("mine subgraphs X.zip --min-support 2 --output count").stdout == "1\n"


def test_an_archive_that_claims_too_much_is_refused(lode):
    with zipfile.ZipFile(lode.folder / "big.zip", "w") as archive:
        archive.writestr("X_A.txt", "1, 2\n")
        archive.getinfo("X_A.txt").file_size = 3 << 30
    assert "1,032 times its size" in lode("mine subgraphs big.zip --min-support 2", code=2).stderr


def test_the_report_helps_to_choose_thresholds(lode, server):
    report = lode("import f examples/families/edges.csv --attributes examples/families/ages.csv").stdout
    assert '"age" from 6 to 71, at 9 vertices' in report
    assert lode("datasets show f").stdout == report
    assert 'labels      3; commonest "O" 9, "C" 8, "N" 1' in lode("import a examples/acids.lg").stdout


@pytest.mark.parametrize("job", ["subgraphs", "subgraphs --closed", "quantitative --delta 15%"])
def test_shards_that_part_size_by_size_give_the_whole(lode, server, job):
    lode("generate planted made --vertices 1000 --edges 2500")
    (lode.folder / "labels.csv").write_text("".join(f"v{v:03},{'ABCD'[v % 4]}\n" for v in range(1000)))
    lode("import made made/edges.csv --labels labels.csv --derive degree")

    def found(flags=""):
        done = lode(f"mine {job} --dataset made --min-support 30 --max-edges 4 --output jsonl {flags}")
        return done.stdout.splitlines()

    whole = found()
    assert len(whole) > 300
    assert sorted(line for index in range(11) for line in found(f"--shard {index}/11")) == sorted(whole)
