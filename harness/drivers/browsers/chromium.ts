/** Chromium, Chrome and Edge, through Puppeteer over a pipe. */
import type { Readable, Writable } from "node:stream";
// The entry point without launchers and downloaders, which loads in half the time.
import {
  connect,
  type ConnectionTransport,
} from "puppeteer-core/lib/esm/puppeteer/puppeteer-core-browser.js";
import type { OwnedProcess } from "../system/processes/owned.js";
import { readMessages } from "../system/json-rpc.js";
import { type Browser, type Launch, WINDOW } from "./browser.js";
import { chromiumFrames, computedOf } from "./chromium-frames.js";
import { ChromiumInput } from "./chromium-input.js";
import { renewFrameAfterImages } from "./chromium-renewal.js";
import { CHROMIUM_ACCESSIBILITY } from "./switches.js";

const DISABLED_FEATURES = [
  // Each makes a navigation slower. chromium-renewal.ts makes up for the one change to the tree.
  "BackForwardCache",
  "RenderDocument",
  "ProactivelySwapBrowsingInstance",
  "OriginKeyedProcessesByDefault",
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // On Windows, a covered window would stop updating.
  "CalculateNativeWinOcclusion",
  // These reach for the network, or put bubbles over the page.
  "Translate",
  "MediaRouter",
  "OptimizationHints",
  "AutofillServerCommunication",
  "NetworkTimeServiceQuerying",
];

const SWITCHES = [
  "--remote-debugging-pipe",
  // Edge on Windows would otherwise start again as another process, without our pipe.
  "--edge-skip-compat-layer-relaunch",
  // From an Administrator's terminal, Chrome and Edge would start again unelevated, without our pipe.
  "--do-not-de-elevate",
  // Windows reports sizes in physical pixels.
  "--force-device-scale-factor=1",
  "--no-first-run",
  "--no-default-browser-check",
  "--disable-search-engine-choice-screen",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-default-apps",
  "--disable-extensions",
  "--disable-component-extensions-with-background-pages",
  "--disable-quic",
  "--no-pings",
  "--disable-breakpad",
  "--disable-crash-reporter",
  "--disable-hang-monitor",
  "--disable-popup-blocking",
  "--disable-infobars",
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
  // Otherwise a key or a click is dropped until the page's first frame.
  "--allow-pre-commit-input",
  // Otherwise the barrier's many changes are held back.
  "--disable-ipc-flooding-protection",
  "--disable-dev-shm-usage",
  "--disable-gpu",
  "--password-store=basic",
  "--use-mock-keychain",
  "--mute-audio",
  "--lang=en-US",
  `--disable-features=${DISABLED_FEATURES.join(",")}`,
  `--window-size=${WINDOW.width},${WINDOW.height}`,
  "--window-position=0,0",
];

/** A crash of either service would cost the test anyway. The renderer keeps its own process, and its sandbox. */
const UNWATCHED_SWITCHES = ["--kiosk", "--in-process-gpu", "--enable-features=NetworkServiceInProcess2"];

/**
 * Under load, a few in a thousand frames of the page's origin never get a tree, probably as the browser's process hears
 * of it before their document. Reading a cookie makes a frame wait for that process, and no script can tell.
 */
const LET_THE_BROWSER_CATCH_UP = "try { if (self !== top) document.cookie; } catch {}";

function pipeTo({ child }: OwnedProcess): ConnectionTransport {
  const [input, output] = child.stdio.slice(3) as [Writable, Readable];
  const transport: ConnectionTransport = {
    send: (message) => void input.write(`${message}\0`),
    close: () => input.end(),
  };
  const receive = async (): Promise<void> => {
    for await (const message of readMessages(output, 0)) {
      transport.onmessage?.(message);
      // Puppeteer counts on each message being handled, promises and all, before the next.
      await new Promise(setImmediate);
    }
  };
  const close = (): void => transport.onclose?.();
  input.on("error", close);
  receive().then(close, close);
  return transport;
}

async function attach(process: OwnedProcess): Promise<Browser> {
  const browser = await connect({
    transport: pipeTo(process),
    defaultViewport: null,
    networkEnabled: false,
    protocolTimeout: 0,
  });
  const target = await browser.waitForTarget((candidate) => String(candidate.type()) === "page", {
    timeout: 0,
  });
  const [page, session, version] = await Promise.all([
    target.asPage(),
    target.createCDPSession(),
    browser.version(),
  ]);
  page.on(
    "dialog",
    (dialog) =>
      void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => undefined),
  );
  // A crashed page answers nothing, so the browser goes with it.
  page.on("error", () => void process.end());
  await Promise.all([page.bringToFront(), page.evaluateOnNewDocument(LET_THE_BROWSER_CATCH_UP)]);

  const input = new ChromiumInput(page);
  return {
    process,
    pid: process.pid,
    version: version.replace(/^.*\//, ""),
    frames: chromiumFrames(session),
    async navigate(url) {
      await renewFrameAfterImages(page, session);
      await page.goto(url, { timeout: 0 });
    },
    evaluate: <T>(expression: string) => page.evaluate(expression) as Promise<T>,
    focus: () => page.bringToFront(),
    performActions: (sources) => input.perform(sources),
    releaseActions: () => input.release(),
    async element(expression) {
      const { objectId } = (await session.send("Runtime.evaluate", { expression })).result;
      return { computed: (property) => computedOf(session, property, objectId) };
    },
    windowCount: async () => browser.targets().filter((one) => String(one.type()) === "page").length,
    close: () => process.end(),
  };
}

export const launch: Launch = ({ desktop, binary, profile, timeoutMs, unwatched }) => {
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const args = [
    ...SWITCHES,
    ...CHROMIUM_ACCESSIBILITY.args,
    ...(unwatched ? UNWATCHED_SWITCHES : []),
    ...asRoot,
    `--user-data-dir=${profile}`,
    "about:blank",
  ];
  const started = desktop.spawn(binary, args, {
    env: CHROMIUM_ACCESSIBILITY.env,
    stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
  });
  return started.started(attach(started), timeoutMs);
};
