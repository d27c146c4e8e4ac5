/** Lets verifications share one barrier, where nothing has run between them. */
import type { Api } from "../../harness/core/platform.js";
import { reachableTrees } from "./dom.js";

/** The APIs that the last barrier covered, until the page changes. */
let fresh: Api[] = [];
const observer = new MutationObserver(endStillness);

export function endStillness(): void {
  fresh = [];
  observer.disconnect();
}

/** A frame may change unseen, so a page that has one is never still. */
export function canBeStill({ frames, hasForeignFrames } = reachableTrees()): boolean {
  return frames.length === 0 && !hasForeignFrames;
}

/** Called once a barrier has taken its marks away. */
export function beginStillness(apis: Api[]): void {
  const trees = reachableTrees();
  if (!canBeStill(trees)) return endStillness();
  fresh = apis;
  for (const root of trees.roots)
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
}

export function isStill(apis: Api[]): boolean {
  if (observer.takeRecords().length > 0) endStillness();
  return apis.every((api) => fresh.includes(api));
}
