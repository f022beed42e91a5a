import type { VNode } from "preact";

import type { Job } from "../api/types";

const STATES: Record<Job["state"], [label: string, tone: string]> = {
  JOB_STATE_QUEUED: ["Queued", ""],
  JOB_STATE_RUNNING: ["Running", "running"],
  JOB_STATE_SUCCEEDED: ["Done", "good"],
  JOB_STATE_FAILED: ["Failed", "error"],
  JOB_STATE_CANCELLED: ["Cancelled", ""],
};

export function StateBadge({ job }: { job: Job }): VNode {
  const cutShort = job.state === "JOB_STATE_SUCCEEDED" && job.limit !== "LIMIT_UNSPECIFIED";
  const [label, tone] = cutShort ? ["Cut short", "warning"] : STATES[job.state];
  return <span class={`badge ${tone}`}>{label}</span>;
}
