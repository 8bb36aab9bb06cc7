"""Legacy code pages, and set-up by `run.py` in a copy of its own with no network."""

import os
import runpy
import shutil
import socket
import subprocess
import sys

import pytest

from core.model.about import DATA, ROOT


def test_piped_output_is_utf8_in_a_legacy_code_page(tmp_path):
    loads = tmp_path / "loads.csv"
    loads.write_text("Column,Dead (kN),Live (kN)\nپی,500,100\nΩ1,600,100\n", encoding="utf-8")
    command = [sys.executable, "-m", "core.cli", "schedule", DATA / "examples" / "office_pad.toml"]
    legacy = os.environ | {"PYTHONIOENCODING": "cp1252"}
    said = subprocess.check_output([*command, loads], cwd=ROOT, env=legacy).decode()
    assert "Column پی" in said
    assert "Column Ω1" in said


@pytest.fixture
def run(tmp_path):
    """The names in a copy of `run.py`. Its commands are recorded, and fail with any `fault`."""
    (tmp_path / "requirements.txt").write_text("numpy==2.4.6\n")
    names = runpy.run_path(shutil.copy(ROOT / "run.py", str(tmp_path)))["set_up"].__globals__

    def record(command):
        names["steps"].append(command[2])
        if command[2] == "venv":
            shutil.rmtree(names["VENV"], ignore_errors=True)
            names["TOOLS"].mkdir(parents=True)
            shutil.copy(__file__, names["PYTHON"])
        elif names["fault"]:
            raise OSError(names["fault"])

    names.update(real_step=names["run_step"], run_step=record, steps=[], fault="")
    return names


def test_only_a_finished_environment_of_this_python_is_reused(run, monkeypatch):
    def steps():
        run["steps"].clear()
        run["set_up"]("requirements.txt")
        return run["steps"]

    assert steps() == ["venv", "pip"]
    assert steps() == []
    (run["ROOT"] / "requirements.txt").write_text("numpy==2.4.5\n")
    run["fault"] = "OSError: [Errno 28] No space left on device"
    with pytest.raises(SystemExit, match="Set-up failed: the disk is full"):
        steps()
    run["fault"] = ""
    assert steps() == ["venv", "pip"]
    monkeypatch.setattr(sys, "version", "3.12.0")
    assert steps() == ["venv", "pip"]


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("was not created successfully because ensurepip is not\navailable.", "no venv module"),
        ("/usr/bin/python3: No module named venv", "no venv module"),
        ("Error: [Errno 13] Permission denied: '/opt/qallow/.venv'", "cannot be written"),
        ("OSError: [WinError 5] Access is denied", "cannot be written"),
        ("[WinError 112] There is not enough space on the disk", "disk is full"),
        ("Retrying (Retry(total=0)) SSLError(CERTIFICATE_VERIFY_FAILED)", "certificate"),
        ("something new", "the cause is above"),
    ],
)
def test_the_cause_is_named(run, said, cause):
    assert cause in run["cause_of"](said)


@pytest.mark.parametrize("cause", ["cannot be reached", "no wheel for Python"])
def test_pips_own_words_tell_no_network_from_no_wheel(run, cause, monkeypatch):
    for name in [name for name in os.environ if name.upper().startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with socket.socket() as deaf:  # bound, but not listening
        deaf.bind(("127.0.0.1", 0))
        index = f"--index-url=http://127.0.0.1:{deaf.getsockname()[1]}"
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check"]
        with pytest.raises(OSError) as failure:
            source = index if "reached" in cause else "--no-index"
            run["real_step"]([*pip, "--retries=1", source, "--dest", run["ROOT"], "numpy"])
    assert cause in run["cause_of"](str(failure.value))


@pytest.mark.parametrize("version", [(3, 10, 9), (3, 99, 0)])
def test_another_python_is_told_which_ones_work(run, monkeypatch, version):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"Python 3\.11 to 3\.1"):
        patch.setattr(os, "environ", dict(os.environ))
        patch.setattr(sys, "version_info", version)
        run["main"]([])
    assert run["steps"] == []
