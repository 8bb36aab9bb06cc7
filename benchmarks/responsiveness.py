"""The dashboard in Chromium: the time to the first chart, and to a redrawn one."""

import statistics
import time
from pathlib import Path

from playwright.sync_api import Browser

from core.tables import database

from .dashboard import CHART, Visitor, chromium, served

_BARE = Path(__file__).with_name("bare_page.py")
# Milliseconds from the next key press to the frame in which the main chart's lines have changed.
_WATCH = """() => {
  const paths = '[data-testid="stVegaLiteChart"] .mark-line path';
  const lines = () => [...document.querySelectorAll(paths)].map(p => p.getAttribute('d')).join();
  const before = lines();
  window.redrawn = new Promise(resolve => document.addEventListener('keydown', () => {
    const start = performance.now();
    const look = () => lines() && lines() !== before
      ? resolve(performance.now() - start) : requestAnimationFrame(look);
    look();
  }, {once: true, capture: true}));
}"""


def _redraw_ms(visitor: Visitor, address: str, slider: str) -> float:
    visitor.open(address)
    handle, times = visitor.page.get_by_role("slider", name=slider), []
    for _ in range(11):
        handle.focus()
        visitor.page.evaluate(_WATCH)
        handle.press("ArrowRight")
        times.append(visitor.page.evaluate("() => window.redrawn"))
        visitor.settle()
    return float(statistics.median(times))


def _start_seconds(browser: Browser, script: Path | None = None) -> float:
    times = []
    for _ in range(5):
        page = Visitor(browser, "").page
        start = time.perf_counter()
        with served(script=script) as address:
            page.goto(address)
            # A locator's own wait looks only twice a second.
            page.wait_for_function("s => document.querySelector(s)", arg=CHART, polling=25)
            times.append(time.perf_counter() - start)
            page.context.close()
    return statistics.median(times)


def measure() -> list[tuple[str, str, str]]:
    database.ensure()
    with chromium() as browser:
        start, bare_start = _start_seconds(browser), _start_seconds(browser, _BARE)
        with served() as address:
            visitor = Visitor(browser, address)
            sand = _redraw_ms(visitor, "", "Friction")
            clays = _redraw_ms(visitor, "?ground=two_clays&water=True", "Top layer")
            visitor.page.context.close()
        with served(script=_BARE) as address:
            bare = _redraw_ms(Visitor(browser, address), "", "Friction")
    return [
        (
            "Slider moved to chart redrawn, in Chromium",
            "120 ms median",
            f"sand {sand:.0f} ms, two clays {clays:.0f} ms",
        ),
        ("Warm start to first chart", "2.5 s", f"{start:.1f} s"),
        ("Those two on a bare Streamlit page", "none", f"{bare:.0f} ms; {bare_start:.1f} s"),
    ]
