"""The quickest way in: a sentence on the soil becomes the job's ground."""

import streamlit as st

from core.design.boreholes.ground import with_ground
from core.design.boreholes.parameters import is_derived
from core.design.boreholes.sentence import EXAMPLE, ground_from_sentence
from core.design.families import COMMON, FAMILIES
from core.model.errors import InputError
from core.model.ground import Ground, Layer
from core.model.project import Project

from ..common import replacing, show, state
from ..common.families import usual_value
from ..common.state import PROJECT
from ..common.widgets import bound

_SETTINGS = state.Settings("describe")
_SYMBOLS = {
    "spt_n60": "N60",
    "friction_angle": "φ′",
    "cohesion": "c′",
    "undrained_strength": "cu",
    "modulus": "E",
    "unit_weight": "γ",
}
_MOST_LISTED = 4


def description_box() -> None:
    """A sentence that was refused stays in the box, to be mended."""
    refused = _SETTINGS.values.get("refused")
    shown = refused[0] if refused else _description(PROJECT.get().ground)
    st.text_input(
        "Describe your ground",
        placeholder=EXAMPLE if state.units().system != "US" else "dense sand, N 35, water at 6 ft",
        help="A soil, with a blow count or a strength if you have one, then Enter. For layers: "
        '"3 m of loose sand, N 8, over stiff clay, cu 90 kPa". It also takes phi, c′ and E.',
        **bound("describe", shown, _describe),
    )
    if refused:
        st.session_state["above results"].error(
            show.sentence(f"Your description is not in use. {refused[1]}"), icon=":material/error:"
        )


def _description(ground: Ground) -> str:
    """The sentence that gave the ground, for as long as it still describes it."""
    return ground.source.description if ground.source and not ground.source.edited else ""


def _describe(text: str) -> None:
    _SETTINGS.values.pop("refused", None)
    if not text.strip():
        return
    try:
        proposal = ground_from_sentence(text, state.units())
    except InputError as error:
        _SETTINGS.values["refused"] = [text, str(error)]
        return

    def take() -> None:
        project = PROJECT.get()
        if not replacing.has_own_ground():
            project = project.edited({"ground.frost_depth": None, **_on_screen(project)})
        project, notes = with_ground(project, proposal.ground)
        name = f"Foundations on {proposal.ground.layers[0].name.lower()}"
        PROJECT.set(replacing.named_for_ground(project, name))
        state.BROWSING.values["ground"] = "project"
        if moved := [note for note in notes if "moved" in note]:
            state.tell(show.words(moved[0]))

    if _description(PROJECT.get().ground):  # a new sentence then loses nothing
        take()
    else:
        replacing.replace_ground(take, "the ground that you described")


def _on_screen(project: Project) -> dict[str, float]:
    """The depth and the limit that typical ground was being looked at with, for an example job."""
    if not state.is_example(project) or state.BROWSING.values.get("ground", "sand") not in FAMILIES:
        return {}
    paths = {"depth": "footing.depth", "settlement_limit": "criteria.settlement_limit"}
    limits = {"depth": (0.0, 9.0), "settlement_limit": (1.0, 750.0)}
    return {
        path: state.BROWSING.number(name, usual_value(COMMON[name], name), *limits[name])
        for name, path in paths.items()
        if project.footing
    }


def parameters(ground: Ground) -> None:
    """What each layer is taken to have, and where any value that was not measured came from."""
    lines = [
        f"**{show.plain(layer.name or f'Layer {number}')}**, "
        f"{state.units().text(layer.thickness, 'length', 3)}: {show.plain(_values(layer))}"
        for number, layer in enumerate(ground.layers[:_MOST_LISTED], 1)
    ]
    if (more := len(ground.layers) - _MOST_LISTED) > 0:
        lines.append(f"And {more} more.")
    st.caption("  \n".join([*lines, "Change them on the Site page."]))
    origins = [
        f"- {show.plain(layer.name)}, {symbol}: {show.plain(layer.derived[key])}"
        for layer in ground.layers[:_MOST_LISTED]
        for key, symbol in _SYMBOLS.items()
        if is_derived(layer, key)
    ]
    if origins:
        st.expander("\\* Derived, not measured").caption("\n".join(origins))


def _values(layer: Layer) -> str:
    texts = [
        f"{symbol} {state.units().text(value, quantity.kind, 3)}{'*' * is_derived(layer, key)}"
        for key, symbol in _SYMBOLS.items()
        if (value := getattr(layer, key)) and (quantity := Layer.quantity(key))
    ]
    return ", ".join(texts)
