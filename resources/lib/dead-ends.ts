/** Words for a test that went nowhere, from what the page saw. */
import { pageLoaded } from "./shared.js";
import { type Subtest, testharness } from "./testharness.js";
import { timer } from "./timer.js";

/** How long a page that has loaded, and has no timer set, may take to declare its first subtest. */
const FIRST_SUBTEST_MS = 2000;

let lastError: ErrorEvent | undefined;
let waitsForDone = false;

/** Hears of each call of a global function. The result puts the function back. */
function overhear(name: string, hear: (args: unknown[]) => void): () => void {
  const globals = window as unknown as Record<string, (...args: unknown[]) => unknown>;
  const original = globals[name] ?? (() => undefined);
  const proxy = new Proxy(original, {
    apply: (call, self, args) => (hear(args), Reflect.apply(call, self, args)),
  });
  globals[name] = proxy;
  return () => void (globals[name] === proxy && (globals[name] = original));
}

/** testharness.js would wait for a first subtest until the time is up. */
function watchForFirstSubtest(patienceMs: number, abandon: (message: string) => void): void {
  let lastTimerAt = 0;
  let isAwaited = true;
  const restorers = [
    overhear(
      "setTimeout",
      ([, delay]) => (lastTimerAt = Math.max(lastTimerAt, performance.now() + (Number(delay) || 0))),
    ),
    ...["fetch_tests_from_window", "fetch_tests_from_worker", "promise_setup"].map((name) =>
      overhear(name, stop),
    ),
  ];
  function stop(): void {
    isAwaited = false;
    for (const restore of restorers) restore();
  }
  function look(): void {
    const rest = lastTimerAt + patienceMs - performance.now();
    if (!isAwaited || waitsForDone) return;
    if (rest > 0) timer(look, rest);
    else
      abandon(
        "The page declared no subtest. Call aam.verify, aam.test or promise_test. " +
          "A page that declares them late says so with setup({ explicit_done: true }).",
      );
  }
  testharness.add_start_callback(stop);
  void pageLoaded().then(() => isAwaited && timer(look, patienceMs));
}

export function watchForDeadEnds(timeoutMultiplier: number, abandon: (message: string) => void): void {
  addEventListener("error", (event) => event.filename && (lastError = event), true);
  overhear(
    "setup",
    (args) => (waitsForDone ||= args.some((one) => (one as { explicit_done?: boolean })?.explicit_done)),
  );
  watchForFirstSubtest(FIRST_SUBTEST_MS * Math.max(1, timeoutMultiplier), abandon);
}

/** Adds the place of the uncaught error that ended the page. */
export function explainError(message: string | null): string | null {
  // testharness.js's own listener may come first, and end the page before ours hears.
  const error = [window.event, lastError].find(
    (event) => event instanceof ErrorEvent && event.message === message,
  );
  if (!(error instanceof ErrorEvent) || !error.filename) return message;
  const file = decodeURI(error.filename.replace(location.origin, ""));
  return `${file}:${error.lineno}:${error.colno}: ${message}`;
}

export function explainTimeout(tests: Subtest[]): string {
  const running = tests.find((test) => test.status === test.TIMEOUT);
  if (document.readyState !== "complete") return "The page never finished loading.";
  if (running) return `The subtest "${running.name}" did not finish in time.`;
  if (waitsForDone) return "The page asked for explicit_done, and never called done().";
  return tests.length > 0 ? "The page did not finish in time." : "The page declared no subtest.";
}
