"""A client of `aam reader`: JSON-RPC 2.0, one message to a line."""

from __future__ import annotations

import contextlib
import json
import subprocess
import threading
from typing import Any, Dict

Reply = Dict[str, Any]

EXIT_GRACE_SECONDS = 2


def failure(message: str, name: str = "PlatformError") -> Reply:
    return {"error": {"name": name, "message": message}}


class Reader:
    """Starts the process at the first call, and again after it has died."""

    def __init__(self, command: list[str]) -> None:
        self._command = command
        self._process: subprocess.Popen[bytes] | None = None
        self._calling = threading.Lock()

    def call(self, method: str, params: dict[str, Any]) -> Reply:
        """Gives `{"result": ...}` or `{"error": {"name", "message"}}`, as the page wants them."""
        with self._calling:
            try:
                reply = self._exchange({"jsonrpc": "2.0", "id": 1, "method": method, "params": params})
            except (OSError, ValueError) as error:
                self.close()
                return failure(f"`aam reader` is gone: {error}")
        if "error" in reply:
            return failure(reply["error"]["message"], reply["error"].get("data", {}).get("name", ""))
        return {"result": reply["result"]}

    def end_page(self) -> None:
        # wptrunner abandons a test that hangs, and with it the thread that waits for our answer.
        if self._calling.locked():
            self.close()
        elif self._process and "error" in self.call("page.end", {}):
            self.close()

    def close(self) -> None:
        process, self._process = self._process, None
        if not process:
            return
        with contextlib.suppress(OSError, subprocess.TimeoutExpired):
            if process.stdin:
                process.stdin.close()
            process.wait(EXIT_GRACE_SECONDS)
        process.kill()
        process.wait()

    def _exchange(self, request: dict[str, Any]) -> Reply:
        if not self._process:
            self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin and stdout
        stdin.write(json.dumps(request).encode() + b"\n")
        stdin.flush()
        line = stdout.readline()
        if not line:
            raise OSError("it closed its output")
        reply: Reply = json.loads(line)
        return reply
