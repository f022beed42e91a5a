// A drawing on the screen, to pan, zoom and rearrange.

import cytoscape from "cytoscape";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

import type { Vertex } from "../api/types";
import { type Theme, theme } from "../theme";
import { IconButton } from "../ui/icons";
import { listed, rounded } from "../words";
import {
  between,
  boundsOf,
  colorOf,
  cornerOf,
  type Drawing,
  endsOf,
  fillOf,
  FONT,
  FONT_SIZE,
  LINE_HEIGHT,
  type Link,
  type Node,
} from "./drawing";
import { legibleNames } from "./labels";

function elementsOf({ nodes, links }: Drawing): cytoscape.ElementDefinition[] {
  // Ids are numbers, so that no name is ever read as a selector.
  return [
    ...nodes.map((node, place) => ({
      data: { id: String(place), node },
      position: { x: node.x, y: node.y },
    })),
    ...links.map((link) => ({
      data: { source: String(link.source), target: String(link.target), link },
    })),
  ];
}

function nodeOf(element: cytoscape.NodeSingular): Node {
  return element.data("node") as Node;
}

function linkOf(element: cytoscape.EdgeSingular): Link {
  return element.data("link") as Link;
}

function paint(view: cytoscape.Core, { nodes }: Drawing, theme: Theme): void {
  const paper = colorOf("paper", theme);
  const text = {
    "font-family": FONT,
    "font-size": FONT_SIZE,
    "text-outline-color": paper,
    "overlay-opacity": 0,
  };
  view.batch(() => {
    for (const element of view.nodes()) {
      const node = nodeOf(element);
      const isDot = node.shape === "dot";
      element.style({
        ...text,
        shape: node.width === node.height ? "ellipse" : "round-rectangle",
        "corner-radius": String(cornerOf(node)),
        width: node.width,
        height: node.height,
        "background-color": fillOf(node, theme),
        "border-color": node.lit
          ? colorOf("ink", theme)
          : isDot
            ? paper
            : colorOf(node.tone, theme),
        "border-width": node.lit ? 5 : 1.5,
        "font-weight": node.lit ? "bold" : "normal",
        "z-index": node.lit ? 3 : 1,
        label: node.lines.join("\n"),
        color: colorOf(node.tone === "faint" ? "muted" : "ink", theme),
        "text-wrap": "wrap",
        "line-height": isDot ? 1 : LINE_HEIGHT / FONT_SIZE,
        "text-valign": isDot ? "bottom" : "center",
        "text-margin-y": isDot ? 3 : 0,
        "text-outline-width": isDot ? 2 : 0,
      });
    }
    for (const element of view.edges()) {
      const link = linkOf(element);
      const color = colorOf(link.tone, theme);
      const [from, to] = endsOf(link, nodes);
      const [middle, label] = [between(from, to, 0.5), between(from, to, link.labelAt ?? 0.5)];
      const double = link.stroke === "double";
      element.style({
        ...text,
        "curve-style": link.bend ? "unbundled-bezier" : "straight",
        "control-point-distances": [2 * (link.bend ?? 0)],
        width: double ? 2.5 * link.width : link.width,
        "line-color": double ? paper : color,
        "line-outline-width": double ? 2 * link.width : 0,
        "line-outline-color": color,
        "line-opacity": link.opacity ?? 1,
        "line-style": link.stroke === "dashed" ? "dashed" : "solid",
        "line-dash-pattern": [4, 3],
        "target-arrow-shape": link.stroke === "arrow" ? "triangle" : "none",
        "target-arrow-color": color,
        label: link.label ?? "",
        color: colorOf("ink", theme),
        "text-background-color": paper,
        "text-background-opacity": 1,
        "text-background-padding": "3px",
        "text-background-shape": "roundrectangle",
        "text-margin-x": label.x - middle.x,
        "text-margin-y": label.y - middle.y,
      });
    }
  });
}

/** Names keep their size on the screen as the picture shrinks, and so fewer have room. */
function keepLegible(view: cytoscape.Core, drawing: Drawing): void {
  if (drawing.nodes.some(({ shape }) => shape !== "dot")) return;
  const { size, shown } = legibleNames(drawing, view.zoom());
  view.batch(() => {
    for (const element of view.nodes()) {
      const { lines, lit } = nodeOf(element);
      const hasRoom = shown.has(Number(element.id()));
      element.style({
        label: hasRoom ? lines.join("\n") : "",
        "font-size": size,
        "text-outline-width": size / 6,
        "z-index": lit ? 3 : hasRoom ? 2 : 1,
      });
      if (lit) element.style({ width: 1.5 * size, height: 1.5 * size, "border-width": size / 3 });
    }
  });
}

/** Stretches a network that has to shrink towards the picture's shape, as names need the room. */
function spread(view: cytoscape.Core, { nodes }: Drawing): void {
  const { left, top, right, bottom } = boundsOf(nodes);
  const room = { x: view.width() / (right - left), y: view.height() / (bottom - top) };
  const [tight, loose] = room.x < room.y ? (["x", "y"] as const) : (["y", "x"] as const);
  const factor = Math.min((0.85 * room[loose]) / room[tight], 2.5);
  if (room[tight] >= 1 || factor < 1.1 || nodes.some(({ shape }) => shape !== "dot")) return;
  for (const node of nodes) node[loose] *= factor;
}

function fit(view: cytoscape.Core): void {
  view.resize().fit(undefined, 28);
  if (view.zoom() > 1.5) view.zoom(1.5).center();
}

function zoom(view: cytoscape.Core, factor: number): void {
  view.zoom({
    level: view.zoom() * factor,
    renderedPosition: { x: view.width() / 2, y: view.height() / 2 },
  });
}

const KEYS: Record<string, ((view: cytoscape.Core) => unknown) | undefined> = {
  "+": (view) => zoom(view, 1.3),
  "=": (view) => zoom(view, 1.3),
  "-": (view) => zoom(view, 1 / 1.3),
  "0": fit,
  ArrowLeft: (view) => view.panBy({ x: 40, y: 0 }),
  ArrowRight: (view) => view.panBy({ x: -40, y: 0 }),
  ArrowUp: (view) => view.panBy({ x: 0, y: 40 }),
  ArrowDown: (view) => view.panBy({ x: 0, y: -40 }),
};

function VertexCard({ vertex }: { vertex: Vertex }): VNode {
  const attributes = Object.entries(vertex.attributes).map(
    ([name, value]) => `${name} ${rounded(value)}`,
  );
  return (
    <div class="card vertex-card">
      <p>
        <b>{vertex.name}</b> <span class="muted">{vertex.label}</span>
      </p>
      {vertex.items.length > 0 && <p>{listed(vertex.items, 12)}</p>}
      {attributes.length > 0 && <p class="muted">{listed(attributes.sort(), 6)}</p>}
    </div>
  );
}

/** Dragging a node moves it in `drawing` too, so that a saved picture has it there. */
export function Canvas({ drawing, description }: { drawing: Drawing; description: string }): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<cytoscape.Core>();
  const [picked, setPicked] = useState<string>();

  useEffect(() => {
    const element = container.current as HTMLDivElement;
    const made = cytoscape({
      container: element,
      minZoom: 0.05,
      maxZoom: 5,
      boxSelectionEnabled: false,
      autounselectify: true,
      userZoomingEnabled: false,
    });
    made.on("position", "node", ({ target }: cytoscape.EventObjectNode) => {
      Object.assign(nodeOf(target), target.position());
    });
    made.on("tap", ({ target }) =>
      setPicked(target === made ? undefined : (target as cytoscape.Singular).id()),
    );
    const resizes = new ResizeObserver(() => fit(made));
    resizes.observe(element);
    setView(made);
    return () => {
      resizes.disconnect();
      made.destroy();
    };
  }, []);

  useEffect(() => {
    if (!view) return;
    view.elements().remove();
    spread(view.resize(), drawing);
    view.add(elementsOf(drawing));
    paint(view, drawing, theme.value);
    fit(view);
    setPicked(undefined);
    const relabel = () => keepLegible(view, drawing);
    relabel();
    view.on("zoom dragfree", relabel);
    return () => void view.off("zoom dragfree", relabel);
  }, [view, drawing, theme.value]);

  const vertex = picked === undefined ? undefined : drawing.nodes[Number(picked)]?.vertex;
  useEffect(() => {
    const ring = {
      "underlay-color": colorOf("ink", theme.value),
      "underlay-shape": "ellipse",
      "underlay-padding": 6,
    };
    view?.nodes().forEach(
      (node) =>
        void node.style({
          ...ring,
          "underlay-opacity": vertex && node.id() === picked ? 0.2 : 0,
        }),
    );
  }, [vertex]);

  const press = (key: string) => view && KEYS[key]?.(view);
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const count = drawing.nodes.length;
    if (event.key === "Enter")
      setPicked(
        String(
          (Number(picked ?? (event.shiftKey ? 0 : -1)) + (event.shiftKey ? count - 1 : 1)) % count,
        ),
      );
    else if (event.key === "Escape") setPicked(undefined);
    else if (KEYS[event.key]) press(event.key);
    else return;
    event.preventDefault();
  };

  return (
    <div class="canvas">
      <div
        ref={container}
        tabIndex={0}
        role="application"
        aria-roledescription="picture"
        aria-label={description}
        aria-keyshortcuts="Plus - 0 Enter"
        onKeyDown={onKeyDown}
        onPointerDown={(event) => event.currentTarget.focus({ preventScroll: true })}
        // Until it is clicked, the wheel scrolls the page.
        onFocus={() => view?.userZoomingEnabled(true)}
        onBlur={() => view?.userZoomingEnabled(false)}
      />
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" onClick={() => press("+")} />
        <IconButton icon="minus" label="Zoom out" onClick={() => press("-")} />
        <IconButton icon="fit" label="Fit the picture" onClick={() => press("0")} />
      </div>
      <div aria-live="polite">{vertex && <VertexCard vertex={vertex} />}</div>
    </div>
  );
}
