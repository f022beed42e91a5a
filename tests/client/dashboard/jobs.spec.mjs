import { expect } from "@playwright/test";

import { backToDataset, button, example, picture, rows, saved, status, test } from "./fixtures.mjs";

for (const [kind, dataset, question] of [
  ["iss", "stress", "connected vertices"],
  ["iss-sets", "stress", "separate groups"],
  ["iss", "families", "connected vertices"],
  ["itemsets", "street", "near one another"],
  ["rules", "street", "are others near"],
  ["subgraphs", "acids", "fragments recur"],
  ["quantitative", "families", "same ranges"],
]) {
  test(`${kind}: the example ${dataset}, mined with the first thresholds`, async ({
    page,
    server,
  }) => {
    await page.goto(server.url);
    await button(page, dataset).click();
    await backToDataset(page, dataset);
    await page.getByRole("link", { name: "Choose a job" }).click();
    await page.getByRole("radio", { name: question }).check();
    await button(page, "Start mining").click();
    await expect(status(page)).toContainText("Done");
    await expect(page.getByLabel("Order")).toHaveValue("best");
    await expect(picture(page).getByRole("application")).toBeVisible();
    expect(String(await saved(page, "Save as SVG"))).toMatch(/<svg.*<text/s);
    expect((await saved(page, "Save as PNG")).toString("latin1", 1, 4)).toBe("PNG");

    const parsed = (text) => String(text).trim().split("\n").map(JSON.parse);
    const results = parsed(server.lode("results 2 --order best-first --output jsonl"));
    expect(parsed(await saved(page, "Download as JSONL"))).toEqual(results);
    expect(String(await saved(page, "Download as CSV"))).toBe(
      server.lode("results 2 --order best-first --output csv"),
    );
    const command = await status(page).locator("code").first().textContent();
    const counted = server.lode(`${command.replace("lode ", "")} --output count`);
    expect(Number(counted)).toBe(results.length);
  });
}

test("only the questions that fit, and errors beside their fields", async ({ page, server }) => {
  server.lode(`import acids ${example("acids.lg")}`);
  await page.goto(`${server.url}/datasets/acids/mine`);
  await expect(page.getByRole("radio")).toHaveCount(2);
  const support = page.locator("#field-min_support");
  await support.fill("250%");
  await support.press("Enter");
  await expect(page.locator("#about-min_support").getByRole("alert")).toBeVisible();
  await expect(support).toBeFocused();
  await expect.poll(() => page.evaluate("location.search")).toContain("min_support=250");
  await page.reload();
  await expect(support).toHaveValue("250%");
});

test("the form foretells its results as a threshold moves", async ({ page, server }) => {
  server.importClique(10);
  const asked = [];
  page.on("request", (request) => request.url().endsWith("/EstimateJob") && asked.push(request));
  await page.goto(`${server.url}/datasets/clique/mine?kind=iss&top=5`);
  const estimate = page.getByRole("status", { name: "Estimate" });
  await expect(estimate).toContainText(/Exactly 1,012 subgraphs.*keeps the best 5/);
  const edges = page.getByLabel("Fewest edges");
  // Within one turn of the page, so that no pause can come between them.
  await edges.evaluate(async (input) => {
    for (input.value of ["3", "30", "36"]) await input.dispatchEvent(new Event("input"));
  });
  await expect(estimate).toContainText("Exactly 10 subgraphs");
  expect(asked).toHaveLength(2);
  await page.getByLabel("Fewest shared items").fill("0");
  await expect(estimate).toContainText("must be at least 1");

  server.lode("datasets delete clique");
  server.importClique(50);
  await page.goto(`${server.url}/datasets/clique/mine?kind=iss&min_edges=1`);
  await expect(estimate).toContainText(/About [\d,.e+]{7,} subgraphs .likely .*For fewer/);
});

test("rows come while a job runs, across a restart, until a cancel", async ({ page, server }) => {
  server.importClique(50);
  await page.goto(`${server.url}/datasets/clique/mine?kind=iss&threads=1`);
  await button(page, "Start mining").click();
  await expect(rows(page).first()).toBeVisible();
  await expect(status(page)).toContainText("Running");
  // It has 2^50 results, of which it will never have found one in a hundred.
  await expect(status(page)).not.toContainText(/[1-9]\d*%/);
  await server.kill();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await server.start();
  await expect(page.getByText("Reconnecting")).toBeHidden();
  await button(page, "Cancel").click();
  await expect(status(page)).toContainText("Cancelled");
  await page.getByRole("link", { name: "Jobs" }).click();
  await expect(page.getByRole("main")).toContainText(/clique.*Cancelled/);
});

test("a million rows, by keyboard, sorted and filtered", async ({ page, server }) => {
  server.importClique(20);
  server.lode("mine iss --dataset clique --detach");
  await page.goto(`${server.url}/jobs/1?order=found`);
  await expect(status(page)).toContainText("Done");
  await page.getByRole("grid").press("End");
  await expect(rows(page).last()).toContainText("1,048,554");
  expect(await rows(page).count()).toBeLessThan(40);
  await page.keyboard.press("ArrowUp");
  await expect(page).toHaveURL(/result=1048553/);
  await page.reload();
  await expect(picture(page).getByRole("heading")).toContainText("1,048,553");

  await page.getByLabel("Order").selectOption("best");
  await expect(picture(page).getByRole("heading")).toContainText("19 vertices, 171 edges");
  await page.getByLabel("Filter", { exact: true }).fill('"i3" "v4"');
  await expect(page.getByText("262,143 of 1,048,554")).toBeVisible();
});

test("a huge subgraph is drawn in part, and says so", async ({ page, server }) => {
  const all = Array.from({ length: 5000 }, (_, vertex) => vertex);
  server.write(
    "path.csv",
    all.map((v) => `v${v},v${v + 1}`),
  );
  server.write(
    "items.csv",
    all.map((v) => `v${v},x`),
  );
  server.lode("mine iss path.csv --items items.csv");
  await page.goto(`${server.url}/jobs/1`);
  await expect(page.locator(".omission")).toContainText("5,000");
});
