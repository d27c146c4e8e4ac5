import type { TestResult } from "../../core/results/results.js";
import type { TestFile } from "./discover.js";
import type { PageContext } from "./page-context.js";
import { PageRun } from "./page-run.js";
import { Station, type StationOptions } from "./station.js";

/** Runs tests one after another in one browser, and replaces its station when that is no longer sound. */
export class Worker {
  readonly #options: StationOptions;
  #hasRun = false;
  #station: Promise<Station> | undefined;

  constructor(options: StationOptions) {
    this.#options = options;
  }

  /** The station, started if need be. */
  station(): Promise<Station> {
    const start = (): Promise<Station> => Station.start({ unwatched: true, ...this.#options });
    // A browser that has run here can start, so one failure to replace it need not end the run.
    this.#station ??= start().catch((error) => {
      if (this.#hasRun && !this.#options.signal?.aborted) return start();
      throw error;
    });
    return this.#station;
  }

  async run(test: TestFile, context: PageContext): Promise<TestResult> {
    if ((await this.station()).loss) await this.close();
    const station = await this.station();
    this.#hasRun = true;
    const isFresh = station.tests === 0;
    const start = performance.now();
    const { status, message, subtests, reusable, started } = await new PageRun(station, test, context).run();
    const duration = Math.round(performance.now() - start);
    if (!reusable || station.isWorn) await this.close();
    // What an earlier page left, such as a cookie or an endless loop as it unloads, must not cost this one.
    if (!started && !isFresh && !context.signal?.aborted) return this.run(test, context);
    return { test: test.id, status, message, duration, subtests };
  }

  async close(): Promise<void> {
    const closing = this.#station;
    this.#station = undefined;
    // A station that failed to start has cleaned up, and its error has gone to whoever asked for it.
    await closing?.then(
      (station) => station.close(),
      () => undefined,
    );
  }
}
