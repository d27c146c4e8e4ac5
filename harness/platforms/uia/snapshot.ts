import { UnsupportedError } from "../../errors.js";
import type { Json, Snapshot } from "../platform.js";
import { splitFact } from "../vocabulary.js";
import type { Accessible } from "./accessible.js";
import { explaining } from "./connection.js";
import { ariaPropertiesOf, readFact } from "./facts.js";
import { PROPERTIES, type PropertyName } from "./properties.js";
import { replaceNodes, type Scope } from "./scope.js";

/** These have a key of their own, or would differ from one machine to the next. */
const LEFT_OUT: PropertyName[] = [
  "AriaProperties",
  "AutomationId",
  "BoundingRectangle",
  "ControlType",
  "Name",
];

const isEmpty = (value: Json): boolean =>
  value === null || value === "" || (Array.isArray(value) && value.length === 0);

/** Every property that has a value, with those of a pattern under its name: `Toggle: { ToggleState: "On" }`. */
export function takeSnapshot(node: Accessible, scope: Scope): Snapshot {
  const unsupported: string[] = [];
  const read = (fact: string): Json => {
    try {
      return replaceNodes(readFact(node, scope, fact), ({ id }) => id);
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
      unsupported.push(fact);
      return null;
    }
  };
  const text = (fact: string): string => (read(fact) as string | null) ?? "";
  const patterns = (read("patterns") ?? []) as string[];
  const id = text("AutomationId") || null;
  const snapshot: Snapshot = { api: "uia", id, role: text("ControlType"), name: text("Name"), patterns };
  snapshot.AriaProperties = Object.fromEntries(explaining("AriaProperties", () => ariaPropertiesOf(node)));

  for (const fact of (Object.keys(PROPERTIES) as PropertyName[]).filter((name) => !LEFT_OUT.includes(name))) {
    const [owner, key] = splitFact(fact);
    const value = !key || patterns.includes(owner) ? read(fact) : null;
    if (!isEmpty(value)) snapshot[owner] = key ? { ...(snapshot[owner] as object), [key]: value } : value;
  }
  return unsupported.length > 0 ? { ...snapshot, unsupported } : snapshot;
}
