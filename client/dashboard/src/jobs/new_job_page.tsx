import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

import { createJob, getDataset } from "../api/calls";
import { mayWrite } from "../api/session";
import type { Dataset } from "../api/types";
import { blamedField, sectionsOf, type Values } from "../fields";
import { useAction, useLoad, useTitle } from "../hooks";
import { KINDS } from "../kinds/all";
import type { Kind } from "../kinds/kind";
import { go, paths, query, setQuery } from "../router";
import { Copyable } from "../ui/copyable";
import { Icon } from "../ui/icons";
import { type Form, Inputs, useFocusOnError } from "../ui/inputs";
import { Failure, Notice, Unloaded } from "../ui/notices";
import { PageHead } from "../ui/page_head";
import { ClassPicker } from "./class_picker";
import { Forecast } from "./forecast";
import { allFields, commandOf, isProminent, toSpec } from "./spec";

/** So that a first try at too low a threshold ends by itself. */
const FIRST_LIMITS: Values = { timeout_seconds: "60" };
/** Thresholds that give a first page of distinct, significant fragments. */
const WITH_CLASS: Values = {
  min_support: "",
  min_edges: "1",
  alpha: "0.05",
  top: "50",
  max_overlap: "0.5",
};
const WITHOUT_CLASS: Values = { alternative: "", alpha: "", shuffles: "", seed: "" };

function Questions({
  dataset,
  kinds,
  chosen,
}: {
  dataset: Dataset;
  kinds: Kind[];
  chosen: Kind;
}): VNode {
  const lacking = new Set(KINDS.flatMap((kind) => kind.lacks(dataset) ?? []));
  return (
    <fieldset class="questions">
      <legend>
        <h2>What do you want to know?</h2>
      </legend>
      {kinds.map((kind) => (
        <label class="card question" key={kind.name}>
          <input
            type="radio"
            name="kind"
            checked={kind === chosen}
            onChange={() => setQuery({ kind: kind.name })}
          />
          <span>
            <b>{kind.question}</b>
            <span class="muted">{kind.example}</span>
          </span>
        </label>
      ))}
      {lacking.size > 0 && <p class="hint">Other questions need {[...lacking].join(", or ")}.</p>}
    </fieldset>
  );
}

function JobForm({ dataset, kind }: { dataset: Dataset; kind: Kind }): VNode {
  const fields = allFields(kind);
  const [given] = useState(() =>
    Object.entries(query()).filter(([name]) => fields.some((field) => field.name === name)),
  );
  const { value: start } = useLoad(
    async (signal) =>
      given.length > 0
        ? Object.fromEntries(given)
        : { ...FIRST_LIMITS, ...(await kind.start(dataset, signal)) },
    [],
  );
  const [typed, setTyped] = useState<Values>({});
  const values = { ...start, ...typed };
  const { spec, errors } = toSpec(dataset.name, kind, values);
  const isWellFormed = Object.keys(errors).length === 0;
  const { busy, error, run, reset } = useAction();
  const blamed = error && blamedField(fields, error.message);
  const [tries, setTries] = useState(0);

  const change = (changed: Values) => {
    if (error) reset();
    setTyped({ ...typed, ...changed });
    setQuery({ kind: kind.name, ...values, ...changed });
  };
  const pickClass = (rule: string) =>
    change({ ...(rule === "" ? WITHOUT_CLASS : !values.class && WITH_CLASS), class: rule });
  const form: Form = {
    fields,
    values,
    errors: { ...(blamed && { [blamed.name]: error.message }), ...errors },
    set: (name, text) => change({ [name]: text }),
  };

  // The starting thresholds may take a moment, which a quick Enter must wait for.
  const answered = useRef(0);
  useEffect(() => {
    if (!start || answered.current === tries) return;
    answered.current = tries;
    if (isWellFormed) run(async (signal) => go(paths.job((await createJob(spec, signal)).id)));
  }, [start, tries]);

  const sections = sectionsOf(fields);
  const classes = sections.find(({ title }) => title === "Classes");
  const folded = sections.filter((section) => !isProminent(section.title) && section !== classes);
  return (
    <form
      ref={useFocusOnError(error ?? tries)}
      class="card stack"
      aria-label="Thresholds"
      aria-busy={!start}
      onSubmit={(event) => {
        event.preventDefault();
        setTries(tries + 1);
      }}
    >
      {classes && (dataset.property_count > 0 || values.class) && (
        <>
          <h2>Outcome</h2>
          <ClassPicker
            dataset={dataset}
            rule={values.class ?? ""}
            none="No class: the frequent fragments"
            onChange={pickClass}
          />
          {values.class && <Inputs fields={classes.fields} form={form} />}
        </>
      )}
      {sections
        .filter(({ title }) => isProminent(title))
        .map((section) => (
          <>
            <h2>{section.title}</h2>
            <Inputs fields={section.fields} form={form} />
          </>
        ))}
      {folded.map((section) => (
        <details key={section.title} open={section.fields.some(({ name }) => start?.[name])}>
          <summary>{section.title}</summary>
          <Inputs fields={section.fields} form={form} />
        </details>
      ))}
      {!blamed && <Failure error={error} fields={fields} />}
      {!mayWrite.value && (
        <Notice tone="note">Your token is read-only, so it cannot start a job.</Notice>
      )}
      <div class="launch">
        <button class="primary" disabled={!mayWrite.value} aria-disabled={busy}>
          Start mining <Icon name="arrow" />
        </button>
        {mayWrite.value && kind.field !== "match" && (
          <Forecast spec={start && isWellFormed ? spec : undefined} kind={kind} fields={fields} />
        )}
      </div>
      <section class="command" aria-label="Command">
        <p class="hint">
          The same from a terminal, with <code>LODE_SERVER</code> set to this server's gRPC address:
        </p>
        <Copyable words={commandOf(dataset.name, kind, values)} what="command" />
      </section>
    </form>
  );
}

export function NewJobPage({ name }: { name: string }): VNode {
  useTitle(`New job on ${name}`);
  const { value: dataset, error } = useLoad((signal) => getDataset(name, signal), [name]);
  const kinds = KINDS.filter((kind) => dataset && kind.lacks(dataset) === undefined);
  const kind = kinds.find((each) => each.name === query().kind) ?? kinds[0];
  if (!dataset || !kind) return <Unloaded error={error} />;
  return (
    <div class="page">
      <PageHead
        title="New job"
        trail={[
          ["Datasets", paths.datasets],
          [name, paths.dataset(name)],
        ]}
      />
      <div class="new-job">
        <Questions dataset={dataset} kinds={kinds} chosen={kind} />
        <JobForm key={kind.name} dataset={dataset} kind={kind} />
      </div>
    </div>
  );
}
