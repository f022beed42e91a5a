// Beside a job that the server chose: why this one, and what else the data can answer.

import type { VNode } from "preact";

import { getDataset } from "../api/calls";
import { OPTIONS } from "../api/options";
import type { Exploration, Question } from "../api/types";
import type { Field } from "../fields";
import { useAction, useLoad } from "../hooks";
import { allFields, valuesOf } from "../jobs/spec";
import { kindOf } from "../kinds/all";
import { paths } from "../router";
import { Icon } from "../ui/icons";
import { Failure, Notice, Sentence, Working } from "../ui/notices";
import { explore } from "./explorations";

/** With the import's warnings, as the dataset's page goes by too fast for them to be read. */
export function Reason({
  exploration,
  fields,
}: {
  exploration: Exploration;
  fields: Field[];
}): VNode {
  const name = exploration.spec.dataset;
  const { value: dataset } = useLoad((signal) => getDataset(name, signal), [name]);
  const warnings = (dataset?.warnings ?? []).map((text) => (
    <Notice tone="warning">
      <Sentence text={text} fields={OPTIONS.import} />
    </Notice>
  ));
  return (
    <section class="reason" aria-label="Why this job">
      <Notice tone="note">
        <Sentence text={exploration.reason} fields={fields} />{" "}
        {exploration.other_questions.length > 0 && <a href="#other-questions">Other questions</a>}
      </Notice>
      {warnings.length > 1 ? (
        <details>
          <summary>The import gave {warnings.length} warnings</summary>
          {warnings}
        </details>
      ) : (
        warnings
      )}
    </section>
  );
}

/** One about another class is explored at once. Any other opens its form. */
export function OtherQuestions({ exploration }: { exploration: Exploration }): VNode | null {
  const { busy, error, run } = useAction();
  if (exploration.other_questions.length === 0) return null;
  const tile = ({ text, spec }: Question) => {
    const kind = spec && kindOf(spec);
    if (!spec || !kind) {
      return (
        <p class="card muted">
          <Sentence text={text} fields={OPTIONS.import} />
        </p>
      );
    }
    const values = valuesOf(spec, kind);
    const rule = values.class;
    const isNewClass = rule !== undefined && rule !== exploration.spec.subgraphs?.class;
    const content = (
      <>
        <span>
          <Sentence text={text} fields={allFields(kind)} />
        </span>
        <span class="next">
          {isNewClass ? "Explore" : "Open the form"} <Icon name="arrow" />
        </span>
      </>
    );
    return isNewClass ? (
      <button
        type="button"
        class="card tile"
        aria-disabled={busy}
        onClick={() => run((signal) => explore(spec.dataset, rule, signal))}
      >
        {content}
      </button>
    ) : (
      <a class="card tile" href={paths.newJob(spec.dataset, { kind: kind.name, ...values })}>
        {content}
      </a>
    );
  };
  return (
    <section id="other-questions" class="stack" aria-label="Other questions">
      <h2>Other questions that this data can answer</h2>
      {busy && <Working doing="Choosing a job" />}
      <Failure error={error} />
      <div class="tiles">{exploration.other_questions.map(tile)}</div>
    </section>
  );
}
