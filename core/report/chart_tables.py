"""The numbers behind a design's charts, as the sheets of a workbook."""

import numpy as np
import pandas as pd

from ..charts.allowable_tables import curves_table
from ..design.curves import curve_warnings, exact_curves
from ..model.cases import Array
from ..model.errors import InputError
from ..model.notices import Notice, ranked
from ..model.project import Design
from ..model.units import SI, Units
from ..model.wording import in_words
from .inputs import load_facts, method_facts, table_facts

# Round numbers in the unit that is shown: the step and the last of the widths, then of the depths.
_METRES, _FEET = (0.25, 10, 0.5, 4), (1, 32, 2, 12)


def chart_sheets(design: Design, units: Units = SI) -> dict[str, pd.DataFrame]:
    """Limits against width at the footing's depth, and allowable pressure by width and depth.

    Both are exact, for a central vertical load and the footing's shape and length ratio.
    """
    footing = design.need_footing()
    width_step, widest, depth_step, deepest = _FEET if units.system == "US" else _METRES
    widths = _with(
        footing.width, units.store(np.arange(2 * width_step, widest + 1e-9, width_step), "length")
    )
    depths = _with(
        footing.depth, units.store(np.arange(depth_step, deepest + 1e-9, depth_step), "length")
    )
    curves = exact_curves(design, widths)
    by_depth = {units.title("Width", "length"): units.show(widths, "length")}
    warnings: dict[str, list[str]] = {}
    for depth in depths:
        place = units.text(depth, "length")
        try:
            moved = design.edited({"footing.depth": float(depth)})
            allowable, notes = (
                exact_curves(moved, widths).limits,
                curve_warnings(moved, widths),
            )
        except InputError as error:
            notes = [Notice(f"Left out. {error}.", code="no_result")]
        else:
            shown = {"Allowable": allowable.q_allow}
            if curves.resistances:
                shown = {"Resistance": allowable.q_safe, "Settlement limit": allowable.q_settlement}
            for name, values in shown.items():
                heading = units.title(f"{name} at Df = {place}, {curves.basis}", "pressure")
                by_depth[heading] = units.show(
                    np.where(values < np.inf, values, np.nan), "pressure"
                )
        for note in notes:
            warnings.setdefault(note, []).append(place)
    return {
        "Chart": curves_table(curves, units),
        "By depth": pd.DataFrame(by_depth),
        "Inputs": pd.DataFrame(_inputs(design, units), columns=["Part", "Input", "Value"]),
        "Warnings": pd.DataFrame(
            {
                "Warning": pd.Series(
                    [each.reworded(in_words(each, units)) for each in ranked(warnings)],
                    dtype=object,
                ),
                "At depths": [", ".join(warnings[each]) for each in ranked(warnings)],
                "Level": [each.level for each in ranked(warnings)],
            }
        ),
    }


def _with(own: float, values: Array) -> Array:
    return np.unique(np.append(values, own).round(9))


def _inputs(design: Design, units: Units) -> list[tuple[str, str, str]]:
    ground = design.ground
    parts = {
        "Project": [("Name", design.name)],
        "Footing": table_facts(design.need_footing(), units),
        "Load": load_facts(design, units),
        "Method": method_facts(design, units),
        "Ground": table_facts(ground, units),
    }
    for number, layer in enumerate(ground.layers, 1):
        derived = [(f"Origin of {key}", origin) for key, origin in layer.derived.items()]
        parts[f"Layer {number}"] = [*table_facts(layer, units), *derived]
    return [(part, *fact) for part, facts in parts.items() for fact in facts]
