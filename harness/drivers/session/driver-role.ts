/** Gets the driver's answer that a table's Computed Role row is held against. */
import type { DriverRole } from "../../core/checks/computed-role.js";
import type { ElementKey } from "../../core/contract/frames.js";
import type { VerifyRequest } from "../../core/contract/session.js";
import { messageOf } from "../../core/errors.js";

/** Has the driver get hold of an element of the page's own document. The result asks for its role. */
export type PrepareRole = (key: ElementKey) => () => Promise<string>;

/** `undefined` where there is no driver. */
export type AskForRole = () => Promise<DriverRole | undefined>;

/** A driver's refusal is no fault: it is the reason why the row is skipped. */
export function driverRoleFrom(asking: Promise<string>): Promise<DriverRole> {
  return asking.then(
    (role) => ({ role }),
    (error) => ({ reason: messageOf(error).split("\n", 1).join("") }),
  );
}

/** The driver prepares while the tree is read, and is asked once for all APIs. */
export function roleAsker(given: VerifyRequest["driverRole"], prepare: PrepareRole | undefined): AskForRole {
  if (!given || !("key" in given)) return async () => given;
  const ask = prepare?.(given.key);
  let answer: Promise<DriverRole> | undefined;
  return async () => ask && (answer ??= driverRoleFrom(ask()));
}
