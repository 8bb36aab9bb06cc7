"""The footing and the service loads that its column brings."""

import math
from typing import Annotated, Literal, Self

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


_LIMIT = Field(ge=-1e9, le=1e9)


class Load(Table):
    """Service loads at the footing's base, without its own weight; per metre for a strip."""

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
    moment_b: Annotated[
        float, _LIMIT, Quantity("moment", "Moment along B", "Moves the resultant along the width.")
    ] = 0.0
    moment_l: Annotated[
        float, _LIMIT, Quantity("moment", "Moment along L", "Moves the resultant along the length.")
    ] = 0.0
    shear_b: Annotated[
        float, _LIMIT, Quantity("force", "Shear along B", "Horizontal load along the width.")
    ] = 0.0
    shear_l: Annotated[
        float, _LIMIT, Quantity("force", "Shear along L", "Horizontal load along the length.")
    ] = 0.0

    @property
    def service(self) -> float:
        """The vertical service load, kN."""
        return self.vertical or (self.dead or 0.0) + (self.live or 0.0)

    @model_validator(mode="after")
    def _one_way_of_giving_it(self) -> Self:
        if self.vertical is not None and (self.dead is not None or self.live is not None):
            raise InputError("vertical", "give vertical, or dead and live, not both")
        if self.service <= 0:
            raise InputError("vertical", "is missing; give vertical, or dead and live, above zero")
        return self
