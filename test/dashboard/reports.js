// Made-up reports, small enough to work the scores out in one's head.
const APIS = ["atspi", "axapi", "ia2", "uia"];

export const subtest = (name, status, extra) => ({ name, status, message: null, ...extra });

export const result = (test, subtests, extra) => ({ test, status: "OK", message: null, subtests, ...extra });

export const run = (product, results, info, start = 1_700_000_000_000) => ({
  run_info: {
    product,
    browser_version: "100.0.1",
    os: "linux",
    os_version: "12",
    revision: "ab".repeat(20),
    aam_report_version: 1,
    ...info,
  },
  time_start: start,
  time_end: start + 30_000,
  results,
});

/** What `aam.verify` gives: one subtest per API, not applicable unless `statuses` names it. */
export const verified = (name, statuses, extra) =>
  APIS.map((api) =>
    statuses[api]
      ? subtest(`${api}: ${name}`, statuses[api], statuses[api] === "PASS" ? {} : extra)
      : subtest(`${api}: ${name}`, "PRECONDITION_FAILED", { message: `${api} is not on this platform.` }),
  );

export const ALERT_FAILURE = {
  message: "role: expected ROLE_NOTIFICATION but got ROLE_ALERT",
  expected: "PASS",
  aam: {
    api: "atspi",
    markup: '<div id="test" role="alert">',
    tables: [{ name: "core-aam#role-map-alert", url: "https://w3c.github.io/core-aam/#role-map-alert" }],
    failures: [{ about: "role", expected: "ROLE_NOTIFICATION", actual: "ROLE_ALERT" }],
    snapshot: {
      api: "atspi",
      id: "test",
      role: "ROLE_ALERT",
      name: "",
      states: ["STATE_ENABLED", "STATE_SHOWING"],
      attributes: { "xml-roles": "alert" },
      relations: {},
    },
  },
};

const speech = subtest("atspi: Tab conveys the state", "PRECONDITION_FAILED", {
  message: "Needs review: no rule decides.",
  aam: { api: "atspi", speech: ["Lettuce check box", "not checked"] },
});

function linuxRun(product, { alert, summary }) {
  const test = (path, name, status, extra) => result(path, verified(name, { atspi: status }, extra));
  return run(product, [
    test("/core-aam/role/alert.html", "alert", alert, ALERT_FAILURE),
    test("/core-aam/role/button.html", "button", "PASS"),
    test("/core-aam/role/none.html", "none", undefined),
    test("/core-aam/attribute/aria-busy.html", "busy", "FAIL", { message: "states: expected STATE_BUSY" }),
    test("/html-aam/element/summary.html", "summary", summary),
    result("/speech/checkbox.html", [speech]),
  ]);
}

export const THREE_BROWSERS = [
  linuxRun("chromium", { alert: "PASS", summary: "PASS" }),
  linuxRun("firefox", { alert: "FAIL", summary: "PASS" }),
  linuxRun("webkit", { alert: "PASS", summary: "FAIL" }),
];
