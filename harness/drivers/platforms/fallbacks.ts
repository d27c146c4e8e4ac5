/** The optional methods of a Platform, each made of the others where a back end has nothing quicker. */
import { setTimeout as pause } from "node:timers/promises";
import {
  type MarkQuery,
  MAX_TREE_DEPTH,
  type NodeHandle,
  type NodeRef,
  type Platform,
  type Snapshot,
} from "../../core/platform.js";
import { PlatformError } from "../../core/errors.js";
import { bearersOfClass, countOfCandidates } from "./body-node.js";
import { descendantsOf } from "./walk.js";

const POLL_MS = 5;

/** Back ends refuse to read a node that has been destroyed, each in its own words. */
export async function unlessDestroyed<T>(
  platform: Platform,
  document: NodeRef,
  reading: Promise<T>,
): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof PlatformError)) throw error;
    // Where the document does not answer either, more than the node has gone.
    await platform.snapshot(document);
    return undefined;
  }
}

async function showsMark(platform: Platform, { document, node, nonce, engine }: MarkQuery): Promise<boolean> {
  const read = (ref: NodeRef): Promise<Snapshot | undefined> =>
    unlessDestroyed(platform, document, platform.snapshot(ref));
  const own = await read(node);
  const children =
    (engine === "gecko" && (await unlessDestroyed(platform, document, platform.children(node)))) || [];
  const candidates = await Promise.all(
    children.slice(0, countOfCandidates(children.length)).map(({ ref }) => read(ref)),
  );
  const isBody = (one: Snapshot | undefined): boolean => JSON.stringify(one ?? null).includes('"tag":"body"');
  return JSON.stringify([own?.name, bearersOfClass(own, candidates, isBody)]).includes(nonce);
}

export async function awaitMark(platform: Platform, query: MarkQuery): Promise<boolean> {
  if (platform.awaitMark) return platform.awaitMark(query);
  for (const deadline = performance.now() + query.timeoutMs; ; await pause(POLL_MS)) {
    if ((await showsMark(platform, query)) === query.present) return true;
    if (performance.now() >= deadline) return false;
  }
}

export async function survey(platform: Platform, document: NodeRef): Promise<NodeHandle[]> {
  if (platform.survey) return platform.survey(document);
  const root = { ref: document, id: (await platform.snapshot(document)).id };
  const childrenOf = async ({ ref }: NodeHandle): Promise<NodeHandle[]> =>
    (await unlessDestroyed(platform, document, platform.children(ref))) ?? [];
  return [root, ...(await descendantsOf(root, childrenOf))];
}

/** The nodes above this one, nearest first. They end with the document only where the node is still in it. */
export async function ancestorsOf(platform: Platform, document: NodeRef, node: NodeRef): Promise<NodeRef[]> {
  const ancestors: NodeRef[] = [];
  for (let at = node; at !== document && ancestors.length < MAX_TREE_DEPTH;) {
    const parent = await unlessDestroyed(platform, document, platform.parent(at));
    if (!parent) break;
    ancestors.push((at = parent.ref));
  }
  return ancestors;
}

export async function holds(platform: Platform, document: NodeRef, node: NodeRef): Promise<boolean> {
  if (node === document) return true;
  if (platform.holds) return platform.holds(document, node);
  const [parent, ...above] = await ancestorsOf(platform, document, node);
  if (parent === undefined || (above.at(-1) ?? parent) !== document) return false;
  return (await platform.children(parent)).some(({ ref }) => ref === node);
}

export async function unreadable(platform: Platform): Promise<{ [fact: string]: string }> {
  return (await platform.unreadable?.()) ?? {};
}
