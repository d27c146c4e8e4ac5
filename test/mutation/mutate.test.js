import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { judge, mutantOf, trialsOf } from "../../scripts/mutation/mutants.js";

const SCRIPT = fileURLToPath(new URL("../../scripts/mutate.js", import.meta.url));

const resultOf = (status, subtests) => ({
  test: "/a.html",
  status,
  subtests: Object.entries(subtests).map(([name, status]) => ({ name, status })),
});
const fatesOf = (trials) => trials.map(({ fate }) => fate);

describe("The mutation script", () => {
  const trials = trialsOf([resultOf("OK", { a: "PASS", b: "PASS", c: "PASS", d: "FAIL" })]);

  it("tells a check that failed from a subtest that only stopped passing, and from a survivor", () => {
    const judged = judge(trials, [resultOf("OK", { a: "FAIL", b: "PRECONDITION_FAILED", c: "PASS" })]);
    expect(fatesOf(judged)).to.deep.equal(["failed", "stopped", "survived"]);
  });

  it("learns nothing from a mutant that hung", () => {
    expect(judge(trials, [resultOf("TIMEOUT", {})])).to.deep.equal(trials);
  });

  it("refuses a test that it cannot break", () => {
    expect(() => mutantOf({ test: "a.html", source: "<p>" }, "remove", {})).to.throw(
      /a\.html: does not load/,
    );
  });

  it("makes the checks of a role, an attribute and an event fail in a real browser", function () {
    if (process.platform !== "linux") this.skip();
    const tests = [
      "role/blockquote",
      "attribute/aria-label",
      "attribute/aria-busy-false",
      "event/aria-valuenow",
    ];
    const args = [SCRIPT, ...tests.map((test) => `core-aam/${test}.html`), "--timeout-multiplier", "3"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status, stdout + stderr).to.equal(0);
    expect(stdout).to.match(/core-aam\D+4\D+4\D+0\D+0/);
  });
});
