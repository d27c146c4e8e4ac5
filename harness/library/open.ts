import { openPage } from "../drivers/runner/open-page.js";
import type { AttachedPage } from "./attach.js";
import { check } from "./check.js";

export interface OpenOptions {
  /** The default is `chromium`. */
  browser?: string;
  binary?: string;
  api?: string;
  ownDisplay?: boolean;
}

export interface OpenedPage extends AttachedPage {
  /** Gives the awaited value of a JavaScript expression in the page. */
  evaluate<T>(expression: string): Promise<T>;
}

/** Opens a file or an address in a browser and on a desktop of its own, both of which `close` ends. */
export async function open(
  fileOrUrl: string,
  { browser = "chromium", ...options }: OpenOptions = {},
): Promise<OpenedPage> {
  const page = await openPage(fileOrUrl, { browser, ...options });
  return {
    ...page.client.platform(page.api),
    evaluate: (expression) => page.station.browser.evaluate(expression),
    check: (options) => check(page, page.api, options),
    close: () => page.close(),
  };
}
