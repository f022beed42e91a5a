// The buttons that save a table's results as a file.

import type { VNode } from "preact";
import { useState } from "preact/hooks";

import type { Job, Listing } from "../api/types";
import { useAction } from "../hooks";
import type { Kind } from "../kinds/kind";
import { saveFile } from "../save_file";
import { Icon } from "../ui/icons";
import { Failure } from "../ui/notices";
import { collect, type Format, FORMAT_NAMES, formatsOf } from "./download";

export function Downloads({
  hasDataset,
  job,
  kind,
  listing,
  total,
}: {
  job: Job;
  kind: Kind;
  listing: Listing;
  total: number;
  hasDataset: boolean;
}): VNode {
  const { busy, error, run, reset } = useAction();
  const [done, setDone] = useState(0);
  const download = async (format: Format, signal: AbortSignal) => {
    setDone(0);
    const written = (format === "csv" ? await kind.forCsv?.(job, signal) : undefined) ?? kind;
    const file = await collect(
      { kind: written, dataset: job.spec.dataset, listing, count: job.result_count },
      format,
      setDone,
      signal,
    );
    saveFile(`${job.spec.dataset}-${kind.name}-${job.id}.${format}`, file);
  };
  const button = (format: Format) => (
    <button
      type="button"
      class="small"
      disabled={total === 0}
      aria-disabled={busy}
      aria-label={`Download as ${FORMAT_NAMES[format]}`}
      onClick={() => run((signal) => download(format, signal))}
    >
      {FORMAT_NAMES[format]}
    </button>
  );
  return (
    <>
      <div class="actions">
        {busy && (
          <span class="working late">
            <progress aria-label="Download" value={done} max={total} />
            <button type="button" class="small" onClick={reset}>
              Stop
            </button>
          </span>
        )}
        <Icon name="download" />
        {formatsOf(kind, hasDataset).map(button)}
      </div>
      <Failure error={error} />
    </>
  );
}
