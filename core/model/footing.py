"""The footing and the service loads that its column brings."""

import math
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from .base import Quantity, Table
from .errors import InputError

Shape = Literal["square", "rectangle", "strip", "circle"]
CONCRETE_UNIT_WEIGHT = 23.5  # kN/m3


class Footing(Table):
    """Plan size and depth. A circle's width is its diameter."""

    shape: Shape = "square"
    width: Annotated[
        float,
        Field(ge=0.01, le=500),
        Quantity("length", "Width B", "The footing's side, or a circle's diameter."),
    ]
    length: Annotated[
        float | None, Field(ge=0.01, le=5000), Quantity("length", "Length L", "The other side.")
    ] = None
    depth: Annotated[
        float,
        Field(ge=0, le=500),
        Quantity("length", "Depth Df", "From the ground surface to the footing's base."),
    ]
    thickness: Annotated[
        float | None,
        Field(gt=0, le=20),
        Quantity(
            "thickness", "Thickness h", "Of the concrete. Blank: found by the concrete design."
        ),
    ] = None
    unit_weight: Annotated[
        float,
        Field(ge=5, le=60),
        Quantity("unit_weight", "Concrete weight", "Of the footing, where it has a thickness."),
    ] = CONCRETE_UNIT_WEIGHT

    @property
    def plan_length(self) -> float:
        """Length in m for any shape; infinite for a strip."""
        return math.inf if self.shape == "strip" else self.length or self.width

    def resized(self, width: float) -> Self:
        """The same shape and length ratio at another width."""
        if self.shape != "rectangle":
            return self.changed(width=width, length=None)
        return self.changed(width=width, length=width * self.plan_length / self.width)

    @model_validator(mode="after")
    def _length_fits_shape(self) -> Self:
        if self.shape == "rectangle" and self.length is None:
            raise InputError("length", "is missing; a rectangle needs it")
        if self.shape == "rectangle" or self.length is None:
            return self
        if self.shape == "strip" or not math.isclose(self.length, self.width):
            raise InputError("length", f'a {self.shape} takes no length; use shape = "rectangle"')
        return self


LoadKind = Literal["dead", "live", "wind", "snow", "earthquake"]
GRAVITY_KINDS: tuple[LoadKind, ...] = ("dead", "live", "snow")
SIDEWAYS = ("moment_b", "moment_l", "shear_b", "shear_l")
MOST_CASES = 20

_LIMIT = Field(ge=-1e9, le=1e9)
_MomentB = Annotated[
    float, _LIMIT, Quantity("moment", "Moment along B", "Moves the resultant along the width.")
]
_MomentL = Annotated[
    float, _LIMIT, Quantity("moment", "Moment along L", "Moves the resultant along the length.")
]
_ShearB = Annotated[
    float, _LIMIT, Quantity("force", "Shear along B", "Horizontal load along the width.")
]
_ShearL = Annotated[
    float, _LIMIT, Quantity("force", "Shear along L", "Horizontal load along the length.")
]


class Actions(NamedTuple):
    """What reaches the base, in kN and kN m. A downward load is positive."""

    vertical: float
    moment_b: float = 0.0
    moment_l: float = 0.0
    shear_b: float = 0.0
    shear_l: float = 0.0


class NamedCase(Table):
    """One unfactored load on the column. Wind and earthquake are tried in both senses."""

    name: str = ""
    kind: LoadKind
    vertical: Annotated[
        float, _LIMIT, Quantity("force", "Vertical", "Downward; a negative one lifts.")
    ] = 0.0
    moment_b: _MomentB = 0.0
    moment_l: _MomentL = 0.0
    shear_b: _ShearB = 0.0
    shear_l: _ShearL = 0.0


class Load(Table):
    """Unfactored loads, without the footing's own weight; per metre for a strip.

    Its own moments and shears belong to no case, and so act in every combination.
    """

    vertical: Annotated[
        float | None,
        Field(gt=0, le=1e9),
        Quantity("force", "Vertical load V", "Service load from the column, downward."),
    ] = None
    dead: Annotated[
        float | None, Field(ge=0, le=1e9), Quantity("force", "Dead load", "Unfactored.")
    ] = None
    live: Annotated[
        float | None, Field(ge=0, le=1e9), Quantity("force", "Live load", "Unfactored.")
    ] = None
    moment_b: _MomentB = 0.0
    moment_l: _MomentL = 0.0
    shear_b: _ShearB = 0.0
    shear_l: _ShearL = 0.0
    height: Annotated[
        float,
        Field(ge=0, le=500),
        Quantity("length", "Height of shears", "Above the base. Each adds itself times this."),
    ] = 0.0
    cases: tuple[NamedCase, ...] = Field(default=(), max_length=MOST_CASES)

    @property
    def service(self) -> float:
        """The vertical service load in kN: dead, live and snow together."""
        named = sum(case.vertical for case in self.cases if case.kind in GRAVITY_KINDS)
        return self.vertical or (self.dead or 0.0) + (self.live or 0.0) + named

    @property
    def gravity(self) -> Actions:
        """The service load with its moments and shears, for what takes one load alone."""
        parts: list[NamedCase | Load] = [self]
        parts += [case for case in self.cases if case.kind in GRAVITY_KINDS]
        sideways = zip(*(self.at_base(part)[1:] for part in parts), strict=True)
        return Actions(max(self.service, 0.0), *map(sum, sideways))

    def at_base(self, part: "NamedCase | Load") -> Actions:
        """A case, or the load's own moments and shears, with the moment of the shears' height."""
        return Actions(
            part.vertical if isinstance(part, NamedCase) else 0.0,
            part.moment_b + part.shear_b * self.height,
            part.moment_l + part.shear_l * self.height,
            part.shear_b,
            part.shear_l,
        )

    def has(self, *keys: str) -> bool:
        """Whether it, or any of its cases, has one of these moments or shears."""
        return any(getattr(part, key) for part in (self, *self.cases) for key in keys)

    def scaled(self, vertical: float, sideways: float) -> Self:
        """With every vertical load times one factor, and every moment and shear times another."""
        factors = dict.fromkeys(("vertical", "dead", "live"), vertical)
        factors |= dict.fromkeys(SIDEWAYS, sideways)

        def values(part: Table) -> dict[str, float]:
            return {k: float(f"{v * factors[k]:.10g}") for k, v in part if k in factors and v}

        cases = [case.changed(**values(case)) for case in self.cases]
        return self.changed(cases=cases, **values(self))

    @model_validator(mode="after")
    def _one_way_of_giving_it(self) -> Self:
        if self.vertical is not None and (self.dead is not None or self.live is not None):
            raise InputError("vertical", "give vertical, or dead and live, not both")
        if self.vertical is not None and self.cases:
            raise InputError(
                "vertical", "cannot be combined with cases, as it has no kind; give dead and live"
            )
        if not (self.vertical or self.dead or self.service > 0) and not any(
            case.kind == "dead" for case in self.cases
        ):
            raise InputError(
                "vertical",
                "is missing; give vertical, or dead and live, above zero, or a dead case",
            )
        return self
