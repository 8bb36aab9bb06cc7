"""Ground from a sentence, such as "medium dense sand, N 20, water at 2 m"."""

import re

from ...model.borehole import Borehole, LoggedLayer, SptTest, is_made_ground
from ...model.errors import InputError
from ...model.ground import Ground
from ...model.units import SI, Units, read_quantity, western_digits
from .descriptions import described
from .ground import Proposal, propose_ground

EXAMPLE = "medium dense sand, N 20, water at 2 m"
_LAST_THICKNESS = 20.0  # m, of a last layer that is given none
_TEST_DEPTH = 2.5  # m: where a blow count is taken to be from, as it is corrected for overburden
_NUMBER = r"-?\d+(?:\.\d+)?"
_LENGTH = rf"{_NUMBER}\s*(?:m|ft|cm)?\b"
_IS = r"\s*(?:=|:|of|is)?\s*"
_PRESSURE = rf"{_NUMBER}\s*(?:kpa|mpa|kn/m2|kn/m²|ksf|psf|tsf|psi|kgf?/cm[2²])?"
_WATER = re.compile(
    rf"\b(?:(?:ground ?)?water(?: ?table| level)?|gw[tl]|wt)\s*(?:is\s*)?(?:at|@|=|:)?\s*"
    rf"(?:(?:the )?(surface|ground level)|({_LENGTH}))"
    r"(?:\s*(?:deep|down|bgl|below (?:the )?(?:ground|surface)))?",
    re.IGNORECASE,
)
_DRY = re.compile(r"\bno (?:ground ?)?water(?: ?table)?|\bdry\b", re.IGNORECASE)
# Each value's pattern and its kind of unit, by the key of `Layer`; "blows" is the SPT's N.
_VALUES = {
    "blows": (
        rf"\b(?:spt[ -]*)?(?:n60(?=\W)|n(?:[ -]value)?|spt|blow count){_IS}({_NUMBER})"
        r"(?:\s*(?:-|–|to)\s*\d+)?|(\d+) blows",
        "number",
    ),
    "undrained_strength": (
        rf"\b(?:[cs]_?u|undrained (?:shear )?strength){_IS}({_PRESSURE})",
        "pressure",
    ),
    "friction_angle": (
        rf"(?:\bphi|φ|ϕ|\bfriction(?: angle)?)['′]?{_IS}({_NUMBER})\s*(?:°|deg\w*)?",
        "angle",
    ),
    "cohesion": (rf"\b(?:c['′]?|cohesion){_IS}({_PRESSURE})", "pressure"),
    "modulus": (rf"\b(?:e|modulus){_IS}({_PRESSURE})", "modulus"),
    "unit_weight": (
        rf"(?:\bgamma|γ|\bunit weight){_IS}({_NUMBER}\s*(?:kn/m[3³]|pcf)?)",
        "unit_weight",
    ),
}
_BASE = rf"\b(?:down )?to\s*({_LENGTH})"
_THICKNESS = rf"({_LENGTH})\s*(?:of\b|thick\b)|^\s*({_LENGTH})(?=\s*[^\W\d])"


def ground_from_sentence(text: str, units: Units = SI) -> Proposal:
    """Layers are parted by "over" or ";". A number with no unit is in the `units` of its kind.

    Nothing is passed over: a number that is not understood is an error.
    """
    rest = _DRY.sub(" ", western_digits(text))
    water = [
        0.0 if found[1] else _amount(found[2], "length", units) for found in _WATER.finditer(rest)
    ]
    rest = _WATER.sub(" ", rest)
    if re.search(r"water|\bgw[tl]\b|submerged|saturated", rest, re.IGNORECASE):
        raise InputError("", 'Give the depth of the water, as in "water at 2 m"')
    parts = [
        part
        for part in re.split(r"\bover\b|;", rest, flags=re.IGNORECASE)
        if re.search(r"\w", part)
    ]
    layers: list[LoggedLayer] = []
    tests = []
    for number, part in enumerate(parts, 1):
        layer, blows = _layer(part, layers[-1].base if layers else 0.0, number == len(parts), units)
        layers.append(layer)
        if blows is not None:
            depth = min(max(_TEST_DEPTH, layer.top + 0.5), (layer.top + 3 * layer.base) / 4)
            tests.append(SptTest(depth - 0.225, blows, "complete", energy_ratio=60.0))
    if not layers:
        raise InputError("", f'Name the soil, as in "{EXAMPLE}"')
    proposal = propose_ground(Borehole("described", tuple(layers), tuple(tests), tuple(water)))
    _need_a_strength(proposal.ground)
    ground = proposal.ground.changed(source={"description": " ".join(text.split())})
    return Proposal(ground, proposal.logged, proposal.tests, proposal.warnings)


def _layer(text: str, top: float, last: bool, units: Units) -> tuple[LoggedLayer, float | None]:
    def taken(pattern: str, kind: str) -> float | None:
        nonlocal text
        if (found := re.search(pattern, text, re.IGNORECASE)) is None:
            return None
        text = f"{text[: found.start()]} {text[found.end() :]}"
        return _amount(next(filter(None, found.groups())), kind, units)

    whole = text.strip(" ,.")
    values = {key: value for key, how in _VALUES.items() if (value := taken(*how)) is not None}
    base, thickness = taken(_BASE, "length"), taken(_THICKNESS, "length")
    if stray := re.search(r"\d[\d.,]*", text):
        raise InputError(
            "",
            f'The {stray[0].rstrip(",.")} in "{whole}" was not understood. Say what it is, as in '
            '"N 20", "cu 60 kPa", "phi 32", "E 25 MPa" or "3 m of sand", with a decimal point',
        )
    name = re.sub(r"\s+", " ", re.sub(r"\b(?:with|and)\b(?=\W*$)|[,.()]", " ", text)).strip()
    if described(name).kind == "other" and not is_made_ground(name):
        raise InputError(
            "", f'"{whole}" names no soil. Say sand, gravel, silt or clay, as in "{EXAMPLE}"'
        )
    if base is None and thickness is None and not last:
        raise InputError("", f'Give the thickness of "{name}", as in "3 m of {name} over …"')
    base = top + (_LAST_THICKNESS if thickness is None else thickness) if base is None else base
    if base <= top:
        raise InputError(
            "", f'"{name}" ends at {base:g} m, which is not below its top at {top:g} m'
        )
    blows = values.pop("blows", None)
    if blows is not None and not 0 < blows <= 100:
        raise InputError("", f"A blow count of {blows:g} is outside 1 to 100")
    return LoggedLayer(top, base, name[:1].upper() + name[1:], is_made_ground(name), values), blows


def _amount(text: str, kind: str, units: Units) -> float:
    try:
        value = (
            units.store(float(text), kind)
            if re.fullmatch(_NUMBER, text.strip())
            else read_quantity(text, kind)
        )
    except ValueError as error:
        raise InputError("", str(error)) from None
    if value < 0:
        raise InputError("", f"{text.strip()} must not be negative")
    return value


def _need_a_strength(ground: Ground) -> None:
    last = ground.layers[-1]
    if last.friction_angle is None and last.undrained_strength is None:
        raise InputError(
            "",
            f'"{last.name}" has no strength to found on. Add a blow count or a strength, as in "N '
            '12" or "cu 60 kPa", or the soil under it',
        )
