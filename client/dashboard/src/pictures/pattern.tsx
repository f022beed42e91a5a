// A pattern, large with its labels and intervals, or small for a row of the table.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";

import type { Pattern } from "../api/types";
import { theme } from "../theme";
import { countedVertices, range } from "../words";
import {
  aside,
  between,
  box,
  colorOf,
  dot,
  drawable,
  type Drawing,
  endsOf,
  HUE_COUNT,
  type Link,
  type Node,
  type Point,
  textWidth,
  type Tone,
} from "./drawing";
import { moveTo, placeVertices, separate, zigzag } from "./layout";

const MOST_VERTICES = 150;
const MOST_SKETCHED = 40;
const MOST_INTERVALS = 5;

/** As chemists colour them. */
const ELEMENT_TONES = new Map<string, Tone>([
  ["C", "plain"],
  ["H", "plain"],
  ["O", 3],
  ["N", 4],
  ["S", 1],
  ["P", 2],
  ["F", 5],
  ["Cl", 5],
  ["Br", 7],
]);

/** A label has the same tone in every pattern, and neighbouring numbers differ. */
function toneOf(label: string): Tone {
  const hash = Array.from(label).reduce(
    (sum, letter) => (31 * sum + letter.charCodeAt(0)) % 1_000_003,
    0,
  );
  return ELEMENT_TONES.get(label) ?? hash % HUE_COUNT;
}

function nodeOf({ label, intervals }: Pattern["vertices"][number], place: number): Node {
  if (intervals.length === 0) return label === "" ? dot(0, 18) : box(toneOf(label), [label]);
  const lines = intervals
    .slice(0, MOST_INTERVALS)
    .map((each) => `${drawable(each.attribute, 14)} ${range(each)}`);
  if (intervals.length > MOST_INTERVALS)
    lines.push(`and ${intervals.length - MOST_INTERVALS} more`);
  return box(toneOf(label), [
    label === "" ? `Vertex ${place}` : `Vertex ${place}: ${label}`,
    ...lines,
  ]);
}

/** The labels that a pattern's text writes as bonds are drawn as bonds. */
function linksOf({ source, target, label }: Pattern["edges"][number]): Link[] {
  const line: Link = { source, target, tone: "plain", width: 1.8 };
  switch (label) {
    case "":
    case "-":
      return [line];
    case "=":
      return [{ ...line, stroke: "double" }];
    case "#":
      return [{ ...line, stroke: "double" }, line];
    case ":":
      return [{ ...line, stroke: "dashed" }];
    default:
      return [{ ...line, label: drawable(label, 20) }];
  }
}

function arrowOf({ source, target, label }: Pattern["edges"][number]): Link {
  return { source, target, tone: "plain", width: 1.8, stroke: "arrow", label: drawable(label, 20) };
}

function isOpposed(link: Link, links: Link[]): boolean {
  return links.some(({ source, target }) => source === link.target && target === link.source);
}

/** Parts opposite arrows by enough for their labels to stand side by side. */
function bendOpposites(links: Link[], nodes: Node[]): void {
  for (const link of links.filter((each) => isOpposed(each, links))) {
    const [from, to] = endsOf(link, nodes);
    const steepness = Math.abs(Math.sin(Math.atan2(to.y - from.y, to.x - from.x)));
    link.bend = 11 + (steepness ** 2 * textWidth(link.label ?? "")) / 2;
  }
}

export function drawPattern({ vertices, edges, smarts, directed }: Pattern): Drawing {
  // Vertices are numbered along a walk, so the first ones are connected.
  const nodes = vertices.slice(0, MOST_VERTICES).map(nodeOf);
  const shown = edges.filter(({ source, target }) => Math.max(source, target) < nodes.length);
  const links = directed ? shown.map(arrowOf) : shown.flatMap(linksOf);
  const widestLabel = Math.max(0, ...links.map(({ label }) => textWidth(label ?? "")));
  const labelsAbreast = links.some((link) => isOpposed(link, links)) ? 2.4 : 1;
  const room = labelsAbreast * widestLabel + (directed ? 44 : 26);
  const x = Math.max(...nodes.map(({ width }) => width)) + room;
  const y = Math.max(...nodes.map(({ height }) => height)) + room;
  moveTo(nodes, placeVertices(nodes.length, shown, zigzag), { x, y: Math.max(y, x * 0.8) });
  separate(nodes, 4);
  bendOpposites(links, nodes);
  const dashed = links.some(({ stroke }) => stroke === "dashed");
  return {
    nodes,
    links,
    legend: dashed
      ? [{ text: smarts === "" ? "A dashed edge has the label :" : "Dashed bonds are aromatic" }]
      : [],
    omission:
      nodes.length < vertices.length
        ? `Shown in part: ${nodes.length} of ${countedVertices(vertices.length)}.`
        : undefined,
  };
}

function sketchPoints({ vertices, edges }: Pattern): Point[] {
  const points = placeVertices(vertices.length, edges, zigzag);
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right, top, bottom] = [
    Math.min(...xs),
    Math.max(...xs),
    Math.min(...ys),
    Math.max(...ys),
  ];
  const scale = Math.min(64 / (right - left), 27 / (bottom - top), 14);
  return points.map(({ x, y }) => ({
    x: (x - (left + right) / 2) * scale,
    y: (y - (top + bottom) / 2) * scale,
  }));
}

/** The barbs of an arrow, which stop short of the dot at `to`. */
function barbs(from: Point, to: Point): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [tip, base] = [between(to, from, 2.6 / length), between(to, from, 6 / length)];
  const corners = [aside(base, from, to, 2), tip, aside(base, from, to, -2)];
  return `M${corners.map(({ x, y }) => `${x} ${y}`).join("L")}`;
}

export function Sketch({ pattern }: { pattern: Pattern }): VNode | null {
  const points = useMemo(
    () => pattern.vertices.length <= MOST_SKETCHED && sketchPoints(pattern),
    [pattern],
  );
  if (!points) return null;
  const lines = pattern.edges.map(({ source, target }) => {
    const [from, to] = [points[source] as Point, points[target] as Point];
    return `M${from.x} ${from.y}L${to.x} ${to.y}${pattern.directed ? barbs(from, to) : ""}`;
  });
  return (
    <svg class="sketch" viewBox="-36 -17 72 34" aria-hidden="true">
      <path d={lines.join("")} />
      {pattern.vertices.map(({ label }, place) => (
        <circle
          cx={points[place]?.x}
          cy={points[place]?.y}
          r={points.length > 8 ? 1.9 : 2.6}
          fill={colorOf(toneOf(label), theme.value)}
        />
      ))}
    </svg>
  );
}
