"""A horizontal pulse on one footing that carries a steady load."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...bearing.general import overburden
from ...bearing.shear import shear_limit
from ...dynamics.oscillator import Pulse
from ...dynamics.rapid import is_clay
from ...dynamics.rotation import Rotor, edge_settlement
from ...dynamics.spiral import THINNEST_SWEEP, Soil, Wedge, lateral_wedge, share_for, static_wedge
from ...dynamics.threshold import threshold
from ...model.cases import Array, Cases
from ...model.contact import own_weight, plan_area
from ...model.dynamic import GRAVITY, LARGEST_ROTATION
from ...model.notices import Notice
from ...model.working import Section
from ..stability import sliding_resistance
from .pulse import (
    TOO_LARGE,
    PulseResult,
    Trace,
    add_motion,
    layer_caution,
    mean_unit_weight,
    trace_times,
    undrained_strength,
)
from .rapid import Rapid

# The model keeps the first geometry, so it ends where movement would have changed that much.
_LARGEST_SWAY = 0.25  # widths
_LARGEST_SECOND_ORDER = 0.1  # of the resisting moment


def swaying(rapid: Rapid, ratio: float, height: float, decay: float) -> PulseResult:
    """The movement under a peak of `ratio` times the column load, `height` m above the base.

    The pulse acts across the footing's width, with the ground at its rapid strength.
    """
    cases, width = rapid.cases, float(rapid.cases.width)
    # A pad is taken as a slice of a strip, which leaves out the strength of the wedge's ends.
    run = float(plan_area(cases.width, cases.length, cases.circle)) / width
    soil, peak = _soil(rapid), ratio * float(cases.vertical)
    column = float(cases.vertical) / run
    steady = column + float(own_weight(cases, buoyant=not is_clay(rapid.bearing_layer))) / run
    static = static_wedge(width, soil)[1]
    keys = ("wedge_force", "yield_force", "rotation", "sway", "edge_settlement", "stop_time")
    figures: dict[str, float | None] = {"q_u": static, "peak_force": peak, **dict.fromkeys(keys)}
    checked = _checked_force(cases, height)
    if steady >= static * width or checked <= 0:
        return PulseResult(figures, "The steady load alone fails the ground, before any pulse.")

    found, force = lateral_wedge(width, soil, steady, height)
    limit, capped = min(force * run, checked), force * run > checked * 1.001
    figures |= {"wedge_force": force * run, "yield_force": limit}
    share = 1.0
    if capped:
        # At full strength a sliver can pass for critical where the ground would in truth sink.
        share = share_for(width, soil, steady, height, checked / run)
        found, force = lateral_wedge(width, soil.weakened(share), steady, height)
    arm = abs(float(found.pole_height) - height)
    reach = -float(found.outline()[1].min())
    weight = mean_unit_weight(cases, reach)
    footing = float(own_weight(cases, buoyant=False)) / run
    carried = column * (found.load_arm**2 + arm**2)
    carried = carried + footing * (found.load_arm**2 + found.pole_height**2)
    rotor = Rotor(
        inertia=(weight * found.polar_moment + carried) / GRAVITY,
        # A buoyant weight of nothing would leave no frequency to count time by.
        stiffness=max(soil.unit_weight, 1e-3) * found.depth_moment,
        resistance=limit / run * arm,
    )
    overload = peak / limit
    rotation, stop = map(float, rotor.final(overload, decay))
    # The mass or the base, whichever is further from the pole.
    lever = max(arm, float(found.pole_height))
    sway = float(edge_settlement(lever, rotation))
    cautions = list(_cautions(rapid, found, reach, share))
    toppling = column * (height - float(found.pole_height)) * math.radians(rotation)
    message = None
    if rotation > LARGEST_ROTATION:
        message = TOO_LARGE
    elif sway > 1000 * _LARGEST_SWAY * width or toppling > _LARGEST_SECOND_ORDER * rotor.resistance:
        message = (
            "The footing sways so far that the load's own displacement matters, which is beyond "
            "the small-movement model: it has failed, and no movement can be given."
        )
    if message:
        return PulseResult(figures, message, cautions=cautions)
    sinking = max(float(edge_settlement(width - found.pole_x, rotation)), 0.0)
    figures |= {"rotation": rotation, "sway": sway, "edge_settlement": sinking, "stop_time": stop}

    section = _balance(found, soil, share, steady, height, force)
    add = section.add
    source = "the lower of the wedge's at full strength and that of the bearing and sliding checks"
    add("H_y", "Force at which it yields", limit / run, "line_force", source=source)
    add("H", "Peak force", peak / run, "line_force")
    add("n", "Overload", overload, formula="H/H_y")
    add("M", "Resisting moment", rotor.resistance, "line_moment", "H_y*abs(h - z)")
    add("K", "The wedge's restoring moment a radian", rotor.stiffness, "line_moment")
    add("J", "Moment of inertia of wedge, footing and load (t·m²/m)", rotor.inertia)
    add_motion(section, rotor, overload, decay)
    add("u", "Sway", sway / 1000, "length", "max(abs(h - z), h)*alpha*pi/180")

    times = trace_times(stop, decay)
    moved = edge_settlement(lever, rotor.history(overload, decay, times))
    kind = "line_force" if math.isinf(cases.length) else "force"
    trace = Trace(times, Pulse(peak, decay).load(times), limit, kind, moved, "Sway", "small_length")
    return PulseResult(figures, None, [section], cautions, trace, found)


def _soil(rapid: Rapid) -> Soil:
    cases, layer = rapid.cases, rapid.bearing_layer
    drained = not is_clay(layer)
    weights = overburden(cases.profile, layer, cases.depth, cases.width, drained, "unit_weight")
    return Soil(
        float(layer.friction_angle or 0.0) if drained else 0.0,
        float(layer.cohesion) if drained else undrained_strength(layer),
        float(weights.unit_weight) if drained else mean_unit_weight(cases, float(cases.width)),
        float(weights.surcharge),
    )


def _checked_force(cases: Cases, height: float) -> float:
    """The added horizontal force in kN at which the ordinary checks, with no margin, fail.

    One rigid wedge is an upper bound, and far too strong on sand, so this caps it.
    """
    plain = replace(
        cases, safety_factor=1.0, methods=cases.methods.changed(inclination_factors=True)
    )

    def fails(force: Array) -> Array:
        pushed = replace(
            plain,
            shear_b=np.abs(cases.shear_b) + force,
            moment_b=np.abs(cases.moment_b) + force * height,
        )
        limit = shear_limit(pushed)
        load = cases.vertical + (own_weight(cases, limit.drained) if cases.gross else 0.0)
        sinks = load > limit.q_safe * limit.contact.area
        return np.asarray(sinks | (limit.contact.shear > sliding_resistance(pushed, limit.contact)))

    most = sliding_resistance(plain, shear_limit(plain).contact)
    return float(threshold(fails, 0.0, most, 40))


def _balance(
    found: Wedge, soil: Soil, share: float, steady: float, height: float, force: float
) -> Section:
    section = Section(
        "Lateral pulse",
        "After Prakash and Chummar (1967): a rigid log-spiral wedge turns about the pole that "
        "needs the least horizontal force. Each is for a unit length of footing.",
    )
    add = section.add
    add("phi", "Friction angle, rapid", soil.friction_angle, "angle")
    add("c", "Cohesion, rapid", soil.cohesion, "pressure")
    add("eta", "Share of c and tan φ that the wedge takes", share)
    soil = soil.weakened(share)
    add("h", "Height of the pole above the base", found.pole_height, "length")
    add("x", "From the pole to the centre line", found.load_arm, "length")
    add("l", "Length of the wedge", found.chord, "length")
    add("M_c", "Moment of the cohesion", soil.cohesion * found.arc_moment, "line_moment")
    add("M_w", "Moment of the weight", soil.unit_weight * found.side_moment, "line_moment")
    add("M_q", "Moment of the surcharge", soil.surcharge * found.surcharge_moment, "line_moment")
    add("V", "Steady load, with the footing and backfill", steady, "line_force")
    add("z", "Height of the pulse above the base", height, "length")
    formula = "(M_c + M_w + M_q - V*x)/abs(h - z)"
    add("H_w", "Force that turns the wedge", force, "line_force", formula)
    return section


def _cautions(rapid: Rapid, found: Wedge, reach: float, share: float) -> Iterator[str]:
    yield from layer_caution(rapid, reach)
    if found.sweep < 2 * THINNEST_SWEEP:
        yield Notice(
            "Under the lateral pulse the critical wedge is a sliver: the footing slides.",
            code="pulse_model",
        )
    if share < 1:
        yield (
            Notice(
                "The bearing or sliding check fails under a smaller horizontal force than the "
                f"spiral wedge, which is an upper bound. The wedge takes {share:.0%} of the "
                "soil's strength, so that it yields at that smaller force.",
                code="pulse_model",
            )
        )
    if math.isfinite(rapid.cases.length):
        yield Notice(
            "The lateral pulse acts along the width, and its wedge is that of a strip.",
            code="pulse_model",
        )
