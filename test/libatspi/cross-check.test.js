import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect } from "chai";
import { launchBrowser } from "#harness/browsers/products.js";
import { startDesktop } from "#harness/desktop/desktop.js";
import { startReader } from "#harness/reader/client.js";

// Debian's own Python, since another on PATH would lack gi.
const PYTHON = "/usr/bin/python3";
const READ_TREE = fileURLToPath(new URL("read_tree.py", import.meta.url));
const PAGE = new URL("fixtures/varied.html", import.meta.url).href;
const TITLE = "Ready to read";

async function readWithLibatspi(desktop) {
  const { stdout } = await promisify(execFile)(PYTHON, [READ_TREE, TITLE], { env: desktop.env });
  const rows = JSON.parse(stdout);
  // Our back end shows nothing outside the document, which is where its own relations point.
  rows[0].snapshot.relations = {};
  return rows;
}

async function flatten(reader, ref, depth = 0) {
  const rows = [{ ref, depth }];
  for (const child of await reader.children(ref)) rows.push(...(await flatten(reader, child.ref, depth + 1)));
  return rows;
}

for (const engine of ["chromium", "firefox", "webkit"]) {
  describe(`The AT-SPI back end beside libatspi, in ${engine}`, () => {
    let desktop, reader, ours, theirs;

    before(async function () {
      if (process.platform !== "linux") this.skip();
      desktop = await startDesktop();
      const browser = await launchBrowser(engine, desktop);
      reader = await startReader("atspi", desktop);
      await browser.navigate(PAGE);
      await browser.evaluate(`document.title = ${JSON.stringify(TITLE)}`);
      ours = await flatten(
        reader,
        await reader.awaitDocument({ pid: browser.pid, title: TITLE, timeoutMs: 60_000 }),
      );
      theirs = await readWithLibatspi(desktop);
    });

    after(() => desktop?.close());

    it("walks the same tree", () => {
      expect(theirs.map(({ snapshot }) => snapshot.id)).to.include.members(["lettuce", "wide", "footnote"]);
      expect(ours.map(({ depth }) => depth)).to.deep.equal(theirs.map(({ depth }) => depth));
    });

    it("takes the same snapshot of every node", async () => {
      const snapshots = await Promise.all(ours.map(({ ref }) => reader.snapshot(ref)));
      expect(snapshots).to.deep.equal(theirs.map(({ snapshot }) => snapshot));
    });

    it("reads the same actions, selections, tables, text and values", async () => {
      const expected = theirs.map(({ facts }) => facts);
      expect(Object.assign({}, ...expected)).to.include.keys(
        "Table.nRows",
        "Text.text",
        "Value.currentValue",
      );
      const facts = await Promise.all(ours.map(({ ref }, at) => reader.read(ref, Object.keys(expected[at]))));
      expect(facts).to.deep.equal(expected);
    });
  });
}
