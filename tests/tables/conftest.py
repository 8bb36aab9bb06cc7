import os
import runpy
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from core.model.about import DATA, ROOT
from core.tables import cache, database

SCRIPT = Path(__file__).with_name("small_build.py")
GRID = "[sand]\nwidth = [1.25, '6 ft']\ndepth = [1]\nsettlement_limit = [25]\nlength_ratio = [1]\n"


@contextmanager
def small_builds_in(folder):
    with pytest.MonkeyPatch.context() as patch:
        runpy.run_path(str(SCRIPT))["shrink"](patch.setattr)
        patch.setenv("QALLOW_CACHE", str(folder))
        database.release()
        yield
    database.release()


@pytest.fixture(scope="session")
def small_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    with small_builds_in(folder):
        database.rebuild(GRID)
    return folder


@pytest.fixture
def own_cache(small_cache, tmp_path):
    """The path of a good, small database on a user's grid, in a cache of its own."""
    with small_builds_in(shutil.copytree(small_cache, tmp_path / "user's cache")):
        yield cache.database_path()


@pytest.fixture
def start():
    """Starts a command in a second process, where builds are small too."""

    def started(*arguments, **options):
        return subprocess.Popen(
            [sys.executable, SCRIPT, *map(str, arguments)],
            env=os.environ | {"PYTHONPATH": str(ROOT)},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            **options,
        )

    return started


@pytest.fixture
def assert_answers(qallow):
    def check(rebuilt):
        database.release()
        outcome = qallow("lookup", DATA / "examples" / "pad_on_sand.toml", "--json")
        assert outcome.json["q_allow"] == pytest.approx(340.2, rel=0.005)
        assert ("Building" in outcome.err) == rebuilt

    return check
