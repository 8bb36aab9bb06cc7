"""Eurocode 7 (EN 1997-1:2004), with the recommended factors of its annex A and of EN 1990."""

from collections.abc import Iterator
from dataclasses import replace

from ..model.footing import LoadKind
from ..model.project import Design
from .rules import Basis, Factor, Factors, LimitState, Recipe, purposes

EDITION = "EN 1997-1:2004"
_ACTIONS = {
    "a1": (1.35, 1.0, 1.5),
    "a2": (1.0, 1.0, 1.3),
    "equ": (1.1, 0.9, 1.5),
    "upl": (1.0, 0.9, 1.5),
}
_STRENGTHS = {"m1": (1.0, 1.0, 1.0), "m2": (1.25, 1.25, 1.4)}
_RESISTANCES = {"r1": (1.0, 1.0), "r2": (1.4, 1.1), "r3": (1.0, 1.0)}


def _named(sets: dict[str, tuple[float, ...]], *parts: tuple[str, str, float]) -> dict[str, Factor]:
    """Each part is a key, a label and its least value. Only a favourable factor may be under 1."""
    return {
        f"{name}_{key}": Factor(value, f"{name.upper()}: {label}", least, 1 if least < 1 else 10)
        for name, values in sets.items()
        for value, (key, label, least) in zip(values, parts, strict=True)
    }


FACTORS = {
    **_named(
        dict(_ACTIONS),
        ("permanent", "permanent, adverse", 1),
        ("favourable", "permanent, favourable", 0.5),
        ("variable", "variable", 1),
    ),
    **_named(
        dict(_STRENGTHS), ("friction", "tan φ′", 1), ("cohesion", "c′", 1), ("undrained", "cu", 1)
    ),
    **_named(dict(_RESISTANCES), ("bearing", "bearing", 1), ("sliding", "sliding", 1)),
    "psi0_live": Factor(0.7, "ψ0 of live load", most=1),
    "psi0_snow": Factor(0.5, "ψ0 of snow", most=1),
    "psi0_wind": Factor(0.6, "ψ0 of wind", most=1),
    "psi2_live": Factor(0.3, "ψ2 of live load, in an earthquake", most=1),
}
# Each approach's combinations, with their sets for actions, strengths and resistances.
_APPROACHES = {
    "ec7_da1": [("DA1-1", "a1", "m1", "r1"), ("DA1-2", "a2", "m2", "r1")],
    "ec7_da2": [("DA2", "a1", "m1", "r2")],
    "ec7_da2_star": [("DA2*", "a1", "m1", "r2")],
    "ec7_da3": [("DA3", "a1", "m2", "r3")],
}
_VARIABLE: tuple[LoadKind, ...] = ("live", "snow", "wind")


def basis(design: Design) -> Basis:
    factors, code = Factors(FACTORS, design.criteria.factors), design.criteria.code
    recipes: list[Recipe] = []
    for name, actions, strengths, resistances in _APPROACHES[code]:
        state = replace(
            _state(factors, name, strengths),
            bearing=(factors[f"{resistances}_bearing"],) * 2,
            sliding=(factors[f"{resistances}_sliding"],) * 2,
            unfactoring=factors[f"{actions}_variable"] if code == "ec7_da2_star" else None,
        )
        recipes += persistent(factors, state, actions)
    for name, check in (("equ", purposes("overturning")), ("upl", purposes("uplift"))):
        recipes += persistent(factors, LimitState(name.upper(), check, partial=True), name)
    still = LimitState("SLS", purposes("settlement", "inertia"), partial=True)
    recipes += _leading(factors, still, (1.0,), 1.0, ("live", "snow"))
    windy = _leading(factors, replace(still, checks=purposes("settlement")), (1.0,), 1.0, _VARIABLE)
    recipes += [replace(each, leading=(*each.leading, "wind")) for each in windy if each.leading]
    # EN 1998-5 recommends the strengths of set M2 in an earthquake.
    shaken = _state(factors, "Seismic", "m2")
    recipes.append(
        seismic(factors, replace(shaken, checks=shaken.checks | {"overturning", "uplift"}))
    )
    return Basis(EDITION, tuple(recipes), factors.used)


def persistent(factors: Factors, state: LimitState, actions: str) -> list[Recipe]:
    """Expression 6.10 of EN 1990, by one set of factors on actions."""
    dead = dict.fromkeys(factors[f"{actions}_{key}"] for key in ("permanent", "favourable"))
    return list(_leading(factors, state, tuple(dead), factors[f"{actions}_variable"], _VARIABLE))


def seismic(factors: Factors, state: LimitState) -> Recipe:
    """Expression 6.12 of EN 1990."""
    return Recipe(state, (1.0,), {"earthquake": 1.0, "live": factors["psi2_live"]}, ("earthquake",))


def _leading(
    factors: Factors,
    state: LimitState,
    dead: tuple[float, ...],
    variable: float,
    kinds: tuple[LoadKind, ...],
) -> Iterator[Recipe]:
    for first in kinds:
        loads = {first: variable} | {
            k: variable * factors[f"psi0_{k}"] for k in kinds if k != first
        }
        yield Recipe(state, dead, loads, (first,), shared=variable)
    yield Recipe(state, dead, shared=variable)


def _state(factors: Factors, name: str, strengths: str) -> LimitState:
    return LimitState(
        name,
        purposes("bearing", "sliding"),
        friction=factors[f"{strengths}_friction"],
        cohesion=factors[f"{strengths}_cohesion"],
        undrained=factors[f"{strengths}_undrained"],
        bearing=(1.0, 1.0),
        partial=True,
    )
