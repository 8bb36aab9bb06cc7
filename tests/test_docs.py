"""Runs the examples in the docs, and holds the docs to the product's own names."""

import re
import tomllib
from typing import get_args

import pytest

from core.cli.main import COMMANDS
from core.design.check import check
from core.model.about import ROOT
from core.model.base import Table
from core.model.project import Project
from core.tables import database
from core.tables.grid import read_grid

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}


def blocks(language):
    return [
        pytest.param(block, id=f"{path.stem}-{number}")
        for path, text in PAGES.items()
        for number, block in enumerate(re.findall(f"```{language}\n(.*?)```", text, re.DOTALL))
    ]


@pytest.mark.parametrize("code", blocks("python"))
def test_python(code):
    """The examples assert their own results. In a clone, the installed `qallow.core` is `core`."""
    exec(code.replace("qallow.core", "core"), {})


@pytest.mark.parametrize("text", blocks("toml"))
def test_toml(examples, text):
    data = tomllib.loads(text)
    if "all" in data:
        assert read_grid(text)["sand"]["width"][-1] == pytest.approx(1.8288)
        return
    # A fragment is laid over a whole project.
    project = Project.parse(
        data if "ground" in data else examples["office_pad"].model_dump() | data
    )
    assert project.footing is None or check(project).limit > 0


@pytest.mark.parametrize("query", blocks("sql"))
def test_sql(tables, query):
    assert database.read(lambda connection: connection.execute(query).fetchall())


def keys_of(table):
    for name, field in table.model_fields.items():
        yield name
        for member in get_args(field.annotation) or [field.annotation]:
            if isinstance(member, type) and issubclass(member, Table):
                yield from keys_of(member)


def test_every_key_and_command_is_documented():
    text = "\n".join(PAGES.values())
    quoted = set(
        re.findall(r"\w+", " ".join(re.findall(r"```toml.*?```|`[^`\n]+`", text, re.DOTALL)))
    )
    assert {*keys_of(Project), *COMMANDS} - quoted == set()


def test_links_lead_somewhere():
    links = [
        (path, link)
        for path, text in PAGES.items()
        for link in re.findall(r"\]\((?!http)([^)#]+)", text)
    ]
    assert links
    assert [link for path, link in links if not (path.parent / link).exists()] == []
