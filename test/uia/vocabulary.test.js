import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { flatten, termsOf } from "#harness/mappings/observation.js";
import { PACKAGE_ROOT, SUITES } from "#harness/paths.js";
import { readerOf } from "#harness/platforms/uia/facts.js";
import { METHODS } from "#harness/platforms/uia/invoke.js";
import { parseAriaProperties } from "#harness/platforms/uia/values.js";
import { vocabulary } from "#harness/platforms/uia/vocabulary.js";
import { readJson } from "#harness/util/files.js";

function canAnswer({ fact, method, event }) {
  if (fact) return readerOf(fact) !== undefined;
  if (method) return Object.hasOwn(METHODS, method);
  return event === undefined || vocabulary.events.includes(event);
}

describe("The UIA back end", () => {
  it("can answer every fact of its vocabulary, and no other", () => {
    expect(Object.keys(vocabulary.facts).filter((fact) => !readerOf(fact))).to.eql([]);
    expect(["Colour", "textAttributes.Colour", "constructor"].filter(readerOf)).to.eql([]);
  });

  it("can answer every check of every mapping table", () => {
    const entries = SUITES.flatMap((suite) =>
      Object.values(readJson(join(PACKAGE_ROOT, suite, "mappings.json")).entries),
    );
    const checks = flatten(entries.flatMap(({ uia }) => uia?.checks ?? []));
    expect(checks).to.have.length.above(500);
    expect(
      checks.flatMap((check) => [check, ...termsOf(check.when)]).filter((check) => !canAnswer(check)),
    ).to.eql([]);
  });

  it("reads back any AriaProperties that are escaped as UIA asks", () => {
    const text = (minLength) => fc.string({ unit: fc.constantFrom(..."ab=;\\ \né"), minLength });
    const escape = (part) => part.replace(/[=;\\]/g, "\\$&");
    const readsBack = (pairs) => {
      expect(parseAriaProperties(pairs.map((pair) => pair.map(escape).join("=")).join(";"))).to.eql(pairs);
    };
    fc.assert(fc.property(fc.array(fc.tuple(text(1), text(0))), readsBack), { seed: 1 });
  });
});
