import { InputError } from "../../core/errors.js";
import { isEventOfType } from "../../core/checks/evaluate.js";
import { spellEvent, spellFact, spellMethod } from "../../core/checks/spelling.js";
import type { MappingTables } from "./tables.js";
import { HOST_APIS } from "../platforms/open.js";
import { type Api, APIS, parseApi, type Platform } from "../../core/platform.js";
import {
  NONCE,
  NOT_ENABLED,
  type Params,
  type Plan,
  type Requests,
  type Result,
  type Verification,
  type VerifyAnswer,
} from "../../core/contract/session.js";
import { nothingToCheck } from "../../core/checks/verdict.js";
import { allSelectors } from "../../core/model/apply.js";
import { type PrepareRole, roleAsker } from "./driver-role.js";
import { leavesTablesToModel, mappingsOf, modelNeedsOf } from "./mappings.js";
import { labelOf, listenOn, prepareFor, questionsOf, verifyOn } from "./verify.js";
import { DocumentView } from "./view.js";

export interface SessionOptions {
  /** The APIs in use. With none, accessibility testing is switched off. */
  platforms: Platform[];
  tables: MappingTables;
  /** The browser's process. */
  pid: number;
  /** How long the tree may take to catch up with the page. */
  timeoutMs: number;
  /** The runner's own way to the driver's computed role. */
  prepareRole?: PrepareRole;
  /** Hears of each `aam.verify`, in the page's order. */
  onBound?: (verification: Verification) => void;
}

type Handlers = {
  [Method in keyof Requests]: (params: Params<Method>) => Result<Method> | Promise<Result<Method>>;
};

/** Answers the accessibility requests of one page. It knows nothing of the runner that carries them. */
export class PageSession {
  #views: DocumentView[];
  readonly #newViews: () => DocumentView[];
  readonly #tables: MappingTables;
  readonly #onBound: SessionOptions["onBound"];
  readonly #prepareRole: PrepareRole | undefined;
  #barrier: Promise<unknown> = Promise.resolve();

  constructor({ platforms, tables, pid, timeoutMs, prepareRole, onBound }: SessionOptions) {
    this.#prepareRole = prepareRole;
    this.#onBound = onBound;
    this.#newViews = () => platforms.map((platform) => new DocumentView(platform, pid, timeoutMs));
    this.#views = this.#newViews();
    this.#tables = tables;
  }

  async handle(request: unknown): Promise<unknown> {
    const { method, params } = (request ?? {}) as { method: keyof Requests; params?: never };
    if (!Object.hasOwn(this.#handlers, method)) throw new InputError(`Unknown request "${String(method)}".`);
    const answer = this.#barrier.then((): unknown => this.#handlers[method](params ?? ({} as never)));
    if (method === "sync" || method === "settle") {
      this.#barrier = answer;
      // A barrier that failed fails the requests that waited for it, and no later one.
      answer.catch(() => (this.#barrier = Promise.resolve()));
    }
    return answer;
  }

  /** What a barrier that has yet to complete is waiting for. */
  get waitingFor(): string | undefined {
    return this.#views.map(({ barrier }) => barrier.waitingFor).find(Boolean);
  }

  /** Frees the page's nodes and listeners. The session can then serve another page. */
  async end(): Promise<void> {
    this.#views = this.#newViews();
    await Promise.all(this.#views.map(({ platform }) => platform.release()));
  }

  readonly #handlers: Handlers = {
    availability: ({ api: name }) => {
      const api = name === undefined ? (this.#views[0]?.api ?? HOST_APIS[0] ?? "atspi") : parseApi(name);
      return { api, reason: this.#whyUnavailable(api) };
    },
    plan: ({ mapping }) => this.#plan(mapping),
    model: (request) => modelNeedsOf(request, this.#tables),
    marked: async ({ apis, page }) => {
      if (!NONCE.test(page.nonce)) throw new InputError("The barrier takes a nonce as its mark.");
      return (await Promise.all(apis.map((api) => this.view(api).marked(page)))).every(Boolean);
    },
    restored: async ({ apis, keys, dropEvents }) => {
      const restoring = apis.map(async (api) => {
        const resolution = await this.view(api).restored(keys);
        if (dropEvents) await this.view(api).recording?.dropNewEvents();
        return [api, resolution] as const;
      });
      const resolutions = await Promise.all(restoring);
      return resolutions.every(([, resolution]) => resolution) ? Object.fromEntries(resolutions) : null;
    },
    settle: async ({ apis }) => {
      await Promise.all(apis.map((api) => this.view(api).settle()));
      return null;
    },
    acted: async ({ apis }) => {
      await Promise.all(apis.map((api) => this.view(api).letActionThrough()));
      return null;
    },
    nodeless: async ({ apis, keys }) => {
      const lost = new Set<string>();
      for (const view of apis.map((api) => this.view(api))) {
        await view.recording?.events();
        for (const key of keys) if (!(await view.hasNode(key))) lost.add(key);
      }
      return [...lost];
    },
    sync: async ({ apis, title }) => {
      if (!NONCE.test(title)) throw new InputError("sync takes a nonce as its title.");
      await Promise.all(apis.map((api) => this.view(api).barrier.awaitTitle(title)));
      return null;
    },
    markers: async ({ apis, ids, present }) => {
      for (const api of apis) for (const id of ids) await this.view(api).awaitMarker(id, present);
      return null;
    },
    pin: async ({ apis, id }) => {
      const pinned: Result<"pin"> = {};
      for (const api of apis) pinned[api] = (await this.view(api).locate({ id, inDom: true }))?.ref;
      return pinned;
    },
    listen: async ({ apis, ...located }) => {
      for (const api of apis) await listenOn(this.view(api), located);
      return null;
    },
    verify: async (request) => {
      const applied = mappingsOf(request, this.#tables, labelOf(request));
      const answer: VerifyAnswer = { verdicts: {}, absentIds: [] };
      const askForRole = roleAsker(request.driverRole, this.#prepareRole);
      for (const view of this.#views) {
        const empty = nothingToCheck(applied.mappings, view.api);
        const { verdict, absentIds } = empty
          ? { verdict: empty, absentIds: [] }
          : await verifyOn(view, applied, request, askForRole);
        answer.verdicts[view.api] = verdict;
        answer.absentIds.push(...absentIds);
      }
      return answer;
    },
    bound: ({ name, id, setup, action, ...request }) => {
      const applied = mappingsOf(request, this.#tables, labelOf(request));
      const bind = (api: Api): Verification["apis"][Api] => {
        try {
          return prepareFor(api, applied, request.acted);
        } catch (error) {
          if (error instanceof InputError) return error.message;
          throw error;
        }
      };
      const apis = Object.fromEntries(APIS.map((api) => [api, bind(api)])) as Verification["apis"];
      this.#onBound?.({ name, id, apis, setup, action });
      return null;
    },
    translateAtta: async (request) => (await import("../../core/atta/translate.js")).translate(request),
    events: ({ api, until = [] }) => {
      const view = this.view(api);
      const awaited = until.map(({ type, id }) => ({ type: spellEvent(api, type), id }));
      return view.events(
        awaited.map(({ type }) => type),
        (events) =>
          awaited.every(({ type, id }) =>
            events.some((event) => isEventOfType(event.type, type) && (!id || event.target.id === id)),
          ),
      );
    },
    document: ({ api }) => ({ ref: this.view(api).document, id: null }),
    find: ({ api, target }) => this.view(api).locate(target),
    snapshot: ({ api, ref }) => {
      const view = this.view(api);
      return view.unmarked(() => view.platform.snapshot(ref));
    },
    read: async ({ api, ref, fact: given }) => {
      const view = this.view(api);
      const [fact] = spellFact(api, given);
      return (await view.unmarked(() => view.platform.read(ref, [fact])))[fact] ?? null;
    },
    call: ({ api, ref, method, args }) => this.view(api).platform.call(ref, spellMethod(api, method), args),
    parent: ({ api, ref }) => this.view(api).platform.parent(ref),
    children: ({ api, ref }) => this.view(api).children(ref),
  };

  #plan(mapping: unknown): Plan {
    const mappings = leavesTablesToModel(mapping) ? undefined : this.#tables.resolve(mapping);
    const plan: Plan = { apis: [], verdicts: {}, selectors: [] };
    for (const api of APIS) {
      const message = this.#whyUnavailable(api);
      const verdict = message
        ? { status: "PRECONDITION_FAILED" as const, message }
        : mappings && nothingToCheck(mappings, api);
      if (verdict) plan.verdicts[api] = verdict;
      else plan.apis.push(api);
    }
    if (this.#onBound) plan.wantsBound = true;
    if (!mappings)
      return {
        ...plan,
        selectors: allSelectors(this.#tables),
        model: true,
        consultsModel: true,
        callsMethods: true,
        wantsRole: true,
      };
    return { ...plan, ...questionsOf(mappings, this.#onBound ? APIS : plan.apis) };
  }

  #whyUnavailable(api: Api): string | undefined {
    if (this.#views.length === 0) return NOT_ENABLED;
    if (this.#views.some((view) => view.api === api)) return undefined;
    return HOST_APIS.includes(api)
      ? `${api} is switched off for this run.`
      : `${api} is not on this platform.`;
  }

  view(name: string): DocumentView {
    const api = parseApi(name);
    const view = this.#views.find((candidate) => candidate.api === api);
    if (!view) throw new InputError(this.#whyUnavailable(api) ?? "");
    return view;
  }
}
