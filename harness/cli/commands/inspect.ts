import type { Command } from "commander";
import { addBrowserOptions, type BrowserFlags } from "../arguments.js";

interface Flags extends BrowserFlags {
  id?: string;
  json?: boolean;
}

async function inspect(fileOrUrl: string, flags: Flags): Promise<void> {
  const [{ openPage }, { formatTree, readTree }] = await Promise.all([
    import("../../inspect/open-page.js"),
    import("../../inspect/tree.js"),
  ]);
  const page = await openPage(fileOrUrl, flags);
  try {
    const tree = await readTree(page, flags.id);
    console.log(flags.json ? JSON.stringify(tree, null, 2) : [...formatTree(tree)].join("\n"));
  } finally {
    await page.close();
  }
}

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("print the tree that a browser exposes for a page")
    .argument("<file-or-url>", "the page");
  addBrowserOptions(command)
    .option("--id <id>", "start from the element with this id")
    .option("--json", "print whole snapshots, each with its children")
    .addHelpText("after", "\nExample:\n  aam inspect page.html --browser firefox --id menu")
    .action(inspect);
}
