// npm run bench -- [test] [start] [lookup] [memory] [--browser chromium,firefox]
import { parseArgs } from "node:util";
import { temporaryFolder } from "#harness/processes/owned.js";
import { firstVerdict, lookUp, memory, oneMoreTest } from "./measures.js";

const ENGINES = ["chromium", "firefox", "webkit"];
const MEASURES = {
  test: { measure: oneMoreTest, engines: ENGINES, labels: ["one more test", "a bare navigation", "ms"] },
  start: {
    measure: firstVerdict,
    engines: ["chromium"],
    labels: ["command to first verdict", "a bare launch", "ms"],
  },
  lookup: { measure: lookUp, engines: ENGINES, labels: ["finding the last id", "a walk", "ms"] },
  memory: { measure: memory, engines: ["chromium"], labels: ["runner after 5,000 tests", "after 500", "MB"] },
};

const { values, positionals } = parseArgs({
  options: { browser: { type: "string" } },
  allowPositionals: true,
});
for (const name of positionals.length > 0 ? positionals : ["test", "start", "lookup"]) {
  if (!Object.hasOwn(MEASURES, name))
    throw new Error(`The measures are ${Object.keys(MEASURES).join(", ")}, not ${name}.`);
  const {
    measure,
    engines,
    labels: [what, against, unit],
  } = MEASURES[name];
  for (const browser of values.browser?.split(",") ?? engines) {
    const folder = temporaryFolder();
    const { ours, baseline } = await measure(browser, folder.path).finally(folder.remove);
    const ratio = (ours / baseline).toPrecision(3);
    console.log(
      `${browser.padEnd(9)} ${what}: ${ours.toFixed(0)} ${unit}; ${against}: ${baseline.toFixed(0)} ${unit}; ratio ${ratio}`,
    );
  }
}
