"""The soil's impedances k + iωc beside a pile, and the factors by which neighbours soften them.

After Gazetas and Dobry (1984), Dobry and Gazetas (1988) and Makris and Gazetas (1992), with the
lateral dashpot of Berger and others (1977). Frequencies `w` are circular, along the last axis.
"""

from typing import Literal

import numpy as np

from ..dynamics.site_response import Column, lysmer_ratio, radiating
from ..model.cases import Array
from .cases import PileCases
from .group import offsets

Mode = Literal["vertical", "rocking", "sway"]


def soil_impedances(column: Column, cases: PileCases, w: Array) -> tuple[Array, Array, Array]:
    """For each slice: lateral and axial, in kN/m for each m of pile, and under a tip, in kN/m."""
    modulus, shear, nu = (
        a[:, None] for a in (column.modulus, column.shear_modulus, column.poisson)
    )
    hysteresis, size = 1 + 2j * column.damping[:, None], cases.diameter
    a0 = w * size / column.speed()[:, None]
    across, along = (1j * shear * radiating(column, sideways, w) for sideways in (True, False))
    lateral = 1.2 * modulus * hysteresis + 2 * (1 + lysmer_ratio(nu)) * a0 * across
    axial = 0.6 * modulus * (1 + 0.5 * np.sqrt(a0)) * hysteresis
    axial = axial + 1.2 * cases.perimeter / size * a0**0.75 * along
    # The tip's dashpot is Lysmer's, 3.4 r² ρ Vs / (1 − ν).
    tip = modulus * size / (1 - nu**2) * hysteresis + 0.85 * a0 * along * size / (1 - nu)
    return lateral, axial, tip


def group_factor(column: Column, cases: PileCases, mode: Mode, w: Array) -> Array:
    """The group's impedance under a rigid cap, over the sum of its piles' own."""
    piles = cases.piles
    if piles.count == 1 or (mode == "rocking" and piles.columns == 1):
        return np.ones(len(w), dtype=complex)
    # Sway is resisted near the head; axial load all the way down.
    reach = min(10 * piles.diameter, piles.length) if mode == "sway" else piles.length
    within = np.diff(np.clip([column.top, column.base], cases.head, cases.head + reach), axis=0)[0]
    speed, damping, nu = (
        np.average(value, weights=within)
        for value in (column.speed(), column.damping, column.poisson)
    )
    decay = -((damping + 1j * radiating(column, mode == "sway", w)) * w / speed)[:, None]
    in_line = 1 / lysmer_ratio(nu)

    # The group is symmetric both ways, so one quarter of it is solved, with its mirror images.
    grid = np.meshgrid(offsets(piles.columns, piles.centres), offsets(piles.rows, piles.centres))
    quarter = (grid[0] > 0 if mode == "rocking" else grid[0] >= 0) & (grid[1] >= 0)
    x, y = grid[0][quarter], grid[1][quarter]
    share = np.where(x == 0, 0.5, 1.0) * np.where(y == 0, 0.5, 1.0)
    flexibility = np.zeros((len(w), len(x), len(x)), dtype=complex)
    for flip_x, flip_y in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        along = x[:, None] - flip_x * x
        apart = np.hypot(along, y[:, None] - flip_y * y)
        distances, which = np.unique(apart, return_inverse=True)
        wave = np.exp(decay * distances)[:, which]
        # A pile's distance from itself counts as its radius, so that its own factor is 1.
        apart = np.maximum(apart, piles.diameter / 2)
        if mode == "sway":
            ahead = np.exp(decay * in_line * distances)[:, which]
            wave += (ahead - wave) * (along / apart) ** 2
        sign = flip_x if mode == "rocking" else 1
        flexibility += wave * (sign * share * np.sqrt(piles.diameter / (2 * apart)))
    motion = x if mode == "rocking" else np.ones(len(x))
    forces = np.linalg.solve(flexibility, motion)
    return np.asarray(forces @ (share * motion) / (share * motion**2).sum())


def among_neighbours(alone: Array, column: Column, cases: PileCases, mode: Mode, w: Array) -> Array:
    """One pile's impedance in its group, from its own.

    Superposed waves can give negative damping, which no soil has, and none at all would leave a
    false resonance that rings for ever. So a group that translates keeps at least one pile's.
    """
    grouped = alone * group_factor(column, cases, mode, w)
    least = 0.0 if mode == "rocking" else alone.imag / cases.count
    return np.asarray(grouped.real + 1j * np.maximum(grouped.imag, least))
