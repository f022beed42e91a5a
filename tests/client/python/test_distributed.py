"""lode.distributed, on a real cluster of two worker processes."""

import json
import logging
import os
import shlex
import signal
import subprocess
import sys
import warnings
from collections import Counter

import dask
import distributed
import pytest

import lode
import lode.distributed
from kinds import JOBS, STREET, STRESS, arguments_of
from lode._api import new
from programs import PATIENCE, Server, wait_until

COMMAND = [sys.executable, "-m", "lode.distributed"]


@pytest.fixture(scope="module")
def lasting(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("lasting"))
    with lode.Client(server.address) as client:
        yield client
    server.kill()


@pytest.fixture(scope="module")
def cluster(lasting, tmp_path_factory):
    """One worker has a lasting server, and the other starts a private one. A nanny replaces a lost worker."""
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    scheduler = {"cls": distributed.Scheduler, "options": {**local, "port": 0, "dashboard": False}}
    workers = {name: {"cls": distributed.Nanny, "options": {**local, "nthreads": 1, "env": env}}
               for name, env in {"lasting": {"LODE_SERVER": lasting.address}, "private": {}}.items()}
    with dask.config.set({"temporary-directory": str(tmp_path_factory.mktemp("dask"))}):
        with distributed.SpecCluster(workers, scheduler, silence_logs=logging.WARNING) as running:
            with distributed.Client(running) as client:
                yield client


def run(cluster, words, code=0):
    done = subprocess.run([*COMMAND, *shlex.split(words), "--scheduler", cluster.scheduler.address],
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == code, done.stderr
    return done


def lines_in(folder):
    return [line for path in folder.glob("*.jsonl") for line in path.read_text().splitlines()]


@pytest.mark.parametrize("kind", JOBS)
def test_the_shards_are_the_whole_and_the_top_is_merged(cluster, client, kind):
    graph, files, thresholds = JOBS[kind]
    whole = list(getattr(client.import_dataset(graph, **files), kind)(**thresholds))
    options = {"shards": 5, **files, **thresholds}
    assert Counter(lode.distributed.mine(kind, graph, **options).compute()) == Counter(whole)
    best = lode.distributed.mine(kind, graph, top=2, **options).compute()
    assert [result.score for result in best] == sorted((result.score for result in whole), reverse=True)[:2]
    assert len(set(best) & set(whole)) == 2


ASSAY = "examples/assay.csv", {}
TOXIC = {"class_": "toxic=yes", "whole_rings": True}
SHORT = {"top": 6, "max_overlap": 0.4}


@pytest.mark.parametrize("kind, data, flags", [
    *((kind, job[:2], {**job[2], **SHORT}) for kind, job in JOBS.items()),
    ("subgraphs", ASSAY, {"min_support": 3, "max_edges": 9, "top": 12, "max_overlap": 0.1}),  # Past one pool.
    ("subgraphs", ASSAY, TOXIC),
    ("subgraphs", ASSAY, {**TOXIC, "shuffles": 99, "min_support": 8}),
    ("subgraphs", ASSAY, {**TOXIC, "shuffles": 99, "alpha": 0.1, "seed": 3, "closed": True, **SHORT}),
    ("iss", STRESS, {"shuffles": 50, "alpha": 0.9}),
    ("iss_sets", STRESS, {"shuffles": 50, **SHORT}),
    ("itemsets", STREET, {"max_size": 3, "rank": "lift", **SHORT}),
    ("itemsets", STREET, {"max_size": 3, "rank": "lift"}),
    ("rules", STREET, {"min_cohesion": 0.1, "shuffles": 20}),
    ("rules", STREET, {"min_cohesion": 0.1, "shuffles": 2, "rank": "lift", "top": 1000}),
])
def test_rounds_give_the_answer_of_one_server(cluster, client, kind, data, flags):
    graph, files = data
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lode.LodeWarning)
        whole = list(getattr(client.import_dataset(graph, **files), kind)(**flags))
        found = lode.distributed.mine(kind, graph, shards=3, **files, **flags).compute()
    assert whole
    assert found == whole if "max_overlap" in flags else Counter(found) == Counter(whole)


@pytest.mark.parametrize("flags, shared, message", [
    ({"shuffles": 9}, {}, "lacks the whole totals"),
    ({"shuffles": 9}, {"totals": {"best_scores": [1] * 8, "is_whole": True}}, "lacks the whole totals"),
    ({}, {"measures": True}, "nothing to measure"),
    (SHORT, {"listed": [{"members": [10 ** 9]}]}, "no shard of this job gave"),
])
def test_a_round_that_does_not_fit_its_job_is_refused(client, flags, shared, message):
    graph, files = STRESS
    with pytest.raises(lode.InvalidArgumentError, match=message):
        client.import_dataset(graph, **files).iss(shard=new("Shard", count=2, round=shared), **flags).wait()


def test_too_many_results_to_gather_are_tested_by_their_shards(cluster, client, monkeypatch):
    monkeypatch.setattr(lode.distributed._lifts, "MOST_RESULTS", 2)
    graph, files = STREET
    whole = client.import_dataset(graph, **files).itemsets(max_size=3, shuffles=9)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lode.LodeWarning)
        bag = lode.distributed.mine("itemsets", graph, **files, max_size=3, shuffles=9, shards=2)
        assert bag.npartitions == 2
        assert Counter(bag.compute()) == Counter(whole)


def test_an_idle_worker_takes_a_part_of_the_only_shard(cluster, client, clique):
    cluster.wait_for_workers(2)
    with distributed.get_task_stream(cluster) as stream:
        assert lode.distributed.count("iss", clique(22), shards=1, threads=1) == 2 ** 22 - 22 - 2
    assert len({task["worker"] for task in stream.data if str(task["key"]).startswith("lode-piece")}) == 2
    options = {"rank": "surprise", "top": 30}
    best = lode.distributed.mine("iss", clique(19), shards=1, threads=1, **options).compute()
    assert [iss.score for iss in best] == [iss.score for iss in client.import_dataset(clique(19)).iss(**options)]


def test_a_limit_holds_for_all_the_pieces_of_a_shard(cluster, lasting, clique):
    with pytest.raises(lode.ResourceExhaustedError, match="timeout"):
        lode.distributed.count("iss", clique(50), shards=1, timeout_seconds=0.6)
    wait_until(lambda: lasting.jobs() == [])


def test_a_match_keeps_the_order_of_the_graphs(cluster, command, tmp_path):
    patterns = command.rows("mine subgraphs examples/assay.csv --min-support 15 --whole-rings")
    (tmp_path / "patterns").write_text("".join(json.dumps(pattern) + "\n" for pattern in patterns))
    job = f"match {tmp_path}/patterns examples/assay.csv --counts"
    printed = [json.loads(line) for line in run(cluster, f"{job} --shards 12").stdout.splitlines()]
    assert printed == command.rows(job)
    (tmp_path / "patterns").write_text('{"vertices": [{}], "edges": [{"target": 1}]}')
    assert "pattern 0 has an edge" in run(cluster, job, code=2).stderr


def test_a_server_gets_the_dataset_once_and_keeps_no_shard(cluster, lasting, clique):
    before = len(lasting.datasets())
    assert lode.distributed.count("iss", clique(9)) == 2 ** 9 - 9 - 2
    bag = lode.distributed.mine("iss", clique(9), min_edges=28)
    assert bag.npartitions == 64
    assert bag.map(lambda iss: len(iss.vertices)).frequencies().compute() == [(8, 9)]
    assert len(lasting.datasets()) == before + 1
    assert lasting.jobs() == []


def test_a_shard_that_fails_or_is_cut_short_fails_the_job(cluster, clique, tmp_path):
    with pytest.raises(lode.InvalidArgumentError, match="`min_items`"):
        lode.distributed.count("iss", clique(9), min_items=0, shards=2)
    with pytest.raises(lode.ResourceExhaustedError, match="max_results"):
        lode.distributed.write("iss", clique(9), tmp_path, max_results=3, shards=2)
    assert not (tmp_path / "_SUCCESS").exists()
    with pytest.raises(TypeError, match="`shard`"):
        lode.distributed.mine("iss", clique(9), shard=(0, 2))


def test_the_command(cluster, command, tmp_path):
    job = arguments_of("quantitative")
    expected = command.rows(f"mine {job}")
    printed = [json.loads(line) for line in run(cluster, f"{job} --shards 4").stdout.splitlines()]
    assert len(printed) == len(expected) and all(result in printed for result in expected)
    run(cluster, f"{job} --shards 4 --top 2 --output-dir {tmp_path}/best")
    assert len(lines_in(tmp_path / "best")) == 2
    assert "not empty" in run(cluster, f"{job} --output-dir {tmp_path}/best", code=2).stderr


@pytest.mark.parametrize("shards", ["1", "8"])
def test_the_shards_stop_when_their_user_is_gone(cluster, lasting, tmp_path, shards):
    pairs = [(u, v) for u in range(50) for v in range(50) if u != v]
    (tmp_path / "edges.csv").write_text("".join(f"v{u},v{v}\n" for u, v in pairs if u < v))
    (tmp_path / "items.csv").write_text("".join(f"v{u},i{v}\n" for u, v in pairs))
    wait_until(lambda: lasting.jobs() == [])
    process = subprocess.Popen([*COMMAND, "iss", "edges.csv", "--items", "items.csv", "--output", "count",
                                "--shards", shards, "--scheduler", cluster.scheduler.address], cwd=tmp_path)
    try:
        wait_until(lambda: lasting.jobs() or process.poll() is not None)
        assert process.poll() is None
    finally:
        process.kill()
        process.wait()
    # Between two pieces there is no job either, so ask the workers.
    wait_until(lambda: not any(cluster.run(lambda dask_worker: len(dask_worker.active_keys)).values()))
    assert lasting.jobs() == []


@pytest.mark.parametrize("victim, output", [("private", "bag"), ("lasting", "files")])
def test_a_worker_is_killed_in_mid_job(cluster, clique, tmp_path, victim, output):
    cluster.wait_for_workers(2)
    fuse = tmp_path / "fuse"

    def arm(dask_worker):
        """In its third shard, the victim is killed half way through the results."""
        if dask_worker.name != victim:
            return
        shards, results = iter(range(1, 1000)), lode.Job.results

        def fatal(job):
            is_last = next(shards) >= 3
            for place, result in enumerate(results(job)):
                if is_last and place == job.wait().result_count // 2:
                    fuse.touch()
                    os.kill(os.getpid(), signal.SIGKILL)
                yield result

        lode.Job.results = fatal

    cluster.run(arm)
    if output == "bag":
        lines = [iss.to_json() for iss in lode.distributed.mine("iss", clique(12), shards=32).compute()]
    else:
        written = lode.distributed.write("iss", clique(12), tmp_path / "out", shards=32)
        lines = lines_in(tmp_path / "out")
        assert written == len(lines)
        assert {path.name for path in (tmp_path / "out").iterdir() if path.suffix != ".jsonl"} == {"_SUCCESS"}
    assert fuse.exists()
    assert len(lines) == len(set(lines)) == 2 ** 12 - 12 - 2


@pytest.mark.parametrize("victim", ["the shard's worker", "the other"])
def test_a_worker_is_killed_while_a_shard_is_in_pieces(cluster, clique, tmp_path, victim):
    cluster.wait_for_workers(2)
    fuse = tmp_path / "fuse"

    def arm(dask_worker):
        """The victim is killed once, when it has read all of a piece."""
        results = lode.Job.results

        def fatal(job):
            yield from results(job)
            has_shard = any("lode-shard" in str(key) for key in dask_worker.active_keys)
            is_piece = str(dask_worker.get_current_task()).startswith("lode-piece")
            if is_piece and has_shard == (victim != "the other") and not fuse.exists():
                fuse.touch()
                os.kill(os.getpid(), signal.SIGKILL)

        lode.Job.results = fatal

    cluster.run(arm)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lode.distributed._run, "FIRST_SECONDS", 1e-9)
        written = lode.distributed.write("iss", clique(14), tmp_path / "out", shards=1)
    lines = lines_in(tmp_path / "out")
    assert fuse.exists()
    assert written == len(lines) == len(set(lines)) == 2 ** 14 - 14 - 2
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"shard-000000.jsonl", "_SUCCESS"}
