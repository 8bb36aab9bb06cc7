"""The memory that a process keeps after long PDFs, and the time of a short one."""

import re
import sys
import time
from pathlib import Path

from core.api import calculation_report, example_projects, schedule, schedule_report
from core.files.loads import parse_loads
from core.model.project import Design

from .schedule import _DESIGN, _loads_file
from .timing import median_seconds


def _resident_mb() -> float:
    """Of this process and its children together."""
    children = " ".join(path.read_text() for path in Path("/proc/self/task").glob("*/children"))
    states = (Path(f"/proc/{each}/status").read_text() for each in ["self", *children.split()])
    return sum(int(kb) for state in states for kb in re.findall(r"VmRSS:\s*(\d+)", state)) / 1024


def measure() -> list[tuple[str, str, str]]:
    rows = []
    if sys.platform == "linux":
        result = schedule(Design.parse(_DESIGN), parse_loads(_loads_file(500)))
        held, start = [_resident_mb()], time.perf_counter()
        for _ in range(10):
            schedule_report(result)
            held.append(_resident_mb())
        seconds = (time.perf_counter() - start) / 10
        rows.append(
            (
                "PDF of 500 columns, ten times in one process",
                "memory given back after each",
                f"{held[0]:.0f} MB before, {held[1]:.0f} MB after one, {held[-1]:.0f} MB after "
                f"ten; {seconds:.1f} s each",
            )
        )
    pad = example_projects()["office_pad"]
    first, later = (median_seconds(lambda: calculation_report(pad), count) for count in (1, 5))
    return [*rows, ("PDF of one footing", "none", f"{first:.1f} s, then {later:.1f} s each")]
