"""The shaking of piles, or of the ground under a footing, in a calculation report."""

from functools import partial

from ..charts import shaking as charts
from ..charts.interaction import stress_lines
from ..design.dynamic.vertical_stress import VerticalStress
from ..design.piles.shaking import ShakeResult
from ..design.piles.shaking_models import ContinuumShaking
from ..dynamics.placement import PLACES, Placement
from ..model.motion import Motion
from ..model.units import figure
from .analysis import Analysis
from .document import Document

_CONTACTS = {
    "Winkler springs": "Tied piles cannot slip. Slip caps the soil's forces. Damped adds the "
    "soil's own damping, and is the one to design with.",
    "Continuum": "Tied is on undamped soil, and damped adds the soil's own damping. Neither slips.",
}


def shaking_analysis(result: ShakeResult) -> Analysis:
    """Peaks are reported and not checked; a pile that plunges, pulls out or crushes is a danger."""
    shaking, peaks = result.shaking, result.peaks("damped")
    figures: list[tuple[str, float | None, str]] = [
        ("Period of the site", shaking.site_period, "time"),
        ("Period of the structure on piles", shaking.first_mode.period, "time"),
        ("Peak movement, from the base", peaks["peak_displacement"], "small_length"),
        ("Peak movement, from the soil", peaks["peak_relative"], "small_length"),
        ("Peak axial force", peaks["peak_axial"], "force"),
        ("Peak moment", peaks["peak_moment"] or None, "moment"),
    ]
    method = (
        f"Shaking: {shaking.about} Its peaks are for damped soil, and are not checked "
        "against any limit. Liquefaction and hinges in the piles are left out."
    )
    return Analysis("Shaking", figures, result.warnings, method, partial(_details, result))


def stress_analysis(result: VerticalStress) -> Analysis:
    """Stresses are reported and not checked."""
    figures: list[tuple[str, float | None, str]] = [
        ("Footing's peak acceleration (g)", result.acceleration, "number"),
        ("Surface's, with no footing (g)", result.surface_acceleration, "number"),
        ("Footing's frequency (Hz)", result.frequency, "number"),
        ("Most stress that the footing adds", result.added, "pressure"),
    ]
    method = (
        "Vertical shaking: the footing and its load are a rigid mass on axisymmetric finite "
        "elements of linear soil. Yielding, lift-off, pore pressure and settlement are left out, "
        "and the stresses are not checked against any limit."
    )

    def details(document: Document) -> None:
        _add_record(document, result.motion, result.placement)
        document.figure(
            "Under the centre. The curves of shaking are peaks, up or down, and add to the others.",
            stress_lines(result, document.units).chart(260),
        )

    return Analysis("Vertical shaking", figures, result.warnings, method, details)


def _add_record(
    document: Document, motion: Motion, placement: Placement, *more: tuple[str, str]
) -> None:
    facts = [
        ("Record", motion.name),
        ("Taken", PLACES[placement.applied]),
        ("Peak acceleration", f"{figure(abs(motion.peak), 3)} g"),
        ("Duration", document.units.text(motion.duration, "time")),
    ]
    document.facts([*facts, *more])
    document.figure("The record.", charts.record_lines(motion).chart(110))


def _details(result: ShakeResult, document: Document) -> None:
    units, shaking = document.units, result.shaking
    damping = ("Effective damping", f"{100 * shaking.first_mode.damping:.1f} %")
    model = "Continuum" if isinstance(shaking, ContinuumShaking) else "Winkler springs"
    facts = ("Model", model), ("Direction", shaking.direction.capitalize()), damping
    _add_record(document, shaking.motion, shaking.placement, *facts)
    document.heading("Peaks, by the contact of pile and soil", 2)
    note = f"{_CONTACTS[model]} Per cents are changes from the column to the left."
    document.note(note, leads=True)
    document.frame(charts.contact_table(result, units))
    document.figure("The movement of the heads.", charts.head_lines(result, units).chart(180))
    names = [n for n in charts.ENVELOPES if shaking.direction == "horizontal" or n != "moment"]
    document.figure(
        "Peaks down the pile, in the same colours.",
        *(charts.envelope_lines(result, name, units).chart(220, legend=False) for name in names),
    )
    document.figure(
        "The kinematic and inertial parts, by the substructure method: linear, on damped soil.",
        charts.part_lines(result, units).chart(180),
    )
