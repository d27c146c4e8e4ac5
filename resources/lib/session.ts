import type { Api, Snapshot } from "../../harness/platforms/platform.js";
import { SessionClient } from "../../harness/session/client.js";
import { askRunner, send } from "./channel.js";
import { fault } from "./faults.js";
import { pageAccess, type Target } from "./page-access.js";
import { pageLoaded, shared } from "./shared.js";

function identify(target: Target): ReturnType<typeof pageAccess.identify> {
  try {
    return pageAccess.identify(target);
  } catch (error) {
    throw fault(error);
  }
}

export const client = shared("client", () => new SessionClient(send, { ...pageAccess, identify }));

/** Resolves once the page has loaded and has the focus, without which no focus event fires. */
export function pageReady(): Promise<void> {
  return shared("ready", async () => {
    await pageLoaded();
    if (!document.hasFocus() && "aamSettings" in window) await askRunner("driver.focus", null);
  });
}

/** `test_driver.get_platform_accessibility_node` */
export async function getPlatformNode(target: Target, options: { api?: Api } = {}): Promise<Snapshot | null> {
  const [{ api, reason }] = await Promise.all([client.request("availability", options), pageReady()]);
  if (reason)
    (
      window as unknown as { assert_implements_optional(holds: false, why: string): void }
    ).assert_implements_optional(false, reason);
  const locator = await client.locate([api], target);
  await client.sync([api]);
  const node = await client.request("find", { api, target: locator });
  return node && client.request("snapshot", { api, ref: node.ref });
}
