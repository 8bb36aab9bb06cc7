"""The cold build, the error of lookup, and the time to read one chart."""

import subprocess
import sys
import time
from functools import partial

import numpy as np

from core.design.families import FAMILIES, Family, family_cases
from core.model.about import ROOT
from core.model.choices import Methods
from core.tables import database, interpolation
from core.tables.audit import audit
from core.tables.lookup import lookup

from .timing import median_seconds

_SAMPLES = 20_000


def _build() -> str:
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "core.cli", "build"], cwd=ROOT, check=True, capture_output=True
    )
    seconds, memory = time.perf_counter() - start, ""
    if sys.platform == "linux":
        import resource

        memory = f"{resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**20:.2f} GB, "
    build = database.ensure()
    return f"{seconds:.1f} s, {memory}{build.path.stat().st_size / 1e6:.0f} MB; {build.rows:,} rows"


def _chart(family: Family, afresh: bool) -> None:
    """Both limits at 56 widths; `afresh` reads the rows from DuckDB, as a first chart does."""
    if afresh:
        interpolation.forget()
    lookup(family_cases(family, {"width": np.linspace(0.5, 10, 56), "water_depth": 2}, Methods()))


def _charts(afresh: bool) -> str:
    return ", ".join(
        f"{f.title.lower()} {median_seconds(partial(_chart, f, afresh), 15) * 1e3:.1f} ms"
        for f in FAMILIES.values()
    )


def _opening() -> str:
    script = (
        "import time; from core.tables import database; start = time.perf_counter(); "
        "database.ensure(); print(time.perf_counter() - start)"
    )
    seconds = float(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT))
    return f"{seconds * 1e3:.0f} ms"


def measure() -> list[tuple[str, str, str]]:
    rows = [
        ("Cold build, whole process", "45 s, 2 GB, 300 MB", _build()),
        ("Opening and verifying the database", "none", _opening()),
        ("A family's first chart, which reads its rows", "none", _charts(afresh=True)),
        ("One chart from the tables", "10 ms in every family", _charts(afresh=False)),
    ]
    for name, errors in audit(_SAMPLES).items():
        work = f"Error of lookup in `{name}`, {_SAMPLES:,} points"
        rows.append(
            (
                work,
                "1 % at the 99th percentile, 2 % at worst",
                f"{errors['p99'] * 100:.2f} %, {errors['worst'] * 100:.2f} %",
            )
        )
    return rows
