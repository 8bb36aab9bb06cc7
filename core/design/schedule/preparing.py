"""A project and its loads as a schedule takes them, with notes of what that changes."""

from dataclasses import replace

import numpy as np

from ...codes.bases import basis_of
from ...codes.combinations import DEAD_ALONE, Loading
from ...codes.rules import purposes
from ...model.cases import Array
from ...model.notices import Notice
from ...model.project import Design
from ..concrete.cautions import material_notices
from ..customary import usual_concrete
from ..quantities import assumed_concrete
from .combining import Combined


def for_columns(design: Design) -> tuple[Design, list[str]]:
    """The design without what belongs to its one footing: load, piles, a wall, a column's place."""
    design = Design.parse({name: getattr(design, name) for name in Design.model_fields})
    design, notes = design.changed(load=None, piles=None), list[str]()
    if design.need_footing().shape == "strip":
        note = "The project's footing is a strip; the columns were given square pads."
        notes.append(Notice(note, code="assumed_value"))
        design = design.changed(footing=design.need_footing().changed(shape="square"))
    if design.concrete and design.concrete.position != "inner":
        note = (
            f"The single footing's {design.concrete.position} column is not applied here. Each "
            "pad is centred under its column, unless a boundary sets it back."
        )
        notes.append(Notice(note, code="unused_input"))
        design = design.edited({"concrete.position": "inner"})
    return design, notes


def concrete_notices(design: Design) -> list[str]:
    """Those that hold for every footing alike."""
    return [*material_notices(usual_concrete(design)), *assumed_concrete(design)]


def with_dead_alone(design: Design, combined: Combined, dead: Array | None) -> Combined:
    """Ready-made combinations may all hold live load, which must not hold a raft or a strap down.

    So the columns' `dead` loads are added by themselves, for the check of uplift only.
    """
    if dead is None or combined.generated:
        return combined
    ways = {
        (each.state, min(each.dead), min(each.backfill or each.dead)): None
        for each in basis_of(design).recipes
        if "uplift" in each.state.checks and not {"wind", "earthquake"} & set(each.leading)
    }
    whole, count = list(combined.whole), len(dead)
    for state, factor, backfill in ways:
        name = f"{state.name}: {factor:g} Dead" if state.partial else DEAD_ALONE
        rows = np.full(count, name, dtype=object), np.arange(count)
        actions = np.pad(factor * dead[:, None], ((0, 0), (0, 4)))
        alone = replace(state, checks=purposes("uplift"))
        whole.append(Loading.as_given(alone, *rows, actions, (factor, backfill)))
    return replace(combined, whole=whole)
