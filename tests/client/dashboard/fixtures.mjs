// Each test has a real server of its own, and fails if the page throws or breaks its policy.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

import { test as base, expect } from "@playwright/test";

import { FIREFOX_DOWNLOADS } from "./playwright.config.mjs";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const BIN = process.env.LODE_BIN ?? join(ROOT, "build", "bin");

export const example = (name) => resolve(ROOT, "examples", name);

class Server {
  folder = mkdtempSync(join(tmpdir(), "lode-test-"));
  http = "127.0.0.1:0";

  /** After a restart, the dashboard is where it was. */
  async start(...flags) {
    const words = ["--data-dir", "data", "--listen", "127.0.0.1:0", "--http", this.http, ...flags];
    this.process = spawn(join(BIN, "lode-server"), words, {
      cwd: this.folder,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const lines = createInterface(this.process.stdout)[Symbol.asyncIterator]();
    this.address = (await lines.next()).value.split(" ").at(-1);
    this.url = (await lines.next()).value.split(" ").at(-1);
    this.http = new URL(this.url).host;
  }

  async kill() {
    if (this.process.kill("SIGKILL")) await once(this.process, "exit");
  }

  lode(words) {
    return execFileSync(join(BIN, "lode"), words.split(" "), {
      cwd: this.folder,
      env: { LODE_SERVER: this.address },
      encoding: "utf8",
      stdio: "pipe",
    });
  }

  write(name, lines) {
    writeFileSync(join(this.folder, name), lines.join("\n") + "\n");
    return join(this.folder, name);
  }

  /** Imports "clique", in which each set of two or more vertices, except that of all, is an ISS. */
  importClique(size) {
    const all = Array.from({ length: size }, (_, vertex) => vertex);
    const pairs = (line) => all.flatMap((u) => all.flatMap((v) => (u === v ? [] : line(u, v))));
    this.write(
      "edges.csv",
      pairs((u, v) => `v${u},v${v}`),
    );
    this.write(
      "items.csv",
      pairs((u, v) => `v${u},i${v}`),
    );
    this.lode("import clique edges.csv --items items.csv");
  }
}

export const test = base.extend({
  server: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("console", (line) => /Policy|Trusted/.test(line.text()) && faults.push(line.text()));
    const server = new Server();
    page.on("request", (request) => {
      if (new URL(request.url()).origin !== server.url) faults.push(request.url());
    });
    await server.start();
    await use(server);
    await server.kill();
    rmSync(server.folder, { recursive: true });
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole("button", { name });
export const rows = (page) => page.locator(".scroller [role=row][aria-busy=false]");
export const picture = (page) => page.getByRole("region", { name: "Picture" });
export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const status = (page) => page.getByRole("region", { name: "Status" });

export async function upload(page, server, paths) {
  await page.goto(server.url);
  await page.locator("input[type=file]").setInputFiles(paths);
  await page.getByLabel("Name", { exact: true }).fill("mine");
  await button(page, "Import").click();
}

/** From the findings that follow an import. */
export async function backToDataset(page, name) {
  await expect(status(page)).toContainText("Done");
  await link(page, name).click();
}

/** Playwright does not hear of these. A file is empty until its ".part" takes its place. */
async function savedByFirefox(page, name) {
  rmSync(FIREFOX_DOWNLOADS, { recursive: true, force: true });
  mkdirSync(FIREFOX_DOWNLOADS, { recursive: true });
  await button(page, name).click();
  const whole = () =>
    readdirSync(FIREFOX_DOWNLOADS)
      .map((file) => join(FIREFOX_DOWNLOADS, file))
      .find((file) => !file.endsWith(".part") && statSync(file, { throwIfNoEntry: false })?.size);
  await expect.poll(whole, { intervals: [50] }).toBeDefined();
  return readFileSync(whole());
}

/** The bytes that a button saves. */
export async function saved(page, name) {
  if (test.info().project.name === "firefox") return savedByFirefox(page, name);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}
