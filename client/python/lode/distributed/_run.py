"""What runs where the user is: it cuts a job into tasks, and leaves their scheduling to Dask."""

import dataclasses
import functools
import uuid
import warnings
from collections.abc import Callable, Generator, Mapping
from pathlib import Path
from typing import Any

import dask.bag
import distributed

from .. import FailedPreconditionError, ImportOptions, InvalidArgumentError, JobOptions, Result
from .._access import FilePath
from .._api import check_keywords, describe, keywords_of
from .._errors import warn
from .._options import KINDS, job_request
from .._progress import progress_bar
from .._upload import upload_of
from . import _consumers
from ._worker import Consumer, Parcel, Search, run_shard, survey

JOB_OPTIONS = [name for name in JobOptions.__annotations__ if name not in ("shard", "count_only", "request_id")]
_IMPORT_OPTIONS = ["items", "attributes", "labels", "edge_labels", "properties", *ImportOptions.__annotations__]
# A match needs patterns that one server has.
MINING_KINDS = [kind for kind in KINDS if kind != "match"]
_SHARDS_PER_WORKER = 8
_USUAL_SHARDS = 64
_MAX_SHARDS = 1_000_000


class Run:
    """Making one sends the dataset to the cluster, and has one server read it."""

    def __init__(self, kind: str, graph: object, shards: int | None, client: distributed.Client | None,
                 options: Mapping[str, Any]) -> None:
        kind = kind.replace("-", "_")
        for_job = _job_options(kind, options)
        if shards is not None and not (isinstance(shards, int) and 1 <= shards <= _MAX_SHARDS):
            raise InvalidArgumentError(f"`shards` must be from 1 to {_MAX_SHARDS:,}, and not {shards!r}")
        self._client = client or _current_client()
        upload = upload_of(graph, **{name: options[name] for name in options.keys() - for_job.keys()})
        parcel = Parcel(upload)
        with warnings.catch_warnings():
            # Dask advises scattering, but scattered data is lost with its worker. The scheduler keeps a task.
            warnings.filterwarnings("ignore", "Large object|Sending large graph")
            self._parcel = self._client.submit(_hold, parcel, pure=False)
        version, dataset = self._client.submit(survey, self._parcel, pure=False).result()
        warn([*upload.warnings, *dataset.warnings])
        shards = shards or max(_USUAL_SHARDS, _SHARDS_PER_WORKER * len(self._client.nthreads()))
        self._search = Search(uuid.uuid4().hex, kind, for_job, shards, version)
        self._top: int | None = for_job.get("top")

    def bag(self) -> dask.bag.Bag:
        results = self._tasks(self._search, lambda index: _consumers.collect)
        return results.topk(self._top, key=_score) if self._top else results

    def partitions(self, progress: bool | None) -> Generator[list[Result], None, None]:
        """Fetches the results, one shard at a time."""
        return self._finished(self.bag(), progress)

    def count(self, progress: bool | None) -> int:
        search = dataclasses.replace(self._search, options={**self._search.options, "count_only": True})
        total: int = sum(count for count, in self._finished(self._tasks(search, lambda _: _consumers.count), progress))
        return min(total, self._top or total)

    def write(self, where: FilePath, progress: bool | None) -> int:
        folder = Path(where).expanduser().absolute()
        folder.mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()):
            raise InvalidArgumentError(f"{folder} is not empty, and its files would mix with the results")

        def writer(index: int) -> Consumer:
            return functools.partial(_consumers.write, folder / f"shard-{index:06}.jsonl")

        if self._top:
            best, = self.partitions(progress)
            total = _consumers.write_lines(folder / "top.jsonl", best)
        else:
            total = sum(count for count, in self._finished(self._tasks(self._search, writer), progress))
            if len(list(folder.glob("shard-*.jsonl"))) != self._search.shards:
                raise FailedPreconditionError(f"some files are not in {folder}; it must be one that all machines share")
        for draft in folder.glob(f".*{_consumers.UNFINISHED}"):  # Of workers that were lost.
            draft.unlink(missing_ok=True)
        (folder / "_SUCCESS").touch()
        return total

    def _tasks(self, search: Search, consumer_of: Callable[[int], Consumer]) -> dask.bag.Bag:
        # As one large group with one input, the tasks wait at the scheduler for whichever worker is free.
        name = f"lode-shard-{search.id}"
        tasks = {(name, index): (functools.partial(run_shard, search=search, index=index, consume=consumer_of(index)),
                                 self._parcel) for index in range(search.shards)}
        return dask.bag.Bag(tasks, name, search.shards)

    def _finished(self, bag: dask.bag.Bag, progress: bool | None) -> Generator[list[Any], None, None]:
        """Yields each partition once, as it is done. Leaving early stops the others."""
        pending = set(distributed.futures_of(self._client.persist(bag)))
        try:
            with progress_bar(self._search.kind, progress) as show:
                for done, future in enumerate(distributed.as_completed(pending, loop=self._client.loop), 1):
                    yield future.result()
                    pending.remove(future)
                    future.release()
                    show(done / bag.npartitions, f"{done} of {bag.npartitions} parts")
        finally:
            for future in pending:
                future.release()


def _job_options(kind: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Checks all keywords, and returns those that are not the import's."""
    if kind not in MINING_KINDS:
        raise InvalidArgumentError(f"`kind` must be one of {', '.join(MINING_KINDS)}, and not {kind!r}")
    thresholds = keywords_of(describe("JobSpec").fields_by_name[kind].message_type)
    check_keywords(options, [*thresholds, *JOB_OPTIONS, *_IMPORT_OPTIONS])
    parameters = {name: value for name, value in options.items() if name in thresholds}
    common = {name: value for name, value in options.items() if name in JOB_OPTIONS and value is not None}
    job_request("", kind, parameters, common)
    _refuse_what_needs_all(parameters | common)
    return parameters | common


def _refuse_what_needs_all(options: Mapping[str, Any]) -> None:
    asked = [f"`{name}`" for name in ("alpha", "shuffles", "max_overlap") if options.get(name) is not None]
    if options.get("rank") == "lift":
        asked.append("`rank` lift")
    if options.get("class_") and options.get("min_support") is None and not options.get("top"):
        asked.append("`class` with neither `min_support` nor `top`")
    if asked:
        raise InvalidArgumentError(f"{asked[0]} needs all of a job's results in one place, and a shard has only its "
                                   "own; run this job on one server")


def _current_client() -> distributed.Client:
    try:
        return distributed.Client.current()
    except ValueError:
        raise FailedPreconditionError("there is no Dask client: make a distributed.Client first") from None


def _hold(parcel: Parcel) -> Parcel:
    return parcel


def _score(result: Result) -> float:
    return result.score
