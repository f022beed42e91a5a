"""What a worker can do with the results of a shard. Each function returns a partition of a bag."""

import array
import os
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from .. import FailedPreconditionError, Job, ResourceExhaustedError, Result
from .._job import _RESULTS
from .._records import record_of
from ._rounds import Covered

UNFINISHED = ".unfinished"


def collect(job: Job[Result]) -> list[Result]:
    return list(_all_results(job))


def collect_with_covers(job: Job[Result]) -> list[Covered]:
    field, record = _RESULTS[job.kind]
    job.wait()
    _check_whole(job)
    return [(record_of(record, getattr(message, field)), array.array("I", message.cover.members))
            for message in job._stream(0, None)]


def totals(job: Job[Result]) -> list[bytes]:
    job.wait()
    _check_whole(job)
    return [job._latest.totals.SerializeToString()]


def count(job: Job[Result]) -> list[int]:
    status = job.wait()
    _check_whole(job)
    return [status.result_count]


def write(path: Path, job: Job[Result]) -> list[int]:
    if not path.parent.is_dir():
        raise FailedPreconditionError(f"a worker has no folder {path.parent}; it must be one that all machines share")
    return [write_lines(path, _all_results(job))]


def write_lines(path: Path, results: Iterable[Result]) -> int:
    """All or nothing, so that a shard which runs twice is there once."""
    draft = path.with_name(f".{uuid.uuid4().hex}{UNFINISHED}")
    written = 0
    try:
        with draft.open("w", encoding="utf-8") as file:
            for written, result in enumerate(results, 1):
                file.write(result.to_json() + "\n")
            file.flush()
            os.fsync(file.fileno())  # Dask will not run the shard again if this machine is lost later.
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return written


def _all_results(job: Job[Result]) -> Iterator[Result]:
    yield from job
    _check_whole(job)


def _check_whole(job: Job[Result]) -> None:
    if limit := job.status().limit:
        raise ResourceExhaustedError(f"a shard was cut short by its {limit}: raise that limit, or use more shards")
