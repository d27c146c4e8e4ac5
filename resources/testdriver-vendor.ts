/** /resources/testdriver-vendor.js: connects our testdriver.js, or WPT's, to `aam run`. */
import type { testAccessibilityApi } from "./lib/atta.js";
import { automation } from "./lib/automation.js";
import { getPlatformNode } from "./lib/session.js";

const { test_driver, test_driver_internal } = window as {
  test_driver?: object;
  test_driver_internal?: object;
};
if (!test_driver || !test_driver_internal)
  throw new Error("Load /resources/testdriver.js before /resources/testdriver-vendor.js.");

Object.assign(test_driver_internal, automation);
Object.assign(test_driver, {
  get_platform_accessibility_node: getPlatformNode,
  // Few pages call it, so the others do not start its modules.
  test_accessibility_api: async (...args: Parameters<typeof testAccessibilityApi>) =>
    (await import("./lib/atta.js")).testAccessibilityApi(...args),
});
