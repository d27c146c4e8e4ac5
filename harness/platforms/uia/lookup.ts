/** Searches below an element. */
import { PlatformError } from "../../errors.js";
import { HRESULTS, tolerating } from "../windows/hresult.js";
import type { Accessible } from "./accessible.js";
import { promised } from "./connection.js";
import { PROPERTIES } from "./properties.js";

function keep(nodes: Accessible[], test: (node: Accessible) => boolean): Accessible[] {
  return nodes.filter((node) => test(node) || node.release());
}

/**
 * The elements of a subtree whose property has this value. The browser's process does the search where it
 * can. Either way, `confirm` decides.
 */
export function search(
  root: Accessible,
  property: number,
  value: string,
  confirm: (node: Accessible) => boolean,
): Accessible[] {
  const withCondition = (): Accessible[] =>
    promised(root.connection.client.get("CreatePropertyCondition", property, value)).consume((condition) =>
      root.findAll("Subtree", condition),
    );
  // Wine cannot compare strings.
  return keep(tolerating([HRESULTS.E_NOTIMPL], withCondition, null) ?? root.findAll("Subtree"), confirm);
}

export function findById(document: Accessible, id: string): Accessible[] {
  const found = search(document, PROPERTIES.AutomationId.id, id, (node) => node.id === id);
  // Finding nothing can be a PASS, so it must not be the answer of a document that has gone.
  if (found.length === 0 && document.property(PROPERTIES.ControlType.id, true) === null)
    throw new PlatformError("The document has gone, or the browser has closed or crashed.");
  return found;
}

/** The keys of a document and of all that is in it. */
export function keysWithin(document: Accessible): Set<string> {
  return new Set(document.findAll("Subtree").map((node) => node.element.consume(() => node.key)));
}
