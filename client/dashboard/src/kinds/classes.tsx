// What a class adds to the table, file and pictures of subgraphs.

import type { VNode } from "preact";

import type { Message, Pattern } from "../api/types";
import { ClassPlot } from "../results/class_plot";
import { grouped, percent, powerOfTen, rounded } from "../words";
import type { Column, Kind } from "./kind";

function oddsText({ odds_ratio = 1 }: Pattern): string {
  return odds_ratio === "Infinity" ? "∞" : rounded(odds_ratio, odds_ratio < 1 ? 2 : 3);
}

function adjustedText({ adjusted_p_value = 1 }: Pattern): string {
  return adjusted_p_value < 1e-300 ? "<1e-300" : powerOfTen(Math.log10(adjusted_p_value));
}

/** Its share of the class above its share of the others. The longer bar fills the width. */
function Shares({ pattern }: { pattern: Pattern }): VNode {
  const { class_share: inside = 0, other_share: outside = 0 } = pattern;
  const bar = (share: number, tone: string) => (
    <>
      <span>{percent(share)}</span>
      <span class={tone} style={{ width: `${(100 * share) / Math.max(inside, outside)}%` }} />
    </>
  );
  return (
    <div
      class="shares"
      role="img"
      aria-label={`${percent(inside)} of the class, ${percent(outside)} of the others`}
    >
      {bar(inside, "enriched")}
      {bar(outside, "depleted")}
    </div>
  );
}

function explain(pattern: Pattern): string {
  const { support, class_support = 0, class_share = 0, other_share = 0 } = pattern;
  const adjusted =
    pattern.adjusted_p_value === undefined
      ? "not adjusted for the number of patterns"
      : `or ${adjustedText(pattern)} once adjusted for all that were tested`;
  return (
    `It is in ${grouped(class_support)} of the class (${percent(class_share)}) and ` +
    `${grouped(support - class_support)} of the others (${percent(other_share)}). ` +
    `The odds ratio is ${oddsText(pattern)}, and the p-value ` +
    `${powerOfTen(pattern.log10_p_value ?? 0)}, ${adjusted}.`
  );
}

export function withClass(kind: Kind<Pattern>, asked?: Message): Kind<Pattern> {
  if (typeof asked?.class !== "string" || asked.class === "") return kind;
  const columns: Column<Pattern>[] = [
    {
      title: "P-value",
      width: "5.75rem",
      holds: "score",
      cell: (pattern) => powerOfTen(pattern.log10_p_value ?? 0),
    },
    { title: "Odds", width: "4.5rem", holds: "number", cell: oddsText },
    { title: "Class, others", width: "7.5rem", cell: (pattern) => <Shares pattern={pattern} /> },
  ];
  const fields: (keyof Pattern)[] = [
    "class_support",
    "class_share",
    "other_share",
    "odds_ratio",
    "p_value",
    "log10_p_value",
  ];
  if (asked.alpha !== undefined || asked.shuffles !== undefined) fields.push("adjusted_p_value");
  const cell = (value: unknown) => (value === "Infinity" ? "inf" : Number(value));
  return {
    ...kind,
    question: `Which fragments go with ${asked.class}?`,
    columns: [...columns, ...kind.columns.filter(({ holds }) => holds === undefined)],
    csvHeader: [kind.csvHeader, ...fields].join(","),
    csvRows: (found, number) =>
      kind
        .csvRows(found, number)
        .map((row) => [...row, ...fields.map((field) => cell(found[field]))]),
    Overview: ClassPlot,
    async picture(found, scene, signal) {
      const picture = await kind.picture(found, scene, signal);
      const details = (
        <>
          <p class="explanation">{explain(found)}</p>
          {picture.details}
        </>
      );
      return { ...picture, details };
    },
  };
}
