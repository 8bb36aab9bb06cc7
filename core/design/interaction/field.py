"""The displacement and stress in the soil round one pile or under a footing."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...continuum.elements import Points, stresses
from ...continuum.grid import Body, Grid
from ...continuum.model import Model, Movement
from ...continuum.pile import pile_models
from ...dynamics.site_response import Column
from ...model.cases import Array, Profile
from ...model.project import Design
from ...piles.cases import PileCases
from ...piles.foundation import Foundation
from ...settlement.response import MM
from .choices import FootingContact, need_one_of
from .impedance import checked_frequencies, need_resolved
from .springs import footing_discs

Loading = Literal["vertical", "lateral", "rocking"]
UNIT_LOAD = 100.0  # kN, or kN·m
_ACROSS = 70  # cells, at least, across the window


@dataclass(frozen=True)
class SoilField:
    """Amplitudes in the plane of the load, on cells between the edges `r` and `z`, in m.

    `values` holds `displacement` in mm, and `vertical_stress`, `horizontal_stress` and
    `shear_stress` in kPa, by depth and radius. They are NaN in the foundation and its pit.
    """

    body: Body
    mesh_r: Array
    mesh_z: Array
    layers: Array  # the depths of their boundaries
    r: Array
    z: Array
    values: dict[str, Array]

    def columns(self) -> dict[str, Array]:
        """A row for the middle of each cell of soil."""
        middles = ((edges[1:] + edges[:-1]) / 2 for edges in (self.r, self.z))
        every = dict(zip(("radius", "depth"), np.meshgrid(*middles), strict=True)) | self.values
        return {
            name: each[np.isfinite(self.values["displacement"])] for name, each in every.items()
        }


def soil_field(
    design: Design,
    loading: Loading = "vertical",
    frequency: float = 0.0,
    contact: FootingContact | None = None,
) -> SoilField:
    """Under `UNIT_LOAD` on a head that is free to turn, at a frequency in Hz."""
    from scipy.interpolate import RegularGridInterpolator

    need_one_of("loading", loading, Loading)
    w = 2 * math.pi * float(checked_frequencies([frequency])[0])
    column = Column.of(Profile.of(design.ground))
    column = column if w else column.undamped()
    model, reach, depth = (_pile if design.piles else _footing)(design, column, loading, w, contact)
    grid, body = model.grid, model.body
    need_resolved(grid)
    loads = UNIT_LOAD * model.unit_loads[:, [-1 if loading == "rocking" else 0]]
    field = model.fields(model.solver(w)(loads))
    stress = stresses(grid, model.harmonic, model.soil, field)[..., 0]
    points, true = Points(grid, model.harmonic, 2), grid.ring(reach)
    r, z = _cells(grid.r[: true + 1].real, reach), _cells(grid.z, min(depth, grid.z[-1]))
    at_z, at_r = np.meshgrid((z[1:] + z[:-1]) / 2, (r[1:] + r[:-1]) / 2, indexing="ij")
    beside, under = at_r > body.radius, at_z > body.base

    def read(depths: Array, radii: Array, values: Array) -> Array:
        """The soil beside the body and that under it are read apart, and never from the body."""
        found, real = np.full(at_r.shape, np.nan), radii.real <= reach * (1 + 1e-9)
        every = np.ones(len(depths), dtype=bool)
        outside, below = real & (radii.real >= body.radius), depths >= body.base
        for where, rows, rings in ((beside, every, outside), (under, below, real)):
            if where.any():
                known = (depths[rows], radii.real[rings]), values[rows][:, rings]
                between = RegularGridInterpolator(*known, bounds_error=False, fill_value=None)
                found[where] = np.abs(between((at_z[where], at_r[where])))
        return found

    outward, downward = (read(grid.depths, grid.radii, field[:, :, i, 0]) for i in (0, 2))
    named = {"vertical_stress": 2, "horizontal_stress": 0, "shear_stress": 3}
    values = {"displacement": MM * np.hypot(outward, downward)}
    values |= {name: read(points.z.at, points.r.at, stress[i]) for name, i in named.items()}
    mesh_z, layers = grid.z[grid.z <= z[-1]], column.top[(column.top > 0) & (column.top < z[-1])]
    return SoilField(body, grid.r[: true + 1].real, mesh_z, layers, r, z, values)


def _pile(
    design: Design, column: Column, loading: Loading, w: float, contact: FootingContact | None
) -> tuple[Model, float, float]:
    """Its model, and the radius and depth worth showing. A sideways load stays near the head."""
    cases = Foundation.of(PileCases.of(design.edited({"piles.rows": 1, "piles.columns": 1}))).cases
    length = cases.length if loading == "vertical" else min(cases.length, 10 * cases.diameter)
    depth = float(cases.head + max(1.25 * length, length + 2 * cases.diameter))
    return pile_models(cases, column, w, depth)[loading != "vertical"], depth, depth


def _footing(
    design: Design, column: Column, loading: Loading, w: float, contact: FootingContact | None
) -> tuple[Model, float, float]:
    discs = footing_discs(design, contact)
    smooth: dict[Loading, Movement] = {"vertical": "heave", "lateral": "sway", "rocking": "rocking"}
    bonded: Movement = "vertical" if loading == "vertical" else "lateral"
    body = discs.body(discs.rocking if loading == "rocking" else discs.area)
    depth = discs.depth + 4 * body.radius
    grid = Grid.around(body, column, w, depth)
    return Model(grid, column, body, bonded if discs.bonded else smooth[loading]), depth, depth


def _cells(edges: Array, end: float) -> Array:
    """The elements up to `end`, each cut into cells small enough to draw smoothly."""
    edges = np.append(edges[edges < end * (1 - 1e-9)], end)
    counts = np.ceil(np.diff(edges) * _ACROSS / end).astype(int)
    cuts = map(np.linspace, edges[:-1], edges[1:], counts + 1)
    return np.concatenate([*(each[:-1] for each in cuts), edges[-1:]])
