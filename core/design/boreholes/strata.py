"""The layers that a hole is designed on: as logged, or drawn from its tests."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ...model.borehole import Borehole, LoggedLayer, is_made_ground
from ...model.cases import Array
from ...model.errors import InputError
from ...model.ground import MOST_LAYERS
from .cone import Cone
from .cone_layers import cone_layers
from .descriptions import described
from .evidence import CONE, DRIVE, Readings, between

_STEP, _EXPLAINED = 1.5, 0.6  # a stratum is parted at a step of this ratio, and share of variance
_THINNEST = 1.0  # m, of each part


def continuous(hole: Borehole, cone: Cone | None) -> list[LoggedLayer]:
    """Layers from the surface with no gap or overlap."""
    layers: list[LoggedLayer] = []
    for layer in hole.layers or (cone_layers(cone) if cone else None) or _from_tests(hole):
        reached = layers[-1].base if layers else 0.0
        if layer.top > reached + 1e-6:
            layers.append(LoggedLayer(reached, layer.top, "Not logged"))
        if layer.base > reached + 1e-6:
            layers.append(replace(layer, top=layers[-1].base if layers else 0.0))
    if not layers:
        raise InputError(
            f"hole {hole.id}", "has no strata, blow counts or sounding to draw layers from"
        )
    if len(layers) > MOST_LAYERS:
        cause = f"gives {len(layers)} layers; from 1 to {MOST_LAYERS} are needed"
        raise InputError(f"hole {hole.id}", cause)
    return layers


def _from_tests(hole: Borehole) -> list[LoggedLayer]:
    """With no strata logged: a layer for each run of one description, or else for each test."""
    runs = [list(run) for _, run in groupby(hole.spt, lambda test: test.description or test.depth)]
    if not runs:
        return []
    between = [(upper[-1].depth + DRIVE + lower[0].depth) / 2 for upper, lower in pairwise(runs)]
    extents = pairwise([0.0, *between, runs[-1][-1].depth + DRIVE])
    names = [run[0].description for run in runs]
    return [
        LoggedLayer(top, base, name, is_made_ground(name))
        for (top, base), name in zip(extents, names, strict=True)
    ]


def parted(layers: Sequence[LoggedLayer], readings: Sequence[Readings]) -> list[LoggedLayer]:
    """Each stratum cut where its tests step up or down, since one mean would flatter a part."""
    parts = [part for layer in layers for part in _parts(layer, readings)]
    return parts if len(parts) <= MOST_LAYERS else list(layers)


def _parts(layer: LoggedLayer, readings: Sequence[Readings]) -> list[LoggedLayer]:
    soil, own = described(layer.description), between(readings, layer.top, layer.base)
    if layer.made_ground or layer.values or not (soil.cohesive or soil.granular):
        return [layer]
    ruling = (
        [r for r in own if r.key == "undrained_strength" and r.measured and soil.cohesive]
        or [r for r in own if r.key == "cone_resistance" and r.source == CONE]
        or [r for r in own if r.key == "spt_n60"]
    )
    if not ruling:
        return [layer]
    depth, value = (np.concatenate([getattr(r, a) for r in ruling]) for a in ("depth", "value"))
    order = np.argsort(depth, kind="stable")
    if (cut := _step(depth[order], np.log(np.maximum(value[order], 1.0)), layer)) is None:
        return [layer]
    return [*_parts(replace(layer, base=cut), own), *_parts(replace(layer, top=cut), own)]


def _step(depth: Array, logs: Array, layer: LoggedLayer) -> float | None:
    """The depth that best parts the tests into two groups of at least two, if they differ."""
    count = len(depth)
    if count < 4 or not np.ptp(logs):
        return None
    above = np.arange(2, count - 1)
    sums = np.cumsum(logs)
    rise = (sums[-1] - sums[above - 1]) / (count - above) - sums[above - 1] / above
    explained = rise**2 * above * (count - above) / count**2 / logs.var()
    cuts = np.round((depth[above - 1] + depth[above]) / 2, 2)
    room = (cuts >= layer.top + _THINNEST) & (cuts <= layer.base - _THINNEST)
    best = int(np.argmax(explained * (room & (depth[above] > depth[above - 1] + 0.005))))
    clear = room[best] and explained[best] > _EXPLAINED and abs(rise[best]) > np.log(_STEP)
    return float(cuts[best]) if clear else None


def short_name(layer: LoggedLayer, repeated: bool) -> str:
    """The description if it is short, or else its terms. A `repeated` one gets its depth."""
    text, soil = layer.description, described(layer.description)
    if len(text) <= 40:
        return f"{text} from {layer.top:g} m" if repeated and text else text
    if layer.made_ground:
        return "Made ground"
    if soil.kind in ("rock", "other", "organic"):
        return f"{text[:39].rsplit(' ', 1)[0]}…"
    return f"{soil.term or ''} {soil.kind} from {layer.top:g} m".strip().capitalize()
