"""Ultimate capacity by Vesić's set, beside three other packages on the same cases.

They are installed into a temporary folder for this run alone.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module

import numpy as np

from core.design.allowable import allowable_pressure
from core.model.cases import Cases, Profile, Stratum
from core.model.choices import Methods

from .timing import median_seconds

CASES = 1_000_000
_PINS = ("geofound==1.1.4", "geolysis==0.24.1", "lythosbearing==0.1.0")
# Takes phi, c, unit weight, width, length and depth.
Peer = Callable[[float, float, float, float, float, float], float]


def _peers() -> dict[str, tuple[Peer, int]]:
    """Each package's shortest way to q_ult, and how many of the cases it is given."""
    geofound, lythos = import_module("geofound"), import_module("lythosbearing.capacity")
    geolysis = import_module("geolysis.bearing_capacity.ubc").create_ubc_4_all_soils
    return {
        "lythosbearing": (
            lambda phi, c, g, b, length, d: lythos.ultimate(
                "vesic", c=c, phi=phi, gamma=g, q=g * d, B=b, L=length, Df=d
            )["q_ult"],
            CASES,
        ),
        "geofound": (
            lambda phi, c, g, b, length, d: geofound.capacity_vesic_1975(
                geofound.create_soil(phi, c, g), geofound.create_foundation(length, b, d)
            ),
            CASES // 50,
        ),
        "geolysis": (
            lambda phi, c, g, b, length, d: geolysis(
                phi, c, g, d, b, length, shape="rectangle"
            ).ultimate_bearing_capacity(),
            CASES // 50,
        ),
    }


def measure() -> list[tuple[str, str, str]]:
    random = np.random.default_rng(0)
    ranges = ((20, 45), (-25, 50), (14, 22), (1, 6), (1.01, 4), (0.1, 1))
    phi, cohesion, weight, width, longness, embedment = (
        random.uniform(low, high, CASES) for low, high in ranges
    )
    cohesion = np.maximum(cohesion, 0)
    length, depth = width * longness, width * embedment
    soil = Stratum(0.0, 100.0, weight, weight, friction_angle=phi, cohesion=cohesion)
    cases = Cases(Profile((soil,)), width, length, depth, methods=Methods(settlement=()))
    ours, each = (
        allowable_pressure(cases).q_ult,
        median_seconds(lambda: allowable_pressure(cases)) / CASES,
    )
    inputs = np.stack([phi, cohesion, weight, width, length, depth], axis=1).tolist()

    rows, fastest = [], np.inf
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        subprocess.run(
            [sys.executable, "-m", "pip", "install", "-q", "--target", folder, *_PINS],
            check=True,
            stdout=sys.stderr,
        )
        sys.path.append(folder)
        for name, (peer, count) in _peers().items():
            start = time.perf_counter()
            theirs = [peer(*case) for case in inputs[:count]]
            per_case = (time.perf_counter() - start) / count
            fastest, apart = min(fastest, per_case), np.abs(theirs / ours[:count] - 1)
            found = (
                f"{per_case * 1e6:.1f} µs a case; within {apart.max():.0e}, and "
                f"{apart[cohesion[:count] == 0].max():.0e} where c = 0"
            )
            rows.append((f"The same by {name}, on {count:,} of them", "results agree", found))
        sys.path.remove(folder)
    found = f"{each * 1e6:.3f} µs a case, {fastest / each:.0f} times the fastest"
    return [("Ultimate capacity, a million cases", "109 times the fastest peer", found), *rows]
