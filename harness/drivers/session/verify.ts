/** From mappings and a live tree to one API's verdict. */
import { selectorsOf } from "../../core/checks/bind.js";
import type { Check, ResolvedMapping } from "../../core/checks/checks.js";
import { operatorOf } from "../../core/checks/compare.js";
import { computedRoleSelectors, withComputedRole } from "../../core/checks/computed-role.js";
import { flatten } from "../../core/checks/observation.js";
import { prepare, type Prepared } from "../../core/checks/prepare.js";
import { spellFact, TAKES_NAMES } from "../../core/checks/spelling.js";
import { isWorthShowing, judge, verdictOf } from "../../core/checks/verdict.js";
import { type Applied, placeholdersOf } from "../../core/model/apply.js";
import type { Api, NodeHandle } from "../../core/platform.js";
import type { AskForRole } from "./driver-role.js";
import { Names } from "./names.js";
import { observe } from "./observe.js";
import type { Located, Plan, Verdict, VerifyRequest } from "../../core/contract/session.js";
import type { DocumentView } from "./view.js";

/** The ids that checks compare relations and other nodes with. */
function idsCompared(api: Api, checks: Check[]): string[] {
  return flatten(checks).flatMap((check) => {
    if (!("fact" in check) || !spellFact(api, check.fact)[1].kind.startsWith("node")) return [];
    const [operator, expected] = operatorOf(check);
    return TAKES_NAMES.includes(operator) ? [expected].flat().filter((id) => typeof id === "string") : [];
  });
}

const callsMethods = (checks: Check[]): boolean => flatten(checks).some((check) => "method" in check);

/** What the checks of these APIs need to know of the DOM, and may do to it. */
export function questionsOf(
  mappings: ResolvedMapping[],
  apis: readonly Api[],
): Omit<Plan, "apis" | "verdicts"> {
  const checksOf = ({ entry }: ResolvedMapping): Check[] => apis.flatMap((api) => entry[api]?.checks ?? []);
  const checks = flatten(mappings.flatMap(checksOf));
  const tables = mappings.filter((mapping) => mapping.table && checksOf(mapping).length > 0);
  const ofRole = computedRoleSelectors(mappings);
  return {
    selectors: [...new Set([...selectorsOf(checks), ...(ofRole ?? [])])],
    ...(ofRole && { wantsRole: true }),
    attributes: mappings
      .filter((mapping) => /related/i.test(JSON.stringify(checksOf(mapping))))
      .flatMap(({ entry }) => entry.attribute ?? []),
    content: checks.some(({ on }) => on === "content"),
    callsMethods: callsMethods(checks),
    model: tables.length > 0,
    consultsModel: tables.some(({ entry }) => placeholdersOf(entry).some((name) => name !== "id")),
  };
}

export function prepareFor(
  api: Api,
  { mappings, ...known }: Applied,
  acted: boolean,
  unreadable?: Record<string, string>,
): Prepared {
  return prepare(api, mappings, { ...known, acted, unreadable });
}

export function labelOf({ label, target }: Partial<Located>): string {
  return label ?? target?.id ?? "(the target)";
}

function nodesNamed(
  view: DocumentView,
  { named = {} }: Partial<Located>,
): Promise<[string, NodeHandle | null][]> {
  return Promise.all(
    Object.entries(named).map(async ([label, locator]) => [label, await view.locate(locator)]),
  );
}

/** Starts to record events, and notes the nodes that the action may take away. */
export async function listenOn(view: DocumentView, located: Partial<Located>): Promise<void> {
  const target = located.target ? await view.locate(located.target) : null;
  // Firefox announces a new name only where a client has read the old one, as a screen reader would have.
  const [parent = null] = target
    ? await Promise.all([view.platform.parent(target.ref), view.platform.snapshot(target.ref)])
    : [];
  const named = await nodesNamed(view, located);
  Object.assign(await view.listen(), { target, parent, named });
}

export async function verifyOn(
  view: DocumentView,
  applied: Applied,
  request: VerifyRequest,
  askForRole: AskForRole,
): Promise<{ verdict: Verdict; absentIds: string[] }> {
  const { api } = view;
  const label = labelOf(request);
  const prepared = prepareFor(api, applied, request.acted, await view.unreadable());
  const { checks } = prepared;
  // The driver is asked after the read, so that it has no part in what the API shows. A method may change the role.
  if (callsMethods(checks)) await askForRole();
  const node = await view.locate(request.target);
  const { acted, element } = request;
  // An action may give the target's id to a new element, which is then the target.
  const own: [string, NodeHandle | null][] = "key" in request.target ? [[label, node]] : [];
  const names = new Names([...own, ...(await nodesNamed(view, request))], acted ? view.recording?.named : []);
  const observation = await observe(view, checks, { label, node, acted, names, content: element?.content });
  const isId = (name: string): boolean => name !== label && names.nodeOf(name) === undefined;
  const absentIds = Object.entries(observation).flatMap(([key, [named]]) =>
    key.startsWith("#") && named && !named.exposed && !named.events && isId(named.label) ? [named.label] : [],
  );
  // An action may have removed an element that the checks rightly name.
  for (const id of request.acted || !request.element ? [] : idsCompared(api, checks)) {
    if (isId(id) && (await view.platform.find(view.document, id)).length === 0) absentIds.push(id);
  }

  const judged = withComputedRole(judge(prepared, observation), applied.mappings, {
    ...applied,
    attributes: element?.attributes,
    answer: await askForRole(),
    exposed: node !== null,
  });
  const verdict = verdictOf(prepared, judged, request.element?.markup);
  if (verdict.details && isWorthShowing(judged))
    verdict.details.snapshot = node && (await view.unmarked(() => view.platform.snapshot(node.ref)));
  return { verdict, absentIds };
}
