"""The properties of a collection's graphs, from frames, dicts and the graphs themselves."""

import numbers
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from ._api import Message, new
from ._errors import InvalidArgumentError
from ._files import Contents, contents_of, csv_of_rows, is_missing, is_path
from ._pandas import is_table

Rows = list[tuple[str, dict[str, str]]]  # Each graph's name, and its values.

_MAX_BYTES = 4096
_VALUES_PER_MESSAGE = 250


def texts_of(values: Mapping[Any, object]) -> dict[str, str]:
    """Those that can be properties: text, numbers and truth values."""
    texts = {str(name): str(value) for name, value in values.items()
             if not is_missing(value) and (isinstance(value, (str, numbers.Real)) or getattr(value, "ndim", 1) == 0)}
    return {name: text for name, text in texts.items()
            if name and max(len(part.encode(errors="replace")) for part in (name, text)) <= _MAX_BYTES}


def file_of(source: object, names: Collection[str] = ()) -> list[Contents]:
    """`names` are the graphs', if they are known here."""
    if source is None:
        return []
    if is_path(source):
        return contents_of("properties", source)
    rows = _rows_of(source, names)
    columns = list({column: None for _, values in rows for column in values})
    cells = ([name, *(values.get(column, "") for column in columns)] for name, values in rows)
    return [Contents("the properties", csv_of_rows(["graph", *columns], cells),
                     {"properties_header": True, "properties_delimiter": ","})]


def joined(graphs: Mapping[str, Any], source: object) -> tuple[dict[str, dict[str, str]], list[str]]:
    """Each NetworkX graph's own attributes with its row of `source`, and warnings as the server gives for a file."""
    if len(graphs) == 1:
        if source is not None:
            raise InvalidArgumentError("`properties` are of a collection's graphs, and this is one graph")
        return {}, []
    if is_path(source):
        raise InvalidArgumentError("with NetworkX graphs, `properties` is a frame, a series or a dict")
    rows: dict[str, dict[str, str]] = {}
    for name, values in [] if source is None else _rows_of(source, graphs):
        if rows.setdefault(name, values) != values:
            raise InvalidArgumentError(f"`properties` has {name!r} twice, with other values")
    unknown = [name for name in rows if name not in graphs]
    if source is not None and len(unknown) == len(rows):
        raise InvalidArgumentError(f"`properties` names none of the graphs: it has {unknown[:3]}, and they are "
                                   f"{list(graphs)[:3]}")
    warnings = [f"properties: {len(unknown):,} of the names skipped for not being in the collection, first "
                f"{unknown[0]!r}"] if unknown else []
    return {name: texts_of(graph.graph) | rows.get(name, {}) for name, graph in graphs.items()}, warnings


def elements_of(rows: Mapping[str, Mapping[str, str]]) -> Iterator[Message]:
    for name, values in rows.items():
        entries = list(values.items())
        for start in range(0, len(entries), _VALUES_PER_MESSAGE):
            yield new("Elements", graph=name, properties=dict(entries[start:start + _VALUES_PER_MESSAGE]))


def _rows_of(source: Any, names: Collection[str]) -> Rows:
    if isinstance(source, Mapping) and all(isinstance(values, Mapping) for values in source.values()):
        return [(str(name), texts_of(values)) for name, values in source.items()]
    if not is_table(source):
        raise TypeError("`properties` must be a path, a frame, a series, or a dict of a dict for each graph")
    frame = source if source.ndim > 1 else source.to_frame("label" if source.name is None else source.name)
    if _is_named_by_first_column(frame, names):
        frame = frame.set_index(frame.columns[0])
    # By column, as a row of whole and real numbers would turn 1 into 1.0.
    columns = {name: column.astype(object).where(column.notna(), None).tolist() for name, column in frame.items()}
    return [(str(name), texts_of({column: cells[row] for column, cells in columns.items()}))
            for row, name in enumerate(frame.index)]


def _is_named_by_first_column(frame: Any, names: Collection[str]) -> bool:
    """An index that only numbers the rows names the graphs of a list, which are known by their places."""
    if frame.index.name is not None or frame.index.dtype.kind not in "iu" or frame.shape[1] < 2:
        return False
    known = set(names)
    by_column, by_index = (len(known.intersection(map(str, keys))) for keys in (frame.iloc[:, 0], frame.index))
    return by_column > by_index or not known
