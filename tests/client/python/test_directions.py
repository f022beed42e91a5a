"""Directions, from each kind of source to the results."""

import json
import warnings

import networkx
import pandas
import pytest

import lode

REGULATION = "examples/regulation.csv"
NODES = '<node id="1"/><node id="2"/><node id="3"/>'
LINKS = [{"source": "2", "target": "1"}, {"source": "2", "target": "3"}, {"source": "3", "target": "2"}]
NODE_LINK = {"nodes": [{"id": name} for name in "123"], "links": LINKS}
GML = "node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 ] edge [ source 2 target 3 ]"

# Each has an edge from 2 to 1, and both between 2 and 3. The flag says whether the file calls an edge directed.
MIXED = [
    ("a.csv", False, "source,target\n2,1\n2,3\n3,2\n"),
    ("backwards.csv", False, "target,source\n1,2\n2,3\n3,2\n"),
    ("snap.txt", True, "# Directed graph: a.txt\n# FromNodeId\tToNodeId\n2\t1\n2\t3\n3\t2\n"),
    ("out.konect", True, "% asym unweighted\n2 1\n2 3\n3 2\n"),
    ("a.sif", False, "2 pd 1 3\n3 pd 2\n"),
    ("a.adjlist", False, "2 1 3\n3 2\n1\n"),
    ("matrix.csv", True, ",1,2,3\n1,0,0,0\n2,1,0,1\n3,0,1,0\n"),
    ("a.lg", False, "t # 0\nv 1\nv 2\nv 3\ne 2 1\nu 3 2\n"),
    ("early.lg", True, "t # 0\nd 2 1\nu 3 2\nv 1\nv 2\nv 3\n"),
    ("a.graphml", True, f'<graphml><graph edgedefault="directed">{NODES}<edge source="2" target="1"/>'
                        '<edge source="3" target="2" directed="false"/></graph></graphml>'),
    ("a.gexf", True, f'<gexf><graph defaultedgetype="directed"><nodes>{NODES}</nodes><edges><edge source="2" '
                     'target="1"/><edge source="3" target="2" type="mutual"/></edges></graph></gexf>'),
    ("a.gml", True, f"graph [ {GML} edge [ source 3 target 2 ] directed 1 ]"),
    ("a.net", True, "*Vertices 3\n*Arcs\n2 1\n*Edges\n3 2\n"),
    ("a.dot", True, "digraph { 1 -> 2 [dir=back]; 3 -> 2 [dir=both] }"),
    ("plain.dot", True, "graph { 2 -- 1 [dir=forward]; 3 -- 2 }"),
    ("a.mtx", True, "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n2 1\n2 3\n3 2\n"),
    ("a.json", True, json.dumps({**NODE_LINK, "directed": True})),
    ("d3.json", False, json.dumps(NODE_LINK)),
    ("a.cyjs", True, json.dumps({"elements": {"nodes": [{"data": node} for node in NODE_LINK["nodes"]],
                                              "edges": [{"data": link} for link in LINKS]}})),
    ("a.cx2", True, json.dumps([{"CXVersion": "2.0"}, {"nodes": [{"id": n} for n in (1, 2, 3)]},
                                {"edges": [{"s": 2, "t": 1}, {"s": 2, "t": 3}, {"s": 3, "t": 2}]}])),
]
# Each calls the path 1, 2, 3 undirected.
UNDIRECTED = [
    ("snap.txt", "# Undirected graph: a.txt\n2\t1\n2\t3\n"),
    ("out.konect", "% sym unweighted\n2 1\n2 3\n"),
    ("a.gml", f"graph [ {GML} ]"),
    ("a.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n"),
    ("a.metis", "3 2\n2\n1 3\n2\n"),
    ("a.json", json.dumps({**NODE_LINK, "links": LINKS[:2], "directed": False})),
]


@pytest.fixture(autouse=True)
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def arrows(dataset):
    graph = dataset.to_networkx([1, 2, 3])
    assert graph.is_directed() and dataset.info.directed and dataset.info.edge_count == len(graph.edges)
    return sorted(map("".join, graph.edges))


def texts(job):
    return sorted((pattern.text, pattern.support) for pattern in job)


@pytest.mark.parametrize("name, is_declared, text", MIXED, ids=[case[0] for case in MIXED])
def test_each_reader_keeps_directions(client, tmp_path, name, is_declared, text):
    (tmp_path / name).write_text(text)
    kept = client.import_dataset(tmp_path / name, directed=True)
    assert arrows(kept) == ["21", "23", "32"]
    assert not any("direct" in warning or "merged" in warning for warning in kept.info.warnings)
    plain = client.import_dataset(tmp_path / name).info
    assert (plain.edge_count, plain.directed) == (2, False)
    assert any("`directed`" in warning for warning in plain.warnings) == is_declared


@pytest.mark.parametrize("name, text", UNDIRECTED, ids=[case[0] for case in UNDIRECTED])
def test_an_undirected_edge_becomes_both(client, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert arrows(client.import_dataset(tmp_path / name, directed=True)) == ["12", "21", "23", "32"]


def test_a_tu_folder_keeps_directions(client, tmp_path):
    (tmp_path / "X_A.txt").write_text("2, 1\n2, 3\n3, 2\n")
    (tmp_path / "X_graph_indicator.txt").write_text("1\n1\n1\n")
    assert arrows(client.import_dataset(tmp_path, directed=True)) == ["21", "23", "32"]


@pytest.mark.parametrize("beside", [{}, {"labels": {1: "x"}}])
def test_networkx_graphs_keep_directions_if_asked(client, beside):
    digraph = networkx.DiGraph([(2, 1), (2, 3), (3, 2)])
    assert arrows(client.import_dataset(digraph, directed=True, **beside)) == ["21", "23", "32"]
    assert arrows(client.import_dataset(networkx.Graph(digraph), directed=True, **beside)) == ["12", "21", "23", "32"]
    with pytest.warns(Warning, match="`directed` keeps"):
        assert not client.import_dataset(digraph, **beside).info.directed


def test_opposite_edges_keep_their_own_labels(client):
    rows = [("b", "a", "x"), ("a", "b", "y"), ("b", "a", "x"), ("a", "b", "z")]
    dataset = client.import_dataset(pandas.DataFrame(rows, columns=["source", "target", "label"]), directed=True)
    assert sorted(dataset.to_networkx("a", neighbors=1).edges(data="label")) == [("a", "b", "y"), ("b", "a", "x")]
    assert {'1 edge merged as repeated, first "b" -> "a"', "1 edge repeated with another label (the first label "
            'stays), first "a" -> "b"'} <= {warning.split(": ")[-1] for warning in dataset.info.warnings}
    assert texts(dataset.subgraphs(min_support=1, maximal=True)) == [("*<-[y][x]->*", 1)]
    assert texts(dataset.subgraphs(min_support=1, ignore_directions=True)) == [("*-[x]-*", 2)]


@pytest.mark.parametrize("seed", range(3))
def test_centralities_are_those_of_networkx(client, seed):
    graph = networkx.gnm_random_graph(25, 60 + 30 * seed, seed, directed=True)
    graph.add_edges_from([(25, 0), (1, 26)])
    graph.add_node(27)
    measures = {"degree": networkx.degree_centrality, "in-degree": networkx.in_degree_centrality,
                "out-degree": networkx.out_degree_centrality, "closeness": networkx.closeness_centrality,
                "betweenness": networkx.betweenness_centrality, "pagerank": networkx.pagerank,
                "eigenvector": networkx.eigenvector_centrality, "clustering": networkx.clustering}
    derived = client.import_dataset(graph, directed=True, derive=list(measures)).to_networkx(graph)
    for name, measure in measures.items():
        assert {node: derived.nodes[str(node)][name] for node in graph} == pytest.approx(measure(graph), abs=1e-9)


def test_ignoring_directions_gives_the_answer_of_a_plain_import(client):
    graph = networkx.gnm_random_graph(30, 70, 1, directed=True)
    networkx.set_node_attributes(graph, {node: [node % 2, 2 + node % 3] for node in graph}, "items")
    kept, plain = (client.import_dataset(graph, directed=directed, derive=["degree", "pagerank"])
                   for directed in (True, False))
    job = {"min_support": 6, "delta": "6%", "max_edges": 2}
    assert texts(kept.quantitative(ignore_directions=True, **job)) == texts(plain.quantitative(**job)) != []
    assert texts(kept.quantitative(**job)) != texts(plain.quantitative(**job))
    assert set(kept.iss(min_items=1, min_edges=1)) == set(plain.iss(min_items=1, min_edges=1)) != set()
    assert set(kept.iss(bands=3, min_edges=1)) == set(plain.iss(bands=3, min_edges=1)) != set()
    assert set(kept.itemsets(min_cohesion=0.1)) == set(plain.itemsets(min_cohesion=0.1)) != set()


def test_each_frame_keeps_directions(client):
    log = pandas.DataFrame([("a", "b", 0), ("c", "b", 0), ("b", "a", 1), ("b", "c", 1)], columns=["from", "to", "time"])
    dataset = client.import_dataset(log, directed=True, frame="1", frames=2, derive=["in-degree"])
    values = dataset.to_networkx("b").nodes["b"]
    assert (values["in-degree@-1"], values["in-degree@0"]) == (1, 0)


def test_a_pattern_is_a_digraph_and_is_matched_as_it_was_mined(client):
    dataset = client.import_dataset(REGULATION, directed=True)
    job = {"min_support": 3, "min_edges": 3, "max_vertices": 3, "ignore_labels": True}
    cycle, loop = sorted(dataset.subgraphs(maximal=True, **job), key=lambda one: one.text)[:2]
    assert networkx.is_isomorphic(cycle.to_networkx(), networkx.cycle_graph(3, networkx.DiGraph))
    assert networkx.is_isomorphic(loop.to_networkx(), networkx.DiGraph([(0, 1), (1, 2), (0, 2)]))
    [triangle] = dataset.subgraphs(ignore_directions=True, **job)
    assert triangle.directed is None and not triangle.to_networkx().is_directed()
    [match] = dataset.match([cycle, triangle, loop], counts=True, ignore_labels=True)
    assert match.counts == (3, 4, 3)
    with pytest.raises(lode.LodeError, match="import them with `directed`"):
        list(client.import_dataset(REGULATION).match([cycle]))


def test_what_has_no_meaning_is_refused(client):
    with pytest.raises(lode.InvalidArgumentError, match="bonds have no direction"):
        client.import_dataset("examples/drugs.smi", directed=True)
    for source in (REGULATION, networkx.path_graph(3)):
        with pytest.raises(lode.InvalidArgumentError, match="needs `directed`"):
            client.import_dataset(source, derive=["out-degree"])
