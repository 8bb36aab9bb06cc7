"""The seismic case of a footing whose project gives kh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..bearing.seismic import SOURCES, richards_factors, tilt_limit
from ..bearing.shear import shear_limit
from ..codes.bases import loadings
from ..dynamics.rapid import is_clay, is_sand, liquefaction_notices
from ..model.cases import Array, Cases, Numbers
from ..model.choices import spelled
from ..model.contact import own_weight, plan_area
from ..model.dynamic import Dynamic
from ..model.footing import Actions
from ..model.notices import Notice, messages
from ..model.project import Design
from ..model.working import Check, Section
from .dynamic.shaking import Shaken, critical_kh, failure_load, shakings, worst
from .dynamic.working import seismic_working, sliding_working
from .stability import allowed_shear, per_length


@dataclass(frozen=True)
class Seismic:
    """One footing in an earthquake. Pressures in kPa compare with the load before it.

    Where the method has no answer, `message` says why and the capacities are None.
    """

    kh: float
    kv: float  # with the sign that governs; positive lightens
    method: str
    safety_factor: float
    q_ult: float | None
    q_safe: float | None
    q_applied: float | None
    sliding_safety: float | None
    passes: bool | None
    critical_kh: float | None
    critical_cause: str | None  # bearing, sliding, or range for the method's end
    kh_limit: float | None
    richards: dict[str, float] | None  # his own factors and strip capacity, where he is chosen
    message: str | None
    working: list[Section]
    warnings: list[str]

    def summary(self) -> dict[str, object]:
        """The figures as plain values."""
        return {k: v for k, v in vars(self).items() if k not in ("working", "warnings")}


def seismic_checks(cases: Cases, design: Design) -> list[Check]:
    """Checks on arrays of cases; none without kh. Beyond the method's range they fail."""
    dynamic = design.dynamic
    if dynamic is None or dynamic.kh is None:
        return []
    return _checks(shakings(cases, dynamic, dynamic.kh), dynamic, design.criteria.sealed_base)


def seismic_result(design: Design) -> tuple[dict[str, object] | None, list[Section], list[str]]:
    """One design's seismic figures (None without kh), working and warnings."""
    result = earthquake(design)
    if result is None:
        return None, [], unused_kv(design)
    return result.summary(), result.working, result.warnings


def unused_kv(design: Design) -> list[str]:
    """A warning if the project gives kv and no kh."""
    dynamic = design.dynamic
    unused = dynamic is not None and dynamic.kv and dynamic.kh is None
    return (
        [
            Notice(
                "kv is not used: the seismic case needs kh, which may be zero.", code="unused_input"
            )
        ]
        if unused
        else []
    )


def earthquake(design: Design) -> Seismic | None:
    """The design's seismic case in full; None without kh."""
    dynamic = design.dynamic
    if dynamic is None or dynamic.kh is None:
        return None
    kh, loaded = dynamic.kh, design.load is not None
    cases = _at_load(design, dynamic, kh)
    every = shakings(cases, dynamic, kh)
    governing = max(every, key=lambda each: (not each.in_range, float(each.bearing.utilisation)))
    tried = [(cases, every), *((each, shakings(each, dynamic, kh)) for each in _combined(design))]
    sliding, slipping = max(
        ((each, way) for each, ways in tried for way in ways),
        key=lambda pair: float(Check("", pair[1].push, pair[1].grip).utilisation),
    )
    message = _no_answer(governing, dynamic)
    q_ult = float(_capacity(every, loaded))
    q_safe = (q_ult - (0.0 if cases.gross else float(governing.limit.stress))) / (
        dynamic.safety_factor
    )
    kh_limit = min(float(each.kh_limit) for each in every)
    critical, cause = critical_kh(_service_cases(design), dynamic) if kh_limit else (0.0, "")
    slides = loaded and bool(slipping.push > 0)
    working = seismic_working(cases, dynamic, governing, None, None if message else q_ult, loaded)
    working += [sliding_working(sliding, dynamic, slipping)] if slides else []
    warnings: list[str] = (
        [Notice(message, code="no_result")]
        if message
        else list(_cautions(design, dynamic, governing, q_ult))
    )
    checks = [c for _, ways in tried for c in _checks(ways, dynamic, design.criteria.sealed_base)]
    return Seismic(
        kh=kh,
        kv=math.copysign(dynamic.kv, 1 - governing.gravity),
        method=dynamic.seismic_method,
        safety_factor=dynamic.safety_factor,
        q_ult=None if message else q_ult,
        q_safe=None if message else q_safe,
        q_applied=float(governing.q_applied) if loaded and not message else None,
        sliding_safety=float(slipping.grip / slipping.push) if slides else None,
        passes=all(check.passes for check in checks) if loaded else None,
        critical_kh=critical if cause else None,
        critical_cause=cause or None,
        kh_limit=kh_limit if math.isfinite(kh_limit) else None,
        richards=None if message else _richards(governing, dynamic, kh),
        message=message,
        working=working,
        warnings=warnings + messages(liquefaction_notices(cases)),
    )


def _combined(design: Design) -> Iterator[Cases]:
    """The footing under each combination that is shaken, since live load may be absent."""
    for loading in loadings(design) if design.load else ():
        for actions, steadied in zip(loading.actions.tolist(), loading.steadied, strict=True):
            if "inertia" in loading.state.checks:
                acting = Actions(max(actions[0], 0.0), *actions[1:])._asdict()
                yield replace(Cases.of(design), steadied=bool(steadied), **acting)


def _service_cases(design: Design) -> Cases:
    """The design's case under its load or, with none, the most that its static limit allows."""
    cases = Cases.of(design)
    if design.load is not None:
        return cases
    static = shear_limit(cases)
    weight = own_weight(cases, static.drained) if cases.gross else 0.0
    return replace(cases, vertical=max(float(static.q_safe * static.contact.area - weight), 1e-6))


def capacity_curve(design: Design, dynamic: Dynamic, kh: Array) -> Array:
    """q_ult in kPa at each kh; NaN where the method has no answer."""
    every = shakings(_at_load(design, dynamic, kh), dynamic, kh)
    answered = reduce(np.logical_and, (e.in_range & e.limit.contact.inside for e in every))
    return np.where(answered, _capacity(every, design.load is not None), np.nan)


def demand_curve(design: Design, dynamic: Dynamic, kh: Array) -> Array:
    """The gross pressure in kPa of the service load at each kh, to set against q_ult."""
    every = shakings(_service_cases(design), dynamic, kh)
    gross = [each.q_applied + (0.0 if each.cases.gross else each.limit.stress) for each in every]
    inside = reduce(np.logical_and, (each.limit.contact.inside for each in every))
    return np.where(inside, _governing(every, gross), np.nan)


def _at_load(design: Design, dynamic: Dynamic, kh: Numbers) -> Cases:
    """Inertia needs a mass, so a footing with no load takes the one that fails it."""
    cases = Cases.of(design)
    if design.load is not None:
        return cases
    return replace(cases, vertical=failure_load(cases, dynamic, kh))


def _capacity(every: list[Shaken], loaded: bool) -> Array:
    """q_ult of the way of shaking that governs."""
    capacities = []
    for each in every:
        limit = each.limit
        failing = each.cases.vertical / limit.contact.area + limit.stress
        # With no load given, the base may slide before the equation's pressure is reached.
        slid = (not loaded) & (limit.q_ult > failing * (1 + 1e-6))
        capacities.append(np.where(slid, failing, limit.q_ult))
    return _governing(every, capacities)


def _governing(every: list[Shaken], values: list[Array]) -> Array:
    used = np.broadcast_arrays(*(each.bearing.utilisation for each in every))
    return np.asarray(np.choose(np.argmax(used, axis=0), values))


def _checks(every: list[Shaken], dynamic: Dynamic, sealed: bool) -> list[Check]:
    checks = [worst([each.bearing for each in every])]
    if any(np.any(each.push) for each in every):
        factors = dynamic.sliding_factor, dynamic.sliding_factor
        sliding = [
            Check(
                "Seismic sliding",
                each.push,
                each.gravity * allowed_shear(each.cases, each.limit.contact, factors, sealed),
                per_length(each.cases, "force"),
            )
            for each in every
        ]
        checks.append(worst(sliding))
    return checks


def _no_answer(shaken: Shaken, dynamic: Dynamic) -> str | None:
    method = dynamic.seismic_method
    if not shaken.in_range:
        soils = (soil for _, mechanism in shaken.limit.mechanisms for soil in mechanism.soils())
        name = min(soils, key=lambda soil: float(tilt_limit(method, soil[1].phi)))[0].name
        if shaken.kh_limit == 0:
            return (
                f'{spelled(method)} give no seismic capacity for "{name}", which is undrained or '
                'has no friction. Use seismic_method = "paolucci_pecker".'
            )
        bound = "(1 − kv) tan φ" if dynamic.kv else "tan φ"
        return (
            f'kh = {dynamic.kh:g} is not below {bound} = {float(shaken.kh_limit):.3f} of "{name}": '
            "its friction alone cannot hold its own inertia, the method ends, and no seismic "
            "bearing capacity can be given."
        )
    if not shaken.limit.contact.inside:
        return "In the earthquake the resultant lies outside the base: the footing overturns."
    return None


def _richards(shaken: Shaken, dynamic: Dynamic, kh: float) -> dict[str, float] | None:
    equation = shaken.limit.mechanisms[0][1].equation
    if dynamic.seismic_method != "richards" or equation.phi.degrees == 0:
        return None
    nc, nq, weight = map(float, richards_factors(equation.phi.degrees, kh / shaken.gravity))
    soil = equation.overburden
    strip = equation.cohesion * nc + soil.surcharge * nq
    strip += 0.5 * soil.unit_weight * equation.contact.width * weight
    return {"nc": nc, "nq": nq, "ngamma": weight, "strip_q_ult": float(strip)}


def _cautions(design: Design, dynamic: Dynamic, shaken: Shaken, q_ult: float) -> Iterator[str]:
    if not dynamic.kh:
        return
    cases, limit = shaken.cases, shaken.limit
    below = cases.profile.strata[int(limit.bearing) :]
    if q_ult <= limit.stress * (1 + 1e-6) + 1e-3:
        yield Notice(
            "In the earthquake the ground has no net bearing capacity under this load.",
            code="no_capacity",
        )
    if not design.methods.inclination_factors and dynamic.seismic_method != "richards":
        inclined = design.changed(methods=design.methods.changed(inclination_factors=True))
        lower = float(capacity_curve(inclined, dynamic, np.asarray(dynamic.kh)))
        if lower < q_ult:
            yield (
                Notice(
                    "Inclination factors are off, so the structure's inertia does not lower the "
                    f"seismic capacity, as {SOURCES['paolucci_pecker']} require. With them it is "
                    f"{1 - lower / q_ult:.0%} lower.",
                    code="inclination_off",
                )
            )
    if not dynamic.load_height:
        yield (
            Notice(
                "The structure's inertia acts at the base, so it brings no overturning moment. "
                "Give dynamic.load_height, or put that moment in the load.",
                code="seismic_model",
            )
        )
    elif design.load is None:
        share = limit.contact.area / plan_area(cases.width, cases.length, cases.circle)
        yield (
            Notice(
                "The inertia's moment makes the load eccentric: the seismic pressures act on "
                f"{float(share):.0%} of the base only.",
                code="seismic_model",
            )
        )
    if any(map(is_sand, below)) and cases.profile.water_depth < cases.depth + limit.contact.width:
        yield (
            Notice(
                "Below the water table the soil's inertia is about twice as large against its "
                "effective weight, and pore pressure may rise. The seismic case leaves both out.",
                code="seismic_model",
            )
        )
    if any(map(is_clay, below)) and dynamic.strength_gain >= 1:
        yield (
            Notice(
                "In the earthquake clay keeps its static strength, with no strength gain. For "
                "sensitive clay that softens in cycles, give a strength_gain below 1.",
                code="assumed_value",
            )
        )
