"""Damage to a store's files, and limits on them. damage.py sweeps over many more places."""

import os
import random
import re
import shutil
import signal

import pytest

from damage import (DAMAGED, LOST, Sweep, files_of, holdings_of, results_of, run_server, try_to_serve, unpack_store,
                    write_store)
from programs import STRESS, refusal_to_serve, wait_until
from test_faults import small_disk  # noqa: F401


@pytest.fixture(scope="module")
def killed(tmp_path_factory):
    home = tmp_path_factory.mktemp("killed")
    return Sweep(home, write_store(home, "kill"))


def newest(store, pattern):
    path = max(store.glob(f"rocksdb/{pattern}"))
    return path.relative_to(store), path.read_bytes()


def flipped(data, at, bit=0):
    return data[:at] + bytes([data[at] ^ 1 << bit]) + data[at + 1:]


def metric(server, name):
    with server.request("/metrics") as page:
        return float(re.search(f"^lode_{name} (.*)", page.read().decode(), re.M)[1])


@pytest.mark.parametrize("files", ["FORMAT", "SEAL", "CURRENT", "MANIFEST-*", "*.log", "*.sst"])
def test_no_damage_is_silent_after_a_kill(killed, files):
    before = killed.outcomes.total()
    killed.run(2, random.Random(1), files)
    assert killed.outcomes.total() >= before + 5


def test_a_cut_index_is_refused_and_repaired_whole(killed):
    path, data = newest(killed.store, "MANIFEST-*")
    assert {killed.judge(path, f"less {cut}", data[:-cut]) for cut in (1, 30, 65, 100)} == {"refused"}


def test_a_log_with_a_wrong_length_is_refused(killed):
    path, data = newest(killed.store, "*.log")
    assert {killed.judge(path, f"bit {bit}", flipped(data, 5, bit)) for bit in (0, 6, 7)} == {"refused"}


def test_a_store_without_a_seal_is_audited_too(tmp_path):
    sweep = Sweep(tmp_path, unpack_store(tmp_path))
    index, log = newest(sweep.store, "MANIFEST-*"), newest(sweep.store, "*.log")
    for path, harmed in [(index[0], index[1][:-30]), (log[0], flipped(log[1], 5, 6)), (log[0], None)]:
        assert sweep.judge(path, "harmed", harmed) == "refused"
    (sweep.copy() / index[0]).write_bytes(index[1][:59])  # Which is where a record ends.
    assert try_to_serve(tmp_path, "harmed") is None
    assert sweep.judge(log[0], "zeros added", log[1] + bytes(4096)) == "harmless"


def test_an_obsolete_log_does_not_stand_in_for_a_lost_one(tmp_path):
    store = unpack_store(tmp_path)
    (store / newest(store, "*.log")[0]).unlink()
    (store / "rocksdb" / "000003.log").touch()
    assert "its log is missing" in refusal_to_serve("--data-dir", store, "--listen", "127.0.0.1:0")


def test_a_log_holds_nothing_after_an_orderly_stop(lode, server):
    lode(f"mine iss {STRESS}")
    whole = holdings_of(server)
    server.stop()
    (server.folder / newest(server.folder, "*.log")[0]).unlink()
    server.start()
    assert holdings_of(server) == whole


@pytest.mark.parametrize("zeros", [1, 4096, 70000])
@pytest.mark.parametrize("has_seal", [True, False])
def test_a_log_that_ends_in_zeros_loses_nothing_that_was_read(lode, server, endless, zeros, has_seal):
    if zeros == 1 and not has_seal:
        zeros = 512  # One zero looks like any damage.
    lode(f"mine iss {endless} --threads 1 --detach")
    first = lode.rows("results 1 --limit 100")
    seen = server.job(1)["result_bytes"]
    wait_until(lambda: server.job(1)["result_bytes"] > seen + 1_000_000)
    server.kill()
    log = max(path for path in server.folder.glob("rocksdb/*.log") if path.stat().st_size > 0)
    data = log.read_bytes()
    log.write_bytes(data[:-zeros].ljust(len(data), b"\0"))
    if not has_seal:
        (server.folder / "SEAL").unlink()
    server.start()
    assert lode.rows("results 1 --limit 100") == first
    lode("jobs cancel 1")
    server.stop()
    assert run_server("--data-dir", server.folder, "--check").returncode == 0


def test_results_that_were_read_are_not_lost_in_silence(lode, server, endless):
    lode(f"mine iss {endless} --threads 1 --detach")
    wait_until(lambda: server.job(1)["result_count"] > 1000)
    lode("results 1 --limit 1000")
    server.kill()
    os.truncate(min(server.folder.glob("rocksdb/*.log")), 60000)
    assert "is cut or broken" in refusal_to_serve("--data-dir", server.folder, "--listen", "127.0.0.1:0")


@pytest.fixture
def rotten(lode, serve, endless):
    """Starts a server in whose job 2 a byte is damaged, between two sound jobs. Its tables are small."""
    def start(place=0.5):
        server = serve(runner=["prlimit", "--fsize=4000000"])
        lode(f"mine iss {STRESS}")
        lode(f"mine iss {endless} --max-results 1000 --threads 1 --output jsonl", code=3)
        lode("mine iss-sets --dataset dataset-1")
        whole = holdings_of(server)
        server.stop()
        server.start()
        server.stop()
        table = max(server.folder.glob("rocksdb/*.sst"), key=os.path.getsize)
        table.write_bytes(flipped(table.read_bytes(), int(place * table.stat().st_size)))
        server.start()
        assert holdings_of(server) == {**whole, "job 2": LOST}
        del whole["job 2"]
        return server, whole
    return start


def test_a_damaged_job_harms_no_other_and_its_deletion_mends_the_store(lode, rotten):
    server, whole = rotten()
    wait_until(lambda: "job 2 is damaged" in server.log.read_text())
    assert metric(server, "store_damaged") == 1
    assert "job 2 is not whole" in lode("backup", code=1).stderr and not os.listdir(server.folder / "backups")
    for id in (4, 5):  # Each is enough for a compaction.
        lode("mine iss --dataset dataset-2 --max-result-bytes 8MB --detach")
        wait_until(lambda: "end_time" in server.job(id))
        assert server.job(id)["state"] == "JOB_STATE_SUCCEEDED"
        lode(f"jobs delete {id}")
        server.stop()
        server.start()
    assert lode("health").stdout == "serving\n"

    lode("jobs delete 2")
    backup = server.folder / "backups" / lode.rows("backup")[0]["name"]
    assert run_server("--data-dir", backup, "--check").stdout.endswith("sound, with 2 datasets and 2 jobs.\n")
    wait_until(lambda: "sound again" in server.log.read_text())
    assert metric(server, "store_damaged") == 0 and holdings_of(server) == whole
    assert lode("mine iss --dataset dataset-1 --detach").stdout == "6\n"
    server.kill()
    assert run_server("--data-dir", server.folder, "--check").returncode == 0


def test_a_damaged_store_that_can_take_no_more_is_unhealthy_until_it_is_mended(lode, rotten):
    server, whole = rotten()
    lode("mine iss --dataset dataset-2 --detach")
    wait_until(lambda: "end_time" in server.job(4))
    assert "can take no more" in server.job(4)["error"]["message"]
    wait_until(lambda: lode.shell("lode health").returncode != 0)
    assert results_of(server, 1) == whole["job 1"][1]
    lode("jobs delete 4")
    lode("jobs delete 2")
    wait_until(lambda: lode.shell("lode health").returncode == 0)
    assert holdings_of(server) == whole and lode.rows("mine iss --dataset dataset-1")


def test_check_and_repair_name_what_is_whole(lode, serve, rotten):
    server, whole = rotten()
    assert "another server" in refusal_to_serve("--data-dir", server.folder, "--check")
    server.stop()
    before = files_of(server.folder)
    for done in (run_server("--data-dir", server.folder, "--check"),
                 run_server("--data-dir", server.folder, "--repair", lode.folder / "new")):
        assert done.returncode == DAMAGED and "2 datasets and 2 jobs" in done.stdout
        assert re.findall("^whole +(.*?):", done.stdout, re.M) == sorted(whole)
        assert "damaged  job 2: " in done.stdout
    for folder in (lode.folder / "new", server.folder / "new"):
        assert "missing or empty" in refusal_to_serve("--data-dir", server.folder, "--repair", folder)
    assert "no store" in refusal_to_serve("--data-dir", lode.temp, "--check")
    assert files_of(server.folder) == before
    assert holdings_of(serve(folder="new")) == whole
    assert lode("mine iss --dataset dataset-1 --detach").stdout == "4\n"


@pytest.fixture
def large(tmp_path):
    """A graph of 20 MB that is quick to read."""
    (tmp_path / "large.csv").write_text("".join(f"hub,v{os.urandom(500).hex()}\n" for _ in range(20000)))
    return "large large.csv"


def test_a_limit_on_the_size_of_files_fails_only_what_passes_it(lode, serve, large):
    server = serve(runner=["prlimit", "--fsize=500000"])
    results = lode.rows(f"mine iss {STRESS}")
    assert "no file of more than 500 kB" in lode(f"import {large}", code=1).stderr
    assert lode.rows("results 1") == results and lode.rows("mine iss --dataset dataset-1")
    assert len(lode.rows("datasets")) == 1 and lode("health").stdout == "serving\n"
    assert server.stop() == 0


def test_the_metrics_and_a_full_disk_tell_of_backups(lode, small_disk, endless):  # noqa: F811
    server, disk = small_disk
    lode(f"mine iss {endless} --max-result-bytes 20MB --detach")
    wait_until(lambda: "end_time" in server.job(1))
    backup, = lode.rows("backup")
    assert metric(server, "disk_backup_bytes") == backup["size_bytes"] > 1e6
    lode("jobs delete 1")
    assert backup["size_bytes"] < metric(server, "disk_store_bytes") < 1.5 * backup["size_bytes"]
    (disk / "other").write_bytes(bytes(shutil.disk_usage(disk).free - 1_000_000))
    assert re.search("disk is full.*1 backup of .* MB in .*backups", lode(f"import more {STRESS}", code=1).stderr)


def test_a_kill_leaves_nothing_of_a_graph_that_is_half_stored(lode, server, large):
    upload = lode.start(f"import {large}")
    log = max(server.folder.glob("rocksdb/*.log"))
    while upload.poll() is None and log.stat().st_size < 2e6:
        pass
    server.stop(signal.SIGKILL)
    server.start()
    if lode.rows("datasets"):  # The kill came too late.
        lode("datasets delete large")
    assert metric(server, "disk_store_bytes") < 500_000
