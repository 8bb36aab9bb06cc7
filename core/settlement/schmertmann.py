"""Settlement of sand by the strain influence diagram of Schmertmann, Hartman and Brown (1978)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..model.cases import USUAL_POISSON_RATIO, Array, Cases, Numbers, Stratum
from ..model.contact import Contact
from .elastic import centre_compliance, shape_influence


@dataclass(frozen=True)
class StrainDiagram:
    """Iz against depth below the base, in m: linear up to its peak, and down to zero."""

    at_base: Array
    peak_depth: Array
    end_depth: Array

    @classmethod
    def under(cls, width: Numbers, length: Numbers) -> "StrainDiagram":
        """Between the square's diagram and the strip's, which holds from L/B = 10."""
        longness = 1 + _toward_strip(width, length)
        return cls(0.1 * longness, 0.5 * width * longness, 2 * width * longness)

    def area(self, depth: Numbers) -> tuple[Array, Array]:
        """The diagram's area down to a depth: a fixed part, and the part for each unit of Izp."""
        rising = np.clip(depth, 0, self.peak_depth)
        span = self.end_depth - self.peak_depth
        falling = np.clip(depth - self.peak_depth, 0, span)
        triangle = rising**2 / (2 * self.peak_depth)
        return self.at_base * (rising - triangle), triangle + falling - falling**2 / (2 * span)


def _toward_strip(width: Numbers, length: Numbers) -> Array:
    return np.asarray(np.clip((length / width - 1) / 9, 0, 1))


def by_cone(stratum: Stratum) -> bool:
    """Whether it is sand with a cone resistance."""
    return stratum.cone_resistance is not None and not stratum.cohesive


def modulus_of(stratum: Stratum, contact: Contact) -> Numbers:
    """2.5 qc under a square and 3.5 qc under a strip; with no qc, the layer's own modulus."""
    if not by_cone(stratum):
        assert stratum.modulus is not None
        return stratum.modulus
    assert stratum.cone_resistance is not None
    return (2.5 + _toward_strip(contact.width, contact.length)) * stratum.cone_resistance


def elastic_shares(contact: Contact, top: Array, base: Array) -> tuple[Array, Array]:
    """Steinbrenner's Is between two depths below the base: within the diagram, and under it."""
    zone = StrainDiagram.under(contact.width, contact.length).end_depth

    def down_to(depth: Array) -> Array:
        return shape_influence(contact.ratio, 2 * depth / contact.width, USUAL_POISSON_RATIO)

    inside = down_to(np.minimum(base, zone)) - down_to(np.minimum(top, zone))
    return inside, down_to(base) - down_to(top) - inside


def softness_below(cases: Cases, contact: Contact, sands: Sequence[Stratum]) -> list[Array]:
    """What each stratum adds from under the diagram, beyond what the diagram's own soil would.

    By elastic theory, in m for each kPa. It is negative where the stratum is the stiffer.
    """
    depths = ((np.maximum(z - cases.depth, 0.0) for z in (e.top, e.base)) for e in sands)
    shares = [elastic_shares(contact, *pair) for pair in depths]
    moduli = [modulus_of(stratum, contact) for stratum in sands]
    whole = elastic_shares(contact, np.zeros(()), 4 * contact.width)[0]
    usual = sum(inside / e for (inside, _), e in zip(shares, moduli, strict=True)) / whole
    scale = centre_compliance(contact.width, 1.0, USUAL_POISSON_RATIO, 1.0)
    return [scale * under * (1 / e - usual) for (_, under), e in zip(shares, moduli, strict=True)]


def peak_influence(pressure: Numbers, stress_at_peak: Numbers) -> Array:
    """Izp, for a net pressure and the effective stress at the peak's depth."""
    return np.asarray(0.5 + 0.1 * np.sqrt(pressure / stress_at_peak))


def depth_factor(pressure: Numbers, stress_at_base: Numbers) -> Array:
    """C1."""
    return np.asarray(np.maximum(1 - 0.5 * stress_at_base / np.maximum(pressure, 1e-30), 0.5))


def creep_factor(years: float) -> float:
    """C2."""
    return float(1 + 0.2 * np.log10(years / 0.1))
