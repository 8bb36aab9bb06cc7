"""The footing's springs, for the model of the structure on it."""

import streamlit as st

from core.charts.interaction import springs_table
from core.design.interaction.choices import FootingContact
from core.design.interaction.springs import footing_springs
from core.model.errors import InputError
from core.model.project import Design

from ..common import continuum_views, show, state, widgets

SETTINGS = state.Settings("springs")
_PARTS = {"static": "Static springs", "frequency": "Against frequency", "soil": "In the soil"}
_CONTACTS: dict[FootingContact, str] = {
    "bonded": "Cast against the ground",
    "smooth": "Smooth base alone",
}


def springs_view(design: Design) -> None:
    """Ground that has no springs is no error of the job's, so it gets a sentence."""
    footing = design.changed(piles=None)
    bar = st.container(horizontal=True)
    with bar:
        part = widgets.choice(SETTINGS, "part", "Springs", _PARTS, buttons=True)
    try:
        if part == "static":
            _static(footing)
        elif part == "frequency":
            continuum_views.against_frequency(footing, SETTINGS, bar)
        else:
            continuum_views.in_the_soil(footing, SETTINGS)
    except InputError as error:
        st.info(show.sentence(error))


def _static(design: Design) -> None:
    with st.spinner("Solving the continuum"):
        found = state.cached(
            "springs",
            continuum_views.soil_and_foundation(design),
            lambda: {title: footing_springs(design, key) for key, title in _CONTACTS.items()},
        )
    left, right = st.columns([3, 2], gap="large")
    left.table(springs_table(found, state.units()), border="horizontal", hide_index=True)
    usual = _CONTACTS["bonded" if design.need_footing().depth else "smooth"]
    right.caption(
        f"{continuum_views.SOLVED} The springs act at the middle of the base. The report gives "
        f"**{usual.lower()}**. Take the smooth base where the backfill is loose or may be dug out."
        "\n\nRotation is the slope with depth, so sides that bear above the base make the last row "
        "negative. Moduli are seldom known well: try the structure with half and with twice these "
        "values."
    )
    show.warnings(found[usual].warnings)
