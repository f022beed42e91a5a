"""What a worker can do with the results of a shard, which become a partition of a bag."""

import array
import functools
import os
import shutil
import uuid
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import FailedPreconditionError, Job, JobStatus, ResourceExhaustedError, Result
from .._job import _RESULTS
from .._records import record_of
from ._rounds import Covered, turn_of

UNFINISHED = ".unfinished"


@dataclass(frozen=True)
class Consumer:
    take: Callable[[Job[Result]], list[Any]]  # From a piece. It may be called again from the start.
    join: Callable[[list[Any]], list[Any]] = list  # What was taken from all pieces.
    turn: Callable[[Any], tuple[Any, ...]] | None = None  # Puts a top in order, starting with minus the score.


def cut_short(limit: str) -> ResourceExhaustedError:
    return ResourceExhaustedError(f"a shard was cut short by its {limit}: raise that limit, or use more shards")


def write_lines(path: Path, results: Iterable[Result]) -> int:
    """All or nothing."""
    draft, written = _draft(path.parent, results)
    draft.replace(path)
    return written


def _whole(status: JobStatus) -> JobStatus:
    if status.limit:
        raise cut_short(status.limit)
    return status


def _all_results(job: Job[Result]) -> Iterator[Result]:
    yield from job
    _whole(job.status())


def _collect(job: Job[Result]) -> list[Result]:
    return list(_all_results(job))


def _collect_with_covers(job: Job[Result]) -> list[Covered]:
    field, record = _RESULTS[job.kind]
    _whole(job.wait())
    return [(record_of(record, getattr(message, field)), array.array("I", message.cover.members))
            for message in job._stream(0, None)]


def _count(job: Job[Result]) -> list[int]:
    return [_whole(job.wait()).result_count]


def _totals(job: Job[Result]) -> list[bytes]:
    _whole(job.wait())
    return [job._latest.totals.SerializeToString()]


def _draft(folder: Path, results: Iterable[Result]) -> tuple[Path, int]:
    if not folder.is_dir():
        raise FailedPreconditionError(f"a worker has no folder {folder}; it must be one that all machines share")
    draft = folder / f".{uuid.uuid4().hex}{UNFINISHED}"
    written = 0
    try:
        with draft.open("w", encoding="utf-8") as file:
            for written, result in enumerate(results, 1):
                file.write(result.to_json() + "\n")
            file.flush()
            os.fsync(file.fileno())  # Dask will not run it again if this machine is lost later.
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    return draft, written


def _write(folder: Path, job: Job[Result]) -> list[tuple[Path, int]]:
    return [_draft(folder, _all_results(job))]


def _join_drafts(path: Path, drafts: list[tuple[Path, int]]) -> list[int]:
    """All or nothing, so that a shard which runs twice is there once."""
    first, *others = (draft for draft, _ in drafts)
    with first.open("ab") as whole:
        for draft in others:
            if not draft.exists():
                raise FailedPreconditionError(f"a file is not in {path.parent}; it must be one that all machines share")
            with draft.open("rb") as part:
                shutil.copyfileobj(part, whole)
            draft.unlink()
        whole.flush()
        os.fsync(whole.fileno())
    first.replace(path)
    return [sum(written for _, written in drafts)]


def _by_score(result: Result) -> tuple[float]:
    return (-result.score,)


RESULTS = Consumer(_collect, turn=_by_score)
COVERED = Consumer(_collect_with_covers, turn=turn_of)
COUNTS = Consumer(_count)
TOTALS = Consumer(_totals)


def writer(path: Path) -> Consumer:
    return Consumer(functools.partial(_write, path.parent), functools.partial(_join_drafts, path))
