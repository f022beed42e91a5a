#!/usr/bin/python3
"""Cuts, flips, zeroes and deletes each file of some stores in many places, and starts a server on each outcome.

    damage.py [--places N] [--seed N] [--released FOLDER] [STORE]...

The server must give all that it had acknowledged; or refuse to start, and change no file; or, if a table is
damaged, say DATA_LOSS for what it lacks. --check must see each such loss, and --repair save what it calls whole.
LODE_BIN names the folder of the programs.
"""

import argparse
import collections
import json
import random
import re
import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path
from unittest import mock

import programs
from programs import BIN, PATIENCE, ROOT, STRESS, Lode, Server, path_of

DAMAGED = 3  # The exit code of --check and --repair.
LOST = "DATA_LOSS"


def run_server(*words):
    return subprocess.run([BIN / "lode-server", *words], capture_output=True, text=True, timeout=PATIENCE)


def files_of(store):
    return {path.relative_to(store): (path.stat().st_mtime_ns, path.read_bytes())
            for path in store.rglob("*") if path.is_file() and path.name != "RESERVE"}


def results_of(server, id):
    """Those that are there now, or LOST."""
    limit = server.job(id)["result_count"]
    with server.request(path_of("Mining/StreamResults"), json.dumps({"id": str(id), "limit": limit})) as stream:
        batches = [json.loads(line) for line in stream]
    if "error" in batches[-1]:
        return batches[-1]["error"]["status"]
    return [result for batch in batches for result in batch["results"]]


def holdings_of(server):
    """Each dataset and each job that has ended, under the name that --check gives it."""
    found = {}
    for dataset in server.call("Dataset/ListDatasets")["datasets"]:
        graph = server.call("Dataset/GetSubgraph", dataset=dataset["name"])
        is_lost = graph.get("error", {}).get("status") == LOST
        found[f'dataset "{dataset["name"]}"'] = LOST if is_lost else (dataset, graph)
    for job in server.call("Mining/ListJobs")["jobs"]:
        if "end_time" in job:
            results = results_of(server, job["id"])
            found[f"job {job['id']}"] = LOST if results == LOST else (job, results)
    return found


def try_to_serve(home, folder):
    """The holdings, or None if the server does not start."""
    (home / "server.log").write_text("")
    try:
        server = Server(home, folder, "--threads 1")
    except AssertionError as refusal:
        assert re.search("^lode-server: .*(damaged|newer Lode)", str(refusal), re.M), refusal
        return None
    try:
        return holdings_of(server)
    finally:
        server.kill()


def write_store(home, how):
    """Its tables and its log each have datasets, jobs and deletions. `how` ends its last server."""
    (home / "examples").symlink_to(ROOT / "examples")
    lode, server = Lode(home), Server(home)
    lode.env["LODE_SERVER"] = server.address
    try:
        lode("generate planted planted --vertices 1500")
        for name in ("first", "second", "third"):
            if name != "first":
                server.stop()
                server.start()
            lode(f"import {name} planted/edges.csv --items planted/items.csv")
            lode(f"import gone {STRESS}")
            for job in ("iss --dataset gone", "iss-sets --dataset gone", f"iss --dataset {name} --min-items 2"):
                lode(f"mine {job} --max-results 100 --detach")
                lode.shell(f"lode jobs watch {lode.rows('jobs')[0]['id']}")
            lode(f"jobs delete {lode.rows('jobs')[1]['id']}")
            if name != "third":
                lode("datasets delete gone")
        # A deletion moves the log into a table.
        lode(f"import last-{how} planted/edges.csv --items planted/items.csv")
        lode("mine iss --dataset gone")
        if how == "backup":
            (home / "data" / "backups" / lode.rows("backup")[0]["name"]).rename(home / "backup")
    finally:
        server.stop() if how == "stop" else server.kill()
    return home / ("backup" if how == "backup" else "data")


def unpack_store(home):
    with tarfile.open(ROOT / "tests" / "stores" / "1.tar.gz") as files:
        files.extractall(home)
    return home / "data"


def harms(data, places, chance):
    """Pairs of words and of a file's new bytes, or None for none. Headers and ends get most."""
    yield "deleted", None
    if not data:
        return
    for turn in range(places):
        reach = min(len(data), (8, 128, len(data), len(data))[turn % 4])
        at = chance.randrange(reach) if turn % 4 != 1 else len(data) - 1 - chance.randrange(reach)
        yield f"flipped at {at}", data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1:]
        at = len(data) - 1 - chance.randrange(min(len(data), (128, 4096, len(data))[turn % 3]))
        if turn % 2 == 0:
            yield f"cut at {at}", data[:at]
        elif turn % 4 == 1:
            yield f"zeroed from {at}", data[:at] + bytes(len(data) - at)


class Sweep:
    def __init__(self, home, store):
        self.home, self.store = home, store
        (store / "RESERVE").unlink(missing_ok=True)
        self.is_sealed = (store / "SEAL").exists()
        self.whole = try_to_serve(home, self.copy().name)
        assert len(self.whole) > 5 and LOST not in self.whole.values()
        self.outcomes = collections.Counter()

    def copy(self):
        for name in ("harmed", "repaired"):
            shutil.rmtree(self.home / name, ignore_errors=True)
        return shutil.copytree(self.store, self.home / "harmed")

    def run(self, places, chance, pattern="*"):
        for path, (_, data) in sorted(files_of(self.store).items()):
            is_vital = not re.match("LOG|LOCK|OPTIONS|IDENTITY", path.name)
            for words, harmed in harms(data, places if is_vital else 1, chance) if path.match(pattern) else ():
                # Without a seal, a log's lost end looks like one that was never written.
                if self.is_sealed or path.suffix != ".log" or not re.match("cut|zeroed", words):
                    self.judge(path, words, harmed)

    def judge(self, path, words, harmed):
        copy = self.copy()
        (copy / path).unlink() if harmed is None else (copy / path).write_bytes(harmed)
        try:
            outcome = self.outcome(copy, path)
        except AssertionError as error:
            raise AssertionError(f"{path} of {self.store}, {words}: {error}") from error
        self.outcomes[re.sub(r"[-\d]|\.old.*", "", path.name), outcome] += 1
        return outcome

    def outcome(self, copy, path):
        before = files_of(copy)
        check = run_server("--data-dir", copy, "--check")
        repair = run_server("--data-dir", copy, "--repair", self.home / "repaired") if check.returncode else None
        assert files_of(copy) == before
        served = try_to_serve(self.home, copy.name)
        assert served is not None or files_of(copy) == before
        if "newer Lode" in check.stderr:
            assert path.name == "FORMAT" and served is None
            return "refused"
        assert check.returncode == DAMAGED or (check.returncode == 0 and served == self.whole), check
        if repair:
            self.judge_repair(repair, served or {}, is_all_there=path.suffix not in (".sst", ".log") and self.is_sealed)
        if served is None or served == self.whole:
            return "harmless" if served else "refused"
        assert path.suffix == ".sst" and served.keys() == self.whole.keys()
        assert all(found in (LOST, self.whole[name]) for name, found in served.items())
        return "reported"

    def judge_repair(self, repair, served, is_all_there):
        assert repair.returncode in ((0,) if is_all_there else (0, DAMAGED)), repair
        assert run_server("--data-dir", self.home / "repaired", "--check").returncode == 0
        saved = try_to_serve(self.home, "repaired")
        assert LOST not in saved.values() and (repair.returncode == DAMAGED or saved == self.whole), repair
        called_whole = {name for name, words in re.findall("^whole +(.*?): (.*)", repair.stdout, re.M)
                        if "so far" not in words}
        assert called_whole >= {name for name, found in served.items() if found != LOST}, repair
        for name in called_whole & self.whole.keys():
            assert saved[name] == self.whole[name], repair
        assert called_whole <= self.whole.keys() or "cannot be named" in repair.stdout, repair


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--places", type=int, default=40, help="in each file")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--released", type=Path, help="the programs of an older release, whose stores to try too")
    parser.add_argument("stores", nargs="*", help="kill, stop, backup, sample, released-kill or released-backup")
    arguments = parser.parse_args()

    def released(home, how):
        with mock.patch.object(programs, "BIN", arguments.released):
            return write_store(home, how)

    stores = {how: lambda home, how=how: write_store(home, how) for how in ("kill", "stop", "backup")}
    stores["sample"] = unpack_store
    if arguments.released:
        stores |= {f"released-{how}": lambda home, how=how: released(home, how) for how in ("kill", "backup")}
    for name in arguments.stores or stores:
        with tempfile.TemporaryDirectory() as folder:
            sweep = Sweep(Path(folder), stores[name](Path(folder)))
            sweep.run(arguments.places, random.Random(arguments.seed))
        for kind in sorted({kind for kind, _ in sweep.outcomes}):
            print(f"{name:16}{kind:10}", *(f"{sweep.outcomes[kind, outcome]:5} {outcome}"
                                           for outcome in ("harmless", "refused", "reported")), flush=True)


if __name__ == "__main__":
    main()
