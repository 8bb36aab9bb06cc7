"""The vertical stress under a footing whose ground is shaken up and down from below.

These are the four curves of Varadi and Saxena's model tests. The footing and its load are one
rigid mass on the continuum, and its backfill rides on it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...continuum.disc import Discs, on_axis, pressed
from ...continuum.sweep import Progress, solved, unheard
from ...dynamics.placement import Placement
from ...dynamics.site_response import Column
from ...dynamics.synthesis import GRAVITY, Synthesis, resampled
from ...model.cases import Array, Cases
from ...model.contact import own_weight, plan_area
from ...model.motion import Motion
from ...model.notices import Judged, Notice
from ...model.project import Design
from ..interaction.cautions import (
    LINEAR,
    assumed_properties,
    coarse_mesh,
    disc_warnings,
    record_warnings,
    saturation_warnings,
)

CURVES = ("static", "footing", "free_field", "with_footing")
_REACH, _POINTS = 4.0, 41  # widths under the base
_STEP = 0.005  # s
_MESHED = 2 * math.pi * 25  # rad/s


@dataclass(frozen=True)
class VerticalStress(Judged):
    """Total stresses in kPa under the centre, at each `depth` in m below the base.

    `static` is the soil's own weight and `footing` what the footing adds at rest. `free_field`
    and `with_footing` are the peaks that the shaking adds to those, up or down.
    """

    depth: Array
    static: Array
    footing: Array
    free_field: Array
    with_footing: Array
    frequency: float | None  # Hz, of the mass on its static spring
    acceleration: float  # g, the footing's peak
    surface_acceleration: float  # g, the free field's
    warnings: list[str]
    design: Design
    motion: Motion
    placement: Placement

    def rows(self) -> list[dict[str, Any]]:
        names = ("depth", *CURVES)
        columns = (getattr(self, name).tolist() for name in names)
        return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]

    @property
    def added(self) -> float:
        """The most by which the footing raises the shaking's peak stress at any depth, kPa."""
        return float((self.with_footing - self.free_field).max())

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        names = "frequency", "acceleration", "surface_acceleration"
        return {"vertical_stress": self.rows(), "shaken": {k: getattr(self, k) for k in names}}


def vertical_stress(
    design: Design,
    motion: Motion,
    placement: Placement | None = None,
    progress: Progress = unheard,
) -> VerticalStress:
    """`motion` is a vertical record."""
    footing, cases, placement = design.need_footing(), Cases.of(design), placement or Placement()
    column = Column.of(cases.profile).compressible()
    discs = Discs.of(footing, column)
    reach = min(_REACH * 2 * discs.area, _REACH * footing.width, column.base[-1] - footing.depth)
    below = np.linspace(0, reach, _POINTS)
    depths = footing.depth + below

    # The soil that was dug out shook too, so only the weight beyond it disturbs the free field.
    weight = float(cases.vertical + own_weight(cases, buoyant=False))
    plan = plan_area(cases.width, cases.length, cases.circle)
    added = weight - float(plan * cases.profile.total_stress(footing.depth))
    rest = solved(discs.model(column.undamped(), discs.area, "heave", 0.0), np.zeros(1))
    natural = math.sqrt(GRAVITY / weight / rest.head[0, 0, 0].real) if weight else math.inf

    step, record = resampled(motion, _STEP, min(max(column.period("vertical"), 0.5), 10.0))
    record = np.pad(record, (placement.lead(column, "vertical", step), 0))
    base = placement.at_base(column, "vertical", record, step)
    decay = min(column.decay("vertical"), float(column.damping.min()) * min(natural, 1e6))
    synthesis = Synthesis.of(base, step, decay)
    w = synthesis.frequencies
    response = pressed(discs, column, w, _MESHED, progress)
    moved, stress = column.waves("vertical", w, np.append(depths, 0.0))
    free, flexibility = -stress[:-1] / w**2, response.head[:, 0, 0]
    # The footing's push on the soil, beyond the free field's, for 1 m/s² upward at the base.
    push = added / GRAVITY * moved[0] / (1 - weight / GRAVITY * w**2 * flexibility)
    shaken = synthesis.history(free + push * on_axis(response, depths))
    own = synthesis.history(np.array([moved[0] + w**2 * flexibility * push, moved[-1]]))
    acceleration, surface = np.abs(own).max(axis=1) / GRAVITY

    static, loaded = cases.profile.total_stress(depths), added * on_axis(rest, depths)[:, 0].real
    pulled = (cases.profile.effective_stress(depths) + loaded + shaken.min(axis=1) < -1e-3).any()
    warnings = [
        *_response_warnings(design, acceleration >= 1 or pulled),
        *saturation_warnings(cases.profile, "vertical"),
        *disc_warnings(footing, design.ground),
        *coarse_mesh(response.model.grid),
        *record_warnings(placement, column, "vertical", synthesis, record),
        LINEAR,
        *assumed_properties(cases.profile),
        *motion.warnings,
    ]
    return VerticalStress(
        depth=below,
        static=static,
        footing=loaded,
        free_field=np.abs(synthesis.history(free)).max(axis=1),
        with_footing=np.abs(shaken).max(axis=1),
        frequency=natural / (2 * math.pi) if weight else None,
        acceleration=float(acceleration),
        surface_acceleration=float(surface),
        warnings=list(warnings),
        design=design,
        motion=motion,
        placement=placement,
    )


def _response_warnings(design: Design, lifts: bool) -> Iterator[Notice]:
    if lifts:
        yield Notice(
            "The shaking undoes all the weight on the soil at times, so the footing or the ground "
            "would lift. The linear model holds them down, and leaves out the blow as they land.",
            code="continuum_model",
        )
    if design.load is None:
        yield Notice(
            "There is no load, so the footing has only its own mass.", code="assumed_value"
        )
    yield Notice(
        "Stresses are under the centre of a rigid footing. Just under the base that is about half "
        "the mean pressure, and the edges carry more.",
        code="assumed_value",
    )
