#!/usr/bin/env python3
"""Sets surprise, shuffles and a focus beside the plain job, on one thread.

The two jobs of a row take turns on one server, and the median of their ratios counts.
"""

import argparse
import json
import statistics
from pathlib import Path

from serving import ROOT, Server, serve

SHUFFLES = 4
ALL = "--top 100000"  # A top of all results makes each of them, which a plain count does not.
JOBS = {"symatlas": ("items.csv", ""), "twitch": ("items.csv", "--min-items 3 --min-edges 5"),
        "yeast": ("go.csv", "--min-items 2 --min-edges 2")}
# The median gene by its items, and the one with most.
GENES = (5312, 1890)


def seconds(server: Server, job: str) -> float:
    printed = server.lode(*f"mine iss {job} --threads 1 --output count --summary /dev/stdout".split())
    return float(json.loads(printed.splitlines()[-1])["mining_seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=ROOT / "build" / "bin")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data", help="the real data")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    with serve(options.bin) as server:
        for name, (items, thresholds) in JOBS.items():
            server.lode("import", name, options.data / name / "edges.csv", "--items", options.data / name / items)
            job = f"--dataset {name} {thresholds}"

            def ratio(plain: str, more: str) -> float:
                return statistics.median(seconds(server, f"{job} {plain} {more}") / seconds(server, f"{job} {plain}")
                                         for _ in range(options.repeats))

            print(f"{name}: surprise over size {ratio(ALL, '--rank surprise'):.2f}, "
                  f"or in a top of 20 {ratio('--top 20', '--rank surprise'):.2f}; "
                  f"a shuffle over the count {(ratio('', f'--shuffles {SHUFFLES}') - 1) / SHUFFLES:.2f}", flush=True)
            for gene in GENES if name == "symatlas" else ():
                print(f"{name}: the count over a focus on {gene} {1 / ratio('', f'--with-vertex {gene}'):.0f}")


if __name__ == "__main__":
    main()
