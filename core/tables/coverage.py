"""Which family some cases belong to, and which of them lie inside its tables."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..bearing.mechanisms import conditions
from ..design.families import DEEPEST_EMBEDMENT, FAMILIES, Family
from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.contact import effective_contact
from ..model.errors import InputError
from ..model.units import SI
from ..settlement.selection import chosen_methods
from .interpolation import within
from .unit_tables import ELASTIC

# By whether each stratum from the base down is drained.
_PATTERNS = {
    (True,): "sand",
    (False,): "clay",
    (False, False): "two_clays",
    (True, False): "sand_over_clay",
    (True, True): "sand_over_sand",
    (False, True): "clay_over_sand",
}


class OutsideTables(InputError):
    """A case that the tables do not cover. `field` names the axis."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(field, f"outside the tables: {cause}")


@dataclass(frozen=True)
class Extent:
    """The cases' values on one axis, and the range that the tables cover."""

    axis: str
    values: Numbers
    least: float
    most: float
    kind: str = "number"

    @property
    def inside(self) -> Array:
        return within(self.values, self.least, self.most)

    def error(self) -> OutsideTables:
        value = np.asarray(self.values)[~self.inside].flat[0]
        least, most, given = (SI.text(each, self.kind) for each in (self.least, self.most, value))
        return OutsideTables(self.axis, f"it is {given}, and they cover {least} to {most}")


def classify(cases: Cases) -> tuple[Family, tuple[Stratum, ...]]:
    """The cases' family, and their strata from the base down. Raises OutsideTables."""
    for name in ("shear_b", "shear_l"):
        if np.any(getattr(cases, name)):
            raise OutsideTables(f"load.{name}", "they are for a vertical load")
    bearing = np.unique(cases.profile.index_at(cases.depth))
    strata = cases.profile.strata[int(bearing[0]) :]
    pattern = tuple(drained for stratum in strata for drained in conditions(stratum))
    single = all(len(conditions(stratum)) == 1 for stratum in strata)
    if len(bearing) > 1 or not single or pattern not in _PATTERNS:
        raise OutsideTables(
            "ground.layers",
            "below the base they hold one or two layers, each with either a friction angle or an "
            "undrained strength; `build --site` makes a table for any ground",
        )
    _refuse_other_methods(cases, strata)
    by_blows = any(method == "burland_burbidge" for _, method in chosen_methods(cases))
    return FAMILIES["sand_by_blow_count" if by_blows else _PATTERNS[pattern]], strata


def _refuse_other_methods(cases: Cases, strata: tuple[Stratum, ...]) -> None:
    methods = cases.methods
    if methods.layering == "limit_analysis":
        raise OutsideTables(
            "methods.layering", "limit analysis needs the site's own, which `build --site` makes"
        )
    if len(strata) > 1 and methods.layering == "bearing_layer":
        raise OutsideTables("methods.layering", 'they hold "auto" and "spread"')
    if len(strata) > 1 and methods.punching_coefficient is not None:
        raise OutsideTables("methods.punching_coefficient", "they hold no punching by Ks")
    for stratum, method in chosen_methods(cases):
        if method == "burland_burbidge" and len(strata) > 1:
            raise OutsideTables("spt_n60", "they hold one layer of sand by its blow count")
        if method in ("hough", "schmertmann"):
            raise OutsideTables("methods.settlement", "they hold neither Hough nor Schmertmann")
        if method != "consolidation":
            continue
        if cases.circle and (np.any(cases.moment_b) or np.any(cases.moment_l)):
            raise OutsideTables("load.moment_b", "their circles consolidate under a central load")
        if stratum.undrained_strength is None:
            raise OutsideTables("compression_index", "their sand does not consolidate")
        if stratum.preconsolidation_pressure is not None:
            raise OutsideTables("preconsolidation_pressure", "they hold one ocr for each layer")
        for key, held in (("stress", "boussinesq"), ("sublayers", "converged")):
            if getattr(methods, key) != held:
                raise OutsideTables(f"methods.{key}", f'they hold "{held}"')


def extents(cases: Cases, family: Family, strata: tuple[Stratum, ...]) -> Iterator[Extent]:
    """Each axis that the lookup needs; with settlement left out, those of shear alone."""

    def on(axis: str, values: Numbers | None) -> Extent:
        assert values is not None
        parameter = (FAMILIES["sand"].own | family.parameters)[axis]
        return Extent(axis, values, parameter.least, parameter.most, parameter.kind)

    contact, last = effective_contact(cases), strata[-1]
    width = contact.width
    yield on("width", width)  # the effective one, under a moment
    yield on("depth", cases.depth)
    yield Extent("depth over width", cases.depth / width, 0, DEEPEST_EMBEDMENT)
    for stratum in strata:
        yield on("unit_weight", stratum.unit_weight)
        yield on("unit_weight", stratum.saturated_unit_weight)
    for stratum in strata:
        if stratum.friction_angle is not None:
            yield on("friction_angle", stratum.friction_angle)
            most = FAMILIES["sand"].own["cohesion"].most
            yield Extent("cohesion", stratum.cohesion, 0, most, "pressure")
    clays = [each.undrained_strength for each in strata if each.undrained_strength is not None]
    if clays:
        yield on("undrained_strength", clays[0])
    if len(clays) > 1:
        yield on("strength_ratio", clays[0] / clays[1])
    if len(strata) > 1:
        yield on("layer_ratio", (last.top - cases.depth) / width)

    for stratum, method in chosen_methods(cases):
        yield on("settlement_limit", cases.settlement_limit)
        yield on("thickness_ratio", (last.base - np.maximum(last.top, cases.depth)) / width)
        if method == "elastic":
            poisson = stratum.assumed_poisson_ratio
            yield Extent("poisson_ratio", poisson, *ELASTIC.axes[0].nodes[[0, -1]])
            if stratum.friction_angle is not None or family.name == "clay":
                yield on("modulus", stratum.modulus)
        elif method == "burland_burbidge":
            yield on("spt_n60", stratum.spt_n60)
        else:
            assert stratum.compression_index is not None and stratum.void_ratio is not None
            yield on("compressibility", stratum.compression_index / (1 + stratum.void_ratio))
            yield on("ocr", stratum.ocr)
