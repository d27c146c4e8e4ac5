/** Calls the methods of the vocabulary. */
import { InputError, UnsupportedError } from "../../errors.js";
import type { Json } from "../platform.js";
import { HRESULTS, tolerating } from "../windows/hresult.js";
import { Accessible, itemsOf } from "./accessible.js";
import { explaining, UIA_ERRORS } from "./connection.js";
import { TEXT_UNITS } from "./constants.js";
import { IUIAutomationTextRange, IUIAutomationTextRangeArray } from "./interfaces.js";
import type { Reading, Scope } from "./scope.js";
import { narrow, rangeOf, textOf } from "./text.js";
import type { MethodName } from "./vocabulary.js";

interface Parameter<Value extends Json> {
  description: string;
  accepts(value: Json): value is Value;
}

const INDEX: Parameter<number> = {
  description: "an integer from 0",
  accepts: (value): value is number => typeof value === "number" && value >= 0 && (value | 0) === value,
};
const NUMBER: Parameter<number> = { description: "a number", accepts: (value) => typeof value === "number" };
const STRING: Parameter<string> = { description: "a string", accepts: (value) => typeof value === "string" };
const UNIT: Parameter<keyof typeof TEXT_UNITS> = {
  description: `one of ${Object.keys(TEXT_UNITS).join(", ")}`,
  accepts: (value): value is keyof typeof TEXT_UNITS =>
    typeof value === "string" && Object.hasOwn(TEXT_UNITS, value),
};

/** `undefined` where the node lacks the pattern. */
type Body<Args, Result> = (node: Accessible, args: Args, scope: Scope) => Result | undefined;
type Parameters<Args extends Json[]> = { [Index in keyof Args]: Parameter<Args[Index]> };

interface Method {
  takes: Parameter<Json>[];
  run: Body<never, Reading>;
}

/** How a browser declines: the element is disabled or read-only, or an argument is out of its range. */
const REFUSALS = [
  UIA_ERRORS.UIA_E_ELEMENTNOTENABLED,
  UIA_ERRORS.UIA_E_INVALIDOPERATION,
  UIA_ERRORS.UIA_E_NOTSUPPORTED,
  HRESULTS.E_INVALIDARG,
];

function query<Args extends Json[]>(takes: Parameters<Args>, run: Body<Args, Reading>): Method {
  return { takes, run: (node, args, scope) => tolerating(REFUSALS, () => run(node, args, scope), null) };
}

/** Gives whether the browser took the action. */
function action<Args extends Json[]>(takes: Parameters<Args>, run: Body<Args, []>): Method {
  return {
    takes,
    run: (node, args, scope) => tolerating(REFUSALS, () => run(node, args, scope) && true, false),
  };
}

export const METHODS: Record<MethodName, Method> = {
  SetFocus: action([], (node) => node.element.call("SetFocus")),
  "ExpandCollapse.Collapse": action([], (node) => node.pattern("ExpandCollapse")?.call("Collapse")),
  "ExpandCollapse.Expand": action([], (node) => node.pattern("ExpandCollapse")?.call("Expand")),
  "Grid.GetItem": query([INDEX, INDEX], (node, [row, column]) => {
    const cell = node.pattern("Grid")?.get("GetItem", row, column);
    return cell && Accessible.identify(node.connection, cell);
  }),
  "Invoke.Invoke": action([], (node) => node.pattern("Invoke")?.call("Invoke")),
  "RangeValue.SetValue": action([NUMBER], (node, [value]) =>
    node.pattern("RangeValue")?.call("SetValue", value),
  ),
  "ScrollItem.ScrollIntoView": action([], (node) => node.pattern("ScrollItem")?.call("ScrollIntoView")),
  "SelectionItem.AddToSelection": action([], (node) => node.pattern("SelectionItem")?.call("AddToSelection")),
  "SelectionItem.RemoveFromSelection": action([], (node) =>
    node.pattern("SelectionItem")?.call("RemoveFromSelection"),
  ),
  "SelectionItem.Select": action([], (node) => node.pattern("SelectionItem")?.call("Select")),
  "Text.GetSelection": query([], (node) => {
    const text = node.pattern("Text");
    const ranges = text && itemsOf(text.get("GetSelection")?.as(IUIAutomationTextRangeArray));
    return ranges?.map((range) => textOf(range.as(IUIAutomationTextRange)));
  }),
  "TextRange.ExpandToEnclosingUnit": query([INDEX, UNIT], (node, [offset, unit], scope) => {
    const range = rangeOf(node, scope);
    if (range) narrow(range, offset, offset).call("ExpandToEnclosingUnit", TEXT_UNITS[unit]);
    return range && textOf(range);
  }),
  "TextRange.Select": action([INDEX, INDEX], (node, [start, end], scope) => {
    if (end < start)
      throw new InputError(`TextRange.Select cannot end at ${end}, before its start at ${start}.`);
    const range = rangeOf(node, scope);
    return range ? narrow(range, start, end).call("Select") : undefined;
  }),
  "Toggle.Toggle": action([], (node) => node.pattern("Toggle")?.call("Toggle")),
  "Value.SetValue": action([STRING], (node, [value]) => node.pattern("Value")?.call("SetValue", value)),
};

export function callMethod(node: Accessible, scope: Scope, name: string, args: Json[]): Reading {
  if (!Object.hasOwn(METHODS, name)) throw new UnsupportedError(`The UIA back end cannot call "${name}".`);
  const { takes, run } = METHODS[name as MethodName];
  if (args.length !== takes.length)
    throw new InputError(`${name} takes ${takes.length} arguments, not ${args.length}.`);
  for (const [index, parameter] of takes.entries()) {
    const given = JSON.stringify(args[index]);
    if (!parameter.accepts(args[index] ?? null))
      throw new InputError(
        `Argument ${index + 1} of ${name} must be ${parameter.description}, not ${given}.`,
      );
  }
  return explaining(name, () => run(node, args as never, scope)) ?? null;
}
