#!/usr/bin/env python3
"""Holds `lode estimate` against the jobs themselves, on rows that are too heavy for it to count."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from rows import GAL, ROWS, SHARD_ROWS, TWITCH, VIS, Row, add_options, chosen_rows

HEAVY_ROWS = [
    *SHARD_ROWS,
    *(row for row in ROWS if row.name == "long-nci1-10%"),
    Row("itemsets-vis", f"itemsets {VIS} --min-frequency 3 --min-cohesion 0.3"),
    Row("itemsets-deep", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.35"),
    Row("subgraphs-mutag", "subgraphs {data}/molecules/MUTAG.gspan --min-support 3"),
    Row("subgraphs-citeseer", "subgraphs {data}/single/citeseer.clean.lg --min-support 20 --max-vertices 8"),
    Row("quantitative-gal", f"quantitative {GAL} --min-support 2 --max-edges 6"),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_options(parser)
    options = parser.parse_args()
    print(f"{'row':22}{'results':>14}{'foretold':>14}{'low':>14}{'high':>14}{'seconds':>9}{'foretold':>9}  basis")
    near, held = [], []
    with tempfile.TemporaryDirectory() as scratch:
        summary = Path(scratch) / "summary.json"
        for name, arguments in chosen_rows(HEAVY_ROWS, options, Path(scratch)):
            mined = subprocess.run([options.lode, "mine", *arguments, "--output", "count", "--summary", summary,
                                    "--timeout", str(options.limit)], capture_output=True)
            if mined.returncode != 0:
                print(f"{name:22}did not end within {options.limit} s")
                continue
            job = json.loads(summary.read_text())
            told: dict[str, Any] = {"results": 0, "high": 0, "seconds": 0} | json.loads(
                subprocess.check_output([options.lode, "estimate", *arguments, "--output", "jsonl"]))
            truth = job["result_count"]
            counts = "".join(f"{count:14,.0f}" for count in (truth, told["results"], told["low"], told["high"]))
            basis = told["basis"].split("_")[-1].lower()
            print(f"{name:22}{counts}{job['mining_seconds']:9.1f}{told['seconds']:9.1f}  {basis}", flush=True)
            if basis != "exact":
                near.append(truth / 3 <= told["results"] <= truth * 3)
                held.append(told["low"] <= truth <= told["high"])
    print(f"Of {len(near)} that were not counted, {sum(near)} are within three times, and {sum(held)} in the range.")


if __name__ == "__main__":
    main()
