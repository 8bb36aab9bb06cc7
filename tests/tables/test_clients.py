"""The database among other programs, and other versions of Qallow."""

import os
import subprocess
import sys
from contextlib import contextmanager

import duckdb
import pytest

from core.model.about import DATA
from core.model.cases import Cases
from core.model.errors import StorageError
from core.tables import cache, database, precompute, site
from core.tables.lookup import lookup_or_compute

WRITER = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1])
connection.execute("ALTER TABLE allowable_pressure RENAME TO mine")
print("open", flush=True)
sys.stdin.read()
"""


@contextmanager
def writer(path):
    """A client that changes the file, and is killed at the end."""
    command = [sys.executable, "-c", WRITER, path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        try:
            assert client.stdout.readline().strip() == b"open"
            yield
        finally:
            client.kill()


def widths(path=None):
    with duckdb.connect(path or cache.database_path(), read_only=True) as connection:
        rows = connection.sql("SELECT DISTINCT width FROM allowable_pressure ORDER BY 1").fetchall()
    return pytest.approx([width for (width,) in rows])


def be_version(monkeypatch, name):
    for module in (cache, precompute):
        monkeypatch.setattr(module, "fingerprint", lambda: name)


def test_a_locked_file_is_one_error_and_its_dead_writer_leaves_no_trace(
    own_cache, qallow, assert_answers, examples
):
    assert_answers(rebuilt=False)
    with writer(own_cache):  # which could not start if a read had left the file open
        with pytest.raises(StorageError, match="are locked"):
            database.select("build")
        database.release()
        assert not database.ready()
        for command in (["lookup", DATA / "examples" / "pad_on_sand.toml"], ["build"]):
            refused = qallow(*command)
            assert (refused.status, refused.err.count("\n")) == (1, 1)
            assert "another program has them open for writing" in refused.err
        assert not lookup_or_compute(Cases.of(examples["sand_over_clay"])).interpolated
    assert list(own_cache.parent.glob("*.wal"))
    assert_answers(rebuilt=False)
    assert not list(own_cache.parent.glob("*.wal"))
    assert widths() == [1.25, 1.8288]


def test_a_client_on_the_copy_stops_nothing_and_the_copy_catches_up(own_cache, qallow, tmp_path):
    (tmp_path / "grid.toml").write_text("[all]\nwidth = [3]")
    with writer(cache.public_path()):
        built = qallow("build", "--grid", tmp_path / "grid.toml")
        assert built.status == 0
        assert "qallow.duckdb is not up to date" in built.err
    database.release()
    assert database.published(database.ensure())
    assert widths(cache.public_path()) == [3]


def test_a_log_left_by_a_dead_writer_does_not_reach_a_new_build(own_cache):
    with writer(own_cache):
        pass
    own_cache.unlink()
    assert database.ensure().own_grid
    assert widths() == [1.25, 1.8288]


def test_a_locked_site_is_not_built_again(own_cache, examples):
    pad = examples["pad_on_sand"]
    rows = len(site.site_table(pad))
    with writer(site.site_path(pad)), pytest.raises(StorageError, match="are locked"):
        site.site_table(pad, lambda *_: pytest.fail("it was built again"))
    assert len(site.stored_table(pad)) == rows
    for path in (own_cache, cache.public_path(), site.site_path(pad)):
        # The header's storage version, which is 64 for the format of DuckDB 1.0.
        assert path.read_bytes()[8:20] == b"DUCK" + (64).to_bytes(8, "little")


def test_versions_share_a_cache_and_the_newest_three_stay(own_cache, assert_answers, monkeypatch):
    for age in (1, 2):
        older = own_cache.with_name(f"qallow-older{age}.duckdb")
        older.touch()
        os.utime(older, (1e9 - age, 1e9 - age))
    for rebuilt in (True, False):
        with monkeypatch.context() as patch:
            be_version(patch, "next")
            assert_answers(rebuilt)
            assert widths() == [1.25, 1.8288]
        assert_answers(rebuilt=False)
    kept = {path.name for path in own_cache.parent.glob("qallow-*")}
    assert kept == {own_cache.name, "qallow-next.duckdb", "qallow-older1.duckdb"}


def test_a_releases_grid_is_carried_over_and_outlives_that_release(own_cache):
    own_cache.unlink()
    cache.own_grid_path().with_suffix(".spare").unlink()
    cache.own_grid_path().write_text("[all]\nwidth = [3]")
    cache.public_path().write_bytes(b"damaged")
    assert database.ensure().own_grid
    assert widths(cache.public_path()) == [3]
    cache.own_grid_path().unlink()  # as a release does with a grid that it cannot read
    database.rebuild()
    assert widths() == [3]


def test_a_grid_that_cannot_be_used_is_never_deleted(own_cache):
    grid = cache.own_grid_path()
    grid.write_text("[peat]\nwidth = [3]")
    assert not database.rebuild().own_grid
    assert "peat" in grid.read_text()
    grid.unlink()
    grid.mkdir()  # unreadable even to root
    with pytest.raises(StorageError, match=r"own grid .* cannot be read"):
        database.rebuild()
