"""The working of a checked footing: each check under the combination that governs it."""

import math
from dataclasses import replace

from ..bearing.working import contact_working, shear_working
from ..codes.bases import basis_of
from ..model.choices import spelled
from ..model.contact import own_weight, plan_area
from ..model.working import Section
from ..settlement.working import settlement_working
from .assess import Assessment
from .check import FootingResult
from .stability import CLAY_SHEAR_SHARE, kern_share, offset_share, per_length

_WORKED_LAYERS = 8


def check_working(result: FootingResult) -> list[Section]:
    bearing, settling, loaded = result.assessment, result.settling, result.q_applied is not None

    def under(state: Assessment, *sections: Section) -> list[Section]:
        """The first says which combination they are for."""
        first, *others = sections
        lead = f"Under {state.name}. " * result.combined
        lead += "Unfactored loads place the resultant. " * bool(state.state.unfactoring)
        return [replace(first, note=f"{lead}{first.note}".strip()), *others]

    sections = [_factors(result)] * (
        result.by_code or bool(result.design.load and result.design.load.cases)
    )
    if bearing.cases.characteristic:
        sections.append(_strengths(bearing))
    if bearing.contact.inside and (bearing.contact.vertical or not loaded):
        sections += under(bearing, contact_working(bearing.cases, bearing.contact))
    sections += shear_working(bearing.cases, bearing.shear, bearing.state.partial)
    if loaded and (result.by_code or settling.name != bearing.name):
        sections += under(bearing, _applied(Section("Pressure against the shear limit"), bearing))
    if settling.response.parts:
        why = "the applied load" if loaded else "the pressure that is allowed"
        steps = settlement_working(settling.cases, settling.response, result.settling_pressure, why)
        if loaded and (result.by_code or settling.name != bearing.name):
            steps.insert(0, _applied(Section("Pressure that settles the ground"), settling))
        sections += under(settling, *steps)
    if not result.by_code:
        sections.append(_allowable(result))
    for name, work in _STABILITY.items():
        if state := result.governing(name):
            sections += under(state, work(state))
    return sections


def _factors(result: FootingResult) -> Section:
    basis, own = basis_of(result.design), result.design.criteria.factors
    title = f"Partial factors of {spelled(result.design.criteria.code)}"
    section = Section(title if result.by_code else "Factors on loads", f"{basis.edition}.")
    for number, (key, factor) in enumerate(basis.factors.items(), 1):
        source = "the project's own" * (key in own)
        symbol = f"psi_{key[3]}{key[5].upper()}" if key.startswith("psi") else f"gamma_{number}"
        section.add(symbol, factor.label, factor.value, source=source)
    return section


def _strengths(state: Assessment) -> Section:
    assert state.cases.characteristic is not None
    section, first = Section(f"Design strengths in {state.state.name}"), int(state.shear.bearing)
    add = section.add
    add("gamma_phi", "On tan φ′", state.state.friction)
    add("gamma_c", "On c′", state.state.cohesion)
    add("gamma_cu", "On cu", state.state.undrained)
    pairs = zip(state.cases.characteristic.strata, state.cases.profile.strata, strict=True)
    for n, (given, design) in list(enumerate(pairs, 1))[first : first + _WORKED_LAYERS]:
        rows = [
            ("phi", "φ′", "friction_angle", "angle", f"atan(tan(phi_{n})/gamma_phi)"),
            ("c", "c′", "cohesion", "pressure", f"c_{n}/gamma_c"),
            ("cu", "cu", "undrained_strength", "pressure", f"cu_{n}/gamma_cu"),
        ]
        for symbol, label, key, kind, formula in rows:
            if value := getattr(given, key):
                add(f"{symbol}_{n}", f"{given.name}: {label}", value, kind)
                add(f"{symbol}_d_{n}", "Its design value", getattr(design, key), kind, formula)
    return section


def _allowable(result: FootingResult) -> Section:
    cases, basis = result.cases, result.basis
    section = Section("Allowable pressure", f"{result.governs.capitalize()} governs.")
    section.add("q_safe", f"Shear limit, {basis}", result.q_safe, "pressure")
    formula, state = (
        "q_safe",
        result.settling if result.governs == "settlement" else result.assessment,
    )
    if result.q_settlement is not None and "settlement" in state.state.checks:
        section.add("S_limit", "Settlement limit", cases.settlement_limit, "small_length")
        source = "the pressure at which the settlement equals the limit"
        source += ", plus the stress at the base" if cases.gross else ""
        label = f"Settlement limit as a pressure, {basis}"
        section.add("q_settlement", label, result.q_settlement, "pressure", source=source)
        formula = "min(q_safe, q_settlement)"
    section.add("q_allow", f"Allowable pressure, {basis}", result.limit, "pressure", formula)
    alone = result.q_applied is not None and result.settling.name == result.assessment.name
    return _applied(section, state) if alone else section


def _applied(section: Section, state: Assessment) -> Section:
    cases, contact, add = state.loaded, state.contact, section.add
    force, area = per_length(cases, "force"), "length" if math.isinf(cases.length) else "area"
    add("V", "Column load", cases.vertical, force)
    add("A_eff", "Effective area", contact.area, area)
    load = "V"
    if cases.gross or (cases.steadied and (cases.moment_b or cases.moment_l)):
        _weight(section, state, bool(state.shear.drained))
        load = "(V + W)"
        if not cases.gross:
            add("A", "Whole area", plan_area(cases.width, cases.length, cases.circle), area)
            load = "(V + W*(1 - A_eff/A))"
    load = load if state.q_applied else f"max({load}, 0)"
    label = f"Applied pressure, {'gross' if cases.gross else 'net'}"
    add("q_applied", label, state.q_applied, "pressure", f"{load}/A_eff")
    if cases.gross and state.state.partial and "settlement" in state.state.checks:
        add("q", "Stress at the base", state.shear.stress, "pressure")
        add("q_net", "Net pressure", state.net_pressure, "pressure", "max(q_applied - q, 0)")
    return section


def _weight(section: Section, state: Assessment, buoyant: bool) -> None:
    cases, force = state.loaded, per_length(state.loaded, "force")
    lifted = buoyant and cases.profile.water_depth < cases.depth
    formula = ""
    if cases.concrete_factor != 1 or cases.backfill_factor != 1:
        terms = []
        for letter, label, factors in (("c", "concrete", (1, 0)), ("s", "backfill", (0, 1))):
            part = replace(cases, concrete_factor=factors[0], backfill_factor=factors[1])
            if weight := float(own_weight(part, False)):
                factor = cases.concrete_factor if factors[0] else cases.backfill_factor
                section.add(f"W_{letter}", f"Weight of the {label}", weight, force)
                section.add(f"gamma_{letter}", "Its load factor", factor)
                terms.append(f"gamma_{letter}*W_{letter}")
        formula = " + ".join(terms)
        if lifted:
            section.add("U", "The water's uplift", _water(state), force)
            formula += " - U"
    label = "Footing and backfill" + ", less uplift" * bool(lifted)
    section.add("W", label, own_weight(cases, buoyant), force, formula)


def _water(state: Assessment) -> float:
    return float(own_weight(state.loaded, False) - own_weight(state.loaded, True))


def _offsets(section: Section, state: Assessment) -> None:
    cases, contact = state.loaded, state.contact
    section.add("B", "Width", cases.width, "length")
    source = "with the footing and backfill" * bool(cases.steadied or cases.gross)
    section.add("e_B", "Eccentricity along B", contact.eccentricity_b, "length", source=source)
    if math.isfinite(cases.length):
        section.add("L", "Length", cases.length, "length")
        section.add("e_L", "Eccentricity along L", contact.eccentricity_l, "length")


def _kern(state: Assessment) -> Section:
    cases, contact = state.loaded, state.contact
    section = Section("Kern and contact pressure", "Linear pressure; above 1 the base lifts.")
    _offsets(section, state)
    formula = "6*e_B/B + 6*e_L/L" if math.isfinite(cases.length) else "6*e_B/B"
    share = float(kern_share(cases, contact))
    formula = "8*sqrt(e_B**2 + e_L**2)/B" if cases.circle else formula
    section.add("k", "Share of the kern", share, formula=formula)
    mean = float(contact.vertical / plan_area(cases.width, cases.length, cases.circle))
    basis = "gross" if cases.gross or cases.steadied else "net"
    section.add("p", f"Mean pressure, {basis}", mean, "pressure")
    section.add("p_max", "Highest edge pressure", mean * (1 + share), "pressure", "p*(1 + k)")
    section.add("p_min", "Lowest edge pressure", mean * (1 - share), "pressure", "p*(1 - k)")
    return section


def _eccentricity(state: Assessment) -> Section:
    cases, section = state.loaded, Section("Eccentricity", "It may reach a third of the side.")
    _offsets(section, state)
    formula = "3*max(e_B/B, e_L/L)" if math.isfinite(cases.length) else "3*e_B/B"
    formula = "sqrt(e_B**2 + e_L**2)/(0.3*B)" if cases.circle else formula
    section.add("k", "Share of the limit", offset_share(cases, state.contact), formula=formula)
    return section


def _sliding(state: Assessment) -> Section:
    cases, force = state.loaded, per_length(state.loaded, "force")
    section = Section("Sliding", "Concrete cast in place; no passive resistance.")
    add, stratum = section.add, cases.profile.strata[int(cases.profile.index_at(cases.depth))]
    add("V", "Column load", cases.vertical, force)
    _weight(section, state, True)
    normal = "(V + W)" if section.values["V"] + section.values["W"] > 0 else "max(V + W, 0)"
    label, offers = "Partial factor" if state.state.partial else "Safety factor", []
    if stratum.friction_angle is not None:
        add("delta", "Base friction angle", stratum.friction_angle, "angle")
        add("F_s", f"{label} on friction", state.state.sliding[0])
        offers.append(f"{normal}*tan(delta)/F_s")
    if stratum.undrained_strength is not None:
        add("c_a", "Adhesion", stratum.undrained_strength, "pressure")
        area = "length" if math.isinf(cases.length) else "area"
        add("A_eff", "Effective area", state.contact.area, area)
        add("F_c", f"{label} on adhesion", state.state.sliding[1])
        offers.append("c_a*A_eff/F_c")
        offers += [f"{CLAY_SHEAR_SHARE}*{normal}"] * (not state.design.criteria.sealed_base)
    formula = offers[0] if len(offers) == 1 else f"min({', '.join(offers)})"
    add("H_R", "Shear that is allowed", state.allowed_shear, force, formula)
    add("H", "Horizontal load", state.push, force)
    if not state.state.partial:
        factor = "F_s" if "F_s" in section.values else "F_c"
        add("FS", "Safety against sliding", state.sliding_safety, formula=f"{factor}*H_R/H")
    return section


def _holding(section: Section, state: Assessment) -> None:
    cases, force = state.loaded, per_length(state.loaded, "force")
    section.add("T", "What lifts", state.pull, force)
    section.add("V", "What presses", cases.vertical + state.pull, force)
    _weight(section, state, True)
    section.add("F", "Safety factor", state.state.stability)


def _overturning(state: Assessment) -> Section:
    check = next(each for each in state.checks if each.name == "Overturning")
    cases, section = state.loaded, Section("Overturning", "About the edge that is the worse.")
    _holding(section, state)
    holding = max(section.values["V"] + section.values["W"], 0.0) / state.state.stability
    arm = float(check.capacity / holding if holding else cases.width / 2)
    section.add("a", "From the centre to that edge", arm, "length")
    section.add("M", "Moment towards it", check.demand - state.pull * arm, check.kind)
    section.add("M_dst", "Overturning moment", check.demand, check.kind, "M + T*a")
    section.add("M_stb", "Moment that is allowed", check.capacity, check.kind, "max(V + W, 0)*a/F")
    return section


def _uplift(state: Assessment) -> Section:
    check = next(each for each in state.checks if each.name == "Uplift")
    section = Section("Uplift", "Weight alone resists: no side friction, and no wedge of soil.")
    _holding(section, state)
    water = " + U" * bool(state.state.partial and _water(state))
    if water and "U" not in section.values:
        section.add("U", "The water's uplift", _water(state), check.kind)
    section.add("V_dst", "Lifting load", check.demand, check.kind, f"T{water}")
    section.add(
        "V_stb", "Lift that is allowed", check.capacity, check.kind, f"(max(V + W, 0){water})/F"
    )
    return section


_STABILITY = {
    "Kern": _kern,
    "Eccentricity": _eccentricity,
    "Sliding": _sliding,
    "Overturning": _overturning,
    "Uplift": _uplift,
}
