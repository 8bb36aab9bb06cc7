"""The set of Eurocode 7, which has no depth factors."""

import numpy as np

from ...model.cases import Array, Numbers
from ..terms import Friction, Terms
from .base import Formulas
from .leaning import ByLean


class Eurocode7(ByLean):
    source = "EN 1997-1, annex D"
    weight_formula = "2*(N_q - 1)*tan(phi)"

    def weight_factor(self, phi: Friction, nq: Array) -> Numbers:
        return np.asarray(2 * (nq - 1) * phi.tan)

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        nc, nq, _ = capacity
        # (sq Nq - 1)/(Nq - 1), in a form that holds as phi goes to zero.
        slope = np.where(phi.tan > 0, nq / nc / np.sqrt(1 + phi.tan**2), 0.2)
        return Terms(1 + ratio * slope, 1 + ratio * phi.sin, 1 - 0.3 * ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        cohesion = "(N_q*(1 + r*sin(phi)) - 1)/(N_q - 1)" if phi else "1 + 0.2*r"
        return cohesion, "1 + r*sin(phi)", "1 - 0.3*r"


SET = Eurocode7()
