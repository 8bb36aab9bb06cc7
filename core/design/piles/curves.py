"""A pile's resistance against its length: on the design's own ground, and on uniform ground."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from ...model.cases import Array, Numbers, Profile, Stratum
from ...model.footing import Load
from ...model.piles import LONGEST, Piles
from ...model.project import Design
from ...piles.capacity import pile_capacity
from ...piles.cases import PileCases
from ...piles.deflection import Head, bend
from ...piles.direct import Curve
from .assess import PileAssessment

Soil = Literal["clay", "sand_bored", "sand_driven"]
USUAL_UNIT_WEIGHT = 18.0  # kN/m³
_CURVE_POINTS = 41


def resistance_curves(design: Design) -> dict[str, Array]:
    """One pile's allowable loads in kN against its `length` in m, where its tip has support.

    `allowable` is the least that the ground, the block and the section leave to each pile.
    """
    cases = PileCases.of(design)
    reach = max(min(design.ground.bottom - cases.head, 1.6 * cases.length), cases.length)
    boundaries = [stratum.top - cases.head for stratum in cases.profile.strata]
    length = np.unique([*np.linspace(1, min(reach, LONGEST), 160), cases.length, *boundaries])
    length = length[(length >= 1) & (length <= reach)]
    state = PileAssessment(design, replace(cases, length=length))
    curves = {
        "length": length,
        "tip": state.capacity.tip / state.safety_factor,
        "shaft": state.capacity.shaft / state.safety_factor,
        "allowable": state.group_allowable / cases.count,
        "uplift": state.uplift_allowable,
    }
    if state.capacity.downdrag is not None:
        curves["drag"] = np.asarray(state.capacity.drag)
    return {name: values[state.capacity.base.supported] for name, values in curves.items()}


def _pushed_along_width(design: Design) -> PileAssessment:
    return PileAssessment(design.changed(load=Load(vertical=1, shear_b=1)), PileCases.of(design))


def hinge_load(design: Design) -> float:
    """The group's ultimate load along its width, kN: where piles with a typical cage yield."""
    state = _pushed_along_width(design)
    return float(state.cases.count * state.lateral.load)


def sideways_curve(design: Design) -> Curve:
    """The group pushed along its width on p-y curves, up to `hinge_load`."""
    state = _pushed_along_width(design)
    shear = state.lateral.load * np.linspace(0, 1, _CURVE_POINTS) ** 1.5
    bent = bend(state.cases, [Head(shear, fixed=state.sideways.fixed)], state.sideways.multiplier)
    movement, load = bent.deflection[0, :, 0][bent.holds], state.cases.count * shear[bent.holds]
    moved = movement > 0
    return Curve(movement, load, float(load[moved][0] / movement[moved][0]) if moved.any() else 0.0)


def downdrag_curves(state: PileAssessment) -> dict[str, Array] | None:
    """Down one pile by `depth`, in kN: its `load` with the drag above, and the `resistance` below.

    None where the ground stands still. Below the neutral plane the shaft takes the load off again.
    """
    cases, downdrag = state.cases, state.capacity.downdrag
    if downdrag is None:
        return None
    plane = downdrag.neutral_plane(state.sustained_load)
    depth = np.unique([*np.linspace(cases.head, float(cases.tip), 121), float(plane)])
    resistance = downdrag.resistance(depth)
    dragged = state.sustained_load + downdrag.drag(np.minimum(depth, plane))
    shed = np.maximum(downdrag.resistance(plane) - resistance, 0.0)
    return {"depth": depth, "load": np.maximum(dragged - shed, 0.0), "resistance": resistance}


def uniform_capacity(
    soil: Soil,
    strength: Numbers,
    diameter: Numbers,
    length: Numbers,
    submerged: bool,
    unit_weight: float = USUAL_UNIT_WEIGHT,
) -> dict[str, Array]:
    """Ultimate loads in kN of one round pile, beside its inputs, as flat columns.

    `strength` is cu in kPa for clay and φ′ in degrees for sand. Water is at the surface, or absent.
    """
    stratum = Stratum(0.0, LONGEST, unit_weight, unit_weight)
    if soil == "clay":
        stratum = replace(stratum, undrained_strength=strength)
    else:
        stratum = replace(stratum, friction_angle=strength)
    piles = Piles(diameter=1, length=1, installation="driven" if soil == "sand_driven" else "bored")
    profile = Profile((stratum,), 0.0 if submerged else math.inf)
    capacity = pile_capacity(PileCases(profile, piles, diameter, length))
    columns = {
        **{"strength": strength, "diameter": diameter, "length": length},
        **{"tip": capacity.tip, "shaft": capacity.shaft, "ultimate": capacity.ultimate},
        "uplift_ultimate": capacity.uplift,
    }
    shape = capacity.ultimate.shape
    return {name: np.broadcast_to(values, shape).ravel() for name, values in columns.items()}
