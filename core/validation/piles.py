"""Worked examples of piles: static capacity, and the closed forms of the spring model."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numpy as np

from ..design.piles.design import check_piles
from ..files.project_file import example_projects
from ..model.project import Design
from ..piles.cases import PileCases
from ..piles.foundation import Foundation
from .example import Example

_THESIS = "Niyazpoor, MSc thesis, Shahrood University of Technology, 2011: bridge piles"
_CLOSED = "Closed forms for the bridge piles on Winkler springs"
_DAS = "Das, Principles of Foundation Engineering, example 11.1"
_OPENPILE = "API's static p-y curves, by openpile 1.0.3"
_MATLOCK_REESE = "Matlock and Reese's coefficients for a long pile in soil that stiffens with depth"
_BY_HAND = "Closed forms for piles"
_SIDEWAYS = "Piles pushed sideways"
_CLAY = {"thickness": 30, "unit_weight": 18, "undrained_strength": 30, "strain_50": 0.02}
_SAND = {"thickness": 30, "unit_weight": 19, "friction_angle": 33}
_USUAL_TIP = {"tip_nc": None, "tip_nq": None}
_ONE = {"rows": 1, "columns": 1}


@cache
def _bridge_piles() -> Design:
    return example_projects()["bridge_piles"].design()


def _bridge(**changes: float | None) -> Design:
    return _bridge_piles().edited({f"piles.{key}": value for key, value in changes.items()})


def _static(name: str, **changes: float | None) -> Callable[[], float]:
    return lambda: float(getattr(check_piles(_bridge(**changes)), name))


def _das_tip() -> float:
    sand = {"thickness": 30, "unit_weight": 17, "friction_angle": 35}
    piles = {"shape": "square", "diameter": 0.45, "length": 15, "installation": "driven"}
    return check_piles(Design.parse({"ground": {"layers": [sand]}, "piles": piles})).tip


def _pile(
    layers: list[Any],
    load: dict[str, float],
    name: str,
    water: float | None = None,
    **piles: float | str,
) -> Callable[[], float]:
    design = {"ground": {"water_depth": water, "layers": layers}, "piles": piles}
    design["load"] = {"vertical": 100} | load
    return lambda: float(getattr(check_piles(Design.parse(design)), name))


def _short_pile() -> float:
    design = {
        "ground": {"layers": [_CLAY]},
        "piles": {"diameter": 1, "length": 4, "head_depth": 10},
        "load": {"vertical": 100, "moment_b": 100},
    }
    checks = {check.name: check for check in check_piles(Design.parse(design)).checks}
    return 3 * float(checks["Moment on the soil"].capacity)


def _sideways() -> Iterator[Example]:
    for soil, layer, diameter, length, loads in (
        ("Clay", _CLAY, 0.6, 20, {50: (6.4, 68), 100: (20.4, 177)}),
        ("Sand", _SAND, 0.5, 15, {50: (4.8, 58), 100: (12.6, 137)}),
    ):
        for shear, values in loads.items():
            names = ("deflection", "mm"), ("bending_moment", "kN·m")
            for (name, unit), expected in zip(names, values, strict=True):
                compute = _pile(
                    [layer], {"shear_b": shear}, name, 0, diameter=diameter, length=length
                )
                quantity = f"{soil}, {shear} kN: {name.replace('_', ' ')}"
                yield Example(
                    _SIDEWAYS, _OPENPILE, quantity, unit, compute, expected, tolerance=0.03
                )
    # A long pile where p = k z y, so little loaded that API's curve is straight. At 33° under water
    # k = 14,568 kN/m³, and T = (EI/k)^0.2 = 1.394 m.
    for head, name, unit, expected in (
        ("free", "deflection", "mm", 0.08601),  # 2.435 H T³/EI
        ("free", "bending_moment", "kN·m", 1.076),  # 0.772 H T
        ("fixed", "deflection", "mm", 0.03285),  # 0.93 H T³/EI
        ("fixed", "bending_moment", "kN·m", 1.296),  # 0.93 H T
    ):
        compute = _pile([_SAND], {"shear_b": 1}, name, 0, diameter=0.5, length=15, head=head)
        quantity = f"{head.capitalize()} head, 1 kN: {name.replace('_', ' ')}"
        yield Example(_SIDEWAYS, _MATLOCK_REESE, quantity, unit, compute, expected, tolerance=0.01)
    # 9 cu D L²/4
    yield Example(_SIDEWAYS, _BY_HAND, "Moment that turns a rigid pile", "kN·m", _short_pile, 1080)


def _dragged() -> Iterator[Example]:
    fill = {"thickness": 4, "unit_weight": 18, "friction_angle": 30, "made_ground": True}
    soft, stiff = _CLAY | {"thickness": 6}, _CLAY | {"undrained_strength": 200}
    for quantity, unit, layers, name, expected in (
        # π D (K tan δ γ H²/2 + 6 cu)
        ("Drag of fill and soft clay", "kN", [fill, soft, stiff], "downdrag", 333.1),
        # Half of the ultimate load of 857.4 kN less the 108.8 kN on the head, at π D cu a metre.
        ("Neutral plane of a floating pile", "m", [fill, _CLAY], "neutral_plane", 10.874),
    ):
        compute = _pile(layers, {}, name, diameter=0.5, length=20, cap_thickness=1.5)
        yield Example("Piles", _BY_HAND, quantity, unit, compute, expected)


def _foundation(**changes: float | None) -> Foundation:
    return Foundation.of(PileCases.of(_bridge(**changes)))


def _axial(**changes: float | None) -> float:
    return float(_foundation(**changes).static_stiffness("vertical")[0, 0]) / 1000


def _lateral(row: int, column: int) -> Callable[[], float]:
    return lambda: float(_foundation(**_ONE).static_stiffness("horizontal")[row, column]) / 1000


def _amplification() -> float:
    column = _foundation().column
    resonance = np.array([2 * np.pi / column.period("horizontal")])
    return float(abs(column.waves("horizontal", resonance, np.zeros(1))[0][0, 0]))


def examples() -> list[Example]:
    """The thesis's piles and their springs, and piles in sand, dragged down and pushed sideways."""
    reduced = {**_USUAL_TIP, "adhesion": 0.8375}
    thesis = [
        ("Tip, with the source's factors", "kN", _static("tip"), 499.2),
        ("Shaft", "kN", _static("shaft"), 706.9),
        ("Ultimate load", "kN", _static("ultimate"), 1206.1),
        ("Allowable load", "kN", _static("allowable"), 301.5),
        ("Ultimate uplift", "kN", _static("uplift_ultimate"), 923.3),
        ("Allowable uplift", "kN", _static("uplift_allowable"), 230.8),
        ("Section in tension", "kN", _static("section_tension"), 1484),
        ("Slenderness", "", _static("slenderness"), 160),
        ("Side of the cap", "m", _static("cap_width"), 3.25),
        ("One pile, Nc* = 9", "kN", _static("ultimate", **_USUAL_TIP), 746.6),
        ("2 × 2 group, Nc* = 9", "kN", _static("group_ultimate", **_USUAL_TIP), 2986.5),
        ("1 × 2 group, α = 0.8375", "kN", _static("group_ultimate", rows=1, **reduced), 1263),
        ("2 × 2 group, α = 0.8375", "kN", _static("group_ultimate", **reduced), 2526),
    ]
    closed = [
        ("Shear wave speed", "m/s", lambda: float(_foundation().column.speed()[0]), 93.4),
        ("Site period", "s", lambda: _foundation().column.period("horizontal"), 2.14),
        # 1/|cos(π/2 / √(1 + 0.2i))|
        ("Surface over base at resonance", "", _amplification, 6.43),
        ("Axial stiffness", "MN/m", lambda: _axial(**_ONE), 434.5),
        ("Lateral stiffness", "MN/m", _lateral(0, 0), 109.6),
        ("Coupled stiffness", "MN", _lateral(0, 1), 125.1),
        ("Rocking stiffness", "MN·m", _lateral(1, 1), 285.7),
        ("Axial efficiency, 1 × 2", "", lambda: _axial(rows=1) / _axial(**_ONE) / 2, 0.721),
        ("Axial efficiency, 2 × 2", "", lambda: _axial() / _axial(**_ONE) / 4, 0.476),
    ]
    why = "The source takes Nc = 59, from a friction angle; undrained clay gives at most 9."
    return [
        *(Example("Piles", _THESIS, *row) for row in thesis),
        Example("Piles", _THESIS, "Block, 2 × 2", "kN", _static("block"), 4851, 10132, why),
        # 3.25 × 0.75 × 10 × 7.5 (1 + 0.2 × 0.75/3.25) + 2 × 4 × 300
        Example("Piles", _THESIS, "Block, 1 × 2", "kN", _static("block", rows=1), 2591, 3838, why),
        Example("Piles", _DAS, "Tip of a square pile in sand", "kN", _das_tip, 1014),
        *_dragged(),
        *_sideways(),
        *(Example("Piles in an earthquake", _CLOSED, *row) for row in closed),
    ]
