/** /resources/testdriver-vendor.js under wptrunner, whose testdriver.js already has all but our two calls. */
import { testAccessibilityApi } from "../lib/atta.js";
import { watchForFaults } from "../lib/faults.js";
import { getPlatformNode } from "../lib/session.js";

watchForFaults();
Object.assign((window as { test_driver?: object }).test_driver ?? {}, {
  get_platform_accessibility_node: getPlatformNode,
  test_accessibility_api: testAccessibilityApi,
});
