// Each measure sets our time beside a baseline from the same run, so that the ratio holds on any machine.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { launchBrowser } from "#harness/browsers/products.js";
import { startDesktop } from "#harness/desktop/desktop.js";
import { openPage } from "#harness/inspect/open-page.js";
import { CLI_PATH, PACKAGE_ROOT } from "#harness/paths.js";
import { Accessible } from "#harness/platforms/atspi/accessible.js";
import { Connection } from "#harness/platforms/atspi/connection.js";
import { findById, findByWalking } from "#harness/platforms/atspi/lookup.js";
import { announced } from "#harness/processes/owned.js";
import { planRun } from "#harness/runner/options.js";
import { pageContext } from "#harness/runner/run.js";
import { Site } from "#harness/runner/site.js";
import { Worker } from "#harness/runner/worker.js";

const TEST = "core-aam/role/blockquote.html";
const TEST_SOURCE = readFileSync(join(PACKAGE_ROOT, TEST), "utf8");
const ROUNDS = 5;
const PAGES_PER_ROUND = 20;

const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

async function timed(work, times = 1) {
  const start = performance.now();
  for (let count = 0; count < times; count++) await work(count);
  return (performance.now() - start) / times;
}

/** The median of each, over rounds in which they take turns. */
async function sideBySide(baseline, ours) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await baseline(), await ours()]);
  return { baseline: median(rounds.map(([time]) => time)), ours: median(rounds.map(([, time]) => time)) };
}

/** One more one-node test, beside a navigation to the same markup with no script, in the same browser. */
export async function oneMoreTest(browser, folder) {
  for (let at = 0; at < (ROUNDS + 1) * PAGES_PER_ROUND; at++)
    writeFileSync(join(folder, `${at}.html`), TEST_SOURCE);
  writeFileSync(join(folder, "bare.html"), TEST_SOURCE.replace(/<script.*?<\/script>/gs, ""));
  const plan = planRun({ root: folder, browsers: [browser] });
  const context = pageContext(plan);
  const worker = new Worker({ ...plan, browser });
  const site = await Site.open({ content: context.content, secret: "", usedPorts: new Set() });

  const navigate = async (count) =>
    (await worker.station()).browser.navigate(`${site.origin}/bare.html?${count}`);
  const test = async () => {
    const result = await worker.run(plan.tests.pop(), context);
    if (result.subtests[0]?.status !== "PASS")
      throw new Error(`The test did not pass: ${JSON.stringify(result)}`);
  };
  try {
    await timed(test, PAGES_PER_ROUND);
    return await sideBySide(
      () => timed(navigate, PAGES_PER_ROUND),
      () => timed(test, PAGES_PER_ROUND),
    );
  } finally {
    site.close();
    await worker.close();
  }
}

function startRun(args, folder) {
  return spawn(process.execPath, [CLI_PATH, "run", ...args, "--out", join(folder, "out")], {
    stdio: ["ignore", "pipe", "inherit"],
  });
}

/** From the command to its first verdict, beside a launch on a desktop that is already there. */
export function firstVerdict(browser, folder) {
  const launch = async () => {
    const desktop = await startDesktop();
    return timed(() => launchBrowser(browser, desktop)).finally(() => desktop.close());
  };
  const command = async () => {
    const child = startRun([TEST, "--browser", browser], folder);
    const ended = once(child, "close");
    const time = await timed(() => Promise.race([announced(child.stdout, /^(PASS)/), ended]));
    if ((await ended)[0] !== 0) throw new Error("The test did not pass.");
    return time;
  };
  return sideBySide(launch, command);
}

/** Finding the last id among 10,000 elements, beside a walk of the tree. */
export async function lookUp(browser, folder) {
  const file = join(folder, "large.html");
  writeFileSync(
    file,
    Array.from({ length: 5000 }, (_, at) => `<p>Item <a id="link-${at + 1}" href="#">link</a></p>`).join(
      "\n",
    ),
  );
  const page = await openPage(file, { browser });
  const connection = await Connection.open(page.station.desktop.env.AT_SPI_BUS_ADDRESS);
  try {
    const { ref } = await page.client.platform("atspi").document();
    const document = new Accessible(connection, /^([^/]+)(.*)$/.exec(ref).slice(1));
    const time = (find) =>
      timed(async () => {
        if ((await find(document, "link-5000")).length !== 1) throw new Error("The last link was not found.");
      });
    return {
      baseline: await time(findByWalking),
      ours: median([await time(findById), await time(findById), await time(findById)]),
    };
  } finally {
    connection.close();
    await page.close();
  }
}

/** The runner's resident megabytes after 5,000 tests, beside those after 500. */
export async function memory(browser, folder) {
  for (let at = 0; at < 5000; at++) writeFileSync(join(folder, `${at}.html`), TEST_SOURCE);
  const child = startRun(["--root", folder, "--browser", browser], folder);
  const resident = () =>
    Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024;
  const samples = [];
  for await (const line of createInterface({ input: child.stdout }))
    if (line.startsWith("PASS")) samples.push(resident());
  if (samples.length !== 5000) throw new Error(`Only ${samples.length} tests passed.`);
  return { baseline: samples[499], ours: samples[4999] };
}
