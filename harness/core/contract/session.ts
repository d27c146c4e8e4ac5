/** What a page asks about accessibility, whichever runner carries the request. */
import type { DriverRole } from "../checks/computed-role.js";
import type { Prepared } from "../checks/prepare.js";
import type { ElementFacts, ElementKey, Holder, Loan, Marks, Questions } from "./frames.js";
import type { PageData, Ref } from "../model/page-data.js";
import type { Wanted } from "../model/types.js";
import type { RecordOptions, VerifyOptions } from "./page-api.js";
import type { Api, Json, NodeHandle, NodeRef, PlatformEvent, Snapshot } from "../platform.js";
import type { Verdict } from "../results/results.js";
import type { Translation, TranslationRequest } from "../atta/translate.js";

export type { ElementFacts, Verdict };

/** What a page marks itself with for the freshness barrier. */
export const NONCE = /^aam-[0-9a-f]{16}$/;

export const NOT_ENABLED = "Accessibility API testing not enabled.";

/** How the page names an element to the tree. */
export type Locator =
  | {
      id: string;
      /** Where this is false, the id may still be in a part of the page that is out of reach. */
      inDom: boolean;
      /** Says which parts those are. */
      unseen?: string;
    }
  /** For an element that its id may not find: a barrier has looked it up. */
  | { key: ElementKey; id: string | null; selector: string; exact?: boolean }
  /** What `pin` answered. */
  | { pinned: Partial<Record<Api, NodeRef>>; id: string | null };

export interface MarkedHolder extends Holder {
  /** Why its frame has no mark. */
  unreached?: string;
}

/** The marks of all of a page's documents. */
export interface MarkedPage extends Pick<Marks, "engine" | "renames" | "disturbed" | "hasFocus"> {
  nonce: string;
  /** The last barrier was this same page's. */
  isFound: boolean;
  /** Each comes after the holders of the frames around it. */
  holders: MarkedHolder[];
  loans: Loan[];
}

export interface Resolution {
  /** `null` for an element that is not exposed. */
  nodes: Record<ElementKey, NodeHandle | null>;
  /** The elements whose nodes cannot be told from others. */
  unidentified: ElementKey[];
}

export type Resolutions = Partial<Record<Api, Resolution>>;

export interface Plan extends Questions {
  /** The APIs that have something to check here. */
  apis: Api[];
  /** The verdicts of the others. */
  verdicts: Partial<Record<Api, Verdict>>;
  /** The session wants to hear of the call through `bound`. */
  wantsBound?: boolean;
  /** A check calls a method, which may change the page. */
  callsMethods?: boolean;
  /** The model may name other elements, or want the driver's answers: the page asks through `model`. */
  consultsModel?: boolean;
  /** A table may have a Computed Role row, which the page asks its driver about. */
  wantsRole?: true;
}

/** The target, and the other elements that checks name. */
export interface Located {
  target: Locator;
  /** What stands for the target in checks and messages. The default is its id. */
  label?: string;
  /** By label. Any other label is a DOM id. */
  named?: Record<string, Locator>;
}

export interface VerifyRequest extends Located {
  /** Without one, every table that the model picks. */
  mapping?: unknown;
  /** Absent where the DOM cannot reach the element. */
  element?: ElementFacts;
  /** With a label for each of `ModelNeeds.elements`. */
  model?: { data: PageData; target: Ref; labels?: Record<Ref, string> };
  /** With a label in place of each element. */
  options: Pick<VerifyOptions, "value" | "conditions"> & {
    related?: string | string[];
    values?: { [placeholder: string]: Json };
  };
  /** An action has run since `listen`. */
  acted: boolean;
  /** Absent where there is no driver, or the plan did not ask. A key leaves the asking to a runner that has the driver. */
  driverRole?: DriverRole | { key: ElementKey };
}

export interface ModelNeeds {
  /** The other elements that checks name. */
  elements: Ref[];
  wanted: Wanted[];
  /** A check is on `content`. */
  content: boolean;
}

/** One `aam.verify` with its checks for every API, whether this platform has it or not. */
export interface Verification {
  /** That of its subtests, without the API. */
  name: string;
  /** `null` where the target has no id of its own in the page's document. */
  id: string | null;
  /** For an API whose checks could not be bound, the reason. */
  apis: Record<Api, Prepared | string>;
  /** The source of these options. */
  setup?: string;
  action?: string;
}

export interface VerifyAnswer {
  verdicts: Partial<Record<Api, Verdict>>;
  /** Ids that the checks name and the tree lacks. The page confirms that they name elements. */
  absentIds: string[];
}

interface OfNode {
  api: Api;
  ref: NodeRef;
}

/** By method: its parameters, then its result. Each read is as fresh as the last barrier. */
export interface Requests {
  /** Picks this platform's first API where none is given. `reason` says why it cannot be used. */
  availability: [{ api?: string }, { api: Api; reason?: string }];
  plan: [{ mapping?: unknown }, Plan];
  model: [Pick<VerifyRequest, "mapping" | "element" | "options" | "model">, ModelNeeds];
  /** The first half of the freshness barrier. False asks the page to renew its marks, and to ask again. */
  marked: [{ apis: Api[]; page: MarkedPage }, boolean];
  /** Its second half: the page is as it was. Gives the nodes of `keys`, or `null` for the page to ask again. */
  restored: [{ apis: Api[]; keys: ElementKey[]; dropEvents?: boolean }, Resolutions | null];
  /** The second half for a page with no frames and no loans. Later requests wait for it, so the page need not. */
  settle: [{ apis: Api[] }, null];
  /** Lets the browser send the changes of an action, before a barrier adds its own. */
  acted: [{ apis: Api[] }, null];
  /** Takes the events so far, and gives those of the elements that need looking up again. */
  nodeless: [{ apis: Api[]; keys: ElementKey[] }, ElementKey[]];
  /** A simpler barrier, for a client with no script of ours in the page: it has put `title` in the page's title. */
  sync: [{ apis: Api[]; title: string }, null];
  /** Goes with `sync`, for frames. The client has added, or removed, an element with each id. */
  markers: [{ apis: Api[]; ids: string[]; present: boolean }, null];
  /** Goes with `sync`. Finds the element that has `id` for a moment, and gives what will find it again without. */
  pin: [{ apis: Api[]; id: string }, Partial<Record<Api, NodeRef>>];
  listen: [{ apis: Api[] } & Partial<Located>, null];
  verify: [VerifyRequest, VerifyAnswer];
  bound: [Omit<VerifyRequest, "target"> & Omit<Verification, "apis">, null];
  /** Turns the rows of a test in the ATTA format into checks. */
  translateAtta: [TranslationRequest, Translation];
  events: [{ api: Api } & RecordOptions, PlatformEvent[]];
  document: [{ api: Api }, NodeHandle];
  find: [{ api: Api; target: Locator }, NodeHandle | null];
  snapshot: [OfNode, Snapshot];
  read: [OfNode & { fact: string }, Json];
  call: [OfNode & { method: string; args: Json[] }, Json];
  parent: [OfNode, NodeHandle | null];
  children: [OfNode, NodeHandle[]];
}

export type Params<Method extends keyof Requests> = Requests[Method][0];
export type Result<Method extends keyof Requests> = Requests[Method][1];

export type Ask = <Method extends keyof Requests>(
  method: Method,
  params: Params<Method>,
) => Promise<Result<Method>>;

/** Carries a request to a PageSession. It rejects with the session's error, revived. */
export type Transport = (request: { method: string; params: unknown }) => Promise<unknown>;
