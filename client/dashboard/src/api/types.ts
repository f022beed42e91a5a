// The messages of proto/lode/v1 in the gateway's JSON, as far as the dashboard reads them.

export interface Server {
  version: string;
  read_only: boolean;
  threads: number;
  default_max_results: number;
  default_max_result_bytes: number;
  default_expire_after_seconds: number;
}

export interface Dataset {
  name: string;
  create_time: string;
  vertex_count: number;
  edge_count: number;
  item_count: number;
  vertex_label_count: number;
  edge_label_count: number;
  attribute_count: number;
  graph_count: number;
  size_bytes: number;
  max_vertex_items: number;
  directed: boolean;
  /** Empty unless it was read from molecules. */
  atom_labels: string[];
  files: { name: string; format: string; encoding: string; details: string[] }[];
  warnings: string[];
  common_items: NameCount[];
  common_vertex_labels: NameCount[];
  common_edge_labels: NameCount[];
  attributes: AttributeRange[];
  degrees: { min: number; max: number; count: number }[];
  property_count: number;
  properties: PropertySummary[];
}

export interface NameCount {
  name: string;
  count: number;
}

export interface AttributeRange {
  name: string;
  min: number;
  max: number;
  count: number;
  histogram: number[];
}

/** It has a range if all its values are numbers. */
export interface PropertySummary {
  name: string;
  count: number;
  value_count: number;
  common_values: NameCount[];
  min?: number;
  max?: number;
}

export interface Vertex {
  name: string;
  label: string;
  items: string[];
  attributes: Record<string, number>;
}

export interface Edge {
  source: string;
  target: string;
  label: string;
}

export interface ItemDistances {
  item: string;
  frequency: number;
  mean_distances: number[];
}

export type Message = Record<string, unknown>;

export type KindField =
  "iss" | "iss_sets" | "itemsets" | "rules" | "subgraphs" | "quantitative" | "match";

export type JobSpec = Message &
  Partial<Record<KindField, Message>> & { dataset: string; top?: number; count_only?: boolean };

export interface Job {
  id: string;
  spec: JobSpec;
  state: `JOB_STATE_${"QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED"}`;
  limit: `LIMIT_${"UNSPECIFIED" | "MAX_RESULTS" | "TIMEOUT" | "MAX_RESULT_BYTES"}`;
  /** Absent while the end is unknown. */
  share_done?: number;
  stage: string;
  result_count: number;
  result_bytes: number;
  mining_seconds: number;
  warnings: string[];
  notes: string[];
  error?: { message: string };
  create_time: string;
  expire_time?: string;
}

/** Without `results`, it has a `remark` on why they cannot be told. */
export interface Estimate {
  results?: number;
  low: number;
  high?: number;
  seconds?: number;
  basis: `ESTIMATE_BASIS_${"EXACT" | "SAMPLE" | "NONE"}`;
  remark: string;
}

export interface Question {
  text: string;
  /** None if the data must be imported in another way first. */
  spec?: JobSpec;
}

export interface Exploration {
  spec: JobSpec;
  question: string;
  reason: string;
  other_questions: Question[];
}

/** Only in jobs that rank by it. The p-value also needs shuffles. */
export interface Surprise {
  surprise?: number;
  holders?: number;
  expected_edges?: number;
  rarest_item?: string;
  adjusted_p_value?: number;
}

/** Only in jobs with shuffles. */
export interface Lift {
  lift?: number;
  p_value?: number;
  ranked_by_lift?: boolean;
}

export interface Iss extends Surprise {
  items: string[];
  vertices: string[];
  edge_count: number;
  vertex_count: number;
}

export interface IssSet extends Surprise {
  items: string[];
  subgraphs: Iss[];
  explicit: boolean;
  balance?: number;
  edge_count: number;
}

export interface Itemset extends Lift {
  items: string[];
  cohesion: number;
  frequencies: number[];
}

export interface Rule extends Lift {
  body: string[];
  head: string[];
  confidence: number;
  cohesion: number;
}

export interface Interval {
  attribute: string;
  min: number;
  max: number;
}

/** Only in jobs with a class. The adjusted p-value also needs a correction. */
export interface ClassEvidence {
  class_support?: number;
  class_share?: number;
  other_share?: number;
  odds_ratio?: number | "Infinity";
  p_value?: number;
  log10_p_value?: number;
  adjusted_p_value?: number;
}

export interface GraphMatches {
  graph: string;
  patterns: number[];
  counts: number[];
}

export interface Pattern extends ClassEvidence {
  vertices: { label: string; intervals: Interval[] }[];
  edges: { source: number; target: number; label: string }[];
  support: number;
  text: string;
  occurrences: { graph: string; vertices: string[] }[];
  smarts: string;
  whole_rings?: boolean;
  directed?: boolean;
  smiles?: string;
}

/** Whichever member of the API's `Result` is set. A job's kind says which. */
export type Found = Iss | IssSet | Itemset | Rule | Pattern | GraphMatches;

export type ResultOrder = `RESULT_ORDER_${"STORED" | "BEST_FIRST" | "WORST_FIRST"}`;

export interface Listing {
  id: string;
  order: ResultOrder;
  filter: string[];
  /** Those of the filter's words that are SMILES. */
  containing: string[];
}

export interface ListedResult {
  offset: number;
  found: Found;
  shortened: boolean;
}
