"""Paths, frames and NetworkX graphs, to datasets."""

import networkx
import numpy
import pandas
import pytest

import lode

EDGES = pandas.DataFrame({"source": ["a", "b"], "target": ["b", "c"]})


def carried(dataset, vertices, key):
    return dict(dataset.to_networkx(vertices).nodes(data=key))


def test_a_networkx_graph_comes_back_as_it_went(client):
    graph = networkx.Graph()
    graph.add_node("é 1", label="A", items=("x", "y"), age=3.5)
    graph.add_node("#2", label="B", items=("x",))
    graph.add_node("alone", label="", items=())
    graph.add_edge("é 1", "#2", label="bond")
    assert networkx.utils.graphs_equal(client.import_dataset(graph).to_networkx(graph), graph)


def test_attributes_of_any_name_play_each_part(client):
    graph = networkx.Graph([(0, 1, {"bond": 2})])
    graph.add_node(0, tags="one", kind=7, size=numpy.float32(2), weight=9)
    graph.add_node(1, tags={3, 4}, kind=None, size=float("nan"))
    dataset = client.import_dataset(graph, items="tags", labels="kind", attributes=["size"], edge_labels="bond")
    back = dataset.to_networkx(graph)
    assert dict(back.nodes(data=True)) == {"0": {"label": "7", "items": ("one",), "size": 2},
                                           "1": {"label": "", "items": ("3", "4")}}
    assert back.edges["0", "1"] == {"label": "2"}


def test_several_graphs_are_a_collection(client):
    dataset = client.import_dataset({"ring": networkx.cycle_graph(3), "line": networkx.path_graph(3)})
    triangle, = dataset.subgraphs(min_support=1, min_edges=3, max_edges=3, where=True)
    assert [occurrence.graph for occurrence in triangle.occurrences] == ["ring"]
    assert dataset.to_networkx(range(3), graph="line").number_of_edges() == 2
    assert client.import_dataset([networkx.path_graph(2)] * 3).info.graph_count == 3


def test_a_vertex_with_more_items_than_a_message_holds(client):
    graph = networkx.path_graph(2)
    graph.nodes[0]["items"] = [f"{number:04000}" for number in range(1200)]
    assert sorted(carried(client.import_dataset(graph), [0], "items")["0"]) == graph.nodes[0]["items"]


@pytest.mark.parametrize("items, options", [
    (pandas.DataFrame({"gene": ["a", "a", "b"], "item": ["x", "y", "x"]}), {}),
    (pandas.DataFrame({"gene": ["a", "b", "c"], "item": [["x", "y"], ["x"], []]}), {}),
    (pandas.Series({"a": ["x", "y"], "b": ["x"]}), {}),
    (pandas.DataFrame({"x": [2.5, 1, 0], "y": [1, None, 0.5]}, index=["a", "b", "c"]), {"above": 1}),
    (pandas.DataFrame({"x": [True, True, False], "y": [True, False, False]}, index=["a", "b", "c"]), {"above": 1}),
])
def test_frames_of_items(client, items, options):
    dataset = client.import_dataset(EDGES, items=items, **options)
    assert carried(dataset, list("abc"), "items") == {"a": ("x", "y"), "b": ("x",), "c": ()}


def test_series_of_labels_and_attributes(client):
    dataset = client.import_dataset(EDGES, labels=pandas.Series({"a": "A", "b": "B", "c": "A"}),
                                    attributes=pandas.Series({"a": 0.1, "b": 1e-9, "c": None}, name="age"))
    assert carried(dataset, list("abc"), "label") == {"a": "A", "b": "B", "c": "A"}
    assert carried(dataset, list("abc"), "age") == {"a": 0.1, "b": 1e-9, "c": None}


def test_a_frame_keeps_its_names_exactly(client):
    names = ["# one", "t wo", 'th"r,ee', "fo;ur", "007", "五"]
    dataset = client.import_dataset(pandas.DataFrame({"u": names[:-1], "v": names[1:]}))
    assert dataset.to_networkx(names).number_of_edges() == 5
    numbered = client.import_dataset(pandas.DataFrame({"u": [1, 2], "v": [2.0, 3.0]}))
    assert numbered.info.vertex_count == 3


def test_options_and_warnings(client):
    edges = pandas.DataFrame({"score": [1, 0.2, 1], "p": ["a", "b", "c"], "q": ["b", "c", "c"]})
    with pytest.warns(lode.LodeWarning, match="to itself"):
        dataset = client.import_dataset(edges, source_column="p", target_column=3, min_weight=0.5, derive="degree")
    assert dataset.info.edge_count == 1
    assert [attribute.name for attribute in dataset.info.attributes] == ["degree"]


@pytest.mark.parametrize("graph, options, error, words", [
    ("absent.csv", {}, FileNotFoundError, "absent.csv"),
    ("examples/stress", {}, lode.InvalidArgumentError, "folder"),
    (7, {}, TypeError, "a path, a pandas frame"),
    (EDGES, {"min_wieght": 1}, TypeError, "did you mean `min_weight`"),
    (EDGES, {"format": "xml"}, lode.InvalidArgumentError, "the choices are table"),
    (EDGES, {"source_column": "from"}, lode.InvalidArgumentError, "from"),
    (EDGES, {"name": "no spaces"}, lode.InvalidArgumentError, "name"),
    (networkx.path_graph(2), {"labels": "club"}, lode.InvalidArgumentError, "no such attribute"),
    (networkx.path_graph(2), {"sheet": 1}, lode.InvalidArgumentError, "not for a NetworkX graph"),
    (networkx.karate_club_graph(), {"attributes": ["club"]}, lode.InvalidArgumentError, "no number"),
    (networkx.Graph([(1, "1")]), {}, lode.InvalidArgumentError, "2 nodes are named '1'"),
])
def test_bad_input_stores_nothing(client, graph, options, error, words):
    before = len(client.datasets())
    with pytest.raises(error, match=words):
        client.import_dataset(graph, **options)
    assert len(client.datasets()) == before
