/* global browser */
import { expect } from "chai";

describe("The editor, as a screen reader sees it", () => {
  let platform;

  beforeEach(async () => {
    await browser.url(new URL("../app/index.html", import.meta.url).href);
    platform = await browser.platformTree();
  });

  /** Presses keys, and gives the node that then announces its focus. */
  async function focusAfter(keys) {
    const events = await platform.recordEvents(() => browser.keys(keys));
    return events.findLast(
      ({ type, details }) => type === "object:state-changed:focused" && details.detail1 === 1,
    )?.target;
  }

  it("moves the focus with the view, and hides the other view", async () => {
    expect(await focusAfter(["Alt", "2"])).to.include({ id: "line-1" });
    expect(await platform.find("code")).to.equal(null);
    expect(await focusAfter(["Alt", "1"])).to.include({ id: "code" });
    expect(await platform.find("problems")).to.equal(null);
  });

  it("gives each cell of the grid its position and its header", async () => {
    await browser.keys(["Alt", "2"]);
    await browser.keys("ArrowRight");
    const cell = await focusAfter("ArrowDown");
    expect([await cell.read("TableCell.row"), await cell.read("TableCell.column")]).to.deep.equal([2, 1]);
    const [header] = await cell.read("TableCell.columnHeaderCells");
    expect(await header.read("name")).to.equal("Problem");
  });

  it("announces a change of view in a live region", async () => {
    const events = await platform.recordEvents(() => browser.keys(["Alt", "2"]));
    const inserted = events.filter(({ type }) => type.startsWith("object:text-changed:insert"));
    expect(inserted.map(({ details }) => details.anyData)).to.include("Problems view, 2 problems");
    const announcer = await platform.get("announcer");
    expect(await announcer.read("attributes.live")).to.equal("polite");
    expect(await announcer.read("Text.text")).to.equal("Problems view, 2 problems");
  });

  it("puts the caret on a problem's line", async () => {
    await browser.keys(["Alt", "2"]);
    const code = await focusAfter("Enter");
    const { text } = await code.call("Text.getStringAtOffset", await code.read("Text.caretOffset"), "line");
    expect(text.trim()).to.equal("total += price");
  });
});
