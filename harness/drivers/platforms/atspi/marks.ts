/** How each engine shows the freshness barrier's mark on AT-SPI. */
import type { Engine } from "../../../core/platform.js";
import { type Address, unlessGone } from "../../system/dbus.js";
import type { Accessible } from "./accessible.js";

/** Chromium holds changes back for up to 150 ms, but sends them at once for a hit test, even one that hits nothing. */
function hurry(document: Accessible): Promise<unknown> {
  return unlessGone(document.call("Component.GetAccessibleAtPoint", "iiu", [-1, -1, 0]), undefined);
}

async function firstChildsAttributes(node: Accessible): Promise<Record<string, string> | null> {
  const child = node.at(await node.call<Address>("Accessible.GetChildAtIndex", "i", [0]));
  return child && child.attributes();
}

/** Firefox names a document by its title alone, so there the mark is a class of the body. */
async function hasClassOnBody(document: Accessible, mark: string): Promise<boolean> {
  const attributes = await unlessGone(document.attributes(), null);
  // A body that scrolls, clips, is fixed or is transformed has a node of its own. The document's class is then stale.
  const first = attributes?.tag === "body" ? await unlessGone(firstChildsAttributes(document), null) : null;
  return (first?.tag === "body" ? first : attributes)?.class?.split(" ").includes(mark) ?? false;
}

/** Whether the node shows the mark now. An engine that is not known may be any. */
export async function lookForMark(node: Accessible, mark: string, engine?: Engine): Promise<boolean> {
  const mayBe = (one: Engine): boolean => (engine ?? one) === one;
  const [name, hasClass] = await Promise.all([
    unlessGone(node.name(), null),
    mayBe("gecko") && hasClassOnBody(node, mark),
    mayBe("blink") && hurry(node),
  ]);
  return name === mark || hasClass;
}
