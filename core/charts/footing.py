"""One footing: its settlement by layer and against load, and its contact with the ground."""

import math

import altair as alt
import numpy as np
import pandas as pd

from ..design.assess import Assessment
from ..design.check import FootingResult
from ..design.stability import corner_pressures
from ..model.choices import spelled
from ..model.errors import InputError
from ..model.units import SI, Units
from .style import BLUE, GREY, HEIGHT, PINK, RED, Chart, marked, series_colour, tip


def layer_settlements(result: FootingResult, units: Units = SI) -> pd.DataFrame:
    """Each layer's settlement by each method, at the result's settling pressure."""
    strata, pressure = result.settling.cases.profile.strata, result.settling_pressure
    rows = [
        (
            f"{strata.index(part.stratum) + 1}. {part.stratum.name}",
            spelled(part.method),
            units.show(float(part.settlement(pressure)), "small_length"),
        )
        for part in result.settling.response.parts
    ]
    return pd.DataFrame(
        rows, columns=["Layer", "Method", units.title("Settlement", "small_length")]
    )


def layer_settlement_chart(result: FootingResult, units: Units = SI) -> Chart:
    """Bars from the top layer down."""
    table = layer_settlements(result, units).set_axis(
        ["Layer", "Method", "settlement"], axis="columns"
    )
    bars: Chart = marked(table, {"type": "bar"}).encode(
        x=alt.X("settlement:Q", title=units.title("Settlement", "small_length")),
        y=alt.Y("Layer:N", sort=None, title=None, axis=alt.Axis(labelLimit=170)),
        color=series_colour("Method", list(dict.fromkeys(table["Method"]))),
        tooltip=["Layer:N", "Method:N", tip("settlement", "Settlement", "small_length", units)],
    )
    return bars.properties(height=HEIGHT)


def load_settlement(result: FootingResult, units: Units = SI) -> pd.DataFrame:
    """Settlement against net pressure, to half as much again as is allowed or applied."""
    state = result.settling
    net_ultimate = float(state.shear.q_ult - state.shear.stress)
    allowed = min(result.limit, result.q_settlement or math.inf)
    reach = max(min(1.5 * allowed, net_ultimate), 1.2 * result.settling_pressure, 1e-3)
    pressures = np.linspace(0, reach, 61)
    return pd.DataFrame(
        {
            units.title("Net pressure", "pressure"): units.show(pressures, "pressure"),
            units.title("Settlement", "small_length"): units.show(
                state.response.settlement(pressures), "small_length"
            ),
        }
    )


def load_settlement_chart(result: FootingResult, units: Units = SI) -> Chart:
    """The curve, drawn downward, with the settlement limit and this footing's place on it."""
    curve = load_settlement(result, units)
    x = alt.X("pressure:Q", title=curve.columns[0])
    y = alt.Y("settlement:Q", title=curve.columns[1], scale=alt.Scale(reverse=True))
    tips = [
        tip("pressure", "Net pressure", "pressure", units),
        tip("settlement", "Settlement", "small_length", units),
    ]
    pressure = result.settling_pressure
    settled = float(result.settling.response.settlement(pressure))
    point = pd.DataFrame(
        {
            "pressure": [units.show(pressure, "pressure")],
            "settlement": [units.show(settled, "small_length")],
        }
    )
    limit = pd.DataFrame(
        {"settlement": [units.show(result.design.criteria.settlement_limit, "small_length")]}
    )
    label = {"type": "text", "text": "Limit", "x": 6, "dy": -8, "align": "left", "color": RED}
    line = {"type": "line", "color": BLUE, "strokeWidth": 2.5}
    layers = [
        marked(curve.set_axis(["pressure", "settlement"], axis="columns"), line).encode(
            x=x, y=y, tooltip=tips
        ),
        marked(limit, {"type": "rule", "color": RED, "strokeDash": [6, 3]}).encode(y=y),
        marked(limit, label).encode(y=y),
        marked(point, {"type": "circle", "size": 160, "color": PINK, "opacity": 1}).encode(
            x=x, y=y, tooltip=tips
        ),
    ]
    return alt.LayerChart(layer=layers, height=HEIGHT)


def most_eccentric(result: FootingResult) -> Assessment:
    """The combination whose contact is drawn."""
    state = result.governing("Kern") or result.governing("Eccentricity") or result.assessment
    if not state.contact.inside or not state.contact.vertical:
        raise InputError("", f"Under {state.name} the footing overturns or lifts off. Enlarge it")
    return state


def contact_basis(result: FootingResult) -> str:
    cases = most_eccentric(result).cases
    return "gross" if cases.gross or cases.steadied else "net"


def corner_table(result: FootingResult, units: Units = SI) -> pd.DataFrame:
    """Where each corner lies and its linear contact pressure. A strip is drawn one width long."""
    cases = most_eccentric(result).cases
    half_b, half_l = _halves(result)
    inset = math.sqrt(0.5) if cases.circle else 1.0
    rows = [
        (
            *units.show(inset * np.array([side * half_b, end * half_l]), "length"),
            units.show(pressure, "pressure"),
        )
        for (side, end), pressure in corner_pressures(cases, most_eccentric(result).contact).items()
    ]
    titles = [units.title(f"Along {side}", "length") for side in "BL"]
    return pd.DataFrame(
        rows, columns=[*titles, units.title(f"Pressure, {contact_basis(result)}", "pressure")]
    )


def _halves(result: FootingResult) -> tuple[float, float]:
    width, length = float(result.cases.width), float(result.cases.length)
    return width / 2, (width if math.isinf(length) else length) / 2


def _outlines(result: FootingResult) -> tuple[dict[str, list[complex]], complex]:
    """The footing, its effective area and its kern as closed paths, and the resultant, in m."""
    cases, contact = most_eccentric(result).cases, most_eccentric(result).contact
    half_b, half_l = _halves(result)
    at = complex(
        np.copysign(contact.eccentricity_b, cases.moment_b),
        np.copysign(contact.eccentricity_l, cases.moment_l),
    )

    def box(centre: complex, across: float, along: float) -> list[complex]:
        return [
            centre + complex(a * across, b * along)
            for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
        ]

    if cases.circle:
        rim = half_b * np.exp(1j * np.linspace(0, 2 * np.pi, 73))
        arc = half_b * np.exp(
            1j * (np.angle(at) + np.linspace(-1, 1, 37) * np.arccos(abs(at) / half_b))
        )
        return {
            "Footing": list(rim),
            "Effective area": [*arc, *(2 * at - arc)],
            "Kern": list(rim / 4),
        }, at
    kern = [half_b / 3, 1j * half_l / 3, -half_b / 3, -1j * half_l / 3, half_b / 3]
    return {
        "Footing": box(0, half_b, half_l),
        "Effective area": box(at, half_b - abs(at.real), half_l - abs(at.imag)),
        "Kern": box(0, half_b / 3, half_l) if math.isinf(cases.length) else kern,
    }, at


def contact_chart(result: FootingResult, units: Units = SI, side: int = 320) -> Chart:
    """The plan, with the effective area, the kern, the resultant and the corner pressures."""
    outlines, at = _outlines(result)
    paths = pd.DataFrame(
        [
            (name, order, *units.show(np.array([p.real, p.imag]), "length"))
            for name, path in outlines.items()
            for order, p in enumerate(path)
        ],
        columns=["outline", "order", "x", "y"],
    )
    corners = corner_table(result, units).set_axis(["x", "y", "pressure"], axis="columns")
    corners["label"] = [
        units.text(units.store(each, "pressure"), "pressure", 3) for each in corners["pressure"]
    ]
    reach = units.show(1.35 * max(_halves(result)), "length")
    scale = alt.Scale(domain=[-reach, reach], nice=False)
    x = alt.X("x:Q", scale=scale, title=units.title("Along B", "length"))
    y = alt.Y("y:Q", scale=scale, title=units.title("Along L", "length"))
    point = pd.DataFrame(
        {"x": [units.show(at.real, "length")], "y": [units.show(at.imag, "length")]}
    )
    cross = {
        "type": "point",
        "shape": "cross",
        "size": 120,
        "filled": True,
        "color": RED,
        "opacity": 1,
    }
    layers = [
        marked(paths, {"type": "line", "strokeWidth": 2}).encode(
            x=x, y=y, order=alt.Order("order:Q"), color=series_colour("outline", list(outlines))
        ),
        marked(point, cross).encode(
            x=x,
            y=y,
            tooltip=[
                tip("x", "Resultant along B", "length", units),
                tip("y", "along L", "length", units),
            ],
        ),
    ]
    for sign in (-1, 1):
        text = {
            "type": "text",
            "dy": -11 * sign,
            "color": GREY,
            "fontWeight": "bold",
            "fontSize": 12,
        }
        align = (
            {"align": alt.ExprRef("datum.x < 0 ? 'right' : 'left'")}
            if max(_halves(result)) > 2 * _halves(result)[0]
            else {}
        )
        layers.append(
            marked(corners[corners["y"] * sign > 0], text | align).encode(
                x=x, y=y, text=alt.Text("label:N")
            )
        )
    return alt.LayerChart(layer=layers, width=side, height=side, autosize="pad")
