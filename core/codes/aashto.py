"""The AASHTO LRFD Bridge Design Specifications, 7th edition (2014), sections 3 and 10.

Later editions take wind at 1.0, with other wind speeds. Snow is combined as live load is.
"""

from dataclasses import replace

from ..model.footing import LoadKind
from ..model.project import Design
from .rules import Basis, Factor, Factors, LimitState, Recipe, purposes

EDITION = "AASHTO LRFD, 7th edition (2014)"
FACTORS = {
    "lrfd_dead": Factor(1.25, "Dead load, adverse", 0.5),
    "lrfd_dead_favourable": Factor(0.9, "Dead load, favourable", 0.5),
    "lrfd_backfill": Factor(1.35, "Backfill, adverse"),
    "lrfd_backfill_favourable": Factor(1.0, "Backfill, favourable"),
    "lrfd_live": Factor(1.75, "Strength I: live load", 0.5),
    "lrfd_wind": Factor(1.4, "Strength III: wind"),
    "lrfd_live_in_wind": Factor(1.35, "Strength V: live load"),
    "lrfd_wind_with_live": Factor(0.4, "Strength V: wind"),
    "lrfd_service_wind": Factor(0.3, "Service I: wind"),
    "lrfd_extreme_live": Factor(0.5, "Extreme I: live load"),
    "lrfd_bearing_sand": Factor(0.45, "φb on sand, with φ′ from SPT", 0.05, 1),
    "lrfd_bearing_clay": Factor(0.5, "φb on clay", 0.05, 1),
    "lrfd_sliding_sand": Factor(0.8, "φτ, cast on sand", 0.05, 1),
    "lrfd_sliding_clay": Factor(0.85, "φτ on clay", 0.05, 1),
}


def basis(design: Design) -> Basis:
    factors = Factors(FACTORS, design.criteria.factors)
    dead, backfill = (
        (factors[f"lrfd_{key}"], factors[f"lrfd_{key}_favourable"]) for key in ("dead", "backfill")
    )
    live = factors["lrfd_live"]
    strength = LimitState(
        "Strength I",
        purposes("bearing", "eccentricity", "sliding", "uplift"),
        bearing=(1 / factors["lrfd_bearing_sand"], 1 / factors["lrfd_bearing_clay"]),
        sliding=(1 / factors["lrfd_sliding_sand"], 1 / factors["lrfd_sliding_clay"]),
        partial=True,
    )
    extreme = replace(strength, name="Extreme I", bearing=(1.0, 1.0), sliding=(1.0, 1.0))
    service = LimitState("Service I", purposes("settlement", "inertia"), partial=True)

    def traffic(factor: float) -> dict[LoadKind, float]:
        return {"live": factor, "snow": factor}

    with_wind = traffic(factors["lrfd_live_in_wind"])
    with_wind["wind"] = factors["lrfd_wind_with_live"]
    factored = Recipe(strength, dead, traffic(live), backfill=backfill, shared=live)
    windy = replace(factored, leading=("wind",))
    recipes = (
        factored,
        replace(
            windy,
            state=replace(strength, name="Strength III"),
            variable={"wind": factors["lrfd_wind"]},
        ),
        replace(windy, state=replace(strength, name="Strength V"), variable=with_wind, fewest=2),
        Recipe(service, (1.0,), traffic(1.0)),
        Recipe(
            replace(service, checks=purposes("settlement")),
            (1.0,),
            traffic(1.0) | {"wind": factors["lrfd_service_wind"]},
            ("wind",),
        ),
        Recipe(
            extreme,
            dead,
            {"earthquake": 1.0, "live": factors["lrfd_extreme_live"]},
            ("earthquake",),
            backfill=backfill,
        ),
    )
    return Basis(EDITION, recipes, factors.used)
