// iss and iss-sets.

import type { Dataset, Iss, IssSet } from "../api/types";
import type { Values } from "../fields";
import { drawNetwork } from "../pictures/network";
import type { Cell } from "../results/csv";
import { matches } from "../results/listing";
import { Chips } from "../ui/chips";
import { counted, countedVertices, grouped, listed } from "../words";
import { FIRST_PAGES, type Kind, lacksItems, type Picture, type Scene } from "./kind";
import { withBalance, withSurprise } from "./scores";

const MOST_LISTED = 200;

/** Bands of numbers will do for items. */
function lacks(dataset: Dataset): string | undefined {
  return lacksItems(dataset, dataset.attribute_count > 0 ? 0 : 1);
}

function start({ item_count, max_vertex_items, edge_count }: Dataset): Values {
  return {
    ...FIRST_PAGES,
    // The largest belong to the commonest items, and most of the rest repeat them.
    ...(edge_count > 1000 && { rank: "surprise", max_overlap: "0.5" }),
    ...(item_count === 0 && { bands: "3" }),
    min_items: String(max_vertex_items > 20 ? 3 : max_vertex_items > 2 ? 2 : 1),
    min_edges: String(edge_count > 1000 ? 3 : edge_count > 10 ? 2 : 1),
  };
}

/** A shortened list should not lose the item that says most. */
function itemsOf({ items, rarest_item }: Iss | IssSet): string[] {
  return rarest_item === undefined
    ? items
    : [rarest_item, ...items.filter((item) => item !== rarest_item)];
}

function sizeOf(iss: Iss): string {
  return `${countedVertices(iss.vertex_count)}, ${counted(iss.edge_count, "edge")}`;
}

function cellsOf(iss: Iss): Cell[] {
  return [iss.edge_count, iss.vertices.length, iss.items, iss.vertices];
}

async function pictureOf(
  items: string[],
  subgraphs: Iss[],
  { job, dataset, filter, filterBy }: Scene,
  signal: AbortSignal,
): Promise<Omit<Picture, "summary">> {
  const nameOf = (place: number) =>
    subgraphs.length > 1 ? `Subgraph ${place + 1}` : "The subgraph";
  const groups = subgraphs.map(({ vertices }, place) => ({ name: nameOf(place), vertices }));
  const focus = ((job.spec.iss ?? job.spec.iss_sets)?.with_vertex ?? []) as string[];
  const isLit = (name: string) =>
    focus.includes(name) || filter.some((word) => matches(name, word));
  const shared = new Set(items);
  const describe = (iss: Iss, place: number) => {
    const further = iss.items.filter((item) => !shared.has(item));
    return (
      <>
        <dt>{subgraphs.length > 1 ? nameOf(place) : "Vertices"}</dt>
        <dd>
          {listed(iss.vertices, MOST_LISTED)}
          {subgraphs.length > 1 && (
            <p class="muted">
              {sizeOf(iss)}
              {further.length > 0 && `; also shares ${listed(further, 20)}`}
            </p>
          )}
        </dd>
      </>
    );
  };
  return {
    caption: `Shared items: ${listed(items, 12)}`,
    lead: (
      <>
        <span class="muted">All share</span>
        <Chips names={items} most={30} onPick={filterBy} />
      </>
    ),
    drawing: dataset && (await drawNetwork(dataset.name, groups, isLit, signal)),
    details: (
      <dl class="facts">
        {subgraphs.slice(0, MOST_LISTED).map(describe)}
        {subgraphs.length > MOST_LISTED && (
          <>
            <dt>And</dt>
            <dd>{grouped(subgraphs.length - MOST_LISTED)} more, which a download has</dd>
          </>
        )}
      </dl>
    ),
  };
}

export const ISS: Kind<Iss> = {
  name: "iss",
  field: "iss",
  question: "Which connected vertices share items?",
  example: "Genes that interact and react to the same conditions.",
  singular: "subgraph",
  plural: "subgraphs",
  lacks,
  start,
  columns: [
    { title: "Edges", width: "5.5rem", holds: "score", cell: (iss) => grouped(iss.edge_count) },
    { title: "Shared items", width: "3fr", cell: (iss) => <Chips names={itemsOf(iss)} most={6} /> },
    {
      title: "Vertices",
      width: "2fr",
      minor: true,
      cell: (iss) => listed(iss.vertices, 10, iss.vertex_count),
    },
  ],
  csvHeader: "iss,edge_count,vertex_count,items,vertices",
  csvRows: (iss, number) => [[number, ...cellsOf(iss)]],
  picture: async (iss, scene, signal) => ({
    summary: sizeOf(iss),
    ...(await pictureOf(itemsOf(iss), [iss], scene, signal)),
  }),
  shownFor: (spec) => withSurprise(ISS, spec.iss),
};

export const ISS_SETS: Kind<IssSet> = {
  name: "iss-sets",
  field: "iss_sets",
  question: "Which separate groups share the same items?",
  example: "Pathways with no link between them that react alike.",
  singular: "set",
  plural: "sets",
  lacks,
  start: (dataset) => ({ ...start(dataset), min_subgraphs: "2" }),
  columns: [
    { title: "Edges", width: "5.5rem", holds: "score", cell: (set) => grouped(set.edge_count) },
    { title: "Shared items", width: "3fr", cell: (set) => <Chips names={itemsOf(set)} most={6} /> },
    {
      title: "Subgraph sizes",
      minor: true,
      width: "minmax(7rem, 2fr)",
      cell: (set) =>
        set.subgraphs
          .slice(0, 20)
          .map((iss) => grouped(iss.edge_count))
          .join(" + "),
    },
  ],
  csvHeader: "set,explicit,set_items,edge_count,vertex_count,items,vertices",
  csvRows: (set, number) =>
    set.subgraphs.map((iss) => [number, String(set.explicit), set.items, ...cellsOf(iss)]),
  picture: async (set, scene, signal) => ({
    summary: `${counted(set.subgraphs.length, "subgraph")}, ${counted(set.edge_count, "edge")}, ${set.explicit ? "explicit" : "implicit"}`,
    ...(await pictureOf(itemsOf(set), set.subgraphs, scene, signal)),
  }),
  shownFor: ({ iss_sets }) => withBalance(withSurprise(ISS_SETS, iss_sets), iss_sets),
};
