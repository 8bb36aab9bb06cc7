"""Database: what the tables hold, how well they interpolate, and slices to download."""

import math
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from core.design.families import FAMILIES, Family
from core.model.choices import spelled
from core.model.errors import InputError, StorageError
from core.tables import cache, database
from core.tables.audit import audit
from core.tables.own_grid import kept_grid
from core.tables.slices import MOST_EXPORTED, Slice
from pages.common import show, state
from pages.common.families import FAMILY_TITLES
from pages.common.frame import page
from pages.common.widgets import bound, choice

SETTINGS = state.Settings("database")
SAMPLES = 1000


@st.cache_data(show_spinner="Measuring lookup against the engine", max_entries=2)
def measured(built: str, fingerprint: str) -> dict[str, dict[str, float]]:
    return audit(SAMPLES)


def value_text(family: Family, axis: str, value: Any) -> str:
    if axis == "method":
        return spelled(value)
    return (
        "none"
        if math.isinf(value)
        else f"{state.units().show(value, family.parameters[axis].kind):.5g}"
    )


def axis_title(family: Family, axis: str) -> str:
    if axis == "method":
        return "Bearing method"
    return state.units().title(family.parameters[axis].label, family.parameters[axis].kind)


def overview(build: database.Build) -> None:
    errors = measured(build.built, build.fingerprint)
    rows = [
        {
            "Family": family.title,
            "Rows": f"{build.family_rows[name]:,}",
            "Error, 99th percentile": f"{errors[name]['p99']:.2%}",
            "Worst": f"{errors[name]['worst']:.2%}",
            "Held fixed": family.fixed,
        }
        for name, family in FAMILIES.items()
    ]
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)
    path = cache.public_path() if database.published(build) else build.path
    st.caption(
        f"Error of lookup against the engine, at {SAMPLES:,} random points in each family. "
        f"Query `allowable_pressure` in {show.plain(path)} with DuckDB 1.0 or newer."
    )
    if not build.own_grid:
        try:
            if kept_grid():
                st.info("Your own grid is newer than these tables. **Rebuild** takes it up.")
        except (InputError, StorageError) as error:
            st.warning(show.plain(error))


def axes_table(family: Family, axes: dict[str, list[Any]]) -> None:
    rows = []
    for axis, values in axes.items():
        covered = "all five"
        if parameter := family.parameters.get(axis):
            covered = " to ".join(
                value_text(family, axis, end) for end in (parameter.least, parameter.most)
            )
        rows.append(
            {
                "Axis": axis_title(family, axis),
                "Column": f"`{axis}`",
                "Lookup covers": "any" if axis == "water_depth" else covered,
                "Rows at": ", ".join(value_text(family, axis, value) for value in values),
            }
        )
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)


def filters(family: Family, axes: dict[str, list[Any]]) -> Slice:
    chosen = {}
    for axis, values in axes.items():
        name = f"{family.name}.{axis}"
        typical = values[-1:] if axis == "length_ratio" else values[len(values) // 2 :][:1]
        first = [] if axis in ("width", "depth") else values[:1] if axis == "method" else typical
        chosen[axis] = [value for value in SETTINGS.values.get(name, first) if value in values]
        labels = {value: value_text(family, axis, value) for value in values}
        binding = bound(f"filter.{name}", chosen[axis], partial(SETTINGS.values.__setitem__, name))
        st.multiselect(
            axis_title(family, axis),
            values,
            format_func=labels.__getitem__,
            placeholder="All",
            **binding,
        )
    return Slice(family.name, chosen)


def slice_view(family: Family, part: Slice) -> None:
    count, units, table = part.count(), state.units(), part.head(500).drop(columns="family")
    for axis, parameter in family.parameters.items():
        table[axis] = units.show(table[axis], parameter.kind)
    titles = {axis: axis_title(family, axis) for axis in ("method", *family.parameters)}
    for name in ("q_ult", "q_safe", "q_settlement", "q_allow"):
        table[name] = units.show(table[name], "pressure")
        titles[name] = units.title(f"{name}, {'gross' if name == 'q_ult' else 'net'}", "pressure")
    first = ["width", "depth", "q_allow", "governs", "q_safe", "q_settlement", "q_ult"]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"{count:,} rows by the engine, with a safety factor of 3. Downloads are in SI.",
            width="stretch",
        )
        if count <= MOST_EXPORTED:
            show.download("CSV", lambda: part.export("csv"), f"{family.name}.csv", "text/csv")
            show.download(
                "Parquet",
                lambda: part.export("parquet"),
                f"{family.name}.parquet",
                "application/octet-stream",
            )
        else:
            st.caption(f"Narrow it to {MOST_EXPORTED:,} rows to download it.", width="content")
    st.dataframe(
        table[[*first, *table.columns.drop(first)]].round(2).rename(columns=titles),
        hide_index=True,
        placeholder="none",
    )


with page(
    "Database",
    "The precomputed tables behind the charts. They are a cache, and hold none of your work.",
):
    if show.tables_ready():
        build = database.ensure()
        left, right = st.columns([5, 1], vertical_alignment="center")
        if right.button("Rebuild", icon=":material/refresh:", width="stretch"):
            bar = st.progress(0.0)
            build = database.rebuild(
                progress=lambda share, stage: bar.progress(share, f"Building: {stage}")
            )
            bar.empty()
        with left:
            show.figures(
                (
                    "Rows",
                    f"{build.rows:,}",
                    "Your own grid." if build.own_grid else "The shipped grid.",
                ),
                ("Size", f"{build.path.stat().st_size / 1e6:.0f} MB"),
                ("Build time", f"{build.seconds:.1f} s"),
                ("Built (UTC)", build.built[:16].replace("T", " ")),
            )
        overview(build)
        with st.sidebar:
            family = FAMILIES[choice(SETTINGS, "family", "Family", FAMILY_TITLES)]
            part = filters(family, build.grid[family.name])
        if (
            choice(
                SETTINGS, "view", "View", {"slice": "Filtered rows", "axes": "Axes"}, buttons=True
            )
            == "slice"
        ):
            slice_view(family, part)
        else:
            axes_table(family, build.grid[family.name])
