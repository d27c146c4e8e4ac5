/**
 * A session of classic WebDriver, over HTTP. WebdriverIO's client spends over a millisecond on each command,
 * and a test sends four. https://w3c.github.io/webdriver/#endpoints
 */
import { Agent, type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import type { ClassicCommands } from "./classic.js";

export interface WebDriverSession extends ClassicCommands {
  browserVersion: string;
  deleteSession(): Promise<unknown>;
}

/** We close an idle connection first, so that a driver never closes one under a command. */
const IDLE_MS = 4000;
const LONGEST_QUOTE = 200;

function valueOf(body: string, status: number | undefined, command: string): unknown {
  let value: unknown;
  try {
    ({ value } = JSON.parse(body) as { value: unknown });
  } catch {
    throw new Error(`The driver's answer to ${command} is not WebDriver's: ${body.slice(0, LONGEST_QUOTE)}`);
  }
  if (status === 200) return value;
  const { error = `status ${status}`, message } = (value ?? {}) as { error?: string; message?: string };
  throw new Error(message ? `${error}: ${message}` : error);
}

/** No command has a deadline or is sent twice. Callers have deadlines of their own. */
export async function newSession(host: string, port: number, wanted: object): Promise<WebDriverSession> {
  const agent = new Agent({ keepAlive: true, timeout: IDLE_MS });
  async function send<T>(method: string, path: string, params?: object): Promise<T> {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const headers = params && { "content-type": "application/json; charset=utf-8" };
      request({ agent, host, port, method, path, headers }, resolve)
        .on("error", reject)
        .end(params && JSON.stringify(params));
    });
    return valueOf(await text(response), response.statusCode, `${method} ${path}`) as T;
  }

  const { sessionId, capabilities } = await send<{
    sessionId: string;
    capabilities: { browserVersion?: string };
  }>("POST", "/session", { capabilities: { alwaysMatch: wanted } });
  const session = `/session/${encodeURIComponent(sessionId)}`;
  const element = (id: string): string => `${session}/element/${encodeURIComponent(id)}`;
  return {
    browserVersion: capabilities.browserVersion ?? "",
    navigateTo: (url) => send("POST", `${session}/url`, { url }),
    executeScript: (script, args) => send("POST", `${session}/execute/sync`, { script, args }),
    switchToFrame: (id) => send("POST", `${session}/frame`, { id }),
    performActions: (actions) => send("POST", `${session}/actions`, { actions }),
    releaseActions: () => send("DELETE", `${session}/actions`),
    getElementComputedRole: (id) => send("GET", `${element(id)}/computedrole`),
    getElementComputedLabel: (id) => send("GET", `${element(id)}/computedlabel`),
    getWindowHandles: () => send("GET", `${session}/window/handles`),
    deleteSession: () => send("DELETE", session),
  };
}
