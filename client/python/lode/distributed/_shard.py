"""A shard's task. It runs the shard's pieces, and has Dask run some when workers are idle.

All pieces report to it. So if it is lost they count for nothing, and Dask runs the shard again; and if one of them is
lost, Dask runs that one again.
"""

import contextlib
import functools
import heapq
import time
from collections import Counter
from typing import Any

import distributed

from . import _consumers
from ._consumers import Consumer
from ._pieces import Load, Outcome, Piece, follow_up
from ._rounds import TOLERANCE
from ._worker import PAUSE_SECONDS, Parcel, ParcelAt, Search, Task, run_piece


class _Harvest:
    """What the pieces of a shard have found."""

    def __init__(self, search: Search, consumer: Consumer) -> None:
        self.values: list[Any] = []
        self.floor: float | None = None
        self._options = search.options
        self._turn = consumer.turn
        self._spent: Counter[str] = Counter()

    def add(self, outcome: Outcome) -> None:
        self.values += outcome.values
        top = self._options.get("top")
        if top and self._turn is not None and len(self.values) >= top:
            self.values = heapq.nsmallest(top, self.values, key=self._turn)
            worst = -self._turn(self.values[-1])[0]
            self.floor = worst - abs(worst) * TOLERANCE
        self._spent.update(outcome.spent)
        # The limits hold for the shard as a whole, which keeps no more than its top.
        for limit in ["timeout_seconds"] if top else outcome.spent:
            if 0 < (self._options.get(limit) or 0) < self._spent[limit]:
                raise _consumers.cut_short(limit.removesuffix("_seconds"))


def run_shard(parcel: Parcel, parcel_key: str, search: Search, index: int, consumer: Consumer) -> list[Any]:
    start = time.monotonic()
    harvest = _Harvest(search, consumer)
    run = functools.partial(run_piece, search=search, index=index, consume=consumer.take)

    def after(outcome: Outcome, own_tasks: int) -> list[Piece]:
        harvest.add(outcome)
        if not outcome.left:
            return []
        threads, tasks = _load()
        return follow_up(outcome, time.monotonic() - start, Load(threads, tasks - own_tasks), harvest.floor)

    # By this id, a worker that replaces a lost one takes over the job that is already running.
    pieces = [Piece(search.first_seconds, id=f"{search.id}-{index}")]
    task = Task()
    while len(pieces) == 1:
        if task.is_dropped():
            raise task.excuse()
        pieces = after(run(parcel, pieces[0]), own_tasks=1)
    if pieces:
        client = distributed.get_client()
        shared = ParcelAt(parcel.name, distributed.get_worker().address, parcel_key)
        distributed.secede()  # From here on it only waits, so its thread is free for a piece.
        pending: set[distributed.Future] = set()
        try:
            while pieces or pending:
                pending |= {client.submit(run, shared, piece, key=f"lode-piece-{piece.id}", priority=1)
                            for piece in pieces}
                done = _any_done(pending, task)
                pieces = after(done.result(), own_tasks=0)
                pending.remove(done)
                done.release()
        finally:
            for future in pending:
                future.release()
    return consumer.join(harvest.values)


def _any_done(pending: set[distributed.Future], task: Task) -> distributed.Future:
    while not task.is_dropped():
        with contextlib.suppress(distributed.TimeoutError):
            done, _ = distributed.wait(pending, PAUSE_SECONDS, return_when="FIRST_COMPLETED")
            return next(iter(done))
    raise task.excuse()


def _load() -> Load:
    def count(dask_scheduler: Any) -> tuple[int, int]:  # Sent by value, so the scheduler needs no Lode.
        workers = dask_scheduler.workers.values()
        running = sum(len(worker.processing) - len(worker.long_running) for worker in workers)
        return max(dask_scheduler.total_nthreads, 1), running + len(dask_scheduler.queued)

    return Load(*distributed.get_client().run_on_scheduler(count))
