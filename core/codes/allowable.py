"""Allowable pressure under a global safety factor, on the combinations of ASCE 7-16, 2.4."""

from dataclasses import replace

from ..model.dynamic import Dynamic
from ..model.footing import LoadKind
from ..model.project import Design
from .rules import Basis, Factor, Factors, LimitState, Recipe, purposes

EDITION = "ASCE 7-16, 2.4"
FACTORS = {
    "asd_together": Factor(0.75, "On variable loads that act together", 0.5, 1.0),
    "asd_wind": Factor(0.6, "On wind, which is at strength level", 0.4, 2.0),
    "asd_earthquake": Factor(0.7, "On an earthquake, which is at strength level", 0.4, 2.0),
    "asd_least_dead": Factor(0.6, "On dead load that steadies the footing", 0.1, 1.0),
}


def service_state(design: Design, plain: bool = False) -> LimitState:
    """Under a plain load the kern is stricter than overturning, which then needs no check."""
    criteria = design.criteria
    checks = purposes("bearing", "settlement", "kern", "sliding", "uplift", "inertia")
    return LimitState(
        "Service",
        checks if plain else checks | {"overturning"},
        sliding=(criteria.sliding_factor,) * 2,
        stability=criteria.stability_factor,
    )


def seismic_state(design: Design) -> LimitState:
    """An earthquake takes the seismic safety factors, and may lift part of the base."""
    dynamic = design.dynamic or Dynamic()
    return LimitState(
        "Seismic",
        purposes("bearing", "sliding", "overturning", "uplift"),
        bearing=(dynamic.safety_factor,) * 2,
        sliding=(dynamic.sliding_factor,) * 2,
        stability=dynamic.sliding_factor,
    )


def lightened(state: LimitState, dead_factor: float) -> LimitState:
    """The cut in dead load is itself the margin against uplift and overturning."""
    return replace(state, stability=max(dead_factor * state.stability, 1))


def basis(design: Design, plain: bool = False) -> Basis:
    factors, service = Factors(FACTORS, design.criteria.factors), service_state(design, plain)
    together, least = factors["asd_together"], factors["asd_least_dead"]
    gravity: dict[LoadKind, float] = {"live": together, "snow": together}
    recipes = [
        Recipe(service, (1,), {"live": 1}, ("live",)),
        Recipe(service, (1,)),
        Recipe(service, (1,), {"snow": 1}, ("snow",)),
        Recipe(service, (1,), gravity, fewest=2),
    ]
    windy = replace(service, checks=service.checks - {"inertia"})
    lateral: dict[LoadKind, LimitState] = {"wind": windy, "earthquake": seismic_state(design)}
    for kind, state in lateral.items():
        factor = factors[f"asd_{kind}"]
        light = lightened(replace(state, checks=state.checks - {"settlement"}), least)
        recipes += [
            Recipe(state, (1,), {kind: factor}, (kind,)),
            Recipe(state, (1,), gravity | {kind: together * factor}, (kind,), fewest=2),
            Recipe(light, (least,), {kind: factor}, (kind,)),
        ]
    return Basis(EDITION, tuple(recipes), factors.used)
