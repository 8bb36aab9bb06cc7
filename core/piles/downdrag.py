"""Ground that settles past a pile: which layers do, the neutral plane, and the drag load."""

import re
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from ..model.borehole import is_made_ground
from ..model.cases import DEPTH_TOLERANCE, Array, Numbers, Profile, Stratum
from ..settlement.selection import is_clay
from .cases import PileCases
from .resistance import Strength, unit_friction

Cause = Literal["fill", "under_fill", "underconsolidated", "young", "organic"]
DRAGGING_ANGLE = 30.0  # degrees, for settling ground of unknown strength
_LEAST_FILL = 1.0  # m, for its weight to set a clay consolidating
_VERY_SOFT, _SOFT, STIFF = 25.0, 40.0, 75.0  # cu, kPa
_SOFT_MODULUS = 200 * _SOFT  # kPa
_SLICES = 200  # in each stratum
_ORGANIC = re.compile(r"\bpeat\b|(?<!slightly )\borganic (soil|clay|silt)")
_SAID_SOFT = re.compile(r"\bsoft\b.*\b(clay|silt|alluvium|mud)s?\b")
UNLOADED: tuple[Cause, ...] = ("young", "organic")  # these settle with no fill on them, and slowly


def settling_layers(profile: Profile) -> list[tuple[Stratum, Cause]]:
    """From the surface down. Nothing tells a fill's age, so it is taken to be new."""
    found: list[tuple[Stratum, Cause]] = []
    thickness = weight = 0.0  # of the fill so far
    for stratum in profile.strata:
        if stratum.made_ground or is_made_ground(stratum.name):
            found.append((stratum, "fill"))
            thickness += float(stratum.base - stratum.top)
            weight += float(
                np.diff(profile.effective_stress(np.array([stratum.top, stratum.base])))[0]
            )
        elif cause := _consolidates(profile, stratum, weight * (thickness >= _LEAST_FILL - 1e-9)):
            found.append((stratum, cause))
    return found


def _consolidates(profile: Profile, stratum: Stratum, fill: float) -> Cause | None:
    """Judged at the stratum's middle, under a fill that weighs `fill` kPa."""
    cu, indexed = Strength.of(stratum).cu, stratum.compression_index is not None
    organic = _is_organic(stratum)
    if not (indexed or organic or fill or stratum.preconsolidation_pressure is not None):
        return None
    stress = profile.effective_stress((stratum.top + stratum.base) / 2)
    if stratum.preconsolidation_pressure is not None:
        return "underconsolidated" if stratum.preconsolidation_pressure < stress else None
    if cu is None:
        yields = indexed or organic or _seems_soft(stratum)
    else:
        yields = bool(cu < (STIFF if indexed or organic else _SOFT))
    if yields and stratum.ocr * (stress - fill) < stress:
        return "under_fill"
    if yields and organic and stratum.ocr == 1:
        return "organic"
    return "young" if indexed and stratum.ocr == 1 and cu is not None and cu < _VERY_SOFT else None


def _main_words(text: str) -> str:
    """What follows "with", or stands in brackets, is a minor part."""
    return re.split(r"\bwith\b|\(", text.lower())[0]


def _is_organic(stratum: Stratum) -> bool:
    """Topsoil is left out: it is stripped, or too thin to matter."""
    name = _main_words(stratum.name)
    return not re.search(r"top ?soil", name) and bool(_ORGANIC.search(f"{stratum.soil} {name}"))


def _seems_soft(stratum: Stratum) -> bool:
    """Of a stratum with no undrained strength to tell by."""
    if _SAID_SOFT.search(_main_words(stratum.name)):
        return True
    return is_clay(stratum) and bool((stratum.modulus or np.inf) < _SOFT_MODULUS)


def drags(cases: PileCases, stratum: Stratum, cause: Cause) -> Array:
    """Whether a settling stratum moves down past the piles.

    One with no load on it settles little, and piles that end in it go down with it.
    """
    reached = stratum.base - DEPTH_TOLERANCE if cause in UNLOADED else stratum.top + DEPTH_TOLERANCE
    return np.asarray((cases.tip > reached) & (stratum.base > cases.head + DEPTH_TOLERANCE))


def settling_depth(cases: PileCases) -> Numbers:
    """The base of the deepest stratum that drags, in m. All above it goes down with it."""
    if cases.piles.settling_depth is not None:
        return cases.piles.settling_depth
    depth: Numbers = 0.0
    for stratum, cause in settling_layers(cases.profile):
        depth = np.where(drags(cases, stratum, cause), stratum.base, depth)
    return depth


def dragging_strength(stratum: Stratum) -> Strength:
    """Drag comes slowly, so it is drained where that is known. No strength is not no drag."""
    strength = Strength.of(stratum)
    if strength.phi is None and strength.cu is not None:
        return strength
    return Strength(None, DRAGGING_ANGLE if strength.phi is None else strength.phi, 0.0)


@dataclass(frozen=True)
class Transfer:
    """Friction summed from the head down to each depth, in kN for each m of perimeter."""

    depths: Array
    dragging: Array  # were the ground settling past the pile
    holding: Array  # were the pile settling past the ground

    @classmethod
    def of(cls, cases: PileCases) -> Self:
        """Down to the deepest tip. No size of a pile enters its unit friction."""
        profile, deepest = cases.profile, float(np.max(cases.tip))
        depths, dragging, holding = [np.array([cases.head])], [np.zeros(1)], [np.zeros(1)]
        for stratum in profile.strata:
            upper = max(float(stratum.top), cases.head)
            lower = deepest if stratum is profile.strata[-1] else min(float(stratum.base), deepest)
            if lower <= upper:
                continue
            edges, step = np.linspace(upper, lower, _SLICES + 1, retstep=True)
            stress = profile.effective_stress(edges[1:] - step / 2)
            depths.append(edges[1:])
            for sums, strength in ((dragging, dragging_strength), (holding, Strength.of)):
                friction = unit_friction(strength(stratum), stress, cases.piles).push
                sums.append(np.broadcast_to(friction * step, stress.shape))
        down, up = (np.cumsum(np.concatenate(each)) for each in (dragging, holding))
        return cls(np.concatenate(depths), down, up)


@dataclass(frozen=True)
class Downdrag:
    """Piles in ground that settles down to `settling`, in m and kN."""

    cases: PileCases
    settling: Numbers
    ultimate: Array  # of a pile in ground that stands still
    transfer: Transfer

    def neutral_plane(self, load: Numbers = 0.0) -> Array:
        """Where the head's load and the drag above meet the resistance below (after Fellenius).

        It lies no deeper than the ground settles. It is deepest under no load.
        """
        cases, transfer = self.cases, self.transfer
        spare = (self.ultimate - load) / cases.perimeter
        balanced = np.interp(spare, transfer.dragging + transfer.holding, transfer.depths)
        return np.asarray(np.clip(np.minimum(balanced, self.settling), cases.head, cases.tip))

    def drag(self, depth: Numbers) -> Array:
        """The negative friction from the head down to a depth."""
        summed = np.interp(depth, self.transfer.depths, self.transfer.dragging)
        return np.asarray(self.cases.perimeter * summed)

    def resistance(self, depth: Numbers) -> Array:
        """The ultimate resistance of the tip and of the shaft below a depth."""
        above = np.interp(depth, self.transfer.depths, self.transfer.holding)
        return np.asarray(self.ultimate - self.cases.perimeter * above)
