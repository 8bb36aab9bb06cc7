"""Footings under pseudo-static shaking, on arrays of cases.

A vertical acceleration multiplies every weight by 1 - kv. Dividing all forces by that factor
gives a static problem with the same weights, in which cohesion and horizontal loads are divided
by it. So each pressure here compares with the load as it stands before the earthquake.
"""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ...bearing.seismic import seismic_modifier, tilt_limit
from ...bearing.shear import ShearLimit, shear_limit
from ...dynamics.rapid import with_gain
from ...dynamics.threshold import threshold
from ...model.cases import Array, Cases, Numbers
from ...model.contact import own_weight, pressing_weight
from ...model.dynamic import LARGEST_KH, Dynamic
from ...model.working import Check
from ..stability import sliding_resistance

_SEARCH_STEPS = 30


@dataclass(frozen=True)
class Shaken:
    """One direction of the inertia, with one sense of the vertical acceleration."""

    gravity: float  # 1 - kv
    direction: str
    cases: Cases  # the static problem that stands for it
    limit: ShearLimit
    q_applied: Array
    kh_limit: Array  # where the method ends; infinite on undrained clay
    in_range: Array
    push: Array  # all the horizontal load on the base, kN
    grip: Array  # the base's resistance to it, kN

    @property
    def bearing(self) -> Check:
        capacity = np.where(self.in_range, self.limit.q_safe, 0.0)
        return Check("Seismic shear", self.q_applied, capacity, "pressure")


def shakings(cases: Cases, dynamic: Dynamic, kh: Numbers) -> list[Shaken]:
    """Each way in which the earthquake may act, since it picks the worst."""
    senses = dict.fromkeys([1 - abs(dynamic.kv), 1 + abs(dynamic.kv)])
    return [
        _shaken(cases, dynamic, kh, gravity, name, shares)
        for gravity in senses
        for name, shares in _directions(cases).items()
    ]


def worst(checks: list[Check]) -> Check:
    """For each case, the demand and capacity of the check that is most used."""
    return reduce(Check.worse, checks)


def failure_load(cases: Cases, dynamic: Dynamic, kh: Numbers) -> Array:
    """The column load in kN that brings failure under its own inertia; for unloaded footings."""
    static = shear_limit(cases)
    most = np.maximum((static.q_ult - static.stress) * static.contact.area, 1e-6)

    def fails(load: Array) -> Array:
        failing = (
            (load > (each.limit.q_ult - each.limit.stress) * each.limit.contact.area)
            | (each.limit.contact.shear * each.gravity > each.grip)
            for each in shakings(replace(cases, vertical=load), dynamic, kh)
        )
        return np.asarray(reduce(np.logical_or, failing))

    return threshold(fails, 1e-9 * most, most, _SEARCH_STEPS)


def critical_kh(cases: Cases, dynamic: Dynamic) -> tuple[float, str]:
    """The kh at which one loaded footing starts to move, and how; infinite if it never does."""

    def causes(kh: Numbers) -> dict[str, bool]:
        every = shakings(cases, dynamic.changed(safety_factor=1.0), kh)
        return {
            "bearing": any(each.q_applied > each.limit.q_safe for each in every),
            "sliding": any(each.push > each.grip for each in every),
            "range": not all(each.in_range for each in every),
        }

    def moves(kh: Numbers) -> Array:
        return np.asarray(any(causes(kh).values()))

    if not moves(LARGEST_KH):
        return np.inf, ""
    kh = float(threshold(moves, 0.0, LARGEST_KH, _SEARCH_STEPS))
    found = causes(kh + 1e-6)
    # Shaking takes all the capacity at the method's end, which then is no finding of its own.
    return kh, "range" if found["range"] else max(found, key=lambda cause: found[cause])


def _directions(cases: Cases) -> dict[str, tuple[Numbers, Numbers]]:
    """Shares of the inertia along B and along L."""
    directions: dict[str, tuple[Numbers, Numbers]] = {"along the width": (1.0, 0.0)}
    if not np.all(np.isinf(cases.length)) and (
        np.any(cases.moment_l) or np.any(cases.shear_l) or np.any(cases.length < cases.width)
    ):
        directions["along the length"] = (0.0, 1.0)
    loads = {"shear": (cases.shear_b, cases.shear_l), "moment": (cases.moment_b, cases.moment_l)}
    for name, (across, along) in loads.items():
        if np.any(along) and (np.any(across) or np.all(np.isinf(cases.length))):
            angle = np.arctan2(np.abs(along), np.abs(across))
            directions[f"with the static {name}"] = (np.cos(angle), np.sin(angle))
    return directions


def _shaken(
    cases: Cases,
    dynamic: Dynamic,
    kh: Numbers,
    gravity: float,
    direction: str,
    shares: tuple[Numbers, Numbers],
) -> Shaken:
    method, tilt = dynamic.seismic_method, kh / gravity
    footing = own_weight(cases, buoyant=False)
    overturning = kh * cases.vertical * dynamic.load_height
    # Richards' factors hold the structure's inertia already.
    leaning = (
        kh * (cases.vertical + footing * (cases.gross | cases.steadied)) * (method != "richards")
    )

    def added(static_b: Numbers, static_l: Numbers, inertia: Numbers) -> tuple[Array, Array]:
        return np.abs(static_b) + shares[0] * inertia, np.abs(static_l) + shares[1] * inertia

    shear_b, shear_l = added(cases.shear_b, cases.shear_l, leaning)
    moment_b, moment_l = added(cases.moment_b, cases.moment_l, overturning)
    # Cycles wear off what speed gains, so only a loss of strength is taken.
    profile = with_gain(cases.profile, min(dynamic.strength_gain, 1.0))
    strata = tuple(
        replace(
            stratum,
            cohesion=stratum.cohesion / gravity,
            undrained_strength=(
                None if stratum.undrained_strength is None else stratum.undrained_strength / gravity
            ),
        )
        for stratum in profile.strata
    )
    equivalent = replace(
        cases,
        profile=replace(profile, strata=strata),
        shear_b=shear_b / gravity,
        shear_l=shear_l / gravity,
        moment_b=moment_b / gravity,
        moment_l=moment_l / gravity,
        safety_factor=dynamic.safety_factor,
    )
    limit = shear_limit(equivalent, seismic_modifier(method, kh, tilt))
    kh_limit: Array = np.asarray(np.inf)
    for index, mechanism in limit.mechanisms:
        for _, equation in mechanism.soils():
            end = gravity * tilt_limit(method, equation.phi)
            kh_limit = np.where(limit.bearing == index, np.minimum(kh_limit, end), kh_limit)
    load = cases.vertical + pressing_weight(cases, limit.contact, limit.drained)
    return Shaken(
        *(gravity, direction, equivalent, limit),
        q_applied=np.asarray(load / limit.contact.area),
        kh_limit=kh_limit,
        in_range=np.asarray((kh < kh_limit) | (kh == 0)),
        push=np.hypot(*added(cases.shear_b, cases.shear_l, kh * (cases.vertical + footing))),
        grip=gravity * sliding_resistance(equivalent, limit.contact),
    )
