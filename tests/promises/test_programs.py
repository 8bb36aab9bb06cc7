"""Programs written against a release keep working. Never edit the files in `released/`."""

import json
import runpy
import tomllib
from pathlib import Path

import pytest
import streamlit
from streamlit.testing.v1 import AppTest

from core.api import project_text, read_project
from core.model.about import ROOT
from core.tables import database

KEPT = Path(__file__).with_name("released")
RELEASED = json.loads((KEPT / "surface.json").read_text(encoding="utf-8"))
today = runpy.run_path(str(KEPT.with_name("surface.py")))


def lost(released, current):
    """For each name, what the release listed and today's version does not."""
    gone = {name: set(listed) - set(current.get(name, ())) for name, listed in released.items()}
    return {name: listed for name, listed in gone.items() if listed}


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {(path, value)}
    members = value.items() if isinstance(value, dict) else enumerate(value)
    return {leaf for key, member in members for leaf in leaves(member, (*path, key))}


def test_a_saved_project_opens_whole_and_is_saved_whole():
    stored = leaves(tomllib.loads((KEPT / "project.toml").read_text(encoding="utf-8")))
    project = read_project(KEPT / "project.toml")
    assert stored - leaves(project.model_dump(mode="json")) == set()
    assert stored - leaves(tomllib.loads(project_text(project))) == set()


@pytest.mark.parametrize("code", RELEASED["python"], ids=range(len(RELEASED["python"])))
def test_the_programs_in_its_docs_run(code):
    exec(code.replace("qallow.core", "core"), {})


def test_commands_keep_their_flags():
    assert lost(RELEASED["flags"], today["flags"]()) == {}


@pytest.mark.parametrize("run", RELEASED["keys"])
def test_commands_keep_their_json_keys(tables, run):
    assert set(RELEASED["keys"][run]) - set(today["json_keys"](run)) == set()


def test_pages_keep_their_addresses(monkeypatch):
    routes = {}

    def navigation(pages, **_):
        routes.update({page.url_path: page for page in pages})

        streamlit.stop()

    monkeypatch.setattr("streamlit.navigation", navigation)
    AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()
    assert routes[""].title == "Design charts"
    assert set(RELEASED["routes"]) - {"design_charts"} <= routes.keys()


def test_sql_keeps_its_tables_and_columns(tables):
    assert lost(RELEASED["columns"], today["columns"]()) == {}
    for query in RELEASED["sql"]:
        assert database.read(lambda connection, query=query: connection.sql(query).fetchall())


def test_calls_keep_their_arguments():
    """Old ones keep their places, kinds and defaults, and new ones are optional."""
    current, broken = today["signatures"](), []
    for name, before in RELEASED["signatures"].items():
        now = current[name]
        placed = [each for each in before if "POSITIONAL" in each]
        required = {each for each in now if each.endswith("required")}
        if now[: len(placed)] != placed or set(before) - set(now) or required - set(before):
            broken.append((name, before, now))
    assert broken == []


def test_results_keep_their_attributes():
    assert lost(RELEASED["members"], today["members"]()) == {}


def test_modules_keep_their_functions_and_classes():
    gone = [today["missing_from"](module, names) for module, names in RELEASED["modules"].items()]
    assert list(filter(None, gone)) == []
