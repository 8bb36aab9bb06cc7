"""A design's piles pushed down and pulled up, at rest."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...continuum.pile import pile_models
from ...continuum.response import Group
from ...continuum.slip import Interface
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design
from ...piles.direct import Curve, Way, push_curve
from ...piles.foundation import Foundation
from ...piles.limits import spring_limits
from ...settlement.response import MM
from ..piles.cautions import strength_warnings
from ..piles.design import assess_piles
from .cautions import assumed_properties, rigid_base, superposition
from .choices import SoilModel, need_one_of

WAYS: tuple[Way, ...] = ("push", "pull")


@dataclass(frozen=True)
class PushResult(Judged):
    """The cap's curves, in kN and m."""

    model: SoilModel
    curves: dict[Way, Curve]
    warnings: list[str]

    def summary(self, load: float | None = None) -> dict[str, Any]:
        """As plain values, in kN and mm; with a `load`, each curve is read at it."""
        found: dict[str, Any] = {"model": self.model, "load": load, "warnings": self.warnings}
        for way, curve in self.curves.items():
            moved = None if load is None else curve.movement_at(load)
            found[way] = {
                "stiffness": curve.stiffness,
                "ultimate": float(curve.load[-1]),
                "movement": None if moved is None else MM * moved,
                "loads": curve.load.tolist(),
                "movements": (MM * curve.movement).tolist(),
            }
        return with_notices(found)


def push_and_pull(design: Design, model: SoilModel = "continuum") -> PushResult:
    """The shaft slips at its static friction, and the tip takes no tension."""
    need_one_of("model", model, SoilModel)
    state = assess_piles(design)
    foundation = Foundation.of(state.cases).undamped()
    warnings = [
        *strength_warnings(state),
        Notice(
            "The soil is linear but for the slip on the shaft and the cap on the tip, so movement "
            "near the ultimate load is too small. Consolidation and creep are left out.",
            code="linear_soil",
        ),
        *assumed_properties(state.cases.profile, damped=False),
    ]
    if model == "winkler":
        limits = spring_limits(foundation)
        curves = {way: push_curve(foundation, limits, way) for way in WAYS}
        return PushResult(model, curves, warnings)
    warnings += [*rigid_base(state.cases), *superposition(state.cases.piles)]
    return PushResult(model, _in_continuum(foundation), warnings)


def _in_continuum(foundation: Foundation) -> dict[Way, Curve]:
    """Slip is local to each pile, so neighbours add only to the elastic part of its movement."""
    cases, column, count = foundation.cases, foundation.column, foundation.cases.piles.count
    interface = Interface.of(pile_models(cases, column, 0.0)[0])
    bounds, alone = interface.bounds, count * interface.stiffness[-1, -1]
    limits = spring_limits(Foundation.between(cases, column, bounds[:-1], bounds))
    together = alone
    if count > 1:
        together = Group.at_rest(foundation, column).cap.impedance("vertical")[0, 0, 0].real
    curves = {}
    for way in WAYS:
        movement, load = interface.curve(limits, way)
        movement = movement + count * load * (1 / together - 1 / alone)
        curves[way] = Curve(movement, np.maximum.accumulate(count * load), float(together))
    return curves
