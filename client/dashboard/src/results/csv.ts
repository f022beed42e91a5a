// Rows as `lode --output csv` writes them: RFC 4180 that no spreadsheet will run.

export type Cell = string | number | string[];

function looksLikeFormula(text: string): boolean {
  if (/^[\t\r]/.test(text)) return true;
  return /^[ \t\r\n]*[=+\-@]/.test(text) && (!/\d$/.test(text) || Number.isNaN(Number(text)));
}

function cellText(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  const text =
    typeof cell === "string" ? cell : cell.map((name) => name.replace(/[;\\]/g, "\\$&")).join(";");
  const harmless = looksLikeFormula(text) ? `'${text}` : text;
  return /[,";\t\r\n]/.test(text) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
}

export function csvLines(rows: Cell[][]): string {
  return rows.map((row) => `${row.map(cellText).join(",")}\n`).join("");
}
