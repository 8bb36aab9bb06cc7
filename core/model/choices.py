"""The designer's choices: criteria, methods, sizing rules and unit rates."""

from typing import Annotated, Literal, Self

from pydantic import Field

from .base import Quantity, Table

BearingSet = Literal["vesic", "terzaghi", "meyerhof", "hansen", "ec7", "aashto"]
DesignCode = Literal["allowable", "ec7_da1", "ec7_da2", "ec7_da2_star", "ec7_da3", "aashto_lrfd"]
SettlementMethod = Literal["elastic", "consolidation", "hough", "schmertmann", "burland_burbidge"]
Layering = Literal["auto", "limit_analysis", "spread", "bearing_layer"]
TwoClayMethod = Literal["ahmadi_mofarraj", "lower_bound", "meyerhof_hanna", "load_spread"]

# The set of bearing factors that each code's partial factors go with.
CODE_SETS: dict[str, BearingSet] = {
    **dict.fromkeys(("ec7_da1", "ec7_da2", "ec7_da2_star", "ec7_da3"), "ec7"),
    "aashto_lrfd": "aashto",
}

# How each choice of the project file is spelled for people.
NAMES = {
    "vesic": "Vesić",
    "ec7": "Eurocode 7",
    "ahmadi_mofarraj": "Ahmadi and Mofarraj",
    "lower_bound": "Limit-analysis lower bound",
    "meyerhof_hanna": "Meyerhof and Hanna",
    "burland_burbidge": "Burland and Burbidge",
    "aci318": "ACI 318-19",
    "mabhas9": "Mabhas 9 (2013, superseded)",
    "ec2": "Eurocode 2",
    "aashto": "AASHTO",
    "allowable": "Allowable pressure",
    "ec7_da1": "Eurocode 7, DA1",
    "ec7_da2": "Eurocode 7, DA2",
    "ec7_da2_star": "Eurocode 7, DA2*",
    "ec7_da3": "Eurocode 7, DA3",
    "aashto_lrfd": "AASHTO LRFD",
    "paolucci_pecker": "Paolucci and Pecker",
    "richards": "Richards, Elms and Budhu",
    "auto": "Layered rule",
    "limit_analysis": "Limit analysis",
    "spread": "2:1 spread, as by hand",
    "bearing_layer": "Bearing layer only",
}


def spelled(choice: str) -> str:
    """A choice such as "ec7" or "load_spread" as people write it."""
    return NAMES.get(choice, choice.replace("_", " ").capitalize())


class Criteria(Table):
    """What the footing must achieve."""

    safety_factor: Annotated[
        float,
        Field(ge=1, le=20),
        Quantity("number", "Safety factor FS", "Against shear failure of the ground."),
    ] = 3.0
    settlement_limit: Annotated[
        float,
        Field(ge=0.1, le=2000),
        Quantity("small_length", "Settlement limit", "The total settlement that is permitted."),
    ] = 25.0
    sliding_factor: Annotated[
        float,
        Field(ge=1, le=20),
        Quantity("number", "Sliding factor", "The least safety against sliding on the base."),
    ] = 1.5
    distortion_limit: Annotated[
        float,
        Field(gt=0, le=0.1),
        Quantity("number", "Distortion limit", "Angular distortion between neighbouring footings."),
    ] = 1 / 500
    basis: Literal["net", "gross"] = "net"
    code: DesignCode = "allowable"
    stability_factor: Annotated[
        float,
        Field(ge=1, le=20),
        Quantity("number", "Stability factor", "The least safety against uplift and overturning."),
    ] = 1.5
    sealed_base: bool = False
    # Partial factors that replace a code's own, as a national annex does.
    factors: dict[str, Annotated[float, Field(ge=0, le=10)]] = Field(default_factory=dict)


class Methods(Table):
    """`settlement` left out is chosen from each layer's parameters; empty leaves it out."""

    bearing: BearingSet = "vesic"
    depth_factors: bool = True
    inclination_factors: bool = True
    water: Literal["unit_weight", "reduction_factors"] = "unit_weight"
    layering: Layering = "auto"
    two_clays: TwoClayMethod = "ahmadi_mofarraj"
    punching_coefficient: Annotated[
        float | None,
        Field(gt=0, le=40),
        Quantity("number", "Punching Ks", "Meyerhof and Hanna's, for sand directly over clay."),
    ] = None
    settlement: tuple[SettlementMethod, ...] | None = None
    stress: Literal["boussinesq", "2:1"] = "boussinesq"
    sublayers: Literal["converged", "midpoint", "simpson"] = "converged"
    elastic_point: Literal["rigid", "centre", "average"] = "rigid"
    creep_years: Annotated[
        float,
        Field(ge=0.1, le=500),
        Quantity("number", "Creep time (years)", "Sand's settlement is taken at this age."),
    ] = 50.0
    steadying_weight: bool = False
    construction_years: Annotated[
        float,
        Field(ge=0, le=100),
        Quantity("number", "Construction (years)", "The load rises evenly over this time."),
    ] = 0.0

    @property
    def water_rule(self) -> str:
        """AASHTO's set has water factors of its own."""
        return "aashto" if self.bearing == "aashto" else self.water

    def by_formula(self) -> Self:
        """These methods with the layered rule in place of limit analysis, which takes seconds."""
        return self.changed(layering="auto") if self.layering == "limit_analysis" else self


class Sizing(Table):
    """The rules of the search for the least footing."""

    step: Annotated[
        float,
        Field(ge=0.005, le=2),
        Quantity("thickness", "Size step", "Sizes are whole multiples of this."),
    ] = 0.05
    min_width: Annotated[
        float,
        Field(ge=0.01, le=100),
        Quantity("length", "Least width", "The narrowest footing worth building."),
    ] = 0.3
    max_width: Annotated[
        float | None,
        Field(ge=0.1, le=100),
        Quantity("length", "Limit on width", "Past it, a pad grows in length alone."),
    ] = None
    max_length: Annotated[
        float | None,
        Field(ge=0.1, le=100),
        Quantity("length", "Limit on length", "Past it, a pad grows in width alone."),
    ] = None
    max_depth: Annotated[
        float,
        Field(ge=0.1, le=30),
        Quantity("length", "Deepest base", "How far down the search for the least cost goes."),
    ] = 4.0


_RATE = Field(ge=0, le=1e15)


class Rates(Table):
    """Unit costs in any one currency. The defaults are placeholders for the user's own."""

    concrete: Annotated[float, _RATE, Quantity("number", "Concrete", "Per m³, placed.")] = 150.0
    steel: Annotated[float, _RATE, Quantity("number", "Steel", "Per kg, fixed.")] = 1.5
    excavation: Annotated[float, _RATE, Quantity("number", "Excavation", "Per m³.")] = 25.0
    boring: Annotated[float, _RATE, Quantity("number", "Pile boring", "Per m³ of pile.")] = 200.0
