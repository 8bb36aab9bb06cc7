"""Each fault is met in a cache of its own, on a grid of a few rows."""

import errno
import json
import os
import threading
import time
from pathlib import Path

import duckdb
import pytest

from core.model.about import DATA
from core.model.cases import Cases
from core.tables import database
from core.tables.lookup import lookup_or_compute

PAD = DATA / "examples" / "pad_on_sand.toml"


def test_a_truncated_database_is_rebuilt_on_the_users_grid(own_cache, assert_answers):
    os.truncate(own_cache, own_cache.stat().st_size - 100_000)
    assert_answers(rebuilt=True)
    widths = database.arrays("SELECT DISTINCT width FROM allowable_pressure ORDER BY 1")["width"]
    assert widths == pytest.approx([1.25, 1.8288])


def test_damage_that_shows_only_in_a_query_is_mended(own_cache):
    with duckdb.connect(own_cache, read_only=True) as connection:
        [(block,)] = connection.sql(
            "SELECT max(block_id) FROM pragma_storage_info('unit_elastic_settlement')"
        ).fetchall()
    with own_cache.open("r+b") as file:
        file.seek(3 * 4096 + block * 262144 + 999)
        file.write(b"damage")
    assert (database.select("unit_elastic_settlement")["settlement"] > 0).all()
    assert database.ensure().own_grid


def test_a_killed_build_leaves_the_last_database(own_cache, start, assert_answers):
    with start("build") as build:
        while "elastic" not in build.stderr.readline():
            assert build.poll() is None
        build.kill()
    assert own_cache.with_suffix(".building").exists()
    assert_answers(rebuilt=False)
    database.rebuild()
    assert not list(own_cache.parent.glob("*.building*"))


@pytest.mark.skipif(os.name == "nt", reason="needs a limit on file size")
def test_a_full_disk_says_what_to_do_and_keeps_the_last_database(own_cache, start, assert_answers):
    import resource

    with start(
        "build", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**18, 2**18))
    ) as build:
        _, said = build.communicate()
    assert build.returncode == 1
    assert "Free some space" in said
    assert "Traceback" not in said
    assert not list(own_cache.parent.glob("*.building*"))
    assert_answers(rebuilt=False)


def test_a_read_only_cache(own_cache, qallow, assert_answers, monkeypatch, examples):
    opener = Path.open

    def read_only(path, mode="r", *arguments, **options):
        if path.parent == own_cache.parent and "r" not in mode:
            raise PermissionError(errno.EROFS, "Read-only file system")
        return opener(path, mode, *arguments, **options)

    # Permission bits would not stop the root user that CI runs as.
    monkeypatch.setattr(Path, "open", read_only)
    assert_answers(rebuilt=False)
    refused = qallow("build")
    assert refused.status == 1
    assert "Read-only" in refused.err
    assert "QALLOW_CACHE" in refused.err
    database.release()
    own_cache.unlink()
    reading = lookup_or_compute(Cases.of(examples["pad_on_sand"]))
    assert not reading.interpolated
    assert reading.limits.q_allow == pytest.approx(340.2, rel=1e-3)


def test_two_processes_starting_at_once_build_once(own_cache, start):
    own_cache.unlink()
    said = [each.communicate() for each in [start("lookup", PAD, "--json") for _ in range(2)]]
    assert [json.loads(out)["q_allow"] for out, _ in said] == pytest.approx([340.2] * 2, rel=0.005)
    assert sum("Building" in err for _, err in said) == 1


def test_reading_goes_on_through_a_rebuild(own_cache):
    before, counts = database.ensure(), []
    rebuilding = threading.Thread(
        target=database.rebuild, args=["[all]\nwidth = [3]\ndepth = [1]\nlength_ratio = [1]"]
    )
    rebuilding.start()
    while rebuilding.is_alive():
        counts.append(len(database.select("unit_sand_capacity", method="vesic", friction_angle=30)))
        time.sleep(0.02)
    assert len(counts) > 1
    assert set(counts) == {counts[0]}
    assert database.ensure().rows != before.rows


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ("[silt]", "silt: unknown table"),
        ("[sand]\nwidht = [1]", "sand.widht: unknown axis"),
        ("[all]\nwidth = [-1]", "width: -1: must be above zero"),
        ("[sand]\nfriction_angle = [70]", "friction_angle: 70: must be at most 50"),
        ("[clay]\nocr = []", "clay.ocr: must be a list"),
        (f"[all]\nwidth = {list(range(1, 400))}", "the most is 5,000,000"),
        ("width = ", "not valid TOML"),
    ],
)
def test_a_bad_grid_is_refused_before_anything_is_lost(qallow, tmp_path, grid, message):
    (tmp_path / "mine.toml").write_text(grid)
    outcome = qallow("build", "--grid", tmp_path / "mine.toml")
    assert outcome.status == 2
    assert "mine.toml" in outcome.err
    assert message in outcome.err
