"""The working of one pile group, in the order that a checker reads it."""

import math

from ...model.cases import Numbers
from ...model.footing import CONCRETE_UNIT_WEIGHT
from ...model.ground import WATER_UNIT_WEIGHT
from ...model.working import Section
from ...piles import resistance
from ...piles.capacity import ShaftPart, friction_capped, submerged_length
from ...piles.group import skempton_nc, squared_offsets
from ...piles.resistance import Strength
from ...settlement.working import settlement_working
from .assess import WITH_FIXING, WORKING_STRESS, PileAssessment
from .downdrag_working import downdrag_working
from .sideways_working import sideways_working


def pile_working(state: PileAssessment) -> list[Section]:
    """Every step of a single case."""
    sections = [_section(state), _tip(state)]
    sections += downdrag_working(state)
    sections += [_shaft(state, part) for part in state.capacity.parts]
    sections += [_one_pile(state), _group(state)]
    if state.design.load is not None:
        pressed, pulled = state.governing("Most loaded pile"), state.governing("Uplift")
        sections += [
            _loads(each)
            for each in (pressed, pulled)[: 1 + (pulled.name not in ("", pressed.name))]
        ]
        sections += sideways_working(state)
        fixed = state.governing(f"Pile load {WITH_FIXING}", f"Uplift {WITH_FIXING}")
        if fixed is not state:
            sections.append(_loads(fixed, fixed.sideways.fixing_moments))
        if state.response.parts:
            sections += _settlement(state.governing("Settlement"))
    return sections


def _section(state: PileAssessment) -> Section:
    cases, section = state.cases, Section("Pile section")
    add = section.add
    add("D", "Diameter" if cases.round else "Side", cases.diameter, "length")
    add("L", "Length", cases.length, "length")
    add("A_p", "Area", cases.area, "area", "pi*D**2/4" if cases.round else "D**2")
    add("p", "Perimeter", cases.perimeter, "length", "pi*D" if cases.round else "4*D")
    radius = math.sqrt(cases.inertia / cases.area)
    add("r", "Radius of gyration", radius, "length", "D/4" if cases.round else "D/sqrt(12)")
    add("lambda", "Slenderness", cases.length / radius, formula="L/r")
    add("f_c", "Concrete strength", state.materials.strength, "strength")
    formula = f"{WORKING_STRESS}*1000*f_c*A_p"
    add("P_c", "Allowable on the section", state.section_allowable, "force", formula)
    if cases.piles.tensile_strength is not None:
        add("f_t", "Tensile strength", cases.piles.tensile_strength, "strength")
        add("T_s", "Section in tension, ultimate", state.section_tension, "force", "1000*f_t*A_p")
    return section


def _tip(state: PileAssessment) -> Section:
    cases, tip, piles = state.cases, state.capacity.base, state.cases.piles
    stratum = cases.profile.strata[int(tip.index)]
    strength, section = Strength.of(stratum), Section(f"Tip, in {stratum.name}")
    add, ways = section.add, []
    nc, nq = resistance.tip_factors(None, piles)
    add("N_c", "Factor Nc*", nc, source="" if piles.tip_nc is None else "override")
    if strength.cu is not None:
        add("c_u", "Undrained strength", strength.cu, "pressure")
        add("sigma_v", "Total stress", cases.profile.total_stress(cases.tip), "pressure")
        add("N_qu", "Factor Nq*, undrained", nq, source="" if piles.tip_nq is None else "override")
        ways.append("c_u*N_c + sigma_v*N_qu")
    if strength.phi is not None:
        add("phi", "Friction angle", strength.phi, "angle")
        add("c_eff", "Cohesion", strength.cohesion, "pressure")
        add(
            "sigma_v_eff", "Effective stress", cases.profile.effective_stress(cases.tip), "pressure"
        )
        source = "Meyerhof (1976)" if piles.tip_nq is None else "override"
        add("N_q", "Factor Nq*", resistance.tip_factors(strength.phi, piles)[1], source=source)
        add("k", "Installation factor, 1/3 if bored", resistance.installation_factor(piles))
        ways.append("c_eff*N_c + k*N_q*min(sigma_v_eff, 50*tan(phi))")
    formula = ways[0] if len(ways) == 1 else f"min({', '.join(ways)})"
    if tip.pressure < tip.own:
        add("q_t", "Pressure in this layer alone", tip.own, "pressure", formula)
        weaker = cases.profile.strata[int(tip.weaker)].name
        add("q_w", f"Pressure in {weaker}", tip.weaker_pressure, "pressure")
        add("t", "Distance from that layer over the tip's reach", tip.share)
        formula = "q_w + t*(q_t - q_w)"
    add("q_p", "Tip pressure", tip.pressure, "pressure", formula)
    add("A_p", "Area", cases.area, "area")
    add("Q_p", "Tip resistance", state.capacity.tip, "force", "A_p*q_p")
    return section


def _shaft(state: PileAssessment, part: ShaftPart) -> Section:
    piles, strength = state.cases.piles, Strength.of(part.stratum)
    section = Section(f"Shaft, in {part.stratum.name}")
    add, perimeter = section.add, state.cases.perimeter
    push, pull = part.push / part.length, part.pull / part.length
    add("p", "Perimeter", perimeter, "length")
    add("h", "Length in this layer", part.length, "length")
    formulas = "", ""
    if strength.cu is not None:
        add("c_u", "Undrained strength", strength.cu, "pressure")
    if strength.phi is not None:
        add("sigma_v_eff", "Mean effective stress", part.stress / part.length, "pressure")
        add("K", "Earth pressure coefficient", resistance.earth_pressure(strength.phi, piles))
        delta = math.degrees(math.atan(resistance.wall_friction(strength.phi, piles)))
        add("delta", "Friction angle on the pile", delta, "angle")
        limit = resistance.friction_limit(resistance.wall_friction(strength.phi, piles))
        add("f_max", "Limit on friction", limit, "pressure", source="API RP 2A; at most 100 kPa")
        formulas = "K*sigma_v_eff*tan(delta)", "0.75*f"
        if friction_capped(state.cases, part):
            section.note, formulas = (
                "The lower of K σ′v tan δ and f_max at each depth.",
                ("", "0.75*f"),
            )
    if strength.cu is not None and strength.phi is not None:
        section.note, formulas = "The least of α cu, K σ′v tan δ and f_max at each depth.", ("", "")
    elif strength.cu is not None:
        method = "API RP 2A" if piles.clay_method == "api" else "after Tomlinson"
        source = method if piles.adhesion is None else "override"
        add("alpha", "Mean adhesion factor", push / strength.cu, source=source)
        add("alpha_u", "The same in uplift, at most α", pull / strength.cu, source="Das and Seeley")
        formulas = "alpha*c_u", "alpha_u*c_u"
    elif not strength.known:
        section.note = "This layer has no strength, so it gives no friction."
    downdrag = state.capacity.downdrag
    if downdrag and max(part.stratum.top, state.cases.head) < downdrag.neutral_plane() - 1e-9:
        section.note = f"{section.note} Above the neutral plane only uplift counts.".strip()
    add("f", "Mean friction", push, "pressure", formulas[0])
    add("f_u", "Mean friction in uplift", pull, "pressure", formulas[1])
    add("Q_s", "Shaft resistance", perimeter * part.push, "force", "p*h*f")
    add("T_u", "Shaft resistance in uplift", perimeter * part.pull, "force", "p*h*f_u")
    return section


def _one_pile(state: PileAssessment) -> Section:
    cases, capacity = state.cases, state.capacity
    section = Section("One pile", "The pile's weight is taken to equal that of the soil removed.")
    add = section.add
    add("Q_p", "Tip resistance", capacity.tip, "force")
    dragged = capacity.downdrag is not None
    add(
        "Q_s",
        f"Shaft resistance, {'below the neutral plane' if dragged else 'all layers'}",
        capacity.shaft,
        "force",
    )
    add("Q_u", "Ultimate load", capacity.ultimate, "force", "Q_p + Q_s")
    add("FS", "Safety factor", state.safety_factor)
    if dragged:
        add("Q_n", "Greatest drag load", capacity.drag, "force")
    add(
        "Q_allow",
        "Allowable load",
        state.allowable,
        "force",
        "max(Q_u/FS - Q_n, 0)" if dragged else "Q_u/FS",
    )
    add("A_p", "Area", cases.area, "area")
    add("L", "Length", cases.length, "length")
    add("L_w", "Length below the water", submerged_length(cases), "length")
    add("gamma_p", "Unit weight of the pile", cases.piles.unit_weight, "unit_weight")
    formula = f"A_p*(gamma_p*L - {WATER_UNIT_WEIGHT}*L_w)"
    add("W_p", "Effective weight", capacity.weight, "force", formula)
    add("T_u", "Shaft resistance in uplift, all layers", capacity.uplift_shaft, "force")
    add("T_g", "Ultimate uplift", capacity.uplift, "force", "T_u + W_p")
    formula = "T_g/FS"
    if cases.piles.tensile_strength is not None:
        add("T_s", "Section in tension, ultimate", state.section_tension, "force")
        formula = "min(T_g, T_s)/FS"
    add("T_allow", "Allowable uplift", state.uplift_allowable, "force", formula)
    return section


def _group(state: PileAssessment) -> Section:
    cases, group, section = state.cases, state.group, Section("Group")
    add, formula = section.add, "Q_sum"
    add("n_B", "Piles along the width", cases.columns)
    add("n_L", "Piles along the length", cases.rows)
    add("Q_u", "Ultimate load of one pile", state.capacity.ultimate, "force")
    add("Q_sum", "The piles' sum", group.piles_sum, "force", "n_B*n_L*Q_u")
    if cases.count > 1:
        add("D", "Diameter", cases.diameter, "length")
        add("s", "Spacing", cases.spacing, "length")
        add("B_g", "Width of the block", cases.group_width, "length", "(n_B - 1)*s + D")
        add("L_g", "Length of the block", cases.group_length, "length", "(n_L - 1)*s + D")
        _block_base(section, state)
        add("F", "Shear on the sides, Σ f ΔL", group.side_friction, "line_force")
        add("Q_block", "Block failure", group.block, "force", "B_g*L_g*q_b + 2*(B_g + L_g)*F")
        formula = "min(Q_sum, Q_block)"
    add("Q_g", "Ultimate load of the group", group.ultimate, "force", formula)
    add("eta", "Efficiency", group.efficiency, formula="Q_g/Q_sum" if group.piles_sum else "")
    add("FS", "Safety factor", state.safety_factor)
    add("P_c", "Allowable on one section", state.section_allowable, "force")
    formula = "min(Q_g/FS, n_B*n_L*P_c)"
    if state.capacity.downdrag is not None:
        add("Q_n", "Greatest drag load on one pile", state.capacity.drag, "force")
        formula = f"max({formula} - n_B*n_L*Q_n, 0)"
    add("Q_allow", "Allowable load of the group", state.group_allowable, "force", formula)
    return section


def _block_base(section: Section, state: PileAssessment) -> None:
    cases, group = state.cases, state.group
    stratum = cases.profile.strata[int(group.base_index)]
    strength, formula, source = Strength.of(stratum), "", ""
    if group.base_index != state.capacity.base.index:
        source = f"{stratum.name}, below, through a 2:1 spread"
    elif strength.cu is not None and strength.phi is None:
        section.add("c_u", "Undrained strength under the block", strength.cu, "pressure")
        nc = skempton_nc(cases.group_width, cases.group_length, cases.tip)
        section.add("N_c", "Bearing factor", nc, source="Skempton (1951)")
        formula = "c_u*N_c"
    section.add("q_b", "Pressure under the block", group.base_pressure, "pressure", formula, source)


def _loads(state: PileAssessment, fixing: tuple[Numbers, Numbers] = (0.0, 0.0)) -> Section:
    cases, load = state.cases, state.load
    section = Section(
        "Load on each pile" + f", {WITH_FIXING}" * any(fixing),
        f"Under {state.name}. The cap is rigid and does not bear on the soil.",
    )
    add, gross = section.add, state.design.criteria.basis == "gross"
    add("V", "Column load", load.vertical, "force")
    add("B_c", "Cap width", cases.cap_width, "length")
    add("L_c", "Cap length", cases.cap_length, "length")
    source = "" if cases.piles.cap_thickness else "rule of thumb; the cap is not designed"
    add("h_c", "Cap thickness", cases.cap_thickness, "length", source=source)
    label = "Backfill on the cap" if gross else "Soil that the cap displaces"
    add("w", label, abs(state.soil_allowance), "pressure")
    factor = f"{state.cap_factor:g}*" * (state.cap_factor != 1)
    formula = f"V + {factor}B_c*L_c*({CONCRETE_UNIT_WEIGHT}*h_c {'+' if gross else '-'} w)"
    add("N", "Load on the heads", state.vertical, "force", formula)
    add("n", "Piles", cases.count)
    terms = []
    for side, axis, moment, held, along, across in (
        ("B", "x", load.moment_b, fixing[0], cases.columns, cases.rows),
        ("L", "y", load.moment_l, fixing[1], cases.rows, cases.columns),
    ):
        if (moment or held) and along > 1:
            add(f"M_{side}", f"Moment along {side}", abs(moment), "moment")
            if held:
                add(f"F_{side}", "The heads' fixing moments, together", held, "moment")
            add(axis, "Offset of the outer pile", (along - 1) * cases.spacing / 2, "length")
            add(f"S_{axis}", f"Σ{axis}²", squared_offsets(along, across, cases.spacing), "area")
            turning = f"(M_{side} + F_{side})" if held else f"M_{side}"
            terms.append(f"{turning}*{axis}/S_{axis}")
    add(
        "P_max",
        "Most loaded pile",
        state.corner_load(1, fixing),
        "force",
        " + ".join(["N/n", *terms]),
    )
    if terms:
        formula = " - ".join(["N/n", *terms])
        add("P_min", "Least loaded pile", state.corner_load(-1, fixing), "force", formula)
    return section


def _settlement(state: PileAssessment) -> list[Section]:
    cases, raft, pressure = state.cases, state.raft, float(state.raft_pressure)
    carried = "Load on the heads" + ", with the drag" * (state.capacity.downdrag is not None)
    section = Section(
        "Equivalent raft",
        "After Tomlinson: friction spreads the load at 1 in 4 down to two thirds of the length "
        "that carries it; end bearing takes it to the tips.",
    )
    add = section.add
    add("z_t", "Depth of the tips", cases.tip, "length")
    add("L_f", "Length that carries the friction", raft.friction_length, "length")
    add("k_s", "The shaft's share of the resistance", raft.shaft_share)
    add("B_g", "Width of the group", cases.group_width, "length")
    add("L_g", "Length of the group", cases.group_length, "length")
    add("z_r", "Depth of the raft", raft.depth, "length", "z_t - k_s*L_f/3")
    add("B_r", "Width of the raft", raft.width, "length", "B_g + k_s*L_f/3")
    add("L_r", "Length of the raft", raft.length, "length", "L_g + k_s*L_f/3")
    add("N", carried, state.raft_load, "force")
    add("q", "Pressure on the raft", pressure, "pressure", "N/(B_r*L_r)")
    ground = settlement_working(state.raft_cases, state.response, pressure, "the raft's pressure")

    total = Section("Settlement of the cap")
    add = total.add
    add("N", carried, state.raft_load, "force")
    add("L_e", "Length above the raft", raft.depth - cases.head, "length")
    add("A", "Area of all the piles", cases.count * cases.area, "area")
    add("E_p", "Modulus of the piles", cases.piles.modulus, "pressure")
    add("S_p", "Shortening of the piles", state.shortening, "small_length", "1000*N*L_e/(A*E_p)")
    add("S_r", "Settlement of the raft", state.response.settlement(pressure), "small_length")
    add("S", "Settlement", state.settlement, "small_length", "S_p + S_r")
    return [section, *ground, total]
