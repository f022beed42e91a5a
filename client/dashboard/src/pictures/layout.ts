// Places a graph so that distances on the page follow those along its edges. Unlike Cytoscape's
// layouts by forces, this gives regular rings, and the same picture each time.

import { boundsOf, type Node, type Point } from "./drawing";

export interface Spring {
  source: number;
  target: number;
  /** 1 by default. */
  length?: number;
}

/** All shortest paths, row by row, by Floyd and Warshall. */
function pathLengths(count: number, springs: Spring[]): Float64Array {
  const lengths = new Float64Array(count * count).fill(Infinity);
  for (let v = 0; v < count; ++v) lengths[v * count + v] = 0;
  for (const { source, target, length = 1 } of springs) {
    lengths[source * count + target] = lengths[target * count + source] = length;
  }
  for (let via = 0; via < count; ++via) {
    for (let from = 0; from < count; ++from) {
      const first = lengths[from * count + via] as number;
      for (let to = 0; first < Infinity && to < count; ++to) {
        const length = first + (lengths[via * count + to] as number);
        if (length < (lengths[from * count + to] as number)) lengths[from * count + to] = length;
      }
    }
  }
  return lengths;
}

/** Park and Miller's generator, from 0 to 1. */
function seededRandom(): () => number {
  let state = 20_240_229;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

interface Pair {
  a: Point;
  b: Point;
  wanted: number;
}

/**
 * Lowers the stress by stochastic gradient descent (Zheng, Pawar and Goodman): moves one pair at a
 * time towards its wanted distance, in ever smaller steps. Returns the stress that is left.
 */
function relax(pairs: Pair[], random: () => number): number {
  const ROUNDS = 40;
  const longest = pairs.reduce((most, { wanted }) => Math.max(most, wanted), 1);
  for (let round = 0; round < ROUNDS; ++round) {
    const step = longest ** 2 * (0.02 / longest ** 2) ** (round / (ROUNDS - 1));
    for (let left = pairs.length; left > 0; --left) {
      const pick = Math.floor(random() * left);
      const pair = pairs[pick] as Pair;
      pairs[pick] = pairs[left - 1] as Pair;
      pairs[left - 1] = pair;
      const { a, b, wanted } = pair;
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(step / wanted ** 2, 1) * (distance - wanted)) / (2 * distance);
      a.x -= pull * dx;
      a.y -= pull * dy;
      b.x += pull * dx;
      b.y += pull * dy;
    }
  }
  return pairs.reduce(
    (stress, { a, b, wanted }) => stress + (Math.hypot(a.x - b.x, a.y - b.y) / wanted - 1) ** 2,
    0,
  );
}

/** Centres the points, with their longest extent from left to right and the first on the left. */
function levelled(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - cx) * (y - cy)),
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(({ x, y }) => ({
    x: (x - cx) * cos + (y - cy) * sin,
    y: (y - cy) * cos - (x - cx) * sin,
  }));
  return (turned[0]?.x ?? 0) > 0 ? turned.map(({ x, y }) => ({ x: -x, y })) : turned;
}

/**
 * A place for each vertex of a connected graph, in units of an edge. `span` gives the distance on
 * the page for that along a path.
 */
export function placeVertices(
  count: number,
  springs: Spring[],
  span = (length: number): number => length,
): Point[] {
  const lengths = pathLengths(count, springs);
  const random = seededRandom();
  let best = { stress: Infinity, points: [] as Point[] };
  // A small graph is cheap to try again, and a folded ring in it is plain to see.
  for (let tries = count <= 40 ? 4 : 1; tries > 0; --tries) {
    const points = Array.from({ length: count }, () => ({ x: random(), y: random() }));
    const pairs = points.flatMap((a, row) =>
      points.slice(0, row).map((b, column) => {
        const length = lengths[row * count + column] as number;
        return { a, b, wanted: span(length) };
      }),
    );
    const stress = relax(pairs, random);
    if (stress < best.stress) best = { stress, points };
  }
  return levelled(best.points);
}

/** The distance between the ends of a chain whose links meet at 120 degrees, as in a molecule. */
export function zigzag(links: number): number {
  return Math.sqrt(0.75 * links * links + 0.25 * (links % 2));
}

export function moveTo(nodes: Node[], points: Point[], scale: Point): void {
  nodes.forEach((node, place) => {
    const { x, y } = points[place] as Point;
    node.x = x * scale.x;
    node.y = y * scale.y;
  });
}

/** Nudges nodes until neither they nor their text overlap, or nearly. */
export function separate(nodes: Node[], gap: number): void {
  const boxes = nodes.map((node) => {
    const { left, top, right, bottom } = boundsOf([node]);
    return {
      node,
      width: right - left + gap,
      height: bottom - top + gap,
      drop: (top + bottom) / 2 - node.y,
    };
  });
  for (let round = 0, moved = true; moved && round < 100; ++round) {
    moved = false;
    for (const [place, a] of boxes.entries()) {
      for (const b of boxes.slice(0, place)) {
        const dx = a.node.x - b.node.x;
        const dy = a.node.y + a.drop - b.node.y - b.drop;
        const overlapX = (a.width + b.width) / 2 - Math.abs(dx);
        const overlapY = (a.height + b.height) / 2 - Math.abs(dy);
        if (overlapX < 0.5 || overlapY < 0.5) continue;
        const [axis, push] =
          overlapX < overlapY
            ? (["x", dx < 0 ? -overlapX : overlapX] as const)
            : (["y", dy < 0 ? -overlapY : overlapY] as const);
        a.node[axis] += push / 2;
        b.node[axis] -= push / 2;
        moved = true;
      }
    }
  }
}

/** Sets groups of nodes, each laid out by itself, in rows that are together wider than high. */
export function pack(groups: Node[][], gap: number): void {
  const boxes = groups.map((nodes) => {
    const { left, top, right, bottom } = boundsOf(nodes);
    return { nodes, left, top, width: right - left + gap, height: bottom - top + gap };
  });
  const area = boxes.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = Math.max(Math.sqrt(2 * area), ...boxes.map(({ width }) => width));
  let [x, y, bottom] = [0, 0, 0];
  for (const { nodes, left, top, width, height } of boxes.sort((a, b) => b.height - a.height)) {
    if (x + width > rowWidth) [x, y] = [0, bottom];
    for (const node of nodes) {
      node.x += x - left;
      node.y += y - top;
    }
    x += width;
    bottom = Math.max(bottom, y + height);
  }
}
