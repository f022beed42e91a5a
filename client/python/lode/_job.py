"""A job on a server, and the ways to its results."""

import contextlib
import dataclasses
import itertools
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Generic, Literal, TypeAlias, TypeVar, cast

from ._api import Message, fill, new, parse
from ._connection import Connection
from ._drawings import Drawings, draw
from ._errors import (CancelledError, FailedPreconditionError, InvalidArgumentError, LodeError, NotFoundError,
                      error_of, warn)
from ._modules import Source
from ._progress import progress_bar
from ._records import record_of
from ._reports import JobStatus
from ._results import GraphMatches, Iss, IssSet, Itemset, Module, Pattern, Result, Rule

if TYPE_CHECKING:
    import pandas

Found = TypeVar("Found", bound=Result, covariant=True)
Order: TypeAlias = Literal["stored", "best_first", "worst_first"]
Filters: TypeAlias = dict[str, str | Sequence[str]]  # By field of lode.v1.ListResultsRequest.

# For each kind of job: its field of lode.v1.Result, and the record that it becomes.
_RESULTS: dict[str, tuple[str, type[Result]]] = {
    "iss": ("iss", Iss), "iss_sets": ("iss_set", IssSet), "itemsets": ("itemset", Itemset), "rules": ("rule", Rule),
    "subgraphs": ("pattern", Pattern), "quantitative": ("pattern", Pattern), "match": ("match", GraphMatches),
}


class Job(Generic[Found]):
    """A job, which runs whether or not anyone reads it. Iterate over it for its results, as often as you like.

    An interrupt while waiting cancels a job that a Dataset's method returned, and no other.
    """

    def __init__(self, connection: Connection, job: Message, progress: bool | None, is_own: bool = False) -> None:
        self._connection = connection
        self._latest = job
        self._progress = progress
        self._is_own = is_own
        self.id: str = job.id
        self.kind: str = job.spec.WhichOneof("kind")
        self.dataset: str = job.spec.dataset

    def __repr__(self) -> str:
        seen = record_of(JobStatus, self._latest)
        return f"<Job {self.id}: {self.kind} of {self.dataset}, last seen {seen.state}, {seen.result_count:,} results>"

    def __iter__(self) -> Iterator[Found]:
        return self.results()

    def status(self) -> JobStatus:
        """Asks where the job stands now."""
        self._note(self._connection.call("GetJob", id=self.id))
        return record_of(JobStatus, self._latest)

    def wait(self) -> JobStatus:
        """Returns once the job has succeeded. Raises its error if it fails, or CancelledError."""
        self._watch()
        status = record_of(JobStatus, self._latest)
        if status.error:
            raise error_of(status.error.code, status.error.message)
        if status.state == "cancelled":
            raise CancelledError(f"job {self.id} was cancelled")
        warn(self._warnings())
        return status

    def results(self, *, offset: int = 0, limit: int | None = None, order: Order = "stored",
                filter: str | Sequence[str] = (), containing: str | Sequence[str] = ()) -> Iterator[Found]:
        """Yields the results from `offset` on as they are found, and goes on by itself after a lost connection.

        `order` sorts them by score. `filter` keeps those that have each of its texts in an item, a vertex or a label,
        in either letter case; a text in double quotes must be a whole name. `containing` keeps the patterns of
        molecules that contain each of its SMILES. With any of these, the results come once the job has ended, and
        `offset` counts among them.

        After the last result of a job that failed or was cancelled, it raises as `wait` does.
        """
        for _, result in self._numbered(offset, limit, order, {"filter": filter, "containing": containing}):
            yield result

    def to_pandas(self, *, offset: int = 0, limit: int | None = None, order: Order = "stored",
                  filter: str | Sequence[str] = (), containing: str | Sequence[str] = ()) -> "pandas.DataFrame":
        """Returns `results` as a frame, with a column for each field, indexed by their offsets as stored."""
        import pandas

        found = dict(self._numbered(offset, limit, order, {"filter": filter, "containing": containing}))
        rows = [vars(result) for result in found.values()]
        index = range(offset, offset + len(rows)) if order == "stored" and not (filter or containing) else list(found)
        columns = [field.name for field in dataclasses.fields(_RESULTS[self.kind][1])
                   if field.default is not None or (rows and rows[0][field.name] is not None)]
        return pandas.DataFrame(rows, index=index, columns=columns)

    def draw(self, *, offset: int = 0, limit: int = 20) -> Drawings:
        """Draws some `results` of molecules, each alone and in the smallest molecule that has it."""
        if _RESULTS[self.kind][1] is not Pattern:
            raise FailedPreconditionError(f"job {self.id} has no patterns to draw")
        patterns = cast(list[Pattern], list(self.results(offset=offset, limit=limit)))
        try:
            return Drawings(draw(self._connection, pattern, self.dataset) for pattern in patterns)
        except NotFoundError:
            return Drawings(draw(self._connection, pattern, "") for pattern in patterns)

    def cancel(self) -> JobStatus:
        """Stops the job, which keeps its results so far."""
        self._note(self._connection.call("CancelJob", id=self.id))
        return record_of(JobStatus, self._latest)

    def delete(self) -> None:
        """Deletes a job that has ended, and its results."""
        self._connection.call_once("DeleteJob", id=self.id)

    def _numbered(self, offset: int, limit: int | None, order: Order,
                  filters: Filters) -> Iterator[tuple[int, Found]]:
        if self._latest.spec.count_only:
            raise FailedPreconditionError(f"job {self.id} only counts: ask for wait().result_count")
        if limit is not None and limit < 0:
            raise InvalidArgumentError(f"`limit` cannot be {limit}")
        field, record = _RESULTS[self.kind]
        source = Source(self._connection, self._latest)
        is_listed = order != "stored" or any(filters.values())
        read = self._list(offset, limit, order, filters) if is_listed else self._stream(offset, limit)
        with contextlib.closing(read):
            for place, message in enumerate(read, offset):
                result = record_of(record, getattr(message.result if is_listed else message, field))
                if isinstance(result, Module):
                    result.remember(source)
                yield message.offset if is_listed else place, cast(Found, result)
        if is_listed:
            self.wait()
        else:
            warn(self._warnings())

    def _list(self, skip: int, limit: int | None, order: Order,
              filters: Filters) -> Generator[Message, None, None]:
        """Yields each lode.v1.ListedResult, whole."""
        request = {"id": self.id, "order": order, **filters, "page_size": min(limit or 1000, 1000)}
        fill(new("ListResultsRequest"), {**request, "skip": skip})  # A mistake should not wait for the job.
        self._watch()

        def entries() -> Iterator[Message]:
            page = self._connection.call("ListResults", **request, skip=skip)
            yield from page.results
            while page.next_page_token:
                page = self._connection.call("ListResults", **request, page_token=page.next_page_token)
                yield from page.results

        for listed in itertools.islice(entries(), limit):
            if listed.shortened:
                listed.result.CopyFrom(*self._stream(listed.offset, 1))
            yield listed

    def _watch(self) -> None:
        with self._following() as show:
            for job in self._connection.stream("WatchJob", lambda: {"id": self.id}):
                show(job)

    def _stream(self, offset: int, limit: int | None) -> Generator[Message, None, None]:
        end = None if limit is None else offset + limit
        pieces: list[bytes] = []

        def request() -> dict[str, object]:
            pieces.clear()  # A result that was cut off comes again from its start.
            return {"id": self.id, "offset": offset, "limit": None if end is None else end - offset}

        batches = self._connection.stream("StreamResults", request)
        with self._following() as show, contextlib.closing(batches):
            while offset != end and (batch := next(batches, None)) is not None:
                show(batch.job)
                whole = batch.results
                if batch.HasField("fragment"):
                    pieces.append(batch.fragment.data)
                    if batch.fragment.last:
                        whole = [parse("Result", b"".join(pieces))]
                        pieces.clear()
                offset += len(whole)
                yield from whole

    @contextlib.contextmanager
    def _following(self) -> Iterator[Callable[[Message], None]]:
        """Gives a function that takes each report of the job."""
        with progress_bar(self.kind, self._progress) as show:
            def report(job: Message) -> None:
                self._note(job)
                is_known = job.HasField("share_done") or job.progress == 1
                show((job.share_done or job.progress) if is_known else None,
                     ", ".join(filter(None, [f"{job.result_count:,} results", job.stage])))

            try:
                yield report
            except KeyboardInterrupt:
                if self._is_own:
                    with contextlib.suppress(LodeError):
                        self._connection.call_once("CancelJob", id=self.id)
                raise

    def _note(self, job: Message) -> None:
        # A server that came back with another store gives the same ids again.
        if job.create_time != self._latest.create_time:
            raise NotFoundError(f"the server no longer has the job that was {self.id}")
        self._latest = job

    def _warnings(self) -> Iterable[str]:
        status = record_of(JobStatus, self._latest)
        cut = [f"job {self.id} was cut short by its {status.limit}, so results are missing"] if status.limit else []
        return [*status.warnings, *cut]
