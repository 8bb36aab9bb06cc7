"""What every set of bearing factors is written in. Angles are degrees."""

from typing import NamedTuple

import numpy as np

from ..model.cases import Array, Numbers
from ..model.contact import Contact

PRANDTL = np.pi + 2


class Terms(NamedTuple):
    """One number for each term of the general equation."""

    cohesion: Numbers
    surcharge: Numbers
    weight: Numbers


ONES = Terms(1.0, 1.0, 1.0)


class Friction(NamedTuple):
    """A friction angle with the functions of it that every factor needs."""

    degrees: Array
    tan: Array
    sin: Array
    passive: Array  # Kp

    @classmethod
    def of(cls, degrees: Numbers) -> "Friction":
        tan = np.tan(np.asarray(degrees) * (np.pi / 180))
        sin = tan / np.sqrt(1 + tan * tan)
        return cls(np.asarray(degrees), tan, sin, (1 + sin) / (1 - sin))


def depth_parameter(embedment: Numbers) -> Array:
    """Hansen's k. It jumps at Df/B = 1, so rounding in that quotient must not decide the side."""
    return np.where(embedment <= 1 + 1e-9, embedment, np.arctan(embedment))


def load_angle(contact: Contact) -> Array:
    """The resultant's angle from the vertical, in degrees."""
    return np.asarray(np.degrees(np.arctan2(contact.shear, contact.vertical)))


def vesic_exponent(contact: Contact) -> Array:
    """m, weighted between its values across and along the footing by the shear's direction."""
    ratio = contact.ratio
    along = (contact.shear_along / np.maximum(contact.shear, 1e-300)) ** 2
    return np.asarray(((2 + ratio) * (1 - along) + (1 + 2 * ratio) * along) / (1 + ratio))
