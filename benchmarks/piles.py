"""Piles under a record as long as El Centro's: 54 s at 0.01 s. Times are of the processor."""

import time
from collections.abc import Callable
from functools import partial
from typing import get_args

import numpy as np

from core.design.dynamic.vertical_stress import vertical_stress
from core.design.interaction.impedance import impedance
from core.design.interaction.springs import footing_springs
from core.design.piles.shaking import Shaking, shake_piles
from core.dynamics.ground_motion import Direction, el_centro
from core.files.project_file import example_projects
from core.model.motion import Motion


def _seconds(work: Callable[[], object], each: int = 1) -> str:
    start = time.process_time()
    work()
    return f"{(time.process_time() - start) / each:.2f} s"


def measure() -> list[tuple[str, str, str]]:
    """The record repeats El Centro's strongest 5 s, so the springs slip more than in life."""
    coarse, times = el_centro("horizontal"), np.arange(5400) * 0.01
    values = np.interp(times % coarse.duration, coarse.times, coarse.acceleration)
    motion = Motion("El Centro, repeated", 0.01, values - values.mean())
    group = example_projects()["bridge_piles"].design()
    one = group.edited({"piles.rows": 1, "piles.columns": 1, "load.vertical": 600})
    pad, hertz = example_projects()["office_pad"].design(), np.arange(1.0, 11.0)
    continuum: list[tuple[str, str, Callable[[], object], int]] = [
        ("2 × 2 group, a frequency", "0.2 s", lambda: impedance(group, hertz), len(hertz)),
        ("footing, a frequency", "0.2 s", lambda: impedance(pad, hertz), len(hertz)),
        ("footing, static springs", "none", lambda: footing_springs(pad), 1),
        ("footing, 54 s record", "10 s", lambda: vertical_stress(pad, motion), 1),
    ]
    for name, design in (("one pile", one), ("2 × 2 group", group)):
        for direction in get_args(Direction):
            work = partial(shake_piles, design, motion, direction, model="continuum")
            continuum.append((f"{name}, 54 s record, {direction}", "10 s", work, 1))
    return [
        (
            "One nonlinear pile, 54 s record, horizontal",
            "5 s",
            _seconds(lambda: Shaking.of(one, motion, "horizontal").direct(True, True)),
        ),
        (
            "One nonlinear pile, 54 s record, vertical",
            "5 s",
            _seconds(lambda: Shaking.of(one, motion, "vertical").direct(True, True)),
        ),
        (
            "Linear 2 × 2 group, 54 s record, direct",
            "1 s",
            _seconds(lambda: Shaking.of(group, motion, "horizontal").direct(False, True)),
        ),
        (
            "Linear 2 × 2 group, 54 s record, substructure",
            "1 s",
            _seconds(lambda: Shaking.of(group, motion, "horizontal").parts),
        ),
        *(
            (f"Continuum: {name}", goal, _seconds(work, each))
            for name, goal, work, each in continuum
        ),
    ]
