"""Validation: every worked example, computed now, beside its printed value."""

import pandas as pd
import streamlit as st

from core.bounds.trial import GROUPS, METHODS, TRIED, trial
from core.charts.two_layers import trial_chart, trial_table
from core.validation import load_tests
from core.validation.catalogue import Finding, findings
from pages.common import show, state
from pages.common.frame import page
from pages.common.widgets import choice

SETTINGS = state.Settings("validation")


@st.cache_resource(show_spinner="Computing every example")
def computed() -> list[Finding]:
    return findings()


def layered_rule() -> None:
    """The rule and the hand method against limit analysis."""
    measured, units = trial(), state.units()
    st.markdown(
        f"**Layered ground: {len(measured.lower)} random profiles that the rule was not fitted on**"
    )
    for column, (method, name) in zip(st.columns(2), METHODS.items(), strict=True):
        with column:
            source = f"{show.EXACT} Hansen's set, no depth factors. Dashed: 1.1 and 0.6 times."
            show.chart(
                trial_chart(measured, method, units), trial_table(measured, units), name, source
            )
    rows = [
        {
            "Method": TRIED[method][0],
            "Footings": f"{GROUPS[group]} ({each['samples']})",
            "Highest ÷ upper bound": f"{each['most_over_upper']:.2f}",
            "Median ÷ lower bound": f"{each['median_over_lower']:.2f}",
            "Nine in ten above": f"{each['tenth_percentile_over_lower']:.2f}",
            "Least": f"{each['least_over_lower']:.2f}",
        }
        for method, groups in measured.errors().items()
        for group, each in groups.items()
    ]
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)


with page(
    "Validation", "Published examples, computed by this installation, in each source's own units."
):
    everything = computed()
    agreeing = sum(each.agrees for each in everything)
    show.figures(
        ("Values computed", str(len(everything))),
        ("Within tolerance", f"{agreeing}" if agreeing == len(everything) else f":red[{agreeing}]"),
        (
            "Where the print differs",
            str(sum(each.example.printed is not None for each in everything)),
            "The source rounds or slips. The reference is then an independent calculation, "
            "and the reason is given.",
        ),
    )
    with st.sidebar:
        topics = {each.example.topic: each.example.topic for each in everything}
        topic = choice(SETTINGS, "topic", "Topic", {"all": "All"} | topics)
        st.button(
            "Compute again", icon=":material/refresh:", on_click=computed.clear, width="stretch"
        )
    if topic in ("all", "Bearing capacity"):
        st.markdown("**Each bearing set against measured footings**")
        st.table(pd.DataFrame(load_tests.table()), border="horizontal", hide_index=True)
        st.caption(f"{show.plain(load_tests.SOURCE)} These figures are recorded, not recomputed.")
    if topic in ("all", "Limit analysis"):
        layered_rule()
    for source in dict.fromkeys(
        e.example.source for e in everything if topic in ("all", e.example.topic)
    ):
        st.markdown(f"**{show.plain(source)}**")
        rows = [each.cells() for each in everything if each.example.source == source]
        table = pd.DataFrame(rows).map(show.plain)
        st.table(table.loc[:, (table != "").any()], border="horizontal", hide_index=True)
