"""Mabhas 9, 2013 edition. The edition of 2020 has replaced it."""

import math
from typing import ClassVar

import numpy as np

from ..model.cases import Array, Numbers
from .concrete import STRENGTH, PerimeterCode
from .rules import Basis, Recipe, always


class Mabhas9(PerimeterCode):
    """Iran's National Building Regulations, part 9, with factors of 0.6 and 0.85 on materials."""

    least_ratio = 0.002
    rules: ClassVar = {
        "P_u": ("1.25*P_D + 1.5*P_L", "Mabhas 9"),
        "v_c": ("0.2*0.6*sqrt(f_c)", "Mabhas 9, with 0.6 on concrete"),
        "v_1": ("2*0.2*0.6*sqrt(f_c)", "Mabhas 9, with 0.6 on concrete"),
        "v_2": ("(1 + 2/beta)*0.2*0.6*sqrt(f_c)", ""),
        "v_3": ("(5*n_f*d/b_0 + 1)*0.2*0.6*sqrt(f_c)", "α = 20, 15 or 10"),
        "f_cd": ("0.85*0.6*f_c", "Mabhas 9"),
        "f_yd": ("0.85*f_y", "Mabhas 9"),
        "A_min": ("0.002*b*h*10**6", "Mabhas 9"),
        "A_max": ("0.6*0.85*(f_c/f_y)*(600/(600 + f_y))*b*d*10**6", "Mabhas 9"),
        "s_max": ("", "Mabhas 9"),
        "l_d": ("max(d_b*f_y/(4*1.25*0.65*sqrt(f_c)), 300)", "Mabhas 9"),
        "f_b": ("0.85*0.6*f_c", "Mabhas 9"),
        "f_sd": ("0.85*f_y", "Mabhas 9"),
    }

    @property
    def basis(self) -> Basis:
        recipes = (
            Recipe(STRENGTH, (1.25,), {"live": 1.5, "snow": 1.5}, shared=None),
            always(STRENGTH, (1.0,), wind=1.2, live=1.2, snow=1.2),
            always(STRENGTH, (0.85,), wind=1.2),
            always(STRENGTH, (1.0,), earthquake=0.84, live=1.2, snow=1.2),
            always(STRENGTH, (0.85,), earthquake=0.84),
        )
        return Basis("Mabhas 9 (2013)", recipes)

    @property
    def _shear_stress(self) -> float:
        return 0.2 * 0.6 * math.sqrt(self.concrete.strength)

    def one_way_strength(self, steel_ratio: Array, depth: Numbers = 1.0) -> Array:
        return np.full_like(steel_ratio, self._shear_stress)

    def punching_strengths(
        self, column_ratio: float, depth_ratio: Array, faces: int = 4
    ) -> list[Numbers]:
        multiples: list[Numbers] = [2.0, 1 + 2 / column_ratio, 5 * faces * depth_ratio + 1]
        return [multiple * self._shear_stress for multiple in multiples]

    @property
    def block_stress(self) -> float:
        return 0.85 * 0.6 * self.concrete.strength

    @property
    def steel_stress(self) -> float:
        return 0.85 * self.concrete.steel_yield

    @property
    def most_ratio(self) -> float:
        steel = self.concrete.steel_yield
        return 0.6 * 0.85 * self.concrete.strength / steel * 600 / (600 + steel)

    @property
    def bearing_stress(self) -> float:
        return self.block_stress

    @property
    def dowel_stress(self) -> float:
        return self.steel_stress

    @property
    def least_spacing(self) -> float:
        return max(100.0, 2 * self.concrete.bar_diameter)

    def most_spacing(self, thickness: Numbers) -> Array:
        return np.full_like(thickness, 350.0)

    def straight_length(self, spacing: float) -> float:
        bond = 1.25 * 0.65 * math.sqrt(self.concrete.strength)
        return max(self.concrete.bar_diameter * self.concrete.steel_yield / (4 * bond), 300.0)
