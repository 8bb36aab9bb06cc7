"""A worked example of a combined footing."""

from functools import cache

from ..design.joined.slab import SlabDesign
from ..design.schedule.pair import two_columns
from ..model.project import Project
from .example import Example

_SOURCE = (
    "Mosley, Bungey and Hulse, Reinforced Concrete Design to Eurocode 2, example 10.2, as the "
    "FoundationDesign package prints it"
)


def mosley() -> Project:
    """The example gives no ground, and the concrete's statics need none."""
    second = {"spacing": 3, "side": 0.4, "edge": 0.54, "along": 4.6, "across": 2.3}
    return Project.parse(
        {
            "ground": {"layers": [{"thickness": 20, "unit_weight": 19, "friction_angle": 36}]},
            "footing": {"width": 2.3, "depth": 1},
            "load": {"dead": 1000, "live": 200},
            "second_column": second | {"load": {"dead": 1400, "live": 300}},
            "concrete": {"code": "ec2", "strength": 30, "steel_yield": 500, "column_b": 0.3},
        }
    )


@cache
def _slab() -> SlabDesign:
    joined = two_columns(mosley()).types[0].joined
    assert joined is not None
    return joined.slab


def _hogs_at() -> float:
    drawn = _slab().diagrams[0]
    return float(drawn.stations[drawn.moment.min(axis=0).argmin()] - drawn.stations[0])


def examples() -> list[Example]:
    found = [
        ("Factored pressure", "kPa", lambda: float(_slab().base.mean_pressure.max()), 377.1),
        ("Greatest hogging moment", "kN m", lambda: _slab().hogging[0], 677.5),
        ("Its distance from the end", "m", _hogs_at, 1.90),
        ("Sagging at the second column's outer face", "kN m", lambda: _slab().sagging[0], 320.5),
    ]
    return [Example("Combined footings", _SOURCE, *each) for each in found]
