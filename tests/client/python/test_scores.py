"""Ranks, shuffles, short lists and focus, from Python."""

import json

import pytest

import lode
from programs import STRESS


@pytest.fixture(scope="module")
def stress(client):
    return client.import_dataset("examples/stress/edges.csv", items="examples/stress/items.csv")


@pytest.mark.parametrize("kind, options, score", [
    ("iss", {"alpha": 0.9, "shuffles": 29, "seed": 5}, "surprise"),
    ("iss", {"with_vertex": "pump2", "ignore_item": "cold"}, "edge_count"),
    ("iss_sets", {"rank": "balance", "max_frequency": "50%"}, "balance"),
    ("itemsets", {"max_size": 3, "shuffles": 9, "with_item": "heat"}, "cohesion"),
    ("rules", {"max_size": 2, "rank": "lift"}, "lift"),
])
def test_results_are_those_of_the_command_and_know_their_score(stress, command, kind, options, score):
    options = {**options, "top": 4, "max_overlap": 0.5}
    job = getattr(stress, kind)(**options)
    flags = " ".join(f"--{name} {value}" for name, value in options.items())
    rows = command.rows(f"mine {kind} {STRESS} {flags}".replace("_", "-"))
    results = list(job.results())
    assert rows and [json.loads(result.to_json()) for result in results] == rows
    assert [result.score for result in results] == [row[score] for row in rows]
    assert set(job.to_pandas().columns) == set(rows[0])


def test_a_plain_result_shows_none_of_the_scores(stress):
    best, = stress.iss(min_items=3, top=1).results()
    assert best.surprise is None and best == lode.Iss(best.items, best.vertices, 3, 3)
    assert repr(best) == f"Iss(items={best.items}, vertices={best.vertices}, edge_count=3, vertex_count=3)"


def test_several_names_are_a_list(stress):
    assert [len(iss.items) for iss in stress.iss(with_item=["heat", "ethanol"]).results()] == [3]
