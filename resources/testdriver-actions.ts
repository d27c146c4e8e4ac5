/** /resources/testdriver-actions.js: where WPT keeps `test_driver.Actions`, so that one test runs under both. */
import { Actions } from "./lib/actions.js";

Object.assign((window as unknown as { test_driver: object }).test_driver, { Actions });
