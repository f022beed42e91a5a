// Numbers, times and lists as people read them.

const GROUPED = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });
const MOMENT = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export function grouped(count: number): string {
  return GROUPED.format(count);
}

export function compact(count: number): string {
  return COMPACT.format(count);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

export function countedVertices(count: number): string {
  return counted(count, "vertex", "vertices");
}

export function rounded(value: number, digits = 4): string {
  const whole = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return whole ? grouped(Math.round(value)) : String(Number(value.toPrecision(digits)));
}

/** To two digits. */
export function roughly(count: number): string {
  return count < 1e15 ? grouped(Math.round(Number(count.toPrecision(2)))) : count.toExponential(1);
}

export function percent(share: number): string {
  return `${rounded(100 * share, share < 0.1 ? 2 : 3)}%`;
}

/** With two digits, however small it is. */
export function powerOfTen(exponent: number): string {
  if (exponent > -3) return rounded(10 ** exponent, 2);
  const whole = Math.floor(exponent - Math.log10(0.995));
  return `${(10 ** (exponent - whole)).toFixed(1)}e${whole}`;
}

export function range({ min, max }: { min: number; max: number }): string {
  if (min === max) return rounded(min);
  const alike = rounded(min) === rounded(max);
  return alike ? `${min} to ${max}` : `${rounded(min)} to ${rounded(max)}`;
}

export function bytes(count: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(count, 1)) / 10), 4);
  const unit = ["KiB", "MiB", "GiB", "TiB"][power - 1];
  return unit ? `${rounded(count / 1024 ** power, 3)} ${unit}` : counted(count, "byte");
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(Math.round(seconds * 1000), Math.ceil(seconds))} ms`;
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function roughTime(seconds: number): string {
  if (seconds < 100) return `${rounded(seconds, 2)} s`;
  if (seconds < 6000) return `${roughly(seconds / 60)} minutes`;
  if (seconds < 172_800) return `${roughly(seconds / 3600)} hours`;
  return `${roughly(seconds / 86_400)} days`;
}

export function moment(timestamp: string): string {
  return MOMENT.format(new Date(timestamp));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function clipped(text: string, most: number): string {
  const letters = Array.from(text);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** The first `most` names, and how many more of `total` there are. */
export function listed(names: string[], most: number, total = names.length): string {
  const shown = names.slice(0, most);
  return (
    shown.join(", ") + (total > shown.length ? ` and ${grouped(total - shown.length)} more` : "")
  );
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
