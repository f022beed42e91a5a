"""Ranks, shuffles, short lists and focus, as a user of the command meets them."""

import csv
import io
import signal
from fractions import Fraction

import pytest

from programs import STRESS, wait_until

MADE = "made/edges.csv --items made/items.csv"
SURPRISE = ["surprise", "holders", "expected_edges", "rarest_item"]
YEAST = "{0}/data/yeast/edges.csv --items {0}/data/yeast/go.csv"


@pytest.fixture
def made(lode):
    lode("generate planted made --vertices 1500 --items 60 --noise-items 3")


@pytest.mark.parametrize("job, added, heading", [
    ("iss --rank surprise", SURPRISE, "SURPRISE"),
    ("iss --shuffles 9", [*SURPRISE, "adjusted_p_value"], "P-VALUE"),
    ("iss-sets --shuffles 9", [*SURPRISE, "adjusted_p_value"], "SURPRISE"),
    ("iss-sets --rank balance", ["balance"], "BALANCE"),
    ("itemsets --max-size 2 --shuffles 9", ["lift", "p_value"], "UNADJUSTED P"),
    ("rules --max-size 2 --shuffles 9", ["lift", "p_value"], "LIFT"),
])
def test_only_a_job_that_asks_gets_more_fields_and_columns(lode, server, job, added, heading):
    def table(id):
        return list(csv.DictReader(io.StringIO(lode(f"results {id} --output csv").stdout)))

    plain = lode.rows(f"mine {job.rsplit(' --', 1)[0]} {STRESS} --threads 1")
    scored = lode.rows(f"mine {job} {STRESS} --threads 1")
    assert len(plain) == len(scored) and list(scored[0]) == list(plain[0]) + added
    assert list(table(2)[0]) == list(table(1)[0]) + added
    assert [table(2)[-1][name] for name in added] == [str(scored[-1][name]) for name in added]
    assert heading in lode("results 2").stdout and heading not in lode("results 1").stdout


@pytest.mark.parametrize("job, field, score", [
    ("iss --min-items 2 --rank surprise", "iss", "surprise"),
    ("iss-sets --min-items 2 --rank balance", "iss_set", "balance"),
    ("itemsets --max-size 2 --rank lift --shuffles 5", "itemset", "lift"),
    ("itemsets --max-size 2 --shuffles 5", "itemset", "cohesion"),
    ("rules --max-size 2 --rank lift --shuffles 5", "rule", "lift"),
])
def test_stored_results_sort_by_the_rank_of_their_job(lode, server, made, job, field, score):
    best = sorted((row[score] for row in lode.rows(f"mine {job} {MADE}")), reverse=True)[:20]
    page = server.call("Mining/ListResults", id="1", order="RESULT_ORDER_BEST_FIRST", page_size=20)
    assert [row["result"][field][score] for row in page["results"]] == best
    assert [row[score] for row in lode.rows(f"mine {job} {MADE} --top 20")] == best


def test_each_refusal_gives_its_reason(lode, server):
    lode(f"import stress {STRESS}")
    for job, reason in [
        ("iss --max-overlap 0.5", "needs --top"),
        ("iss --top 3 --max-overlap 25", "from 0 to 1"),
        ("iss --top 3 --max-overlap 0.5 --shard 0/2", "cannot go with --shard"),
        ("subgraphs --top 3 --max-overlap 0.5 --shard 0/2", "cannot go with --shard"),
        ("iss --alpha 0.05 --shard 0/2", "--shard cannot go with"),
        ("iss --alpha 0.001", "needs --shuffles 999 or more"),
        ("iss --alpha 0.05 --rank size", "--rank must be surprise"),
        ("iss --rank balance", "for iss-sets"),
        ("iss --seed 3", "give --shuffles"),
        ("iss --shuffles 0", "at least 1"),
        ("iss --shuffles 2000000", "1,000,000"),
        ("iss --max-frequency 0%", "every item"),
        ("iss --with-item Heat", 'the nearest is "heat"'),
        ("iss-sets --with-vertex pump", '"pump1", "pump2", "pump3"'),
        ("rules --max-size 2 --with-item heat --ignore-item heat", "left out by --ignore-item"),
        ("itemsets --top 3 --rank lift", "give --max-size"),
        ("itemsets --top 3 --with-vertex pump1", "is for iss"),
    ]:
        assert reason in lode(f"mine {job} --dataset stress", code=2).stderr, job


@pytest.mark.parametrize("job", [
    "iss --min-items 2 --top 30",
    "itemsets --max-size 2 --rank lift --top 30",
])
@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_finished_shuffles_survive_a_restart(lode, server, made, job, how):
    def finished():
        return int((server.job(1)["stage"] or "0").split()[0].replace(",", ""))

    lode(f"mine {job} {MADE} --shuffles 300000 --threads 1 --detach")
    # They are saved each second.
    wait_until(lambda: finished() > 0)
    seen, start = finished(), server.job(1)["mining_seconds"]
    wait_until(lambda: how == signal.SIGTERM or server.job(1)["mining_seconds"] > start + 2.5)
    assert 0 < server.job(1)["progress"] < 1
    server.stop(how)
    server.start()
    wait_until(lambda: any("before the job was interrupted" in note for note in server.job(1)["notes"]))
    note, = (note for note in server.job(1)["notes"] if "interrupted" in note)
    assert int(note.split()[0].replace(",", "")) >= seen


def test_an_interrupted_job_gives_the_p_values_of_one_that_ran_through(lode, server, made):
    job = f"mine iss {MADE} --min-items 2 --top 200 --max-overlap 0.5 --shuffles 400 --seed 7"
    lode(f"{job} --threads 1 --detach")
    wait_until(lambda: server.job(1)["progress"] > 0.05)
    server.stop()
    server.start()
    rows = lode.rows("results 1")
    assert rows == lode.rows(job) and len({row["adjusted_p_value"] for row in rows}) > 3


def test_a_job_that_is_cut_short_gives_no_p_value_from_too_few_shuffles(lode, made):
    done = lode(f"mine iss {MADE} --shuffles 1000000 --timeout 0.2 --output jsonl", code=3)
    assert done.stdout == "" and "of 1,000,000 shuffles" in done.stderr


def test_a_short_list_of_patterns_in_one_graph_goes_by_all_their_vertices(lode):
    # Edges A-B lie on 6 vertices, B-C on 4 and C-D on 2. The first two have b1 and b2 in common.
    (lode.folder / "edges.csv").write_text("source,target\na1,b1\na2,b2\na3,b3\nb1,c1\nb2,c2\nc1,d1\n")
    names = "a1 a2 a3 b1 b2 b3 c1 c2 d1".split()
    (lode.folder / "labels.csv").write_text("vertex,label\n" + "".join(f"{v},{v[0].upper()}\n" for v in names))
    (lode.folder / "sizes.csv").write_text("vertex,size\n" + "".join(f"{v},1\n" for v in names))
    for job in ["subgraphs", "quantitative --attributes sizes.csv --delta 1 --min-points 1 --min-edges 1"]:
        for overlap, supports in [(Fraction(2, 8), [3, 2, 1]), (Fraction(2, 9), [3, 1])]:
            rows = lode.rows(f"mine {job} edges.csv --labels labels.csv --max-edges 1 --top 5 "
                             f"--max-overlap {float(overlap)}")
            assert [row["support"] for row in rows] == supports


def test_the_first_page_on_yeast_has_the_known_complexes(lode, shared):
    rows = lode.rows(f"mine iss {YEAST.format(shared)} --min-items 2 --min-edges 2 --alpha 0.05 --top 12 "
                     "--max-overlap 0.25")
    assert len(rows) == 12 and {row["adjusted_p_value"] for row in rows} == {0.005}
    names = " ".join(row["rarest_item"] for row in rows)
    for name in ["preribosome", "proteasome", "mitochondrial", "exosome", "SAGA", "COPI"]:
        assert name in names
