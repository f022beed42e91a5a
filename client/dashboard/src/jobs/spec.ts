// A job as the values of its form, as a JobSpec, and as a command.

import { OPTIONS } from "../api/options";
import { server } from "../api/session";
import type { JobSpec } from "../api/types";
import { type Field, shellWord, toFlags, toMessage, toValues, type Values } from "../fields";
import type { Kind } from "../kinds/kind";
import { bytes, duration, grouped } from "../words";

/** With the server's own defaults in place of words about them. */
function jobFields(): Field[] {
  const {
    threads,
    default_max_results: results,
    default_max_result_bytes: size,
    default_expire_after_seconds: life,
  } = server.value ?? {};
  const empty: Values = {
    threads: String(threads),
    max_results: results ? grouped(results) : "No limit",
    max_result_bytes: size ? bytes(size) : "No limit",
    expire_after_seconds: life ? duration(life) : "Until it is deleted",
  };
  return OPTIONS.job.map((field) => ({ ...field, empty: empty[field.name] ?? field.empty }));
}

function kindFields(kind: Kind): Field[] {
  return OPTIONS[kind.field];
}

/** The sections that a form shows from the start. The others are folded. */
export function isProminent(section?: string): boolean {
  return section === "Thresholds" || section === "Limits";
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
    ...Object.fromEntries(
      allFields(kind)
        .filter(({ section }) => !isProminent(section))
        .map((field) => [field.name, field.default]),
    ),
    extension: values.method === "published" ? "rightmost" : "symmetry",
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
    kind.field === "match" ? "lode match" : `lode mine ${kind.name}`,
    `--dataset ${shellWord(dataset)}`,
    ...toFlags(allFields(kind), values),
  ];
}

/** Such as "fewest edges 2, closed patterns only". */
export function describe(kind: Kind, values: Values): string {
  const phrase = ({ name, label, type }: Field) =>
    label.toLowerCase() + (type === "switch" ? "" : ` ${values[name] ?? ""}`);
  // The other limits say how it ran, and not what was asked.
  const picking = OPTIONS.job.filter(({ name }) => name === "top" || name === "max_overlap");
  return [...kindFields(kind), ...picking]
    .filter(({ name, section }) => name in values && section !== "More options")
    .map(phrase)
    .join(", ");
}
