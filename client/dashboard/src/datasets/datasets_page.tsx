import type { VNode } from "preact";
import { useState } from "preact/hooks";

import { importDataset, listDatasets } from "../api/calls";
import { mayWrite } from "../api/session";
import type { Dataset } from "../api/types";
import { openImported } from "../explore/explorations";
import { useAction, useLoad, useTitle } from "../hooks";
import { paths } from "../router";
import { Icon } from "../ui/icons";
import { Failure, Unloaded } from "../ui/notices";
import { PageHead } from "../ui/page_head";
import { counted, countedVertices, moment } from "../words";
import { DropZone } from "./drop_zone";
import { type Example, EXAMPLES } from "./examples";
import { type ChosenFile, withRoles } from "./files";
import { ImportForm } from "./import_form";

function DatasetCard({ dataset }: { dataset: Dataset }): VNode {
  const carried: [number, string][] = [
    [dataset.item_count, "item"],
    [dataset.vertex_label_count + dataset.edge_label_count, "label"],
    [dataset.attribute_count, "attribute"],
  ];
  return (
    <a class="card tile" href={paths.dataset(dataset.name)}>
      <h2>{dataset.name}</h2>
      <p>
        {countedVertices(dataset.vertex_count)}, {counted(dataset.edge_count, "edge")}
      </p>
      <p class="chips">
        {dataset.graph_count > 1 && (
          <span class="chip">{counted(dataset.graph_count, "graph")}</span>
        )}
        {carried.map(
          ([count, noun]) => count > 0 && <span class="chip">{counted(count, noun)}</span>,
        )}
      </p>
      <p class="hint">{moment(dataset.create_time)}</p>
    </a>
  );
}

function Examples({ examples }: { examples: Example[] }): VNode {
  const { error, run } = useAction();
  const load = (example: Example) =>
    run(async (signal) =>
      openImported((await importDataset(example, () => undefined, signal)).name),
    );
  return (
    <section class="stack">
      <h2>No file at hand? Try an example</h2>
      <Failure error={error} />
      <div class="tiles">
        {examples.map((example) => (
          <button type="button" class="card tile" onClick={() => load(example)}>
            <b>
              {example.name} <Icon name="arrow" />
            </b>
            <span class="muted">{example.about}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function DatasetsPage(): VNode {
  useTitle("Datasets");
  const { value: datasets, error } = useLoad(listDatasets, []);
  const [files, setFiles] = useState<ChosenFile[]>([]);
  const adding = useAction();
  if (!datasets) return <Unloaded error={error} />;

  const names = datasets.map(({ name }) => name);
  const untried = EXAMPLES.filter(({ name }) => !names.includes(name));
  // The examples make way once the server has data of its own.
  const offersExamples = untried.length > 0 && names.length + untried.length === EXAMPLES.length;
  return (
    <div class="page">
      {datasets.length === 0 && mayWrite.value ? (
        <div class="welcome">
          <h1>Find what recurs in your graph</h1>
          <p class="muted">
            Bring a network or a set of molecules, and see what stands out in it. There are no
            thresholds to guess.
          </p>
        </div>
      ) : (
        <PageHead title="Datasets" below={datasets.length === 0 && "This server has none yet."} />
      )}
      {mayWrite.value && (
        <DropZone
          small={datasets.length + files.length > 0}
          onFiles={(dropped) =>
            adding.run(async () => setFiles(await withRoles(files, await dropped)))
          }
        />
      )}
      <Failure error={adding.error} />
      {files.length > 0 && <ImportForm files={files} onChange={setFiles} takenNames={names} />}
      {datasets.length > 0 && (
        <div class="tiles">
          {datasets.map((dataset) => (
            <DatasetCard key={dataset.name} dataset={dataset} />
          ))}
        </div>
      )}
      {mayWrite.value && offersExamples && files.length === 0 && <Examples examples={untried} />}
    </div>
  );
}
