"""The working of one footing's seismic case."""

import math
from dataclasses import replace

from ...bearing.seismic import SOURCES, mononobe_okabe, paolucci_pecker, richards_factors
from ...bearing.working import contact_working, shear_working
from ...model.cases import Cases
from ...model.contact import own_weight
from ...model.dynamic import Dynamic
from ...model.working import Section
from .shaking import Shaken


def retitled(prefix: str, sections: list[Section]) -> list[Section]:
    """Sections of the static engine, marked as belonging to another case."""
    return [
        replace(each, title=f"{prefix}: {each.title[0].lower()}{each.title[1:]}")
        for each in sections
    ]


def seismic_working(
    cases: Cases,
    dynamic: Dynamic,
    governing: Shaken,
    slipping: Shaken | None,
    q_ult: float | None,
    loaded: bool,
) -> list[Section]:
    """Loads, factors, bearing (unless `q_ult` is None) and sliding (if `slipping` is given)."""
    sections = [_loads(cases, dynamic, governing, loaded)]
    if q_ult is not None:
        limit = governing.limit
        engine = [contact_working(governing.cases, limit.contact)]
        engine += shear_working(governing.cases, limit)
        sections += [*_factors(dynamic, governing), *retitled("Earthquake", engine)]
        if q_ult < limit.q_ult:
            sections.append(_slides_first(governing, q_ult))
        elif loaded:
            sections.append(_applied(governing))
    if slipping is not None:
        sections.append(sliding_working(cases, dynamic, slipping))
    return sections


def _per(cases: Cases) -> str:
    return "line_" if math.isinf(cases.length) else ""


def _coefficients(section: Section, dynamic: Dynamic, shaken: Shaken) -> None:
    section.add("k_h", "Horizontal coefficient", dynamic.kh or 0.0)
    section.add("k_v", "Vertical coefficient; positive lightens", 1 - shaken.gravity)


def _loads(cases: Cases, dynamic: Dynamic, shaken: Shaken, loaded: bool) -> Section:
    note = f"{SOURCES[dynamic.seismic_method]}. The inertia acts {shaken.direction}."
    if dynamic.kv:
        note += (
            " The worse sense of kv is shown. Cohesion, shears and moments below are divided by "
            "1 − kv, so that the pressures compare with the static load."
        )
    section, kh, per = Section("Earthquake: loads", note), dynamic.kh or 0.0, _per(cases)
    _coefficients(section, dynamic, shaken)
    section.add("k", "Tilt of the soil's weight", kh / shaken.gravity, formula="k_h/(1 - k_v)")
    label = "Column load" if loaded else "Column load at failure, since none is given"
    section.add("V", label, cases.vertical, f"{per}force")
    weight, formula = cases.vertical, "k_h*V"
    if cases.gross or cases.steadied:
        section.add("W", "Footing and backfill", own_weight(cases, False), f"{per}force")
        weight, formula = weight + own_weight(cases, False), "k_h*(V + W)"
    source = "held in the factors, so not added" if dynamic.seismic_method == "richards" else ""
    section.add("H_E", "The structure's inertia", kh * weight, f"{per}force", formula, source)
    if dynamic.load_height:
        section.add("h", "Height of the mass above the base", dynamic.load_height, "length")
        moment = kh * cases.vertical * dynamic.load_height
        section.add("M_E", "Its overturning moment", moment, f"{per}moment", "k_h*V*h")
    return section


def _factors(dynamic: Dynamic, shaken: Shaken) -> list[Section]:
    mechanism = shaken.limit.mechanisms[int(shaken.limit.governing)][1]
    phi, kh = mechanism.equation.phi, dynamic.kh or 0.0
    tilt, richards = kh / shaken.gravity, dynamic.seismic_method == "richards"
    if richards and not phi.degrees:
        return []
    section = Section(f"Earthquake: factors for {mechanism.stratum.name}")
    add = section.add
    add("phi", "Friction angle", phi.degrees, "angle")
    add("k", "Tilt of the soil's weight", tilt)
    if not richards:
        cohesive, frictional, _ = paolucci_pecker(phi, kh, tilt)
        add("k_h", "Horizontal coefficient", kh)
        add("e_c", "On the cohesion term", cohesive, formula="1 - 0.32*k_h")
        formula = "(1 - k/tan(phi))**0.35" if phi.degrees else ""
        add("e_q", "On the surcharge and weight terms", frictional, formula=formula)
        return [section]
    section.note = "Each term takes Richards' factor over his own static one."
    active, passive, wedge = mononobe_okabe(phi.degrees, tilt)
    add("theta", "That tilt as an angle", math.degrees(math.atan(tilt)), "angle", "atan(k)")
    add("delta", "Friction between the wedges", phi.degrees / 2, "angle", "phi/2")
    pressure = (
        "cos(phi - theta)**2/(cos(theta)*cos(delta + theta)"
        "*(1 {} sqrt(sin(phi + delta)*sin(phi - theta)/cos(delta + theta)))**2)"
    )
    add("K_AE", "Active coefficient", active, formula=pressure.format("+"))
    add("K_PE", "Passive coefficient", passive, formula=pressure.format("-"))
    add("rho", "Angle of the active wedge", wedge, "angle", source="Mononobe and Okabe")
    now, still = richards_factors(phi.degrees, tilt), richards_factors(phi.degrees, 0.0)
    terms = {
        "q": (1, "K_PE/K_AE"),
        "c": (0, "(N_q_E - 1)/tan(phi)"),
        "gamma": (2, "(N_q_E - 1)*tan(rho)"),
    }
    for term, (index, formula) in terms.items():
        add(f"N_{term}_E", "Seismic factor", now[index], formula=formula)
        add(f"N_{term}_0", "The same with no shaking", still[index])
        share = now[index] / still[index]
        add(f"e_{term}", "Earthquake factor", share, formula=f"N_{term}_E/N_{term}_0")
    return [section]


def _area(section: Section, shaken: Shaken) -> None:
    kind = "length" if _per(shaken.cases) else "area"
    section.add("A_eff", "Effective area", shaken.limit.contact.area, kind)


def _applied(shaken: Shaken) -> Section:
    cases, limit = shaken.cases, shaken.limit
    basis = "gross" if cases.gross else "net"
    section = Section("Earthquake: applied pressure")
    label = "Vertical load, with the footing and backfill" if cases.gross else "Column load"
    label += ", and the weight that moves with it" * bool(cases.steadied and not cases.gross)
    section.add("V", label, shaken.q_applied * limit.contact.area, f"{_per(cases)}force")
    _area(section, shaken)
    section.add("q_applied", f"Applied pressure, {basis}", shaken.q_applied, "pressure", "V/A_eff")
    section.add("q_safe", f"Seismic shear limit, {basis}", limit.q_safe, "pressure")
    return section


def _slides_first(shaken: Shaken, q_ult: float) -> Section:
    cases, stress = shaken.cases, float(shaken.limit.stress)
    section = Section("Earthquake: limit set by sliding", "The base slides before it sinks.")
    section.add("V", "Load whose inertia slides it", cases.vertical, f"{_per(cases)}force")
    _area(section, shaken)
    section.add("q", "Stress at the base", stress, "pressure")
    section.add("q_ult", "Ultimate pressure, gross", q_ult, "pressure", "V/A_eff + q")
    return section


def sliding_working(cases: Cases, dynamic: Dynamic, shaken: Shaken) -> Section:
    force, kh = f"{_per(cases)}force", dynamic.kh or 0.0
    note = "The footing and backfill shake with the structure; no passive resistance."
    section = Section("Earthquake: sliding", note)
    _coefficients(section, dynamic, shaken)
    weight = own_weight(cases, False)
    section.add("V", "Column load", cases.vertical, force)
    section.add("W", "Footing and backfill", weight, force)
    section.add("H_E", "Their inertia", kh * (cases.vertical + weight), force, "k_h*(V + W)")
    section.add("H", "With any static shear", shaken.push, force)
    source = "the lower of (1 − kv)(V + W − uplift) tan φ and cu A′, as the layer has them"
    section.add("R", "Resistance", shaken.grip, force, source=source)
    section.add("FS", "Safety against sliding", shaken.grip / shaken.push, formula="R/H")
    label = "Required; on clay that is not sealed, H is also held to 0.4 of the vertical load"
    section.add("FS_least", label, dynamic.sliding_factor)
    return section
