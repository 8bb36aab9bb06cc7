"""A design's piles in an earthquake, by either model, and their static load curves."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np

from ...continuum.sweep import within
from ...dynamics.ground_motion import Direction
from ...dynamics.placement import USUAL_ROCK_SPEED, Applied, Placement
from ...model.motion import Motion
from ...model.notices import Judged, with_notices
from ...model.project import Design
from ...piles.direct import Curve, Push, Shaken, Way, push_curve
from ...piles.foundation import PIER_DAMPING, Foundation
from ...piles.limits import spring_limits
from ...piles.substructure import Parts
from ...settlement.response import MM
from ..interaction.choices import SoilModel, need_one_of
from .curves import sideways_curve
from .design import assess_piles
from .shaking_cautions import shaking_warnings
from .shaking_models import CONTACTS as CONTACTS
from .shaking_models import MODEL as MODEL
from .shaking_models import Contact as Contact
from .shaking_models import ContinuumShaking
from .shaking_models import Shaking as Shaking


@dataclass(frozen=True)
class ShakeResult(Judged):
    """The response with each contact that the model has, and its two parts on damped soil."""

    shaking: Shaking
    variants: dict[Contact, Shaken]
    parts: Parts
    warnings: list[str]

    def peaks(self, contact: Contact) -> dict[str, float]:
        """Movements in mm, forces in kN and kN·m, stresses in kPa."""
        shaken = self.variants[contact]
        peaks = {
            "peak_displacement": MM * np.abs(shaken.head).max(),
            "peak_relative": MM * np.abs(shaken.relative).max(),
            "peak_axial": np.maximum(shaken.compression, -shaken.least_axial).max(),
            "peak_moment": shaken.moment.max(),
            "peak_stress": shaken.stress.max(),
            "peak_tension": shaken.tension.max(),
        }
        drift = {} if shaken.drift is None else {"peak_drift": MM * shaken.drift}
        return {key: float(value) for key, value in (peaks | drift).items()}

    def change(self, contact: Contact, key: str) -> float | None:
        """A peak's difference from that of the contact before, in per cent."""
        contacts = list(self.variants)
        index = contacts.index(contact)
        before = self.peaks(contacts[index - 1])[key]
        return 100 * (self.peaks(contact)[key] / before - 1) if index and before > 1e-9 else None

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        shaking, parts, mode = self.shaking, self.parts, self.shaking.first_mode
        static = shaking.static_stiffness()
        if shaking.direction == "vertical":
            stiffness = {"vertical": static[0, 0]}
        else:
            stiffness = {"sway": static[0, 0], "coupled": static[0, 1], "rocking": static[1, 1]}
        movements = {"displacement": parts.total} | {
            name: getattr(parts, name) for name in ("free_field", "kinematic", "inertial")
        }
        return with_notices(
            {
                "model": shaking.about,
                "applied": shaking.placement.applied,
                "direction": shaking.direction,
                "record": shaking.motion.name,
                "peak": shaking.motion.peak,
                "site_period": shaking.site_period,
                "variants": {
                    contact: self.peaks(contact)
                    | {
                        "displacement_change": self.change(contact, "peak_displacement"),
                        "stress_change": self.change(contact, "peak_stress"),
                        "energy_error": shaken.energy_error,
                    }
                    for contact, shaken in self.variants.items()
                },
                "substructure": {
                    f"peak_{k}": MM * float(np.abs(v).max()) for k, v in movements.items()
                }
                | {
                    "stiffness": stiffness,
                    "period": mode.period,
                    "period_ratio": mode.ratio,
                    "uncoupled_period_ratio": mode.uncoupled_ratio,
                    "effective_damping": mode.damping,
                    "fixed_base_damping": PIER_DAMPING if mode.ratio else None,
                },
                "springs": self._springs(),
                "warnings": self.warnings,
            }
        )

    def _springs(self) -> dict[str, Any] | None:
        if isinstance(self.shaking, ContinuumShaking):
            return None
        columns = {name: values.tolist() for name, values in self.shaking.springs().items()}
        return {"frequency": self.shaking.frequency / (2 * math.pi)} | columns


def shake_piles(
    design: Design,
    motion: Motion,
    direction: Direction = "horizontal",
    progress: Callable[[float], object] = lambda share: None,
    model: SoilModel = "winkler",
    applied: Applied = "base",
    rock_speed: float = USUAL_ROCK_SPEED,
) -> ShakeResult:
    """`applied` is where the record was taken. `progress` hears the share done."""
    need_one_of("model", model, SoilModel)
    need_one_of("direction", direction, Direction)
    kind = ContinuumShaking if model == "continuum" else Shaking
    shaking = kind.of(design, motion, direction, placement=Placement(applied, rock_speed))
    shaking.limits()
    variants, share = {}, 1 / (len(shaking.contacts) + 0.3)
    for done, contact in enumerate(shaking.contacts):
        heard = within(progress, done * share, (done + 1) * share)
        variants[contact] = shaking.variant(contact, heard)
        heard(1.0)
    return ShakeResult(shaking, variants, shaking.parts, shaking_warnings(shaking, variants))


def load_curves(design: Design) -> dict[Push, Curve]:
    """The cap's static curves: push and pull on the springs at rest, sideways on p-y curves."""
    foundation = Foundation.of(assess_piles(design).cases)
    limits = spring_limits(foundation)
    curves = {way: push_curve(foundation, limits, way) for way in get_args(Way)}
    return curves | {"sideways": sideways_curve(design)}
