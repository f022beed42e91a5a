#!/usr/bin/python3
"""Kills servers at seeded moments while they mine, import and start, and checks that nothing is lost or doubled.

    soak.py [--kills N] [--seed N] [--servers N]

A third of the rounds run near the least memory budget that their job needs. There it may fail for want of memory
only if it also does undisturbed. LODE_BIN names the folder of the programs.
"""

import argparse
import bisect
import collections
import concurrent.futures
import contextlib
import itertools
import json
import os
import random
import re
import shutil
import signal
import subprocess
import tempfile
import time
import traceback
from pathlib import Path

from programs import BIN, PATIENCE, Lode, Server
from synthetic import write_assay, write_labels

BUDGETS = [round(1e6 * 1.25 ** step) for step in range(32)]
# Threads make a job's peak vary, so near it the job fails only at times.
CALM_TRIES = 10
FIGURES = ["kills", "tight", "at start", "rounds", "refused"]

# A job's third crash fails it.
MOST_KILLS = 2

JOBS = {
    "iss": "mine iss --dataset dense --min-items 2 --min-edges 9",
    "iss-sets": "mine iss-sets --dataset dense --min-items 3 --min-edges 2",
    "itemsets": "mine itemsets --dataset sparse --min-cohesion 0.2 --max-size 5",
    "rules": "mine rules --dataset sparse --min-cohesion 0.18 --min-confidence 0.215 --max-size 4",
    "collection": "mine subgraphs --dataset collection --min-support 180",
    "single": "mine subgraphs --dataset numbers --min-support 20 --max-edges 5",
    "quantitative": "mine quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 4",
    "top": "mine itemsets --dataset sparse --min-cohesion 0.18 --max-size 4 --top 20000",
    "shuffles": "mine iss --dataset dense --min-items 4 --min-edges 3 --shuffles 3",
    "whole-rings": "mine subgraphs --dataset assay --min-support 5 --whole-rings --closed",
    "classes": "mine subgraphs --dataset assay --class active=1 --min-support 600 --shuffles 1000",
    "match": "match --job 1 --dataset collection --counts",
}


def import_datasets(lode):
    for name, flags in [("dense", "--vertices 30000"),
                        ("sparse", "--vertices 30000 --edges 60000 --items 300 --noise-items 1")]:
        lode(f"generate planted {name} {flags}")
        lode(f"import {name} {name}/edges.csv --items {name}/items.csv")
    lode("generate collection collection --graphs 4000 --edges 20 --vertex-labels 3")
    lode("import collection collection/graphs.lg")
    lode("mine subgraphs --dataset collection --min-support 400 --output csv")  # Job 1.
    write_assay(lode.folder / "assay.csv", 2000)
    lode("import assay assay.csv")
    lode("generate planted numbers --vertices 1000 --edges 2500")
    write_labels(lode.folder / "labels.csv", 1000, kinds=4)
    lode("import numbers numbers/edges.csv --labels labels.csv --derive degree,pagerank")


def essence(kind, lines):
    """What all runs of a job share. Ties for the last place of a top fall either way."""
    return [json.loads(line)["cohesion"] for line in lines] if kind == "top" else sorted(lines)


def lacks_memory(message):
    return re.search("budget of .* --memory|a job may take", message) is not None


@contextlib.contextmanager
def soak_in(home, seed, **known):
    lode, server = Lode(home), Server(home)
    lode.env["LODE_SERVER"] = server.address
    try:
        yield Soak(lode, server, seed, **known)
        assert server.stop() == 0
        checked = subprocess.run([BIN / "lode-server", "--data-dir", server.folder, "--check"], capture_output=True)
        assert checked.returncode == 0, checked
    except BaseException:
        print(f"{traceback.format_exc()}The log of the server with seed {seed} ends:", flush=True)
        print(server.log.read_text()[-3000:], flush=True)
        raise
    finally:
        lode.kill_all()
        server.kill()


class Soak:
    """With `calm` and `least` of another, it needs a copy of that one's folder."""

    def __init__(self, lode, server, seed, calm=None, least=None):
        self.lode = lode
        self.server = server
        self.random = random.Random(seed)
        self.calm, self.least = calm or {}, least or {}
        self.figures = collections.Counter()
        self.start_seconds = 0
        if calm is None:
            import_datasets(lode)

    def work(self):
        """The server's seconds on the processor, which other programs' load does not stretch."""
        fields = Path(f"/proc/{self.server.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def await_work(self, seconds, is_over):
        until = self.work() + seconds
        for turn in itertools.takewhile(lambda _: self.work() < until, itertools.count()):
            if turn % 10 == 9 and is_over():
                break
            time.sleep(0.005)
        time.sleep(self.random.uniform(0, 0.01))  # The clock's tick.

    def kill(self):
        assert self.server.stop(signal.SIGKILL) == -signal.SIGKILL, "it went down by itself"

    def start(self):
        began = time.monotonic()
        self.server.start()
        self.start_seconds = time.monotonic() - began

    def set_budget(self, budget):
        flags = ["--memory", str(budget)] if budget else []
        if flags != self.server.flags:
            assert self.server.stop() == 0
            self.server.flags = flags
            self.start()

    def submit(self, kind):
        """None if the graph alone passes the budget."""
        process = self.lode.start(f"{JOBS[kind]} --detach")
        out, err = process.communicate(timeout=PATIENCE)
        assert process.returncode == 0 or (self.server.flags and lacks_memory(err)), err
        return out.strip() or None

    def await_end(self, id):
        self.lode.start(f"jobs watch {id}").communicate(timeout=PATIENCE)
        job = self.server.job(id)
        if job["state"] != "JOB_STATE_SUCCEEDED":
            assert self.server.flags and lacks_memory(job["error"]["message"]), job
        return job

    def lines(self, job):
        has_failed = job["state"] == "JOB_STATE_FAILED"
        return self.lode(f"results {job['id']} --output jsonl", code=int(has_failed)).stdout.splitlines()

    def undisturbed(self, kind):
        """A job's lines, and the work that it takes."""
        if kind not in self.calm:
            self.set_budget(None)
            before = self.work()
            job = self.await_end(self.submit(kind))
            seconds = self.work() - before
            self.calm[kind] = self.lines(job), seconds
            assert len(self.calm[kind][0]) > 100
        return self.calm[kind]

    def fits(self, kind, budget):
        self.set_budget(budget)
        if not (id := self.submit(kind)):
            return False
        state = self.await_end(id)["state"]
        self.lode(f"jobs delete {id}")
        return state == "JOB_STATE_SUCCEEDED"

    def least_budget(self, kind):
        """Its place in BUDGETS."""
        if kind not in self.least:
            self.least[kind] = bisect.bisect_left(BUDGETS, True, key=lambda budget: self.fits(kind, budget))
        return self.least[kind]

    def round(self, kind, is_tight=False):
        """Returns the number of kills that met the job unfinished."""
        expected, seconds = self.undisturbed(kind)
        budget = BUDGETS[max(0, self.least_budget(kind) + self.random.choice([-1, 0, 0, 1]))] if is_tight else None
        self.set_budget(budget)
        if not (id := self.submit(kind)):
            return 0
        with tempfile.TemporaryFile("w+") as followed:
            follower = self.lode.start(f"results {id} --output jsonl", stdout=followed, stderr=subprocess.DEVNULL)
            kills = self.disturb(kind, id, seconds)
            job = self.await_end(id)
            lines = self.lines(job)
            assert len(set(lines)) == len(lines) == job["result_count"] and job["crash_count"] <= MOST_KILLS
            # It read some before each kill, so their offsets have held. It has none if it never reached the server.
            code = follower.wait(PATIENCE)
            followed.seek(0)
            seen = followed.read().splitlines()
            assert seen == lines or (code != 0 and not seen)
        self.lode(f"jobs delete {id}")
        if job["state"] == "JOB_STATE_SUCCEEDED":
            assert essence(kind, lines) == essence(kind, expected)
        else:
            assert kind == "top" or set(lines) <= set(expected)
            assert not all(self.fits(kind, budget) for _ in range(CALM_TRIES)), f"only a kill made it fail: {job}"
            self.figures[kind, "refused"] += 1
        self.figures.update({(kind, "rounds"): 1, (kind, "kills"): kills, (kind, "tight"): kills * is_tight})
        return kills

    def disturb(self, kind, id, seconds):
        kills, crashes = 0, 0
        while crashes < MOST_KILLS:
            self.await_work(self.random.uniform(0, seconds * (0.5 if crashes else 0.9)),
                            lambda: "end_time" in self.server.job(id))
            if self.random.random() < 0.5:
                self.bring_on_a_checkpoint()
            acknowledged = self.server.job(id)
            self.kill()
            is_unfinished = "end_time" not in acknowledged
            kills, crashes = kills + is_unfinished, crashes + 1
            if is_unfinished and crashes < MOST_KILLS and self.random.random() < 0.2:
                self.kill_a_start()
                kills, crashes = kills + 1, crashes + 1
                self.figures[kind, "at start"] += 1
            self.start()
            job = self.server.job(id)
            assert job["result_count"] >= acknowledged["result_count"]
            if not is_unfinished:
                assert job == acknowledged
                break
        return kills

    def bring_on_a_checkpoint(self):
        """A job saves one each second, and these jobs are shorter."""
        self.server.process.send_signal(signal.SIGSTOP)
        time.sleep(1)
        self.server.process.send_signal(signal.SIGCONT)
        time.sleep(self.random.uniform(0, 0.05))

    def kill_a_start(self):
        command = [BIN / "lode-server", "--data-dir", self.server.folder, "--listen", "127.0.0.1:0", *self.server.flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            time.sleep(self.random.uniform(0.3, 1) * self.start_seconds)
            process.kill()
            assert process.wait() == -signal.SIGKILL, process.stderr.read()

    def import_round(self):
        """Kills once while a graph is written to the store, and once while it is deleted."""
        self.set_budget(None)
        kills = 0
        for words in ("import extra dense/edges.csv --items dense/items.csv", "datasets delete extra"):
            before = self.graph("extra")
            if "delete" in words and before is None:
                break
            logged = self.logged_bytes()
            client = self.lode.start(words)
            while client.poll() is None and self.logged_bytes() == logged:
                time.sleep(0.001)
            time.sleep(self.random.uniform(0, 0.01))
            self.kill()
            client.kill()
            is_acknowledged = client.wait() == 0
            self.start()
            after = self.graph("extra")
            assert after in (None, self.graph("dense")) and (after != before or not is_acknowledged)
            kills += not is_acknowledged
        if self.graph("extra"):
            self.lode("datasets delete extra")
        self.figures.update({("import", "rounds"): 1, ("import", "kills"): kills})
        return kills

    def graph(self, name):
        """The first page of its elements, for which the server loads all of it."""
        reply = self.server.call("Dataset/GetSubgraph", dataset=name)
        return None if reply.get("error", {}).get("status") == "NOT_FOUND" else reply["elements"]

    def logged_bytes(self):
        return max(self.server.folder.glob("rocksdb/*.log")).stat().st_size

    def run(self, kills):
        kinds = self.random.sample([*JOBS, "import"], len(JOBS) + 1)
        for kind in itertools.takewhile(lambda _: kills > 0, itertools.cycle(kinds)):
            kills -= self.import_round() if kind == "import" else self.round(kind, self.random.random() < 1 / 3)
        return self.figures


def run_on_a_copy(first, seed, kills, calm, least):
    home = shutil.copytree(first, first.with_name(f"seed-{seed}"), ignore=shutil.ignore_patterns("temp", "RESERVE"))
    with soak_in(home, seed, calm=calm, least=least) as soak:
        return soak.run(kills)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=100, help="of unfinished work")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--servers", type=int, default=2 * os.cpu_count(), help="at once, as each often waits")
    arguments = parser.parse_args()
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        first = Path(folder) / "first"
        first.mkdir()
        with soak_in(first, arguments.seed) as soak:
            for kind in JOBS:
                soak.undisturbed(kind)
                soak.least_budget(kind)
        print(f"The jobs were measured undisturbed in {time.monotonic() - began:.0f} s.", flush=True)
        with concurrent.futures.ProcessPoolExecutor(arguments.servers) as pool:
            share = -(-arguments.kills // arguments.servers)
            runs = [pool.submit(run_on_a_copy, first, 1000 * arguments.seed + number, share, soak.calm, soak.least)
                    for number in range(arguments.servers)]
            figures = sum((run.result() for run in runs), collections.Counter())

    print(f"{'':14}", *(f"{name:>9}" for name in (*FIGURES, "results", "least MB")))
    for kind in [*JOBS, "import"]:
        calm = f"{len(soak.calm[kind][0]):9} {BUDGETS[soak.least[kind]] / 1e6:9.1f}" if kind in JOBS else ""
        print(f"{kind:14}", *(f"{figures[kind, name]:9}" for name in FIGURES), calm)
    print(f"{'all':14}", *(f"{sum(figures[kind, name] for kind in [*JOBS, 'import']):9}" for name in FIGURES))
    print(f"Nothing was lost or doubled, in {time.monotonic() - began:.0f} s. Of the kills, some came under a tight "
          "budget or at a start. A refused job lacked memory, as it did undisturbed.")


if __name__ == "__main__":
    main()
