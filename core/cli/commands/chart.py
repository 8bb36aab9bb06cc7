"""`qallow chart`."""

from typing import Annotated, Any

import numpy as np
import typer

from ...design.allowable import allowable_pressure
from ...design.curves import at_widths, code_columns, code_curves, curve_warnings
from ...model.errors import InputError
from ...model.footing import Footing
from ...model.units import figure
from ..shared import AsJson, ProjectFile, emit, opened

_WIDTHS = "0.5,1,1.5,2,2.5,3,4,5,6"


def chart(
    file: ProjectFile,
    widths: Annotated[str, typer.Option(help="Widths in m, with commas between.")] = _WIDTHS,
    as_json: AsJson = False,
) -> None:
    """Allowable pressure against width, for a central vertical load."""
    with opened(file) as project:
        sizes = np.array([_width(text) for text in widths.split(",")])
        cases, warnings = at_widths(project, sizes), curve_warnings(project, sizes)
        by_code = project.criteria.code != "allowable"
        curves = code_curves(project, cases, sizes) if by_code else None
        found = code_columns(curves) if curves else allowable_pressure(cases).columns()
    columns: dict[str, Any] = {"width": sizes, **found}
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    basis = "gross" if curves else project.criteria.basis
    lines = [f"Width in m; pressures in kPa: q_ult gross, the others {basis}."]
    if curves:
        columns = {"width": sizes, **curves.resistances, "q_settlement": curves.limits.q_settlement}
        lines = ["Width in m; gross kPa. Resistances are for factored loads; q_settlement is not."]
    for cells in (columns, *zip(*columns.values(), strict=True)):
        lines.append("".join(f"{c if isinstance(c, str) else figure(c):>14}" for c in cells))
    emit({"rows": rows, "basis": basis, "warnings": warnings}, as_json, lines)


def _width(text: str) -> float:
    try:
        return Footing.parse({"width": text, "depth": 0}).width
    except InputError as error:
        raise InputError("--widths", error.cause) from None
