// What a job's rank and shuffles add to its kind's table, file and pictures.

import type { ComponentChildren } from "preact";

import type { Found, Iss, IssSet, Itemset, Rule, Surprise } from "../api/types";
import type { Cell } from "../results/csv";
import { counted, countedVertices, grouped, rounded } from "../words";
import type { Column, Kind } from "./kind";

const USUAL_LEVEL = 0.05;

interface Scores<T> {
  /** They come first. If one is the score, that of the kind is only a number. */
  columns: Column<T>[];
  /** For the CSV file, after the others. */
  fields: (keyof T & string)[];
  explain(found: T): ComponentChildren;
}

function withScores<T extends Found>(kind: Kind<T>, scores: Scores<T>): Kind<T> {
  const replacesScore = scores.columns.some(({ holds }) => holds === "score");
  const demoted = (column: Column<T>): Column<T> =>
    replacesScore && column.holds === "score" ? { ...column, holds: "number" } : column;
  return {
    ...kind,
    columns: [...scores.columns, ...kind.columns.map(demoted)],
    csvHeader: [kind.csvHeader, ...scores.fields].join(","),
    csvRows: (found, number) =>
      kind
        .csvRows(found, number)
        .map((row) => [...row, ...scores.fields.map((field) => found[field] as Cell)]),
    async picture(found, scene, signal) {
      const picture = await kind.picture(found, scene, signal);
      const details = (
        <>
          <p>{scores.explain(found)}</p>
          {picture.details}
        </>
      );
      return { ...picture, details };
    },
  };
}

function pValue(value = 1): string {
  return rounded(value, 2);
}

/** How many of the shuffles a p-value stands for. */
function shufflesOf(value: number, shuffles: number): string {
  const count = Math.round(value * (shuffles + 1)) - 1;
  return `${count === 0 ? "None" : grouped(count)} of ${counted(shuffles, "shuffle")}`;
}

function explainSurprise(found: Surprise & { edge_count: number }, shuffles?: number): string {
  const expected = rounded(found.expected_edges ?? 0, 3);
  const holders = countedVertices(found.holders ?? 0);
  const surprise = `It has ${counted(found.edge_count, "edge")}, where chance would put ${expected} among the ${holders} with all these items.`;
  if (shuffles === undefined) return surprise;
  return `${surprise} ${shufflesOf(found.adjusted_p_value ?? 1, shuffles)} gave anything as surprising.`;
}

interface Asked {
  rank?: unknown;
  shuffles?: unknown;
}

function shufflesIn(asked?: Asked): number | undefined {
  return asked?.shuffles === undefined ? undefined : Number(asked.shuffles);
}

export function withSurprise<T extends Iss | IssSet>(kind: Kind<T>, asked?: Asked): Kind<T> {
  if (asked?.rank !== "SHARING_RANK_SURPRISE") return kind;
  const shuffles = shufflesIn(asked);
  const scores: Scores<T> = {
    columns: [
      {
        title: "Surprise",
        width: "6rem",
        holds: "score",
        // A narrow table has no room for the p-value.
        cell: ({ surprise = 0, adjusted_p_value = 0 }) =>
          adjusted_p_value > USUAL_LEVEL ? (
            <span class="doubtful" title="This may well be chance">
              {surprise.toFixed(1)}
            </span>
          ) : (
            surprise.toFixed(1)
          ),
      },
    ],
    fields: ["surprise", "holders", "expected_edges", "rarest_item"],
    explain: (found) => explainSurprise(found, shuffles),
  };
  if (shuffles !== undefined) {
    const cell = (found: T) => pValue(found.adjusted_p_value);
    scores.columns.push({ title: "P-value", width: "4.75rem", holds: "number", cell });
    scores.fields.push("adjusted_p_value");
  }
  return withScores(kind, scores);
}

export function withBalance(kind: Kind<IssSet>, asked?: Asked): Kind<IssSet> {
  if (asked?.rank !== "SHARING_RANK_BALANCE") return kind;
  const cell = ({ balance = 0 }: IssSet) => grouped(balance);
  return withScores(kind, {
    columns: [{ title: "Balance", width: "6rem", holds: "score", cell }],
    fields: ["balance"],
    explain: ({ balance = 0, subgraphs }) =>
      `${counted(subgraphs.filter((iss) => iss.edge_count >= balance).length, "subgraph")} with ${counted(balance, "edge")} or more.`,
  });
}

export function withLift<T extends Itemset | Rule>(kind: Kind<T>, asked?: Asked): Kind<T> {
  const shuffles = shufflesIn(asked);
  if (shuffles === undefined) return kind;
  const holds = asked?.rank === "COHESION_RANK_LIFT" ? "score" : "number";
  return withScores(kind, {
    columns: [
      { title: "Lift", width: "4.5rem", holds, cell: ({ lift = 1 }) => lift.toFixed(2) },
      {
        title: "Unadjusted p",
        width: "7rem",
        holds: "number",
        cell: (found) => pValue(found.p_value),
      },
    ],
    fields: ["lift", "p_value"],
    explain: ({ lift = 1, p_value = 1 }) =>
      `In the mean shuffle these items lie ${lift.toFixed(2)} times as far apart. ${shufflesOf(p_value, shuffles)} brought them as near.`,
  });
}
