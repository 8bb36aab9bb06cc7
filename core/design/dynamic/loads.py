"""One footing under every dynamic load that its project describes."""

from dataclasses import dataclass
from typing import Any

from ...dynamics.placement import USUAL_ROCK_SPEED, Applied, Placement
from ...model.dynamic import Dynamic
from ...model.errors import InputError
from ...model.motion import Motion
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design
from ...model.working import Section
from ..seismic import Seismic, earthquake, unused_kv
from .lateral import swaying
from .pulse import PulseResult, turning
from .punching import punching
from .rapid import Rapid, rapid_loading
from .vertical_stress import VerticalStress, vertical_stress


@dataclass(frozen=True)
class DynamicResult(Judged):
    """Each model's own result; None where the project does not ask for it."""

    rapid: Rapid
    pulse: PulseResult | None
    punching: PulseResult | None
    lateral: PulseResult | None
    seismic: Seismic | None
    notes: list[str]
    vertical_stress: VerticalStress | None = None

    @property
    def case(self) -> str:
        """Which capacity `q_ult` is."""
        return "rapid" if self.seismic is None else "seismic"

    @property
    def q_ult(self) -> float | None:
        """Gross, in kPa: the seismic capacity if there is a kh, or else the rapid one.

        It is never a wedge's own, since those are upper bounds. None is beyond the method's range.
        """
        return self.rapid.q_ult if self.seismic is None else self.seismic.q_ult

    @property
    def working(self) -> list[Section]:
        return [section for part in self._parts().values() for section in part.working]

    @property
    def warnings(self) -> list[str]:
        found = [warning for part in self._parts().values() for warning in part.warnings]
        shaken = self.vertical_stress.warnings if self.vertical_stress else []
        return list(dict.fromkeys(found + shaken + self.notes))

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        top = {"q_ult": self.q_ult, "case": self.case, "static_q_ult": self.rapid.static_q_ult}
        pulse = self.pulse or self.lateral
        rotation = {"rotation": pulse.figures["rotation"]} if pulse else {}
        parts = {name: part.summary() for name, part in self._parts().items()}
        shaken = self.vertical_stress.summary() if self.vertical_stress else {}
        return with_notices(top | rotation | parts | shaken | {"warnings": self.warnings})

    def _parts(self) -> dict[str, Rapid | PulseResult | Seismic]:
        names = ("rapid", "pulse", "punching", "lateral", "seismic")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}


def dynamic_loads(
    design: Design,
    record: Motion | None = None,
    applied: Applied = "base",
    rock_speed: float = USUAL_ROCK_SPEED,
) -> DynamicResult:
    """Rapid loading always; the pulses and the earthquake where `design.dynamic` gives them.

    A vertical `record`, taken where `applied` says, adds the stress under the footing.
    """
    dynamic, rapid, seismic = design.dynamic or Dynamic(), rapid_loading(design), earthquake(design)
    pulse = punched = lateral = None
    if dynamic.decay is not None and dynamic.overload is not None:
        pulse = turning(rapid, dynamic, dynamic.overload, dynamic.decay)
        punched = punching(rapid, dynamic.overload, dynamic.decay)
    if dynamic.decay is not None and dynamic.lateral_ratio is not None:
        if design.load is None:
            raise InputError("load", "is missing; dynamic.lateral_ratio is a share of it")
        lateral = swaying(rapid, dynamic.lateral_ratio, dynamic.load_height, dynamic.decay)
    notes = unused_kv(design)
    if seismic and seismic.q_ult is not None and rapid.q_ult < seismic.q_ult * (1 - 1e-6):
        notes.append(
            Notice(
                "The capacity under rapid loading is lower than the seismic one.",
                code="seismic_model",
            )
        )
    stress = vertical_stress(design, record, Placement(applied, rock_speed)) if record else None
    return DynamicResult(rapid, pulse, punched, lateral, seismic, notes, stress)
