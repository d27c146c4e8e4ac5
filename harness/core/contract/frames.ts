/** What Node and our scripts in a page's frames say to each other, through the browser's driver. */
import type { ErrorData } from "../errors.js";
import type { PageData, Ref } from "../model/page-data.js";
import type { Engine } from "../platform.js";

/** Names an element for as long as its document lives. No two frames give the same key. */
export type ElementKey = string;

/** The registered symbols of a frame's window that a driver uses. */
export const FRAME_SYMBOLS = {
  /** A Map from a key to a WeakRef of its element. */
  elements: "aam.elements",
  /** A WeakMap from a host to its closed shadow root. */
  closedRoots: "aam.closedRoots",
  /** With a script's name after it: a function from a command and its parameters to a `FrameReply`, as text. */
  script: "aam.script.",
} as const;

export interface FrameReply<T> {
  result?: T;
  error?: ErrorData;
  /** What each of the frame's keys starts with. */
  realm: string;
  /** The elements of the document that hold a frame. */
  holders: ElementKey[];
}

export interface FrameAnswer<T> {
  /** The element of the parent's document that holds this frame. The top frame has none. */
  holder: ElementKey | null;
  depth: number;
  result: T;
  /** The frames of this document that gave no answer. */
  unreached: { holder: ElementKey; reason: string }[];
}

/** Each is true where the driver cannot reach these. */
export interface DriverLimits {
  closedRoots: boolean;
  foreignFrames: boolean;
}

export interface Identity {
  key: ElementKey;
  id: string | null;
  /** For messages. */
  selector: string;
  /** A node with this id, if it has one, may be another element's. */
  isInDoubt: boolean;
}

/** An element that the barrier looks up. */
export interface Loan extends Omit<Identity, "selector"> {
  /** The id that it has while the page is marked, where that is not its own. With neither, it cannot be looked up. */
  lentId?: string;
}

export interface Holder {
  key: ElementKey;
  /** Its own, or one that it has while the page is marked. */
  id: string;
  selector: string;
  /** It names a document to load. */
  hasSource: boolean;
}

export interface MarkParams {
  nonce: string;
  /** For each API that finds a page only by its name, the realm of the last page that it found. */
  needsName: string[];
  /** The elements to look up. One that has no id borrows one. */
  keys: ElementKey[];
  /** Those that have an id borrow one too. */
  lendAll: boolean;
}

/** One marked document. */
export interface Marks {
  realm: string;
  engine: Engine;
  /** The nonce is the document's name, so that the barrier fires events of a new name. */
  renames: boolean;
  /** The page had taken all of the last marks of this nonce away. */
  disturbed: boolean;
  hasFocus: boolean;
  /** It is empty, as a frame's document is until its source has come. */
  isBlank: boolean;
  holders: Holder[];
  loans: Loan[];
  /** Every id in the document, where elements are looked up. */
  ids: string[];
}

/** What only the DOM knows of the target. */
export interface ElementFacts {
  markup: string;
  attributes: Record<string, string>;
  matches: Record<string, boolean>;
  /** By attribute, the labels of the elements that it refers to. */
  references: Record<string, string[]>;
  /** The labels of the elements inside it, where a check is on `content`. */
  content?: string[];
}

/** What a mapping asks of the DOM. */
export interface Questions {
  /** CSS selectors to try on the target. */
  selectors: string[];
  /** Attributes that may refer to other elements. */
  attributes?: string[];
  content?: boolean;
  /** The target's surroundings, for the model. */
  model?: boolean;
  /** Other elements of its document to identify. */
  others?: ElementKey[];
}

export interface ModelReading {
  data: PageData;
  target: Ref;
  /** By `Ref`. */
  keys: ElementKey[];
}

export interface Description extends Omit<ElementFacts, "references" | "content"> {
  references: Record<string, Identity[]>;
  content?: Identity[];
  model?: ModelReading;
  others?: Identity[];
}

/** A DOM id, or a CSS selector that matches one element. */
export type NamedTarget = string | { selector: string };

/** What resources/driven-page.ts does in one document. By command: its parameters, then its result. */
export interface AgentCommands {
  /** How many elements match, how many of them outside any shadow tree, and the first, from those if it can be. */
  find: [{ target: NamedTarget }, { all: number; unshadowed: number; first?: Identity }];
  /** `null` where the element is another document's. */
  describe: [{ key: ElementKey } & Questions, Description | null];
  /** Given the same nonce again, it renews the marks, and makes them harder to miss. */
  mark: [MarkParams, Marks];
  unmark: [null, null];
}

/** Runs a command in every frame, parents first. */
export type AskFrames = <Command extends keyof AgentCommands>(
  command: Command,
  params: AgentCommands[Command][0],
) => Promise<FrameAnswer<AgentCommands[Command][1]>[]>;
