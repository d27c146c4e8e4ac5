/** /resources/testharnessreport.js: carries testharness.js's results to `aam run`. */
import { messageOf } from "../harness/core/errors.js";
import type { SubtestResult, SubtestStatus, TestStatus } from "../harness/core/results/results.js";
import type { PageSettings, RunnerRequests } from "../harness/core/contract/runner.js";
import { askRunner, connect, isOnlyLookedAt } from "./lib/channel.js";
import { explainError, explainTimeout, watchForDeadEnds } from "./lib/dead-ends.js";
import { watchForFaults } from "./lib/faults.js";
import { type Subtest, testharness } from "./lib/testharness.js";

// In the order of testharness.js's numbers.
const SUBTEST_STATUSES: SubtestStatus[] = ["PASS", "FAIL", "TIMEOUT", "NOTRUN", "PRECONDITION_FAILED"];
const TEST_STATUSES: TestStatus[] = ["OK", "ERROR", "TIMEOUT", "PRECONDITION_FAILED"];

function resultOf({ name, status, message, aam }: Subtest): SubtestResult {
  return { name, status: SUBTEST_STATUSES[status] ?? "NOTRUN", message: message ?? null, aam };
}

function tell<Method extends keyof RunnerRequests>(method: Method, params: RunnerRequests[Method][0]): void {
  askRunner(method, params).catch((error) => {
    if (method !== "test.abandon") tell("test.abandon", { message: messageOf(error) });
  });
}

/** Three of a verification's four results only say that their API is not here. Those wait for the next message. */
const unsent: SubtestResult[] = [];

function sendResults(): void {
  if (unsent.length > 0) tell("test.results", unsent.splice(0));
}

function noteResult(result: SubtestResult): void {
  unsent.push(result);
  if (result.status !== "PRECONDITION_FAILED") sendResults();
}

function abandon(message: string): void {
  sendResults();
  tell("test.abandon", { message });
}

function reportTo(settings: PageSettings): void {
  window.name = "";
  connect();
  testharness.setup({ output: settings.showResults, timeout_multiplier: settings.timeoutMultiplier });
  watchForDeadEnds(settings.timeoutMultiplier, abandon);
  testharness.add_result_callback((test) => noteResult(resultOf(test)));
  testharness.add_completion_callback((tests, { status, message }) => {
    const word = TEST_STATUSES[status] ?? "ERROR";
    tell("test.complete", {
      status: word,
      message: word === "TIMEOUT" ? (message ?? explainTimeout(tests)) : explainError(message ?? null),
      subtests: tests.map(resultOf),
    });
  });

  // A real dialog would block the page, and with it every report.
  for (const dialog of ["alert", "confirm", "prompt", "print"]) {
    Object.assign(window, {
      [dialog]: () => abandon(`The page opened a dialog with ${dialog}().`),
    });
  }
}

watchForFaults();
const { aamSettings } = window as { aamSettings?: PageSettings };
if (isOnlyLookedAt()) testharness.setup({ output: false });
else if (aamSettings && window.top === window && !window.opener) reportTo(aamSettings);
