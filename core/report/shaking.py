"""The shaking of piles, in a calculation report."""

from functools import partial

from ..charts import shaking as charts
from ..design.piles.shaking import ShakeResult
from ..model.units import figure
from .analysis import Analysis
from .document import Document

_CONTACTS = {
    "tied": "Tied piles cannot slip.",
    "slip": "Slip caps the soil's forces.",
    "damped": "Damped adds the soil's own damping, and is the one to design with.",
}


def shaking_analysis(result: ShakeResult) -> Analysis:
    """Peaks are reported and not checked; a pile that plunges or crushes is a danger."""
    shaking, peaks = result.shaking, result.peaks("damped")
    summary = result.summary()
    figures: list[tuple[str, float | None, str]] = [
        ("Period of the site", shaking.site_period, "time"),
        ("Period of the structure on piles", summary["substructure"]["period"], "time"),
        ("Peak movement, from the base", peaks["peak_displacement"], "small_length"),
        ("Peak movement, from the soil", peaks["peak_relative"], "small_length"),
        ("Peak axial force", peaks["peak_axial"], "force"),
        ("Peak moment", peaks["peak_moment"] or None, "moment"),
    ]
    method = (
        f"Shaking: {summary['model']} Its peaks are for damped soil, and are not checked "
        "against any limit. Liquefaction and hinges in the piles are left out."
    )
    return Analysis("Shaking", figures, result.warnings, method, partial(_details, result))


def _details(result: ShakeResult, document: Document) -> None:
    units, shaking = document.units, result.shaking
    motion, damping = shaking.motion, result.summary()["substructure"]["effective_damping"]
    document.facts(
        [
            ("Record", motion.name),
            ("Direction", shaking.direction.capitalize()),
            ("Peak acceleration", f"{figure(abs(motion.peak), 3)} g"),
            ("Duration", units.text(motion.duration, "time")),
            ("Effective damping", f"{100 * damping:.1f} %"),
        ]
    )
    document.figure("The record.", charts.record_lines(motion).chart(110))
    document.heading("Peaks, by the contact of pile and soil", 2)
    contacts = " ".join(_CONTACTS[contact] for contact in result.variants)
    document.note(f"{contacts} Per cents are changes from the column to the left.", leads=True)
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
