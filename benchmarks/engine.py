"""Allowable pressure with settlement on five layers, and the start of `qallow check`."""

import subprocess
import sys
import tracemalloc
from dataclasses import replace
from functools import partial

import numpy as np

from core.design.allowable import allowable_pressure
from core.design.boreholes.ground import propose_ground
from core.design.presets import PRESETS
from core.design.sizing import size
from core.model.about import DATA, ROOT
from core.model.borehole import Borehole, Sounding
from core.model.cases import Cases
from core.model.project import Design

from .timing import median_seconds

_GROUNDS = {
    "three sands and two overconsolidated clays": (
        *("Medium dense sand", "Stiff clay", "Dense sand", "Very stiff clay", "Dense sandy gravel"),
    ),
    "five overconsolidated clays": ("Stiff clay", "Firm clay") * 2 + ("Very stiff clay",),
}


def _cases(soils: tuple[str, ...], count: int) -> Cases:
    ground = {"layers": [PRESETS[soil] for soil in soils], "water_depth": 2}
    design = Design.parse({"ground": ground, "footing": {"width": 2, "depth": 1}})
    random = np.random.default_rng(0)
    width, longness, depth = (
        random.uniform(low, high, count) for low, high in ((0.5, 8), (1, 4), (0.5, 2.5))
    )
    return replace(Cases.of(design), width=width, length=width * longness, depth=depth)


def _working_megabytes(cases: Cases) -> float:
    """Peak memory, less the three numbers a case that are the result."""
    tracemalloc.start()
    limits = allowable_pressure(cases)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - 3 * limits.q_ult.nbytes) / 1e6


def _sizing_megabytes(step: float) -> float:
    """Peak memory of `size` on 200 layers of overconsolidated clay, at a step in m."""
    clays = [PRESETS[name].changed(thickness=0.2) for name in ("Stiff clay", "Firm clay") * 100]
    tables = {"footing": {"width": 2, "depth": 1}, "load": {"dead": 500, "live": 200}}
    design = Design.parse({"ground": {"layers": clays}, "sizing": {"step": step}, **tables})
    tracemalloc.start()
    size(design)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _cone_seconds() -> float:
    """From 5,000 readings in 25 beds to layers with their parameters."""
    random, depth = np.random.default_rng(0), np.arange(1, 5001) / 100
    beds = (np.repeat(random.uniform(a, b, 25), 200) for a, b in ((6.5, 10), (0.005, 0.04)))
    qc = np.exp(next(beds) + random.normal(0, 0.15, 5000))
    hole = Borehole("CPT", cpt=Sounding(depth, qc, qc * next(beds), np.full(5000, np.nan)))
    return median_seconds(partial(propose_ground, hole), 5)


def measure() -> list[tuple[str, str, str]]:
    rows = []
    for name, soils in _GROUNDS.items():
        seconds = median_seconds(partial(allowable_pressure, _cases(soils, 50_000)), 3)
        rows.append(
            (f"Allowable pressure on {name}", "100,000 cases a second", f"{50_000 / seconds:,.0f}")
        )
    few, many = (_cases(next(iter(_GROUNDS.values())), count) for count in (50_000, 500_000))
    times = median_seconds(partial(allowable_pressure, many), 1) / median_seconds(
        partial(allowable_pressure, few), 3
    )
    memory = f"{_working_megabytes(few):.0f} MB, then {_working_megabytes(many):.0f} MB"
    rows.append(
        (
            "The first of those at 500,000 cases against 50,000",
            "time linear, memory flat",
            f"{times:.1f} times; {memory}",
        )
    )
    fine, coarse = _sizing_megabytes(0.005), _sizing_megabytes(0.025)
    rows.append(
        (
            "`size` on 200 layers of clay at a 5 mm step",
            "500 MB, flat in the candidates",
            f"{fine:.0f} MB; {coarse:.0f} MB with a fifth of them",
        )
    )
    rows.append(("A sounding of 5,000 readings to layers", "1 s", f"{_cone_seconds():.2f} s"))
    command = [
        sys.executable,
        "-m",
        "core.cli",
        "check",
        str(DATA / "examples" / "bridge_pier.toml"),
    ]
    seconds = median_seconds(
        lambda: subprocess.run(command, cwd=ROOT, check=True, capture_output=True), 9
    )
    return [*rows, ("`qallow check`, whole process", "0.7 s", f"{seconds:.2f} s")]
