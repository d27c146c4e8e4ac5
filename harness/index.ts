/** The library. docs/library.md is its manual. */
export { AamError, InputError, PlatformError, SetupError, TimeoutError, UnsupportedError } from "./errors.js";
export {
  type AccessibleDesktop,
  type AttachedPage,
  type AttachOptions,
  startDesktop,
} from "./library/attach.js";
export { open, type OpenedPage, type OpenOptions } from "./library/open.js";
export type { Check, MappingTable } from "./mappings/checks.js";
export type { PlatformNode, PlatformValue, RecordedEvent, RecordOptions } from "./page-api.js";
export type { Api, Snapshot } from "./platforms/platform.js";
export type { Reporter } from "./reports/reporter.js";
export type { RunInfo, SubtestResult, TestResult, WptReport } from "./reports/results.js";
export { terminalReporter } from "./reports/terminal.js";
export type { RunOptions } from "./runner/options.js";
export { type RunSummary, runTests } from "./runner/run.js";
