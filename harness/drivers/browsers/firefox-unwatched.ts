/** A Firefox window that nobody sees. Most of a navigation's cost is in the browser's own interface. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const UNWATCHED_PREFERENCES = {
  "toolkit.legacyUserProfileCustomizations.stylesheets": true,
  "browser.chrome.site_icons": false,
  "browser.urlbar.formatting.enabled": false,
  // The built-in add-ons hear of every navigation. Marionette switches off form filling in any case.
  "extensions.enabledScopes": 1,
  // The tree is updated once in a frame, and a barrier waits for two updates. This is a fast monitor's rate.
  "layout.frame_rate": 144,
};

/** The other buttons stay: Tab leads there from the page, and without them the focus would not come back. */
const RULES = `#tabbrowser-tabs, #urlbar-container, #stop-reload-button, #statuspanel { display: none !important }
#navigator-toolbox { opacity: 0 !important }
#navigator-toolbox *, #navigator-toolbox *::before { animation: none !important; transition: none !important }`;

export function hideToolbars(profile: string): void {
  mkdirSync(join(profile, "chrome"));
  writeFileSync(join(profile, "chrome", "userChrome.css"), RULES);
}
