"""Patterns as the graphs of a dataset, which is how a match takes them."""

from collections.abc import Iterable, Iterator

from google.protobuf import json_format

from ._api import new
from ._errors import InvalidArgumentError
from ._records import record_of
from ._results import Pattern
from ._upload import Upload


def patterns_in(lines: Iterable[bytes]) -> Iterator[Pattern]:
    """Reads the JSON lines of a job of subgraphs."""
    for number, line in enumerate(lines, 1):
        try:
            if line.strip():
                yield record_of(Pattern, json_format.Parse(line, new("Pattern"), ignore_unknown_fields=True))
        except (json_format.ParseError, TypeError, ValueError) as error:
            raise InvalidArgumentError(f"line {number} of the patterns is no pattern: {error}") from None


def upload_of_patterns(patterns: Iterable[Pattern]) -> Upload:
    listed = list(patterns)
    if not listed:
        raise InvalidArgumentError("`patterns` is empty")
    for place, pattern in enumerate(listed):
        if not isinstance(pattern, Pattern):
            raise TypeError(f"`patterns` must be a job of subgraphs or its results, and has a {type(pattern).__name__}")
        if any(vertex.intervals for vertex in pattern.vertices):
            raise InvalidArgumentError(f"pattern {place} has intervals, and cannot be matched")
        if not pattern.vertices:
            raise InvalidArgumentError(f"pattern {place} has no vertices")
        if any(edge.source == edge.target or max(edge.source, edge.target) >= len(pattern.vertices)
               for edge in pattern.edges):
            raise InvalidArgumentError(f"pattern {place} has an edge that does not join two of its vertices")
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
