"""The Site page's import: from a borehole file to the project's ground."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from core.charts.borehole import borehole_chart
from core.charts.evidence import cone_charts
from core.design.boreholes.correlations import STANDARD_ENERGY
from core.design.boreholes.ground import Proposal, with_ground
from core.design.boreholes.parameters import is_derived
from core.design.boreholes.site import SiteProposal, has_ground, propose_site
from core.files.logs import merged, parse_boreholes
from core.model.borehole import Borehole, Boreholes
from core.model.columns import listed
from core.model.ground import Layer, Source
from core.model.units import figure

from ..common import replacing, show, state
from ..common.state import PROJECT
from ..common.widgets import bound, choice, number, switch
from .evidence import adoption, cone_view, holes_view, tests_view

_SETTINGS = state.Settings("borehole")
_VIEWS = {
    "values": "Proposed values",
    "plots": "Tests",
    "cone": "Cone",
    "holes": "Holes",
    "log": "Strata",
    "tests": "SPT",
    "origins": "Origins",
}
_SHOWN = {
    "unit_weight": "γ",
    "friction_angle": "φ′",
    "cohesion": "c′",
    "undrained_strength": "cu",
    "modulus": "E",
    "spt_n60": "N60",
    "cone_resistance": "qc",
    "compression_index": "Cc",
    "consolidation_coefficient": "cv",
}
_POOLED = "\tseveral"  # no hole has this name


def import_panel() -> None:
    """Upload, choose a hole, see what it suggests, and take that as the project's ground."""
    key = f"borehole.upload.{st.session_state.get('borehole uploads', 0)}"
    files: list[tuple[str, bytes]] = _SETTINGS.values.get("files", [])
    site = (
        state.cached("boreholes", files, lambda: merged([parse_boreholes(c, n) for n, c in files]))
        if files
        else None
    )
    left, right = st.columns([2, 3], vertical_alignment="bottom")
    left.file_uploader(
        f"{show.plain(' + '.join(name for name, _ in files))} is open" if site else "Borehole file",
        accept_multiple_files=True,
        key=key,
        on_change=state.attempt,
        args=(_take_upload, key),
        max_upload_size=50,
    )
    if site is None:
        right.caption(
            "An AGS3 or AGS4 file, a cone sounding (GEF, BRO XML or a table of depth and qc), or a "
            "table of layers (Top, Base, Description) or of blow counts (Depth, N). Choose several "
            "files together to join them."
        )
        return
    with right:
        chosen, every = _choose(site)
    proposal, warnings = chosen.pooled, [*chosen.warnings, *site.warnings]
    absent = {"cone": not proposal.cone, "holes": len(site.holes) < 2, "tests": not proposal.tests}
    views = {key: label for key, label in _VIEWS.items() if not absent.get(key)}
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(_SETTINGS, "view", "View", views, buttons=True)
        st.space("stretch")
        if warnings:
            st.badge(f"Warnings below: {len(warnings)}", icon=":material/warning:", color="orange")
        st.button(
            "Use this ground",
            type="primary",
            on_click=state.attempt,
            args=(_adopt, chosen),
            help="Replaces the project's layers and water. You can then edit every value.",
        )
    adopted = adoption(_source(chosen))
    if view == "plots":
        tests_view(proposal, adopted)
    elif view == "cone":
        cone_view(proposal)
    elif view == "holes":
        with st.spinner("Working out each hole"):
            holes_view(every().holes)
    else:
        left, right = st.columns([7, 3])
        with right:
            units = state.units()
            coned = proposal.cone and not proposal.tests
            log = cone_charts(proposal, units)[0] if coned else borehole_chart(proposal, units, 385)
            show.drawing(log, "Borehole log")
        with left:
            _details(view, proposal)
    show.warnings(warnings)


def _take_upload(key: str) -> None:
    if not (files := st.session_state[key]):
        return
    st.session_state["borehole uploads"] = st.session_state.get("borehole uploads", 0) + 1
    merged([state.parsed_upload(file, partial(parse_boreholes, name=file.name)) for file in files])
    # The files themselves are kept, so that they are still open after a reload.
    _SETTINGS.values["files"] = [(file.name, file.getvalue()) for file in files]


def _choose(site: Boreholes) -> tuple[SiteProposal, Callable[[], SiteProposal]]:
    """The chosen holes' ground, and a way to get that of the holes that are compared."""
    usable = [hole.id for hole in site.holes if has_ground(hole)]
    labels = {hole.id: f"{hole.id}: {_holds(hole)}" for hole in site.holes}
    labels |= {_POOLED: "Several holes, pooled"} if len(usable) > 1 else {}
    first, second = st.columns([3, 2])
    with first:
        names = [choice(_SETTINGS, "hole", "Hole", labels, default=next(iter(usable), None))]
    with second:
        about = "The hammer's energy ratio, for tests that record none."
        energy = number(
            _SETTINGS, "energy", "Energy (%)", "number", STANDARD_ENERGY, (30, 100), about
        )
    if pooled := names == [_POOLED]:
        names = [name for name in _SETTINGS.values.get("pooled", ()) if name in usable]
        st.multiselect(
            "Holes to pool",
            usable,
            placeholder="All of them",
            **bound("borehole.pooled", names, lambda new: _SETTINGS.values.update(pooled=new)),
        )
    layers = [layer for h in site.holes if not names or h.id in names for layer in h.layers]
    made = any(layer.made_ground for layer in layers) and switch(
        _SETTINGS,
        "made_ground",
        "Give made ground a strength too",
        help="Only for fill that is known to be engineered and compacted.",
    )

    def proposed(slot: str, holes: list[str]) -> SiteProposal:
        key = _SETTINGS.values["files"], holes, energy, made
        return state.cached(slot, key, lambda: propose_site(site, holes, energy, made))

    chosen = proposed("proposed ground", names)
    return chosen, lambda: chosen if pooled else proposed("every hole", [])


def _holds(hole: Borehole) -> str:
    parts = [f"{len(hole.layers)} strata, {len(hole.spt)} SPT"] * bool(hole.layers or not hole.cpt)
    parts += [f"{len(hole.tests)} other tests"] * bool(hole.tests)
    return ", ".join(parts + ["cone"] * bool(hole.cpt))


def _source(chosen: SiteProposal) -> Source:
    files = tuple(name for name, _ in _SETTINGS.values["files"])
    return (chosen.ground.source or Source()).changed(files=files)


def _adopt(chosen: SiteProposal) -> None:
    holes = f"hole{'s' * (len(chosen.holes) > 1)} {listed(list(chosen.holes))}"

    def take() -> None:
        project, notes = with_ground(PROJECT.get(), chosen.ground.changed(source=_source(chosen)))
        PROJECT.set(replacing.named_for_ground(project, f"Foundations at {holes}"))
        message = " ".join([f"The project's ground is now {holes}.", *notes])
        st.session_state["adopted hole"] = project.ground, message

    replacing.replace_ground(take, holes)


def _details(view: str, proposal: Proposal) -> None:
    table, note = {"values": _values, "log": _log, "tests": _tests, "origins": _origins}[view](
        proposal
    )
    if view in ("log", "origins") and not table.empty:
        # A plain table wraps long descriptions, which a grid would cut short.
        with st.container(height=400, border=False):
            st.table(table.map(show.plain), border="horizontal", hide_index=True)
    else:
        st.dataframe(table, hide_index=True, placeholder="–", key=f"borehole.table.{view}")
    st.caption(note)


def _depth(name: str, depth: float) -> dict[str, float]:
    units = state.units()
    return {units.title(name, "length"): round(units.show(depth, "length"), 2)}


def _values(proposal: Proposal) -> tuple[pd.DataFrame, str]:
    units, rows, layers = state.units(), [], proposal.ground.layers
    shown = {key: name for key, name in _SHOWN.items() if any(getattr(e, key) for e in layers)}
    for index, (layer, logged) in enumerate(zip(layers, proposal.logged, strict=True)):
        row = {"Layer": f"{index + 1}. {layer.name}", **_depth("Base", logged.base)}
        for key, symbol in shown.items():
            value, quantity = getattr(layer, key), Layer.quantity(key)
            assert quantity is not None
            text = figure(units.show(value, quantity.kind), 3) if value else None
            starred = text and is_derived(layer, key)
            row[units.title(symbol, quantity.kind)] = f"{text} *" if starred else text
        rows.append(row)
    return pd.DataFrame(rows), "\\* Derived, not measured. Origins names the source of each."


def _log(proposal: Proposal) -> tuple[pd.DataFrame, str]:
    rows = [
        {
            **_depth("Top", layer.top),
            **_depth("Base", layer.base),
            "Made ground": "Yes" if layer.made_ground else "",
            "Description": layer.description,
        }
        for layer in proposal.logged
    ]
    water = proposal.ground.water_depth
    wet = "None is recorded" if water is None else state.units().text(water, "length")
    return pd.DataFrame(rows), f"Highest water: {wet.lower()}."


def _tests(proposal: Proposal) -> tuple[pd.DataFrame, str]:
    units = state.units()
    rows = [
        {
            **_depth("Depth", each.test.depth),
            "Logged as": each.test.reported,
            "Test": each.test.status,
            "N60": each.n60,
            units.title("σ′v", "pressure"): units.show(each.effective_stress, "pressure"),
            "CN": each.overburden_factor,
            "N1,60": each.n1_60,
        }
        for each in proposal.tests
    ]
    note = "N60 is corrected for energy, and N1,60 for overburden too, by the factor CN."
    return pd.DataFrame(rows).round(2), note if rows else "This hole has no tests."


def _origins(proposal: Proposal) -> tuple[pd.DataFrame, str]:
    rows = [
        {"Layer": index, "Value": _SHOWN[key], "From": origin}
        for index, layer in enumerate(proposal.ground.layers, 1)
        for key, origin in layer.derived.items()
        if key in _SHOWN
    ]
    return pd.DataFrame(rows), "A measurement outranks a correlation, and that a description."
