"""The least footing that passes every check. All sizes are tried, so none need be monotonic."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from ..codes.combinations import Loading
from ..model.cases import Array, Cases, Profile
from ..model.choices import Rates
from ..model.errors import InputError
from ..model.footing import Footing
from ..model.notices import Judged, Notice, with_notices
from ..model.project import Design
from .check import FootingResult, check
from .envelope import Envelope, envelope

LARGEST_SIDE = 30.0  # m; a raft or piles are the answer long before
_MOST_CONFIRMED = 12
_SOLVED_SPACING = 1.75  # m, the most between the depths at which limit analysis is solved
_SHALLOWEST, _DEPTH_STEP = 0.5, 0.1  # m, for the search over depth

_REMEDIES = {
    "Shear": "found deeper or on a stronger layer, or use piles",
    "Settlement": "found below the compressible soil, improve the ground, or use piles or a raft",
    "Kern": "lengthen the footing along the moment, or tie it to its neighbours",
    "Eccentricity": "lengthen the footing along the moment, or tie it to its neighbours",
    "Overturning": "lengthen the footing along the moment, or tie it to its neighbours",
    "Uplift": "found deeper, so that more backfill holds it down, or use anchors or piles",
    "Sliding": "add weight, a shear key or tie beams",
    "Frost depth": "found at or below the frost depth",
}
_OTHER_REMEDY = "found deeper or on a stronger layer, tie the footings together, or use piles"


@dataclass(frozen=True)
class Sized(Judged):
    """The least footing that passes, or else the nearest miss and what blocks it."""

    result: FootingResult
    blocking: tuple[str, ...]
    advice: str

    @property
    def found(self) -> bool:
        return not self.blocking

    @property
    def design(self) -> Design:
        return self.result.design

    @property
    def passes(self) -> bool:
        return self.found

    @property
    def warnings(self) -> list[str]:
        return [*([self.advice] if self.advice else []), *self.result.warnings]

    def summary(self) -> dict[str, Any]:
        """As plain values. Where nothing passes there is no size, lest a script build on it."""
        footing, checked = self.design.need_footing(), self.result.summary()
        plan = {"width": footing.width, "length": footing.plan_length}
        missed = {} if self.found else {"width": None, "length": None, "nearest": plan}
        place = {"shape": footing.shape, "depth": footing.depth, "blocking": list(self.blocking)}
        return with_notices(plan | missed | place | checked | {"warnings": self.warnings})


def plan_candidates(design: Design) -> tuple[Array, Array]:
    """Widths and lengths in m on the construction step, in order of area.

    The footing keeps its length ratio until one side meets its limit; then the other side grows.
    """
    footing, rules, concrete = design.need_footing(), design.sizing, design.concrete
    step = rules.step

    def steps_over(size: float) -> int:
        return max(math.ceil(size / step - 1e-9), 1)

    def steps_under(limit: float | None) -> float:
        return math.inf if limit is None else math.floor(limit / step + 1e-9)

    column = (concrete.column_b, concrete.column_l or concrete.column_b) if concrete else (0, 0)
    least_b, least_l = (steps_over(max(rules.min_width, side)) for side in column)
    largest = steps_under(max(LARGEST_SIDE, rules.max_width or 0, rules.max_length or 0))
    most_b, most_l = steps_under(rules.max_width), steps_under(rules.max_length)
    counts = np.arange(1, largest + 1)
    if footing.shape == "strip":
        across, along = np.minimum(counts, most_b), np.full(counts.shape, np.inf)
    elif footing.shape == "circle":
        across = along = np.minimum(counts, min(most_b, most_l))
    else:
        along = np.ceil(counts * footing.plan_length / footing.width - 1e-9)
        across, along = np.minimum(counts, most_b), np.minimum(along, most_l)
    pairs = np.unique(np.stack([across, along], axis=1), axis=0)
    pairs = pairs[(pairs[:, 0] >= least_b) & (pairs[:, 1] >= least_l)]
    if not len(pairs):
        raise InputError(
            "sizing", "its limits leave no size that covers the least width and column"
        )
    return np.round(pairs[:, 0] * step, 9), np.round(pairs[:, 1] * step, 9)


def with_plan(design: Design, width: float, length: float) -> Design:
    """The design with another plan size; a square that is no longer one becomes a rectangle."""
    footing = design.need_footing()
    oblong = footing.shape == "rectangle" or (footing.shape == "square" and width != length)
    sized: Footing = footing.changed(
        shape="rectangle" if oblong else footing.shape,
        width=float(width),
        length=float(length) if oblong else None,
    )
    return design.changed(footing=sized)


def size(
    design: Design, solved_depths: tuple[float, ...] = (), given: Sequence[Loading] = ()
) -> Sized:
    """The least plan size at the design's own depth, by the rules in `design.sizing`.

    Limit analysis is interpolated for the search, between any `solved_depths`, and the size found
    is then solved itself. `given` takes the place of the combinations of the design's own load.
    """
    widths, lengths, order = _search(design, solved_depths, given)
    for index in order[:_MOST_CONFIRMED]:
        result = check(with_plan(design, widths[index], lengths[index]), given)
        if result.passes:
            break
    blocking = tuple(each.name for each in result.checks if not each.passes)
    if not blocking:
        smallest = (
            Notice("The least width allowed decides this size, not the ground.", code="least_width")
            if not index
            else ""
        )
        return Sized(result, (), smallest)
    remedies = [f"{name.lower()} ({_REMEDIES.get(name, _OTHER_REMEDY)})" for name in blocking]
    limited = design.sizing.max_width or design.sizing.max_length
    advice = f"No size passes. Blocked by {' and by '.join(remedies)}."
    advice += " Or relax the limit on its sides." if limited else ""
    return Sized(result, blocking, Notice(advice, code="no_size"))


def _search(
    design: Design, solved_depths: tuple[float, ...], given: Sequence[Loading] = ()
) -> tuple[Array, Array, Array]:
    """The candidates, and the places of those that pass, or else that of the nearest miss."""
    design.need_load()
    widths, lengths = plan_candidates(design)
    cases = replace(Cases.of(design), width=widths, length=lengths, solved_depths=solved_depths)
    state = envelope(cases, design, given)
    passing = np.flatnonzero(np.broadcast_to(state.passes, widths.shape))
    if not len(passing):
        return widths, lengths, np.array([_nearest_miss(state, widths.shape)])
    # Each next try is about 1 % wider, so that a fine step does not take a solve for each.
    spaced = np.unique(
        np.floor(np.log(widths[passing] * lengths[passing].clip(max=1e6)) / 0.02), return_index=True
    )[1]
    return widths, lengths, passing[np.sort(spaced)]


def _nearest_miss(state: Envelope, shape: tuple[int, ...]) -> int:
    """The fewest failing checks, then the lowest utilisation, then the smallest."""
    failing = np.sum([np.broadcast_to(~each.passes, shape) for each in state.checks], axis=0)
    outside = ~np.broadcast_to(state.inside, shape)
    return int(np.lexsort((np.broadcast_to(state.utilisation, shape), failing, outside))[0])


def founding_depths(design: Design, depths: Array) -> list[float]:
    """Those of `depths` that lie within the layers, on one that has a strength."""
    profile = Profile.of(design.ground)
    return [
        float(depth)
        for depth, index in zip(depths, profile.index_at(depths), strict=True)
        if depth < design.ground.bottom - 1e-6 and profile.strata[index].has_strength
    ]


def solved_depths(design: Design) -> tuple[float, ...]:
    """The depths in m at which a site's limit analysis is solved; none for the other methods.

    They are the footing's own, each layer's top, and enough between, from 0.5 m to about 4 m.
    """
    if design.methods.layering != "limit_analysis":
        return ()
    own = design.need_footing().depth
    deepest = min(max(4.0, math.ceil(own + 0.5)), design.ground.bottom - 0.1)
    chosen = founding_depths(design, np.array([min(_SHALLOWEST, deepest), deepest]))
    tops = np.array([stratum.top for stratum in Profile.of(design.ground).strata], dtype=float)
    for top in founding_depths(design, tops[(tops > _SHALLOWEST) & (tops < deepest)]):
        # Solves take seconds, so a top that lies near a chosen depth gets none of its own.
        if all(abs(top - depth) > 0.4 for depth in chosen) or top < min(chosen):
            chosen.append(top)
    between = [
        np.linspace(above, below, math.ceil((below - above) / _SOLVED_SPACING - 1e-9) + 1)
        for above, below in pairwise(sorted(chosen))
    ]
    # The others do not depend on the footing's own, so moving that costs one depth's solves.
    depths = np.unique(np.round(np.concatenate([[own], chosen, *between]), 9))
    return tuple(founding_depths(design, depths))


def cheapest(design: Design, rates: Rates) -> Sized:
    """The least size at the depth of least cost, from the frost depth down to `max_depth`."""
    from .quantities import quantities

    footing = design.need_footing()
    first = max(design.ground.frost_depth or 0.0, min(_SHALLOWEST, footing.depth))
    regular = np.round(np.arange(0, design.sizing.max_depth + 1e-9, _DEPTH_STEP), 9)
    tops = [stratum.top for stratum in Profile.of(design.ground).strata]
    depths = np.unique(np.round([first, footing.depth, *regular, *tops], 9))
    depths = depths[
        (depths >= first) & (depths <= max(design.sizing.max_depth, first, footing.depth))
    ]
    solved, passing = solved_depths(design), []
    for depth in founding_depths(design, depths):
        trial = design.changed(footing=footing.changed(depth=depth))
        try:
            widths, lengths, order = _search(trial, solved)
        except InputError:
            # At this depth a chosen method has no layer to work on; the last line reports
            # any fault that holds at the design's own depth too.
            continue
        least = with_plan(trial, widths[order[0]], lengths[order[0]])
        if envelope(replace(Cases.of(least), solved_depths=solved), least).passes:
            passing.append(least)
    if not passing:
        return size(design)
    return size(min(passing, key=lambda each: quantities(each).cost(rates)), solved)
