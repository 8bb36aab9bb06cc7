"""Arguments and output that the commands share."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from ..files.project_file import read_project
from ..model.errors import InputError, QallowError
from ..model.formula import equation
from ..model.notices import verdict_of, with_notices
from ..model.project import Project
from ..model.units import SI, figure
from ..model.working import Check, Section

ProjectFile = Annotated[Path, typer.Argument(metavar="FILE", help="A project file (TOML).")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON value, unrounded.")]
ShowWorking = Annotated[bool, typer.Option("--working", help="Print every step as well.")]


@contextmanager
def naming(file: Path) -> Iterator[None]:
    """Put the file's name before any bad-input message raised inside."""
    try:
        yield
    except InputError as error:
        named = str(error).startswith((str(file), file.name))
        raise QallowError(str(error) if named else f"{file}: {error}") from None


@contextmanager
def opened(file: Path) -> Iterator[Project]:
    """The project in a file, with `naming` around the work done on it."""
    with naming(file):
        yield read_project(file)


def emit(result: Mapping[str, Any], as_json: bool, summary: Iterable[str]) -> None:
    """Print the result as JSON, or else the summary's lines and its notices, worst first."""
    result = with_notices(result)
    if as_json:
        print(json.dumps(_plain(result), indent=2, allow_nan=False))
    else:
        notices = (f"{each['level'].capitalize()}: {each['message']}" for each in result["notices"])
        print("\n".join([*summary, *notices]))


def verdict_text(passes: object, warnings: Iterable[str]) -> str:
    """A verdict for a terminal, where anything but a pass must stand out."""
    verdict = verdict_of(passes, warnings) or "not checked"
    return verdict.upper() if verdict in ("fails", "unverified") else verdict


def line(label: str, value: float | str | None, kind: str = "number") -> str:
    """One aligned line of a summary."""
    if value is None or isinstance(value, str):
        return f"{label:<33} {value or 'left out'}"
    return f"{label:<33} {SI.text(value, kind)}"


def check_lines(
    checks: Iterable[Check], warnings: Sequence[str] = (), named: bool = True
) -> list[str]:
    """Each check of a single case with its utilisation and, if `named`, its combination."""
    return [
        line(
            check.name,
            f"{verdict_text(check.passes, warnings)}, "
            f"utilisation {figure(float(check.utilisation), 3)}"
            + f", under {check.combination}"
            * bool(named and check.combination),
        )
        for check in checks
    ]


def working_lines(sections: Iterable[Section]) -> list[str]:
    """The working as plain text."""
    lines = []
    for section in sections:
        lines += ["", section.title, *([f"  {section.note}"] if section.note else [])]
        for step in section.steps:
            sides = " = ".join(equation(step, section.values, "text"))
            source = f"  [{step.source}]" if step.source else ""
            lines.append(f"  {step.label}: {sides} {SI.label(step.kind)}".rstrip() + source)
    return lines


def _plain(value: Any) -> Any:
    """NumPy values as JSON's own. Infinity means "no limit" and becomes null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(member) for member in value]
    return None if isinstance(value, float) and math.isinf(value) else value
