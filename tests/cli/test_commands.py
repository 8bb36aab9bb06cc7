import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from core.model.about import DATA, ROOT

PIER = DATA / "examples" / "bridge_pier.toml"


def test_check(qallow):
    result = qallow("check", PIER, "--json").json
    published = {"q_applied": 364.4, "settlement": 35.4, "q_ult": 3867, "sliding_safety": 31}
    assert {key: result[key] for key in published} == pytest.approx(published, rel=0.005)
    assert (result["governs"], result["passes"]) == ("settlement", True)
    assert "N_q = K_p exp(pi tan(phi))" in qallow("check", PIER, "--working").out


def test_a_failing_footing_is_no_error(qallow, examples, saved):
    narrow = saved(examples["pad_on_sand"].edited({"footing.width": 2}))
    result = qallow("check", narrow, "--json").json
    assert (result["passes"], result["q_settlement"], result["governs"]) == (False, None, "shear")


def test_chart(qallow):
    rows = qallow("chart", PIER, "--widths", "3,4.6,6.1", "--json").json["rows"]
    assert [row["q_allow"] for row in rows] == pytest.approx([589.1, 414.9, 339.8], rel=1e-3)
    assert qallow("chart", PIER, "--widths", "3,-1").status == 2


def test_size(qallow, examples, saved):
    assert qallow("size", PIER, "--json").json["width"] == 4.5
    clay = examples["sand_over_clay"]
    elastic = clay.edited({"methods.settlement": ["elastic", "consolidation"]})
    moments = elastic.edited({"load.moment_b": 100, "load.moment_l": 100})
    assert [
        qallow("size", saved(each), "--json").json["width"] for each in (clay, elastic, moments)
    ] == [2.65, 3.35, 3.85]
    assert qallow("size", saved(clay), "--step", 0.5, "--json").json["width"] == 3
    oblong = qallow("size", saved(clay), "--ratio", 2, "--json").json
    assert oblong["length"] == 2 * oblong["width"]
    assert qallow("size", saved(clay), "--step", 0).status == 2


def test_from_a_log_to_settlement_in_time(qallow, tmp_path):
    log, job = tmp_path / "log.csv", tmp_path / "job.toml"
    log.write_text("Hole,Top (m),Base (m),Description\nA,0,15,Dense SAND\nB,0,15,Loose SAND")
    ground = qallow("ground", log, "--hole", "a", "-o", job, "--json").json
    assert (ground["water_depth"], ground["layers"][0]["spt_n60"]) == (None, 30)
    assert qallow("ground", log, "--json").json["layers"][0]["spt_n60"] == 4
    job.write_text(job.read_text(encoding="utf-8") + "\n[load]\nvertical = 800\n", encoding="utf-8")
    early, late = qallow("settle", job, "--years", "0.1,30", "--json").json["rows"]
    assert early["settlement"] == pytest.approx((200 + 17 / 3) * 2**0.7 * 1.71 / 30**1.4)
    assert late["settlement"] == pytest.approx(1.5 * early["settlement"])
    assert qallow("ground", log, "-o", job).status == 2
    assert qallow("settle", job, "--years", "x").status == 2
    assert "vertical = 800" in job.read_text(encoding="utf-8")


def test_lookup_and_audit(qallow, tables):
    clays = qallow("lookup", DATA / "examples" / "two_clays.toml", "--json").json
    assert (clays["family"], clays["q_settlement"]) == ("two_clays", None)
    assert clays["q_allow"] == pytest.approx(401.1 / 3, rel=0.005)
    outside = qallow("lookup", PIER)
    assert outside.status == 2
    assert "outside the tables" in outside.err
    assert qallow("audit", "--samples", 20, "--json").json["families"]["clay"]["worst"] < 0.02


@pytest.mark.parametrize(
    "command",
    ["check", "chart", "size", "lookup", "reinforce", "bounds", "dynamic", "pile", "shake"],
)
def test_bad_input_is_one_line_that_names_file_and_field(qallow, tmp_path, command):
    path = tmp_path / "bad.toml"
    assert "bad.toml" in qallow(command, path).err
    path.write_text(PIER.read_text().replace("width = 4.9", "width = -4.9"))
    outcome = qallow(command, path, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err == f"qallow: {path}: footing.width: must be at least 0.01, but is -4.9\n"


def test_check_loads_no_heavy_package():
    script = (
        "import sys\nfrom core.cli.main import main\ntry: main(['check', "
        f"{str(PIER)!r}])\nfinally: print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert {"scipy", "pandas", "duckdb", "altair", "streamlit"}.isdisjoint(loaded)


def test_the_wheel_holds_everything_and_runs_from_any_folder(tmp_path):
    source = shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__"),
    )
    build = [
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--no-isolation",
        "--outdir",
        tmp_path,
        source,
    ]
    subprocess.run(build, check=True, capture_output=True, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        packed = set(wheel.namelist())
    wanted = [path for part in ("core", "pages", "data") for path in (source / part).rglob("*.*")]
    assert {
        f"qallow/{path.relative_to(source).as_posix()}" for path in [*wanted, source / "app.py"]
    } <= packed
    run = [sys.executable, "-m", "qallow.core.cli", "check", PIER, "--json"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    result = json.loads(subprocess.check_output(run, cwd=tmp_path.parent, env=environment))
    assert result["q_applied"] == pytest.approx(364.4, rel=1e-3)
