import { expect } from "chai";
import { NONCE } from "#harness/core/contract/session.js";
import { randomName } from "#harness/core/util/random.js";

describe("A random name", () => {
  const { random } = Math;
  afterEach(() => (Math.random = random));

  for (const [what, source] of Object.entries({
    "the engine's own": random,
    "fixed by the page": () => 0.5,
  })) {
    it(`is a new nonce each time, where Math.random is ${what}`, () => {
      Math.random = source;
      const names = Array.from({ length: 1000 }, randomName);
      expect(new Set(names).size).to.equal(names.length);
      expect(names.filter((name) => !NONCE.test(`aam-${name}`))).to.deep.equal([]);
    });
  }
});
