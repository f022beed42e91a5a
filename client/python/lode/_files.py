"""Paths, frames and mappings as the contents of files."""

import codecs
import csv
import io
import json
import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._errors import InvalidArgumentError
from ._pandas import csv_of, is_table

_CHOICES = {
    "graph": "a path, a pandas frame, one or more NetworkX graphs, or SMILES strings or RDKit molecules",
    "items": "a path, a frame or a dict",
    "labels": "a path, a frame or a dict",
    "attributes": "a path or a frame",
}


@dataclass(frozen=True)
class Contents:
    """What is made here opens with a byte-order mark, which overrules an `encoding` for the files beside it."""

    name: str
    pieces: Iterable[bytes]
    options: Mapping[str, object] = field(default_factory=dict)  # What the server need not guess of it.


def contents_of(role: str, source: Any) -> list[Contents]:
    """One file, or those of a folder."""
    prefix = "" if role == "graph" else f"{role}_"
    as_csv = {f"{prefix}header": True, f"{prefix}delimiter": ","}
    if is_table(source):
        return [Contents(f"the {role} frame", csv_of(source, role), as_csv)]
    if isinstance(source, Mapping) and role == "items":
        return [Contents("the items dict", _json_of_items(source), {"items_format": "json"})]
    if isinstance(source, Mapping) and role == "labels":
        rows = ((vertex, label) for vertex, label in source.items() if not is_missing(label))
        return [Contents("the labels dict", csv_of_rows(["vertex", "label"], rows), as_csv)]
    if not is_path(source):
        raise TypeError(f"`{role}` must be {_CHOICES[role]}, and not {type(source).__name__}")
    paths = [Path(source).expanduser()]
    paths[0].stat()  # Fails before anything is sent.
    if role == "graph" and paths[0].is_dir():
        paths = sorted(path for path in paths[0].iterdir() if path.name.endswith((".txt", ".txt.gz")))
        if len(paths) < 2:
            raise InvalidArgumentError(f"{source} is a folder, and no TU Dortmund collection, with NAME_A.txt and "
                                       "NAME_graph_indicator.txt")
    return [Contents(path.name.encode(errors="replace").decode(), _read(path)) for path in paths]


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_missing(value: object) -> bool:
    """None, NaN, or pandas.NA."""
    return value is None or (isinstance(value, numbers.Real) and math.isnan(value)) or type(value).__name__ == "NAType"


def several(value: object) -> Iterable[object]:
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def items_in(value: object) -> list[str]:
    """Sorted, so that a set gives the same bytes in every process."""
    return sorted(str(item) for item in several(value) if not is_missing(item))


def csv_of_rows(header: Iterable[str], rows: Iterable[Iterable[object]]) -> Iterator[bytes]:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)  # Quotes keep a leading # from making a comment.
    writer.writerow(header)
    writer.writerows(rows)
    yield text.getvalue().encode("utf-8-sig")


def _json_of_items(held: Mapping[object, object]) -> Iterator[bytes]:
    yield codecs.BOM_UTF8 + b"{"
    for place, (vertex, items) in enumerate(held.items()):
        yield ((",\n" if place else "") + f"{json.dumps(str(vertex))}: {json.dumps(items_in(items))}").encode()
    yield b"}"


def _read(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while piece := file.read(1 << 19):
            yield piece
