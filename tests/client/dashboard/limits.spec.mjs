import { truncateSync } from "node:fs";

import { expect } from "@playwright/test";

import { test, upload } from "./fixtures.mjs";

test("a file over 2 GiB is refused before it is sent", async ({ page, server }) => {
  const file = server.write("big.csv", ["a,b"]);
  truncateSync(file, 2 ** 31 + 1);
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await upload(page, server, [file]);
  await expect(page.getByRole("alert")).toContainText(
    "big.csv: the upload passes the limit of 2 GiB",
  );
  expect(asked.filter((url) => url.endsWith("/ImportDataset"))).toEqual([]);
});
