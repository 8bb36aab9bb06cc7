"""The button that solves the user's own site by limit analysis, with progress and a way to stop."""

import streamlit as st

from core.bounds.points import unsolved
from core.model.cases import Profile
from core.model.project import Design
from core.tables.site import build_site, solves_needed

from . import state
from .frame import Unfinished
from .state import PROJECT

_ABOUT = (
    "Limit analysis finds the true collapse pressure of your own layers, for strips and circles "
    "over width and depth. It takes about two minutes, once. Charts, sizing and the schedule then "
    "use it."
)


def solve_button() -> None:
    """Switches the project to limit analysis. The page's `need_solved` then solves it."""

    def start() -> None:
        PROJECT.edit({"methods.layering": "limit_analysis"})
        st.session_state["solving site"] = True

    st.button(
        "Solve this site",
        key="site.solve",
        icon=":material/play_arrow:",
        help=_ABOUT,
        on_click=state.attempt,
        args=(start,),
    )


def need_solved(design: Design) -> None:
    """If the design needs solves that are not done, offers them and ends the page."""
    asked = st.session_state.pop("solving site", False)
    if design.footing is None or design.methods.layering != "limit_analysis":
        return
    points = solves_needed(design)
    left = len(unsolved(Profile.of(design.ground), points))
    if not left:
        return
    if asked:
        _solve(design)
    done = f" {len(points) - left} of {len(points)} solves are done and kept." * (
        left < len(points)
    )
    st.info(f"This ground is not solved yet at this depth. {_ABOUT}{done}")
    with st.container(horizontal=True):
        solve_button()
        st.button(
            "Use the layered rule instead",
            on_click=state.attempt,
            args=(PROJECT.edit, {"methods.layering": "auto"}),
        )
    raise Unfinished


def _solve(design: Design) -> None:
    """Any click starts a new run of the page, which ends this one at its next progress."""
    bar = st.progress(0.0, "Limit analysis of this site")
    st.button("Stop", icon=":material/stop:", help="The solves so far are kept.")
    build_site(design, lambda share, stage: bar.progress(share, f"Limit analysis: {stage}"))
    st.rerun()
