import { getResult, listResults, streamResults } from "../api/calls";
import type { Found, Listing } from "../api/types";
import type { Kind } from "../kinds/kind";
import { csvLines } from "./csv";
import { isAsStored } from "./listing";
import { fetchNetwork, type Module, MODULE_WRITERS, type ModuleFormat } from "./module_formats";

export type Format = "csv" | "jsonl" | ModuleFormat;

export const FORMAT_NAMES: Record<Format, string> = {
  csv: "CSV",
  jsonl: "JSONL",
  graphml: "GraphML",
  dot: "DOT",
  gmt: "GMT",
};

/** How many modules' edges one request brings. */
const MODULES_AT_ONCE = 500;

/** Those with edges need the dataset. */
export function formatsOf(kind: Kind, hasDataset: boolean): Format[] {
  if (kind.field !== "iss" && kind.field !== "iss_sets") return ["csv", "jsonl"];
  return hasDataset ? ["csv", "jsonl", "graphml", "dot", "gmt"] : ["csv", "jsonl", "gmt"];
}

type OnResult = (found: Found, offset: number) => void;

async function readListed(
  listing: Listing,
  count: number,
  onResult: OnResult,
  signal: AbortSignal,
): Promise<void> {
  // New results of a running job push others on to the next page, where they come again.
  const seen = new Uint8Array(count);
  for (let skip = 0; ;) {
    const { results, total } = await listResults(listing, skip, 1000, signal);
    for (const { offset, found, shortened } of results) {
      if (seen[offset] !== 0) continue;
      seen[offset] = 1;
      onResult(shortened ? await getResult(listing.id, offset, signal) : found, offset);
    }
    skip += results.length;
    const passedAll =
      listing.order === "RESULT_ORDER_STORED" && (results.at(-1)?.offset ?? 0) >= count;
    if (skip >= total || results.length === 0 || passedAll) return;
  }
}

interface Wanted {
  kind: Kind;
  dataset: string;
  listing: Listing;
  count: number;
}

async function read({ listing, count }: Wanted, add: OnResult, signal: AbortSignal): Promise<void> {
  if (!isAsStored(listing)) return readListed(listing, count, add, signal);
  const addAll = (batch: Found[], offset: number) =>
    batch.forEach((found, place) => add(found, offset + place));
  return streamResults({ id: listing.id, offset: 0, end: count }, addAll, signal);
}

/** A file of those of a job's first `count` results that `listing` keeps, in its order. */
export async function collect(
  wanted: Wanted,
  format: Format,
  onProgress: (results: number) => void,
  signal: AbortSignal,
): Promise<Blob> {
  // A browser can keep blobs on disk, but not strings.
  const pieces: Blob[] = [];
  let text = "";
  let done = 0;
  const append = (result: string) => {
    text += result;
    if (++done % 1000 === 0) onProgress(done);
    if (text.length < 1 << 22) return;
    pieces.push(new Blob([text]));
    text = "";
  };
  if (format === "csv") {
    const { kind } = wanted;
    text = `${kind.csvHeader}\n`;
    await read(
      wanted,
      (found, offset) => append(csvLines(kind.csvRows(found, offset + 1))),
      signal,
    );
    return new Blob([...pieces, text], { type: "text/csv" });
  }
  if (format === "jsonl") {
    await read(wanted, (found) => append(`${JSON.stringify(found)}\n`), signal);
    return new Blob([...pieces, text], { type: "application/jsonl" });
  }
  const all: { module: Module; number: number }[] = [];
  await read(
    wanted,
    (found, offset) => all.push({ module: found as Module, number: offset + 1 }),
    signal,
  );
  const writer = MODULE_WRITERS[format];
  text = writer.opening(all[0]?.module);
  for (let start = 0; start < all.length; start += MODULES_AT_ONCE) {
    const some = all.slice(start, start + MODULES_AT_ONCE);
    const withEdges = format === "gmt" ? [] : some.map(({ module }) => module);
    const network = await fetchNetwork(wanted.dataset, withEdges, signal);
    for (const { module, number } of some) append(writer.write(module, number, network));
  }
  return new Blob([...pieces, text, writer.ending], { type: "application/octet-stream" });
}
