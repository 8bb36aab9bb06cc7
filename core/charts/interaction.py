"""Foundations and the ground together: impedances, springs, load curves and shaken stress."""

import altair as alt
import numpy as np
import pandas as pd

from ..design.dynamic.vertical_stress import VerticalStress
from ..design.interaction.impedance import Impedance
from ..design.interaction.springs import SPRINGS, FootingSprings
from ..model.units import Units
from .pile_lines import Lines
from .style import Chart, inline, series_colour

_STRESSES = {
    "static": "Soil's own weight",
    "footing": "Footing, at rest",
    "free_field": "Shaking, no footing",
    "with_footing": "Shaking, with the footing",
}
_PARTS = "Stiffness k", "Damping ωc"


def spring_unit(name: str, units: Units) -> str:
    kind = SPRINGS[name][1]
    return units.label(kind) + "/rad" * (kind != "stiffness")


def spring_text(name: str, value: float, units: Units) -> str:
    """To three figures, which is more than the moduli deserve."""
    return f"{float(f'{units.show(value, SPRINGS[name][1]):.3g}'):,.10g}"


def springs_table(found: dict[str, FootingSprings], units: Units) -> pd.DataFrame:
    """A column of text for each named set of springs."""
    rows = [
        {"Spring": f"{title} ({spring_unit(name, units)})"}
        | {label: spring_text(name, getattr(each, name), units) for label, each in found.items()}
        for name, (title, _) in SPRINGS.items()
    ]
    return pd.DataFrame(rows)


def _models(result: Impedance, name: str, units: Units) -> dict[str, np.ndarray]:
    simple = "Winkler" if result.foundation == "piles" else "Simple springs"
    terms = {"Continuum": result.terms, simple: result.winkler}
    return {model: units.show(each[name], SPRINGS[name][1]) for model, each in terms.items()}


def impedance_table(result: Impedance, units: Units) -> pd.DataFrame:
    columns = {"Frequency (Hz)": result.frequencies}
    for name in result.terms:
        for model, values in _models(result, name, units).items():
            for part, numbers in zip(("k", "ωc"), (values.real, values.imag), strict=True):
                columns[f"{model}: {name} {part} ({spring_unit(name, units)})"] = numbers
    return pd.DataFrame(columns)


def impedance_chart(result: Impedance, name: str, units: Units, height: int = 215) -> Chart:
    """One term: the models in colours, with stiffness drawn solid and damping dashed."""
    models = _models(result, name, units)
    table = pd.concat(
        pd.DataFrame({"at": result.frequencies, "value": numbers, "model": model, "part": part})
        for model, values in models.items()
        for part, numbers in zip(_PARTS, (values.real, values.imag), strict=True)
    )
    title = f"{name.capitalize()} ({spring_unit(name, units)})"
    chart: Chart = (
        alt.Chart(inline(table), height=height)
        .mark_line(strokeWidth=1.8)
        .encode(
            alt.X("at:Q", title="Frequency (Hz)", scale=alt.Scale(nice=False)),
            alt.Y("value:Q", title=title, axis=alt.Axis(format=",.4~r", tickCount=4)),
            color=series_colour("model", list(models)).legend(None),
            strokeDash=alt.StrokeDash(
                "part:N", scale=alt.Scale(domain=_PARTS, range=[[1, 0], [5, 3]]), legend=None
            ),
            tooltip=[
                alt.Tooltip("model:N", title="Model"),
                alt.Tooltip("part:N", title="Part"),
                alt.Tooltip("at:Q", title="Frequency (Hz)", format=".3~r"),
                alt.Tooltip("value:Q", title=title, format=",.4~r"),
            ],
        )
    )
    return chart


def stress_lines(result: VerticalStress, units: Units) -> Lines:
    curves = {
        title: units.show(getattr(result, key), "pressure") for key, title in _STRESSES.items()
    }
    axis = units.title("Depth below the base", "length"), units.show(result.depth, "length")
    return Lines(*axis, units.title("Vertical stress", "pressure"), curves, downward=True)
