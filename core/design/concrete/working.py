"""The steps of a concrete design."""

import math

from ...model.choices import spelled
from ...model.working import Section
from .codes import Aci318, Eurocode2
from .column_working import joint_working, punching_working
from .designed import Designed
from .detailing import Bars
from .sheet import INTEGRATED, Sheet
from .strength import Cantilever, band_share


def concrete_working(result: Designed) -> list[Section]:
    """Loads, punching, each direction, and the joint with the column."""
    slab, state = result.slab, result.strength
    sections = [_loads(result), _depth(result), *punching_working(result)]
    pairs = (slab.sides, slab.column, slab.flush, *(each.moments for each in result.slabs))
    alike = not slab.strip and all(first == second for first, second in pairs)
    for axis in range(1 if alike or slab.strip else 2):
        way = "each way" if alike else f"along {'BL'[axis]}"
        sections += [_bending(result, axis, way), _bars(result, axis, way)]
        sections += [_hanging(result, axis, way)] if state.hanging else []
    if slab.strip:
        sections.append(_distribution(result))
    return [*sections, *joint_working(result)]


def _loads(result: Designed) -> Section:
    slab, load = result.slab, result.design.need_load()
    sheet = Sheet(
        result,
        f"Factored load, to {spelled(slab.concrete.code)}",
        "The pressure is linear and net: where they rest on the ground, the footing and its "
        "backfill bend nothing.",
        slab,
    )
    force, dead, live = slab.kind("force"), load.dead or 0.0, load.vertical or load.live or 0.0
    sheet.given("B", "L")
    if not load.cases and math.isclose(slab.code.factored(dead, live), slab.load):
        sheet.add("P_D", "Dead load", dead, force)
        sheet.add("P_L", "Whole load, taken as live" if load.vertical else "Live load", live, force)
        sheet.rule("P_u", "Factored load", slab.load, force)
    else:
        sheet.given("P_u")
    sheet.derived("q_u", "P_u/(B*L)")
    moments = {side: moment for side, moment in zip("BL", slab.moments, strict=True) if moment}
    if slab.weight:
        sheet.add("w", "Footing and backfill, which steady it", slab.weight, "pressure")
    for side, moment in moments.items():
        sheet.add(f"M_{side}", f"Factored moment along {side}", moment, slab.kind("moment"))
        sheet.derived(f"e_{side}", f"M_{side}/(P_u + w*B*L)" if slab.weight else f"M_{side}/P_u")
    if sides := list(moments):
        mean = "(q_u + w)" if slab.weight else "q_u"
        formula, source = f"{mean}*(1 + {' + '.join(f'6*e_{s}/{s}' for s in sides)})", ""
        if slab.pressure.lifts:
            formula = f"4*{mean}/(3*(1 - 2*e_{sides[0]}/{sides[0]}))" if len(sides) == 1 else ""
            source = "the plane of pressure that balances the load with no tension"
        sheet.add("q_max", "Highest pressure", slab.pressure.peak, "pressure", formula, source)
    return sheet.section


def _depth(result: Designed) -> Section:
    slab, punching = result.slab, result.strength.punching
    note = "The thickness is as given."
    if result.design.need_footing().thickness is None:
        note = (
            f"The thickness is the least, in steps of {slab.concrete.thickness_step:g} mm, that "
            "passes shear and bending."
        )
    if punching is not None and not punching.closed:
        note += " The punching perimeter falls outside the footing, so one-way shear governs."
    sheet = Sheet(result, "Effective depth", note)
    sheet.given("h", "c_c", "d_b")
    full = result.thickness - slab.steel_level
    label = "Depth to the bars" if slab.strip else "Mean depth of the two layers"
    formula = "h - (c_c + d_b/2)/1000" if slab.strip else "h - (c_c + d_b)/1000"
    if full - result.effective_depth < 1e-6:
        sheet.add("d", label, full, "length", formula)
    else:
        sheet.add("d_0", label, full, "length", formula)
        sheet.section.note += " The effective depth d is rounded down."
        sheet.given("d")
    return sheet.section


def _bending(result: Designed, axis: int, way: str) -> Section:
    part, side = result.strength.cantilevers[axis], "BL"[axis]
    slab = part.bent
    sheet = Sheet(
        result,
        f"Bending and one-way shear {way}",
        "Bending at the face of the support, and shear at d from it, on the more pressed side.",
        slab,
    )
    sheet.given(side, f"c_{side}", "h", "d", "q_u", "f_c", "f_y", "d_b")
    sheet.add("b", "Breadth of the section", slab.sides[1 - axis], "length")
    formula = f"{side} - c_{side}" if slab.flush[axis] else f"({side} - c_{side})/2"
    sheet.add("a", "Overhang", slab.overhang(axis), "length", formula)
    bending, shear = "q_u*b*a**2/2", "q_u*b*max(a - d, 0)"
    if slab.hangs:
        bending = shear = ""
    elif slab.eccentricities[axis]:
        plane = slab.pressure.turned() if axis else slab.pressure
        sheet.given(f"e_{side}")
        formula = f"q_u*(1 + 6*e_{side}/{side})"
        sheet.add("q_e", "Pressure at the edge", plane.at(plane.side_x / 2, 0), "pressure", formula)
        formula = f"12*q_u*e_{side}/{side}**2"
        sheet.add("k", "Its fall with distance inward", plane.slope_x, "unit_weight", formula)
        bending = "b*(q_e*a**2/2 - k*a**3/6)"
        shear = "b*max(a - d, 0)*(q_e - k*(a - d)/2)"
    return _steel(sheet, result, part, bending, shear * (part.sheared is slab))


def _hanging(result: Designed, axis: int, way: str) -> Section:
    part = result.strength.hanging[axis]
    slab, note = part.bent, f"A whole overhang hangs from the support. {result.top[axis].text()}."
    sheet = Sheet(result, f"Top steel {way}", note, slab)
    sheet.given("h", "d", "f_c", "f_y", "d_b")
    sheet.add("b", "Breadth of the section", slab.sides[1 - axis], "length")
    sheet.add("a", "Overhang", slab.overhang(axis), "length")
    weight = slab.hanging_weight(result.thickness)
    sheet.add("w", "Factored weight of the footing and backfill", weight, "pressure")
    return _steel(sheet, result, part, "w*b*a**2/2", "w*b*max(a - d, 0)")


def _steel(sheet: Sheet, result: Designed, part: Cantilever, bending: str, shear: str) -> Section:
    """From the formulas for a section's moment and shear, if it has any, to its capacities."""
    code, add = result.slab.code, sheet.add
    area, moment, force = map(result.slab.kind, ("steel_area", "moment", "force"))
    add("M_u", "Moment at the face", part.moment, moment, bending, "" if bending else INTEGRATED)
    sheet.rule("f_cd", "Design stress of the block", code.block_stress, "strength")
    sheet.rule("f_yd", "Design stress of the bars", code.steel_stress, "strength")
    formula = "d - sqrt(d**2 - 2*M_u/(1000*f_cd*b))" if part.block < result.effective_depth else "d"
    add("x", "Depth of the block", part.block, "length", formula)
    formula, lever = "(f_cd/f_yd)*b*x*10**6", "(d - x_p/2)"
    if code.most_lever < 1:
        formula = f"max({formula}, 1000*M_u/({code.most_lever}*d*f_yd))"
        lever = f"min(d - x_p/2, {code.most_lever}*d)"
    add("A_M", "Steel for the moment", part.bending_steel, area, formula)
    sheet.rule("A_min", "Least steel", part.least_steel, area)
    add("A_s", "Steel required", part.required, area, "max(A_M, A_min)")
    source = "enough for the area, the widest spacing and any central band"
    add("n", "Number of bars", part.layout.bars, source=source)
    add("A_p", "Steel provided", part.provided, area, "n*pi*d_b**2/4")
    if isinstance(code, Aci318):
        sheet.rule("beta_1", "Block depth factor", code.block_depth_factor, "number")
    sheet.rule("A_max", "Most steel", part.most_steel, area)
    add("x_p", "Block for that steel", part.used, "length", "min(A_p*f_yd/(f_cd*b*10**6), d)")
    add("M_r", "Bending capacity", part.moment_capacity, moment, f"1000*f_cd*b*x_p*{lever}")
    source = INTEGRATED if part.sheared is part.bent else f"under {part.sheared.name}"
    add("V_u", "Shear at d", part.shear, force, shear, "" if shear else source)
    if isinstance(code, Aci318 | Eurocode2):
        formula = "" if code.concrete.bars else "A_s/(b*d*10**6)"
        add("rho", "Steel ratio", part.steel_ratio, formula=formula)
    sheet.rule("v_c", "Shear strength", part.shear_strength, "strength")
    add("V_r", "One-way capacity", part.shear_capacity, force, "1000*v_c*b*d")
    return sheet.section


def _bars(result: Designed, axis: int, way: str) -> Section:
    slab, bars = result.slab, (result.along_b, result.along_l)[axis]
    sheet = Sheet(result, f"Spacing and development {way}", f"{bars.text()}.")
    sheet.given("h", "f_c", "f_y", "d_b", "c_c")
    sheet.add("b", "Breadth of the section", slab.sides[1 - axis], "length")
    sheet.add("a", "Overhang", slab.overhang(axis), "length")
    sheet.add("n", "Number of bars", bars.count)
    formula = "1000*b/n" if slab.strip else "(1000*b - 2*c_c - d_b)/(n - 1)"
    if band_share(slab, axis) < 1:
        sheet.add("w", "Central band", slab.sides[axis], "length")
        label = "Share of the bending steel that the band must hold"
        source = "ACI 318-19, 13.3.3.3"
        sheet.add("gamma_w", label, band_share(slab, axis), formula="2/(b/w + 1)", source=source)
    if bars.end_bars:
        sheet.add("n_e", "Bars each side of the band", bars.end_bars)
        formula = "(1000*(b - w) - 2*c_c - d_b)/(2*n_e - 1)"
        sheet.add("s_e", "Spacing outside the band", bars.end_spacing, "small_length", formula)
        formula = "1000*w/(n - 2*n_e)"
    sheet.add("s", "Spacing", bars.spacing, "small_length", formula)
    sheet.add("s_min", "Least spacing", slab.code.least_spacing, "small_length")
    sheet.rule("s_max", "Widest spacing", slab.code.most_spacing(result.thickness), "small_length")
    if bars.development:
        _development(sheet, result, bars)
    else:
        sheet.section.note += " The bars end under the support, so there is nothing to develop."
    return sheet.section


def _development(sheet: Sheet, result: Designed, bars: Bars) -> None:
    code = result.slab.code
    if isinstance(code, Aci318):
        sheet.add("psi_s", "Bar size factor", code.size_factor)
        sheet.add("psi_g", "Steel grade factor", code.grade_factor)
        formula = f"min(c_c + d_b/2, s/2{', s_e/2' if bars.end_bars else ''})"
        cover = code.splitting_cover(bars.closest)
        sheet.add("c_b", "Cover against splitting", cover, "small_length", formula)
    sheet.rule("l_d", "Development, straight", code.straight_length(bars.closest), "small_length")
    if isinstance(code, Aci318) and bars.hooked:
        sheet.add("psi_r", "Confinement factor", code.confinement_factor(bars.closest))
        sheet.rule("l_dh", "Development, hooked", bars.development, "small_length")
    elif bars.development < code.straight_length(bars.closest):
        sheet.add("l_bd", "At the bars' real stress", bars.development, "small_length")
    sheet.add("l_a", "Length available", bars.embedment, "small_length", "1000*a - c_c")


def _distribution(result: Designed) -> Section:
    bars = result.along_l
    sheet = Sheet(result, "Steel along the strip", f"{bars.text()}, for shrinkage.")
    sheet.given("h", "f_c", "f_y", "d_b")
    sheet.add("d", "Depth to the bars", result.thickness - result.slab.steel_level, "length")
    sheet.add("b", "Breadth of the section", result.slab.sides[0], "length")
    sheet.add("n", "Number of bars", bars.count)
    sheet.rule("A_min", "Least steel", bars.required, "steel_area")
    sheet.add("A_p", "Steel provided", bars.provided, "steel_area", "n*pi*d_b**2/4")
    return sheet.section
