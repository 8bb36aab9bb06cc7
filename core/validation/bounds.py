"""Limit analysis against exact solutions. The gaps are wide so that each solves in a second."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from ..bounds.bracket import Bracket, bracket
from ..bounds.soil import Soil
from .example import Example


def _pair(
    source: str,
    name: str,
    unit: str,
    solve: Callable[[], Bracket],
    scale: float,
    expected: float,
    tolerance: float,
) -> list[Example]:
    solved = cache(solve)

    def value(side: str) -> float:
        return scale * float(getattr(solved(), side))

    return [
        Example(
            "Limit analysis",
            source,
            f"{name}, {side} bound",
            unit,
            partial(value, side),
            expected,
            tolerance=tolerance,
        )
        for side in ("lower", "upper")
    ]


def _circle(friction: float, cohesion: float, weight: float = 0.0) -> Soil:
    return replace(Soil.uniform(friction, cohesion, weight=weight), circle=True)


def examples() -> list[Example]:
    """Where the value is exact, each bound must lie within the gap that was asked for."""
    exact = [
        ("Prandtl", "Nc of uniform clay", Soil.uniform(0, 1), math.pi + 2, 0.02),
        ("Prandtl", "Nc at φ = 30°, weightless", Soil.uniform(30, 1), 30.14, 0.05),
        ("Martin (2005)", "Nγ at φ = 30°, rough", Soil.uniform(30, 0, weight=2), 14.754, 0.1),
        ("Eason and Shield (1960)", "Nc of a rough circle", _circle(0, 1), 6.05, 0.03),
        ("Martin (2005)", "Nγ of a rough circle at φ = 30°", _circle(30, 0, 2), 15.54, 0.2),
    ]
    found = [
        example
        for source, name, soil, value, gap in exact
        for example in _pair(
            f"{source}; solved to a {100 * gap:g} % gap",
            name,
            "",
            partial(bracket, soil, gap),
            1.0,
            value,
            gap,
        )
    ]
    least, most = 388, 443
    return found + _pair(
        f"Inside Merifield, Sloan and Yu's bounds of {least} to {most} kPa",
        "q_ult on 125 over 25 kPa clay, H = B",
        "kPa",
        partial(bracket, Soil.two_clays(5, 1), 0.05),
        125.0,
        (least + most) / 2,
        (most - least) / (most + least),
    )
