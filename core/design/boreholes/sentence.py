"""Ground from a sentence, such as "medium dense sand, N 20, water at 2 m"."""

import re
from dataclasses import replace

from ...model.borehole import Borehole, LoggedLayer, SptTest, is_made_ground
from ...model.errors import InputError
from ...model.ground import Ground
from ...model.units import SI, Units, read_quantity, western_digits
from .descriptions import described
from .ground import Proposal, propose_ground

EXAMPLE = "medium dense sand, N 20, water at 2 m"
_LAST_THICKNESS = 20.0  # m, of a last layer that is given none
_SHALLOWEST_END = 10.0  # m; whatever is under the last layer counts as rigid
_TEST_DEPTH = 2.5  # m: where a blow count is taken to be from, as it is corrected for overburden
_NUMBER = r"-?\d+(?:\.\d+)?"
_LENGTH = rf"{_NUMBER}\s*(?:mm|cm|m|met(?:re|er)s?|ft|f(?:ee|oo)t|in(?:ch(?:es)?)?)?\b"
_IS = r"\s*(?:=|:|of|is)?\s*"
_PRESSURE = rf"{_NUMBER}\s*(?:kpa|mpa|kn/m2|kn/m²|ksf|psf|tsf|psi|kgf?/cm[2²])?"
_WATER = re.compile(
    rf"\b(?:(?:ground ?)?water(?: ?table| level)?|gw[tl]|wt)\s*(?:is\s*)?(?:at|@|=|:)?\s*"
    rf"(?:(?:the )?(surface|ground level)|({_LENGTH}))"
    r"(?:\s*(?:deep|down|bgl|below (?:the )?(?:ground|surface)))?",
    re.IGNORECASE,
)
_DRY = re.compile(
    rf"(?:\bno (?:ground ?)?water(?: ?table)?|\bdry\b)(?:\s*(?:down )?(?:to|above)\s*({_LENGTH}))?",
    re.IGNORECASE,
)
_OVER = re.compile(
    r"\b(?:over(?:lying)?|underlain by|(?:resting )?on(?: top of)?|then)\b|;", re.IGNORECASE
)
# Left in a layer's name, each of these would say something that is not taken into account.
_MEANINGFUL = re.compile(
    r"\b(?:ris\w+|above|below|under\w*|beneath|becom\w+|grad(?:es|ing)|lens\w*|bands?|seams?|"
    r"pockets?|layers|interbedded|artesian|perched|flood\w*|not|mm|cm|m|ft|inch\w*|[km]pa)\b",
    re.IGNORECASE,
)
# The most that each term can mean, with a class to spare: blows, and cu in kPa.
_MOST_BLOWS = {"very loose": 10, "loose": 30, "very soft": 9, "soft": 17, "firm": 33}
_MOST_STRENGTH = {"very soft": 40, "soft": 75, "firm": 150}
_SPELLINGS = {r"met(?:re|er)s?": "m", r"f(?:ee|oo)t": "ft", r"inch(?:es)?": "in"}
# Each value's pattern and its kind of unit, by the key of `Layer`; "blows" is the SPT's N.
_VALUES = {
    "blows": (
        rf"\b(?:spt[ -]*)?(?:n60(?=\W)|n(?:[ -]value)?|spt|blow count){_IS}({_NUMBER})"
        r"(?:\s*(?:-|–|to)\s*(\d+)(?![\d.]|\s*(?:m|ft)\b))?|(\d+) blows",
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
    text = western_digits(text)
    # Ground that was dry to some depth may be wet just under it.
    water = [_amount(found[1], "length", units) for found in _DRY.finditer(text) if found[1]]
    rest = _DRY.sub(" ", text)
    water += [
        0.0 if found[1] else _amount(found[2], "length", units) for found in _WATER.finditer(rest)
    ]
    rest = _WATER.sub(" ", rest)
    if re.search(r"water|\bgw[tl]\b|submerged|saturated", rest, re.IGNORECASE):
        raise InputError("", 'Give the depth of the water, as in "water at 2 m"')
    parts = [part for part in _OVER.split(rest) if re.search(r"\w", part)]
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
    return replace(proposal, ground=ground)


def _layer(text: str, top: float, last: bool, units: Units) -> tuple[LoggedLayer, float | None]:
    def taken(pattern: str, kind: str) -> float | None:
        nonlocal text
        if (found := re.search(pattern, text, re.IGNORECASE)) is None:
            return None
        text = f"{text[: found.start()]} {text[found.end() :]}"
        return min(_amount(each, kind, units) for each in found.groups() if each)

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
    if unread := _MEANINGFUL.search(name):
        raise InputError(
            "",
            f'The word "{unread[0]}" in "{whole}" was not understood. Give the highest water as in '
            '"water at 2 m", and each soil as a layer, as in "3 m of sand over soft clay"',
        )
    if described(name).kind == "other" and not is_made_ground(name):
        raise InputError(
            "", f'"{whole}" names no soil. Say sand, gravel, silt or clay, as in "{EXAMPLE}"'
        )
    if base is None and thickness is None and not last:
        raise InputError("", f'Give the thickness of "{name}", as in "3 m of {name} over …"')
    _need_one_soil(name, values)
    known = top + (_LAST_THICKNESS if thickness is None else thickness) if base is None else base
    if last and known < _SHALLOWEST_END and described(name).kind != "rock":
        raise InputError(
            "",
            f'The ground ends at {known:g} m. Say what lies under "{name}", as in "over soft clay"',
        )
    base = known
    if base <= top:
        raise InputError(
            "", f'"{name}" ends at {base:g} m, which is not below its top at {top:g} m'
        )
    blows = values.pop("blows", None)
    if blows is not None and not 0 < blows <= 100:
        raise InputError("", f"A blow count of {blows:g} is outside 1 to 100")
    return LoggedLayer(top, base, name[:1].upper() + name[1:], is_made_ground(name), values), blows


def _need_one_soil(name: str, values: dict[str, float]) -> None:
    """One set of values cannot stand for a strong soil and a weak one, nor belie its own words."""
    soil, weakest = described(name), described(re.sub(r"\bwith\b", "and", name.lower())).kind
    hidden = weakest != soil.kind and weakest in ("organic", "clay")
    if hidden or (
        soil.density and soil.kind == "clay" and re.search("sand\\b|gravel\\b", name.lower())
    ):
        raise InputError(
            "",
            f'"{name}" names two soils. Give each as a layer, as in "3 m of sand over soft clay"',
        )
    term = (soil.consistency if soil.cohesive else soil.density) or ""
    for key, most, symbol in (
        ("blows", _MOST_BLOWS, "N"),
        ("undrained_strength", _MOST_STRENGTH, "cu"),
    ):
        if term in most and values.get(key, 0.0) > most[term] and f"{term} to" not in name.lower():
            raise InputError(
                "",
                f'This {symbol} is far too high for "{term}". Correct one, or leave out the word',
            )


def _amount(text: str, kind: str, units: Units) -> float:
    for word, unit in _SPELLINGS.items():
        text = re.sub(word, unit, text, flags=re.IGNORECASE)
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
    if last.made_ground:
        raise InputError(
            "",
            'Made ground is no place to found. Say what lies under it, as in "2 m of fill over '
            'dense sand"',
        )
    if last.friction_angle is None and last.undrained_strength is None:
        raise InputError(
            "",
            f'"{last.name}" has no strength to found on. Add a blow count or a strength, as in "N '
            '12" or "cu 60 kPa", or the soil under it',
        )
