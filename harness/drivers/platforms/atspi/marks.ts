/** How each engine shows the freshness barrier's mark on AT-SPI. */
import type { Engine } from "../../../core/platform.js";
import { type Address, unlessGone } from "../../system/dbus.js";
import { bearersOfClass, countOfCandidates } from "../body-node.js";
import type { Accessible } from "./accessible.js";

/** Chromium holds changes back for up to 150 ms, but sends them at once for a hit test, even one that hits nothing. */
function hurry(document: Accessible): Promise<unknown> {
  return unlessGone(document.call("Component.GetAccessibleAtPoint", "iiu", [-1, -1, 0]), undefined);
}

type Attributes = Record<string, string>;

async function attributesOfChild(node: Accessible, index: number): Promise<Attributes> {
  const child = node.at(await node.call<Address>("Accessible.GetChildAtIndex", "i", [index]));
  return child ? child.attributes() : {};
}

/** Firefox names a document by its title alone, so there the mark is a class of the body. */
async function hasClassOnBody(document: Accessible, mark: string): Promise<boolean> {
  const [own, childCount] = await Promise.all([
    unlessGone(document.attributes(), {}),
    unlessGone(document.get<number>("Accessible.ChildCount"), 0),
  ]);
  const isBody = ({ tag }: Attributes): boolean => tag === "body";
  const length = isBody(own) ? countOfCandidates(childCount) : 0;
  const candidates = await Promise.all(
    Array.from({ length }, (_, index) => unlessGone(attributesOfChild(document, index), {})),
  );
  return bearersOfClass<Attributes>(own, candidates, isBody).some((node) =>
    node.class?.split(" ").includes(mark),
  );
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
