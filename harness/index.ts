/** The library. docs/library.md is its manual. */
export {
  AamError,
  InputError,
  PlatformError,
  SetupError,
  TimeoutError,
  UnsupportedError,
} from "./core/errors.js";
export {
  type AccessibleDesktop,
  type AttachedPage,
  type AttachOptions,
  startDesktop,
} from "./library/attach.js";
export type { CheckOptions, PageCheck } from "./library/check.js";
export type { FoundCause, InvalidMarkup } from "./tools/check/findings.js";
export { open, type OpenedPage, type OpenOptions } from "./library/open.js";
export type { Check, MappingTable } from "./core/checks/checks.js";
export type { PlatformNode, PlatformValue, RecordedEvent, RecordOptions } from "./core/contract/page-api.js";
export type { Api, Snapshot } from "./core/platform.js";
export type { Reporter } from "./core/results/reporter.js";
export type { RunInfo, SubtestResult, TestResult, WptReport } from "./core/results/results.js";
export { terminalReporter } from "./tools/reports/terminal.js";
export type { RunOptions } from "./drivers/runner/options.js";
export { type RunSummary, runTests } from "./drivers/runner/run.js";
