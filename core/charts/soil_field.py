"""A section through the continuum: its mesh on the left, and contours on the right."""

import math

import altair as alt
import numpy as np
import pandas as pd

from ..design.interaction.field import SoilField
from ..model.cases import Array, Numbers
from ..model.units import Units, figure
from .style import Chart, inline

QUANTITIES = {
    "displacement": ("Displacement", "small_length"),
    "vertical_stress": ("Vertical stress", "pressure"),
    "horizontal_stress": ("Horizontal stress", "pressure"),
    "shear_stress": ("Shear stress", "pressure"),
}
# A pale ground with dark lines, so that the drawing reads the same on light and dark pages.
_INK, _CONCRETE, _GROUND, _PIT = "#22262b", "#6f7780", "#f6f1e4", "#ffffff"
_BANDS = (_GROUND, "#f9e3ae", "#f6c86e", "#efa445", "#e07b28", "#c4531b", "#9a3313", "#651d0c")


def field_table(field: SoilField, units: Units) -> pd.DataFrame:
    titles = {"radius": ("From the axis", "length"), "depth": ("Depth", "length")} | QUANTITIES
    return pd.DataFrame(
        {
            units.title(*titles[name]): units.show(values, titles[name][1])
            for name, values in field.columns().items()
        }
    )


def _levels(values: Array) -> Array:
    """Round numbers in steps of 1, 2 and 5, down from all but the peak at the corners."""
    top = max(float(np.nanquantile(values, 0.99)), 1e-12)
    power = math.floor(math.log10(top))
    steps = np.outer(10.0 ** np.arange(power - 3, power + 1), (1, 2, 5)).ravel()
    return np.asarray(steps[steps <= top * (1 + 1e-9)][1 - len(_BANDS) :])


def field_chart(field: SoilField, quantity: str, units: Units, height: int = 370) -> Chart:
    """To scale."""
    title, kind = QUANTITIES[quantity]
    values, body = units.show(field.values[quantity], kind), field.body
    levels, scale = _levels(values), units.show(1.0, "length")
    labels = [f"under {figure(levels[0])}", *(f"over {figure(each)}" for each in levels)]
    far, deep = float(field.r[-1]), float(field.z[-1])
    above = 0.03 * deep
    x = alt.X(
        "x:Q",
        scale=alt.Scale(domain=[-far * scale, far * scale], nice=False),
        title=units.title("From the axis", "length"),
        axis=alt.Axis(grid=False, tickCount=10),
    )
    z = alt.Y(
        "z:Q",
        scale=alt.Scale(domain=[deep * scale, -above * scale], nice=False),
        title=units.title("Depth", "length"),
        axis=alt.Axis(grid=False, tickCount=6),
    )

    def spans(
        left: Numbers, right: Numbers, top: Numbers, base: Numbers, **more: Array
    ) -> alt.Chart:
        ends = scale * np.reshape(np.broadcast_arrays(left, right, top, base), (4, -1))
        table = pd.DataFrame(dict(zip(("x", "x2", "z", "z2"), ends, strict=True)) | more)
        chart: alt.Chart = alt.Chart(inline(table)).encode(x=x, y=z, x2="x2:Q", y2="z2:Q")
        return chart

    # Cells of one band that touch along a row are drawn as one.
    bands = np.where(np.isnan(values), -1, np.searchsorted(levels, values))
    row, start = np.nonzero(np.diff(bands, prepend=-2))
    end = np.where(np.append(start[1:], 0) == 0, bands.shape[1], np.append(start[1:], 0))
    row, start, end = (each[bands[row, start] >= 0] for each in (row, start, end))
    named = np.array(labels)[bands[row, start]]
    colours = alt.Scale(domain=labels[::-1], range=list(_BANDS[::-1]))
    heading = units.title(title, kind)
    contours = spans(field.r[start], field.r[end], field.z[row], field.z[row + 1], band=named)
    top = body.top if body.base > body.top else body.base - above
    layers = [
        spans(-far, far, 0, deep).mark_rect(color=_GROUND),
        contours.mark_rect(strokeWidth=0.6).encode(
            fill=alt.Fill("band:N", scale=colours, legend=alt.Legend(title=heading)),
            stroke=alt.Stroke("band:N", scale=colours, legend=None),
            tooltip=[alt.Tooltip("band:N", title=heading)],
        ),
        spans(-field.mesh_r, -field.mesh_r, 0, deep).mark_rule(color=_CONCRETE, strokeWidth=0.5),
        spans(-far, 0, field.mesh_z, field.mesh_z).mark_rule(color=_CONCRETE, strokeWidth=0.5),
        spans(-far, far, *[np.append(field.layers, 0.0)] * 2).mark_rule(color=_INK),
        spans(-body.radius, body.radius, 0, body.top).mark_rect(color=_PIT),
        spans(-body.radius, body.radius, top, body.base).mark_rect(color=_CONCRETE),
    ]
    size = min(height / (deep + above), 600 / (2 * far))
    return alt.layer(*layers).properties(
        width=round(2 * far * size),
        height=round((deep + above) * size),
        autosize=alt.AutoSizeParams(type="pad"),
    )
