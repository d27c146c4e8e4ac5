/** One test in one browser: from the navigation to a result, whatever the page or the browser does. */
import { setTimeout as pause } from "node:timers/promises";
import type { WebSocket } from "ws";
import { InputError, messageOf, serializeError, TimeoutError } from "../../core/errors.js";
import type { SubtestResult, TestStatus } from "../../core/results/results.js";
import { PageSession } from "../session/session.js";
import { withDeadline } from "../../core/util/deadline.js";
import { explained, NEVER_REACHED } from "./dead-ends.js";
import { carryMessages } from "./driver-channel.js";
import type { TestFile } from "./discover.js";
import { type PageOutcome, type PageRequest, type PageResponse } from "../../core/contract/runner.js";
import type { PageContext } from "./page-context.js";
import { type Handlers, PageDriver } from "./page-driver.js";
import type { Station } from "./station.js";

export interface PageReport extends PageOutcome {
  /** The station is fit for another test. */
  reusable: boolean;
  /** The page reached the harness. Where it did not, an earlier test may be the cause. */
  started: boolean;
}

// testharness.js times a page out itself. Ours is the deadline for a page that cannot even do that.
const TIMEOUT_MS = { normal: 10_000, long: 60_000 };
const GRACE_MS = 5_000;

/** A socket that opens as the page loads costs the driver nothing. */
const SOCKET_HEAD_START_MS = 50;

const LEFT = "The page navigated away before it finished.";

export class PageRun {
  readonly #station: Station;
  readonly #test: TestFile;
  readonly #context: PageContext;
  readonly #session: PageSession;
  readonly #driver: PageDriver;
  readonly #handlers: Handlers;
  readonly #timeoutMs: number;
  readonly #graceMs: number;
  readonly #subtests: SubtestResult[] = [];
  #finish: (outcome: PageOutcome) => void = () => undefined;
  /** A request that failed through no fault of the test. */
  #breakdown: unknown;
  readonly #openRequests = new Set<PageRequest>();
  #hasSocket = false;
  #hasEnded = false;
  #started = false;
  #completed = false;

  constructor(station: Station, test: TestFile, context: PageContext) {
    this.#station = station;
    this.#test = test;
    this.#context = context;
    this.#timeoutMs = TIMEOUT_MS[test.long ? "long" : "normal"] * context.timeoutMultiplier;
    this.#graceMs = GRACE_MS * Math.max(1, context.timeoutMultiplier);
    const timeoutMs = TIMEOUT_MS.normal * Math.max(1, context.timeoutMultiplier);
    this.#driver = new PageDriver(station, timeoutMs);
    this.#handlers = { ...this.#reports, ...this.#driver.handlers };
    this.#session = new PageSession({
      platforms: station.readers,
      tables: context.tables,
      pid: station.browser.pid,
      timeoutMs,
      prepareRole: (key) => this.#driver.prepareRole(key),
      onBound: context.onBound?.bind(undefined, test.id),
    });
  }

  async run(): Promise<PageReport> {
    const station = this.#station;
    const { content, signal } = this.#context;
    const isFirst = station.tests++ === 0;
    const site = await station.siteFor(this.#test.url, content);
    const finished = new Promise<PageOutcome>((resolve) => (this.#finish = resolve));

    const interrupt = (): void => this.#end("ERROR", "The run was interrupted.");
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();
    const timer = setTimeout(() => this.#timeOut(), this.#timeoutMs + this.#graceMs);
    station.onLoss = () => this.#end("CRASH", "The browser crashed.");
    site.receive({
      content,
      onChannel: (socket) => this.#serve(socket),
      onLeftoverCookies: () => this.#end("ERROR", "An earlier test left cookies."),
    });

    const navigation = station.browser.navigate(
      isFirst ? site.entranceTo(this.#test.url) : site.origin + this.#test.url,
    );
    navigation.then(
      () => this.#awaitChannel(site.origin + this.#test.url),
      (error) => this.#started || this.#end("ERROR", `The page could not be opened: ${messageOf(error)}`),
    );

    const outcome = await finished;
    this.#hasEnded = true;
    const seen = { notFound: site.notFound, waitingFor: this.#waitingFor };
    clearTimeout(timer);
    signal?.removeEventListener("abort", interrupt);
    const isSound =
      this.#completed && outcome.status !== "TIMEOUT" && !this.#breakdown && this.#openRequests.size === 0;
    const reusable =
      isSound && (await withDeadline(this.#tidy(navigation), this.#graceMs, "Tidying").catch(() => false));
    return {
      ...explained({ ...outcome, ...(await this.#blame(outcome)) }, seen),
      reusable,
      started: this.#started,
    };
  }

  #end(status: TestStatus, message: string): void {
    this.#finish({ status, message, subtests: [...this.#subtests] });
  }

  get #waitingFor(): string | undefined {
    const [request] = this.#openRequests;
    if (!request) return undefined;
    const { waitingFor } = this.#session;
    return waitingFor
      ? `The freshness barrier had not completed. ${waitingFor}`
      : `The harness had yet to answer "${request.method}".`;
  }

  #timeOut(): void {
    const hint = this.#started ? "" : " It never finished loading, nor reached the harness.";
    this.#end("TIMEOUT", `The page did not finish within ${this.#timeoutMs / 1000} s.${hint}`);
  }

  /** Leaves nothing of this test for the next. False where only a new browser can do that. */
  async #tidy(navigation: Promise<void>): Promise<boolean> {
    const { browser } = this.#station;
    if (this.#driver.usedSpeech) return false;
    await navigation;
    await this.#driver.releaseInput();
    const [windows] = await Promise.all([browser.windowCount(), this.#session.end()]);
    return windows === 1;
  }

  /** Corrects a status where the page saw only the effect of something that broke. */
  async #blame({ status }: PageOutcome): Promise<Partial<PageOutcome>> {
    if (!this.#breakdown && (this.#completed || this.#context.signal?.aborted)) return {};
    if (status === "CRASH") {
      // A browser dies with its bus, which is no process of ours to watch.
      const lostBus = await withDeadline(this.#session.end(), this.#graceMs, "The reader").then(
        () => "",
        messageOf,
      );
      if (lostBus && this.#station.loss?.status !== "ERROR") return { status: "ERROR", message: lostBus };
    }
    if (this.#station.loss) return this.#station.loss;
    if (!this.#breakdown || status === "CRASH") return {};
    return {
      status: this.#breakdown instanceof TimeoutError ? "TIMEOUT" : "ERROR",
      message: messageOf(this.#breakdown),
    };
  }

  /** The page has loaded. Where its socket is not about to open, the driver finds out why, or stands in for it. */
  async #awaitChannel(url: string): Promise<void> {
    const { browser } = this.#station;
    const isDone = (): boolean => this.#hasSocket || this.#hasEnded;
    if (!isDone()) await pause(SOCKET_HEAD_START_MS);
    try {
      const isThere = await carryMessages(browser, {
        isDone,
        onBlocked: () => (this.#started = true),
        answer: (message) => this.#answer(message).then((response) => response && JSON.stringify(response)),
      });
      if (isThere || isDone()) return;
      if (this.#started || (await browser.evaluate("location.href")) !== new URL(url).href)
        return this.#end("ERROR", LEFT);
      // It is the page that was asked for, so no earlier test is to blame.
      this.#started = true;
      this.#end("ERROR", NEVER_REACHED);
    } catch {
      if (!isDone()) await this.#explainDeparture();
    }
  }

  #serve(socket: WebSocket): void {
    this.#started = this.#hasSocket = true;
    socket.on("message", (data: Buffer) => {
      void this.#answer(data.toString()).then(
        (response) => response && socket.send(JSON.stringify(response)),
      );
    });
    socket.on("error", (error) => this.#end("ERROR", `The page's channel failed: ${error.message}`));
    socket.on("close", () => this.#hasEnded || this.#completed || void this.#explainDeparture());
  }

  /** The page has gone. A browser that still runs scripts has merely left it. */
  async #explainDeparture(): Promise<void> {
    const hasLeft = await this.#station.browser.evaluate("0").then(
      () => true,
      (error) => /context was destroyed|document was unloaded/i.test(messageOf(error)),
    );
    if (hasLeft) this.#end("ERROR", LEFT);
    else this.#end("CRASH", "The page's process ended.");
  }

  async #answer(text: string): Promise<PageResponse | undefined> {
    let request: PageRequest;
    try {
      request = { ...(JSON.parse(text) as PageRequest) };
    } catch {
      return void this.#end("ERROR", "The page sent a message that is not JSON.");
    }
    const { id, method, params } = request;
    const own = Object.hasOwn(this.#handlers, method) ? this.#handlers[method as keyof Handlers] : undefined;
    const isReport = String(method).startsWith("test.");
    if (!isReport) this.#openRequests.add(request);
    try {
      // Every later wait would be as long, and end the same way.
      if (!isReport && this.#breakdown instanceof TimeoutError) throw this.#breakdown;
      const result = await (own ? own(params as never) : this.#session.handle(request));
      return isReport ? undefined : { id, result };
    } catch (error) {
      if (!(error instanceof InputError)) this.#breakdown ??= error;
      return { id, error: serializeError(error) };
    } finally {
      this.#openRequests.delete(request);
    }
  }

  readonly #reports: Pick<Handlers, `test.${"results" | "complete" | "abandon"}`> = {
    "test.results": (subtests) => this.#subtests.push(...subtests),
    "test.complete": ({ status, message, subtests }) => {
      this.#finish({ status, message, subtests: [...subtests] });
      this.#completed = true;
    },
    "test.abandon": ({ message }) => this.#end("ERROR", message),
  };
}
