"""The length and the one or two diameters for a job's piles, and how deep to drill for them."""

import math
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement

import numpy as np

from ...codes.bases import combined
from ...codes.combinations import LoadSet
from ...model.cases import Array
from ...model.choices import Rates
from ...model.notices import Notice
from ...model.piles import Piles
from ...model.project import Design
from ...piles.cases import need_piles
from ...piles.resistance import Strength
from ..customary import builds_in_inches
from ..joined.loads import Together
from ..joined.plans import NO_BOUNDARY
from ..piles.cautions import MOST_SLENDER
from ..piles.design import (
    _DIAMETERS,
    _LONGEST_PROPOSED,
    _US_DIAMETERS,
    PileResult,
    _founded,
    _lengths,
)
from ..schedule.site import Site
from .pile_groups import COLUMNS, ROWS, Caps, Under, pile_cases

_CAP_DEPTH, _SHORTEST = 1.5, 5.0  # m
_SAMPLE, _MOST_LENGTHS = 40, 24
_SECOND_DIAMETER = 1.05  # a second rig must save this much
_SENSIBLE, _LONG = 4, 12.0  # piles under one column; two more if they are this many m long
_BELOW_TIPS = 5.0  # m that a borehole should reach, or three diameters (EN 1997-2, B.3)


@dataclass(frozen=True)
class Option:
    """`cost` is a measure over a sample of the caps. `most` is the piles under the hardest."""

    length: float
    diameters: tuple[float, ...]
    cost: float
    most: int
    whole: bool  # whether every cap of the sample has a group


def on_piles(design: Design, own: Piles | None) -> Design:
    """The design on a global safety factor, with the project's kind of pile or else bored ones."""
    head = min(max(design.ground.frost_depth or 0.0, _CAP_DEPTH), design.ground.bottom / 2)
    usual = Piles(diameter=0.6, length=10, installation="bored", head_depth=head)
    piles = (own or usual).changed(rows=1, columns=1, spacing=None, cap_thickness=None)
    piles = piles.changed(
        cap_overhang=piles.cap_overhang or 0.15, head_depth=piles.head_depth or head
    )
    return design.under("allowable").changed(footing=None, load=None, piles=piles)


def options(design: Design, caps: Caps, rates: Rates) -> list[Option]:
    """For each length that the known ground allows, the cheapest diameters by strength alone."""
    every = _lengths(design, need_piles(design).head_depth, _LONGEST_PROPOSED)
    diameters = np.array(_US_DIAMETERS if builds_in_inches(design) else _DIAMETERS)
    every = every[_usual(design, diameters, every).any(axis=0)]
    if not len(every):
        return []
    lengths = every[np.unique(np.linspace(0, len(every) - 1, _MOST_LENGTHS).round().astype(int))]
    sample = np.argsort(caps.service)[np.linspace(len(caps) - 1, 0, _SAMPLE).round().astype(int)]
    scores = caps.shear, caps.extreme(lambda a: -a[:, 0]), caps.extreme(lambda a: a[:, 1] + a[:, 2])
    sample, weights = np.unique([*sample, *map(np.argmax, scores)], return_counts=True)
    state = Under(design, pile_cases(design, diameters[:, None, None], lengths[:, None]))
    passes = caps.utilisation(state, sample, caps.hardest(sample)) <= 1
    passes &= _usual(design, diameters, lengths)[..., None]
    costs = caps.costs(state, sample, rates)
    none = 10 * costs.max()
    costs = np.where(passes, costs, none)
    cheapest, counts = costs.min(axis=-1), (ROWS * COLUMNS)[costs.argmin(axis=-1)]
    pairs = np.array(list(combinations_with_replacement(range(len(diameters)), 2)))
    totals = np.einsum("c,cpl->pl", weights, cheapest[:, pairs].min(axis=2))
    totals *= np.where(pairs[:, :1] == pairs[:, 1:], 1.0, _SECOND_DIAMETER)
    found = []
    for at, pair in enumerate(pairs[totals.argmin(axis=0)]):
        own = cheapest[:, pair, at]
        if (own < none).any():
            most = counts[:, pair, at][np.arange(len(own)), own.argmin(axis=1)].max()
            sizes = float(lengths[at]), tuple(np.unique(diameters[pair]).tolist())
            whole = bool((own.min(axis=1) < none).all())
            found.append(Option(*sizes, float(totals[:, at].min()), int(most), whole))
    return found


def _usual(design: Design, diameters: Array, lengths: Array) -> Array:
    """By diameter and length: whether a pile has usual proportions, in known ground."""
    diameter = diameters[:, None]
    usual = (lengths >= np.maximum(10 * diameter, _SHORTEST)) & (lengths <= MOST_SLENDER * diameter)
    return np.asarray(usual & _founded(pile_cases(design, diameter, lengths, 0)))


def drill_deeper(design: Design, caps: Caps, rates: Rates, known: list[Option]) -> list[str]:
    """Where the last layer, carried on down, would give fewer and longer piles for less."""
    best = min(known, key=lambda each: each.cost, default=None)
    ground, head = design.ground, need_piles(design).head_depth
    more = head + _LONGEST_PROPOSED + _BELOW_TIPS - ground.bottom
    if more <= 0 or (best and best.whole and best.most <= _SENSIBLE + 2 * (best.length >= _LONG)):
        return []
    *upper, last = ground.layers
    deep = ground.changed(layers=[*upper, last.changed(thickness=last.thickness + more)])
    deeper = [each for each in options(design.changed(ground=deep), caps, rates) if each.whole]
    shallow = (
        f"The ground is known to {ground.bottom:.3g} m, which is too shallow for a sensible pile"
    )
    if not deeper:
        strong = Strength.of(pile_cases(design, 1.0, 1.0).profile.strata[-1]).known
        need = "a layer that can carry them" if strong else "the deeper layers' strengths"
        return [Notice(f"{shallow}. Drill on, to find {need}.", code="drill_deeper")] * (not best)
    least = min(each.cost for each in deeper)
    good = [each for each in deeper if each.cost <= 1.15 * least]
    chosen = min(good, key=lambda each: (max(each.most, _SENSIBLE), each.length))
    drill = head + chosen.length + max(_BELOW_TIPS, 3 * max(chosen.diameters))
    if best and best.whole and (chosen.most >= best.most or chosen.length <= known[-1].length):
        return []
    now = (
        f": a column needs {best.most} piles of {best.length:.3g} m" if best and best.whole else ""
    )
    return [
        Notice(
            f"{shallow}{now}. Drill to {math.ceil(drill)} m. If the last layer goes on that far, "
            f"{chosen.most} of {chosen.length:.3g} m would be strong enough.",
            code="drill_deeper",
        )
    ]


def drilling_advice(design: Design) -> list[str]:
    """How deep to drill, where the ground ends too soon for sensible piles under its own load."""
    loads = combined(design.under("allowable"), LoadSet.of(design.need_load()))
    site = Site(("",), np.zeros((1, 2)), np.zeros(1, dtype=bool), np.zeros((1, 2)), NO_BOUNDARY)
    caps = Caps.of(site, [np.zeros(1, dtype=int)], [Together.of(each, 1) for each in loads])
    piled = on_piles(design, design.piles)
    return drill_deeper(piled, caps, Rates(), options(piled, caps, Rates()))


def with_drilling_advice(result: PileResult) -> PileResult:
    """A group that fails or has many piles may only lack deeper ground."""
    if result.passes is None or (result.passes and result.assessment.cases.count <= _SENSIBLE):
        return result
    return replace(result, warnings=[*drilling_advice(result.design), *result.warnings])
