"""The forms of inclination factor that several sets share. Each stays at zero once it is there."""

import math

import numpy as np

from ...model.cases import Array, Numbers
from ...model.contact import Contact
from ...model.working import Section
from ..terms import Friction, Terms, load_angle, vesic_exponent
from .base import NO_FORMULAS, FactorSet, Formulas

LEAN = "H/(V + A_eff*c/tan(phi))"


class ByAngle(FactorSet):
    """Meyerhof's, from the load's angle."""

    def inclination(self, phi: Friction, cohesion: Numbers, nc: Numbers, contact: Contact) -> Terms:
        angle = load_angle(contact)
        both = (1 - angle / 90) ** 2
        return Terms(both, both, np.maximum(1 - angle / np.maximum(phi.degrees, 1e-9), 0) ** 2)

    def inclination_formulas(
        self, section: Section, drained: bool, factors: Terms, contact: Contact
    ) -> Formulas:
        label, both = "Load's angle from the vertical", "(1 - alpha/90)**2"
        section.add("alpha", label, load_angle(contact), "angle", "atan(H/V)")
        return both, both, "max(1 - alpha/phi, 0)**2" if drained else ""


class ByLean(FactorSet):
    """From H over V + A c cot φ: Vesić's powers of it, and Hansen's root on undrained clay."""

    leaning_formulas = f"max(1 - {LEAN}, 0)**m", f"max(1 - {LEAN}, 0)**(m + 1)"
    undrained_formula = "0.5 + 0.5*sqrt(1 - H/(A_eff*c))"

    def leaning(self, lean: Numbers, exponent: Array) -> tuple[Array, Array]:
        """iq and iγ."""
        left = np.maximum(1 - lean, 0)
        return left**exponent, left ** (exponent + 1)

    def undrained(self, used: Numbers, exponent: Array, nc: Numbers) -> Numbers:
        """ic, where the shear is `used` times the adhesion."""
        return np.where(used <= 1, 0.5 + 0.5 * np.sqrt(np.maximum(1 - used, 0)), 0.0)

    def inclination(self, phi: Friction, cohesion: Numbers, nc: Numbers, contact: Contact) -> Terms:
        adhesion, tan = contact.area * cohesion, np.maximum(phi.tan, 1e-8)
        lean = contact.shear * tan / np.maximum(contact.vertical * tan + adhesion, 1e-30)
        exponent, drained = vesic_exponent(contact), phi.tan > 0
        surcharge, weight = self.leaning(lean, exponent)
        frictionless = self.undrained(contact.shear / np.maximum(adhesion, 1e-30), exponent, nc)
        frictional = surcharge - (1 - surcharge) / (nc * tan)
        return Terms(
            np.maximum(np.where(drained, frictional, frictionless), 0),
            np.where(drained, surcharge, 1.0),
            np.where(drained, weight, 1.0),
        )

    def inclination_formulas(
        self, section: Section, drained: bool, factors: Terms, contact: Contact
    ) -> Formulas:
        kind = "length" if math.isinf(contact.length) else "area"
        section.add("A_eff", "Effective area", contact.area, kind)
        surcharge, weight = self.leaning_formulas
        if surcharge.endswith("**m"):
            section.add("m", "Exponent for the load's direction", vesic_exponent(contact))
        if not drained:
            return (self.undrained_formula, "", "") if factors.cohesion else NO_FORMULAS
        label = "Inclination factor on the surcharge"
        section.add("i", label, factors.surcharge, formula=surcharge)
        return "max(i - (1 - i)/(N_q - 1), 0)", "i", weight
