import { gzipSync } from "node:zlib";

import { expect } from "@playwright/test";

import { backToDataset, test, upload } from "./fixtures.mjs";

const GRAPH = '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}';
const ITEMS = '{"nodes": ["shared"], "a": ["shared"], "b": ["shared"]}';

const file = (name, bytes = "x") => ({ name, mimeType: "", buffer: Buffer.from(bytes) });

test("each kind of file gets its role, whichever comes first", async ({ page, server }) => {
  for (const [items, graph] of [
    [file("a.gmx"), file("labels.gexf")],
    [file("a.gct.gz"), file("items.net")],
    [file("gene2go.gz"), file("b.mtx.gz")],
    [file("GSE1_series_matrix.txt"), file("b.cx2")],
    [file("a.gaf.zip"), file("b.zip")],
    [file("a.json.gz", gzipSync(ITEMS)), file("b.json.gz", gzipSync(GRAPH))],
    ...["paj", "dot", "gv", "metis", "cyjs"].map((end) => [file("a.csv"), file(`b.${end}`)]),
  ]) {
    await page.goto(server.url);
    await page.locator("input[type=file]").setInputFiles([items, graph]);
    await expect(page.getByLabel(`What ${graph.name} holds`)).toHaveValue("graph");
    await expect(page.getByLabel(`What ${items.name} holds`)).toHaveValue("items");
  }
});

test("a graph and its items may both be JSON", async ({ page, server }) => {
  await upload(page, server, [file("a.json", ITEMS), file("b.json", GRAPH)]);
  await backToDataset(page, "mine");
  await expect(page.getByRole("figure", { name: "Items" })).toContainText("shared");
});
