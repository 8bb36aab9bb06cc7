"""The choice of a record of ground motion, and of where it was taken."""

import streamlit as st

from core.dynamics.ground_motion import Direction, el_centro
from core.dynamics.placement import PLACES, ROCK_SPEEDS, USUAL_ROCK_SPEED, Placement
from core.files.motion import UNITS, parse_motion
from core.model.errors import InputError
from core.model.motion import Motion
from core.model.units import figure

from . import show, state, widgets
from .state import Settings

PEAK_LIMITS = (0.001, 3.0)  # g
_PLACES = {"base": "A rigid base", "outcrop": "Outcropping rock", "surface": "The ground surface"}


def record_inputs(settings: Settings, title: str = "A record") -> None:
    """The file's bytes are remembered, so that the record outlives a change of page."""
    values = settings.values
    key = f"{settings.page}.record.{values.get('uploads', 0)}"

    def take() -> None:
        if (file := st.session_state[key]) is not None:
            values.update(record=(file.getvalue(), file.name), uploads=values.get("uploads", 0) + 1)

    label = f"{title}: PEER AT2, or two columns of time and acceleration"
    st.file_uploader(label, key=key, on_change=take, max_upload_size=50)
    if "record" in values:
        units = {"auto": "As the file says"} | {unit: unit for unit in UNITS}
        widgets.choice(settings, "unit", "Unit of acceleration", units)
        st.button("Back to the built-in record", on_click=lambda: values.pop("record", None))
    if widgets.switch(settings, "scaled", "Scale the record"):
        widgets.number(settings, "peak", "Peak acceleration (g)", "number", 0.3, PEAK_LIMITS)
    help = (
        "A rigid base lets no energy out, and so shakes hardest. Most records for design are of "
        "outcropping rock. One from the surface of these layers is traced down through them."
    )
    if widgets.choice(settings, "applied", "Recorded at", _PLACES, help) == "outcrop":
        about = "speed", USUAL_ROCK_SPEED, ROCK_SPEEDS, "Of the rock under the last layer."
        widgets.number(settings, "rock_speed", "Rock's shear wave speed", *about)


def chosen_placement(settings: Settings) -> Placement:
    applied = settings.values.get("applied")
    speed = settings.number("rock_speed", USUAL_ROCK_SPEED, *ROCK_SPEEDS)
    return Placement(applied if applied in PLACES else "base", speed)


def chosen_motion(settings: Settings, direction: Direction) -> Motion:
    """The same object while its inputs stay, so that it can key a cached result."""
    record, unit = settings.values.get("record"), settings.values.get("unit", "auto")
    scaled = str(settings.values.get("scaled")) == "True"
    peak = settings.number("peak", 0.3, *PEAK_LIMITS) if scaled else None

    def read() -> Motion:
        motion = el_centro(direction)
        if record is not None:
            try:
                motion = parse_motion(record[0], record[1], None if unit == "auto" else unit)
            except InputError as error:
                raise InputError(f'"{record[1]}"', str(error)) from None
        return motion.scaled_to(peak) if peak else motion

    return state.cached(f"{settings.page}.motion", (record, unit, direction, peak), read)


def record_caption(motion: Motion, placement: Placement) -> str:
    peak = figure(abs(motion.peak), 3)
    return show.plain(f"{motion.name}, peak {peak} g, {PLACES[placement.applied]}.")
