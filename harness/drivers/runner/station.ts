import { randomBytes } from "node:crypto";
import type { Browser } from "../browsers/browser.js";
import { launchBrowser, loadDriver } from "../browsers/products.js";
import { Desktop, type DesktopOptions } from "../desktop/desktop.js";
import { hasPrivateDisplay } from "../desktop/display.js";
import type { Api } from "../../core/platform.js";
import { privateMemory } from "../system/processes/tree.js";
import { type Reader, startReader } from "../reader/client.js";
import type { ContentSource } from "./content.js";
import { Site } from "./site.js";

export interface StationOptions extends DesktopOptions {
  browser: string;
  binary?: string;
  apis: Api[];
  /** No person or screen reader will use the window, where it is on a private display. */
  unwatched?: boolean;
  /** Cuts the start short. */
  signal?: AbortSignal;
}

export interface Loss {
  status: "CRASH" | "ERROR";
  message: string;
}

const MAX_TESTS = 2000;
const MAX_BROWSER_BYTES = 1.5 * 2 ** 30;
const TESTS_BETWEEN_WEIGHINGS = 50;

/** All that one worker tests with: a desktop, a browser on it, and a reader for each API. */
export class Station {
  readonly desktop: Desktop;
  readonly browser: Browser;
  readonly readers: Reader[];
  readonly #secret = randomBytes(24).toString("hex");
  readonly #usedPorts = new Set<number>();
  /** How many tests it has been given. */
  tests = 0;
  /** Called when any of the processes ends. */
  onLoss: (() => void) | undefined;
  /** The origin of the page before last, then that of the last. */
  #sites: Site[] = [];
  readonly #losses: Loss[] = [];

  static async start({
    browser,
    binary,
    apis,
    signal,
    unwatched,
    ...where
  }: StationOptions): Promise<Station> {
    const desktop = new Desktop();
    // The start then fails, and closes it again.
    const close = (): void => void desktop.close().catch(() => undefined);
    signal?.addEventListener("abort", close);
    try {
      await Promise.all([desktop.start(where), loadDriver(browser)]);
      const launching = launchBrowser(browser, desktop, binary, unwatched && hasPrivateDisplay(where));
      const readers = Promise.all(apis.map((api) => startReader(api, desktop)));
      return new Station(desktop, ...(await Promise.all([launching, readers])));
    } catch (error) {
      await desktop.close();
      throw error;
    } finally {
      signal?.removeEventListener("abort", close);
    }
  }

  private constructor(desktop: Desktop, browser: Browser, readers: Reader[]) {
    this.desktop = desktop;
    this.browser = browser;
    this.readers = readers;
    for (const part of [...desktop.services, ...readers.map((reader) => reader.process), browser.process]) {
      void part.exited.then((how) => {
        const isBrowser = part === browser.process;
        this.#losses.push(
          isBrowser
            ? { status: "CRASH", message: `The browser crashed: ${how}.` }
            : { status: "ERROR", message: `Lost a part of the harness: ${how}.` },
        );
        this.onLoss?.();
      });
    }
  }

  /** What has ended, if anything. A browser that dies with its desktop is not to blame. */
  get loss(): Loss | undefined {
    return this.#losses.find(({ status }) => status === "ERROR") ?? this.#losses[0];
  }

  /** Whether the browser should be replaced before it bloats. */
  get isWorn(): boolean {
    const { tests } = this;
    const weigh = process.platform === "linux" && tests % TESTS_BETWEEN_WEIGHINGS === 0;
    return tests >= MAX_TESTS || (weigh && privateMemory(this.browser.pid) > MAX_BROWSER_BYTES);
  }

  /**
   * An origin with no state in it, for the page at `url`. Two take turns: the last page still runs as the next is
   * fetched, and could store something after its origin had been emptied.
   */
  async siteFor(url: string, content: ContentSource): Promise<Site> {
    const [older, last] = this.#sites;
    if (!last || !older?.isCleanFor(url)) return this.newSite(content);
    last.release();
    this.#sites = [last, older];
    return older;
  }

  /** An origin that the browser has never seen. */
  async newSite(content: ContentSource): Promise<Site> {
    if (this.#sites.length > 1) this.#sites.shift()?.close();
    this.#sites[0]?.release();
    const site = await Site.open({ content, secret: this.#secret, usedPorts: this.#usedPorts });
    this.#sites.push(site);
    return site;
  }

  async close(): Promise<void> {
    for (const site of this.#sites) site.close();
    await this.browser.close();
    await this.desktop.close();
  }
}
