"""SMILES strings and RDKit molecules as the files that the server reads."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import InvalidArgumentError
from ._files import Contents, csv_of_rows, is_missing, is_path
from ._pandas import is_molecule, is_table


@dataclass(frozen=True)
class Molecules:
    """All are SMILES, or all are RDKit's."""

    named: list[tuple[str, Any]]
    missing: list[str]  # The names of those that are None or NaN.

    def contents(self) -> Contents:
        if isinstance(self.named[0][1], str):
            rows = ((smiles, name) for name, smiles in self.named)
            return Contents("the SMILES", csv_of_rows(["smiles", "name"], rows),
                            {"format": "smiles", "header": True, "delimiter": ","})
        return Contents("the molecules", self._records(), {"format": "sdf"})

    def warnings(self) -> list[str]:
        if not self.missing:
            return []
        return [f"{len(self.missing):,} of the molecules skipped for being missing, first {self.missing[0]!r}"]

    def _records(self) -> Iterator[bytes]:
        """Unlike SMILES, a record keeps the atoms in their order."""
        from rdkit import Chem

        yield "\ufeff".encode()
        for name, molecule in self.named:
            try:
                block = Chem.MolToMolBlock(molecule, includeStereo=False)  # Stereo would need a drawing.
            except ValueError:  # It has no Kekulé form, which the server will warn of.
                block = Chem.MolToMolBlock(molecule, includeStereo=False, kekulize=False)
            yield (" ".join(name.splitlines()) + block[block.index("\n"):] + _tags(molecule) + "$$$$\n").encode()


def molecules_in(source: Any) -> Molecules | None:
    """Names a molecule, or those of a mapping, a series or any other iterable. Returns None for anything else."""
    if is_molecule(source):
        source = [source]
    if is_path(source) or isinstance(source, bytes) or not _is_iterable(source):
        return None
    if is_table(source) and (source.ndim > 1 or source.index.nlevels > 1):
        return None
    has_keys = isinstance(source, Mapping) or is_table(source)
    entries = list(source.items() if has_keys else enumerate(source))
    given = [(key, value) for key, value in entries if not is_missing(value)]
    if not given:
        raise InvalidArgumentError("`graph` is empty")
    if not (all(isinstance(value, str) for _, value in given) or all(is_molecule(value) for _, value in given)):
        return None
    return Molecules([(str(key) if has_keys else _title(value) or str(key), value) for key, value in given],
                     [str(key) for key, value in entries if is_missing(value)])


def _is_iterable(value: object) -> bool:
    return isinstance(value, Iterable) or hasattr(value, "__getitem__")


def _title(value: Any) -> str:
    return str(value.GetProp("_Name")).strip() if is_molecule(value) and value.HasProp("_Name") else ""


def _tags(molecule: Any) -> str:
    """Its properties, each on one line. A space keeps a value from passing for a mark of the format."""
    tags = []
    for name in molecule.GetPropNames():
        with contextlib.suppress(UnicodeDecodeError):
            tags.append(f"> <{' '.join(name.splitlines())}>\n {' '.join(molecule.GetProp(name).splitlines())}\n\n")
    return "".join(tags)
