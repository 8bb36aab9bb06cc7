"""The capacity of a footing under a load that comes quickly."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...bearing.cautions import shear_notices
from ...bearing.shear import ShearLimit, shear_limit
from ...bearing.working import contact_working, shear_working
from ...dynamics import rapid as soil
from ...model.cases import Array, Cases, Numbers, Stratum
from ...model.dynamic import Dynamic
from ...model.errors import InputError
from ...model.notices import Notice, messages
from ...model.plausibility import implausible
from ...model.project import Design
from ...model.working import Section
from ..curves import at_widths
from .working import retitled


@dataclass(frozen=True)
class Rapid:
    """Pressures in kPa. `cases` holds the ground with its rapid strengths."""

    cases: Cases
    limit: ShearLimit
    static_q_ult: float
    strength_gain: float | None  # None with no clay below the base
    strain_rate: float | None  # 1/s; None with no loading time
    working: list[Section]
    warnings: list[str]

    @property
    def q_ult(self) -> float:
        return float(self.limit.q_ult)

    @property
    def net(self) -> float:
        return float(self.limit.q_ult - self.limit.stress)

    @property
    def bearing_layer(self) -> Stratum:
        return self.cases.profile.strata[int(self.limit.bearing)]

    def summary(self) -> dict[str, float | None]:
        """The figures as plain values; strengths are the bearing layer's rapid ones."""
        layer = self.bearing_layer
        strengths = {k: getattr(layer, k) for k in ("friction_angle", "undrained_strength")}
        return {
            "q_ult": self.q_ult,
            "q_safe": float(self.limit.q_safe),
            **{key: None if value is None else float(value) for key, value in strengths.items()},
            "strength_gain": self.strength_gain,
            "strain_rate": self.strain_rate,
        }


def rapid_loading(design: Design) -> Rapid:
    """The static equation with sand at φ - 2 degrees and clay at its gained strength."""
    dynamic, static_cases = design.dynamic or Dynamic(), Cases.of(design)
    static = shear_limit(static_cases)
    if not static.contact.inside:
        along_b = 2 * static.contact.eccentricity_l < static_cases.length
        raise InputError(
            "load.moment_b" if along_b else "load.moment_l",
            "the resultant lies outside the footing. Enlarge the footing or lessen the moment",
        )
    rate, gain = _rate_and_gain(static_cases, dynamic)
    cases = soil.loaded_rapidly(static_cases, gain)
    limit = shear_limit(cases)
    below = static_cases.profile.strata[int(limit.bearing) :]
    engine = [contact_working(cases, limit.contact), *shear_working(cases, limit)]
    return Rapid(
        cases,
        limit,
        static_q_ult=float(static.q_ult),
        strength_gain=float(gain) if any(map(soil.is_clay, below)) else None,
        strain_rate=None if rate is None else float(rate),
        working=[_strengths(static_cases, dynamic, below), *retitled("Rapid loading", engine)],
        warnings=[
            *messages(implausible(static_cases.profile)),
            *messages(soil.liquefaction_notices(static_cases)),
            *_cautions(dynamic, below, limit, rate),
            *messages(shear_notices(cases, limit)),
        ],
    )


def rapid_curves(design: Design, widths: Array) -> tuple[Array, Array]:
    """Static and rapid q_ult in kPa at each width, for a central vertical load."""
    cases = at_widths(design, widths)
    gain = _rate_and_gain(cases, design.dynamic or Dynamic())[1]
    both = shear_limit(cases), shear_limit(soil.loaded_rapidly(cases, gain))
    static, rapid = (np.broadcast_to(limit.q_ult, widths.shape) for limit in both)
    return static, rapid


def _rate_and_gain(cases: Cases, dynamic: Dynamic) -> tuple[Array | None, Numbers]:
    if dynamic.rapid_time is None:
        return None, dynamic.strength_gain
    settlement = dynamic.rapid_settlement or cases.settlement_limit
    rate = soil.strain_rate(settlement, np.minimum(cases.width, cases.length), dynamic.rapid_time)
    curve = dynamic.gain_curve
    return rate, dynamic.strength_gain if curve is None else soil.gain_at(curve, rate)


def _strengths(cases: Cases, dynamic: Dynamic, below: tuple[Stratum, ...]) -> Section:
    section = Section("Rapid loading: strengths")
    add, (rate, gain) = section.add, _rate_and_gain(cases, dynamic)
    if rate is not None and dynamic.rapid_time is not None:
        settlement = dynamic.rapid_settlement or cases.settlement_limit
        add("S", "Settlement in the loading time", settlement / 1000, "length")
        add("B", "Width", np.minimum(cases.width, cases.length), "length")
        add("t", "Loading time", dynamic.rapid_time, "time")
        add("r", "Strain rate", rate, "rate", "S/(2*B*t)")
    if any(map(soil.is_clay, below)):
        source = "the measured curve, at that rate" if dynamic.gain_curve else ""
        add("eta", "Strength gain of clay", gain, source=source)
    for n, stratum in enumerate(below, 1):
        if soil.is_clay(stratum):
            strength = stratum.undrained_strength or stratum.cohesion
            add(f"c_{n}", f"{stratum.name}: static strength", strength, "pressure")
            add(f"c_{n}_d", "Rapid strength", strength * gain, "pressure", f"eta*c_{n}")
        elif stratum.friction_angle is not None:
            angle, loss = float(stratum.friction_angle), soil.FRICTION_LOSS
            add(f"phi_{n}", f"{stratum.name}: static friction", angle, "angle")
            least, formula = max(angle - loss, 0), f"max(phi_{n} - {loss:g}, 0)"
            add(f"phi_{n}_d", "Least at any rate", least, "angle", formula, "Vesić (1973)")
    return section


def _cautions(
    dynamic: Dynamic, below: tuple[Stratum, ...], limit: ShearLimit, rate: Array | None
) -> Iterator[str]:
    if any(map(soil.is_sand, below)):
        yield (
            Notice(
                f"The rule of φ − {soil.FRICTION_LOSS:g}° is for dense sand, and for a footing "
                f"that accelerates at no more than {soil.PUNCHING_ACCELERATION:g} g. Above that "
                "it fails by punching.",
                code="pulse_model",
            )
        )
    if not any(map(soil.is_clay, below)):
        if dynamic.gain_curve or dynamic.strength_gain not in (1.0, Dynamic().strength_gain):
            yield Notice(
                "The strength gain is not used: no layer below the base is undrained clay.",
                code="unused_input",
            )
        return
    governing = limit.mechanisms[int(limit.governing)][1]
    if governing.equation.drained and governing.stratum.undrained_strength is not None:
        yield (
            Notice(
                f'The drained strength of "{governing.stratum.name}" governs, and it takes no '
                "gain. A load too quick for the clay to drain may find it stronger.",
                code="pulse_model",
            )
        )
    if dynamic.gain_curve and rate is not None:
        slowest, fastest = dynamic.gain_curve[0][0], dynamic.gain_curve[-1][0]
        if not slowest * (1 - 1e-9) <= rate <= fastest * (1 + 1e-9):
            taken = "no gain is taken" if rate < slowest else "its last gain is taken"
            yield (
                Notice(
                    f"The strain rate, {float(rate):.3g} 1/s, lies outside the measured curve "
                    f"({slowest:g} to {fastest:g} 1/s), so {taken}.",
                    code="outside_method_range",
                )
            )
