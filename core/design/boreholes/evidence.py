"""What a hole's tests say of each parameter, test by test, before any is chosen."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...model.borehole import Borehole, SptTest
from ...model.cases import Array, Profile
from . import cone as cone_rules
from . import correlations
from .cone import Cone

DRIVE = 0.45  # m; a blow count belongs to the layer at the middle of its drive
SPT, CONE = "SPT", "Cone"
_LEAST_STRESS = correlations.ATMOSPHERE / 1.7**2  # as the overburden factor is held at 1.7
_MOST_STIFFNESS = 4.0  # E over qc; Robertson's rule is for small strains, and runs away in silt
_PEAK_MARGIN, _MOST_FRICTION = 2.0, 38.0  # degrees: the cone's angle is a peak value


@dataclass(frozen=True)
class CorrectedTest:
    """A test in the layer at an index. A blank or a refusal has no corrected count."""

    test: SptTest
    layer: int
    effective_stress: float
    overburden_factor: float
    n60: float | None

    @property
    def n1_60(self) -> float | None:
        return None if self.n60 is None else self.n60 * self.overburden_factor


@dataclass(frozen=True, eq=False)
class Readings:
    """Values of one quantity from one kind of test in one hole, against depth in m."""

    key: str  # of `Layer` or of `SoilTest`, or n1_60, refusal, sand_modulus or clay_modulus
    source: str
    hole: str
    depth: Array
    value: Array

    @property
    def measured(self) -> bool:
        return self.source not in (SPT, CONE)

    def where(self, chosen: Array) -> "Readings":
        return replace(self, depth=self.depth[chosen], value=self.value[chosen])


def between(readings: Iterable[Readings], top: float, base: float) -> list[Readings]:
    """Those from a top down to just above a base."""
    cut = (r.where((r.depth >= top - 1e-6) & (r.depth < base - 1e-6)) for r in readings)
    return [each for each in cut if len(each.depth)]


def located(
    readings: Iterable[Readings], key: str, source: str | None = None
) -> tuple[Array, Array]:
    """Depths and values from one source, or with none named from every measurement."""
    chosen = [
        r for r in readings if r.key == key and (r.source == source if source else r.measured)
    ]
    depth = np.concatenate([np.zeros(0), *(each.depth for each in chosen)])
    return depth, np.concatenate([np.zeros(0), *(each.value for each in chosen)])


def values_of(readings: Iterable[Readings], key: str, source: str | None = None) -> Array:
    """The values alone."""
    return located(readings, key, source)[1]


def corrected(test: SptTest, profile: Profile, energy_ratio: float) -> CorrectedTest:
    """`energy_ratio`, in per cent, is for a test that records none."""
    depth = test.depth + DRIVE / 2
    stress = float(profile.effective_stress(depth))
    n60 = None
    if test.status == "complete" and test.n is not None:
        n60 = float(correlations.energy_corrected(test.n, test.energy_ratio or energy_ratio))
    # A test below the last layer says nothing of that layer.
    layer = int(profile.index_at(depth)) if test.depth <= profile.strata[-1].base + 1e-6 else -1
    return CorrectedTest(test, layer, stress, float(correlations.overburden_factor(stress)), n60)


def hole_readings(
    hole: Borehole, tests: Iterable[CorrectedTest], cone: Cone | None, profile: Profile
) -> list[Readings]:
    """Every test of a hole. One at the very bottom counts in the last layer."""
    found: dict[tuple[str, str], list[tuple[float, float]]] = {}
    bottom = float(profile.strata[-1].base)

    def add(key: str, source: str, depth: float, value: float) -> None:
        found.setdefault((key, source), []).append((depth, value))

    for each in tests:
        depth = each.test.depth + DRIVE / 2
        depth = min(depth, bottom - 1e-3) if each.layer >= 0 else depth
        if each.n60 is not None and each.n1_60 is not None:
            add("spt_n60", SPT, depth, each.n60)
            add("n1_60", SPT, depth, each.n1_60)
        elif each.test.status == "refusal":
            add("refusal", SPT, depth, 1.0)
    for test in hole.tests:
        depth = test.depth - 1e-3 * (abs(test.depth - bottom) < 1e-6)
        source = test.kind.replace("_", " ").capitalize()
        for key, value in test.values.items():
            add(key, source, depth, value)
            if key == "preconsolidation_pressure":
                add("ocr", source, depth, value / max(float(profile.effective_stress(depth)), 1))
    readings = [
        Readings(key, source, hole.id, *np.array(pairs).T) for (key, source), pairs in found.items()
    ]
    return [*readings, *(_cone_readings(hole.id, cone, bottom) if cone else ())]


def _cone_readings(hole: str, cone: Cone, bottom: float) -> Iterator[Readings]:
    peak = cone_rules.peak_friction_angle(cone.qt, np.maximum(cone.effective_stress, _LEAST_STRESS))
    constrained = cone_rules.constrained_modulus(cone.net, cone.effective_stress, cone.index)
    stiffness = cone_rules.young_modulus(cone.net, np.minimum(cone.index, cone_rules.CLAY_INDEX))
    most = _MOST_STIFFNESS * cone.qc
    values = {
        "cone_resistance": cone.qc,
        "friction_angle": np.clip(peak - _PEAK_MARGIN, 20.0, _MOST_FRICTION),
        "undrained_strength": cone.net / cone_rules.CONE_FACTOR,
        "sand_modulus": np.where(np.isnan(stiffness), 2.5 * cone.qc, np.minimum(stiffness, most)),
        "clay_modulus": correlations.modulus_from_constrained(constrained),
        "unit_weight": np.where(np.isnan(cone.index), np.nan, cone.unit_weight),
    }
    depth = np.where(np.abs(cone.depth - bottom) < 0.01, bottom - 1e-3, cone.depth)
    for key, value in values.items():
        yield Readings(key, CONE, hole, depth, value).where(np.isfinite(value))
