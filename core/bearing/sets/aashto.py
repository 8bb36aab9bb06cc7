"""AASHTO's form of Vesić's set."""

import numpy as np

from ...model.cases import Numbers
from ...model.working import Section
from ..terms import Friction, Terms
from .base import Formulas
from .vesic import Vesic


class Aashto(Vesic):
    source = "AASHTO LRFD, 10.6.3.1.2"

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        slope = np.where(phi.tan > 0, capacity.surcharge / capacity.cohesion, 0.2)
        return Terms(1 + ratio * slope, 1 + ratio * phi.tan, 1 - 0.4 * ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        return "1 + r*N_q/N_c" if phi else "1 + 0.2*r", "1 + r*tan(phi)", "1 - 0.4*r"

    def depth(self, phi: Friction, embedment: Numbers) -> Terms:
        gain = 2 * phi.tan * (1 - phi.sin) ** 2
        return Terms(1.0, np.minimum(1 + gain * np.arctan(embedment), 1.4), 1.0)

    def depth_formulas(self, section: Section, phi: float, embedment: Numbers) -> Formulas:
        section.add("k", "Embedment Df/B, or zero under weaker cover", embedment)
        return "", "min(1 + 2*tan(phi)*(1 - sin(phi))**2*atan(k)*pi/180, 1.4)", ""


SET = Aashto()
