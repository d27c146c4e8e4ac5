import { setTimeout as pause } from "node:timers/promises";
import { InputError, TimeoutError } from "../errors.js";
import type { Api, NodeHandle, NodeRef, Platform, PlatformEvent } from "../platforms/platform.js";
import { descendantsOf, mapInBatches } from "../platforms/walk.js";
import type { Locator } from "./protocol.js";

const POLL_MS = 10;
/** How long an expected event may trail the change that causes it. */
const EVENT_GRACE_SHARE = 0.1;
/** How long a frame from another origin may trail its page. */
const FRAME_GRACE_SHARE = 0.3;

/** One test's document as one API shows it. */
export class DocumentView {
  readonly platform: Platform;
  /** The target as it was before the action, which may remove it. */
  targetBeforeAction: NodeHandle | null = null;
  readonly #pid: number;
  readonly #timeoutMs: number;
  readonly #nonces = new Set<string>();
  readonly #frames = new Set<NodeRef>();
  #document: NodeRef | undefined;

  constructor(platform: Platform, pid: number, timeoutMs: number) {
    this.platform = platform;
    this.#pid = pid;
    this.#timeoutMs = timeoutMs;
  }

  get api(): Api {
    return this.platform.api;
  }

  get document(): NodeRef {
    if (this.#document === undefined) throw new InputError("The page read the tree before its first sync.");
    return this.#document;
  }

  /** Waits until the tree shows the page, and each frame, under the title that it has just been given. */
  async sync(title: string, frames: string[]): Promise<void> {
    for (const nonce of [title, ...frames]) this.#nonces.add(nonce);
    this.#document = await this.platform.awaitDocument({ pid: this.#pid, title, timeoutMs: this.#timeoutMs });
    if (frames.length === 0) return;

    // A frame's tree is updated apart from its page's.
    const showAll = async (refs: NodeRef[]): Promise<boolean> => {
      const names = await mapInBatches(refs, (ref) => this.#nameOf(ref));
      for (const [at, ref] of refs.entries()) if (frames.includes(names[at] ?? "")) this.#frames.add(ref);
      return frames.every((frame) => names.includes(frame));
    };
    const everyNode = async (): Promise<NodeRef[]> =>
      (await this.descendants(this.document)).map(({ ref }) => ref);
    const shown = await this.#poll(
      async () => (await showAll([...this.#frames])) || showAll(await everyNode()),
    );
    if (!shown)
      throw new TimeoutError(
        `${this.api} did not show a frame of the page within ${this.#timeoutMs / 1000} s.`,
      );
  }

  /** Reads, and if the answer shows a barrier's title, waits for the page's own to come back. */
  async unmarked<T>(read: () => Promise<T>): Promise<T> {
    let answer: T | undefined;
    const clean = await this.#poll(async () => {
      answer = await read();
      return !JSON.stringify(answer)
        .match(/aam-[0-9a-f]{16}/g)
        ?.some((found) => this.#nonces.has(found));
    });
    if (!clean) throw new TimeoutError(`${this.api} never showed the page's own title again.`);
    return answer as T;
  }

  /** `null` where the element is in the DOM but not in the tree. */
  async locate(target: Locator): Promise<NodeHandle | null> {
    if ("pinned" in target) return this.#followPin(target.pinned[this.api] ?? [], target.id);
    const { id, inDom, hasForeignFrames } = target;
    let found: NodeRef[] = [];
    const patience = !inDom && hasForeignFrames ? this.#timeoutMs * FRAME_GRACE_SHARE : 0;
    await this.#poll(async () => (found = await this.platform.find(this.document, id)).length > 0, patience);

    const [ref] = found;
    if (found.length > 1) {
      throw new InputError(
        `The id "${id}" occurs ${found.length} times in the ${this.api} tree. Make it unique.`,
      );
    }
    if (ref === undefined && !inDom) throw new InputError(`No element has the id "${id}".`);
    return ref === undefined ? null : { ref, id };
  }

  /** The refs from the node with this id up to the document, which `locate` follows once the id is gone. */
  async pin(id: string): Promise<NodeRef[]> {
    const path = (await this.platform.find(this.document, id)).slice(0, 1);
    for (let [ref] = path; ref !== undefined;) {
      ref = (await this.platform.parent(ref))?.ref;
      if (ref !== undefined) path.push(ref);
    }
    return path;
  }

  descendants(ref: NodeRef): Promise<NodeHandle[]> {
    return descendantsOf<NodeHandle>({ ref, id: null }, (node) => this.platform.children(node.ref));
  }

  /** The events since `listen`. While `complete` says that one is missing, a moment is left for it. */
  async events(complete: (events: PlatformEvent[]) => boolean): Promise<PlatformEvent[]> {
    const deadline = performance.now() + this.#timeoutMs * EVENT_GRACE_SHARE;
    const events: PlatformEvent[] = [];
    for (
      let waitMs = 0;
      waitMs >= 0;
      waitMs = complete(events) ? -1 : Math.ceil(deadline - performance.now())
    ) {
      for (const event of await this.platform.takeEvents(waitMs))
        if (!this.#isBarrierEvent(event)) events.push(event);
    }
    return events;
  }

  #isBarrierEvent({ type, target }: PlatformEvent): boolean {
    return (target.ref === this.#document || this.#frames.has(target.ref)) && /name|title/i.test(type);
  }

  async #followPin(path: NodeRef[], id: string | null): Promise<NodeHandle | null> {
    const [ref] = path;
    if (ref === undefined) return null;
    const nodes = await this.descendants(this.document);
    return ref === this.document || nodes.some((node) => node.ref === ref) ? { ref, id } : null;
  }

  async #nameOf(ref: NodeRef): Promise<string> {
    return (await this.platform.snapshot(ref)).name;
  }

  async #poll(done: () => Promise<boolean>, timeoutMs = this.#timeoutMs): Promise<boolean> {
    const deadline = performance.now() + timeoutMs;
    while (!(await done())) {
      if (performance.now() >= deadline) return false;
      await pause(POLL_MS);
    }
    return true;
  }
}
