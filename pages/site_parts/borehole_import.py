"""The Site page's import: from a borehole file to the project's ground."""

import pandas as pd
import streamlit as st

from core.charts.borehole import borehole_chart
from core.design.boreholes.correlations import STANDARD_ENERGY
from core.design.boreholes.ground import Proposal, propose_ground, with_ground
from core.files.logs import merged, parse_boreholes
from core.model.borehole import Borehole, Boreholes
from core.model.ground import Layer
from core.model.units import figure

from ..common import replacing, show, state
from ..common.state import PROJECT
from ..common.widgets import choice, number, switch

_SETTINGS = state.Settings("borehole")
_VIEWS = {"values": "Proposed values", "log": "Strata", "tests": "SPT", "origins": "Correlations"}
_SHOWN = {
    "unit_weight": "γ",
    "friction_angle": "φ′",
    "undrained_strength": "cu",
    "modulus": "E",
    "hough_index": "Hough C′",
}


def import_panel() -> None:
    """Upload, choose a hole, see what it suggests, and take that as the project's ground."""
    key = f"borehole.upload.{st.session_state.get('borehole uploads', 0)}"
    files: list[tuple[str, bytes]] = _SETTINGS.values.get("files", [])
    site = (
        state.cached("boreholes", files, lambda: merged([parse_boreholes(c) for _, c in files]))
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
            "An AGS4 file, or a CSV or xlsx table of layers (Top, Base, Description) or of blow "
            "counts (Depth, N). Choose two files together to join layers with their blow counts."
        )
        return
    with right:
        hole, proposal = _choose(site)
    warnings = [*proposal.warnings, *site.warnings]
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(_SETTINGS, "view", "View", _VIEWS, buttons=True)
        st.space("stretch")
        if warnings:
            st.badge(f"Warnings below: {len(warnings)}", icon=":material/warning:", color="orange")
        st.button(
            "Use this ground",
            type="primary",
            on_click=state.attempt,
            args=(_adopt, hole, proposal),
            help="Replaces the project's layers and water. You can then edit every value.",
        )
    if (adopted := st.session_state.get("adopted hole")) and adopted[0] == PROJECT.get().ground:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.success(show.sentence(adopted[1]), icon=":material/check:")
            st.page_link("pages/footing.py", label="Go to Footing", icon=":material/arrow_forward:")
    left, right = st.columns([7, 3])
    with right:
        show.drawing(borehole_chart(proposal, state.units(), height=385), "Borehole log")
    with left:
        _details(view, proposal)
    show.warnings(warnings)


def _take_upload(key: str) -> None:
    if not (files := st.session_state[key]):
        return
    st.session_state["borehole uploads"] = st.session_state.get("borehole uploads", 0) + 1
    merged([state.parsed_upload(file, parse_boreholes) for file in files])
    # The files themselves are kept, so that they are still open after a reload.
    _SETTINGS.values["files"] = [(file.name, file.getvalue()) for file in files]


def _choose(site: Boreholes) -> tuple[Borehole, Proposal]:
    holes = {hole.id: hole for hole in site.holes}
    labels = {h.id: f"{h.id}: {len(h.layers)} strata, {len(h.spt)} SPT" for h in site.holes}
    logged = next((hole.id for hole in site.holes if hole.layers or hole.spt), None)
    first, second = st.columns([3, 2])
    with first:
        hole = holes[choice(_SETTINGS, "hole", "Hole", labels, default=logged)]
    with second:
        about = "The hammer's energy ratio, for tests that record none."
        energy = number(
            _SETTINGS, "energy", "Energy (%)", "number", STANDARD_ENERGY, (30, 100), about
        )
    made = any(layer.made_ground for layer in hole.layers) and switch(
        _SETTINGS,
        "made_ground",
        "Give made ground a strength too",
        help="Only for fill that is known to be engineered and compacted.",
    )
    return hole, propose_ground(hole, energy, made)


def _adopt(hole: Borehole, proposal: Proposal) -> None:
    source = {"files": [name for name, _ in _SETTINGS.values["files"]], "holes": [hole.id]}

    def take() -> None:
        project, notes = with_ground(PROJECT.get(), proposal.ground.changed(source=source))
        PROJECT.set(replacing.named_for_ground(project, f"Foundations at hole {hole.id}"))
        message = " ".join([f"The project's ground is now hole {hole.id}.", *notes])
        st.session_state["adopted hole"] = project.ground, message

    replacing.replace_ground(take, f"hole {hole.id}")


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
    units, rows = state.units(), []
    for index, (layer, logged) in enumerate(
        zip(proposal.ground.layers, proposal.logged, strict=True)
    ):
        row = {"Layer": f"{index + 1}. {layer.name}", **_depth("Base", logged.base)}
        for key, symbol in _SHOWN.items():
            value, quantity = getattr(layer, key), Layer.quantity(key)
            assert quantity is not None
            text = None if value is None else figure(units.show(value, quantity.kind), 3)
            row[units.title(symbol, quantity.kind)] = f"{text} *" if key in layer.derived else text
        rows.append(row)
    return pd.DataFrame(rows), "\\* Derived, not measured. Correlations names the source of each."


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
    return pd.DataFrame(rows), "Correlations scatter widely; replace them with tests where you can."
