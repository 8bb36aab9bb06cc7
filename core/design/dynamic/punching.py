"""A vertical pulse that punches one footing into the ground."""

import math

import numpy as np

from ...dynamics.oscillator import Pulse
from ...dynamics.punching import PLUG_DEPTH, punch
from ...dynamics.rapid import PUNCHING_ACCELERATION, is_sand
from ...model.contact import own_weight, plan_area
from ...model.dynamic import GRAVITY
from ...model.notices import Notice
from ...model.working import Section
from ...settlement import elastic
from .pulse import PulseResult, Trace, mean_unit_weight, trace_times
from .rapid import Rapid

_ELASTIC_DEPTH = 5.0  # widths
_LARGEST_SETTLEMENT = 0.25  # widths; beyond it the capacity and the plug are no longer the same


def punching(rapid: Rapid, overload: float, decay: float) -> PulseResult:
    """The settlement when the net pressure jumps to `overload` times the rapid net capacity.

    It then falls to the steady pressure of the project's load.
    """
    cases, layer, capacity = rapid.cases, rapid.bearing_layer, rapid.net
    steady = float(cases.vertical / rapid.limit.contact.area)
    peak = max(overload * capacity, steady)
    keys = ("settlement", "peak_settlement", "stop_time", "acceleration")
    figures: dict[str, float | None] = {"q_u": capacity, "peak_pressure": peak}
    figures |= dict.fromkeys(keys)
    if layer.modulus is None:
        message = f'The punching model needs the modulus of "{layer.name}".'
        return PulseResult(figures, message, skipped=True)
    if steady >= capacity:
        return PulseResult(figures, "The steady load alone fails the ground, before any pulse.")

    width = min(float(cases.width), float(cases.length))
    footing = float(own_weight(cases, False) / plan_area(cases.width, cases.length, cases.circle))
    weight = mean_unit_weight(cases, PLUG_DEPTH * width)
    mass = (footing + weight * PLUG_DEPTH * width) / GRAVITY
    stiffness, spare = 1 / _compliance(rapid, width), capacity - steady
    frequency, elastic_limit = math.sqrt(stiffness / mass), spare / stiffness
    motion = punch(Pulse((peak - steady) / spare, decay).in_phase(frequency))
    permanent, deepest = elastic_limit * float(motion.permanent), elastic_limit * float(motion.peak)
    acceleration = (peak - steady) / mass / GRAVITY
    figures["acceleration"] = acceleration
    cautions: list[str] = []
    if is_sand(layer) and acceleration > PUNCHING_ACCELERATION:
        cautions.append(
            Notice(
                f"The pulse accelerates the footing at {acceleration:.0f} g. Above "
                f"{PUNCHING_ACCELERATION:g} g sand fails by punching, and the rapid capacity is "
                "only a guide.",
                code="pulse_model",
            )
        )
    if deepest > _LARGEST_SETTLEMENT * width:
        message = (
            "The footing punches in by more than a quarter of its width, beyond the model: it has "
            "failed, and no settlement can be given."
        )
        return PulseResult(figures, message, cautions=cautions)
    stop = float(motion.stops_at) / frequency
    figures |= {"settlement": 1000 * permanent, "peak_settlement": 1000 * deepest}
    figures["stop_time"] = stop

    section = Section(
        "Punching under a pulse",
        "Footing, backfill and soil plug move as one undamped mass on an elastic-plastic spring. "
        "Each is for a unit area of the base.",
    )
    add = section.add
    add("q_u", "Rapid capacity, net", capacity, "pressure")
    add("p_0", "Steady pressure, net", steady, "pressure")
    add("n", "Overload", overload)
    add("p", "Peak pressure, net", peak, "pressure", "max(n*q_u, p_0)")
    add("beta", "Decay", decay, "rate")
    add("B", "Width", width, "length")
    add("w", "Footing and backfill", footing, "pressure")
    add("gamma", "Total unit weight of the plug", weight, "unit_weight")
    add("m", "Mass (t/m²)", mass, formula=f"(w + {PLUG_DEPTH}*B*gamma)/{GRAVITY}")
    add("k", "Stiffness", stiffness, "subgrade", source="Steinbrenner, for a rigid footing")
    add("omega", "Circular frequency", frequency, "rate", "sqrt(k/m)")
    add("S_y", "Settlement at which it yields", elastic_limit, "length", "(q_u - p_0)/k")
    add("t", "Time at which it stops", stop, "time", source="the first zero of the speed")
    add("S_max", "Settlement then", deepest, "length", source="m S″ = p(t) − min(p₀ + k S, qu)")
    add("S", "Permanent settlement", permanent, "length", "max(S_max - S_y, 0)")

    # After its stop the footing rebounds, which the trace does not follow.
    times = trace_times(stop / 1.5, decay)
    load = steady + Pulse(peak - steady, decay).load(times)
    sunk = 1000 * elastic_limit * motion.history(times * frequency)
    trace = Trace(times, load, capacity, "pressure", sunk, "Settlement", "small_length")
    return PulseResult(figures, None, [section], cautions, trace)


def _compliance(rapid: Rapid, width: float) -> float:
    """Elastic settlement in m for each kPa. A layer with no modulus takes that of the one above."""
    cases = rapid.cases
    ratio = width / max(float(cases.width), float(cases.length))
    strata = cases.profile.strata[int(rapid.limit.bearing) :]
    tops = np.array([stratum.top - cases.depth for stratum in strata] + [np.inf])
    edges = 2 * np.clip(tops / width, 0, _ELASTIC_DEPTH)
    total, modulus = 0.0, 0.0
    for index, stratum in enumerate(strata):
        modulus = float(stratum.modulus or modulus)
        poisson = stratum.assumed_poisson_ratio
        above, below = elastic.shape_influence(ratio, edges[index : index + 2], poisson)
        total += float(elastic.centre_compliance(width, modulus, poisson, below - above))
    return elastic.POINT_FACTORS["rigid"] * total
