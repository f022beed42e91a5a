"""Patterns as the graphs of a dataset, which is how a match takes them."""

from collections.abc import Iterable, Iterator

from ._api import new
from ._errors import InvalidArgumentError
from ._results import Pattern
from ._upload import Upload


def upload_of_patterns(patterns: Iterable[Pattern]) -> Upload:
    listed = list(patterns)
    if not listed:
        raise InvalidArgumentError("`patterns` is empty")
    for place, pattern in enumerate(listed):
        if not isinstance(pattern, Pattern):
            raise TypeError(f"`patterns` must be a job of subgraphs or its results, and has a {type(pattern).__name__}")
        if any(vertex.intervals for vertex in pattern.vertices):
            raise InvalidArgumentError(f"pattern {place} has intervals, and cannot be matched")
    directed = any(pattern.directed for pattern in listed)
    return Upload(new("ImportOptions", directed=directed).SerializeToString(), _steps(listed, directed))


def _steps(patterns: Iterable[Pattern], directed: bool) -> Iterator[bytes]:
    for place, pattern in enumerate(patterns):
        properties = {"whole_rings": "true"} if pattern.whole_rings else {}
        if directed and not pattern.directed:
            properties["directed"] = "false"
        elements = {
            "graph": str(place),
            "vertices": [{"name": str(u), "label": vertex.label} for u, vertex in enumerate(pattern.vertices)],
            "edges": [{"source": str(edge.source), "target": str(edge.target), "label": edge.label}
                      for edge in pattern.edges],
            "properties": properties,
        }
        yield new("ImportDatasetRequest", elements=elements).SerializeToString()
