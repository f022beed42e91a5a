import type { ComponentChildren, VNode } from "preact";

import type { Field } from "../fields";
import { paths } from "../router";
import { Icon } from "./icons";

/** A message of the server's, with each `field` in it called as the form calls it. */
export function Sentence({ text, fields = [] }: { text: string; fields?: Field[] }): VNode {
  // A file's name must keep its case.
  const sentence = text.replace(/^[a-z](?=[a-z']*[ ,])/, (letter) => letter.toUpperCase());
  const parts = sentence.split(/`(\w+)`/).map((part, place) => {
    if (place % 2 === 0) return part;
    const label = fields.find((field) => field.name === part)?.label;
    return label === undefined ? <code>{part}</code> : <q>{label}</q>;
  });
  return (
    <>
      {parts}
      {/[.?!…]$/.test(text) ? "" : "."}
    </>
  );
}

export function Notice(props: {
  tone: "note" | "warning" | "error";
  children: ComponentChildren;
}): VNode {
  return (
    <div class={`notice ${props.tone}`} role={props.tone === "error" ? "alert" : "note"}>
      <Icon name={props.tone === "note" ? "info" : "warning"} />
      <p>{props.children}</p>
    </div>
  );
}

export function Failure({ error, fields }: { error?: Error; fields?: Field[] }): VNode | null {
  return error ? (
    <Notice tone="error">
      <Sentence text={error.message} fields={fields} />
    </Notice>
  ) : null;
}

/** With no `share`, it shows only that something goes on. */
export function Bar({ share, label }: { share?: number; label?: string }): VNode {
  // A value cannot be taken back, so the key makes a new element.
  return share === undefined ? (
    <progress key="unknown" aria-label={label} />
  ) : (
    <progress key="known" aria-label={label} value={share} />
  );
}

export function Working({ doing, share }: { doing: string; share?: number }): VNode {
  return (
    <label class="working">
      <Bar share={share} />
      {doing}…
    </label>
  );
}

/** In place of a page that has not come yet, or cannot. */
export function Unloaded({ error }: { error?: Error }): VNode {
  if (!error) return <p class="loading">Loading…</p>;
  return (
    <div class="card dialog stack">
      <h1>Nothing to show</h1>
      <p role="alert">
        <Sentence text={error.message} />
      </p>
      <p>
        See the <a href={paths.datasets}>datasets</a> or the <a href={paths.jobs}>jobs</a> of this
        server.
      </p>
    </div>
  );
}
