#!/usr/bin/env python3
"""Mines ISS sets on a large planted graph, from its files to the answer, and checks that against the files.

    large.py [--vertices N] [--folder FOLDER]

The default graph has 100 million edges. It needs 7 GB of disk, and 6 GB of memory.
A folder keeps the files for the next run.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import execute
from serving import ROOT

# The defaults of `lode generate planted`.
VERTICES_FOR_SET, NOISE_ITEMS, SET_ITEMS, SET_SUBGRAPHS = 1500, 17, 10, 5
THRESHOLDS = ["--min-items", 5, "--min-edges", 7, "--min-subgraphs", 4]


def planted_vertices(items: Path) -> set[str]:
    """Those that hold more than the noise."""
    script = f"cut -d, -f1 | uniq -c | awk '$1 > {NOISE_ITEMS} {{ print $2 }}'"
    with items.open("rb") as file:
        return set(subprocess.check_output(script, shell=True, stdin=file, text=True).split())


def whole_sets(answer: Path) -> list[set[str]]:
    """The vertices of each result that is as large as a planted set."""
    with answer.open() as file:
        return [{vertex for subgraph in found["subgraphs"] for vertex in subgraph["vertices"]}
                for found in map(json.loads, file)
                if len(found["items"]) >= SET_ITEMS and len(found["subgraphs"]) >= SET_SUBGRAPHS]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--lode", type=Path, default=ROOT / "build" / "bin" / "lode")
    parser.add_argument("--vertices", type=int, default=10_000_000, help="with ten edges for each")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--folder", type=Path)
    options = parser.parse_args()
    os.environ.pop("LODE_SERVER", None)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        made = (options.folder or scratch) / f"planted-{options.vertices}"
        if not made.exists():
            subprocess.run([options.lode, "generate", "planted", "--vertices", str(options.vertices), made], check=True)
        edges, items, answer, summary = made / "edges.csv", made / "items.csv", scratch / "answer", scratch / "summary"
        run = execute(["sh", "-c", 'exec "$@" > "$0"', answer, options.lode, "mine", "iss-sets", edges,
                       "--items", items, *THRESHOLDS, "--threads", options.threads, "--output", "jsonl",
                       "--summary", summary], limit=3600)
        job = json.loads(summary.read_text())
        sizes = " and ".join(f"{os.path.getsize(file):,}" for file in (edges, items))
        print(f"files of {sizes} bytes: {job['result_count']:,} results "
              f"in {run.wall_seconds:.1f} s, of which mining {job['mining_seconds']:.1f}; {run.megabytes:,.0f} MB",
              flush=True)
        found, planted = whole_sets(answer), planted_vertices(items)
    missed = planted.difference(*found)
    sets = options.vertices // VERTICES_FOR_SET
    print(f"{len(found):,} whole sets for {sets:,} planted; they miss {len(missed):,} of {len(planted):,} vertices")
    return 0 if len(found) >= sets and not missed and not run.stopped else 1


if __name__ == "__main__":
    sys.exit(main())
