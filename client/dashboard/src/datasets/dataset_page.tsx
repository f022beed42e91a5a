// A dataset: its import's report, its charts and its latest jobs.

import type { VNode } from "preact";
import { useEffect } from "preact/hooks";

import { deleteDataset, getDataset } from "../api/calls";
import { OPTIONS } from "../api/options";
import { mayWrite } from "../api/session";
import type { Dataset } from "../api/types";
import { ExploreByClass } from "../explore/by_class";
import { explore, wasJustImported } from "../explore/explorations";
import { useAction, useLoad, useTitle } from "../hooks";
import { JobList, useJobs } from "../jobs/jobs_page";
import { go, paths } from "../router";
import { DeleteButton } from "../ui/delete_button";
import { Icon } from "../ui/icons";
import { Failure, Notice, Sentence, Unloaded, Working } from "../ui/notices";
import { Figures, PageHead } from "../ui/page_head";
import { bytes, grouped, moment } from "../words";
import { AttributeChart, DegreeChart, NamesChart, PropertyChart } from "./charts";

function Report({ dataset }: { dataset: Dataset }): VNode {
  const edges = dataset.directed ? "Directed edges" : "Edges";
  const counts: [string, number][] = [
    ["Graphs", dataset.graph_count > 1 ? dataset.graph_count : 0],
    ["Vertices", dataset.vertex_count],
    [edges, dataset.edge_count],
    ["Items", dataset.item_count],
    ["Vertex labels", dataset.vertex_label_count],
    ["Edge labels", dataset.edge_label_count],
    ["Attributes", dataset.attribute_count],
    ["Properties", dataset.property_count],
  ];
  const figures = counts
    .filter(([name, count]) => count > 0 || name === edges)
    .map(([name, count]): [string, string] => [name, grouped(count)]);
  return (
    <section class="card stack" aria-label="Report">
      <Figures figures={[...figures, ["In memory", bytes(dataset.size_bytes)]]} />
      {dataset.files.length > 0 && (
        <ul class="files">
          {dataset.files.map(({ name, format, encoding, details }) => (
            <li>
              <Icon name="file" />
              <span class="file-name">
                <b>{name}</b>{" "}
                <span class="muted">
                  <Sentence
                    text={`read as ${[format, encoding, ...details].filter(Boolean).join(", ")}`}
                    fields={OPTIONS.import}
                  />
                </span>
              </span>
            </li>
          ))}
        </ul>
      )}
      {dataset.warnings.map((warning) => (
        <Notice tone="warning">
          <Sentence text={warning} fields={OPTIONS.import} />
        </Notice>
      ))}
    </section>
  );
}

function LatestJobs({ dataset }: { dataset: Dataset }): VNode | null {
  const own = useJobs(100).value?.jobs.filter(
    (job) =>
      job.spec.dataset === dataset.name &&
      new Date(job.create_time) >= new Date(dataset.create_time),
  );
  if (!own?.length) return null;
  return (
    <section class="stack">
      <h2>Latest jobs</h2>
      <JobList jobs={own.slice(0, 5)} />
    </section>
  );
}

export function DatasetPage({ name }: { name: string }): VNode {
  useTitle(name);
  const { value: dataset, error } = useLoad((signal) => getDataset(name, signal), [name]);
  const exploring = useAction();
  const exploreBy = (rule: string) => exploring.run((signal) => explore(name, rule, signal));
  useEffect(() => {
    if (wasJustImported(name)) exploreBy("");
  }, []);
  if (!dataset) return <Unloaded error={error} />;
  const remove = async () => {
    await deleteDataset(name);
    go(paths.datasets);
  };
  return (
    <div class="page">
      <PageHead
        title={name}
        trail={[["Datasets", paths.datasets]]}
        below={`Imported ${moment(dataset.create_time)}`}
      >
        {mayWrite.value && (
          <>
            <DeleteButton
              what={name}
              consequence="Its jobs keep their results, but only patterns can still be drawn."
              onDelete={remove}
            />
            <a class="button" href={paths.newJob(name)}>
              Choose a job
            </a>
            <button
              type="button"
              class="primary"
              aria-disabled={exploring.busy}
              onClick={() => exploreBy("")}
            >
              Explore <Icon name="arrow" />
            </button>
          </>
        )}
      </PageHead>
      {exploring.busy && (
        <div class="card actions start" role="status">
          <Working doing="Choosing a job that suits this data" />
          <button type="button" class="small" onClick={exploring.reset}>
            Stop
          </button>
        </div>
      )}
      <Failure error={exploring.error} />
      <Report dataset={dataset} />
      {mayWrite.value && dataset.property_count > 0 && (
        <ExploreByClass dataset={dataset} onExplore={exploreBy} />
      )}
      <div class="charts">
        <DegreeChart degrees={dataset.degrees} />
        <NamesChart
          title="Items"
          about="Vertices that hold each"
          names={dataset.common_items}
          total={dataset.item_count}
        />
        <NamesChart
          title="Vertex labels"
          about="Vertices with each"
          names={dataset.common_vertex_labels}
          total={dataset.vertex_label_count}
        />
        <NamesChart
          title="Edge labels"
          about="Edges with each"
          names={dataset.common_edge_labels}
          total={dataset.edge_label_count}
        />
        {dataset.attributes.map((attribute) => (
          <AttributeChart attribute={attribute} />
        ))}
        {dataset.properties.map((property) => (
          <PropertyChart property={property} />
        ))}
      </div>
      {dataset.attribute_count > dataset.attributes.length && (
        <p class="muted">
          These are the first {dataset.attributes.length} of {grouped(dataset.attribute_count)}{" "}
          attributes.
        </p>
      )}
      <LatestJobs dataset={dataset} />
    </div>
  );
}
