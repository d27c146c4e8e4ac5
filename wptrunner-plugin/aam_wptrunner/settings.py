"""The plugin's settings. They are environment variables, because those reach wptrunner's child processes."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    harness: Path
    node: str
    enabled: bool

    @property
    def reader_command(self) -> list[str]:
        return [self.node, str(self.harness / "dist" / "harness" / "cli" / "main.js"), "reader"]

    def resource(self, name: str) -> str:
        return str(self.harness / "dist" / "resources" / name)


def load_settings() -> Settings | None:
    """None where the plugin is installed but not asked for."""
    harness = os.environ.get("AAM_HARNESS")
    if not harness:
        return None
    settings = Settings(
        harness=Path(harness).resolve(),
        node=os.environ.get("AAM_NODE", "node"),
        enabled=os.environ.get("AAM_ENABLE_ACCESSIBILITY_API") == "1",
    )
    if not os.path.isfile(settings.resource("aam.js")):
        raise ValueError(f"AAM_HARNESS is {harness}, which is not a built aam-harness package.")
    return settings
