import type { VNode } from "preact";

import { grouped } from "../words";

/** The first `most` names. With `onPick`, each is a button that filters by it. */
export function Chips({
  names,
  most,
  onPick,
}: {
  names: string[];
  most: number;
  onPick?: (name: string) => void;
}): VNode {
  const chip = (name: string) =>
    onPick ? (
      <button
        type="button"
        class="chip"
        title={`Show only the results with ${name}`}
        onClick={() => onPick(name)}
      >
        {name}
      </button>
    ) : (
      <span class="chip" title={name}>
        {name}
        <wbr />
      </span>
    );
  return (
    <span class="chips">
      {names.slice(0, most).map(chip)}
      {names.length > most && <span class="more">+{grouped(names.length - most)}</span>}
    </span>
  );
}
