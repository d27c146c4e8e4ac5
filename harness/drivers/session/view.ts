import { setTimeout as pause } from "node:timers/promises";
import type { ElementKey } from "../../core/contract/frames.js";
import type { Locator, MarkedPage, Resolution } from "../../core/contract/session.js";
import { InputError, SetupError, TimeoutError, UnsupportedError } from "../../core/errors.js";
import type { Api, NodeHandle, NodeRef, Platform, PlatformEvent } from "../../core/platform.js";
import { holds, unreadable } from "../platforms/fallbacks.js";
import { descendantsOf } from "../platforms/walk.js";
import { Loans, outermost } from "./loans.js";
import { Recording, showsNonce } from "./recording.js";
import { TreeBarrier } from "./tree-barrier.js";

const POLL_MS = 10;
/** How long Chromium may hold an update back, and how long it may take once it has been hurried. */
const UPDATE_MS = 400;
const HURRIED_UPDATE_MS = 100;
/** How long an expected event may trail the change that causes it. */
const EVENT_GRACE_SHARE = 0.1;

/** They follow the system's language, which is the same from test to test. */
const unreadables = new WeakMap<Platform, Record<string, string>>();

/** One test's document as one API shows it. */
export class DocumentView {
  readonly platform: Platform;
  readonly barrier: TreeBarrier;
  /** Since the last `listen`. */
  recording: Recording | undefined;
  readonly #timeoutMs: number;
  /** The nodes of the elements that barriers have looked up. */
  readonly #nodes = new Map<ElementKey, NodeHandle | null>();
  /** As the last barrier found it. A barrier by the title alone tells nothing. */
  #page: MarkedPage | undefined;
  #loans: Loans | undefined;
  #listenedWithFocus = true;

  constructor(platform: Platform, pid: number, timeoutMs: number) {
    this.platform = platform;
    this.barrier = new TreeBarrier(platform, pid, timeoutMs);
    this.#timeoutMs = timeoutMs;
  }

  get api(): Api {
    return this.platform.api;
  }

  get document(): NodeRef {
    return this.barrier.document;
  }

  /** By fact, why its checks cannot be judged on this system. */
  async unreadable(): Promise<Record<string, string>> {
    const known = unreadables.get(this.platform) ?? (await unreadable(this.platform));
    unreadables.set(this.platform, known);
    return known;
  }

  /** The barrier's first half. False where the page should renew its marks. */
  async marked(page: MarkedPage): Promise<boolean> {
    if (!(await this.barrier.awaitMarks(page))) return false;
    this.#page = page;
    if (page.renames) this.recording?.noteRenamed(this.barrier.documents);
    this.#loans = new Loans(this.platform, this.document, page.loans, page.engine === "blink");
    await this.#loans.pin();
    this.barrier.restartClock();
    return true;
  }

  /** Its second half, after which the tree shows the page as it is. `undefined` where it should be asked again. */
  async restored(keys: ElementKey[]): Promise<Resolution | undefined> {
    if (!(await this.barrier.awaitNoMarks())) return undefined;
    const { nodes, unidentified } = (await this.#loans?.resolve()) ?? { nodes: {}, unidentified: [] };
    const lost = new Set(unidentified);
    for (const key of keys) {
      // An element that made no loan has left its document.
      if (lost.has(key)) this.#nodes.delete(key);
      else this.#nodes.set(key, (nodes[key] ??= null));
    }
    return { nodes, unidentified };
  }

  /** The second half, where the page has nothing to renew. It ends in time, or with a TimeoutError. */
  async settle(): Promise<void> {
    while (!(await this.restored([])));
  }

  /**
   * Chromium fires other events, or none, for a change that shares an update with a change of the document's own
   * node, as a mark is. So the update that holds an action has to leave first. Its events say that it has.
   */
  async letActionThrough(): Promise<void> {
    if (this.#page?.engine !== "blink") return;
    // On AT-SPI, a look for a mark also makes Chromium send what it is holding back.
    await this.recording?.awaitNext(
      () => this.barrier.look(),
      this.api === "atspi" ? HURRIED_UPDATE_MS : UPDATE_MS,
    );
  }

  /** Whether the element still has the node that it had. */
  async hasNode(key: ElementKey): Promise<boolean> {
    const node = this.#nodes.get(key);
    return node ? holds(this.platform, this.document, node.ref) : false;
  }

  /** For a barrier by the title: waits for an element with this id to come into a frame's tree, or to leave it. */
  async awaitMarker(id: string, present: boolean): Promise<void> {
    const isThere = async (): Promise<boolean> => (await this.platform.find(this.document, id)).length > 0;
    await this.#poll(async () => (await isThere()) === present, "a change in a frame");
  }

  /** Reads. After a barrier by the title, which has no second half, waits for the page's own title to come back. */
  async unmarked<T>(read: () => Promise<T>): Promise<T> {
    if (this.#page) return read();
    let answer: T | undefined;
    await this.#poll(async () => !showsNonce((answer = await read())), "the page's own title again");
    return answer as T;
  }

  /** `null` where the element is in the DOM but not in the tree. */
  async locate(target: Locator): Promise<NodeHandle | null> {
    if ("key" in target) {
      const node = this.#nodes.get(target.key);
      if (node !== undefined) return node;
      throw new InputError(
        `The node of ${target.selector} cannot be told from others. Give the element an id that no other has.`,
      );
    }
    if ("pinned" in target) {
      const ref = target.pinned[this.api];
      return ref !== undefined && (await holds(this.platform, this.document, ref))
        ? { ref, id: target.id }
        : null;
    }

    const { id, inDom, unseen } = target;
    const found = await outermost(this.platform, await this.platform.find(this.document, id));
    const [ref] = found;
    if (found.length > 1) {
      throw new InputError(
        `The id "${id}" occurs ${found.length} times in the ${this.api} tree. Make it unique, or give the element itself.`,
      );
    }
    if (ref === undefined && !inDom)
      throw new InputError(`No element has the id "${id}".${unseen ? ` ${unseen}` : ""}`);
    if (ref !== undefined && !inDom && this.#page) await this.barrier.refuseIfUncovered(ref, id);
    return ref === undefined ? null : { ref, id };
  }

  async children(ref: NodeRef): Promise<NodeHandle[]> {
    const reason = this.barrier.fences.get(ref);
    if (reason) throw new UnsupportedError(`A frame cannot be read fresh. ${reason}`);
    return this.platform.children(ref);
  }

  descendants(ref: NodeRef): Promise<NodeHandle[]> {
    return descendantsOf<NodeHandle>({ ref, id: null }, (node) => this.children(node.ref));
  }

  async listen(): Promise<Recording> {
    this.#listenedWithFocus = this.#page?.hasFocus ?? true;
    this.recording = new Recording(this.platform, this.document, this.#timeoutMs * EVENT_GRACE_SHARE);
    await this.recording.start(this.#page?.renames === false ? [] : this.barrier.documents);
    return this.recording;
  }

  /** The events since `listen`. `types` are those that the caller looks for. */
  async events(types: string[], complete: (events: PlatformEvent[]) => boolean): Promise<PlatformEvent[]> {
    if (!this.recording) throw new InputError("No events are being recorded.");
    const isFocus = (type: string): boolean => /focus(?!able)/i.test(type);
    const lacksFocus = !this.#listenedWithFocus && !this.#page?.hasFocus && types.some(isFocus);
    const events = await this.recording.events(complete);
    if (lacksFocus && !events.some(({ type }) => isFocus(type))) {
      throw new SetupError(
        "The page does not have the keyboard focus, so the browser fires no focus events. Leave its window in front.",
      );
    }
    return events;
  }

  async #poll(done: () => Promise<boolean>, what: string): Promise<void> {
    for (const deadline = performance.now() + this.#timeoutMs; !(await done()); await pause(POLL_MS)) {
      if (performance.now() >= deadline)
        throw new TimeoutError(`${this.api} did not show ${what} within ${this.#timeoutMs / 1000} s.`);
    }
  }
}
