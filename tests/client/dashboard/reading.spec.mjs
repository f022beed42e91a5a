// Whether a user can read, find and take away what a job found.

import { expect } from "@playwright/test";

import { backToDataset, button, picture, rows, saved, status, test } from "./fixtures.mjs";

const quoted = (...cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
const range = (count) => Array.from({ length: count }, (_, place) => place);

test("modules download as the command writes them, with hostile names", async ({
  page,
  server,
}) => {
  const names = ["<b>&amp;", 'a"b\\', "=1+1", "\\N\x1b\tx", "😀", "\uFFFD", "far", "away"];
  const ends = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 5],
    [5, 0],
    [6, 7],
  ];
  server.write("e.csv", [
    "source,target,label",
    ...ends.map(([u, v]) => quoted(names[u], names[v], names[u])),
  ]);
  server.write("i.csv", [
    "vertex,item",
    ...names.flatMap((name) => names.map((item) => quoted(name, item))),
  ]);
  for (const [id, kind] of ["iss", "iss-sets"].entries()) {
    server.lode(`mine ${kind} e.csv --items i.csv --shuffles 9`);
    await page.goto(`${server.url}/jobs/${id + 1}`);
    await expect(page.getByLabel("Order")).toHaveValue("best");
    for (const format of ["GraphML", "DOT", "GMT"]) {
      const written = server.lode(
        `results ${id + 1} --order best-first --output ${format.toLowerCase()}`,
      );
      expect(String(await saved(page, `Download as ${format}`))).toBe(written);
    }
  }
});

test("long names can be read in a narrow window, and the list of jobs has the top", async ({
  page,
  server,
}) => {
  const items = range(9).map(
    (place) => `YKL${place} transcription from RNA polymerase II promoter`,
  );
  server.write("e.csv", ["source,target", "a,b"]);
  server.write("i.csv", ["vertex,item", ...items.flatMap((item) => [`a,${item}`, `b,${item}`])]);
  server.lode("mine iss e.csv --items i.csv --top 20 --shuffles 9");
  for (const width of [1366, 390]) {
    await page.setViewportSize({ width, height: 768 });
    await page.goto(`${server.url}/jobs/1`);
    const first = rows(page).locator(".chip").first();
    await expect(async () => {
      const [name, row] = [await first.boundingBox(), await rows(page).boundingBox()];
      expect(name.width).toBeGreaterThan(130);
      expect(name.y + name.height).toBeLessThanOrEqual(row.y + row.height);
    }).toPass({ timeout: 5000 });
  }
  await page.goto(`${server.url}/jobs`);
  await expect(page.getByRole("main")).toContainText("keep only the best 20");
});

test("a vertex that was filtered for is drawn and lit, even in a huge subgraph", async ({
  page,
  server,
}) => {
  server.write(
    "e.csv",
    range(1000).map((v) => `v${v},v${v + 1}`),
  );
  server.write(
    "i.csv",
    range(1000).map((v) => `v${v},x`),
  );
  server.lode("mine iss e.csv --items i.csv");
  await page.goto(`${server.url}/jobs/1`);
  await expect(page.locator(".omission")).toBeVisible();
  await page.getByLabel("Filter", { exact: true }).fill('"V987"');
  await expect(picture(page)).toContainText("Ringed: v987");
  expect(String(await saved(page, "Save as SVG"))).toContain(">v986<");
});

test("distances are in edges, though scores count the leaves", async ({ page, server }) => {
  server.write("e.csv", ["a,b", "b,c"]);
  server.write("i.csv", ["vertex,item", "a,x", "a,z", "b,y"]);
  server.lode("mine rules e.csv --items i.csv --max-size 2");
  await page.goto(`${server.url}/jobs/1?filter=x+y`);
  await expect(picture(page).getByRole("heading")).toContainText("confidence 0.3333");
  await expect(picture(page).getByRole("table")).toContainText("1.00");
  await expect(picture(page)).toContainText(/Vertices with.tend to lie near..*scores add 2/);
});

test("a dropped matrix becomes items, at a cut that the user sees", async ({ page, server }) => {
  const values = (v) =>
    range(10).map((c) => (c === v >> 2 ? 3 : (((v * 7 + c * 3) % 11) - 5) / 10));
  const matrix = server.write("cells.csv", [
    ["gene", ...range(10).map((c) => `c${c}`)].join(","),
    ...range(40).map((v) => [`g${v}`, ...values(v)].join(",")),
  ]);
  const pairs = server.write(
    "pairs.csv",
    range(39).map((v) => `g${v},g${v + 1}`),
  );
  await page.goto(server.url);
  await page.locator("input[type=file]").setInputFiles([matrix, pairs]);
  const [above, below] = [page.getByLabel("Item if at least"), page.getByLabel("Item if at most")];
  await expect(above).toHaveValue("3");
  await above.fill("");
  await below.fill("");
  await button(page, "Import").click();
  await expect(above).toBeFocused();
  await above.fill("2");
  await expect(page.getByRole("region", { name: "Cut" })).toContainText("about 10% of values");
  await button(page, "Import").click();
  await backToDataset(page, "pairs");
  await page.getByRole("link", { name: "Choose a job" }).click();
  await page.getByRole("radio", { name: "connected vertices" }).check();
  await page.getByText("Focus", { exact: true }).click();
  await page.getByLabel("With vertices").fill("g4\ng5");
  await button(page, "Start mining").click();
  await expect(rows(page)).toHaveText([/c1/]);
  await expect(status(page)).toContainText("--with-vertex g4 --with-vertex g5");
});
