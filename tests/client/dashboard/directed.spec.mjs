import { expect } from "@playwright/test";

import { button, example, picture, rows, saved, status, test } from "./fixtures.mjs";

test("a directed graph is imported, and its patterns have arrows", async ({ page, server }) => {
  await page.goto(server.url);
  await page.locator("input[type=file]").setInputFiles(example("regulation.csv"));
  await page.getByLabel("Name", { exact: true }).fill("genes");
  await page.getByText("How to read the files").click();
  await page.locator("#field-directed").check();
  await button(page, "Import").click();
  await expect.poll(() => server.lode("datasets")).toContain("genes");
  await page.goto(`${server.url}/datasets/genes`);
  await expect(page.getByRole("region", { name: "Report" })).toContainText("Directed edges");

  await page.goto(`${server.url}/datasets/genes/mine?kind=subgraphs&min_support=2&min_edges=4`);
  await button(page, "Start mining").click();
  await expect(status(page)).toContainText("Done");
  await expect(rows(page)).toHaveCount(1);
  await expect(rows(page)).toContainText("<-[represses][activates]->");
  await expect(picture(page)).toContainText("4 edges");
  const svg = String(await saved(page, "Save as SVG"));
  expect(svg.match(/rotate\(/g)).toHaveLength(4);
  expect(svg.match(/ d="[^"]*Q/g)).toHaveLength(2);
});
