"""Inclination factors by the name of their set."""

import numpy as np

from ..model.cases import Numbers
from ..model.choices import BearingSet
from ..model.contact import Contact
from .sets.base import set_of
from .terms import ONES, Friction, Terms
from .terms import load_angle as load_angle
from .terms import vesic_exponent as vesic_exponent


def inclination_factors(
    method: BearingSet, phi: Friction, cohesion: Numbers, nc: Numbers, contact: Contact
) -> Terms:
    """ic, iq and iγ."""
    return set_of(method).inclination(phi, cohesion, nc, contact) if np.any(contact.shear) else ONES
