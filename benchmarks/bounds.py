"""Limit analysis: two clays across their table, circles on layers, and a whole site."""

import math
import time

import numpy as np

from core.bounds.bracket import closing
from core.bounds.ground import conditions
from core.bounds.profiles import solved_profiles
from core.bounds.soil import Soil
from core.design.check import check
from core.model.cases import Cases
from core.model.project import Project
from core.tables.site import build_site
from core.tables.site_lookup import site_lookup

_CIRCLES, _PROBES = 20, 8
_LAYERS = [
    {"thickness": 2.5, "unit_weight": 18, "friction_angle": 34},
    {"thickness": 3, "unit_weight": 17, "undrained_strength": 45},
    {"thickness": 20, "unit_weight": 20, "friction_angle": 36},
]
_CASES = [(0.2, 0.15), (0.2, 3), (0.7, 0.15), (2, 0.75), (5, 0.15), (5, 1), (5, 2), (5, 3)]


def _seconds(soil: Soil, gaps: tuple[float, ...]) -> list[float]:
    """The time at which each gap is first met."""
    start, times = time.perf_counter(), [math.inf] * len(gaps)
    for bracket in closing(soil, time.monotonic() + 240):
        now = time.perf_counter() - start
        times = [
            min(at, now) if bracket.gap <= gap else at for at, gap in zip(times, gaps, strict=True)
        ]
        if bracket.gap <= min(gaps):
            break
    return times


def _circles() -> tuple[str, str, str]:
    designs = [each.design for each in solved_profiles("trial", "circle")[:_CIRCLES]]
    times = [_seconds(conditions(each, rough=True)[0].soil, (0.05,))[0] for each in designs]
    within = sum(seconds <= 10 for seconds in times)
    return (
        f"Bounds on a circle, {_CIRCLES} random layered profiles, to a 5 % gap",
        "10 s",
        f"median {np.median(times):.1f} s, slowest {max(times):.1f} s; {within} within the goal",
    )


def _site() -> list[tuple[str, str, str]]:
    design = Project.parse(
        {
            "ground": {"layers": _LAYERS, "water_depth": 2},
            "footing": {"width": 2, "depth": 1},
            "methods": {"layering": "limit_analysis", "settlement": []},
        }
    )
    start, table = time.perf_counter(), build_site(design)
    seconds, random, errors = time.perf_counter() - start, np.random.default_rng(0), []
    for shape in ("strip", "square") * (_PROBES // 2):
        footing = {"shape": shape, "width": random.uniform(0.8, 6), "depth": random.uniform(0.5, 4)}
        probe = design.edited({"footing": footing})
        errors.append(site_lookup(table, Cases.of(probe)).limits.q_safe / check(probe).q_safe - 1)
    return [
        ("A three-layer site's table by limit analysis", "120 s", f"{seconds:.0f} s"),
        (
            f"That table against {_PROBES} footings, each solved itself",
            "none",
            f"{min(errors):+.1%} to {max(errors):+.1%}",
        ),
    ]


def measure() -> list[tuple[str, str, str]]:
    """Both bounds solve side by side, so these need two free cores."""
    times = [_seconds(Soil.two_clays(*case), (0.05, 0.02)) for case in _CASES]
    coarse, fine = (max(column) for column in zip(*times, strict=True))
    (sand,) = _seconds(Soil.uniform(30, 0, weight=2), (0.05,))
    work = f"Bounds on two clays, slowest of {len(_CASES)} cases"
    return [
        (f"{work}, to a 5 % gap", "15 s", f"{coarse:.1f} s"),
        (f"{work}, to a 2 % gap", "120 s", f"{fine:.1f} s"),
        ("Bounds on sand with no surcharge, to a 5 % gap", "none", f"{sand:.1f} s"),
        _circles(),
        *_site(),
    ]
