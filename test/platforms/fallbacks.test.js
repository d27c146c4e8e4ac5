import { expect } from "chai";
import { awaitMark } from "#harness/drivers/platforms/fallbacks.js";

const nonce = "aam-0123456789abcdef";

/** A back end with no wait of its own, whose document has a body with this class. */
const platformWith = (bodyClass) => ({
  snapshot: async (ref) => ({ attributes: { class: ref === "body" ? bodyClass : "" } }),
  children: async () => [{ ref: "body", id: null }],
});

describe("The wait for a mark on AXAPI, IAccessible2 and UIA", () => {
  const query = { document: "document", node: "document", nonce, timeoutMs: 0 };

  it("sees it come to and leave a body that has a node of its own", async () => {
    const answers = [];
    for (const bodyClass of [nonce, ""])
      for (const present of [true, false])
        answers.push(await awaitMark(platformWith(bodyClass), { ...query, present, engine: "gecko" }));
    expect(answers).to.deep.equal([true, false, false, true]);
  });

  it("does not wait for a document to lose a class that has passed to its body", async () => {
    const snapshot = async (ref) => ({ attributes: { tag: "body", class: ref === "body" ? "" : nonce } });
    const platform = { ...platformWith(""), snapshot };
    expect(await awaitMark(platform, { ...query, present: false, engine: "gecko" })).to.equal(true);
  });

  it("sees it on a body that comes after other nodes, with a tag or with none", async () => {
    const children = async () => ["heading", "body", "rule"].map((ref) => ({ ref, id: null }));
    for (const tag of ["body", undefined]) {
      const snapshot = async (ref) => ({ attributes: ref === "body" ? { tag, class: nonce } : {} });
      const seen = await awaitMark({ snapshot, children }, { ...query, present: true, engine: "gecko" });
      expect(seen, tag).to.equal(true);
    }
  });

  it("reads only the first of many children", async () => {
    const read = [];
    const snapshot = async (ref) => (read.push(ref), {});
    const children = async () => Array.from({ length: 1000 }, (_, at) => ({ ref: `child ${at}`, id: null }));
    await awaitMark({ snapshot, children }, { ...query, present: true, engine: "gecko" });
    expect(read).to.deep.equal(["document", "child 0"]);
  });

  it("does not take a child's mark for the document's in other engines", async () => {
    expect(await awaitMark(platformWith(nonce), { ...query, present: true })).to.equal(false);
  });
});
