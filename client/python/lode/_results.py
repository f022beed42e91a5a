"""What jobs find. Each class has the fields of the message of its name in lode.v1."""

import abc
import json
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._errors import FailedPreconditionError
from ._modules import Source, module_graph

if TYPE_CHECKING:
    import networkx


def given_fields(record: object) -> dict[str, object]:
    """Those that its job gave it."""
    return {name: value for name, value in vars(record).items() if value is not None}


def _json_fields(record: object) -> dict[str, object]:
    """JSON has no infinity, so protobuf spells it out."""
    return {name: "Infinity" if value == math.inf else value for name, value in given_fields(record).items()}


class Result(abc.ABC):
    """One thing that a job found. A field that the job did not ask for is None, and is not shown or written."""

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in given_fields(self).items())
        return f"{type(self).__name__}({fields})"

    @property
    @abc.abstractmethod
    def score(self) -> float:
        """That by which `top` ranks: the higher, the better."""

    def to_json(self) -> str:
        """One line, with the keys of `lode --output jsonl`."""
        return json.dumps(self, default=_json_fields, ensure_ascii=False, separators=(",", ":"))


class Module(Result):
    """An ISS or an ISS set, which remembers its job, to ask for its edges."""

    __slots__ = ("_source",)  # Apart from the fields, so that it is not compared or written.

    def __getstate__(self) -> dict[str, object]:
        return vars(self)

    def remember(self, source: Source) -> None:
        for part in (self, *getattr(self, "subgraphs", ())):
            object.__setattr__(part, "_source", source)

    def to_networkx(self) -> "networkx.Graph":
        """Its vertices and their edges, which `networkx.write_graphml` accepts. The client must still be open.

        The graph has the shared `items`, with "; " between them, and the result's counts and scores. A node has its
        own `items`, its `subgraph` from 1, and any `label` and numeric attributes; an edge has any `label`.
        """
        if (source := getattr(self, "_source", None)) is None:
            raise FailedPreconditionError("a copy of a result has no server to ask for its edges; use "
                                          "dataset.to_networkx(result.vertices)")
        parts = getattr(self, "subgraphs", (self,))
        return module_graph(source, vars(self), vars(self)["items"], [vars(part)["vertices"] for part in parts])


@dataclass(frozen=True, repr=False)
class Iss(Module):
    """A connected subgraph that no neighbour can join without losing an item."""

    items: tuple[str, ...]
    vertices: tuple[str, ...]
    edge_count: int
    vertex_count: int
    surprise: float | None = None
    holders: int | None = None
    expected_edges: float | None = None
    rarest_item: str | None = None
    adjusted_p_value: float | None = None

    @property
    def score(self) -> float:
        return self.edge_count if self.surprise is None else self.surprise


@dataclass(frozen=True, repr=False)
class IssSet(Module):
    """Separate subgraphs that share an itemset. It is explicit if one of them shares no more."""

    items: tuple[str, ...]
    subgraphs: tuple[Iss, ...]
    explicit: bool
    edge_count: int
    surprise: float | None = None
    holders: int | None = None
    expected_edges: float | None = None
    rarest_item: str | None = None
    adjusted_p_value: float | None = None
    balance: int | None = None

    @property
    def score(self) -> float:
        return next(score for score in (self.surprise, self.balance, self.edge_count) if score is not None)


@dataclass(frozen=True, repr=False)
class Itemset(Result):
    """Items that lie near one another, and how many vertices hold each."""

    items: tuple[str, ...]
    cohesion: float
    frequencies: tuple[int, ...]
    lift: float | None = None
    p_value: float | None = None
    ranked_by_lift: bool | None = None

    @property
    def score(self) -> float:
        return self.lift if self.ranked_by_lift and self.lift is not None else self.cohesion


@dataclass(frozen=True, repr=False)
class Rule(Result):
    """Where the body's items are, those of the head are near."""

    body: tuple[str, ...]
    head: tuple[str, ...]
    confidence: float
    cohesion: float
    lift: float | None = None
    p_value: float | None = None
    ranked_by_lift: bool | None = None

    @property
    def score(self) -> float:
        return self.lift if self.ranked_by_lift and self.lift is not None else self.confidence


@dataclass(frozen=True)
class Interval:
    """The values of an attribute at one vertex of a pattern."""

    attribute: str
    min: float
    max: float


@dataclass(frozen=True)
class PatternVertex:
    """A vertex of a pattern. Only a `quantitative` job gives it intervals."""

    label: str
    intervals: tuple[Interval, ...]


@dataclass(frozen=True)
class PatternEdge:
    """An edge between two places in a pattern's `vertices`. If that is `directed`, it runs from its `source`."""

    source: int
    target: int
    label: str


@dataclass(frozen=True)
class Occurrence:
    """Where a pattern is: a graph's name, and a data vertex for each of the pattern's."""

    graph: str
    vertices: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Pattern(Result):
    """A connected labelled graph, in canonical form."""

    text: str
    support: int
    vertices: tuple[PatternVertex, ...]
    edges: tuple[PatternEdge, ...]
    occurrences: tuple[Occurrence, ...]
    smarts: str
    whole_rings: bool | None = None
    smiles: str | None = None
    class_support: int | None = None
    class_share: float | None = None
    other_share: float | None = None
    odds_ratio: float | None = None
    p_value: float | None = None
    log10_p_value: float | None = None
    adjusted_p_value: float | None = None
    directed: bool | None = None

    @property
    def score(self) -> float:
        return self.support if self.log10_p_value is None else -self.log10_p_value

    def to_networkx(self) -> "networkx.Graph":
        """Nodes are 0, 1 and so on, with a `label`, and `intervals` from attribute to (min, max).

        A directed pattern gives a DiGraph.
        """
        import networkx

        graph = (networkx.DiGraph if self.directed else networkx.Graph)(name=self.text, support=self.support)
        for place, vertex in enumerate(self.vertices):
            intervals = {interval.attribute: (interval.min, interval.max) for interval in vertex.intervals}
            graph.add_node(place, label=vertex.label, intervals=intervals)
        graph.add_edges_from((edge.source, edge.target, {"label": edge.label}) for edge in self.edges)
        return graph


@dataclass(frozen=True)
class GraphMatches(Result):
    """The places of the patterns that one graph has and, if asked, on how many sets of edges each lies."""

    graph: str
    patterns: tuple[int, ...]
    counts: tuple[int, ...]

    @property
    def score(self) -> float:
        return len(self.patterns)
