#!/usr/bin/env python3
"""Replays a job on many machines, and checks that the counts of its pieces add up to the job's.

    shards.py [--data FOLDER] [--machines N] [--task-cost SECONDS] [ROW-PREFIX]...

Each piece is really run and timed, on one thread of a local server, from its first call to its last. A simulated clock
says when each machine is free, and lode.distributed's own rule divides what a piece hands back. Each task also holds
its machine for --task-cost, which stands for Dask and the network. The dataset is on each machine already.

"total" is the time of all tasks over that of the whole job on one thread.
"""

import argparse
import heapq
import itertools
import sys
import tempfile
import time
import warnings
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rows import SHARD_ROWS, add_options, chosen_rows
from serving import ROOT, serve

sys.path.insert(0, str(ROOT / "client" / "python"))
import lode  # noqa: E402
from lode._api import new  # noqa: E402
from lode.distributed.__main__ import parser_of_jobs  # noqa: E402
from lode.distributed._pieces import FIRST_SECONDS, Load, Outcome, Piece, follow_up  # noqa: E402
from lode.distributed._run import parameters_of  # noqa: E402

LAYOUT = "{:24}{:>16}{:>10}{:>8}{:>8}{:>10}"

Run = Callable[[int, int, Piece], tuple[Outcome, float]]  # From a shard's index and count, to seconds too.


@dataclass
class Replay:
    results: int = 0
    tasks: int = 0
    total_seconds: float = 0
    seconds: float = 0


def runner(client: lode.Client, arguments: list[str]) -> Run:
    given: dict[str, Any] = vars(parser_of_jobs().parse_args(arguments))
    kind = given["kind"].replace("-", "_")
    reading = {name: given[name] for name in ["items", *lode.ImportOptions.__annotations__] if name in given}
    dataset = client.import_dataset(given["graph"], **reading)
    thresholds = {name: given[name] for name in parameters_of(kind) if name in given}

    def run(index: int, count: int, piece: Piece) -> tuple[Outcome, float]:
        shard = new("Shard", index=index, count=count)
        piece.fill(shard)
        start = time.monotonic()
        job = getattr(dataset, kind)(**thresholds, shard=shard, count_only=True, threads=1)
        found = job.wait().result_count
        job.delete()
        seconds = time.monotonic() - start
        return Outcome.of(piece, job._latest, [found], seconds), seconds

    return run


def replay(run: Run, machines: int, task_cost: float) -> Replay:
    """With one shard for each machine."""
    story = Replay()
    waiting = deque((index, Piece(FIRST_SECONDS)) for index in range(machines))
    running: list[tuple[float, int, int, Outcome]] = []
    order = itertools.count()
    while waiting or running:
        while waiting and len(running) < machines:
            index, piece = waiting.popleft()
            outcome, seconds = run(index, machines, piece)
            story.tasks += 1
            story.total_seconds += seconds + task_cost
            heapq.heappush(running, (story.seconds + seconds + task_cost, next(order), index, outcome))
        story.seconds, _, index, outcome = heapq.heappop(running)
        story.results += sum(outcome.values)
        load = Load(machines, len(running) + len(waiting))
        waiting.extend((index, piece) for piece in follow_up(outcome, story.seconds, load))
    return story


def measure(client: lode.Client, options: argparse.Namespace, row: str, arguments: list[str]) -> bool:
    run = runner(client, arguments)
    run(0, 1000, Piece(FIRST_SECONDS))  # Loads the graph, and stores the distances.
    whole, seconds = run(0, 1, Piece(0))
    story = replay(run, options.machines, options.task_cost)
    agree = [story.results] == whole.values
    print(LAYOUT.format(row, f"{whole.values[0]:,}", f"{seconds:.1f}", story.tasks,
                        f"{story.total_seconds / seconds:.2f}", f"{seconds / story.seconds:.1f}")
          + ("" if agree else "  DIFFERS"), flush=True)
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_options(parser)
    parser.add_argument("--machines", type=int, default=64)
    parser.add_argument("--task-cost", type=float, default=0.01, metavar="SECONDS")
    options = parser.parse_args()
    warnings.simplefilter("ignore", lode.LodeWarning)
    print(LAYOUT.format("row", "results", "seconds", "tasks", "total", "speed-up"))
    with tempfile.TemporaryDirectory() as scratch, serve(options.lode.parent) as server:
        with lode.Client(server.address, progress=False) as client:
            agreements = [measure(client, options, *row) for row in chosen_rows(SHARD_ROWS, options, Path(scratch))]
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main())
