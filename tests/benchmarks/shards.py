#!/usr/bin/env python3
"""Measures how evenly a job divides into shards, and checks that their counts add up to the job's.

    shards.py [--data FOLDER] [--shards N] [ROW-PREFIX]...

The whole job and then each shard runs on one thread of a private server. "total" and "longest" are the shards'
seconds over the whole job's. "on N" is the speed-up that N such machines would give, if each took the next shard
whenever it was free. It leaves out sending the dataset and the results.
"""

import argparse
import heapq
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from measure import Measurement, run_lode
from rows import SHARD_ROWS, add_options, chosen_rows

MACHINES = (8, 64)
LAYOUT = "{:28}{:>14}{:>10}{:>8}{:>9}" + "{:>8}" * len(MACHINES)


def finish_time(seconds: Sequence[float], machines: int) -> float:
    free_at = [0.0] * machines
    for shard in seconds:
        heapq.heapreplace(free_at, free_at[0] + shard)
    return max(free_at)


def measure(options: argparse.Namespace, row: str, arguments: list[str]) -> bool:
    def run(*flags: str) -> Measurement:
        found = run_lode(options.lode, [*arguments, "--output", "count", "--threads", 1, *flags], options.limit)
        if found.count is None:
            raise SystemExit(f"{row} was stopped; raise --limit")
        return found

    whole = run()
    shards = [run("--shard", f"{index}/{options.shards}") for index in range(options.shards)]
    seconds = [shard.seconds for shard in shards]
    agree = sum(shard.count or 0 for shard in shards) == whole.count
    print(LAYOUT.format(row, f"{whole.count:,}", f"{whole.seconds:.1f}", f"{sum(seconds) / whole.seconds:.2f}",
                        f"{max(seconds) / whole.seconds:.3f}",
                        *(f"{whole.seconds / finish_time(seconds, n):.1f}" for n in MACHINES))
          + ("" if agree else "  DIFFERS"), flush=True)
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_options(parser)
    parser.add_argument("--shards", type=int, default=64)
    options = parser.parse_args()
    os.environ.pop("LODE_SERVER", None)
    print(LAYOUT.format("row", "results", "seconds", "total", "longest", *(f"on {n}" for n in MACHINES)))
    with tempfile.TemporaryDirectory() as scratch:
        agreements = [measure(options, *row) for row in chosen_rows(SHARD_ROWS, options, Path(scratch))]
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main())
