"""What the models of soil and structure together leave out or assume."""

import math
from collections.abc import Iterator

import numpy as np

from ...continuum.grid import Grid
from ...dynamics.ground_motion import Direction
from ...dynamics.placement import MOST_GAIN, Placement
from ...dynamics.site_response import USUAL_DAMPING, Column
from ...dynamics.synthesis import Synthesis
from ...model.cases import USUAL_POISSON_RATIO, Array, Profile
from ...model.footing import Footing
from ...model.ground import Ground
from ...model.notices import Notice
from ...model.piles import LEAST_SPACING, Piles
from ...piles.cases import PileCases
from ...piles.resistance import Strength

LINEAR = Notice(
    "The soil is linear, at the moduli given. They must suit the strain: under a machine's small "
    "movements the ground is several times stiffer than under a building's load.",
    code="linear_soil",
)
_LONGEST_PLAN = 4.0  # length over width, for which equivalent discs serve
_DEEP_ENOUGH = 4.0  # widths of ground under a footing; a rigid base there adds about a fifth
_UNDER_TIPS = 10.0  # diameters, at least; the same for one pile
_FEW_PILES = 9


def assumed_properties(profile: Profile, damped: bool = True) -> Iterator[Notice]:
    for stratum in profile.strata:
        name = f'"{stratum.name}"'
        if damped and stratum.damping is None:
            yield Notice(
                f"{name} has no damping; {USUAL_DAMPING} is assumed.", code="assumed_value"
            )
        if stratum.poisson_ratio is None:
            yield Notice(
                f"{name} has no poisson_ratio; {USUAL_POISSON_RATIO} is assumed.",
                code="assumed_value",
            )


def saturation_warnings(profile: Profile, direction: Direction) -> Iterator[Notice]:
    for stratum in profile.strata:
        name, wet = f'"{stratum.name}"', stratum.base > profile.water_depth
        if wet and Strength.of(stratum).cu is None and stratum.friction_angle:
            yield Notice(
                f"{name} is saturated sand. Liquefaction is not checked, and would void this.",
                code="liquefaction",
            )
        if wet and direction == "vertical" and (stratum.poisson_ratio or 0) < 0.45:
            yield Notice(
                f"{name} is saturated, so its poisson_ratio in vertical shaking is nearer 0.5.",
                code="shaking_model",
            )


def superposition(piles: Piles) -> Iterator[Notice]:
    if piles.count == 1:
        return
    yield Notice(
        "The group is found by superposing the field of one pile. The cap is rigid, and does not "
        "touch the soil.",
        code="superposition",
    )
    if piles.count > _FEW_PILES or piles.centres < LEAST_SPACING * piles.diameter:
        yield Notice(
            "These piles are many or close, and shield each other more than superposition allows. "
            "Their stiffness and damping are approximate, most of all at high frequencies.",
            code="continuum_model",
        )


def rigid_base(cases: PileCases) -> Iterator[Notice]:
    """A borehole often ends just under the tips, which would then seem to stand on rock."""
    bottom, width = cases.profile.strata[-1].base, min(cases.group_width, cases.group_length)
    needed = float(cases.tip + max(_DEEP_ENOUGH * width, _UNDER_TIPS * cases.diameter))
    if bottom < needed - 1e-9:
        yield Notice(
            f"The layers end at {bottom:g} m on ground taken as rigid, which stiffens the piles: "
            "several times over, if it is close under the tips. If that is not rock, describe the "
            f"ground down to {math.ceil(needed)} m or more.",
            code="shallow_profile",
        )


def heads_in_cap(piles: Piles, shaken: bool) -> Iterator[Notice]:
    """Both models cast the heads into a cap that only the piles hold, whatever `head` says."""
    if piles.head == "free" and piles.columns > 1:
        yield Notice(
            "The heads are fixed in the cap here, though piles.head is free, which serves the p-y "
            "curves only. Free heads would be about half as stiff sideways.",
            code="pile_sideways",
        )
    elif piles.head == "fixed" and piles.columns == 1 and shaken:
        yield Notice(
            "Nothing holds one line of piles from turning here, though piles.head is fixed, which "
            "serves the p-y curves only. Fixed heads would take a moment that is left out.",
            code="pile_sideways",
        )


def coarse_mesh(grid: Grid) -> Iterator[Notice]:
    if grid.meshed > grid.resolved:
        yield Notice(
            f"The mesh is coarse for waves above {grid.resolved / (2 * math.pi):.3g} Hz, so the "
            "response there is approximate.",
            code="continuum_model",
        )


def disc_warnings(footing: Footing, ground: Ground) -> Iterator[Notice]:
    short, long = sorted((footing.width, footing.plan_length))
    if footing.shape != "circle":
        yield Notice(
            "The footing is rigid, and is taken as discs of its area and of its second moments.",
            code="assumed_value",
        )
    if long > _LONGEST_PLAN * short:
        yield Notice(
            f"The footing is over {_LONGEST_PLAN:g} times as long as it is wide, which discs "
            "describe poorly; its stiffness may be out by a quarter or more.",
            code="continuum_model",
        )
    if ground.bottom - footing.depth < _DEEP_ENOUGH * short:
        yield Notice(
            f"The layers end at {ground.bottom:g} m on ground taken as rigid, which stiffens the "
            "footing. If that is not rock, describe the ground deeper.",
            code="shallow_profile",
        )


def record_warnings(
    placement: Placement, column: Column, direction: Direction, base: Synthesis, record: Array
) -> Iterator[Notice]:
    """`base` is the motion that was found for the `record`."""
    yield Notice(
        f"Rock is taken to lie where the layers end, at {column.base[-1]:g} m. That sets the "
        "site's period, so describe the ground down to rock.",
        code="assumed_value",
    )
    if placement.applied == "outcrop":
        yield Notice(
            f"The rock under the layers has a shear wave speed of {placement.rock_speed:g} m/s. It "
            "takes energy from the free field, but is rigid to the foundation's own waves.",
            code="assumed_value",
        )
    if placement.applied != "surface":
        return
    w = base.frequencies
    surface = column.waves(direction, w, np.zeros(1))[0][0]
    reached, wanted = np.abs(base.history(surface)).max(), np.abs(record).max()
    lost = np.abs(surface) < 1 / MOST_GAIN
    if lost.any() and reached < 0.95 * wanted:
        yield Notice(
            f"These layers pass almost nothing above {w.real[lost][0] / (2 * math.pi):.3g} Hz, so "
            f"the surface reaches only {reached / wanted:.0%} of the record's peak. The record "
            "does not suit this ground and damping.",
            code="shaking_model",
        )
