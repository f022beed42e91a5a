// What the start of a table of numbers shows of its values.

export interface Spread {
  columns: number;
  /** In rising order. */
  values: number[];
}

const SAMPLE_BYTES = 1 << 20;

/** Of the columns that hold numbers. None unless they are most of those after the first. */
export async function spreadOf(file: File): Promise<Spread | undefined> {
  const lines = (await file.slice(0, SAMPLE_BYTES).text()).split(/[\r\n]+/);
  if (file.size > SAMPLE_BYTES) lines.pop();
  const table = lines.filter((line) => /[,;\t]/.test(line) && !/^[#!]/.test(line)).slice(1);
  const delimiter = ["\t", ";"].find((mark) => table.at(-1)?.includes(mark)) ?? ",";
  const rows = table.map((line) =>
    line
      .replace(/"[^"]*"/g, "?")
      .split(delimiter)
      .slice(1),
  );
  const columns = (rows.at(-1) ?? []).map((_, column) =>
    rows.flatMap((row) => {
      const value = Number(row[column]?.trim().replace(",", ".") || NaN);
      return Number.isFinite(value) ? value : [];
    }),
  );
  const numeric = columns.filter(({ length }) => length > rows.length / 2);
  if (numeric.length <= columns.length / 2) return undefined;
  return { columns: numeric.length, values: numeric.flat().sort((a, b) => a - b) };
}

export function quantile({ values }: Spread, share: number): number {
  return values[Math.round(share * (values.length - 1))] ?? 0;
}

/** The highest values; and the lowest too, where values lie on both sides of 0, as ratios' logarithms do. */
export function suggestedCut(spread: Spread): { above: string; below: string } {
  // The share of all values at each end. Few columns need a wide one, or most vertices get no item.
  const tail = Math.min(Math.max(0.5 / spread.columns, 0.05), 0.2);
  const round = (value: number) => Number(value.toPrecision(2));
  const [low, middle, high] = [
    quantile(spread, tail),
    quantile(spread, 0.5),
    quantile(spread, 1 - tail),
  ];
  // Where nearly all are the same, as in a table of 0 and 1, the cut must lie past that value.
  const first = high > middle ? high : (spread.values.find((value) => value > middle) ?? high);
  const above = round(first) > middle && round(first) <= quantile(spread, 1) ? round(first) : first;
  return {
    above: String(above),
    below: low < 0 && low < middle && above > 0 ? String(round(low)) : "",
  };
}
