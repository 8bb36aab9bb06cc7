"""Cone soundings in the XML of the Dutch subsurface register, BRO."""

import math
import re
from xml.etree.ElementTree import Element, ParseError, fromstring

import numpy as np

from ..model.borehole import Borehole, Boreholes, gather
from ..model.columns import listed
from ..model.errors import InputError
from .soundings import UNNAMED_SOUNDING, cone_hole, number_rows, vertical_depths

# Every record has these 25 fields, whether or not they were measured.
_FIELDS = (
    *("penetrationLength", "depth", "elapsedTime", "coneResistance", "correctedConeResistance"),
    *("netConeResistance", *(f"magneticFieldStrength{axis}" for axis in ("X", "Y", "Z", "Total"))),
    "electricalConductivity",
    *(f"inclination{axis}" for axis in ("EW", "NS", "X", "Y", "Resultant")),
    *("magneticInclination", "magneticDeclination", "localFriction", "poreRatio", "temperature"),
    *("porePressureU1", "porePressureU2", "porePressureU3", "frictionRatio"),
)
_PRESSURES = ("coneResistance", "localFriction", "porePressureU2")  # MPa
_VOID = -999999


def is_xml(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!|[\w:]+\s+xmlns|[\w:]+>\s*<)", text[:2000]))


def parse_bro(text: str) -> Boreholes:
    """Each sounding in a BRO document."""
    # Entities are the only way for XML to swell or to reach other files, and they need a DOCTYPE.
    if re.search("<!(DOCTYPE|ENTITY)", text, re.IGNORECASE):
        raise InputError("", "XML with a DOCTYPE is not read; a BRO sounding has none")
    try:
        root = fromstring(text.strip())
    except (ParseError, ValueError) as error:
        raise InputError("", f"the XML is damaged: {error}") from None
    survey = "{*}conePenetrometerSurvey"
    owners = [each for each in root.iter() if each.find(survey) is not None]
    warnings: list[str] = []
    holes = [
        _hole(owner, f" {number}" * (len(owners) > 1), warnings)
        for number, owner in enumerate(owners, 1)
    ]
    if not any(hole.cpt for hole in holes):
        raise InputError("", " ".join(["the XML holds no BRO cone sounding.", *warnings[:1]]))
    return gather(holes, warnings)


def _hole(owner: Element, number: str, warnings: list[str]) -> Borehole:
    named = owner.findtext(".//{*}broId") or owner.findtext(".//{*}objectIdAccountableParty")
    name = (named or UNNAMED_SOUNDING + number).strip()
    encoding = owner.find(".//{*}cptResult//{*}TextEncoding")
    marks = {} if encoding is None else encoding.attrib
    blocks = (owner.findtext(".//{*}cptResult/{*}values") or "").split(
        marks.get("blockSeparator") or ";"
    )
    records = [block.split(marks.get("tokenSeparator") or ",") for block in blocks if block.strip()]
    values = number_rows(records, len(_FIELDS), warnings)
    columns = dict(zip(_FIELDS, np.where(values == _VOID, math.nan, values).T, strict=True))
    tilt = columns["inclinationResultant"]
    for first, second in (("X", "Y"), ("EW", "NS")):
        combined = np.hypot(columns[f"inclination{first}"], columns[f"inclination{second}"])
        tilt = np.where(np.isnan(tilt), combined, tilt)
    depth = vertical_depths(columns["penetrationLength"], columns["depth"], tilt)
    used = (*_FIELDS[:2], *_PRESSURES, *(key for key in _FIELDS if key.startswith("inclination")))
    unused = [key for key in _FIELDS if key not in used and not np.isnan(columns[key]).all()]
    if owner.find(".//{*}dissipationTest") is not None:
        unused.append("dissipation tests")
    if owner.find(".//{*}removedLayer") is not None:
        unused.append("the layers dug out beforehand")
    if unused:
        warnings.append(f"{name}: not used: {listed(unused, 12)}.")
    quotient = re.fullmatch(r"\s*\d*\.?\d+\s*", owner.findtext(".//{*}coneSurfaceQuotient") or "")
    qc, fs, u2 = (columns[key] * 1000 for key in _PRESSURES)
    return cone_hole(name, depth, qc, fs, u2, float(quotient[0]) if quotient else None, warnings)
