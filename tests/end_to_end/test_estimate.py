"""lode estimate, and the progress that rests on it."""

import math

import pytest

from programs import STRESS, wait_until


@pytest.fixture
def star(tmp_path):
    """Makes files in which each set of some items is cohesive."""
    def make(items):
        (tmp_path / "star.csv").write_text("".join(f"hub,v{i}\n" for i in range(items)))
        (tmp_path / "items.csv").write_text("".join(f"v{i},{i}\n" for i in range(items)))
        return "itemsets star.csv --items items.csv --min-cohesion 0.4"
    return make


def test_a_short_job_is_counted(lode, server):
    count = int(lode(f"mine iss {STRESS} --output count").stdout)
    told, = lode.rows(f"estimate iss {STRESS} --max-results 1")
    assert (told["basis"], told["low"], told["results"], told["high"]) == ("ESTIMATE_BASIS_EXACT", count, count, count)
    assert lode("estimate iss --dataset dataset-1").stdout.startswith(f"Exactly {count} ISSes, in ")
    assert len(lode.rows("jobs")) == len(lode.rows("datasets")) == 1


def test_a_job_of_years_is_sampled(lode, star):
    told, = lode.rows(f"estimate {star(200)} --max-size 7")
    truth = sum(math.comb(200, size) for size in range(2, 8))
    assert told["basis"] == "ESTIMATE_BASIS_SAMPLE" and told["low"] < told["results"] < told["high"]
    assert truth / 10 < told["results"] < truth * 10 and told["seconds"] > 100


def test_it_says_when_it_cannot_tell(lode, endless):
    said = lode(f"estimate iss-sets {endless} --top 3").stdout
    assert said.startswith("Cannot tell how many: --top prunes")


def test_it_refuses_what_mine_refuses(lode):
    assert "--items" in lode("estimate iss examples/stress/edges.csv", code=2).stderr
    assert "FILE or --dataset" in lode("estimate iss", code=2).stderr


def test_a_percentage_shows_only_once_the_end_is_known(lode, server, star, endless):
    lode(f"mine {star(200)} --max-size 7 --output count --detach")
    wait_until(lambda: "share_done" in server.job(1))
    job = server.job(1)
    assert job["mining_seconds"] >= 3 and 0 < job["share_done"] < 0.1
    lode(f"mine iss-sets {endless} --top 3 --detach")
    wait_until(lambda: server.job(2)["state"] == "JOB_STATE_RUNNING")
    assert [line.count("%") for line in lode("jobs").stdout.splitlines() if "running" in line] == [0, 1]
    assert "share_done" not in server.call("Mining/CancelJob", id="1")
