/** The nodes that one test has been given, and every COM reference that it has caused. */
import { InputError, PlatformError } from "../../errors.js";
import type { Json, NodeHandle, NodeRef } from "../platform.js";
import { References } from "../windows/com.js";
import { Accessible } from "./accessible.js";

/** JSON, with nodes in it. */
export type Reading = null | boolean | number | string | Accessible | Reading[] | { [key: string]: Reading };

/** The value, with what `replace` gives in the place of each node. */
export function replaceNodes(value: Reading, replace: (node: Accessible) => Json): Json {
  if (value instanceof Accessible) return replace(value);
  if (Array.isArray(value)) return value.map((item) => replaceNodes(item, replace));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replaceNodes(item, replace)]));
}

export class Scope {
  readonly references = new References();
  readonly #nodes = new Map<NodeRef, Accessible>();
  readonly #documents = new Set<NodeRef>();

  /** The newest first. */
  get documents(): Accessible[] {
    return [...this.#documents].map((ref) => this.get(ref)).reverse();
  }

  add(node: Accessible): NodeHandle {
    if (node.key === "") throw new PlatformError("The browser gave an element with no runtime id.");
    this.#nodes.set(node.key, node);
    return { ref: node.key, id: node.id };
  }

  addDocument(node: Accessible): NodeRef {
    const { ref } = this.add(node);
    this.#documents.add(ref);
    return ref;
  }

  get(ref: NodeRef): Accessible {
    const node = this.#nodes.get(ref);
    if (!node) throw new InputError(`The node ${ref} is not one of this test's.`);
    return node;
  }

  /** Nothing above a document can be reached. */
  parentOf(node: Accessible): Accessible | null {
    return this.#documents.has(node.key) ? null : node.parent();
  }

  toJson(value: Reading): Json {
    return replaceNodes(value, (node) => this.add(node));
  }
}
