"""The Site page's plots of an investigation: its tests, its cone, and its holes side by side."""

import numpy as np
import streamlit as st

from core.charts.allowable import family_chart
from core.charts.allowable_tables import family_table
from core.charts.borehole import holes_chart
from core.charts.evidence import PLOTS, cone_charts, cone_table, evidence_chart, evidence_table
from core.design.boreholes.ground import Proposal
from core.design.boreholes.site import hole_curves, uncounted_ground
from core.model.columns import listed
from core.model.ground import Source
from core.model.notices import Notice

from ..common import show, state
from ..common.layer_grid import layer_grid
from ..common.state import PROJECT

_WIDTHS = np.linspace(0.5, 6, 23)
_ACROSS, _MOST_CURVES = 4, 8


def adoption(offered: Source) -> bool:
    """Says how the job's ground stands to the one on show, and whether it is that one."""
    ground = PROJECT.get().ground
    own = ground.source.changed(edited=False) if ground.source else Source()
    if own == offered:
        if (taken := st.session_state.get("adopted hole")) and taken[0] == ground:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.success(show.sentence(taken[1]), icon=":material/check:")
                st.page_link(
                    "pages/footing.py", label="Go to Footing", icon=":material/arrow_forward:"
                )
    elif own.files == offered.files:
        changes = {
            f"from {own.changed(files=()).text}": own.holes != offered.holes,
            f"with an energy of {own.energy_ratio or 0:g} %": bool(own.energy_ratio)
            and own.energy_ratio != offered.energy_ratio,
            f"with {'a' if own.made_ground else 'no'} strength for made ground": own.made_ground
            != offered.made_ground,
        }
        how = " ".join(text for text, differs in changes.items() if differs) or "before"
        st.warning(
            f"Your job still has the ground that was proposed {show.plain(how)}. Choose “Use this "
            "ground” to take the one shown here.",
            icon=":material/warning:",
        )
    return own == offered


def kept_remarks() -> None:
    """The investigation's doubts, which every check repeats until they are dismissed."""
    if remarks := PROJECT.get().ground.remarks:
        show.warnings(
            [Notice(f"As imported: {e.message}", code=e.code) for e in remarks], here=True
        )
        st.button(
            "Dismiss the import's warnings",
            on_click=state.attempt,
            args=(lambda: PROJECT.edit({"ground.remarks": None}),),
            help="Once the layers allow for them. Until then, every check repeats those in reach.",
        )


def tests_view(proposal: Proposal, adopted: bool) -> None:
    """Once the ground is the job's, the design lines are the job's values, and can be changed."""
    table, units = evidence_table(proposal), state.units()
    ground = PROJECT.get().ground if adopted else proposal.ground
    keys = [key for key in PLOTS if (table["key"] == key).any()]
    if not keys:
        st.info("There are no tests to plot. The values come from the log alone.")
        return
    st.caption(
        "The red line is the value in use. Change it in the table under the plots."
        if adopted
        else "The red line is the proposed value. Choose “Use this ground” to change it here."
    )
    for start in range(0, len(keys), _ACROSS):
        for column, key in zip(st.columns(_ACROSS), keys[start:], strict=False):
            with column:
                show.drawing(evidence_chart(table, key, ground, units), PLOTS[key][0])
    if adopted:
        layer_grid()


def cone_view(proposal: Proposal) -> None:
    assert proposal.cone is not None
    units = state.units()
    first, *others = cone_charts(proposal, units)
    columns = st.columns([2, *[1] * len(others)])
    with columns[0]:
        source = "Soil types by Robertson (2009). The dashed lines are the proposed boundaries."
        show.chart(first, cone_table(proposal.cone, units), "Cone sounding", source)
    for column, figure, name in zip(columns[1:], others, ("Friction", "Soil type"), strict=False):
        with column:
            show.drawing(figure, name)


def holes_view(holes: dict[str, Proposal]) -> None:
    """The job's footing on each hole alone, lowest curve first."""
    design, units = PROJECT.get().design(), state.units()
    design = design.edited({"criteria.code": "allowable"})
    grounds = {name: each.ground for name, each in holes.items()}
    curves = state.cached(
        "hole curves", (design, grounds), lambda: hole_curves(design, grounds, _WIDTHS)
    )
    width = design.footing.width if design.footing else 2.0
    allowed = {name: np.interp(width, _WIDTHS, each.q_allow) for name, (_, each) in curves.items()}
    ranked = sorted(curves, key=allowed.__getitem__)
    left, right = st.columns(2)
    with left:
        st.caption("Figures are N60, and R a refusal. The blue bar is the highest water.")
        show.drawing(holes_chart(holes, units), "Holes side by side")
    if not ranked:
        right.info("No hole has a layer with a strength.")
        return
    family = {
        f"{name}, base at {units.text(curves[name][0], 'length', 2)}": (_WIDTHS, curves[name][1])
        for name in ranked
    }
    basis, lowest = design.criteria.basis, dict(list(family.items())[:_MOST_CURVES])
    finding = (
        f"**{show.plain(ranked[0])}** allows least at your width: "
        f"{units.text(float(allowed[ranked[0]]), 'pressure', 2)}. A base in made ground or peat is "
        "moved down to sound soil. At another depth or width, another hole may be the worst."
    ) + f" The lowest {_MOST_CURVES} are drawn." * (len(family) > _MOST_CURVES)
    with right:
        st.caption(finding)
        figure = family_chart(lowest, None, basis, units, height=380, columns=2)
        show.chart(figure, family_table(family, "Hole", basis, units), "Each hole's curve")
    if bare := [name for name in holes if name not in curves]:
        st.warning(f"No curve for {show.plain(listed(bare))}, where no layer has a strength.")
    if unsure := [name for name in ranked if uncounted_ground(design, grounds[name])]:
        st.error(
            f"The curves of {show.plain(listed(unsure))} are unverified: peat, or ground with no "
            "strength, lies under the base and is left out of them.",
            icon=":material/dangerous:",
        )
