"""Settlement of sand from its blow count: Burland and Burbidge (1985); EN 1997-2, F.3.

Their rule has one mean count. On layers it is read in two ways, and the greater settlement stands:
their own, and each layer's count weighted by elastic theory, which no loose layer escapes.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..model.cases import USUAL_POISSON_RATIO, Array, Cases, Numbers, Stratum
from ..model.contact import Contact
from . import elastic

BLOW_COUNTS = (4.0, 60.0)  # the range of the footings that the rule was fitted to
STANDARD_ERROR = 1.8  # as a factor on the settlement
_FEWEST_BLOWS = 0.5
_ELASTIC_REACH = 10.0  # widths; a strip's elastic settlement has no end of its own
_FINE = re.compile(r"\bsilt|(?<!fine to )\bfine\b(?! to)", re.IGNORECASE)
_GRAVEL = re.compile(r"^(?:sandy )?gravel$", re.IGNORECASE)


def compressibility(blows: Numbers) -> Array:
    """Ic, in mm for each kPa and m^0.7."""
    return np.asarray(1.71 / blows**1.4)


def blows_of(index: Numbers) -> Array:
    """The count that has a compressibility."""
    return np.asarray((1.71 / index) ** (1 / 1.4))


def zone_depth(width: Numbers) -> Array:
    """zI in m, below the base."""
    return np.asarray(width**0.75)


def shape_factor(side_ratio: Numbers) -> Array:
    """fs for B/L, which is zero for a strip."""
    return np.asarray((1.25 / (1 + side_ratio / 4)) ** 2)


def time_factor(years: float) -> float:
    """ft. Theirs starts at 3 years; before that it runs in log t from 1 at 0.1 year."""
    if years >= 3:
        return float(1.3 + 0.2 * np.log10(years / 3))
    return float(1 + 0.3 * np.log10(max(years, 0.1) / 0.1) / np.log10(30))


def acting_pressure(gross: Numbers, past: Numbers) -> Array:
    """q*, from the gross effective pressure: up to the past stress, sand gives a third as much."""
    return np.asarray(gross - 2 / 3 * np.minimum(gross, past))


def counts(stratum: Stratum) -> tuple[Array, Array]:
    """The count that the rule takes above the water table, and below it, by the layer's `soil`."""
    assert stratum.spt_n60 is not None
    soil = (stratum.soil or "").strip()
    dry = wet = stratum.spt_n60 * (1.25 if _GRAVEL.search(soil) else 1.0)
    if _FINE.search(soil):
        wet = np.minimum(dry, 15 + (dry - 15) / 2)
    return np.clip(dry, _FEWEST_BLOWS, BLOW_COUNTS[1]), np.clip(wet, _FEWEST_BLOWS, BLOW_COUNTS[1])


@dataclass(frozen=True)
class Share:
    """What one stratum gives to the sand's compressibility, which is the sum of `weight` × Ic."""

    blows: Array  # the count in use: the mean of the sand, or else this stratum's own
    weight: Array
    by_mean: Array  # whether Burland and Burbidge's own reading governs


@dataclass(frozen=True)
class _Run:
    """Sand of one count, between depths below the base."""

    top: Array
    base: Array
    blows: Array


def shares(cases: Cases, contact: Contact, sands: Sequence[Stratum]) -> list[Share]:
    """One for each of the strata that settle by this rule."""
    runs = [_runs(cases, stratum) for stratum in sands]
    zone = zone_depth(contact.width)
    mean = _least_mean([run for pair in runs for run in pair], zone, 2 * contact.width)

    def within_zone(depth: Array) -> Array:
        """Their fl, for sand that ends at a depth."""
        part = np.minimum(depth / zone, 1.0)
        return np.asarray(part * (2 - part))

    def down_to(depth: Array) -> Array:
        return _influence(contact, np.minimum(depth / contact.width, _ELASTIC_REACH))

    whole = _influence(contact, _ELASTIC_REACH)
    zoned = [within_zone(pair[-1].base) - within_zone(pair[0].top) for pair in runs]
    weights, indices = [], []
    for pair in runs:
        parts = [(down_to(run.base) - down_to(run.top)) / whole + 1e-30 for run in pair]
        weights.append(sum(parts))
        indices.append(sum(w * compressibility(r.blows) for w, r in zip(parts, pair, strict=True)))
    by_mean = np.asarray(compressibility(mean) * sum(zoned) * (1 + 1e-9) >= sum(indices))
    return [
        Share(
            np.where(by_mean, mean, blows_of(index / weight)),
            np.where(by_mean, in_zone, weight),
            by_mean,
        )
        for in_zone, weight, index in zip(zoned, weights, indices, strict=True)
    ]


def mean_count(cases: Cases, contact: Contact, sands: Sequence[Stratum]) -> Array:
    """N as Burland and Burbidge average it."""
    runs = [run for stratum in sands for run in _runs(cases, stratum)]
    return _least_mean(runs, zone_depth(contact.width), 2 * contact.width)


def equivalent_modulus(contact: Contact, stratum: Stratum) -> Array:
    """E in kPa of elastic ground that settles as deep sand of this count does, with no creep."""
    elastic_mm = 1000 * elastic.centre_compliance(
        contact.width, 1.0, USUAL_POISSON_RATIO, _influence(contact, _ELASTIC_REACH)
    )
    index = compressibility(counts(stratum)[1])
    return np.asarray(elastic_mm / (shape_factor(contact.ratio) * contact.width**0.7 * index))


def _influence(contact: Contact, widths: Numbers) -> Array:
    return elastic.shape_influence(contact.ratio, 2 * widths, USUAL_POISSON_RATIO)


def _runs(cases: Cases, stratum: Stratum) -> list[_Run]:
    top, base = (np.maximum(depth - cases.depth, 0.0) for depth in (stratum.top, stratum.base))
    dry, wet = counts(stratum)
    if np.all(dry == wet):
        return [_Run(top, base, dry)]
    water = np.clip(cases.profile.water_depth - cases.depth, top, base)
    return [_Run(top, water, dry), _Run(water, base, wet)]


def _least_mean(runs: Sequence[_Run], zone: Array, deepest: Array) -> Array:
    """The mean over zI; where N falls, over 2B or to the base of the loose sand, if that is less.

    A mean is least at one end of that range or at a boundary, so only those are tried.
    """
    sand = blows = np.zeros(())
    for run in runs:
        thickness = np.clip(zone, run.top, run.base) - run.top
        sand, blows = sand + thickness, blows + thickness * run.blows
    least = np.where(sand > 0, blows / np.maximum(sand, 1e-300), BLOW_COUNTS[1])
    for run in runs:
        top, base = (np.clip(z, zone, np.maximum(zone, deepest)) for z in (run.top, run.base))
        sand, blows = sand + base - top, blows + (base - top) * run.blows
        least = np.where(sand > 0, np.minimum(least, blows / np.maximum(sand, 1e-300)), least)
    return np.asarray(np.maximum(least, _FEWEST_BLOWS))
