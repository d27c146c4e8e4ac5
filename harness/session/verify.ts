/** From mappings and a live tree to one API's verdict. */
import { at, InputError } from "../errors.js";
import { bind, type PageKnowledge } from "../mappings/bind.js";
import type { Check } from "../mappings/checks.js";
import { describeFailure, evaluate } from "../mappings/evaluate.js";
import { flatten, membersOf } from "../mappings/observation.js";
import { spellChecks } from "../mappings/spelling.js";
import type { ResolvedMapping } from "../mappings/tables.js";
import type { Api } from "../platforms/platform.js";
import { observe } from "./observe.js";
import type { Verdict, VerifyRequest } from "./protocol.js";
import type { DocumentView } from "./view.js";

function notApplicable(message: string): Verdict {
  return { status: "PRECONDITION_FAILED", message };
}

/** The verdict where the mappings hold no check for an API, or `undefined` where they do. */
export function nothingToCheck(mappings: ResolvedMapping[], api: Api): Verdict | undefined {
  const cells = mappings.flatMap(({ entry }) => entry[api] ?? []);
  if (cells.some(({ checks }) => checks.length > 0)) return undefined;
  const reasons = new Set(cells.flatMap(({ unchecked = [] }) => unchecked.map(({ reason }) => reason)));
  return notApplicable(
    `The mapping says nothing checkable for ${api}${reasons.size > 0 ? `: ${[...reasons].join("; ")}` : "."}`,
  );
}

function knowledgeOf({ element, options }: VerifyRequest, label: string, attribute = ""): PageKnowledge {
  const related = options.related ?? element?.references[attribute];
  const value = options.value ?? element?.attributes[attribute];
  return {
    matches: element?.matches ?? {},
    flags: options.conditions ?? {},
    values: {
      value,
      related: typeof related === "string" ? [related] : related,
      ...options.values,
      id: label,
    },
  };
}

/** A set of alternatives goes whole, since the event might have been the one that holds. */
function withoutEvents(checks: Check[]): Check[] {
  return checks.flatMap((check): Check[] => {
    if ("allOf" in check) return [{ ...check, allOf: withoutEvents(membersOf(check)) }];
    return flatten([check]).some((part) => "event" in part) ? [] : [check];
  });
}

function checksFor(api: Api, mappings: ResolvedMapping[], request: VerifyRequest, label: string): Check[] {
  const checks = mappings.flatMap(({ entry, table }) =>
    at(table?.name ?? "Inline expectations", () =>
      spellChecks(api, bind(entry[api]?.checks ?? [], knowledgeOf(request, label, entry.attribute))),
    ),
  );
  if (request.acted) return checks;
  const rest = withoutEvents(checks);
  if (checks.length > 0 && flatten(rest).every((check) => "allOf" in check)) {
    throw new InputError(
      "The mapping checks only events. Give the change that should cause them as options.action.",
    );
  }
  return rest;
}

export async function verifyOn(
  view: DocumentView,
  mappings: ResolvedMapping[],
  request: VerifyRequest,
): Promise<{ verdict: Verdict; absentIds: string[] }> {
  const { api } = view;
  const label = request.target.id ?? "(the target)";
  const checks = checksFor(api, mappings, request, label);
  const node = await view.locate(request.target);
  const observation = await observe(view, checks, { label, node, acted: request.acted });
  const absentIds = Object.entries(observation).flatMap(([key, [named]]) =>
    key.startsWith("#") && named && !named.exposed && !named.events && named.label !== label
      ? [named.label]
      : [],
  );

  const { held, failures, declined } = evaluate(checks, observation);
  if (failures.length === 0) {
    if (held > 0) return { verdict: { status: "PASS" }, absentIds };
    const why =
      declined.length > 0
        ? `The mapping has only options (MAY) for ${api}, which the browser does not take: ${declined.map(describeFailure).join("; ")}`
        : `The mapping says nothing checkable for ${api} in this case: none of its conditions holds.`;
    return { verdict: notApplicable(why), absentIds };
  }

  const markup = request.element?.markup;
  const tables = mappings.flatMap(({ table }) => table ?? []);
  const snapshot = node && (await view.unmarked(() => view.platform.snapshot(node.ref)));
  const message = [markup, ...failures.map(describeFailure), ...tables.map(({ url }) => url)]
    .filter(Boolean)
    .join("\n");
  return {
    verdict: { status: "FAIL", message, details: { api, markup, tables, failures, snapshot } },
    absentIds,
  };
}
