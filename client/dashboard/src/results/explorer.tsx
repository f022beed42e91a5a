// A job's results: the table, its tools, and the picture of the chosen one.

import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

import { getDataset, hasEnded } from "../api/calls";
import { hasStatus } from "../api/http";
import type { Dataset, Job, ListedResult, Listing } from "../api/types";
import { useLoad } from "../hooks";
import type { Kind } from "../kinds/kind";
import { PicturePanel } from "../pictures/panel";
import { query, setQuery } from "../router";
import { Icon } from "../ui/icons";
import { Failure } from "../ui/notices";
import { counted, grouped } from "../words";
import { Downloads } from "./downloads";
import { isAsStored, listingOf, ORDERS, wordsOf } from "./listing";
import { RowWindow } from "./row_window";
import { ResultTable } from "./table";

/** Unless it has been deleted, even if another has its name by now. */
async function datasetOf(job: Job, signal: AbortSignal): Promise<{ dataset?: Dataset }> {
  try {
    const dataset = await getDataset(job.spec.dataset, signal);
    return new Date(dataset.create_time) <= new Date(job.create_time) ? { dataset } : {};
  } catch (error) {
    if (hasStatus(error, "NOT_FOUND")) return {};
    throw error;
  }
}

/** Sorting more takes the server long enough to wait for a user's word. */
const MOST_SORTED_UNASKED = 2_000_000;

function useRows(listing: Listing): RowWindow {
  const [, setChanges] = useState(0);
  const rows = useMemo(
    () => new RowWindow(listing, () => setChanges((count) => count + 1)),
    [JSON.stringify(listing)],
  );
  useEffect(() => () => rows.close(), [rows]);
  return rows;
}

/** Changes the order or the filter, after which the first row is the chosen one. */
function relist(change: { order?: string; filter?: string }): void {
  setQuery({ ...query(), ...change, result: "", row: "" });
}

function filterBy(name: string): void {
  relist({ filter: [...new Set([...wordsOf(query().filter ?? ""), `"${name}"`])].join(" ") });
}

function FilterInput({ filter, takesSmiles }: { filter: string; takesSmiles: boolean }): VNode {
  const [typed, setTyped] = useState(filter);
  useEffect(() => setTyped(filter), [filter]);
  useEffect(() => {
    if (typed === filter) return;
    const timer = setTimeout(() => relist({ filter: typed }), 250);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <label
      class="search"
      title="Keeps the results that have each word. In double quotes, it must be a whole name."
    >
      <Icon name="search" />
      <input
        type="search"
        aria-label="Filter"
        placeholder={takesSmiles ? "Filter by SMILES" : "Filter by item, vertex or label"}
        spellcheck={false}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
    </label>
  );
}

function whyNoRows(job: Job, kind: Kind, rows: RowWindow): string {
  if (job.result_count > 0) {
    if (rows.total === undefined) return "Filtering…";
    const none = `No ${kind.singular} passes the filter.`;
    return job.spec.top
      ? `${none} This job kept only its best; “Change thresholds” can search for others.`
      : none;
  }
  if (hasEnded(job)) return `This job found no ${kind.plural}.`;
  return job.spec.top
    ? "The best come when the search has ended."
    : "Results appear here as they are found.";
}

export function Explorer({ job, kind }: { job: Job; kind: Kind }): VNode {
  const { order = "", filter = "", result = "", row = result } = query();
  const source = useLoad((signal) => datasetOf(job, signal), []);
  const takesSmiles =
    kind.field === "subgraphs" && (source.value?.dataset?.atom_labels.length ?? 0) > 0;
  const listing = listingOf(job.id, order, filter, takesSmiles);
  const rows = useRows(listing);

  // Once all have come, the best go first, unless the user has begun to look through them.
  const ended = hasEnded(job);
  useEffect(() => {
    // A match has no best, and its rows should stay those of the user's table.
    if (kind.field === "match") return;
    if (ended && order === "" && Number(result) <= 1 && job.result_count <= MOST_SORTED_UNASKED)
      relist({ order: "best" });
  }, [ended]);

  // The address counts from 1, as the table does.
  const isPlace = (text: string) => /^[1-9]\d{0,14}$/.test(text);
  const choice = isPlace(result)
    ? { offset: Number(result) - 1, index: isPlace(row) ? Number(row) - 1 : 0 }
    : undefined;
  const [chosenRow, setChosenRow] = useState<ListedResult>();
  const choose = (chosen: ListedResult, index: number) => {
    setChosenRow(chosen);
    setQuery({
      ...query(),
      result: String(chosen.offset + 1),
      row: isAsStored(listing) ? "" : String(index + 1),
    });
  };
  // While another listing comes, the last picture stays.
  const offset = choice?.offset ?? (rows.total === 0 ? undefined : chosenRow?.offset);

  const all = counted(Math.max(job.result_count, rows.total ?? 0), kind.singular, kind.plural);
  return (
    <div class="explorer">
      <section class="card table" aria-label="Table">
        <div class="bar-of-tools">
          <FilterInput filter={filter} takesSmiles={takesSmiles} />
          <select
            aria-label="Order"
            value={ORDERS.has(order) ? order : "found"}
            onChange={(event) => relist({ order: event.currentTarget.value })}
          >
            {Array.from(ORDERS, ([word, { label }]) => (
              <option value={word}>{label}</option>
            ))}
          </select>
        </div>
        <Failure error={rows.error} />
        <ResultTable
          kind={kind}
          rows={rows}
          resultCount={job.result_count}
          order={order}
          onOrder={(order) => relist({ order })}
          choice={choice}
          onChoose={choose}
        >
          {!rows.error && whyNoRows(job, kind, rows)}
        </ResultTable>
        <div class="bar-of-tools">
          <p class="muted">
            {listing.filter.length > 0 && rows.total !== undefined
              ? `${grouped(rows.total)} of ${all}`
              : all}
          </p>
          <Downloads
            job={job}
            kind={kind}
            listing={listing}
            total={rows.total ?? 0}
            hasDataset={source.value?.dataset !== undefined}
          />
        </div>
      </section>
      {offset !== undefined && source.value ? (
        <PicturePanel
          kind={kind}
          scene={{ job, dataset: source.value.dataset, filterBy, filter: listing.filter }}
          offset={offset}
          row={chosenRow}
        />
      ) : (
        <section class="card picture vacant" aria-label="Picture">
          {source.error ? (
            <Failure error={source.error} />
          ) : (
            `The chosen ${kind.singular} is drawn here.`
          )}
        </section>
      )}
    </div>
  );
}
