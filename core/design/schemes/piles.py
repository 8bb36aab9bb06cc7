"""The scheme of piles: one length, one or two diameters, and a cap under each column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...model.cases import Cases, Profile
from ...model.choices import Rates, spelled
from ...model.columns import ColumnLoads
from ...model.notices import Notice, messages
from ...model.piles import USUAL_SPACING, Piles
from ...model.units import SI, Units
from ...model.working import Check, worst_of_each
from ...piles.cases import need_piles
from ...piles.group import offsets
from ...settlement.cautions import early_end
from ...settlement.response import response
from ..concrete.detailing import STEEL_DENSITY
from ..joined.loads import Together
from ..joined.plans import Plan
from ..piles.cautions import pile_warnings
from ..piles.design import CAP_STEEL, PILE_STEEL
from ..quantities import Quantities
from ..schedule.building import Draft
from ..schedule.cases import default_cases, offered_cases
from ..schedule.combining import combined_loads
from ..schedule.distortion import distortion
from ..schedule.neighbours import neighbouring_pairs
from ..schedule.outlines import Drawing, Outline
from ..schedule.site import Site
from ..schedule.sizes import NO_SIZE
from .pile_groups import COLUMNS, ROWS, Caps
from .pile_layout import PileLayout
from .pile_sizes import Option, drill_deeper, on_piles, options
from .result import Scheme, remedy_for


@dataclass(frozen=True)
class PileCap:
    """One cap and its piles, in m, kN and mm. `across` piles lie along X, and `along` along Y."""

    type: str
    columns: tuple[str, ...]
    diameter: float
    across: int
    along: int
    plan: Plan
    thickness: float
    vertical: float
    utilisation: float
    settlement: float | None
    problems: tuple[str, ...]

    @property
    def count(self) -> int:
        return self.across * self.along

    @property
    def piles(self) -> list[tuple[float, float]]:
        """From the cap's centre."""
        x, y = (
            offsets(n, USUAL_SPACING * self.diameter).tolist() for n in (self.across, self.along)
        )
        return [(across, along) for across in x for along in y]

    def summary(self) -> dict[str, Any]:
        own = {key: value for key, value in vars(self).items() if key != "plan"}
        return own | self.plan._asdict() | {"piles": self.count, "passes": not self.problems}


@dataclass(frozen=True, kw_only=True)
class PileScheme(Scheme):
    """`piles` gives the length, the depth of the heads and the kind of pile."""

    site: Site
    piles: Piles | None = None
    caps: tuple[PileCap, ...] = ()

    @property
    def count(self) -> int:
        return sum(cap.count for cap in self.caps)

    @property
    def diameters(self) -> list[float]:
        return sorted({cap.diameter for cap in self.caps})

    @property
    def drawing(self) -> Drawing | None:
        if self.piles is None:
            return None
        outlines = [
            Outline(
                *(cap.type, cap.type, ", ".join(cap.columns), cap.plan),
                ", ".join(cap.problems).capitalize() or "Passes",
                *(cap.vertical, cap.settlement, cap.utilisation),
                piles=tuple((x, y, cap.diameter) for x, y in cap.piles),
            )
            for cap in self.caps
        ]
        return Drawing.of(self.site, outlines, self.piles.head_depth, self.piles.shape == "square")

    def described(self, units: Units = SI) -> str:
        if self.piles is None:
            return super().described(units)
        sizes = " and ".join(units.text(each, "thickness") for each in self.diameters)
        length, kind = (
            units.text(self.piles.length, "length", 3),
            self.piles.installation or "bored",
        )
        return f"{self.count:,} {kind} pile{'s' * (self.count != 1)} of {sizes}, {length} long"

    def details(self) -> dict[str, Any]:
        return {
            "count": self.count,
            "diameters": self.diameters,
            "length": self.piles and self.piles.length,
            "depth": self.piles and self.piles.head_depth,
            "caps": [cap.summary() for cap in self.caps],
        }


def pile_scheme(draft: Draft, loads: ColumnLoads, own: Piles | None, rates: Rates) -> PileScheme:
    """The cheapest length that passes, or else the nearest miss. `own` gives the kind of pile."""
    site, design = draft.site, on_piles(draft.design, own)
    together = _unfactored(draft, loads)
    caps = Caps.of(site, list(np.arange(len(site.ids))[:, None]), together)
    found = options(design, caps, rates)
    deeper = drill_deeper(design, caps, rates, found)
    limit = design.criteria.settlement_limit
    empty = PileScheme(name="piles", rates=rates, site=site, settlement_limit=limit)
    if not found:
        remedy = "It would need ground with a strength, known to below the piles' tips."
        none: list[str] = [Notice(f"No group of up to 144 piles passes. {remedy}", code="no_size")]
        return replace(empty, remedy=deeper[0] if deeper else remedy, warnings=deeper or none)
    tried: dict[Option, PileScheme] = {}

    def passes(option: Option) -> bool:
        layout = PileLayout(design, site, together, option, rates, thorough=False)
        tried[option] = _scheme(empty, layout)
        return tried[option].passes

    # Longer piles settle less, so the search halves between the cheapest and the longest.
    failing, passing = found.index(min(found, key=lambda each: each.cost)), len(found) - 1
    if not passes(found[failing]) and failing < passing:
        middle = (failing + passing) // 2
        if middle > failing and passes(found[middle]):
            passing = middle
        elif passes(found[passing]):
            failing = middle
        else:
            failing = passing
        while passing - failing > 1:
            middle = (failing + passing) // 2
            failing, passing = (failing, middle) if passes(found[middle]) else (middle, passing)
    # The slow checks only add piles, so an option is tried in full while it may still be the best.
    cheapest, *others = sorted(tried, key=lambda each: tried[each].rank)
    stoutest = sorted(others, key=lambda each: (not tried[each].passes, -max(each.diameters)))
    layout = PileLayout(design, site, together, cheapest, rates, thorough=True)
    best = _scheme(empty, layout)
    for option in dict.fromkeys([*stoutest[:1], *others[:1]]):
        if tried[option].passes and tried[option].rank < best.rank:
            other = PileLayout(design, site, together, option, rates, thorough=True)
            if (scheme := _scheme(empty, other)).rank < best.rank:
                best, layout = scheme, other
    if best.governs == "settlement" and not best.passes and not deeper:
        bottom = design.ground.bottom
        known = f"Or longer piles might do, if the ground were known below {bottom:.3g} m."
        best = replace(best, remedy=f"{best.remedy} {known}")
    notes = [*deeper, *_notices(draft, best, layout), *draft.notes]
    remedy = " ".join([best.remedy, *deeper]) if best.remedy else ""
    return replace(best, remedy=remedy, warnings=list(dict.fromkeys(notes)))


def _unfactored(draft: Draft, loads: ColumnLoads) -> Sequence[Together]:
    """Piles stay on a global safety factor, so factored cases serve only for want of others."""
    if draft.design.criteria.code == "allowable":
        return draft.combined.together
    offered, names = offered_cases(loads), list(draft.combined.names)
    plain = [name for name in names if name not in offered or offered[name].kind != "factored"]
    if names == default_cases(loads, by_code=True):
        plain = default_cases(loads)
    design = draft.design.under("allowable")
    return combined_loads(design, loads, plain or names, draft.height).together


def _scheme(empty: PileScheme, layout: PileLayout) -> PileScheme:
    site, criteria, kinds = layout.site, layout.design.criteria, layout.kinds()
    sized, plans, used = kinds != NO_SIZE, layout.plans(), layout.utilisation
    if not sized.any():
        return replace(empty, remedy="It would need stronger ground, or more room for the caps.")
    checks, failed = list[Check](), dict[int, str]()
    for cap in layout.hardest_of_each_kind() if layout.thorough else ():
        own, name = layout.strength_checks(cap), site.ids[layout.caps.members[cap][0]]
        checks += [replace(c, combination=f"{c.combination}, at column {name}") for c in own]
        failed |= {int(kinds[cap]): check.name.lower() for check in own if not check.passes}
    checks = checks or [Check("Piles' strength", float(used[sized].max()), 1.0)]
    settlement = slope = None
    if (settles := ~np.isnan(layout.settlement)).any():
        settlement = float(layout.settlement[settles].max())
        checks.append(Check("Settlement", settlement, criteria.settlement_limit, "small_length"))
        pairs = neighbouring_pairs(plans[:, :2], layout.placed & settles)
        if slopes := distortion(layout.caps.resultants, layout.settlement, pairs):
            slope = float(slopes.angular.max())
            checks.append(Check("Distortion", slope, criteria.distortion_limit))
    clashing = set(layout.overlaps().ravel().tolist())
    checks += [Check("No group", np.inf, 1.0)] * (not sized.all())
    checks += [Check("Room for the caps", np.inf, 1.0)] * bool(clashing)
    names = {kind: f"P{n}" for n, kind in enumerate(np.unique(kinds[sized]).tolist(), 1)}
    amounts, caps = layout.grid.quantities, []
    thickness = layout.of_kinds(amounts.thickness)
    for cap in np.flatnonzero(sized).tolist():
        (place, at), sinks = divmod(int(kinds[cap]), len(ROWS)), float(layout.settlement[cap])
        problems = ["settlement"] * (sinks > criteria.settlement_limit * (1 + 1e-9))
        problems += [*["overlap"] * (cap in clashing), *filter(None, [failed.get(kinds[cap])])]
        caps.append(
            PileCap(
                names[kinds[cap]],
                tuple(site.ids[column] for column in layout.caps.members[cap]),
                diameter=float(layout.diameters[place]),
                across=int(COLUMNS[at]),
                along=int(ROWS[at]),
                plan=Plan(*plans[cap].round(9).tolist()),
                thickness=float(thickness[cap]),
                vertical=float(layout.caps.service[cap]),
                utilisation=float(used[cap]),
                settlement=sinks if settles[cap] else None,
                problems=tuple(problems),
            )
        )
    concrete, steel, dug, bored = (
        float(layout.of_kinds(each).sum())
        for each in (amounts.concrete, amounts.steel, amounts.excavation, amounts.boring)
    )
    totals = Quantities(concrete, steel, dug, float(thickness.max()), bored)
    worst = worst_of_each(checks)
    words = dict.fromkeys(("No group", "Room for the caps"), "longer piles, or a piled raft")
    return replace(
        empty,
        piles=need_piles(layout.design).changed(length=layout.option.length),
        caps=tuple(caps),
        quantities=totals if sized.all() else None,
        settlement=settlement,
        distortion=slope,
        checks=worst,
        remedy=remedy_for(worst, words),
    )


def _notices(draft: Draft, scheme: PileScheme, layout: PileLayout) -> Iterator[str]:
    site, criteria = draft.site, draft.design.criteria
    if not scheme.passes:
        reason = f" in {scheme.governs}" if scheme.governs else ""
        yield Notice(f"The piles fail{reason}. {scheme.remedy}", code="check_fails")
    if len(missing := np.flatnonzero(layout.rank == NO_SIZE)):
        columns = np.concatenate([layout.caps.members[cap] for cap in missing.tolist()])
        yield Notice(f"No pile group passes at {site.named(columns)}.", code="no_size")
    if criteria.code != "allowable":
        yield Notice(
            f"Piles are not designed to {spelled(criteria.code)}: they stay on a global safety "
            f"factor of {criteria.safety_factor:g}, under unfactored combinations.",
            code="piles_on_global_factor",
        )
    yield Notice(
        f"The caps' thickness is by rule of thumb. Steel is an allowance of {CAP_STEEL:.0f} kg for "
        f"each m³ of cap and {PILE_STEEL:.0f} for each of pile "
        f"({100 * CAP_STEEL / STEEL_DENSITY:.1f} and {100 * PILE_STEEL / STEEL_DENSITY:.1f} % by "
        "volume), and is not designed. The rig, tie beams and a suspended floor are not costed.",
        code="concrete_unchecked",
    )
    if not site.placed.all() and len(site.ids) > 1:
        yield Notice(
            "Without every column's X and Y, the piles' settlement leaves out their neighbours.",
            code="distortion_unchecked",
        )
    caps = sorted(layout.hardest_of_each_kind(), key=lambda cap: -layout.caps.service[cap])
    notes = [note for cap in caps for note in pile_warnings(layout.in_full(cap))]
    # These differ only in a percentage, so the heaviest cap's speaks for all.
    ending = [e for e in notes if isinstance(e, Notice) and e.code == "shallow_profile"]
    yield from (note for note in notes if note not in ending or note == ending[0])
    if scheme.settlement:
        yield from _as_one_raft(scheme.settlement, layout)


def _as_one_raft(settlement: float, layout: PileLayout) -> list[str]:
    """Whether the whole building passes only because its ground is taken to end on a rigid base."""
    raft, placed = layout.grid.raft, layout.placed
    spread = np.ptp(layout.plans()[placed, :2], axis=0) if placed.any() else np.zeros(2)
    sides = spread + [layout.of_kinds(side).max() for side in (raft.width, raft.length)]
    design, depth = layout.design, float(np.min(raft.depth))
    cases = Cases(Profile.of(design.ground), sides[0], sides[1], depth, methods=design.methods)
    cases = replace(cases, settlement_limit=design.criteria.settlement_limit)
    pressure = layout.caps.service.sum() / sides.prod()
    return messages([early_end(cases, np.minimum(response(cases).pressure(settlement), pressure))])
