// For a table of numbers: how its values spread, and where to cut them into items.

import type { VNode } from "preact";

import { type Form, Inputs } from "../ui/inputs";
import { counted, rounded } from "../words";
import { quantile, type Spread } from "./matrix";

export const CUT_FIELDS = ["above", "below"];
const BINS = 60;

function Histogram({
  spread,
  isItem,
}: {
  spread: Spread;
  isItem: (value: number) => boolean;
}): VNode {
  // The outermost bins take the outliers, which would otherwise squeeze all the rest.
  const [min, max] = [quantile(spread, 0.002), quantile(spread, 0.998)];
  const bins = Array.from({ length: BINS }, () => ({ all: 0, items: 0 }));
  for (const value of spread.values) {
    const place = Math.floor((BINS * (value - min)) / (max - min || 1));
    const bin = bins[Math.min(Math.max(place, 0), BINS - 1)] ?? { all: 0, items: 0 };
    bin.all += 1;
    bin.items += Number(isItem(value));
  }
  const most = Math.max(...bins.map(({ all }) => all));
  const bars = (part: "all" | "items") =>
    bins.map((bin, place) => `M${place} 0v${-Math.sqrt(bin[part] / most)}h.85V0z`).join("");
  return (
    <figure class="spread">
      <svg viewBox={`0 -1 ${BINS} 1`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars("all")} />
        <path class="items" d={bars("items")} />
      </svg>
      <figcaption class="hint">
        <span>{rounded(min, 3)}</span>
        <span>{rounded((min + max) / 2, 3)}</span>
        <span>{rounded(max, 3)}</span>
      </figcaption>
    </figure>
  );
}

export function Cut({ name, spread, form }: { name: string; spread: Spread; form: Form }): VNode {
  const [above = NaN, below = NaN] = CUT_FIELDS.map((field) =>
    Number(form.values[field]?.trim() || NaN),
  );
  const isItem = (value: number) => value >= above || value <= below;
  const share = spread.values.filter(isItem).length / spread.values.length;
  return (
    <section class="stack" aria-label="Cut">
      <p>
        <b>{name}</b> has {counted(spread.columns, "column")} of numbers. A vertex gets a column as
        an item if its value there passes a cut. With the cuts below, about{" "}
        {rounded(100 * share, 2)}% of values do.
      </p>
      <Histogram spread={spread} isItem={isItem} />
      <Inputs fields={form.fields.filter((field) => CUT_FIELDS.includes(field.name))} form={form} />
    </section>
  );
}
