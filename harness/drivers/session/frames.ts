/** Runs our own scripts in every frame of a page. resources/lib/frame-script.ts is their side. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type AskFrames,
  type DriverLimits,
  type ElementKey,
  FRAME_SYMBOLS,
  type FrameAnswer,
  type FrameReply,
} from "../../core/contract/frames.js";
import { AamError, InputError, messageOf, reviveError, UnsupportedError } from "../../core/errors.js";
import { withDeadline } from "../../core/util/deadline.js";
import type { Frame, FrameDriver } from "../browsers/frames.js";
import { RESOURCES_DIR } from "../system/paths.js";

export interface FrameScript {
  /** A bundle that calls `offer`. */
  file: string;
  /** The name that it offers its commands under. */
  name: string;
}

export const MAX_FRAMES = 200;
const AGENT: FrameScript = { file: join(RESOURCES_DIR, "driven-page.js"), name: "agent" };

const globalNamed = (symbol: string): string => `window[Symbol.for(${JSON.stringify(symbol)})]`;
export const elementNamed = (key: ElementKey): string =>
  `${globalNamed(FRAME_SYMBOLS.elements)}.get(${JSON.stringify(key)}).deref()`;
const realmOf = (key: ElementKey): string => key.replace(/-\d+$/, "");

async function call<T>(
  frame: Frame,
  script: FrameScript,
  [command, params]: [string, unknown],
  reveal: boolean,
): Promise<FrameReply<T>> {
  const args = [command, JSON.stringify(params ?? null)].map((text) => JSON.stringify(text));
  const asking = `${globalNamed(FRAME_SYMBOLS.script + script.name)}?.(${args.join(", ")})`;
  // Each new document needs the script again, and its closed roots found.
  const installing = (): string => `(() => {${readFileSync(script.file, "utf8")}\nreturn ${asking}})()`;
  if (reveal) await frame.revealRoots?.();
  let text = await frame.evaluate(asking);
  if (typeof text !== "string") {
    if (!reveal) await frame.revealRoots?.();
    text = await frame.evaluate(installing());
  }
  const reply = JSON.parse(text as string) as FrameReply<T>;
  if (reply.error) throw reviveError(reply.error);
  return reply;
}

export class PageFrames {
  readonly #driver: FrameDriver;
  readonly #timeoutMs: number;
  /** By the realm of a frame's keys, the holders that lead to it. */
  readonly #paths = new Map<string, ElementKey[]>();
  /** The holders of the frames that a search has reached since the last barrier. */
  #searched = new Set<ElementKey | null>();

  constructor(driver: FrameDriver, timeoutMs: number) {
    this.#driver = driver;
    this.#timeoutMs = timeoutMs;
  }

  get limits(): DriverLimits {
    return this.#driver.limits;
  }

  /** Parents come first. Without `reveal`, a script sees the closed roots that its document's first run found. */
  run<T>(
    script: FrameScript,
    command: string,
    params?: unknown,
    { reveal = true, wake = false } = {},
  ): Promise<FrameAnswer<T>[]> {
    const answers: FrameAnswer<T>[] = [];
    const runIn = async (frame: Frame, path: ElementKey[]): Promise<void> => {
      if (answers.length >= MAX_FRAMES)
        throw new InputError(`The page has more frames than the limit of ${MAX_FRAMES}.`);
      const { result, holders, realm } = await call<T>(frame, script, [command, params], reveal);
      if (wake && path.length > 0) await frame.computed?.("role", "document.documentElement");
      const answer = { holder: path.at(-1) ?? null, depth: path.length, result: result as T };
      const unreached: FrameAnswer<T>["unreached"] = [];
      answers.push({ ...answer, unreached });
      this.#paths.set(realm, path);
      for (const holder of holders) {
        const enter = async (): Promise<void> =>
          runIn(await frame.enter(elementNamed(holder)), [...path, holder]);
        await againUnlessOurs(enter).catch((error) => {
          if (error instanceof AamError) throw error;
          unreached.push({ holder, reason: messageOf(error) });
        });
      }
    };
    return this.#visit((top) => runIn(top, [])).then(() => answers);
  }

  /** The commands of the barrier and of lookup. */
  readonly ask: AskFrames = async (command, params) => {
    const answers = await this.run<never>(AGENT, command, params, {
      reveal: command === "find",
      wake: this.#driver.restsFrames && command.endsWith("mark"),
    });
    if (command === "find") this.#searched = new Set(answers.map(({ holder }) => holder));
    if (command === "unmark") this.#searched = new Set();
    if (command !== "mark") return answers;
    // An element may just have been found in such a frame, so the barrier must wait for it, and not leave it out.
    const searched = this.#searched;
    return answers.map((one) => ({
      ...one,
      unreached: one.unreached.filter(({ holder }) => !searched.has(holder)),
    }));
  };

  /** WebDriver's computed role or label, of an element that a script has given the key of. */
  computed(key: ElementKey, property: "role" | "label"): Promise<string> {
    return this.#visit(async (top) => {
      let frame = top;
      for (const holder of this.#paths.get(realmOf(key)) ?? [])
        frame = await frame.enter(elementNamed(holder));
      if (!frame.computed) throw new UnsupportedError(`This driver gives no computed ${property}.`);
      return frame.computed(property, elementNamed(key));
    });
  }

  #visit<T>(work: (top: Frame) => Promise<T>): Promise<T> {
    return withDeadline(this.#driver.visit(work), this.#timeoutMs, "The page");
  }
}

/** A frame that navigates as it is entered fails in the driver's own way, and is there the next time. */
function againUnlessOurs(work: () => Promise<void>): Promise<void> {
  return work().catch((error) => (error instanceof AamError ? Promise.reject(error) : work()));
}
