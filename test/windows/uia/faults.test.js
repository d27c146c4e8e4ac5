import { expect } from "chai";
import { PlatformError, TimeoutError } from "#harness/errors.js";
import { failureOf, Page, startUiaReader, SYSTEMS } from "./page.js";

const DEADLINE_MS = 5_000;

for (const system of SYSTEMS) {
  describe(`The UIA reader, on ${system.name}, with a browser that fails`, () => {
    const pages = [];
    let reader;
    before(async () => (reader = await startUiaReader(system, DEADLINE_MS)));
    after(() => Promise.all([reader?.close(), ...pages.map(({ provider }) => provider.end())]));

    async function open(...args) {
      const page = await Page.start(...args);
      pages.push(page);
      await page.show({ test: { Name: "here" } });
      const document = await reader.awaitDocument(page.query());
      return { page, document, test: (await reader.find(document, "test"))[0] };
    }

    it("gives errors once the browser has died, and never an empty answer", async () => {
      const { page, document, test } = await open();
      await reader.listen(document);
      await page.provider.end();
      for (const attempt of [
        () => reader.read(test, ["Name"]),
        () => reader.find(document, "test"),
        () => reader.children(document),
        () => reader.awaitDocument(page.query()),
      ])
        expect(await failureOf(attempt())).to.be.instanceOf(PlatformError);
      await reader.release();
    });

    it("then reads the next browser, whose page has a window of its own", async () => {
      const { test } = await open("chromium");
      expect(await reader.read(test, ["Name"])).to.eql({ Name: "here" });
      await reader.release();
    });

    it("meets its deadline when the browser hangs", async () => {
      const { page, test } = await open();
      await page.provider.send("hang");
      expect(await failureOf(reader.read(test, ["Name"]))).to.be.instanceOf(TimeoutError);
    });
  });
}
