/** The asking side of the freshness barrier, and of the lookup that travels with it. */
import type { AskFrames, ElementKey, FrameAnswer, Holder, Loan, Marks } from "../../core/contract/frames.js";
import type { Ask, MarkedPage, Resolutions } from "../../core/contract/session.js";
import type { Api } from "../../core/platform.js";
import { randomName } from "../../core/util/random.js";

export interface PassOptions {
  /** The elements to look up. */
  keys?: ElementKey[];
  /** Those with an id of their own borrow another as well. */
  lendAll?: boolean;
  /** The events so far have been taken, and those of this barrier are not wanted. */
  dropEvents?: boolean;
}

/** This many waits for a mark to go take 3.5 s. */
const MAX_WAITS_FOR_CLASS = 7;

interface Passed {
  resolutions: Resolutions;
  documents: Marks[];
}

function pageOf(nonce: string, answers: FrameAnswer<Marks>[], isFound: boolean): MarkedPage {
  const documents = answers.map(({ result }) => result);
  const blank = new Set(answers.filter(({ result }) => result.isBlank).map(({ holder }) => holder));
  // Chromium has no tree for a frame that has yet to load, as a lazy one may never do.
  const isLoaded = ({ key, hasSource }: Holder): boolean => !hasSource || !blank.has(key);
  const holders = answers.flatMap(({ result, unreached }) =>
    result.holders.filter(isLoaded).map((holder) => ({
      ...holder,
      unreached: unreached.find((frame) => frame.holder === holder.key)?.reason,
    })),
  );
  return {
    nonce,
    isFound,
    holders,
    engine: documents[0]?.engine ?? "blink",
    hasFocus: documents.some(({ hasFocus }) => hasFocus),
    renames: documents.some(({ renames }) => renames),
    disturbed: documents.some(({ disturbed }) => disturbed),
    loans: documents.flatMap(({ loans }) => loans),
  };
}

/** The elements that were looked up by their own ids, and whose nodes may be their namesakes'. */
function contestedIn({ documents, resolutions }: Passed, exact: ElementKey[]): ElementKey[] {
  const counts = new Map<string | null, number>();
  for (const id of documents.flatMap(({ ids }) => ids)) counts.set(id, (counts.get(id) ?? 0) + 1);
  const all = Object.values(resolutions);
  const unidentified = new Set(all.flatMap((one) => one.unidentified));
  const isContested = ({ key, id, lentId, isInDoubt }: Loan): boolean => {
    if (lentId !== undefined || id === null) return false;
    if (unidentified.has(key)) return true;
    // Where no node has the id, the element has none.
    if (all.every(({ nodes }) => !nodes[key])) return false;
    return isInDoubt || counts.get(id) !== 1 || exact.includes(key);
  };
  return documents.flatMap(({ loans }) => loans.filter(isContested).map(({ key }) => key));
}

/** Once the body has a node of its own, Firefox's document keeps the class that it had, even if that was a mark. */
function mayKeepClass(documents: Marks[]): boolean {
  return documents[0]?.engine === "gecko";
}

export class PageBarrier {
  /** How many have been passed. */
  count = 0;
  readonly #ask: Ask;
  readonly #frames: AskFrames;
  /** By API, the realm of the page that it has found. Another realm is another page. */
  readonly #found = new Map<Api, string>();
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(ask: Ask, frames: AskFrames) {
    this.#ask = ask;
    this.#frames = frames;
  }

  /** A document has one mark, so barriers and the reads after them take turns. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.#lastTurn.then(work);
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** Marks every document, waits for the tree to show that, puts the page back, and waits again. */
  async pass(apis: Api[], options: PassOptions = {}): Promise<Passed> {
    const passed = await this.#secondHalf(apis, options, await this.#firstHalf(apis, options));
    this.count++;
    return passed;
  }

  /** Calls `start` as soon as the page is itself again, and what it asks is sure to be answered after the barrier. */
  async passBeside(apis: Api[], start: () => void): Promise<void> {
    const documents = await this.#firstHalf(apis, {});
    const needsPage = mayKeepClass(documents) || documents.some(({ holders }) => holders.length > 0);
    if (needsPage) await this.#secondHalf(apis, {}, documents);
    const settling = needsPage ? undefined : this.#ask("settle", { apis });
    start();
    await settling;
    this.count++;
  }

  /** Most elements take one pass. `exact` are those whose own id is not trusted, however unique it seems. */
  async resolve(
    apis: Api[],
    keys: ElementKey[],
    exact: ElementKey[] = [],
    dropEvents = false,
  ): Promise<Resolutions> {
    const first = await this.pass(apis, { keys, dropEvents });
    const contested = new Set(contestedIn(first, exact));
    if (contested.size === 0) return first.resolutions;

    const second = await this.pass(apis, { keys: [...contested], lendAll: true, dropEvents });
    // Whatever referred to those ids may have new nodes now.
    const rest = keys.filter((key) => !contested.has(key));
    const third = rest.length > 0 ? await this.pass(apis, { keys: rest, dropEvents }) : undefined;
    for (const api of apis) {
      const [all, more] = [second.resolutions[api], third?.resolutions[api]];
      if (!all || !more) continue;
      Object.assign(all.nodes, more.nodes);
      all.unidentified = all.unidentified.concat(more.unidentified);
    }
    return second.resolutions;
  }

  #firstHalf(apis: Api[], options: PassOptions): Promise<Marks[]> {
    return this.#mark(apis, options).finally(() => this.#frames("unmark", null));
  }

  async #secondHalf(apis: Api[], options: PassOptions, documents: Marks[], isAnew = false): Promise<Passed> {
    const { keys = [], dropEvents } = options;
    for (let waits = 1; ; waits++) {
      const resolutions = await this.#ask("restored", { apis, keys, dropEvents });
      if (resolutions) return { resolutions, documents };
      if (waits === MAX_WAITS_FOR_CLASS && mayKeepClass(documents) && !isAnew) break;
      // Visiting the frames again wakes any that the browser has put to rest.
      await this.#frames("unmark", null);
    }
    // A kept class looks like a tree that is behind, so it takes a whole barrier with another nonce to tell.
    return this.#secondHalf(apis, options, await this.#firstHalf(apis, options), true);
  }

  async #mark(apis: Api[], { keys = [], lendAll = false }: PassOptions): Promise<Marks[]> {
    const nonce = `aam-${randomName()}`;
    // AT-SPI's back end finds a page by any kind of mark. The others need its name.
    const needsName = apis.filter((api) => api !== "atspi").map((api) => this.#found.get(api) ?? "");
    for (;;) {
      const answers = await this.#frames("mark", { nonce, needsName, keys, lendAll });
      const realm = answers[0]?.result.realm ?? "";
      const isFound = apis.every((api) => this.#found.get(api) === realm);
      if (!(await this.#ask("marked", { apis, page: pageOf(nonce, answers, isFound) }))) continue;
      for (const api of apis) this.#found.set(api, realm);
      return answers.map(({ result }) => result);
    }
  }
}
