"""The scheme of pads, at the best of several depths."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...model.cases import Profile
from ...model.choices import Rates
from ...model.errors import InputError
from ...model.project import Design
from ...model.units import SI, Units
from ...model.working import Check, worst_of_each
from ..schedule.building import Draft
from ..schedule.outlines import Drawing, schedule_drawing
from ..schedule.result import Schedule
from ..sizing import founding_depths
from .result import Scheme, remedy_for

_MOST_DEPTHS, _APART = 4, 0.45  # and the least between two, m
_USUAL_DEPTH, _BEYOND = 1.0, 2.0  # m
_NO_LIMIT = 1e6  # mm
_WORDS = {
    "No size": "stronger ground, or lighter columns",
    "No load": "a load on every column",
    "Kern": "room to centre every footing under its load",
}


@dataclass(frozen=True, kw_only=True)
class PadScheme(Scheme):
    """`tried` holds the same scheme at each depth, without its warnings."""

    schedule: Schedule
    tried: tuple["PadScheme", ...] = ()

    @property
    def depth(self) -> float:
        return self.schedule.design.need_footing().depth

    @property
    def drawing(self) -> Drawing:
        return schedule_drawing(self.schedule)

    def described(self, units: Units = SI) -> str:
        if not (types := self.schedule.types):
            return super().described(units)
        count, joined = sum(e.count for e in types), sum(e.joined is not None for e in types)
        more = f", {joined:,} of them joined or set back" * bool(joined)
        depth = units.text(self.depth, "length", 3)
        if count == 1 and (only := types[0].joined) and len(only.columns) > 1:
            return f"One footing under {len(only.columns):,} columns, at {depth}"
        return f"{count:,} footing{'s' * (count != 1)} at {depth}{more}"

    def details(self) -> dict[str, Any]:
        own, keys = self.schedule.summary(), ("depth", "passes", "cost", "settlement", "distortion")
        shared = ("depth", "footings", "types", "footings_passing", "distortion_passes")
        tried = [{key: getattr(each, key) for key in keys} for each in self.tried]
        return {key: own[key] for key in shared} | {"depths": tried}


def trial_depths(design: Design, most: int, shallowest: float = _USUAL_DEPTH) -> list[float]:
    """The footing's own depth, the tops of layers, and even steps, down to the deepest base.

    Where the footing is that deep already, the search goes 2 m further.
    """
    own, deepest = design.need_footing().depth, design.sizing.max_depth
    first = max(design.ground.frost_depth or 0.0, min(shallowest, own))
    deepest = max(deepest if own < deepest else own + _BEYOND, first)
    tops = np.array([stratum.top for stratum in Profile.of(design.ground).strata], dtype=float)
    ends = founding_depths(design, np.arange(first, deepest + 1e-9, 0.1).round(9))
    even = np.linspace(ends[0], ends[-1], most).round(1).clip(ends[0]) if ends else np.zeros(0)
    tops = tops[(tops > first) & (tops <= deepest)].round(9)
    chosen = [own]
    for depth in founding_depths(design, np.r_[even[:1], tops[:2], even[-1:], even]):
        # The footing's own depth may be on ground that cannot bear, or above the frost.
        if (len(chosen) == 1 and depth != own) or min(abs(depth - e) for e in chosen) > _APART:
            chosen.append(depth)
    return sorted(chosen[:most])


def pad_scheme(draft: Draft, rates: Rates) -> PadScheme:
    """Limit analysis takes minutes for each depth, so it keeps to the footing's own."""
    design, tried = draft.design, [(_scheme(draft.bare, rates), draft)]
    solved = design.methods.layering == "limit_analysis"
    for depth in [] if solved else trial_depths(design, _MOST_DEPTHS):
        if depth != design.need_footing().depth:
            with suppress(InputError):  # a chosen method may have no layer at this depth
                other = draft.at_depth(depth)
                tried.append((_scheme(other.bare, rates), other))
    best, chosen = min(tried, key=lambda each: each[0].rank)
    every = tuple(sorted((scheme for scheme, _ in tried), key=lambda each: each.depth))
    if hidden := _behind_settlement(chosen):
        checks = worst_of_each([*best.checks, *hidden])
        best = replace(best, checks=checks, remedy=remedy_for(checks, _WORDS))
    return replace(best, schedule=chosen.finished, warnings=chosen.finished.warnings, tried=every)


def _behind_settlement(draft: Draft) -> list[Check]:
    """The failures that would be left if the limit on settlement were raised."""
    if not any("settlement" in each.problems for each in draft.bare.footings):
        return []
    layout, found = draft.layout, []
    criteria = draft.design.criteria.model_copy(update={"settlement_limit": _NO_LIMIT})
    for trials, sizes in ((layout.pads, layout.sizes), (layout.bases, layout.steps)):
        if trials is not None:
            design = trials.design.model_copy(update={"criteria": criteria})
            trial = replace(trials, design=design, stress=None).run(sizes)
            failed = zip(
                trial.governs[~trial.passes], trial.utilisation[~trial.passes], strict=True
            )
            found += [Check(name, float(used), 1.0) for name, used in failed]
    return found


def _scheme(result: Schedule, rates: Rates) -> PadScheme:
    criteria, checks = result.design.criteria, []
    worst: dict[str, float] = {}
    for footing in result.footings:
        if footing.governs and footing.governs != "settlement":
            worst[footing.governs] = max(worst.get(footing.governs, 0.0), footing.utilisation or 0)
        for problem in {"no size", "no load", "concrete"}.intersection(footing.problems):
            worst[problem] = np.inf
    checks = [Check(name.capitalize(), used, 1.0) for name, used in worst.items()]
    if (settlement := result.worst_settlement) is not None:
        checks.append(Check("Settlement", settlement, criteria.settlement_limit, "small_length"))
    if (slope := result.worst_distortion) is not None:
        checks.append(Check("Distortion", slope, criteria.distortion_limit))
    whole = all(footing.type for footing in result.footings)
    return PadScheme(
        name="pads",
        rates=rates,
        schedule=result,
        quantities=result.totals if whole else None,
        settlement=settlement,
        settlement_limit=criteria.settlement_limit,
        distortion=slope,
        checks=worst_of_each(checks),
        remedy=remedy_for(tuple(checks), _WORDS),
    )
