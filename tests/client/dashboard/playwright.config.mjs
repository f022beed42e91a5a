import { tmpdir } from "node:os";
import { join } from "node:path";

export default {
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  outputDir: join(tmpdir(), `lode-dashboard-tests-${process.getuid()}`),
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
        launchOptions: { executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr" },
      },
    },
  ],
};
