import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/**
 * Unpacks Debian 13's packages from this system's own mirror, and leaves the system's lists as they are.
 * Gives the folder, inside `scratch`, that stands for their "/".
 */
export function unpackDebian13(packages, scratch) {
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: scratch, encoding: "utf8", stdio: "pipe" });
  mkdirSync(join(scratch, "lists", "partial"), { recursive: true });
  const [mirror] = run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)")
    .split("\n")
    .filter((address) => /\/debian\/?$/.test(address));
  if (!mirror)
    throw new Error(`These tests need a Debian mirror, for ${packages.join(", ")}. Has apt-get update run?`);
  writeFileSync(join(scratch, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} trixie main\n`);
  const options = Object.entries({
    "Dir::Etc::SourceList": join(scratch, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::State::Lists": join(scratch, "lists"),
    "Dir::Cache": scratch,
    "Acquire::Languages": "none",
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  run("apt-get", ...options, "update");
  run("apt-get", ...options, "download", ...packages.map((name) => `${name}/trixie`));
  for (const file of readdirSync(scratch).filter((name) => name.endsWith(".deb")))
    run("dpkg-deb", "--extract", file, "root");
  return join(scratch, "root");
}
