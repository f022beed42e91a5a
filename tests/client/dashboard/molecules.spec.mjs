import { writeFileSync } from "node:fs";

import { expect } from "@playwright/test";

import { button, picture, rows, saved, status, test } from "./fixtures.mjs";

const MOLECULES = [
  "Oc1ccccc1 phenol",
  "Cc1ccc(O)cc1 cresol",
  "CC(=O)O acetic",
  "CCC(=O)O propanoic",
];

test("fragments are drawn as formulas, and filtered by SMILES", async ({ page, server }, info) => {
  writeFileSync(info.outputPath("few.smi"), MOLECULES.join("\n"));
  server.lode(`import few ${info.outputPath("few.smi")}`);
  await page.goto(`${server.url}/datasets/few/mine`);
  await expect(page.locator("#field-whole_rings")).toBeChecked();
  await button(page, "Start mining").click();
  await expect(status(page)).toContainText("Done");
  await expect(rows(page)).toHaveCount(2);

  await page.getByPlaceholder("Filter by SMILES").fill("C1=CC=CC=C1");
  await expect(rows(page)).toHaveCount(1);
  await expect(rows(page)).toContainText("c1");
  const molecule = picture(page).getByRole("img", { name: "In molecule phenol" });
  await expect(molecule).toHaveJSProperty("naturalWidth", 360);
  expect(String(await saved(page, "Save as SVG"))).toMatch(/^<svg.*bond-6/s);
  expect((await saved(page, "Save as PNG")).toString("latin1", 1, 4)).toBe("PNG");
});
