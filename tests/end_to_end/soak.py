#!/usr/bin/python3
"""Kills a server at seeded moments while it mines each kind of job, and checks that nothing is lost or doubled.

    soak.py [--kills N] [--seed N]

LODE_BIN names the folder of the programs.
"""

import argparse
import collections
import itertools
import json
import random
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from programs import PATIENCE, Lode, Server

# A job's third crash fails it.
MOST_KILLS = 2

JOBS = {
    "iss": "iss --dataset dense --min-items 2 --min-edges 7",
    "iss-sets": "iss-sets --dataset dense --min-items 2 --min-edges 3 --min-subgraphs 4",
    "itemsets": "itemsets --dataset sparse --min-cohesion 0.195 --max-size 5",
    "rules": "rules --dataset sparse --min-cohesion 0.18 --min-confidence 0.205 --max-size 4",
    "collection": "subgraphs --dataset collection --min-support 50",
    "single": "subgraphs --dataset numbers --min-support 20 --max-edges 5",
    "quantitative": "quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 5",
    "top": "itemsets --dataset sparse --min-cohesion 0.18 --max-size 4 --top 50000",
}


def import_datasets(lode):
    for name, flags in [("dense", "--vertices 60000"),
                        ("sparse", "--vertices 30000 --edges 60000 --items 300 --noise-items 1")]:
        lode(f"generate planted {name} {flags}")
        lode(f"import {name} {name}/edges.csv --items {name}/items.csv")
    lode("generate collection collection --graphs 4000 --edges 20 --vertex-labels 3")
    lode("import collection collection/graphs.lg")
    lode("generate planted numbers --vertices 1000 --edges 2500")
    labels = random.Random(1)
    (lode.folder / "labels.csv").write_text("".join(f"v{v:03},{labels.choice('ABCD')}\n" for v in range(1000)))
    lode("import numbers numbers/edges.csv --labels labels.csv --derive degree,pagerank")


def essence(kind, lines):
    """What all runs of a job share. Ties for the last place of a top fall either way."""
    return [json.loads(line)["cohesion"] for line in lines] if kind == "top" else sorted(lines)


class Soak:
    def __init__(self, lode, server, seed):
        self.lode = lode
        self.server = server
        self.random = random.Random(seed)
        self.calm = {}
        import_datasets(lode)

    def undisturbed(self, kind):
        """A job's lines, and how long it takes."""
        if kind not in self.calm:
            id = self.submit(kind)
            self.calm[kind] = self.lines(id), self.server.job(id)["mining_seconds"]
        return self.calm[kind]

    def submit(self, kind):
        return self.lode(f"mine {JOBS[kind]} --detach").stdout.strip()

    def lines(self, id):
        return self.lode(f"results {id} --output jsonl").stdout.splitlines()

    def round(self, kind):
        """Returns the number of kills that met the job unfinished."""
        expected, seconds = self.undisturbed(kind)
        id = self.submit(kind)
        with tempfile.TemporaryFile("w+") as followed:
            follower = self.lode.start(f"results {id} --output jsonl", stdout=followed, stderr=subprocess.DEVNULL)
            kills = self.disturb(id, seconds)
            lines = self.lines(id)
            assert len(expected) > 100
            assert len(set(lines)) == len(lines) and essence(kind, lines) == essence(kind, expected)
            # It read some before each kill, so their offsets have held. It fails only if it never reached the server.
            code = follower.wait(PATIENCE)
            followed.seek(0)
            assert followed.read().splitlines() == (lines if code == 0 else [])
        self.lode(f"jobs delete {id}")
        return kills

    def disturb(self, id, seconds):
        kills = 0
        for _ in range(MOST_KILLS):
            time.sleep(self.random.uniform(0, seconds * 0.5))
            if self.random.random() < 0.5:
                self.bring_on_a_checkpoint()
            acknowledged = self.server.job(id)
            self.server.kill()
            self.server.start()
            assert self.server.job(id)["result_count"] >= acknowledged["result_count"]
            kills += "end_time" not in acknowledged
        return kills

    def bring_on_a_checkpoint(self):
        """A job saves one each second, and these jobs are shorter."""
        self.server.process.send_signal(signal.SIGSTOP)
        time.sleep(1)
        self.server.process.send_signal(signal.SIGCONT)
        time.sleep(self.random.uniform(0, 0.05))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=100, help="of unfinished jobs")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        lode = Lode(Path(folder))
        server = Server(Path(folder))
        lode.env["LODE_SERVER"] = server.address
        try:
            soak = Soak(lode, server, arguments.seed)
            kills = collections.Counter()
            for kind in itertools.takewhile(lambda _: kills.total() < arguments.kills, itertools.cycle(JOBS)):
                kills[kind] += soak.round(kind)
        finally:
            lode.kill_all()
            server.kill()
    for kind, (lines, seconds) in soak.calm.items():
        print(f"{kind:14}{kills[kind]:4} kills{len(lines):9} results{seconds:7.2f} s")


if __name__ == "__main__":
    main()
