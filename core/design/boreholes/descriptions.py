"""What a logged description says about a soil, in the terms of BS 5930."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

SoilKind = Literal["gravel", "sand", "silt", "clay", "organic", "rock", "other"]
Inclusion = Literal["peat beds", "peat", "a void", "voids", "soft soil"]

_NOUNS: dict[SoilKind, str] = {
    "organic": r"peats?|gyttja|muck|muskeg|top ?soil|pt|o[lh]|نباتی",
    "rock": r"chalk|marl|\w*stones?|shales?|(?:bed)?rock|granite|slate|schist|gneiss|basalt|coal|"
    r"dolerite|dolomite|conglomerate|breccia|tuff|andesite|quartzite|gr[ae]ywacke|gabbro|"
    r"\w*diorite|rhyolite|phyllite|psammite|\w*pelite|lava|seat ?earth|سنگ",
    "clay": r"clays?|c[lhi]|رس",
    "silt": r"silts?|m[lh]|لای|سیلت",
    "sand": r"sands?|s[wpmc]|ماسه",
    "gravel": r"gravels?|cobbles?|boulders?|g[wpmc]|شن",
}
# The bottom of each term's range: blows for density, and cu in kPa for consistency. The lowest
# terms start from zero, and take their middle.
DENSITIES = {
    "very loose": 2.0,
    "loose": 4.0,
    "medium dense": 10.0,
    "dense": 30.0,
    "very dense": 50.0,
}
CONSISTENCIES = {
    "very soft": 10.0,
    "soft": 20.0,
    "medium stiff": 25.0,
    "firm": 40.0,
    "stiff": 75.0,
    "very stiff": 150.0,
    "hard": 200.0,
}
# The bottom of each term's range of uniaxial strength in MPa, by the lower of BS 5930's editions.
ROCK_STRENGTHS = {
    "extremely weak": 0.6,
    "very weak": 1.0,
    "weak": 1.25,
    "moderately weak": 5.0,
    "moderately strong": 12.5,
    "medium strong": 25.0,
    "strong": 50.0,
}
_BROKEN = re.compile(
    r"(highly|completely|heavily|very) (weathered|fractured|broken)|residual|structureless|"
    r"destructured|disintegrated|decomposed|non intact|recovered as|\bcoal\b|\bputty"
)
_MINOR = re.compile(r"\b(?:with|containing|including)\b|\.\s", re.IGNORECASE)
_HEADING = re.compile(r"[A-Z][A-Z ]+(?::| - )")
_NOT_THE_SOIL = re.compile(
    r"\b(?:clay|silt|sand|gravel|cobble)[- ](?:(?:in)?fill|smear|size|grain|bound|coat)\w*",
    re.IGNORECASE,
)
# "Hard nodules" and "strong odour" say nothing of the ground's strength.
_OF_SOMETHING_ELSE = re.compile(
    r"\b(?:hard|stiff|firm|dense|strong|weak)(?: \w+){0,2} (?:odou?r|smell|stain|sheen|nodule|"
    r"concretion|band|lens|pocket|fragment|inclusion|lithorelic|root|drilling|digging)"
)
_FILLERS = r"very|medium|moderately|extremely|to|and|becoming|locally|loose|dense|soft|firm|stiff"
_TERMS_ALONE = re.compile(rf"(?:^|[.(]) ?((?:(?:{_FILLERS}|hard|weak|strong)\b,? ?)+)(?=[.)]|$)")
_REDUCED = re.compile(r"\b(?:recovered as|weathered to|composed of)\b[^.]*", re.IGNORECASE)
_VOID = re.compile(
    r"(?<!\bno )\b(?:voids?(?! ratio)|cavity|cavities|caverns?|caves?|workings?|goaf)\b",
    re.IGNORECASE,
)
_PEAT_BEDS = re.compile(
    r"\b(?:band|layer|bed|seam|lense?)s? of (?:[a-z]+ ){0,4}peat\b|"
    r"\bpeat (?:band|layer|bed|seam|lens)"
)
_SOFT_TERMS = ("very soft", "soft", "very loose", "loose")


@dataclass(frozen=True)
class Described:
    """Of several terms or soils in a description, these are the weakest."""

    kind: SoilKind
    density: str | None
    consistency: str | None
    has_fines: bool
    rock_strength: str | None = None
    broken: bool = False  # of rock: much weathered, or not recovered intact
    fine: bool = False  # of sand: fine or silty, so that it dilates in a test under water
    void: bool = False  # whether the layer is itself a cavity
    # Something that lies within it, and that its values do not allow for.
    holds: Inclusion | None = None

    @property
    def term(self) -> str | None:
        """The word for its strength."""
        if self.kind == "rock":
            return self.rock_strength
        return self.consistency if self.cohesive else self.density

    @property
    def soil_type(self) -> str | None:
        """For a layer's `soil`, where that bears on the calculation."""
        if self.kind == "sand":
            return ("silty sand" if self.has_fines else "fine sand") if self.fine else "sand"
        if self.kind == "gravel":
            return "gravel with fines" if self.has_fines else "gravel"
        return {"organic": "peat or organic soil", "rock": "rock"}.get(self.kind)

    @property
    def granular(self) -> bool:
        return self.kind in ("gravel", "sand") or (self.kind == "silt" and not self.consistency)

    @property
    def cohesive(self) -> bool:
        return self.kind == "clay" or (self.kind == "silt" and bool(self.consistency))


@lru_cache(maxsize=4096)
def described(description: str) -> Described:
    """The soil that a description names, with its density and consistency."""
    text = description.replace("ي", "ی")
    # What follows "with", or stands in brackets, is a minor part or a formation's name.
    main = _MINOR.split(re.sub(r"\(.*?\)", " ", text))[0]
    words = _plain(text)
    own = " . ".join([_OF_SOMETHING_ELSE.sub(" ", _plain(main)), *_TERMS_ALONE.findall(words)])
    kind = _principal(text, main)
    if kind == "rock":
        kind, own = _as_soil(main, text, own)
    void = _is_void(text, main)
    density, consistency = (_term(own, words, terms) for terms in (DENSITIES, CONSISTENCIES))
    soft = kind in ("sand", "gravel", "rock") and consistency in _SOFT_TERMS
    holds: Inclusion | None = None
    if not void and (hollow := _VOID.search(words)):
        holds = "voids" if hollow[0] in ("voids", "cavities") else "a void"
    elif kind != "organic" and re.search(r"\bpeaty?\b", words):
        holds = "peat beds" if _PEAT_BEDS.search(words) else "peat"
    elif soft:
        holds = "soft soil"
    return Described(
        "other" if void else kind,
        density,
        consistency,
        has_fines=bool(re.search(r"silty|clayey|\b[sg][mc]\b|دار", words)),
        rock_strength=_term(own, words, ROCK_STRENGTHS),
        broken=bool(_BROKEN.search(words)) or (kind == "rock" and holds is not None),
        fine=bool(re.search(r"(?<!slightly )silty|\bsm\b|\bfine (grained )?sand", words)),
        void=void,
        holds=holds,
    )


def _plain(text: str) -> str:
    return re.sub(r"[-\s]+", " ", text.lower())


def _principal(text: str, main: str) -> SoilKind:
    """The soil in capitals, unless they only head the description, as a formation's name does."""
    organic = r"\bpeat\b|\borganic (clay|silt)|(?<!slightly )\borganic (\w+y ){1,3}(clay|silt)\b"
    minor_peat = r"\b(?:of|occasional|rare|some|trace|little) (?:\w+ ){0,3}peat\b"
    if "PEAT" in text or re.search(organic, re.sub(minor_peat, " ", _plain(main))):
        return "organic"
    capitals = " ".join(re.findall(r"\b[A-Z]{2,}\b", main))
    if heading := _HEADING.match(main):
        body = main[heading.end() :]
        if not _kinds(" ".join(re.findall(r"\b[A-Z]{2,}\b", body))):
            body = re.split(r"\b(?:occasional|rare|some|trace|little)\b", body)[0]
            capitals += f" {_NOT_THE_SOIL.sub(' ', body)}"
    return (_kinds(capitals) or _kinds(main) or _kinds(text) or ["other"])[0]


def _as_soil(main: str, text: str, own: str) -> tuple[SoilKind, str]:
    """Rock that is described in a soil's terms is that soil. Gives the words that hold them too."""
    clause = " ".join([main, *_REDUCED.findall(text)])
    own = f"{own} . {_OF_SOMETHING_ELSE.sub(' ', _plain(clause))}"
    named = [kind for kind in _kinds(_NOT_THE_SOIL.sub(" ", clause)) if kind != "rock"]
    if _weakest(own, CONSISTENCIES) not in (None, "hard"):
        return "silt" if named[:1] == ["silt"] else "clay", own
    density = _weakest(own, DENSITIES)
    if density in _SOFT_TERMS or (density and named):
        return next(iter(named), "sand"), own
    return "rock", own


def _is_void(text: str, main: str) -> bool:
    """As in "Void in LIMESTONE", and not "LIMESTONE with voids"."""
    found = _VOID.search(text)
    if found is None:
        return False
    subject = found.start() < len(main) and not found[0].endswith(("ids", "ies"))
    return subject or found[0].isupper() or not _kinds(text[: found.start()])


def _term(own: str, words: str, terms: dict[str, float]) -> str | None:
    """A minor part's term can lower the soil's own, and never stands for a missing strong one."""
    weakest = _weakest(words, terms)
    return weakest if _weakest(own, terms) or weakest in _SOFT_TERMS else None


def _kinds(text: str) -> list[SoilKind]:
    """Weakest first. In "sandstone gravel" the rock only says what the gravel is made of."""
    kinds = [kind for kind, noun in _NOUNS.items() if re.search(rf"\b(?:{noun})\b", text.lower())]
    soils: list[SoilKind] = [kind for kind in kinds if kind != "rock"]
    return ["gravel"] if soils == ["sand", "gravel"] else soils or kinds


def terms_in(text: str, terms: dict[str, float]) -> list[str]:
    """Those that a description holds, weakest first."""
    longest_first = "|".join(sorted(terms, key=len, reverse=True))
    return sorted(re.findall(rf"\b(?:{longest_first})\b", _plain(text)), key=terms.__getitem__)


def _weakest(words: str, terms: dict[str, float]) -> str | None:
    return next(iter(terms_in(words, terms)), None)
