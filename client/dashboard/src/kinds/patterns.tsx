// subgraphs and quantitative.

import type { VNode } from "preact";

import { drawFormulas } from "../api/calls";
import { hasStatus } from "../api/http";
import type { Dataset, Interval, Pattern } from "../api/types";
import type { Values } from "../fields";
import { drawPattern, Sketch } from "../pictures/pattern";
import type { Cell } from "../results/csv";
import { Chips } from "../ui/chips";
import { Copyable } from "../ui/copyable";
import { counted, countedVertices, grouped, listed, range } from "../words";
import { withClass } from "./classes";
import { type Column, FIRST_PAGES, type Kind, type Picture, type Scene } from "./kind";

const MOST_OCCURRENCES = 100;

const SHAPE: Column<Pattern> = {
  title: "Shape",
  minor: true,
  width: "5.5rem",
  cell: (pattern) => <Sketch pattern={pattern} />,
};
const SUPPORT: Column<Pattern> = {
  title: "Support",
  width: "6rem",
  holds: "score",
  cell: (pattern) => grouped(pattern.support),
};

function csvRows({ text, support, vertices, edges, smarts, occurrences }: Pattern): Cell[][] {
  const places = occurrences.length > 0 ? occurrences : [{ graph: "", vertices: [] }];
  return places.map((at) => [
    text,
    support,
    vertices.length,
    edges.length,
    smarts,
    at.graph,
    at.vertices,
  ]);
}

/** An interval, within all the values of its attribute. */
function IntervalBar({ interval, dataset }: { interval: Interval; dataset?: Dataset }): VNode {
  const whole = dataset?.attributes.find(({ name }) => name === interval.attribute);
  const percent = (value: number) =>
    whole && whole.max > whole.min ? (100 * (value - whole.min)) / (whole.max - whole.min) : 0;
  return (
    <div class="interval">
      <span>
        {interval.attribute} <b>{range(interval)}</b>
      </span>
      {whole && (
        <span class="track" title={`All values: ${range(whole)}`}>
          <span
            style={{
              left: `${percent(interval.min)}%`,
              width: `${percent(interval.max) - percent(interval.min)}%`,
            }}
          />
        </span>
      )}
    </div>
  );
}

function Details({ pattern, dataset }: { pattern: Pattern; dataset?: Dataset }): VNode {
  const { text, smiles, smarts, vertices, occurrences } = pattern;
  return (
    <dl class="facts">
      {vertices.map(
        ({ intervals }, place) =>
          intervals.length > 0 && (
            <>
              <dt>Vertex {place}</dt>
              <dd>
                {intervals.map((interval) => (
                  <IntervalBar interval={interval} dataset={dataset} />
                ))}
              </dd>
            </>
          ),
      )}
      <dt>Text</dt>
      <dd>
        <Copyable words={[text]} what="pattern's text" />
      </dd>
      {smiles && (
        <>
          <dt>SMILES</dt>
          <dd>
            <Copyable words={[smiles]} what="SMILES" />
          </dd>
        </>
      )}
      {smarts !== "" && (
        <>
          <dt>SMARTS</dt>
          <dd>
            <Copyable words={[smarts]} what="SMARTS query" />
          </dd>
        </>
      )}
      {occurrences.length > 0 && (
        <>
          <dt>Where</dt>
          <dd>
            {occurrences.slice(0, MOST_OCCURRENCES).map((at) => (
              <p>
                {at.graph !== "" && (
                  <>
                    in <b>{at.graph}</b>{" "}
                  </>
                )}
                at {at.vertices.join(", ")}
              </p>
            ))}
            {occurrences.length > MOST_OCCURRENCES && (
              <p class="muted">
                and in {counted(occurrences.length - MOST_OCCURRENCES, "more graph")}, which a
                download has
              </p>
            )}
          </dd>
        </>
      )}
    </dl>
  );
}

/** None for other than molecules, with intervals, or if it is too large. */
async function formulasOf(
  pattern: Pattern,
  dataset: Dataset | undefined,
  signal: AbortSignal,
): Promise<Picture["formulas"]> {
  if (pattern.smarts === "" || pattern.vertices.some(({ intervals }) => intervals.length > 0))
    return undefined;
  try {
    const { fragment, molecule, graph } = await drawFormulas(pattern, dataset?.name, signal);
    return [
      { title: "The fragment", svg: fragment },
      { title: `In molecule ${graph}`, svg: molecule },
    ].filter(({ svg }) => svg !== "");
  } catch (error) {
    if (hasStatus(error, "INVALID_ARGUMENT")) return undefined;
    throw error;
  }
}

async function picture(
  pattern: Pattern,
  { dataset, filterBy }: Scene,
  signal: AbortSignal,
): Promise<Picture> {
  const formulas = await formulasOf(pattern, dataset, signal);
  const { vertices, edges, support } = pattern;
  const names = new Set(
    vertices.flatMap(({ label, intervals }) => [
      label,
      ...intervals.map(({ attribute }) => attribute),
    ]),
  );
  names.delete("");
  const graphs = dataset?.graph_count ?? 1;
  const size = formulas
    ? `${counted(vertices.length, "atom")}, ${counted(edges.length, "bond")}`
    : `${countedVertices(vertices.length)}, ${counted(edges.length, "edge")}`;
  const often =
    graphs > 1
      ? `in ${grouped(support)} of ${counted(graphs, formulas ? "molecule" : "graph")}`
      : `support ${grouped(support)}`;
  return {
    summary: `${size}, ${often}`,
    caption: pattern.text,
    lead: names.size > 0 && (
      <>
        <span class="muted">With</span>
        <Chips names={[...names]} most={30} onPick={filterBy} />
      </>
    ),
    formulas,
    drawing: formulas ? undefined : drawPattern(pattern),
    details: <Details pattern={pattern} dataset={dataset} />,
  };
}

function startOfCollection(dataset: Dataset): Values {
  const { graph_count, edge_count, vertex_label_count, atom_labels } = dataset;
  if (atom_labels.length > 0) {
    const min_support = graph_count < 20 ? "50%" : "5%";
    return { min_support, min_edges: "2", closed: "true", whole_rings: "true" };
  }
  return {
    min_support: graph_count < 20 ? "50%" : "20%",
    min_edges: edge_count > 10 * graph_count ? "4" : "2",
    // Few labels allow vastly more patterns.
    max_edges: vertex_label_count < 3 ? "6" : "15",
    closed: "true",
  };
}

function startOfGraph({ common_vertex_labels, vertex_count, edge_count }: Dataset): Values {
  const commonest = common_vertex_labels[0]?.count ?? vertex_count;
  return {
    min_support: String(Math.max(Math.round(commonest / 8), 2)),
    min_edges: "1",
    max_edges: edge_count > 100_000 ? "3" : "4",
  };
}

export const SUBGRAPHS: Kind<Pattern> = {
  name: "subgraphs",
  field: "subgraphs",
  question: "Which fragments recur?",
  example: "Rings that many molecules share, or the motifs of one network.",
  singular: "pattern",
  plural: "patterns",
  lacks: () => undefined,
  start: (dataset) => ({
    ...FIRST_PAGES,
    ...(dataset.graph_count > 1 ? startOfCollection(dataset) : startOfGraph(dataset)),
  }),
  columns: [
    SUPPORT,
    {
      title: "Edges",
      width: "4rem",
      holds: "number",
      cell: (pattern) => grouped(pattern.edges.length),
    },
    SHAPE,
    { title: "Pattern", width: "1fr", cell: ({ smiles, text }) => <code>{smiles ?? text}</code> },
  ],
  csvHeader: "pattern,support,vertex_count,edge_count,smarts,graph,vertices",
  csvRows,
  picture,
  shownFor: (spec) => withClass(SUBGRAPHS, spec.subgraphs),
};

export const QUANTITATIVE: Kind<Pattern> = {
  ...SUBGRAPHS,
  name: "quantitative",
  field: "quantitative",
  shownFor: undefined,
  question: "Which shapes recur with values in the same ranges?",
  example: "A child of 6 to 9 who meets a parent of 38 to 41.",
  lacks: ({ graph_count, attribute_count }) =>
    graph_count > 1
      ? "a single graph"
      : attribute_count === 0
        ? "numeric attributes, from a file or derived"
        : undefined,
  start: ({ vertex_count }) => ({
    ...FIRST_PAGES,
    min_support: String(Math.max(Math.round(Math.sqrt(vertex_count)), 2)),
    // The more values there are, the sooner they all chain up into one range.
    delta: `${Number(Math.min(200 / vertex_count, 7).toPrecision(1))}%`,
    min_edges: "1",
    max_edges: "2",
  }),
  columns: [
    SUPPORT,
    SHAPE,
    {
      title: "Intervals of each vertex",
      width: "1fr",
      cell: ({ vertices }) => (
        <Chips
          most={4}
          names={vertices.map(
            ({ label, intervals }) =>
              (label === "" ? "" : `${label}: `) +
              listed(
                intervals.map((each) => `${each.attribute} ${range(each)}`),
                3,
              ),
          )}
        />
      ),
    },
  ],
};
