"""A graph on a server, and the jobs that mine it."""

from __future__ import annotations

import uuid
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ._api import Message
from ._connection import Connection
from ._job import Job
from ._networkx import graph_of
from ._options import JobOptions, job_request
from ._records import record_of
from ._reports import DatasetInfo
from ._results import Iss, IssSet, Itemset, Pattern, Rule

if TYPE_CHECKING:
    import networkx
    from typing_extensions import Unpack

Threshold: TypeAlias = int | float | str
Extension: TypeAlias = Literal["symmetry", "rightmost", "half_path"]


class Dataset:
    """A graph or a collection, which never changes.

    A method for each kind of job queues one and returns at once. A parameter that is None has the server's default.
    A threshold is a count such as 20, or a share such as 0.05 or "5%".
    """

    def __init__(self, connection: Connection, dataset: Message, progress: bool | None) -> None:
        self._connection = connection
        self._progress = progress
        self.info = record_of(DatasetInfo, dataset)
        self.name = self.info.name

    def __repr__(self) -> str:
        info = self.info
        counts = {"graphs": info.graph_count if info.graph_count > 1 else 0, "vertices": info.vertex_count,
                  "edges": info.edge_count, "items": info.item_count, "vertex labels": info.vertex_label_count,
                  "edge labels": info.edge_label_count, "attributes": info.attribute_count}
        return f"<Dataset {self.name}: {', '.join(f'{count:,} {noun}' for noun, count in counts.items() if count)}>"

    def iss(self, *, min_items: int | None = None, min_edges: int | None = None,
            **options: Unpack[JobOptions]) -> Job[Iss]:
        """Which connected vertices share items?"""
        return self._start("iss", options, min_items=min_items, min_edges=min_edges)

    def iss_sets(self, *, min_items: int | None = None, min_edges: int | None = None, min_subgraphs: int | None = None,
                 **options: Unpack[JobOptions]) -> Job[IssSet]:
        """Which separate groups share the same items?"""
        return self._start("iss_sets", options, min_items=min_items, min_edges=min_edges, min_subgraphs=min_subgraphs)

    def itemsets(self, *, min_cohesion: float | None = None, min_frequency: Threshold | None = None,
                 min_size: int | None = None, max_size: int | None = None, unreachable_distance: int | None = None,
                 **options: Unpack[JobOptions]) -> Job[Itemset]:
        """Which items lie near one another?"""
        return self._start("itemsets", options, min_cohesion=min_cohesion, min_frequency=min_frequency,
                           min_size=min_size, max_size=max_size, unreachable_distance=unreachable_distance)

    def rules(self, *, min_cohesion: float | None = None, min_confidence: float | None = None,
              min_frequency: Threshold | None = None, min_size: int | None = None, max_size: int | None = None,
              unreachable_distance: int | None = None, **options: Unpack[JobOptions]) -> Job[Rule]:
        """Where some items are, are others near?"""
        return self._start("rules", options, min_cohesion=min_cohesion, min_confidence=min_confidence,
                           min_frequency=min_frequency, min_size=min_size, max_size=max_size,
                           unreachable_distance=unreachable_distance)

    def subgraphs(self, *, min_support: Threshold | None = None, min_edges: int | None = None,
                  max_edges: int | None = None, max_vertices: int | None = None, closed: bool = False,
                  maximal: bool = False, ignore_labels: bool = False, where: bool = False,
                  exact_support: bool | None = None, extension: Extension | None = None,
                  **options: Unpack[JobOptions]) -> Job[Pattern]:
        """Which fragments recur, in a collection or in one graph?"""
        return self._start("subgraphs", options, min_support=min_support, min_edges=min_edges, max_edges=max_edges,
                           max_vertices=max_vertices, closed=closed, maximal=maximal, ignore_labels=ignore_labels,
                           where=where, exact_support=exact_support, extension=extension)

    def quantitative(self, *, delta: float | str | Sequence[float | str] | Mapping[str, float | str],
                     min_support: Threshold | None = None, min_points: int | None = None,
                     density: Literal["vertices", "occurrences"] | None = None, min_edges: int | None = None,
                     max_edges: int | None = None, max_vertices: int | None = None, ignore_labels: bool = False,
                     where: bool = False, extension: Extension | None = None,
                     **options: Unpack[JobOptions]) -> Job[Pattern]:
        """Which shapes recur with values in the same ranges?

        `delta` is how near two values must be: 0.5 in the attribute's own unit, "5%" of its range, or a mapping from
        each attribute to one of these.
        """
        return self._start("quantitative", options, delta=delta, min_support=min_support, min_points=min_points,
                           density=density, min_edges=min_edges, max_edges=max_edges, max_vertices=max_vertices,
                           ignore_labels=ignore_labels, where=where, extension=extension)

    def to_networkx(self, vertices: Iterable[object], *, graph: str | None = None,
                    neighbors: int = 0) -> networkx.Graph:
        """Returns what lies among some vertices, and up to so many of their `neighbors`, to draw a result.

        In a collection, `graph` names the one that they are in.
        """
        names = [vertices] if isinstance(vertices, str) else [str(vertex) for vertex in vertices]
        pages = self._connection.pages("GetSubgraph", dataset=self.name, vertices=names, graph=graph,
                                       neighbors=neighbors)
        return graph_of(page.elements for page in pages)

    def delete(self) -> None:
        """Deletes the dataset. Its jobs keep their results."""
        self._connection.call_once("DeleteDataset", name=self.name)

    def _start(self, kind: str, options: Mapping[str, Any], **parameters: object) -> Job[Any]:
        request = job_request(self.name, kind, parameters, options)
        # With an id, the call can be repeated after a lost connection.
        job = self._connection.call("CreateJob", spec=request.spec, request_id=request.request_id or uuid.uuid4().hex)
        return Job(self._connection, job, self._progress, is_own=True)
