import { expect } from "@playwright/test";

import { button, example, picture, rows, saved, status, test } from "./fixtures.mjs";

for (const [query, score, explanation] of [
  ["kind=iss&shuffles=19", "Surprise", "of 19 shuffles gave anything as surprising"],
  ["kind=iss-sets&rank=balance", "Balance", "or more"],
  ["kind=rules&max_size=2&rank=lift&with_item=heat", "Lift", "of 99 shuffles brought them"],
]) {
  test(`${score} is shown, explained, sorted by and saved`, async ({ page, server }) => {
    server.lode(
      `import stress ${example("stress/edges.csv")} --items ${example("stress/items.csv")}`,
    );
    await page.goto(`${server.url}/datasets/stress/mine?${query}&top=5&max_overlap=0.5`);
    await button(page, "Start mining").click();
    await expect(status(page)).toContainText("Done");
    await expect(status(page)).toContainText("--max-overlap 0.5");
    await expect(page.getByLabel("Order")).toHaveValue("best");
    await expect(picture(page)).toContainText(explanation);
    expect(String(await saved(page, "Download as CSV"))).toBe(
      server.lode("results 1 --output csv"),
    );

    const scores = async () => (await rows(page).locator(".score").allTextContents()).map(Number);
    const falling = await scores();
    await button(page, score).click();
    await expect.poll(scores).toEqual(falling.reverse());
  });
}
