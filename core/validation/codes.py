"""Designs to Eurocode 7, AASHTO LRFD and Eurocode 2, as `check` and `reinforce` give them."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from ..design.assess import Assessment
from ..design.check import check
from ..design.concrete.punching_scan import Scan, perimeter_at
from ..design.concrete.reinforce import Reinforcement, reinforce
from ..files.project_file import example_projects
from ..model.project import Project
from .example import Example

Reading = Callable[[Reinforcement], Any]

_BOND = "Bond and Harris, Decoding Eurocode 7, example 10.1"
_JRC = "JRC report EUR 26227 (2013), annex A.4"
_FHWA = "FHWA GEC 6, example C-1"
_TCC = "The Concrete Centre's TCC81 sample"
_BHATT = "Bhatt, MacGinley and Choo, 11.4.2.1"


def _on_sand(angle: float, weight: float, **tables: Any) -> Project:
    layer = {"thickness": 20, "unit_weight": weight, "friction_angle": angle}
    return Project.parse({"ground": {"layers": [layer]}, "methods": {"settlement": []}, **tables})


def eurocode_pad(code: str = "ec7_da1") -> Project:
    footing = {"shape": "rectangle", "width": 1.5, "length": 2.5, "depth": 0.5, "thickness": 0.5}
    load, criteria = {"dead": 800, "live": 450}, {"code": code}
    return _on_sand(35, 18, footing=footing | {"unit_weight": 25}, load=load, criteria=criteria)


def wall_base(code: str, factor: float, vertical: float, shear: float, steadying: float) -> Project:
    """The source's loads are combined, with `steadying` as their net moment about the toe.

    They are taken back to a dead load and a wind, which the code's `factor` then gives again.
    """
    moment = vertical * 3.9 / 2 - steadying
    wind = {"kind": "wind", "shear_b": shear / factor, "moment_b": moment / factor}
    load = {"dead": vertical - 3.9 * 0.8 * 19, "cases": [wind]}
    footing = {"shape": "strip", "width": 3.9, "depth": 0.8}
    return _on_sand(32.5, 19, footing=footing, load=load, criteria={"code": code})


def lrfd_pier() -> Project:
    """With the resistance factor of 1998, and no weight of its own, as the book has it."""
    loads = {"dead": (6400, 167, 211, 748), "live": (1670, 42, 409, 196.5)}
    loads["earthquake"] = (1671, 804, 1675, 5546)
    keys = ("vertical", "shear_l", "moment_b", "moment_l")
    cases = [{"kind": kind, **dict(zip(keys, each, strict=True))} for kind, each in loads.items()]
    factors = {"lrfd_bearing_sand": 0.35, "lrfd_backfill": 0, "lrfd_backfill_favourable": 0}
    changes = {"footing.width": 5, "footing.thickness": None, "load": {"cases": cases}}
    pier = example_projects()["bridge_pier"]
    return pier.edited(changes | {"criteria.code": "aashto_lrfd", "criteria.factors": factors})


def concrete_pad(
    side: float, thickness: float, load: dict[str, float], **concrete: float
) -> Project:
    materials = {"code": "ec2", "strength": 30, "steel_yield": 500, **concrete}
    footing = {"width": side, "depth": 1, "thickness": thickness}
    return _on_sand(35, 18, footing=footing, load=load, concrete=materials)


def tcc_pad() -> Project:
    return concrete_pad(3, 0.5, {"dead": 2159.4 / 1.35}, column_b=0.5, cover=60, bars=18)


def bhatt_pad(depth: float = 0.594) -> Project:
    """The cover puts the bars at `depth`: one layer's, or the mean of the two."""
    cover = 1000 * (0.65 - depth) - 16
    return concrete_pad(
        2.5, 0.65, {"dead": 800, "live": 300}, column_b=0.4, bar_diameter=16, cover=cover
    )


@cache
def _under(make: Callable[[], Project], name: str) -> Assessment:
    design = make()
    return next(each for each in check(design).combinations if each.name == name).assessed(design)


def _used(state: Assessment) -> float:
    return float(100 * state.q_applied / state.shear.q_safe)


_READINGS: dict[str, tuple[str, Callable[[Assessment], Any]]] = {
    "design load": ("kN", lambda state: state.vertical),
    "design pressure": ("kPa", lambda state: state.q_applied),
    "design resistance": ("kPa", lambda state: state.shear.q_safe),
    "q_ult": ("kPa", lambda state: state.shear.q_ult),
    "utilisation": ("%", _used),
    "B′": ("m", lambda state: state.contact.width),
    "resistance": ("kN/m", lambda state: state.shear.q_ult * state.contact.area),
    "sliding resistance": ("kN", lambda state: state.allowed_shear),
}


def _ground(
    source: str, make: Callable[[], Project], name: str, values: dict[str, float], **notes: Any
) -> Iterator[Example]:
    def read(quantity: str) -> float:
        return float(_READINGS[quantity][1](_under(make, name)))

    for quantity, value in values.items():
        label, unit = f"{name.partition(':')[0]}, {quantity}", _READINGS[quantity][0]
        yield Example("Design codes", source, label, unit, partial(read, quantity), value, **notes)


def _eurocode_7() -> Iterator[Example]:
    pad = {
        ("ec7_da1", "DA1-1: 1.35 Dead + 1.5 Live"): (1818.3, 903.5, 53.7),
        ("ec7_da1", "DA1-2: Dead + 1.3 Live"): (1431.9, 394.4, 96.8),
        ("ec7_da2", "DA2: 1.35 Dead + 1.5 Live"): (1818.3, 645.3, 75.1),
        ("ec7_da3", "DA3: 1.35 Dead + 1.5 Live"): (1818.3, 394.4, 122.9),
    }
    for (code, name), values in pad.items():
        source = _BOND + ", recomputed by hand" * (code != "ec7_da1")
        named = dict(zip(("design load", "design resistance", "utilisation"), values, strict=True))
        yield from _ground(source, partial(eurocode_pad, code), name, named)
    walls = {
        "DA1-1: Dead + 1.5 Wind": (
            ("ec7_da1", 1.5, 716.9, 274.6, 1068 - 332.5),
            (2.05, 279.8, 574),
        ),
        "DA1-2: Dead + 1.3 Wind": (("ec7_da1", 1.3, 557, 274.7, 1068 - 336.4), (2.63, 92, 242)),
        "DA2*: Dead + 1.5 Wind": (
            ("ec7_da2_star", 1, 530.5, 202, 1055.5 - 242.8),
            (3.06, 351.1, 1076),
        ),
    }
    for name, (given, values) in walls.items():
        named = dict(zip(("B′", "q_ult", "resistance"), values, strict=True))
        yield from _ground(_JRC, partial(wall_base, *given), name, named)


def _lrfd() -> Iterator[Example]:
    strength, extreme = "Strength I: 1.25 Dead + 1.75 Live", "Extreme I: 1.25 Dead + Earthquake"
    for name, values in ((strength, (10_923, 4.766, 475)), (extreme, (9671, 3.66, 576))):
        named = dict(zip(("design load", "B′", "design pressure"), values, strict=True))
        yield from _ground(_FHWA, lrfd_pier, name, named)
    reason = "The book fixes B/L at 1 and the water factor at 0.9; these are the true ones."
    yield from _ground(_FHWA, lrfd_pier, strength, {"q_ult": 3863}, printed=3764, reason=reason)
    yield from _ground(_FHWA, lrfd_pier, "Strength I: 0.9 Dead", {"sliding resistance": 3226})


def _eurocode_2() -> Iterator[Example]:
    def add(
        source: str, make: Callable[[], Project], rows: list[tuple[str, str, Reading, float]]
    ) -> Iterator[Example]:
        designed = cache(lambda: reinforce(make()))

        def read(reading: Reading) -> float:
            return float(reading(designed()))

        for label, unit, reading, value in rows:
            yield Example("Design codes", source, label, unit, partial(read, reading), value)

    def at_depth(result: Reinforcement) -> Any:
        scan, depth = result.strength.punching, np.asarray(result.effective_depth)
        assert isinstance(scan, Scan)
        return perimeter_at(result.slab, depth, depth, scan.steel_ratio)

    def along_b(result: Reinforcement) -> Any:
        return result.strength.cantilevers[0]

    def at_face(result: Reinforcement) -> Any:
        return next(each.demand for each in result.checks if "face" in each.name)

    yield from add(
        _TCC,
        tcc_pad,
        [
            ("Moment at the face", "kN·m", lambda r: along_b(r).moment, 562.3),
            ("Steel required", "mm²", lambda r: r.steel_area, 3242),
            ("Shear at d", "kN", lambda r: along_b(r).shear, 597.4),
            ("Shear strength", "MPa", lambda r: along_b(r).shear_strength, 0.482),
        ],
    )
    yield from add(
        _BHATT,
        bhatt_pad,
        [
            ("Shear at the column's face", "MPa", at_face, 1.61),
            ("Punching stress at d", "MPa", lambda r: at_depth(r).stress, 0.312),
            ("Punching strength at d", "MPa", lambda r: at_depth(r).strength, 0.762),
        ],
    )
    lower: list[tuple[str, str, Reading, float]] = [
        ("Shear at d, lower layer", "kN", lambda r: along_b(r).shear, 274.2),
        ("Least steel", "mm²/m", lambda r: along_b(r).least_steel / 2.5, 907),
    ]
    yield from add(_BHATT, partial(bhatt_pad, 0.602), lower)
    upper = ("Shear at d, upper layer", "kN", lower[0][2], 284.0)
    yield from add(_BHATT, partial(bhatt_pad, 0.586), [upper])


def examples() -> list[Example]:
    return [*_eurocode_7(), *_lrfd(), *_eurocode_2()]
