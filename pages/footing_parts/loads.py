"""The Footing page's loads: the named cases, every combination, and the code's factors."""

from functools import partial
from typing import Any, get_args

import streamlit as st

from core.charts.combination_table import combination_table
from core.codes.bases import FACTORS, basis_of
from core.design.check import FootingResult
from core.model.footing import Actions, LoadKind, NamedCase

from ..common import show, state
from ..common.grid import Grid
from ..common.state import PROJECT
from ..common.widgets import bound, fields

_SYMBOLS = dict(zip(Actions._fields, ("V", "Mb", "Ml", "Hb", "Hl"), strict=True))
_ACROSS = 4


def case_grid() -> None:
    project, units = PROJECT.get(), state.units()
    strip = project.need_footing().shape == "strip"
    kinds: dict[str, str | None] = {"name": None, "kind": None}
    columns: dict[str, Any] = {
        "name": st.column_config.TextColumn("Load case"),
        "kind": st.column_config.SelectboxColumn(
            "Kind", options=get_args(LoadKind), default="wind", required=True
        ),
    }
    for key, symbol in _SYMBOLS.items():
        quantity = NamedCase.quantity(key)
        if quantity and not (strip and key == "moment_l"):
            kinds[key] = kind = f"line_{quantity.kind}" if strip else quantity.kind
            columns[key] = st.column_config.NumberColumn(
                units.title(symbol, kind), help=f"{quantity.label}. {quantity.help}", format="%.6g"
            )
    Grid("load.cases", kinds, {"kind": "wind"}).draw(PROJECT, columns)
    level = "strength" if PROJECT.get().criteria.code == "allowable" else "service (characteristic)"
    st.caption(
        "Unfactored, and in addition to the loads in the sidebar. Add a row for each case. A "
        f"negative V lifts. On this basis, give wind at **{level} level**. Earthquakes are at "
        "strength level. Both are tried both ways."
    )


def combinations(result: FootingResult) -> None:
    if not result.combinations:
        return
    strip = result.design.need_footing().shape == "strip"
    table = combination_table(result.combinations, strip, state.units())
    st.markdown(f"**Combinations, to {show.plain(basis_of(result.design).edition)}**")
    formats = {
        str(name): st.column_config.NumberColumn(format="%.3f" if name == "Utilisation" else "%.1f")
        for name in table.select_dtypes(float)
    }
    st.dataframe(table, hide_index=True, column_config=formats, placeholder="no capacity")


def factor_inputs() -> None:
    """For a national annex. A factor that is set back to the code's own is no longer kept."""
    project = PROJECT.get()
    box = st.expander("Factors, and the footing's own weight", key="factors", on_change="rerun")
    if not box.open:
        return
    with box:
        factors = list(basis_of(project).factors.items())
        for start in range(0, len(factors), _ACROSS):
            for place, (key, factor) in zip(st.columns(_ACROSS), factors[start:], strict=False):
                place.number_input(
                    factor.label,
                    value=None,
                    step=0.05,
                    format="%g",
                    help=f"The code's own is {FACTORS[key].value:g}.",
                    **bound(f"factor.{key}", factor.value, partial(_set_factor, key)),
                )
        fields("footing.thickness", "footing.unit_weight", across=_ACROSS)
        st.caption("With no thickness, the footing weighs as much as the soil that it replaces.")


def _set_factor(key: str, value: float | None) -> None:
    own = {name: each for name, each in PROJECT.get().criteria.factors.items() if name != key}
    own |= {} if value is None or value == FACTORS[key].value else {key: value}
    changed = PROJECT.get().edited({"criteria.factors": own})
    basis_of(changed)  # refuses a factor out of its range
    PROJECT.set(changed)
