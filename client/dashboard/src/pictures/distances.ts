// Items, and the mean distances between them.

import type { Dataset, ItemDistances } from "../api/types";
import { counted, countedVertices } from "../words";
import { box, type Drawing, type Link, type Node, type Tone } from "./drawing";

export const MOST_ITEMS = 12;
/** With more links than this, their numbers would hide each other. */
const MOST_LABELS = 15;

/** Over the holders of both items. 1 over it is the pair's cohesion. */
export function meanDistance(rows: ItemDistances[], a: number, b: number): number {
  const [first, second] = [rows[a], rows[b]] as [ItemDistances, ItemDistances];
  const total =
    first.frequency * (first.mean_distances[b] ?? 0) +
    second.frequency * (second.mean_distances[a] ?? 0);
  return total / (first.frequency + second.frequency);
}

/** Mean distances, and how the 2 that scores add for a vertex of several items stands in them. */
export interface Distances {
  rows: ItemDistances[];
  leaves: "none" | "removed" | "included";
}

export const LEAF_NOTES: Record<Distances["leaves"], string> = {
  none: "in edges",
  removed: "in edges; scores add 2, as a vertex can hold several items",
  included: "in edges plus 2, as a vertex can hold several items",
};

/** As a reader would count them. With items out of reach among them, the 2 cannot be taken off. */
export function inEdges(rows: ItemDistances[], dataset: Dataset, hasFarItems: boolean): Distances {
  if (dataset.max_vertex_items <= 1) return { rows, leaves: "none" };
  if (hasFarItems) return { rows, leaves: "included" };
  const shorter = (row: ItemDistances) => ({
    ...row,
    mean_distances: row.mean_distances.map((distance) => Math.max(distance - 2, 0)),
  });
  return { rows: rows.map(shorter), leaves: "removed" };
}

/** In up to three lines, as a wide box would shrink the whole picture. */
function linesOf(item: string): string[] {
  const [first = item, second, ...rest] = item.match(/\S.{0,19}(?=\s|$)|\S+/gsu) ?? [];
  return [first, second ?? "", rest.join(" ")].filter((line) => line !== "");
}

function nodeOf({ item, frequency }: ItemDistances, tone: Tone): Node {
  return box(tone, [...linesOf(item), `on ${countedVertices(frequency)}`]);
}

type Measured = Pick<Link, "source" | "target" | "labelAt" | "stroke"> & { distance: number };

function drawingOf(
  nodes: Node[],
  measured: Measured[],
  itemCount: number,
  leaves: Distances["leaves"],
  legend: Drawing["legend"],
): Drawing {
  const nearest = Math.min(...measured.map(({ distance }) => distance));
  const labelled = measured.length <= MOST_LABELS;
  const links = measured.map(({ distance, ...link }): Link => ({
    ...link,
    tone: "plain",
    width: 0.8 + (labelled ? 2.2 : 1.2) * ((nearest + 1) / (distance + 1)) ** 3,
    opacity: labelled ? 1 : 0.5,
    label: labelled ? distance.toFixed(2) : undefined,
  }));
  return {
    nodes,
    links,
    legend: [
      ...legend,
      {
        text: labelled
          ? `Numbers are mean distances, ${LEAF_NOTES[leaves]}`
          : "The nearer, the thicker the line",
      },
    ],
    omission:
      nodes.length < itemCount
        ? `Shown in part: ${nodes.length} of ${counted(itemCount, "item")}.`
        : undefined,
  };
}

/** In a ring. */
export function drawItemset({ rows, leaves }: Distances, itemCount: number): Drawing {
  const nodes = rows.map((row) => nodeOf(row, 0));
  const widest = Math.max(...nodes.map(({ width }) => width));
  const across = (widest + 70) / (2 * Math.sin(Math.PI / nodes.length));
  const down = Math.max(45 + 24 * nodes.length, across / 2);
  nodes.forEach((node, place) => {
    const angle = (Math.PI * (2 * place - 1)) / nodes.length;
    node.x = across * Math.sin(angle);
    node.y = -down * Math.cos(angle);
  });
  const measured = rows.flatMap((_, target) =>
    rows.slice(0, target).map((_, source) => ({
      source,
      target,
      distance: meanDistance(rows, source, target),
      // Diameters cross in the middle.
      labelAt: nodes.length > 2 && 2 * (target - source) === nodes.length ? 0.36 : 0.5,
    })),
  );
  return drawingOf(nodes, measured, itemCount, leaves, []);
}

/** The body, which is the first `bodySize` rows, on the left, with arrows to the head. */
export function drawRule(
  { rows, leaves }: Distances,
  bodySize: number,
  itemCount: number,
): Drawing {
  const body = rows.slice(0, bodySize).map((row) => nodeOf(row, 0));
  const head = rows.slice(bodySize).map((row) => nodeOf(row, 1));
  const widest = Math.max(...[...body, ...head].map(({ width }) => width));
  for (const [side, column] of [body, head].entries()) {
    column.forEach((node, place) => {
      node.x = side * (widest + 90 + 20 * rows.length);
      node.y = 100 * (place - (column.length - 1) / 2);
    });
  }
  const labelAt = body.length > 1 && head.length > 1 ? 0.4 : 0.5;
  const measured = rows.slice(0, bodySize).flatMap(({ mean_distances }, source) =>
    mean_distances.slice(bodySize).map((distance, place): Measured => ({
      source,
      target: bodySize + place,
      distance,
      labelAt,
      stroke: "arrow",
    })),
  );
  return drawingOf([...body, ...head], measured, itemCount, leaves, [
    { text: "Where these are", tone: 0 },
    { text: "These are near", tone: 1 },
  ]);
}
