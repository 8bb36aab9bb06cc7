"""An editable grid over a list of the project's tables, such as its layers or its load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from core.model.base import Table
from core.model.errors import InputError
from core.model.units import Units

from . import show, state
from .state import Slot
from .widgets import value_at


@dataclass(frozen=True)
class Grid:
    """`kinds` has each column with its kind of unit; text has none."""

    path: str
    kinds: Mapping[str, str | None]
    new_row: Mapping[str, Any]

    def draw(self, slot: Slot, columns: Mapping[str, Any]) -> None:
        """An edit that is not valid yet stays in the grid, and is not applied."""
        rows, units = value_at(slot.get(), self.path), state.units()
        sheet: _Sheet | None = st.session_state.get(name := f"sheet.{slot.name}.{self.path}")
        if (
            sheet is None
            or sheet.key not in st.session_state
            or (sheet.latest, sheet.units, sheet.kinds) != (rows, units, self.kinds)
        ):
            st.session_state["sheets"] = st.session_state.get("sheets", 0) + 1
            key = f"{name}.{st.session_state['sheets']}"
            sheet = st.session_state[name] = _Sheet(key, rows, rows, units, self.kinds)
        table = pd.DataFrame([vars(row) for row in sheet.begun], columns=list(self.kinds))
        for column, kind in self.kinds.items():
            if kind:
                table[column] = units.show(table[column].astype(float), kind)
            elif table[column].dtype != bool:
                table[column] = table[column].astype("string")
        st.data_editor(
            table,
            key=sheet.key,
            on_change=self._apply,
            args=(slot, sheet),
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            height=min(35 * (len(rows) + 2) + 3, 290),
            column_config=dict(columns),
        )
        if sheet.problem:
            problem = show.sentence(f"The grid's last edit is not applied yet. {sheet.problem}")
            st.error(problem, icon=":material/error:")

    def _apply(self, slot: Slot, sheet: "_Sheet") -> None:
        try:
            slot.edit(
                {self.path: self.edited(sheet.begun, st.session_state[sheet.key], sheet.units)}
            )
        except InputError as error:
            sheet.problem = str(error)
        else:
            sheet.latest, sheet.problem = value_at(slot.get(), self.path), ""

    def edited(
        self, begun: Sequence[Table], edits: dict[str, Any], units: Units
    ) -> list[dict[str, Any]]:
        """The rows after the grid's edits. Only edited cells pass through the shown units."""

        def with_cells(row: dict[str, Any], cells: dict[str, Any]) -> dict[str, Any]:
            for name in cells.keys() & self.kinds:
                kind, value = self.kinds[name], cells[name]
                row[name] = units.store(value, kind) if kind and value is not None else value
                row.get("derived", {}).pop(name, None)
            return {name: value for name, value in row.items() if value is not None}

        changed = {int(index): cells for index, cells in edits["edited_rows"].items()}
        kept = [
            with_cells(row.model_dump(), changed.get(index, {}))
            for index, row in enumerate(begun)
            if index not in edits["deleted_rows"]
        ]
        return kept + [with_cells(dict(self.new_row), cells) for cells in edits["added_rows"]]


@dataclass
class _Sheet:
    """The grid reports its edits against the rows that it began with, so those are kept."""

    key: str
    begun: tuple[Table, ...]
    latest: tuple[Table, ...]
    units: Units
    kinds: Mapping[str, str | None]
    problem: str = ""
