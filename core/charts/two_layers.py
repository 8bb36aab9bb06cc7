"""The layered rule and the hand method against limit analysis: on two layers, and on any."""

import altair as alt
import numpy as np
import pandas as pd

from ..bounds.trial import GROUPS, METHODS, Trial
from ..model.cases import Array
from ..model.units import Units
from .style import BLUE, GREEN, GREY, ORANGE, PINK, RED, Chart, top_legend

_BAND = "Between the bounds"
_PRESSURES = {"lower": "Lower bound", "upper": "Upper bound"} | METHODS
_FULL_COLOUR = 0.4  # the error at which the map's colour is deepest


def shown_table(columns: dict[str, Array], lower_is_sand: bool, units: Units) -> pd.DataFrame:
    """The columns of `TwoLayers.compared`, in shown units and under headings for people."""
    label, kind = ("Lower sand φ′", "angle") if lower_is_sand else ("Lower clay cu", "pressure")
    table = {
        units.title("Top layer's thickness H", "length"): units.show(
            columns["thickness"], "length"
        ),
        units.title(label, kind): units.show(columns["lower_strength"], kind),
    }
    for key, name in _PRESSURES.items():
        table[units.title(name, "pressure")] = units.show(columns[key], "pressure")
    return pd.DataFrame(
        table | {f"{name} error": columns[f"error_{k}"] for k, name in METHODS.items()}
    )


def curves_chart(table: pd.DataFrame, along: int, at: float, units: Units) -> Chart:
    """Gross q_ult against column `along` of a `shown_table`, with the case's own value marked."""
    data = table.iloc[:, [along, 2, 3, 4, 5]].set_axis(
        ["x", "lower", "upper", *METHODS.values()], axis=1
    )
    x = alt.X("x:Q", title=table.columns[along], scale=alt.Scale(zero=False, nice=False))
    title = units.title("Gross q_ult", "pressure")
    colour = alt.Color(
        "series:N",
        scale=alt.Scale(domain=[_BAND, *METHODS.values()], range=[GREY, BLUE, ORANGE]),
        legend=top_legend(symbolType="stroke", symbolStrokeWidth=4, symbolOpacity=1),
    )
    lines = data.melt("x", list(METHODS.values()), "series", "pressure")
    tips = [
        alt.Tooltip("series:N", title="Method"),
        alt.Tooltip("pressure:Q", title=title, format=",.4~r"),
    ]
    layers = [
        alt.Chart(data.assign(series=_BAND))
        .mark_area(opacity=0.5, stroke=GREY, strokeWidth=3)
        .encode(x=x, y=alt.Y("lower:Q", title=title), y2="upper:Q", color=colour),
        alt.Chart(lines)
        .mark_line(strokeWidth=2)
        .encode(x=x, y=alt.Y("pressure:Q", title=title), color=colour, tooltip=tips),
    ]
    if data["x"].min() <= at <= data["x"].max():
        rule = alt.Chart(pd.DataFrame({"x": [at], "label": ["this case"]})).encode(x=x)
        text = rule.mark_text(align="left", dx=4, color=GREY).encode(text="label:N", y=alt.value(8))
        layers += [rule.mark_rule(color=GREY), text]
    return alt.layer(*layers).properties(height=325)


def error_map(table: pd.DataFrame, method: str) -> Chart:
    """One method's error over the two axes of a `shown_table`. Blank is outside the table."""
    thickness, strength = (table.iloc[:, n].map(lambda v: float(f"{v:.3g}")) for n in (0, 1))
    error = table[f"{METHODS[method]} error"]
    cells = pd.DataFrame({"y": thickness, "x": strength, "error": error}).dropna()
    cells["label"] = (
        (100 * cells["error"]).round().map(lambda v: f"{v:+.0f}".replace("-", "−") if v else "0")
    )
    base = alt.Chart(cells).encode(
        x=alt.X("x:O", title=table.columns[1], axis=alt.Axis(labelAngle=0)),
        y=alt.Y("y:O", title=table.columns[0], sort="descending"),
    )
    colour = alt.Color(
        "error:Q",
        scale=alt.Scale(
            domain=[-_FULL_COLOUR, 0, _FULL_COLOUR],
            range=[BLUE, "#f4f4f2", RED],
            clamp=True,
            interpolate="rgb",
        ),
        legend=alt.Legend(title=["Unsafe (+) or", "wasteful (−)"], format="+.0%"),
    )
    labels = base.mark_text(fontSize=11, color="#22262b").encode(text="label:N")
    return alt.layer(base.mark_rect().encode(color=colour), labels).properties(height=380)


def trial_table(trial: Trial, units: Units) -> pd.DataFrame:
    """Each trial profile's net pressures, in shown units."""
    pressures = {"lower": trial.lower, "upper": trial.upper} | {
        k: trial.by_method[k] for k in METHODS
    }
    return pd.DataFrame(
        {"Group": [GROUPS[name] for name in trial.group]}
        | {
            units.title(_PRESSURES[k], "pressure"): units.show(v, "pressure")
            for k, v in pressures.items()
        }
    )


def trial_chart(trial: Trial, method: str, units: Units) -> Chart:
    """A method against the bounds: a short bar a profile, from its lower bound to its upper."""
    values = {"lower": trial.lower, "upper": trial.upper, "method": trial.by_method[method]}
    data = pd.DataFrame({key: units.show(each, "pressure") for key, each in values.items()})
    ends = np.array([0.8 * data.min().min(), 1.2 * data.max().max()])
    data["group"] = [GROUPS[name] for name in trial.group]
    scale = alt.Scale(type="log", domain=ends.tolist(), nice=False)
    axis = alt.Axis(format="~g", tickCount=8, grid=False)
    x = alt.X(
        "lower:Q",
        scale=scale,
        axis=axis,
        title=units.title("Net bounds of limit analysis", "pressure"),
    )
    y = alt.Y(
        "method:Q", scale=scale, axis=axis, title=units.title(f"{METHODS[method]}, net", "pressure")
    )
    guides = pd.concat(
        pd.DataFrame({"lower": ends, "method": share * ends, "share": share})
        for share in (1.1, 1, 0.6)
    )
    tips = [
        alt.Tooltip(f"{key}:Q", title=_PRESSURES.get(key, METHODS[method]), format=",.4~r")
        for key in values
    ]
    groups = alt.Scale(domain=list(GROUPS.values())[1:], range=[BLUE, ORANGE, GREEN, PINK])
    colour = alt.Color("group:N", scale=groups, legend=top_legend(columns=2))
    return alt.layer(
        alt.Chart(guides)
        .mark_line(color=GREY, strokeWidth=1, clip=True)
        .encode(
            x=x,
            y=y,
            detail="share:N",
            strokeDash=alt.condition("datum.share == 1", alt.value([1, 0]), alt.value([4, 4])),
        ),
        alt.Chart(data)
        .mark_rule(strokeWidth=3, opacity=0.8)
        .encode(x=x, x2="upper:Q", y=y, color=colour, tooltip=tips),
    ).properties(height=360)
