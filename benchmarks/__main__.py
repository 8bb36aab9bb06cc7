"""Runs the named benchmarks, or all of them, and prints a Markdown table."""

import os
import platform
import sys
import tempfile
from importlib import import_module

TOPICS = ("peers", "engine", "tables", "responsiveness", "schedule", "bounds", "piles", "reports")


def main(asked: list[str]) -> None:
    if unknown := set(asked) - set(TOPICS):
        sys.exit(f"No benchmark is named {', '.join(unknown)}. They are {', '.join(TOPICS)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Goal | Measured |\n|---|---|---|")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        os.environ["QALLOW_CACHE"] = os.environ["QALLOW_DATA"] = cache
        for topic in asked or TOPICS:
            for row in import_module(f"benchmarks.{topic}").measure():
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
