"""`qallow impedance`: the stiffness and damping of piles or a footing."""

from pathlib import Path
from typing import Annotated

import typer

from ...design.interaction.choices import FootingContact, SoilModel
from ...design.interaction.field import Loading, soil_field
from ...design.interaction.impedance import TERMS, USUAL_FREQUENCIES, Impedance, Terms
from ...design.interaction.impedance import impedance as find_impedance
from ...design.interaction.springs import SPRINGS, footing_springs
from ...model.errors import InputError
from ...model.units import figure, western_digits
from ..records import write_columns
from ..shared import AsJson, ProjectFile, emit, line, opened

_USUAL = ",".join(f"{each:g}" for each in USUAL_FREQUENCIES)
_UNITS = {"stiffness": "kN/m", "force": "kN/rad", "moment": "kN·m/rad"}


def impedance(
    file: ProjectFile,
    frequencies: Annotated[
        str, typer.Option(metavar="HZ,HZ", help="0 gives the static stiffness.")
    ] = _USUAL,
    model: Annotated[SoilModel, typer.Option(help="Of the soil.")] = "continuum",
    contact: Annotated[
        FootingContact | None,
        typer.Option(help="Of a footing. Default: smooth at the surface, bonded below it."),
    ] = None,
    field: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the soil's field at the first frequency, as CSV."),
    ] = None,
    loading: Annotated[Loading, typer.Option(help="The load that makes that field.")] = "vertical",
    as_json: AsJson = False,
) -> None:
    """Stiffness and damping against frequency, of the piles or else of the footing."""
    try:
        hertz = [float(each) for each in western_digits(frequencies).split(",")]
    except ValueError:
        raise InputError("--frequencies", "give numbers in Hz with commas, such as 0,2,5") from None
    with opened(file) as project:
        design = project.design()
        result = find_impedance(design, hertz, model, contact)
        summary, lines = result.summary(), _lines(result)
        if result.foundation == "footing" and model == "continuum" and 0 in hertz:
            springs = footing_springs(design, contact)
            summary["springs"] = {name: getattr(springs, name) for name in SPRINGS}
            summary["warnings"] = list(dict.fromkeys(result.warnings + springs.warnings))
            lines += ["", "Static springs"] + [
                line(f"  {title}", f"{figure(getattr(springs, name))} {_UNITS[kind]}")
                for name, (title, kind) in SPRINGS.items()
            ]
        if field:
            write_columns(field, soil_field(design, loading, hertz[0], contact).columns())
    emit(summary, as_json, lines)


def _lines(result: Impedance) -> list[str]:
    def table(title: str, terms: Terms) -> list[str]:
        rows = [["Hz", *(f"{name.capitalize()} ({_UNITS[SPRINGS[name][1]]})" for name in TERMS)]]
        for i, hertz in enumerate(result.frequencies):
            values = (complex(terms[name][i]) for name in TERMS)
            rows.append([f"{hertz:g}", *map(_complex, values)])
        return [
            "",
            title,
            *(f"  {r[0]:<7}" + "".join(f"{c:<24}" for c in r[1:]).rstrip() for r in rows),
        ]

    where = "the pile heads" if result.foundation == "piles" else "the footing's base"
    lines = [
        f"Stiffness k + iωc at {where}, along the width.",
        line("Frequency of the site", f"{figure(result.site_frequency, 3)} Hz"),
    ]
    if result.model == "continuum":
        lines += table("Continuum", result.terms)
    simple = "Winkler springs" if result.foundation == "piles" else "Simple springs"
    return lines + table(simple, result.winkler)


def _complex(value: complex) -> str:
    imaginary = f" {'+' if value.imag > 0 else '-'} {figure(abs(value.imag))}i"
    return figure(value.real) + imaginary * bool(value.imag)
