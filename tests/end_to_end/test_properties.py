"""The properties of a collection's graphs: from each source to the report, and through a restart."""

import json
import tarfile

import pytest

from programs import ROOT

GRAPHS = "".join(f"t # {name}\nv 0 C\nv 1 O\ne 0 1 -\n" for name in "abcd")


def summaries(dataset):
    return {one["name"]: {value["name"]: value["count"] for value in one["common_values"]}
            for one in dataset["properties"]}


def imported(lode, words, **files):
    for name, text in files.items():
        (lode.folder / name.replace("_", ".")).write_text(text)
    done = lode(f"import set {words} --output jsonl")
    return json.loads(done.stdout), done.stderr


@pytest.mark.parametrize("table", [
    "graph,active,logP\nd,no,NA\na,yes,1.5\nb,no,-2\nc,no,\n",
    "\ufeffgraph;active;logP\r\nd;no;#N/A\r\na;yes;1,5\r\nb;no;-2\r\nc;no;\r\n",
    ",graph,active,logP\n0,d,no,\n1,a,yes,1.5\n2,b,no,-2\n3,c,no,\n",
    ",active,logP\nd,no,\na,yes,1.5\nb,no,-2\nc,no,\nc,no,\n"])
def test_a_table_is_joined_by_name(lode, server, table):
    dataset, warnings = imported(lode, "g.lg --properties p.csv", g_lg=GRAPHS, p_csv=table)
    assert not warnings and dataset["property_count"] == 2
    active, log_p = dataset["properties"]
    assert summaries(dataset)["active"] == {"no": 3, "yes": 1} and "min" not in active
    assert (log_p["count"], log_p["min"], log_p["max"]) == (2, -2, 1.5)
    server.stop()
    server.start()
    assert '"active" at 4 graphs: "no" 3, "yes" 1' in lode("datasets show set").stdout


def test_a_table_with_no_header_loses_no_row(lode, server):
    dataset, _ = imported(lode, "g.lg --properties p.csv", g_lg=GRAPHS, p_csv="a,yes\nb,no\nc,no\nd,no\n")
    assert summaries(dataset) == {"column 2": {"no": 3, "yes": 1}}


def test_names_that_do_not_fit_are_told(lode, server):
    _, warnings = imported(lode, "g.lg --properties p.csv", g_lg=GRAPHS, p_csv="graph,x\na,1\nB,2\nc,3\nd,4\n")
    assert '1 name skipped for not being in the collection, first "B" on line 3; 1 would match' in warnings
    assert 'no row for 1 graph, first "b"' in warnings


@pytest.mark.parametrize("graph, table, message", [
    ("g.lg", "graph,x\nA,1\nB,2\n", "differ in letter case"),
    ("g.lg", "graph,x\na,1\nb,2\na,3\n", 'line 4: "a" has other values on line 2'),
    ("g.lg", "graph,x\na,1\n,2\n", "line 3"),
    ("g.lg", "a\nb\n", "one for each property"),
    ("examples/contacts.csv", "graph,x\na,1\n", "this is one graph")])
def test_a_bad_table_is_refused(lode, server, graph, table, message):
    (lode.folder / "g.lg").write_text(GRAPHS)
    (lode.folder / "p.csv").write_text(table)
    assert message in lode(f"import set {graph} --properties p.csv", code=2).stderr
    assert not lode.rows("datasets")


def test_a_tu_folder_gives_its_graph_labels(lode, server):
    (folder := lode.folder / "tu").mkdir()
    for name, text in {"A": "1,2\n3,4\n5,6\n", "graph_indicator": "3\n3\n1\n1\n2\n2\n",
                       "graph_labels": "1\n-1\n-1\n"}.items():
        (folder / f"T_{name}.txt").write_text(text)
    assert summaries(imported(lode, "tu")[0]) == {"label": {"-1": 2, "1": 1}}
    (folder / "T_graph_labels.txt").write_text("1\n-1\n")
    assert 'it has 2 lines for 3 graphs; the graphs get no "label"' in lode("import short tu").stderr


def test_elements_bring_properties(server):
    elements = [{"graph": name, "edges": [{"source": "u", "target": "v"}], "properties": values}
                for name, values in [("a", {"y": "1"}), ("b", {"y": "0", "z": ""}), ("a", {"y": "2"})]]
    assert summaries(server.call("Dataset/CreateDataset", elements=elements)) == {"y": {"0": 1, "2": 1}}


def test_a_store_from_before_properties_is_mined_as_it_is(lode, serve):
    with tarfile.open(ROOT / "tests" / "stores" / "1.tar.gz") as files:
        files.extractall(lode.folder)
    serve()
    old = next(one for one in lode.rows("datasets") if one["files"][0]["format"] == "smiles")
    assert old["property_count"] == 0
    assert len(lode.rows(f"mine subgraphs --dataset {old['name']} --min-support 3")) == 1


def test_a_property_stays_with_its_molecule_when_others_are_skipped(lode, server):
    table = "id,y,smiles,note\nbad,1,C(C,x\nwater,0,O,\nnone,1,,y\nmethanol,1,CO,\"a, b\"\nethane,0,CC,z\n"
    dataset, _ = imported(lode, "m.csv", m_csv=table)
    assert summaries(dataset) == {"note": {"a, b": 1, "z": 1}, "y": {"0": 2, "1": 1}}
    rows = lode.rows("mine subgraphs --dataset set --class y=1 --min-support 1 --max-edges 1")
    assert {row["text"]: row["class_support"] for row in rows} == {"C-O": 1, "C-C": 0}


def test_the_tags_of_an_sd_file_are_properties(lode, server):
    def record(name, element, tags):
        return (f"{name}\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n"
                f"    0.0000    0.0000    0.0000 {element:<3} 0  0\nM  END\n{tags}$$$$\n")

    text = (record("a", "C", "> <y>\n1\n\n>  <two lines>  (1)\nfirst\n> second\n\n")
            + record("bad", "Qq", "> <y>\n7\n\n") + record("b", "N", "> <empty>\n\n> 25 <y>\n0\n")
            + record("c", "O", ""))
    dataset, warnings = imported(lode, "m.sdf", m_sdf=text)
    assert "1 record skipped" in warnings
    assert summaries(dataset) == {"two lines": {"first\n> second": 1}, "y": {"0": 1, "1": 1}}
    assert "replaces that of the graphs' file" in lode("import other m.sdf --properties -", stdin="id,y\nc,5\n").stderr
