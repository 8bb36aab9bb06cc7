"""Compression that goes with the logarithm of effective stress: consolidation, and Hough's."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.contact import Contact
from ..model.ground import WATER_UNIT_WEIGHT
from .quadrature import gauss, positive_part
from .stress import influence

_LONGEST_SPAN = 5.0  # in the logarithm of depth


@dataclass(frozen=True)
class Sublayers:
    """Points through a stratum, along the first axis; the cases are along the others."""

    thickness: Array  # that each point stands for, m
    initial_stress: Array  # effective, kPa
    influence: Array  # added stress over the net pressure

    def beyond(self, excess: Array) -> Array:
        """The integral through the stratum of ln(s1/sp), where that is positive.

        `excess` is overwritten.
        """
        others = (1,) * (excess.ndim - self.thickness.ndim)
        thickness = self.thickness.reshape(len(excess), *others, *self.thickness.shape[1:])
        terms = np.multiply(excess, thickness, out=excess)
        return np.maximum(terms[0], 0.0) if len(terms) == 1 else positive_part(terms)


def compression(
    log_ratio: Array, thickness: Array, virgin: Numbers, reloading: Numbers, log_ocr: Numbers | None
) -> Array:
    """Shortening of sublayers along the first axis, from their ln(s1/s0), which is overwritten.

    `virgin` and `reloading` are C/(1 + e0): the strain for a tenfold stress.
    """
    whole = beyond = np.einsum("i...,i...->...", log_ratio, thickness)
    if log_ocr is not None:
        np.maximum(np.subtract(log_ratio, log_ocr, out=log_ratio), 0.0, out=log_ratio)
        beyond = np.einsum("i...,i...->...", log_ratio, thickness)
    return np.asarray((reloading * whole + (virgin - reloading) * beyond) / np.log(10))


def sublayers(cases: Cases, stratum: Stratum, contact: Contact, kinked: bool) -> Sublayers:
    """The part of a stratum below the base, divided as `methods.sublayers` asks."""
    shape, methods, profile = cases.shape, cases.methods, cases.profile
    top = np.broadcast_to(np.maximum(stratum.top, cases.depth), shape)
    base = np.maximum(stratum.base, top)

    def added(depth: Array) -> Array:
        below = depth - cases.depth
        return influence(methods.stress, contact.width, contact.length, below, contact.circle)

    if methods.sublayers != "converged":
        middle = (top + base) / 2
        share = added(middle)
        if methods.sublayers == "simpson":
            share = (added(top) + 4 * share + added(base)) / 6
        stress = np.maximum(profile.effective_stress(middle), 1e-12)
        return Sublayers((base - top)[None], stress[None], share[None])

    # Initial stress has a kink at the water table, so each side of it is integrated apart.
    water = np.clip(profile.water_depth, top, base)
    buoyant = np.maximum(stratum.saturated_unit_weight - WATER_UNIT_WEIGHT, 1e-6)
    runs = [(top, water, stratum.unit_weight), (water, base, buoyant)]
    if kinked and stratum.preconsolidation_pressure is not None:
        # So has the strain, where the initial stress reaches a given preconsolidation pressure.
        split = []
        for start, end, weight in runs:
            short = stratum.preconsolidation_pressure - profile.effective_stress(start)
            reached = np.clip(start + short / weight, start, end)
            split += [(start, reached, weight), (reached, end, weight)]
        runs = split
    runs = [run for run in runs if np.any(run[1] > run[0])] or runs[:1]
    nodes, weights = gauss(len(shape))
    parts = []
    for start, end, unit_weight in runs:
        at_start = profile.effective_stress(start)
        # Points crowd to the top, on the scale over which either stress changes there.
        scale = np.minimum(at_start / unit_weight, start - cases.depth + contact.width / 2)
        scale = scale + 1e-4 * np.minimum(contact.width, end - start) + 1e-12
        span = np.log1p((end - start) / scale)
        for low, high in _pieces(span) if kinked else [(0.0, span)]:
            stretched = scale * np.exp(low + (high - low) * nodes)
            down = np.maximum(stretched - scale, 0.0)
            stress = np.maximum(at_start + unit_weight * down, 1e-12)
            parts.append((stretched * (high - low) * weights, stress, added(start + down)))
    if len(parts) == 1:
        return Sublayers(*parts[0])
    return Sublayers(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))


def _pieces(span: Array) -> Iterator[tuple[Numbers, Array]]:
    """Near the surface the stresses change over more scales than one polynomial can follow."""
    for low in np.arange(0.0, max(float(np.nanmax(span, initial=0.0)), 1.0), _LONGEST_SPAN):
        yield np.minimum(low, span), np.minimum(low + _LONGEST_SPAN, span)
