"""`qallow ground`."""

from pathlib import Path
from typing import Annotated

import typer

from ...design.boreholes.correlations import STANDARD_ENERGY
from ...design.boreholes.ground import with_ground
from ...design.boreholes.site import propose_site
from ...files.investigation import read_investigation
from ...files.project_file import project_text, read_project
from ...model.errors import InputError
from ...model.ground import Ground, Layer
from ...model.project import Project
from ...model.units import SI
from ..shared import AsJson, emit

_NAME = "Ground of "
_SHOWN = (
    *("unit_weight", "friction_angle", "cohesion", "undrained_strength"),
    *("modulus", "spt_n60", "cone_resistance", "compression_index", "consolidation_coefficient"),
)


def ground(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Boreholes or cone soundings.")
    ],
    hole: Annotated[
        list[str] | None, typer.Option(help="A hole to use; repeat it to pool. Left out: all.")
    ] = None,
    energy: Annotated[
        float, typer.Option(min=30, max=100, help="The hammer's energy in %, if not recorded.")
    ] = STANDARD_ENERGY,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a new project on this ground.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Propose layers and parameters from a site investigation."""
    site = read_investigation(*files)
    proposal = propose_site(site, hole or (), energy)
    assert proposal.ground.source is not None
    source = proposal.ground.source.changed(files=[file.name for file in files])
    found = proposal.ground.changed(source=source)
    lines = _lines(found)
    if output:
        lines += _write(found, output)
    warnings = [*proposal.warnings, *site.warnings]
    data = found.model_dump(exclude_none=True) | {"water_depth": found.water_depth}
    emit(data | {"warnings": warnings}, as_json, lines)


def _write(found: Ground, output: Path) -> list[str]:
    if output.suffix.lower() != ".toml":
        raise InputError("--output", f"{output.name} must end in .toml")
    if output.exists() and not _is_bare(output):
        raise InputError("--output", f"{output} holds other work, which would be lost")
    assert found.source is not None
    project, notes = with_ground(Project(name=f"{_NAME}{found.source.text}", ground=found), found)
    try:
        output.write_text(project_text(project), encoding="utf-8")
    except OSError as error:
        raise InputError(str(output), f"cannot be written: {error.strerror}") from None
    return [f"Wrote {output}, with a trial footing. {notes[0]}"]


def _is_bare(path: Path) -> bool:
    """Whether a file is one that this command wrote, with no load added since."""
    try:
        project = read_project(path)
    except InputError:
        return not path.read_bytes().strip() if path.is_file() else False
    return project.name.startswith(_NAME) and project.load is None


def _lines(found: Ground) -> list[str]:
    water = found.water_depth
    lines, base = ["No water" if water is None else f"Water at {water:g} m"], 0.0
    for number, layer in enumerate(found.layers, 1):
        top, base = base, base + layer.thickness
        lines.append(f"{number}. {top:.2f} to {base:.2f} m  {layer.name}")
        for key in _SHOWN:
            if (value := getattr(layer, key)) and (quantity := Layer.quantity(key)):
                origin = layer.derived.get(key, "As logged")
                lines.append(
                    f"     {quantity.label:<19} {SI.text(value, quantity.kind, 3):<11} {origin}"
                )
    return lines
