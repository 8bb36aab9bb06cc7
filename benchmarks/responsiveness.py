"""The dashboard in Chromium: the time to the first chart, and to a redrawn one."""

import statistics
import time

from core.tables import database

from .dashboard import CHART, Visitor, chromium, served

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


def measure() -> list[tuple[str, str, str]]:
    database.ensure()
    with chromium() as browser:
        starts = []
        for _ in range(3):
            page = Visitor(browser, "").page
            start = time.perf_counter()
            with served() as address:
                page.goto(address)
                page.locator(CHART).first.wait_for()
                starts.append(time.perf_counter() - start)
                page.context.close()
        with served() as address:
            visitor = Visitor(browser, address)
            sand = _redraw_ms(visitor, "", "Friction")
            clays = _redraw_ms(visitor, "?ground=two_clays&water=True", "Top layer")
    return [
        (
            "Slider moved to chart redrawn, in Chromium",
            "120 ms median",
            f"sand {sand:.0f} ms, two clays {clays:.0f} ms",
        ),
        ("Warm start to first chart", "2.5 s", f"{statistics.median(starts):.1f} s"),
    ]
