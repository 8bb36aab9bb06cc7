"""Corrections to the blow count, and soil parameters from it. Stresses are in kPa."""

import numpy as np

from ...model.cases import Array, Numbers

ATMOSPHERE = 100.0
STANDARD_ENERGY = 60.0  # per cent of the hammer's free fall
MOST_BLOWS = 60.0  # the correlations were not fitted past this
STROUD = 4.5  # kPa of cu for each blow


def energy_corrected(blows: Numbers, energy_ratio: Numbers) -> Array:
    """N60, for a hammer that delivers `energy_ratio` per cent."""
    return np.asarray(blows * energy_ratio / STANDARD_ENERGY)


def overburden_factor(effective_stress: Numbers) -> Array:
    """CN of Liao and Whitman (1986), held at 1.7 as Youd and others (2001) advise."""
    return np.asarray(np.minimum(np.sqrt(ATMOSPHERE / np.maximum(effective_stress, 1e-9)), 1.7))


def cautious_mean(values: Array) -> float:
    """The mean less half a standard deviation (Schneider, 1997), and no less than the least."""
    spread = values.std(ddof=1) if len(values) > 1 else 0.0
    return float(max(values.mean() - spread / 2, values.min()))


def friction_angle(n1_60: Numbers) -> Array:
    """φ′ in degrees: Wolff's (1989) fit to Peck, Hanson and Thornburn's chart, at most 40."""
    blows = np.minimum(n1_60, MOST_BLOWS)
    return np.asarray(np.minimum(27.1 + 0.3 * blows - 0.00054 * blows**2, 40.0))


def undrained_strength(n60: Numbers) -> Array:
    """cu = 4.5 N60: Stroud's (1974) factor for plastic clays, the low end of his range."""
    return np.asarray(STROUD * np.minimum(n60, MOST_BLOWS))


def sand_modulus(n60: Numbers, has_fines: bool) -> Array:
    """E of Kulhawy and Mayne (1990): 5 N60 atmospheres with fines, and 10 N60 for clean sand."""
    return np.asarray((5 if has_fines else 10) * ATMOSPHERE * np.minimum(n60, MOST_BLOWS))


def clay_stiffness_ratio(strength: float) -> tuple[float, str]:
    """Long-term E over cu, and its origin. Stroud's data are from overconsolidated clays."""
    if strength >= 75:
        return 200.0, "Stroud (1989)"
    return (100.0, "Stroud and Butler (1975)") if strength >= 40 else (50.0, "presumed, soft clay")


def rock_mass_strength(uniaxial: Numbers) -> Array:
    """A presumed cu of jointed rock, from its cores' uniaxial strength in MPa.

    It gives about a third of Zhang and Einstein's (1998) least end bearing, 3 √σc in MPa.
    """
    return np.asarray(np.minimum(np.minimum(180 * np.sqrt(uniaxial), 250 * uniaxial), 900.0))


def vane_factor(plasticity_index: float) -> float:
    """Bjerrum's (1972) correction of a vane's strength, never taken above 1."""
    return float(np.clip(1.7 - 0.54 * np.log10(max(plasticity_index, 1.0)), 0.5, 1.0))


def modulus_from_constrained(constrained: Numbers) -> Array:
    """Young's modulus with Poisson's ratio at 0.2."""
    return np.asarray(0.9 * constrained)
