"""The continuum against the closed forms of a rigid disc on an elastic half-space."""

from functools import cache, partial

from ..design.interaction.springs import FootingSprings, footing_springs
from ..model.project import Design
from .example import Example

_SOURCE = "Closed forms for a smooth rigid disc: R = 1 m, G = 10 MPa, ν = 0.25"
_SHEAR, _POISSON = 10.0, 0.25  # MPa


@cache
def _springs() -> FootingSprings:
    soil = {"thickness": 1e4, "unit_weight": 18, "poisson_ratio": _POISSON}
    soil["modulus"] = 2000 * (1 + _POISSON) * _SHEAR
    footing = {"shape": "circle", "width": 2, "depth": 0}
    return footing_springs(Design.parse({"ground": {"layers": [soil]}, "footing": footing}))


def _spring(name: str) -> float:
    return float(getattr(_springs(), name)) / 1000


def examples() -> list[Example]:
    """The half-space is a layer 10 km deep."""
    rows = [
        ("vertical", "Vertical, 4GR/(1 − ν)", "MN/m", 4 / (1 - _POISSON)),
        ("lateral", "Horizontal, 8GR/(2 − ν)", "MN/m", 8 / (2 - _POISSON)),
        ("rocking", "Rocking, 8GR³/3(1 − ν)", "MN·m", 8 / 3 / (1 - _POISSON)),
        ("torsion", "Torsion, 16GR³/3", "MN·m", 16 / 3),
    ]
    return [
        Example("The continuum", _SOURCE, title, unit, partial(_spring, name), _SHEAR * factor)
        for name, title, unit, factor in rows
    ]
