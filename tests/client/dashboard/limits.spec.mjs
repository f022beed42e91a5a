import { truncateSync } from "node:fs";

import { expect } from "@playwright/test";

import { test, upload } from "./fixtures.mjs";

test("a file beyond the memory budget is refused for that", async ({ page, server }) => {
  await server.kill();
  await server.start("--memory", "50MB");
  const file = server.write("big.csv", ["a,b"]);
  truncateSync(file, process.env.LODE_SLOW_TESTS ? 2 ** 32 + 1 : 2 ** 27);
  await upload(page, server, [file]);
  await expect(page.getByRole("alert")).toContainText("more memory than the server's budget", {
    timeout: 30_000,
  });
});
