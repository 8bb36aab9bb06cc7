"""Shear and moment along a joined footing or a strap."""

import altair as alt
import pandas as pd

from ..design.joined.diagrams import Diagram
from ..design.schedule.result import Joined
from ..model.units import Units
from .style import BLUE, GREY, ORANGE, Chart, inline, tip

_KINDS = {"Shear": "force", "Moment": "moment"}


def diagrams_of(joined: Joined) -> dict[str, Diagram]:
    """By their titles, with the one that matters most first."""
    found = {f"Strap to column {beam.inner}": beam.diagram for beam in joined.straps}
    axes = (1, 0) if joined.slab.line == 1 else (0, 1)
    return found | {f"Along {'BL'[axis]}": joined.slab.diagrams[axis] for axis in axes}


def diagram_table(drawn: Diagram, units: Units) -> pd.DataFrame:
    """The least and the greatest of any combination, from the low end."""
    table = {
        units.title("Distance", "length"): units.show(drawn.stations - drawn.stations[0], "length")
    }
    for (name, kind), values in zip(_KINDS.items(), (drawn.shear, drawn.moment), strict=True):
        for word, ends in (("Least", values.min(axis=0)), ("Greatest", values.max(axis=0))):
            table[units.title(f"{word} {name.lower()}", kind)] = units.show(ends.round(6), kind)
    return pd.DataFrame(table)


def diagram_chart(drawn: Diagram, name: str, units: Units, height: int = 200) -> Chart:
    """The envelope of "Shear" or "Moment". A moment is drawn on the face that it pulls."""
    kind, columns = _KINDS[name], [0, 1, 2] if name == "Shear" else [0, 3, 4]
    table = diagram_table(drawn, units).iloc[:, columns].set_axis(["x", "least", "most"], axis=1)
    title = units.title(name, kind)
    colour, scale = (BLUE if name == "Shear" else ORANGE), alt.Scale(reverse=name == "Moment")
    along = alt.X("x:Q", title=units.title("From the end", "length"), scale=alt.Scale(nice=False))
    tips = [tip("x", "At", "length", units), tip("least", "Least", kind, units)]
    base = alt.Chart().encode(along, tooltip=[*tips, tip("most", "Greatest", kind, units)])
    least, most = (alt.Y(f"{key}:Q", title=title, scale=scale) for key in ("least", "most"))
    layers = [
        alt.Chart().transform_sample(1).mark_rule(color=GREY).encode(y=alt.datum(0)),
        base.mark_area(color=colour, opacity=0.25).encode(least, alt.Y2("most:Q")),
        *(base.mark_line(color=colour, strokeWidth=1.5).encode(each) for each in (least, most)),
    ]
    return alt.LayerChart(data=inline(table), layer=layers, height=height)
