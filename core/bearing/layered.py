"""The layered rule: the net capacity of any number of layers, fitted to limit analysis.

Each layer has its own capacity, as if it filled the ground under the base. Its cover adjusts that.
Then, from the deepest up, each layer draws the capacity of all beneath it toward its own: a
stronger one is punched, and a weaker one is squeezed. Every step adds up exactly over thickness, so
splitting a layer changes nothing, and a layer's effect vanishes with its thickness.
"""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Numbers
from .coefficients import Coefficients
from .factors import Friction, capacity_factors

_TINY = 1e-9  # kPa, so that ground with no capacity has ratios
_DRAINED_TAN = 0.5  # from this tan φ on, a soil counts wholly as drained ground
FADING = 2.0  # per width: how fast a layer stops feeling the kind of ground beneath it
HAIRLINE = 0.01  # widths
RELIEF_DEPTH = 2.0  # widths of cover, under which a layer no longer feels the load's inclination
_SKIN, _SKIN_RATE = 0.1, 100.0  # widths, and per width: a pad gains nothing on a skin over 0.02 B
_EXCESS_COVER = 0.03  # widths of unlike cover, under which a set's excess in Nγ is gone


@dataclass(frozen=True)
class Beds:
    """The layers under the base, from the top down, along the first dimension of every array."""

    top: Array  # below the base, in widths
    thickness: Array  # in widths; the last has none, since it goes on for ever
    tan: Array
    cohesion: Array  # kPa: c′, or cu
    stress: Array  # effective, at the top, kPa
    mean_stress: Array  # through the thickness
    weight: Array  # effective, of the whole thickness, kPa
    wedge: Array  # γB′ of the general equation's weight term, kPa


@dataclass(frozen=True)
class Own:
    """Each bed's net capacity alone by the chosen set, kPa."""

    loaded: Array
    upright: Array  # without the load's inclination
    still: Array  # without that or an earthquake
    weight_term: Array  # the part of `still` that Nγ gives
    side_ratio: Numbers


@dataclass(frozen=True)
class Passage:
    """The way up through every bed, from the last, which is not passed through. Net kPa."""

    alone: Array
    gain: Array  # from the cover's weight
    kept: Array  # the share that the cover's outward drag leaves
    present: Array  # 1, but less for a hairline seam
    exact: Array  # what a punched bed draws toward
    punch_reach: Array  # thickness times its rate
    punch_power: Array
    punch_order: Array
    squeeze_reach: Array
    squeeze_power: Array
    above: list[Array]  # the capacity of each bed with all beneath it

    @property
    def covered(self) -> Array:
        return np.asarray((self.alone + self.gain) * self.kept)

    @property
    def net(self) -> Array:
        return self.above[0]


def uniform_terms(beds: Beds, fit: Coefficients) -> tuple[Array, Array, Array]:
    """Each bed alone by limit analysis: the net capacity, its weight term, and Nq − 1."""
    nc, _, weight_factor = capacity_factors("hansen", Friction.of(np.degrees(np.arctan(beds.tan))))
    nc = nc * fit.at("cohesion_shape", beds.tan)
    cohesive = nc * (beds.cohesion + beds.tan * beds.stress[0])
    heavy = 0.5 * beds.wedge * weight_factor * fit.at("weight_shape", beds.tan)
    # The two terms fail by different mechanisms, so together they carry more than their sum.
    together = fit["interaction"] * cohesive * heavy / np.maximum(cohesive + heavy, _TINY)
    return np.maximum(cohesive + heavy + together, _TINY), heavy, nc * beds.tan


def passage(beds: Beds, fit: Coefficients, own: Own | None = None) -> Passage:
    """The design value from the set's `own` capacities; without them, the collapse load itself."""
    exact, heavy, per_surcharge = uniform_terms(beds, fit)
    # The strength half a width down, were the bed at the base, and the weight's share of it.
    typical = np.maximum(beds.cohesion + beds.tan * (beds.stress[0] + beds.wedge / 2), _TINY)
    share = beds.tan * beds.wedge / 2 / typical
    alone = exact if own is None else np.maximum(own.loaded, _TINY)
    gain, kept = _cover(beds, fit, own, alone, exact, heavy, per_surcharge, share)
    covered = (alone + gain) * kept
    if own is not None:
        exact = exact * np.minimum(alone / np.maximum(own.still, _TINY), 1.0)
    exact = np.maximum(exact / alone, 1.0) * covered

    drained = drained_share(beds.tan)
    beneath, from_base = _drained_beneath(drained, beds.thickness)
    strength = (beds.cohesion + beds.tan * beds.mean_stress) / typical
    near = np.log1p(beds.thickness / (1 + beds.top))
    # Each term is the mean of something that varies through the bed, times its thickness. A product
    # of two such means would not add up over a split.
    on_clay = (1 - drained) * (1 - beneath)
    rate = 1 + fit["punch_deepening"] * (strength - 1)
    rate = rate + fit["punch_onto_sand"] * (1 - drained) * beneath
    rate = rate + fit["punch_onto_clay"] * drained * (1 - beneath)
    if own is not None:
        # The two-clay methods give a pad no more for a crust than a strip gets. The rule follows
        # them, or a weak third layer could add capacity.
        rate = rate - fit["two_clay_loss"] * on_clay
    punch_reach = fit.at("punch", beds.tan, share) * (
        rate * beds.thickness + fit.at("punch_near", beds.tan) * near
    )
    middle = beds.top + beds.thickness / 2
    squeeze_reach = beds.thickness * (
        fit.at("squeeze", beds.tan, share) + fit.at("squeeze_deepening", beds.tan) * middle
    ) + fit.at("squeeze_buried", beds.tan) * _buried(beds)
    if own is not None:
        # Nor do they give a pad anything for a stiffer clay below.
        at_base = beds.thickness / (
            (1 + beds.top / _SKIN) * (1 + (beds.top + beds.thickness) / _SKIN)
        )
        all_clay = np.maximum(1 - 4 * from_base, 0.0) * (1 - drained)
        squeeze_reach = squeeze_reach + _SKIN_RATE * own.side_ratio * all_clay * at_base
    present = _presence(beds, covered)
    found = Passage(
        present=present,
        alone=alone,
        gain=gain,
        kept=kept,
        exact=exact,
        punch_reach=punch_reach,
        punch_power=fit.at("punch_power", beds.tan, share),
        punch_order=fit.at("punch_order", beds.tan),
        squeeze_reach=squeeze_reach * present,
        squeeze_power=fit.at("squeeze_power", beds.tan, share),
        above=[covered[-1]],
    )
    for index in range(len(alone) - 2, -1, -1):
        found.above.insert(0, _through(found, index, covered[index], found.above[0]))
    return found


def drained_share(tan: Array) -> Array:
    """0 for undrained clay, rising with friction to 1 for sand."""
    return np.minimum(tan / _DRAINED_TAN, 1.0)


def _buried(beds: Beds) -> Array:
    """Thickness, counted the more fully the deeper it lies: soil grips a seam less than a base."""
    return np.asarray(beds.thickness - 0.2 * np.log1p(beds.thickness / (0.2 + beds.top)))


def _presence(beds: Beds, capacity: Array) -> Array:
    """A weak seam counts in full once it is HAIRLINE thick, with any as weak close beside it."""
    thickness = np.concatenate([beds.thickness[:-1], np.ones_like(beds.thickness[-1:])])
    present = np.ones(np.broadcast_shapes(thickness.shape, capacity.shape))
    for index in np.flatnonzero((thickness < HAIRLINE).reshape(len(thickness), -1).any(axis=1)):
        top, base = beds.top[index], beds.top[index] + thickness[index]
        beside = np.clip(beds.top + thickness, top - HAIRLINE, base + HAIRLINE)
        beside = beside - np.clip(beds.top, top - HAIRLINE, base + HAIRLINE)
        as_weak = np.clip(2 - capacity / capacity[index], 0.0, 1.0)
        present[index] = np.minimum((beside * as_weak).sum(axis=0) / HAIRLINE, 1.0)
    return present


def _through(found: Passage, index: int, own: Array, beneath: Array) -> Array:
    weaker = beneath < own
    punched = squeezed = own
    if weaker.any():
        exact, power, order = found.exact[index], found.punch_power[index], found.punch_order[index]
        short = (1 - (np.minimum(beneath, own) / exact) ** power) ** order
        short = np.maximum(short - found.punch_reach[index], 0.0) ** (1 / order)
        punched = np.clip(exact * np.maximum(1 - short, 0.0) ** (1 / power), beneath, own)
    if not weaker.all():
        power = found.squeeze_power[index]
        ratio = (own / np.maximum(beneath, own)) ** power
        ratio = ratio - (1 - ratio) * np.expm1(-found.squeeze_reach[index])
        squeezed = own / ratio ** (1 / power)
    return np.where(weaker, punched, squeezed)


def _drained_beneath(drained: Array, thickness: Array) -> tuple[Array, Array]:
    """The share of drained soil close beneath: its mean through each bed, and that at the base."""
    fading = np.maximum(FADING * thickness, 1e-12)
    left = np.exp(-fading)
    levels = [drained[-1] * np.ones_like(left[-1])] * 2
    for index in range(len(drained) - 2, -1, -1):
        levels.insert(0, drained[index] + (levels[0] - drained[index]) * left[index])
    return drained - (np.stack(levels[1:]) - drained) * np.expm1(-fading) / fading, levels[0]


def _cover(
    beds: Beds,
    fit: Coefficients,
    own: Own | None,
    alone: Array,
    exact: Array,
    heavy: Array,
    per_surcharge: Array,
    share: Array,
) -> tuple[Array, Array]:
    """What the beds above add to each bed's capacity, and the share of it that they leave.

    Soil unlike a bed is a surcharge on it, which lifts it no higher than that soil's own capacity.
    Soil of more friction spreads, and drags the bed's top outward. Its like does neither.
    """
    shape = np.broadcast_shapes(alone.shape, exact.shape, beds.thickness.shape, beds.weight.shape)
    gain, drag, unlike = np.zeros((3, *shape))
    leaning = None if own is None or own.upright is own.loaded else own.upright - own.loaded
    if leaning is None and not beds.tan.any():
        return gain, np.ones(shape)
    if own is not None:
        loss = np.minimum(alone / np.maximum(own.still, _TINY), 1.0)
        per_surcharge, excess = (
            per_surcharge * loss,
            np.maximum(own.weight_term - heavy, 0.0) * loss,
        )
    for index in range(len(alone) - 1):
        below, thickness = slice(index + 1, None), beds.thickness[index]
        contrast = beds.tan[index] - beds.tan[below]
        apart = -np.expm1(-fit["cover_contrast"] * np.abs(contrast))
        lift = fit["cover"] * apart * per_surcharge[below] * beds.weight[index]
        if leaning is not None:
            lift = (
                lift
                + leaning[below]
                * np.clip(RELIEF_DEPTH - beds.top[index], 0, thickness)
                / RELIEF_DEPTH
            )
        gain[below] += np.clip(alone[index] - alone[below] - gain[below], 0.0, lift)
        most = np.maximum(contrast, 0.0) * share[index] * fit.at("drag", beds.tan[below])
        most = most * exact[below] / (exact[below] + fit["drag_strength"] * exact[index])
        drag[below] += np.clip(most - drag[below], 0.0, most * fit["drag_rate"] * thickness)
        unlike[below] += apart**2 * thickness
    if own is not None:
        # Vesić's Nγ is up to half as much again as the true one, which a buried bed must not pass
        # on.
        gain -= np.minimum(excess * np.minimum(unlike / _EXCESS_COVER, 1.0), 0.5 * alone)
    return gain, np.exp(-drag)


def stacked(values: list[Numbers], dimensions: int) -> Array:
    """One value a bed, along a first dimension, ready to broadcast against the cases."""
    array = np.stack(np.broadcast_arrays(*values)).astype(float, copy=False)
    return array.reshape(len(values), *(1,) * (dimensions + 1 - array.ndim), *array.shape[1:])
