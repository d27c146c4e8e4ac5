"""Runs aam-harness tests under stock wptrunner. docs/wpt.md of aam-harness is the manual."""
