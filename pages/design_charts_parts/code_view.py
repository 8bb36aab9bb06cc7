"""The Design charts page under a code: its resistances, and equal settlements apart from them."""

from collections.abc import Callable, Sequence

import numpy as np
from streamlit.delta_generator import DeltaGenerator

from core.design.allowable import Limits
from core.design.curves import code_curves, curve_warnings
from core.design.quote import quote
from core.model.cases import Array, Cases
from core.model.notices import has_danger
from core.model.project import Design
from core.tables.lookup import Reading, lookup_or_compute

from ..common import show, state
from ..common.copyable import copyable
from ..common.families import source_of
from ..common.state import Settings
from .results import beside_chart, pickable_chart


def code_view(
    settings: Settings,
    name: str,
    design: Design,
    at: Callable[[Array], Cases],
    widths: Array,
    places: Sequence[DeltaGenerator],
    solved: tuple[float, ...] = (),
) -> None:
    """`at` gives the cases at some widths. `places` are above, for, and beside the chart."""
    width, readings = design.need_footing().width, list[Reading]()

    def read(cases: Cases) -> Limits:
        readings.append(lookup_or_compute(cases))
        return readings[-1].limits

    widths = np.union1d(widths, [width])
    curves, own = code_curves(design, at(widths), widths, read), int(np.searchsorted(widths, width))
    warnings, units = curve_warnings(design, np.array([width]), solved), state.units()
    settling, doubt = float(curves.limits.q_settlement[own]), has_danger(warnings)
    top, left, right = places
    with top:
        show.figures(
            *(
                (
                    f"Resistance in {state_name}, gross",
                    units.text(float(pressures[own]), "pressure"),
                    "For that combination's factored loads, with the footing and its backfill.",
                )
                for state_name, pressures in curves.resistances.items()
            ),
            (
                "Settlement limit, gross",
                units.text(settling, "pressure") if settling < np.inf else "left out",
                "For unfactored loads. The two meet different loads, so neither is the lower.",
            ),
        )
        sentence = quote(design, units, solved_depths=solved).sentence
        copyable("Unverified. " * doubt + sentence)
    with left:
        source = (
            ":blue-badge[Interpolated] Between this site's solves."
            if solved
            else source_of(*readings)
        )
        pickable_chart(
            settings, name, curves, (width, float(curves.limits.q_safe[own])), source, 400
        )
    with right:
        read_off = all(each.interpolated.all() for each in readings)
        beside_chart(design, Reading(curves.limits.row(own), np.asarray(read_off), None))
    show.warnings(warnings)
