import { writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { OwnedProcess } from "../system/processes/owned.js";
import { type Browser, type Launch, WINDOW } from "./browser.js";
import { classicFrames, ELEMENT_KEY } from "./classic-frames.js";
import { classicBrowser, type ClassicCommands } from "./classic.js";
import { hideToolbars, UNWATCHED_PREFERENCES } from "./firefox-unwatched.js";
import { Marionette } from "./marionette.js";
import { FIREFOX_ACCESSIBILITY } from "./switches.js";

const POLL_MS = 20;

/** On Windows, the program that we start is a launcher, which would exit. On macOS, the window would stay behind. */
const HOST_ARGUMENTS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["--wait-for-browser"],
  // AppKit would word roles in the system's language.
  darwin: ["--foreground", "-AppleLanguages", "(en-US)"],
};

/** Marionette sets its own preferences for automation, but too late for these. */
const PREFERENCES = {
  ...FIREFOX_ACCESSIBILITY.preferences,
  "marionette.port": 0,
  "intl.locale.requested": "en-US",
  // Windows reports sizes in physical pixels, and would stop updating a covered window.
  "layout.css.devPixelsPerPx": "1",
  "widget.windows.window_occlusion_tracking.enabled": false,
  // Our scripts are compiled once, and not for each test.
  "dom.script_loader.experimental.navigation_cache": true,
  // The first window shows nothing but our page.
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.newtab.preload": false,
  "browser.preonboarding.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.startup.page": 0,
  "datareporting.policy.dataSubmissionEnabled": false,
  "termsofuse.bypassNotification": true,
  // No background networking.
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.region.network.url": "",
  "browser.safebrowsing.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  // A page that has been left is gone for good, and nothing of it is stored.
  "browser.cache.disk.enable": false,
  "browser.sessionhistory.max_total_viewers": 0,
  "places.history.enabled": false,
};

/** Firefox writes the port that it picked into its profile. */
async function marionettePort(firefox: OwnedProcess, profile: string): Promise<number> {
  for (; firefox.running; await pause(POLL_MS)) {
    const port = Number(await readFile(join(profile, "MarionetteActivePort"), "utf8").catch(() => ""));
    if (port) return port;
  }
  throw new Error(await firefox.exited);
}

async function attach(process: OwnedProcess, profile: string): Promise<Browser> {
  const marionette = await Marionette.connect(await marionettePort(process, profile));
  const valueOf = async <T>(command: string, params?: object): Promise<T> =>
    (await marionette.send<{ value: T }>(`WebDriver:${command}`, params)).value;
  const { capabilities } = await marionette.send<{
    capabilities: { browserVersion: string; "moz:processID": number };
  }>("WebDriver:NewSession", {
    unhandledPromptBehavior: "dismiss",
  });

  const commands: ClassicCommands = {
    navigateTo: (url) => valueOf("Navigate", { url }),
    executeScript: (script, args) => valueOf("ExecuteScript", { script, args }),
    switchToFrame: (frame) =>
      valueOf(
        "SwitchToFrame",
        frame && typeof frame === "object" ? { element: frame[ELEMENT_KEY] } : { id: frame },
      ),
    performActions: (actions) => valueOf("PerformActions", { actions }),
    releaseActions: () => valueOf("ReleaseActions"),
    getElementComputedRole: (id) => valueOf("GetComputedRole", { id }),
    getElementComputedLabel: (id) => valueOf("GetComputedLabel", { id }),
    getWindowHandles: () => marionette.send("WebDriver:GetWindowHandles"),
  };
  // This sandbox is apart from the page's scripts, and sees closed roots.
  const executeScript = (script: string): Promise<unknown> =>
    valueOf("ExecuteScript", { script, args: [], sandbox: "system", newSandbox: false });
  const frames = classicFrames({ ...commands, executeScript }, { seesClosedRoots: true });
  const browser = classicBrowser(commands, process, capabilities.browserVersion, frames);
  const handle = await valueOf("GetWindowHandle");
  return {
    ...browser,
    pid: capabilities["moz:processID"],
    focus: () => frames.idle().then(() => valueOf("SwitchToWindow", { handle, focus: true })),
  };
}

export const launch: Launch = ({ desktop, binary, profile, timeoutMs, unwatched }) => {
  if (unwatched) hideToolbars(profile);
  const lines = Object.entries({ ...PREFERENCES, ...(unwatched && UNWATCHED_PREFERENCES) }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const size = ["--width", String(WINDOW.width), "--height", String(WINDOW.height)];
  const started = desktop.spawn(
    binary,
    [
      "--marionette",
      "--no-remote",
      "--profile",
      profile,
      ...size,
      ...(HOST_ARGUMENTS[process.platform] ?? []),
      "about:blank",
    ],
    {
      env: {
        ...FIREFOX_ACCESSIBILITY.env,
        MOZ_CRASHREPORTER_DISABLE: "1",
        MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
      },
    },
  );
  return started.started(attach(started, profile), timeoutMs);
};
