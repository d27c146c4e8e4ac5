/** Where Firefox shows the freshness barrier's mark, a class of the body, on any API. */

/** A document has more children than this only where they are the body's, or where much lies outside the body. */
const MAX_CHILDREN_TO_SEARCH = 8;

/** How many of a document's children, from the first, may be the body's own node. */
export function countOfCandidates(childCount: number): number {
  return childCount > MAX_CHILDREN_TO_SEARCH ? 1 : childCount;
}

/**
 * A body that scrolls, clips, is fixed or is transformed has a node of its own, and the document's class is then stale.
 * Where the API tells no tags, the class may be on any of them.
 */
export function bearersOfClass<Node>(
  document: Node,
  candidates: Node[],
  isBody: (node: Node) => boolean,
): Node[] {
  const bodies = candidates.filter(isBody);
  return bodies.length > 0 ? bodies : [document, ...candidates];
}
