// What the thresholds of a form would give, kept up to date as they move.

import type { VNode } from "preact";

import { estimateJob } from "../api/calls";
import { hasStatus, pause } from "../api/http";
import type { Estimate, JobSpec } from "../api/types";
import type { Field } from "../fields";
import { useLoad } from "../hooks";
import type { Kind } from "../kinds/kind";
import { Sentence } from "../ui/notices";
import { counted, duration, grouped, roughly, roughTime } from "../words";

/** Typing is over when no key has come for so long. */
const QUIET_MILLISECONDS = 400;
/** More than anyone will look through. */
const MANY = 10_000;

function sentenceOf(estimate: Estimate, { singular, plural }: Kind): string {
  const { results, low, high = low, seconds, basis, remark } = estimate;
  if (basis === "ESTIMATE_BASIS_EXACT")
    return `exactly ${counted(low, singular, plural)}, in ${duration(seconds ?? 0)}`;
  const time = seconds === undefined ? "more than 2 s" : `about ${roughTime(seconds)}`;
  if (results !== undefined)
    return `about ${roughly(results)} ${plural} (likely ${roughly(low)} to ${roughly(high)}), in ${time}`;
  const least = low > 0 ? `, and gives at least ${counted(low, singular, plural)}` : "";
  return `there is no telling how many ${plural}: ${remark}. It takes ${time}${least}`;
}

/** With its top, a job would have the same count at any threshold, so that is left out if it can be. */
async function foretell(spec: JobSpec, kind: Kind, signal: AbortSignal): Promise<string> {
  const { top = 0 } = spec;
  let estimate: Estimate;
  try {
    estimate = await estimateJob({ ...spec, top: undefined, max_overlap: undefined }, signal);
  } catch (error) {
    if (top === 0 || !hasStatus(error, "INVALID_ARGUMENT")) throw error;
    return sentenceOf(await estimateJob(spec, signal), kind);
  }
  const sentence = sentenceOf(estimate, kind);
  const count = estimate.results ?? Math.max(estimate.low, top + 1);
  if (top > 0 && count > top) return `${sentence}. The job keeps the best ${grouped(top)}`;
  if (count <= MANY || spec.count_only) return sentence;
  return `${sentence}. For fewer, raise a threshold or set \`top\``;
}

interface Props {
  /** None while the form is not fit to be sent. */
  spec?: JobSpec;
  kind: Kind;
  fields: Field[];
}

export function Forecast({ spec, kind, fields }: Props): VNode {
  const asked = JSON.stringify(spec);
  const { value } = useLoad(
    async (signal) => {
      if (!spec) return { asked, text: "" };
      await pause(QUIET_MILLISECONDS, signal);
      const text = await foretell(spec, kind, signal).catch(
        (error: unknown) => `none, as ${(error as Error).message}`,
      );
      return { asked, text };
    },
    [asked],
  );
  const isStale = spec !== undefined && value?.asked !== asked;
  return (
    <p class="forecast" role="status" aria-label="Estimate" aria-busy={isStale}>
      <b>Estimate</b>{" "}
      <span>{value?.text ? <Sentence text={value.text} fields={fields} /> : "…"}</span>
    </p>
  );
}
