/** What a test page asks of the browser's driver and of the screen reader. */
import type { ElementKey } from "../../core/contract/frames.js";
import { ELEMENT_SYMBOL, type RunnerRequests } from "../../core/contract/runner.js";
import { InputError, messageOf } from "../../core/errors.js";
import type { DriverElement } from "../browsers/frames.js";
import { elementNamed, PageFrames } from "../session/frames.js";
import type { Station } from "./station.js";

export type Handlers = { [Method in keyof RunnerRequests]: (params: RunnerRequests[Method][0]) => unknown };

async function computed(element: Promise<DriverElement>, property: "role" | "label"): Promise<string> {
  try {
    return await (await element).computed(property);
  } catch (error) {
    // WebKit's driver refuses an element that is not rendered. That is an answer, and nothing has broken.
    throw new InputError(`The driver gave no computed ${property}: ${messageOf(error)}`, { cause: error });
  }
}

export class PageDriver {
  readonly #station: Station;
  readonly #frames: PageFrames;
  #speech: Promise<(keys: string) => Promise<unknown>> | undefined;
  #usedInput = false;

  constructor(station: Station, timeoutMs: number) {
    this.#station = station;
    this.#frames = new PageFrames(station.browser.frames, timeoutMs);
  }

  /** A screen reader moves the focus and changes what a browser does, so it ends with its desktop. */
  get usedSpeech(): boolean {
    return this.#speech !== undefined;
  }

  async releaseInput(): Promise<void> {
    if (!this.#usedInput) return;
    await this.#station.browser.releaseActions();
    // Tab can take the focus out of the page.
    await this.#station.browser.focus();
  }

  prepareRole(key: ElementKey): () => Promise<string> {
    const element = this.#station.browser.element(elementNamed(key));
    // Whoever asks hears of a failure.
    element.catch(() => undefined);
    return () => computed(element, "role");
  }

  readonly handlers: Omit<Handlers, `test.${string}`> = {
    "speech.after": async ({ keys }) => {
      this.#speech ??= import("./page-speech.js").then(({ speechOf }) => speechOf(this.#station));
      return (await this.#speech)(keys);
    },
    "driver.frames": ({ command, params }) => this.#frames.ask(command, params as never),
    "driver.limits": () => this.#frames.limits,
    "driver.focus": () => this.#station.browser.focus(),
    "driver.actions": ({ sources }) => {
      this.#usedInput = true;
      return this.#station.browser.performActions(sources);
    },
    "driver.computed": ({ property }) =>
      computed(this.#station.browser.element(`window[Symbol.for("${ELEMENT_SYMBOL}")]`), property),
  };
}
