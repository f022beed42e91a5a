// A request's fields as the text of a form, an address or a command.

import type { Message } from "./api/types";

export interface Field {
  /** As in the API. */
  name: string;
  /** The title under which a form shows it. */
  section?: string;
  label: string;
  hint?: string;
  /** What holds if it is left empty, as the form says it. */
  empty?: string;
  /** The same as the API's comment says it, which may be a value. */
  default?: string;
  /**
   * A "switch" is off by default, and "yes-no" has a default of its own. A "list" has commas
   * between its entries, and "lines" has one on each line. "choice" and "choices" take one or
   * several of `choices`.
   */
  type:
    | "count"
    | "number"
    | "text"
    | "list"
    | "lines"
    | "switch"
    | "yes-no"
    | "choice"
    | "choices"
    | "shard";
  /** What an enum's names begin with, and a label for each word that may follow. */
  choices?: { prefix: string; labels: Record<string, string> };
  /** Of the `lode` command. */
  flag?: string;
  /** Whether the API tells 0 from no value. */
  optional?: boolean;
  /** Whether a count has only 32 bits. */
  narrow?: boolean;
}

export interface Section {
  title: string;
  fields: Field[];
}

/** In the order in which their titles first come. */
export function sectionsOf(fields: Field[]): Section[] {
  return [...new Set(fields.map(({ section }) => section))].map((title) => ({
    title: title ?? "",
    fields: fields.filter(({ section }) => section === title),
  }));
}

/** Text by field name. An empty or missing one is left out of the request. */
export type Values = Record<string, string>;

function enumName({ choices }: Field, word: string): string {
  if (!choices || !Object.hasOwn(choices.labels, word)) throw new Error("choose one from the list");
  return choices.prefix + word.toUpperCase().replaceAll("-", "_");
}

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

function parseValue(field: Field, text: string): unknown {
  switch (field.type) {
    case "count": {
      if (!/^\d+$/.test(text)) throw new Error("give a whole number, in digits alone");
      if (Number(text) > (field.narrow ? 2 ** 32 - 1 : Number.MAX_SAFE_INTEGER))
        throw new Error("this is too large");
      return Number(text);
    }
    case "number":
      if (!/^[-+.\de]+$/i.test(text) || !Number.isFinite(Number(text)))
        throw new Error("give a number, such as 0.5");
      return Number(text);
    case "text":
      return text;
    case "list":
      return [text];
    case "lines":
      return linesOf(text);
    case "switch":
    case "yes-no":
      return text === "true";
    case "choice":
      return enumName(field, text);
    case "choices":
      return text.split(",").map((word) => enumName(field, word));
    case "shard": {
      const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? [];
      if (count === undefined) throw new Error("give a part and their number, such as 0/4");
      return { index: Number(index), count: Number(count) };
    }
  }
}

function textOf(field: Field, values: Values): string {
  return values[field.name]?.trim() ?? "";
}

/** Checks forms alone: which values make sense is for the server to say. */
export function toMessage(fields: Field[], values: Values): { message: Message; errors: Values } {
  const message: Message = {};
  const errors: Values = {};
  for (const field of fields) {
    const text = textOf(field, values);
    try {
      if (text !== "") message[field.name] = parseValue(field, text);
    } catch (error) {
      errors[field.name] = (error as Error).message;
    }
  }
  return { message, errors };
}

function valueText(field: Field, value: unknown): string {
  if (typeof value === "number") return value === 0 && !field.optional ? "" : String(value);
  if (typeof value === "boolean") return value || field.type === "yes-no" ? String(value) : "";
  if (Array.isArray(value))
    return value.map((entry) => valueText(field, entry)).join(field.type === "lines" ? "\n" : ",");
  if (typeof value === "string") {
    if (!field.choices) return value;
    const word = value.slice(field.choices.prefix.length).toLowerCase().replaceAll("_", "-");
    return word === "unspecified" ? "" : word;
  }
  const shard = value as { index: number; count: number } | undefined;
  return shard && shard.count > 1 ? `${shard.index}/${shard.count}` : "";
}

export function toValues(fields: Field[], message: Message): Values {
  return Object.fromEntries(
    fields.map((field) => [field.name, valueText(field, message[field.name])]),
  );
}

export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The flags of the `lode` command, each with its value. */
export function toFlags(fields: Field[], values: Values): string[] {
  return fields.flatMap((field) => {
    const text = textOf(field, values);
    const flag = field.flag;
    if (text === "" || flag === undefined) return [];
    if (field.type === "switch") return text === "true" ? [flag] : [];
    if (field.type === "yes-no") return [text === "true" ? flag : flag.replace("--", "--no-")];
    const words = field.type === "lines" ? linesOf(text) : [text];
    return words.map((word) => `${flag} ${shellWord(word)}`);
  });
}

/** The server names fields in backticks. The first that the form has is the one to mend. */
export function blamedField(fields: Field[], message: string): Field | undefined {
  return Array.from(message.matchAll(/`(\w+)`/g))
    .map(([, name]) => fields.find((field) => field.name === name))
    .find((field) => field !== undefined);
}
