"""What one stratum offers a pile, in kPa. A stratum with two strengths offers the lower."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from ..model.cases import Array, Numbers, Stratum
from ..model.piles import Piles

DEEP_NC = 9.0
BORED_TIP = 1 / 3  # of a driven pile's tip pressure in sand (Meyerhof, 1976)
_DRIVEN_PRESSURE = 1.4  # times the pressure at rest
_SAND_UPLIFT = 0.75  # of the friction in compression
HIGH_FRICTION = 100.0  # kPa; more needs a load test
# API RP 2A's limits on the friction in sand, kPa, by the angle δ.
_DELTAS, _FRICTION_LIMITS = (15, 20, 25, 30, 35), (47.8, 67.0, 81.3, 95.7, 114.8)
_ANGLES = (0, 20, 25, 30, 35, 40, 45)
_MEYERHOF_NQ = (1, 12.4, 26.0, 56.7, 143, 346, 930)


@dataclass(frozen=True)
class Strength:
    """A stratum's undrained strength cu, and its drained strength; None where it has none."""

    cu: Numbers | None
    phi: Numbers | None
    cohesion: Numbers

    @classmethod
    def of(cls, stratum: Stratum) -> "Strength":
        """A friction angle of zero with a cohesion is another way to write cu."""
        cu, phi = stratum.undrained_strength, stratum.friction_angle
        if phi is None or np.any(phi):
            return cls(cu, phi, stratum.cohesion)
        return cls(stratum.cohesion if cu is None and np.all(stratum.cohesion) else cu, None, 0.0)

    @property
    def known(self) -> bool:
        return self.cu is not None or self.phi is not None


@dataclass(frozen=True)
class Friction:
    """Unit friction on a pile pushed down, on one pulled up, and of the soil on itself."""

    push: Array
    pull: Array
    block: Array


def lowest(values: list[Numbers]) -> Array:
    """The least of some resistances, case by case; zero if there are none."""
    return np.asarray(reduce(np.minimum, values) if values else 0.0)


def adhesion_factor(cu: Numbers, stress: Numbers, piles: Piles) -> Array:
    """α in f = α cu at an effective stress: the override, API's, or after Tomlinson."""
    if piles.adhesion is not None:
        return np.asarray(piles.adhesion)
    if piles.clay_method == "api":
        ratio = stress / cu
        return np.asarray(np.minimum(0.5 * ratio ** np.where(ratio < 1, 0.25, 0.5), 1.0))
    return np.asarray(np.clip(50 / cu, 0.4, 1.0))


def uplift_adhesion(cu: Numbers) -> Array:
    """α′ of a cast pile (Das and Seeley)."""
    return np.asarray(np.maximum(0.9 - 0.00625 * cu, 0.4))


def earth_pressure(phi: Numbers, piles: Piles) -> Array:
    """K on the shaft: the override, or Jaky's at rest, raised for a driven pile."""
    at_rest = 1 - np.sin(np.radians(phi))
    gain = _DRIVEN_PRESSURE if piles.installation == "driven" else 1.0
    return np.asarray(piles.earth_pressure or gain * at_rest)


def wall_friction(phi: Numbers, piles: Piles) -> Array:
    """tan δ. A contact rougher than the soil fails in the soil."""
    given = piles.interface_friction or np.tan(np.radians(0.8 * phi))
    return np.asarray(np.minimum(given, np.tan(np.radians(phi))))


def friction_limit(coefficient: Numbers) -> Array:
    """The most friction that sand gives at any depth, for a coefficient tan δ."""
    by_api = np.interp(np.degrees(np.arctan(coefficient)), _DELTAS, _FRICTION_LIMITS)
    return np.asarray(np.minimum(by_api, HIGH_FRICTION))


def capping_stresses(phi: Numbers, piles: Piles) -> tuple[Array, Array]:
    """The effective stresses at which friction meets its limit: on the pile, and in the soil."""
    on_pile, in_soil = (
        friction_limit(coefficient) / (earth_pressure(phi, piles) * coefficient)
        for coefficient in (wall_friction(phi, piles), np.tan(np.radians(phi)))
    )
    return on_pile, in_soil


def unit_friction(strength: Strength, stress: Numbers, piles: Piles) -> Friction:
    """The friction at an effective vertical stress."""
    ways: list[tuple[Numbers, Numbers, Numbers]] = []
    if strength.cu is not None:
        alpha = adhesion_factor(strength.cu, stress, piles)
        pulled = np.minimum(uplift_adhesion(strength.cu), alpha)
        ways.append((alpha * strength.cu, pulled * strength.cu, strength.cu))
    if strength.phi is not None:
        pressure = earth_pressure(strength.phi, piles) * stress
        push, block = (
            np.minimum(pressure * coefficient, friction_limit(coefficient))
            for coefficient in (
                wall_friction(strength.phi, piles),
                np.tan(np.radians(strength.phi)),
            )
        )
        ways.append((push, _SAND_UPLIFT * push, block))
    return Friction(*(lowest([way[kind] for way in ways]) for kind in range(3)))


def meyerhof_nq(phi: Numbers) -> Array:
    """Meyerhof's Nq*, interpolated in its logarithm and held above 45°."""
    return np.asarray(np.exp(np.interp(phi, _ANGLES, np.log(_MEYERHOF_NQ))))


def tip_factors(phi: Numbers | None, piles: Piles) -> tuple[float, Numbers]:
    """Nc* and Nq*; undrained where `phi` is None."""
    usual = 0.0 if phi is None else meyerhof_nq(phi)
    return (
        DEEP_NC if piles.tip_nc is None else piles.tip_nc,
        usual if piles.tip_nq is None else piles.tip_nq,
    )


def installation_factor(piles: Piles) -> float:
    """What boring leaves of Meyerhof's tip pressure. An override is taken as it stands.

    A pile is bored unless it is said to be driven.
    """
    return BORED_TIP if piles.installation != "driven" and piles.tip_nq is None else 1.0


def undrained_tip(cu: Numbers, total_stress: Numbers, piles: Piles) -> Array:
    nc, nq = tip_factors(None, piles)
    return np.asarray(cu * nc + total_stress * nq)


def drained_tip(phi: Numbers, cohesion: Numbers, stress: Numbers, piles: Piles) -> Array:
    """With Meyerhof's limit of 50 Nq* tan φ on the frictional part."""
    nc, nq = tip_factors(phi, piles)
    frictional = nq * np.minimum(stress, 50 * np.tan(np.radians(phi)))
    return np.asarray(cohesion * nc + installation_factor(piles) * frictional)


def tip_pressure(strength: Strength, total: Numbers, effective: Numbers, piles: Piles) -> Array:
    """The ultimate pressure under a tip that is deep inside the stratum."""
    ways: list[Numbers] = []
    if strength.cu is not None:
        ways.append(undrained_tip(strength.cu, total, piles))
    if strength.phi is not None:
        ways.append(drained_tip(strength.phi, strength.cohesion, effective, piles))
    return lowest(ways)


def lateral_pressure(strength: Strength, stress: Numbers, depth_ratio: Numbers) -> Array:
    """The limit on a pile pushed sideways, at a depth in diameters: Matlock's, or Broms's."""
    ways: list[Numbers] = []
    if strength.cu is not None:
        wedge = (3 + 0.5 * depth_ratio) * strength.cu + stress
        ways.append(np.minimum(wedge, 9 * strength.cu))
    if strength.phi is not None:
        ways.append(3 * np.tan(np.radians(45 + strength.phi / 2)) ** 2 * stress)
    return lowest(ways)
