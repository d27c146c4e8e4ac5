/** Frames through classic WebDriver, whose session is in one frame at a time. */
import { UnsupportedError } from "../../core/errors.js";
import type { DriverElement, Frame, FrameDriver } from "./frames.js";

export const ELEMENT_KEY = "element-6066-11e4-a52e-4f735466cecf";
export type ElementReference = { [ELEMENT_KEY]: string };

/** Named as in WebdriverIO's client. */
export interface FrameCommands {
  executeScript(script: string, args: never[]): Promise<unknown>;
  switchToFrame(frame: ElementReference | number | null): Promise<unknown>;
  getElementComputedRole(element: string): Promise<string>;
  getElementComputedLabel(element: string): Promise<string>;
}

export interface ClassicFrames extends FrameDriver {
  /** Resolves once no visit has the session in a frame. */
  idle(): Promise<unknown>;
}

export async function elementBy(commands: FrameCommands, expression: string): Promise<DriverElement> {
  const reference = (await commands.executeScript(`return (${expression});`, [])) as ElementReference;
  return {
    computed: (property) =>
      property === "role"
        ? commands.getElementComputedRole(reference[ELEMENT_KEY])
        : commands.getElementComputedLabel(reference[ELEMENT_KEY]),
  };
}

/** WebdriverIO's client prints a notice with each use of the standard's command, unless this is set. */
async function switchQuietly(
  commands: FrameCommands,
  frame: ElementReference | number | null,
): Promise<void> {
  const before = process.env.DISABLE_WEBDRIVERIO_DEPRECATION_WARNINGS;
  process.env.DISABLE_WEBDRIVERIO_DEPRECATION_WARNINGS = "1";
  try {
    await commands.switchToFrame(frame);
  } finally {
    if (before === undefined) delete process.env.DISABLE_WEBDRIVERIO_DEPRECATION_WARNINGS;
  }
}

/** The session is in the top frame between visits. `seesClosedRoots` says that `executeScript` does. */
export function classicFrames(commands: FrameCommands, { seesClosedRoots = false } = {}): ClassicFrames {
  /** The holders from the top down to the session's frame. Unknown after a switch that failed. */
  let current: ElementReference[] | undefined = [];
  let lastVisit: Promise<unknown> = Promise.resolve();

  async function goTo(path: ElementReference[]): Promise<void> {
    const from = current?.every((holder, at) => holder === path[at]) ? current.length : undefined;
    current = undefined;
    if (from === undefined) await switchQuietly(commands, null);
    for (const holder of path.slice(from)) await switchQuietly(commands, holder);
    current = path;
  }

  function frameAt(path: ElementReference[]): Frame {
    const evaluate = async (expression: string): Promise<unknown> => {
      await goTo(path);
      return commands.executeScript(`return (${expression});`, []);
    };
    return {
      evaluate,
      enter: async (holder) => frameAt([...path, (await evaluate(holder)) as ElementReference]),
      async computed(property, expression) {
        await goTo(path);
        return (await elementBy(commands, expression)).computed(property);
      },
    };
  }

  return {
    limits: { closedRoots: !seesClosedRoots, foreignFrames: false },
    idle: () => lastVisit,
    visit(work) {
      const visit = lastVisit.then(() => work(frameAt([])).finally(() => goTo([])));
      lastVisit = visit.catch(() => undefined);
      return visit;
    },
  };
}

/** The index of each frame from the top down to the session's. One inside a shadow tree has none. */
const PATH_TO_FRAME = `const path = [];
for (let frame = window; frame !== frame.parent; frame = frame.parent)
  path.unshift(Array.from({ length: frame.parent.length }, (_, at) => frame.parent[at]).indexOf(frame));
return path;`;

const IS_AT_REST = `(holder) => {
  if (holder.contentDocument || holder.offsetWidth * holder.offsetHeight === 0) return false;
  for (let at = holder; at; at = at.ownerDocument.defaultView.frameElement) {
    const [{ top, right, bottom, left }, view] = [at.getBoundingClientRect(), at.ownerDocument.defaultView];
    if (bottom <= 0 || right <= 0 || top >= view.innerHeight || left >= view.innerWidth) return true;
  }
  return false;
}`;

/** ChromeDriver has no command that would update the tree of a frame that Chromium has put to rest. */
function inViewOnly(frame: Frame): Frame {
  return {
    ...frame,
    async enter(holder) {
      if (await frame.evaluate(`(${IS_AT_REST})(${holder})`))
        throw new Error(
          "it has another origin and is out of view, where Chromium does not update it. Scroll to it",
        );
      return inViewOnly(await frame.enter(holder));
    },
  };
}

/** For a session that is someone else's, who may have switched it to a frame and expects to find it there. */
export function borrowedFrames(
  commands: FrameCommands,
  chromium?: { revealRoots: () => Promise<void> },
): FrameDriver {
  const frames = classicFrames(commands);
  return {
    limits: frames.limits,
    async visit(work) {
      const path = (await commands.executeScript(PATH_TO_FRAME, [])) as number[];
      if (path.includes(-1))
        throw new UnsupportedError(
          "The session is in a frame inside a shadow tree. Switch to the top frame first.",
        );
      if (path.length > 0) await switchQuietly(commands, null);
      try {
        return await frames.visit((top) => work(chromium ? { ...inViewOnly(top), ...chromium } : top));
      } finally {
        for (const index of path) await switchQuietly(commands, index);
      }
    },
  };
}
