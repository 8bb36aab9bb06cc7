"""Values that pass as numbers but that no soil has. Most are slips of a unit."""

from collections.abc import Iterator

import numpy as np

from .cases import Numbers, Profile, Stratum
from .notices import Notice


def implausible(profile: Profile) -> Iterator[Notice]:
    """For every layer, since each weighs on those below it."""
    for stratum in profile.strata:
        for message, where in _slips(stratum):
            yield Notice(message, np.asarray(where), stratum.name, "implausible_value")
        if stratum.friction_angle is not None:
            yield Notice(
                "a friction angle above 45° is rare even in dense gravel. Confirm it by tests.",
                np.asarray(stratum.friction_angle > 45),
                stratum.name,
                "unusual_value",
            )


def _slips(stratum: Stratum) -> Iterator[tuple[str, bool | Numbers]]:
    lightest, heaviest = np.min(stratum.unit_weight), np.max(stratum.saturated_unit_weight)
    meant = (
        f"A density of {lightest:g} t/m³ is {9.81 * lightest:.3g} kN/m³." if lightest < 3 else ""
    )
    yield (
        f"a unit weight of {lightest:g} kN/m³ is lighter than any soil. {meant} Give the total "
        "unit weight.".replace("  ", " "),
        stratum.unit_weight < 5,
    )
    yield (
        f"a unit weight of {heaviest:g} kN/m³ is heavier than soil or rock. Check its unit.",
        stratum.saturated_unit_weight > 29,
    )
    strength, angle = stratum.undrained_strength, stratum.friction_angle
    if stratum.modulus is not None:
        least, most = np.min(stratum.modulus), np.max(stratum.modulus)
        yield (
            f"a modulus of {least:g} kPa is softer than any soil; {least:g} MPa was probably "
            "meant. Correct it.",
            stratum.modulus <= 200,
        )
        soil = np.maximum(stratum.cohesion, 0.0 if strength is None else strength) < 300
        yield (
            f"a modulus of {most / 1000:.0f} MPa is that of rock, but the strength is that of a "
            "soil. Check its unit.",
            (stratum.modulus > 3e6) & soil & stratum.has_strength,
        )
    if stratum.cone_resistance is not None:
        least = np.min(stratum.cone_resistance)
        yield (
            f"a cone_resistance of {least:g} kPa is less than any soil's; {least:g} MPa was "
            "probably meant. Correct it.",
            stratum.cone_resistance <= 60,
        )
    if strength is not None:
        yield (
            f"an undrained strength of {np.min(strength):g} kPa is that of a slurry. Check its "
            "unit.",
            strength < 2.5,
        )
        yield (
            f"an undrained strength of {np.max(strength):g} kPa is that of rock and not of clay. "
            "Check its unit; rock needs its joints taken into account.",
            strength > 1000,
        )
    if angle is not None:
        yield (
            f"a friction angle of {np.min(angle):g}° is below any soil's. Give it in degrees.",
            (angle > 0) & (angle < 2),
        )
        yield (
            f"a cohesion c′ of {np.max(stratum.cohesion):g} kPa with friction is far above any "
            "soil's. If it is an undrained strength, give it as that.",
            (stratum.cohesion > 100) & (angle > 10),
        )
    if stratum.compression_index is not None and stratum.void_ratio is not None:
        yield (
            "the compression_index is above the void_ratio, so a tenfold stress would leave no "
            "voids. Check both; an index is not a percentage.",
            stratum.compression_index > stratum.void_ratio,
        )
