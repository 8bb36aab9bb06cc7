"""The quickest way in: a sentence on the soil becomes the job's ground."""

from contextlib import suppress

import streamlit as st

from core.design.boreholes.ground import with_ground
from core.design.boreholes.sentence import EXAMPLE, ground_from_sentence
from core.model.errors import InputError
from core.model.ground import Ground, Layer
from core.model.units import Units

from ..common import replacing, show, state
from ..common.state import PROJECT
from ..common.widgets import bound

_SETTINGS = state.Settings("describe")
_SYMBOLS = {
    "friction_angle": "φ′",
    "cohesion": "c′",
    "undrained_strength": "cu",
    "modulus": "E",
    "unit_weight": "γ",
}
_MOST_LISTED = 4


def description_box() -> None:
    """A sentence that was refused stays in the box, to be mended."""
    source = PROJECT.get().ground.source
    shown = _SETTINGS.values.get("refused") or (source.description if source else "")
    st.text_input(
        "Describe your ground",
        placeholder=EXAMPLE if state.units().system != "US" else "dense sand, N 35, water at 6 ft",
        help="A soil, with a blow count or a strength if you have one, then Enter. For layers: "
        '"3 m of loose sand, N 8, over stiff clay, cu 90 kPa". It also takes phi, c′ and E.',
        **bound("describe", shown, _describe),
    )


def _describe(text: str) -> None:
    _SETTINGS.values["refused"] = text
    if not text.strip():
        return
    proposal = ground_from_sentence(text, state.units())
    del _SETTINGS.values["refused"]

    def take() -> None:
        project = PROJECT.get()
        if not replacing.has_own_ground():
            project = project.edited({"ground.frost_depth": None})
        project, notes = with_ground(project, proposal.ground)
        name = f"Foundations on {proposal.ground.layers[0].name.lower()}"
        PROJECT.set(replacing.named_for_ground(project, name))
        state.BROWSING.values["ground"] = "project"
        if moved := [note for note in notes if "moved" in note]:
            state.tell(show.words(moved[0]))

    if _only_described(PROJECT.get().ground):
        take()
    else:
        replacing.replace_ground(take, "the ground that you described")


def _only_described(ground: Ground) -> bool:
    """Whether its layers are still those of its sentence, so that a new sentence loses nothing."""
    for system in ("SI", "US", "tf") if ground.source and ground.source.description else ():
        with suppress(InputError):
            assert ground.source is not None
            again = ground_from_sentence(ground.source.description, Units(system))
            if again.ground.layers == ground.layers:
                return True
    return False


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
        if key in layer.derived
    ]
    if origins:
        st.expander("\\* Derived, not measured").caption("\n".join(origins))


def _values(layer: Layer) -> str:
    texts = [
        f"{symbol} {state.units().text(value, quantity.kind, 3)}{'*' * (key in layer.derived)}"
        for key, symbol in _SYMBOLS.items()
        if (value := getattr(layer, key)) and (quantity := Layer.quantity(key))
    ]
    return ", ".join(texts)
