/** What a driver can do in the frames of a page. */
import type { DriverLimits } from "../../core/contract/frames.js";

/** Gives the awaited value of a JavaScript expression in the page. */
export type Evaluate = (expression: string) => Promise<unknown>;

export interface DriverElement {
  /** WebDriver's computed role or label. */
  computed(property: "role" | "label"): Promise<string>;
}

/** All of its expressions run in one world: where the driver has one, a world apart from the page's scripts. */
export interface Frame {
  evaluate: Evaluate;
  /** The frame inside the element that `holder` gives. Rejects with the reason where it is out of reach. */
  enter(holder: string): Promise<Frame>;
  /** Notes the document's closed shadow roots in the window, where the world does not show them anyway. */
  revealRoots?(): Promise<void>;
  /** WebDriver's computed role or label, of the element that `expression` gives. */
  computed?(property: "role" | "label", expression: string): Promise<string>;
}

export interface FrameDriver {
  readonly limits: DriverLimits;
  /** Chromium does not update a frame of another origin that is out of view, until it is asked for a computed role. */
  readonly restsFrames?: boolean;
  /** The frames are valid until `work` settles. */
  visit<T>(work: (top: Frame) => Promise<T>): Promise<T>;
}

export const FOREIGN_FRAME =
  "it is sandboxed or has another origin, and this driver cannot run a script there";

/** With nothing but the page's own scripting, which reaches the frames of its origin. */
export function scriptedFrames(evaluate: Evaluate): FrameDriver {
  const frameOf = (run: Evaluate): Frame => ({
    evaluate: run,
    async enter(holder) {
      const inner = `(${holder}).contentDocument`;
      if (!(await run(`Boolean(${inner})`))) throw new Error(FOREIGN_FRAME);
      // The frame's own eval may be forbidden, so the script runs here, and sees the frame's window as its own.
      return frameOf((expression) =>
        run(`((document, window = document.defaultView) => (${expression}))(${inner})`),
      );
    },
  });
  return { limits: { closedRoots: true, foreignFrames: true }, visit: (work) => work(frameOf(evaluate)) };
}
