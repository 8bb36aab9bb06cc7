"""What a single pile group that bends is told, and the working of its strength and deflection."""

from collections.abc import Iterator

import numpy as np

from ...model.cases import Stratum
from ...model.notices import Notice
from ...model.working import Section
from ...piles import py_curves
from ...piles.lateral import LEVER_ARM, PILE_STEEL_RATIO
from ...piles.resistance import Strength
from .assess import WITH_FIXING, PileAssessment

_ACTIVE = 10.0  # diameters below the head, within which the soil decides the deflection
_LINEAR_CLAY = 96.0  # kPa; API's curve is for clay softer than this


def _active_strata(state: PileAssessment) -> list[tuple[Stratum, float]]:
    """Each with the depth of the middle of its part."""
    cases, found = state.cases, []
    reach = cases.head + _ACTIVE * float(cases.diameter)
    for part in state.capacity.parts:
        top = max(float(part.stratum.top), cases.head)
        if top < reach - 1e-9:
            found.append((part.stratum, (top + min(top + float(part.length), reach)) / 2))
    return found


def sideways_notices(state: PileAssessment) -> Iterator[str]:
    """None where nothing bends the piles."""
    bent = [each.sideways for each in state.combinations if each.sideways.planes]
    if not bent:
        return
    yield Notice(
        "The piles bend. Their strength is checked for a cage of 1 % steel. Their deflection is "
        "that of an uncracked section under a static load: cracking, repeated loading, the "
        "cap's turning and the vertical load's leverage all add to it.",
        code="pile_structure",
    )
    if not np.isfinite(float(state.governing("Deflection").sideways.deflection)):
        yield Notice(
            "The soil cannot hold the piles against the horizontal load and moment, so they have "
            "no deflection to give. Lengthen them, or add piles.",
            code="check_fails",
        )
    if any(WITH_FIXING in check.name and not check.passes for check in state.bending_checks):
        yield Notice(
            "The moments that fix the heads push and pull the outer piles, and with them a pile "
            "exceeds its allowable load. Space the piles wider, or lengthen them.",
            code="check_fails",
        )
    planes, asked = [plane for each in bent for plane in each.planes], state.cases.piles.head
    if asked == "fixed" and any(plane.head.moment for plane in planes):
        yield Notice(
            "A moment acts across a single line of piles, so their heads are taken as free to turn "
            "that way. If a tie beam holds them, give it the moment and leave that out here.",
            code="pile_sideways",
        )
    if any(plane.head.fixed and plane.in_line == 1 for plane in planes):
        yield Notice(
            "A cap cannot fix the heads of a single line of piles. A tie beam or the structure "
            "must carry their fixing moment.",
            code="pile_sideways",
        )
    if asked is None and state.cases.count > 1 and any(plane.in_line == 1 for plane in planes):
        yield Notice(
            "Across a single line of piles the cap can turn, so the heads are taken as free.",
            code="assumed_value",
        )
    for stratum, _ in _active_strata(state):
        name, cu = f'"{stratum.name}"', Strength.of(stratum).cu
        if cu is not None and stratum.strain_50 is None:
            usual = float(py_curves.strain_50(stratum, cu))
            yield Notice(f"{name} has no strain_50; {usual:.2g} is assumed.", code="assumed_value")
        if cu is not None and cu > _LINEAR_CLAY:
            yield Notice(
                f"{name} is stiff, and takes the p-y curve of soft clay. It may be more brittle, "
                "above all under open water.",
                code="pile_sideways",
            )


def sideways_working(state: PileAssessment) -> list[Section]:
    """Each part under the combination that governs it. None where nothing bends the piles."""
    names = {check.name for check in state.checks}
    if "Deflection" not in names:
        return []
    sections = [_strength(state.governing("Horizontal load"))] if "Horizontal load" in names else []
    if "Moment on the soil" in names:
        sections.append(_overturning(state.governing("Moment on the soil")))
    sections += [
        _curve(state, *each) for each in _active_strata(state) if Strength.of(each[0]).known
    ]
    governing = state.governing("Deflection"), state.governing("Pile bending")
    return sections + [_bending(each) for each in {each.name: each for each in governing}.values()]


def _add_yield_moment(section: Section, state: PileAssessment) -> None:
    add = section.add
    add("D", "Diameter", state.cases.diameter, "length")
    add("A_p", "Area", state.cases.area, "area")
    add("f_y", "Yield strength of the bars", state.materials.steel_yield, "strength")
    formula = f"{PILE_STEEL_RATIO}*A_p*1000*f_y*{LEVER_ARM}*D"
    add("M_y", "Yield moment", state.yield_moment, "moment", formula)
    add("FS", "Safety factor", state.safety_factor)


def _strength(state: PileAssessment) -> Section:
    section = Section("Horizontal load", f"Under {state.name}. For each pile, with a typical cage.")
    add, (hinges, multiplier), formula = section.add, state.restraint, "H_h"
    _add_yield_moment(section, state)
    if state.head_moment:
        add("M", "Moment on the head", state.head_moment, "moment")
    add("H", "Horizontal load on the head", state.head_shear, "force")
    add("n_h", "Hinges: 2 if the head is fixed", hinges)
    add("m_p", "Mean p-multiplier", multiplier, source="AASHTO LRFD")
    add("z_h", "Depth of soil at its limit", state.hinged.depth, "length")
    source = "Broms's mechanism: ∫ p z dz = n_h M_y − FS M"
    add("H_h", "Load that forms the hinges, ∫ p dz", state.hinged.load, "force", source=source)
    if not state.sideways.fixed:
        turns = state.overturning[0] * state.head_shear
        add("H_r", "Load that turns a rigid pile", turns, "force", source="Broms's short pile")
        formula = "min(H_h, H_r)"
    add(
        "H_allow",
        "Allowable load",
        state.lateral.load / state.safety_factor,
        "force",
        f"{formula}/FS",
    )
    return section


def _overturning(state: PileAssessment) -> Section:
    section = Section(
        "Moment on one line of piles",
        f"Under {state.name}. Each pile turns as a rigid body about the pivot that resists least, "
        "with the soil at its limit p on both sides.",
    )
    add, (factor, pivot) = section.add, state.overturning
    add("M", "Moment on the head", state.head_moment, "moment")
    add("H", "Horizontal load on the head", state.head_shear, "force")
    add("z_r", "Pivot, below the head", pivot, "length")
    resisted = factor * (state.head_moment + state.head_shear * pivot)
    add("M_r", "The soil's moment about it, ∫ p |z − z_r| dz", resisted, "moment")
    add("FS", "Safety factor", state.safety_factor)
    allowed = factor * state.head_moment / state.safety_factor
    add("M_allow", "Allowable moment", allowed, "moment", "M*M_r/((M + H*z_r)*FS)")
    return section


def _curve(state: PileAssessment, stratum: Stratum, depth: float) -> Section:
    cases, strength = state.cases, Strength.of(stratum)
    curves = py_curves.Curves.at(cases.profile, np.array([depth]), cases.diameter)
    shapes = [
        "Clay reaches half of p_c at y_50, and all of it at 8 y_50." * (strength.cu is not None),
        "Sand follows p_s tanh(k z y/p_s)." * (strength.phi is not None),
    ]
    note = ["API's static curve, at one depth.", *shapes, "The lower holds." * all(shapes)]
    section = Section(f"The p-y curve, in {stratum.name}", " ".join(filter(None, note)))
    add = section.add
    add("D", "Diameter", cases.diameter, "length")
    add("z", "Depth", depth, "length")
    add("sigma_v_eff", "Effective stress", cases.profile.effective_stress(depth), "pressure")
    if strength.cu is not None:
        add("c_u", "Undrained strength", strength.cu, "pressure")
        formula = "D*min((3 + 0.5*z/D)*c_u + sigma_v_eff, 9*c_u)"
        add("p_c", "Limit in clay", curves.clay_limit[0], "line_force", formula, "Matlock (1970)")
        source = "usual for this strength" * (stratum.strain_50 is None)
        strain = py_curves.strain_50(stratum, strength.cu)
        add("epsilon_50", "Strain at half the strength", strain, source=source)
        formula = f"1000*{py_curves.Y50_FACTOR}*epsilon_50*D"
        add("y_50", "Deflection at half the limit", 1000 * curves.y50[0], "small_length", formula)
    if strength.phi is not None:
        add("phi", "Friction angle", strength.phi, "angle")
        for number, value in enumerate(py_curves.sand_coefficients(strength.phi), 1):
            add(f"C_{number}", "Coefficient", value, source="API RP 2A")
        formula = "max(3 - 0.8*z/D, 0.9)*min(C_1*z + C_2*D, C_3*D)*sigma_v_eff"
        add("p_s", "Limit in sand", curves.sand_limit[0], "line_force", formula)
        add("k", "Subgrade modulus", curves.sand_slope[0] / depth, "subgrade", source="API's chart")
    return section


def _bending(state: PileAssessment) -> Section:
    cases, sideways = state.cases, state.sideways
    heads = "; ".join(
        f"along {plane.side} the head is {'fixed' if plane.head.fixed else 'free'}"
        for plane in sideways.planes
    )
    section = Section(
        f"Deflection and bending, under {state.name}",
        f"An elastic pile on the p-y curves, by EI y⁗ + m_p p(y, z) = 0; {heads}.",
    )
    add = section.add
    add("E_p", "Modulus of the pile", cases.piles.modulus, "pressure")
    _add_yield_moment(section, state)
    add(
        "I",
        "Second moment of area (m⁴)",
        cases.inertia,
        formula="pi*D**4/64" if cases.round else "D**4/12",
    )
    for plane in sideways.planes:
        add(f"H_{plane.side}", f"Shear on the head, along {plane.side}", plane.head.shear, "force")
        if plane.head.moment:
            add(
                f"M_{plane.side}",
                f"Moment on the head, along {plane.side}",
                plane.head.moment,
                "moment",
            )
    add("m_p", "Mean p-multiplier", sideways.multiplier, source="AASHTO LRFD")
    if profile := sideways.profile():
        add("y", "Deflection", sideways.deflection, "small_length")
        if sideways.multiplier < 1:
            add(
                "M_m", "Greatest moment in the mean pile", np.abs(profile["moment"]).max(), "moment"
            )
            source = "the root of its p-multiplier over the mean"
            add("g", "Gain of the leading row", sideways.leading_gain, source=source)
        add("M_max", "Greatest moment", sideways.bending_moment, "moment")
        add(
            "z_m",
            "Its depth",
            profile["depth"][np.abs(profile["leading_moment"]).argmax()],
            "length",
        )
    add("M_allow", "Allowable moment", state.yield_moment / state.safety_factor, "moment", "M_y/FS")
    return section
