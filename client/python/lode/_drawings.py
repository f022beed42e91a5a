"""Skeletal formulas, which a notebook shows."""

import html
from dataclasses import dataclass, field

from ._api import new
from ._connection import Connection
from ._results import Pattern


@dataclass(frozen=True)
class Drawing:
    """A pattern of molecules as SVG: alone, and lit up in the molecule `graph`, unless its dataset is gone."""

    pattern: Pattern
    graph: str
    fragment: str = field(repr=False)
    molecule: str = field(repr=False)

    def _repr_html_(self) -> str:
        name = html.escape(self.pattern.smiles or self.pattern.text)
        caption = f"<code>{name}</code>, support {self.pattern.support:,}"
        if self.molecule:
            caption += f", in molecule {html.escape(self.graph)}"
        return (f'<figure style="display: inline-block; margin: 0.5em">{self.fragment}{self.molecule}'
                f"<figcaption>{caption}</figcaption></figure>")


class Drawings(tuple[Drawing, ...]):
    """Several, which a notebook shows side by side."""

    def _repr_html_(self) -> str:
        return "".join(drawing._repr_html_() for drawing in self)


def draw(connection: Connection, pattern: Pattern, dataset: str, graph: str | None = None) -> Drawing:
    shape = new("Pattern", vertices=[{"label": vertex.label} for vertex in pattern.vertices],
                edges=[vars(edge) for edge in pattern.edges], whole_rings=pattern.whole_rings,
                directed=pattern.directed)
    drawn = connection.call("DrawPattern", pattern=shape, dataset=dataset, graph=graph)
    return Drawing(pattern, drawn.graph, drawn.fragment, drawn.molecule)
