"""The stiffness and damping of a design's piles, or else of its footing, against frequency."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ...continuum.disc import Discs, DiscSolver
from ...continuum.grid import Grid
from ...continuum.group import passive
from ...continuum.pile import cap_of, pile_models
from ...continuum.sweep import MOST_SOLVED, Progress, unheard, within
from ...dynamics.disc_springs import disc_springs
from ...dynamics.site_response import Column
from ...model.cases import Array, Profile
from ...model.errors import InputError
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design
from ...piles.cases import PileCases
from ...piles.foundation import Foundation
from .cautions import (
    LINEAR,
    assumed_properties,
    coarse_mesh,
    disc_warnings,
    heads_in_cap,
    rigid_base,
    superposition,
)
from .choices import FootingContact, SoilModel, need_one_of
from .springs import contact_notes, footing_discs

TERMS = ("vertical", "lateral", "coupled", "rocking")
USUAL_FREQUENCIES = (0.0, 1.0, 2.0, 5.0, 10.0)  # Hz
HIGHEST, MOST_FREQUENCIES = 200.0, 1000
Terms = dict[str, Array]


@dataclass(frozen=True)
class Impedance(Judged):
    """Each of `TERMS` as k + iωc, in kN, m and radians, at the `frequencies` in Hz.

    They act at the pile heads or at the middle of the footing's base, along the width. Rotation is
    the slope with depth, so a pile's coupled term is positive. `winkler` is there to compare with.
    """

    foundation: Literal["piles", "footing"]
    model: SoilModel
    frequencies: Array
    terms: Terms
    winkler: Terms
    site_frequency: float
    warnings: list[str]

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""

        def rows(terms: Terms) -> list[dict[str, Any]]:
            return [
                {"frequency": float(hertz)}
                | {name: [float(z[i].real), float(z[i].imag)] for name, z in terms.items()}
                for i, hertz in enumerate(self.frequencies)
            ]

        return with_notices(
            {
                "foundation": self.foundation,
                "model": self.model,
                "site_frequency": self.site_frequency,
                "rows": rows(self.terms),
                "winkler": rows(self.winkler),
                "warnings": self.warnings,
            }
        )


def impedance(
    design: Design,
    frequencies: Iterable[float] = USUAL_FREQUENCIES,
    model: SoilModel = "continuum",
    contact: FootingContact | None = None,
    progress: Progress = unheard,
    refinement: float = 1.0,
) -> Impedance:
    """At 0 Hz it is the static stiffness, with no damping. `refinement` divides the elements."""
    need_one_of("model", model, SoilModel)
    hertz = checked_frequencies(frequencies)
    if design.piles is None and design.footing is None:
        raise InputError("footing", "is missing; give a footing or piles")
    profile = Profile.of(design.ground)
    column = Column.of(profile)
    source = _Piles(design, refinement) if design.piles else _Footing(design, contact, refinement)
    distinct, which = np.unique(2 * math.pi * hertz, return_inverse=True)
    runs = [(column.undamped(), distinct[distinct == 0]), (column, distinct[distinct > 0])]
    runs = [(soil, w) for soil, w in runs if len(w)]

    def gathered(found: list[tuple[Array, Array]]) -> Terms:
        vertical, matrix = (np.concatenate(each)[which] + 0j for each in zip(*found, strict=True))
        return dict(zip(TERMS, (vertical, *matrix[:, (0, 0, 1), (0, 1, 1)].T), strict=True))

    terms = winkler = gathered([source.winkler(soil, w) for soil, w in runs])
    warnings = [LINEAR, *assumed_properties(profile, bool(hertz.any())), *source.warnings(model)]
    if contact and design.piles:
        unused = "The contact is a footing's, and is not used: these results are the piles'."
        warnings.append(Notice(unused, code="unused_input"))
    if model == "continuum":
        if hertz.any():
            warnings += _mesh_warnings(source.grid(column, distinct[-1]), distinct)
        terms = gathered(
            [source.continuum(soil, w, progress if w.any() else unheard) for soil, w in runs]
        )
    site = 1 / column.period("horizontal")
    kind: Literal["piles", "footing"] = "piles" if design.piles else "footing"
    return Impedance(kind, model, hertz, terms, winkler, site, list(warnings))


def curve_frequencies(top: float) -> Array:
    """Enough for a smooth curve from rest to `top` Hz, and closest at the low end."""
    return np.asarray(top * np.linspace(0, 1, 121) ** 1.5)


def checked_frequencies(frequencies: Iterable[float]) -> Array:
    hertz = np.array(list(frequencies), dtype=float)
    if not 0 < len(hertz) <= MOST_FREQUENCIES:
        raise InputError("frequencies", f"give from 1 to {MOST_FREQUENCIES} of them, in Hz")
    if not ((hertz >= 0) & (hertz <= HIGHEST)).all():
        raise InputError("frequencies", f"each must be from 0 to {HIGHEST:g} Hz")
    return hertz


def need_resolved(grid: Grid) -> None:
    """Far beyond what the mesh carries, its answer would mean nothing."""
    if grid.meshed > 2 * grid.resolved:
        raise InputError(
            "frequencies",
            f"waves of {grid.meshed / (2 * math.pi):g} Hz are too short to mesh round this "
            f"foundation; stay under {grid.resolved / math.pi:.3g} Hz",
        )


def _mesh_warnings(grid: Grid, w: Array) -> Iterator[Notice]:
    need_resolved(grid)
    yield from coarse_mesh(grid)
    if np.count_nonzero(w) > MOST_SOLVED:
        yield Notice(
            f"More than {MOST_SOLVED} frequencies are interpolated between full solutions.",
            code="assumed_value",
        )


class _Piles:
    def __init__(self, design: Design, refinement: float) -> None:
        self.foundation, self.refinement = Foundation.of(PileCases.of(design)), refinement
        self.cases = self.foundation.cases

    def grid(self, column: Column, w: float) -> Grid:
        return pile_models(self.cases, column, w)[0].grid

    def continuum(self, column: Column, w: Array, progress: Progress) -> tuple[Array, Array]:
        models = pile_models(self.cases, column, w.max(), refinement=self.refinement)
        cap = cap_of(self.cases, models, w, progress)
        return cap.impedance("vertical")[:, 0, 0], cap.impedance("horizontal")

    def winkler(self, column: Column, w: Array) -> tuple[Array, Array]:
        bed = self.foundation if w.any() else self.foundation.undamped()
        vertical, horizontal = (
            bed.cap_impedance(each, bed.bed(each, w), w) for each in ("vertical", "horizontal")
        )
        return vertical[:, 0, 0], horizontal

    def warnings(self, model: SoilModel) -> Iterator[Notice]:
        yield Notice(
            "The piles are elastic, and tied to the soil. Under a design shear the soil near the "
            "heads yields, and they move several times as far; the p-y curves give that.",
            code="linear_soil",
        )
        yield from heads_in_cap(self.cases.piles, shaken=False)
        yield Notice(
            "The lateral term is for heads that are held from turning. Where only the piles hold "
            "them, take lateral − coupled²/rocking: about half as much for one line of piles.",
            code="assumed_value",
        )
        if model == "continuum":
            yield from rigid_base(self.cases)
            yield from superposition(self.cases.piles)


class _Footing:
    def __init__(self, design: Design, contact: FootingContact | None, refinement: float) -> None:
        self.design, self.refinement = design, refinement
        self.discs: Discs = footing_discs(design, contact)

    def grid(self, column: Column, w: float) -> Grid:
        radius = max(self.discs.area, self.discs.rocking)
        return self.discs.model(column, radius, "vertical", w).grid

    def continuum(self, column: Column, w: Array, progress: Progress) -> tuple[Array, Array]:
        solver = DiscSolver(self.discs, column, w, self.refinement)
        vertical = passive(solver.vertical(within(progress, 0, 0.25))[:, None, None])
        return vertical[:, 0, 0], passive(solver.horizontal(within(progress, 0.25, 1)))

    def winkler(self, column: Column, w: Array) -> tuple[Array, Array]:
        discs = self.discs
        moving, turning = (
            disc_springs(column, discs.depth, radius, w) for radius in (discs.area, discs.rocking)
        )
        matrix = np.zeros((len(w), 2, 2), dtype=complex)
        matrix[:, 0, 0], matrix[:, 1, 1] = moving["lateral"], turning["rocking"]
        return moving["vertical"], matrix

    def warnings(self, model: SoilModel) -> Iterator[Notice]:
        if model == "continuum":
            yield from disc_warnings(self.design.need_footing(), self.design.ground)
            yield from contact_notes(self.design, self.discs)
        else:
            yield Notice(
                "A footing's simple springs are a surface disc's on a half-space of the soil just "
                "under it. They leave out its depth, the deeper layers and the rigid base.",
                code="shaking_model",
            )
