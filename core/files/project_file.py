"""The project file: TOML, format 1."""

import re
import tomllib
from pathlib import Path
from typing import Any, get_args

import tomli_w

from ..model.about import DATA
from ..model.base import Table
from ..model.errors import InputError
from ..model.project import Project
from .text import decode, plain, read_bytes

# A comment or a string, which stays as it is; a word processor's string; or a non-ASCII run.
_TOKEN = re.compile(
    r"""(?P<kept>\#.*|"{3}(?:[^\\]|\\[\s\S])*?"{3,5}|'{3}[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'.*?')"""
    r"""|[“”„](?P<curly>[^“”"\n]*)[“”]|[^\x00-\x7f]+(?:/[۰-۹]+)?"""
)
# With three decimals, a comma could as well be a thousands separator.
_DECIMAL_COMMA = re.compile(
    r"^([ \t]*\w+[ \t]*=[ \t]*[-+]?(?:0(?=,)|\d+(?!,\d{3}\b))),(?=\d+[ \t]*(?:#|$))", re.MULTILINE
)


def parse_project(content: bytes) -> Project:
    """The project in a file's bytes."""
    text = _TOKEN.sub(_plain_outside_strings, decode(content))
    try:
        data = tomllib.loads(_DECIMAL_COMMA.sub(r"\1.", text))
    except (ValueError, RecursionError) as error:
        raise _explain(text, error) from None
    return Project.parse(_in_lower_case(data, Project))


def read_project(path: str | Path) -> Project:
    """The project in a file."""
    return parse_project(read_bytes(path))


def project_text(project: Project) -> str:
    """The project as TOML that opens identical. Defaults are written out, so they cannot drift."""
    data = project.model_dump(mode="json", exclude_none=True)
    return tomli_w.dumps(
        {"format": project.format} | data, multiline_strings=project.building is not None
    )


def example_projects() -> dict[str, Project]:
    """The shipped examples by the stem of their file's name."""
    return {path.stem: read_project(path) for path in sorted((DATA / "examples").glob("*.toml"))}


def _plain_outside_strings(token: re.Match[str]) -> str:
    if token["curly"] is not None:
        return f'"{token["curly"]}"'
    return token["kept"] or plain(token[0]).replace("\u2044", ".")


def _in_lower_case(value: Any, annotation: Any) -> Any:
    """Keys and fixed choices in any letter case. Free text keeps its own."""
    options = _options(annotation)
    if isinstance(value, list):
        return [_in_lower_case(member, annotation) for member in value]
    if isinstance(value, str):
        return value.lower() if value.lower() in options else value
    table = next((o for o in options if isinstance(o, type) and issubclass(o, Table)), None)
    if table is None or not isinstance(value, dict):
        return value
    lowered = {}
    for key, member in value.items():
        if key.lower() in lowered:
            raise InputError(key, "is given twice, in different letter cases")
        field = table.model_fields.get(key.lower())
        lowered[key.lower()] = _in_lower_case(member, field.annotation) if field else member
    return lowered


def _options(annotation: Any) -> list[Any]:
    """The plain types and literal values inside a type such as `tuple[Layer, ...] | None`."""
    return [each for part in get_args(annotation) for each in _options(part)] or [annotation]


def _explain(text: str, error: Exception) -> InputError:
    """Quote the line, and name the two slips that are usual."""
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1].strip()[:80] if place else ""
    hint = ""
    if re.search(r"=\s*[-+]?\d+,\d", line):
        hint = "; write a decimal point and no thousands separator"
    elif re.search(r"=\s*(?:[-+]?[\d.]+\s*)?[A-Za-z]", line):
        hint = '; put words, and numbers with units, in quotation marks, such as "6 ft"'
    return InputError(f"`{line}`" if line else "", f"not valid TOML: {error}{hint}")
