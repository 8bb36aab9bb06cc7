"""One footing, checked in full: its limits, checks, working and warnings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..bearing.cautions import shear_notices
from ..bearing.shear import ShearLimit
from ..codes.bases import basis_of, loadings
from ..codes.combinations import Loading
from ..model.cases import Cases
from ..model.errors import InputError
from ..model.notices import Judged, Notice, messages, with_notices
from ..model.plausibility import implausible
from ..model.project import Design
from ..model.working import Check, Section, worst_of_each
from ..settlement.cautions import early_end, ground_notices
from ..settlement.selection import settlement_notices
from .allowable import limits_of
from .assess import Assessment, assess, frost_check
from .cautions import footing_notices, layer_notices
from .combination import Combination, each_combination
from .load_cautions import load_notices
from .resistance import in_state
from .seismic import seismic_result
from .stability import sliding_notices


@dataclass(frozen=True)
class FootingResult(Judged):
    """Pressures are kPa, and all but `q_ult` are net or gross as `basis` says. Settlement is mm.

    None means left out: no settlement method, no load, or no horizontal load. The pressures are
    those of the combination that governs in service. Under a code, `q_safe` is the design
    resistance and `q_applied` the design pressure; there is no `q_allow`, since the two limits
    meet different loads.
    """

    design: Design
    cases: Cases
    assessment: Assessment  # of the combination that governs shear
    q_ult: float
    q_safe: float
    q_settlement: float | None
    q_allow: float | None
    governs: str
    q_applied: float | None
    settlement: float | None
    sliding_safety: float | None
    passes: bool | None
    checks: tuple[Check, ...]
    seismic: dict[str, object] | None
    seismic_working: list[Section]
    warnings: list[str]
    settling: Assessment  # of the combination that governs settlement
    combinations: tuple[Combination, ...] = ()

    @property
    def by_code(self) -> bool:
        return self.design.criteria.code != "allowable"

    @property
    def basis(self) -> str:
        return "gross" if self.by_code else self.design.criteria.basis

    @property
    def shear_title(self) -> str:
        return "Design resistance" if self.by_code else "Shear limit"

    @property
    def applied_title(self) -> str:
        return "Design pressure" if self.by_code else "Applied pressure"

    @property
    def limit(self) -> float:
        """What `q_applied` is set against: the allowable pressure, or the design resistance."""
        return self.q_safe if self.q_allow is None else self.q_allow

    @property
    def combined(self) -> bool:
        """Whether there is more to its load than one plain case."""
        load = self.design.load
        return load is not None and (self.by_code or bool(load.cases) or len(self.combinations) > 1)

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks'."""
        return max((float(check.utilisation) for check in self.checks), default=None)

    @property
    def settling_pressure(self) -> float:
        """The net pressure at which settlement is shown: the applied one, or else the allowed."""
        if self.q_applied is not None:
            return float(self.settling.net_pressure)
        stress = float(self.settling.shear.stress) if self.settling.cases.gross else 0.0
        allowed = (self.q_settlement or self.q_safe) if self.q_allow is None else self.q_allow
        return max(allowed - stress, 0.0)

    @property
    def settlement_range(self) -> tuple[float, float] | None:
        """Within which the real settlement is likely to lie, mm."""
        if self.settlement is None:
            return None
        return self.settling.response.likely_range(self.settling_pressure)

    def governing(self, name: str) -> Assessment | None:
        """The footing under the combination that governs a check, if it has that check."""
        return _governing(self.design, self.combinations, self.checks, name)

    @cached_property
    def working(self) -> list[Section]:
        """Every step, in the order that a checker reads them."""
        from .check_working import check_working

        return check_working(self) + self.seismic_working

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        keys = ["q_ult", "q_safe", "q_settlement", "q_allow", "governs", "basis"]
        if self.q_applied is not None:
            keys += ["q_applied", "settlement", "sliding_safety", "passes", "utilisation"]
            keys += ["settlement_range"]
        summary = {key: getattr(self, key) for key in keys}
        if self.checks:
            summary["checks"] = [check.summary() for check in self.checks]
        if self.combined:
            summary["combinations"] = [each.summary() for each in self.combinations]
        if self.by_code:
            basis = basis_of(self.design)
            summary |= {"code": self.design.criteria.code, "edition": basis.edition}
            summary["factors"] = {key: factor.value for key, factor in basis.factors.items()}
        seismic = {"seismic": self.seismic} if self.seismic else {}
        return with_notices(summary | seismic | {"warnings": self.warnings})


def engine_warnings(cases: Cases, shear: ShearLimit) -> list[str]:
    """The warnings of both limits that hold for any of the cases."""
    # What is plausible, or typical, is judged on the strengths as they were given.
    real = replace(cases, profile=cases.characteristic or cases.profile, characteristic=None)
    about_ground = [*implausible(real.profile), *footing_notices(real)]
    about_settlement = [*settlement_notices(real), *ground_notices(real)]
    return messages([*about_ground, *shear_notices(cases, shear), *about_settlement])


def check(design: Design, given: Sequence[Loading] = ()) -> FootingResult:
    """The limits of the design's footing and, with a load, every check in every combination.

    `given` takes the place of the combinations of the design's own load.
    """
    cases, loaded = Cases.of(design), design.load is not None
    by_code = design.criteria.code != "allowable"
    combinations = each_combination(design, given or loadings(design)) if loaded else []
    checks = worst_of_each(check for each in combinations for check in each.checks)
    bearing = _governing(design, combinations, checks, "Shear") or _unloaded(cases, design)
    if design.load and not (by_code or given or design.load.cases):
        _need_inside(combinations[0].assessed(design))
    settling = _governing(design, combinations, checks, "Settlement")
    used = {each.name: float(each.utilisation) for each in checks}
    settles_most = used.get("Settlement", 0.0) > used.get("Shear", 0.0)
    shown = settling if settling and settles_most and not by_code else bearing
    if settling and not by_code and "settlement" not in shown.state.checks:
        # The allowable pressure gets quoted, so it is never that of an earthquake's lower factor.
        shown = _in_service(design, combinations)
    settling = settling or bearing
    limits = limits_of(shown.cases, shown.shear, shown.response)
    apart = shown.state.partial or (loaded and "settlement" not in shown.state.checks)
    at_limit = limits_of(settling.cases, settling.shear, settling.response) if apart else limits
    sliding = _governing(design, combinations, checks, "Sliding")
    seismic, seismic_working, seismic_warnings = seismic_result(design)

    warnings = engine_warnings(bearing.cases, bearing.shear) + seismic_warnings
    warnings += messages(layer_notices(design, cases))
    if "Settlement" in used:
        warnings += messages([early_end(settling.cases, settling.net_pressure)])
    if sliding:
        warnings += messages(
            sliding_notices(sliding.loaded, sliding.contact, sliding.state.sliding)
        )
    warnings += load_notices(design, combinations, own=not given)
    if not loaded and design.need_footing().depth < (design.ground.frost_depth or 0):
        warnings.append(Notice("The base is above the frost depth.", code="above_frost_depth"))
    shaken = [each for each in checks if each.name.startswith("Seismic")]
    checks = (*(c for c in checks if c not in shaken), *frost_check(cases, design), *shaken)
    return FootingResult(
        design,
        bearing.cases,
        bearing,
        q_ult=float(limits.q_ult),
        q_safe=float(limits.q_safe),
        q_settlement=_finite(float(at_limit.q_settlement)),
        q_allow=None if by_code else float(limits.q_safe if apart else limits.q_allow),
        governs=("settlement" if settles_most else "shear") if apart else str(limits.governs),
        q_applied=float(shown.q_shown) if loaded else None,
        settlement=float(settling.settlement) if "Settlement" in used else None,
        sliding_safety=_finite(float(sliding.sliding_safety)) if sliding else None,
        passes=all(bool(each.passes) for each in checks) if loaded else None,
        checks=checks if loaded else (),
        seismic=seismic,
        seismic_working=seismic_working,
        warnings=list(dict.fromkeys(warnings)),
        settling=settling,
        combinations=tuple(combinations),
    )


def _governing(
    design: Design, combinations: Sequence[Combination], checks: Sequence[Check], name: str
) -> Assessment | None:
    named = next((each.combination for each in checks if each.name == name), None)
    return next((each.assessed(design) for each in combinations if each.name == named), None)


def _in_service(design: Design, combinations: Sequence[Combination]) -> Assessment:
    """Of the combinations that both limits apply to, the one that comes nearest to either."""

    def used(each: Combination) -> float:
        return max(float(c.utilisation) for c in each.checks if c.name in ("Shear", "Settlement"))

    settling = (each for each in combinations if "settlement" in each.loading.state.checks)
    return max(settling, key=used).assessed(design)


def _unloaded(cases: Cases, design: Design) -> Assessment:
    """Under a code, in the limit state with the least resistance."""
    basis = basis_of(design)
    if design.criteria.code == "allowable":
        return assess(cases, design)
    grounds = {state: in_state(cases, state, design) for state in basis.charted}
    states = (Assessment(design, state, each, each) for state, each in grounds.items())
    return min(states, key=lambda each: float(each.shear.q_safe))


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _need_inside(state: Assessment) -> None:
    cases, contact = state.cases, state.contact
    if np.all(contact.inside):
        return
    e_b, e_l = float(contact.eccentricity_b), float(contact.eccentricity_l)
    along_b = e_b / cases.width >= e_l / cases.length
    offset = math.hypot(e_b, e_l) if cases.circle else e_b if along_b else e_l
    half = (cases.width if along_b else cases.length) / 2
    raise InputError(
        "load.moment_b" if along_b else "load.moment_l",
        f"the resultant lies outside the footing: its eccentricity is {offset:.3g} m and the edge "
        f"is {half:.3g} m from the centre. Enlarge the footing or lessen the moment"
        + ", or turn on steadying_weight"
        * (not cases.steadied and not cases.gross),
    )
