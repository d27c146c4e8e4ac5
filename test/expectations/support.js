import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const FIREFOX = {
  product: "firefox",
  browser_version: "153.1.0",
  os: "linux",
  os_version: "6.1",
  revision: "",
};
export const CHROMIUM = { ...FIREFOX, product: "chromium", browser_version: "156.0.1" };

export const TEST = "/suite/a.html";
export const INI = "suite/a.html.ini";
export const UNCHECKED = {
  status: "PRECONDITION_FAILED",
  message: "The mapping says nothing checkable for atspi.",
};
export const ELSEWHERE = { status: "PRECONDITION_FAILED", message: "uia is not on this platform." };

/** `subtests` gives each name a status, or a status and a message. */
export function resultOf(subtests, status = "OK", test = TEST) {
  const outcomeOf = (given) => (typeof given === "string" ? { status: given, message: null } : given);
  return {
    test,
    status,
    message: null,
    duration: 20,
    subtests: Object.entries(subtests).map(([name, given]) => ({ name, ...outcomeOf(given) })),
  };
}

export const reportOf = (runInfo, ...results) => ({ run_info: runInfo, time_start: 0, time_end: 1, results });

/** Call it in a `describe`. Gives a function that makes a temporary folder with some files. */
export function useFolders() {
  const made = [];
  after(() => made.forEach((folder) => rmSync(folder, { recursive: true })));
  return (files = {}) => {
    const folder = mkdtempSync(join(tmpdir(), "aam-metadata-"));
    made.push(folder);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}

export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}
