"""The editable grid of layers."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from core.design.presets import PRESETS
from core.model.errors import InputError
from core.model.ground import Layer
from core.model.units import Units
from core.settlement.hough import SOILS

from . import show, state
from .state import PROJECT, Slot
from .widgets import choice

_COLUMNS = [name for name in Layer.model_fields if name != "derived"]
_NEW_ROW = {"thickness": 1.0, "unit_weight": 18.0}
_SYMBOLS = {
    **{
        "unit_weight": "γ",
        "saturated_unit_weight": "γsat",
        "friction_angle": "φ′",
        "cohesion": "c′",
    },
    **{"undrained_strength": "cu", "modulus": "E", "poisson_ratio": "ν", "void_ratio": "e₀"},
    **{"preconsolidation_pressure": "σ′p", "damping": "β"},
}


@dataclass
class _Sheet:
    """The grid reports its edits against the rows that it began with, so those are kept."""

    key: str
    begun: tuple[Layer, ...]
    latest: tuple[Layer, ...]
    units: Units
    problem: str = ""


def layer_grid(slot: Slot = PROJECT) -> None:
    """Any number of layers. An edit that is not valid yet stays in the grid, and is not applied."""
    layers, units, name = slot.get().ground.layers, state.units(), f"sheet.{slot.name}"
    sheet: _Sheet | None = st.session_state.get(name)
    if (
        sheet is None
        or sheet.key not in st.session_state
        or (sheet.latest, sheet.units) != (layers, units)
    ):
        st.session_state["sheets"] = st.session_state.get("sheets", 0) + 1
        sheet = st.session_state[name] = _Sheet(
            f"{name}.{st.session_state['sheets']}", layers, layers, units
        )
    table = pd.DataFrame([vars(layer) for layer in sheet.begun])[_COLUMNS]
    for column in _COLUMNS:
        if quantity := Layer.quantity(column):
            table[column] = units.show(table[column].astype(float), quantity.kind)
    st.data_editor(
        table.astype({"soil": "string"}),
        key=sheet.key,
        on_change=_apply,
        args=(slot, sheet),
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        height=min(35 * (len(layers) + 2) + 3, 290),
        column_config=_configuration(layers, units),
    )
    st.caption(
        "From the surface down. Blank is unknown. Scroll sideways for consolidation, Hough "
        "and damping."
    )
    if sheet.problem:
        st.error(
            show.sentence(f"The grid's last edit is not applied yet. {sheet.problem}"),
            icon=":material/error:",
        )
    derived = [
        f"- **{show.plain(layer.name or f'Layer {number}')}**: " + show.plain(_origins(layer))
        for number, layer in enumerate(layers, 1)
        if layer.derived
    ]
    if derived:
        st.expander(":orange-badge[Derived or typical] Some values are not measurements").markdown(
            "\n".join(derived)
        )


def _origins(layer: Layer) -> str:
    grouped: dict[str, list[str]] = {}
    for key, origin in layer.derived.items():
        quantity = Layer.quantity(key) if key in Layer.model_fields else None
        grouped.setdefault(origin, []).append(quantity.label if quantity else key)
    return "; ".join(f"{', '.join(labels)}: {origin}" for origin, labels in grouped.items())


def _configuration(layers: tuple[Layer, ...], units: Units) -> dict[str, Any]:
    soils = sorted({*SOILS, *(layer.soil for layer in layers if layer.soil)})
    columns = {
        "name": st.column_config.TextColumn("Layer", pinned=True),
        "soil": st.column_config.SelectboxColumn(
            "Hough soil", options=soils, help="Turns N′ into Hough's index."
        ),
        "made_ground": st.column_config.CheckboxColumn("Made ground", default=False),
    }
    for name in _COLUMNS:
        if quantity := Layer.quantity(name):
            default = (
                round(units.show(_NEW_ROW[name], quantity.kind), 1) if name in _NEW_ROW else None
            )
            title = units.title(_SYMBOLS.get(name, quantity.label), quantity.kind)
            help = f"{quantity.label}. {quantity.help}"
            columns[name] = st.column_config.NumberColumn(
                title, help=help, default=default, format="%.6g"
            )
    return columns


def _apply(slot: Slot, sheet: _Sheet) -> None:
    try:
        slot.edit(
            {"ground.layers": edited_rows(sheet.begun, st.session_state[sheet.key], sheet.units)}
        )
    except InputError as error:
        sheet.problem = str(error)
    else:
        sheet.latest, sheet.problem = slot.get().ground.layers, ""


def edited_rows(
    begun: tuple[Layer, ...], edits: dict[str, Any], units: Units
) -> list[dict[str, Any]]:
    """The layers after the grid's edits. Only edited cells pass through the shown units."""

    def with_cells(row: dict[str, Any], cells: dict[str, Any]) -> dict[str, Any]:
        for name in cells.keys() & _COLUMNS:
            quantity, value = Layer.quantity(name), cells[name]
            row[name] = (
                units.store(value, quantity.kind) if quantity and value is not None else value
            )
            row.get("derived", {}).pop(name, None)
        return {name: value for name, value in row.items() if value is not None}

    changed = {int(index): cells for index, cells in edits["edited_rows"].items()}
    kept = [
        with_cells(layer.model_dump(), changed.get(index, {}))
        for index, layer in enumerate(begun)
        if index not in edits["deleted_rows"]
    ]
    return kept + [with_cells(dict(_NEW_ROW), cells) for cells in edits["added_rows"]]


def preset_inputs(slot: Slot = PROJECT) -> None:
    """Adds a typical soil under the last layer, or puts one in a layer's place."""
    layers = slot.get().ground.layers
    settings, help = (
        state.Settings("preset"),
        "Typical values, to start from. Replace them with tests.",
    )
    preset = choice(settings, "soil", "Soil preset", {name: name for name in PRESETS}, help)
    places = {"0": "As a new bottom layer"} | {
        str(number): f"In place of {number}. {layer.name}" for number, layer in enumerate(layers, 1)
    }
    place = int(choice(settings, "place", "Where", places))

    def put() -> None:
        rows = list(layers)
        if place:
            rows[place - 1] = PRESETS[preset].changed(thickness=rows[place - 1].thickness)
        else:
            rows.append(PRESETS[preset])
        slot.edit({"ground.layers": [row.model_dump() for row in rows]})

    st.button("Use these typical values", on_click=state.attempt, args=(put,), width="stretch")
