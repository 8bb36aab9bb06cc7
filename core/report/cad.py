"""A foundation plan as DXF, at full size, on the columns' own coordinates."""

import io
import re

import numpy as np

from ..design.joined.plans import Plan
from ..design.schedule.outlines import Drawing
from ..model.errors import InputError
from ..model.units import SI, Units

# Each layer's colour, by AutoCAD's index.
LAYERS = {"FOOTINGS": 5, "COLUMNS": 7, "MARKS": 3, "BOUNDARY": 1, "STRAPS": 8, "PILES": 6}
_DRAWING_UNITS = {"m": 6, "ft": 2}
_LETTERING = 0.25  # m, which is 2.5 mm at 1:100


def plan_dxf(drawing: Drawing | None, units: Units = SI) -> bytes:
    """One unit of the drawing is a metre, or a foot in US units."""
    import ezdxf.filemanagement

    if drawing is None:
        raise InputError("scheme", "has no layout to draw; choose another")
    if not drawing.surveyed:
        raise InputError("column loads", "have no X and Y, so there is no plan to draw")
    scale = units.show(1.0, "length")
    document = ezdxf.filemanagement.new("R2010", units=_DRAWING_UNITS[units.label("length")])
    for name, colour in LAYERS.items():
        document.layers.add(name, color=colour)
    space = document.modelspace()

    def outline(plan: Plan, layer: str, circle: bool = False) -> None:
        if circle:
            space.add_circle(
                (scale * plan.x, scale * plan.y), scale * plan.width / 2, {"layer": layer}
            )
        else:
            points = (scale * plan.corners).round(9).tolist()
            space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})

    def mark(text: str, x: float, y: float) -> None:
        place = {"layer": "MARKS", "insert": (scale * x, scale * y)}
        plain = re.sub(r"[\x00-\x1f]", " ", text).replace("%%", "%%%%%%")  # %% starts a code
        space.add_text(plain, height=scale * _LETTERING, dxfattribs=place)

    for each in drawing.outlines:
        plan = each.plan
        left, bottom = plan.corners.min(axis=0).tolist()
        if each.mark is not None:
            outline(plan, "FOOTINGS", each.circle)
            mark(each.mark, left, bottom - 1.5 * _LETTERING)
        if each.status != "Passes":
            mark(f"FAILS: {each.status.lower()}", left, bottom - 3 * _LETTERING)
        for x, y, size in each.piles:
            outline(Plan(plan.x + x, plan.y + y, size, size), "PILES", not drawing.square_piles)
    for strap in drawing.straps:
        outline(strap, "STRAPS")
    for name, row in zip(drawing.ids, drawing.columns.tolist(), strict=True):
        outline(column := Plan(*row), "COLUMNS")
        mark(name, column.x + column.width / 2 + 0.05, column.y + column.length / 2 + 0.05)
    if drawing.boundary is not None:
        outline(Plan(*drawing.boundary.mean(axis=0), *np.ptp(drawing.boundary, axis=0)), "BOUNDARY")
    centres = scale * drawing.columns[:, :2]
    middle = (centres.min(axis=0) + centres.max(axis=0)) / 2
    document.set_modelspace_vport(
        float(np.ptp(centres, axis=0).max() + 10 * scale), middle.tolist()
    )
    text = io.StringIO()
    document.write(text)
    return bytes(document.encode(text.getvalue()))
