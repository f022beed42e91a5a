// The API's calls. Those that take a signal outlast a restart of the server.

import { call, pause, patiently, stream, unreachable, upload } from "./http";
import type {
  Dataset,
  Edge,
  Estimate,
  Exploration,
  Found,
  ItemDistances,
  Job,
  JobSpec,
  ListedResult,
  Listing,
  Pattern,
  Message,
  Server,
  Vertex,
} from "./types";

function read<T>(method: string, request: object, signal: AbortSignal): Promise<T> {
  return patiently(() => call<T>(method, request, signal), signal);
}

type Page<Fields> = Fields & { next_page_token: string };

async function* pages<Fields>(
  method: string,
  request: object,
  signal: AbortSignal,
): AsyncGenerator<Page<Fields>> {
  let page_token = "";
  do {
    const page = await read<Page<Fields>>(method, { ...request, page_token }, signal);
    yield page;
    page_token = page.next_page_token;
  } while (page_token !== "");
}

/** Unlike crypto.randomUUID, this also works without TLS. */
export function uniqueText(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export function getServer(signal: AbortSignal): Promise<Server> {
  return read("AdminService/GetServer", {}, signal);
}

export async function listDatasets(signal: AbortSignal): Promise<Dataset[]> {
  const all: Dataset[] = [];
  for await (const page of pages<{ datasets: Dataset[] }>(
    "DatasetService/ListDatasets",
    {},
    signal,
  )) {
    all.push(...page.datasets);
  }
  return all;
}

export function getDataset(name: string, signal: AbortSignal): Promise<Dataset> {
  return read("DatasetService/GetDataset", { name }, signal);
}

export function deleteDataset(name: string): Promise<unknown> {
  return call("DatasetService/DeleteDataset", { name });
}

export const ROLES = ["graph", "items", "attributes", "labels", "properties"] as const;
export type Role = (typeof ROLES)[number];

export interface Import {
  name: string;
  options: Message;
  files: { role: Role; file: File }[];
}

export interface ImportProgress {
  stage: string;
  progress: number;
}

export async function importDataset(
  { name, options, files }: Import,
  onProgress: (now: ImportProgress) => void,
  signal: AbortSignal,
): Promise<Dataset> {
  const progress_token = uniqueText();
  const form = new FormData();
  form.append("header", JSON.stringify({ name, options, progress_token }));
  for (const role of ROLES) {
    for (const { file } of files.filter((entry) => entry.role === role)) {
      form.append(role, file, file.name);
    }
  }
  const ended = new AbortController();
  const poll = async () => {
    for (;;) {
      await pause(400, ended.signal);
      // NOT_FOUND is usual: the server may not have all of the upload yet.
      await call<ImportProgress>(
        "DatasetService/GetImportProgress",
        { progress_token },
        ended.signal,
      ).then(onProgress, () => undefined);
    }
  };
  poll().catch(() => undefined);
  const onSent = (progress: number) => onProgress({ stage: "uploading", progress });
  try {
    return await upload("DatasetService/ImportDataset", form, onSent, signal);
  } finally {
    ended.abort();
  }
}

export interface Subgraph {
  vertices: Map<string, Vertex>;
  edges: Edge[];
}

export async function getSubgraph(
  request: { dataset: string; vertices: string[]; neighbors: number },
  signal: AbortSignal,
): Promise<Subgraph> {
  type Fields = { elements: { vertices: Vertex[]; edges: Edge[] } };
  const subgraph: Subgraph = { vertices: new Map(), edges: [] };
  for await (const { elements } of pages<Fields>("DatasetService/GetSubgraph", request, signal)) {
    for (const vertex of elements.vertices) {
      const begun = subgraph.vertices.get(vertex.name);
      if (begun) begun.items = begun.items.concat(vertex.items);
      else subgraph.vertices.set(vertex.name, vertex);
    }
    subgraph.edges = subgraph.edges.concat(elements.edges);
  }
  return subgraph;
}

export async function getItemDistances(
  request: { dataset: string; items: string[]; unreachable_distance?: unknown },
  signal: AbortSignal,
): Promise<ItemDistances[]> {
  return (
    await read<{ items: ItemDistances[] }>("DatasetService/GetItemDistances", request, signal)
  ).items;
}

/** Each drawing is SVG. With no `dataset`, `molecule` is empty. */
export function drawFormulas(
  { vertices, edges, whole_rings }: Pattern,
  dataset: string | undefined,
  signal: AbortSignal,
): Promise<{ fragment: string; molecule: string; graph: string }> {
  const pattern = { vertices, edges, whole_rings };
  return read("DatasetService/DrawPattern", { pattern, dataset }, signal);
}

export function createJob(spec: JobSpec, signal: AbortSignal): Promise<Job> {
  return read("MiningService/CreateJob", { spec, request_id: uniqueText() }, signal);
}

export function estimateJob(spec: JobSpec, signal: AbortSignal): Promise<Estimate> {
  return read("MiningService/EstimateJob", { spec }, signal);
}

export function exploreDataset(
  request: { dataset: string; class: string },
  signal: AbortSignal,
): Promise<Exploration> {
  return read("MiningService/ExploreDataset", request, signal);
}

/** The newest jobs: at least `count` of them, if there are so many. */
export async function listJobs(
  count: number,
  signal: AbortSignal,
): Promise<{ jobs: Job[]; more: boolean }> {
  const request = { page_size: count };
  const jobs: Job[] = [];
  for await (const page of pages<{ jobs: Job[] }>("MiningService/ListJobs", request, signal)) {
    jobs.push(...page.jobs);
    if (jobs.length >= count) return { jobs, more: page.next_page_token !== "" };
  }
  return { jobs, more: false };
}

export function getJob(id: string, signal: AbortSignal): Promise<Job> {
  return read("MiningService/GetJob", { id }, signal);
}

export function cancelJob(id: string): Promise<Job> {
  return call("MiningService/CancelJob", { id });
}

export function deleteJob(id: string): Promise<unknown> {
  return call("MiningService/DeleteJob", { id });
}

export function hasEnded(job: Job): boolean {
  return job.state !== "JOB_STATE_QUEUED" && job.state !== "JOB_STATE_RUNNING";
}

export function watchJob(
  id: string,
  onChange: (job: Job) => void,
  signal: AbortSignal,
): Promise<void> {
  return patiently(async () => {
    for await (const job of stream<Job>("MiningService/WatchJob", { id }, signal)) {
      onChange(job);
      if (hasEnded(job)) return;
    }
    throw unreachable();
  }, signal);
}

type Result = Record<string, Found>;

function unwrap(result: Result): Found {
  return Object.values(result)[0] as Found;
}

export interface ResultPage {
  results: ListedResult[];
  total: number;
}

export async function listResults(
  listing: Listing,
  skip: number,
  page_size: number,
  signal: AbortSignal,
): Promise<ResultPage> {
  const filter = listing.filter.filter((word) => !listing.containing.includes(word));
  const page = await read<{
    results: { offset: number; result: Result; shortened: boolean }[];
    total_size: number;
  }>("MiningService/ListResults", { ...listing, filter, skip, page_size }, signal);
  const results = page.results.map(({ result, ...rest }) => ({ ...rest, found: unwrap(result) }));
  return { results, total: page.total_size };
}

/** Hands over the whole results from `offset` up to `end`, each once. */
export function streamResults(
  { id, offset, end }: { id: string; offset: number; end: number },
  onBatch: (results: Found[], offset: number) => void,
  signal: AbortSignal,
): Promise<void> {
  return patiently(async () => {
    if (offset >= end) return;
    const request = { id, offset, limit: end - offset };
    for await (const batch of stream<{ results: Result[] }>(
      "MiningService/StreamResults",
      request,
      signal,
    )) {
      onBatch(batch.results.map(unwrap), offset);
      offset += batch.results.length;
      if (offset >= end) return;
    }
  }, signal);
}

export async function getResult(id: string, offset: number, signal: AbortSignal): Promise<Found> {
  const results: Found[] = [];
  await streamResults({ id, offset, end: offset + 1 }, (batch) => results.push(...batch), signal);
  if (results[0] === undefined) throw new Error(`this job has no result ${offset + 1}`);
  return results[0];
}
