"""A footing's static springs, for the model of the structure on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...continuum.disc import Discs, DiscSolver
from ...dynamics.site_response import Column
from ...model.cases import Profile
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design
from .cautions import LINEAR, assumed_properties, disc_warnings
from .choices import FootingContact, need_one_of

USUAL_THICKNESS = 0.25  # of the shorter side
# Each spring's title and kind of unit. A force or a moment is for each radian.
SPRINGS = {
    "vertical": ("Vertical", "stiffness"),
    "lateral": ("Horizontal", "stiffness"),
    "rocking": ("Rocking along B", "moment"),
    "rocking_length": ("Rocking along L", "moment"),
    "torsion": ("Torsion", "moment"),
    "coupled": ("Sway with rocking along B", "force"),
}


@dataclass(frozen=True)
class FootingSprings(Judged):
    """At the middle of the base, in kN, m and radians. Rotation is the slope with depth.

    `rocking` and `coupled` are for a moment along the width. `side` is the height, in m, over
    which the footing's sides bear on the soil.
    """

    vertical: float
    lateral: float
    coupled: float
    rocking: float
    rocking_length: float
    torsion: float
    contact: FootingContact
    side: float
    warnings: list[str]

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        return with_notices(vars(self))


def footing_discs(design: Design, contact: FootingContact | None) -> Discs:
    """Unless told, a footing at the surface is smooth, and one below it is bonded."""
    footing = design.need_footing()
    if contact is not None:
        need_one_of("contact", contact, FootingContact)
    bonded = contact == "bonded" if contact else footing.depth > 0
    thickness = footing.thickness or USUAL_THICKNESS * min(footing.width, footing.plan_length)
    column = Column.of(Profile.of(design.ground))
    return Discs.of(footing, column, bonded, min(thickness, footing.depth))


def contact_notes(design: Design, discs: Discs) -> Iterator[Notice]:
    if not discs.side:
        base = "bonded to the soil" if discs.bonded else "smooth"
        yield Notice(f"Only the base bears, and it is {base}.", code="assumed_value")
        return
    guessed = " With no footing.thickness, a quarter of the width is taken."
    yield Notice(
        f"The base and {discs.side:.3g} m of the sides are bonded to the soil, as if cast against "
        "it; the backfill above adds nothing." + guessed * (not design.need_footing().thickness),
        code="assumed_value",
    )


def footing_springs(design: Design, contact: FootingContact | None = None) -> FootingSprings:
    """By the continuum, on the layers' moduli."""
    discs, profile = footing_discs(design, contact), Profile.of(design.ground)
    solver = DiscSolver(discs, Column.of(profile).undamped(), np.zeros(1))
    matrix = solver.horizontal()[0].real
    other = matrix[1, 1]
    if discs.rocking_length != discs.rocking:
        other = solver.rocking(discs.rocking_length)[0].real
    warnings = [
        *disc_warnings(design.need_footing(), design.ground),
        LINEAR,
        *contact_notes(design, discs),
        *assumed_properties(profile, damped=False),
    ]
    if any(each.compression_index and each.base > discs.depth for each in profile.strata):
        warnings.append(
            Notice(
                "The springs leave out consolidation, so under a lasting load the footing settles "
                "more than they give.",
                code="continuum_model",
            )
        )
    return FootingSprings(
        vertical=float(solver.vertical()[0].real),
        lateral=float(matrix[0, 0]),
        coupled=float(matrix[0, 1]),
        rocking=float(matrix[1, 1]),
        rocking_length=float(other),
        torsion=float(solver.torsion()[0].real),
        contact="bonded" if discs.bonded else "smooth",
        side=discs.side,
        warnings=list(warnings),
    )
