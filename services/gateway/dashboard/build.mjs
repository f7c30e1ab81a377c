// Bundles src into dist, which is committed so that building Twin needs no Node. With --check it only compares.
import { existsSync, readFileSync } from "node:fs";
import { build } from "esbuild";

const checking = process.argv.includes("--check");
const licence = `/*! Includes uPlot.\n\n${readFileSync("node_modules/uplot/LICENSE", "utf8").trim()}\n*/`;

// A report is a file of its own, so its script and the styles are embedded in libs/reports.
const bundles = [
  { outdir: "dist", entryPoints: ["src/dashboard.ts", "src/index.html", "src/icon.svg"] },
  { outdir: "../../../libs/reports/dist", entryPoints: ["src/report.ts", "src/twin.css"] },
];

for (const bundle of bundles) {
  const { outputFiles = [] } = await build({
    ...bundle,
    loader: { ".html": "copy", ".svg": "copy" },
    banner: { js: licence, css: licence },
    bundle: true,
    minify: true,
    target: "es2022",
    write: !checking,
  });

  for (const { path, contents } of outputFiles) {
    if (!existsSync(path) || !readFileSync(path).equals(contents)) {
      console.error(`${path} is out of date. Run 'npm run build' and commit it.`);
      process.exitCode = 1;
    }
  }
}
