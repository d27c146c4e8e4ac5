/** What markup does not hold: checkedness, values, the top layer, element references and the like. */

type Value = string | number | boolean | null | Element | readonly Element[];
export type State = Record<string, Value | undefined>;

const HAS_OWN_VALUE =
  "textarea, input:not([type=checkbox i], [type=radio i], [type=file i], [type=hidden i], [type=image i])";

/** Listed when a page first needs them, which most never do. */
let reflected: string[] | undefined;

function attributeFor(property: string): string {
  return `aria-${property.replace(/^aria|Elements?$/g, "").toLowerCase()}`;
}

/** The state that the element's markup alone would give it. */
export function initialStateOf(element: Element): State {
  const { defaultChecked, defaultValue } = element as HTMLInputElement;
  const state: State = { modal: false, popover: false, validity: "" };
  if (element.matches("input")) Object.assign(state, { checked: defaultChecked, indeterminate: false });
  if (element.matches(HAS_OWN_VALUE)) state.value = masked(element, defaultValue);
  if (element.matches("select[multiple] option")) state.selected = element.hasAttribute("selected");
  if (element.matches("select:not([multiple])")) {
    const { options, size } = element as HTMLSelectElement;
    state.selectedIndex = Math.max(
      size > 1 ? -1 : 0,
      [...options].findLastIndex((one) => one.defaultSelected),
    );
  }
  return state;
}

function masked(element: Element, value: string): string {
  return element.matches("[type=password i]") ? "x".repeat(value.length) : value;
}

export function stateOf(element: Element): State {
  const control = element as HTMLInputElement;
  const state = initialStateOf(element);
  for (const key of Object.keys(state)) state[key] = control[key as "checked"];
  if (typeof state.value === "string") state.value = masked(element, state.value);
  reflected ??= Object.keys(Element.prototype).filter((key) => /^aria.*Elements?$/.test(key));
  // Setting such a property empties its attribute.
  for (const key of reflected)
    if (element.getAttribute(attributeFor(key)) === "") state[key] = element[key as "ariaOwnsElements"];
  const { customError, tooShort, tooLong } = (control.validity as ValidityState | undefined) ?? {};
  return {
    ...state,
    modal: element.matches("dialog:modal"),
    popover: element.hasAttribute("popover") && element.matches(":popover-open"),
    validity: customError ? control.validationMessage : "",
    typed: tooShort || tooLong || undefined,
  };
}

/** The statements that take an element from one state to another. `code` writes a value as JavaScript. */
export function changeState(
  element: Element,
  from: State,
  to: State,
  code: (value: unknown) => string,
): string[] {
  const isSame = (a: unknown, b: unknown): boolean =>
    Array.isArray(a) && Array.isArray(b)
      ? a.length === b.length && a.every((one, at) => one === b[at])
      : a === b;
  return Object.entries(to).flatMap(([key, value]) => {
    if (key === "typed" || isSame(from[key], value)) return [];
    const it = code(element);
    if (key === "modal") return value ? [`${it}.open = false;`, `${it}.showModal();`] : `${it}.close();`;
    if (key === "popover") return `${it}.togglePopover(${code(value)});`;
    if (key === "validity") return `${it}.setCustomValidity(${code(value)});`;
    // Only a value that was typed can be too short or too long.
    if (key === "value" && to.typed)
      return [
        `${it}.focus();`,
        `${it}.select();`,
        `document.execCommand("insertText", false, ${code(value)});`,
      ];
    return `${it}.${key} = ${code(value)};`;
  });
}

export function focusedElement(root: Document | ShadowRoot = document): Element | undefined {
  const active = root.activeElement;
  if (!active || active === active.ownerDocument.body) return undefined;
  const inner = active.shadowRoot ?? (active as HTMLIFrameElement).contentDocument;
  return (inner && focusedElement(inner)) ?? active;
}

/** The caret or selection, as the object, method and arguments that would set it. */
export function selectionNow(): [on: Element | null, ...ends: unknown[]] | undefined {
  const field = focusedElement() as HTMLInputElement | undefined;
  if (typeof field?.selectionStart === "number") return [field, field.selectionStart, field.selectionEnd];
  const { anchorNode, anchorOffset, focusNode, focusOffset, isCollapsed } = getSelection() ?? {};
  if (!anchorNode || (isCollapsed && !field?.isContentEditable)) return undefined;
  return [null, anchorNode, anchorOffset, focusNode, focusOffset];
}

const internals = new WeakMap<Element, ElementInternals>();

/** A custom element's internals can be seen only as they are handed out. */
export function watchInternals(): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its element
  const { attachInternals } = HTMLElement.prototype;
  HTMLElement.prototype.attachInternals = function (this: HTMLElement) {
    const attached = attachInternals.call(this);
    internals.set(this, attached);
    return attached;
  };
}

/** The default semantics that a custom element has given itself. */
export function semanticsOf(element: Element): State {
  const own = internals.get(element);
  const keys = own ? Object.keys(ElementInternals.prototype).filter((key) => /^(role|aria)/.test(key)) : [];
  return Object.fromEntries(keys.map((key) => [`internals.${key}`, own?.[key as "role"] ?? undefined]));
}
