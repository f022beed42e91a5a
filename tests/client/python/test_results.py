"""Results sorted and filtered, and modules as graphs."""

import pickle

import networkx
import pytest

import lode
from kinds import STRESS


def test_results_are_sorted_and_filtered(client, clique):
    job = client.import_dataset(clique(11)).iss()
    found = list(job)
    best = sorted(found, key=lambda iss: -iss.score)
    assert len(found) > 2000 and list(job.results(order="best_first")) == best
    assert list(job.results(order="best_first", offset=5, limit=1010)) == best[5:1015]
    assert list(job.results(order="best_first", limit=0)) == []
    job = client.import_dataset(STRESS[0], **STRESS[1]).iss()
    found = list(job)
    frame = job.to_pandas(filter=['"HEAT"', "chaperone"], order="worst_first")
    kept = [place for place, iss in enumerate(found) if "heat" in iss.items and "chaperone" in "".join(iss.vertices)]
    assert 0 < len(kept) < len(found) and list(frame.index) == sorted(kept, key=lambda place: found[place].score)
    assert list(job.results(filter='"hea"')) == []
    with pytest.raises(lode.InvalidArgumentError, match="best_first"):
        list(job.results(order="best"))


def test_a_module_can_be_written_as_graphml(client, tmp_path):
    graph = networkx.Graph([("<b>", 'a"b', {"label": "&"}), ("a\x1b", "=1+1"), ("=1+1", "other"), ("other", "<b>")])
    networkx.set_node_attributes(graph, {name: ["x\x00", "y"] for name in graph if name != "other"}, "items")
    graph.nodes["<b>"]["age"] = 7
    found, = client.import_dataset(graph).iss_sets(rank="surprise")
    networkx.write_graphml(found.to_networkx(), tmp_path / "set.graphml")
    back = networkx.read_graphml(tmp_path / "set.graphml")
    assert networkx.utils.edges_equal(back.edges(data=True), [("<b>", 'a"b', {"label": "&"}), ("a\\x1b", "=1+1", {})])
    assert (back.graph["items"], back.graph["surprise"], back.nodes["<b>"]["age"]) == ("x\\x00; y", found.surprise, 7)
    assert back.nodes["<b>"]["subgraph"] != back.nodes["=1+1"]["subgraph"]
    assert found.subgraphs[0].to_networkx().number_of_edges() == 1

    copy = pickle.loads(pickle.dumps(found))
    assert copy == found and "source" not in found.to_json()
    with pytest.raises(lode.FailedPreconditionError):
        copy.to_networkx()


def test_a_module_too_large_for_one_request_is_whole(client):
    graph = networkx.relabel_nodes(networkx.cycle_graph(400), lambda place: f"{place * 37 % 400}" + "é" * 2000)
    networkx.set_node_attributes(graph, "x", "items")
    dataset = client.import_dataset(graph, name="large")
    found, = dataset.iss().results(order="best_first")
    assert networkx.utils.edges_equal(found.to_networkx().edges, graph.edges)
    dataset.delete()
    client.import_dataset(networkx.path_graph(2), name="large")
    with pytest.raises(lode.NotFoundError, match="was deleted"):
        found.to_networkx()
