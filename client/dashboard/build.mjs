// Writes the dashboard's four files: node client/dashboard/build.mjs OUTDIR

import { dirname, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

const [outdir] = process.argv.slice(2);
if (outdir === undefined) {
  process.stderr.write("Usage: node client/dashboard/build.mjs OUTDIR\n");
  process.exit(2);
}

await build({
  absWorkingDir: dirname(fileURLToPath(import.meta.url)),
  entryPoints: [
    { in: "src/main.tsx", out: "app" },
    { in: "styles/app.css", out: "app" },
    { in: "index.html", out: "index" },
    { in: "icon.svg", out: "icon" },
  ],
  // The examples go into the script, so that an empty server can offer them.
  loader: { ".html": "copy", ".svg": "copy", ".csv": "text", ".lg": "text" },
  outdir: resolve(outdir),
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome123", "firefox120", "safari17.5"],
  logLevel: "warning",
});
