import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";

import { cancelJob, deleteJob, hasEnded, watchJob } from "../api/calls";
import { mayWrite } from "../api/session";
import type { Job } from "../api/types";
import { explorationOf } from "../explore/explorations";
import { OtherQuestions, Reason } from "../explore/why";
import type { Field } from "../fields";
import { useAction, useLoad, useTabIsVisible, useTitle } from "../hooks";
import { kindOf } from "../kinds/all";
import { Explorer } from "../results/explorer";
import { go, paths } from "../router";
import { Copyable } from "../ui/copyable";
import { DeleteButton } from "../ui/delete_button";
import { Bar, Failure, Notice, Sentence, Unloaded } from "../ui/notices";
import { Figures, PageHead } from "../ui/page_head";
import { bytes, capitalized, compact, duration, grouped, moment, rounded } from "../words";
import { allFields, commandOf, valuesOf } from "./spec";
import { StateBadge } from "./state_badge";

const RATE_SECONDS = 3;

const LIMIT_FIELDS: Record<Job["limit"], string | undefined> = {
  LIMIT_UNSPECIFIED: undefined,
  LIMIT_MAX_RESULTS: "max_results",
  LIMIT_TIMEOUT: "timeout_seconds",
  LIMIT_MAX_RESULT_BYTES: "max_result_bytes",
};

function useJob(id: string): { job?: Job; error?: Error } {
  // A browser has only six connections to a server for all its tabs, so a hidden one lets go.
  const visible = useTabIsVisible();
  const { value, error } = useLoad<Job>(
    async (signal, show) => {
      if (visible) await watchJob(id, show, signal);
      return undefined;
    },
    [id, visible],
  );
  return { job: value, error };
}

/** Results a second: of the last few seconds while the job runs, and then of all of it. */
function useRate(job: Job): number {
  const recent = useRef<Job[]>([]).current;
  if (recent.at(-1) !== job) recent.push(job);
  while (recent[1] && recent[1].mining_seconds <= job.mining_seconds - RATE_SECONDS) recent.shift();
  const oldest = recent[0] ?? job;
  const since =
    hasEnded(job) || oldest.mining_seconds >= job.mining_seconds
      ? { result_count: 0, mining_seconds: 0 }
      : oldest;
  const seconds = job.mining_seconds - since.mining_seconds;
  return seconds > 0 ? Math.max(job.result_count - since.result_count, 0) / seconds : 0;
}

function Progress({ job, plural }: { job: Job; plural: string }): VNode {
  const rate = useRate(job);
  const stage = job.state === "JOB_STATE_QUEUED" ? "waiting for its turn" : job.stage;
  const { share_done: share } = job;
  const done = share === undefined ? "" : `about ${Math.floor(100 * share)}%`;
  const figures: [string, string][] = [
    [capitalized(plural), grouped(job.result_count)],
    ["Time", duration(job.mining_seconds)],
  ];
  // The best few all come at the end, and take no room.
  if (!job.spec.top) {
    figures.push(["Per second", rate < 1000 ? rounded(rate, 3) : compact(rate)]);
    if (!job.spec.count_only) figures.push(["Size", bytes(job.result_bytes)]);
  }
  return (
    <div class="progress">
      <span role="status">
        <StateBadge job={job} />
      </span>
      <Figures figures={figures} />
      {!hasEnded(job) && (
        <label>
          <span class="hint">
            {capitalized(
              [done, stage].filter(Boolean).join(" · ") || "the end is not yet in sight",
            )}
          </span>
          <Bar share={share} />
        </label>
      )}
    </div>
  );
}

function Warnings({ job, fields }: { job: Job; fields: Field[] }): VNode {
  const limit = LIMIT_FIELDS[job.limit];
  const warnings = limit
    ? [`the job stopped at \`${limit}\`, so some results are missing`, ...job.warnings]
    : job.warnings;
  return (
    <>
      <Failure error={job.error && new Error(job.error.message)} fields={fields} />
      {warnings.map((text) => (
        <Notice tone="warning">
          <Sentence text={text} fields={fields} />
        </Notice>
      ))}
    </>
  );
}

function Notes({ job, fields }: { job: Job; fields: Field[] }): VNode | null {
  const notes = job.expire_time
    ? [...job.notes, `the job will be deleted on ${moment(job.expire_time)}`]
    : job.notes;
  if (notes.length === 0) return null;
  return (
    <section class="card notes" aria-label="Notes">
      <h2>About these results</h2>
      {notes.map((text) => (
        <p class="muted">
          <Sentence text={text} fields={fields} />
        </p>
      ))}
    </section>
  );
}

export function JobPage({ id }: { id: string }): VNode {
  const { job, error } = useJob(id);
  const cancelling = useAction();
  useTitle(job ? `Job ${id} on ${job.spec.dataset}` : `Job ${id}`);
  const kind = useMemo(() => job && kindOf(job.spec), [job?.id]);
  const exploration = useMemo(() => job && explorationOf(job), [job?.id]);
  if (!job) return <Unloaded error={error} />;
  if (!kind)
    return <Unloaded error={new Error("this page does not know the job's kind; reload it")} />;

  const { dataset } = job.spec;
  const values = valuesOf(job.spec, kind);
  const remove = async () => {
    await deleteJob(id);
    go(paths.jobs);
  };
  return (
    <div class={job.spec.count_only ? "page" : "page full"}>
      <PageHead
        title={exploration?.question ?? kind.question}
        trail={[
          [dataset, paths.dataset(dataset)],
          [`Job ${id}`, paths.job(id)],
        ]}
      >
        {mayWrite.value && (
          <>
            <a class="button" href={paths.newJob(dataset, { kind: kind.name, ...values })}>
              Change thresholds
            </a>
            {hasEnded(job) ? (
              <DeleteButton
                what={`job ${id}`}
                consequence="Its results go with it."
                onDelete={remove}
              />
            ) : (
              <button
                type="button"
                class="danger"
                aria-disabled={cancelling.busy}
                onClick={() => cancelling.run(() => cancelJob(id))}
              >
                Cancel
              </button>
            )}
          </>
        )}
      </PageHead>
      {exploration && <Reason exploration={exploration} fields={allFields(kind)} />}
      <section class="card status" aria-label="Status">
        <Progress job={job} plural={kind.plural} />
        {hasEnded(job) && <Copyable words={commandOf(dataset, kind, values)} what="command" />}
        <Failure error={cancelling.error} />
        <Warnings job={job} fields={allFields(kind)} />
      </section>
      {job.spec.count_only ? (
        <Notice tone="note">This job only counts, so it has no results to show.</Notice>
      ) : (
        <Explorer job={job} kind={kind} />
      )}
      {kind.Overview && !job.spec.count_only && <kind.Overview job={job} />}
      <Notes job={job} fields={allFields(kind)} />
      {exploration && mayWrite.value && <OtherQuestions exploration={exploration} />}
    </div>
  );
}
