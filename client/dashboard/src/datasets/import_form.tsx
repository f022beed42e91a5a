// The files that are about to become a dataset.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

import { type ImportProgress, importDataset, ROLES } from "../api/calls";
import { hasStatus } from "../api/http";
import { openImported } from "../explore/explorations";
import { blamedField, type Field, toMessage, type Values } from "../fields";
import { useAction, useLoad } from "../hooks";
import { Icon, IconButton } from "../ui/icons";
import { type Form, Inputs, useFocusOnError } from "../ui/inputs";
import { Failure, Working } from "../ui/notices";
import { bytes, capitalized } from "../words";
import { Cut, CUT_FIELDS } from "./cut";
import { type ChosenFile, isWholeGraph, suggestName } from "./files";
import { spreadOf, suggestedCut } from "./matrix";
import { importSections } from "./options";

const NAME: Field = {
  name: "name",
  label: "Name",
  hint: "Letters, digits, dots, dashes and underscores.",
  type: "text",
};

const ROLE_LABELS: Record<ChosenFile["role"], string> = {
  graph: "The graph",
  items: "Items of each vertex",
  attributes: "Numbers of each vertex",
  labels: "A label for each vertex",
  properties: "Properties of each graph",
  "": "Leave it out",
};

interface Props {
  files: ChosenFile[];
  onChange: (files: ChosenFile[]) => void;
  takenNames: string[];
}

function FileList({ files, onChange }: Omit<Props, "takenNames">): VNode {
  const setRole = (entry: ChosenFile, role: string) =>
    onChange(
      files.map((each) => (each === entry ? { ...each, role: role as ChosenFile["role"] } : each)),
    );
  return (
    <ul class="files">
      {files.map((entry) => (
        <li key={entry.file.name}>
          <Icon name="file" />
          <span class="file-name">
            <b>{entry.file.name}</b> <span class="muted">{bytes(entry.file.size)}</span>
          </span>
          <select
            aria-label={`What ${entry.file.name} holds`}
            value={entry.role}
            onChange={(event) => setRole(entry, event.currentTarget.value)}
          >
            {Object.entries(ROLE_LABELS).map(([role, label]) => (
              <option value={role}>{label}</option>
            ))}
          </select>
          <IconButton
            icon="close"
            label={`Remove ${entry.file.name}`}
            onClick={() => onChange(files.filter((each) => each !== entry))}
          />
        </li>
      ))}
    </ul>
  );
}

async function checkFiles(files: ChosenFile[]): Promise<void> {
  for (const role of ROLES) {
    const holders = files.filter((entry) => entry.role === role);
    if (role === "graph" && holders.length === 0)
      throw new Error("one of the files must be the graph");
    if (holders.length > 1 && !(role === "graph" && isWholeGraph(holders))) {
      throw new Error(`only one file can hold the ${role}`);
    }
    // Else the browser fails the upload as if the server were down.
    for (const { file } of holders) {
      await file
        .slice(0, 1)
        .text()
        .catch(() => {
          throw new Error(`the file ${file.name} has changed or cannot be read; add it again`);
        });
    }
  }
}

/** The spread of the file with this role, if it has several columns of numbers. One may hold items' ids. */
function useNumbers(files: ChosenFile[], role: string) {
  const file = files.find((entry) => entry.role === role)?.file;
  const { value } = useLoad(async () => ({ file, spread: file && (await spreadOf(file)) }), [file]);
  const spread = value?.file === file ? value?.spread : undefined;
  return file && spread && spread.columns > 1 ? { name: file.name, spread } : undefined;
}

export function ImportForm({ files, onChange, takenNames }: Props): VNode {
  const [typed, setTyped] = useState<Values>({});
  const [progress, setProgress] = useState<ImportProgress>();
  const { busy, error, run, reset } = useAction();
  useEffect(reset, [files]);

  const groups = importSections(files.map(({ role }) => role));
  const options = groups.flatMap((group) => group.fields);
  const matrix = useNumbers(files, "items");
  const numbers = useNumbers(files, "attributes");
  const isCut =
    matrix !== undefined &&
    [undefined, "", "matrix"].includes(typed.items_format) &&
    !typed.item_column;
  const values = {
    name: suggestName(files, takenNames),
    ...(isCut && suggestedCut(matrix.spread)),
    ...typed,
  };
  const { message, errors } = toMessage(options, values);
  const fields = [NAME, ...options];
  const cutFields = options.filter(({ name }) => CUT_FIELDS.includes(name));
  const blamed = hasStatus(error, "ALREADY_EXISTS")
    ? NAME
    : error &&
      (blamedField(isCut ? cutFields : [], error.message) ?? blamedField(fields, error.message));
  const form: Form = {
    fields,
    values,
    errors: error ? { ...(blamed && { [blamed.name]: error.message }), ...errors } : {},
    set: (name, text) => setTyped({ ...typed, [name]: text }),
  };

  const send = async (signal: AbortSignal) => {
    setProgress(undefined);
    if (Object.keys(errors).length > 0) throw new Error("an option needs mending");
    await checkFiles(files);
    const used = files.flatMap(({ file, role }) => (role === "" ? [] : [{ file, role }]));
    const dataset = await importDataset(
      { name: values.name.trim(), options: message, files: used },
      setProgress,
      signal,
    );
    openImported(dataset.name);
  };

  return (
    <form
      ref={useFocusOnError(error)}
      class="card stack"
      aria-label="Import"
      onSubmit={(event) => {
        event.preventDefault();
        run(send);
      }}
    >
      <h2>Check what each file holds</h2>
      <FileList files={files} onChange={onChange} />
      {isCut && <Cut {...matrix} form={form} />}
      {numbers && !files.some(({ role }) => role === "items") && (
        <p class="hint">
          To find vertices that share high or low values, set <b>{numbers.name}</b> to “
          {ROLE_LABELS.items}”.
        </p>
      )}
      <Inputs fields={[NAME]} form={form} />
      <details>
        <summary>How to read the files</summary>
        {groups.map((group) => (
          <section key={group.title} aria-label={group.title}>
            <h3>{group.title}</h3>
            <Inputs
              fields={group.fields.filter((field) => !isCut || !cutFields.includes(field))}
              form={form}
            />
          </section>
        ))}
      </details>
      {!blamed && <Failure error={error} fields={fields} />}
      <div class="actions start">
        <button class="primary" aria-disabled={busy}>
          Import
        </button>
        <button type="button" onClick={busy ? reset : () => onChange([])}>
          Cancel
        </button>
        {busy && (
          <Working
            doing={capitalized(progress?.stage ?? "uploading")}
            share={progress?.progress ? progress.progress : undefined}
          />
        )}
      </div>
    </form>
  );
}
