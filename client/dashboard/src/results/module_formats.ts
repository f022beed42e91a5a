// ISSes and ISS sets as `lode --output graphml`, `dot` and `gmt` write them.

import { getSubgraph } from "../api/calls";
import type { Iss, IssSet } from "../api/types";

export type Module = Iss | IssSet;
export type ModuleFormat = "graphml" | "dot" | "gmt";

/** From each end of an edge to the other, and on to its label. */
type Network = Map<string, Map<string, string>>;

const WHOLE_FIGURES = new Set(["edge_count", "vertex_count", "holders", "balance"]);
/** Two groups of this many letters fit in a request. */
const GROUP_LETTERS = 300_000;

function subgraphsOf(module: Module): Iss[] {
  return "subgraphs" in module ? module.subgraphs : [module];
}

function figuresOf(module: Module): [string, number][] {
  return Object.entries(module).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
}

export async function fetchNetwork(
  dataset: string,
  modules: Module[],
  signal: AbortSignal,
): Promise<Network> {
  const groups: string[][] = [];
  let letters = GROUP_LETTERS;
  for (const name of new Set(modules.flatMap(subgraphsOf).flatMap(({ vertices }) => vertices))) {
    if (letters >= GROUP_LETTERS) {
      groups.push([]);
      letters = 0;
    }
    letters += name.length + 3;
    groups.at(-1)?.push(name);
  }
  // If they are too many for one request, each edge is within some two groups.
  const requests =
    groups.length === 1
      ? groups
      : groups.flatMap((group, place) =>
          groups.slice(0, place).map((other) => group.concat(other)),
        );
  const network: Network = new Map();
  const add = (from: string, to: string, label: string) =>
    network.set(from, (network.get(from) ?? new Map<string, string>()).set(to, label));
  for (const vertices of requests) {
    const { edges } = await getSubgraph({ dataset, vertices, neighbors: 0 }, signal);
    for (const { source, target, label } of edges) {
      if (network.get(source)?.has(target)) continue;
      add(source, target, label);
      add(target, source, label);
    }
  }
  return network;
}

/** With control characters spelled out. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu, spelled);
}

function spelled(letter: string): string {
  const code = letter.charCodeAt(0).toString(16);
  return code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`;
}

function xml(text: string): string {
  return printable(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/[\uFFFE\uFFFF]/g, spelled);
}

/** Graphviz reads escapes and entities even within quotes, and refuses a long string. */
function dot(...lines: string[]): string {
  const pieces = lines
    .map(printable)
    .join("\n")
    .match(/.{1,2000}/gsu) ?? [""];
  const escaped = (piece: string) =>
    piece.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n");
  return pieces.map((piece) => `"${escaped(piece)}"`).join(" + ");
}

/** Modules overlap, so each has its own copy of a vertex. */
function graphLines(
  module: Module,
  number: number,
  network: Network,
  node: (id: string, name: string, subgraph: number) => string,
  edge: (source: string, target: string, label: string) => string,
): string {
  const lines = subgraphsOf(module).flatMap(({ vertices }, s) => {
    const id = (place: number) => `m${number}s${s + 1}v${place}`;
    const places = new Map(vertices.map((name, place) => [name, place]));
    const edges = vertices.flatMap((name, u) =>
      Array.from(network.get(name) ?? [], ([to, label]) => ({ v: places.get(to) ?? -1, label }))
        .filter(({ v }) => v > u)
        .sort((a, b) => a.v - b.v)
        .map(({ v, label }) => edge(id(u), id(v), label)),
    );
    return vertices.map((name, place) => node(id(place), name, s + 1)).concat(edges);
  });
  return lines.map((line) => `${line}\n`).join("");
}

interface Writer {
  /** All results of a job have the same figures. */
  opening(first?: Module): string;
  write(module: Module, number: number, network: Network): string;
  ending: string;
}

const GRAPHML: Writer = {
  opening(first) {
    const keys = [
      ["name", "string"],
      ["label", "string"],
      ["subgraph", "long"],
      ["result", "long"],
      ["items", "string"],
      ...(first ? figuresOf(first) : []).map(([name]) => [
        name,
        WHOLE_FIGURES.has(name) ? "long" : "double",
      ]),
    ] as [string, string][];
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
      ...keys.map(
        ([id, type]) => `<key id="${id}" for="node" attr.name="${id}" attr.type="${type}"/>`,
      ),
      '<key id="edge_label" for="edge" attr.name="label" attr.type="string"/>',
      '<graph edgedefault="undirected">\n',
    ].join("\n");
  },
  write(module, number, network) {
    const data = (key: string, value: string | number) =>
      `<data key="${key}">${xml(String(value))}</data>`;
    const common =
      data("result", number) +
      data("items", module.items.join("; ")) +
      figuresOf(module)
        .map(([name, value]) => data(name, value))
        .join("");
    return graphLines(
      module,
      number,
      network,
      (id, name, subgraph) =>
        `<node id="${id}">${data("name", name)}${data("label", name)}${data("subgraph", subgraph)}${common}</node>`,
      (source, target, label) =>
        `<edge source="${source}" target="${target}">${label && data("edge_label", label)}</edge>`,
    );
  },
  ending: "</graph>\n</graphml>\n",
};

const DOT: Writer = {
  opening: () => "graph modules {\n",
  write(module, number, network) {
    const { items } = module;
    const more = items.length > 5 ? [`and ${items.length - 5} more`] : [];
    const common = [
      `result=${number}`,
      `items=${dot(items.join("; "))}`,
      ...figuresOf(module).map(([name, value]) => `${name}="${value}"`),
    ].join(", ");
    const lines = graphLines(
      module,
      number,
      network,
      (id, name, subgraph) => `  ${id} [label=${dot(name)}, "subgraph"=${subgraph}, ${common}];`,
      (source, target, label) => `  ${source} -- ${target} [label=${dot(label)}];`,
    );
    const label = dot(`#${number}`, ...items.slice(0, 5), ...more);
    return `subgraph cluster_${number} {\n  label=${label};\n${lines}}\n`;
  },
  ending: "}\n",
};

const GMT: Writer = {
  opening: () => "",
  write(module, number) {
    const vertices = subgraphsOf(module).flatMap((iss) => iss.vertices);
    const cells = [`result_${number}`, `shares ${module.items.join("; ")}`].concat(vertices);
    return `${cells.map(printable).join("\t")}\n`;
  },
  ending: "",
};

export const MODULE_WRITERS: Record<ModuleFormat, Writer> = {
  graphml: GRAPHML,
  dot: DOT,
  gmt: GMT,
};
