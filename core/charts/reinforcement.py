"""Plan and section of a footing with its bars, drawn to scale."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.concrete.detailing import HOOK_DIAMETERS, Bars
from ..design.concrete.punching_scan import Scan
from ..design.concrete.reinforce import Reinforcement
from ..model.units import Units
from .style import BLUE, GREEN, GREY, ORANGE, RED, top_legend

Box = tuple[float, float, float, float]  # left, right, bottom, top, in m

_COLOURS = {"Bars along B": BLUE, "Bars along L": ORANGE, "Shear section": RED, "Ground": GREEN}
_MOST_DRAWN = 300  # bars each way; past this they merge into a solid fill anyway


def reinforcement_plan(result: Reinforcement, units: Units, size: int = 300) -> alt.LayerChart:
    """The bars from above, with the section that shear is checked on. `size` is in pixels."""
    slab, depth = result.slab, result.effective_depth
    (x, y), (column_x, column_y) = np.divide(slab.sides, 2), np.divide(slab.column, 2)
    cover = slab.concrete.cover / 1000
    end = y if slab.strip else y - cover
    lines = [
        *(
            _bar(result.along_b, units, (cover - x, x - cover, at, at))
            for at in _drawn(result.along_b)
        ),
        *(_bar(result.along_l, units, (at, at, -end, end)) for at in _drawn(result.along_l)),
    ]
    punching, (at_x, at_y) = result.strength.punching, np.negative(slab.offsets)
    if punching is not None and punching.closed:
        reach = float(punching.worst.distance) if isinstance(punching, Scan) else depth / 2
        left, right = max(at_x - column_x - reach, -x), at_x + column_x + reach
        low, high = max(at_y - column_y - reach, -y), at_y + column_y + reach
        sides = [(left, right, high, high), (right, right, low, high)]
        sides += [(left, left, low, high)] * (not slab.flush[0])
        sides += [(left, right, low, low)] * (not slab.flush[1])
        where = f"Punching perimeter, {units.text(reach, 'thickness', 2)} from the column"
        cuts = [("Shear section", where, side) for side in sides]
    else:
        u, v = at_x + column_x + depth, at_y + column_y + depth
        sides = [(u, u, -y, y)] * bool(u < x) + [(-x, x, v, v)] * bool(v < y)
        cuts = [("Shear section", "One-way shear, at d", side) for side in sides]
    frame = _Frame(units, (-x, x, -y, y), size, ("Along B", "Along L"))
    return frame.drawing(
        "Plan of one metre" if slab.strip else "Plan",
        frame.boxes([(-x, x, -y, y)], 0.12),
        frame.lines(lines),
        frame.boxes([(at_x - column_x, at_x + column_x, at_y - column_y, at_y + column_y)], 0.6),
        frame.lines(cuts, dashed=True),
    )


def reinforcement_section(result: Reinforcement, units: Units, size: int = 300) -> alt.LayerChart:
    """The section along B, with heights above the base. The heavier bars lie lowest."""
    slab, thickness = result.slab, result.thickness
    x, column = slab.sides[0] / 2, slab.column[0] / 2
    cover, bar = slab.concrete.cover / 1000, slab.concrete.bar_diameter / 1000
    lengthwise, crosswise = slab.edge, slab.edge + bar
    if result.heavier is result.along_l:
        lengthwise, crosswise = crosswise, lengthwise
    ground = result.design.need_footing().depth
    top = thickness + max(0.4 * x, 0.3)
    runs = [(cover - x, x - cover, lengthwise, lengthwise)]
    if result.along_b.hooked:
        tip = min(lengthwise + HOOK_DIAMETERS * bar, thickness - cover)
        runs += [(end, end, lengthwise, tip) for end in (cover - x, x - cover)]
    lines = [_bar(result.along_b, units, run) for run in runs]
    centre = -slab.offsets[0]
    if ground <= top:
        inner = column if ground > thickness and not centre else x
        level = f"{units.text(ground, 'length')} above the base"
        lines += [("Ground", level, (s * inner, s * 1.1 * x, ground, ground)) for s in (-1, 1)]
    dots = [_bar(result.along_l, units, (at, at, crosswise, 0)) for at in _drawn(result.along_l)]
    if result.top:
        upper, lower = thickness - lengthwise, thickness - crosswise
        lines.append(_bar(result.top[0], units, (cover - x, x - cover, upper, upper)))
        dots += [_bar(result.top[1], units, (at, at, lower, 0)) for at in _drawn(result.top[1])]
    frame = _Frame(units, (-x, x, 0, top), size, ("Along B", "Height"))
    sizes = (units.text(value, "thickness") for value in (thickness, result.effective_depth))
    return frame.drawing(
        "Section: h = {}, d = {}".format(*sizes),
        frame.boxes([(-x, x, 0, thickness)], 0.12),
        frame.boxes([(centre - column, centre + column, thickness, top)], 0.6),
        frame.lines(lines),
        frame.dots(dots),
    )


Line = tuple[str, str, Box]  # its entry in the legend, its tooltip and its ends


def _bar(bars: Bars, units: Units, ends: Box) -> Line:
    return f"Bars along {bars.along}", bars.text(units), ends


def _drawn(bars: Bars) -> list[float]:
    return [float(at) for at in bars.positions[:: 1 + bars.count // _MOST_DRAWN]]


class _Frame:
    """Axes with one scale both ways, and the marks that are drawn on them."""

    def __init__(self, units: Units, extent: Box, size: int, titles: tuple[str, str]) -> None:
        left, right, bottom, top = extent
        longest = max(right - left, top - bottom)
        # A slender drawing gets a wider margin, to leave room for its axis.
        pad_x, pad_y = (
            max(0.05 * longest, (0.35 * longest - side) / 2)
            for side in (right - left, top - bottom)
        )
        domains = [left - pad_x, right + pad_x], [bottom - pad_y, top + pad_y]
        self.pixels = [round(size * (high - low) / (1.1 * longest)) for low, high in domains]
        self.units, self.legend = units, dict[str, str]()
        self.axes: list[dict[str, Any]] = [
            {
                "title": units.title(title, "length"),
                "scale": alt.Scale(domain=[units.show(v, "length") for v in domain], nice=False),
                "axis": alt.Axis(grid=False, tickCount=5),
            }
            for title, domain in zip(titles, domains, strict=True)
        ]

    def _chart(self, boxes: list[Box], **columns: list[str]) -> alt.Chart:
        ends = self.units.show(np.reshape(boxes, (-1, 4)), "length")
        table = pd.DataFrame(ends, columns=["x", "x2", "y", "y2"]).assign(**columns)
        return alt.Chart(table).encode(alt.X("x:Q", **self.axes[0]), alt.Y("y:Q", **self.axes[1]))

    def _named(self, lines: list[Line]) -> alt.Chart:
        names, notes = [line[0] for line in lines], [line[1] for line in lines]
        self.legend |= {name: _COLOURS[name] for name in names}
        chart = self._chart([line[2] for line in lines], Part=names, Detail=notes)
        return chart.encode(tooltip=["Part:N", "Detail:N"])

    def boxes(self, boxes: list[Box], opacity: float) -> alt.Chart:
        chart: alt.Chart = self._chart(boxes).mark_rect(fill=GREY, fillOpacity=opacity, stroke=GREY)
        return chart.encode(x2="x2:Q", y2="y2:Q")

    def lines(self, lines: list[Line], dashed: bool = False) -> alt.Chart:
        chart: alt.Chart = self._named(lines).mark_rule(
            strokeWidth=1.6, strokeDash=[5, 3] if dashed else []
        )
        return chart.encode(x2="x2:Q", y2="y2:Q")

    def dots(self, lines: list[Line]) -> alt.Chart:
        chart: alt.Chart = self._named(lines).mark_circle(size=18, opacity=1)
        return chart

    def drawing(self, title: str, *layers: alt.Chart) -> alt.LayerChart:
        """The layers on these axes, with one legend for those that are named."""
        colour = alt.Color(
            "Part:N",
            scale=alt.Scale(domain=list(self.legend), range=list(self.legend.values())),
            legend=top_legend(symbolType="stroke", symbolStrokeWidth=3, columns=2, offset=4),
        )
        coloured = [layer.encode(colour) if "Part" in layer.data else layer for layer in layers]
        width, height = self.pixels
        # Left to fit, the axes would take their room from the plot and spoil its scale.
        return alt.LayerChart(
            layer=coloured,
            title=alt.Title(title, fontSize=13, offset=2),
            width=width,
            height=height,
            autosize="pad",
        )
