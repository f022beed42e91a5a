// Builds a job's `class` from the dataset's properties.

import type { VNode } from "preact";

import type { Dataset, PropertySummary } from "../api/types";
import { counted, range } from "../words";

const SIGNS = {
  "=": "is",
  ">=": "is at least",
  ">": "is above",
  "<=": "is at most",
  "<": "is below",
};

/** Whether the report lists all its values. */
function isListed({ common_values, value_count }: PropertySummary): boolean {
  return common_values.length === value_count;
}

/** A name may hold a sign too, so the rule is cut where a property's name ends. */
function parse(rule: string, properties: PropertySummary[]) {
  for (const property of properties) {
    const rest = rule.startsWith(property.name) ? rule.slice(property.name.length) : "";
    const [, sign, value = ""] = /^\s*([<>]=?|=)=?(.*)$/s.exec(rest) ?? [];
    if (sign !== undefined) return { property, sign, value };
  }
  return undefined;
}

/** The outcome that is sought is most often a 1, or else the rarer value. */
function firstRule(property: PropertySummary): string {
  const { name, min, max, common_values: values } = property;
  if (min !== undefined && max !== undefined && !isListed(property))
    return `${name}>=${Number((min / 2 + max / 2).toPrecision(3))}`;
  const sought = values.find((value) => /^(1|yes|true|active|mutagen(ic)?)$/i.test(value.name));
  return `${name}=${(sought ?? values.at(isListed(property) ? -1 : 0))?.name ?? ""}`;
}

interface Props {
  dataset: Dataset;
  /** Empty for no class. */
  rule: string;
  /** What that choice is called. */
  none: string;
  onChange: (rule: string) => void;
}

export function ClassPicker({ dataset, rule, none, onChange }: Props): VNode {
  const { properties } = dataset;
  const chosen = parse(rule, properties);
  const pick = (name: string) => {
    const property = properties.find((each) => each.name === name);
    onChange(property ? firstRule(property) : "");
  };
  const set = (sign: string, value: string) =>
    onChange(`${chosen?.property.name ?? ""}${sign}${value}`);
  const { min, max } = chosen?.property ?? {};
  return (
    <div class="class-picker" role="group" aria-label="Pick the class">
      <select
        aria-label="Property"
        value={chosen?.property.name ?? ""}
        onChange={(event) => pick(event.currentTarget.value)}
      >
        <option value="">{none}</option>
        {properties.map(({ name }) => (
          <option value={name}>{name}</option>
        ))}
      </select>
      {chosen && (
        <select
          aria-label="Comparison"
          value={chosen.sign}
          disabled={min === undefined}
          onChange={(event) => set(event.currentTarget.value, chosen.value)}
        >
          {Object.entries(SIGNS).map(([sign, words]) => (
            <option value={sign}>{words}</option>
          ))}
        </select>
      )}
      {chosen?.sign === "=" && isListed(chosen.property) ? (
        <select
          aria-label="Value"
          value={chosen.value}
          onChange={(event) => set("=", event.currentTarget.value)}
        >
          {chosen.property.common_values.map(({ name, count }) => (
            <option value={name}>{`${name} (${counted(count, "graph")})`}</option>
          ))}
        </select>
      ) : (
        chosen && (
          <input
            type="text"
            aria-label="Value"
            value={chosen.value}
            onInput={(event) => set(chosen.sign, event.currentTarget.value)}
          />
        )
      )}
      {min !== undefined && max !== undefined && (
        <span class="hint">Its values run from {range({ min, max })}.</span>
      )}
    </div>
  );
}
