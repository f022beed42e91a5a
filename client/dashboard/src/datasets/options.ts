// The API's ImportOptions, by the file to which they apply.

import type { Role } from "../api/calls";
import type { Field } from "../fields";

function text(name: string, label: string, hint?: string, empty = "Automatic"): Field {
  return { name, label, hint, empty, type: "text" };
}

function tableOptions(prefix: string): Field[] {
  return [
    { name: `${prefix}header`, label: "First row is a header", type: "yes-no" },
    text(`${prefix}delimiter`, "Delimiter", "A character, tab or space."),
    text(`${prefix}sheet`, "Sheet", "Of a workbook: a name or a number."),
  ];
}

export interface OptionGroup {
  title: string;
  /** It is offered if a file has one of these. */
  roles: Role[];
  fields: Field[];
}

export const OPTION_GROUPS: OptionGroup[] = [
  {
    title: "Graph",
    roles: ["graph"],
    fields: [
      {
        name: "format",
        label: "Format",
        type: "choice",
        choices: {
          prefix: "GRAPH_FORMAT_",
          labels: {
            table: "Table of edges",
            sif: "SIF",
            graphml: "GraphML",
            gml: "GML",
            gspan: "gSpan text",
            tu: "TU Dortmund",
            sdf: "SDF",
            smiles: "SMILES",
          },
        },
      },
      text("encoding", "Encoding", "Of all files, such as shift_jis."),
      ...tableOptions(""),
      text("source_column", "Source column", "A name, or a number from 1."),
      text("target_column", "Target column"),
      text("edge_label_column", "Edge label column"),
      text("weight_column", "Weight column"),
      { name: "min_weight", label: "Least weight", hint: "Drops lighter edges.", type: "number" },
    ],
  },
  {
    title: "Items",
    roles: ["items"],
    fields: [
      {
        name: "items_format",
        label: "Items format",
        type: "choice",
        choices: {
          prefix: "ITEMS_FORMAT_",
          labels: {
            pairs: "Pairs",
            lists: "Lists",
            gmt: "Gene sets (GMT)",
            gaf: "GO annotations (GAF)",
            json: "JSON",
            matrix: "Matrix",
          },
        },
      },
      text("item_column", "Item column"),
      {
        name: "above",
        label: "Above",
        hint: "A matrix's cell of at least this is an item.",
        type: "number",
      },
      { name: "below", label: "Below", hint: "So is one of at most this.", type: "number" },
      ...tableOptions("items_"),
    ],
  },
  { title: "Attributes", roles: ["attributes"], fields: tableOptions("attributes_") },
  {
    title: "Labels",
    roles: ["labels"],
    fields: [text("label_column", "Label column"), ...tableOptions("labels_")],
  },
  {
    title: "Tables of vertices",
    roles: ["items", "attributes", "labels"],
    fields: [
      text("vertex_column", "Vertex column", "Where the vertex is named."),
      {
        name: "columns",
        label: "Columns",
        hint: "The numeric ones to take, with commas.",
        empty: "All",
        type: "list",
      },
    ],
  },
  {
    title: "What the vertices carry",
    roles: ["graph"],
    fields: [
      text("name_attribute", "Name key", "In GraphML or GML."),
      text("label_attribute", "Label key", "In GraphML or GML.", "None"),
      text("items_attribute", "Items key", "In GraphML or GML.", "None"),
      text("item_separator", "Item separator", "Between items in one cell.", "None"),
      {
        name: "derive",
        label: "Derive attributes",
        type: "choices",
        choices: {
          prefix: "CENTRALITY_",
          labels: {
            degree: "Degree",
            closeness: "Closeness",
            betweenness: "Betweenness",
            pagerank: "PageRank",
            eigenvector: "Eigenvector",
            clustering: "Clustering",
          },
        },
      },
    ],
  },
  {
    title: "Time",
    roles: ["graph"],
    fields: [
      text("frame", "Frame length", "Such as 1h or 7d. The last is the graph.", "None"),
      text("time_column", "Time column"),
      {
        name: "frames",
        label: "Frames",
        hint: "For how many to derive attributes.",
        empty: "1",
        type: "count",
        optional: true,
      },
    ],
  },
];
