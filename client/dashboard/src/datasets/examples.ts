import acids from "../../../../examples/acids.lg";
import assay from "../../../../examples/assay.csv";
import countriesBorders from "../../../../examples/countries/borders.csv";
import countriesTraits from "../../../../examples/countries/traits.csv";
import familiesAges from "../../../../examples/families/ages.csv";
import familiesEdges from "../../../../examples/families/edges.csv";
import regulation from "../../../../examples/regulation.csv";
import streetEdges from "../../../../examples/street/edges.csv";
import streetItems from "../../../../examples/street/items.csv";
import stressEdges from "../../../../examples/stress/edges.csv";
import stressItems from "../../../../examples/stress/items.csv";
import type { Import, Role } from "../api/calls";

export interface Example extends Import {
  about: string;
}

function file(role: Role, name: string, text: string): Import["files"][number] {
  return { role, file: new File([text], name) };
}

export const EXAMPLES: Example[] = [
  {
    name: "countries",
    about: "Land borders, and the traits that neighbours share",
    options: {},
    files: [
      file("graph", "borders.csv", countriesBorders),
      file("items", "traits.csv", countriesTraits),
    ],
  },
  {
    name: "assay",
    about: "Sixty made-up test results, and the fragments that go with them",
    options: {},
    files: [file("graph", "assay.csv", assay)],
  },
  {
    name: "stress",
    about: "Genes that interact, and the conditions to which each reacts",
    options: {},
    files: [file("graph", "edges.csv", stressEdges), file("items", "items.csv", stressItems)],
  },
  {
    name: "acids",
    about: "Four small molecules, and the fragments that they share",
    options: {},
    files: [file("graph", "acids.lg", acids)],
  },
  {
    name: "street",
    about: "Houses in a row, and which shops lie near which",
    options: {},
    files: [file("graph", "edges.csv", streetEdges), file("items", "items.csv", streetItems)],
  },
  {
    name: "families",
    about: "People who meet, and the ages that go together",
    options: {},
    files: [
      file("graph", "edges.csv", familiesEdges),
      file("attributes", "ages.csv", familiesAges),
    ],
  },
  {
    name: "regulation",
    about: "Genes that switch one another on and off, and the loops that they form",
    options: { directed: true },
    files: [file("graph", "regulation.csv", regulation)],
  },
];
