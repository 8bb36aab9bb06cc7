"""A vertical pulse on one footing: the turning of a strip on clay, and what all pulses share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...bearing.factors import PRANDTL
from ...dynamics import rotation as circle
from ...dynamics.oscillator import Pulse
from ...dynamics.rapid import is_clay
from ...dynamics.rotation import Rotor
from ...dynamics.spiral import Wedge, wedge
from ...model.cases import Array, Cases, Stratum
from ...model.dynamic import GRAVITY, LARGEST_ROTATION, Dynamic
from ...model.notices import Notice
from ...model.working import Section
from .rapid import Rapid

TRACE_POINTS = 161
TOO_LARGE = (
    f"The wedge turns by more than {LARGEST_ROTATION:g}°, beyond the small-angle model: the "
    "footing has failed, and no rotation can be given."
)


@dataclass(frozen=True)
class Trace:
    """Load and movement against time in s, each with its name and its kind of unit."""

    times: Array
    load: Array
    resistance: float  # the load at which movement starts
    load_kind: str
    movement: Array
    movement_name: str
    movement_kind: str


@dataclass(frozen=True)
class PulseResult:
    """One pulse model's figures, in stored units. A figure that it cannot give is None."""

    figures: dict[str, float | None]
    message: str | None = None  # why a figure is None
    working: list[Section] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    trace: Trace | None = None
    wedge: Wedge | None = None
    skipped: bool = False  # an optional input is missing, which is no cause for a warning

    @property
    def warnings(self) -> list[str]:
        return [
            *(
                [Notice(self.message, code="no_result")]
                if self.message and not self.skipped
                else []
            ),
            *self.cautions,
        ]

    def summary(self) -> dict[str, object]:
        """The figures as plain values, with the message."""
        return {**self.figures, "message": self.message}


def trace_times(stop: float, decay: float) -> Array:
    """Times that run somewhat past the stop, or show the pulse's fall if nothing moves."""
    return np.linspace(0, 1.5 * stop if stop > 0 else 2 / decay, TRACE_POINTS)


def mean_unit_weight(cases: Cases, reach: float) -> float:
    """The total unit weight in kN/m3 over `reach` m below the base."""
    stress = cases.profile.total_stress
    return float(stress(cases.depth + reach) - stress(cases.depth)) / reach


def undrained_strength(stratum: Stratum) -> float:
    """A clay's strength in kPa; the lower, if it has a cohesion with no friction as well."""
    given = [stratum.undrained_strength, stratum.cohesion if stratum.friction_angle == 0 else None]
    return min((float(strength) for strength in given if strength), default=0.0)


def layer_caution(rapid: Rapid, reach: float) -> Iterator[str]:
    """A warning if another layer lies within `reach` m below the base, or fails first."""
    cases, layer = rapid.cases, rapid.bearing_layer
    governing = rapid.limit.mechanisms[int(rapid.limit.governing)][1]
    cut = layer is not cases.profile.strata[-1] and layer.base < cases.depth + reach
    weakened = governing.kind in ("layered", "limit_analysis") and governing.factor < 0.999
    if cut or weakened or (governing.stratum is not layer and governing.kind != "two_clays"):
        yield (
            Notice(
                f'The turning wedge takes the ground to be all "{layer.name}", but another layer '
                "is within its reach. If that is weaker, the footing moves sooner and further.",
                code="pulse_model",
            )
        )


def add_motion(section: Section, rotor: Rotor, overload: float, decay: float) -> None:
    """The steps from J, K and M, which the section holds, to the final rotation."""
    add, (rotation, stop) = section.add, rotor.final(overload, decay)
    add("beta", "Decay", decay, "rate")
    add("omega", "Circular frequency", rotor.frequency, "rate", "sqrt(K/J)")
    if overload <= 1:
        add("alpha", "Final rotation; the pulse never overcomes the resistance", 0.0, "angle")
        return
    add("t", "Time at which it stops", stop, "time", source="the first zero of the speed")
    add("psi", "Phase then", np.degrees(rotor.frequency * stop), "angle", "omega*t*180/pi")
    swing = "(exp(-beta*t) - cos(psi) + beta/omega*sin(psi))/(1 + (beta/omega)**2)"
    add("alpha", "Final rotation", rotation, "angle", f"180/pi*M/K*(n*{swing} - 1 + cos(psi))")


def turning(rapid: Rapid, dynamic: Dynamic, overload: float, decay: float) -> PulseResult:
    """Triandafilidis' rigid circle under a strip on clay, at the clay's rapid strength."""
    cases, layer = rapid.cases, rapid.bearing_layer
    keys = ("q_u", "peak_pressure", "rotation", "edge_settlement", "stop_time", "allowed_overload")
    figures: dict[str, float | None] = dict.fromkeys(keys)
    if math.isfinite(cases.length) or not is_clay(layer) or not undrained_strength(layer):
        return PulseResult(
            figures, "The rotation under a vertical pulse is known only for a strip on clay."
        )
    width, strength = float(cases.width), undrained_strength(layer)
    weight = mean_unit_weight(cases, circle.CIRCLE_DEPTH * width)
    rotor, q_u = circle.clay_circle(width, strength, weight), circle.CIRCLE_NC * strength
    rotation, stop = map(float, rotor.final(overload, decay))
    allowed = float(rotor.overload_for(dynamic.rotation_limit, decay))
    figures |= {"q_u": q_u, "peak_pressure": overload * q_u, "allowed_overload": allowed}
    cautions = list(_cautions(rapid, rotor, q_u, overload, decay))
    if rotation > LARGEST_ROTATION:
        return PulseResult(figures, TOO_LARGE, cautions=cautions)
    sinking = float(circle.edge_settlement(width, rotation))
    figures |= {"rotation": rotation, "edge_settlement": sinking, "stop_time": stop}

    section = Section(
        "Pulse on a strip on clay",
        "Triandafilidis (1965): a rigid circular segment turns about a pole above one edge, by "
        "J α″ + K α = M (n exp(−βt) − 1). Each is for a unit length of strip.",
    )
    add = section.add
    add("B", "Width", width, "length")
    add("c", "Undrained strength, with its gain", strength, "pressure")
    add("gamma", "Total unit weight", weight, "unit_weight")
    add("q_u", "The circle's ultimate pressure, net", q_u, "pressure", f"{circle.CIRCLE_NC}*c")
    add("M", "Resisting moment", rotor.resistance, "line_moment", "q_u*B**2/2")
    add("K", "Restoring moment a radian", rotor.stiffness, "line_moment", "2/3*gamma*B**3")
    inertia = f"{circle.CIRCLE_INERTIA}*B**4*gamma/{GRAVITY}"
    add("J", "Moment of inertia (t·m²/m)", rotor.inertia, formula=inertia)
    add("n", "Overload", overload)
    add_motion(section, rotor, overload, decay)
    add("S", "Settlement of the far edge", sinking / 1000, "length", "B*alpha*pi/180")
    add("alpha_max", "Permitted rotation", dynamic.rotation_limit, "angle")
    add("n_max", "Overload that it allows", allowed, source="the same equation, solved for n")

    times = trace_times(stop, decay)
    load, turned = Pulse(overload * q_u, decay).load(times), rotor.history(overload, decay, times)
    trace = Trace(times, load, q_u, "pressure", turned, "Rotation", "angle")
    segment = wedge(width, 0.0, 2 * width, 2 * math.atan(1 / circle.CIRCLE_HEIGHT))
    return PulseResult(figures, None, [section], cautions, trace, segment)


def _cautions(
    rapid: Rapid, rotor: Rotor, q_u: float, overload: float, decay: float
) -> Iterator[str]:
    cases = rapid.cases
    yield from layer_caution(rapid, circle.CIRCLE_DEPTH * float(cases.width))
    if PRANDTL / circle.CIRCLE_NC < overload <= 1:
        yield (
            Notice(
                "The circle does not turn, but it is an upper bound: the pulse passes Prandtl's "
                "exact 5.14 cu, so expect some movement.",
                code="pulse_model",
            )
        )
    if cases.depth:
        yield (
            Notice(
                "The turning circle is for a footing on the surface: the strength and the mass of "
                "the ground above the base are left out.",
                code="pulse_model",
            )
        )
    if cases.vertical:
        steady = float(cases.vertical / cases.width) / q_u
        outcome = "the footing never comes to rest"
        if steady < 1:
            spare = Rotor(rotor.inertia, rotor.stiffness, rotor.resistance * (1 - steady))
            rotation = float(spare.final(max(overload - steady, 0) / (1 - steady), decay)[0])
            small = rotation <= LARGEST_ROTATION
            outcome = f"the rotation is {rotation:.3g}°" if small else "the footing fails"
        yield (
            Notice(
                "The rotation is for a central pulse that falls to nothing, without the project's "
                f"load. If it falls from the same peak to the steady vertical load, {outcome}.",
                code="pulse_model",
            )
        )
