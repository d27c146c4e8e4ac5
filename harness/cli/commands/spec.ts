import { type Command, InvalidArgumentError } from "commander";
import { PACKAGE_ROOT } from "../../paths.js";
import type { Extraction } from "../../spec/extract.js";

const SPEC_DIR = ["<SPEC_DIR>", "a checkout of w3c/aria"] as const;
const ROOT = ["--root <DIR>", "the folder of the suites, if not the bundled ones"] as const;

function parseCommit(text: string): string {
  if (!/^[0-9a-f]{7,64}$/i.test(text)) throw new InvalidArgumentError("Expected a commit's hash.");
  return text.toLowerCase();
}

async function read(checkout: string, root?: string): Promise<Extraction> {
  const { extract, warningsOf } = await import("../../spec/extract.js");
  const extraction = extract(checkout, root);
  for (const warning of warningsOf(extraction)) console.error(warning);
  return extraction;
}

export function register(program: Command): void {
  const spec = program
    .command("spec")
    .description("work with the source of the specifications")
    .addHelpText("after", "\nExample:\n  aam spec diff ../aria");

  spec
    .command("extract")
    .description("write each suite's mappings.json from the specifications")
    .argument(...SPEC_DIR)
    .option("--out <DIR>", "write DIR/<suite>/mappings.json in place of the bundled files")
    .option("--commit <HASH>", "the commit to record, where SPEC_DIR is no git checkout", parseCommit)
    .addHelpText("after", "\nExample:\n  aam spec extract ../aria")
    .action(async (checkout: string, { out = PACKAGE_ROOT, commit }: { out?: string; commit?: string }) => {
      const { writeTables } = await import("../../spec/write.js");
      const tables = (await read(checkout, out)).suites.map(({ table }) => table);
      for (const { file, table, changed } of writeTables(tables, { checkout, out, commit })) {
        console.log(
          `${file}: ${Object.keys(table.entries).length} tables, ${changed ? "written" : "unchanged"}`,
        );
      }
    });

  spec
    .command("show")
    .description("print a table's lines, digests and checks, as needed to write an override")
    .argument(...SPEC_DIR)
    .argument("<TABLE...>", "<spec>#<anchor>")
    .option(...ROOT)
    .addHelpText("after", "\nExample:\n  aam spec show ../aria core-aam#ariaOwns")
    .action(async (checkout: string, names: string[], { root }: { root?: string }) => {
      const { describeTable } = await import("../../spec/show.js");
      const { resolver } = await read(checkout, root);
      console.log(names.map((name) => describeTable(resolver, name)).join("\n\n"));
    });
}
