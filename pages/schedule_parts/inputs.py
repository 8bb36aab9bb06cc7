"""The Schedule page's inputs: the loads, the cases to size on, and the footings' rules."""

from functools import cache, partial

import streamlit as st

from core.design.customary import usual_concrete
from core.design.schedule.cases import default_cases, offered_cases
from core.files.loads import parse_loads, read_loads
from core.model.about import DATA
from core.model.columns import ColumnLoads
from core.model.footing import Footing
from core.model.job import Boundary, Building
from core.model.project import Design

from ..common import show, state
from ..common.state import PROJECT
from ..common.widgets import bound, field, fields

SETTINGS = state.Settings("schedule")
_EXAMPLE = DATA / "examples" / "office_columns.csv"
_MARKS = {"factored": " (factored)", "seismic": " (strength-level quake)", "unknown": " (factors?)"}


@cache
def _example_loads() -> ColumnLoads:
    return read_loads(_EXAMPLE)


def _take_upload(key: str) -> None:
    if (file := st.session_state[key]) is None:
        return
    # A new key empties the box, so that the same file can be given again.
    st.session_state["load uploads"] = st.session_state.get("load uploads", 0) + 1
    building = Building.of(state.parsed_upload(file, parse_loads), file.name)
    project = PROJECT.get()
    rules = project.schedule.changed(cases=None)
    if project.building is None and rules.boundary == _flush(_example_loads()):
        rules = rules.changed(boundary=None)  # it was drawn round the example's columns
    PROJECT.set(project.changed(building=building, schedule=rules))


def _flush(loads: ColumnLoads) -> Boundary:
    concrete = usual_concrete(PROJECT.get())
    half = max(concrete.column_b, concrete.column_l or 0.0) / 2
    corners = loads.positions.min(axis=0) - half, loads.positions.max(axis=0) + half
    return Boundary.of([round(float(each), 6) for corner in corners for each in corner])


def loads_and_cases() -> tuple[ColumnLoads, list[str] | None]:
    """The job's loads or the example's, and the chosen cases; None if there is no default."""
    key = f"schedule.upload.{st.session_state.get('load uploads', 0)}"
    st.file_uploader(
        "Column loads: CSV, xlsx, or from ETABS, SAP2000, SAFE, STAAD or Midas",
        key=key,
        on_change=state.attempt,
        args=(_take_upload, key),
        max_upload_size=50,
        help="A table headed Column, Dead (kN), Live (kN). Mx, My, Vx, Vy, X and Y are optional. "
        "Or an analysis program's support reactions, as a table or as .s2k, .f2k or .anl text.",
    )
    project = PROJECT.get()
    building = project.building
    loads = state.cached("loads", building, building.column_loads) if building else _example_loads()
    with st.container(horizontal=True, vertical_alignment="center"):
        source = show.plain((building.file or "The project") if building else "Example")
        st.caption(f"**{source}**: {len(loads.ids):,} columns", width="stretch")
        show.download("Template", _EXAMPLE.read_bytes, "columns.csv", "text/csv", quiet=True)
    offered, usual = (
        offered_cases(loads),
        default_cases(loads, project.criteria.code != "allowable"),
    )
    chosen = usual if project.schedule.cases is None else list(project.schedule.cases)
    st.multiselect(
        "Cases to size on",
        list(offered),
        format_func=lambda name: (
            name + _MARKS.get(offered[name].kind, "") if name in offered else name
        ),
        accept_new_options=True,
        wrap=True,
        help="Dead, live, wind and earthquake cases are combined by the design basis. You can "
        "also type a sum of cases, such as Dead + 0.7 EQX.",
        **bound("schedule.cases", chosen, lambda new: PROJECT.edit({"schedule.cases": new})),
    )
    return loads, chosen if chosen or usual else None


def footing_rules() -> Design:
    """The project's design. One with piles alone is lent a footing."""
    footing = PROJECT.get().footing
    safety = ["criteria.safety_factor"] * (PROJECT.get().criteria.code == "allowable")
    if footing is None:
        footing = Footing(width=2, depth=min(1.0, PROJECT.get().ground.bottom / 2))
        st.button("Set the footing's depth", on_click=PROJECT.edit, args=({"footing": footing},))
        fields(*safety)
    else:
        fields("footing.depth", *safety)
    fields("criteria.settlement_limit", "criteria.distortion_limit")
    fields("sizing.step", "sizing.min_width")
    if PROJECT.get().load is not None:
        field("load.height")
    return PROJECT.get().design().changed(footing=footing)


def boundary(loads: ColumnLoads) -> None:
    """It starts flush with the outer columns' faces."""
    given = PROJECT.get().schedule.boundary is not None

    def switch(on: bool) -> None:
        PROJECT.edit({"schedule.boundary": _flush(loads) if on else None})

    st.checkbox(
        "Keep within a site boundary",
        disabled=not (given or loads.placed.all()),
        help="A pad that would cross it is set back, and strapped or combined to its neighbour. "
        "Every column needs its X and Y.",
        **bound("schedule.bounded", given, switch),
    )
    if given:
        fields(*(f"schedule.boundary.{key}" for key in ("x0", "x1", "y0", "y1")))


def rates() -> None:
    """Per unit as it is shown."""

    def store(path: str, size: float, rate: float | None) -> None:
        PROJECT.edit({path: None if rate is None else rate / size})

    units, kinds = state.units(), {"concrete": "volume", "steel": "mass"}
    kinds |= {"excavation": "volume", "boring": "volume"}
    places = (place for _ in range(2) for place in st.columns(2, vertical_alignment="bottom"))
    for place, (key, kind) in zip(places, kinds.items(), strict=True):
        path, size = f"rates.{key}", units.store(1.0, kind)
        shown = float(f"{getattr(PROJECT.get().rates, key) * size:.6g}")
        place.number_input(
            f"{key.capitalize()}, per {units.label(kind)}",
            value=None,
            format="%g",
            **bound(path, shown, partial(store, path, size)),
        )
