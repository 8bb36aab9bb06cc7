"""Piles in an earthquake: the record, histories, envelopes and impedances."""

import numpy as np
import pandas as pd

from ..design.piles.shaking import ShakeResult, Shaking
from ..dynamics.ground_motion import response_spectrum
from ..model.cases import Array
from ..model.motion import Motion
from ..model.units import Units, figure
from .pile_lines import Lines

# Each envelope's title and kind of unit, and its stored size in that kind's unit.
ENVELOPES = {
    "displacement": ("Displacement", "small_length", 1000.0),
    "compression": ("Axial force", "force", 1.0),
    "moment": ("Moment", "moment", 1.0),
    "stress": ("Stress", "strength", 0.001),
}
_PEAKS = {
    "peak_displacement": ("Head, from the base", "small_length", 1.0),
    "peak_relative": ("Head, from the soil", "small_length", 1.0),
    "peak_drift": ("Drift of the pier", "small_length", 1.0),
    "peak_axial": ("Axial force", "force", 1.0),
    "peak_moment": ("Moment", "moment", 1.0),
    "peak_stress": ("Stress", "strength", 0.001),
    "peak_tension": ("Tensile stress", "strength", 0.001),
}


def record_lines(motion: Motion) -> Lines:
    return Lines("Time (s)", motion.times, "Acceleration (g)", {"Record": motion.acceleration})


def spectrum_lines(motion: Motion) -> Lines:
    spectra = (response_spectrum(motion, damping=damping) for damping in (0.02, 0.05, 0.1))
    found = {f"{spectrum.damping:.0%} damping": spectrum for spectrum in spectra}
    curves = {name: spectrum.acceleration for name, spectrum in found.items()}
    return Lines("Period (s)", found["5% damping"].periods, "Pseudo-acceleration (g)", curves)


def _histories(shaking: Shaking, title: str, curves: dict[str, Array], units: Units) -> Lines:
    shown = {name: units.show(1000 * values, "small_length") for name, values in curves.items()}
    return Lines("Time (s)", shaking.times, units.title(title, "small_length"), shown)


def _profiles(
    shaking: Shaking, title: str, kind: str, curves: dict[str, Array], units: Units
) -> Lines:
    depths = units.show(shaking.foundation.depths, "length")
    shown = {name: units.show(values, kind) for name, values in curves.items()}
    return Lines(units.title("Depth", "length"), depths, units.title(title, kind), shown, True)


def head_lines(result: ShakeResult, units: Units, from_soil: bool = False) -> Lines:
    """The head's movement with each contact, relative to the base or to the soil beside it."""
    curves = {
        contact.capitalize(): shaken.relative if from_soil else shaken.head
        for contact, shaken in result.variants.items()
    }
    title = f"Head, from the {'soil' if from_soil else 'base'}"
    return _histories(result.shaking, title, curves, units)


def envelope_lines(result: ShakeResult, name: str, units: Units) -> Lines:
    """One of `ENVELOPES` down the pile, with each contact."""
    title, kind, size = ENVELOPES[name]
    curves = {
        contact.capitalize(): size * getattr(shaken, name)
        for contact, shaken in result.variants.items()
    }
    return _profiles(result.shaking, title, kind, curves, units)


def contact_table(result: ShakeResult, units: Units) -> pd.DataFrame:
    """The contacts' peaks as text, each with its change from the one before."""
    rows = []
    for key, (title, kind, size) in _PEAKS.items():
        if any(result.peaks(contact).get(key) for contact in result.variants):
            row = {"Peak": units.title(title, kind)}
            for contact in result.variants:
                change = result.change(contact, key)
                value = figure(units.show(size * result.peaks(contact)[key], kind), 3)
                row[contact.capitalize()] = value + (
                    "" if change is None else f" ({change:+.0f} %)"
                )
            rows.append(row)
    return pd.DataFrame(rows)


def part_lines(result: ShakeResult, units: Units) -> Lines:
    """The cap's movement by the substructure method, and its two parts."""
    parts = result.parts
    curves = {"Total": parts.total, "Kinematic": parts.kinematic, "Inertial": parts.inertial}
    return _histories(result.shaking, "Cap, from the base", curves, units)


def part_force_lines(result: ShakeResult, units: Units) -> Lines:
    """The peak force down a pile by the substructure method, and that of each part alone."""
    curves = {
        name.capitalize(): getattr(result.parts, f"{name}_force")
        for name in ("total", "kinematic", "inertial")
    }
    if result.shaking.direction == "horizontal":
        return _profiles(result.shaking, "Moment", "moment", curves, units)
    return _profiles(result.shaking, "Axial force from shaking", "force", curves, units)


def impedance_lines(shaking: Shaking) -> Lines:
    """The cap's stiffness k and damping ωc against frequency, over its static stiffness."""
    hertz = np.linspace(0.05, 20, 200)
    curves: dict[str, Array] = {}
    for name, ratio in shaking.impedance(hertz).items():
        curves |= {f"{name}, k": ratio.real, f"{name}, ωc": ratio.imag}
    return Lines("Frequency (Hz)", hertz, "Impedance over static stiffness", curves)


# Each column of the springs: its title and kind of unit. A dashpot's is that times a second.
_SPRINGS = {
    "depth": ("Depth", "length"),
    "length": ("Length of pile", "length"),
    "lateral_spring": ("Lateral spring", "stiffness"),
    "lateral_dashpot": ("Lateral dashpot", "stiffness"),
    "lateral_limit": ("Lateral limit", "force"),
    "axial_spring": ("Axial spring", "stiffness"),
    "axial_dashpot": ("Axial dashpot", "stiffness"),
    "push_limit": ("Limit, pushed", "force"),
    "pull_limit": ("Limit, pulled", "force"),
}


def springs_table(shaking: Shaking, units: Units) -> pd.DataFrame:
    """The springs, dashpots and limits at each node of one pile, and under its tip."""
    springs = shaking.springs()
    columns: dict[str, object] = {"Node": [*map(str, range(1, len(springs["depth"]))), "Tip"]}
    for name, (title, kind) in _SPRINGS.items():
        if name in springs:
            heading = units.title(title, kind)
            heading = heading.replace("/", "·s/") if name.endswith("dashpot") else heading
            columns[heading] = units.show(springs[name], kind)
    return pd.DataFrame(columns)


def spring_lines(shaking: Shaking, units: Units) -> Lines:
    """The springs for each length of pile."""
    springs = {name: values[:-1] for name, values in shaking.springs().items()}
    curves = {
        name.capitalize(): springs[f"{name}_spring"] / springs["length"]
        for name in ("lateral", "axial")
        if f"{name}_spring" in springs
    }
    return _profiles(shaking, "Spring per length", "modulus", curves, units)
