"""A building's footing schedule: every column sized, grouped, and checked among its neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...model.cases import Array, Cases
from ...model.columns import ColumnLoads
from ...model.errors import InputError
from ...model.job import MOST_TYPES as MOST_TYPES
from ...model.job import USUAL_TYPES as USUAL_TYPES
from ...model.notices import Notice
from ...model.project import Design
from ...settlement.selection import chosen_methods
from ..check import check
from ..quantities import quantities
from ..sizing import plan_candidates, size, with_plan
from .cases import dead_loads
from .combining import Combined, combined_loads
from .distortion import Distortion, distortion
from .neighbours import Neighbourhood, nearest_neighbours
from .result import FootingType, Schedule, ScheduledFooting
from .sizes import NO_SIZE, Trial, Trials, grouped, least_sizes
from .types import hardest_on_concrete, loaded
from .warnings import schedule_warnings

_MOST_ROUNDS, _HEADROOM = 5, 1.02


@dataclass(frozen=True)
class _Solution:
    """Each column's size before and after grouping, and the checks at the latter."""

    trials: Trials
    needed: Array
    sizes: Array
    trial: Trial

    def worst_by_column(self, values: Array) -> Array:
        """For each column with a size, the place in the trial of its greatest value."""
        order = np.argsort(values, kind="stable")
        places = np.zeros(len(self.sizes), dtype=int)
        places[self.trials.column[self.trial.rows[order]]] = order
        return places


def schedule(
    design: Design,
    loads: ColumnLoads,
    cases: Sequence[str] | None = None,
    most_types: int = USUAL_TYPES,
) -> Schedule:
    """Footings of the design's shape, length ratio and depth for all the columns.

    `cases` names the load cases to size on; left out, they are those that the design
    basis wants. Of the design's own load, only the height of its shears is used.
    """
    if not 1 <= most_types <= MOST_TYPES:
        raise InputError("types", f"must be from 1 to {MOST_TYPES}, but is {most_types}")
    height = design.load.height if design.load else 0.0
    notes: list[str] = []
    design = Design.parse({name: getattr(design, name) for name in Design.model_fields})
    design = design.changed(load=None, piles=None)
    if design.need_footing().shape == "strip":
        design = design.changed(footing=design.need_footing().changed(shape="square"))
        notes.append(
            Notice(
                "The project's footing is a strip; the columns were given square pads.",
                code="assumed_value",
            )
        )
    combined = combined_loads(design, loads, cases, height)
    trials = Trials(design, *plan_candidates(design), combined.ground)
    solution = _solve(trials, loads, most_types)
    pairs = _pairs(loads, solution.sizes)
    settles = bool(chosen_methods(Cases.of(design)))
    slopes = None
    if settles and len(pairs):
        settlement = solution.trial.settlement[solution.worst_by_column(solution.trial.settlement)]
        slopes = distortion(loads.positions, settlement, pairs)
    types = _types(solution, loads, combined)
    overlaps = _overlaps(solution, loads, pairs)
    footings = _footings(solution, loads, overlaps, slopes, settles)
    result = Schedule(design, combined.names, footings, types, slopes, [], height)
    notes = [*schedule_warnings(result), *_blocking(solution, loads, combined), *notes]
    notes += combined.warnings
    if np.any(trials.actions[:, 3:]) and not height:
        notes.append(
            Notice(
                "Shears act at the footing's base, so they bring no moment. If the loads are from "
                "a higher level, give load.height.",
                code="shear_at_base",
            )
        )
    for each in types:
        notes += [*check(each.design, each.loadings).warnings, *each.each.warnings]
    return replace(result, warnings=list(dict.fromkeys([*notes, *loads.warnings])))


def _solve(trials: Trials, loads: ColumnLoads, most_types: int) -> _Solution:
    """Size each footing alone. Then add its neighbours' stress, and let it grow until it passes."""
    heaviest = np.zeros(len(loads.ids))
    np.maximum.at(heaviest, trials.column, trials.actions[:, 0] * trials.settles)
    carries = np.isin(np.arange(len(heaviest)), trials.column[trials.actions.any(axis=1)])
    last = np.full(len(heaviest), len(trials.widths) - 1)
    needed = least_sizes(trials.passes, np.where(carries, 0, NO_SIZE), last)
    sizes = _regrouped(trials, needed, most_types)
    base, placed = Cases.of(trials.design), loads.placed
    compressible = [float(stratum.base - base.depth) for stratum, _ in chosen_methods(base)]
    if placed.sum() > 1 and compressible:
        site = Neighbourhood.of(loads.positions[placed], heaviest[placed], max(compressible))
        largest = needed.copy()
        largest[placed] = _room(trials, site, needed[placed])
        # A circle loads its neighbours as the square of its area.
        side = np.sqrt(np.pi) / 2 if base.circle else 1.0
        for rounds_left in range(_MOST_ROUNDS, -1, -1):
            plan = np.maximum(sizes[placed], 0)
            stress = np.zeros((len(sizes), len(site.depths)))
            stress[placed] = site.stress(side * trials.widths[plan], side * trials.lengths[plan])
            trials = replace(trials, depths=site.depths, stress=stress)
            if not rounds_left:
                break
            grown = least_sizes(trials.passes, needed, largest)
            if np.all(grown <= needed):
                break
            # Growing spreads a footing's stress further, so those that grow allow for more of it.
            ahead = replace(trials, stress=_HEADROOM * stress)
            roomy = least_sizes(ahead.passes, np.where(grown > needed, grown, NO_SIZE), largest)
            needed = np.maximum.reduce([needed, grown, roomy])
            sizes = _regrouped(trials, needed, most_types)
    return _Solution(trials, needed, sizes, trials.run(sizes))


def _room(trials: Trials, site: Neighbourhood, sizes: Array) -> Array:
    """The size that each footing may grow to: half as wide again, or up to the column spacing.

    Past that the pads are a raft in all but name.
    """
    apart = np.abs(site.positions[site.nearest] - site.positions[:, None])
    sides = np.column_stack([trials.widths, trials.lengths])[sizes, None]
    growth = np.maximum((apart / sides).max(axis=2).min(axis=1), 1.5)
    areas = trials.widths * trials.lengths
    return np.asarray(np.searchsorted(areas, areas[sizes] * growth**2, side="right") - 1)


def _regrouped(trials: Trials, needed: Array, most_types: int) -> Array:
    """A column that passes at its own size but not at its type's keeps its own."""
    sizes = grouped(needed, trials.widths * trials.lengths, most_types)
    failing = ~trials.passes(np.where(sizes == needed, NO_SIZE, sizes)) & (sizes != needed)
    return np.where(trials.passes(np.where(failing, needed, NO_SIZE)), needed, sizes)


def _pairs(loads: ColumnLoads, sizes: Array) -> Array:
    """Neighbouring footings, each pair once."""
    members = np.flatnonzero(loads.placed & (sizes != NO_SIZE))
    others = members[nearest_neighbours(loads.positions[members])]
    low, high = np.minimum(members[:, None], others), np.maximum(members[:, None], others)
    return np.column_stack(np.divmod(np.unique(low * len(sizes) + high), len(sizes)))


def _overlaps(solution: _Solution, loads: ColumnLoads, pairs: Array) -> dict[int, list[str]]:
    trials = solution.trials
    sides = np.column_stack([trials.widths, trials.lengths])[solution.sizes]
    apart = np.abs(loads.positions[pairs[:, 0]] - loads.positions[pairs[:, 1]])
    if trials.design.need_footing().shape == "circle":
        apart = np.hypot(*apart.T)[:, None]
    overlaps: dict[int, list[str]] = {}
    for first, second in pairs[np.all(apart < sides[pairs].mean(axis=1) - 1e-9, axis=1)].tolist():
        overlaps.setdefault(first, []).append(loads.ids[second])
        overlaps.setdefault(second, []).append(loads.ids[first])
    return overlaps


def _type_names(sizes: Array) -> dict[int, str]:
    used = np.unique(sizes[sizes != NO_SIZE]).tolist()
    return {size: f"F{number}" for number, size in enumerate(used, 1)}


def _types(solution: _Solution, loads: ColumnLoads, combined: Combined) -> tuple[FootingType, ...]:
    """A type's concrete is the most that its hardest-worked footings need."""
    trials, trial, dead = solution.trials, solution.trial, dead_loads(loads)
    types = []
    for index, name in _type_names(solution.sizes).items():
        width, length = float(trials.widths[index]), float(trials.lengths[index])
        members = solution.sizes == index
        own = members[trials.column[trial.rows]]
        row = int(trial.rows[own][trial.utilisation[own].argmax()])
        column = int(trials.column[row])
        design = with_plan(loaded(trials, combined, row, dead), width, length)
        each = quantities(design, hardest_on_concrete(combined.concrete, members, width, length))
        sized = name, width, length, int(members.sum()), loads.ids[column]
        types.append(FootingType(*sized, design, each, tuple(trials.of_column(column))))
    return tuple(types)


def _footings(
    solution: _Solution,
    loads: ColumnLoads,
    overlaps: dict[int, list[str]],
    slopes: Distortion | None,
    settles: bool,
) -> tuple[ScheduledFooting, ...]:
    trials, trial, count = solution.trials, solution.trial, len(loads.ids)
    names, pull = _type_names(solution.sizes), np.zeros(count)
    np.maximum.at(pull, trials.column, -trials.actions[:, 0])
    carries = np.isin(np.arange(count), trials.column[trials.actions.any(axis=1)])
    hardest, deepest = map(solution.worst_by_column, (trial.utilisation, trial.settlement))
    distortions, passes = slopes.worst_by_footing(count) if slopes else None, trial.passes
    footings = []
    for column, (name, index) in enumerate(zip(loads.ids, solution.sizes.tolist(), strict=True)):
        problems = []
        results: dict[str, Any] = {}
        if index == NO_SIZE:
            problems.append("no size" if carries[column] else "no load")
        else:
            at, row = hardest[column], trial.rows[hardest[column]]
            problems += [] if passes[at] else [str(trial.governs[at]).lower()]
            results = {
                "type": names[index],
                "width": float(trials.widths[index]),
                "length": float(trials.lengths[index]),
                "least_width": float(trials.widths[solution.needed[column]]),
                "case": str(trials.names[row]),
                "vertical": float(trials.actions[row, 0]),
                "q_applied": None if np.isnan(trial.q_applied[at]) else float(trial.q_applied[at]),
                "governs": str(trial.governs[at]).lower(),
                "utilisation": float(trial.utilisation[at]),
            }
            if settles:
                results["settlement"] = float(trial.settlement[deepest[column]])
                results["settlement_alone"] = float(trial.settlement_alone[deepest[column]])
            if distortions is not None and loads.placed[column]:
                results["distortion"] = float(distortions[column])
        problems += ["overlap"] if column in overlaps else []
        x, y = loads.positions[column].tolist() if loads.placed[column] else (None, None)
        results |= {"uplift": float(pull[column]) + 0.0}
        results |= {"overlaps": tuple(overlaps.get(column, ()))}
        footings.append(ScheduledFooting(name, x, y, not problems, tuple(problems), **results))
    return tuple(footings)


def _blocking(solution: _Solution, loads: ColumnLoads, combined: Combined) -> list[str]:
    """Why the first column that has no size has none."""
    trials = solution.trials
    for row in np.flatnonzero(
        (solution.sizes[trials.column] == NO_SIZE) & trials.actions.any(axis=1)
    )[:1]:
        column = int(trials.column[row])
        try:
            design = loaded(trials, combined, int(row), None)
            advice = size(design, given=trials.of_column(column)).advice
        except InputError as error:
            advice = f"{error.cause}."
        return [Notice(f"Column {loads.ids[column]}: {advice}", code="no_size")] * bool(advice)
    return []
