"""Jobs and their results."""

import json
import signal
import threading

import networkx
import pytest

import lode
from kinds import JOBS, arguments_of


def start(client, kind, **options):
    graph, files, thresholds = JOBS[kind]
    return getattr(client.import_dataset(graph, **files), kind)(**thresholds, **options)


@pytest.mark.parametrize("kind", JOBS)
def test_results_are_those_of_the_command(client, command, kind):
    found = [json.loads(result.to_json()) for result in start(client, kind)]
    expected = command.rows(f"mine {arguments_of(kind)}")
    assert len(found) == len(expected) > 1
    assert all(result in found for result in expected)


def test_a_frame_and_a_slice_hold_the_same_results(client):
    job = start(client, "iss")
    results = list(job)
    assert list(job.results(offset=1, limit=2)) == results[1:3]
    assert list(job.results(limit=0)) == []
    assert job.to_pandas(offset=1)["vertices"].to_dict() == {i: r.vertices for i, r in enumerate(results) if i >= 1}
    assert start(client, "iss", count_only=True).wait().result_count == len(results)
    assert {result for index in range(3) for result in start(client, "iss", shard=(index, 3))} == set(results)


def test_a_pattern_is_a_networkx_graph(client):
    ring = networkx.cycle_graph(4)
    networkx.set_node_attributes(ring, dict(enumerate("ABCD")), "label")
    networkx.set_edge_attributes(ring, "-", "label")
    pattern, = client.import_dataset([ring, ring]).subgraphs(min_support=1.0, min_edges=4)

    def alike(one, other):
        return one["label"] == other["label"]

    assert networkx.is_isomorphic(pattern.to_networkx(), ring, alike, alike)
    ranges = [pattern.to_networkx().nodes[0]["intervals"] for pattern in start(client, "quantitative", top=100)]
    assert any(low < high for low, high in (intervals["age"] for intervals in ranges))


def test_a_result_too_large_for_a_message_arrives_whole(client):
    path = networkx.path_graph(f"{number:03000}" for number in range(2000))
    networkx.set_node_attributes(path, "x", "items")
    iss, = client.import_dataset(path).iss()
    assert iss.vertices == tuple(path)


def test_what_is_missing_gets_a_warning(client, clique):
    dataset = client.import_dataset(clique(6))
    with pytest.warns(lode.LodeWarning, match="cut short by its max_results"):
        assert len(list(dataset.iss(max_results=5))) == 5
    with pytest.warns(lode.LodeWarning, match="min_edges"):
        frame = dataset.iss(min_edges=99).to_pandas()
    assert frame.empty and "items" in frame


@pytest.mark.parametrize("options, error, words", [
    ({"min_items": 0}, lode.InvalidArgumentError, "`min_items`"),
    ({"min_items": -1}, lode.InvalidArgumentError, "`min_items` cannot be -1"),
    ({"min_items": "two"}, lode.InvalidArgumentError, "`min_items` cannot be 'two'"),
    ({"shard": "0/4"}, lode.InvalidArgumentError, "index, count"),
    ({"method": "slow"}, lode.InvalidArgumentError, "fast, published"),
    ({"timeout": 3}, TypeError, "did you mean `timeout_seconds`"),
])
def test_bad_parameters(client, options, error, words):
    with pytest.raises(error, match=words):
        start(client, "iss", **options)


def test_jobs_and_datasets_are_found_again_and_deleted(client, clique):
    dataset = client.import_dataset(clique(4), name="four")
    with pytest.raises(lode.AlreadyExistsError):
        client.import_dataset(clique(4), name="four")
    job = client.dataset("four").iss(request_id="once")
    assert dataset.iss(request_id="once").id == job.id == client.jobs()[0].id
    assert len(list(client.job(job.id))) == 2 ** 4 - 4 - 2
    job.delete()
    dataset.delete()
    with pytest.raises(lode.NotFoundError):
        job.status()
    with pytest.raises(lode.NotFoundError):
        dataset.iss()


def test_an_interrupt_cancels_only_a_job_of_ones_own(client, clique):
    def interrupt(job):
        threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            job.wait()

    job = client.import_dataset(clique(50)).iss(count_only=True)
    interrupt(client.job(job.id))
    assert job.status().end_time is None
    interrupt(job)
    with pytest.raises(lode.CancelledError):
        job.wait()


@pytest.mark.parametrize("progress", [True, None])
def test_a_progress_bar_shows_where_it_is_wanted(client, capsys, progress):
    with lode.Client(client.address, progress=progress) as watched:
        count = len(list(start(watched, "iss")))
    shown = capsys.readouterr().err
    assert ("iss: 100%" in shown and f"{count} results" in shown) if progress else shown == ""


def test_an_estimate_takes_the_keywords_of_a_job(client):
    dataset = client.import_dataset(networkx.karate_club_graph(), labels="club")
    told = dataset.estimate("subgraphs", min_support=10, max_edges=3, threads=1)
    assert (told.basis, told.results) == ("exact", len(list(dataset.subgraphs(min_support=10, max_edges=3))))
    with pytest.raises(lode.InvalidArgumentError, match="iss_sets"):
        dataset.estimate("sets")
    with pytest.raises((TypeError, lode.InvalidArgumentError), match="min_suport"):
        dataset.estimate("subgraphs", min_suport=10)


def test_exploring_starts_a_job_and_tells_how_to_repeat_it(client):
    graph = networkx.karate_club_graph()
    dataset = client.import_dataset(graph, items={v: [club] for v, club in graph.nodes(data="club")})
    explored = dataset.explore(timeout_seconds=30)
    assert sorted(iss.items for iss in explored) == [("Mr. Hi",), ("Officer",)] and len(explored.to_pandas()) == 2
    assert list(getattr(dataset, explored.question.kind)(**explored.question.keywords)) == list(explored)
    assert explored.reason in repr(explored) and "dataset.itemsets(" in repr(explored)
    for question in explored.other_questions:
        assert dataset.estimate(question.kind, **question.keywords).basis == "exact"
    with pytest.raises(lode.FailedPreconditionError, match="one graph"):
        dataset.explore(class_="club=Officer")
