// From a dataset to its findings, by the job that the server chooses.

import { createJob, exploreDataset } from "../api/calls";
import type { Exploration, Job } from "../api/types";
import { go, paths } from "../router";
import { recall, remember } from "../storage";

/** A server with another store gives the same ids again. */
function keyOf({ id, create_time }: Job): string {
  return `lode.exploration.${id}.${create_time}`;
}

/** Starts the chosen job, and opens its page. `rule` is a class, or empty. */
export async function explore(dataset: string, rule: string, signal: AbortSignal): Promise<void> {
  const exploration = await exploreDataset({ dataset, class: rule }, signal);
  const job = await createJob(exploration.spec, signal);
  remember(keyOf(job), JSON.stringify(exploration), "sessionStorage");
  go(paths.job(job.id));
}

/** None unless the job was chosen for this tab. */
export function explorationOf(job: Job): Exploration | undefined {
  const text = recall(keyOf(job));
  return text === undefined ? undefined : (JSON.parse(text) as Exploration);
}

// It is not in the address, as neither a link nor a reload should start a job.
let justImported: string | undefined;

/** Opens a new dataset's page, which goes on to its findings. */
export function openImported(dataset: string): void {
  justImported = dataset;
  go(paths.dataset(dataset));
}

/** True only the first time that it is asked. */
export function wasJustImported(dataset: string): boolean {
  const was = justImported === dataset;
  justImported = undefined;
  return was;
}
