"""Settlement against net pressure, layer by layer. All that does not depend on it is done once."""

from dataclasses import dataclass, replace

import numpy as np

from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.choices import SettlementMethod
from ..model.contact import Contact, effective_contact
from . import burland, elastic, schmertmann
from .hough import hough_index, hough_soil
from .inverse import pressure_for
from .logarithmic import Sublayers, sublayers
from .selection import chosen_methods

MM = 1000.0
# Real footings settle within about this factor of each method, two times in three. Only Burland
# and Burbidge's is a measured standard error; the others are judgement.
_SCATTER = {"burland_burbidge": burland.STANDARD_ERROR, "consolidation": 1.5}
_USUAL_SCATTER = 2.0


@dataclass(frozen=True)
class ElasticPart:
    """One stratum by Steinbrenner and Fox."""

    stratum: Stratum
    method: SettlementMethod
    width: Array  # a circle's is that of the square of equal area
    ratio: Array  # B/L
    poisson: Numbers
    at_top: Array  # Is
    at_base: Array
    fox: Array
    compliance: Array  # mm per kPa

    @property
    def modulus(self) -> Numbers:
        assert self.stratum.modulus is not None
        return self.stratum.modulus

    def settlement(self, pressure: Numbers) -> Array:
        return np.asarray(self.compliance * pressure)


@dataclass(frozen=True)
class LogarithmicPart:
    """One stratum by consolidation or by Hough; the slopes are strain per tenfold stress."""

    stratum: Stratum
    method: SettlementMethod
    points: Sublayers
    loading: Array  # added stress over initial stress, for each kPa
    virgin: Numbers
    reloading: Numbers
    log_ocr: Numbers | None

    def settlement(self, pressure: Numbers) -> Array:
        # Pressures may bring axes of their own, which go between the points' and the cases'.
        extra = (slice(None), *(None,) * max(np.ndim(pressure) + 1 - self.loading.ndim, 0))
        log_ocr = self.log_ocr
        if isinstance(log_ocr, np.ndarray) and log_ocr.ndim == self.loading.ndim:
            log_ocr = log_ocr[extra]
        ratio = self.loading[extra] * pressure
        log_ratio = np.log1p(ratio, out=ratio)
        whole = beyond = np.einsum("i...,i...->...", log_ratio, self.points.thickness[extra])
        if log_ocr is not None:
            beyond = self.points.beyond(np.subtract(log_ratio, log_ocr, out=log_ratio))
        strain = self.reloading * whole + (self.virgin - self.reloading) * beyond
        return np.asarray(MM * strain / np.log(10))


@dataclass(frozen=True)
class SchmertmannPart:
    """One stratum's share of the strain influence diagram."""

    stratum: Stratum
    method: SettlementMethod
    fixed_area: Array  # m
    peak_area: Array  # m for each unit of Izp
    stress_at_base: Array
    stress_at_peak: Array
    creep: float
    modulus: Numbers  # the layer's own, or from its cone resistance
    deep: Numbers = 0.0  # mm for each kPa, from where it lies under the diagram and is softer

    def area(self, pressure: Numbers) -> Array:
        peak = schmertmann.peak_influence(pressure, self.stress_at_peak)
        return np.asarray(self.fixed_area + peak * self.peak_area)

    def settlement(self, pressure: Numbers) -> Array:
        factors = schmertmann.depth_factor(pressure, self.stress_at_base) * self.creep
        return np.asarray(
            pressure * (MM * factors * self.area(pressure) / self.modulus + self.deep)
        )


@dataclass(frozen=True)
class BlowCountPart:
    """One stratum's share of the sand's settlement by Burland and Burbidge."""

    stratum: Stratum
    method: SettlementMethod
    contact: Contact
    share: burland.Share
    stress_at_base: Array  # effective
    past_stress: Array
    creep: float
    compliance: Array  # mm for each kPa of q*, with no creep

    @property
    def modulus(self) -> Array:
        """For stress that comes from other footings."""
        return burland.equivalent_modulus(self.contact, self.stratum)

    def settlement(self, pressure: Numbers) -> Array:
        acting = burland.acting_pressure(pressure + self.stress_at_base, self.past_stress)
        return np.asarray(self.creep * self.compliance * acting)


Part = ElasticPart | LogarithmicPart | SchmertmannPart | BlowCountPart


@dataclass(frozen=True)
class Response:
    """The load-settlement curves of some cases: mm against net kPa."""

    parts: tuple[Part, ...]

    def settlement(self, pressure: Numbers) -> Array:
        total: Array = np.zeros(np.shape(pressure))
        for part in self.parts:
            total = total + part.settlement(pressure)
        return total

    def likely_range(self, pressure: float) -> tuple[float, float]:
        """Of a single case's real settlement, in mm."""
        parts = [
            (float(part.settlement(pressure)), _SCATTER.get(part.method, _USUAL_SCATTER))
            for part in self.parts
        ]
        return sum(mm / scatter for mm, scatter in parts), sum(
            mm * scatter for mm, scatter in parts
        )

    def pressure(self, limit: Numbers) -> Array:
        """The net pressure that gives `limit` mm; infinite where nothing compresses."""
        return pressure_for(self.settlement, limit)


def response(cases: Cases, contact: Contact | None = None) -> Response:
    """The ground's response under the effective footing. With no parts, settlement is left out."""
    contact = contact or effective_contact(cases)
    builders = {"elastic": _elastic, "schmertmann": _schmertmann}
    chosen = chosen_methods(cases)
    sands = [stratum for stratum, method in chosen if method == "burland_burbidge"]
    shares = iter(burland.shares(cases, contact, sands) if sands else ())
    parts = [
        _by_blow_count(cases, contact, stratum, next(shares))
        if method == "burland_burbidge"
        else builders.get(method, _logarithmic)(cases, contact, stratum, method)
        for stratum, method in chosen
    ]
    coned = {n: part for n, part in enumerate(parts) if isinstance(part, SchmertmannPart)}
    if coned and cases.methods.settlement is None:  # named, the method is as he published it
        below = schmertmann.softness_below(cases, contact, [e.stratum for e in coned.values()])
        for (number, part), more in zip(coned.items(), below, strict=True):
            parts[number] = replace(part, deep=MM * np.maximum(more, 0.0))
    return Response(tuple(parts))


def _below_base(cases: Cases, stratum: Stratum) -> tuple[Array, Array]:
    return np.maximum(stratum.top - cases.depth, 0.0), np.maximum(stratum.base - cases.depth, 0.0)


def _elastic(cases: Cases, contact: Contact, stratum: Stratum, method: SettlementMethod) -> Part:
    assert stratum.modulus is not None
    poisson = stratum.assumed_poisson_ratio
    width = elastic.loaded_width(contact.width, contact.circle)
    at_top, at_base = (
        elastic.shape_influence(contact.ratio, 2 * depth / width, poisson)
        for depth in _below_base(cases, stratum)
    )
    fox = elastic.fox(contact.ratio, cases.depth / width, poisson)
    centre = elastic.centre_compliance(width, stratum.modulus, poisson, (at_base - at_top) * fox)
    compliance = MM * elastic.POINT_FACTORS[cases.methods.elastic_point] * centre
    return ElasticPart(
        stratum, method, width, contact.ratio, poisson, at_top, at_base, fox, compliance
    )


def _logarithmic(
    cases: Cases, contact: Contact, stratum: Stratum, method: SettlementMethod
) -> Part:
    reloading: Numbers = 0.0
    overconsolidated = False
    if method == "hough":
        virgin = 1 / _hough_index(stratum)
    else:
        assert stratum.compression_index is not None and stratum.void_ratio is not None
        virgin = stratum.compression_index / (1 + stratum.void_ratio)
        if stratum.recompression_index is not None:
            reloading = stratum.recompression_index / (1 + stratum.void_ratio)
        given = stratum.preconsolidation_pressure is not None
        overconsolidated = given or bool(np.any(stratum.ocr > 1))
    points = sublayers(cases, stratum, contact, overconsolidated)
    log_ocr = np.log(stratum.ocr) if overconsolidated else None
    if overconsolidated and stratum.preconsolidation_pressure is not None:
        log_ocr = np.log(np.maximum(stratum.preconsolidation_pressure / points.initial_stress, 1))
    loading = points.influence / points.initial_stress
    return LogarithmicPart(stratum, method, points, loading, virgin, reloading, log_ocr)


def _hough_index(stratum: Stratum) -> Numbers:
    if stratum.hough_index is not None:
        return stratum.hough_index
    soil = hough_soil(stratum.soil)
    assert stratum.spt_n is not None and soil is not None
    return hough_index(stratum.spt_n, soil)


def _schmertmann(
    cases: Cases, contact: Contact, stratum: Stratum, method: SettlementMethod
) -> Part:
    diagram = schmertmann.StrainDiagram.under(contact.width, contact.length)
    top, base = (diagram.area(depth) for depth in _below_base(cases, stratum))
    return SchmertmannPart(
        stratum,
        method,
        fixed_area=base[0] - top[0],
        peak_area=base[1] - top[1],
        stress_at_base=cases.profile.effective_stress(cases.depth),
        stress_at_peak=cases.profile.effective_stress(cases.depth + diagram.peak_depth),
        creep=schmertmann.creep_factor(cases.methods.creep_years),
        modulus=schmertmann.modulus_of(stratum, contact),
    )


def _by_blow_count(cases: Cases, contact: Contact, stratum: Stratum, share: burland.Share) -> Part:
    stress = cases.profile.effective_stress(cases.depth)
    past = stratum.preconsolidation_pressure
    index = share.weight * burland.compressibility(share.blows)
    return BlowCountPart(
        stratum,
        "burland_burbidge",
        contact,
        share,
        stress_at_base=stress,
        past_stress=np.asarray(stress * stratum.ocr if past is None else np.maximum(past, stress)),
        creep=burland.time_factor(cases.methods.creep_years),
        compliance=burland.shape_factor(contact.ratio) * contact.width**0.7 * index,
    )
