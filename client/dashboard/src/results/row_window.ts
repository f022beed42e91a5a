import { listResults } from "../api/calls";
import { pause } from "../api/http";
import type { ListedResult, Listing } from "../api/types";
import { isAsStored } from "./listing";

/** Rows on each side of the view that are fetched ahead. Twice as many are kept. */
const MARGIN = 40;

/** The rows of a listing that are in view or near it, which it fetches one call at a time. */
export class RowWindow {
  /** The number of rows. Unknown until the server has filtered them. */
  total?: number;
  error?: Error;

  private readonly rows = new Map<number, { result: ListedResult; resultCount: number }>();
  private readonly closed = new AbortController();
  private view = { first: 0, end: 0 };
  /** The job's count now, and as it was for the last call. */
  private resultCount = 0;
  private countedAt = -1;
  /** Rows that were fetched at a lower count are out of date. */
  private freshFrom = 0;
  private nextRefresh = 0;
  private fetching = false;

  constructor(
    private readonly listing: Listing,
    private readonly onChange: () => void,
  ) {}

  at(index: number): ListedResult | undefined {
    return this.rows.get(index)?.result;
  }

  /** Says which rows are in view, and how many results the job has by now. */
  want(first: number, end: number, resultCount: number): void {
    this.view = { first, end };
    this.resultCount = resultCount;
    if (this.listing.filter.length === 0 && resultCount > (this.total ?? -1)) {
      this.total = resultCount;
      this.onChange();
    }
    if (this.fetching || this.error) return;
    this.fetching = true;
    this.fetchAll().catch((error: unknown) => {
      if (this.closed.signal.aborted) return;
      this.error = error as Error;
      this.onChange();
    });
  }

  close(): void {
    this.closed.abort();
  }

  private async fetchAll(): Promise<void> {
    for (;;) {
      const { first, end } = this.view;
      const missing =
        this.firstMissing(first, end) ??
        this.firstMissing(end, end + MARGIN / 2) ??
        this.firstMissing(first - MARGIN / 2, first);
      if (missing !== undefined) {
        await this.fetchFrom(missing, missing < first ? first - missing : end + MARGIN - missing);
      } else if (isAsStored(this.listing) || this.freshFrom >= this.resultCount) {
        this.fetching = false;
        return;
      } else if (performance.now() < this.nextRefresh) {
        await pause(50, this.closed.signal);
      } else {
        // New results may pass the filter, or push these rows down.
        this.freshFrom = this.resultCount;
        if (this.countedAt < this.resultCount) await this.fetchFrom(first, end + MARGIN - first);
      }
    }
  }

  private firstMissing(first: number, end: number): number | undefined {
    for (let index = Math.max(first, 0); index < Math.min(end, this.total ?? Infinity); ++index) {
      if ((this.rows.get(index)?.resultCount ?? -1) < this.freshFrom) return index;
    }
    return undefined;
  }

  private async fetchFrom(skip: number, count: number): Promise<void> {
    const [began, resultCount] = [performance.now(), this.resultCount];
    const { results, total } = await listResults(this.listing, skip, count, this.closed.signal);
    // Refreshing leaves the server most of its time for the job.
    this.nextRefresh =
      performance.now() + Math.min(Math.max(600, 3 * (performance.now() - began)), 5000);
    this.countedAt = resultCount;
    this.total = total;
    results.forEach((result, place) => {
      const known = this.at(skip + place);
      this.rows.set(skip + place, {
        result: known?.offset === result.offset ? known : result,
        resultCount,
      });
    });
    for (const index of this.rows.keys()) {
      if (index < this.view.first - 2 * MARGIN || index >= this.view.end + 2 * MARGIN)
        this.rows.delete(index);
    }
    this.onChange();
    // After a crash, the server may have fewer results for a while than the job last said.
    if (results.length === 0 && skip < this.resultCount && isAsStored(this.listing))
      await pause(500, this.closed.signal);
  }
}
