import type { VNode } from "preact";
import { useState } from "preact/hooks";

import { hasEnded, listJobs } from "../api/calls";
import { pause } from "../api/http";
import type { Job } from "../api/types";
import { type Loaded, useLoad, useTabIsVisible, useTitle } from "../hooks";
import { kindOf } from "../kinds/all";
import { paths } from "../router";
import { Bar, Unloaded } from "../ui/notices";
import { PageHead } from "../ui/page_head";
import { capitalized, counted, duration, moment } from "../words";
import { describe, valuesOf } from "./spec";
import { StateBadge } from "./state_badge";

const PAGE = 50;

/** The newest jobs, kept up to date while the tab is in view. */
export function useJobs(count: number): Loaded<{ jobs: Job[]; more: boolean }> {
  const visible = useTabIsVisible();
  return useLoad(
    async (signal, show) => {
      for (;;) {
        const listed = await listJobs(count, signal);
        if (!visible) return listed;
        show(listed);
        await pause(listed.jobs.every(hasEnded) ? 3000 : 1000, signal);
      }
    },
    [count, visible],
  );
}

function JobLink({ job }: { job: Job }): VNode {
  const kind = kindOf(job.spec);
  const thresholds = kind && describe(kind, valuesOf(job.spec, kind));
  return (
    <a href={paths.job(job.id)}>
      <span class="what">
        <b>{kind?.question ?? `Job ${job.id}`}</b>
        <span class="muted">
          <b>{job.spec.dataset}</b>
          {thresholds && ` · ${capitalized(thresholds)}`}
        </span>
      </span>
      <span class="outcome">
        {counted(job.result_count, kind?.singular ?? "result", kind?.plural)}
        <span class="muted">in {duration(job.mining_seconds)}</span>
      </span>
      <span class="state">
        <StateBadge job={job} />
        {job.state === "JOB_STATE_RUNNING" ? (
          <Bar share={job.share_done} label="Progress" />
        ) : (
          <span class="muted">{moment(job.create_time)}</span>
        )}
      </span>
    </a>
  );
}

export function JobList({ jobs }: { jobs: Job[] }): VNode {
  return (
    <ul class="card job-list">
      {jobs.map((job) => (
        <li key={job.id}>
          <JobLink job={job} />
        </li>
      ))}
    </ul>
  );
}

export function JobsPage(): VNode {
  useTitle("Jobs");
  const [count, setCount] = useState(PAGE);
  const { value, error } = useJobs(count);
  if (!value) return <Unloaded error={error} />;
  return (
    <div class="page">
      <PageHead title="Jobs" />
      {value.jobs.length > 0 ? (
        <JobList jobs={value.jobs} />
      ) : (
        <div class="card vacant">
          <p>
            There are no jobs yet. Each starts from a <a href={paths.datasets}>dataset</a>.
          </p>
        </div>
      )}
      {value.more && (
        <div class="actions start">
          <button type="button" onClick={() => setCount(count + PAGE)}>
            Show older jobs
          </button>
        </div>
      )}
    </div>
  );
}
