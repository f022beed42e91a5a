"""A job that is interrupted goes on from where it was."""

import pytest

from programs import wait_until
from synthetic import write_labels

SPARSE = "generate planted made --vertices 3000 --edges 6000 --items 120 --noise-items 2"
FILES = "made/edges.csv --items made/items.csv"
LABELLED = "made/edges.csv --labels labels.csv"
JOBS = {
    "count": f"itemsets {FILES} --min-cohesion 0.2 --max-size 5 --output count",
    "top": f"rules {FILES} --min-cohesion 0.2 --max-size 4 --top 10",
    "short list": f"rules {FILES} --min-cohesion 0.2 --max-size 4 --top 3 --max-overlap 0.5",
    "one graph": f"subgraphs {LABELLED} --min-support 40 --max-edges 5",
}


def ended(server, number):
    wait_until(lambda: "end_time" in server.job(number))
    return server.job(number)


@pytest.mark.parametrize("name", JOBS)
def test_a_job_does_little_of_its_work_twice(lode, server, name):
    lode(SPARSE)
    write_labels(lode.folder / "labels.csv", 3000, kinds=4)
    start = f"mine {JOBS[name]} --threads 1 --detach"
    lode(start)
    calm = ended(server, 1)
    lode(start)
    wait_until(lambda: int(server.job(2)["candidates"]) > int(calm["candidates"]) // 2)
    assert server.stop() == 0
    server.start()
    server.kill()
    server.start()
    resumed = ended(server, 2)
    assert (resumed["state"], resumed["result_count"]) == ("JOB_STATE_SUCCEEDED", calm["result_count"])
    assert int(resumed["candidates"]) < 1.4 * int(calm["candidates"])
    if name != "count":
        found, expected = (sorted(lode(f"results {job} --output jsonl").stdout.splitlines()) for job in (2, 1))
        assert found == expected


def test_a_count_outlives_a_kill(lode, server, endless):
    def count():
        return int(server.job(1)["result_count"])

    lode(f"mine iss {endless} --output count --threads 1 --detach")
    wait_until(lambda: server.job(1)["mining_seconds"] > 0.5)
    early = count()
    wait_until(lambda: server.job(1)["mining_seconds"] > 2.5)
    server.kill()
    server.start()
    wait_until(lambda: server.job(1)["state"] == "JOB_STATE_RUNNING" and count() > 0)
    assert count() > early
