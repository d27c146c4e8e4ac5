/**
 * A test page's way into its own documents. It marks and searches those of its origin itself, and turns to the
 * runner's driver only for what a page cannot see.
 */
import type {
  AgentCommands,
  AskFrames,
  Description,
  DriverLimits,
  ElementKey,
  FrameAnswer,
  MarkParams,
  Marks,
  Questions,
} from "../../harness/core/contract/frames.js";
import { InputError, UnsupportedError } from "../../harness/core/errors.js";
import type { PageAccess } from "../../harness/drivers/session/client.js";
import {
  findInFrames,
  refuseTarget,
  repeatedId,
  type Whereabouts,
} from "../../harness/drivers/session/targets.js";
import { askRunner, hasDriver } from "./channel.js";
import { elementsWithId, isElement, isInPage, reachableTrees } from "./dom.js";
import { documentIn, elementByKey, noteRootsAbove } from "./elements.js";
import { rethrowAsFault } from "./faults.js";
import { describe, identityOf } from "./identity.js";
import { Marker } from "./marker.js";
import { shared } from "./shared.js";

export type Target = string | Element;

const NO_DRIVER = "it is sandboxed or has another origin, and only `aam run` can run a script there";

const state = shared("access", () => ({
  marker: new Marker(),
  /** The driver has seen more than the page can, so it makes the marks from now on. */
  needsDriver: false,
  limits: undefined as Promise<DriverLimits> | undefined,
}));

const askDriver: AskFrames = (command, params) =>
  askRunner("driver.frames", { command, params }) as Promise<never>;

export function elementOf(target: Target): Element | undefined {
  return typeof target === "string" ? elementsWithId(target)[0] : target;
}

function markOwnDocuments(params: MarkParams): FrameAnswer<Marks>[] {
  const loans = state.marker.lend(params);
  const answers: FrameAnswer<Marks>[] = [];
  const mark = (one: Document, holder: ElementKey | null, depth: number): void => {
    const result = { ...state.marker.mark(one, params), loans: holder ? [] : loans };
    const answer: FrameAnswer<Marks> = { holder, depth, result, unreached: [] };
    answers.push(answer);
    for (const { key } of result.holders) {
      const frame = documentIn(elementByKey(key) as Element);
      if (frame) mark(frame, key, depth + 1);
      else answer.unreached.push({ holder: key, reason: NO_DRIVER });
    }
  };
  mark(document, null, 0);
  return answers;
}

async function mark(params: MarkParams): Promise<FrameAnswer<Marks>[]> {
  state.needsDriver ||= hasDriver() && reachableTrees().hasForeignFrames;
  if (!state.needsDriver) return markOwnDocuments(params);
  const loans = state.marker.lend(params);
  const answers = await askDriver("mark", {
    ...params,
    keys: params.keys.filter((key) => !elementByKey(key)),
  });
  answers[0]?.result.loans.push(...loans);
  return answers;
}

async function unmark(): Promise<[]> {
  try {
    if (state.needsDriver) await askDriver("unmark", null);
  } finally {
    state.marker.undo();
  }
  return [];
}

/** The element need not be in a document. `exact` is for one that the test itself gave. */
export function whereaboutsOf(element: Element, exact: boolean): Whereabouts {
  noteRootsAbove(element);
  const trees = reachableTrees();
  // An element of this origin may be in a frame inside one of another.
  if (isInPage(element) && !trees.roots.includes(element.ownerDocument) && !hasDriver())
    throw new UnsupportedError(
      `The element <${element.localName}> is below a frame that is out of reach: ${NO_DRIVER}.`,
    );
  return { ...identityOf(element, trees.roots), exact: exact || trees.hasForeignFrames };
}

async function findById(id: string): Promise<Whereabouts> {
  const trees = reachableTrees();
  const [element, ...others] = elementsWithId(id, trees);
  if (others.length > 0) throw repeatedId(id, others.length + 1);
  const own = element && identityOf(element, trees.roots);
  if (own && !(trees.hasForeignFrames && hasDriver())) return own;
  if (!hasDriver()) {
    const frames = trees.hasForeignFrames ? ", or into a frame of another origin" : "";
    return { id, unseen: `Only \`aam run\` can look into a closed shadow root of the markup${frames}.` };
  }
  const found = await findInFrames(askDriver, await (state.limits ??= askRunner("driver.limits", null)), id);
  state.needsDriver ||= !own && "key" in found;
  return own ?? found;
}

async function identify(target: Target): Promise<Whereabouts> {
  if (typeof target === "string" && target !== "") return findById(target);
  if (!isElement(target)) refuseTarget(target, "a DOM id or an element");
  if (!isInPage(target)) throw new InputError(`The element <${target.localName}> is not in the document.`);
  return whereaboutsOf(target, true);
}

/** `undefined` once the element's document has gone. */
export async function describeByKey(key: ElementKey, questions: Questions): Promise<Description | undefined> {
  const element = elementByKey(key);
  if (element) return describe(element, questions);
  const { selectors, attributes, content, model, others } = questions;
  const answers = hasDriver()
    ? await askDriver("describe", { key, selectors, attributes, content, model, others })
    : [];
  return answers.find(({ result }) => result)?.result ?? undefined;
}

export const pageAccess: PageAccess<Target> = {
  frames: ((command: keyof AgentCommands, params: MarkParams) =>
    command === "mark" ? mark(params) : unmark()) as AskFrames,
  identify: (target) => identify(target).catch(rethrowAsFault),
};
