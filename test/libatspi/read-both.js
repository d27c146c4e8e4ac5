import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

// Debian's own Python, since another on PATH would lack gi.
const PYTHON = "/usr/bin/python3";
const READ_TREE = fileURLToPath(new URL("read_tree.py", import.meta.url));
let pages = 0;

async function flatten(reader, ref, depth = 0) {
  const rows = [{ ref, depth }];
  for (const child of await reader.children(ref)) rows.push(...(await flatten(reader, child.ref, depth + 1)));
  return rows;
}

/** The page that the browser shows, through our back end and through libatspi: a row for each node. */
export async function readBoth({ desktop, browser, readers: [reader] }) {
  const title = `Ready to read ${++pages}`;
  await browser.evaluate(`document.title = ${JSON.stringify(title)}`);
  const document = await reader.awaitDocument({ pid: browser.pid, title, timeoutMs: 60_000 });
  const { stdout } = await promisify(execFile)(PYTHON, [READ_TREE, title], { env: desktop.env });
  const theirs = JSON.parse(stdout);
  // Our back end shows nothing outside the document, so not the window that holds it.
  const { relations } = theirs[0].snapshot;
  for (const type of ["RELATION_EMBEDDED_BY", "RELATION_NODE_CHILD_OF"]) delete relations[type];

  const rows = (await flatten(reader, document)).map(async ({ ref, depth }, at) => ({
    depth,
    snapshot: await reader.snapshot(ref),
    facts: await reader.read(ref, Object.keys(theirs[at]?.facts ?? {})),
  }));
  return { ours: await Promise.all(rows), theirs };
}
