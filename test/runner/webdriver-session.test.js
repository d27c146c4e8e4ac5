import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect } from "chai";
import { newSession } from "#harness/drivers/browsers/webdriver-session.js";

// The browser tests drive WebKit with it. A real driver cannot be made to give these answers.
describe("A WebDriver session", () => {
  let server, session, answer, bodies;

  beforeEach(async () => {
    bodies = [];
    server = createServer(async (request, response) => {
      bodies.push(await text(request));
      if (request.url !== "/session") return answer(response);
      response.end(JSON.stringify({ value: { sessionId: "1", capabilities: {} } }));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    session = await newSession("127.0.0.1", server.address().port, {});
  });
  afterEach(() => server.close().closeAllConnections());

  const failureOf = (command) => command.then(expect.fail, ({ message }) => message);

  it("carries text that is not ASCII both ways", async () => {
    answer = (response) => response.end(JSON.stringify({ value: "é😀".repeat(50_000) }));
    expect(await session.executeScript("'é😀'", [])).to.equal("é😀".repeat(50_000));
    expect(JSON.parse(bodies[1])).to.deep.equal({ script: "'é😀'", args: [] });
  });

  it("gives the driver's error, with its message where it has one", async () => {
    for (const [message, expected] of [
      ["", "no such frame"],
      ["It left.", "no such frame: It left."],
    ]) {
      const value = { error: "no such frame", message };
      answer = (response) => response.writeHead(404).end(JSON.stringify({ value }));
      expect(await failureOf(session.switchToFrame(0))).to.equal(expected);
    }
  });

  it("names the command whose answer is not WebDriver's", async () => {
    answer = (response) => response.writeHead(502).end("Bad gateway");
    expect(await failureOf(session.getWindowHandles())).to.match(/GET .*\/window\/handles.*Bad gateway/);
  });

  it("fails at once where the driver dies, and does not send a command again", async () => {
    answer = (response) => response.destroy();
    expect(await failureOf(session.navigateTo("about:blank"))).to.include("socket hang up");
    expect(bodies).to.have.length(2);
  });
});
