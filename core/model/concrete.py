"""Materials and column size for the concrete design."""

from typing import Annotated, Literal

from pydantic import Field

from .base import Quantity, Table

INCH = 25.4  # mm
# ASTM A615's bars by number, with their diameters in mm.
_EIGHTHS = {number: number / 8 for number in range(3, 9)}
NUMBERED_BARS = {
    number: round(INCH * inches, 6)
    for number, inches in (_EIGHTHS | {9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}).items()
}


def bar_name(diameter: float) -> str:
    """ "#5" for a numbered bar, and otherwise its diameter, such as "Ø16 mm"."""
    number = next((n for n, size in NUMBERED_BARS.items() if abs(size - diameter) < 0.02), None)
    return f"#{number}" if number else f"Ø{diameter:.3g} mm"


class Concrete(Table):
    """Strengths are MPa, the column is in m, and bars and cover are in mm."""

    code: Literal["aci318", "mabhas9", "ec2"] = "aci318"
    strength: Annotated[
        float, Field(ge=10, le=120), Quantity("strength", "Concrete f′c", "Cylinder strength.")
    ] = 25.0
    steel_yield: Annotated[
        float,
        Field(ge=200, le=700),
        Quantity("strength", "Steel fy", "Yield strength of the bars."),
    ] = 420.0
    column_b: Annotated[
        float,
        Field(ge=0.05, le=20),
        Quantity("thickness", "Column along B", "The column's side, or a wall's thickness."),
    ] = 0.4
    column_l: Annotated[
        float | None,
        Field(ge=0.05, le=20),
        Quantity("thickness", "Column along L", "The column's other side. Blank: a square column."),
    ] = None
    bar_diameter: Annotated[
        float, Field(ge=6, le=60), Quantity("small_length", "Bar diameter", "Of the bottom bars.")
    ] = 20.0
    cover: Annotated[
        float, Field(ge=15, le=300), Quantity("small_length", "Cover", "Clear cover to the bars.")
    ] = 75.0
    thickness_step: Annotated[
        float,
        Field(ge=5, le=250),
        Quantity(
            "small_length", "Thickness step", "A thickness that is found is a multiple of it."
        ),
    ] = 50.0
    # An edge column stands flush with one end of the width, and a corner column of the length too.
    position: Literal["inner", "edge", "corner"] = "inner"
    bars: Annotated[
        int | None,
        Field(ge=2, le=2000),
        Quantity("number", "Bars each way", "The least, to check a given design. Blank: found."),
    ] = None
