/* global document, window */

/** Each round's mutants run only where a subtest has outlived the rounds before it. */
export const ROUNDS = ["remove", "contradict"];

/**
 * Runs in a test's page, straight after aam.js, and breaks each element that the test goes on to name. It
 * travels as text, so it uses nothing outside itself.
 *
 * | The subtest is about | "remove"                        | "contradict"                  |
 * | -------------------- | ------------------------------- | ----------------------------- |
 * | an event             | the action does nothing         | as the rows below             |
 * | an attribute         | the attribute is dropped        | it gets another value         |
 * | a role               | the role becomes `timer`        | the role becomes `navigation` |
 * | anything else        | the element becomes a plain one | it becomes a button           |
 *
 * @param {string} round One of ROUNDS.
 * @param {Record<string, string>} attributes The attribute of each mapping that has one.
 */
export function breakPage(round, attributes) {
  const removing = round === "remove";
  const HTML = "http://www.w3.org/1999/xhtml";
  const SVG = "http://www.w3.org/2000/svg";
  const CONTRARY_VALUES = {
    "aria-autocomplete": ["list", "none"],
    "aria-dropeffect": ["copy", "move"],
    "aria-live": ["polite", "assertive"],
    "aria-orientation": ["vertical", "horizontal"],
    "aria-sort": ["ascending", "descending"],
  };
  /** @type {Map<Element, Element>} Each element that has been named, and a copy of how it was. */
  const originals = new Map();
  /** @type {Map<Element, Element>} Each element that has been swapped, and what took its place. */
  const substitutes = new Map();

  /** @type {(element: Element, name: string, values: string[]) => void} */
  function setAnother(element, name, values) {
    const before = originals.get(element).getAttribute(name);
    element.setAttribute(
      name,
      values.find((value) => value !== before),
    );
  }

  /** @type {(element: Element, name: string) => void} */
  function breakAttribute(element, name) {
    if (name === "indeterminate") element.indeterminate = false;
    // Some attributes of HTML show on a descendant, as a list's `start` does on its items.
    if (removing && !name.startsWith("aria-")) element.closest(`[${name}]`)?.removeAttribute(name);
    if (removing) element.removeAttribute(name);
    else setAnother(element, name, CONTRARY_VALUES[name] ?? ["true", "false"]);
  }

  /** @type {(element: Element) => Element} */
  function substituteFor({ namespaceURI, localName }) {
    if (namespaceURI === HTML) {
      const [usual, spare] = removing ? ["span", "p"] : ["button", "p"];
      return document.createElement(localName === usual ? spare : usual);
    }
    if (!removing) {
      const button = document.createElementNS(namespaceURI, namespaceURI === SVG ? "g" : "mrow");
      button.setAttribute("role", "button");
      button.setAttribute("aria-label", "Mutant");
      return button;
    }
    const [usual, spare] = namespaceURI === SVG ? ["g", "text"] : ["mrow", "mi"];
    return document.createElementNS(namespaceURI, localName === usual ? spare : usual);
  }

  /** @type {(element: Element) => void} */
  function swapElement(element) {
    const isSwappable = element.isConnected && element !== document.documentElement;
    if (!isSwappable || [...substitutes.values()].includes(element)) return;
    const substitute = substituteFor(element);
    if (element.id) substitute.id = element.id;
    substitute.append(...element.childNodes);
    element.replaceWith(substitute);
    substitutes.set(element, substitute);
  }

  /**
   * Inline expectations may be about what an element takes from its ancestors.
   * @type {(element: Element) => void}
   */
  function stripContext(element) {
    for (let above = element.parentElement; above; above = above.parentElement)
      for (const name of above.getAttributeNames()) if (name.startsWith("aria-")) above.removeAttribute(name);
  }

  /**
   * What the mapping's placeholders stood for before the break. Without this a mutant would be an error in the
   * test, which shows nothing about its checks.
   * @type {(element: Element, name: string) => object}
   */
  function placeholdersOf(element, name) {
    const value = originals.get(element).getAttribute(name);
    if (value === null) return {};
    return { value, related: value.split(/\s+/).filter((id) => document.getElementById(id)) };
  }

  const { aam } = window;
  window.aam = {
    ...aam,
    verify(target, mapping, options = {}) {
      if (removing && options.action) return aam.verify(target, mapping, { ...options, action() {} });
      const element = typeof target === "string" ? document.getElementById(target) : target;
      if (!element) return aam.verify(target, mapping, options);
      if (!originals.has(element)) originals.set(element, element.cloneNode());

      const tables = [mapping].flat().filter((one) => typeof one === "string");
      const attribute = tables.map((table) => attributes[table]).find(Boolean);
      if (attribute) {
        breakAttribute(element, attribute);
        return aam.verify(target, mapping, { ...placeholdersOf(element, attribute), ...options });
      }
      if (tables.length === 0 && !removing) stripContext(element);
      if (element.hasAttribute("role") && tables.length > 0)
        setAnother(element, "role", removing ? ["timer", "note"] : ["navigation", "note"]);
      else swapElement(element);
      return aam.verify(substitutes.get(target) ?? target, mapping, options);
    },
    test(...args) {
      // Nothing says which elements the test will read, but it needs an id to find them by.
      for (const element of document.querySelectorAll("body [id]")) swapElement(element);
      return aam.test(...args);
    },
  };
}
