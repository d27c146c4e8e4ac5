/** A Browser over the commands of classic WebDriver. */
import type { OwnedProcess } from "../system/processes/owned.js";
import type { Browser } from "./browser.js";
import { classicFrames, elementBy, type FrameCommands } from "./classic-frames.js";

/** Named as in WebdriverIO's client. */
export interface ClassicCommands extends FrameCommands {
  navigateTo(url: string): Promise<unknown>;
  performActions(actions: object[]): Promise<unknown>;
  releaseActions(): Promise<unknown>;
  getWindowHandles(): Promise<string[]>;
}

export function classicBrowser(
  commands: ClassicCommands,
  process: OwnedProcess,
  version: string,
  frames = classicFrames(commands),
): Browser {
  const inTopFrame = <T>(command: () => Promise<T>): Promise<T> => frames.idle().then(command);
  const evaluate = <T>(expression: string): Promise<T> =>
    inTopFrame(() => commands.executeScript(`return (${expression});`, [])) as Promise<T>;
  return {
    process,
    pid: process.pid,
    version,
    frames,
    evaluate,
    navigate: async (url) => void (await inTopFrame(() => commands.navigateTo(url))),
    focus: () => evaluate("window.focus()"),
    performActions: async (sources) => void (await inTopFrame(() => commands.performActions(sources))),
    releaseActions: async () => {
      await commands.releaseActions();
      // Left where it is, the pointer would hover over the next page. A move to 0, 0 would count as none.
      const actions = [{ type: "pointerMove", x: 1, y: 1, duration: 0 }];
      await commands.performActions([{ type: "pointer", id: "pointer", actions }]);
    },
    async element(expression) {
      const element = await inTopFrame(() => elementBy(commands, expression));
      return { computed: (property) => inTopFrame(() => element.computed(property)) };
    },
    windowCount: async () => (await commands.getWindowHandles()).length,
    close: () => process.end(),
  };
}
