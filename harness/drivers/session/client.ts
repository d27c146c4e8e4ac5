/** The asking side of a PageSession. It runs in a test page, or in Node beside a driven page. */
import { AamError } from "../../core/errors.js";
import type {
  PagePlatform,
  PlatformNode,
  PlatformValue,
  RecordedEvent,
} from "../../core/contract/page-api.js";
import { type Api, isNodeHandle, type Json, type NodeHandle } from "../../core/platform.js";
import type { AskFrames, ElementKey } from "../../core/contract/frames.js";
import type {
  Ask,
  Locator,
  Params,
  Requests,
  Resolutions,
  Result,
  Transport,
} from "../../core/contract/session.js";
import { PageBarrier } from "./barrier.js";
import { locatorOf, type Whereabouts } from "./targets.js";

/** What the client needs done in the DOM. */
export interface PageAccess<Target> {
  frames: AskFrames;
  identify(target: Target): Promise<Whereabouts>;
}

/** `get` found no node. Unlike other errors of the harness, this is the browser's failure. */
export class NotExposedError extends AamError {}

function keysOf(locators: Locator[]): { keys: ElementKey[]; exact: ElementKey[] } {
  const keyed = locators.filter((locator) => "key" in locator);
  return {
    keys: [...new Set(keyed.map(({ key }) => key))],
    exact: keyed.filter(({ exact }) => exact).map(({ key }) => key),
  };
}

export class SessionClient<Target> {
  readonly request: Ask;
  readonly #page: PageAccess<Target>;
  readonly #barrier: PageBarrier;

  constructor(transport: Transport, page: PageAccess<Target>) {
    this.request = (method, params) => transport({ method, params }) as Promise<never>;
    this.#page = page;
    this.#barrier = new PageBarrier(this.request, page.frames);
  }

  /** How many barriers have been passed. Every read has one. */
  get syncs(): number {
    return this.#barrier.count;
  }

  /** The freshness barrier. */
  async sync(apis: Api[]): Promise<void> {
    await this.afterBarrier(apis, [], async () => undefined);
  }

  /** The barrier, with `work` beside its second half where that can be. The requests of `work` come after it. */
  async besideBarrier<T>(apis: Api[], work: () => Promise<T>): Promise<T> {
    let working: Promise<T> | undefined;
    const start = (): void => {
      working = work();
      // Its failure is reported once the barrier is over.
      working.catch(() => undefined);
    };
    await this.#barrier.inTurn(() => this.#barrier.passBeside(apis, start));
    return working as Promise<T>;
  }

  /** A request that sees every earlier change of the page. */
  fresh<Method extends keyof Requests>(
    apis: Api[],
    method: Method,
    params: Params<Method>,
    locators: Locator[] = [],
  ): Promise<Result<Method>> {
    return this.afterBarrier(apis, locators, () => this.request(method, params));
  }

  /** The barrier, then `ask`, which may use the locators. */
  afterBarrier<T>(apis: Api[], locators: Locator[], ask: () => Promise<T>): Promise<T> {
    const { keys, exact } = keysOf(locators);
    return this.#barrier.inTurn(async () => {
      if (apis.length === 0) return ask();
      await (keys.length > 0 ? this.#barrier.resolve(apis, keys, exact) : this.#barrier.pass(apis));
      return ask();
    });
  }

  /** As `afterBarrier`, while events are being recorded. Neither a mark nor a borrowed id may change those. */
  afterAction<T>(apis: Api[], locators: Locator[], ask: () => Promise<T>): Promise<T> {
    const { keys, exact } = keysOf(locators);
    return this.#barrier.inTurn(async () => {
      if (apis.length === 0) return ask();
      await this.request("acted", { apis });
      await this.#barrier.pass(apis);
      const lost = keys.length > 0 ? await this.request("nodeless", { apis, keys }) : [];
      if (lost.length > 0) await this.#barrier.resolve(apis, lost, exact, true);
      return ask();
    });
  }

  /** The nodes of many elements at once. It ends with a barrier, so they can be read with no other. */
  resolve(apis: Api[], keys: ElementKey[]): Promise<Resolutions> {
    return this.#barrier.inTurn(() => this.#barrier.resolve(apis, keys));
  }

  /** Names the target to the tree. A barrier that is given the locator comes before its use. */
  async locate(target: Target): Promise<Locator> {
    // Never during a barrier, when an element may have another id.
    return locatorOf(await this.#barrier.inTurn(() => this.#page.identify(target)));
  }

  platform(api: Api): PagePlatform<Target> {
    const fresh = <Method extends keyof Requests>(
      method: Method,
      params: Params<Method>,
    ): Promise<Result<Method>> => this.fresh([api], method, params);
    const toValue = (value: Json): PlatformValue => {
      if (isNodeHandle(value)) return toNode(value);
      if (Array.isArray(value)) return value.map(toValue);
      if (typeof value !== "object" || value === null) return value;
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toValue(item)]));
    };
    const toNode = ({ ref, id }: NodeHandle): PlatformNode => ({
      id,
      ref,
      snapshot: () => fresh("snapshot", { api, ref }),
      read: async (fact) => toValue(await fresh("read", { api, ref, fact })),
      call: async (method, ...args) => toValue(await fresh("call", { api, ref, method, args })),
      parent: async () => toValue(await fresh("parent", { api, ref })) as PlatformNode | null,
      children: async () => (await fresh("children", { api, ref })).map(toNode),
    });
    const find = async (given: Target): Promise<PlatformNode | null> => {
      const target = await this.locate(given);
      return toValue(await this.fresh([api], "find", { api, target }, [target])) as PlatformNode | null;
    };

    return {
      api,
      find,
      document: async () => toNode(await fresh("document", { api })),
      get: async (target) => {
        const node = await find(target);
        if (node) return node;
        const locator = await this.locate(target);
        const what = "selector" in locator ? locator.selector : `#${locator.id}`;
        throw new NotExposedError(`expected ${what} in the ${api} tree but got no node`);
      },
      recordEvents: async (action, { until } = {}) => {
        await this.fresh([api], "listen", { apis: [api] });
        await action();
        const events = await this.afterAction([api], [], () => this.request("events", { api, until }));
        return events.map((event) => toValue({ ...event }) as unknown as RecordedEvent);
      },
    };
  }
}
