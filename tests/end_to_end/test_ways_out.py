"""Results sorted and filtered, modules as files for other programs, and the report."""

import html.parser
import json
import subprocess

import networkx
import pytest

from programs import STRESS

HOSTILE = ["<b>&amp;", 'a"b\\', "=1+1", "\\N\x1b[2J\tx"]
SPELLED = [*HOSTILE[:3], "\\N\\x1b[2J\\x09x"]


def write_csv(path, rows):
    path.write_text("".join(",".join('"' + cell.replace('"', '""') + '"' for cell in row) + "\n" for row in rows))


@pytest.fixture
def hostile(tmp_path):
    """A path of four vertices, which all hold four items. Vertices, items and edge labels are all HOSTILE."""
    write_csv(tmp_path / "e.csv", [("source", "target", "label"), *zip(HOSTILE, HOSTILE[1:], HOSTILE[1:])])
    write_csv(tmp_path / "i.csv", [("vertex", "item"), *((v, item) for v in HOSTILE for item in HOSTILE)])
    return "e.csv --items i.csv"


@pytest.fixture
def ring(tmp_path):
    """Overlapping ISSes of many sizes, more than one page of them, and the graph."""
    graph = networkx.relabel_nodes(networkx.circulant_graph(60, [1, 2]), "v{}".format)
    write_csv(tmp_path / "e.csv", [("source", "target"), *graph.edges])
    write_csv(tmp_path / "i.csv", [("vertex", "item"), *((f"v{(i + k) % 60}", f"item {i}")
                                                         for i in range(60) for k in range(22))])
    return graph


def from_dot(text):
    """As Graphviz reads it."""
    drawn = subprocess.run(["dot", "-Tjson"], input=text, capture_output=True, text=True, check=True)
    assert drawn.stderr == ""
    parsed = json.loads(drawn.stdout)
    nodes = {node["_gvid"]: node for node in parsed["objects"] if "nodes" not in node}
    shown = {place: "".join(step.get("text", "") for step in node["_ldraw_"]) for place, node in nodes.items()}
    # Later versions of Graphviz draw a backslash once, but tell of it twice.
    probe = json.loads(subprocess.check_output(["dot", "-Tjson"], input=r'graph {a [label="\\"]}', text=True))
    if probe["objects"][0]["_ldraw_"][-1]["text"] != "\\":
        shown = {place: text.replace("\\\\", "\\") for place, text in shown.items()}
    return list(nodes.values()), [(shown[edge["tail"]], shown[edge["head"]]) for edge in parsed["edges"]]


def test_results_are_sorted_and_filtered(lode, server, ring):
    found = lode.rows("mine iss e.csv --items i.csv")
    best = sorted(found, key=lambda iss: -iss["edge_count"])
    assert len(found) > 1000 and lode.rows("results 1 --order best-first") == best
    assert lode.rows("results 1 --order best-first --offset 990 --limit 20") == best[990:1010]
    kept = [iss for iss in found if "v1" in iss["vertices"] and any("em 5" in item for item in iss["items"])]
    flags = """--filter '"V1"' --filter 'em 5'"""
    assert 0 < len(kept) < len(found) and lode.rows(f"results 1 {flags}") == kept
    assert lode.rows(f"results 1 {flags} --order worst-first") == sorted(kept, key=lambda iss: iss["edge_count"])
    assert lode(f"results 1 {flags} --offset 3 --output count").stdout == f"{len(kept) - 3}\n"
    numbers = [str(found.index(iss) + 1) for iss in best[:3]]
    for output, separator in [("csv", ","), ("table", None)]:
        lines = lode(f"results 1 --order best-first --limit 3 --output {output}").stdout.splitlines()
        assert [line.split(separator)[0] for line in lines[1:] if line[:6].strip()][:3] == numbers
    assert lode("results 1 --filter nothing --output csv").stdout == "iss,edge_count,vertex_count,items,vertices\n"


def test_graphml_has_each_module_with_its_own_edges(lode, server, ring):
    found = lode.rows("mine iss e.csv --items i.csv --min-items 12")
    graph = networkx.parse_graphml(lode("results 1 --output graphml").stdout)
    parts = sorted(networkx.connected_components(graph), key=lambda part: graph.nodes[min(part)]["result"])
    assert len(parts) == len(found) > 500
    for part, iss in zip(parts, found):
        named = networkx.relabel_nodes(graph.subgraph(part), dict(graph.subgraph(part).nodes("name")))
        assert networkx.utils.edges_equal(named.edges, ring.subgraph(iss["vertices"]).edges)
        assert {(data["items"], data["edge_count"]) for data in named.nodes.values()} == {
            ("; ".join(iss["items"]), iss["edge_count"])}


def test_a_set_takes_all_its_scores_along(lode):
    job = f"mine iss-sets {STRESS} --min-items 2 --min-edges 2 --shuffles 9"
    found, = lode.rows(job)
    scores = {name: found[name] for name in ("edge_count", "surprise", "holders", "expected_edges", "adjusted_p_value")}
    graph = networkx.parse_graphml(lode(f"{job} --output graphml").stdout)
    nodes, edges = from_dot(lode(f"{job} --output dot").stdout)
    assert graph.number_of_edges() == len(edges) == found["edge_count"]
    for written in (list(graph.nodes.values()), nodes):
        assert all({name: float(node[name]) for name in scores} == scores for node in written)
        assert sorted((int(node["subgraph"]), node["label"]) for node in written) == [
            (place, name) for place, iss in enumerate(found["subgraphs"], 1) for name in iss["vertices"]]


def test_names_stay_text(lode, hostile):
    edges = list(zip(SPELLED, SPELLED[1:]))
    items = "; ".join(SPELLED[HOSTILE.index(item)] for item in sorted(HOSTILE))
    graph = networkx.parse_graphml(lode(f"mine iss {hostile} --output graphml").stdout)
    graph = networkx.relabel_nodes(graph, dict(graph.nodes("label")))
    assert [graph.edges[edge]["label"] for edge in edges] == SPELLED[1:] and graph.nodes["=1+1"]["items"] == items
    assert networkx.utils.edges_equal(from_dot(lode(f"mine iss {hostile} --output dot").stdout)[1], edges)
    line, = lode(f"mine iss {hostile} --output gmt").stdout.splitlines()
    assert line.split("\t")[:2] == ["result_1", f"shares {items}"] and sorted(line.split("\t")[2:]) == sorted(SPELLED)


def test_gmt_can_be_read_as_items(lode):
    found = lode.rows(f"mine iss {STRESS} --top 1")
    (lode.folder / "best.gmt").write_text(lode(f"mine iss {STRESS} --top 1 --output gmt").stdout)
    again, = lode.rows("mine iss examples/stress/edges.csv --items best.gmt")
    assert again == {**found[0], "items": ["result_1"]}


def test_a_module_too_large_for_one_request_is_whole(lode, server):
    names = [f"{place:04}" + "é" * 2000 for place in range(1200)]
    write_csv(lode.folder / "e.csv", [("source", "target"), *zip(names, names[37:] + names[:37])])
    long_items = [(name, f"{place}" + "&" * 4000) for name in (names[0], names[37]) for place in range(5)]
    write_csv(lode.folder / "i.csv", [("vertex", "item"), *((name, "x") for name in names), *long_items])
    lode("mine iss e.csv --items i.csv --output jsonl")
    graph = networkx.parse_graphml(lode("results 1 --order best-first --limit 1 --output graphml").stdout)
    assert len(graph) == graph.number_of_edges() == 1200
    dot = lode("results 1 --order worst-first --limit 1 --output dot").stdout
    assert subprocess.run(["nop"], input=dot, capture_output=True, text=True).stderr == ""


def test_edges_need_the_jobs_own_dataset(lode, server):
    lode(f"import stress {STRESS}")
    lode("mine iss --dataset stress")
    lode("datasets delete stress")
    lode(f"import stress {STRESS}")
    refused = lode("results 1 --output graphml", code=2)
    assert "has been deleted" in refused.stderr and refused.stdout == ""
    assert lode("results 1 --output gmt --report page.html").stdout.startswith("result_1\t")
    assert "svg" not in Page(lode.folder / "page.html").tags
    assert "is for iss and iss-sets" in lode("mine rules --dataset stress --output gmt", code=2).stderr


class Page(html.parser.HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(file.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        assert "src" not in dict(attributes) and dict(attributes).get("href", "#").startswith("#")

    def handle_data(self, text):
        self.texts.append((self.lasttag, text.strip()))

    def of(self, tag):
        return [text for within, text in self.texts if within == tag and text]


@pytest.mark.parametrize("job", [
    f"iss {STRESS}", f"iss-sets {STRESS}", "subgraphs examples/acids.lg --min-support 2 --where",
    "itemsets examples/street/edges.csv --items examples/street/items.csv --min-cohesion 0.3",
    "rules examples/street/edges.csv --items examples/street/items.csv --min-cohesion 0.3",
    "quantitative examples/families/edges.csv --attributes examples/families/ages.csv --min-support 3 --delta 4",
], ids=lambda job: job.split()[0])
def test_a_report_has_the_best_findings_with_pictures_and_the_command(lode, job):
    found = lode.rows(f"mine {job} --report page.html")
    page = Page(lode.folder / "page.html")
    assert page.tags.count("svg") >= page.tags.count("section") == min(len(found), 50) > 0
    assert page.of("pre") == [f"lode mine {job} --report page.html --output jsonl"]
    score = next(name for name in ("edge_count", "confidence", "cohesion", "support") if name in found[0])
    shown = [found[int(number[:-1]) - 1][score] for number in page.of("span") if number.endswith(".")]
    assert shown == sorted((result[score] for result in found), reverse=True)[:50]
    assert "nan" not in (lode.folder / "page.html").read_text()


def test_a_report_of_a_class_has_formulas_and_statistics(lode, server):
    lode("import assay examples/assay.csv")
    found = lode.rows("mine subgraphs --dataset assay --class toxic=yes --alpha 0.05 --whole-rings --closed")
    kept = [one for one in found if "N" in one["smiles"]]
    assert 0 < len(kept) < len(found) and lode.rows("results 1 --containing N=O --report page.html") == kept
    assert lode("results 1 --containing N=O --output count").stdout == f"{len(kept)}\n"
    page, text = Page(lode.folder / "page.html"), (lode.folder / "page.html").read_text()
    assert page.tags.count("svg") == text.count("</svg>") == 2 * len(kept) and "bond-0" in text
    classes = server.job(1)["classes"]
    for one in kept:
        assert f"{one['class_share']:.1%} ({one['class_support']} of {classes['class_graphs']})" in text
        assert one["smarts"] in page.of("dd")
    assert text.count("once adjusted") == len(kept)
    lode("datasets delete assay")
    lode("results 1 --containing N=O --report page.html")
    assert Page(lode.folder / "page.html").of("figcaption") == ["The fragment"] * len(kept)


def test_a_report_keeps_names_as_text_and_harms_no_input(lode, hostile):
    lode(f"mine iss {hostile} --report page.html")
    page = Page(lode.folder / "page.html")
    assert sorted(page.of("text")) == sorted(SPELLED) and "b" not in page.tags
    assert "would overwrite" in lode(f"mine iss {hostile} --report i.csv", code=2).stderr
    assert "cannot write the report" in lode(f"mine iss {hostile} --report no/page.html", code=2).stderr
    assert "needs results" in lode(f"mine iss {hostile} --report page.html --output count", code=2).stderr
