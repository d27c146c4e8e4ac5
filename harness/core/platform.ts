/**
 * The one interface to every accessibility API. It is asynchronous and carries only JSON, so that
 * `aam reader` can serve it from another process. A platform knows nothing of tests or reports.
 */
import { InputError } from "./errors.js";
import { didYouMean } from "./util/suggest.js";

export const APIS = ["atspi", "axapi", "ia2", "uia"] as const;
export type Api = (typeof APIS)[number];

export function parseApi(name: string): Api {
  const api = APIS.find((known) => known === name);
  if (api) return api;
  throw new InputError(`Unknown API "${name}": the APIs are ${APIS.join(", ")}.${didYouMean(name, APIS)}`);
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Names a node to its back end. One node keeps one ref until `release`, so refs can be compared. */
export type NodeRef = string;

/** A node wherever one occurs in a fact, a method's result or an event. `id` is its DOM id. */
export type NodeHandle = { ref: NodeRef; id: string | null };

export function isNodeHandle(value: unknown): value is NodeHandle {
  return (
    typeof value === "object" &&
    value !== null &&
    typeof (value as NodeHandle).ref === "string" &&
    "id" in value
  );
}

/** A node in its API's own vocabulary, spelt as the specifications spell it. Other nodes appear as DOM ids. */
export interface Snapshot {
  api: Api;
  id: string | null;
  role: string;
  name: string;
  [key: string]: Json;
}

export interface PlatformEvent {
  /** As the vocabulary spells it: `object:state-changed:checked`, `EVENT_OBJECT_FOCUS`, `AXValueChanged`. */
  type: string;
  target: NodeHandle;
  details: { [key: string]: Json };
  /** The browser posted it on its window, so it names no node: `target` is the document, and it counts for any. */
  unaddressed?: true;
}

export type Engine = "blink" | "gecko" | "webkit";

export interface DocumentQuery {
  /** The browser's main process. No other application is read. */
  pid: number;
  /** The name to wait for. Callers make it a nonce, which a back end may know by the document's class too. */
  title: string;
  /** Where it is known, a back end can leave out what only the others need. */
  engine?: Engine;
  timeoutMs: number;
}

export interface MarkQuery {
  document: NodeRef;
  /** The document itself, or a node that may be a frame's. One that has been destroyed shows nothing. */
  node: NodeRef;
  nonce: string;
  /** Whether to wait for the node to show the nonce, in its name or its class, or to stop showing it. */
  present: boolean;
  /** Gecko's mark is on the body, which may have a node of its own among the document's children. */
  engine?: Engine;
  timeoutMs: number;
}

export interface Platform {
  readonly api: Api;

  /**
   * Resolves with the web document once the API shows it under `title`. Rejects with a TimeoutError.
   */
  awaitDocument(query: DocumentQuery): Promise<NodeRef>;

  /** Every node with this DOM id in the document, its shadow trees and frames. None means not exposed. */
  find(document: NodeRef, id: string): Promise<NodeRef[]>;

  snapshot(node: NodeRef): Promise<Snapshot>;

  /**
   * Answers each fact that the API's vocabulary names. A fact is `null` where the node lacks it, or lacks
   * the interface or pattern behind it. One that the back end cannot answer is an UnsupportedError.
   */
  read(node: NodeRef, facts: string[]): Promise<{ [fact: string]: Json }>;

  /** Calls a method that the vocabulary names. `null` where the node lacks the interface behind it. */
  call(node: NodeRef, method: string, args: Json[]): Promise<Json>;

  /** `null` for a document that `awaitDocument` returned: nothing outside it can be reached. */
  parent(node: NodeRef): Promise<NodeHandle | null>;

  children(node: NodeRef): Promise<NodeHandle[]>;

  /** Starts to record the events of the document's nodes, dropping any so far. Listeners are in place on return. */
  listen(document: NodeRef): Promise<void>;

  /** The events recorded since the last call, in order. Where there are none, waits up to `waitMs` for one. */
  takeEvents(waitMs: number): Promise<PlatformEvent[]>;

  /** Ends a test: stops recording and frees every node. Earlier refs are invalid afterwards. */
  release(): Promise<void>;

  close(): Promise<void>;

  // drivers/platforms/fallbacks.ts stands in for each of these that a back end leaves out.

  /** False once the time is up. It looks at least once. */
  awaitMark?(query: MarkQuery): Promise<boolean>;

  /** The document and every node below it, level by level. */
  survey?(document: NodeRef): Promise<NodeHandle[]>;

  /** Whether the node is still in the document, as a child of its parent. */
  holds?(document: NodeRef, node: NodeRef): Promise<boolean>;

  /** By fact, why its checks cannot be judged on this system, such as words in another language. */
  unreadable?(): Promise<{ [fact: string]: string }>;
}

/** What each back end's index.ts exports as `open`. AT-SPI finds its bus through `process.env`. */
export type OpenPlatform = () => Promise<Platform>;

/** Walks are refused past these, which are well above real pages. */
export const MAX_TREE_NODES = 200_000;
export const MAX_TREE_DEPTH = 1_000;
