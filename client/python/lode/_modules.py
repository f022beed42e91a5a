"""An ISS or an ISS set, with the edges that its dataset has among its vertices."""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._api import Message
from ._connection import Connection
from ._errors import NotFoundError
from ._networkx import graph_of

if TYPE_CHECKING:
    import networkx

# Two groups of this many letters fit in a request.
_GROUP_LETTERS = 300_000
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Source:
    """Where a result came from."""

    connection: Connection
    job: Message

    def network(self, vertices: Sequence[str]) -> "networkx.Graph":
        name = self.job.spec.dataset
        if self.connection.call("GetDataset", name=name).create_time.ToNanoseconds() > (
                self.job.create_time.ToNanoseconds()):
            raise NotFoundError(f"the edges of job {self.job.id} went with its dataset, {name!r}, which was deleted")
        groups = list(_groups(vertices))
        # If they are too many for one request, each edge is within some two groups.
        first, *others = groups if len(groups) == 1 else (a + b for a, b in itertools.combinations(groups, 2))
        graph = self._among(first)
        for names in others:
            graph.update(self._among(names))
        return graph

    def _among(self, names: list[str]) -> "networkx.Graph":
        pages = self.connection.pages("GetSubgraph", dataset=self.job.spec.dataset, vertices=names)
        return graph_of(page.elements for page in pages)


def module_graph(source: Source, fields: Mapping[str, object], items: Iterable[str],
                 subgraphs: Sequence[Sequence[str]]) -> "networkx.Graph":
    """Takes a result's fields, of which it keeps the numbers. Holds only what GraphML can."""
    import networkx

    network = source.network([name for names in subgraphs for name in names])
    figures = {name: value for name, value in fields.items() if isinstance(value, (int, float))}
    graph = networkx.Graph(items=_text("; ".join(items)), **figures)
    for number, names in enumerate(subgraphs, 1):
        for name in names:
            data = {**network.nodes[name], "items": "; ".join(network.nodes[name]["items"]), "subgraph": number}
            graph.add_nodes_from([(_text(name), {_text(key): _text(value) if isinstance(value, str) else value
                                                 for key, value in data.items() if value != ""})])
    graph.add_edges_from((_text(u), _text(v), {"label": _text(label)} if label else {})
                         for u, v, label in network.edges(data="label"))
    return graph


def _groups(names: Iterable[str]) -> Iterator[list[str]]:
    group: list[str] = []
    letters = 0
    for name in names:
        if letters >= _GROUP_LETTERS:
            yield group
            group, letters = [], 0
        group.append(name)
        letters += len(name) + 3
    yield group


def _text(text: str) -> str:
    """With what XML cannot carry spelled out, as the command spells it."""
    return _NOT_XML.sub(lambda odd: f"\\x{code:02x}" if (code := ord(odd[0])) < 256 else f"\\u{code:04x}", text)
