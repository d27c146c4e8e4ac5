/**
 * Starts a page's first barrier before its first verification is ready to share it. The plan then arrives during the
 * first half, and the DOM is read during the second.
 */
import type { VerifyOptions } from "../../harness/core/contract/page-api.js";
import type { PageSettings } from "../../harness/core/contract/runner.js";
import type { Target } from "./page-access.js";
import { client } from "./session.js";
import { beginStillness, canBeStill, endStillness } from "./stillness.js";

/** A wrong guess costs one barrier more. */
function isLikelyToShare(target: Target, { setup, action, related }: VerifyOptions<Target>): boolean {
  return client.syncs === 0 && typeof target === "string" && !(setup ?? action ?? related) && canBeStill();
}

export async function withEarlyBarrier<T>(
  target: Target,
  options: VerifyOptions<Target>,
  verification: () => Promise<T>,
): Promise<T> {
  const { apis = [] } = (window as { aamSettings?: PageSettings }).aamSettings ?? {};
  if (apis.length === 0 || !isLikelyToShare(target, options)) return verification();
  try {
    return await client.besideBarrier(apis, () => {
      beginStillness(apis);
      return verification();
    });
  } catch (error) {
    // The second half may be what failed, and the next verification must not count on it.
    endStillness();
    throw error;
  }
}
