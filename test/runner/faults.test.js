import { expect } from "chai";
import { ENGINES, folderWith, page, PASSING, run, verdictOf } from "../support.js";
import { cueServer, PARTS, processesOfRun, signalPart } from "./saboteur.js";

const forever = (script) => `promise_test(() => new Promise(() => setTimeout(() => { ${script} })), "x");`;

/** By name: the page's script, and the status that it must get. */
const PAGES = {
  spins: [forever("for (;;);"), "TIMEOUT"],
  "never finishes": [forever(""), "TIMEOUT"],
  "opens a dialog": [forever('alert("x")'), "ERROR"],
  "navigates away": [forever('location = "about:blank"'), "ERROR"],
  "opens a window": [
    `promise_test(async () => {
      const button = document.getElementById("test");
      const opened = new Promise((resolve) => (button.onclick = () => resolve(open("about:blank"))));
      await test_driver.click(button);
      assert_not_equals(await opened, null);
    }, "x");`,
    "OK",
  ],
  "spins as it unloads": [`addEventListener("pagehide", () => { for (;;); }); ${PASSING}`, "OK"],
};

const isEngines = (part) => part === "renderer" || part === "browser";

// The harness's own parts are the same under every engine, so one engine tries those. ALL_FAULTS=1 tries all.
function faultsFor(engine) {
  const everything = engine === "chromium" || process.env.ALL_FAULTS;
  return Object.keys(PARTS).flatMap((part) => [
    ...(everything || isEngines(part)
      ? [{ name: `${part} is killed`, part, signal: "SIGKILL", status: isEngines(part) ? "CRASH" : "ERROR" }]
      : []),
    ...(everything ? [{ name: `${part} is frozen`, part, signal: "SIGSTOP", status: "TIMEOUT" }] : []),
  ]);
}

const HEALTHY = page(`aam.verify("test", { atspi: [{ event: "object:state-changed:focused" }] }, {
  action: () => document.getElementById("test").focus(),
});`);

for (const engine of ENGINES) {
  describe(`Faults in ${engine}`, function () {
    this.timeout(600_000);
    const faults = faultsFor(engine);
    const struck = [];
    let results;

    before(async () => {
      const temporary = folderWith();
      const cues = await cueServer((name) => {
        const { part, signal } = faults.find((fault) => fault.name === name);
        signalPart(processesOfRun(running.child, temporary), part, signal);
        struck.push(name);
      });
      const scripts = [
        ...Object.entries(PAGES).map(([name, [script, status]]) => [name, script, status]),
        ...faults.map(({ name, status }) => [name, cues.scriptFor(name), status]),
      ];
      const files = scripts.flatMap(([name, script, status]) => [
        [`${name}/1.html`, page(script, { short: status === "TIMEOUT" })],
        [`${name}/2.html`, HEALTHY],
      ]);
      const args = ["--browser", engine, "--timeout-multiplier", "0.5"];
      const running = run(folderWith(Object.fromEntries(files)), args, {
        env: { ...process.env, TMPDIR: temporary },
      });
      ({ results } = await running);
      cues.close();
    });

    function expectOneLoss(name, status) {
      expect(results[`${name}/1`].status, results[`${name}/1`].message).to.equal(status);
      expect(verdictOf(results[`${name}/1`])).to.not.include("FAIL");
      expect(verdictOf(results[`${name}/2`]), results[`${name}/2`].message).to.equal("OK PASS");
    }

    for (const [name, [, status]] of Object.entries(PAGES)) {
      it(`a page that ${name} is ${status}, and the next test passes`, () => expectOneLoss(name, status));
    }
    for (const { name, status } of faults) {
      it(`a test whose ${name} is ${status}, and the next test passes`, () => {
        expect(struck).to.include(name);
        expectOneLoss(name, status);
      });
    }
  });
}
