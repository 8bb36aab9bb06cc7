"""Sets Qallow up in .venv if need be, then runs it.

python run.py              the dashboard
python run.py COMMAND ...  a command; `python run.py --help` lists them
python run.py test         lint, types and tests
python run.py benchmark    the speed goals
"""

from __future__ import annotations  # so that an old Python gets as far as being told so

import hashlib
import io
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / ("python.exe" if os.name == "nt" else "python"))
OLDEST, NEWEST = (3, 11), (3, 15)  # those for which every pin has a wheel
VERSIONS = "64-bit Python {}.{} to {}.{}".format(*OLDEST, *NEWEST)
THIS_PYTHON = f"Python {platform.python_version()} on {platform.machine()}"
# What venv or pip says, and what it means. Order counts: offline, pip finds no wheel either.
CAUSES = {
    "No space left|not enough space|Disk quota|Errno 28": (
        "the disk is full. Qallow needs about 1 GB here, and as much in the temporary folder"
    ),
    "No module named '?(venv|ensurepip)|ensurepip is not": (
        "this Python has no venv module. On Debian or Ubuntu, install the package python3-venv"
    ),
    "CERTIFICATE_VERIFY_FAILED|SSLError": (
        "the package index's certificate was refused. Behind a company's proxy, set PIP_CERT"
    ),
    "Retrying [(]|Connect(ion)?(Error|Timeout)|ProxyError|timed out|Could not fetch URL|"
    "Connection (refused|broken|failed)|name resolution|Network is unreachable": (
        "the package index cannot be reached. The first run needs the internet; behind a proxy, "
        "set HTTPS_PROXY"
    ),
    "Long Path|WinError 206|File name too long": (
        "a path is too long. Move Qallow to a folder with a shorter one"
    ),
    "Permission denied|Access is denied|Read-only file system|not permitted|WinError (5|32)]": (
        f"{VENV} cannot be written. Close any Qallow that is running, or move Qallow to a folder "
        "of your own"
    ),
    "No matching distribution": (
        f"a package has no wheel for {THIS_PYTHON}. Qallow needs {VERSIONS}; on Windows, the x64 "
        "build"
    ),
}


def cause_of(output: str) -> str:
    found = (cause for words, cause in CAUSES.items() if re.search(words, output))
    return next(found, "the cause is above")


def run_step(command: list[str]) -> None:
    """Raises OSError with all that a failed command said."""
    done = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
    )
    if done.returncode:
        raise OSError(done.stdout.decode(errors="replace").strip())


def stamped(name: str, text: str) -> bool:
    stamp = VENV / name
    return stamp.exists() and stamp.read_bytes() == text.encode()


def set_up(requirements: str) -> None:
    """Make the environment and install a requirements file, unless that is done already."""
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(pins).hexdigest()
    maker = ascii((sys.version, sys.base_prefix, str(VENV)))
    sound = Path(PYTHON).exists() and stamped("made-by", maker)
    if sound and stamped(f"{requirements}.installed", digest):
        return
    print("Setting up Qallow in .venv. This takes a minute or two, once.", file=sys.stderr)
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    try:
        # This stamp is written last, so a set-up that fails or is stopped starts afresh.
        (VENV / "made-by").unlink(missing_ok=True)
        if not sound:
            # Run from inside .venv, this Python would be cleared away with it.
            base = getattr(sys, "_base_executable", sys.executable)
            run_step([base, "-m", "venv", "--clear", str(VENV)])
        run_step([*install, "--only-binary=:all:", "-r", str(ROOT / requirements)])
        for name in (requirements, "requirements.txt"):  # the development file takes in the other
            (VENV / f"{name}.installed").write_bytes(digest.encode())
        (VENV / "made-by").write_bytes(maker.encode())
    except OSError as error:
        sys.exit(f"{error}\n\nSet-up failed: {cause_of(str(error))}.")


def test(arguments: list[str]) -> int:
    """Every check runs, even after one has failed."""
    checks = [
        [PYTHON, "-m", "ruff", "check", "."],
        [PYTHON, "-m", "ruff", "format", "--check", "."],
        [str(TOOLS / "lint-imports")],
        [PYTHON, "-m", "pytest", "-q", "-rs", "-n", "2", "--dist", "worksteal", *arguments],
    ]
    # The workers take a core each, so BLAS's own threads would only spin.
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    # mypy takes a minute on one core, so it runs beside the rest and speaks last.
    with subprocess.Popen([PYTHON, "-m", "mypy"], cwd=ROOT, stdout=subprocess.PIPE) as types:
        statuses = [subprocess.call(check, cwd=ROOT, env=environment) for check in checks]
        sys.stdout.buffer.write(types.communicate()[0])
    return max(abs(status) for status in (*statuses, types.returncode))


def main(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="replace")
            os.environ["PYTHONIOENCODING"] = "utf-8"  # for the tests and the benchmarks
    if not OLDEST <= sys.version_info[:2] <= NEWEST:
        sys.exit(f"Qallow's packages are built for {VERSIONS}, and this is {THIS_PYTHON}.")
    task = arguments[0] if arguments else ""
    set_up("requirements-dev.txt" if task in ("test", "benchmark") else "requirements.txt")
    if task == "test":
        return test(arguments[1:])
    if task == "benchmark":
        return subprocess.call([PYTHON, "-m", "benchmarks", *arguments[1:]], cwd=ROOT)
    # The working folder stays the user's, and -P keeps its files from shadowing Qallow's.
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [PYTHON, "-P", "-m", "core.cli", *arguments]
    if os.name != "nt":
        os.execve(PYTHON, command, environment)
    try:
        return subprocess.call(command, env=environment)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
