"""Settlement from blow counts and cones, the reading of a cone, and settlement in time."""

from functools import cache, partial
from typing import Any

import numpy as np

from ..design.boreholes import cone
from ..design.check import check
from ..design.settle import settle
from ..model.project import Design
from ..settlement.drainage import Drainage
from ..settlement.meyerhof import meyerhof_bowles
from .example import Example

_TOPIC = "Settlement"


def _burland(years: float) -> float:
    """150 kPa gross on 2.4 by 4.8 m, with 15.2 kPa at the base."""
    design = {
        "ground": {
            "layers": [{"thickness": 30, "unit_weight": 15.2, "friction_angle": 34, "spt_n60": 15}]
        },
        "footing": {"shape": "rectangle", "width": 2.4, "length": 4.8, "depth": 1},
        "load": {"vertical": (150 - 15.2) * 2.4 * 4.8},
        "methods": {"creep_years": years},
    }
    return check(Design.parse(design)).settlement or 0.0


def _by_cone() -> float:
    bases = (-0.762, 0.762, 1.219, 2.286, 2.896, 3.810, 4.877)
    layers = [
        {"thickness": base - top, "unit_weight": "125 pcf", "friction_angle": 36}
        | {"cone_resistance": f"{qc} MPa"}
        for top, base, qc in zip(
            bases, bases[1:], (9.58, 15.32, 9.58, 28.73, 15.32, 19.15), strict=False
        )
    ]
    design = {
        "ground": {"layers": layers},
        "footing": {"width": "8 ft", "depth": "2.5 ft"},
        "load": {"vertical": f"{(3.31 * 2 - 0.125 * 2.5) * 64} kip"},
    }
    return check(Design.parse(design)).settlement or 0.0


def _cone_row(quantity: str, qt: float, fs: float, total: float, effective: float) -> float:
    friction, resistance, index = cone.normalised(qt, fs, total, effective)
    values = {
        "Fr": friction,
        "Qtn": resistance,
        "Ic": index,
        "Constrained modulus": cone.constrained_modulus(qt - total, effective, index),
        "Peak φ′": cone.peak_friction_angle(qt, effective),
    }
    return float(values[quantity])


def _four_clays(days: float) -> float:
    layers = (10, 20, 30, 20), (0.0411, 0.1918, 0.0548, 0.0686), (3.07, 1.95, 0.974, 1.95)
    thickness, cv, mv = (np.repeat(values, 40) for values in layers)
    drainage = Drainage.of(thickness / 40, cv, mv, np.ones(160), top=True, base=True)
    return float(drainage.degree(np.array([days]))[0])


def _ramp(time: float) -> float:
    ones = np.ones(80)
    drainage = Drainage.of(ones / 80, ones, ones, ones, top=True, base=False)
    return float(drainage.degree(np.array([time]), ramp=0.2)[0])


@cache
def _das() -> dict[str, float]:
    """A wide load on clay at 126.9 kPa, with the cv that ends its consolidation at 1.5 years."""
    thickness = 2.591
    clay: dict[str, Any] = {"thickness": thickness, "unit_weight": 18, "undrained_strength": 40}
    clay |= {"compression_index": 0.28, "void_ratio": 0.8, "secondary_index": 0.02}
    clay["consolidation_coefficient"] = 1.129 * thickness**2 / 1.5
    cover = (126.9 - 18 * thickness / 2) / 18
    design = {
        "ground": {"layers": [{"thickness": cover, "unit_weight": 18}, clay]},
        "footing": {"width": 100, "depth": cover},
        "load": {"vertical": 46.4 * 100**2},
        "methods": {"sublayers": "midpoint"},
    }
    return settle(Design.parse(design), [5]).rows()[0]


def _from_das(key: str) -> float:
    return _das()[key]


def examples() -> list[Example]:
    burland = partial(Example, _TOPIC, "Burland and Burbidge, 2.4 × 4.8 m at N 15: another program")
    bowles = partial(Example, _TOPIC, "Meyerhof and Bowles at N 12 and 20 mm: geolysis")
    layered = partial(Example, _TOPIC, "Schiffman and Stein (1970): four layers of clay")
    ramp = partial(Example, _TOPIC, "Olson (1977): a load that rises until T = 0.2")
    das = partial(Example, _TOPIC, "Das, Principles of Geotechnical Engineering, example 11.6")
    soundings = {
        ("sand", 10010, 60, 110, 70.76): (0.606, 119.3, 1.7165, 78321, 40.43),
        ("clay", 1060, 35, 144, 85.14): (3.821, 10.76, 3.032, 9855),
    }
    names = {"Fr": "%", "Qtn": "", "Ic": "", "Constrained modulus": "kPa", "Peak φ′": "°"}
    return [
        burland("At the end of construction", "mm", partial(_burland, 0.1), 12.30),
        burland("After 30 years", "mm", partial(_burland, 30), 18.45),
        *(
            bowles(
                f"Settlement at B = {width} m under {pressure} kPa",
                "mm",
                partial(_bowles, pressure, width),
                20,
            )
            for width, pressure in ((1.2, 240.78), (1.3, 229.45))
        ),
        Example(
            _TOPIC,
            "USACE EM 1110-1-1905, example C-7, from its cone resistances",
            "Settlement",
            "mm",
            _by_cone,
            28.0,
        ),
        *(
            layered(f"Share settled at {days} days", "", partial(_four_clays, days), share)
            for days, share in ((740, 0.2524), (2930, 0.5066), (7195, 0.7578))
        ),
        *(
            ramp(f"Share settled at T = {time}", "", partial(_ramp, time), share)
            for time, share in ((0.1, 0.1189), (0.2, 0.3363), (0.5, 0.6948))
        ),
        das("Primary consolidation", "mm", partial(_from_das, "primary"), 54.6),
        das(
            "Secondary compression to 5 years",
            "mm",
            partial(_from_das, "secondary"),
            15.1,
            15.4,
            "The book takes the void ratio at the end of primary.",
        ),
        *(
            Example(
                _TOPIC,
                "Robertson's reading of a cone: groundhog 0.15",
                f"{name} in {soil}",
                names[name],
                partial(_cone_row, name, *reading),
                value,
            )
            for (soil, *reading), values in soundings.items()
            for name, value in zip(names, values, strict=False)
        ),
    ]


def _bowles(pressure: float, width: float) -> float:
    return float(meyerhof_bowles(pressure, 12, width, 1.5))
