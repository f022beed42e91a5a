import type { VNode } from "preact";
import { useState } from "preact/hooks";

import type { Dataset } from "../api/types";
import { ClassPicker } from "../jobs/class_picker";

/** For a collection with properties. */
export function ExploreByClass(props: {
  dataset: Dataset;
  onExplore: (rule: string) => void;
}): VNode {
  const [rule, setRule] = useState("");
  return (
    <form
      class="card stack"
      aria-label="Explore by an outcome"
      onSubmit={(event) => {
        event.preventDefault();
        props.onExplore(rule);
      }}
    >
      <h2>Which fragments go with an outcome?</h2>
      <div class="actions start">
        <ClassPicker
          dataset={props.dataset}
          rule={rule}
          none="Choose a property"
          onChange={setRule}
        />
        <button disabled={rule === ""}>Find them</button>
      </div>
    </form>
  );
}
