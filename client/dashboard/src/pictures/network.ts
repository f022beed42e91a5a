// Subgraphs of a dataset, with some of the network around them.

import { getSubgraph } from "../api/calls";
import type { Edge } from "../api/types";
import { counted, countedVertices, grouped, listed, sum } from "../words";
import { dot, type Drawing, HUE_COUNT, type Link, type Node, type Tone } from "./drawing";
import { moveTo, pack, placeVertices, separate } from "./layout";

/** Of the subgraphs together. More would be neither quick nor readable. */
const MOST_VERTICES = 80;
const MOST_NEIGHBORS = 16;
/** How many vertices are fetched at a time, to choose a part from. */
const POOL = 300;

export interface Group {
  name: string;
  vertices: string[];
}

type Neighbors = Map<string, Set<string>>;

function neighborsOf(names: Iterable<string>, edges: Edge[]): Neighbors {
  const neighbors: Neighbors = new Map(Array.from(names, (name) => [name, new Set()]));
  for (const { source, target } of edges) {
    if (!neighbors.has(source) || !neighbors.has(target)) continue;
    neighbors.get(source)?.add(target);
    neighbors.get(target)?.add(source);
  }
  return neighbors;
}

/**
 * The largest first. Each is breadth first from `root` or its vertex of most edges, so any start of
 * it is connected.
 */
function componentsOf(neighbors: Neighbors, root?: string): string[][] {
  const seen = new Set<string>();
  const components: string[][] = [];
  const hubs = [...neighbors].sort(([, a], [, b]) => b.size - a.size).map(([name]) => name);
  for (const first of root === undefined ? hubs : [root, ...hubs]) {
    if (seen.has(first)) continue;
    const component = new Set([first]);
    for (const name of component) {
      seen.add(name);
      for (const next of neighbors.get(name) ?? []) component.add(next);
    }
    components.push([...component]);
  }
  return components.sort((a, b) => b.length - a.length);
}

/** Up to `most` of a connected subgraph's vertices that are connected too, around `root` if there
 * is one, without fetching it all. */
async function connectedPart(
  dataset: string,
  vertices: string[],
  most: number,
  root: string | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  if (vertices.length <= most) return vertices;
  const members = new Set(vertices);
  let part: string[] = [];
  for (let round = 0; round < 8 && part.length < most; ++round) {
    const request =
      round === 0
        ? { vertices: vertices.slice(0, POOL).concat(root ?? []), neighbors: 0 }
        : { vertices: part, neighbors: POOL };
    const near = await getSubgraph({ dataset, ...request }, signal);
    const components = componentsOf(
      neighborsOf(
        [...near.vertices.keys()].filter((name) => members.has(name)),
        near.edges,
      ),
      root,
    );
    const largest = components.find(([first]) => root === undefined || first === root) ?? [];
    if (largest.length === part.length) break;
    part = largest.slice(0, most);
  }
  return part;
}

/** The most vertices that any one subgraph may show, so that the small ones stay whole. */
function fairShare(sizes: number[]): number {
  let share = MOST_VERTICES;
  while (sum(sizes.map((size) => Math.min(size, share))) > MOST_VERTICES) --share;
  return share;
}

function arrange(nodes: Map<string, Node>, edges: Edge[]): void {
  const neighbors = neighborsOf(nodes.keys(), edges);
  const nodeOf = (name: string) => nodes.get(name) as Node;
  // An edge is the longer the fewer neighbours its ends share, which opens up hubs and parts clusters.
  const lengthOf = (a: string, b: string) => {
    const [ofA = new Set<string>(), ofB = new Set<string>()] = [neighbors.get(a), neighbors.get(b)];
    const shared = [...ofA].filter((name) => ofB.has(name)).length;
    return 1 + 0.3 * Math.sqrt(ofA.size + ofB.size - 2 * shared - 2);
  };
  const groups = componentsOf(neighbors).map((names) => {
    const places = new Map(names.map((name, place) => [name, place]));
    const springs = names.flatMap((name, source) =>
      Array.from(neighbors.get(name) ?? [], (other) => ({
        source,
        target: places.get(other) as number,
        length: lengthOf(name, other),
      })),
    );
    const group = names.map(nodeOf);
    // Bending long paths keeps a chain from becoming one thin line.
    moveTo(
      group,
      placeVertices(names.length, springs, (length) => length ** 0.85),
      { x: 58, y: 50 },
    );
    separate(group, 6);
    return group;
  });
  pack(groups, 36);
}

export async function drawNetwork(
  dataset: string,
  groups: Group[],
  isLit: (name: string) => boolean,
  signal: AbortSignal,
): Promise<Drawing> {
  const hasLit = ({ vertices }: Group) => Number(vertices.some(isLit));
  const shown =
    groups.length <= HUE_COUNT
      ? groups
      : groups.toSorted((a, b) => hasLit(b) - hasLit(a)).slice(0, HUE_COUNT);
  const share = fairShare(shown.map(({ vertices }) => vertices.length));
  const parts = await Promise.all(
    shown.map(({ vertices }) =>
      connectedPart(dataset, vertices, share, vertices.find(isLit), signal),
    ),
  );
  const vertices = parts.flat();
  const total = sum(groups.map((group) => group.vertices.length));
  const near = await getSubgraph(
    { dataset, vertices, neighbors: Math.min(vertices.length + 4, MOST_NEIGHBORS) },
    signal,
  );

  // A neighbour of a part may belong to the subgraph, and must not pass for an outsider.
  const drawn = new Map(
    parts.flatMap((part, tone) => part.map((name): [string, Tone] => [name, tone])),
  );
  const members = new Set(groups.flatMap((group) => group.vertices));
  const nodes = new Map<string, Node>();
  for (const [name, vertex] of near.vertices) {
    const tone = drawn.get(name);
    if (tone !== undefined)
      nodes.set(name, { ...dot(tone, isLit(name) ? 26 : 18, name), vertex, lit: isLit(name) });
    else if (!members.has(name))
      nodes.set(name, { ...dot("faint", 10, vertices.length <= 30 ? name : undefined), vertex });
  }
  const edges = near.edges.filter(
    ({ source, target }) =>
      nodes.has(source) &&
      nodes.has(target) &&
      (drawn.has(source) || drawn.has(target) || nodes.size <= 20),
  );
  arrange(nodes, edges);

  const places = new Map([...nodes.keys()].map((name, place) => [name, place]));
  const crowded = edges.length > 2.5 * nodes.size;
  const links = edges.map(({ source, target }): Link => {
    const ends = { source: places.get(source) as number, target: places.get(target) as number };
    const tone = drawn.get(source);
    if (tone === undefined || !drawn.has(target))
      return { ...ends, tone: "faint", width: 1, opacity: crowded ? 0.5 : 1 };
    return { ...ends, tone, width: crowded ? 1.2 : 2.5, opacity: crowded ? 0.5 : 0.85 };
  });

  const legend: Drawing["legend"] = shown.map(({ name }, tone) => ({ text: name, tone }));
  if (nodes.size > drawn.size) legend.push({ text: "Some neighbours", tone: "faint" });
  const lit = [...drawn.keys()].filter(isLit);
  if (lit.length > 0) legend.push({ text: `Ringed: ${listed(lit, 3)}` });
  const inGroups =
    groups.length > shown.length
      ? `, in ${shown.length} of ${counted(groups.length, "subgraph")}`
      : "";
  return {
    nodes: [...nodes.values()],
    links: links.sort((a, b) => Number(b.tone === "faint") - Number(a.tone === "faint")),
    legend,
    omission:
      drawn.size < total
        ? `Shown in part: ${grouped(drawn.size)} of ${countedVertices(total)}${inGroups}.`
        : undefined,
  };
}
