// The UI Automation headers of Wine 10. Debian 12 has Wine 8, whose headers lack most patterns and constants.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { unpackDebian13 } from "../../debian-13.js";
import { CACHE } from "../rig.js";

const INSTALLED = "/usr/include/wine/wine/windows";
const FOLDER = join(CACHE, "uia-headers");

/** The compiler's flags that put these headers before MinGW's own. */
export function newerHeaders() {
  if (!existsSync(FOLDER)) {
    const scratch = `${FOLDER}.partial`;
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(join(scratch, "headers"), { recursive: true });
    const isNewEnough = readFileSync(join(INSTALLED, "uiautomationclient.h"), "utf8").includes(
      "UIA_MainLandmarkTypeId",
    );
    const source = isNewEnough ? INSTALLED : join(unpackDebian13(["libwine-dev"], scratch), INSTALLED);
    for (const file of readdirSync(source).filter((name) => /^uiautomation.*\.h$/.test(name)))
      copyFileSync(join(source, file), join(scratch, "headers", file));
    renameSync(join(scratch, "headers"), FOLDER);
    rmSync(scratch, { recursive: true });
  }
  return ["-isystem", FOLDER];
}
