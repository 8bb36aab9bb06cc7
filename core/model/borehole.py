"""A borehole as it was logged, before any value is derived from it. Depths are in m."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .ground import MOST_LAYERS

_MADE = re.compile(
    r"made[- ]?ground|\b(back|land)?fill\b|rubble|\bconcrete\b|tarmac|asphalt|دست ?ر[یي]ز",
    re.IGNORECASE,
)
# The same words also tell of what lies in a rock's joints, and of natural deposits.
_NATURAL = re.compile(
    r"\b(joint|fracture|fissure|discontinuit|vein|aperture|bedding plane|fault|cavit|burrow)"
    r"(?!e?d\b)[^.:(]{0,200}?\b(fill|rubble)\b"
    r"|\bfill (in|on|of|along|within|to) (\w+ ){0,2}(joint|fract|fiss|discon)"
    r"|\b(channel|valley|no|not)[- ](fill|made[- ]?ground)\b|\bin-fill",
    re.IGNORECASE,
)
_ROCK = re.compile(r"\b([A-Z]{3,}STONE|CHALK|GRANITE|BASALT|SHALE|SLATE|SCHIST|GNEISS|DOLERITE)\b")


@dataclass(frozen=True)
class LoggedLayer:
    """`values` holds the parameters that the file gives, under the keys of `Layer`."""

    top: float
    base: float
    description: str = ""
    made_ground: bool = False
    values: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class SptTest:
    """`n` is the blow count if the file gives a plain number; on a refusal it is not a full N."""

    depth: float
    n: float | None
    status: Literal["complete", "refusal", "blank"]
    reported: str = ""
    energy_ratio: float | None = None  # per cent
    description: str = ""


TestKind = Literal["triaxial", "vane", "shear_box", "oedometer", "density", "index", "rock"]


@dataclass(frozen=True)
class SoilTest:
    """A laboratory or vane test. `values` are under the keys of `Layer`, in its units.

    Beside those: `volume_compressibility` (mv, m2/MN), `consolidation_coefficient` (cv, m2 a year),
    `uniaxial_strength` and `point_load_index` (Is50, kPa), and `water_content`, `liquid_limit`,
    `plastic_limit` and `plasticity_index` (per cent).
    """

    depth: float
    kind: TestKind
    values: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Sounding:
    """A cone's readings from the top down, in m and kPa. NaN is a gap."""

    depth: NDArray[np.float64]
    qc: NDArray[np.float64]
    fs: NDArray[np.float64]
    u2: NDArray[np.float64]
    area_ratio: float | None = None  # the cone's net area ratio, a


@dataclass(frozen=True)
class Borehole:
    """Layers and tests from the top down. `water` has each depth at which water was met."""

    id: str
    layers: tuple[LoggedLayer, ...] = ()
    spt: tuple[SptTest, ...] = ()
    water: tuple[float, ...] = ()
    tests: tuple[SoilTest, ...] = ()
    cpt: Sounding | None = None

    @property
    def water_depth(self) -> float | None:
        """The highest water that was recorded."""
        return min(self.water, default=None)


@dataclass(frozen=True)
class Boreholes:
    """The holes of a site investigation."""

    holes: tuple[Borehole, ...]
    warnings: tuple[str, ...] = ()


def gather(parts: Iterable[Borehole], warnings: Iterable[str] = ()) -> Boreholes:
    """Join the parts that share a name into whole holes, each sorted by depth."""
    named: dict[str, list[Borehole]] = {}
    for part in parts:
        named.setdefault(part.id.casefold(), []).append(part)
    holes, notes = [], list(warnings)
    for same in named.values():
        layers = sorted((layer for part in same for layer in part.layers), key=lambda x: x.top)
        tests = sorted((test for part in same for test in part.spt), key=lambda x: x.depth)
        water = sorted({depth for part in same for depth in part.water})
        hole = replace(same[0], layers=tuple(layers), spt=tuple(tests), water=tuple(water))
        soil = sorted((test for part in same for test in part.tests), key=lambda x: x.depth)
        pushes = [part.cpt for part in same if part.cpt]
        hole = replace(hole, tests=tuple(soil), cpt=_joined(hole.id, pushes, notes))
        check_layer_count(hole.id, len(layers))
        holes.append(hole)
        notes += _breaks(hole)
    return Boreholes(tuple(holes), tuple(dict.fromkeys(notes)))


def check_layer_count(hole: str, count: int) -> None:
    """Refuse more layers than a project can hold."""
    if count > MOST_LAYERS:
        raise InputError(f"hole {hole}", f"has {count:,} layers; the limit is {MOST_LAYERS}")


def is_made_ground(description: str) -> bool:
    """Whether a description names fill, even as a possibility."""
    text = _NATURAL.sub(" ", description)
    if _ROCK.search(text.split(".")[0]):
        # Rock is "recovered as rubble"; where it has been tipped, the log says so outright.
        text = re.sub(r"\brubble\b|(?<=clay )fill|(?<=calcite )fill|(?<=quartz )fill", "", text)
    return bool(_MADE.search(text))


def _joined(hole: str, pushes: list[Sounding], notes: list[str]) -> Sounding | None:
    """One sounding from a hole's pushes. Where they overlap, the longer one is kept."""
    if len(pushes) < 2:
        return next(iter(pushes), None)
    pushes = sorted(pushes, key=lambda push: push.depth[0] - push.depth[-1])
    blocks = []
    for place, push in enumerate(pushes):
        free = np.ones(len(push.depth), dtype=bool)
        for longer in pushes[:place]:
            free &= (push.depth < longer.depth[0]) | (push.depth > longer.depth[-1])
        if (~free).sum() > 1:
            notes.append(f"{hole}: where its soundings overlap, only the longer one was kept.")
        blocks.append(np.array([push.depth, push.qc, push.fs, push.u2])[:, free])
    readings = np.hstack(blocks)
    depth, qc, fs, u2 = readings[:, readings[0].argsort()]
    return Sounding(depth, qc, fs, u2, pushes[0].area_ratio)


def _breaks(hole: Borehole) -> Iterable[str]:
    reached = 0.0
    for layer in hole.layers:
        if layer.top > reached + 1e-6:
            yield f"{hole.id}: nothing is logged from {reached:g} to {layer.top:g} m."
        elif layer.top < reached - 1e-6:
            yield f"{hole.id}: layers overlap from {layer.top:g} to {min(reached, layer.base):g} m."
        reached = max(reached, layer.base)
