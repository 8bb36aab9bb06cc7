"""Starts the dashboard and drives it in Chromium, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Browser, Locator, Request, sync_playwright
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from core.model.about import ROOT

CHART = '[data-testid="stVegaLiteChart"] :is(svg.marks, canvas)'
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
_LOCAL = [
    *("--server.address=localhost", "--server.headless=true"),
    *("--server.fileWatcherType=none", "--browser.gatherUsageStats=false"),
]
_PATIENCE = 90_000  # ms


def find_chromium() -> str | None:
    return os.environ.get("QALLOW_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE)
        yield browser
        browser.close()


@contextmanager
def served(port: int = 0, script: Path | None = None) -> Iterator[str]:
    """Runs `qallow serve`, or a Streamlit script, and gives its local address once it listens."""
    with socket.create_server(("localhost", port)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "core.cli", "serve", "--port", str(port), "--no-browser"]
    if script:
        command[2:] = ["streamlit", "run", str(script), f"--server.port={port}", *_LOCAL]
    server = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + _PATIENCE / 1000
        while not _listening(port):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("The dashboard did not start.")
            time.sleep(0.02)
        yield f"http://localhost:{port}"
    finally:
        server.kill()
        server.wait()


def _listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("localhost", port)) == 0


class Visitor:
    """One person, with a browser of their own, at a window 768 high."""

    def __init__(self, browser: Browser, address: str, width: int = 1366) -> None:
        self.address = address
        self.page = browser.new_context(viewport={"width": width, "height": 768}).new_page()
        self.page.set_default_timeout(_PATIENCE)
        self.fetched_elsewhere: list[str] = []
        self.script_errors: list[str] = []
        self.page.on("pageerror", lambda error: self.script_errors.append(error.message))
        self.page.on("request", self._note)

    def _note(self, request: Request) -> None:
        if request.url.startswith("http") and not request.url.startswith(self.address):
            self.fetched_elsewhere.append(request.url)

    def open(self, path: str = "") -> None:
        """Load an address, which starts a new session on the visitor's job."""
        self.page.goto(f"{self.address}/{path}")
        self.page.locator("h1").wait_for()
        self.settle()

    def settle(self) -> None:
        """Wait until the page has stayed idle for a moment."""
        idle = self.page.locator('[data-testid="stApp"][data-test-script-state="notRunning"]')
        for _ in range(2):
            self.page.wait_for_timeout(250)
            idle.wait_for()

    def go(self, title: str) -> None:
        """Change page by its link, keeping the session."""
        self.page.locator(".st-key-pages").get_by_role("link", name=title).click()
        self.page.locator("h1", has_text=title).wait_for()
        self.settle()

    def click(self, name: str) -> None:
        """Press the first visible button with this in its label."""
        self.page.locator("button:visible", has_text=name).first.click()
        self.settle()

    def box(self, label: str) -> Locator:
        return self.page.locator(f'input[type="number"][aria-label="{label}"]')

    def enter(self, label: str, value: float) -> None:
        self.box(label).fill(str(value))
        self.box(label).press("Enter")
        self.settle()

    def choose(self, label: str, option: str) -> None:
        wanted = self.page.get_by_role("option", name=option).first
        for _ in range(3):  # a rerun that lands late closes the list again
            self.page.get_by_role("combobox", name=label).click()
            with suppress(PlaywrightTimeout):
                wanted.wait_for(timeout=5000)
                break
        wanted.click()
        self.settle()

    def figure(self, label: str) -> Locator:
        """The value of a headline result."""
        metric = self.page.get_by_test_id("stMetric").filter(has_text=label)
        return metric.first.get_by_test_id("stMetricValue")
