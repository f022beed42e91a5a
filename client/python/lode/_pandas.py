"""Data frames as CSV files, so that the server reads them as it does any table."""

import codecs
import csv
from collections.abc import Iterable, Iterator
from typing import Any

_ROWS_AT_ONCE = 50_000
_EXACT_INTEGERS = 2 ** 53


def is_table(value: object) -> bool:
    return hasattr(value, "to_csv")


def is_molecule(value: object) -> bool:
    return hasattr(value, "GetNumHeavyAtoms")


def csv_of(table: Any, role: str) -> Iterator[bytes]:
    frame = _flat(table, role)
    yield codecs.BOM_UTF8  # It overrules an `encoding` that is meant for the files beside it.
    for start in range(0, max(len(frame), 1), _ROWS_AT_ONCE):
        rows = frame.iloc[start:start + _ROWS_AT_ONCE]
        # Quotes keep a leading # from making a comment.
        yield rows.to_csv(index=False, header=start == 0, quoting=csv.QUOTE_ALL).encode()


def _flat(table: Any, role: str) -> Any:
    """Makes a column of an index that means something, and a row of each entry of a list."""
    if table.ndim == 1:
        column = table.name if role == "attributes" else role.removesuffix("s")
        table = table.to_frame(column).rename_axis([name or "vertex" for name in table.index.names])
    if role == "graph":
        keeps_index = table.index.nlevels > 1
    else:
        keeps_index = table.index.name is not None or table.index.dtype.kind not in "iu"
    frame = table.reset_index(drop=not keeps_index)
    for name, column in list(frame.items()):
        if role == "items" and column.dtype == object and column.map(_is_list).any():
            frame = frame.explode(name, ignore_index=True).dropna(subset=[name])
        elif role == "graph" and column.dtype == object and column.map(is_molecule).any():
            frame[name] = column.map(_smiles_of)
        elif _holds_whole_floats(column) or (column.dtype.kind == "b" and role in ("items", "attributes")):
            frame[name] = frame[name].astype("Int64")
    return frame


def _smiles_of(cell: object) -> object:
    from rdkit import Chem

    return Chem.MolToSmiles(cell) if is_molecule(cell) else cell


def _is_list(cell: object) -> bool:
    return isinstance(cell, Iterable) and not isinstance(cell, str)


def _holds_whole_floats(column: Any) -> bool:
    """A gap turns whole numbers into floats, and 7.0 would be another name than 7."""
    if column.dtype.kind != "f":
        return False
    values = column.dropna()
    return bool(((values % 1 == 0) & (values.abs() < _EXACT_INTEGERS)).all())
