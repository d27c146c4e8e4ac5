// Makes a clone ready to run: system packages of the groups given as arguments, npm packages, and a build.
// Only `npm start` and the test scripts call it, so installing this package never touches the system.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ensureSystemPackages } from "./system-packages.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function ensureNpmPackages() {
  if (modified("node_modules/.package-lock.json") >= modified("package-lock.json")) return;
  const command = "npm ci --include=dev --ignore-scripts";
  console.log(`$ ${command}`);
  // On Windows, npm is a batch file, which needs a shell.
  if (spawnSync(command, { shell: true, stdio: "inherit" }).status !== 0)
    throw new Error(`${command} failed.`);
}

try {
  ensureSystemPackages(process.argv.slice(2));
  ensureNpmPackages();
  await import("./build.js");
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
