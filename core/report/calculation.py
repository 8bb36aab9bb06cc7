"""The calculation report of one footing or pile group."""

from ..bounds.estimate import Estimate
from ..bounds.strip import StripBounds
from ..charts.piles import group_plan, resistance_chart
from ..charts.reinforcement import reinforcement_plan, reinforcement_section
from ..design.check import FootingResult, check
from ..design.concrete.reinforce import Reinforcement, reinforce
from ..design.piles.design import PileResult, check_piles
from ..model.choices import spelled
from ..model.errors import InputError
from ..model.notices import Notice, has_danger
from ..model.project import Design, Project
from ..model.units import Units
from .analyses import Shaken, analyses_of
from .analysis import Analysis
from .document import Document
from .figures import add_combinations, add_design_chart, add_pile_profiles
from .inputs import add_design, plan_text
from .methods import CONCRETE_METHODS, PILE_METHODS, WORKING_NOTE, footing_methods
from .settling import add_settling
from .springs import add_springs
from .unused import unused_inputs


def calculation_document(
    design: Design,
    units: Units,
    bounds: StripBounds | Estimate | None = None,
    shaking: Shaken | None = None,
) -> Document:
    """The result first, then the inputs, the chart and the working that lead to it.

    It is about one foundation: the footing, or the piles where the design has no footing.
    """
    both = design.footing is not None and design.piles is not None
    design = design.changed(piles=None) if both else design
    piles = check_piles(design) if design.piles else None
    footing = None if piles else check(design)
    concrete, omissions = _concrete(design)
    if both:
        omissions.append(
            Notice(
                "The project also has piles, which have a report of their own.",
                code="other_foundation",
            )
        )
    analyses, left_out = analyses_of(design, bounds, shaking)
    omissions += left_out
    results = [result for result in (footing, concrete, piles, *analyses) if result is not None]
    warnings = [*omissions, *(text for result in results for text in result.warnings)]
    warnings = list(dict.fromkeys(warnings))

    job = design.job if isinstance(design, Project) else None
    document = Document("Foundation calculation", design.name, units, job)
    document.heading("Summary")
    _verdict(document, footing, concrete, piles, analyses, warnings)
    if footing:
        _footing_summary(document, footing)
    if concrete:
        _concrete_summary(document, concrete)
    if piles:
        _pile_summary(document, piles)
    for analysis in analyses:
        analysis.add_summary(document)
    document.warnings(warnings)
    document.heading("Inputs")
    add_design(document, design, unused=unused_inputs(design, piles_shaken=shaking is not None))
    if footing:
        add_combinations(document, footing)
        charted = "Design resistance" if footing.by_code else "Allowable pressure"
        document.heading(f"{charted} against width")
        add_design_chart(document, footing)
        add_settling(document, footing)
        document.heading("Working: the ground")
        document.note(WORKING_NOTE, leads=True)
        document.working(footing.working)
        add_springs(document, design)
    if concrete:
        _concrete_working(document, concrete)
    if piles:
        document.heading("Working: the piles")
        document.figure(
            "What one pile allows, by the depth of its tip.", resistance_chart(design, units, 260)
        )
        document.figure("The cap and its piles, to scale.", group_plan(piles, units))
        add_pile_profiles(document, piles)
        document.note(WORKING_NOTE, leads=True)
        document.working(piles.working)
    for analysis in analyses:
        analysis.add_details(document)
    document.heading("Methods and assumptions")
    document.entries(
        [
            *(footing_methods(design, units) if footing else []),
            *(CONCRETE_METHODS if concrete else []),
            *(PILE_METHODS if piles else []),
            *(analysis.method for analysis in analyses),
        ]
    )
    return document


def _concrete(design: Design) -> tuple[Reinforcement | None, list[str]]:
    """The ground's checks are worth a report even where the concrete cannot be designed."""
    if design.concrete is None or design.footing is None:
        return None, []
    try:
        return reinforce(design), []
    except InputError as error:
        return None, [Notice(f"The concrete is not designed. {error}.", code="concrete_unchecked")]


def _verdict(
    document: Document,
    footing: FootingResult | None,
    concrete: Reinforcement | None,
    piles: PileResult | None,
    analyses: list[Analysis],
    warnings: list[str],
) -> None:
    units, findings = document.units, []
    if footing:
        plan = plan_text(footing.design.need_footing(), units)
        limit = f"{units.text(footing.limit, 'pressure')}, {footing.basis}"
        findings.append(
            f"{plan}. To {spelled(footing.design.criteria.code)}, the design resistance is {limit}."
            if footing.by_code
            else f"{plan}. The allowable pressure is {limit}, governed by {footing.governs}."
        )
        if footing.q_settlement is None:
            findings.append("Settlement is not checked.")
        if concrete is None:
            findings.append("The concrete is not designed.")
    if piles:
        findings.append(
            f"The group may carry {units.text(piles.group_allowable, 'force')}, its cap included."
        )
    checks = [each for result in (footing, concrete, piles) if result for each in result.checks]
    checks += [each for analysis in analyses for each in analysis.checks]
    failed = [each.name for each in checks if not each.passes]
    if not checks:
        findings += ["It is unverified: read the dangers under Warnings."] * has_danger(warnings)
        document.verdict("No load is given, so nothing is checked", " ".join(findings), "plain")
    elif failed:
        document.verdict(f"Fails: {'; '.join(failed)}", " ".join(findings), "fail")
    else:
        text = " ".join([*findings, "Read the warnings with this result."])
        document.passed("Passes every check below", text, warnings)


def _summary(
    document: Document,
    values: list[tuple[str, float | None, str]],
    result: FootingResult | PileResult,
) -> None:
    text = document.units.text
    document.facts((name, text(value, kind)) for name, value, kind in values if value is not None)
    if result.checks:
        document.checks(result.checks, result.warnings)


def _footing_summary(document: Document, result: FootingResult) -> None:
    document.heading("The ground", 2)
    basis, seismic = result.basis, (result.seismic or {}).get("q_safe")
    on = " on design strengths" * (result.cases.characteristic is not None)
    values = [
        (f"Ultimate pressure{on}, gross", result.q_ult, "pressure"),
        (f"{result.shear_title}, {basis}", result.q_safe, "pressure"),
        (f"Settlement limit, {basis}", result.q_settlement, "pressure"),
        (f"Allowable pressure, {basis}", result.q_allow, "pressure"),
        (f"{result.applied_title}, {basis}", result.q_applied, "pressure"),
        ("Settlement under the load", result.settlement, "small_length"),
        ("Safety against sliding", None if result.by_code else result.sliding_safety, "number"),
        (
            f"Seismic shear limit, {basis}",
            seismic if isinstance(seismic, float) else None,
            "pressure",
        ),
    ]
    _summary(document, values, result)


def _concrete_summary(document: Document, result: Reinforcement) -> None:
    units = document.units
    document.heading(f"The concrete, to {spelled(result.slab.concrete.code)}", 2)
    document.text(
        f"Thickness {units.text(result.thickness, 'thickness')}. Bottom bars along B: "
        f"{result.along_b.text(units)}. Along L: {result.along_l.text(units)}."
    )
    if result.top:
        document.text(
            "Top bars along B: {}. Along L: {}.".format(*(e.text(units) for e in result.top))
        )
    dowels, face = (
        units.text(area, result.slab.kind("steel_area"))
        for area in (result.joint.dowels, result.joint.tension_dowels)
    )
    each_face = f", with {face} on each face that a moment pulls" * bool(
        result.joint.tension_dowels
    )
    document.text(f"Dowels: {dowels}{each_face}.")
    document.checks(result.checks)


def _pile_summary(document: Document, result: PileResult) -> None:
    document.heading("The piles", 2)
    values = [
        ("Tip resistance", result.tip, "force"),
        ("Shaft resistance", result.shaft, "force"),
        ("Ultimate load, one pile", result.ultimate, "force"),
        ("Allowable load, one pile", result.allowable, "force"),
        ("Allowable uplift, one pile", result.uplift_allowable, "force"),
        ("Ultimate load, group", result.group_ultimate, "force"),
        ("Allowable load, group", result.group_allowable, "force"),
        ("Group efficiency", result.efficiency, "number"),
        ("Settlement of the cap", result.settlement, "small_length"),
        ("Drag load, one pile", result.downdrag or None, "force"),
        ("Depth of the neutral plane", result.neutral_plane, "length"),
        ("Deflection", result.deflection, "small_length"),
        ("Greatest bending moment", result.bending_moment, "moment"),
    ]
    _summary(document, values, result)


def _concrete_working(document: Document, result: Reinforcement) -> None:
    units = document.units
    document.heading("Working: the concrete")
    document.figure(
        f"Bottom bars, to scale. Along B: {result.along_b.text(units)}. Along L: "
        f"{result.along_l.text(units)}. The column's own bars are not shown.",
        reinforcement_plan(result, units, 250),
        reinforcement_section(result, units, 250),
    )
    rows = [(each.name, each.load, *each.moments) for each in result.slabs]
    if len(rows) > 1:
        kinds = [result.slab.kind(kind) for kind in ("force", "moment", "moment")]
        document.table(
            ["Factored combination", "Column load", "Moment along B", "Moment along L"],
            [[name, *map(units.text, values, kinds)] for name, *values in rows],
        )
    document.working(result.working)
