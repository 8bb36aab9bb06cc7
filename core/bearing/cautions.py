"""Warnings that belong beside a shear limit."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.cases import Cases, Stratum
from ..model.choices import spelled
from ..model.notices import Notice
from .analysed import REACH
from .bound_table import upper_bound
from .factors import Friction
from .layered_cautions import layering_notices
from .mechanisms import Mechanism, conditions
from .shear import ShearLimit, shear_limit
from .two_clays import FITTED_STRENGTH_RATIOS, FITTED_THICKNESS_RATIOS, strip_ratio

# The table of upper bounds can read 1 % low between its nodes.
_ABOVE_BOUND = 1.02


def shear_notices(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    """What the limit leaves out, and where its methods are out of range."""
    yield from _load(cases, limit)
    yield from _layers(cases, limit)
    yield from _sand_over_clay(cases, limit)
    yield from layering_notices(cases, limit)
    for number, (index, mechanism) in enumerate(limit.mechanisms):
        applies = limit.bearing == index
        if mechanism.kind == "two_clays":
            found, applies = _two_clays(cases, mechanism), limit.governing == number
        elif mechanism.kind in ("alone", "layered"):
            found = _rigidity(cases, mechanism)
        else:
            continue
        yield from (notice.only(applies) for notice in found)


def _load(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    methods, sheared = cases.methods, limit.contact.shear > 0
    if not methods.inclination_factors:
        yield Notice(
            "Inclination factors are off: the horizontal load does not lower the bearing capacity. "
            "Turn them on unless your code leaves them out.",
            sheared,
            code="inclination_off",
        )
    elif methods.bearing == "terzaghi":
        yield Notice(
            "Terzaghi gave no inclination factors; Meyerhof's are used.",
            sheared,
            code="borrowed_factors",
        )
    yield Notice(
        "The base is more than four widths deep, beyond the range of shallow-footing methods.",
        cases.embedment > 4.000001,
        code="deep_base",
    )
    yield Notice(
        "The ground has no net bearing capacity under this load.",
        limit.q_ult <= limit.stress,
        code="no_capacity",
    )
    if methods.water_rule == "reduction_factors":
        factored, buoyant = (
            shear_limit(replace(cases, methods=methods.by_formula().changed(water=rule)))
            for rule in ("reduction_factors", "unit_weight")
        )
        yield Notice(
            "The water reduction factors give over 10 % more capacity here than buoyant unit "
            'weights do. Set water = "unit_weight".',
            factored.q_safe > 1.1 * buoyant.q_safe,
            code="water_factors_high",
        )
    punches = any(mechanism.kind == "punching" for _, mechanism in limit.mechanisms)
    if methods.punching_coefficient is not None and not punches:
        yield Notice(
            "punching_coefficient is not used: it needs the footing on sand that lies over "
            "clay, and the layered rule or the 2:1 spread.",
            code="unused_input",
        )


def _layers(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    strata = cases.profile.strata
    for index, stratum in enumerate(strata):
        below = limit.bearing <= index
        if not stratum.has_strength:
            near = stratum.top - cases.depth < REACH * limit.contact.width
            yield Notice(
                "below the base with no strength, so left out of the shear limit. If weak, the "
                "limit is too high. Give its friction_angle or undrained_strength.",
                below & near,
                stratum.name,
                code="layer_without_strength",
            )
            yield Notice(
                "no strength is given, but it lies too deep to matter to the shear limit.",
                below & ~near,
                stratum.name,
                code="deep_layer_without_strength",
            )
        elif stratum.friction_angle is None:
            yield Notice(
                "the cohesion is not used, since it needs a friction angle.",
                below & (stratum.cohesion > 0),
                stratum.name,
                code="unused_input",
            )
        if stratum.made_ground:
            yield Notice(
                "made ground under the footing. It is variable and may collapse or decay; found "
                "below it unless it is engineered fill.",
                below,
                stratum.name,
                code="made_ground",
            )
    if cases.methods.layering == "bearing_layer" and len(strata) > 1:
        layered = replace(cases, methods=cases.methods.changed(layering="auto"))
        yield Notice(
            "A weaker layer below would lower the shear limit, but only the bearing layer is "
            'checked. Set layering = "auto" to include it.',
            shear_limit(layered).q_safe < 0.999 * limit.q_safe,
            code="weaker_layer_ignored",
        )


def _sand_over_clay(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    """The 2:1 spread against punching with Ks = Kp, which keeps nearer to limit analysis."""
    strata, methods = cases.profile.strata, cases.methods
    if methods.layering != "spread" or methods.punching_coefficient is not None:
        return
    for index in np.unique(limit.bearing[limit.bearing < len(strata) - 1]):
        sand, clay = strata[index], strata[index + 1]
        if conditions(sand) != [True] or clay.undrained_strength is None:
            continue
        assert sand.friction_angle is not None
        # The punching equation has no depth factors, so neither side of the comparison takes them.
        plain = methods.changed(depth_factors=False)
        passive = float(np.min(Friction.of(sand.friction_angle).passive))
        spread, punched = (
            shear_limit(replace(cases, methods=each)).q_safe
            for each in (plain, plain.changed(punching_coefficient=passive))
        )
        yield Notice(
            "the 2:1 spread onto this clay gives over 10 % more than punching through the sand "
            "would, and limit analysis shows that it can then be far too high. Give the punching "
            "coefficient Ks, or use the layered rule.",
            (limit.bearing == index) & (spread > 1.1 * punched),
            clay.name,
            code="spread_too_high",
        )


def _two_clays(cases: Cases, mechanism: Mechanism) -> Iterator[Notice]:
    strength = np.asarray(mechanism.strength_ratio)
    thickness = mechanism.distance / mechanism.equation.contact.width
    (weakest, strongest), (thinnest, thickest) = FITTED_STRENGTH_RATIOS, FITTED_THICKNESS_RATIOS
    if cases.methods.two_clays != "load_spread":
        yield Notice(
            f"The two-clay method was established for c1/c2 from {weakest:g} to {strongest:g} and "
            f"H/B from {thinnest:g} to {thickest:g}; outside that, as here, it may be too high.",
            (np.abs(np.clip(strength, weakest, strongest) - strength) > 1e-9)
            | (np.abs(np.clip(thickness, thinnest, thickest) - thickness) > 1e-9),
            code="outside_method_range",
        )
    if cases.methods.two_clays == "ahmadi_mofarraj":
        yield Notice(
            "With a crust over 12 times as strong as the clay below, Ahmadi and Mofarraj's fit "
            "passes what limit analysis allows. Use the lower bound, or limit analysis of the "
            "site.",
            (strength > 12) & (mechanism.factor < 1),
            code="formula_above_bound",
        )
    if cases.methods.two_clays in ("meyerhof_hanna", "load_spread"):
        claimed = strip_ratio(cases.methods.two_clays, strength, thickness)
        yield Notice(
            f"{spelled(cases.methods.two_clays)} gives more here than limit analysis shows that a "
            "strip can carry. Use the lower bound, or Ahmadi and Mofarraj's fit.",
            claimed > _ABOVE_BOUND * upper_bound(strength, thickness),
            code="formula_above_bound",
        )


def _rigidity(cases: Cases, mechanism: Mechanism) -> Iterator[Notice]:
    """Vesić's (1973) rigidity index against its critical value."""
    stratum: Stratum = mechanism.stratum
    if stratum.modulus is None:
        return
    equation = mechanism.equation
    poisson = 0.5 if stratum.poisson_ratio is None else stratum.poisson_ratio
    stress = cases.profile.effective_stress(cases.depth + equation.contact.width / 2)
    strength = equation.cohesion + stress * equation.phi.tan
    critical = 0.5 * np.exp((3.3 - 0.45 * equation.contact.ratio) * np.sqrt(equation.phi.passive))
    yield Notice(
        f'"{stratum.name}" is compressible for its strength (Vesić\'s rigidity index is below '
        "critical): local or punching shear may come before the ultimate pressure shown.",
        stratum.modulus / (2 * (1 + poisson)) < critical * strength,
        code="local_shear",
    )
