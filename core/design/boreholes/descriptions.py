"""What a logged description says about a soil, in the terms of BS 5930."""

import re
from dataclasses import dataclass
from typing import Literal

SoilKind = Literal["gravel", "sand", "silt", "clay", "organic", "rock", "other"]

_NOUNS: dict[SoilKind, str] = {
    "organic": r"peat|top ?soil|pt|o[lh]|نباتی",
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


def described(description: str) -> Described:
    """The soil that a description names, with its density and consistency."""
    text = description.replace("ي", "ی")
    # What follows "with", or stands in brackets, is a minor part or a formation's name.
    main = re.split(r"\bwith\b|\.\s", re.sub(r"\(.*?\)", " ", text), flags=re.IGNORECASE)[0]
    capitals = " ".join(re.findall(r"\b[A-Z]{2,}\b", main))
    kinds = _kinds(capitals) or _kinds(main) or _kinds(text) or ["other"]
    if "PEAT" in text or re.search(r"\borganic (clay|silt)", main.lower()):
        kinds = ["organic"]
    words = re.sub(r"[-\s]+", " ", text.lower())
    return Described(
        kinds[0],
        _weakest(words, DENSITIES),
        _weakest(words, CONSISTENCIES),
        has_fines=bool(re.search(r"silty|clayey|\b[sg][mc]\b|دار", words)),
        rock_strength=_weakest(words, ROCK_STRENGTHS),
        broken=bool(_BROKEN.search(words)),
        fine=bool(re.search(r"(?<!slightly )silty|\bsm\b|\bfine (grained )?sand", words)),
    )


def _kinds(text: str) -> list[SoilKind]:
    """Weakest first. In "sandstone gravel" the rock only says what the gravel is made of."""
    kinds = [kind for kind, noun in _NOUNS.items() if re.search(rf"\b(?:{noun})\b", text.lower())]
    soils: list[SoilKind] = [kind for kind in kinds if kind != "rock"]
    return ["gravel"] if soils == ["sand", "gravel"] else soils or kinds


def _weakest(words: str, terms: dict[str, float]) -> str | None:
    longest_first = "|".join(sorted(terms, key=len, reverse=True))
    found: list[str] = re.findall(rf"\b(?:{longest_first})\b", words)
    return min(found, key=terms.__getitem__, default=None)
