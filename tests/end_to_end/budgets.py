#!/usr/bin/python3
"""Runs each reader and each kind of job under many memory budgets, from far too small to enough.

    budgets.py [--budgets N] [--scale X] [ROW]...

Each must give its right answer, or be refused with advice and leave nothing behind. The server must live, and its
peak stay within the budget and the margin of docs/server.md. LODE_BIN names the folder of the programs.
"""

import argparse
import collections
import json
import random
import re
import sys
import tempfile
from pathlib import Path

from programs import BIN, PATIENCE, ROOT, STRESS, Lode, Server

sys.path.append(str(ROOT / "tests" / "benchmarks"))
from imports import ROWS  # noqa: E402

LEAST, MOST = 1, 256  # Megabytes.
MARGIN = 150
IS_SANITIZED = b"libasan" in (BIN / "lode-server").read_bytes()  # It takes memory of its own, so no peak is judged.

JOBS = {
    "iss": "iss --dataset dense --min-items 1 --min-edges 30",
    "iss-published": "iss --dataset small --min-items 2 --min-edges 3 --method published",
    "iss-sets": "iss-sets --dataset dense --min-items 2 --min-edges 3 --min-subgraphs 4",
    "iss-sets-published": "iss-sets --dataset small --min-items 2 --min-edges 2 --method published",
    "itemsets": "itemsets --dataset sparse --top 20000 --max-size 2",
    "rules": "rules --dataset sparse --min-cohesion 0.1 --max-size 2 --top 20000",
    "shuffles": "iss --dataset dense --min-items 3 --min-edges 3 --shuffles 3 --max-frequency 3000",
    "short-list": "iss --dataset dense --min-items 2 --min-edges 2 --top 3000 --max-overlap 0.2",
    "lift": "itemsets --dataset sparse --top 20000 --max-size 2 --rank lift --shuffles 3",
    "collection": "subgraphs --dataset collection --min-support 200 --where",
    "closed": "subgraphs --dataset collection --min-support 200 --closed",
    "collection-published": "subgraphs --dataset collection --min-support 200 --method published",
    "classes": "subgraphs --dataset collection --class odd=1 --min-support 200 --shuffles 3000",
    "match": "--pattern-dataset collection --dataset few --counts",
    "single": "subgraphs --dataset numbers --min-support 3 --max-edges 2",
    "quantitative": "quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 2",
    "occurrences": "quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 1 --density occurrences",
}


def import_datasets(lode):
    for name, flags in [("dense", "--vertices 30000"), ("small", "--vertices 6000"),
                        ("sparse", "--vertices 20000 --edges 40000 --items 1000 --noise-items 1")]:
        lode(f"generate planted {name} {flags}")
        lode(f"import {name} {name}/edges.csv --items {name}/items.csv")
    lode("generate collection collection --graphs 4000 --edges 20 --vertex-labels 3")
    (lode.folder / "odd.csv").write_text("graph,odd\n" + "".join(f"{g},{g % 2}\n" for g in range(4000)))
    lode("import collection collection/graphs.lg --properties odd.csv")
    lode("generate collection few --graphs 200 --edges 20 --vertex-labels 3")
    lode("import few few/graphs.lg")
    lode("generate planted numbers --vertices 10000 --edges 40000")
    labels = random.Random(1)
    (lode.folder / "labels.csv").write_text("".join(f"v{v:04},{labels.randrange(30)}\n" for v in range(10000)))
    lode("import numbers numbers/edges.csv --labels labels.csv --derive degree,pagerank")


def peak_megabytes(server):
    """Since the last call."""
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    Path(f"/proc/{server.process.pid}/clear_refs").write_text("5")
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024 / 1e6


class Sweep:
    def __init__(self, lode, rows, scale):
        self.lode = lode
        self.imports, self.jobs = {}, {}
        for row in rows:
            if row in ROWS:
                (lode.folder / f"{row}-files").mkdir()
                write, size, _ = ROWS[row]
                self.imports[row] = write(lode.folder / f"{row}-files", int(size * scale))
        server = self.serve(10_000)
        if jobs := [row for row in rows if row not in ROWS]:
            import_datasets(lode)
        for row in jobs:
            self.jobs[row] = self.mine(server, row)
            assert self.jobs[row] > 0, row
        server.stop()
        self.refusals = collections.Counter()
        self.excess = collections.defaultdict(lambda: -MOST)

    def serve(self, budget):
        server = Server(self.lode.folder, flags=f"--memory {budget}MB")
        self.lode.env["LODE_SERVER"] = server.address
        return server

    def attempt(self, server, words):
        """What the command prints, or None if it is refused for want of memory."""
        process = self.lode.start(words)
        out, err = process.communicate(timeout=PATIENCE)
        assert server.process.poll() is None, f"{words} took the server down:\n{server.log.read_text()[-5000:]}"
        if process.returncode == 0:
            return out
        assert process.returncode == 1 and re.search("budget of .* --memory|a job may take", err), f"{words}: {err}"
        return None

    def mine(self, server, row):
        if id := self.attempt(server, f"{'match' if row == 'match' else 'mine'} {JOBS[row]} --detach --reconnect-for 0"):
            done = self.attempt(server, f"results {id} --offset 999999999 --reconnect-for 0")
            count = server.job(id.strip())["result_count"]
            self.lode(f"jobs delete {id}")
            return None if done is None else count

    def is_imported(self, server, row):
        written = self.imports[row]
        out = self.attempt(server, f"import it {' '.join(map(str, written.arguments))} --output jsonl")
        if out is None:
            assert "it" not in [dataset["name"] for dataset in server.call("Dataset/ListDatasets")["datasets"]]
            return False
        assert written.counts.items() <= json.loads(out).items(), row
        self.lode("datasets delete it")
        return True

    def is_mined(self, server, row):
        count = self.mine(server, row)
        assert count in (None, self.jobs[row]), row
        return count is not None

    def run(self, budget):
        """All rows on one server, so that each meets what the others have left."""
        server = self.serve(budget)
        try:
            for row in [*self.imports, *self.jobs]:
                is_done = self.is_imported(server, row) if row in self.imports else self.is_mined(server, row)
                self.refusals[row] += not is_done
                self.excess[row] = max(self.excess[row], peak_megabytes(server) - budget)
            if budget >= 8:
                self.lode(f"mine iss {STRESS.replace('examples', str(ROOT / 'examples'))}")
            assert server.stop() == 0, server.log.read_text()[-5000:]
        finally:
            server.kill()


def spread(count):
    return [round(LEAST * (MOST / LEAST) ** (step / (count - 1)), 2) for step in range(count)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--budgets", type=int, default=20, help=f"how many, from {LEAST} to {MOST} MB")
    parser.add_argument("--scale", type=float, default=1, help="of the files, against the benchmark's usual size")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join([*ROWS, *JOBS]))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sweep = Sweep(Lode(Path(folder)), arguments.rows or [*ROWS, *JOBS], arguments.scale)
        for budget in spread(arguments.budgets):
            sweep.run(budget)
    for row, excess in sweep.excess.items():
        print(f"{row:20}{sweep.refusals[row]:3} of {arguments.budgets} refused; peak - budget at most {excess:4.0f} MB")
    if not IS_SANITIZED and max(sweep.excess.values()) > MARGIN:
        sys.exit(f"the margin of {MARGIN} MB was passed")


if __name__ == "__main__":
    main()
