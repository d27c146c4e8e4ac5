/** /resources/aam.js: the page API. Its types are in harness/page-api.ts. */
import type { Aam } from "../harness/page-api.js";
import { watchForFaults } from "./lib/faults.js";
import type { Target } from "./lib/page-access.js";
import { client, getPlatformNode, pageReady } from "./lib/session.js";
import { speechAfter } from "./lib/speech.js";
import { conclude, testharness } from "./lib/testharness.js";
import { verify } from "./lib/verify.js";

if (!("promise_test" in window)) throw new Error("Load /resources/testharness.js before /resources/aam.js.");
watchForFaults();

const aam: Aam<Target> = {
  verify,
  speechAfter,
  test(api, body, name) {
    testharness.promise_test(
      async (test) => {
        const [{ reason }] = await Promise.all([
          client.request("availability", { api: String(api) }),
          pageReady(),
        ]);
        if (reason) return conclude(test, "PRECONDITION_FAILED", reason);
        try {
          await body(client.platform(api), test);
        } catch (error) {
          if (!(error instanceof Error && error.name === "NotExposedError")) throw error;
          conclude(test, "FAIL", error.message);
        }
      },
      `${api}: ${name ?? document.title}`,
    );
  },
};

Object.assign(window, { aam });
// Under another runner, testdriver-vendor.js is not ours.
Object.assign((window as { test_driver?: object }).test_driver ?? {}, {
  get_platform_accessibility_node: getPlatformNode,
});
