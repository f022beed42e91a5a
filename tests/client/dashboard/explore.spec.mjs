import { expect } from "@playwright/test";

import { button, example, link, picture, rows, status, test, upload } from "./fixtures.mjs";

const reason = (page) => page.getByRole("region", { name: "Why this job" });
const questions = (page) => page.getByRole("region", { name: "Other questions" });

test("dropped files open on their findings, with the reason and other questions", async ({
  page,
  server,
}) => {
  await page.goto(server.url);
  await expect(page.getByText("Drop your files here")).toBeVisible();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a,b\nb,c\nc,c\n"], "links.csv"));
    dataTransfer.items.add(new File(["a,x\nb,x\nc,y\nnobody,y\n"], "items.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await button(page, "Import").click();
  await expect(rows(page)).toHaveText([/x/]);
  await expect(picture(page).getByRole("application")).toBeVisible();
  await page.reload();
  await expect(reason(page)).toContainText("ranked by surprise");
  await expect(reason(page)).toContainText("joining a vertex to itself");
  await expect(reason(page)).toContainText("nobody");

  await questions(page).getByRole("link").first().click();
  await button(page, "Start mining").click();
  await expect(status(page)).toContainText("Done");
  await expect(reason(page)).toBeHidden();

  // Only an import explores unasked.
  await link(page, "links").click();
  await button(page, "Explore").click();
  await expect(reason(page)).toBeVisible();
  await expect(page).toHaveURL(/jobs\/3\b/);
});

test("molecules are explored by an outcome", async ({ page, server }) => {
  await upload(page, server, [example("assay.csv")]);
  await expect(status(page)).toContainText("Done");
  await link(page, "mine").click();
  await page.getByLabel("Property", { exact: true }).selectOption("toxic");
  await page.getByLabel("Value", { exact: true }).selectOption("no");
  await button(page, "Find them").click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("toxic=no");
  await expect(picture(page)).toContainText("once adjusted");
});

test("another outcome is explored at a click", async ({ page, server }) => {
  const lines = Array.from({ length: 40 }, (_, n) => {
    const [amine, acid] = [n % 2, (n >> 1) % 2];
    return `${amine ? "N" : "C"}${"C".repeat(1 + (n >> 2))}${acid ? "C(=O)O" : ""},${amine},${acid}`;
  });
  await upload(page, server, [server.write("two.csv", ["smiles,basic,acidic", ...lines])]);
  const title = page.getByRole("heading", { level: 1 });
  await expect(status(page)).toContainText("Done");
  const other = (await title.textContent()).includes("basic") ? "acidic" : "basic";
  await questions(page).getByRole("button", { name: other }).click();
  await expect(title).toContainText(other);
  await expect(picture(page)).toContainText("100%");
});
