"""NetworkX graphs to lode.v1.Elements, and back."""

import numbers
import os
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ._api import Message, new
from ._errors import InvalidArgumentError
from ._files import is_missing, items_in, several
from ._pandas import is_table

if TYPE_CHECKING:
    import networkx

# With at most 4,096 bytes to a name, a message stays under the server's 4 MiB.
_NAMES_PER_MESSAGE = 500


def graphs_in(source: object) -> "dict[str, networkx.Graph] | None":
    """Names a graph, or those of a mapping or a sequence. Returns None for anything else."""
    if _is_graph(source):
        return {"": source}
    if not isinstance(source, (Mapping, list, tuple)):
        return None
    graphs = source if isinstance(source, Mapping) else dict(enumerate(source))
    if not graphs or not all(map(_is_graph, graphs.values())):
        return None
    _check_distinct("graphs", graphs)
    return {str(name): graph for name, graph in graphs.items()}


def is_file_beside(graphs: "Mapping[str, networkx.Graph]", source: object) -> bool:
    """Whether `source` has the data, and names no attribute. A text is a path only if no node has that attribute."""
    if isinstance(source, str):
        is_key = any(source in data for graph in graphs.values() for _, data in graph.nodes(data=True))
        return not is_key and os.path.isfile(os.path.expanduser(source))
    return isinstance(source, (os.PathLike, Mapping)) or is_table(source)


class GraphReader:
    """Each argument names the node or edge attribute that plays its part, or is None for the usual one."""

    def __init__(self, graphs: "Mapping[str, networkx.Graph]", items: Any, attributes: Any, labels: Any,
                 edge_labels: Any, directed: bool = False) -> None:
        self._graphs = graphs
        self.directed = directed
        for graph in graphs.values():
            _check_distinct("nodes", graph)
        nodes = [data for graph in graphs.values() for _, data in graph.nodes(data=True)]
        edges = (data for graph in graphs.values() for _, _, data in graph.edges(data=True))
        self._items = "items" if items is None else _present("items", items, nodes)
        self._label = "label" if labels is None else _present("labels", labels, nodes)
        self._edge_label = "label" if edge_labels is None else _present("edge_labels", edge_labels, edges)
        if attributes is None:
            keys = {key for data in nodes for key in data} - {self._items, self._label}
            attributes = [key for key in keys if all(_is_number(data.get(key)) for data in nodes)]
        self._attributes = [_present("attributes", key, nodes) for key in several(attributes)]
        self.attribute_names = [str(key) for key in self._attributes]

    def warnings(self) -> list[str]:
        if self.directed or not any(graph.is_directed() and graph.edges for graph in self._graphs.values()):
            return []
        return ["the edges of a DiGraph have a direction, which is ignored; `directed` keeps directions"]

    def __iter__(self) -> Iterator[Message]:
        for name, graph in self._graphs.items():
            elements, names = new("Elements", graph=name), 0
            for field, values in self._parts(graph):
                getattr(elements, field).add(**values)
                names += 3 + len(values.get("items", ())) + len(values.get("attributes", ()))
                if names >= _NAMES_PER_MESSAGE:
                    yield elements
                    elements, names = new("Elements", graph=name), 0
            yield elements

    def vertices(self, *graphs: "networkx.Graph") -> Iterator[dict[str, Any]]:
        """The fields of a lode.v1.Vertex for each node of those graphs, or else of all."""
        for graph in graphs or self._graphs.values():
            for node, data in graph.nodes(data=True):
                yield {"name": str(node), "label": _label(data.get(self._label)),
                       "items": items_in(data.get(self._items)), "attributes": self._numbers(node, data)}

    def edges(self, *graphs: "networkx.Graph") -> Iterator[dict[str, str]]:
        """Likewise, those of a lode.v1.Edge."""
        for graph in graphs or self._graphs.values():
            for source, target, label in graph.edges(data=self._edge_label):
                yield {"source": str(source), "target": str(target), "label": _label(label)}
                if self.directed and not graph.is_directed() and source != target:
                    yield {"source": str(target), "target": str(source), "label": _label(label)}

    def _parts(self, graph: "networkx.Graph") -> Iterator[tuple[str, dict[str, Any]]]:
        step = _NAMES_PER_MESSAGE // 2
        for vertex in self.vertices(graph):
            items = vertex["items"]
            yield "vertices", {**vertex, "items": items[:step]}
            for start in range(step, len(items), step):
                yield "vertices", {"name": vertex["name"], "items": items[start:start + step]}
        for edge in self.edges(graph):
            yield "edges", edge

    def _numbers(self, node: object, data: Mapping[Hashable, Any]) -> dict[str, float]:
        for key in self._attributes:
            if not _is_number(data.get(key)):
                raise InvalidArgumentError(f"node {node!r} has {data[key]!r} for {key!r}, which is no number")
        return {str(key): float(data[key]) for key in self._attributes if not is_missing(data.get(key))}


def graph_of(pages: Iterable[Message], directed: bool = False) -> "networkx.Graph":
    """Nodes get a `label`, `items`, and each numeric attribute under its name; edges get a `label`."""
    import networkx

    graph = networkx.DiGraph() if directed else networkx.Graph()
    for elements in pages:
        for vertex in elements.vertices:
            graph.add_node(vertex.name)
            data = graph.nodes[vertex.name]
            if "items" not in data:  # A vertex comes again only with further items.
                data.update(vertex.attributes, label=vertex.label, items=())
            data["items"] += tuple(vertex.items)
        graph.add_edges_from((edge.source, edge.target, {"label": edge.label}) for edge in elements.edges)
    return graph


def _is_graph(value: object) -> bool:
    return hasattr(value, "is_multigraph")


def _is_number(value: object) -> bool:
    return value is None or (isinstance(value, numbers.Real) and not isinstance(value, bool))


def _label(value: object) -> str:
    return "" if is_missing(value) else str(value)


def _present(argument: str, key: object, owners: Iterable[Mapping[Hashable, object]]) -> Hashable:
    if not isinstance(key, Hashable):
        raise InvalidArgumentError(f"`{argument}` is a {type(key).__name__}, which cannot name an attribute")
    if not any(key in data for data in owners):
        nor_file = "" if argument == "edge_labels" else ", nor is it a file"
        raise InvalidArgumentError(f"`{argument}` is {key!r}, and the graph has no such attribute{nor_file}")
    return key


def _check_distinct(noun: str, keys: Iterable[object]) -> None:
    for name, count in Counter(map(str, keys)).most_common(1):
        if count > 1:
            raise InvalidArgumentError(f"{count} {noun} are named {name!r} once they are text")
