"""A building's footing schedule: every column sized, grouped, and checked among its neighbours."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ...model.cases import Array, Cases
from ...model.columns import ColumnLoads
from ...model.errors import InputError
from ...model.job import MOST_TYPES as MOST_TYPES
from ...model.job import USUAL_TYPES as USUAL_TYPES
from ...model.job import Boundary
from ...model.notices import Notice
from ...model.project import Design, Project
from ...settlement.selection import chosen_methods
from ..check import check
from ..quantities import quantities
from ..sizing import size, with_plan
from .cases import dead_loads
from .combining import Combined, combined_loads
from .distortion import distortion
from .joints import Joints
from .layout import ALONE, Layout
from .neighbours import neighbouring_pairs
from .preparing import concrete_notices, for_columns, with_dead_alone
from .result import FootingType, Schedule, ScheduledFooting
from .site import Site
from .sizes import NO_SIZE, Trials
from .types import hardest_on_concrete, loaded
from .warnings import joined_notices, schedule_warnings

_WEIGHINGS = 3
_SPARE = 0.03  # of a column's load: a strap grows with its pads, and this saves a turn


def schedule(
    design: Design,
    loads: ColumnLoads,
    cases: Sequence[str] | None = None,
    most_types: int = USUAL_TYPES,
    boundary: Boundary | Sequence[float] | None = None,
) -> Schedule:
    """Footings of the design's shape, length ratio and depth for all the columns.

    `cases` names the load cases to size on; left out, they are those that the design
    basis wants. Of the design's own load, only the height of its shears is used. Pads that overlap
    are joined, and those that would cross the `boundary`, (x0, y0, x1, y1) in m, are set back.
    Left out, that is a `Project`'s own.
    """
    return Draft.of(design, loads, cases, most_types, boundary).finished


class Draft:
    """A schedule before the notices on its ground, which cost as much as the sizing."""

    def __init__(
        self,
        design: Design,
        site: Site,
        combined: Combined,
        most_types: int,
        dead: Array | None = None,
        notes: Sequence[str] = (),
        height: float = 0.0,
    ) -> None:
        self.design, self.site, self.combined, self.most_types = design, site, combined, most_types
        self.dead, self.notes, self.height = dead, notes, height

    @staticmethod
    def of(
        design: Design,
        loads: ColumnLoads,
        cases: Sequence[str] | None,
        most_types: int,
        boundary: Boundary | Sequence[float] | None,
    ) -> "Draft":
        if not 1 <= most_types <= MOST_TYPES:
            raise InputError("types", f"must be from 1 to {MOST_TYPES}, but is {most_types}")
        if boundary is None and isinstance(design, Project):
            boundary = design.schedule.boundary
        height = design.load.height if design.load else 0.0
        design, notes = for_columns(design)
        site, dead = Site.of(design, loads, boundary), dead_loads(loads)
        combined = with_dead_alone(design, combined_loads(design, loads, cases, height), dead)
        notes += [*site.notices(), *combined.warnings]
        if any(each.actions[:, 3:].any() for each in combined.ground) and not height:
            notes.append(
                Notice(
                    "Shears act at the footing's base, so they bring no moment. If the loads are "
                    "from a higher level, give load.height.",
                    code="shear_at_base",
                )
            )
        notes += loads.warnings
        return Draft(design, site, combined, most_types, dead, notes, height)

    def at_depth(self, depth: float) -> "Draft":
        design = self.design.changed(footing=self.design.need_footing().changed(depth=depth))
        rest = self.most_types, self.dead, self.notes, self.height
        return Draft(design, self.site, self.combined, *rest)

    @cached_property
    def joints(self) -> Joints:
        """A thick slab's weight needs a larger plan, and that a thicker slab, so they take turns.

        So do straps and their pads. What is left after the last turn is checked as it stands.
        """
        joints = Joints(Layout.found(self.design, self.site, self.combined, self.most_types))
        for turns_left in range(_WEIGHINGS, -1, -1):
            layout, surplus, hung = joints.layout, joints.surplus(), joints.hung()
            if np.all(surplus <= layout.surplus) and np.all(hung <= layout.hung):
                break
            hung = hung + (hung > layout.hung) * _SPARE * (layout.heaviest + hung)
            joints = Joints(layout.weighing(surplus, hung, resize=turns_left > 0), joints)
        return joints

    @property
    def layout(self) -> Layout:
        return self.joints.layout

    @cached_property
    def bare(self) -> Schedule:
        """With no warnings at all."""
        layout, site = self.layout, self.site
        settles = bool(chosen_methods(Cases.of(self.design)))
        results, rows = _results(layout.pads, layout.sizes, settles)
        joints = self.joints
        types = [*self._pad_types(results, rows, joints), *joints.set_back]
        if layout.bases is not None:
            shared, rows = _results(layout.bases, layout.steps, settles)
            for n, (own, each) in enumerate(joints.bases):
                types.append((own, each))
                verticals = layout.bases.columns_under(rows[n]).tolist()
                for column, vertical in zip(own.tolist(), verticals, strict=True):
                    results[column] = shared[n] | {"vertical": vertical}
        slopes = None
        if settles and len(pairs := neighbouring_pairs(site.positions, layout.founded)):
            settlement = [results.get(n, {}).get("settlement", 0.0) for n in range(len(site.ids))]
            slopes = distortion(site.positions, np.array(settlement), pairs)
        if slopes:
            worst = slopes.worst_by_footing(len(site.ids)).tolist()
            for column in np.flatnonzero(layout.founded).tolist():
                results[column]["distortion"] = worst[column]
        footings = tuple(_footings(layout, results, types))
        named = self.design, self.combined.names, footings, tuple(each for _, each in types)
        return Schedule(*named, slopes, [], self.height, site)

    @cached_property
    def finished(self) -> Schedule:
        result = self.bare
        notes = [
            *schedule_warnings(result),
            *self._blocking(),
            *joined_notices(result),
            *self._on_weight(),
            *concrete_notices(self.design),
            *self.notes,
        ]
        for each in result.telling_types:
            notes += check(each.design, each.loadings).warnings
        notes += [note for each in result.types for note in each.each.warnings]
        return replace(result, warnings=list(dict.fromkeys(notes)))

    def _pad_types(
        self, results: dict[int, dict[str, Any]], rows: dict[int, int], joints: Joints
    ) -> Iterator[tuple[Array, FootingType]]:
        """A type's concrete is the most that its hardest-worked footings need."""
        layout, sizes = self.layout, self.layout.sizes.copy()
        trials, factored = layout.pads, [*self.combined.concrete, *joints.lifted()]
        sizes[layout.straps.outer] = NO_SIZE
        for number, index in enumerate(np.unique(sizes[sizes != NO_SIZE]).tolist(), 1):
            width, length = float(trials.widths[index]), float(trials.lengths[index])
            members = np.flatnonzero(sizes == index)
            column = max(members.tolist(), key=lambda each: results[each]["utilisation"])
            design = with_plan(
                loaded(trials, self.combined, rows[column], self.dead), width, length
            )
            side_b, side_l = self.site.columns[column].tolist()
            if design.concrete and side_b != design.concrete.column_b:
                design = design.edited({"concrete.column_b": side_b, "concrete.column_l": side_l})
            each = quantities(design, hardest_on_concrete(factored, sizes == index, width, length))
            sized = f"F{number}", width, length, len(members), self.site.ids[column]
            yield members, FootingType(*sized, design, each, tuple(trials.of_column(column)))

    def _on_weight(self) -> list[str]:
        most, text = self.layout.surplus.max(), "Strips and local rafts are heavy for their load"
        text += f": their weight over that of the soil they replace, up to {most:.3g} kPa, counts."
        return [Notice(text, code="joined_footing")] if most else []

    def _blocking(self) -> list[str]:
        """Why the first column that has no size has none."""
        layout, trials = self.layout, self.layout.pads
        missing = (layout.needed == NO_SIZE) & (layout.group == ALONE)
        for row in np.flatnonzero(missing[trials.column] & trials.actions.any(axis=1))[:1]:
            column = int(trials.column[row])
            try:
                design = loaded(trials, self.combined, int(row), None)
                advice = size(design, given=trials.of_column(column)).advice
            except InputError as error:
                advice = f"{error.cause}."
            name = self.site.ids[column]
            return [Notice(f"Column {name}: {advice}", code="no_size")] * bool(advice)
        return []


def _results(
    trials: Trials, sizes: Array, settles: bool
) -> tuple[dict[int, dict[str, Any]], dict[int, int]]:
    """For each footing that has a size: its results, and the row that governs it."""
    trial = trials.run(sizes)
    hardest, deepest = np.zeros((2, len(sizes)), dtype=int)
    for places, values in ((hardest, trial.utilisation), (deepest, trial.settlement)):
        order = np.argsort(values, kind="stable")
        places[trials.column[trial.rows[order]]] = order
    results, rows, passes = {}, {}, trial.passes
    for n in np.flatnonzero(sizes != NO_SIZE).tolist():
        at, governs = hardest[n], str(trial.governs[hardest[n]]).lower()
        rows[n] = int(trial.rows[at])
        results[n] = {
            "problems": () if passes[at] else (governs,),
            "case": str(trials.names[rows[n]]),
            "vertical": float(trials.actions[rows[n], 0]),
            "q_applied": None if np.isnan(trial.q_applied[at]) else float(trial.q_applied[at]),
            "governs": governs,
            "utilisation": float(trial.utilisation[at]),
        }
        if settles:
            results[n]["settlement"] = float(trial.settlement[deepest[n]])
            results[n]["settlement_alone"] = float(trial.settlement_alone[deepest[n]])
    return results, rows


def _footings(
    layout: Layout, results: dict[int, dict[str, Any]], types: list[tuple[Array, FootingType]]
) -> Iterator[ScheduledFooting]:
    site, trials, straps = layout.site, layout.pads, layout.straps
    pull, partners = np.zeros(len(site.ids)), dict[int, set[int]]()
    np.maximum.at(pull, trials.column, -trials.actions[:, 0])
    for pair in zip(straps.outer.tolist(), straps.inner.tolist(), strict=True):
        for column in pair:
            partners.setdefault(column, set()).update(pair)
    type_of = {column: each for members, each in types for column in members.tolist()}
    for column, name in enumerate(site.ids):
        x, y = site.positions[column].tolist() if site.placed[column] else (None, None)
        own = results.get(
            column, {"problems": ("no size" if layout.carries[column] else "no load",)}
        )
        own = own | {"uplift": float(pull[column]) + 0.0, "columns": (name,)}
        if each := type_of.get(column):
            own |= {"type": each.name, "width": each.width, "length": each.length}
            own |= {"centre_x": x, "centre_y": y, "least_width": each.width}
            if layout.group[column] == ALONE:
                own["least_width"] = float(trials.widths[layout.needed[column]])
        if column in partners:
            own |= {
                "kind": "strap",
                "columns": tuple(site.ids[n] for n in sorted(partners[column])),
            }
        if each and (joined := each.joined):
            own |= {"centre_x": joined.plan.x, "centre_y": joined.plan.y}
            own |= {"angle": float(np.degrees(joined.plan.angle))}
            own["problems"] += () if joined.passes else ("concrete",)
            if len(joined.columns) > 1:
                own |= {"kind": "combined", "columns": joined.columns}
        yield ScheduledFooting(name, x, y, not own["problems"], **own)
