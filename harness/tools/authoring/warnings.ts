/** What is wrong with the markup of a new test. */
import distance from "leven";
import type { PageModel } from "../../core/model/model.js";
import type { MappingTables } from "../../drivers/session/tables.js";

/** These are HTML's own, near one that HTML-AAM lists. */
const UNLISTED = ["is", "rev"];

/** No list has all of HTML's attributes, so only a slip of a letter or two in a known one counts. */
function slipIn(name: string, known: string[]): string | undefined {
  if (known.includes(name) || UNLISTED.includes(name)) return undefined;
  const most = name.length < 6 ? 1 : 2;
  const meant = known.find((one) => Math.abs(one.length - name.length) <= 1 && distance(one, name) <= most);
  return meant && `"${name}" is not an attribute of HTML. Did you mean "${meant}"?`;
}

/** `drafted` are the roles and attributes that a draft adds. */
export function warningsAbout(model: PageModel, tables: MappingTables, drafted: string[]): string[] {
  const known = [
    "role",
    ...Object.values(tables.table("html-aam")?.entries ?? {}).flatMap(({ attribute }) => attribute ?? []),
  ];
  return model.data.elements.flatMap(({ tag, namespace, attributes }, ref) => {
    const errors = model
      .element(ref)
      .invalid.filter(({ unknownName = "" }) => !drafted.includes(unknownName));
    const names = namespace || tag.includes("-") ? [] : Object.keys(attributes);
    const messages = [
      ...errors.map(({ message }) => message),
      ...names.flatMap((name) => slipIn(name, known) ?? []),
    ];
    return messages.map((message) => `<${tag}>: ${message}`);
  });
}
