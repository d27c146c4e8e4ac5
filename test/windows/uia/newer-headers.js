// The UI Automation headers of Wine 10. Debian 12 has Wine 8, whose headers lack most patterns and constants.
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { CACHE } from "../rig.js";

const INSTALLED = "/usr/include/wine/wine/windows";
const FOLDER = join(CACHE, "uia-headers");
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** Unpacks Debian 13's package, from this system's own mirror, and leaves the system's lists as they are. */
function download(scratch) {
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: scratch, encoding: "utf8", stdio: "pipe" });
  const [mirror] = run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)")
    .split("\n")
    .filter((address) => /\/debian\/?$/.test(address));
  if (!mirror) throw new Error("The UIA tests need Debian, or the libwine-dev of Wine 10 or later.");
  mkdirSync(join(scratch, "lists", "partial"), { recursive: true });
  writeFileSync(join(scratch, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} trixie main\n`);
  const options = Object.entries({
    "Dir::Etc::SourceList": join(scratch, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::State::Lists": join(scratch, "lists"),
    "Dir::Cache": scratch,
    "Acquire::Languages": "none",
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  run("apt-get", ...options, "update");
  run("apt-get", ...options, "download", "libwine-dev/trixie");
  run(
    "dpkg-deb",
    "--extract",
    readdirSync(scratch).find((file) => file.endsWith(".deb")),
    "package",
  );
  return join(scratch, "package", INSTALLED);
}

/** The compiler's flags that put these headers before MinGW's own. */
export function newerHeaders() {
  if (!existsSync(FOLDER)) {
    const scratch = `${FOLDER}.partial`;
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(join(scratch, "headers"), { recursive: true });
    const isNewEnough = readFileSync(join(INSTALLED, "uiautomationclient.h"), "utf8").includes(
      "UIA_MainLandmarkTypeId",
    );
    const source = isNewEnough ? INSTALLED : download(scratch);
    for (const file of readdirSync(source).filter((name) => /^uiautomation.*\.h$/.test(name)))
      copyFileSync(join(source, file), join(scratch, "headers", file));
    renameSync(join(scratch, "headers"), FOLDER);
    rmSync(scratch, { recursive: true });
  }
  return ["-isystem", FOLDER];
}
