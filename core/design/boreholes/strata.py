"""The layers that a hole is designed on: as logged, or drawn from its tests."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from ...model.borehole import Borehole, LoggedLayer, is_made_ground
from ...model.errors import InputError
from ...model.ground import MOST_LAYERS
from .cone import Cone
from .cone_layers import WEAK_SAND, cone_layers
from .descriptions import described
from .evidence import DRIVE

# Each soil that the cone's layer is renamed to where the log differs, and its least thickness in m.
_PEAT, _CLAY = ("Peat", 0.15), ("Clay", 0.15)
_FINE, _SANDY = ("Fine soil", 0.15), ("Sandy soil", 0.5)  # both are checked as sand and as clay
# In logged clay, peat is under this qt in kPa and over this friction ratio. Ic alone would take
# very soft clay for peat, and friction alone an overconsolidated one.
_PEAT_RESISTANCE, _PEAT_FRICTION = 800.0, 0.05


@dataclass(frozen=True)
class Retyped(LoggedLayer):
    """Part of a logged stratum in which the cone finds another soil."""

    logged_as: str = ""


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


def retyped(layers: Sequence[LoggedLayer], cone: Cone) -> list[LoggedLayer]:
    """The log, with a layer cut out wherever the cone finds a soil that may carry less."""
    found = cone_layers(cone)
    parts = [part for layer in layers for part in _against_cone(layer, found, cone)]
    if len(parts) > MOST_LAYERS:
        raise InputError("", f"The log and the cone give over {MOST_LAYERS} layers between them")
    return parts


def _against_cone(
    layer: LoggedLayer, found: Sequence[LoggedLayer], cone: Cone
) -> Iterator[LoggedLayer]:
    soil, reached = described(layer.description), layer.top
    if layer.made_ground or layer.values or soil.void or soil.kind == "organic":
        found = ()
    for other in found:
        top, base = max(other.top, layer.top), min(other.base, layer.base)
        read = (cone.depth >= top) & (cone.depth <= base) & np.isfinite(cone.fs)
        if not read.any():
            continue
        if soil.cohesive:
            rivals = {"Sand": _SANDY, "Gravelly sand": _SANDY}
            qt, fs = np.median(cone.qt[read]), np.median(cone.fs[read])
            rivals |= {"Peat": _PEAT} if qt < _PEAT_RESISTANCE and fs > _PEAT_FRICTION * qt else {}
        else:
            fine = {"Clay": _CLAY, "Silt and clay": _FINE, WEAK_SAND: _FINE}
            rivals = {"Peat": _PEAT} | (fine if soil.granular else {})
        name, least = rivals.get(other.description, ("", np.inf))
        if base - top >= least:
            if top > reached + 1e-6:
                yield replace(layer, top=reached, base=top)
            yield Retyped(top, base, f"{name} by the cone", logged_as=soil.kind)
            reached = base
    if layer.base > reached + 1e-6:
        yield replace(layer, top=reached)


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
