/** /resources/testdriver.js: the calls of WPT's testdriver that accessibility tests use. A WPT checkout has its own. */
import { Actions, type PageActionSource } from "./lib/actions.js";
import type { automation } from "./lib/automation.js";
import { fault } from "./lib/faults.js";
import { pageLoaded } from "./lib/shared.js";

function vendor(): typeof automation {
  const { test_driver_internal: internal } = window as unknown as { test_driver_internal: typeof automation };
  if (!internal.in_automation)
    throw fault(new Error("Load /resources/testdriver-vendor.js after /resources/testdriver.js."));
  return internal;
}

async function click(element: Element): Promise<void> {
  element.scrollIntoView({ behavior: "instant", block: "nearest", inline: "nearest" });
  await vendor().click(element);
}

/** Gives the page a user activation, then runs `action`. */
async function bless<T>(intent = "", action?: () => T): Promise<T | null> {
  await pageLoaded();
  const button = document.createElement("button");
  button.textContent = `This test needs a click. ${intent}`;
  (document.querySelector(":modal") ?? document.body).append(button);
  try {
    await click(button);
  } finally {
    button.remove();
  }
  return action ? action() : null;
}

Object.assign(window, {
  test_driver_internal: {},
  test_driver: {
    Actions,
    bless,
    click,
    action_sequence: async (sources: PageActionSource[]) => vendor().action_sequence(sources),
    send_keys: async (element: Element, keys: string) => vendor().send_keys(element, keys),
    get_computed_role: async (element: Element) => vendor().get_computed_role(element),
    get_computed_label: async (element: Element) => vendor().get_computed_label(element),
  },
});
