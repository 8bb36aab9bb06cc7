"""What surrounds every page: the links to the others, the job in use, the title and any errors."""

import runpy
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page
from streamlit.runtime.scriptrunner import get_script_run_ctx

from core.model.about import ROOT
from core.model.errors import QallowError
from core.model.project import Design

from . import replacing, show, state, widgets
from .job_line import job_line, undo_button
from .project_menu import project_menu

# Streamlit's own spacing would push the main chart below the fold of a small laptop.
_COMPACT = """<style>
[data-testid="stHeader"] { background: none; pointer-events: none; height: 2.6rem; min-height: 0; }
[data-testid="stToolbar"] { pointer-events: none; }
[data-testid="stHeader"] button { pointer-events: auto; }
[data-testid="stStatusWidget"] { display: none; }
[data-testid="stMainBlockContainer"] { padding: 0.4rem 2rem 2rem; }
[data-testid="stMain"] [data-testid="stVerticalBlock"] { row-gap: 0.5rem; }
[data-testid="stMain"] h1 { font-size: 1.3rem; padding: 0 0 0.7rem; }
[data-testid="stMetricValue"] { font-size: 1.45rem; }
[data-testid="stNumberInputClearButton"] { display: none; }
[data-testid="stAlert"] :is(p, li) { font-size: 0.875rem; }
[data-testid="stAlertContainer"] { padding: 0.55rem 0.8rem; }
[data-testid="stSidebarHeader"] { height: 2rem; margin-bottom: 0; }
[data-testid="stSidebar"] [data-testid="stVerticalBlock"] { row-gap: 0.45rem; }
[data-testid="stCaptionContainer"] { opacity: 0.85; }
[data-testid="stAppDeployButton"] { display: none; }
[data-testid="stHorizontalBlock"][data-test-wrap="false"] > [data-testid="stColumn"] {
  min-width: 0;
}
.st-key-hidden, [data-testid="stLayoutWrapper"]:has(> .st-key-hidden) { display: none; }
.st-key-pages { gap: 0.3rem 0; padding: 0.2rem 1.2rem 0.3rem 0.6rem; }
.st-key-pages { border-bottom: 1px solid #8884; }
.st-key-pages a { padding: 0 0.45rem; }
.st-key-pages a p { font-size: 0.875rem; }
.st-key-current a { box-shadow: inset 0 -2px #1f83c4; }
.st-key-job { min-height: 1.6rem; }
.st-key-job p { font-size: 0.85rem; }
.st-key-job button { min-height: 1.6rem; }
@media (max-width: 640px) {
  [data-testid="stMainBlockContainer"] { padding: 2.6rem 0.8rem 2rem; }
  .st-key-pages { padding: 0 0 0.3rem; }
  [data-testid="stExpandSidebarButton"] { width: auto; }
  [data-testid="stExpandSidebarButton"]::after { content: "Your ground and other inputs"; }
  [class*="st-key-size-"] button { padding: 0.2rem 0.1rem; }
  [data-testid="stColumn"]:has([data-testid="stMetric"]) { min-width: 45%; }
  [data-testid="stVegaLiteChart"], [data-testid="stTable"] { overflow-x: auto; max-width: 100%; }
}
</style>"""


class Unfinished(Exception):
    """Ends a page early, once it has said what it is waiting for."""


def surround(pages: Sequence[Page], current: Page) -> None:
    """Called by the app before each page."""
    st.session_state["surrounded"] = True
    widgets.begin_page(current.title)
    with st.container(key="hidden"):
        st.html(_COMPACT)
        st.session_state["unkept"] = state.begin()
    project_menu()
    with st.container(horizontal=True, key="pages"):
        for each in pages:
            with st.container(key="current" if each is current else None, width="content"):
                st.page_link(each)


@contextmanager
def page(title: str, lead: str) -> Iterator[None]:
    """A page's title and one line on its use. Bad input inside ends in a sentence."""
    context = get_script_run_ctx()
    if (
        not st.session_state.pop("surrounded", False)
        and context
        and Path(context.main_script_path).name == "app.py"
    ):
        # When a server's first visit is a page's own address, Streamlit skips the app's script.
        runpy.run_path(str(ROOT / "app.py"))
        st.stop()
    st.session_state.pop("in use", None)
    top = st.container(horizontal=True, vertical_alignment="center", key="job", wrap=False)
    line = top.container(width="stretch")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        st.caption(lead, width="stretch")
    # A fixed place for messages, so that the elements below keep theirs.
    st.session_state["above results"] = messages = st.container()
    for problem in (st.session_state.pop("refusal", None), st.session_state.get("unkept")):
        if problem:
            messages.error(show.sentence(problem), icon=":material/error:")
    replacing.pending_question()
    if toast := st.session_state.pop("toast", None):
        st.toast(show.plain(toast))
    try:
        with suppress(Unfinished):
            yield
    except QallowError as error:
        st.error(show.sentence(error), icon=":material/error:")
    with top:
        undo_button()
    line.markdown(job_line())
    widgets.end_page()


def compare_button(
    design: Design, name: str | None = None, key: str = "add", stretch: bool = False
) -> None:
    """Adds the design to the Compare page."""
    st.button(
        "Add to Compare",
        key=key,
        icon=":material/add:",
        on_click=state.attempt,
        args=(state.add_alternative, design, name),
        width="stretch" if stretch else "content",
    )


def footing_button(
    design: Design, label: str = "Open in Footing", key: str = "open", stretch: bool = False
) -> None:
    """Makes the design the working one, and goes to the Footing page."""
    if st.button(
        label,
        key=key,
        icon=":material/foundation:",
        help="Makes this the job's footing. It asks before it replaces your own ground.",
        width="stretch" if stretch else "content",
    ):
        replacing.open_in_footing(design)
