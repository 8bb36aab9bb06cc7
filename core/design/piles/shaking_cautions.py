"""What a shaking of piles leaves out or assumes."""

from collections.abc import Iterator

import numpy as np

from ...model.errors import InputError, SolveError
from ...model.footing import SIDEWAYS
from ...model.notices import Notice
from ...model.units import figure
from ...piles.direct import Shaken
from ...piles.lateral import row_multipliers, shadowing
from ...piles.limits import spring_limits
from ...piles.resistance import Strength
from ..interaction.cautions import (
    assumed_properties,
    coarse_mesh,
    heads_in_cap,
    record_warnings,
    rigid_base,
    saturation_warnings,
    superposition,
)
from .cautions import strength_warnings
from .shaking_models import Contact, ContinuumShaking, Shaking

_AGREEMENT = 0.03  # of the two methods' peak movements, with no slip
_AT_LIMIT = 0.95  # of a resistance; a slipping pile's head force is a few per cent off it
_RAISED = 1.5  # a peak with slip over the continuum's; without it the two models are closer


def shaking_warnings(shaking: Shaking, variants: dict[Contact, Shaken]) -> list[str]:
    column = shaking.foundation.column
    warnings = [
        *_response_warnings(shaking, variants),
        *(
            _continuum_warnings(shaking, variants["damped"])
            if isinstance(shaking, ContinuumShaking)
            else _method_warnings(shaking, variants)
        ),
        *_input_warnings(shaking),
        *record_warnings(
            shaking.placement, column, shaking.direction, shaking.synthesis(), shaking.acceleration
        ),
        *strength_warnings(shaking.state),
        *shaking.motion.warnings,
    ]
    return list(dict.fromkeys(warnings))


def _continuum_warnings(shaking: ContinuumShaking, damped: Shaken) -> Iterator[str]:
    yield from _slip_warnings(shaking, damped)
    yield Notice(
        "In the continuum the soil is linear and the piles cannot slip or part from it, so "
        "nothing is left displaced. The Winkler model shows what slip adds.",
        code="continuum_model",
    )
    piles = shaking.foundation.cases.piles
    yield from rigid_base(shaking.foundation.cases)
    yield from superposition(piles)
    if piles.count > 1 and shaking.direction == "vertical":
        yield Notice(
            "Each pile takes the ground's squeezing as if it stood alone. A group shares it, so "
            "the axial force deep in the piles is on the high side.",
            code="superposition",
        )
    yield from coarse_mesh(shaking.models[0].grid)


def _slip_warnings(shaking: Shaking, tied: Shaken) -> Iterator[str]:
    """Tied piles can look far safer than they are, so the springs that slip are tried too."""
    try:
        slipping = shaking.direct(slips=True, damped=True)
    except (InputError, SolveError):
        yield Notice("What slip would add could not be worked out.", code="continuum_model")
        return
    ratios = {
        "stress": slipping.stress.max() / max(tied.stress.max(), 1e-9),
        "movement": np.abs(slipping.head).max() / max(np.abs(tied.head).max(), 1e-9),
    }
    raised = [f"{name} is {ratio:.1f} times" for name, ratio in ratios.items() if ratio > _RAISED]
    if slipping.slipped and raised:
        yield Notice(
            "The soil yields round the piles. On Winkler springs that slip, the peak "
            f"{' and the '.join(raised)} the continuum's. Design with those.",
            code="soil_slips",
        )


def _leading_gain(shaking: Shaking) -> float:
    """As in the static check. The continuum gives each pile its own moment, so needs none."""
    cases = shaking.state.cases
    in_line = cases.piles.columns
    if isinstance(shaking, ContinuumShaking) or shaking.direction == "vertical" or in_line == 1:
        return 1.0
    return float(np.sqrt(row_multipliers(cases)[0] / shadowing(cases, in_line)))


def _response_warnings(shaking: Shaking, variants: dict[Contact, Shaken]) -> Iterator[str]:
    state, damped = shaking.state, variants["damped"]
    piles = state.cases.piles
    limits = spring_limits(shaking.foundation)
    if shaking.weight >= piles.count * limits.bearing:
        yield Notice(
            "The piles plunge under the static load alone. Only their sway is worked out here.",
            code="pile_yields",
        )
    elif damped.compression[0] >= _AT_LIMIT * limits.bearing:
        yield Notice(
            "With damped soil a pile reaches its ultimate load, so the cap will settle or tilt.",
            code="pile_yields",
        )
    pull = -float(damped.least_axial[0])
    if pull > 0 and pull >= _AT_LIMIT * limits.pull.sum():
        yield Notice(
            f"With damped soil a pile reaches its ultimate uplift, {limits.pull.sum():.0f} kN, and "
            "is pulled out of the ground. Lengthen the piles, or space them wider.",
            code="pile_yields",
        )
    elif pull > 0:
        yield Notice(
            f"With damped soil the cap pulls on a pile with up to {figure(pull, 3)} kN. Reinforce "
            "it for tension and tie it into the cap.",
            code="pile_structure",
        )
    if (gain := _leading_gain(shaking)) > 1.05:
        yield Notice(
            f"The moments are the mean pile's. The leading row, whose soil no other pile shadows, "
            f"may take {100 * (gain - 1):.0f} % more.",
            code="pile_sideways",
        )
    if damped.stress.max() > 1000 * state.materials.strength:
        yield (
            Notice(
                "With damped soil the peak stress is above the concrete's strength. The piles are "
                "taken as elastic; real ones would form hinges.",
                code="pile_yields",
            )
        )
    elif (bent := float(gain * damped.moment.max() / state.yield_moment)) > 1:
        yield Notice(
            f"With damped soil the peak moment is {bent:.2f} times that at which a cage of 1 % "
            "steel yields. The piles are taken as elastic and uncracked: reinforce them for it, or "
            "they will form hinges.",
            code="pile_structure",
        )
    elif damped.tension.max() > 1000 * (piles.tensile_strength or 0.1 * state.materials.strength):
        yield Notice(
            "With damped soil the piles crack, but keep their uncracked stiffness here.",
            code="pile_structure",
        )
    if shaking.direction == "horizontal":
        if weak := _overstressed(shaking):
            yield (
                Notice(
                    "The free field is linear, but its shear stress exceeds the strength of "
                    f'"{weak}". '
                    "Real ground would yield; use a modulus and a damping that suit the strain.",
                    code="shaking_model",
                )
            )
        if piles.pier_height is None:
            yield Notice(
                "With no pier_height the mass sits at the pile heads, and does not overturn them.",
                code="assumed_value",
            )
    ringing = variants.get("slip", variants["tied"])
    if np.abs(ringing.head).max() > 2 * np.abs(damped.head).max():
        yield Notice(
            "Only damped has the soil's damping. Without it the ground rings on, and the piles "
            "move far more than real ones would. Design with damped.",
            code="shaking_model",
        )


def _method_warnings(shaking: Shaking, variants: dict[Contact, Shaken]) -> Iterator[str]:
    if max(shaken.energy_error or 0.0 for shaken in variants.values()) > 0.05:
        yield Notice(
            "The energy balance is out by over 5 %: the time step is coarse for this case.",
            code="shaking_model",
        )
    # Constant springs stand for the varying ones only where one frequency dominates.
    in_time = np.abs(shaking.direct(slips=False, damped=True).head).max()
    in_frequency = np.abs(shaking.parts.total).max()
    if abs(in_time - in_frequency) > max(_AGREEMENT * in_frequency, 1e-9):
        yield (
            Notice(
                f"Without slip the direct method moves {abs(in_time / in_frequency - 1):.0%} "
                f"{'more' if in_time > in_frequency else 'less'} than the substructure method, "
                "since its springs and dashpots do not vary with frequency. The three contacts "
                "are at least that uncertain.",
                code="shaking_model",
            )
        )


def _overstressed(shaking: Shaking) -> str | None:
    """The first stratum in which the damped free field's shear stress passes its strength."""
    column, synthesis = shaking.foundation.column, shaking.synthesis()
    middles, w = (column.top + column.base) / 2, synthesis.frequencies
    shear = np.abs(synthesis.history(column.waves("horizontal", w, middles)[1] / w**2)).max(axis=1)
    stresses = shaking.state.cases.profile.effective_stress(middles)
    for stratum, demand, stress in zip(column.strata, shear, stresses, strict=True):
        strength = Strength.of(stratum)
        drained = strength.cohesion + stress * np.tan(np.radians(strength.phi or 0))
        if strength.known and demand > (strength.cu or drained):
            return stratum.name
    return None


def _input_warnings(shaking: Shaking) -> Iterator[str]:
    design, profile = shaking.state.design, shaking.state.cases.profile
    yield from assumed_properties(profile)
    yield from saturation_warnings(profile, shaking.direction)
    if shaking.direction == "horizontal":
        yield from heads_in_cap(shaking.foundation.cases.piles, shaken=True)
    load = design.load
    if load is None:
        yield Notice("There is no load, so the piles carry only their cap.", code="assumed_value")
    elif load.has(*SIDEWAYS):
        yield Notice(
            "The load's moments and shears are not applied during shaking.", code="shaking_model"
        )
