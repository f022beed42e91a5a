// itemsets and rules.

import type { VNode } from "preact";

import { getItemDistances } from "../api/calls";
import type { Dataset, Itemset, Rule } from "../api/types";
import type { Values } from "../fields";
import {
  type Distances,
  drawItemset,
  drawRule,
  inEdges,
  LEAF_NOTES,
  meanDistance,
  MOST_ITEMS,
} from "../pictures/distances";
import { Chips } from "../ui/chips";
import { grouped, listed } from "../words";
import { FIRST_PAGES, type Kind, lacksItems, type Scene } from "./kind";
import { withLift } from "./scores";

/** A cohesion that half of the pairs of the commonest items reach. */
async function usualCohesion(dataset: Dataset, signal: AbortSignal): Promise<number | undefined> {
  const items = dataset.common_items.map(({ name }) => name);
  // It fails if the largest component lacks one of them.
  const rows = await getItemDistances({ dataset: dataset.name, items }, signal).catch(() => []);
  const scores = rows.flatMap((_, a) =>
    rows.slice(0, a).map((_, b) => 1 / meanDistance(rows, a, b)),
  );
  return scores.sort((a, b) => a - b)[Math.floor((scores.length - 1) / 2)];
}

async function start(dataset: Dataset, signal: AbortSignal): Promise<Values> {
  const cohesion = await usualCohesion(dataset, signal);
  const rarestCommon = dataset.common_items.at(-1)?.count ?? 1;
  return {
    ...FIRST_PAGES,
    min_frequency: String(Math.ceil(rarestCommon / 5)),
    min_cohesion: cohesion === undefined ? "" : String(Math.floor(cohesion * 100) / 100),
    max_size: cohesion === undefined ? "2" : "3",
  };
}

function score(value: number): string {
  return value.toFixed(4);
}

async function distancesOf(
  items: string[],
  { job, dataset }: Scene,
  signal: AbortSignal,
): Promise<Distances | undefined> {
  const { unreachable_distance } = job.spec.itemsets ?? job.spec.rules ?? {};
  if (!dataset) return undefined;
  const rows = await getItemDistances(
    { dataset: dataset.name, items, unreachable_distance },
    signal,
  );
  return inEdges(rows, dataset, unreachable_distance !== undefined);
}

function DistanceTable({ rows, leaves }: Distances): VNode {
  return (
    <>
      <p class="muted">
        Mean distance from a holder of the row's item to the nearest holder of the column's,{" "}
        {LEAF_NOTES[leaves]}
      </p>
      <table class="distances" aria-label="Mean distances">
        <thead>
          <tr>
            <td />
            {rows.map(({ item }) => (
              <th scope="col" title={item}>
                {item}
              </th>
            ))}
            <th scope="col">Holders</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ item, frequency, mean_distances }, row) => (
            <tr>
              <th scope="row" title={item}>
                {item}
              </th>
              {mean_distances.map((distance, column) => (
                <td>{column === row ? "–" : distance.toFixed(2)}</td>
              ))}
              <td class="muted">{grouped(frequency)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export const ITEMSETS: Kind<Itemset> = {
  name: "itemsets",
  field: "itemsets",
  question: "Which items lie near one another?",
  example: "Annotations that keep turning up a step or two apart.",
  singular: "itemset",
  plural: "itemsets",
  lacks: (dataset) => lacksItems(dataset, 2),
  start,
  columns: [
    { title: "Cohesion", width: "6.5rem", holds: "score", cell: (set) => score(set.cohesion) },
    { title: "Items", width: "1fr", cell: (set) => <Chips names={set.items} most={8} /> },
  ],
  csvHeader: "itemset,cohesion,size,items,frequencies",
  csvRows: (set, number) => [
    [number, set.cohesion, set.items.length, set.items, set.frequencies.join(";")],
  ],
  async picture({ items, cohesion }, scene, signal) {
    const distances = await distancesOf(items.slice(0, MOST_ITEMS), scene, signal);
    return {
      summary: `cohesion ${score(cohesion)}`,
      caption: `Items: ${listed(items, MOST_ITEMS)}`,
      lead: <Chips names={items} most={100} onPick={scene.filterBy} />,
      drawing: distances && drawItemset(distances, items.length),
      details: distances && <DistanceTable {...distances} />,
    };
  },
  shownFor: (spec) => withLift(ITEMSETS, spec.itemsets),
};

export const RULES: Kind<Rule> = {
  name: "rules",
  field: "rules",
  question: "Where some items are, are others near?",
  example: "Each bakery has a cafe next door, but not the reverse.",
  singular: "rule",
  plural: "rules",
  lacks: (dataset) => lacksItems(dataset, 2),
  async start(dataset, signal) {
    const values = await start(dataset, signal);
    // Some rule of each itemset is at least as confident as the itemset is cohesive.
    return { ...values, min_confidence: values.min_cohesion ?? "" };
  },
  columns: [
    { title: "Confidence", width: "7rem", holds: "score", cell: (rule) => score(rule.confidence) },
    {
      title: "Where these are ⇒ these are near",
      width: "1fr",
      cell: ({ body, head }) => (
        <div class="rule">
          <Chips names={body} most={4} />
          <Chips names={head} most={4} />
        </div>
      ),
    },
  ],
  csvHeader: "rule,confidence,cohesion,body,head",
  csvRows: (rule, number) => [[number, rule.confidence, rule.cohesion, rule.body, rule.head]],
  async picture({ body, head, confidence, cohesion }, scene, signal) {
    const ofBody = body.slice(0, Math.max(MOST_ITEMS / 2, MOST_ITEMS - head.length));
    const distances = await distancesOf([...ofBody, ...head].slice(0, MOST_ITEMS), scene, signal);
    return {
      summary: `confidence ${score(confidence)}, cohesion ${score(cohesion)}`,
      caption: `${listed(body, MOST_ITEMS)} ⇒ ${listed(head, MOST_ITEMS)}`,
      lead: (
        <>
          <span class="muted">Vertices with</span>
          <Chips names={body} most={100} onPick={scene.filterBy} />
          <span class="muted">tend to lie near</span>
          <Chips names={head} most={100} onPick={scene.filterBy} />
        </>
      ),
      drawing: distances && drawRule(distances, ofBody.length, body.length + head.length),
      details: distances && <DistanceTable {...distances} />,
    };
  },
  shownFor: (spec) => withLift(RULES, spec.rules),
};
