/** Runs tests in each browser in turn, and tells the reporters. */
import { setMaxListeners } from "node:events";
import { type Expectations, loadExpectations } from "../metadata/index.js";
import { strictly } from "../../core/checks/strict.js";
import { isUnexpected, type RunInfo, type TestResult, type WptReport } from "../../core/results/results.js";
import { Crews, type KeptWorkers } from "./crews.js";
import type { TestFile } from "./discover.js";
import { type Flake, Ledger } from "./ledger.js";
import { planRun, type RunOptions, type RunPlan } from "./options.js";
import { pageContext } from "./page-context.js";
import { describeRun, revisionOf } from "./run-info.js";
import type { Worker } from "./worker.js";

export interface RunSummary {
  /** One for each browser. */
  reports: WptReport[];
  /** How many results differ from the expected ones, counted by file. */
  unexpected: number;
  /** The tests whose results differed between repeats. */
  flakes: Flake[];
  interrupted: boolean;
}

const API_SUBTEST = /^(atspi|axapi|ia2|uia): /;

/** Runs a test unless it is to be skipped, and marks what is unexpected in its result. */
async function judgeTest(
  run: () => Promise<TestResult>,
  test: TestFile,
  runInfo: RunInfo,
  { notApplicable, strict }: RunPlan,
  expectations: Expectations,
): Promise<TestResult> {
  const skip = test.skip ?? expectations.disabled(test.id, runInfo);
  if (skip !== undefined) return { test: test.id, status: "SKIP", message: skip, duration: 0, subtests: [] };
  const seen = await run();
  const judged = strict ? { ...seen, subtests: seen.subtests.map(strictly) } : seen;
  const result = expectations.annotate(judged, runInfo);
  if (notApplicable !== "omit") return result;
  const subtests = result.subtests.filter(
    ({ name, status, expected }) =>
      status !== "PRECONDITION_FAILED" || expected !== undefined || !API_SUBTEST.test(name),
  );
  return { ...result, subtests };
}

async function runInBrowser(
  browser: string,
  plan: RunPlan,
  stop: AbortController,
  summary: RunSummary,
  crews: Crews,
): Promise<void> {
  const { tests, repeat, reporters = [] } = plan;
  const { signal } = stop;
  const total = tests.length * repeat;
  const ledger = new Ledger(browser);
  const start = Date.now();
  let runInfo: RunInfo | undefined;
  let next = 0;

  const expectations = loadExpectations(plan.metadata);
  const revision = revisionOf(plan.root);
  const context = pageContext({ ...plan, signal });

  async function work(worker: Worker): Promise<void> {
    const { version } = (await worker.station()).browser;
    const info = (runInfo ??= {
      ...describeRun(browser, version, await revision),
      ...(plan.strict && { aam_strict: true }),
      ...plan.runInfo,
    });
    for (let test; next < total && !signal.aborted && (test = tests[next++ % tests.length]);) {
      const current = test;
      const result = await judgeTest(() => worker.run(current, context), current, info, plan, expectations);
      if (signal.aborted) return;
      ledger.add(result);
      for (const reporter of reporters) reporter.onResult?.(result, info);
    }
    crews.startAfter(browser);
  }

  await Promise.all(
    crews.of(browser).map((worker) =>
      work(worker)
        .catch((error) => stop.abort(error))
        .finally(() => crews.dismiss(worker))
        .catch((error) => stop.abort(error)),
    ),
  );
  if (!runInfo) return;
  const { results, flakes } = ledger;
  const run_info = signal.aborted ? { ...runInfo, aam_interrupted: true } : runInfo;
  const { thisChunk = 1, totalChunks = 1 } = plan;
  const chunk = totalChunks > 1 && { aam_chunk: { this: thisChunk, total: totalChunks } };
  summary.reports.push({ run_info, time_start: start, time_end: Date.now(), ...chunk, results });
  summary.unexpected += results.filter(isUnexpected).length;
  summary.flakes.push(...flakes);
}

const INTERRUPTED = Symbol("interrupted");

/** Rejects where the run could not be made or reported. Results so far still go to the reporters. */
export async function runTests(options: RunOptions = {}): Promise<RunSummary> {
  return runPlanned(planRun(options));
}

export async function runPlanned(plan: RunPlan, kept?: KeptWorkers): Promise<RunSummary> {
  const { browsers, tests, repeat, reporters = [], signal } = plan;
  const summary: RunSummary = { reports: [], unexpected: 0, flakes: [], interrupted: false };
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const interrupt = (): void => stop.abort(INTERRUPTED);
  signal?.addEventListener("abort", interrupt);
  if (signal?.aborted) interrupt();

  for (const reporter of reporters) reporter.onStart?.(browsers.length * tests.length * repeat);
  const crews = new Crews({ ...plan, signal: stop.signal }, kept);
  try {
    for (const browser of browsers)
      if (!stop.signal.aborted) await runInBrowser(browser, plan, stop, summary, crews);
  } finally {
    await crews.dismissAll().catch((error) => stop.abort(error));
  }
  signal?.removeEventListener("abort", interrupt);
  summary.interrupted = stop.signal.reason === INTERRUPTED;

  // One reporter's failure must not lose another's report.
  const errors: unknown[] = stop.signal.aborted && !summary.interrupted ? [stop.signal.reason] : [];
  for (const reporter of summary.reports.length > 0 ? reporters : []) {
    try {
      await reporter.onEnd?.(summary.reports);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  return summary;
}
