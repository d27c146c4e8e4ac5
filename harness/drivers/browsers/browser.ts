import type { Desktop } from "../desktop/desktop.js";
import type { OwnedProcess } from "../system/processes/owned.js";
import type { ActionSource } from "../../core/contract/actions.js";
import type { DriverElement, FrameDriver } from "./frames.js";

/** A running browser with one page, whose accessibility is on. Callers put deadlines on its calls. */
export interface Browser {
  readonly version: string;
  /** What we started: the browser, or its driver. */
  readonly process: OwnedProcess;
  /** The process that platforms look for the page under. */
  readonly pid: number;
  readonly frames: FrameDriver;

  /** Resolves when the page has loaded. */
  navigate(url: string): Promise<void>;
  /** The value of a JavaScript expression in the page, awaited. */
  evaluate<T>(expression: string): Promise<T>;
  /** Gives the page the keyboard focus. */
  focus(): Promise<void>;
  performActions(sources: ActionSource[]): Promise<void>;
  /** Lets go of every key and button. */
  releaseActions(): Promise<void>;
  /** Gets hold of the element that `expression` gives, which leaves the accessibility tree alone. */
  element(expression: string): Promise<DriverElement>;
  windowCount(): Promise<number>;
  close(): Promise<void>;
}

export interface LaunchContext {
  desktop: Desktop;
  binary: string;
  /** An empty folder for the browser's data. */
  profile: string;
  timeoutMs: number;
  /** Nobody sees the window, so it needs no tabs or toolbar, whose redrawing is much of a navigation's cost. */
  unwatched: boolean;
}

export type Launch = (context: LaunchContext) => Promise<Browser>;

export const WINDOW = { width: 1000, height: 700 };
