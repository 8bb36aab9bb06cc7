"""A job is saved whole, and comes back from the disk."""

import numpy as np
import pytest

from core.files.kept_jobs import KeptJob
from core.files.loads import parse_loads
from core.files.project_file import parse_project, project_text
from core.model.errors import InputError, StorageError
from core.model.job import Building

LOADS = b"Column,Dead (kN),Live (kN),My (kN m),X (m),Y (m)\nA,600.1,200,15,0,0\nB,900,300,,7.25,1"


@pytest.fixture
def job(examples):
    project = examples["office_pad"]
    return project.edited(
        {
            "building": Building.of(parse_loads(LOADS), "loads.csv"),
            "schedule": {"cases": ["Dead + 0.5 Live"], "types": 3},
            "job": {"number": "24-117", "revision": "B"},
            "ground.source": {"files": ["site.ags"], "holes": ["BH2"]},
        }
    ).changed(alternatives=[project.design()])


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("QALLOW_DATA", str(tmp_path))


def test_the_file_holds_all_of_it(job):
    opened = parse_project(project_text(job).encode())
    assert opened == job
    loads, given = opened.building.column_loads(), parse_loads(LOADS)
    assert loads.ids == given.ids and np.array_equal(loads.positions, given.positions)
    for case, original in zip(loads.cases, given.cases, strict=True):
        assert (case.name, case.kind) == (original.name, original.kind)
        assert np.array_equal(case.actions, original.actions)


def test_schedule_takes_the_saved_loads_and_cases(job, qallow, saved):
    result = qallow("schedule", saved(job), "--json").json
    assert [row["vertical"] for row in result["footings"]] == pytest.approx([700.1, 1050])


def test_a_lost_line_of_loads_is_named(job):
    text = project_text(job).replace('"B",', '"B", "C",')
    with pytest.raises(InputError, match="each of the 3 columns"):
        parse_project(text.encode())


def test_it_comes_back_to_its_owner_alone(job):
    history, inputs = [job, job.changed(name="Later")], {"piles": {"record": [b"0 1", "a.txt"]}}
    KeptJob("mine").write(history, inputs)
    assert KeptJob("mine").read() == (history, inputs)
    assert not KeptJob("theirs").changed_elsewhere()


def test_damage_is_set_aside_and_not_overwritten(job, tmp_path):
    kept = KeptJob("mine")
    kept.write([job], {})
    (kept.folder / "job.json").write_text("{")
    with pytest.raises(StorageError, match="kept in"):
        KeptJob("mine").read()
    (file,) = tmp_path.glob("jobs/unreadable-*/job/*.toml")
    assert parse_project(file.read_bytes()) == job


def test_a_folder_that_cannot_be_made_says_what_to_do(job, tmp_path):
    (tmp_path / "jobs").write_text("a file in the way")
    with pytest.raises(StorageError, match="Save project"):
        KeptJob("mine").write([job], {})
