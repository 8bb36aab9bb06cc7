"""The schedule and the three schemes at 500 and 5,000 columns, from a file's bytes to a result."""

import time
import tracemalloc
from collections.abc import Callable

import numpy as np

from core.design.schedule.building import schedule
from core.design.schemes.compare import schemes
from core.files.loads import parse_loads
from core.model.columns import ColumnLoads
from core.model.project import Design

_SAND = {"unit_weight": 19, "friction_angle": 34, "modulus": 50_000, "poisson_ratio": 0.3}
_CLAY = {"unit_weight": 19, "undrained_strength": 120, "void_ratio": 0.7, "ocr": 4}
_CLAY |= {"compression_index": 0.15, "recompression_index": 0.015}
_DESIGN = {
    "ground": {
        "water_depth": 3,
        "layers": [soil | {"thickness": 5} for soil in (_SAND, _CLAY, _SAND, _CLAY, _SAND)],
    },
    "footing": {"width": 2, "depth": 1.5},
    "criteria": {"settlement_limit": 40},
}


_Work = Callable[[Design, ColumnLoads], object]


def _loads_file(count: int, twins: bool = False) -> bytes:
    """Columns on a 7 m grid, with loads and moments from a fixed seed.

    With `twins`, every tenth stands 1 m from the one before, as at a movement joint.
    """
    random, across = np.random.default_rng(1), int(count**0.5)
    rows = [
        f"C{n},{random.uniform(300, 1500):.0f},{random.uniform(100, 500):.0f},"
        f"{random.uniform(0, 60):.0f},{7 * (n % across) - 6 * (twins and n % across % 10 == 5)},"
        f"{7 * (n // across)}"
        for n in range(count)
    ]
    return "\n".join(["Column,Dead (kN),Live (kN),My (kN m),X (m),Y (m)", *rows]).encode()


def _compared(design: Design, loads: ColumnLoads) -> object:
    return schemes(design, loads).summary()


def _hemmed_in(design: Design, loads: ColumnLoads) -> object:
    corners = *loads.positions.min(axis=0) - 0.3, *loads.positions.max(axis=0) + 0.3
    return schemes(design, loads, boundary=corners).summary()


def _cost(work: _Work, count: int) -> tuple[float, float]:
    """Processor seconds, and peak MB. Tracing slows the work, so it has a run of its own."""
    design, content = Design.parse(_DESIGN), _loads_file(count, twins=work is _hemmed_in)
    tracemalloc.start()
    work(design, parse_loads(content))
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    start = time.process_time()
    work(design, parse_loads(content))
    return time.process_time() - start, peak


def measure() -> list[tuple[str, str, str]]:
    rows = []
    jobs: list[tuple[str, str, _Work]] = [
        ("Schedule of {} columns on five layers", "5 s", schedule),
        ("Three schemes for {} columns", "10 s", _compared),
        ("Three schemes for {} columns, with twins and a tight boundary", "10 s", _hemmed_in),
    ]
    for title, goal, work in jobs:
        (seconds, memory), (more_seconds, more_memory) = _cost(work, 500), _cost(work, 5000)
        rows += [
            (title.format(500), goal, f"{seconds:.2f} s, {memory:.0f} MB"),
            (
                title.format("5,000"),
                "about ten times the time and memory",
                f"{more_seconds:.1f} s ({more_seconds / seconds:.1f} times), "
                f"{more_memory:.0f} MB ({more_memory / memory:.1f} times)",
            ),
        ]
    return rows
