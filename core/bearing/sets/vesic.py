"""Vesić's set."""

import numpy as np

from ...model.cases import Array, Numbers
from ..terms import Friction, Terms
from .base import Formulas
from .hansen import HansenDepth
from .leaning import ByLean


class Vesic(HansenDepth, ByLean):
    source = "Vesić (1973, 1975)"
    weight_formula = "2*(N_q + 1)*tan(phi)"
    undrained_formula = "1 - m*H/(A_eff*c*N_c)"

    def weight_factor(self, phi: Friction, nq: Array) -> Numbers:
        return np.asarray(2 * (nq + 1) * phi.tan)

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        nc, nq, _ = capacity
        return Terms(1 + ratio * nq / nc, 1 + ratio * phi.tan, 1 - 0.4 * ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        return "1 + r*N_q/N_c", "1 + r*tan(phi)", "1 - 0.4*r"

    def undrained(self, used: Numbers, exponent: Array, nc: Numbers) -> Numbers:
        return 1 - exponent * used / nc


SET = Vesic()
