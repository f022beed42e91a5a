import { getResult, listResults, streamResults } from "../api/calls";
import type { Found, Listing } from "../api/types";
import type { Kind } from "../kinds/kind";
import { csvLines } from "./csv";
import { isAsStored } from "./listing";

export type Format = "csv" | "jsonl";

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

/** A file of those of a job's first `count` results that `listing` keeps, in its order. */
export async function collect(
  { kind, listing, count, format }: { kind: Kind; listing: Listing; count: number; format: Format },
  onProgress: (results: number) => void,
  signal: AbortSignal,
): Promise<Blob> {
  // A browser can keep blobs on disk, but not strings.
  const pieces: Blob[] = [];
  let text = format === "csv" ? `${kind.csvHeader}\n` : "";
  let done = 0;
  const add: OnResult = (found, offset) => {
    text +=
      format === "csv" ? csvLines(kind.csvRows(found, offset + 1)) : `${JSON.stringify(found)}\n`;
    if (++done % 1000 === 0) onProgress(done);
    if (text.length < 1 << 22) return;
    pieces.push(new Blob([text]));
    text = "";
  };
  if (isAsStored(listing)) {
    const addAll = (batch: Found[], offset: number) =>
      batch.forEach((found, place) => add(found, offset + place));
    await streamResults({ id: listing.id, offset: 0, end: count }, addAll, signal);
  } else {
    await readListed(listing, count, add, signal);
  }
  return new Blob([...pieces, text], { type: format === "csv" ? "text/csv" : "application/jsonl" });
}
