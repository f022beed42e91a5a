"""What runs on a Dask worker: one piece of a shard, on the worker's server."""

import contextlib
import functools
import hashlib
import threading
import time
import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import distributed

from .. import (AlreadyExistsError, CancelledError, Client, Dataset, DatasetInfo, FailedPreconditionError, Job,
                LodeError, NotFoundError, Result, UnavailableError)
from .._api import Message, new, parse
from .._errors import AbortedError
from .._upload import Upload
from ._pieces import Outcome, Piece

Answer = TypeVar("Answer")

_TRIES = 3
PAUSE_SECONDS = 0.2
_ORPHAN_SECONDS = 24 * 3600  # For how long a server keeps a shard whose worker was lost.
_lock = threading.RLock()


class Parcel:
    """A dataset on its way to the servers. It is named by its content, so a server that has it needs no other."""

    def __init__(self, upload: Upload, patterns: Upload | None = None) -> None:
        self.patterns = None if patterns is None else Parcel(patterns)  # To match.
        digest = hashlib.sha256(upload.options)
        self._options = upload.options
        self._steps = []
        for step in upload.steps:
            digest.update(step)
            self._steps.append(zlib.compress(step, 1))
        self.name = f"distributed-{digest.hexdigest()[:32]}"

    def __sizeof__(self) -> int:
        return sum(map(len, self._steps))

    def deliver(self, client: Client) -> Dataset:
        with _lock:
            while True:
                with contextlib.suppress(NotFoundError):
                    return client.dataset(self.name)
                try:
                    Upload(self._options, map(zlib.decompress, self._steps)).send(client._connection, self.name, False)
                except AlreadyExistsError:  # Another worker of this server is sending it.
                    time.sleep(PAUSE_SECONDS)


@dataclass(frozen=True)
class ParcelAt:
    """Stands for the parcel of a running shard, which its pieces fetch only for a server that lacks the dataset.

    As a dependency of theirs it would be unsafe: Dask may have forgotten its key by the time that they are submitted.
    """

    name: str
    worker: str
    key: str
    patterns = None  # A match has no pieces.

    def deliver(self, client: Client) -> Dataset:
        with _lock:
            with contextlib.suppress(NotFoundError):
                return client.dataset(self.name)
            parcel: Parcel = distributed.get_client().run(_held, self.key, workers=[self.worker])[self.worker]
            return parcel.deliver(client)


def _held(key: str, dask_worker: distributed.Worker) -> object:
    return dask_worker.data[key]


@dataclass(frozen=True)
class Search:
    """What all shards of a run agree in."""

    id: str
    kind: str
    options: Mapping[str, Any]
    shards: int
    version: str
    first_seconds: float  # After which a shard hands back; 0 for never.
    round: bytes | None = None  # A lode.v1.ShardRound.

    def shard(self, index: int, piece: Piece) -> Message:
        shard = new("Shard", index=index, count=self.shards)
        piece.fill(shard)
        if self.round is not None:
            shard.round.CopyFrom(parse("ShardRound", self.round))
            shard.round.SetInParent()
        return shard


@functools.cache
def _shared_client() -> Client:
    return Client(progress=False)


def _client() -> Client:
    with _lock:
        return _shared_client()


def _version(client: Client) -> str:
    return str(client._connection.call("GetServer").version)


def survey(parcel: Parcel) -> tuple[str, DatasetInfo]:
    """Returns the version of this worker's server, and what it made of the dataset."""
    return _persistently(lambda client: (_version(client), parcel.deliver(client).info))


def run_piece(parcel: Parcel | ParcelAt, piece: Piece, search: Search, index: int,
              consume: Callable[[Job[Result]], list[Any]]) -> Outcome:
    def attempt(client: Client) -> Outcome:
        dataset = parcel.deliver(client)
        began = time.monotonic()
        if (version := _version(client)) != search.version:
            raise FailedPreconditionError(f"the servers have Lode {search.version} and {version}, "
                                          "whose shards may not fit together")
        start = getattr(dataset, search.kind)
        if parcel.patterns is not None:
            start = functools.partial(start, pattern_dataset=parcel.patterns.deliver(client).name)
        job = start(**{"expire_after_seconds": _ORPHAN_SECONDS, **search.options},
                    shard=search.shard(index, piece), request_id=piece.id)
        asking = time.monotonic() - began
        try:
            with _while_wanted(job):
                values = consume(job)
        finally:
            _discard(job)
        # To end a job takes about as long as to start it. Reading its results is no overhead.
        return Outcome.of(piece, job._latest, values, job._latest.mining_seconds + 2 * asking)

    return _persistently(attempt)


class Task:
    """The one that runs on this thread. Dask cannot stop it, and only marks it when its user has left."""

    def __init__(self) -> None:
        worker = distributed.get_worker()
        self._state = worker.state.tasks[worker.get_current_task()]

    def is_dropped(self) -> bool:
        return bool(self._state.state == "cancelled")

    def excuse(self) -> Exception:
        """For giving up once it was dropped. The same bag may have been asked for again meanwhile."""
        again: Exception = distributed.Reschedule()
        return CancelledError("nobody wants the shard") if self.is_dropped() else again


@contextlib.contextmanager
def _while_wanted(job: Job[Result]) -> Iterator[None]:
    task = Task()
    done, dropped = threading.Event(), threading.Event()

    def watch() -> None:
        while not done.wait(PAUSE_SECONDS):
            if task.is_dropped():
                dropped.set()
                _discard(job)
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    except (CancelledError, NotFoundError):
        if not dropped.is_set():
            raise
        raise task.excuse()
    finally:
        done.set()
        watcher.join()


def _discard(job: Job[Result]) -> None:
    with contextlib.suppress(LodeError):  # It then expires.
        if not job._latest.HasField("end_time"):
            job.cancel()
        job.delete()


def _persistently(attempt: Callable[[Client], Answer]) -> Answer:
    """Starts again if the server has lost the job or the dataset, or a private server has died."""
    for _ in range(_TRIES - 1):
        client = _client()
        try:
            return attempt(client)
        except (NotFoundError, AbortedError):
            pass
        except UnavailableError:
            with _lock:
                if _shared_client() is client:
                    _shared_client.cache_clear()
    return attempt(_client())
