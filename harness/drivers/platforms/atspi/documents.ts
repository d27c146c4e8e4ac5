/** Finds a browser's document by the mark that the freshness barrier gives it. */
import { TimeoutError } from "../../../core/errors.js";
import { descendsFrom } from "../../system/processes/tree.js";
import type { DocumentQuery, Engine, MarkQuery, NodeRef } from "../../../core/platform.js";
import { descendantsOf } from "../walk.js";
import { Accessible } from "./accessible.js";
import { lookForMark } from "./marks.js";
import { type Address, type Connection, type Signal, unlessGone } from "../../system/dbus.js";

const REGISTRY_ROOT = ["org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"] as const;

// Not every new document or name is announced, so the wait also looks for itself, ever less often.
const FIRST_PAUSE_MS = 2;
const LONGEST_PAUSE_MS = 40;
/** A search of the browser's whole window is costly, so it comes only after this long. */
const SEARCH_INTERVAL_MS = 300;

/** Where the last document was. The next one is nearly always in its place. */
interface Place {
  pid: number;
  parent: Accessible | null;
  grandparent?: Accessible | null;
  /** Its siblings, which in Chromium are a dozen parts of the window. */
  bystanders: Set<NodeRef>;
}

export class DocumentFinder {
  readonly #connection: Connection;
  #last: Place | undefined;
  readonly #sleepers = new Set<() => void>();
  #announcements = 0;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  notice({ member, body }: Signal): void {
    if (member !== "LoadComplete" && body[0] !== "accessible-name") return;
    this.#announcements++;
    for (const wake of this.#sleepers) wake();
  }

  async awaitMark(node: Accessible, query: Omit<MarkQuery, "node">): Promise<boolean> {
    const deadline = performance.now() + query.timeoutMs;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
      const heard = this.#announcements;
      if ((await lookForMark(node, query.nonce, query.engine)) === query.present) return true;
      if (performance.now() >= deadline) return false;
      if (heard === this.#announcements) await this.#announcement(pause);
    }
  }

  async find({ pid, title, engine, timeoutMs }: DocumentQuery): Promise<Accessible> {
    const markedAmong = async (nodes: Accessible[]): Promise<Accessible | undefined> =>
      nodes[(await Promise.all(nodes.map((node) => lookForMark(node, title, engine)))).indexOf(true)];
    const start = performance.now();
    if (this.#last?.pid !== pid) this.#last = undefined;
    let nextSearch = start + SEARCH_INTERVAL_MS;

    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
      const heard = this.#announcements;
      const late = performance.now() - start > timeoutMs;
      const beside = await this.#whereItWas(engine);
      const likely = beside.length > 0 ? beside : await this.#nearby(pid);
      let document = await markedAmong(likely);
      if (document && beside.length > 0) return document;
      const hasNoLead = !this.#last && likely.length === 0;
      if (!document && (late || hasNoLead || performance.now() >= nextSearch)) {
        const documents = await Promise.all((await this.#applicationsOf(pid)).map(documentsUnder));
        document = await markedAmong(documents.flat());
        nextSearch = performance.now() + SEARCH_INTERVAL_MS;
      }
      if (document) {
        this.#last = await placeOf(document, pid);
        return document;
      }
      if (late) {
        const evidence = await this.#describeBus(pid);
        throw new TimeoutError(`Process ${pid} did not show the page on the AT-SPI bus. ${evidence}`);
      }
      if (heard === this.#announcements) await this.#announcement(pause);
    }
  }

  /** Tells a browser that never joined the bus from one that has no document, another one, or one still loading. */
  async #describeBus(pid: number): Promise<string> {
    const applications = await this.#applicationsOf(pid);
    if (applications.length === 0) return "None of the applications on the bus is its own.";
    const documents = (await Promise.all(applications.map(documentsUnder))).flat();
    const described = await Promise.all(
      documents.map((one) => unlessGone(describeDocument(one), "one that has gone")),
    );
    return `Its documents there are: ${described.join("; ") || "none"}.`;
  }

  async #whereItWas(engine: Engine | undefined): Promise<Accessible[]> {
    const { parent, grandparent, bystanders } = this.#last ?? {};
    // WebKit replaces the parent with each document.
    const parents = engine === "webkit" ? await childrenOf(grandparent) : [parent];
    const siblings = (await Promise.all(parents.map(childrenOf))).flat();
    return siblings.filter(({ ref }) => !bystanders?.has(ref));
  }

  #nearby(pid: number): Promise<Accessible[]> {
    const { grandparent } = this.#last ?? {};
    return grandparent ? documentsUnder(grandparent) : this.#embeddedIn(pid);
  }

  /** Chromium's and Firefox's windows point to the document that they show. */
  async #embeddedIn(pid: number): Promise<Accessible[]> {
    const documents: Accessible[] = [];
    for (const application of await this.#applicationsOf(pid)) {
      for (const window of await unlessGone(application.children(), [])) {
        documents.push(...((await unlessGone(window.relations(), undefined))?.RELATION_EMBEDS ?? []));
      }
    }
    return documents;
  }

  #announcement(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, timeoutMs);
      this.#sleepers.add(wake);
    });
  }

  /** Those of the process, or of any that it started, as a driver or a wrapper script does. */
  async #applicationsOf(pid: number): Promise<Accessible[]> {
    const applications: Accessible[] = [];
    for (const application of await new Accessible(this.#connection, REGISTRY_ROOT).children()) {
      const asking = this.#connection.callDaemon<[number]>("GetConnectionUnixProcessID", "s", [
        application.address[0],
      ]);
      const [owner] = await unlessGone(asking, [0] as const);
      if (descendsFrom(owner, pid)) applications.push(application);
    }
    return applications;
  }
}

async function childrenOf(node: Accessible | null | undefined): Promise<Accessible[]> {
  return node ? unlessGone(node.children(), []) : [];
}

async function placeOf(document: Accessible, pid: number): Promise<Place> {
  const parent = await document.parent();
  const [grandparent, siblings = []] = await Promise.all([parent?.parent(), parent?.children()]);
  return {
    pid,
    parent,
    grandparent,
    bystanders: new Set(siblings.map(({ ref }) => ref).filter((ref) => ref !== document.ref)),
  };
}

async function documentsUnder(root: Accessible): Promise<Accessible[]> {
  const documents: Accessible[] = [];
  await descendantsOf(root, async (node) => {
    const role = await unlessGone(node.role(), null);
    if (role === "ROLE_DOCUMENT_WEB") documents.push(node);
    // Firefox gives a document the role of its body, such as application, so there it is known by its frame.
    else if (role === "ROLE_INTERNAL_FRAME") documents.push(...(await unlessGone(node.children(), [])));
    else return unlessGone(childrenAcrossProcesses(node), []);
    return [];
  });
  return documents;
}

/** WebKitGTK's page is another process's, plugged into a socket that GetChildren says is empty. */
async function childrenAcrossProcesses(node: Accessible): Promise<Accessible[]> {
  const [children, count] = await Promise.all([node.children(), node.get<number>("Accessible.ChildCount")]);
  if (children.length > 0 || count !== 1) return children;
  return node.all([await node.call<Address>("Accessible.GetChildAtIndex", "i", [0])]);
}

async function describeDocument(document: Accessible): Promise<string> {
  const [name, states, children, attributes] = await Promise.all([
    document.name(),
    document.states(),
    document.get<number>("Accessible.ChildCount"),
    unlessGone(document.call<Record<string, string>>("Document.GetAttributes"), undefined),
  ]);
  const telling = states.filter((state) => /BUSY|STALE|DEFUNCT|SHOWING/.test(state));
  return `${JSON.stringify(name)} at ${attributes?.URI ?? attributes?.DocURL ?? "no address"} (${[`${children} children`, ...telling].join(", ")})`;
}
