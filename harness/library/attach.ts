/** Reads a browser that someone else starts and drives. */
import { CHROMIUM_ACCESSIBILITY, FIREFOX_ACCESSIBILITY } from "../drivers/browsers/switches.js";
import { type Desktop, startDesktop as startBareDesktop } from "../drivers/desktop/desktop.js";
import type { PagePlatform } from "../core/contract/page-api.js";
import { startReader } from "../drivers/reader/client.js";
import { chooseApi } from "../drivers/runner/options.js";
import { type DrivenTarget, drivePage } from "../drivers/session/driven-page.js";
import { type Evaluate, type FrameDriver, scriptedFrames } from "../drivers/browsers/frames.js";
import { check, type CheckOptions, type PageCheck } from "./check.js";

/** A page's platform tree. It follows the page through navigations, and every read sees all earlier changes. */
export interface AttachedPage extends PagePlatform<DrivenTarget> {
  /** Holds every element against every table that applies, as `aam check` does. */
  check(options?: CheckOptions): Promise<PageCheck>;
  close(): Promise<void>;
}

export interface AttachOptions {
  /** The browser's process. On Linux, any process that started it will do. */
  pid: number;
  /** Gives the awaited value of a JavaScript expression in the page. */
  evaluate: Evaluate;
  /** How the helpers reach frames of other origins and closed shadow roots, which `evaluate` alone cannot. */
  frames?: FrameDriver;
  /** The default is this platform's first. */
  api?: string;
  /** How long the tree may take to catch up with the page. The default is 30 seconds. */
  timeoutMs?: number;
}

/** Where a browser has to run to be read: on Linux a private display with its own buses, and elsewhere the host's desktop. */
export interface AccessibleDesktop {
  /** Add these to the browser's environment. */
  readonly env: Record<string, string>;
  /** Add these to Chromium's, Chrome's or Edge's arguments. */
  readonly chromiumArgs: string[];
  /** Add these to Firefox's preferences. */
  readonly firefoxPreferences: Record<string, boolean | number>;
  attach(options: AttachOptions): Promise<AttachedPage>;
  /** Also closes each attached page. */
  close(): Promise<void>;
}

const DESKTOP_VARIABLES = [
  "DISPLAY",
  "XAUTHORITY",
  "DBUS_SESSION_BUS_ADDRESS",
  "AT_SPI_BUS_ADDRESS",
  "GDK_BACKEND",
];

async function attach(
  desktop: Desktop,
  { pid, evaluate, frames = scriptedFrames(evaluate), api, timeoutMs = 30_000 }: AttachOptions,
): Promise<AttachedPage> {
  const reader = await startReader(chooseApi(api), desktop);
  const driven = drivePage(frames, { platforms: [reader], pid, timeoutMs });
  return {
    ...driven.client.platform(reader.api),
    check: (options) => check(driven, reader.api, options),
    close: () => reader.close(),
  };
}

export async function startDesktop({ ownDisplay = false } = {}): Promise<AccessibleDesktop> {
  const desktop = await startBareDesktop({ ownDisplay });
  const variables = DESKTOP_VARIABLES.flatMap((name): [string, string][] =>
    desktop.env[name] ? [[name, desktop.env[name]]] : [],
  );
  // Under Wayland, a browser would otherwise open on the user's own desktop.
  const x11 = process.platform === "linux" ? { WAYLAND_DISPLAY: "", XDG_SESSION_TYPE: "x11" } : undefined;
  return {
    env: {
      ...Object.fromEntries(variables),
      ...x11,
      ...CHROMIUM_ACCESSIBILITY.env,
      ...FIREFOX_ACCESSIBILITY.env,
    },
    chromiumArgs: [...CHROMIUM_ACCESSIBILITY.args],
    firefoxPreferences: { ...FIREFOX_ACCESSIBILITY.preferences },
    attach: (options) => attach(desktop, options),
    close: () => desktop.close(),
  };
}
