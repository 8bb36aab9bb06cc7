"""Inclination factors of each set's author. Each stays at zero once it gets there."""

import numpy as np

from ..model.cases import Array, Numbers
from ..model.choices import BearingSet
from ..model.contact import Contact
from .factors import ONES, Friction, Terms


def load_angle(contact: Contact) -> Array:
    """The resultant's angle from the vertical, in degrees."""
    return np.asarray(np.degrees(np.arctan2(contact.shear, contact.vertical)))


def vesic_exponent(contact: Contact) -> Array:
    """m, weighted between its values across and along the footing by the shear's direction."""
    ratio = contact.ratio
    along = (contact.shear_along / np.maximum(contact.shear, 1e-300)) ** 2
    return np.asarray(((2 + ratio) * (1 - along) + (1 + 2 * ratio) * along) / (1 + ratio))


def inclination_factors(
    method: BearingSet, phi: Friction, cohesion: Numbers, nc: Numbers, contact: Contact
) -> Terms:
    """ic, iq and iγ. Terzaghi gave none, so his set borrows Meyerhof's."""
    shear = contact.shear
    if not np.any(shear):
        return ONES
    if method in ("meyerhof", "terzaghi"):
        angle = load_angle(contact)
        both = (1 - angle / 90) ** 2
        return Terms(both, both, np.maximum(1 - angle / np.maximum(phi.degrees, 1e-9), 0) ** 2)

    adhesion = contact.area * cohesion
    tan = np.maximum(phi.tan, 1e-8)
    # H / (V + A c cot phi)
    lean = shear * tan / np.maximum(contact.vertical * tan + adhesion, 1e-30)
    exponent = vesic_exponent(contact)
    if method == "hansen":
        surcharge = np.maximum(1 - 0.5 * lean, 0) ** 5
        weight = np.maximum(1 - 0.7 * lean, 0) ** 5
    else:
        surcharge = np.maximum(1 - lean, 0) ** exponent
        weight = np.maximum(1 - lean, 0) ** (exponent + 1)

    used = shear / np.maximum(adhesion, 1e-30)
    if method in ("vesic", "aashto"):
        frictionless = 1 - exponent * used / nc
    else:
        frictionless = np.where(used <= 1, 0.5 + 0.5 * np.sqrt(np.maximum(1 - used, 0)), 0.0)
    frictional = surcharge - (1 - surcharge) / (nc * tan)
    drained = phi.tan > 0
    return Terms(
        np.maximum(np.where(drained, frictional, frictionless), 0),
        np.where(drained, surcharge, 1.0),
        np.where(drained, weight, 1.0),
    )
