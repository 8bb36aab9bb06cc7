"""What every scheme has. Lengths are m, loads kN and settlements mm."""

import math
from dataclasses import dataclass, field
from typing import Any

from ...model.choices import Rates
from ...model.job import SchemeName
from ...model.notices import Judged, with_notices
from ...model.units import SI, Units
from ...model.working import Check
from ..quantities import Quantities
from ..schedule.distortion import one_in
from ..schedule.outlines import Drawing


@dataclass(frozen=True, kw_only=True)
class Scheme(Judged):
    """One that cannot be laid out at all has no quantities, and says why in its `remedy`.

    `checks` are the worst of each kind over the building. `remedy` is what would have to change.
    """

    name: SchemeName
    rates: Rates
    quantities: Quantities | None = None
    settlement: float | None = None
    settlement_limit: float
    distortion: float | None = None
    checks: tuple[Check, ...] = ()
    remedy: str = ""
    warnings: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.name.capitalize()

    @property
    def cost(self) -> float | None:
        return self.quantities.cost(self.rates) if self.quantities else None

    @property
    def utilisation(self) -> float:
        """The highest of the checks'; infinite where there is no design."""
        return max((float(check.utilisation) for check in self._telling), default=math.inf)

    @property
    def _telling(self) -> list[Check]:
        """A rule of detail that is met says nothing of how hard a scheme works."""
        return [c for c in self.checks if c.name not in ("Frost depth", "Spacing") or not c.passes]

    @property
    def governs(self) -> str | None:
        worst = max(self._telling, key=lambda check: float(check.utilisation), default=None)
        return worst.name[0].lower() + worst.name[1:] if worst else None

    @property
    def passes(self) -> bool:
        return bool(self.checks) and all(check.passes for check in self.checks)

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Least for the cheapest that passes, or else for the nearest miss."""
        return not self.passes, 0.0 if self.passes else round(self.utilisation, 2), self.cost or 0.0

    @property
    def drawing(self) -> Drawing | None:
        return None

    def described(self, units: Units = SI) -> str:
        """In a few words."""
        return "None can be laid out"

    def details(self) -> dict[str, Any]:
        """The plain values that only this kind of scheme has."""
        return {}

    def summary(self) -> dict[str, Any]:
        """As plain values."""
        keys = ("passes", "cost", "settlement", "settlement_limit", "distortion", "utilisation")
        amounts = ("concrete", "steel", "excavation", "boring")
        return with_notices(
            self.details()
            | {key: getattr(self, key) for key in (*keys, "governs", "warnings")}
            | {
                "description": self.described(),
                "remedy": self.remedy or None,
                "quantities": self.quantities and {k: getattr(self.quantities, k) for k in amounts},
                "checks": [check.summary() for check in self.checks],
            }
        )


def remedy_for(checks: tuple[Check, ...], others: dict[str, str]) -> str:
    """What would put right each check that fails. `others` has the words for a scheme's own."""
    parts = []
    for check in (each for each in checks if not each.passes):
        used = float(check.utilisation)
        if check.name == "Settlement":
            parts.append(f"a settlement limit of {math.ceil(check.demand)} mm")
        elif check.name in ("Distortion", "Tilt"):
            slope = one_in(1 / max(math.floor(1 / check.demand), 1))
            cure = "room to centre it on the load" if check.name == "Tilt" else "a stiffer frame"
            parts.append(f"a limit on {check.name.lower()} of {slope}, or {cure}")
        else:
            short = f"{used:.2g} times the resistance" if used < 100 else "far more resistance"
            parts.append(others.get(check.name, f"{short} in the check of {check.name.lower()}"))
    return f"It would need {'; and '.join(dict.fromkeys(parts))}." if parts else ""
