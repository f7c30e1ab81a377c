// Bundles src into dist, which is committed so that building Twin needs no Node. With --check it only compares.
import { existsSync, readFileSync } from "node:fs";
import { build } from "esbuild";

const checking = process.argv.includes("--check");
const licence = `/*! Includes uPlot.\n\n${readFileSync("node_modules/uplot/LICENSE", "utf8").trim()}\n*/`;
const { outputFiles = [] } = await build({
  entryPoints: ["src/dashboard.ts", "src/report.ts", "src/twin.css", "src/index.html", "src/icon.svg"],
  loader: { ".html": "copy", ".svg": "copy" },
  banner: { js: licence, css: licence },
  bundle: true,
  minify: true,
  target: "es2022",
  outdir: "dist",
  write: !checking,
});

for (const file of outputFiles.filter(({ path, contents }) => !existsSync(path) || !readFileSync(path).equals(contents))) {
  console.error(`${file.path} is out of date. Run 'npm run build' and commit it.`);
  process.exitCode = 1;
}
