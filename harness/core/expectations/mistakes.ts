/** What an .ini file may not say, and what it probably does not mean. */
import distance from "leven";
import { InputError } from "../errors.js";
import { STATUSES } from "../results/results.js";
import { didYouMean } from "../util/suggest.js";
import type { Expression } from "./condition.js";
import { ARROW, CHECKS_KEY } from "./known-checks.js";
import type { Branch, Section } from "./manifest.js";

/** Ours and wptrunner's. Others exist, so only a near miss of one of these is taken for a slip. */
const KNOWN_VALUES: Record<string, string[]> = {
  product: ["chromium", "chrome", "edge", "firefox", "webkit", "safari", "webkitgtk", "wpewebkit", "servo"],
  os: ["linux", "mac", "win", "android"],
};

/** Other keys are wptrunner's or the user's own, so only a near miss of ours is a mistake. */
function refuseMistakes(name: string, { place, value }: Branch): void {
  const meant = ["expected", "disabled", CHECKS_KEY].find((key) => distance(key, name.toLowerCase()) <= 2);
  if (meant && meant !== name)
    throw new InputError(`${place}: unknown key "${name}". Did you mean "${meant}"?`);
  const items = [value].flat().map(String);
  if (name === CHECKS_KEY && value !== null) {
    const wrong = items.find((line) => !line.includes(ARROW));
    if (wrong !== undefined)
      throw new InputError(`${place}: "${wrong}" is not of the form "<check's id>${ARROW}<value got>".`);
  }
  if (name !== "expected") return;
  if (items.length === 0) throw new InputError(`${place}: the list of statuses is empty.`);
  const wrong = items.find((status) => !STATUSES.some((known) => known === status));
  if (wrong !== undefined)
    throw new InputError(`${place}: "${wrong}" is not a status.${didYouMean(wrong, STATUSES)}`);
}

function impossibleValuesIn(condition: Expression): string[] {
  if ("operand" in condition) return impossibleValuesIn(condition.operand);
  if (!("left" in condition)) return [];
  const sides = [condition.left, condition.right];
  const [variable] = sides.flatMap((side) => ("variable" in side ? side.variable : []));
  const [literal] = sides.flatMap((side) => ("literal" in side ? String(side.literal) : []));
  if (variable === undefined || literal === undefined) return sides.flatMap(impossibleValuesIn);

  const known = Object.hasOwn(KNOWN_VALUES, variable) ? KNOWN_VALUES[variable] : undefined;
  if (!known || known.includes(literal)) return [];
  const lower = literal.toLowerCase();
  const meant = known.find(
    (name) => distance(name, lower) <= 2 || (variable === "os" && lower.startsWith(name)),
  );
  if (!meant && /^[a-z][a-z0-9_]*$/.test(literal)) return [];
  return [`no run has the ${variable} "${literal}".${meant ? ` Did you mean "${meant}"?` : ""}`];
}

/** Throws an InputError on a mistake, and gives a warning for each condition that compares with the impossible. */
export function reviewManifest({ entries }: Section): string[] {
  return entries.flatMap((entry) => {
    if (entry.kind === "section") return reviewManifest(entry);
    if (entry.kind === "aside") return [];
    return entry.entries.flatMap((branch) => {
      if (branch.kind === "aside") return [];
      refuseMistakes(entry.name, branch);
      const warnings = branch.condition ? impossibleValuesIn(branch.condition) : [];
      return warnings.map((warning) => `${branch.place}: ${warning}`);
    });
  });
}
