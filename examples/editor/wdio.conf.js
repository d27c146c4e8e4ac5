import { execSync } from "node:child_process";
import AamService from "aam-harness/wdio";

const onPath = (program) => execSync(`command -v ${program}`, { encoding: "utf8" }).trim();

export const config = {
  specs: ["./test/*.js"],
  framework: "mocha",
  mochaOpts: { timeout: 60_000 },
  reporters: ["spec"],
  logLevel: "error",
  services: [[AamService, {}]],
  // The service supplies the display.
  autoXvfb: false,
  capabilities: [
    {
      browserName: "chrome",
      // Naming both programs keeps WebdriverIO from downloading its own.
      "wdio:chromedriverOptions": { binary: onPath("chromedriver") },
      "goog:chromeOptions": {
        binary: onPath("chromium"),
        args: [
          "--disable-background-networking",
          "--disable-component-update",
          ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
        ],
      },
    },
  ],
};
