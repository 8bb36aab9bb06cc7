"""Small boreholes, and the check of a pad on them."""

import numpy as np

from core.api import Project, check
from core.model.borehole import Borehole, LoggedLayer, SoilTest, Sounding, SptTest


def hole(*layers, spt=(), tests=(), name="A", **more):
    """Layers are (base, description), blow counts (depth, N), and tests (depth, kind, values)."""
    tops = [0, *(base for base, _ in layers)]
    logged = tuple(LoggedLayer(top, *layer) for top, layer in zip(tops, layers, strict=False))
    counts = tuple(SptTest(depth, n, "complete", energy_ratio=60) for depth, n in spt)
    return Borehole(name, logged, counts, tests=tuple(SoilTest(*each) for each in tests), **more)


def cu(depth, value, kind="triaxial"):
    return depth, kind, {"undrained_strength": value}


def codes(result):
    return {each.code for each in result.warnings}


def checked(ground, width=2.0, net=100.0):
    footing, load = {"width": width, "depth": 1}, {"vertical": net * width**2}
    methods = {"creep_years": 0.1}
    return check(
        Project.parse({"ground": ground, "footing": footing, "load": load, "methods": methods})
    )


def sounding(steps, friction=True, water=None):
    """Steps are (base, qc in MPa, friction ratio in per cent), read with 10 % scatter."""
    depth = np.arange(0.02, steps[-1][0] + 0.01, 0.02)
    _, qc, ratio = np.array(steps)[np.searchsorted([s[0] for s in steps], depth - 1e-9)].T
    qc = 1000 * qc * np.exp(np.random.default_rng(1).normal(0, 0.1, len(depth)))
    gap = np.full(len(depth), np.nan)
    u2 = gap if water is None else 9.81 * np.maximum(depth - water, 0)
    return Sounding(depth, qc, qc * ratio / 100 if friction else gap, u2)
