// A job as the values of its form, as a JobSpec, and as a command.

import { server } from "../api/session";
import type { JobSpec } from "../api/types";
import { type Field, shellWord, toFlags, toMessage, toValues, type Values } from "../fields";
import type { Kind } from "../kinds/kind";
import { bytes, duration, grouped } from "../words";

export function limitFields(): Field[] {
  const results = server.value?.default_max_results;
  return [
    {
      name: "top",
      label: "Keep only the best",
      empty: "All",
      hint: "They come when the search has ended.",
      type: "count",
    },
    {
      name: "max_results",
      label: "Most results",
      empty: results ? grouped(results) : "No limit",
      hint: "The job stops there, and keeps them.",
      type: "count",
    },
    {
      name: "timeout_seconds",
      flag: "--timeout",
      label: "Most seconds",
      empty: "No limit",
      hint: "Likewise.",
      type: "number",
    },
  ];
}

export function runFields(): Field[] {
  const {
    threads,
    default_max_result_bytes: size,
    default_expire_after_seconds: life,
  } = server.value ?? {};
  return [
    {
      name: "method",
      label: "Method",
      type: "choice",
      empty: "Default: Lode's own",
      choices: { prefix: "METHOD_", labels: { fast: "Lode's own", published: "The paper's" } },
    },
    { name: "threads", label: "Threads", empty: String(threads), type: "count" },
    { name: "shard", label: "Shard", empty: "The whole search", type: "shard" },
    {
      name: "max_result_bytes",
      label: "Most bytes of results",
      empty: size ? bytes(size) : "No limit",
      type: "count",
    },
    {
      name: "expire_after_seconds",
      flag: "--expire-after",
      label: "Seconds to keep the job",
      empty: life ? duration(life) : "Until it is deleted",
      type: "number",
    },
    {
      name: "count_only",
      flag: "--output count",
      label: "Count only",
      hint: "Stores no results.",
      type: "switch",
    },
  ];
}

function kindFields(kind: Kind): Field[] {
  return [...kind.thresholds, ...kind.options];
}

function jobFields(): Field[] {
  return [...limitFields(), ...runFields()];
}

export function allFields(kind: Kind): Field[] {
  return [...kindFields(kind), ...jobFields()];
}

export function toSpec(
  dataset: string,
  kind: Kind,
  values: Values,
): { spec: JobSpec; errors: Values } {
  const [ofKind, ofJob] = [toMessage(kindFields(kind), values), toMessage(jobFields(), values)];
  return {
    spec: { dataset, ...ofJob.message, [kind.field]: ofKind.message },
    errors: { ...ofKind.errors, ...ofJob.errors },
  };
}

/** The server fills in its defaults, which are left out again here. */
export function valuesOf(spec: JobSpec, kind: Kind): Values {
  const values = {
    ...toValues(kindFields(kind), spec[kind.field] ?? {}),
    ...toValues(jobFields(), spec),
  };
  const defaults: Record<string, unknown> = {
    ...Object.fromEntries(kind.options.map(({ name, empty }) => [name, empty])),
    method: "fast",
    extension: values.method === "published" ? "rightmost" : "symmetry",
    density: "vertices",
    exact_support: true,
    threads: server.value?.threads,
    max_results: server.value?.default_max_results,
    max_result_bytes: server.value?.default_max_result_bytes,
    expire_after_seconds: server.value?.default_expire_after_seconds,
  };
  return Object.fromEntries(
    Object.entries(values).filter(([name, text]) => text !== "" && text !== String(defaults[name])),
  );
}

export function commandOf(dataset: string, kind: Kind, values: Values): string[] {
  return [
    `lode mine ${kind.name}`,
    `--dataset ${shellWord(dataset)}`,
    ...toFlags(allFields(kind), values),
  ];
}

/** Such as "fewest edges 2, closed patterns only". */
export function describe(fields: Field[], values: Values): string {
  const phrase = ({ name, label, type }: Field) =>
    label.toLowerCase() + (type === "switch" ? "" : ` ${values[name] ?? ""}`);
  return fields
    .filter(({ name }) => name in values)
    .map(phrase)
    .join(", ");
}
