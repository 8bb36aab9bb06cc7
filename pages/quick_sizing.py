"""Quick sizing: a load in, and the least footing out for each depth and shape."""

from dataclasses import replace

import streamlit as st

from core.charts.allowable_tables import family_table
from core.charts.curve_families import family_chart, utilisation_chart, utilisation_table
from core.design.compare import describe, plan_text
from core.design.families import FAMILIES, Family, design_of
from core.model.errors import InputError
from core.model.project import Design
from core.tables.quick_sizing import WIDEST, Estimate, confirm, estimates
from pages.common import browsing, design_inputs, job_line, show, state
from pages.common.families import family_inputs, usual_value
from pages.common.frame import Unfinished, compare_button, page
from pages.common.replacing import open_in_footing
from pages.common.site_solves import need_solved
from pages.common.widgets import choice, fields, number, switch

SETTINGS = state.Settings("sizing", in_address=True, store=state.BROWSING.page)
_PARTLY = ":blue-badge[Interpolated] in the tables, :green-badge[exact] beyond them."


def family_design(family: Family) -> Design:
    """A family's ground with its layers in metres, since here the footing's size is unknown."""
    wall = switch(SETTINGS, "wall", "A wall, on a strip")
    per, job = "line_" if wall else "", state.PROJECT.get()
    alike = (
        job.load is not None and job.footing is not None and (job.footing.shape == "strip") == wall
    )
    # Until they are set here, the layers are as thick as Design charts draws them.
    drawn = {
        name: SETTINGS.number(
            f"{family.name}.{name}" if name in family.own else name, each.default, 0, 200
        )
        for name, each in family.parameters.items()
    }
    total = (job.need_load().gravity.vertical if alike else 0) or (250 if wall else 1000)
    firsts = {"vertical": ("load", "Service load V", total, 1.0)}
    if job.criteria.code != "allowable":
        dead = min((job.need_load().dead if alike else None) or 0.7 * total, total)
        firsts = {
            "dead": ("dead", "Dead load", dead, 1),
            "live": ("live", "Live load", total - dead, 0),
        }
    help = "From the column, unfactored, and without the footing's weight."
    load = {
        key: number(SETTINGS, f"{per}{name}", label, f"{per}force", first, (least, 1e6), help)
        for key, (name, label, first, least) in firsts.items()
    }
    with st.expander("Moments"):
        for side in "b" if wall else "bl":
            load[f"moment_{side}"] = number(
                SETTINGS,
                f"{per}moment_{side}",
                f"Moment along {side.upper()}",
                f"{per}moment",
                0,
                (-1e6, 1e6),
                "Moves the resultant along that side.",
            )
    given = {"width": 1.0, "length_ratio": 0.0 if wall else 1.0, "depth": 0.0}
    depth = number(
        SETTINGS,
        "depth",
        "Least depth Df",
        "length",
        usual_value(family.parameters["depth"], "depth"),
        (0, 20),
        "Deeper bases are tried too.",
        (0, 4),
    )
    layered = "layer_ratio" in family.own
    if layered:
        given["layer_ratio"] = number(
            SETTINGS,
            "top",
            "Top layer",
            "length",
            depth + drawn["layer_ratio"] * drawn["width"],
            (0.1, 100),
            "Its thickness from the surface.",
            (1, 12),
        )
    given["thickness_ratio"] = number(
        SETTINGS,
        "thickness",
        "Lower layer" if layered else "Soil thickness",
        "length",
        drawn["thickness_ratio"] * drawn["width"] + depth * (not layered),
        (0.5, 200),
        "Down to ground that does not compress.",
        (2, 40),
    )
    chosen = family_inputs(SETTINGS, family, given)
    design = state.on_job_basis(design_of(replace(chosen.cases(), depth=depth), family.title))
    usual = 0.0762 if state.units().system == "US" else 0.05
    step = number(
        SETTINGS,
        "step",
        "Size step",
        "thickness",
        usual,
        (0.01, 1),
        "Sizes are whole multiples of this.",
    )
    return state.customary(design).edited({"load": load, "sizing.step": step})


def open_confirmed(estimate: Estimate) -> None:
    sized, units = show.slow(estimate.trial, confirm, estimate), state.units()
    if not sized.found:
        raise InputError("", sized.advice)
    size = describe(sized.design, units)
    same = sized.design == estimate.design
    state.tell(
        f"Confirmed by the engine: {size}." if same else f"The engine found, and confirmed, {size}."
    )
    open_in_footing(sized.design)


def size_grid(found: list[Estimate]) -> None:
    units, shapes = state.units(), list(dict.fromkeys(each.shape for each in found))
    shares = [2, *(4 if "L" in shape else 3 for shape in shapes)]
    for column, title in zip(
        st.columns(shares, gap="xsmall", wrap=False), ["Depth", *shapes], strict=True
    ):
        column.caption(f"**{title}**", text_alignment="center")
    for depth in dict.fromkeys(each.depth for each in found):
        first, *cells = st.columns(shares, gap="xsmall", vertical_alignment="center", wrap=False)
        first.markdown(units.text(depth, "length", 3), text_alignment="center")
        for cell, each in zip(cells, (e for e in found if e.depth == depth), strict=True):
            label = f"over {units.text(WIDEST, 'length', 2)}"
            if each.design:
                label = ("≈ " if each.interpolated else "") + plan_text(
                    each.design.need_footing(), units
                )
            if cell.button(label, key=f"size.{each.shape}.{depth:g}", width="stretch", wrap=True):
                open_confirmed(each)
    st.caption(
        "≈ is interpolated from the tables; the rest is from the engine. Click a size to "
        "confirm it exactly and open it on the Footing page."
    )


def crossing_chart(found: list[Estimate], design: Design) -> None:
    units, basis = state.units(), design.criteria.basis
    sizes = [each.widths[each.index] for each in found if each.index is not None]
    near = found[0].widths <= max(2 * max(sizes, default=WIDEST), found[0].widths[0] + 1)
    named = {units.text(each.depth, "length", 3): each for each in found}
    if usage := {
        k: (e.widths[near], e.used[0][near], e.used[1][near]) for k, e in named.items() if e.used
    }:
        points = {
            name: (e.widths[e.index], e.used[0][e.index])
            for name, e in named.items()
            if e.used and e.index is not None
        }
        figure = utilisation_chart(usage, "Depth", points, units, 430)
        show.chart(figure, utilisation_table(usage, "Depth", units), "Quick sizing")
        return
    curves = {name: (each.widths[near], each.limits.row(near)) for name, each in named.items()}
    marks = {
        name: (e.widths[e.index], e.applied[e.index])
        for name, e in named.items()
        if e.index is not None
    }
    # A gross pressure includes the backfill, so each depth then has its own load curve.
    loads = [
        (each.widths[near], each.applied[near])
        for each in (found if basis == "gross" else found[:1])
    ]
    read = [each.interpolated for each in found]
    source = show.INTERPOLATED if all(read) else _PARTLY if any(read) else show.EXACT
    figure = family_chart(curves, "Depth", basis, units, marks, loads, height=430)
    show.chart(figure, family_table(curves, "Depth", basis, units), "Quick sizing", source)


with page("Quick sizing", "The least footing for a load, at each depth and in each shape."):
    ground = browsing.browsed_ground(SETTINGS)
    if ground == "project":
        design_inputs.offer_footing()
    with st.sidebar:
        if ground in FAMILIES:
            design = family_design(FAMILIES[ground])
            job_line.showing(design, job_line.TYPICAL)
        else:
            if ground == "project":
                design_inputs.load_inputs()
                fields("footing.depth", "ground.water_depth")
                design_inputs.criteria_inputs()
                design_inputs.sizing_inputs(deepest=False)
            design = browsing.browsed_design(ground)
    browsing.publish(SETTINGS, ground)
    if design.load is None:
        st.info("Give a load, and the least footings for it will show here.")
        raise Unfinished
    show.tables_ready()
    need_solved(design)
    found = estimates(design)
    left, right = st.columns([4, 5])
    with left:
        shape = choice(
            SETTINGS, "shape", "Shape", {each.shape: each.shape for each in found}, buttons=True
        )
        drawn = [each for each in found if each.shape == shape]
        crossing_chart(drawn, design)
    with right:
        size_grid(found)
        sized = show.slow(design, confirm, next((each for each in drawn if each.design), drawn[0]))
        if sized.found:
            with st.container(horizontal=True, vertical_alignment="center"):
                badge = (
                    ":green-badge[Confirmed]"
                    if sized.verdict == "passes"
                    else ":orange-badge[Unverified]"
                )
                st.markdown(
                    f"{badge} {describe(sized.design, state.units())}",
                    width="stretch",
                )
                compare_button(sized.design)
        else:
            st.info(show.sentence(sized.advice))
    show.warnings(sized.result.warnings)
