/** `aam.verify` */
import { InputError, messageOf } from "../../harness/core/errors.js";
import type { Mapping, VerifyOptions } from "../../harness/core/contract/page-api.js";
import { type Api, APIS } from "../../harness/core/platform.js";
import type { Plan, Verdict, VerifyAnswer } from "../../harness/core/contract/session.js";
import { didYouMean } from "../../harness/core/util/suggest.js";
import { driverRoleOf } from "./driver-role.js";
import { withEarlyBarrier } from "./early-barrier.js";
import { rethrowAsFault } from "./faults.js";
import { pageAccess, type Target } from "./page-access.js";
import { reproducing } from "./reproduction.js";
import { client, pageReady } from "./session.js";
import { beginStillness, endStillness, isStill } from "./stillness.js";
import { locatorsIn, type Reading, Subject } from "./subject.js";
import { conclude, testharness } from "./testharness.js";

type Verdicts = Partial<Record<Api, Verdict>>;
type Options = VerifyOptions<Target>;

const OPTIONS: (keyof VerifyOptions)[] = [
  "name",
  "value",
  "related",
  "values",
  "conditions",
  "setup",
  "action",
];

const timesNamed = new Map<string, number>();

/** Subtests need distinct names, so a second use of one gets its target, and a third a number. */
function nameFor(target: Target, mapping: Mapping | undefined, given: string | undefined): string {
  if (given !== undefined) return given;
  const tables = [mapping].flat().filter((part) => typeof part === "string");
  const where =
    typeof target === "string" ? `#${target}` : target?.id ? `#${target.id}` : `<${target?.localName}>`;
  const plain = tables.join(", ") || where;
  const name = tables.length > 0 && timesNamed.has(plain) ? `${plain} on ${where}` : plain;
  const count = (timesNamed.get(name) ?? 0) + 1;
  timesNamed.set(name, count);
  return count > 1 ? `${name} (${count})` : name;
}

async function runCallback(options: Options, name: "setup" | "action"): Promise<void> {
  try {
    await options[name]?.();
  } catch (error) {
    throw new InputError(`options.${name} threw: ${messageOf(error)}`, { cause: error });
  }
}

interface Verification {
  name: string;
  target: Target;
  mapping?: Mapping;
  given: Options;
  /** As given, but with an action that is recorded for a reproduction. */
  options: Options;
  plan: Plan;
}

async function refuseUnknownIds(ids: string[]): Promise<void> {
  for (const id of ids) {
    const where = await pageAccess.identify(id);
    if (!("key" in where))
      throw new InputError(`No element has the id "${id}". ${where.unseen ?? ""}`.trim());
  }
}

async function askForVerdicts(
  verification: Verification,
  subject: Subject,
  reading: Reading,
): Promise<VerifyAnswer> {
  const { mapping, options, plan } = verification;
  const driverRole = plan.wantsRole && (await driverRoleOf(subject.element));
  return client.request("verify", { mapping, ...reading, driverRole, acted: options.action !== undefined });
}

/** With no API to read, later subtests may still count on the action, and a wrong target is still an error. */
async function rehearse({ options }: Verification, subject: Subject): Promise<VerifyAnswer> {
  if (options.action) await subject.readIfThere();
  await runCallback(options, "action");
  const { target } = await subject.read();
  return { verdicts: {}, absentIds: "inDom" in target && !target.inDom ? [target.id] : [] };
}

/** Listens, acts, and judges what the action left and what it fired. */
async function judgeAction(verification: Verification, subject: Subject): Promise<VerifyAnswer> {
  const { apis } = verification.plan;
  const { target, named } = await subject.readIfThere();
  await client.fresh(apis, "listen", { apis, target, named }, locatorsIn({ target, named }));
  await runCallback(verification.options, "action");
  const reading = await subject.read();
  return client.afterAction(apis, locatorsIn(reading), () => askForVerdicts(verification, subject, reading));
}

async function judgeAsItIs(verification: Verification, subject: Subject): Promise<VerifyAnswer> {
  const { apis } = verification.plan;
  const reading = await subject.read();
  const locators = locatorsIn(reading);
  const needsLookup = locators.some((locator) => "key" in locator);
  if (isStill(apis) && !needsLookup) return askForVerdicts(verification, subject, reading);

  endStillness();
  return client.afterBarrier(apis, locators, () => {
    beginStillness(apis);
    return askForVerdicts(verification, subject, reading);
  });
}

/** Tells a session that asks for it all that binds the checks. */
async function tellBound({ name, mapping, given }: Verification, subject: Subject): Promise<void> {
  await client.request("bound", {
    ...(await subject.read()),
    name,
    mapping,
    id: subject.plainId,
    acted: given.action !== undefined,
    setup: given.setup?.toString(),
    action: given.action?.toString(),
  });
}

async function judge(verification: Verification): Promise<Verdicts> {
  const { target, mapping, options, plan } = verification;
  if (options.setup ?? options.action) endStillness();
  await runCallback(options, "setup");
  const steps = plan.apis.length === 0 ? rehearse : options.action ? judgeAction : judgeAsItIs;
  const subject = new Subject(target, { ...plan, mapping }, options);
  const { verdicts, absentIds } = await steps(verification, subject).finally(() => {
    if (plan.callsMethods) endStillness();
  });
  await refuseUnknownIds(absentIds);
  if (plan.wantsBound) await tellBound(verification, subject);
  return verdicts;
}

async function run(
  name: string,
  target: Target,
  mapping: Mapping | undefined,
  given: Options,
  planning: Promise<Plan>,
): Promise<Verdicts> {
  const stray = Object.keys(given).find((key) => !OPTIONS.includes(key as keyof VerifyOptions));
  if (stray) throw new InputError(`aam.verify has no option "${stray}".${didYouMean(stray, OPTIONS)}`);
  await pageReady();
  return withEarlyBarrier(target, given, async () => {
    const plan = await planning;
    const verdicts = await reproducing(target, given as VerifyOptions, (options) =>
      judge({ name, given, target, mapping, options, plan }),
    );
    return { ...plan.verdicts, ...verdicts };
  });
}

/** The place, among all of the page's subtests, of the last one that a verification made. */
let lastIndex = -1;

export function verify(target: Target, mapping?: Mapping, options: Options = {}): void {
  // A verification that is declared late comes after a script of the test's.
  endStillness();
  const name = nameFor(target, mapping, options.name);
  // Asked at once, while the page loads. `run` reports a failure.
  const planning = client.request("plan", { mapping });
  planning.catch(() => undefined);

  let running: Promise<Verdicts> | undefined;
  for (const api of APIS) {
    testharness.promise_test(async (test) => {
      // Another kind of subtest may have changed what no observer sees, such as the focus.
      if (test.index !== lastIndex + 1) endStillness();
      lastIndex = test.index;
      running ??= run(name, target, mapping, options, planning).catch(rethrowAsFault);
      const { status, message, details } =
        (await running)[api] ?? rethrowAsFault(new Error(`No verdict came for ${api}.`));
      test.aam = details;
      if (status !== "PASS") conclude(test, status, message);
    }, `${api}: ${name}`);
  }
}
