import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { AamError } from "../../errors.js";
import { isUnexpected } from "../../reports/results.js";
import { terminalReporter } from "../../reports/terminal.js";
import { fileForProduct } from "../../reports/wptreport.js";
import type { Plan } from "../../speech/aria-at/plan.js";
import type { PlanRun } from "../../speech/aria-at/run-plan.js";
import { writeAtomically } from "../../util/files.js";
import { plural, printable } from "../../util/terminal-text.js";
import { commaList, interruption } from "../arguments.js";

interface RunFlags {
  browser: string;
  binary?: string;
  atDriver?: string;
  verdicts?: string;
  out: string;
  logWptreport?: string;
}

async function read(folder: string): Promise<Plan> {
  return (await import("../../speech/aria-at/read-plan.js")).readPlan(folder);
}

async function validate(folder: string): Promise<void> {
  const { title, format, tests, ats } = await read(folder);
  const commands = tests.flatMap((test) => Object.values(test.commands).flat());
  const counts = `${plural(tests.length, "test")} and ${plural(commands.length, "command")}`;
  console.log(
    printable(
      `${title}: a valid V${format} plan, with ${counts} for ${ats.map(({ name }) => name).join(", ")}.`,
    ),
  );
}

async function review(folder: string, { out }: { out: string }): Promise<void> {
  const { reviewPage } = await import("../../speech/aria-at/review.js");
  const file = resolve(/\.html?$/i.test(out) ? out : join(out, "review.html"));
  writeAtomically(file, reviewPage(await read(folder)));
  console.log(`Review page: ${pathToFileURL(file).href}`);
}

async function run(folder: string, flags: RunFlags): Promise<void> {
  const [plan, { runPlan }, { readVerdicts, VERDICTS_VERSION }, { writeDashboard }] = await Promise.all([
    read(folder),
    import("../../speech/aria-at/run-plan.js"),
    import("../../speech/aria-at/verdicts.js"),
    import("../../reports/dashboard/index.js"),
  ]);
  const own = join(plan.folder, "data", "verdicts.json");
  const verdicts = readVerdicts([
    ...(existsSync(own) ? [own] : []),
    ...(flags.verdicts ? [flags.verdicts] : []),
  ]);
  const [browsers, reporter, signal] = [commaList(flags.browser), terminalReporter(), interruption()];

  const runs: PlanRun[] = [];
  for (const browser of browsers) {
    if (signal.aborted) break;
    const planRun = await runPlan(plan, { ...flags, browser, verdicts, reporter, signal });
    const json = `${JSON.stringify(planRun.report)}\n`;
    writeAtomically(fileForProduct(join(flags.out, "wptreport.json"), browser), json);
    if (flags.logWptreport)
      writeAtomically(
        browsers.length > 1 ? fileForProduct(flags.logWptreport, browser) : flags.logWptreport,
        json,
      );
    runs.push(planRun);
  }

  const reports = runs.map(({ report }) => report);
  await reporter.onEnd?.(reports);
  const toReview = runs.flatMap((planRun) => planRun.toReview);
  const reviewFile = join(flags.out, "needs-review.json");
  writeAtomically(
    reviewFile,
    `${JSON.stringify({ version: VERDICTS_VERSION, verdicts: toReview }, null, 2)}\n`,
  );
  console.log(`Needs review: ${plural(toReview.length, "verdict")}, listed in ${reviewFile}`);
  console.log(`Dashboard: ${pathToFileURL(await writeDashboard(reports, flags.out)).href}`);
  if (signal.aborted) throw new AamError("Interrupted. The reports hold the tests that had finished.");
  process.exitCode = reports.some(({ results }) => results.some(isUnexpected)) ? 1 : 0;
}

export function register(program: Command): void {
  const example = (line: string): string => `\nExample:\n  aam aria-at ${line}`;
  const plans = program
    .command("aria-at")
    .description("read, review and run ARIA-AT test plans")
    .addHelpText("after", example("run tests/apg/checkbox"));
  const onPlan = (name: string, description: string, flags = ""): Command =>
    plans
      .command(name)
      .description(description)
      .argument("<plan-dir>", "the plan's folder, which holds data/")
      .addHelpText("after", example(`${name} tests/apg/checkbox${flags}`));

  onPlan("validate", "check a plan, and name each fault by file, row and column").action(validate);
  onPlan("review", "write a plan's review page", " --out checkbox.html")
    .option("--out <path>", "an .html file, or a folder for review.html", "aam-results")
    .action(review);
  onPlan("run", "press each command of a plan and judge the speech", " --browser chromium,firefox")
    .option("--browser <names>", "the browsers, with commas", "chromium")
    .option("--binary <path>", "the browser's program, where it is not on PATH")
    .option(
      "--at-driver <url>",
      "another AT Driver server, whose screen reader is on this desktop (default: our own Orca)",
    )
    .option("--verdicts <file>", "phrase rules and recorded verdicts, beside the plan's data/verdicts.json")
    .option("--out <dir>", "where the dashboard, the wptreports and needs-review.json go", "aam-results")
    .option("--log-wptreport <file>", "also write the wptreport here")
    .action(run);
}
