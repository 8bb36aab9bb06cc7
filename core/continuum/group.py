"""Piles under a rigid cap, by superposing the field of one.

One pile's field is what some forces on its nodes would cause in intact ground. By reciprocity, a
neighbour's head moves by the work of those forces on the field that reaches it. Waves that pass
from pile to pile more than once are left out.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Self

import numpy as np

from ..dynamics.ground_motion import Direction
from ..model.cases import Array
from ..model.piles import Piles
from ..piles.group import offsets
from .elements import shapes
from .grid import Grid
from .sweep import Response

# A head's freedoms: sway and slope along the width, the same along the length, and downward.
SWAY, SLOPE, DOWN = 0, 1, 4
_ALONG, _ACROSS, _AXIAL = slice(0, 2), slice(2, 4), slice(4, 5)
_ROUND = np.arange(12) * math.pi / 6  # the angles at which a pile reads its neighbour's field
_MOST_VALUES = 2e6  # in the flexibility of one run of frequencies, for memory


def positions(piles: Piles) -> tuple[Array, Array]:
    """Of each pile along the width and the length, m."""
    x, y = np.meshgrid(offsets(piles.columns, piles.centres), offsets(piles.rows, piles.centres))
    return x.ravel(), y.ravel()


@dataclass(frozen=True)
class Cap:
    """Forces on each head, by frequency, pile and freedom, for four movements of all the heads.

    Those are a sway, a slope, the rise and fall of a cap at that slope, and a settlement.
    """

    movements: Array
    forces: Array

    @classmethod
    def of(cls, piles: Piles, axial: Response | None, lateral: Response | None) -> Self:
        """From one pile under unit loads. A single pile needs only the response that is used."""
        x, y = positions(piles)
        movements = np.zeros((len(x), 5, 4))
        movements[:, SWAY, 0] = movements[:, SLOPE, 1] = movements[:, DOWN, 3] = 1
        movements[:, DOWN, 2] = -x
        count = len(next(each.w for each in (axial, lateral) if each))
        own = np.tile(np.eye(5, dtype=complex), (count, 1, 1))
        if axial:
            own[:, _AXIAL, _AXIAL] = axial.head
        if lateral:
            own[:, _ALONG, _ALONG] = own[:, _ACROSS, _ACROSS] = lateral.head
        if len(x) == 1:
            return cls(movements, np.linalg.solve(own, movements)[:, None])
        assert axial and lateral
        dx, dy = x[:, None] - x, y[:, None] - y
        distances, which = np.unique(np.hypot(dx, dy).round(9), return_inverse=True)
        local = np.stack([own, *_between(axial, lateral, distances[1:])], axis=1)
        turn = np.zeros((*dx.shape, 5, 5))
        cos, sin = np.cos(np.arctan2(dy, dx)), np.sin(np.arctan2(dy, dx))
        for along, across in ((0, 2), (1, 3)):
            turn[..., along, along] = turn[..., across, across] = cos
            turn[..., along, across], turn[..., across, along] = -sin, sin
        turn[..., DOWN, DOWN] = 1
        size, forces = 5 * len(x), []
        for run in np.array_split(local, min(math.ceil(count * size**2 / _MOST_VALUES), count)):
            blocks = turn @ run[:, which] @ turn.swapaxes(-1, -2)
            matrix = blocks.swapaxes(2, 3).reshape(-1, size, size)
            matrix = (matrix + matrix.swapaxes(1, 2)) / 2
            forces.append(np.linalg.solve(matrix, movements.reshape(size, 4)))
        return cls(movements, np.concatenate(forces).reshape(count, len(x), 5, 4))

    @staticmethod
    def following(direction: Direction) -> Array:
        """How much of each movement there is in each of the cap's freedoms."""
        sideways = [[1.0, 0], [0, 1], [0, 1], [0, 0]]
        return np.array(sideways if direction == "horizontal" else [[0.0], [0], [0], [1]])

    def resultants(self, direction: Direction) -> Array:
        """On the cap's freedoms, by frequency, freedom and movement."""
        carried = self.movements @ self.following(direction)
        return np.asarray(np.einsum("pfc,wpfm->wcm", carried, self.forces))

    def impedance(self, direction: Direction) -> Array:
        """A matrix for each frequency: vertical alone, or sway and slope; in kN, m and radians."""
        return passive(self.resultants(direction) @ self.following(direction))


def passive(matrices: Array) -> Array:
    """Without any negative damping, which superposed waves can give and no ground has."""
    scale = np.sqrt(np.abs(np.diagonal(matrices, axis1=1, axis2=2)))
    scale = scale[:, None] * scale[..., None]
    sizes, ways = np.linalg.eigh(matrices.imag / scale)
    lacking = (ways * np.minimum(sizes, 0.0)[:, None]) @ ways.swapaxes(1, 2)
    return np.asarray(matrices - 1j * scale * lacking)


def _between(axial: Response, lateral: Response, distances: Array) -> Array:
    """A head's movement for unit loads on another that lies behind it along the width."""
    model, w = axial.model, axial.w
    depths, radii = 2 * model.rows.stop + 1, 2 * model.rings + 1
    nodes = model.grid.slots[:depths, :radii]
    fields, forces = [], []
    for each in (axial, lateral):
        field = each.model.fields(each.basis)
        flat = field.reshape(-1, field.shape[-1])
        forces.append([(matrix[nodes.ravel()] @ flat).T for matrix in each.model.intact])
        fields.append(field[:depths].reshape(depths, -1, field.shape[-1]))
    # Each way in which a pile moves: its freedoms, its harmonic and its bearing.
    in_plane = [(_AXIAL, 0, 0.0), (_ALONG, 1, 0.0)]
    pairs = [*product(in_plane, in_plane), ((_ACROSS, 1, math.pi / 2),) * 2]
    amounts = axial.amounts, lateral.amounts
    found = np.zeros((len(distances), len(w), 5, 5), dtype=complex)
    for number, distance in enumerate(distances):
        for (moved, n, bearing), (loaded, source, _) in pairs:
            reading = _reading(model.grid, radii, distance, n, source, bearing)
            felt = (reading @ fields[source]).reshape(nodes.size, -1)
            stiff, heavy = (np.tensordot(each @ felt, amounts[source], 1) for each in forces[n])
            work = np.einsum("kaw,kbw->wab", amounts[n], stiff - w**2 * heavy)
            found[number, :, moved, loaded] = work
    return found


def _reading(
    grid: Grid, radii: int, distance: float, harmonic: int, source: int, bearing: float
) -> Array:
    """From a field at one depth to one of its harmonics about an axis at some distance."""
    places = distance + grid.radii.real[:radii, None] * np.exp(1j * _ROUND)
    angle, weights = np.angle(places), _at_radii(grid, np.abs(places))

    def pattern(n: int, angle: Array) -> Array:
        turned = n * (angle - bearing)
        return np.stack([np.cos(turned), -np.sin(turned), np.cos(turned)], axis=-1)

    cos, sin, none = np.cos(_ROUND - angle), np.sin(_ROUND - angle), np.zeros_like(angle)
    turn = np.array([[cos, sin, none], [-sin, cos, none], [none, none, none + 1]])
    mean = pattern(harmonic, _ROUND) * (1 + harmonic) / len(_ROUND)
    reading = np.einsum("tc,cdit,itd,itj->icjd", mean, turn, pattern(source, angle), weights)
    return np.asarray(reading.reshape(3 * radii, -1))


def _at_radii(grid: Grid, r: Array) -> Array:
    """The weights of the nodes along a radius, for the field at each of some radii."""
    edges = grid.r.real
    ring = np.searchsorted(edges, r, side="right") - 1
    weights = np.zeros((*r.shape, grid.shape[1]))
    along = 2 * (r - edges[ring]) / np.diff(edges)[ring] - 1
    np.put_along_axis(weights, 2 * ring[..., None] + np.arange(3), shapes(along), axis=-1)
    return weights


@dataclass(frozen=True)
class Neighbours:
    """The movement that the loads on the other heads give the soil along a pile's axis."""

    piles: Piles
    axial: Response
    lateral: Response
    depths: Array

    @cached_property
    def _fields(self) -> list[Array]:
        """Of each basis, at the depths."""
        nodes = self.axial.model.grid.depths
        down = np.array([np.interp(self.depths, nodes, each) for each in np.eye(len(nodes))]).T
        pair = self.axial, self.lateral
        return [np.tensordot(down, each.model.fields(each.basis), 1) for each in pair]

    def movement(self, pile: int, loads: Array, sideways: bool) -> Array:
        """By depth and frequency, for `loads` by pile, freedom and frequency."""
        x, y = positions(self.piles)
        found = np.zeros((len(self.depths), loads.shape[-1]), dtype=complex)
        for other in np.delete(np.arange(len(x)), pile):
            apart = complex(x[pile] - x[other], y[pile] - y[other])
            cos, sin, load = apart.real / abs(apart), apart.imag / abs(apart), loads[other]
            weights = _at_radii(self.axial.model.grid, np.array(abs(apart)))
            ring, beam = (np.tensordot(weights, field, (0, 1)) for field in self._fields)
            pressed = self.axial.amounts[:, 0] * load[DOWN]
            towards = (self.lateral.amounts * (cos * load[_ALONG] + sin * load[_ACROSS])).sum(1)
            if sideways:
                past = (self.lateral.amounts * (cos * load[_ACROSS] - sin * load[_ALONG])).sum(1)
                found += (
                    cos * (ring[:, 0] @ pressed + beam[:, 0] @ towards) - sin * beam[:, 1] @ past
                )
            else:
                found += ring[:, 2] @ pressed + beam[:, 2] @ towards
        return found
