"""The working of what happens at the column: punching, bearing and dowels."""

import numpy as np

from ...model.working import Section
from .designed import Designed
from .detailing import Face
from .punching import Punching
from .punching_scan import Scan, on_every_perimeter
from .sheet import INTEGRATED, Sheet


def punching_working(result: Designed) -> list[Section]:
    punching = result.strength.punching
    if isinstance(punching, Scan):
        return [*[_scanned(result, punching)] * bool(punching.closed), _at_face(result, punching)]
    return [_one_perimeter(result, punching)] if punching is not None and punching.closed else []


def _one_perimeter(result: Designed, punching: Punching) -> Section:
    slab = punching.slab
    sheet = Sheet(result, "Punching shear", "On a perimeter at d/2 from the column's faces.", slab)
    add, inner = sheet.add, not any(slab.flush)
    sheet.given("P_u", "q_u", "c_B", "c_L", "d", "f_c")
    for side, length, flush in zip("BL", punching.sides, slab.flush, strict=True):
        formula = f"c_{side} + d{'/2' * flush}"
        add(f"b_{side}", f"Perimeter's side along {side}", length, "length", formula)
    add("n_f", "Faces of the perimeter", 4 - sum(slab.flush))
    formula = ["2*(b_B + b_L)", "2*b_B + b_L", "b_B + b_L"][sum(slab.flush)]
    add("b_0", "Perimeter", punching.perimeter, "length", formula)
    simple = not slab.hangs and (inner or not any(slab.moments))
    formula, source = ("P_u - q_u*b_B*b_L", "") if simple else ("", f"the load, less {INTEGRATED}")
    add("V_u", "Shear on the perimeter", punching.shear, "force", formula, source)
    terms = []
    for axis, (side, other) in enumerate([("B", "L"), ("L", "B")]):
        if punching.moments[axis]:
            along, across = f"b_{side}", f"b_{other}"
            add(
                f"M_{side}",
                f"Moment along {side}, about its centroid",
                punching.moments[axis],
                "moment",
            )
            add(
                f"gamma_{side}",
                "Share of it that is carried in shear",
                punching.shares[axis],
                formula=f"1 - 1/(1 + (2/3)*sqrt({along}/{across}))",
                source="ACI 318-19, 8.4.4.2",
            )
            formula = f"d*{along}**3/6 + {along}*d**3/6 + d*{across}*{along}**2/2" * inner
            add(f"J_{side}", "Its polar moment, in m⁴", punching.inertias[axis], formula=formula)
            add(f"x_{side}", "From the centroid to the inner face", punching.arms[axis], "length")
            terms.append(f"gamma_{side}*M_{side}*{{{side}}}/J_{side}")
    if terms:
        near = " + ".join(terms).format(B="x_B", L="x_L")
        far = " + ".join(terms).format(B="(b_B - x_B)", L="(b_L - x_L)")
        formula = f"V_u + b_0*d*({near})"
        formula = formula if inner else f"max({formula}, b_0*d*({far}) - V_u)"
        add("V_eq", "Equivalent shear, with moments", punching.demand, "force", formula)
    ratio = max(slab.column) / min(slab.column)
    add("beta", "Column's side ratio", ratio, formula="max(c_B, c_L)/min(c_B, c_L)")
    labels = ("Basic strength", "Strength for the column's shape", "Strength for the perimeter")
    for number, (label, value) in enumerate(zip(labels, punching.strengths, strict=True), 1):
        sheet.rule(f"v_{number}", label, value, "strength")
    add("V_r", "Punching capacity", punching.capacity, "force", "1000*min(v_1, v_2, v_3)*b_0*d")
    return sheet.section


def _scanned(result: Designed, scan: Scan) -> Section:
    slab, worst = scan.slab, scan.worst
    note = "On the most used of the perimeters within 2d that lie on the footing."
    sheet, inner = Sheet(result, "Punching shear", note, slab), not any(slab.flush)
    add = sheet.add
    sheet.given("P_u", "q_u", "c_B", "c_L", "d", "f_c")
    add("a", "Its distance from the column's faces", worst.distance, "length")
    label, source = "Perimeter", "" if inner else "shortened for the offset: EN 1992-1-1, 6.4.3"
    add("u", label, worst.effective, "length", "2*(c_B + c_L) + 2*pi*a" * inner, source)
    add("A", "Area inside it", worst.area, "area", "c_B*c_L + 2*a*(c_B + c_L) + pi*a**2" * inner)
    simple = inner and not slab.hangs
    formula, source = ("P_u - q_u*A", "") if simple else ("", f"the load, less {INTEGRATED}")
    add("V_red", "Shear on it", worst.shear, "force", formula, source)
    terms = ["V_red/u"]
    for axis, (side, other) in enumerate([("B", "L"), ("L", "B")]):
        if slab.moments[axis]:
            add(f"M_{side}", f"Moment along {side}", slab.moments[axis], "moment")
            add(f"k_{side}", "Share of it in shear", worst.shares[axis], source="table 6.1")
            formula = f"c_{side}**2/2 + c_B*c_L + 2*c_{other}*a + 4*a**2 + pi*a*c_{side}" * inner
            add(f"W_{side}", "The perimeter's modulus", worst.moduli[axis], "area", formula)
            terms.append(f"k_{side}*M_{side}/W_{side}")
    add("v_Ed", "Shear stress", worst.stress, "strength", f"({' + '.join(terms)})/(1000*d)")
    add("rho", "Steel ratio, the geometric mean of both ways", scan.steel_ratio)
    basic = slab.code.one_way_strength(scan.steel_ratio, result.effective_depth)
    sheet.rule("v_c", "Shear strength", basic, "strength")
    add("v_Rd", "Strength on this perimeter", worst.strength, "strength", "v_c*2*d/a")
    return sheet.section


def _at_face(result: Designed, scan: Scan) -> Section:
    check = next(each for each in result.checks if "face" in each.name)
    slab = next(each for each in result.slabs if each.name == check.combination)
    if slab is not scan.slab:
        scan = on_every_perimeter(slab, np.asarray(result.effective_depth), scan.steel_ratio)
    sheet = Sheet(result, "Shear at the column's face", "With no relief from the ground.", slab)
    sheet.given("P_u", "d", "f_c")
    sheet.add("u_0", "The face's perimeter", scan.face, "length")
    sheet.add("beta", "For moments and any offset, on the perimeter at 2d", scan.unevenness)
    sheet.add("v_Ed", "Shear stress", scan.face_stress, "strength", "beta*abs(P_u)/(1000*u_0*d)")
    sheet.rule("v_max", "The most that is allowed", check.capacity, "strength")
    return sheet.section


def joint_working(result: Designed) -> list[Section]:
    slab, joint = result.slab, result.joint
    note = (
        "With the same concrete above the joint. The dowels' anchorage belongs to the design of "
        "the support."
    )
    sheet, area = Sheet(result, "Bearing on the footing", note, slab), slab.kind("steel_area")
    sheet.given("P_u", "B", "L", "c_B", "c_L", "h", "f_c", "f_y")
    sheet.rule("f_b", "Bearing strength", slab.code.bearing_stress, "strength")
    formula = "min(2, B/c_B, L/c_L, 1 + 4*h/max(c_B, c_L))" * (not any(slab.flush))
    sheet.add("k", "Gain from the concrete around", joint.gain, formula=formula)
    sheet.add("N_r", "Bearing capacity", joint.capacity, slab.kind("force"), "1000*k*f_b*c_B*c_L")
    sheet.rule("f_sd", "Design stress of dowels", slab.code.dowel_stress, "strength")
    needs = ["0.005*c_B*c_L*10**6", "1000*(P_u - 1000*f_b*c_B*c_L)/f_sd"]
    faces = {side: face for side, face in zip("BL", joint.faces, strict=True) if face}
    for side, face in faces.items():
        sheet.add(f"A_{side}", f"On each face, for the moment along {side}", face.area, area)
    needs += [" + ".join(f"2*A_{side}" for side in faces)] * bool(faces)
    if joint.pull:
        sheet.add("T_u", "The greatest pull", joint.pull, slab.kind("force"))
        sheet.rule("f_yd", "Design stress in tension", slab.code.steel_stress, "strength")
        needs.append("1000*T_u/f_yd")
    sheet.add("A_d", "Dowels required", joint.dowels, area, f"max({', '.join(needs)})")
    return [*(_dowels(result, side, face) for side, face in faces.items()), sheet.section]


def _dowels(result: Designed, side: str, face: Face) -> Section:
    slab, axis, code = face.slab, "BL".index(side), face.slab.code
    note = "The column's section takes its load and moment. Opposite faces are alike."
    sheet = Sheet(result, f"Dowels for the moment along {side}", note, slab)
    add, column, lever = sheet.add, f"c_{side}", f"(2*d_c - c_{side})"
    sheet.given("P_u", column, "f_c", "f_y")
    add("b", "The column's other side", slab.column[1 - axis], "length")
    source = "with the load times the column's offset" * slab.flush[axis]
    add("M_u", "Moment at the joint", slab.joint_moments[axis], slab.kind("moment"), source=source)
    moment, scale = "M_u", ""
    if face.share < 1:
        source = "each moment over its side, as a share of both"
        add("alpha", "Share of the section for this moment", face.share, source=source)
        moment, scale = "(M_u/alpha)", "alpha*"
    add("d_c", "Depth to the dowels in tension", face.depth, "length")
    if face.crushing:
        sheet.rule("f_b", "Bearing strength", code.bearing_stress, "strength")
        sheet.rule("f_sd", "Design stress of dowels", code.dowel_stress, "strength")
        add(
            "x",
            "Depth of the block",
            face.block,
            "length",
            f"min(max(P_u, 0)/(1000*f_b*b), {column})",
        )
        excess = " + (P_u - 1000*f_b*b*x)/2" * (face.block == slab.column[axis])
        arm = f"({column} - x)" if slab.load > 0 else lever
        formula = f"1000*(({moment} - P_u*{arm}/2)/{lever}{excess})/f_sd"
    else:
        sheet.rule("f_cd", "Design stress of the block", code.block_stress, "strength")
        sheet.rule("f_yd", "Design stress of the bars", code.steel_stress, "strength")
        formula = f"d_c - sqrt(d_c**2 - max(2*{moment} + P_u*{lever}, 0)/(1000*f_cd*b))"
        add("x", "Depth of the block", face.block, "length", formula)
        tension = "1000*f_cd*b*x - P_u" if face.block else f"{moment}/{lever} - P_u/2"
        formula = f"1000*({tension})/f_yd"
    add(
        "A_t",
        "On the tension face",
        face.area,
        slab.kind("steel_area"),
        f"{scale}max({formula}, 0)",
    )
    return sheet.section
