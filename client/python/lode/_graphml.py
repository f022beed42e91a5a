"""A NetworkX graph as a file, as an import that has files beside the graph can have no elements."""

import codecs
from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from ._files import Contents
from ._networkx import GraphReader

# No attribute is likely to have these names.
_KEYS = {"labels": "lode label", "items": "lode items"}
_OPTIONS = {"labels": "label_attribute", "items": "items_attribute"}


def graphml_of(reader: GraphReader, roles: Iterable[str]) -> Contents:
    """Its vertices carry only what `roles` name, of "items", "attributes" and "labels"."""
    kept = set(roles)
    options = {_OPTIONS[role]: key for role, key in _KEYS.items() if role in kept}
    return Contents("the NetworkX graph", map(str.encode, _lines(reader, kept)), {"format": "graphml", **options})


def _lines(reader: GraphReader, roles: set[str]) -> Iterator[str]:
    yield codecs.BOM_UTF8.decode() + '<graphml><key id="edge" for="edge" attr.name="label"/>'
    for role, name in _KEYS.items():
        yield f'<key id="{role}" for="node" attr.name="{name}"/>'
    numbers = {name: place for place, name in enumerate(reader.attribute_names)}
    for name, place in numbers.items():
        yield f'<key id="{place}" for="node" attr.name={quoteattr(name)} attr.type="double"/>'
    yield '<graph edgedefault="directed">' if reader.directed else "<graph>"
    for vertex in reader.vertices():
        values: list[tuple[object, str]] = []
        if "labels" in roles:
            values.append(("labels", vertex["label"]))
        if "items" in roles:
            values += [("items", item) for item in vertex["items"] or [""]]
        if "attributes" in roles:
            values += [(numbers[name], repr(number)) for name, number in vertex["attributes"].items()]
        yield f"<node id={quoteattr(vertex['name'])}>{''.join(_data(*value) for value in values)}</node>\n"
    for edge in reader.edges():
        label = _data("edge", edge["label"]) if edge["label"] else ""
        yield f"<edge source={quoteattr(edge['source'])} target={quoteattr(edge['target'])}>{label}</edge>\n"
    yield "</graph></graphml>"


def _data(key: object, value: str) -> str:
    return f'<data key="{key}">{escape(value)}</data>'
