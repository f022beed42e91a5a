"""Files, frames and graphs as the steps of an import."""

import contextlib
import os
import uuid
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._api import Message, describe, enum_words, fill, new, parse
from ._connection import Connection
from ._errors import InvalidArgumentError, LodeError
from ._networkx import GraphReader, graphs_in
from ._pandas import csv_of, is_table
from ._progress import progress_bar

_PIECE_BYTES = 512 << 10
_MAX_UPLOAD_GIB = 2
_ROLES = enum_words(describe("File").fields_by_name["role"].enum_type)


@dataclass(frozen=True)
class Upload:
    """Serialized ImportOptions, and the serialized steps between an import's header and its finish."""

    options: bytes
    steps: Iterable[bytes]

    def send(self, connection: Connection, name: str | None, progress: bool | None) -> Message:
        """Returns the lode.v1.Dataset."""
        header = new("ImportHeader", options=parse("ImportOptions", self.options), progress_token=uuid.uuid4().hex)
        fill(header, {"name": name})
        failure: Exception | None = None
        sent = 0

        def requests() -> Iterator[bytes]:
            nonlocal failure, sent
            yield _step(header=header)
            try:
                for step in self.steps:
                    sent += len(step)
                    yield step
                yield _step(finish={})
            except Exception as error:  # gRPC would hide it. With no finish, the server stores nothing.
                failure = error

        with progress_bar("import", progress) as show:
            def report() -> None:
                share, stage = 0.0, f"{sent / 1e6:,.0f} MB sent"
                with contextlib.suppress(LodeError):  # The server has nothing to tell during the upload.
                    now = connection.call_once("GetImportProgress", progress_token=header.progress_token)
                    share, stage = now.progress, now.stage
                show(share, stage)

            try:
                dataset = connection.upload(requests(), report)
            except LodeError as error:
                raise failure or error from None
            show(1, f"{dataset.edge_count:,} edges")
        return dataset


def upload_of(graph: object, *, items: object = None, attributes: object = None, labels: object = None,
              edge_labels: object = None, **options: object) -> Upload:
    """Takes what Client.import_dataset does. Files are read when the steps are."""
    if (graphs := graphs_in(graph)) is not None:
        fill(new("ImportOptions"), options)
        for name in options.keys() - {"derive"}:
            raise InvalidArgumentError(f"`{name}` is for files and frames, and not for a NetworkX graph")
        steps: Iterable[bytes] = (_step(elements=part)
                                  for part in GraphReader(graphs, items, attributes, labels, edge_labels))
    else:
        if edge_labels is not None:
            raise InvalidArgumentError("`edge_labels` is for a NetworkX graph; use `edge_label_column`")
        others = {"items": items, "attributes": attributes, "labels": labels}
        sources = {"graph": graph, **{role: source for role, source in others.items() if source is not None}}
        files = [(role, *file) for role, source in sources.items() for file in _files(role, source)]
        steps = (step for file in files for step in _file_steps(*file))
        options = {**_frame_options(sources), **options}
    return Upload(fill(new("ImportOptions"), options).SerializeToString(), steps)


def _step(**step: object) -> bytes:
    return bytes(new("ImportDatasetRequest", **step).SerializeToString(deterministic=True))


def _frame_options(sources: Mapping[str, object]) -> dict[str, object]:
    """What the server need not guess of a frame."""
    prefixes = ["" if role == "graph" else f"{role}_" for role, source in sources.items() if is_table(source)]
    return {prefix + name: value for prefix in prefixes for name, value in [("header", True), ("delimiter", ",")]}


def _files(role: str, source: Any) -> list[tuple[str, Iterator[bytes]]]:
    if is_table(source):
        return [(f"the {role} frame", csv_of(source, role))]
    if not isinstance(source, (str, os.PathLike)):
        choices = "a path, a pandas frame, or one or more NetworkX graphs" if role == "graph" else "a path or a frame"
        raise TypeError(f"`{role}` must be {choices}, and not {type(source).__name__}")
    paths = [Path(source).expanduser()]
    paths[0].stat()  # Fails before anything is sent.
    if role == "graph" and paths[0].is_dir():
        paths = sorted(path for path in paths[0].iterdir() if path.name.endswith((".txt", ".txt.gz")))
        if len(paths) < 2:
            raise InvalidArgumentError(f"{source} is a folder, and no TU Dortmund collection, with NAME_A.txt and "
                                       "NAME_graph_indicator.txt")
    if sum(path.stat().st_size for path in paths) > _MAX_UPLOAD_GIB << 30:
        raise InvalidArgumentError(f"{Path(source).name}: the upload passes the limit of {_MAX_UPLOAD_GIB} GiB")
    return [(path.name.encode(errors="replace").decode(), _read(path)) for path in paths]


def _read(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield file.read(_PIECE_BYTES)  # Even if it is empty.
        while piece := file.read(_PIECE_BYTES):
            yield piece


def _file_steps(role: str, name: str, contents: Iterator[bytes]) -> Iterator[bytes]:
    for data in contents:
        for start in range(0, max(len(data), 1), _PIECE_BYTES):
            yield _step(file={"role": _ROLES[role], "name": name, "data": data[start:start + _PIECE_BYTES]})
