import { tmpdir } from "node:os";
import { join } from "node:path";

// Several checkouts may be tested at once. The workers inherit this.
process.env.LODE_TEST_OUTPUT ??= join(tmpdir(), `lode-dashboard-tests-${process.pid}`);
export const FIREFOX_DOWNLOADS = join(process.env.LODE_TEST_OUTPUT, "downloads");

export default {
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  outputDir: process.env.LODE_TEST_OUTPUT,
  use: {
    viewport: { width: 1360, height: 860 },
    actionTimeout: 30_000,
  },
  projects: [
    {
      name: "chromium",
      use: {
        launchOptions: {
          executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
          args: ["--disable-gpu", "--no-proxy-server"],
        },
      },
    },
    // This channel drives an ordinary Firefox, through WebDriver BiDi.
    {
      name: "firefox",
      use: {
        browserName: "firefox",
        channel: "moz-firefox",
        launchOptions: {
          executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
          firefoxUserPrefs: {
            "browser.download.folderList": 2,
            "browser.download.dir": FIREFOX_DOWNLOADS,
            "browser.download.alwaysOpenPanel": false,
            // Playwright cannot set its colour scheme, so it is always dark.
            "layout.css.prefers-color-scheme.content-override": 0,
            "network.proxy.type": 0,
          },
        },
      },
    },
  ],
};
