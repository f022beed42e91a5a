// The inputs of a form, each with its hint and its error.

import type { RefObject, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { Field, Values } from "../fields";
import { Sentence } from "./notices";

export interface Form {
  /** All of the form's, which an error may name. */
  fields: Field[];
  values: Values;
  errors: Values;
  set: (name: string, text: string) => void;
}

function Control({ field, form }: { field: Field; form: Form }): VNode {
  const text = form.values[field.name] ?? "";
  const set = (value: string) => form.set(field.name, value);
  const common = {
    id: `field-${field.name}`,
    "aria-invalid": field.name in form.errors,
    "aria-describedby": `about-${field.name}`,
  };
  const label = <label for={common.id}>{field.label}</label>;
  const choices = Object.entries(field.choices?.labels ?? { true: "Yes", false: "No" });
  switch (field.type) {
    case "switch":
      return (
        <label class="check">
          <input
            {...common}
            type="checkbox"
            checked={text === "true"}
            onChange={(event) => set(event.currentTarget.checked ? "true" : "")}
          />
          {field.label}
        </label>
      );
    case "yes-no":
    case "choice":
      return (
        <>
          {label}
          <select {...common} value={text} onChange={(event) => set(event.currentTarget.value)}>
            <option value="">{field.empty ?? "Automatic"}</option>
            {choices.map(([word, name]) => (
              <option value={word}>{name}</option>
            ))}
          </select>
        </>
      );
    case "choices": {
      const chosen = text.split(",");
      const toggle = (word: string) =>
        set(
          choices
            .map(([each]) => each)
            .filter((each) => chosen.includes(each) !== (each === word))
            .join(","),
        );
      return (
        <fieldset {...common} tabIndex={-1}>
          <legend>{field.label}</legend>
          {choices.map(([word, name]) => (
            <label class="check">
              <input
                type="checkbox"
                checked={chosen.includes(word)}
                onChange={() => toggle(word)}
              />
              {name}
            </label>
          ))}
        </fieldset>
      );
    }
    case "lines":
      return (
        <>
          {label}
          <textarea
            {...common}
            rows={2}
            autocapitalize="off"
            spellcheck={false}
            placeholder="One on each line"
            value={text}
            onInput={(event) => set(event.currentTarget.value)}
          />
        </>
      );
    default:
      return (
        <>
          {label}
          <input
            {...common}
            type="text"
            inputMode={field.type === "count" ? "numeric" : "text"}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            placeholder={field.empty}
            value={text}
            onInput={(event) => set(event.currentTarget.value)}
          />
        </>
      );
  }
}

export function Inputs({ fields, form }: { fields: Field[]; form: Form }): VNode {
  return (
    <div class="fields">
      {fields.map((field) => {
        const error = form.errors[field.name];
        return (
          <div class={`field ${field.type}`} key={field.name}>
            <Control field={field} form={form} />
            <div id={`about-${field.name}`}>
              {error !== undefined && (
                <p class="field-error" role="alert">
                  <Sentence text={error} fields={form.fields} />
                </p>
              )}
              {field.hint && <p class="hint">{field.hint}</p>}
            </div>
          </div>
        );
      })}
    </div>
  );
}

/** For a form: whenever `refusal` changes, unfolds its first wrong input and puts the focus there. */
export function useFocusOnError(refusal: unknown): RefObject<HTMLFormElement> {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const wrong = refusal ? form.current?.querySelector<HTMLElement>("[aria-invalid=true]") : null;
    wrong?.closest("details")?.setAttribute("open", "");
    wrong?.focus();
  }, [refusal]);
  return form;
}
