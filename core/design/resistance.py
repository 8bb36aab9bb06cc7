"""The ground as a limit state sees it: design strengths, and the design bearing resistance."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..codes.bases import basis_of
from ..codes.rules import LimitState
from ..model.cases import Cases, Numbers, Profile, Stratum
from ..model.project import Design
from .allowable import Limits, allowable_pressure


def in_state(cases: Cases, state: LimitState, design: Design) -> Cases:
    """Cases whose shear limit is the state's: under partial factors, the design resistance."""
    if state.bearing is not None:
        cases = replace(cases, safety_factor=_bearing_factor(cases, *state.bearing))
    if not state.partial:
        return cases
    methods = cases.methods
    if design.criteria.code == "aashto_lrfd" and methods.bearing == "vesic":
        methods = methods.changed(bearing="aashto")  # AASHTO's own form of his set
    cases = replace(cases, gross=True, methods=methods)
    if state.friction == state.cohesion == state.undrained == 1:
        return cases
    return replace(cases, profile=_factored(cases.profile, state), characteristic=cases.profile)


def _bearing_factor(cases: Cases, drained: float, undrained: float) -> Numbers:
    """A bearing layer with both strengths takes the greater factor."""
    if drained == undrained:
        return drained
    factors = [
        max(
            drained * (each.friction_angle is not None),
            undrained * (each.undrained_strength is not None),
            1.0,
        )
        for each in cases.profile.strata
    ]
    return np.asarray(np.array(factors)[cases.profile.index_at(cases.depth)])


def _factored(profile: Profile, state: LimitState) -> Profile:
    def design_values(stratum: Stratum) -> Stratum:
        angle, strength = stratum.friction_angle, stratum.undrained_strength
        if angle is not None:
            angle = np.degrees(np.arctan(np.tan(np.radians(angle)) / state.friction))
        return replace(
            stratum,
            friction_angle=angle,
            cohesion=stratum.cohesion / state.cohesion,
            undrained_strength=None if strength is None else strength / state.undrained,
        )

    return replace(profile, strata=tuple(map(design_values, profile.strata)))


def design_limits(
    cases: Cases, design: Design, read: Callable[[Cases], Limits] = allowable_pressure
) -> dict[str, Limits]:
    """In each limit state of the design's code; `q_safe` is the design resistance, gross.

    `read` gives the limits of cases, by the engine or from tables.
    """
    cases = replace(cases, methods=cases.methods.changed(settlement=()))
    return {each.name: read(in_state(cases, each, design)) for each in basis_of(design).charted}
