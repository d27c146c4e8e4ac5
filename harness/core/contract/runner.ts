/** What a test page and `aam run` say to each other, beside the accessibility requests of session.ts. */
import type { ActionSource } from "./actions.js";
import type { AgentCommands, DriverLimits, FrameAnswer } from "./frames.js";
import type { ErrorData } from "../errors.js";
import type { Api } from "../platform.js";
import type { SubtestResult, TestStatus } from "../results/results.js";

export const CHANNEL_PATH = "/.aam/channel";
export const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;

/** The page leaves an element under this registered symbol, for the browser's driver to pick up. */
export const ELEMENT_SYMBOL = "aam.element";

/**
 * Under this registered symbol the page has a function for a driver to call, in place of the WebSocket. It takes
 * replies, and whether it may wait a moment for a message. It gives an `Exchange`, as text.
 */
export const EXCHANGE_SYMBOL = "aam.exchange";

export interface Exchange {
  /** Differs from one document to the next. */
  page: number;
  /** The WebSocket could not open. Until then there are no messages. */
  isBlocked: boolean;
  messages: string[];
}

/** The runner puts this in front of testharnessreport.js, as `self.aamSettings`. */
export interface PageSettings {
  /** Those that the run reads. */
  apis: Api[];
  timeoutMultiplier: number;
  /** Show testharness.js's table of results in the page, for someone who is watching. */
  showResults: boolean;
}

export interface PageOutcome {
  status: TestStatus;
  message: string | null;
  subtests: SubtestResult[];
}

/** By method: its parameters, then its result. */
export interface RunnerRequests {
  /** Results so far, kept in case the page never finishes. */
  "test.results": [SubtestResult[], null];
  "test.complete": [PageOutcome, null];
  /** The page did something that ends the test. */
  "test.abandon": [{ message: string }, null];
  "speech.after": [{ keys: string }, { speech: string[] } | { unavailable: string }];
  /** Runs a command of resources/driven-page.ts in every frame. */
  "driver.frames": [{ command: keyof AgentCommands; params: unknown }, FrameAnswer<unknown>[]];
  "driver.limits": [null, DriverLimits];
  "driver.focus": [null, null];
  "driver.actions": [{ sources: ActionSource[] }, null];
  "driver.computed": [{ property: "role" | "label" }, string];
}

export interface PageRequest {
  id: number;
  method: string;
  params: unknown;
}

export interface PageResponse {
  id: number;
  result?: unknown;
  error?: ErrorData;
}
