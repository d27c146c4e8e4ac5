/** /resources/testdriver-vendor.js: connects our testdriver.js, or WPT's, to `aam run`. */
import { testAccessibilityApi } from "./lib/atta.js";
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
  test_accessibility_api: testAccessibilityApi,
});
