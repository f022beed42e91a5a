import type { ComponentChildren, VNode } from "preact";

import type { Dataset, Found, Job, JobSpec, KindField } from "../api/types";
import type { Values } from "../fields";
import type { Drawing } from "../pictures/drawing";
import type { Cell } from "../results/csv";

export interface Column<T> {
  title: string;
  /** A track of a CSS grid. */
  width: string;
  /** The "score" is that by which the server sorts. */
  holds?: "number" | "score";
  /** The first to go from a narrow table. */
  minor?: boolean;
  cell(found: T): ComponentChildren;
}

/** What a result is drawn from. */
export interface Scene {
  job: Job;
  /** Unless it has been deleted. */
  dataset?: Dataset;
  /** The words of the table's filter. */
  filter: string[];
  /** Adds a name to the table's filter. */
  filterBy: (name: string) => void;
}

export interface Picture {
  /** Its size or score, such as "3 vertices, 2 edges". */
  summary: string;
  /** What it is about, in a line for a saved picture. */
  caption: string;
  /** The same for the page, above the drawing. */
  lead?: ComponentChildren;
  /** Some need the dataset, and are missing without it. */
  drawing?: Drawing;
  /** In its place, for molecules. The first is the one that is saved. */
  formulas?: { title: string; svg: string }[];
  /** Whether it needs no drawing. */
  isText?: boolean;
  details?: ComponentChildren;
}

/** All that the dashboard knows of one kind of job, whose results are of type T. */
export interface Kind<T extends Found = Found> {
  /** As in the `lode` command. */
  name: string;
  field: KindField;
  question: string;
  example: string;
  singular: string;
  plural: string;
  /** What a dataset needs for it and lacks, if anything. */
  lacks(dataset: Dataset): string | undefined;
  /** Thresholds that should give some results, and soon. */
  start(dataset: Dataset, signal: AbortSignal): Values | Promise<Values>;
  columns: Column<T>[];
  /** As `lode --output csv` has them. */
  csvHeader: string;
  csvRows(found: T, number: number): Cell[][];
  picture(found: T, scene: Scene, signal: AbortSignal): Picture | Promise<Picture>;
  /** Itself with the columns that only some jobs have. */
  shownFor?(spec: JobSpec): Kind<T>;
  /** Itself with CSV columns that must be fetched. */
  forCsv?(job: Job, signal: AbortSignal): Promise<Kind<T>>;
  /** A view of all the results, below their table. */
  Overview?: (props: { job: Job }) => VNode | null;
}

/** No first thresholds can be right for all data, so a first job keeps only its best results. */
export const FIRST_PAGES: Values = { top: "100" };

export function lacksItems(dataset: Dataset, least: number): string | undefined {
  if (dataset.graph_count > 1) return "a single graph";
  return dataset.item_count < least ? "a file of items" : undefined;
}
