/** Finds nodes by DOM id. IAccessible2 has no search, so this walks. */
import type { NodeHandle } from "../platform.js";
import { descendantsOf } from "../walk.js";
import { type Accessible, unlessGone } from "./accessible.js";
import type { Scope } from "./scope.js";

/** Puts every node of the document in scope, each with its id. */
export async function surveyDocument(document: Accessible, scope: Scope): Promise<NodeHandle[]> {
  const descendants = await descendantsOf(document, async (node) => unlessGone(() => node.children(), []));
  const handles = [...new Set([document, ...descendants])].map((node) => scope.add(node));
  // Or a document that had gone would pass for one that exposes nothing.
  document.confirmAlive();
  return handles;
}
