/** Browsers that are reached through a WebDriver program of their own. */
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import type { OwnedProcess } from "../system/processes/owned.js";
import type { Browser } from "./browser.js";
import { classicBrowser } from "./classic.js";
import { newSession } from "./webdriver-session.js";

export const LOOPBACK = "127.0.0.1";
const POLL_MS = 10;

/** These drivers cannot pick a port and tell us. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function listening(driver: OwnedProcess, port: number): Promise<void> {
  while (driver.running) {
    const probe = connect(port, LOOPBACK);
    const answered = await once(probe, "connect").then(
      () => true,
      () => false,
    );
    probe.destroy();
    if (answered) return;
    await pause(POLL_MS);
  }
}

export async function startSession(
  driver: OwnedProcess,
  port: number,
  capabilities: object,
): Promise<Browser & { deleteSession: () => Promise<unknown> }> {
  await listening(driver, port);
  const session = await newSession(LOOPBACK, port, { ...capabilities, unhandledPromptBehavior: "dismiss" });
  return {
    ...classicBrowser(session, driver, session.browserVersion),
    deleteSession: () => session.deleteSession(),
  };
}
