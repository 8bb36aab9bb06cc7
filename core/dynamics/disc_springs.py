"""The customary springs and dashpots of a rigid disc on a half-space (Richart, Hall and Woods)."""

import math

import numpy as np

from ..model.cases import Array
from .site_response import Column, radiating


def disc_springs(column: Column, depth: float, radius: float, w: Array) -> dict[str, Array]:
    """k + iωc in kN, m and radians, on the mean soil within a diameter under the base."""
    within = np.diff(np.clip([column.top, column.base], depth, depth + 2 * radius), axis=0)[0]
    flexibility, nu, density, damping = (
        float(np.average(value, weights=within))
        for value in (1 / column.shear_modulus, column.poisson, column.density, column.damping)
    )
    shear, a0 = 1 / flexibility, w * radius * math.sqrt(density * flexibility)
    solid = 1 + 2j * damping * (w > 0)
    across, along = (1j * a0 * radiating(column, sideways, w) for sideways in (True, False))
    return {
        "vertical": 4 * shear * radius / (1 - nu) * (solid + 0.85 * along),
        "lateral": 8 * shear * radius / (2 - nu) * (solid + 0.575 * across),
        # A rocking disc sheds little until the waves are as short as itself.
        "rocking": 8
        * shear
        * radius**3
        / (3 - 3 * nu)
        * (solid + 0.3 * along * a0**2 / (1 + a0**2)),
    }
