"""Calls to one server, which outlast its restart."""

import contextlib
import time
from collections.abc import Callable, Generator, Iterator
from typing import Any, NoReturn

import grpc

from ._access import Access
from ._api import POOL, Descriptor, Message, class_of, fill
from ._errors import CancelledError, LodeError, UnavailableError, error_of
from ._private_server import PrivateServer

_METHODS: dict[str, Descriptor] = {
    method.name: method for service in ("AdminService", "DatasetService", "MiningService")
    for method in POOL.FindServiceByName(f"lode.v1.{service}").methods}

_CHANNEL_OPTIONS = [
    # Notices a server that has vanished. The server allows pings this often.
    ("grpc.keepalive_time_ms", 30_000),
    ("grpc.http2.max_pings_without_data", 0),
    # Finds a restarted server soon, whatever other channels have seen of it.
    ("grpc.initial_reconnect_backoff_ms", 200),
    ("grpc.max_reconnect_backoff_ms", 2_000),
    ("grpc.use_local_subchannel_pool", 1),
]
_PAUSE_SECONDS = 0.1


class Connection:
    """Thread-safe. Without an address, it starts a private server."""

    def __init__(self, address: str | None, access: Access, reconnect_seconds: float) -> None:
        self._server: PrivateServer | None = None
        if address is None:
            self._server = PrivateServer()
            address, reconnect_seconds = self._server.address, 0
        self.address = address
        self._headers = access.headers
        self._reconnect_seconds = reconnect_seconds
        self._has_answered = False
        self._is_closed = False
        is_local = address.startswith(("127.", "localhost:", "[::1]:"))
        options = [*_CHANNEL_OPTIONS, ("grpc.enable_http_proxy", int(not is_local))]
        self._channel = (grpc.secure_channel(address, access.tls, options) if access.tls
                         else grpc.insecure_channel(address, options))

    def close(self) -> None:
        self._is_closed = True
        self._channel.close()
        if self._server:
            self._server.stop()

    def call_once(self, method: str, /, **fields: object) -> Message:
        """For a call that must not be repeated."""
        with self._translated():
            return self._start("unary_unary", method, _request(method, fields))

    def call(self, method: str, /, **fields: object) -> Message:
        response, = self._resumed(lambda: (self.call_once(method, **fields) for _ in range(1)))
        return response

    def pages(self, method: str, /, **fields: object) -> Iterator[Message]:
        page = self.call(method, **fields)
        yield page
        while page.next_page_token:
            page = self.call(method, **fields, page_token=page.next_page_token)
            yield page

    def stream(self, method: str, fields: Callable[[], dict[str, object]]) -> Generator[Message, None, None]:
        """Asks `fields` for the request, and again whenever the stream has broken."""
        def read() -> Generator[Message, None, None]:
            responses = self._start("unary_stream", method, _request(method, fields()))
            try:
                with self._translated():
                    yield from responses
            except CancelledError as error:
                # A server that stops, or needs the memory, cuts off a reader that lags behind.
                if self._is_closed or str(error).startswith("job "):
                    raise
                self._has_answered = True
                raise UnavailableError(f"the server at {self.address} has ended the stream") from None
            finally:
                responses.cancel()

        return self._resumed(read)

    def upload(self, steps: Iterator[bytes], while_waiting: Callable[[], None]) -> Message:
        """Calls ImportDataset with serialized requests."""
        future = self._stub("stream_unary", "ImportDataset").future(steps, metadata=self._headers)
        try:
            while True:
                with self._translated(), contextlib.suppress(grpc.FutureTimeoutError):
                    return future.result(timeout=2 * _PAUSE_SECONDS)
                while_waiting()
        finally:
            future.cancel()

    def _stub(self, shape: str, method: str) -> Any:
        if self._is_closed:
            raise LodeError("the client is closed")
        described = _METHODS[method]
        return getattr(self._channel, shape)(f"/{described.containing_service.full_name}/{method}",
                                             response_deserializer=class_of(described.output_type).FromString)

    def _start(self, shape: str, method: str, request: Message) -> Any:
        return self._stub(shape, method)(request.SerializeToString(), metadata=self._headers)

    @contextlib.contextmanager
    def _translated(self) -> Iterator[None]:
        try:
            yield
        except grpc.RpcError as error:
            if error.code() == grpc.StatusCode.UNAVAILABLE:
                _raise_alone(UnavailableError(f"no Lode server answers at {self.address}: {error.details()}"))
            _raise_alone(error_of(error.code().value[0], error.details() or error.code().name))
        self._has_answered = True

    def _resumed(self, start: Callable[[], Generator[Message, None, None]]) -> Generator[Message, None, None]:
        """A server that has never answered is not waited for: the address is more likely wrong."""
        deadline = None
        while True:
            try:
                with contextlib.closing(start()) as responses:
                    for response in responses:
                        deadline = None
                        yield response
                return
            except UnavailableError:
                deadline = deadline or time.monotonic() + self._reconnect_seconds
                if not self._has_answered or time.monotonic() >= deadline:
                    raise
            time.sleep(_PAUSE_SECONDS)


def _request(method: str, fields: dict[str, object]) -> Message:
    """A field that is a message is taken as it is; the others come from the user, and are checked."""
    messages = {name: value for name, value in fields.items() if hasattr(value, "DESCRIPTOR")}
    others = {name: value for name, value in fields.items() if name not in messages}
    return fill(class_of(_METHODS[method].input_type)(**messages), others)


def _raise_alone(error: LodeError) -> NoReturn:
    """`from None` only hides gRPC's error, which cannot be pickled. Dask would try to, and lose our error's class."""
    try:
        raise error from None
    finally:
        error.__context__ = None
