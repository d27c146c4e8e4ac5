// The asking side of the barrier, over a tree that keeps marks as Firefox's document can on any API.
import { expect } from "chai";
import { PageBarrier } from "#harness/drivers/session/barrier.js";

const apis = ["uia"];

/** The tree never loses the first `kept` marks, and its time is up after 50 waits. */
function barrierOver({ engine, kept }) {
  const marks = [];
  let waits = 0;
  const frames = async (method, params) => {
    if (method === "mark") marks.push(params);
    return [{ result: { realm: "page", engine, holders: [], loans: [], ids: [] }, unreached: [] }];
  };
  const ask = async (method) => {
    if (method === "marked") return true;
    if (marks.length > kept) return { uia: { nodes: { key: marks.length }, unidentified: [] } };
    if (method === "settle" || ++waits === 50) throw new Error("The time is up.");
    return null;
  };
  return { barrier: new PageBarrier(ask, frames), marks };
}

describe("A mark that does not go", () => {
  it("gives way to another in Firefox, with which the same elements are looked up", async () => {
    const { barrier, marks } = barrierOver({ engine: "gecko", kept: 1 });
    const { resolutions } = await barrier.pass(apis, { keys: ["key"], lendAll: true });
    expect(resolutions.uia.nodes).to.deep.equal({ key: 2 });
    expect(marks[1]).to.deep.include({ keys: ["key"], lendAll: true });
    expect(marks[1].nonce).to.not.equal(marks[0].nonce);
  });

  it("holds a page's first verification back until the other has gone", async () => {
    const { barrier, marks } = barrierOver({ engine: "gecko", kept: 1 });
    const marksAtStart = [];
    await barrier.passBeside(apis, () => marksAtStart.push(marks.length));
    expect(marksAtStart).to.deep.equal([2]);
  });

  for (const [engine, count] of Object.entries({ gecko: 2, blink: 1, webkit: 1 })) {
    it(`fails the barrier in ${engine} where no mark goes`, async () => {
      const { barrier, marks } = barrierOver({ engine, kept: Infinity });
      const failure = await barrier.pass(apis).catch(({ message }) => message);
      expect([failure, marks.length]).to.deep.equal(["The time is up.", count]);
    });
  }
});
