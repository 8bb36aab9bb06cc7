"""The working of a single case's settlement, one section for each layer and method."""

import numpy as np

from ..model.cases import DEPTH_TOLERANCE, Cases
from ..model.choices import spelled
from ..model.formula import evaluate
from ..model.working import Section
from . import burland, schmertmann
from .elastic import POINT_FACTORS, steinbrenner
from .response import BlowCountPart, ElasticPart, LogarithmicPart, Response, SchmertmannPart


def settlement_working(
    cases: Cases, response: Response, pressure: float, why: str
) -> list[Section]:
    """Each part's settlement at a net pressure in kPa, and their sum. `why` names that pressure."""
    sections = []
    total = Section("Settlement", f"At {why}.")
    for number, part in enumerate(response.parts, 1):
        title = f"{spelled(part.method)} settlement of {part.stratum.name}"
        section = Section(title)
        section.add("q", f"Net pressure: {why}", pressure, "pressure")
        if isinstance(part, ElasticPart):
            formula = _elastic(section, cases, part)
        elif isinstance(part, SchmertmannPart):
            formula = _schmertmann(section, cases, part, pressure)
        elif isinstance(part, BlowCountPart):
            formula = _blow_count(section, cases, part, pressure)
        else:
            formula = _logarithmic(section, cases, part, pressure)
        section.add("S", "Settlement", part.settlement(pressure), "small_length", formula)
        total.add(f"S_{number}", title, part.settlement(pressure), "small_length")
        sections.append(section)
    formula = " + ".join(total.values) if len(sections) <= 10 else ""
    total.add("S", "Total settlement", response.settlement(pressure), "small_length", formula)
    return [*sections, total]


def _elastic(section: Section, cases: Cases, part: ElasticPart) -> str:
    assert part.stratum.modulus is not None
    add, point = section.add, cases.methods.elastic_point
    section.note = "Steinbrenner (1934), with Fox's (1948) depth factor."
    add(
        "B_eff",
        "Side of the equal square" if cases.circle else "Effective width",
        part.width,
        "length",
    )
    add("E", "Modulus", part.stratum.modulus, "pressure")
    add("nu", "Poisson's ratio", part.poisson)
    strip = part.ratio == 0
    if not strip:
        add("M", "Length over width", 1 / part.ratio)
    faces = {"top": (part.stratum.top, part.at_top), "base": (part.stratum.base, part.at_base)}
    for face, (depth, influence) in faces.items():
        below, formula = max(float(depth - cases.depth), 0.0), ""
        if below > DEPTH_TOLERANCE:
            n = f"N_{face}"
            add(f"z_{face}", f"Depth of the layer's {face} below the base", below, "length")
            add(n, "In half widths", 2 * below / part.width, formula=f"2*z_{face}/B_eff")
            root = f"sqrt(M**2 + {n}**2 + 1)"
            first = (
                f"(M*ln((1 + sqrt(M**2 + 1))*sqrt(M**2 + {n}**2)/(M*(1 + R_{face})))"
                f" + ln((M + sqrt(M**2 + 1))*sqrt(1 + {n}**2)/(M + R_{face})))/pi"
            )
            second = f"{n}*atan(M/({n}*R_{face}))/360"
            if strip:
                first, second = f"ln(1 + {n}**2)/(2*pi)", f"{n}*atan(1/{n})/360"
            else:
                add(f"R_{face}", "Diagonal", evaluate(root, section.values), formula=root)
            one, two = steinbrenner(part.ratio, 2 * below / part.width)
            add(f"I_1_{face}", "Steinbrenner's first factor", one, formula=first)
            add(f"I_2_{face}", "Steinbrenner's second factor", two, formula=second)
            formula = f"I_1_{face} + I_2_{face}*(1 - 2*nu)/(1 - nu)"
        add(f"I_{face}", f"Influence factor Is at the layer's {face}", influence, formula=formula)
    source = (
        "1 for a strip"
        if strip
        else f"Fox, at Df/B′ = {float(cases.depth / part.width):.3g}, M and ν"
    )
    add("I_f", "Depth factor", part.fox, source=source)
    add("k", f"Share of the centre's settlement ({point})", POINT_FACTORS[point])
    return "1000*k*2*q*B_eff*(1 - nu**2)*(I_base - I_top)*I_f/E"


def _schmertmann(section: Section, cases: Cases, part: SchmertmannPart, pressure: float) -> str:
    add, cone = section.add, part.stratum.cone_resistance
    section.note = "Schmertmann, Hartman and Brown (1978)."
    if cone is not None and schmertmann.by_cone(part.stratum):
        add("q_c", "Cone resistance", cone, "pressure")
        add("k", "E over qc", part.modulus / cone, source="2.5 for a square, 3.5 from L/B = 10")
        add("E", "Modulus", part.modulus, "pressure", "k*q_c")
    else:
        add("E", "Modulus", part.modulus, "pressure")
    add("sigma_0_eff", "Effective stress at the base", part.stress_at_base, "pressure")
    add("sigma_zp_eff", "Effective stress at the peak", part.stress_at_peak, "pressure")
    peak = schmertmann.peak_influence(pressure, part.stress_at_peak)
    add("I_zp", "Peak strain influence", peak, formula="0.5 + 0.1*sqrt(q/sigma_zp_eff)")
    add("A_z", "Area of the diagram in this layer", part.area(pressure), "length")
    depth = schmertmann.depth_factor(pressure, part.stress_at_base)
    add("C_1", "Depth factor", depth, formula="max(1 - 0.5*sigma_0_eff/q, 0.5)" if pressure else "")
    add("t", "Years of creep", cases.methods.creep_years)
    add("C_2", "Creep factor", part.creep, formula="1 + 0.2*log10(t/0.1)")
    if part.deep * pressure < 1e-9:
        return "1000*C_1*C_2*q*A_z/E"
    source = "by elastic theory, beyond what the diagram's own soil would give"
    add("S_d", "From under the diagram", part.deep * pressure, "small_length", source=source)
    return "1000*C_1*C_2*q*A_z/E + S_d"


def _blow_count(section: Section, cases: Cases, part: BlowCountPart, pressure: float) -> str:
    add, share, contact, years = section.add, part.share, part.contact, cases.methods.creep_years
    section.note = "Burland and Burbidge (1985)."
    add("B_eff", "Effective width", contact.width, "length")
    add("r", "Side ratio B/L", contact.ratio)
    add("f_s", "Shape factor", burland.shape_factor(contact.ratio), formula="(1.25/(1 + r/4))**2")
    zone = burland.zone_depth(contact.width)
    add("z_I", "Depth of influence", zone, "length", "B_eff**0.75")
    if share.by_mean:
        add("N", "Mean N60 of the sand", share.blows, source="over zI, or to 2B if that is less")
        for face, depth in (("top", part.stratum.top), ("base", part.stratum.base)):
            below = np.clip(depth - cases.depth, 0.0, zone)
            add(f"z_{face}", f"The layer's {face} below the base, at most zI", below, "length")
        formula = "z_base/z_I*(2 - z_base/z_I) - z_top/z_I*(2 - z_top/z_I)"
        add("f_l", "This layer's share", share.weight, formula=formula)
    else:
        section.note += " Each layer takes its own count, which here gives more than their mean."
        add("N", "N60 of this layer", share.blows)
        add("f_l", "This layer's share", share.weight, source="of elastic settlement down to 10B")
    if any(np.any(count != part.stratum.spt_n60) for count in burland.counts(part.stratum)):
        section.note += (
            " N is 1.25 N60 in gravel, 15 + (N60 − 15)/2 in dense fine or silty sand under water,"
            " and at most 60."
        )
    add("I_c", "Compressibility", burland.compressibility(share.blows), formula="1.71/N**1.4")
    add("sigma_0_eff", "Effective stress at the base", part.stress_at_base, "pressure")
    add("sigma_p_eff", "Greatest past stress there", part.past_stress, "pressure")
    acting = burland.acting_pressure(pressure + part.stress_at_base, part.past_stress)
    formula = "q + sigma_0_eff - 2/3*min(q + sigma_0_eff, sigma_p_eff)"
    add("q_a", "Acting pressure", acting, "pressure", formula)
    add("t", "Years of creep", years)
    formula = "1.3 + 0.2*log10(t/3)" if years >= 3 else "1 + 0.3*log10(t/0.1)/log10(30)"
    add("f_t", "Time factor", part.creep, formula=formula)
    return "f_s*f_l*f_t*q_a*B_eff**0.7*I_c"


def _logarithmic(section: Section, cases: Cases, part: LogarithmicPart, pressure: float) -> str:
    add, points, stratum, methods = section.add, part.points, part.stratum, cases.methods
    spread = "2:1 spread" if methods.stress == "2:1" else "Boussinesq's stress under the centre"
    thickness = float(points.thickness.sum())
    add("H", "Thickness below the base", thickness, "length")
    if methods.sublayers == "converged":
        section.note = f"{spread}, integrated through the layer."
        shares = points.thickness / thickness
        middle = cases.profile.effective_stress(stratum.base - thickness / 2)
        add("sigma_0_eff", "Initial effective stress at mid-layer", middle, "pressure")
        add("I_z", "Mean added stress over q", shares @ points.influence)
        cycles = np.log10(1 + part.loading * pressure)
        add("xi", "Mean of log10(σ′1/σ′0) through the layer", shares @ cycles)
        whole, virgin = "xi", "xi_v"
        if part.log_ocr is not None:
            beyond = points.beyond(cycles - part.log_ocr / np.log(10))
            add("xi_v", "The part of it beyond σ′p", beyond / thickness)
    else:
        section.note = f"{spread}, in one step by the {methods.sublayers} rule."
        initial, share = float(points.initial_stress[0]), float(points.influence[0])
        add("sigma_0_eff", "Initial effective stress at mid-layer", initial, "pressure")
        add("I_z", "Added stress over q", share)
        final = initial + share * pressure
        add("sigma_1_eff", "Final effective stress", final, "pressure", "sigma_0_eff + I_z*q")
        whole = "log10(sigma_1_eff/sigma_0_eff)"
        virgin = "log10(max(sigma_1_eff/sigma_p_eff, 1))"
        if part.log_ocr is not None:
            past = initial * np.exp(part.log_ocr).item()
            add("sigma_p_eff", "Preconsolidation pressure", past, "pressure")
    if part.method == "hough":
        add("C_eff", "Hough's index", 1 / part.virgin, source="Hough (1959); FHWA GEC 6")
        return f"1000*H/C_eff*{whole}"
    assert stratum.compression_index is not None and stratum.void_ratio is not None
    add("e_0", "Void ratio", stratum.void_ratio)
    add("C_c", "Compression index", stratum.compression_index)
    if part.log_ocr is None:
        return f"1000*H*C_c/(1 + e_0)*{whole}"
    add("C_r", "Recompression index", part.reloading * (1 + stratum.void_ratio))
    return f"1000*H/(1 + e_0)*(C_r*{whole} + (C_c - C_r)*{virgin})"
