import { getDataset, getJob, getResult, listJobs, streamResults } from "../api/calls";
import type { GraphMatches, Job, Pattern } from "../api/types";
import { Sketch } from "../pictures/pattern";
import { csvLines } from "../results/csv";
import { counted, grouped, listed } from "../words";
import type { Kind, Picture, Scene } from "./kind";

const MOST_SHOWN = 30;

function sourceOf(job: Job): { job: string; pattern_dataset: string } {
  return job.spec.match as { job: string; pattern_dataset: string };
}

/** As `lode results` names the columns. */
async function patternNames(job: Job, signal: AbortSignal): Promise<string[]> {
  const { job: id, pattern_dataset } = sourceOf(job);
  if (id === "") {
    const { graph_count } = await getDataset(pattern_dataset, signal);
    return Array.from({ length: graph_count }, (_, place) => String(place));
  }
  const names: string[] = [];
  const { result_count: end } = await getJob(id, signal);
  await streamResults(
    { id, offset: 0, end },
    (batch) => names.push(...batch.map((found) => (found as Pattern).text)),
    signal,
  );
  return names;
}

async function picture(found: GraphMatches, { job }: Scene, signal: AbortSignal): Promise<Picture> {
  const source = sourceOf(job).job;
  const places = found.patterns.slice(0, MOST_SHOWN);
  // Their job may have been deleted.
  const patterns = await Promise.all(
    places.map(async (place) =>
      source === ""
        ? undefined
        : ((await getResult(source, place, signal).catch(() => undefined)) as Pattern | undefined),
    ),
  );
  return {
    summary: `${found.graph}, with ${counted(found.patterns.length, "pattern")}`,
    caption: found.graph,
    isText: true,
    details: (
      <ul class="matches">
        {places.map((place, i) => {
          const [pattern, count] = [patterns[i], found.counts[i]];
          return (
            <li>
              <span class="muted">{place}</span>
              {pattern && <Sketch pattern={pattern} />}
              {pattern && <code>{pattern.text}</code>}
              {count !== undefined && <span>{counted(count, "copy", "copies")}</span>}
            </li>
          );
        })}
        {found.patterns.length > places.length && (
          <li class="muted">and {grouped(found.patterns.length - places.length)} more</li>
        )}
      </ul>
    ),
  };
}

export const MATCH: Kind<GraphMatches> = {
  name: "match",
  field: "match",
  question: "Which graphs have the fragments of a job?",
  example: "Alerts that were mined from one assay, in molecules that it never tested.",
  singular: "graph",
  plural: "graphs",
  lacks: ({ graph_count }) => (graph_count > 1 ? undefined : "a collection"),
  async start(_, signal) {
    const { jobs } = await listJobs(100, signal);
    const latest = jobs.find(
      ({ spec, state, result_count }) =>
        spec.subgraphs && !spec.count_only && state === "JOB_STATE_SUCCEEDED" && result_count > 0,
    );
    return { job: latest?.id ?? "" };
  },
  columns: [
    { title: "Graph", width: "11rem", cell: ({ graph }) => graph },
    {
      title: "Matches",
      width: "6rem",
      holds: "score",
      cell: (one) => grouped(one.patterns.length),
    },
    { title: "Patterns", width: "1fr", cell: ({ patterns }) => listed(patterns.map(String), 8) },
  ],
  // The matrix needs the patterns, which only a download fetches.
  csvHeader: "graph",
  csvRows: ({ graph }) => [[graph]],
  async forCsv(job, signal) {
    const names = await patternNames(job, signal);
    return {
      ...MATCH,
      csvHeader: csvLines([["graph", ...names]]).slice(0, -1),
      csvRows({ graph, patterns, counts }) {
        const cells = names.map(() => 0);
        patterns.forEach((place, i) => (cells[place] = counts[i] ?? 1));
        return [[graph, ...cells]];
      },
    };
  },
  picture,
};
