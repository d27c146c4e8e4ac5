import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { announced, type OwnedProcess } from "../processes/owned.js";
import { type Browser, type Launch, WINDOW } from "./browser.js";
import { classicBrowser } from "./classic.js";
import { Marionette } from "./marionette.js";
import { FIREFOX_ACCESSIBILITY } from "./switches.js";

/** Marionette sets its own preferences for automation, but too late for these. */
const PREFERENCES = {
  ...FIREFOX_ACCESSIBILITY.preferences,
  "marionette.port": 0,
  "intl.locale.requested": "en-US",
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

async function attach(process: OwnedProcess): Promise<Browser> {
  const port = await announced(process.child.stdout, /Marionette\s+INFO\s+Listening on port (\d+)\s/);
  const marionette = await Marionette.connect(Number(port));
  const valueOf = async <T>(command: string, params?: object): Promise<T> =>
    (await marionette.send<{ value: T }>(`WebDriver:${command}`, params)).value;
  const { capabilities } = await marionette.send<{ capabilities: { browserVersion: string } }>(
    "WebDriver:NewSession",
    {
      unhandledPromptBehavior: "dismiss",
    },
  );

  const browser = classicBrowser(
    {
      navigateTo: (url) => valueOf("Navigate", { url }),
      executeScript: (script, args) => valueOf("ExecuteScript", { script, args }),
      performActions: (actions) => valueOf("PerformActions", { actions }),
      releaseActions: () => valueOf("ReleaseActions"),
      getElementComputedRole: (id) => valueOf("GetComputedRole", { id }),
      getElementComputedLabel: (id) => valueOf("GetComputedLabel", { id }),
      getWindowHandles: () => marionette.send("WebDriver:GetWindowHandles"),
    },
    process,
    capabilities.browserVersion,
  );
  const handle = await valueOf("GetWindowHandle");
  return { ...browser, focus: () => valueOf("SwitchToWindow", { handle, focus: true }) };
}

export const launch: Launch = ({ desktop, binary, profile, timeoutMs }) => {
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const size = ["--width", String(WINDOW.width), "--height", String(WINDOW.height)];
  const started = desktop.spawn(
    binary,
    ["--marionette", "--no-remote", "--profile", profile, ...size, "about:blank"],
    {
      env: {
        ...FIREFOX_ACCESSIBILITY.env,
        MOZ_CRASHREPORTER_DISABLE: "1",
        MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
      },
      stdio: ["ignore", "pipe", "pipe"],
    },
  );
  return started.started(attach(started), timeoutMs);
};
