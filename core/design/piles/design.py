"""One pile group checked in full, and the least group for a load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...codes.combinations import LoadSet
from ...model.cases import Array
from ...model.errors import InputError
from ...model.footing import SIDEWAYS
from ...model.notices import Judged, with_notices
from ...model.piles import LEAST_SPACING, LONGEST, USUAL_SPACING, Piles
from ...model.project import Design
from ...model.working import Check, Section
from ...piles.cases import PileCases, need_piles
from ...piles.group import offsets, pile_load
from ...piles.lateral import PILE_STEEL_RATIO
from ...piles.resistance import Strength
from ..customary import builds_in_inches
from .assess import PileAssessment
from .cautions import MOST_SLENDER, STUBBIEST, pile_warnings
from .working import pile_working

PILE_STEEL = PILE_STEEL_RATIO * 7850 + 15  # kg/m³: the cage's bars, and its spiral
CAP_STEEL = 110.0  # kg/m³
LENGTH_STEP = 0.5  # m
_DIAMETERS = (0.4, 0.5, 0.6, 0.75, 0.9, 1.2, 1.5)
_US_DIAMETERS = (0.4064, 0.4572, 0.6096, 0.762, 0.9144, 1.2192, 1.524)  # 16 to 60 in
_US_LENGTH_STEP = 0.6096  # 2 ft
_LONGEST_PROPOSED = 50.0  # m
_MOST_TRIED = 12  # piles in a line
_RUN = 256  # groups whose settlement is tried at a time
_BENT_RUN = 64
_SIZES = ("diameter", "length", "rows", "columns", "spacing")


@dataclass(frozen=True)
class PileResult(Judged):
    """Forces in kN, for one pile unless named for the group; settlement in mm; sizes in m.

    None means left out: no load, no settlement method, no tensile strength, or no block.
    `pile_loads` is by row and column. Volumes are m³ and `steel` is kg, from typical ratios.

    `downdrag` is the drag load, down to the depth `neutral_plane`. `shaft` leaves out the ground
    that drags, and the allowable loads are what is left beside the drag. `deflection` in mm and
    `bending_moment` in kN·m are None without a horizontal load or a moment, and infinite if the
    soil cannot hold the piles. `sideways` has their values down the pile.
    """

    design: Design
    assessment: PileAssessment
    tip: float
    shaft: float
    ultimate: float
    allowable: float
    uplift_ultimate: float
    uplift_allowable: float
    section_allowable: float
    section_tension: float | None
    slenderness: float
    block: float | None
    group_ultimate: float
    group_allowable: float
    efficiency: float
    cap_width: float
    cap_length: float
    cap_thickness: float
    concrete: float
    steel: float
    excavation: float
    boring: float
    pile_loads: list[list[float]] | None
    settlement: float | None
    passes: bool | None
    checks: tuple[Check, ...]
    warnings: list[str]
    downdrag: float = 0.0
    neutral_plane: float | None = None
    deflection: float | None = None
    bending_moment: float | None = None
    sideways: dict[str, list[float]] | None = None

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks'."""
        return max((float(check.utilisation) for check in self.checks), default=None)

    @cached_property
    def working(self) -> list[Section]:
        return pile_working(self.assessment)

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        left_out = ("design", "assessment", "checks", "working")
        values = {key: value for key, value in vars(self).items() if key not in left_out}
        checks = [check.summary() for check in self.checks]
        return with_notices(values | {"utilisation": self.utilisation, "checks": checks})


def assess_piles(design: Design) -> PileAssessment:
    """The design's own group. Raises InputError if its tips stand in ground of no strength."""
    state = PileAssessment(design, PileCases.of(design))
    if not state.capacity.base.supported:
        index = int(state.capacity.base.index)
        raise InputError(
            f"ground.layers[{index + 1}].undrained_strength",
            f'is missing; the pile tips stand in "{state.cases.profile.strata[index].name}", '
            "which needs it or a friction_angle",
        )
    return state


def check_piles(design: Design) -> PileResult:
    """The capacity and quantities of the design's piles and, with a load, every check."""
    state, loaded = assess_piles(design), design.load is not None
    cases, capacity, group = state.cases, state.capacity, state.group
    checks = state.checks if loaded else ()
    downdrag, plane = capacity.downdrag, None
    if downdrag is not None:
        plane = float(downdrag.neutral_plane(state.sustained_load))
    pushed = design.load is not None and design.load.has(*SIDEWAYS)
    moved, bent = (
        state.governing(name).sideways if pushed else None
        for name in ("Deflection", "Pile bending")
    )
    profile = bent and bent.profile()
    return PileResult(
        design,
        state,
        tip=float(capacity.tip),
        shaft=float(capacity.shaft),
        ultimate=float(capacity.ultimate),
        allowable=float(state.allowable),
        uplift_ultimate=float(capacity.uplift),
        uplift_allowable=float(state.uplift_allowable),
        section_allowable=float(state.section_allowable),
        section_tension=float(state.section_tension) if cases.piles.tensile_strength else None,
        slenderness=float(cases.length / math.sqrt(cases.inertia / cases.area)),
        block=float(group.block) if cases.count > 1 else None,
        group_ultimate=float(group.ultimate),
        group_allowable=float(state.group_allowable),
        efficiency=float(group.efficiency),
        cap_width=float(cases.cap_width),
        cap_length=float(cases.cap_length),
        cap_thickness=float(cases.cap_thickness),
        concrete=float(state.pile_volume + state.cap_volume),
        steel=float(PILE_STEEL * state.pile_volume + CAP_STEEL * state.cap_volume),
        excavation=float(cases.cap_width * cases.cap_length * cases.head),
        boring=float(state.pile_volume),
        pile_loads=_pile_loads(state.governing("Most loaded pile")).tolist() if loaded else None,
        settlement=float(state.governing("Settlement").settlement)
        if loaded and state.response.parts
        else None,
        passes=all(bool(check.passes) for check in checks) if loaded else None,
        checks=checks,
        warnings=pile_warnings(state),
        downdrag=0.0 if downdrag is None or plane is None else float(downdrag.drag(plane)),
        neutral_plane=plane,
        deflection=float(moved.deflection) if moved else None,
        bending_moment=float(bent.bending_moment) if bent else None,
        sideways={name: each.tolist() for name, each in profile.items()} if profile else None,
    )


def same_piles(first: Design, second: Design) -> bool:
    """Whether a result for the piles of one design holds for those of another."""
    tables = "ground", "piles", "load", "criteria", "concrete"
    return all(getattr(first, table) == getattr(second, table) for table in tables)


def least_length(design: Design) -> Design:
    """The design with the shortest piles that pass, in steps of 0.5 m within its layers."""
    cases = PileCases.of(design)
    cases = replace(cases, length=_lengths(design, cases.head, LONGEST))
    found = _least(design, cases, _founded(cases) & (cases.length >= STUBBIEST * cases.diameter))
    if found is None:
        raise InputError(
            "piles.length",
            "no length within the layers passes every check; add piles, widen them or their "
            "spacing, or describe deeper ground",
        )
    return design.changed(piles=cases.piles.changed(length=found["length"]))


def least_number(design: Design) -> Design:
    """The design with the fewest piles of its size that pass, in a near-square group."""
    cases = assess_piles(design).cases
    rows, columns = _layouts(design)
    spacing = max(float(cases.spacing), LEAST_SPACING * float(cases.diameter))
    found = _least(design, replace(cases, rows=rows, columns=columns, spacing=spacing))
    if found is None:
        raise InputError(
            "piles",
            f"no group of up to {_MOST_TRIED} × {_MOST_TRIED} such piles passes every check; "
            "lengthen them, or lighten the cap",
        )
    layout = {key: found[key] for key in ("rows", "columns", "spacing")}
    return design.changed(piles=cases.piles.changed(**layout))


def propose_piles(design: Design) -> Design:
    """The group with the least concrete that passes, in place of the design's footing.

    Without piles to start from, they are bored, at 3 diameters, under a cap at the footing's depth.
    """
    if design.footing is not None and design.footing.shape == "strip":
        raise InputError("footing.shape", "a pile group needs a column's load, not a wall's")
    depth = design.footing.depth if design.footing else max(design.ground.frost_depth or 0, 1.0)
    piles = design.piles or Piles(
        diameter=0.6, length=10, installation="bored", head_depth=min(depth, 50), cap_overhang=0.15
    )
    design = design.changed(footing=None, piles=piles)
    diameter = np.reshape(_US_DIAMETERS if builds_in_inches(design) else _DIAMETERS, (-1, 1, 1))
    rows, columns = (counts[:, None] for counts in _layouts(design))
    length = _lengths(design, piles.head_depth, _LONGEST_PROPOSED)
    spacing = np.round(USUAL_SPACING * diameter, 6)
    cases = PileCases(PileCases.of(design).profile, piles, diameter, length, rows, columns, spacing)
    usual = (length >= np.maximum(10 * diameter, 5.0)) & (length <= MOST_SLENDER * diameter)
    found = _least(design, cases, usual & _founded(cases))
    if found is None:
        raise InputError(
            "ground.layers",
            "no group of piles at least 5 m long passes within these layers. Piles need a friction "
            "angle or an undrained strength at and under their tips: describe the deeper ground, "
            "with its strengths",
        )
    return design.changed(piles=need_piles(design).changed(**found))


def _pile_loads(state: PileAssessment) -> Array:
    piles, load = state.cases.piles, state.load
    x, y = offsets(piles.columns, piles.centres), offsets(piles.rows, piles.centres)[:, None]
    return pile_load(state.cases, state.vertical, (load.moment_b, load.moment_l), x, y)


def _lengths(design: Design, head: float, longest: float) -> Array:
    reach = max(min(design.ground.bottom - head, longest), 1.0)
    if builds_in_inches(design) and reach > 2 * _US_LENGTH_STEP:
        return np.round(np.arange(2, reach / _US_LENGTH_STEP + 1e-9) * _US_LENGTH_STEP, 6)
    return np.arange(1.0, reach + 1e-9, LENGTH_STEP)


def _layouts(design: Design) -> tuple[Array, Array]:
    """Rows and columns that differ by one at most, with two lines or more against a moment."""
    load, sides = design.need_load(), range(1, _MOST_TRIED + 1)
    rows, columns = np.array([(r, c) for r in sides for c in sides if abs(r - c) <= 1]).T
    turns = np.count_nonzero(LoadSet.of(load).actions[:, 0, 1:3], axis=0).clip(max=1)
    braced = (columns > turns[0]) & (rows > turns[1])
    return rows[braced], columns[braced]


def _founded(cases: PileCases) -> Array:
    """Whether the layers give a strength from the tip to 3 diameters below it."""
    strata, reach = cases.profile.strata, cases.tip + 3 * cases.diameter - 1e-9
    founded = np.asarray(reach <= strata[-1].base)
    for stratum in strata:
        if not Strength.of(stratum).known:
            founded = founded & ((stratum.base <= cases.tip) | (stratum.top >= reach))
    return founded


def _least(design: Design, cases: PileCases, allowed: Array | bool = True) -> dict[str, Any] | None:
    """The sizes of the passing case with the least concrete."""
    state = PileAssessment(design, cases)
    sound = np.asarray(allowed)
    for check in state.strength_checks:
        sound = sound & check.passes
    volume, *sizes = (
        np.broadcast_to(values, sound.shape)[sound]
        for values in (state.pile_volume + state.cap_volume, *(getattr(cases, k) for k in _SIZES))
    )
    order = np.argsort(volume, kind="stable")
    for start in range(0, len(order), _RUN):
        run = {key: size[order[start:][:_RUN]] for key, size in zip(_SIZES, sizes, strict=True)}
        passes = _passes(_among(state, run).settlement_checks, len(run["length"]))
        settled = np.flatnonzero(passes)
        # The piles are bent a few at a time, since the first to pass ends the search.
        for first in range(0, len(settled), _BENT_RUN):
            few = {key: size[settled[first:][:_BENT_RUN]] for key, size in run.items()}
            bends = any(each.sideways.planes for each in state.combinations)
            passes = _passes(_among(state, few).bending_checks if bends else (), len(few["length"]))
            if passes.any():
                return {key: size[passes.argmax()].item() for key, size in few.items()}
    return None


def _among(state: PileAssessment, sizes: dict[str, Array]) -> PileAssessment:
    return PileAssessment(state.design, PileCases(state.cases.profile, state.cases.piles, **sizes))


def _passes(checks: tuple[Check, ...], count: int) -> Array:
    return np.asarray(
        np.all([np.ones(count, dtype=bool), *(each.passes for each in checks)], axis=0)
    )
