/** The page's one line to whatever runs it. */
import { InputError, reviveError, SetupError } from "../../harness/core/errors.js";
import {
  CHANNEL_PATH,
  type Exchange,
  EXCHANGE_SYMBOL,
  MAX_MESSAGE_BYTES,
  type PageResponse,
  type RunnerRequests,
} from "../../harness/core/contract/runner.js";
import type { Transport } from "../../harness/core/contract/session.js";
import { rethrowAsFault } from "./faults.js";
import { shared, sharedAs } from "./shared.js";
import { timer } from "./timer.js";

export const NO_HARNESS =
  "No harness is behind this page, so it cannot reach the accessibility APIs. Run it with `aam run` or `aam wpt`.";

export const hasDriver = (): boolean => "aamSettings" in window;

/** `aam inspect` serves a test with no settings. It must neither show its results nor keep a barrier open. */
export function isOnlyLookedAt(): boolean {
  return "aamSettings" in window && !window.aamSettings;
}

/** How long the page may hold the driver's call while it has nothing to say. */
const HOLD_MS = 100;

interface Line {
  post(message: string): void;
}

/** A WebSocket, or else, under `aam run`, a queue that the driver empties. `onEnd` says that neither is there. */
function openLine(onMessage: (message: string) => void, onEnd: () => void): Line {
  const waiting: string[] = [];
  // Not `performance.timeOrigin`, which WebKit works out from the clock each time.
  const page = Math.random();
  let state: "connecting" | "open" | "blocked" | "ended" = "connecting";
  let socket: WebSocket | undefined;
  let wake: (() => void) | undefined;

  function lose(): void {
    if (state === "connecting" || state === "open")
      state = state === "connecting" && hasDriver() ? "blocked" : "ended";
    if (state === "ended") onEnd();
    wake?.();
  }
  try {
    // The run's secret travels in a cookie that scripts cannot read.
    socket = new WebSocket(`${location.protocol.replace("http", "ws")}//${location.host}${CHANNEL_PATH}`);
    socket.onopen = () => {
      state = "open";
      for (const message of waiting.splice(0)) socket?.send(message);
      wake?.();
    };
    socket.onerror = socket.onclose = lose;
    socket.onmessage = ({ data }: MessageEvent<string>) => onMessage(data);
  } catch {
    lose();
  }

  sharedAs(EXCHANGE_SYMBOL, () => async (replies: string[], mayWait: boolean) => {
    replies.forEach(onMessage);
    if (mayWait && state !== "open" && (state !== "blocked" || waiting.length === 0))
      await new Promise<void>((resolve) => timer((wake = resolve), HOLD_MS));
    const isBlocked = state === "blocked";
    const exchange: Exchange = {
      page,
      isBlocked,
      messages: isBlocked ? waiting.splice(0) : [],
    };
    return JSON.stringify(exchange);
  });

  return {
    post(message) {
      if (state === "ended") throw new SetupError(NO_HARNESS);
      if (state === "open") socket?.send(message);
      else waiting.push(message);
      if (state === "blocked") wake?.();
    },
  };
}

function openChannel(): Transport {
  const pending = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  let nextId = 1;
  // The runner listens to the test's own page alone.
  const isAside = hasDriver() && (window.top !== window || Boolean(window.opener));
  if (isOnlyLookedAt() || isAside || !location.protocol.startsWith("http"))
    return () => Promise.reject(new SetupError(NO_HARNESS));

  const line = openLine(
    (message) => {
      const { id, result, error } = JSON.parse(message) as PageResponse;
      if (error) pending.get(id)?.reject(reviveError(error));
      else pending.get(id)?.resolve(result);
      pending.delete(id);
    },
    () => pending.forEach(({ reject }) => reject(new SetupError(NO_HARNESS))),
  );

  return (request) =>
    new Promise((resolve, reject) => {
      const id = nextId++;
      const message = JSON.stringify({ id, ...request });
      if (message.length > MAX_MESSAGE_BYTES)
        throw new InputError(`The page's message is over the limit of ${MAX_MESSAGE_BYTES} bytes.`);
      line.post(message);
      pending.set(id, { resolve, reject });
    });
}

/** Another runner supplies its own, by setting `window[Symbol.for("aam.transport")]` before our scripts load. */
export function connect(): Transport {
  return shared("transport", openChannel);
}

export const send: Transport = (request) => connect()(request).catch(rethrowAsFault);

export function askRunner<Method extends keyof RunnerRequests>(
  method: Method,
  params: RunnerRequests[Method][0],
): Promise<RunnerRequests[Method][1]> {
  return send({ method, params }) as Promise<RunnerRequests[Method][1]>;
}
