"""A layer's parameters: a measurement outranks a correlation, and a correlation a description."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.borehole import LoggedLayer
from ...model.cases import Array
from ...model.ground import Layer
from ...settlement.hough import hough_index
from . import correlations
from .cone import CONE_FACTOR
from .descriptions import CONSISTENCIES, DENSITIES, ROCK_STRENGTHS, Described
from .evidence import CONE, SPT, Readings, values_of


class Proposed(NamedTuple):
    value: float
    origin: str


Proposals = dict[str, Proposed]  # by the key of `Layer`

STRENGTHS = {"friction_angle", "undrained_strength"}
MEASURED = "Measured"  # how the origin of a value from laboratory or vane tests begins
_STIFFNESSES = {"modulus", "compression_index", "hough_index"}
_FROM_STIFFNESS = {
    *(*_STIFFNESSES, "poisson_ratio", "spt_n", "spt_n60", "cone_resistance"),
    *("recompression_index", "ocr"),
}
_REFUSAL_BLOWS = 50.0
_MOST_COHESION, _MOST_FRICTION, _MOST_CLAY_STRENGTH = 10.0, 40.0, 400.0
_UNDRAINED_STIFFNESS = 300.0  # Eu over cu
_ROCK_STIFFNESS, _ROCK_FRICTION = 200.0, 30.0  # E over cu; degrees
# Moist and saturated, kN/m3.
_UNIT_WEIGHTS = {
    "gravel": (18.0, 20.0),
    "sand": (17.0, 19.0),
    "silt": (17.0, 19.0),
    "clay": (18.0, 18.0),
    "organic": (13.0, 13.0),
    "rock": (19.0, 20.0),
    "other": (17.0, 19.0),
}
_UNDESCRIBED_DENSITY = {"gravel": "medium dense", "sand": "loose"}


def given(layer: LoggedLayer) -> dict[str, float]:
    """Tables often hold a zero for a parameter that the soil does not have."""
    zero_is_real = ("cohesion", "poisson_ratio", "friction_angle", "recompression_index")
    values = {key: value for key, value in layer.values.items() if value or key in zero_is_real}
    if values.get("friction_angle") == 0 and not values.get("cohesion"):
        del values["friction_angle"]
    return values


def weights(layer: LoggedLayer, soil: Described, own: Sequence[Readings] = ()) -> Proposals:
    """Moist and saturated unit weights, unless the log gives them."""
    if "unit_weight" in layer.values:
        return {}
    moist, saturated = _UNIT_WEIGHTS["other" if layer.made_ground else soil.kind]
    origin = "Presumed for the soil type"
    if len(tested := values_of(own, "unit_weight")):
        moist = saturated = float(np.clip(np.median(tested), 10.0, 28.0))
        origin = f"{MEASURED}: median of {_tests(own, 'unit_weight')}"
    elif soil.kind != "organic" and len(read := values_of(own, "unit_weight", CONE)):
        moist = saturated = float(np.median(read))
        origin = "Robertson and Cabal (2010), from the cone"
    moist = min(moist, layer.values.get("saturated_unit_weight", moist))
    return {
        "unit_weight": Proposed(moist, origin),
        "saturated_unit_weight": Proposed(saturated, origin),
    }


def parameters(
    layer: LoggedLayer, soil: Described, own: Sequence[Readings], stress: float
) -> Proposals:
    """Strength and stiffness. `stress` is the effective one at the layer's middle, in kPa.

    Peat takes measurements only. What the log itself gives is not set against any correlation.
    """
    if soil.void:
        return {}
    stated = given(layer)
    measured = _measured(soil, own)
    if "undrained_strength" in stated:
        measured["undrained_strength"] = Proposed(stated["undrained_strength"], "the log")
    proposed = {} if soil.kind == "organic" else _correlated(soil, own, stress, measured)
    proposed |= measured
    if not soil.granular and soil.kind != "rock":
        proposed |= _oedometer(own, proposed.get("undrained_strength"))
    settled = {*STRENGTHS, "cohesion"} if stated.keys() & STRENGTHS else set()
    settled |= _FROM_STIFFNESS if stated.keys() & _STIFFNESSES else set()
    return {key: each for key, each in proposed.items() if key not in settled}


def _tests(own: Sequence[Readings], key: str) -> str:
    """Such as "3 triaxial and vane tests"."""
    chosen = [each for each in own if each.key == key and each.measured]
    count = sum(len(each.value) for each in chosen)
    kinds = " and ".join(dict.fromkeys(each.source.lower() for each in chosen))
    return f"{count} {kinds} test{'s' * (count > 1)}"


def _cautious(own: Sequence[Readings], key: str, values: Array | None = None) -> Proposed:
    value = correlations.cautious_mean(values_of(own, key) if values is None else values)
    return Proposed(value, f"{MEASURED}: cautious mean of {_tests(own, key)}")


def _by_cone(own: Sequence[Readings], key: str) -> float:
    """A few high readings, as at a boundary or on a stone, must not lift a layer."""
    values = values_of(own, key, CONE)
    typical = np.minimum(values, np.percentile(values, 80))
    return float(min(correlations.cautious_mean(typical), np.median(values)))


def _measured(soil: Described, own: Sequence[Readings]) -> Proposals:
    """Laboratory and vane strengths. Sand has no undrained strength, whatever a sample gave."""
    found: Proposals = {}
    strengths = [r for r in own if r.key == "undrained_strength" and r.measured]
    if strengths and soil.kind not in ("sand", "gravel"):
        plasticity = values_of(own, "plasticity_index")
        vane = correlations.vane_factor(float(plasticity.mean())) if len(plasticity) else 1.0
        values = np.concatenate([r.value * (vane if r.source == "Vane" else 1) for r in strengths])
        strength, origin = _cautious(own, "undrained_strength", values)
        corrected = vane < 1 and any(each.source == "Vane" for each in strengths)
        found["undrained_strength"] = Proposed(
            float(np.clip(strength, 1.0, 900.0)),
            origin + f", vanes times {vane:.2f} (Bjerrum, 1972)" * corrected,
        )
    if len(angles := values_of(own, "friction_angle")) and angles.min() > 0:
        angle, origin = _cautious(own, "friction_angle")
        held = f", held to {_MOST_FRICTION:g}°" * (angle > _MOST_FRICTION)
        found["friction_angle"] = Proposed(min(angle, _MOST_FRICTION), origin + held)
        if soil.cohesive and len(values_of(own, "cohesion")):
            cohesion, origin = _cautious(own, "cohesion")
            held = f", held to {_MOST_COHESION:g} kPa" * (cohesion > _MOST_COHESION)
            found["cohesion"] = Proposed(min(cohesion, _MOST_COHESION), origin + held)
    return found


def _oedometer(own: Sequence[Readings], strength: Proposed | None) -> Proposals:
    """By Cc where the stress history is known, or else by mv, which holds that history in it."""
    found: Proposals = {}

    def middle(key: str, least: float, most: float) -> Proposals:
        if not len(values := values_of(own, key)):
            return {}
        origin = f"{MEASURED}: median of {_tests(own, key)}"
        return {key: Proposed(float(np.clip(np.median(values), least, most)), origin)}

    volume = values_of(own, "volume_compressibility")
    volume = volume[volume > 0]
    voids, slope = middle("void_ratio", 0.1, 30), middle("compression_index", 0.01, 20)
    history = middle("ocr", 1, 100)
    if voids and slope and (history or not len(volume)):
        most = slope["compression_index"].value
        found |= slope | history | {"recompression_index": Proposed(most / 5, "Presumed, Cc/5")}
        found |= middle("recompression_index", 0, most)
        if strength:
            origin = f"Undrained E = {_UNDRAINED_STIFFNESS:g} cu, presumed"
            found["modulus"] = Proposed(_UNDRAINED_STIFFNESS * strength.value, origin)
            found["poisson_ratio"] = Proposed(0.5, "Undrained")
    elif len(volume):
        moduli = correlations.modulus_from_constrained(1000 / volume)
        modulus, origin = _cautious(own, "volume_compressibility", moduli)
        found["modulus"] = Proposed(modulus, f"{origin}, as long-term E = 0.9/mv")
        found["poisson_ratio"] = Proposed(0.2, "Presumed, drained")
    creep = middle("secondary_index", 0, 2) if voids else {}
    found |= voids | creep if creep or "compression_index" in found else {}
    return found | middle("consolidation_coefficient", 1e-3, 1e4)


def blow_counts(
    soil: Described, own: Sequence[Readings], stress: float
) -> tuple[float, float, str] | None:
    """The layer's N60 and N1,60, and where they come from."""
    if len(counted := values_of(own, "spt_n60", SPT)):
        n1_60 = correlations.cautious_mean(values_of(own, "n1_60", SPT))
        return correlations.cautious_mean(counted), n1_60, f"{len(counted)} SPT"
    if soil.density and not soil.cohesive:
        blows, origin = DENSITIES[soil.density], f'description "{soil.density}" (BS 5930)'
    elif soil.consistency and soil.cohesive:
        return None
    elif len(values_of(own, "refusal", SPT)):
        blows, origin = _REFUSAL_BLOWS, "refusals, presumed to be 50"
    elif soil.kind in _UNDESCRIBED_DENSITY:
        term = _UNDESCRIBED_DENSITY[soil.kind]
        blows, origin = DENSITIES[term], f"no test: presumed barely {term}"
    else:
        return None
    return blows, blows * min(float(correlations.overburden_factor(stress)), 1.0), origin


def _correlated(
    soil: Described, own: Sequence[Readings], stress: float, measured: Proposals
) -> Proposals:
    """A soil of unknown type is treated as both sand and clay, so that the worse governs."""
    blows = blow_counts(soil, own, stress)
    coned = len(values_of(own, "cone_resistance", CONE)) > 0
    counted = len(values_of(own, "spt_n60", SPT)) > 0
    if soil.kind == "rock" and not counted and not coned:
        return _as_rock(soil, own, refused=blows)
    sand: Proposals = {}
    if not soil.cohesive:
        sand = _as_sand(soil, *blows) if blows and (counted or not coned) else {}
        sand |= _sand_by_cone(soil, own) if coned else {}
    strength = measured.get("undrained_strength")
    clay = {} if soil.granular and not strength else _as_clay(soil, own, blows, strength)
    if soil.kind == "rock":
        # Weak rock does not compress as soft clay does.
        return clay | sand | (_as_rock(soil, own, None) if _cores(own) else {})
    if clay:
        sand = {
            key: each for key, each in sand.items() if key not in ("spt_n60", "cone_resistance")
        }
    options = sorted([sand, clay], key=lambda each: each.get("modulus", (0,))[0], reverse=True)
    return options[0] | options[1]


def _as_sand(soil: Described, n60: float, n1_60: float, origin: str) -> Proposals:
    angle, coarse = float(correlations.friction_angle(n1_60)), soil.kind in ("sand", "gravel")
    fines = soil.has_fines or not coarse
    curve = {
        "gravel": "well-graded silty sand and gravel",
        "sand": "well-graded silty sand" if fines else "clean well-graded sand",
    }.get(soil.kind, "inorganic silt")
    return {
        "friction_angle": Proposed(
            angle if coarse else min(angle, 32.0),
            f"Peck, Hanson and Thornburn (Wolff, 1989), N1,60 = {n1_60:.3g} from {origin}",
        ),
        "modulus": Proposed(
            float(correlations.sand_modulus(max(n60, 0.5), fines)),
            f"Kulhawy and Mayne (1990), N60 = {n60:.3g} from {origin}",
        ),
        "poisson_ratio": Proposed(0.3, "Presumed, drained"),
        "spt_n": Proposed(n1_60, f"N1,60 (Liao and Whitman, 1986) from {origin}"),
        "hough_index": Proposed(float(hough_index(n1_60, curve)), f"Hough's curve for {curve}"),
        **({"spt_n60": Proposed(n60, f"From {origin}")} if coarse else {}),
    }


def _sand_by_cone(soil: Described, own: Sequence[Readings]) -> Proposals:
    angle = _by_cone(own, "friction_angle")
    return {
        "friction_angle": Proposed(
            angle if soil.kind in ("sand", "gravel") else min(angle, 32.0),
            "Kulhawy and Mayne (1990) less 2°, from the cone",
        ),
        "modulus": Proposed(
            _by_cone(own, "sand_modulus"), "Robertson (2009) to 4 qc, from the cone"
        ),
        "poisson_ratio": Proposed(0.3, "Presumed, drained"),
        "cone_resistance": Proposed(
            max(_by_cone(own, "cone_resistance"), 100.0), f"{MEASURED}: cautious mean of the cone"
        ),
    }


def clay_strengths(
    soil: Described, own: Sequence[Readings], blows: tuple[float, float, str] | None
) -> list[Proposed]:
    """Every estimate of cu that is no measurement, the most trusted first."""
    found = []
    if len(values_of(own, "undrained_strength", CONE)):
        strength = float(np.clip(_by_cone(own, "undrained_strength"), 3.0, _MOST_CLAY_STRENGTH))
        found.append(Proposed(strength, f"Net resistance over {CONE_FACTOR:g}, from the cone"))
    if blows:
        strength = float(correlations.undrained_strength(max(blows[0], 0.5)))
        found.append(Proposed(strength, f"Stroud (1974), N60 = {blows[0]:.3g} from {blows[2]}"))
    if soil.consistency and soil.cohesive:
        origin = f'Low end of the description "{soil.consistency}" (BS 5930)'
        found.append(Proposed(CONSISTENCIES[soil.consistency], origin))
    return found


def _as_clay(
    soil: Described,
    own: Sequence[Readings],
    blows: tuple[float, float, str] | None,
    measured: Proposed | None,
) -> Proposals:
    strength = measured or next(iter(clay_strengths(soil, own, blows)), None)
    if strength is None:
        return {}
    ratio, source = correlations.clay_stiffness_ratio(strength.value)
    modulus = Proposed(ratio * strength.value, f"Long-term E = {ratio:g} cu, {source}")
    if len(values_of(own, "clay_modulus", CONE)):
        stiffness = float(np.clip(_by_cone(own, "clay_modulus"), 250.0, 200 * _MOST_CLAY_STRENGTH))
        modulus = Proposed(stiffness, "Long-term, Robertson (2009), from the cone")
    poisson = Proposed(0.2, "Presumed, drained")
    return {"undrained_strength": strength, "modulus": modulus, "poisson_ratio": poisson}


def _cores(own: Sequence[Readings]) -> bool:
    return len(values_of(own, "uniaxial_strength")) > 0


def _as_rock(
    soil: Described, own: Sequence[Readings], refused: tuple[float, float, str] | None
) -> Proposals:
    """Its joints are unknown, so rock is given far less than its cores suggest."""
    term = soil.rock_strength
    uniaxial = ROCK_STRENGTHS[term or "extremely weak"]
    origin = f'description "{term}"' if term else "description, as extremely weak"
    if _cores(own):
        tested = _cautious(own, "uniaxial_strength").value / 1000
        # Only the sound pieces are tested, so cores cannot lift rock far above its description.
        uniaxial = min(tested, 5 * uniaxial) if term else tested
        origin = _tests(own, "uniaxial_strength")
    strength = float(correlations.rock_mass_strength(max(uniaxial, 0.05)))
    origin = f"Presumed for rock, from {origin}" + ", halved as broken" * soil.broken
    strength /= 2 if soil.broken else 1
    if refused and not _cores(own):
        least = float(correlations.undrained_strength(refused[0]))
        strength, origin = max((strength, origin), (least, f"Stroud (1974), from {refused[2]}"))
    return {
        "undrained_strength": Proposed(strength, origin),
        "friction_angle": Proposed(_ROCK_FRICTION, "Presumed for rock"),
        "cohesion": Proposed(strength / 10, "Presumed for rock, cu/10"),
        "modulus": Proposed(_ROCK_STIFFNESS * strength, "Presumed for rock, 200 cu"),
        "poisson_ratio": Proposed(0.25, "Presumed for rock"),
    }


def is_derived(layer: Layer, key: str) -> bool:
    """Whether a value was neither typed nor measured. A measured one has an origin too."""
    return not layer.derived.get(key, MEASURED).startswith(MEASURED)
