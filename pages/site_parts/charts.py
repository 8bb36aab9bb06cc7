"""The charts of the user's own site, read from its precomputed table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from core.charts.allowable import design_chart, family_chart
from core.charts.allowable_map import width_depth_map
from core.charts.allowable_tables import curves_table, family_table
from core.charts.subgrade import subgrade_chart
from core.design.allowable import Limits
from core.design.curves import assemble, curve_warnings, settlement_levels
from core.design.sizing import solved_depths
from core.model.project import Design
from core.tables.site import (
    SHAPES,
    WIDTHS,
    site_band,
    site_depths,
    site_limits,
    site_path,
    site_table,
)

from ..common import show, state
from ..common.state import Settings
from ..common.widgets import choice

_VIEWS = {
    "chart": "Design chart",
    "depth": "A curve for each depth",
    "shape": "A curve for each shape",
    "map": "Width–depth map",
    "subgrade": "Subgrade modulus",
}


def _source(design: Design) -> str:
    if design.methods.layering == "limit_analysis":
        return ":blue-badge[Interpolated] between this site's solves, for a central vertical load."
    return ":green-badge[Exact] Rows of this site's own table, for a central vertical load."


def site_charts(settings: Settings, design: Design) -> None:
    """The same views as the Design charts page has, and the subgrade modulus."""
    units, footing, basis = state.units(), design.need_footing(), design.criteria.basis
    source = _source(design)
    if design.criteria.code != "allowable":
        st.info(
            "These are allowable pressures at a safety factor of "
            f"{design.criteria.safety_factor:g}. Your code's chart is on Design charts."
        )
        design = design.edited({"criteria.code": "allowable"})
    with st.spinner("Precomputing this site's table"):
        table = site_table(design)
    depths = {f"{depth:g}": depth for depth in site_depths(design)}
    depth_names = {key: units.text(depth, "length", 3) for key, depth in depths.items()}
    boxes = st.columns([3, 2, 2, 2], vertical_alignment="bottom")
    with boxes[0]:
        view = choice(settings, "chart", "Show", _VIEWS)
    with boxes[1]:
        shapes = {name: name[0].upper() + name[1:] for name in SHAPES}
        shape = choice(
            settings,
            "shape",
            "Shape",
            shapes,
            default=footing.shape if footing.shape in SHAPES else None,
        )
    with boxes[2]:
        own = f"{footing.depth:g}"
        depth = depths[
            choice(
                settings, "depth", "Depth Df", depth_names, default=own if own in depths else None
            )
        ]
    with boxes[3]:
        show.download(
            "DuckDB file", site_path(design).read_bytes, "site.duckdb", "application/octet-stream"
        )

    levels = settlement_levels(design.criteria.settlement_limit)
    row = levels.index(design.criteria.settlement_limit)
    by_depth = {
        depth_names[k]: (WIDTHS, site_limits(table, shape, d).row(row)) for k, d in depths.items()
    }
    drawn = _as_drawn(design, shape, depth)
    if view == "chart":
        curves = assemble(drawn, WIDTHS, site_limits(table, shape, depth), levels)
        curves = replace(curves, band=site_band(table, shape, depth))
        show.chart(
            design_chart(curves, units, height=420),
            curves_table(curves, units),
            "Site chart",
            source,
        )
    elif view == "map":
        columns = np.isin(WIDTHS, [1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10])
        grid = Limits(
            *np.stack([list(vars(each).values()) for _, each in by_depth.values()], axis=1)[
                ..., columns
            ]
        )
        figure = width_depth_map(
            WIDTHS[columns], np.array(list(depths.values())), grid, basis, units
        )
        show.chart(
            figure,
            family_table(by_depth, "Depth", basis, units),
            "Site map",
            f"{source} In [brackets], shear governs.",
        )
    elif view == "subgrade":
        _subgrade(
            table[(table["depth"] == depth) & (table["settlement_limit"] == levels[row])],
            shapes,
            source,
        )
    else:
        by_shape = {
            shapes[name]: (WIDTHS, site_limits(table, name, depth).row(row)) for name in SHAPES
        }
        # The palette tells eight curves apart.
        spaced = dict(list(by_depth.items())[:: -(-len(by_depth) // 8)])
        family, legend = (spaced, "Depth") if view == "depth" else (by_shape, "Shape")
        figure = family_chart(family, legend, basis, units, height=420, narrow=False)
        show.chart(figure, family_table(family, legend, basis, units), "Site curves", source)
    show.warnings(curve_warnings(drawn, WIDTHS, solved_depths(design)))


def _as_drawn(design: Design, shape: str, depth: float) -> Design:
    """The design with the chart's shape and depth. A pad's load means nothing on a strip."""
    oblong = shape.startswith("L")
    footing = design.need_footing()
    plan = {
        "shape": "rectangle" if oblong else shape,
        "length": SHAPES[shape] * footing.width if oblong else None,
    }
    comparable = (shape == "strip") == (footing.shape == "strip")
    return design.changed(
        footing=footing.changed(depth=depth, **plan), load=design.load if comparable else None
    )


def _subgrade(rows: pd.DataFrame, shapes: dict[str, str], source: str) -> None:
    units, rows = state.units(), rows.dropna(subset="subgrade_modulus")
    if rows.empty:
        st.info("The subgrade modulus needs settlement, which is left out here.")
        return
    family = {
        shapes[str(shape)]: (part["width"].to_numpy(), part["subgrade_modulus"].to_numpy())
        for shape, part in rows.groupby("shape", sort=False)
    }
    data = {
        "Shape": rows["shape"],
        units.title("Width", "length"): units.show(rows["width"], "length"),
        units.title("Subgrade modulus", "subgrade"): units.show(
            rows["subgrade_modulus"], "subgrade"
        ),
    }
    source = f"{source} ks is the net allowable pressure over its total settlement."
    show.chart(
        subgrade_chart(family, "Shape", units),
        pd.DataFrame(data),
        "Subgrade modulus",
        source,
    )
