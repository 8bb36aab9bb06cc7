"""A limit analysis drawn: the bounds closing in, and the mesh beside the failure mechanism."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..bounds import bernstein
from ..bounds.bracket import flow_of
from ..bounds.soil import EDGE
from ..bounds.strip import Round, StripBounds
from ..bounds.upper import VELOCITY_DEGREE, VelocityField
from ..model.cases import Array, Numbers
from ..model.units import Units
from .style import Chart, series_colour, tip

# A pale ground with dark lines, so that the drawing reads the same on light and dark pages.
_INK, _CONCRETE, _GROUND = "#22262b", "#6f7780", "#f6f1e4"
_SHOWN_SHARE = 0.97  # of the dissipation, that the drawing takes in
_ARROW = "M0,-1.3L.45,-.4L.1,-.4L.1,1.3L-.1,1.3L-.1,-.4L-.45,-.4Z"


def rounds_table(rounds: Sequence[Round], units: Units) -> pd.DataFrame:
    """Each solve's bounds, in shown units."""
    table = pd.DataFrame([vars(each) for each in rounds])
    table[["lower", "upper"]] = units.show(table[["lower", "upper"]], "pressure")
    return table.rename(
        columns={
            "seconds": "Time (s)",
            "triangles": "Triangles",
            "lower": units.title("Lower bound", "pressure"),
            "upper": units.title("Upper bound", "pressure"),
            "gap": "Gap",
        }
    )


def closing_chart(rounds: Sequence[Round], units: Units, height: int = 240) -> Chart:
    """Both bounds against time."""
    rows = [
        vars(each) | {"bound": name, "pressure": units.show(value, "pressure")}
        for each in rounds
        for name, value in (("Upper bound", each.upper), ("Lower bound", each.lower))
    ]
    chart: Chart = (
        alt.Chart(pd.DataFrame(rows), height=height)
        .mark_line(point=True)
        .encode(
            x=alt.X("seconds:Q", title="Time (s)"),
            y=alt.Y(
                "pressure:Q",
                title=units.title("Gross q_ult", "pressure"),
                scale=alt.Scale(zero=False),
            ),
            color=series_colour("bound", ["Upper bound", "Lower bound"]),
            tooltip=[
                tip("pressure", "Gross q_ult", "pressure", units),
                alt.Tooltip("gap:Q", title="Gap", format=".2%"),
                alt.Tooltip("triangles:Q", title="Triangles"),
            ],
        )
    )
    return chart


def _shares(result: StripBounds) -> Array:
    """Of the power. Slip is drawn on its faster side, so that still ground stays blank."""
    field = result.bracket.mechanism
    flow, speed = flow_of(result.bracket.soil, field), np.abs(field.velocity).sum(axis=(1, 2))
    faster = speed[flow.near // 3] >= speed[flow.far // 3]
    return np.asarray(flow.by_triangle(flow.power, 1.0 * faster) / flow.power.sum())


def mechanism_table(result: StripBounds, units: Units) -> pd.DataFrame:
    """Each triangle's corners, its mean velocity over the footing's, and its share of the power."""
    field = result.bracket.mechanism
    corners = units.show(field.mesh.corners * result.width + [0, result.depth], "length")
    columns = {
        units.title(f"{name} {corner + 1}", "length"): corners[:, corner, axis]
        for corner in range(3)
        for axis, name in enumerate(("Distance", "Depth"))
    }
    outward, downward = field.velocity.mean(axis=1).T
    speeds = {"Outward speed": outward, "Downward speed": downward}
    return pd.DataFrame(columns | speeds | {"Share of dissipation": _shares(result)})


def _reach(values: Array, shares: Array) -> float:
    order = np.argsort(values)
    return float(values[order][np.searchsorted(np.cumsum(shares[order]), _SHOWN_SHARE)])


def _velocity_at(field: VelocityField, points: Array) -> Array:
    mesh = field.mesh
    weights = 1 / 3 + np.einsum("tkj,ptj->ptk", mesh.slopes, points[:, None] - mesh.centres)
    inside = weights.min(axis=2).argmax(axis=1)
    basis = bernstein.basis(VELOCITY_DEGREE, weights[np.arange(len(points)), inside])
    if field.rate is not None:  # about an axis, it is r times the velocity that is a polynomial
        basis *= bernstein.at_points(VELOCITY_DEGREE, mesh.corners[inside, :, 0]) / points[:, :1]
    return np.asarray(np.einsum("pn,pnj->pj", basis, field.velocity[inside]))


def _inline(**columns: Array) -> alt.Chart:
    """A chart of columns that may be longer than Altair lets a data frame be."""
    rows: list[Any] = pd.DataFrame(columns).to_dict("records")
    return alt.Chart(alt.InlineData(values=rows))


def mechanism_chart(
    result: StripBounds, units: Units, width: int = 760, height: int = 270
) -> Chart:
    """A section to scale: the mesh on the left, and on the right where the ground shears."""
    field, shares = result.bracket.mechanism, _shares(result)
    mesh, scale = field.mesh, units.show(result.width, "length")
    far, deep = (1.2 * _reach(mesh.centres[:, axis], shares) for axis in range(2))
    far = max(far, 1.0, deep / 0.92 * width / 2 / height)
    above, below = np.array([0.08, 0.92]) * far * 2 * height / width
    base = units.show(result.depth, "length")

    x = alt.X(
        "x:Q",
        scale=alt.Scale(domain=[-far * scale, far * scale], nice=False),
        title=units.title("From the centre line", "length"),
        axis=alt.Axis(grid=False, tickCount=10),
    )
    z = alt.Y(
        "z:Q",
        scale=alt.Scale(domain=[base + below * scale, base - above * scale], nice=False),
        title=units.title("Depth", "length"),
        axis=alt.Axis(grid=False, tickCount=6),
    )

    def spans(left: Numbers, right: Numbers, top: Numbers, bottom: Numbers) -> alt.Chart:
        """Lines or boxes, from positions in footing widths."""
        x1, x2, z1, z2 = scale * np.reshape(np.broadcast_arrays(left, right, top, bottom), (4, -1))
        return _inline(x=x1, x2=x2, z=base + z1, z2=base + z2).encode(x=x, y=z, x2="x2", y2="z2")

    seen = (mesh.corners.min(axis=1) < [far, below]).all(axis=1)
    sides = np.flatnonzero(np.repeat(seen, 3))
    sides = sides[np.unique(mesh.edges[sides], return_index=True)[1]]
    start, end = mesh.points[mesh.ends[sides].T]

    # Measured against the level that half the power lies above, since it is boundless at the edge.
    density = shares / mesh.areas / (mesh.centres[:, 0] if result.bracket.soil.circle else 1)
    order = np.argsort(density)
    density = density / density[order][np.searchsorted(np.cumsum(shares[order]), 0.5)]
    active = seen & (density > 0.01)
    corners = mesh.corners[active].reshape(-1, 2) * scale
    shearing = _inline(
        x=corners[:, 0],
        z=base + corners[:, 1],
        triangle=np.repeat(np.flatnonzero(active), 3),
        density=np.repeat(density[active], 3),
    )

    step = far / 15
    grid = np.mgrid[step / 2 : far : step, step / 2 : below - step / 4 : step].reshape(2, -1).T
    outward, downward = _velocity_at(field, grid).T
    speed = np.hypot(outward, downward)
    moving = speed > 0.02 * speed.max()
    arrows = _inline(
        x=grid[moving, 0] * scale,
        z=base + grid[moving, 1] * scale,
        angle=np.degrees(np.arctan2(outward, -downward))[moving] % 360,
        speed=speed[moving],
    )

    tops = result.bracket.soil.top
    tops = tops[tops < below]
    layers = [
        spans(-far, far, 0, below).mark_rect(color=_GROUND),
        shearing.mark_line(interpolate="linear-closed", strokeWidth=0, clip=True).encode(
            x=x,
            y=z,
            detail="triangle:N",
            order=alt.value(None),
            fill=alt.Fill(
                "density:Q",
                scale=alt.Scale(
                    type="log",
                    domain=[0.01, 0.3, 10],
                    range=[_GROUND, "#f0b64f", "#b33c00"],
                    clamp=True,
                ),
                legend=alt.Legend(
                    title=["Relative", "dissipation"], values=[0.01, 0.1, 1, 10], format="~g"
                ),
            ),
            tooltip=[alt.Tooltip("density:Q", title="Relative dissipation", format=".2~r")],
        ),
        spans(-start[:, 0], -end[:, 0], start[:, 1], end[:, 1]).mark_rule(
            color=_CONCRETE, strokeWidth=0.4, clip=True
        ),
        spans(-far, far, tops, tops).mark_rule(color=_INK),
        spans(-EDGE, EDGE, -0.8 * above, 0).mark_rect(color=_CONCRETE),
        arrows.mark_point(shape=_ARROW, filled=True, color=_INK, opacity=0.85).encode(
            x=x,
            y=z,
            angle=alt.Angle("angle:Q", scale=None),
            size=alt.Size("speed:Q", scale=alt.Scale(range=[25, 260]), legend=None),
            tooltip=[alt.Tooltip("speed:Q", title="Speed over the footing's", format=".2f")],
        ),
    ]
    return alt.layer(*layers).properties(
        width=width, height=height, autosize=alt.AutoSizeParams(type="pad")
    )
