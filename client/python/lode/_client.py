"""The way in."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from ._access import Access, FilePath, read_access
from ._connection import Connection
from ._dataset import Dataset
from ._errors import InvalidArgumentError, warn
from ._job import Job
from ._keywords import ImportOptions
from ._results import Result
from ._upload import upload_of

if TYPE_CHECKING:
    import networkx
    import pandas
    from rdkit.Chem import Mol
    from typing_extensions import Unpack

    Table: TypeAlias = FilePath | pandas.DataFrame | pandas.Series
    Graphs: TypeAlias = networkx.Graph | Sequence[networkx.Graph] | Mapping[str, networkx.Graph]
    Molecules: TypeAlias = Mol | Iterable[str | Mol | None] | Mapping[Any, str | Mol | None]
    GraphSource: TypeAlias = Table | Graphs | Molecules
    ByVertex: TypeAlias = Table | Mapping[Any, object]
    ByGraph: TypeAlias = Table | Mapping[Any, Mapping[str, object]]


class Client:
    """A connection to a Lode server. It is thread-safe.

    `address` is HOST:PORT or unix:PATH, and LODE_SERVER by default. With neither, the client starts a private
    `lode-server`, from its wheel or the PATH. That goes with all its data when the client closes or the process ends.

    `token`, `tls`, `ca_cert`, `client_cert` and `client_key` default to LODE_TOKEN, LODE_TLS and so on. `tls` trusts
    the usual roots, and a certificate implies it.

    A progress bar shows in a notebook or on a terminal, unless `progress` says always or never. A server that goes
    away is waited for, for `reconnect_seconds`.
    """

    def __init__(self, address: str | None = None, *, token: str | None = None, tls: bool | None = None,
                 ca_cert: FilePath | None = None, client_cert: FilePath | None = None,
                 client_key: FilePath | None = None, progress: bool | None = None,
                 reconnect_seconds: float = 60) -> None:
        address = address or os.environ.get("LODE_SERVER") or None
        if address is None and any((token, tls, ca_cert, client_cert, client_key)):
            raise InvalidArgumentError("a token or TLS needs a server's `address`, or LODE_SERVER")
        if address is not None and address.startswith(("http://", "https://")):
            raise InvalidArgumentError(f"`address` must be HOST:PORT or unix:PATH, and not {address}")
        access = read_access(token, tls, ca_cert, client_cert, client_key) if address else Access()
        self._connection = Connection(address, access, reconnect_seconds)
        self._progress = progress
        self.address = self._connection.address

    def __repr__(self) -> str:
        return f"<Client of {self.address}>"

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Disconnects. Jobs on a lasting server go on."""
        self._connection.close()

    def import_dataset(self, graph: GraphSource, *, name: str | None = None, items: ByVertex | None = None,
                       attributes: Table | Sequence[str] | None = None, labels: ByVertex | None = None,
                       edge_labels: str | None = None, properties: ByGraph | None = None,
                       **options: Unpack[ImportOptions]) -> Dataset:
        """Stores a graph on the server, under `name` or one that the server makes up.

        If `graph` is a file in any of Lode's formats, or a pandas frame of edges, then `items`, `attributes` and
        `labels` are files or frames too, and `options` say how to read them. `items` and `labels` may also be dicts
        by vertex.

        If it is a NetworkX graph, or a list or a mapping of them for a collection, then they and `edge_labels` name
        its attributes. By default these are "items", all the numeric ones, "label" and "label". Beside one graph,
        each may be a file, a frame or a dict instead. `directed` keeps the directions of a DiGraph.

        SMILES strings or RDKit molecules, in a list, a dict, a series or a supplier, make a collection.

        A collection's graphs keep their properties: a table's other columns, those of RDKit's molecules, or NetworkX's
        `graph.graph`. `properties` adds more: a file, a frame, a series or a dict of dicts, by the graphs' names.
        """
        upload = upload_of(graph, items=items, attributes=attributes, labels=labels, edge_labels=edge_labels,
                           properties=properties, **options)
        dataset = Dataset(self._connection, upload.send(self._connection, name, self._progress), self._progress)
        warn([*upload.warnings, *dataset.info.warnings])
        return dataset

    def dataset(self, name: str) -> Dataset:
        """Returns a dataset that the server has."""
        return Dataset(self._connection, self._connection.call("GetDataset", name=name), self._progress)

    def datasets(self) -> list[Dataset]:
        """Returns all datasets, by name."""
        return [Dataset(self._connection, dataset, self._progress)
                for page in self._connection.pages("ListDatasets") for dataset in page.datasets]

    def job(self, id: str) -> Job[Result]:
        """Returns a job that the server has, whoever started it."""
        return Job(self._connection, self._connection.call("GetJob", id=id), self._progress)

    def jobs(self) -> list[Job[Result]]:
        """Returns all jobs, newest first."""
        return [Job(self._connection, job, self._progress)
                for page in self._connection.pages("ListJobs") for job in page.jobs]
