"""A project's layers and water as the bands that limit analysis works on."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..model.cases import DEPTH_TOLERANCE, Profile, Stratum
from ..model.errors import InputError
from ..model.project import Design
from .soil import Soil

Term = Literal["short term", "long term"]

REACH = 5  # footing widths below the base, within which every layer needs a strength
THINNEST = 1e-4  # footing widths; a thinner band is thickened to this, or it cannot be meshed


@dataclass(frozen=True)
class Condition:
    """The ground in kPa, with each layer either drained or undrained."""

    term: Term
    soil: Soil
    surcharge: float  # effective if the bearing layer is drained, else total
    drained: bool  # whether the bearing layer is
    thickened: bool  # whether any band was thinner than THINNEST


def conditions(design: Design, rough: bool) -> list[Condition]:
    """The short term, with cu wherever it is given, and the long term if that differs."""
    footing, profile = design.need_footing(), Profile.of(design.ground)
    return conditions_at(profile, footing.width, footing.depth, footing.shape == "circle", rough)


def conditions_at(
    profile: Profile, width: float, depth: float, circle: bool, rough: bool = True
) -> list[Condition]:
    """`conditions` for a strip or a circle of any width and depth, in m."""
    layers = _with_strength(profile, depth, width)
    some_clay = any(layer.undrained_strength is not None for layer in layers.values())
    both = any(None not in (a.undrained_strength, a.friction_angle) for a in layers.values())
    terms: list[Term] = ["short term", "long term"]
    return [
        _condition(term, profile, layers, depth, width, rough, circle)
        for term in (terms if both else terms[:1] if some_clay else terms[1:])
    ]


def _with_strength(profile: Profile, depth: float, width: float) -> dict[int, Stratum]:
    """The strata under the base by index. A deep one with no strength leaves the one above on."""
    layers = {}
    for index in range(int(profile.index_at(depth)), len(profile.strata)):
        stratum = profile.strata[index]
        if stratum.has_strength:
            layers[index] = stratum
        elif stratum.top < depth + REACH * width:
            raise InputError(
                f"ground.layers[{index + 1}]",
                f'"{stratum.name}" has no strength, and lies within {REACH} widths under the base; '
                "give its friction_angle or undrained_strength",
            )
    return layers


def _drained(layer: Stratum, term: Term) -> bool:
    if term == "short term":
        return layer.undrained_strength is None
    return layer.friction_angle is not None


def _condition(
    term: Term,
    profile: Profile,
    layers: dict[int, Stratum],
    depth: float,
    width: float,
    rough: bool,
    circle: bool,
) -> Condition:
    # The overburden is linear between the strata's tops and the water table.
    kinks = np.unique([depth, profile.water_depth, *(stratum.top for stratum in profile.strata)])
    kinks = kinks[np.isfinite(kinks) & (kinks >= depth)]
    tops = kinks[np.diff(kinks, prepend=-np.inf) > DEPTH_TOLERANCE]
    ends = np.append(tops, tops[-1] + width)
    overburden = profile.effective_stress(ends)
    weight = np.diff(overburden) / np.diff(ends)

    bands = []
    previous = None
    for top, stress, unit_weight in zip(tops, overburden[:-1], weight, strict=True):
        index = max(i for i in layers if i <= profile.index_at(top))
        layer = layers[index]
        if _drained(layer, term):
            friction, cohesion = np.radians(layer.friction_angle or 0.0), layer.cohesion
        else:
            friction, cohesion = np.radians(0.0), layer.undrained_strength or 0.0
        if friction < 1e-4 and cohesion <= 0:
            raise InputError(
                f"ground.layers[{index + 1}].friction_angle",
                f'"{layer.name}" has neither friction nor cohesion, so it would flow like a liquid',
            )
        gradient = float(unit_weight * width * np.tan(friction))
        strength = friction, cohesion, round(gradient, 9)
        if strength != previous:
            at_top = cohesion + stress * np.tan(friction)
            bands.append(((top - depth) / width, friction, at_top, gradient))
        previous = strength

    levels, *strengths = np.array(bands).T
    thickness = np.diff(levels)
    levels[1:] += np.cumsum(np.maximum(THINNEST - thickness, 0))
    drained = _drained(layers[min(layers)], term)
    surcharge = profile.effective_stress(depth) if drained else profile.total_stress(depth)
    soil = Soil(levels, strengths[0], strengths[1], strengths[2], rough, circle)
    return Condition(term, soil, float(surcharge), drained, bool((thickness < THINNEST).any()))
