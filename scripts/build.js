// Builds dist/. With --types it also writes the declarations, which takes far longer.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const filesUnder = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
const isSource = (file) => file.endsWith(".ts") && !file.endsWith(".d.ts");
// A folder named "page" holds code for a browser, entered through its main.ts.
const isPageCode = (file) => file.split(sep).includes("page");

function copy(from, to) {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to);
}

const harness = filesUnder("harness");
const output = { outbase: ".", outdir: "dist", logLevel: "warning" };
mkdirSync("dist/harness/cli/commands", { recursive: true });
await Promise.all([
  build({
    ...output,
    entryPoints: harness.filter((file) => isSource(file) && !isPageCode(file)),
    platform: "node",
    format: "esm",
    target: "node20",
  }),
  build({
    ...output,
    entryPoints: [
      ...filesUnder("resources").filter((file) => isSource(file) && basename(dirname(file)) !== "lib"),
      ...harness.filter((file) => isPageCode(file) && basename(file) === "main.ts"),
    ],
    bundle: true,
    format: "iife",
    target: "es2022",
  }),
]);

for (const asset of harness.filter((file) => /\.(css|html|py|svg)$/.test(file)))
  copy(asset, join("dist", asset));

const wptRunner = dirname(require.resolve("wpt-runner/package.json"));
// The package holds WPT's file without WPT's licence, which has the terms of ours.
const wptLicence = readFileSync("LICENSE", "utf8").replace(
  /^Copyright .*/m,
  "Copyright (c) web-platform-tests contributors",
);
copy(join(wptRunner, "testharness/testharness.js"), "dist/resources/testharness.js");
writeFileSync("dist/resources/testharness.js.LICENSE", wptLicence);
chmodSync("dist/harness/cli/main.js", 0o755);

if (process.argv.includes("--types")) {
  const tsc = require.resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", ".", "--emitDeclarationOnly", "--noCheck"], {
    stdio: "inherit",
  });
}
