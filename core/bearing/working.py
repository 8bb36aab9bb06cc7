"""The working of a single case's shear limit."""

import math

from ..model.cases import Cases, Numbers
from ..model.choices import spelled
from ..model.contact import Contact
from ..model.working import Section
from .analysed import Analysed
from .factors import ONES, SOURCES
from .general import Capacity
from .layered_mechanisms import Layered
from .layered_working import analysed_working, rule_working
from .mechanisms import Mechanism
from .sets.base import set_of
from .shear import ShearLimit

_WORKED_IN_FULL = 4
_TERMS = ("c", "q", "gamma")


def contact_working(cases: Cases, contact: Contact) -> Section:
    """From the real footing and its load to the effective footing."""
    strip = math.isinf(cases.length)
    per = "line_" if strip else ""
    section = Section("Effective footing", "Meyerhof's area, centred on the resultant.")
    section.add("B", "Diameter" if cases.circle else "Width", cases.width, "length")
    if not strip and not cases.circle:
        section.add("L", "Length", cases.length, "length")
    label = "Vertical load" + ", with the footing and backfill" * bool(
        cases.gross or cases.steadied
    )
    section.add("V", label, contact.vertical, f"{per}force")
    sides = {"B": "B", "L": "L"}
    moments: dict[str, tuple[Numbers, Numbers]] = {
        "B": (cases.moment_b, contact.eccentricity_b),
        "L": (cases.moment_l, contact.eccentricity_l),
    }
    for side, (moment, eccentricity) in moments.items():
        if moment:
            section.add(f"M_{side}", f"Moment along {side}", abs(float(moment)), f"{per}moment")
            section.add(f"e_{side}", "Eccentricity", eccentricity, "length", f"M_{side}/V")
            sides[side] = f"{side} - 2*e_{side}"
    if cases.circle:
        source = "ellipse with the area and proportions of the effective lens"
        section.add("B_eff", "Effective width", contact.width, "length", source=source)
        section.add("L_eff", "Effective length", contact.length, "length", source=source)
        section.add("A_eff", "Effective area", contact.area, "area", "pi*B_eff*L_eff/4")
    elif strip:
        section.add("B_eff", "Effective width", contact.width, "length", sides["B"])
    else:
        both = f"({sides['B']}, {sides['L']})"
        section.add("B_eff", "Effective width", contact.width, "length", f"min{both}")
        section.add("L_eff", "Effective length", contact.length, "length", f"max{both}")
        section.add("A_eff", "Effective area", contact.area, "area", "B_eff*L_eff")
    return section


def shear_working(cases: Cases, limit: ShearLimit, partial: bool = False) -> list[Section]:
    """The bearing layer's mechanisms and the weakest below it in full; the rest by their result.

    With `partial`, the safety factor is a code's factor on the resistance.
    """
    governing = limit.mechanisms[int(limit.governing)][1]
    found = [mechanism for _, mechanism in limit.mechanisms]
    shown = sorted(float(mechanism.net) for mechanism in found)[:_WORKED_IN_FULL][-1]
    sections = []
    for mechanism in found:
        if isinstance(mechanism, Analysed):
            sections.append(analysed_working(cases, mechanism))
        elif isinstance(mechanism, Layered):
            sections += [
                *_each_alone(cases, limit.contact, mechanism),
                *rule_working(cases, mechanism),
            ]
        elif mechanism is governing or mechanism.kind != "spread" or mechanism.net <= shown:
            sections.append(_mechanism(cases, limit.contact, mechanism))
    # A layer with one strength is the same alone in the short term and in the long.
    sections = [each for n, each in enumerate(sections) if each not in sections[:n]]
    summary = Section("Shear limit", f"Governed by {_name(governing)}.")
    if len(found) > 1 and not isinstance(governing, Analysed):
        for number, mechanism in enumerate(found, 1):
            label = f"Net capacity of {_name(mechanism)}"
            summary.add(f"q_net_{number}", label, mechanism.net, "pressure")
    label = "Governing net capacity" if limit.contact.inside else "None: the resultant is outside"
    summary.add("q_net", label, governing.net * limit.contact.inside, "pressure")
    state = "Effective" if governing.equation.drained else "Total"
    summary.add("q", f"{state} stress at the base", limit.stress, "pressure")
    summary.add("q_ult", "Ultimate pressure, gross", limit.q_ult, "pressure", "q_net + q")
    if partial:
        summary.add("gamma_R", "Partial factor on the resistance", cases.safety_factor)
        summary.add("q_Rd", "Design resistance, gross", limit.q_safe, "pressure", "q_ult/gamma_R")
    else:
        summary.add("FS", "Safety factor", cases.safety_factor)
        basis, formula = ("gross", "q_ult/FS") if cases.gross else ("net", "(q_ult - q)/FS")
        summary.add("q_safe", f"Shear limit, {basis}", limit.q_safe, "pressure", formula)
    return [*sections, summary]


def _each_alone(cases: Cases, contact: Contact, layered: Layered) -> list[Section]:
    """The general equation for the first few layers, each as if it filled the ground."""
    return [
        _mechanism(cases, contact, Mechanism("alone", stratum, each, each.net, layered.stress))
        for stratum, each in layered.soils()[:_WORKED_IN_FULL]
    ]


def _name(mechanism: Mechanism) -> str:
    if isinstance(mechanism, Layered):
        return f"the layers together, {mechanism.condition.term}"
    state = "drained" if mechanism.equation.drained else "undrained"
    name = mechanism.stratum.name
    return {
        "alone": f"{name}, {state}",
        "two_clays": f"the bearing clay over {name}",
        "spread": f"{name}, {state}, under a 2:1 spread",
        "punching": f"punching into {name}",
        "limit_analysis": "limit analysis of these layers",
    }[mechanism.kind]


def _mechanism(cases: Cases, real: Contact, mechanism: Mechanism) -> Section:
    section = Section(f"Bearing capacity: {_name(mechanism)}", SOURCES[cases.methods.bearing] + ".")
    equation, add = mechanism.equation, section.add
    if mechanism.kind != "alone":
        add("z", "Depth of the lower layer below the base", mechanism.distance, "length")
    if mechanism.kind == "spread":
        add("B_0", "Effective width at the base", real.width, "length")
        add("B_eff", "Width after spreading", equation.contact.width, "length", "B_0 + z")
    else:
        add("B_eff", "Effective width", equation.contact.width, "length")
    strength = ""
    if mechanism.kind == "two_clays":
        _two_clays(section, cases, mechanism)
        strength = "c_1*min(eta, 1)"
    label = "Cohesion" if equation.drained else "Undrained strength"
    add("c", label, equation.cohesion, "pressure", strength)
    net = f"max({_equation(section, cases, equation)} - sigma_0, 0)"
    if mechanism.kind == "two_clays":
        net += "*max(eta, 1)"
    elif mechanism.kind == "spread":
        formula = "B_eff/B_0"
        if math.isfinite(real.length):
            add("L_0", "Effective length at the base", real.length, "length")
            formula = "B_eff*(L_0 + z)/(B_0*L_0)"
        add("a", "Spread area over the footing's", mechanism.factor, formula=formula)
        net += "*a"
    elif mechanism.kind == "punching":
        source = "Meyerhof and Hanna (1978): 2 (1 + r) Ks tan φ ∫σ′ dz / B′"
        add("q_s", "Shear on the punched block", mechanism.punching, "pressure", source=source)
        net += " + q_s"
    add("q_net", "Net capacity at the base", mechanism.net, "pressure", net)
    return section


def _two_clays(section: Section, cases: Cases, mechanism: Mechanism) -> None:
    lower = mechanism.stratum.undrained_strength
    assert lower is not None
    section.add("c_1", "Strength of the top clay", lower * mechanism.strength_ratio, "pressure")
    section.add("c_2", "Strength of the lower clay", lower, "pressure")
    formula = ""
    if cases.methods.two_clays == "ahmadi_mofarraj" and mechanism.strength_ratio > 1:
        formula = "min((1 + 0.75*(c_1/c_2 - 1)**0.75*z/B_eff)*c_2/c_1, 1)"
    source = f"{spelled(cases.methods.two_clays)}; a gain is scaled by 1 − B/L"
    section.add("eta", "Nc over that of uniform clay", mechanism.factor, "number", formula, source)


def _equation(section: Section, cases: Cases, equation: Capacity) -> str:
    """Adds the general equation's steps, and returns the symbol of its result."""
    method, add, weights = cases.methods.bearing, section.add, equation.overburden
    phi = float(equation.phi.degrees)
    rule = "AASHTO's factors" if method == "aashto" else spelled(cases.methods.water).lower()
    water = f"water by {rule}" if equation.drained else ""
    add("phi", "Friction angle", phi, "angle")
    state = "Effective" if equation.drained else "Total"
    add("sigma_0", f"{state} stress at that level", weights.stress, "pressure")
    add("q", "Surcharge", weights.surcharge, "pressure", source=water)
    add("gamma", "Unit weight", weights.unit_weight, "unit_weight", source=water)
    add("r", "Side ratio B′/L′", equation.contact.ratio)
    chosen, contact = set_of(method), equation.contact
    if "K_p" in chosen.surcharge_formula:
        add("K_p", "Passive coefficient", equation.phi.passive, formula="tan(45 + phi/2)**2")
    nc, nq, weight = equation.capacity
    add("N_q", "Surcharge factor", nq, formula=chosen.surcharge_formula)
    cohesive = "(N_q - 1)/tan(phi)" if phi else chosen.frictionless_formula
    add("N_c", "Cohesion factor", nc, formula=cohesive)
    add("N_gamma", "Weight factor", weight, formula=chosen.weight_formula)

    groups = [("s", "Shape", equation.shape, chosen.shape_formulas(phi, cases.circle))]
    if equation.depth is not ONES:
        formulas = chosen.depth_formulas(section, phi, equation.embedment)
        groups.append(("d", "Depth", equation.depth, formulas))
    if equation.inclination is not ONES:
        force = "line_force" if math.isinf(contact.length) else "force"
        add("H", "Horizontal load", contact.shear, force)
        add("V", "Vertical load", contact.vertical, force)
        formulas = chosen.inclination_formulas(section, phi > 0, equation.inclination, contact)
        groups.append(("i", "Inclination", equation.inclination, formulas))
    if equation.modifier is not ONES:
        groups.append(("e", "Earthquake", equation.modifier, ("", "", "")))
    terms = {"c": "c*N_c", "q": "q*N_q", "gamma": "0.5*gamma*B_eff*N_gamma"}
    # A term that is zero needs no factors.
    present = {"c": equation.cohesion, "q": weights.surcharge, "gamma": phi}
    used = [term for term in _TERMS if present[term]] or ["c"]
    for letter, label, values, formulas in groups:
        for term, value, formula in zip(_TERMS, values, formulas, strict=True):
            if term in used:
                add(f"{letter}_{term}", f"{label} factor", value, formula=formula)
                terms[term] += f"*{letter}_{term}"
    add("q_u", "Ultimate pressure", equation.q_ult, "pressure", " + ".join(terms[t] for t in used))
    return "q_u"
