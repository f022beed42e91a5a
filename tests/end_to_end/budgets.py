#!/usr/bin/python3
"""Runs each reader and each kind of job under many memory budgets, from far too small to enough.

    budgets.py [--budgets N] [--most MB] [--scale X] [ROW]...

Each must give its right answer, or be refused with advice and leave nothing behind. The server must live, and its
peak stay within the budget and the margin of docs/server.md. LODE_BIN names the folder of the programs.
"""

import argparse
import collections
import json
import math
import re
import sys
import tempfile
from pathlib import Path

from programs import BIN, PATIENCE, ROOT, STRESS, Lode, Server
from synthetic import write_assay, write_labels

sys.path.append(str(ROOT / "tests" / "benchmarks"))
from imports import ROWS  # noqa: E402

LEAST = 1  # Megabytes, as are the others.
MARGIN = 150
IS_SANITIZED = b"libasan" in (BIN / "lode-server").read_bytes()  # It takes memory of its own, so no peak is judged.

JOBS = {
    "iss": "mine iss --dataset dense --min-items 1 --min-edges 30",
    "iss-published": "mine iss --dataset small --min-items 2 --min-edges 3 --method published",
    "iss-sets": "mine iss-sets --dataset dense --min-items 2 --min-edges 3 --min-subgraphs 4",
    "iss-sets-published": "mine iss-sets --dataset small --min-items 3 --min-edges 2 --method published",
    "itemsets": "mine itemsets --dataset sparse --top 20000 --max-size 2",
    "rules": "mine rules --dataset sparse --min-cohesion 0.1 --max-size 2 --top 20000",
    "shuffles": "mine iss --dataset small --min-items 2 --min-edges 3 --shuffles 3",
    "short-list": "mine iss --dataset small --min-items 2 --min-edges 2 --top 2000 --max-overlap 0.2",
    "lift": "mine itemsets --dataset sparse --top 20000 --max-size 2 --rank lift --shuffles 3",
    "collection": "mine subgraphs --dataset collection --min-support 1600 --where",
    "closed": "mine subgraphs --dataset collection --min-support 200 --closed",
    "collection-published": "mine subgraphs --dataset collection --min-support 800 --method published",
    "whole-rings": "mine subgraphs --dataset assay --min-support 5 --whole-rings --closed",
    "classes": "mine subgraphs --dataset assay --class active=1 --min-support 600 --shuffles 1000",
    "class-list": "mine subgraphs --dataset assay --class active=1 --alpha 0.05 --max-edges 7 --top 20 "
                  "--max-overlap 0.3",
    "match": "match --pattern-dataset collection --dataset few --counts",
    "match-job": "match --job 1 --dataset few",
    "single": "mine subgraphs --dataset numbers --min-support 3 --max-edges 2",
    "directed": "mine subgraphs --dataset arrows --min-support 3 --max-edges 2",
    "quantitative": "mine quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 2",
    "occurrences": "mine quantitative --dataset numbers --min-support 20 --delta 0.02 --max-edges 1 "
                   "--density occurrences",
}
# A top has as many results if it has lost some, but its last one is then worse.
SCORES = {"itemsets": "cohesion", "rules": "confidence", "short-list": "edge_count", "lift": "lift",
          "class-list": "log10_p_value"}
ESTIMATES = {f"estimate-{row}": row for row in ("iss", "closed")}
ALL = [*ROWS, *JOBS, *ESTIMATES]


def import_datasets(lode):
    for name, flags in [("dense", "--vertices 30000"), ("small", "--vertices 6000"),
                        ("sparse", "--vertices 20000 --edges 40000 --items 1000 --noise-items 1")]:
        lode(f"generate planted {name} {flags}")
        lode(f"import {name} {name}/edges.csv --items {name}/items.csv")
    lode("generate collection collection --graphs 4000 --edges 20 --vertex-labels 3")
    lode("import collection collection/graphs.lg")
    lode("mine subgraphs --dataset collection --min-support 300 --output csv")  # Job 1.
    write_assay(lode.folder / "assay.csv", 2000)
    lode("import assay assay.csv")
    lode("generate collection few --graphs 200 --edges 20 --vertex-labels 3")
    lode("import few few/graphs.lg")
    lode("generate planted numbers --vertices 10000 --edges 40000")
    write_labels(lode.folder / "labels.csv", 10000, kinds=30)
    lode("import numbers numbers/edges.csv --labels labels.csv --derive degree,pagerank")
    lode("import arrows numbers/edges.csv --labels labels.csv --directed")


def peak_megabytes(server):
    """Since the last call."""
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    Path(f"/proc/{server.process.pid}/clear_refs").write_text("5")
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024 / 1e6


class Sweep:
    def __init__(self, lode, rows, scale):
        self.lode = lode
        self.rows = rows
        self.imports = {}
        for row in rows:
            if row in ROWS:
                (lode.folder / f"{row}-files").mkdir()
                write, size, _ = ROWS[row]
                self.imports[row] = write(lode.folder / f"{row}-files", int(size * scale))
        server = self.serve(10_000)
        try:
            if jobs := {ESTIMATES.get(row, row) for row in rows if row not in ROWS}:
                import_datasets(lode)
            self.answers = {row: self.mine(server, row) for row in jobs}
        finally:
            server.stop()
        assert all(count > 0 for count, _ in self.answers.values()), self.answers
        self.refusals = collections.Counter()
        self.excess = collections.defaultdict(lambda: -math.inf)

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
        assert process.returncode in (1, 2) and re.search("budget of .* --memory|a job may take", err), (words, err)
        return None

    def mine(self, server, row):
        """The number of results, and the last score of a top. None if it is refused."""
        if not (id := self.attempt(server, f"{JOBS[row]} --detach --reconnect-for 0")):
            return None
        answer = None
        if self.attempt(server, f"results {id} --offset 999999999 --reconnect-for 0") is not None:
            count = server.job(id.strip())["result_count"]
            answer = count, row in SCORES and self.lode.rows(f"results {id} --offset {count - 1}")[0][SCORES[row]]
        self.lode(f"jobs delete {id}")
        return answer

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
        answer = self.mine(server, row)
        assert answer in (None, self.answers[row]), row
        return answer is not None

    def is_estimated(self, server, row):
        job = ESTIMATES[row]
        if out := self.attempt(server, f"estimate {JOBS[job].removeprefix('mine')} --output jsonl"):
            estimate = json.loads(out)
            assert estimate["basis"] != "ESTIMATE_BASIS_EXACT" or estimate["results"] == self.answers[job][0], row
        return out is not None

    def run(self, budget):
        """All rows on one server, so that each meets what the others have left."""
        server = self.serve(budget)
        try:
            for row in self.rows:
                is_done = self.is_imported if row in ROWS else self.is_mined if row in JOBS else self.is_estimated
                self.refusals[row] += not is_done(server, row)
                self.excess[row] = max(self.excess[row], peak_megabytes(server) - budget)
            if budget >= 8:
                self.lode(f"mine iss {STRESS.replace('examples', str(ROOT / 'examples'))}")
            assert server.stop() == 0, server.log.read_text()[-5000:]
        finally:
            server.kill()


def spread(count, most):
    return [round(LEAST * (most / LEAST) ** (step / (count - 1)), 2) for step in range(count)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--budgets", type=int, default=20, help=f"how many, from {LEAST} MB up")
    parser.add_argument("--most", type=float, default=256, help="the highest budget, in MB")
    parser.add_argument("--scale", type=float, default=1, help="of the files, against the benchmark's usual size")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ALL))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sweep = Sweep(Lode(Path(folder)), arguments.rows or ALL, arguments.scale)
        for budget in spread(arguments.budgets, arguments.most):
            sweep.run(budget)
    for row, excess in sweep.excess.items():
        print(f"{row:20}{sweep.refusals[row]:3} of {arguments.budgets} refused; peak - budget at most {excess:4.0f} MB")
    if not IS_SANITIZED and max(sweep.excess.values()) > MARGIN:
        sys.exit(f"the margin of {MARGIN} MB was passed")


if __name__ == "__main__":
    main()
