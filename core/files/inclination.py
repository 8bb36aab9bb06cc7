"""From lengths along an inclined hole to depths below the ground."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..model.borehole import Borehole
from ..model.cases import Array

_FLATTEST = 20.0  # degrees; a smaller angle was most likely measured from the vertical
_FAR = 1e4  # m


class Leg(NamedTuple):
    """From `top` along the hole, it dips at `angle` degrees below the horizontal."""

    top: float
    angle: float


def made_vertical(
    parts: list[Borehole], legs: dict[str, list[Leg]], warnings: list[str]
) -> list[Borehole]:
    """The parts with vertical depths. `legs` is by each hole's name in lower case."""
    names = {part.id.casefold(): part.id for part in reversed(parts)}
    courses = {}
    for key in (key for key in legs if key in names):
        ordered = sorted(legs[key])
        angles = [abs(leg.angle) for leg in ordered]
        # Many programs write 0 for a vertical hole.
        if odd := [angle for angle in angles if 0 < angle < _FLATTEST or angle > 180 - _FLATTEST]:
            warnings.append(
                f"{names[key]}: an inclination of {odd[0]:g}° from the horizontal is unlikely, "
                "so the hole was taken as vertical there."
            )
        dips = [90.0 if angle == 0 or angle in odd else angle for angle in angles]
        if set(dips) != {90.0}:
            along = np.array([0.0, *(leg.top for leg in ordered[1:]), _FAR])
            drops = np.diff(along) * np.sin(np.radians(dips))
            courses[key] = along, np.concatenate([[0.0], drops.cumsum()])
            warnings.append(
                f"{names[key]} is inclined at {min(dips):g}° to the horizontal; "
                "its depths were made vertical."
            )
    return [
        _projected(part, *courses[key]) if (key := part.id.casefold()) in courses else part
        for part in parts
    ]


def _projected(part: Borehole, along: Array, down: Array) -> Borehole:
    def depth(length: float) -> float:
        return round(float(np.interp(length, along, down)), 6)

    return replace(
        part,
        layers=tuple(replace(x, top=depth(x.top), base=depth(x.base)) for x in part.layers),
        spt=tuple(replace(test, depth=depth(test.depth)) for test in part.spt),
        tests=tuple(replace(test, depth=depth(test.depth)) for test in part.tests),
        water=tuple(map(depth, part.water)),
        cpt=part.cpt and replace(part.cpt, depth=np.interp(part.cpt.depth, along, down)),
    )
