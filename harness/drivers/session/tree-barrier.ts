/** The tree's side of the freshness barrier: waits for the mark of each document to come, and then to go. */
import { setTimeout as pause } from "node:timers/promises";
import type { MarkedHolder, MarkedPage } from "../../core/contract/session.js";
import { InputError, TimeoutError, UnsupportedError } from "../../core/errors.js";
import type { Engine, NodeRef, Platform } from "../../core/platform.js";
import { ancestorsOf, awaitMark, unlessDestroyed } from "../platforms/fallbacks.js";

/** After this long, then twice as long, the page renews its marks: it may have lost them, or have new frames. */
const FIRST_WAIT_MS = 500;
const FRAME_POLL_MS = 25;
const MAX_DISTURBANCES = 3;
/** WebKit has a scroll pane between a frame's element and its document. */
const MAX_LEVELS_TO_DOCUMENT = 3;

interface Attempts {
  nonce: string;
  deadline: number;
  waitMs: number;
  disturbances: number;
}

export class TreeBarrier {
  /** What the tree has yet to show, in words. */
  waitingFor: string | undefined;
  /** The documents that the last barrier covered, the page's own first. */
  documents: NodeRef[] = [];
  /** The nodes of the holders of frames that it did not cover, each with the reason. */
  readonly fences = new Map<NodeRef, string>();
  readonly #platform: Platform;
  readonly #pid: number;
  readonly #timeoutMs: number;
  #attempts: Attempts = { nonce: "", deadline: 0, waitMs: 0, disturbances: 0 };
  #engine: Engine | undefined;

  constructor(platform: Platform, pid: number, timeoutMs: number) {
    this.#platform = platform;
    this.#pid = pid;
    this.#timeoutMs = timeoutMs;
  }

  get document(): NodeRef {
    if (this.documents[0] === undefined)
      throw new InputError("The page read the tree before its first sync.");
    return this.documents[0];
  }

  /** The plainest barrier: the page has taken this title, and has no frames that matter. */
  async awaitTitle(title: string, timeoutMs = this.#timeoutMs): Promise<void> {
    const query = { pid: this.#pid, title, engine: this.#engine, timeoutMs };
    this.documents = [await this.#platform.awaitDocument(query)];
  }

  /** False where the page should renew its marks and ask again. */
  async awaitMarks(page: MarkedPage): Promise<boolean> {
    const { nonce, disturbed } = page;
    this.#engine = page.engine;
    if (nonce !== this.#attempts.nonce)
      this.#attempts = { nonce, deadline: performance.now() + this.#timeoutMs, waitMs: 0, disturbances: 0 };
    const attempts = this.#attempts;
    attempts.waitMs = (!disturbed && attempts.waitMs * 2) || FIRST_WAIT_MS;
    if (disturbed && ++attempts.disturbances > MAX_DISTURBANCES) {
      throw new InputError(
        "The freshness barrier cannot complete: the page keeps undoing changes to its root element and its title.",
      );
    }

    const until = Math.min(performance.now() + attempts.waitMs, attempts.deadline);
    this.waitingFor ??= `${this.#platform.api} has not shown the page.`;
    this.waitingFor = (await this.#awaitPage(page, until)) ?? (await this.#awaitFrames(page, until));
    return this.#isComplete();
  }

  /** A browser may send the rest of a change just after the mark that came with it, but before the mark's end. */
  async awaitNoMarks(): Promise<boolean> {
    this.waitingFor = `${this.#platform.api} still shows the barrier's mark, which the page has taken away.`;
    if (await this.look(FIRST_WAIT_MS)) this.waitingFor = undefined;
    return this.#isComplete();
  }

  /** Whether no document shows the last mark, or none does within the time. */
  async look(timeoutMs = 0): Promise<boolean> {
    const gone = await Promise.all(this.documents.map((node) => this.#awaitMark(node, false, timeoutMs)));
    return gone.every(Boolean);
  }

  #awaitMark(node: NodeRef, present: boolean, timeoutMs: number): Promise<boolean> {
    const { nonce } = this.#attempts;
    return awaitMark(this.#platform, {
      document: this.document,
      node,
      nonce,
      present,
      engine: this.#engine,
      timeoutMs,
    });
  }

  /** The time starts again for the second half, since a lookup of many elements comes in between. */
  restartClock(): void {
    this.#attempts.deadline = performance.now() + this.#timeoutMs;
  }

  #isComplete(): boolean {
    if (this.waitingFor === undefined || performance.now() < this.#attempts.deadline) return !this.waitingFor;
    throw new TimeoutError(
      `The freshness barrier did not complete within ${this.#timeoutMs / 1000} s. ${this.waitingFor}`,
    );
  }

  /** For a node that no script of ours has seen the element of, which may be in a frame that none has reached. */
  async refuseIfUncovered(node: NodeRef, id: string): Promise<void> {
    const platform = this.#platform;
    const { role } = await platform.snapshot(this.document);
    for (const ancestor of await ancestorsOf(platform, this.document, node)) {
      const isUncovered =
        !this.documents.includes(ancestor) && (await platform.snapshot(ancestor)).role === role;
      const reason = this.fences.get(ancestor);
      if (reason)
        throw new UnsupportedError(`The id "${id}" is in a frame that cannot be read fresh. ${reason}`);
      if (isUncovered && this.fences.size === 0) {
        throw new UnsupportedError(
          `The id "${id}" is in a frame inside a closed shadow root, which this driver cannot reach.`,
        );
      }
    }
  }

  /** These two give what is still missing, if anything is. */
  async #awaitPage({ nonce, isFound }: MarkedPage, until: number): Promise<string | undefined> {
    const timeoutMs = until - performance.now();
    const [document] = this.documents;
    if (isFound && document !== undefined) {
      this.documents = [document];
      if (await this.#awaitMark(document, true, timeoutMs)) return undefined;
    }
    // A browser may have made the page's node anew.
    try {
      await this.awaitTitle(nonce, Math.max(1, until - performance.now()));
      return undefined;
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
      return error.message;
    }
  }

  async #awaitFrames(page: MarkedPage, until: number): Promise<string | undefined> {
    this.fences.clear();
    // A frame's holder is looked for once the document that it is in is fresh. One with no node shows no frame.
    for (const holder of page.holders) {
      for (const node of await this.#platform.find(this.document, holder.id)) {
        if (holder.unreached)
          this.fences.set(node, `The frame ${holder.selector} is out of reach: ${holder.unreached}.`);
        else if (!(await this.#awaitFrame(node, page, until))) return this.#missing(holder);
      }
    }
    return undefined;
  }

  #missing({ selector }: MarkedHolder): string {
    return `${this.#platform.api} has not shown the last change in the frame ${selector}.`;
  }

  async #awaitFrame(holder: NodeRef, { engine }: MarkedPage, until: number): Promise<boolean> {
    const { document } = this;
    const platform = this.#platform;
    do {
      let node = holder;
      for (let level = 0; level < MAX_LEVELS_TO_DOCUMENT; level++) {
        const [child] = (await unlessDestroyed(platform, document, platform.children(node))) ?? [];
        // WebKit builds a frame's tree as it is read. The others send it when it is ready.
        if (!child && engine === "webkit") return true;
        if (!child) break;
        node = child.ref;
        const timeoutMs = engine !== "webkit" && level === 0 ? FRAME_POLL_MS : 0;
        if (await this.#awaitMark(node, true, timeoutMs)) {
          this.documents.push(node);
          return true;
        }
      }
      await pause(FRAME_POLL_MS / 5);
    } while (performance.now() < until);
    return false;
  }
}
