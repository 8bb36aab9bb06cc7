import gc
import json
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from core.cli.main import main
from core.files.project_file import example_projects, project_text, read_project
from core.model.formula import equation, evaluate
from core.model.project import Project
from core.tables import database


def pytest_configure(config):
    """One cache for the whole run, which the workers inherit; never the user's own."""
    if not hasattr(config, "workerinput"):
        folder = tempfile.mkdtemp(prefix="qallow-tests-")
        os.environ["QALLOW_CACHE"] = folder
        os.environ["QALLOW_DATA"] = f"{folder}/data"
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))


def pytest_collection_modifyitems(config, items):
    if not os.environ.get("QALLOW_THOROUGH"):
        config.hook.pytest_deselected(items=[e for e in items if e.get_closest_marker("thorough")])
        items[:] = [each for each in items if not each.get_closest_marker("thorough")]
    # By now the heap is large and lasting, and searching it for garbage would slow every test.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def tables():
    return database.ensure()


@pytest.fixture(scope="session")
def make():
    """A design from a layer's keys, or a list of them, and any other tables."""

    def design(soil, water=None, **tables):
        layers = [
            {"thickness": 40, "unit_weight": 18} | each
            for each in (soil if isinstance(soil, list) else [soil])
        ]
        footing = {"width": 2, "depth": 1} | tables.pop("footing", {})
        ground = {"layers": layers, "water_depth": water}
        return Project.parse({"ground": ground, "footing": footing, **tables})

    return design


@pytest.fixture
def saved(tmp_path):
    """Writes a project to a file, and gives its path."""

    def save(project):
        path = tmp_path / "project.toml"
        path.write_text(project_text(project), encoding="utf-8")
        return path

    return save


@pytest.fixture(scope="session")
def fault():
    """A small project that once gave a wrong answer, by its name in `tests/faults`."""
    return lambda name: read_project(Path(__file__).parent / "faults" / f"{name}.toml")


@pytest.fixture(scope="session")
def examples():
    return example_projects()


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def qallow(capsys):
    """Runs a command in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def assert_working():
    """Holds every formula that is shown to the value that is shown beside it."""

    def check(sections):
        assert sections
        for section in sections:
            assert len(section.values) == len(section.steps), f"symbol twice in {section.title}"
            for step in section.steps:
                assert step.value == step.value, step
                assert equation(step, section.values, "latex")
                if step.formula:
                    shown = evaluate(step.formula, section.values)
                    assert shown == pytest.approx(step.value, rel=1e-6, abs=1e-9), step

    return check


@pytest.fixture(scope="session")
def pdf_text():
    """A PDF's text as Poppler reads it, on one line."""

    def read(pdf, *options):
        if shutil.which("pdftotext") is None:
            pytest.skip("needs Poppler's pdftotext")
        command = ["pdftotext", "-enc", "UTF-8", *options, "-", "-"]
        found = subprocess.run(command, input=pdf, capture_output=True, check=True)
        return " ".join(found.stdout.decode().split())

    return read


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's real files, which the project may not carry."""
    if not (folder := os.environ.get("QALLOW_SAMPLES")):
        pytest.skip("QALLOW_SAMPLES names no folder of real files")
    return Path(folder)
