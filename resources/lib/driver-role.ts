/** Asks the driver for the role that a table's Computed Role row is held against. */
import type { VerifyRequest } from "../../harness/core/contract/session.js";
import { driverRoleFrom } from "../../harness/drivers/session/driver-role.js";
import { hasDriver } from "./channel.js";
import { keyOf } from "./elements.js";

interface Driver {
  get_computed_role?(element: Element): Promise<string>;
}

/** For a request that follows a barrier, since a driver reads the same tree. `undefined` where the page has no driver. */
export async function driverRoleOf(element: Element | undefined): Promise<VerifyRequest["driverRole"]> {
  const driver = (window as { test_driver?: Driver }).test_driver;
  if (!driver?.get_computed_role) return undefined;
  if (!element?.isConnected || element.ownerDocument !== document)
    return { reason: "The driver is asked only about elements of the page's own document." };
  return hasDriver() ? { key: keyOf(element) } : driverRoleFrom(driver.get_computed_role(element));
}
