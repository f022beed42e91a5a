"""Kills, full disks and damage."""

import json
import os
import random
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from programs import PATIENCE, STRESS, path_of, refusal_to_serve, wait_until
from soak import JOBS, Soak


def test_kills_lose_and_double_nothing(lode, server):
    soak = Soak(lode, server, seed=1)
    assert sum(soak.round(kind) for kind in JOBS) > 0


def test_queued_jobs_outlive_a_kill(lode, serve, endless):
    server = serve("--max-running-jobs 1")
    lode(f"mine iss-sets {endless} --detach")
    lode("mine iss-sets --dataset dataset-1 --detach")
    server.kill()
    server.start()
    lode("jobs cancel 1")
    wait_until(lambda: server.job(2)["state"] == "JOB_STATE_RUNNING")


def test_an_unfinished_match_keeps_the_job_that_has_its_patterns(lode, server):
    lode("mine subgraphs examples/acids.lg --min-support 2")
    (lode.folder / "path.lg").write_text("t # 0\n" + "".join(f"v {v} C\n" for v in range(12))
                                         + "".join(f"e {v} {v + 1} 1\n" for v in range(11)))
    (lode.folder / "clique.lg").write_text("t # 0\n" + "".join(f"v {v} C\n" for v in range(40))
                                           + "".join(f"e {u} {v} 1\n" for v in range(40) for u in range(v)))
    lode("mine subgraphs path.lg --min-support 1")
    lode("match --job 2 clique.lg --counts --detach")
    assert "job 2 has the patterns of job 3" in lode("jobs delete 2", code=2).stderr
    server.kill()
    server.start()
    # After three seconds, other jobs are sampled for their progress.
    before = server.job(3)["mining_seconds"]
    wait_until(lambda: server.job(3)["mining_seconds"] > before + 3.5)
    lode("jobs delete 1")
    lode("jobs cancel 3")
    lode("jobs delete 2")


def test_the_third_crash_fails_a_job(lode, server, endless):
    lode(f"mine iss {endless} --threads 1 --detach")
    first = lode.rows("results 1 --limit 10")
    for _ in range(3):
        wait_until(lambda: server.job(1)["state"] == "JOB_STATE_RUNNING")
        server.kill()
        server.start()
    job = server.job(1)
    assert (job["state"], job["crash_count"]) == ("JOB_STATE_FAILED", 3)
    assert "went down 3 times" in job["error"]["message"]
    assert len(lode.rows(f"results 1 --offset {job['result_count'] - 3}", code=1)) == 3
    assert lode.rows("results 1 --limit 10", code=1) == first


def test_sigterm_ends_streams_and_counts_as_no_crash(lode, server, endless):
    follower = lode.start(f"mine iss-sets {endless} --reconnect-for 0")
    wait_until(lambda: server.job(1).get("state") == "JOB_STATE_RUNNING")
    with server.request(path_of("Mining/WatchJob"), '{"id": "1"}') as watch:
        assert server.stop() == 0
        assert json.loads(watch.readlines()[-1])["error"]["status"] == "UNAVAILABLE"
    assert "lode results 1" in follower.communicate(timeout=PATIENCE)[1]
    assert "without waiting" not in server.log.read_text()
    server.start()
    wait_until(lambda: server.job(1)["state"] == "JOB_STATE_RUNNING")
    assert server.job(1)["crash_count"] == 0


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_an_unfinished_import_leaves_nothing(lode, server, how):
    lode(f"import stress {STRESS}")
    upload = lode.start("import half - --format table", stdin=subprocess.PIPE)
    # More than the pipe and the client hold, so the server has some.
    upload.stdin.write("".join(f"a{n},b{n}\n" for n in range(1_000_000)))
    server.stop(how)
    server.start()
    upload.communicate(timeout=PATIENCE)
    assert upload.returncode == 1
    assert [dataset["name"] for dataset in lode.rows("datasets")] == ["stress"]
    lode(f"import half {STRESS}")


@pytest.fixture
def small_disk(tmp_path, serve):
    """A server with a disk of its own, and that disk as this process can reach it."""
    mount = ["unshare", "--map-root-user", "--mount", "sh", "-c",
             'mount -t tmpfs -o size=48m none disk && exec "$@"', "-"]
    (tmp_path / "disk").mkdir()
    if subprocess.run([*mount, "true"], cwd=tmp_path, capture_output=True).returncode != 0:
        pytest.skip("this user may not mount a small disk")
    server = serve(folder="disk/store", runner=mount)
    return server, Path(f"/proc/{server.process.pid}/cwd/disk")


def test_a_job_that_fills_the_disk_fails_and_gives_its_room_back(lode, small_disk, endless):
    server, disk = small_disk
    results = lode.rows(f"mine iss {STRESS}")
    lode(f"mine iss {endless} --detach")
    assert "disk is full" in lode("jobs watch 2", code=1).stdout
    assert lode.rows("results 1") == results and len(lode.rows("results 2 --limit 5", code=1)) == 5
    before = shutil.disk_usage(disk).free
    lode("jobs delete 2")
    assert shutil.disk_usage(disk).free > before + 20e6
    assert len(lode.rows("mine iss --dataset dataset-2 --max-results 20000", code=3)) == 20000


@pytest.mark.parametrize("is_mining", [False, True])
def test_a_disk_that_another_program_fills(lode, small_disk, endless, is_mining):
    server, disk = small_disk
    results = lode.rows(f"mine iss {STRESS}")
    lode(f"mine iss {endless} --detach --threads 1" + " --max-results 5" * (not is_mining))
    lode("results 2 --limit 1", code=0 if is_mining else 3)
    with pytest.raises(OSError), open(disk / "other", "wb", buffering=0) as other:
        while True:
            other.write(bytes(1 << 16))
    wait_until(lambda: "end_time" in server.job(2))
    assert "disk is full" in lode(f"import more {STRESS}", code=1).stderr
    assert "disk is full" in lode("mine iss --dataset dataset-1", code=1).stderr
    assert lode.rows("results 1") == results
    lode("jobs delete 2")
    lode("datasets delete dataset-2")
    (disk / "other").unlink()
    assert lode.rows("mine iss --dataset dataset-1 --threads 1") and len(lode.rows("jobs")) == 2


def flip_bytes(path, *places):
    data = bytearray(path.read_bytes())
    for place in places:
        data[int(place * len(data))] ^= 0xFF
    path.write_bytes(data)


def test_a_damaged_table_is_reported_and_not_served(lode, server, endless):
    whole = lode(f"mine iss {endless} --max-results 20000 --output jsonl", code=3).stdout
    server.stop()
    server.start()  # Which turns the log into a table.
    server.stop()
    flip_bytes(max(server.folder.glob("rocksdb/*.sst"), key=os.path.getsize), 0.5)
    server.start()
    done = lode("results 1 --output jsonl", code=1)
    assert "damaged" in done.stderr and whole.startswith(done.stdout)
    assert lode("health").stdout == "serving\n"


@pytest.mark.parametrize("files", ["*.log", "MANIFEST-*", "CURRENT"])
def test_a_damaged_log_or_index_stops_the_start(lode, server, endless, files):
    lode(f"mine iss {endless} --max-results 20000 --output jsonl", code=3)
    server.kill()
    flip_bytes(max(server.folder.glob(f"rocksdb/{files}"), key=os.path.getsize), random.Random(1).uniform(0.1, 0.5))
    assert "damaged" in refusal_to_serve("--data-dir", server.folder, "--listen", "127.0.0.1:0")


def test_a_newer_store_is_refused_untouched(lode, server):
    lode(f"import stress {STRESS}")
    server.stop()
    (server.folder / "FORMAT").write_text("lode store 999\n")

    def files():
        return {path: path.stat().st_mtime_ns for path in server.folder.rglob("*")}

    before = files()
    assert "needs a newer Lode" in refusal_to_serve("--data-dir", server.folder, "--listen", "127.0.0.1:0")
    assert files() == before


def test_a_backup_of_a_busy_server_goes_on_with_its_job(lode, serve, endless):
    server = serve()
    lode(f"mine iss {endless} --threads 1 --detach")
    first = lode.rows("results 1 --limit 100")
    backup, = lode.rows("backup")
    server.kill()
    shutil.move(server.folder / "backups" / backup["name"], lode.folder / "restored")
    shutil.rmtree(server.folder)
    restored = serve(folder="restored")
    assert lode.rows("results 1 --limit 100") == first
    assert len(lode.rows(f"results 1 --offset {restored.job(1)['result_count']} --limit 100")) == 100


def test_a_job_past_the_memory_budget_fails_alone(lode, serve, endless):
    server = serve("--memory 64MB")
    lode(f"mine iss-sets {endless} --detach")
    lode("generate collection many --graphs 3000 --edges 100 --vertex-labels 1")
    told = lode("mine subgraphs many/graphs.lg --min-support 2 --output count", code=1).stderr
    assert "budget of 64" in told and "--min-support" in told
    assert server.job(1)["state"] == "JOB_STATE_RUNNING"
    assert lode.rows(f"mine iss {STRESS}")


def test_an_import_past_the_memory_budget_is_refused(lode, serve):
    lode("generate planted large --vertices 200000")
    serve("--memory 16MB")
    assert "--memory" in lode("import large large/edges.csv --items large/items.csv", code=1).stderr
    assert lode.rows("datasets") == [] and lode.rows(f"mine iss {STRESS}")
