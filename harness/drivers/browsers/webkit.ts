/** WebKitGTK: WebKitWebDriver, which starts MiniBrowser. */
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { SetupError } from "../../core/errors.js";
import { findProgram } from "../system/processes/find-program.js";
import type { OwnedProcess } from "../system/processes/owned.js";
import type { Browser, Launch } from "./browser.js";
import { freePort, listening, LOOPBACK, startSession } from "./driver-program.js";

const DRIVER = "WebKitWebDriver";
const POLL_MS = 100;

/** A page that has been left is gone for good. */
const ARGUMENTS = ["--automation", "--enable-page-cache=false"];
/** It hides the toolbar. With no window manager, the window keeps its size. */
const UNWATCHED_ARGUMENTS = ["--full-screen"];

/** The page faults of the children that a process has waited for. It grows as each exits, however short its life. */
function reapedFaults(pid: number): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  return stat.slice(stat.lastIndexOf(")") + 2).split(" ")[8];
}

/**
 * The browser holds each message to its driver back until TCP has acknowledged the last, which takes 40 ms where the
 * driver has nothing to send. So a navigation is reported late, and a command sent meanwhile waits another 40 ms.
 */
function withElementsAfterNavigation(browser: Browser): Browser {
  let navigation: Promise<unknown> = Promise.resolve();
  return {
    ...browser,
    navigate(url) {
      const navigating = browser.navigate(url);
      navigation = navigating.catch(() => undefined);
      return navigating;
    },
    element: (expression) => navigation.then(() => browser.element(expression)),
  };
}

/** The driver does not notice that the browser it started has exited, and would wait for ever. */
async function sessionOrExit(driver: OwnedProcess, port: number, capabilities: object): Promise<Browser> {
  await listening(driver, port);
  if (!driver.running) throw new SetupError(await driver.exited);
  const before = reapedFaults(driver.pid);
  const session = startSession(driver, port, capabilities);
  for (;;) {
    const browser = await Promise.race([session, pause(POLL_MS)]);
    if (browser) return withElementsAfterNavigation(browser);
    if (reapedFaults(driver.pid) !== before) throw new SetupError("The browser exited as it started");
  }
}

/** `binary` is the driver, or a MiniBrowser, whose driver is then beside it or on PATH. */
export const launch: Launch = async ({ desktop, binary, profile, timeoutMs, unwatched }) => {
  const isDriver = basename(binary).startsWith(DRIVER);
  const driver = isDriver ? binary : findProgram(join(dirname(binary), DRIVER), DRIVER);
  if (!driver) throw new SetupError(`${DRIVER} is neither beside ${binary} nor on PATH.`);

  const port = await freePort();
  const started = desktop.spawn(driver, [`--port=${port}`, `--host=${LOOPBACK}`], {
    // With no GPU, compositing only costs time.
    env: { HOME: profile, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  const args = [...ARGUMENTS, ...(unwatched ? UNWATCHED_ARGUMENTS : [])];
  const capabilities = { "webkitgtk:browserOptions": isDriver ? { args } : { binary, args } };
  return started.started(sessionOrExit(started, port, capabilities), timeoutMs);
};
