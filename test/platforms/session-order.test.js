// The order of a session's steps, which a real browser would show only in a lost race.
import { expect } from "chai";
import { PageSession } from "#harness/drivers/session/session.js";
import { MappingTables } from "#harness/drivers/session/tables.js";

const apis = ["atspi"];
const tables = new MappingTables();
const QUOTE = "core-aam#role-map-blockquote";

/** A session past its first half, over a tree that notes what it is asked. `hasMark` answers each look. */
async function sessionWith({
  hasMark = () => false,
  role = async () => "blockquote",
  timeoutMs = 60_000,
} = {}) {
  const steps = [];
  const step =
    (name, answer) =>
    async (...args) => (steps.push(name), answer(...args));
  const platform = {
    api: "atspi",
    awaitDocument: async () => "document",
    awaitMark: step("look", () => !hasMark()),
    find: async () => ["node"],
    snapshot: async () => ({}),
    read: step("read", () => ({ role: "ROLE_BLOCK_QUOTE" })),
    call: step("call", () => true),
  };
  const prepareRole = (key) => (steps.push(`hold ${key}`), step("role", role));
  const session = new PageSession({ platforms: [platform], tables, pid: 1, timeoutMs, prepareRole });
  const ask = (method, params) => session.handle({ method, params });
  await ask("marked", { apis, page: { nonce: "aam-0123456789abcdef", holders: [], loans: [] } });
  const verify = async (mapping = QUOTE) => {
    const element = { markup: "<div>", attributes: {}, references: {}, matches: {} };
    const request = { mapping, target: { id: "test", inDom: true }, element, options: {}, acted: false };
    return (await ask("verify", { ...request, driverRole: { key: "k" } })).verdicts.atspi;
  };
  return { steps, verify, settle: () => ask("settle", { apis }) };
}

describe("A verification that is sent during the barrier's second half", () => {
  it("reads nothing until the mark has gone", async () => {
    let looks = 0;
    const { steps, settle, verify } = await sessionWith({ hasMark: () => ++looks < 20 });
    const [, verdict] = await Promise.all([settle(), verify()]);
    expect(steps).to.deep.equal([...Array(20).fill("look"), "hold k", "read", "role"]);
    expect(verdict.status).to.equal("PASS");
  });

  it("gives no verdict where the mark never goes", async () => {
    const { steps, settle, verify } = await sessionWith({ hasMark: () => true, timeoutMs: 0 });
    const outcomes = await Promise.allSettled([settle(), verify()]);
    expect(outcomes.map(({ reason }) => reason?.name)).to.deep.equal(["TimeoutError", "TimeoutError"]);
    expect(steps).to.deep.equal(["look"]);
  });
});

describe("The driver's computed role", () => {
  it("is asked for once, and before a method can change it", async () => {
    const { steps, verify } = await sessionWith();
    await verify([QUOTE, { atspi: [{ method: "Component.grabFocus", is: true }] }]);
    expect(steps).to.deep.equal(["hold k", "role", "read", "call"]);
  });

  it("fails a subtest where it is wrong, and is skipped where the driver refuses", async () => {
    const wrong = await sessionWith({ role: async () => "generic" });
    expect((await wrong.verify()).status).to.equal("FAIL");
    const refused = await sessionWith({
      role: () => Promise.reject(new Error("no such element\nat somewhere")),
    });
    const { status, details } = await refused.verify();
    expect(status).to.equal("PASS");
    expect(details.checks.at(-1)).to.include({ status: "skipped", reason: "no such element" });
  });
});
