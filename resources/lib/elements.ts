/** Names elements for the harness, and reaches into shadow trees, closed ones too. */
import { type ElementKey, FRAME_SYMBOLS } from "../../harness/core/contract/frames.js";
import { randomName } from "../../harness/core/util/random.js";
import { shared, sharedAs } from "./shared.js";

export type Tree = Document | ShadowRoot;

/** Any other element's shadow root is the browser's own. */
const MAY_BE_HOST = /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$|-/;
const MAY_HOLD_FRAME = "iframe, frame, object, embed";
const LENT_ID = /^aam-[0-9a-f]{16}-/;

const elements = sharedAs(FRAME_SYMBOLS.elements, () => new Map<ElementKey, WeakRef<Element>>());
const closedRoots = sharedAs(FRAME_SYMBOLS.closedRoots, () => new WeakMap<Element, ShadowRoot>());
const keys = shared("keys", () => new WeakMap<Element, ElementKey>());
export const realm = shared("realm", randomName);

export function keyOf(element: Element): ElementKey {
  const key = keys.get(element) ?? `${realm}-${elements.size}`;
  if (!keys.has(element)) elements.set(key, new WeakRef(element));
  keys.set(element, key);
  return key;
}

export function elementByKey(key: ElementKey): Element | undefined {
  return elements.get(key)?.deref();
}

/** A page's own scripts cannot find a closed root again, so ours note each one as it is made. */
export function watchClosedRoots(): void {
  shared("watchesRoots", () => {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- The proxy passes `this` on.
    Element.prototype.attachShadow = new Proxy(Element.prototype.attachShadow, {
      apply(attach, host: Element, args: [ShadowRootInit]) {
        const root = attach.apply(host, args);
        closedRoots.set(host, root);
        return root;
      },
    });
    return true;
  });
}

/** An element that a test gives shows the roots above it. */
export function noteRootsAbove(element: Element): void {
  for (let root = element.getRootNode(); root.nodeType === Node.DOCUMENT_FRAGMENT_NODE;) {
    const { host } = root as Partial<ShadowRoot>;
    if (!host) return;
    closedRoots.set(host, root as ShadowRoot);
    root = host.getRootNode();
  }
}

export function shadowRootOf(element: Element): ShadowRoot | null {
  // Firefox shows this to its driver alone.
  const privileged = (element as { openOrClosedShadowRoot?: ShadowRoot | null }).openOrClosedShadowRoot;
  if (privileged !== undefined) return privileged && MAY_BE_HOST.test(element.localName) ? privileged : null;
  return element.shadowRoot ?? closedRoots.get(element) ?? null;
}

/** As `assignedSlot`, which is `null` for a slot of a closed root. */
export function slotOf(node: Element | Text): HTMLSlotElement | null {
  const root = node.parentElement && shadowRootOf(node.parentElement);
  if (!root) return null;
  if (root.mode === "open") return node.assignedSlot;
  return [...root.querySelectorAll("slot")].find((slot) => slot.assignedNodes().includes(node)) ?? null;
}

/** One document and its shadow trees, without its frames. */
export function treesOf(document: Document): Tree[] {
  const trees: Tree[] = [document];
  for (const tree of trees) {
    for (const element of tree.querySelectorAll("*")) {
      const root = shadowRootOf(element);
      if (root) trees.push(root);
    }
  }
  return trees;
}

export function selectIn(trees: Tree[], selector: string): Element[] {
  return trees.flatMap((tree) => [...tree.querySelectorAll(selector)]);
}

/** An attribute selector, because `#id` ignores case in quirks mode. */
export function idSelector(id: string): string {
  return `[id="${CSS.escape(id)}"]`;
}

/** `null` where the frame has another origin. */
export function documentIn(holder: Element): Document | null {
  const { contentDocument } = holder as Partial<HTMLIFrameElement>;
  if (contentDocument !== undefined) return contentDocument;
  try {
    return (holder as HTMLEmbedElement).getSVGDocument();
  } catch {
    return null;
  }
}

/** The elements that hold a frame. */
export function holdersIn(trees: Tree[]): Element[] {
  return selectIn(trees, MAY_HOLD_FRAME).filter(
    (element) =>
      (element as HTMLIFrameElement).contentWindow ?? ("getSVGDocument" in element && documentIn(element)),
  );
}

/** Short, and unique within the element's own tree. */
export function selectorOf(element: Element): string {
  const tree = element.getRootNode() as Tree;
  const isUnique = (selector: string): boolean => tree.querySelectorAll(selector).length <= 1;
  const steps: string[] = [];
  for (let at: Element | null = element; at; at = at.parentElement) {
    const id = at.getAttribute("id");
    if (id && !LENT_ID.test(id) && isUnique(idSelector(id)))
      return [`#${CSS.escape(id)}`, ...steps].join(" > ");
    const { localName } = at;
    const alike = [...(at.parentNode?.childNodes ?? [])].filter(
      (one) => (one as Element).localName === localName,
    );
    steps.unshift(CSS.escape(localName) + (alike.length > 1 ? `:nth-of-type(${alike.indexOf(at) + 1})` : ""));
    if (isUnique(steps.join(" > "))) return steps.join(" > ");
  }
  return [...("host" in tree ? [":host"] : []), ...steps].join(" > ");
}
