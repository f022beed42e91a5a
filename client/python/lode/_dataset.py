"""A graph on a server, and the jobs that mine it."""

from __future__ import annotations

import contextlib
import functools
import inspect
import uuid
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._api import Message
from ._connection import Connection
from ._drawings import Drawing, draw
from ._errors import InvalidArgumentError, LodeError
from ._exploration import Exploration, exploration_of
from ._job import Job
from ._keywords import JobOptions, Kinds
from ._networkx import graph_of
from ._options import KINDS, job_request
from ._patterns import upload_of_patterns
from ._records import record_of
from ._reports import DatasetInfo, Estimate
from ._results import GraphMatches, Pattern

if TYPE_CHECKING:
    import networkx
    from typing_extensions import Unpack


class Dataset(Kinds):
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
                  "directed edges" if info.directed else "edges": info.edge_count,
                  "items": info.item_count, "vertex labels": info.vertex_label_count,
                  "edge labels": info.edge_label_count, "attributes": info.attribute_count,
                  "properties": info.property_count}
        return f"<Dataset {self.name}: {', '.join(f'{count:,} {noun}' for noun, count in counts.items() if count)}>"

    def to_networkx(self, vertices: Iterable[object], *, graph: str | None = None,
                    neighbors: int = 0) -> networkx.Graph:
        """Returns what lies among some vertices, and up to so many of their `neighbors`, to draw a result.

        In a collection, `graph` names the one that they are in. A directed dataset gives a DiGraph.
        """
        names = [vertices] if isinstance(vertices, str) else [str(vertex) for vertex in vertices]
        pages = self._connection.pages("GetSubgraph", dataset=self.name, vertices=names, graph=graph,
                                       neighbors=neighbors, directed=self.info.directed)
        return graph_of((page.elements for page in pages), self.info.directed)

    def draw(self, pattern: Pattern, *, graph: str | None = None) -> Drawing:
        """Draws a pattern of molecules, alone and in the molecule `graph`: by default the smallest that has it."""
        return draw(self._connection, pattern, self.name, graph)

    def match(self, patterns: Job[Pattern] | Iterable[Pattern] | None = None, *, job: str | None = None,
              pattern_dataset: str | None = None, counts: bool = False, ignore_labels: bool = False,
              **options: Unpack[JobOptions]) -> Job[GraphMatches]:
        """Tells which of some patterns each graph has, with one result for each graph, in their order.

        `patterns` is a job of subgraphs, for which this waits, or some of its results. With results, it returns
        only once the match has ended. In their place, `job` or `pattern_dataset` names what the server has.
        """
        start = functools.partial(super().match, counts=counts, ignore_labels=ignore_labels, **options)
        if patterns is None:
            return start(job=job, pattern_dataset=pattern_dataset)
        if job is not None or pattern_dataset is not None:
            raise InvalidArgumentError("give only one of `patterns`, `job` and `pattern_dataset`")
        if isinstance(patterns, Job) and patterns._connection is self._connection:
            return start(job=patterns.wait().id)
        name = upload_of_patterns(patterns).send(self._connection, None, False).name
        try:
            started = start(pattern_dataset=name)
            started.wait()
            return started
        finally:
            with contextlib.suppress(LodeError):
                self._connection.call_once("DeleteDataset", name=name)

    def explore(self, *, class_: str | None = None, timeout_seconds: float | None = None) -> Exploration:
        """Chooses the job and the thresholds that suit the dataset, and starts it. It gives about twenty findings.

        `class_` is an outcome to explain, such as "active=yes". Choosing and mining take about `timeout_seconds` at
        most, which is 10 by default.
        """
        choice = self._connection.call("ExploreDataset", dataset=self.name, class_=class_,
                                       timeout_seconds=timeout_seconds)
        return exploration_of(choice, self._create)

    def estimate(self, kind: str, **keywords: Any) -> Estimate:
        """Foretells, in about two seconds, what the method named `kind` would find with these keywords."""
        if kind not in KINDS:
            raise InvalidArgumentError(f"`kind` must be one of {', '.join(KINDS)}, and not {kind!r}")
        own = inspect.signature(getattr(self, kind)).parameters
        options = {name: keywords.pop(name) for name in list(keywords) if name not in own}
        spec = job_request(self.name, kind, keywords, options).spec
        return record_of(Estimate, self._connection.call("EstimateJob", spec=spec))

    def delete(self) -> None:
        """Deletes the dataset. Its jobs keep their results."""
        self._connection.call_once("DeleteDataset", name=self.name)

    def _start(self, kind: str, options: Mapping[str, Any], **parameters: object) -> Job[Any]:
        request = job_request(self.name, kind, parameters, options)
        return self._create(request.spec, request.request_id)

    def _create(self, spec: Message, request_id: str = "") -> Job[Any]:
        # With an id, the call can be repeated after a lost connection.
        job = self._connection.call("CreateJob", spec=spec, request_id=request_id or uuid.uuid4().hex)
        return Job(self._connection, job, self._progress, is_own=True)
