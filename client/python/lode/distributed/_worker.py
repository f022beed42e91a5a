"""What runs on a Dask worker: one shard, on the worker's server."""

import contextlib
import functools
import hashlib
import threading
import time
import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

import distributed

from .. import (AlreadyExistsError, CancelledError, Client, Dataset, DatasetInfo, FailedPreconditionError, Job,
                LodeError, NotFoundError, Result, UnavailableError)
from .._api import Message, new, parse
from .._upload import Upload

Consumer: TypeAlias = Callable[[Job[Result]], list[Any]]
Outcome = TypeVar("Outcome")

_TRIES = 3
_PAUSE_SECONDS = 0.2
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
                    time.sleep(_PAUSE_SECONDS)


@dataclass(frozen=True)
class Search:
    """What all shards of a run agree in."""

    id: str
    kind: str
    options: Mapping[str, Any]
    shards: int
    version: str
    round: bytes | None = None  # A lode.v1.ShardRound.

    def shard(self, index: int) -> Message:
        shard = new("Shard", index=index, count=self.shards)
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


def run_shard(parcel: Parcel, search: Search, index: int, consume: Consumer) -> list[Any]:
    """`consume` may be called again from the start, so it must leave nothing behind when it fails."""
    def attempt(client: Client) -> list[Any]:
        if (version := _version(client)) != search.version:
            raise FailedPreconditionError(f"the servers have Lode {search.version} and {version}, "
                                          "whose shards may not fit together")
        start = getattr(parcel.deliver(client), search.kind)
        if parcel.patterns is not None:
            start = functools.partial(start, pattern_dataset=parcel.patterns.deliver(client).name)
        # By its request id, a worker that replaces a lost one takes over the job that is already running.
        job = start(**{"expire_after_seconds": _ORPHAN_SECONDS, **search.options},
                    shard=search.shard(index), request_id=f"{search.id}-{index}")
        try:
            with _while_wanted(job):
                return consume(job)
        finally:
            _discard(job)

    return _persistently(attempt)


@contextlib.contextmanager
def _while_wanted(job: Job[Result]) -> Iterator[None]:
    """Dask cannot stop a running task, and only marks it when its user has left. This then cancels the job."""
    worker = distributed.get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    done, dropped = threading.Event(), threading.Event()

    def watch() -> None:
        while not done.wait(_PAUSE_SECONDS):
            if task.state == "cancelled":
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
        # The same bag may have been asked for again meanwhile.
        raise CancelledError("nobody wants the shard") if task.state == "cancelled" else distributed.Reschedule()
    finally:
        done.set()
        watcher.join()


def _discard(job: Job[Result]) -> None:
    with contextlib.suppress(LodeError):  # It then expires.
        if job.status().end_time is None:
            job.cancel()
        job.delete()


def _persistently(attempt: Callable[[Client], Outcome]) -> Outcome:
    """Starts again if the server has lost the job or the dataset, or a private server has died."""
    for _ in range(_TRIES - 1):
        client = _client()
        try:
            return attempt(client)
        except NotFoundError:
            pass
        except UnavailableError:
            with _lock:
                if _shared_client() is client:
                    _shared_client.cache_clear()
    return attempt(_client())
