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
from . import _consumers, _lifts, _rounds
from ._consumers import Consumer
from ._pieces import FIRST_SECONDS
from ._shard import run_shard
from ._worker import Parcel, Search, survey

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
        workers = len(self._client.nthreads())
        self._fewest_shards = shards or max(workers, 1)
        shards = shards or max(_USUAL_SHARDS, _SHARDS_PER_WORKER * workers)
        self._search = Search(uuid.uuid4().hex, kind, for_job, shards, version, FIRST_SECONDS)
        self._top: int | None = for_job.get("top")
        self._is_short_list = bool(self._top) and for_job.get("max_overlap", 1) < 1
        self._by_lift = for_job.get("rank") == "lift"

    def bag(self, progress: bool | None = False) -> dask.bag.Bag:
        """Runs all rounds but the last, or all of them for results that are gathered here."""
        gathered = self._gathered(progress)
        if gathered is not None:
            return dask.bag.from_sequence(gathered, npartitions=1)
        return self._results(self._last_round(progress))

    def partitions(self, progress: bool | None) -> Generator[list[Result], None, None]:
        """Fetches the results, one shard at a time."""
        return self._finished(self.bag(progress), progress)

    def count(self, progress: bool | None) -> int:
        if self._is_short_list:
            return len(self._short_list(progress))
        search = self._last_round(progress, count_only=True)
        total: int = sum(self._values(search, _consumers.COUNTS, progress))
        return min(total, self._top or total)

    def write(self, where: FilePath, progress: bool | None) -> int:
        folder = Path(where).expanduser().absolute()
        folder.mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()):
            raise InvalidArgumentError(f"{folder} is not empty, and its files would mix with the results")
        if self._top:
            best, = self.partitions(progress)
            total = _consumers.write_lines(folder / "top.jsonl", best)
        elif (gathered := self._gathered(progress)) is not None:
            total = _consumers.write_lines(folder / _file_of(0), gathered)
        else:
            search = self._last_round(progress)
            tasks = self._tasks(search, lambda index: _consumers.writer(folder / _file_of(index)))
            total = sum(count for count, in self._finished(tasks, progress))
            if len(list(folder.glob("shard-*.jsonl"))) != search.shards:
                raise FailedPreconditionError(f"some files are not in {folder}; it must be one that all machines share")
        for draft in folder.glob(f".*{_consumers.UNFINISHED}"):  # Of workers that were lost.
            draft.unlink(missing_ok=True)
        (folder / "_SUCCESS").touch()
        return total

    def _has_lifts(self) -> bool:
        return _lifts.has_lifts(self._search.kind, self._search.options)

    def _gathered(self, progress: bool | None) -> list[Result] | None:
        """The results, if they must come together before they are right."""
        if not self._has_lifts():
            return self._short_list(progress) if self._is_short_list else None
        if self._is_short_list:
            found = self._short_list(progress)
        elif (self._top or self.count(progress)) <= _lifts.MOST_RESULTS:
            search = self._round(new("ShardRound", totals=self._totals(progress), defers_tests=True))
            found = [result for part in self._finished(self._results(search), progress) for result in part]
        else:
            return None
        return _lifts.tested(found, self._by_lift, functools.partial(self._measure, progress))

    def _round(self, shared: Message, **options: object) -> Search:
        search = self._search
        is_needed = _rounds.needs_rounds(search.kind, search.options)
        search = dataclasses.replace(search, id=uuid.uuid4().hex, options={**search.options, **options},
                                     round=shared.SerializeToString() if is_needed else None)
        if shared.measures:
            return search
        lacks_sums = self._by_lift and self._top and not shared.totals.distance_sums
        if lacks_sums or (self._has_lifts() and not shared.defers_tests and not options.get("count_only")):
            # Each task runs all the shuffles, so more tasks than workers would be slower.
            return dataclasses.replace(search, shards=self._fewest_shards, first_seconds=0)
        if self._top and (search.kind in ("subgraphs", "quantitative") or options.get("count_only")):
            return dataclasses.replace(search, first_seconds=0)
        return search

    def _last_round(self, progress: bool | None, **options: object) -> Search:
        return self._round(new("ShardRound", totals=self._totals(progress)), **options)

    def _measure(self, progress: bool | None, shared: Message) -> list[bytes]:
        return self._values(self._round(shared), _consumers.TOTALS, progress)

    def _totals(self, progress: bool | None) -> Message | None:
        measure = functools.partial(self._measure, progress)
        if self._by_lift and self._top:
            return _lifts.distance_totals(measure)
        needs_them = _rounds.adjusts_p_values(self._search.kind, self._search.options)
        return _rounds.whole_totals(measure) if needs_them else None

    def _short_list(self, progress: bool | None) -> list[Result]:
        totals = self._totals(progress)

        def candidates(listed: list[Message], size: int) -> Iterable[list[_rounds.Covered]]:
            shared = new("ShardRound", totals=totals, listed=listed, defers_tests=self._has_lifts())
            search = self._round(shared, top=size, max_results=None)
            return self._finished(self._tasks(search, lambda _: _consumers.COVERED), progress)

        return _rounds.short_list(self._search.options["top"], self._search.options["max_overlap"], candidates)

    def _results(self, search: Search) -> dask.bag.Bag:
        results = self._tasks(search, lambda _: _consumers.RESULTS)
        return results.topk(self._top, key=_score) if self._top else results

    def _values(self, search: Search, consumer: Consumer, progress: bool | None) -> list[Any]:
        return [value for part in self._finished(self._tasks(search, lambda _: consumer), progress) for value in part]

    def _tasks(self, search: Search, consumer_of: Callable[[int], Consumer]) -> dask.bag.Bag:
        # As one large group with one input, the tasks wait at the scheduler for whichever worker is free.
        name = f"lode-shard-{search.id}"
        run = functools.partial(run_shard, parcel_key=self._parcel.key, search=search)
        tasks = {(name, index): (functools.partial(run, index=index, consumer=consumer_of(index)), self._parcel)
                 for index in range(search.shards)}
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


def _file_of(shard: int) -> str:
    return f"shard-{shard:06}.jsonl"


def _hold(parcel: Parcel) -> Parcel:
    return parcel


def _score(result: Result) -> float:
    return result.score
