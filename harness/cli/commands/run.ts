import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Command, Option } from "commander";
import { AamError } from "../../errors.js";
import { junitReporter } from "../../reports/junit.js";
import type { Reporter } from "../../reports/reporter.js";
import { terminalReporter } from "../../reports/terminal.js";
import { fileForProduct, wptReporter } from "../../reports/wptreport.js";
import type { RunOptions } from "../../runner/options.js";
import { indent, printable } from "../../util/terminal-text.js";
import {
  addBrowserOptions,
  type BrowserFlags,
  commaList,
  interruption,
  positiveNumber,
  wholeNumber,
} from "../arguments.js";

type Flags = BrowserFlags &
  Pick<
    RunOptions,
    | "root"
    | "metadata"
    | "jobs"
    | "repeat"
    | "timeoutMultiplier"
    | "totalChunks"
    | "thisChunk"
    | "notApplicable"
  > & {
    out: string;
    spec?: string;
    logWptreport?: string;
    logJunit?: string;
    enableAccessibilityApi: boolean;
  };

function reportersFor({ out, logWptreport, logJunit }: Flags, browsers: string[]): Reporter[] {
  const reporters = [
    terminalReporter(),
    wptReporter((product) => fileForProduct(join(out, "wptreport.json"), product)),
  ];
  if (logWptreport) {
    reporters.push(
      wptReporter((product) => (browsers.length > 1 ? fileForProduct(logWptreport, product) : logWptreport)),
    );
  }
  if (logJunit) reporters.push(junitReporter(logJunit));
  reporters.push({
    async onEnd(reports) {
      const { writeDashboard } = await import("../../reports/dashboard/index.js");
      console.log(`Dashboard: ${pathToFileURL(await writeDashboard(reports, out)).href}`);
    },
  });
  return reporters;
}

async function tablesFrom(checkout: string, root?: string): Promise<RunOptions["tables"]> {
  const { extract, warningsOf } = await import("../../spec/extract.js");
  const extraction = extract(checkout, root);
  for (const warning of warningsOf(extraction)) console.error(warning);
  return extraction.suites.map(({ table }) => table);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { runTests } = await import("../../index.js");
  const browsers = commaList(flags.browser);
  const apis = flags.enableAccessibilityApi ? flags.api?.split(",") : [];
  const reporters = reportersFor(flags, browsers);
  const { unexpected, flakes, interrupted } = await runTests({
    ...flags,
    paths,
    tables: flags.spec === undefined ? undefined : await tablesFrom(flags.spec, flags.root),
    browsers,
    apis,
    reporters,
    signal: interruption(),
  });

  for (const { test, browser, differences } of flakes) {
    console.log(printable(`FLAKY ${test.slice(1)}   ${browser}\n${indent(differences.join("\n"))}`));
  }
  if (interrupted) throw new AamError("Interrupted. The reports hold the tests that had finished.");
  if (flakes.length === 0 && (flags.repeat ?? 1) > 1)
    console.log(`No result differed in ${flags.repeat} runs.`);
  process.exitCode = unexpected > 0 || flakes.length > 0 ? 1 : 0;
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("run tests in real browsers and print the verdicts")
    .argument("[paths...]", "tests, or folders of tests, from the root (default: all)")
    .option("--root <dir>", "the folder of the tests (default: the bundled suites)")
    .option("--spec <dir>", "take the expectations from this checkout of w3c/aria");
  addBrowserOptions(command, "chromium, chrome, edge, firefox, webkit or safari; several with commas")
    .option("--jobs <n>", "run this many isolated workers at once", wholeNumber)
    .option("--repeat <n>", "run each test this many times, and name those whose results differ", wholeNumber)
    .option("--total-chunks <n>", "split the tests into this many chunks", wholeNumber)
    .option("--this-chunk <n>", "run only this chunk, counted from 1", wholeNumber)
    .option("--timeout-multiplier <x>", "scale every test's time limit", positiveNumber)
    .option("--metadata <dir>", "the folder of expected results (default: metadata in the root)")
    .option("--out <dir>", "where the dashboard and each browser's wptreport go", "aam-results")
    .option(
      "--log-wptreport <file>",
      "also write the wptreport here; with several browsers, each adds its name",
    )
    .option("--log-junit <file>", "write JUnit XML")
    .addOption(
      new Option("--not-applicable <what>", "what to do with subtests of other APIs")
        .choices(["report", "omit"])
        .default("report"),
    )
    .option("--enable-accessibility-api", "read the platform's accessibility APIs", true)
    .option("--no-enable-accessibility-api", "run the pages without reading them")
    .addHelpText("after", "\nExample:\n  aam run core-aam/role --browser chromium,firefox --jobs 2")
    .action(run);
}
