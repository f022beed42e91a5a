"""What runs where the user is: it cuts a job into tasks, and leaves their scheduling to Dask."""

import dataclasses
import functools
import os
import uuid
import warnings
from collections.abc import Callable, Generator, Iterable, Mapping
from pathlib import Path
from typing import Any

import dask.bag
import distributed

from .. import FailedPreconditionError, ImportOptions, InvalidArgumentError, JobOptions, Result
from .._access import FilePath
from .._api import Descriptor, Message, check_keywords, describe, keywords_of, new
from .._errors import warn
from .._options import KINDS, job_request
from .._patterns import patterns_in, upload_of_patterns
from .._progress import progress_bar
from .._upload import Upload, upload_of
from . import _consumers, _rounds
from ._worker import Consumer, Parcel, Search, run_shard, survey

JOB_OPTIONS = [name for name in JobOptions.__annotations__ if name not in ("shard", "count_only", "request_id")]
_IMPORT_OPTIONS = ["items", "attributes", "labels", "edge_labels", "properties", *ImportOptions.__annotations__]
# These name what only one server has.
_LOCAL_PARAMETERS = ("job", "pattern_dataset")
_SHARDS_PER_WORKER = 8
_USUAL_SHARDS = 64
_MAX_SHARDS = 1_000_000


class Run:
    """Making one sends the dataset to the cluster, and has one server read it."""

    def __init__(self, kind: str, graph: object, shards: int | None, client: distributed.Client | None,
                 options: Mapping[str, Any]) -> None:
        kind = kind.replace("-", "_")
        options = dict(options)
        patterns = _upload_of_patterns(options.pop("patterns", None)) if kind == "match" else None
        for_job = _job_options(kind, options)
        if shards is not None and not (isinstance(shards, int) and 1 <= shards <= _MAX_SHARDS):
            raise InvalidArgumentError(f"`shards` must be from 1 to {_MAX_SHARDS:,}, and not {shards!r}")
        self._client = client or _current_client()
        upload = upload_of(graph, **{name: options[name] for name in options.keys() - {*for_job, *JOB_OPTIONS}})
        parcel = Parcel(upload, patterns)
        with warnings.catch_warnings():
            # Dask advises scattering, but scattered data is lost with its worker. The scheduler keeps a task.
            warnings.filterwarnings("ignore", "Large object|Sending large graph")
            self._parcel = self._client.submit(_hold, parcel, pure=False)
        version, dataset = self._client.submit(survey, self._parcel, pure=False).result()
        warn([*upload.warnings, *dataset.warnings])
        shards = shards or max(_USUAL_SHARDS, _SHARDS_PER_WORKER * len(self._client.nthreads()))
        self._search = Search(uuid.uuid4().hex, kind, for_job, shards, version)
        self._top: int | None = for_job.get("top")
        self._is_short_list = bool(self._top) and for_job.get("max_overlap", 1) < 1

    def bag(self, progress: bool | None = False) -> dask.bag.Bag:
        """Runs all rounds but the last, or all of them for a short list."""
        if self._is_short_list:
            return dask.bag.from_sequence(self._short_list(progress), npartitions=1)
        results = self._tasks(self._last_round(progress), lambda index: _consumers.collect)
        return results.topk(self._top, key=_score) if self._top else results

    def partitions(self, progress: bool | None) -> Generator[list[Result], None, None]:
        """Fetches the results, one shard at a time."""
        return self._finished(self.bag(progress), progress)

    def count(self, progress: bool | None) -> int:
        if self._is_short_list:
            return len(self._short_list(progress))
        search = self._last_round(progress, count_only=True)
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
            total = sum(count for count, in self._finished(self._tasks(self._last_round(progress), writer), progress))
            if len(list(folder.glob("shard-*.jsonl"))) != self._search.shards:
                raise FailedPreconditionError(f"some files are not in {folder}; it must be one that all machines share")
        for draft in folder.glob(f".*{_consumers.UNFINISHED}"):  # Of workers that were lost.
            draft.unlink(missing_ok=True)
        (folder / "_SUCCESS").touch()
        return total

    def _round(self, shared: Message, **options: object) -> Search:
        is_needed = _rounds.needs_rounds(self._search.kind, self._search.options)
        return dataclasses.replace(self._search, id=uuid.uuid4().hex,
                                   round=shared.SerializeToString() if is_needed else None,
                                   options={**self._search.options, **options})

    def _last_round(self, progress: bool | None, **options: object) -> Search:
        return self._round(new("ShardRound", totals=self._totals(progress)), **options)

    def _totals(self, progress: bool | None) -> Message | None:
        def measure(shared: Message) -> Iterable[bytes]:
            tasks = self._tasks(self._round(shared), lambda _: _consumers.totals)
            return [totals for totals, in self._finished(tasks, progress)]

        needs_them = _rounds.adjusts_p_values(self._search.kind, self._search.options)
        return _rounds.whole_totals(measure) if needs_them else None

    def _short_list(self, progress: bool | None) -> list[Result]:
        totals = self._totals(progress)

        def candidates(listed: list[Message], size: int) -> Iterable[list[_rounds.Covered]]:
            search = self._round(new("ShardRound", totals=totals, listed=listed), top=size, max_results=None)
            return self._finished(self._tasks(search, lambda _: _consumers.collect_with_covers), progress)

        return _rounds.short_list(self._search.options["top"], self._search.options["max_overlap"], candidates)

    def _tasks(self, search: Search, consumer_of: Callable[[int], Consumer]) -> dask.bag.Bag:
        # As one large group with one input, the tasks wait at the scheduler for whichever worker is free.
        name = f"lode-shard-{search.id}"
        tasks = {(name, index): (functools.partial(run_shard, search=search, index=index, consume=consumer_of(index)),
                                 self._parcel) for index in range(search.shards)}
        return dask.bag.Bag(tasks, name, search.shards)

    def _finished(self, bag: dask.bag.Bag, progress: bool | None) -> Generator[list[Any], None, None]:
        """Yields each partition once, as it is done, or those of a match in order. Leaving early stops the others."""
        pending = _futures_in_order(self._client.persist(bag))
        try:
            with progress_bar(self._search.kind, progress) as show:
                turns = (list(pending) if self._search.kind == "match"
                         else distributed.as_completed(list(pending), loop=self._client.loop))
                for done, future in enumerate(turns, 1):
                    yield future.result()
                    del pending[future]
                    future.release()
                    show(done / bag.npartitions, f"{done} of {bag.npartitions} parts")
        finally:
            for future in pending:
                future.release()


def parameters_of(kind: str) -> dict[str, Descriptor]:
    fields = keywords_of(describe("JobSpec").fields_by_name[kind].message_type)
    return {name: field for name, field in fields.items() if name not in _LOCAL_PARAMETERS}


def _job_options(kind: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Checks all keywords, and returns those that are not the import's."""
    if kind not in KINDS:
        raise InvalidArgumentError(f"`kind` must be one of {', '.join(KINDS)}, and not {kind!r}")
    thresholds = parameters_of(kind)
    check_keywords(options, [*thresholds, *JOB_OPTIONS, *_IMPORT_OPTIONS])
    parameters = {name: value for name, value in options.items() if name in thresholds}
    common = {name: value for name, value in options.items() if name in JOB_OPTIONS and value is not None}
    job_request("", kind, parameters, common)
    return parameters | common


def _upload_of_patterns(patterns: Any) -> Upload:
    if patterns is None:
        raise InvalidArgumentError("a match needs `patterns`: those of a job of subgraphs, or the path of its jsonl")
    if not isinstance(patterns, (str, os.PathLike)):
        return upload_of_patterns(patterns)
    with Path(patterns).expanduser().open("rb") as lines:
        return upload_of_patterns(patterns_in(lines))


def _futures_in_order(bag: dask.bag.Bag) -> dict[distributed.Future, None]:
    return {bag.dask[key]: None for key in bag.__dask_keys__()}


def _current_client() -> distributed.Client:
    try:
        return distributed.Client.current()
    except ValueError:
        raise FailedPreconditionError("there is no Dask client: make a distributed.Client first") from None


def _hold(parcel: Parcel) -> Parcel:
    return parcel


def _score(result: Result) -> float:
    return result.score
