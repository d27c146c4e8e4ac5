import { expect } from "chai";
import { ENGINES, folderWith, page, run, verdictOf } from "../support.js";

const MARKUP = '<button id="test">Press</button><div id="box" role="checkbox" aria-checked="false">Box</div>';
const step = (body) =>
  page(
    `aam.test("atspi", async (platform) => { const button = document.getElementById("test"); ${body} await platform.document(); }, "x");`,
    { markup: MARKUP },
  );

/** By what is left: a test that leaves it, and one that looks for it. */
const LEFTOVERS = {
  storage: [
    `localStorage.a = sessionStorage.a = window.name = "left";
     await new Promise((resolve) => (indexedDB.open("left").onsuccess = resolve));`,
    `assert_array_equals([localStorage.length, sessionStorage.length, window.name], [0, 0, ""]);
     assert_array_equals(await indexedDB.databases(), []);`,
  ],
  cookies: [
    'document.cookie = "a=left; path=/"; assert_equals(document.cookie, "a=left");',
    'assert_equals(document.cookie, "");',
  ],
  "a held key": [
    'await new test_driver.Actions().keyDown("\\uE008").send();',
    `const pressed = new Promise((resolve) => addEventListener("keydown", resolve));
     await test_driver.send_keys(button, "a");
     assert_false((await pressed).shiftKey);`,
  ],
  "the pointer": [
    "await test_driver.click(button);",
    'await platform.get("test"); assert_false(button.matches(":hover"));',
  ],
  "focus outside the page": [
    'await test_driver.send_keys(button, "\\uE004\\uE004");',
    `assert_true(document.hasFocus());
     const events = await platform.recordEvents(() => button.focus(), { until: [{ type: "object:state-changed:focused", id: "test" }] });
     assert_true(events.some(({ type, target }) => type === "object:state-changed:focused" && target.id === "test"));`,
  ],
  events: [
    `await platform.recordEvents(() => {});
     setInterval(() => (box.ariaChecked = box.ariaChecked !== "true"), 5);`,
    'assert_array_equals((await platform.recordEvents(() => {})).filter(({ type }) => type.endsWith("checked")), []);',
  ],
};

for (const engine of ENGINES) {
  describe(`Isolation in ${engine}`, () => {
    let results;
    before(async () => {
      const files = Object.entries(LEFTOVERS).flatMap(([name, bodies]) =>
        bodies.map((body, at) => [`${name}/${at}.html`, step(body)]),
      );
      ({ results } = await run(folderWith(Object.fromEntries(files)), ["--browser", engine]));
    });

    for (const name of Object.keys(LEFTOVERS)) {
      it(`keeps ${name} from the next test`, () => {
        for (const result of [results[`${name}/0`], results[`${name}/1`]]) {
          expect(verdictOf(result), JSON.stringify(result)).to.equal("OK PASS");
        }
      });
    }
  });
}
