"""Lines of pressure against width, as every such chart lays them out."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.allowable import Limits
from ..model.cases import Array
from ..model.units import Units
from .style import (
    round_top,
    tip,
)


def governing_runs(widths: Array, limits: Limits) -> list[tuple[str, Array, Array]]:
    """The allowable curve in pieces of one governing limit, which meet where the limits cross."""
    governs, allowed = limits.governs, limits.q_allow
    cuts = np.flatnonzero(governs[1:] != governs[:-1]) + 1
    runs = [[governs[i[0]], widths[i], allowed[i]] for i in np.split(np.arange(len(widths)), cuts)]
    for before, after, cut in zip(runs, runs[1:], cuts, strict=False):
        pair = slice(cut - 1, cut + 1)
        gap = (limits.q_safe - np.minimum(limits.q_settlement, 1e12))[pair]
        share = gap[0] / (gap[0] - gap[1])
        meeting = (
            ends[0] + share * (ends[1] - ends[0]) for ends in (widths[pair], limits.q_safe[pair])
        )
        for axis, value in enumerate(meeting, 1):
            before[axis], after[axis] = (
                np.append(before[axis], value),
                np.append(value, after[axis]),
            )
    return [(str(name), across, up) for name, across, up in runs]


def line_table(
    rows: Sequence[tuple[Mapping[str, str], Array, Array]], units: Units
) -> pd.DataFrame:
    """One row a point, from each line's tags, widths and pressures."""
    sizes = [len(widths) for _, widths, _ in rows]
    table = pd.DataFrame(
        {key: np.repeat([tags[key] for tags, _, _ in rows], sizes) for key in rows[0][0]}
        | {
            "line": np.repeat(np.arange(len(rows)), sizes),
            "width": units.show(np.concatenate([row[1] for row in rows]), "length"),
            "pressure": units.show(np.concatenate([row[2] for row in rows]), "pressure"),
        }
    )
    return table[table["pressure"] < np.inf]


def rounded_top(top: float, units: Units) -> float:
    return units.store(round_top(units.show(max(top, 1e-3), "pressure")), "pressure")


def width_axes(widths: Array, top: float, title: str, units: Units) -> dict[str, Any]:
    span = [units.show(float(end), "length") for end in (widths.min(), widths.max())]
    return {
        "x": alt.X(
            "width:Q",
            title=units.title("Width B", "length"),
            scale=alt.Scale(domain=span, nice=False),
        ),
        "y": alt.Y(
            "pressure:Q",
            title=units.title(title, "pressure"),
            scale=alt.Scale(domain=[0, units.show(top, "pressure")], nice=False),
        ),
    }


def line_tips(units: Units, *names: str) -> list[alt.Tooltip]:
    return [
        *(alt.Tooltip(f"{name}:N", title=name.capitalize()) for name in names),
        tip("width", "Width", "length", units),
        tip("pressure", "Pressure", "pressure", units),
    ]
