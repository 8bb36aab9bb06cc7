"""The editable grid of layers."""

from typing import Any

import streamlit as st

from core.design.presets import PRESETS
from core.model.ground import Layer
from core.model.units import Units
from core.settlement.hough import SOILS

from . import show, state
from .grid import Grid
from .state import PROJECT, Slot
from .widgets import choice

_FIRST = (
    *("name", "thickness", "unit_weight", "saturated_unit_weight", "friction_angle", "cohesion"),
    *("undrained_strength", "modulus", "spt_n60", "cone_resistance"),
)
_COLUMNS = [name for name in dict.fromkeys([*_FIRST, *Layer.model_fields]) if name != "derived"]
_SOILS = ("sand", "fine sand", "silty sand", "gravel")
_NEW_ROW = {"thickness": 1.0, "unit_weight": 18.0}
_SYMBOLS = {
    **{
        "unit_weight": "γ",
        "saturated_unit_weight": "γsat",
        "friction_angle": "φ′",
        "cohesion": "c′",
    },
    **{"undrained_strength": "cu", "modulus": "E", "poisson_ratio": "ν", "void_ratio": "e₀"},
    **{"preconsolidation_pressure": "σ′p", "damping": "β", "spt_n60": "N60", "strain_50": "ε₅₀"},
    **{"cone_resistance": "qc", "consolidation_coefficient": "cv", "secondary_index": "Cα"},
}


_KINDS = {name: each.kind if (each := Layer.quantity(name)) else None for name in _COLUMNS}
_GRID = Grid("ground.layers", _KINDS, _NEW_ROW)
edited_rows = _GRID.edited


def layer_grid(slot: Slot = PROJECT) -> None:
    """Any number of layers."""
    layers = slot.get().ground.layers
    _GRID.draw(slot, _configuration(layers, state.units()))
    st.caption(
        "From the surface down. Blank is unknown. Scroll sideways for consolidation, Hough "
        "and damping."
    )
    derived = [
        f"- **{show.plain(layer.name or f'Layer {number}')}**: " + show.plain(_origins(layer))
        for number, layer in enumerate(layers, 1)
        if layer.derived
    ]
    if derived:
        st.expander(":orange-badge[Derived or typical] Where the values come from").markdown(
            "\n".join(derived)
        )


def _origins(layer: Layer) -> str:
    grouped: dict[str, list[str]] = {}
    for key, origin in layer.derived.items():
        quantity = Layer.quantity(key) if key in Layer.model_fields else None
        grouped.setdefault(origin, []).append(quantity.label if quantity else key)
    return "; ".join(f"{', '.join(labels)}: {origin}" for origin, labels in grouped.items())


def _configuration(layers: tuple[Layer, ...], units: Units) -> dict[str, Any]:
    soils = sorted({*SOILS, *_SOILS, *(layer.soil for layer in layers if layer.soil)})
    columns = {
        "name": st.column_config.TextColumn("Layer", pinned=True),
        "soil": st.column_config.SelectboxColumn(
            "Soil type",
            options=soils,
            help="Hough's types turn N′ into his index. N60 counts for more in gravel, and for "
            "less in dense fine or silty sand under water.",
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
