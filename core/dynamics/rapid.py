"""The strength of ground under a rapid load, and the sand that has none to rely on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..model.cases import Array, Cases, Numbers, Profile, Stratum
from ..model.notices import Notice

FRICTION_LOSS = 2.0  # degrees (Vesić, 1973)
PUNCHING_ACCELERATION = 13.0  # g; above it footings on sand punch (Heller, 1964)

# Sand this dense is not taken to liquefy; the blow count decides where there is one.
_DENSE_BLOWS, _DENSE_FRICTION = 30.0, 38.0
_LIQUEFYING_DEPTH = 20.0  # m


def strain_rate(settlement: Numbers, width: Numbers, time: Numbers) -> Array:
    """Strain in 1/s for a settlement in mm, spread over two widths in m, in a time in s."""
    return np.asarray(settlement / 1000 / (2 * width * time))


def gain_at(curve: Sequence[tuple[float, float]], rate: Numbers) -> Array:
    """The gain on a measured curve, linear in the logarithm of the rate.

    It is held beyond the fastest test. Slower than the slowest, no gain is taken.
    """
    rates, gains = np.array(curve).T
    inside = np.interp(np.log(rate), np.log(rates), gains)
    return np.where(rate < rates[0] * (1 - 1e-9), min(gains[0], 1.0), inside)


def is_clay(stratum: Stratum) -> bool:
    """Whether it has an undrained strength; a cohesion with no friction stands for one."""
    return stratum.undrained_strength is not None or bool(np.all(stratum.friction_angle == 0))


def is_sand(stratum: Stratum) -> bool:
    """Whether it has friction and no undrained strength."""
    return stratum.friction_angle is not None and not is_clay(stratum)


def with_gain(profile: Profile, gain: Numbers) -> Profile:
    """The profile with each clay's undrained strength multiplied."""

    def gained(stratum: Stratum) -> Stratum:
        strength = stratum.undrained_strength
        if np.all(stratum.friction_angle == 0):
            stratum = replace(stratum, cohesion=stratum.cohesion * gain)
        return replace(stratum, undrained_strength=None if strength is None else strength * gain)

    return replace(profile, strata=tuple(map(gained, profile.strata)))


def loaded_rapidly(cases: Cases, gain: Numbers) -> Cases:
    """The cases with clay stronger by `gain`, and sand at its least friction for any rate."""

    def weakened(stratum: Stratum) -> Stratum:
        if stratum.friction_angle is None or is_clay(stratum):
            return stratum
        friction = np.maximum(stratum.friction_angle - FRICTION_LOSS, 0.0)
        return replace(stratum, friction_angle=friction)

    profile = with_gain(cases.profile, gain)
    return replace(cases, profile=replace(profile, strata=tuple(map(weakened, profile.strata))))


def liquefaction_notices(cases: Cases) -> Iterator[Notice]:
    """Each saturated sand below the base that is not known to be dense."""
    profile = cases.profile
    reach = np.maximum(_LIQUEFYING_DEPTH, cases.depth + 2 * np.minimum(cases.width, cases.length))
    for stratum in profile.strata:
        marks: tuple[Numbers | None, ...] = (
            stratum.friction_angle,
            stratum.hough_index,
            stratum.spt_n,
        )
        marks += (stratum.spt_n60, stratum.cone_resistance)
        cohesive = is_clay(stratum) or stratum.compression_index is not None
        if cohesive or all(mark is None for mark in marks):
            continue
        if stratum.spt_n is not None:
            loose = np.asarray(stratum.spt_n < _DENSE_BLOWS)
        else:
            friction = 0.0 if stratum.friction_angle is None else stratum.friction_angle
            loose = np.asarray(friction < _DENSE_FRICTION)
        wet_from = np.maximum(np.maximum(stratum.top, cases.depth), profile.water_depth)
        base = reach if stratum is profile.strata[-1] else np.minimum(stratum.base, reach)
        yield Notice(
            f'"{stratum.name}" is saturated and not known to be dense. Loose saturated sand may '
            "liquefy, and then no bearing capacity can be relied on: assess liquefaction first.",
            loose & (wet_from < base),
            code="liquefaction",
        )
