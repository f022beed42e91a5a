"""Files, frames, graphs and molecules as the steps of an import."""

import contextlib
import itertools
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._api import Message, describe, enum_words, fill, new, parse
from ._connection import Connection
from ._errors import InvalidArgumentError, LodeError
from ._files import Contents, contents_of
from ._graphml import graphml_of
from ._molecules import molecules_in
from ._networkx import GraphReader, graphs_in, is_file_beside
from ._progress import progress_bar
from ._properties import elements_of, file_of, joined

_PIECE_BYTES = 512 << 10
_ROLES = enum_words(describe("File").fields_by_name["role"].enum_type)


@dataclass(frozen=True)
class Upload:
    """Serialized ImportOptions, and the serialized steps between an import's header and its finish."""

    options: bytes
    steps: Iterable[bytes]
    warnings: Sequence[str] = ()  # Of what was left out before the server could see it.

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
              edge_labels: object = None, properties: object = None, **options: object) -> Upload:
    """Takes what Client.import_dataset does. Files are read when the steps are."""
    others = {"items": items, "attributes": attributes, "labels": labels}
    if (graphs := graphs_in(graph)) is not None:
        return _upload_of_graphs(graphs, others, edge_labels, properties, options)
    if edge_labels is not None:
        raise InvalidArgumentError("`edge_labels` is for a NetworkX graph; use `edge_label_column`")
    if (molecules := molecules_in(graph)) is not None:
        names = [*(name for name, _ in molecules.named), *molecules.missing]
        return _upload_of_files([molecules.contents()], others, options, molecules.warnings(),
                                file_of(properties, names))
    return _upload_of_files(contents_of("graph", graph), others, options, properties=file_of(properties))


def _upload_of_graphs(graphs: Mapping[str, Any], others: Mapping[str, object], edge_labels: object,
                      properties: object, options: Mapping[str, object]) -> Upload:
    files = {role: source for role, source in others.items() if is_file_beside(graphs, source)}
    keys = {role: None if role in files else key for role, key in others.items()}
    message = fill(new("ImportOptions"), options)
    for name in options:
        if name not in ("derive", "directed") and (not files or name == "format" or name.endswith("_attribute")):
            raise InvalidArgumentError(f"`{name}` is for files and frames, and not for a NetworkX graph")
    reader = GraphReader(graphs, keys["items"], keys["attributes"], keys["labels"], edge_labels, message.directed)
    rows, warnings = joined(graphs, properties)
    warnings = [*reader.warnings(), *warnings]
    if not files:
        parts = itertools.chain(reader, elements_of(rows))
        return Upload(message.SerializeToString(), (_step(elements=part) for part in parts), warnings)
    if len(graphs) > 1:
        raise InvalidArgumentError(f"with several graphs, `{min(files)}` is the name of an attribute")
    return _upload_of_files([graphml_of(reader, others.keys() - files.keys())], files, options, reader.warnings())


def _upload_of_files(graph: Iterable[Contents], others: Mapping[str, object], options: Mapping[str, object],
                     warnings: Sequence[str] = (), properties: Iterable[Contents] = ()) -> Upload:
    files = [("graph", file) for file in graph] + [("properties", file) for file in properties]
    files += [(role, file) for role, source in others.items() if source is not None
              for file in contents_of(role, source)]
    known = {name: value for _, file in files for name, value in file.options.items()}
    return Upload(fill(new("ImportOptions"), {**known, **options}).SerializeToString(),
                  (step for role, file in files for step in _file_steps(role, file)), warnings)


def _step(**step: object) -> bytes:
    return bytes(new("ImportDatasetRequest", **step).SerializeToString(deterministic=True))


def _file_steps(role: str, file: Contents) -> Iterator[bytes]:
    def step(data: bytearray) -> bytes:
        return _step(file={"role": _ROLES[role], "name": file.name, "data": bytes(data)})

    held = bytearray()
    for piece in file.pieces:
        held += piece
        while len(held) > _PIECE_BYTES:
            yield step(held[:_PIECE_BYTES])
            del held[:_PIECE_BYTES]
    yield step(held)  # Even if the file is empty.
