import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { buildProgram, spawnNode, windowsPath } from "../rig.js";
import { Provider } from "./provider.js";

/** In bytes. Larger than any string that OLE keeps for reuse. */
const SIZE = 70_000;

describe("The strings and arrays that cross IAccessible2", () => {
  let provider;
  let counter;
  before(async () => (provider = await Provider.start()));
  after(() => Promise.all([provider?.end(), counter?.end()]));

  it("are all freed", async () => {
    const long = "x".repeat(SIZE / 2);
    const query = await provider.show([
      {
        id: "test",
        interfaces: ["IAccessibleAction", "IAccessibleEditableText", "IAccessibleTable2", "IAccessibleValue"],
        accName: long,
        "locale.variant": long,
        currentValue: `s${long}`,
        nActions: 1,
        "keyBinding(0)": long,
        selectedRows: "1 ".repeat(SIZE / 4),
      },
    ]);
    const facts = [
      "name",
      "locale",
      "IAccessibleValue.currentValue",
      "IAccessibleAction.keyBindings",
      "IAccessibleTable2.selectedRows",
    ];
    const script = fileURLToPath(new URL("../fixtures/count-leaks.js", import.meta.url));
    const library = windowsPath(
      buildProgram(new URL("../fixtures/heap-counter", import.meta.url), ["-shared"]),
    );
    counter = spawnNode(script, [JSON.stringify({ query, facts, size: SIZE, library })]);
    const output = await text(counter.child.stdout);
    expect(output, counter.output).not.to.equal("");
    const { lengths, ...blocks } = JSON.parse(output);
    for (const length of lengths) expect(length).to.be.closeTo(SIZE / 2, 1);
    expect(blocks).to.eql({ left: 0, afterLeakingOne: 1 });
  });
});
