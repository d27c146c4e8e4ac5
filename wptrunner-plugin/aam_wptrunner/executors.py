"""wptrunner's testharness executors, with one more testdriver action.

wptrunner runs an executor in a process of its own, which imports this module to unpickle the class. That
import is what adds the action there.
"""

from __future__ import annotations

import json
import re
from typing import Any

from wptrunner.executors.actions import actions
from wptrunner.executors.base import TestharnessExecutor
from wptrunner.executors.executorchrome import ChromeDriverTestharnessExecutor
from wptrunner.executors.executormarionette import MarionetteTestharnessExecutor
from wptrunner.executors.executorwebdriver import WebDriverTestharnessExecutor

from .reader import Reader, Reply, failure
from .settings import load_settings

TIMEOUT_MS = 10_000

API_SUBTEST = re.compile(r"(atspi|axapi|ia2|uia): ")
UNREAD = re.compile(r"is not on this platform\.|Accessibility API testing not enabled\.")


def expect_not_applicable(subtest: Any) -> None:
    """As under `aam run`, such a subtest needs no metadata. Otherwise each file would restart the browser."""
    is_ours = API_SUBTEST.match(subtest.name) or UNREAD.search(subtest.message or "")
    if is_ours and subtest.status == "PRECONDITION_FAILED":
        subtest.expected = subtest.status


class ForwardingExecutor(TestharnessExecutor):
    """Forwards a page's requests to `aam reader`."""

    def __init__(self, *args: object, **kwargs: object) -> None:
        super().__init__(*args, **kwargs)
        settings = load_settings()
        self._reader = Reader(settings.reader_command) if settings and settings.enabled else None
        self._page_has_focus = False

    def browser_pid(self) -> int | None:
        raise NotImplementedError

    def focus_page(self) -> None:
        """Without the focus, a page fires no focus events."""

    def forward(self, request: object) -> Reply:
        if not self._reader:
            return {"disabled": True}
        pid = self.browser_pid()
        if pid is None:
            return failure("The browser's driver does not give its process id. Update it.", "SetupError")
        if not self._page_has_focus:
            self.focus_page()
            self._page_has_focus = True
        timeout = TIMEOUT_MS * max(1, self.timeout_multiplier)
        return self._reader.call("page.request", {"pid": pid, "request": request, "timeoutMs": timeout})

    def do_test(self, test: object) -> Any:
        self._page_has_focus = False
        try:
            result, subtests = super().do_test(test)
        finally:
            if self._reader:
                self._reader.end_page()
        for subtest in subtests:
            expect_not_applicable(subtest)
        return result, subtests

    def teardown(self) -> None:
        if self._reader:
            self._reader.close()
        super().teardown()


class ChromiumExecutor(ForwardingExecutor, WebDriverTestharnessExecutor):
    def browser_pid(self) -> int | None:
        pid: int | None = self.protocol.webdriver.capabilities.get("goog:processID")
        return pid

    def focus_page(self) -> None:
        command = {"cmd": "Page.bringToFront", "params": {}}
        self.protocol.webdriver.send_session_command("POST", "goog/cdp/execute", command)


class ChromeExecutor(ChromiumExecutor, ChromeDriverTestharnessExecutor):
    pass


class FirefoxExecutor(ForwardingExecutor, MarionetteTestharnessExecutor):
    def setup(self, *args: object, **kwargs: object) -> None:
        super().setup(*args, **kwargs)
        # wptrunner restores the window before each test. With no window manager, Firefox waits 5 s for that.
        if self._reader:
            self.initial_window_size = None

    def browser_pid(self) -> int | None:
        pid: int | None = self.protocol.marionette.session_capabilities.get("moz:processID")
        return pid


class RequestAction:
    """What resources/wptrunner-transport.ts asks for."""

    name = "aam_request"

    def __init__(self, logger: object, protocol: Any) -> None:
        self._protocol = protocol

    def __call__(self, params: dict[str, Any]) -> Reply:
        executor: ForwardingExecutor = self._protocol.executor
        return executor.forward(json.loads(params["request"]))


actions.append(RequestAction)
