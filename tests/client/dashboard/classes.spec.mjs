import { expect } from "@playwright/test";

import { button, example, picture, rows, saved, status, test } from "./fixtures.mjs";

test("a class is picked, and its fragments are shown, plotted and matched", async ({
  page,
  server,
}) => {
  server.lode(`import assay ${example("assay.csv")}`);
  await page.goto(`${server.url}/datasets/assay`);
  await expect(page.getByRole("figure", { name: "toxic" })).toContainText("40");
  await page.getByRole("link", { name: "Choose a job" }).click();
  await page.getByLabel("Property", { exact: true }).selectOption("toxic");
  await expect(page.getByLabel("Value", { exact: true })).toHaveValue("yes");
  await expect(page.getByRole("region", { name: "Command" })).toContainText("--class toxic=yes");
  await button(page, "Start mining").click();

  await expect(status(page)).toContainText("Done");
  const shares = rows(page).first().getByRole("img", { name: "of the class" });
  await expect(shares).toHaveAccessibleName("50% of the class, 0% of the others");
  await expect(picture(page)).toContainText("The odds ratio is ∞");
  const results = server.lode("results 1 --output jsonl").trim().split("\n").map(JSON.parse);
  const points = page.getByRole("img", { name: "Odds ratio against p-value" }).locator("circle");
  await expect(points).toHaveCount(results.length);
  await points.nth(1).click();
  await expect(picture(page)).toContainText(results[1].text);
  // The two write a small number's exponent in different ways.
  const cells = (text) =>
    String(text)
      .split(/[,\n]/)
      .map((cell) => Number(cell) || cell);
  expect(cells(await saved(page, "Download as CSV"))).toEqual(
    cells(server.lode("results 1 --output csv")),
  );

  await page.goto(`${server.url}/datasets/assay/mine?kind=match`);
  await button(page, "Start mining").click();
  await expect(status(page)).toContainText("lode match --dataset assay --job 1");
  await expect(picture(page)).toContainText("nitro benzene");
  await expect(picture(page)).toContainText(results[1].text);
  expect(String(await saved(page, "Download as CSV"))).toBe(server.lode("results 2 --output csv"));
});
