// Pages that hide, rename, sandbox and forbid things, and pages that go nowhere. One run in each engine has them all.
import { cpSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { ENGINES, folderWith, page, PASSING, run, verdictOf } from "../support.js";

const FIXTURES = fileURLToPath(new URL("fixtures/pages", import.meta.url));
const PAGES = readdirSync(FIXTURES).filter((file) => /\.(html|svg|xml)$/.test(file));
/** The other engines fire no event for a new title. */
const ONLY_IN = { "title-event.html": "firefox" };

const RESETS_EVERYTHING = `new MutationObserver(() => {
  for (const element of [document.documentElement, document.body])
    for (const name of element.getAttributeNames()) element.removeAttribute(name);
  for (const title of document.querySelectorAll("title")) title.remove();
}).observe(document, { subtree: true, attributes: true, childList: true });`;

/** By name: the page, and what its ERROR must say. */
const DEAD_ENDS = {
  "a syntax error": [page("\n\naam.verify(;"), /^\/ends\/a syntax error\.html:12:\d+: .*SyntaxError/],
  "no leading slash": [
    page(PASSING).replaceAll('"/resources/', '"resources/'),
    /Not found: \/ends\/resources\/.* starts with a slash/,
  ],
  "one script with no leading slash": [
    page(PASSING).replace('"/resources/aam', '"resources/aam'),
    /Not found: \/ends\/resources\/aam\.js\. .* \/resources\/aam\.js/,
  ],
  "a barrier that cannot complete": [page(RESETS_EVERYTHING + PASSING), /the page keeps undoing changes/],
  "a related element outside the document": [
    page('aam.verify("test", "core-aam#ariaControls", { related: document.createElement("p") });'),
    /The related element <p> is not in the document/,
  ],
  "a policy against scripts": [
    page(PASSING).replace(
      "<title>",
      `<meta http-equiv="Content-Security-Policy" content="script-src 'none'"><title>`,
    ),
    /does its policy let them run/,
  ],
};

const WRONG_RELATION = page(
  `field.ariaLabelledByElements = [document.querySelector("h3")];
   aam.verify("field", { atspi: [{ fact: "relations.RELATION_LABELLED_BY", hasOnly: "\${related}" }] }, { related: document.querySelector("h4") });`,
  { markup: '<div id="box" role="group"><h3>Right</h3><h4>Wrong</h4><input id="field"></div>' },
);
const HIDDEN_TWIN = page(
  `const twin = one.attachShadow({ mode: "closed" }).appendChild(document.querySelector("button").cloneNode(true));
   aam.verify(twin, "core-aam#role-map-button");`,
  { markup: '<div id="one" hidden></div><button id="test">Press</button>' },
);

for (const engine of ENGINES) {
  describe(`Hard pages in ${engine}`, function () {
    this.timeout(600_000);
    const pages = PAGES.filter((file) => (ONLY_IN[file] ?? engine) === engine);
    let results;

    before(async () => {
      const root = folderWith({
        ...Object.fromEntries(
          Object.entries(DEAD_ENDS).map(([name, [source]]) => [`ends/${name}.html`, source]),
        ),
        "fails/relation.html": WRONG_RELATION,
        "fails/twin.html": HIDDEN_TWIN,
      });
      cpSync(FIXTURES, root, { recursive: true });
      ({ results } = await run(root, [
        ...pages,
        "ends",
        "fails",
        "--browser",
        engine,
        "--timeout-multiplier",
        "4",
      ]));
    });

    for (const file of pages) {
      it(`passes ${file}`, () => {
        const { status, message, subtests } = results[file.replace(/\.html$/, "")];
        const here = subtests.filter(({ name }) => !/^(axapi|ia2|uia): /.test(name));
        expect(status, message).to.equal("OK");
        expect(here.filter((subtest) => subtest.status !== "PASS")).to.deep.equal([]);
        expect(here).to.not.be.empty;
      });
    }

    it("fails a hidden button whose namesake is a button", () =>
      expect(verdictOf(results["fails/twin"])).to.equal("OK FAIL"));

    it("names nodes that have no id by selectors", () =>
      expect(results["fails/relation"].subtests[0].message).to.match(
        /expected .*\(h4\).* but got .*\(#box > h3\)/,
      ));

    for (const [name, [, message]] of Object.entries(DEAD_ENDS)) {
      it(`says why of ${name}`, () => {
        const said = results[`ends/${name}`].message;
        expect(said, said).to.match(message);
        expect(verdictOf(results[`ends/${name}`])).to.match(/^ERROR( NOTRUN)*$/);
      });
    }
  });
}

describe("A page that takes its time", () => {
  let results;
  before(async () => {
    const root = folderWith({
      "none.html": page(""),
      "unfocused.html": page(
        `document.hasFocus = () => false;
         aam.verify("test", { atspi: [{ event: "object:state-changed:focused" }] }, { action() {} });`,
      ),
      "dialog.html": page(`${PASSING} promise_test(() => new Promise(() => alert("x")), "asks");`),
      "late.html": page(`setTimeout(() => { ${PASSING} }, 2500);`),
      "stuck.html": page('promise_test(() => new Promise(() => {}), "waits");', { short: true }),
    });
    ({ results } = await run(root, ["--timeout-multiplier", "0.3", "--jobs", "1"]));
  });

  it("is an ERROR if it declares no subtest", () =>
    expect(results.none)
      .to.include({ status: "ERROR" })
      .and.property("message")
      .includes("declared no subtest"));

  it("is an ERROR, and no FAIL, if it waits for a focus event without having the focus", () => {
    expect(verdictOf(results.unfocused)).to.match(/^ERROR( NOTRUN)+$/);
    expect(results.unfocused.message).to.include("does not have the keyboard focus");
  });

  it("keeps every result that came before its dead end", () => {
    const { status, subtests } = results.dialog;
    expect([status, ...subtests.map((subtest) => subtest.status)]).to.deep.equal([
      "ERROR",
      "PASS",
      ...Array(3).fill("PRECONDITION_FAILED"),
    ]);
  });

  it("may declare one from a timer", () => expect(verdictOf(results.late)).to.equal("OK PASS"));

  it("names the subtest that did not finish", () => {
    const { message, subtests } = results.stuck;
    expect([message, subtests[0].message]).to.deep.equal(
      Array(2).fill('The subtest "waits" did not finish in time.'),
    );
  });
});
