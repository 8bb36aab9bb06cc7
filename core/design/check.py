"""One footing, checked in full: its limits, checks, working and warnings."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..bearing.cautions import shear_notices
from ..bearing.shear import ShearLimit
from ..bearing.working import contact_working, shear_working
from ..model.cases import Cases
from ..model.contact import own_weight
from ..model.errors import InputError
from ..model.notices import Judged, Notice, messages, with_notices
from ..model.plausibility import implausible
from ..model.project import Design
from ..model.working import Check, Section
from ..settlement.cautions import ground_notices
from ..settlement.selection import settlement_notices
from ..settlement.working import settlement_working
from .allowable import limits_of
from .assess import Assessment, assess
from .cautions import footing_notices
from .seismic import seismic_result
from .stability import corner_pressures, kern_share, sliding_notices, sliding_resistance


@dataclass(frozen=True)
class FootingResult(Judged):
    """Pressures are kPa, and all but `q_ult` are net or gross as `basis` says. Settlement is mm.

    None means left out: no settlement method, no load, or no horizontal load.
    """

    design: Design
    cases: Cases
    assessment: Assessment
    q_ult: float
    q_safe: float
    q_settlement: float | None
    q_allow: float
    governs: str
    q_applied: float | None
    settlement: float | None
    sliding_safety: float | None
    passes: bool | None
    checks: tuple[Check, ...]
    seismic: dict[str, object] | None
    seismic_working: list[Section]
    warnings: list[str]

    @property
    def basis(self) -> str:
        return self.design.criteria.basis

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks'."""
        return max((float(check.utilisation) for check in self.checks), default=None)

    @property
    def settling_pressure(self) -> float:
        """The net pressure at which settlement is shown: the applied one, or else the allowable."""
        if self.q_applied is not None:
            return float(self.assessment.net_pressure)
        stress = float(self.assessment.shear.stress) if self.cases.gross else 0.0
        return max(self.q_allow - stress, 0.0)

    @cached_property
    def working(self) -> list[Section]:
        """Every step, in the order that a checker reads them."""
        cases, state = self.cases, self.assessment
        sections = [contact_working(cases, state.shear.contact), *shear_working(cases, state.shear)]
        if state.response.parts:
            why = "the allowable pressure" if self.q_applied is None else "the applied load"
            sections += settlement_working(cases, state.response, self.settling_pressure, why)
        sections.append(_allowable_working(self))
        if self.q_applied is not None:
            sections += _stability_working(self)
        return sections + self.seismic_working

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        keys = ["q_ult", "q_safe", "q_settlement", "q_allow", "governs", "basis"]
        if self.q_applied is not None:
            keys += ["q_applied", "settlement", "sliding_safety", "passes", "utilisation"]
        summary = {key: getattr(self, key) for key in keys}
        if self.checks:
            summary["checks"] = [
                {"name": c.name, "utilisation": float(c.utilisation), "passes": bool(c.passes)}
                for c in self.checks
            ]
        seismic = {"seismic": self.seismic} if self.seismic else {}
        return with_notices(summary | seismic | {"warnings": self.warnings})


def engine_warnings(cases: Cases, shear: ShearLimit) -> list[str]:
    """The warnings of both limits that hold for any of the cases."""
    about_ground = [*implausible(cases.profile), *footing_notices(cases)]
    about_settlement = [*settlement_notices(cases), *ground_notices(cases)]
    return messages([*about_ground, *shear_notices(cases, shear), *about_settlement])


def check(design: Design) -> FootingResult:
    """The allowable pressure of the design's footing and, with a load, every check."""
    cases = Cases.of(design)
    state = assess(cases, design)
    if not state.shear.contact.inside:
        raise _outside(cases, state)
    limits = limits_of(cases, state.shear, state.response)
    loaded = design.load is not None
    seismic, seismic_working, seismic_warnings = seismic_result(design)
    warnings = engine_warnings(cases, state.shear) + seismic_warnings
    warnings += messages(
        sliding_notices(cases, state.shear.contact, design.criteria.sliding_factor)
    )
    if not loaded and design.need_footing().depth < (design.ground.frost_depth or 0):
        warnings.append(Notice("The base is above the frost depth.", code="above_frost_depth"))
    return FootingResult(
        design,
        cases,
        state,
        q_ult=float(limits.q_ult),
        q_safe=float(limits.q_safe),
        q_settlement=_finite(float(limits.q_settlement)),
        q_allow=float(limits.q_allow),
        governs=str(limits.governs),
        q_applied=float(state.q_applied) if loaded else None,
        settlement=float(state.settlement) if loaded and state.response.parts else None,
        sliding_safety=_finite(float(state.sliding_safety)),
        passes=bool(state.passes) if loaded else None,
        checks=state.checks if loaded else (),
        seismic=seismic,
        seismic_working=seismic_working,
        warnings=warnings,
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _outside(cases: Cases, state: Assessment) -> InputError:
    contact = state.shear.contact
    e_b, e_l = float(contact.eccentricity_b), float(contact.eccentricity_l)
    along_b = e_b / cases.width >= e_l / cases.length
    offset = math.hypot(e_b, e_l) if cases.circle else e_b if along_b else e_l
    half = (cases.width if along_b else cases.length) / 2
    return InputError(
        "load.moment_b" if along_b else "load.moment_l",
        f"the resultant lies outside the footing: its eccentricity is {offset:.3g} m and the edge "
        f"is {half:.3g} m from the centre. Enlarge the footing or lessen the moment",
    )


def _allowable_working(result: FootingResult) -> Section:
    cases, basis = result.cases, result.basis
    section = Section("Allowable pressure", f"{result.governs.capitalize()} governs.")
    section.add("q_safe", f"Shear limit, {basis}", result.q_safe, "pressure")
    formula = "q_safe"
    if result.q_settlement is not None:
        section.add("S_limit", "Settlement limit", cases.settlement_limit, "small_length")
        source = "the pressure at which the settlement equals the limit"
        source += ", plus the stress at the base" if cases.gross else ""
        label = f"Settlement limit as a pressure, {basis}"
        section.add("q_settlement", label, result.q_settlement, "pressure", source=source)
        formula = "min(q_safe, q_settlement)"
    section.add("q_allow", f"Allowable pressure, {basis}", result.q_allow, "pressure", formula)
    if result.q_applied is not None:
        shear, strip = result.assessment.shear, math.isinf(cases.length)
        force = "line_force" if strip else "force"
        section.add("V", "Column load", cases.vertical, force)
        if cases.gross:
            section.add("W", "Footing and backfill", own_weight(cases, shear.drained), force)
        section.add("A_eff", "Effective area", shear.contact.area, "length" if strip else "area")
        formula = "(V + W)/A_eff" if cases.gross else "V/A_eff"
        section.add(
            "q_applied", f"Applied pressure, {basis}", result.q_applied, "pressure", formula
        )
    return section


def _stability_working(result: FootingResult) -> list[Section]:
    cases, contact = result.cases, result.assessment.shear.contact
    strip, sections = math.isinf(cases.length), []
    if contact.eccentricity_b or contact.eccentricity_l:
        kern = Section("Kern and contact pressure", "Linear pressure; above 1 the base lifts.")
        kern.add("B", "Width", cases.width, "length")
        kern.add("e_B", "Eccentricity along B", contact.eccentricity_b, "length")
        formula = "6*e_B/B"
        if not strip:
            kern.add("L", "Length", cases.length, "length")
            kern.add("e_L", "Eccentricity along L", contact.eccentricity_l, "length")
            formula = "8*sqrt(e_B**2 + e_L**2)/B" if cases.circle else "6*e_B/B + 6*e_L/L"
        share = float(kern_share(cases, contact))
        kern.add("k", "Share of the kern", share, formula=formula)
        mean = sum(corner_pressures(cases, contact).values()) / 4
        kern.add("p", f"Mean pressure, {result.basis}", mean, "pressure")
        kern.add("p_max", "Highest edge pressure", mean * (1 + share), "pressure", "p*(1 + k)")
        kern.add("p_min", "Lowest edge pressure", mean * (1 - share), "pressure", "p*(1 - k)")
        sections.append(kern)
    if result.sliding_safety is not None:
        force = "line_force" if strip else "force"
        sliding = Section("Sliding", "Concrete cast in place; no passive resistance.")
        stratum = cases.profile.strata[int(result.assessment.shear.bearing)]
        offers = []
        if stratum.friction_angle is not None:
            sliding.add("V", "Column load", cases.vertical, force)
            sliding.add("W", "Footing and backfill, less uplift", own_weight(cases, True), force)
            sliding.add("delta", "Base friction angle", stratum.friction_angle, "angle")
            offers.append("(V + W)*tan(delta)")
        if stratum.undrained_strength is not None:
            sliding.add("c_a", "Adhesion", stratum.undrained_strength, "pressure")
            sliding.add("A_eff", "Effective area", contact.area, "length" if strip else "area")
            offers.append("c_a*A_eff")
        formula = offers[0] if len(offers) == 1 else f"min({', '.join(offers)})"
        sliding.add("R", "Resistance", sliding_resistance(cases, contact), force, formula)
        sliding.add("H", "Horizontal load", contact.shear, force)
        sliding.add("FS", "Safety against sliding", result.sliding_safety, formula="R/H")
        sections.append(sliding)
    return sections
