import type { Api, Snapshot } from "../../harness/core/platform.js";
import { SessionClient } from "../../harness/drivers/session/client.js";
import { withDeadline } from "../../harness/core/util/deadline.js";
import { askRunner, hasDriver, send } from "./channel.js";
import { pageAccess, type Target } from "./page-access.js";
import { pageLoaded, shared } from "./shared.js";
import { testharness } from "./testharness.js";
import { timer } from "./timer.js";

const FOCUS_TIMEOUT_MS = 2000;

export const client = shared("client", () => new SessionClient(send, pageAccess));

/** Resolves once the page has loaded and has the focus, without which no focus event fires. */
export function pageReady(): Promise<void> {
  return shared("ready", async () => {
    await pageLoaded();
    // The page's own listeners of `load` come first.
    await new Promise((resolve) => timer(resolve));
    if (document.hasFocus() || !hasDriver()) return;
    const focused = new Promise((resolve) => addEventListener("focus", resolve, { once: true }));
    await askRunner("driver.focus", null);
    // A test that needs no focus can do without, where the desktop refuses it.
    if (!document.hasFocus())
      await withDeadline(focused, FOCUS_TIMEOUT_MS, "Focusing").catch(() => undefined);
  });
}

/** Waits for the page. Where the API cannot be read, ends the subtest as PRECONDITION_FAILED. */
export async function requireApi(wanted: Api | undefined): Promise<Api> {
  const [{ api, reason }] = await Promise.all([client.request("availability", { api: wanted }), pageReady()]);
  if (reason) testharness.assert_implements_optional(false, reason);
  return api;
}

/** `test_driver.get_platform_accessibility_node` */
export async function getPlatformNode(target: Target, options: { api?: Api } = {}): Promise<Snapshot | null> {
  const api = await requireApi(options.api);
  const locator = await client.locate(target);
  const node = await client.fresh([api], "find", { api, target: locator }, [locator]);
  return node && client.request("snapshot", { api, ref: node.ref });
}
