"""A pile, or a rectangular group of equal piles under a rigid cap."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from .base import Quantity, Table
from .errors import InputError

USUAL_SPACING = 3.0  # diameters
LEAST_SPACING = 2.5  # diameters
LONGEST = 150.0  # m
MOST_IN_LINE = 30

_COUNT = Field(ge=1, le=MOST_IN_LINE)


class Piles(Table):
    """The `piles` table of the project file. A square pile's `diameter` is its side."""

    shape: Literal["circle", "square"] = "circle"
    installation: Literal["bored", "driven"] | None = None
    diameter: Annotated[
        float,
        Field(ge=0.1, le=5),
        Quantity("length", "Diameter D", "Of a round pile, or the side of a square one."),
    ]
    length: Annotated[
        float, Field(ge=1, le=LONGEST), Quantity("length", "Length L", "From the head to the tip.")
    ]
    head_depth: Annotated[
        float,
        Field(ge=0, le=50),
        Quantity("length", "Head depth", "From the ground surface to the cap's underside."),
    ] = 0.0
    head: Literal["fixed", "free"] | None = None  # None: fixed wherever the cap can hold it
    deflection_limit: Annotated[
        float,
        Field(ge=0.1, le=2000),
        Quantity("small_length", "Deflection limit", "The heads' permitted sideways movement."),
    ] = 25.0
    settling_depth: Annotated[
        float | None,
        Field(ge=0, le=200),
        Quantity(
            "length",
            "Settling depth",
            "The depth to which the ground drags the piles down; 0 if it has stopped settling. "
            "Blank: the base of any fill or consolidating clay.",
        ),
    ] = None
    modulus: Annotated[
        float,
        Field(ge=1e5, le=1e10),
        Quantity("modulus", "Pile modulus Ep", "Young's modulus of the solid section."),
    ] = 25e6
    unit_weight: Annotated[
        float,
        Field(ge=1, le=100),
        Quantity("unit_weight", "Pile unit weight", "Of the solid section."),
    ] = 25.0
    tensile_strength: Annotated[
        float | None,
        Field(gt=0, le=1000),
        Quantity("strength", "Tensile strength", "Ultimate, over the whole section."),
    ] = None
    rows: Annotated[int, _COUNT, Quantity("number", "Rows", "Piles along the cap's length.")] = 1
    columns: Annotated[
        int, _COUNT, Quantity("number", "Columns", "Piles along the cap's width, as it is shaken.")
    ] = 1
    spacing: Annotated[
        float | None,
        Field(gt=0, le=50),
        Quantity("length", "Spacing s", "Centre to centre, both ways. Blank: 3 diameters."),
    ] = None
    cap_thickness: Annotated[
        float | None,
        Field(gt=0, le=20),
        Quantity("length", "Cap thickness", "Blank: 1.5 to 3 diameters, by the group's span."),
    ] = None
    cap_overhang: Annotated[
        float,
        Field(ge=0, le=10),
        Quantity("length", "Cap overhang", "Beyond the outer faces of the piles."),
    ] = 0.0
    clay_method: Literal["tomlinson", "api"] = "tomlinson"
    interface_friction: Annotated[
        float | None,
        Field(gt=0, le=100),
        Quantity("number", "Friction tan δ", "Of the soil on the pile. Blank: tan(0.8 φ′)."),
    ] = None
    earth_pressure: Annotated[
        float | None,
        Field(gt=0, le=5),
        Quantity(
            "number", "Earth pressure K", "On the shaft. Blank: 1 − sin φ′, times 1.4 if driven."
        ),
    ] = None
    tip_nc: Annotated[
        float | None,
        Field(ge=0, le=1000),
        Quantity("number", "Tip factor Nc*", "Overrides the default of 9."),
    ] = None
    tip_nq: Annotated[
        float | None,
        Field(ge=0, le=2000),
        Quantity("number", "Tip factor Nq*", "Overrides 0 in clay and Meyerhof's value in sand."),
    ] = None
    adhesion: Annotated[
        float | None,
        Field(ge=0, le=1.5),
        Quantity("number", "Adhesion α", "Shaft friction over cu. Overrides the clay method."),
    ] = None
    pier_height: Annotated[
        float | None,
        Field(gt=0, le=200),
        Quantity("length", "Pier height", "Of the carried mass above the pile heads, in shaking."),
    ] = None
    pier_period: Annotated[
        float | None,
        Field(ge=0.02, le=10),
        Quantity("time", "Pier period", "The pier's natural period of sway on a fixed base."),
    ] = None

    @property
    def count(self) -> int:
        return self.rows * self.columns

    @property
    def centres(self) -> float:
        """The spacing that is used, m."""
        return self.spacing or USUAL_SPACING * self.diameter

    @field_validator("shape", mode="before")
    @classmethod
    def _round_is_a_circle(cls, value: Any) -> Any:
        return "circle" if value == "round" else value

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.count > 1 and self.centres < self.diameter:
            raise InputError(
                "spacing",
                f"is {self.centres:g} m between centres, so piles of {self.diameter:g} m overlap",
            )
        if (self.pier_height is None) != (self.pier_period is None):
            missing = "pier_height" if self.pier_height is None else "pier_period"
            raise InputError(missing, "is missing; a pier needs both its height and its period")
        return self
