import { expect } from "@playwright/test";

import { backToDataset, button, example, rows, saved, test, upload } from "./fixtures.mjs";

test("a bad file is named with its line, and can be replaced", async ({ page, server }) => {
  await upload(page, server, [server.write("bad.lg", ["t # 0", "v 0 C", "e 0 9 1"])]);
  await expect(page.getByRole("alert")).toContainText("bad.lg, line 3");
  await button(page, "Remove bad.lg").click();
  await page.locator("input[type=file]").setInputFiles(example("acids.lg"));
  await button(page, "Import").click();
  await backToDataset(page, "acids");
  await button(page, "Delete").click();
  await button(page, "Delete for good").click();
  await expect(page.getByText("Find what recurs")).toBeVisible();
});

test("names are never markup", async ({ page, server }) => {
  const name = (number) => `<img src=x onerror=alert(${number})>`;
  await upload(page, server, [
    server.write(`${name(0)} edges.csv`, [`${name(1)},${name(2)}`]),
    server.write("items.csv", [`${name(1)},${name(3)}`, `${name(2)},${name(3)}`, `${name(4)},y`]),
  ]);
  await expect(page.getByRole("region", { name: "Why this job" })).toContainText(name(4));
  await expect(page.locator("main img")).toHaveCount(0);
  await backToDataset(page, "mine");
  await expect(page.getByRole("figure", { name: "Items" })).toContainText(name(3));
  await expect(page.locator("main img")).toHaveCount(0);
  await page.getByRole("link", { name: "Choose a job" }).click();
  await button(page, "Start mining").click();
  await expect(rows(page)).toContainText([name(1)]);
  const svg = String(await saved(page, "Save as SVG"));
  expect(svg).toContain("&lt;img");
  expect(svg).not.toContain("<img");
  await expect(page.locator("main img")).toHaveCount(0);
});

test("it asks for a token, and heeds one that is read-only", async ({ page, server }) => {
  server.lode(`import acids ${example("acids.lg")}`);
  await server.kill();
  await server.start("--token-file", server.write("tokens", ["reader read-only"]));
  await page.goto(`${server.url}/datasets/acids/mine`);
  await page.getByLabel("Token").fill("wrong");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("does not know");
  await page.getByLabel("Token").fill("reader");
  await page.keyboard.press("Enter");
  await expect(button(page, "Start mining")).toBeDisabled();
  await page.reload();
  await expect(page.getByText("Read-only", { exact: true })).toBeVisible();
});

test("the theme follows the system, until one is chosen", async ({ page, server }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(server.url);
  const dark = await background();
  await button(page, "Use the light theme").click();
  await page.reload();
  await expect(button(page, "Use the dark theme")).toBeVisible();
  expect(await background()).not.toEqual(dark);
});
