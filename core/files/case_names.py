"""What a load case is, judged by its name."""

import re

from ..model.columns import CaseKind
from ..model.footing import LoadKind
from .headings import key_of

_DEAD = r"(d|dl|g|gk|sw|sd|sdl|sidl|pd|pdl|nd|ng)\d*|.*(dead|selfw|permanent|مرده).*"
_LIVE = r"(l|ll|lr|q|qk|pl|pll|nl|nq|s|lroof|rll)\d*|.*(live|imposed|variable|snow|زنده).*"
_QUAKE = (
    r"e|el[xyz]?\d*|(eq|rs|ex|ey|ez|ev|eh|spec|sp[xy]|s[xy])\w{0,5}|r[xy](rs|es)"
    r"|.*(quake|seis|spectr|زلزله).*"
)
_WIND = r"w|wl?[pn]?[xyz]?([pn]|ve|pos|neg)?\d*|tl?|.*(wind|temp|therm|notional|باد).*"
# Water and earth may or may not act, as a live load may.
_GROUND = r".*(uplift|buoyan|hydrostat|groundwater|flood|soil|earth|backfill).*"
_FACTORED = (
    r"(p|n|f|v)(u|ed)|u\d*|.*(?<!un)(?<!non)factored.*|.*(uls|lrfd|strength|ultimate).*"
    r"|(str|geo)\d*|(ult|u?dcon|u?dstl|u?dcmp|u?dwal|u?dslb|design).*"
)
_SERVICE = r".*(sls|serv|asd|unfactored|working|characteristic).*|total.*"
_COMBINATION = r"(comb|loadcomb|env|lc\d|co\d|[a-z]?lcb\d|generated).*"

# ASCE 7 takes 0.7 of a strength-level earthquake into its allowable-stress combinations.
_SERVICE_QUAKE = 0.75
_TERM = re.compile(r"(\d+(?:[.,]\d+)?|[.,]\d+)?\s*[*×(]?\s*([^\W\d]\w*)")
# STAAD and Midas number their cases, Midas adds their type, and SAFE says where a load came from.
_NUMBERED = re.compile(
    r"^\s*(?:(?:l/?c|load ?case|case)\s*)?\d+(?:\s*[:)_-]\s*|\.?\s+)(?=\S)", re.I
)
_SUFFIX = re.compile(r"[_ ]above$|\s*\((st|max|min|all)\)$", re.IGNORECASE)
_DIRECTION = re.compile(r"[+-]\s*(?=[xyz]\b|ve\b)|\b(in|along|dir(ection)?)\b", re.IGNORECASE)


def _bare(name: str) -> str:
    """A name less what does not tell its kind: "3 WL +X" is WL X."""
    return _DIRECTION.sub(" ", _SUFFIX.sub("", _NUMBERED.sub("", name))).strip() or name


def case_kind(name: str, case_type: str = "") -> CaseKind:
    """`case_type` is the analysis program's own word for the case, where the file has it."""
    name = _bare(name)
    key, typed = key_of(name), key_of(case_type)
    name = _factors_first(name)
    is_sum = bool(re.search(r"\w\s*\)?\s*\+\s*[\w(.]", name)) and not typed.startswith("lin")
    terms = [(float(n.replace(",", ".") or 1), key_of(word)) for n, word in _TERM.findall(name)]
    scaled = re.search(r"(^|[:(=])\s*\d[.,]\d+\s*[*×(]?\s*(?!k[pn])[a-z]", name.lower())
    if (is_sum or scaled) and any(_is_load_factor(*term) for term in terms):
        return "factored"
    if re.fullmatch(_FACTORED, key) or _has_word(_FACTORED, terms):
        return "factored"
    if re.fullmatch(_SERVICE, key) and _single(key) not in ("dead", "live"):
        return "service"
    if is_sum or scaled:
        strong = any(n > _SERVICE_QUAKE and re.fullmatch(_QUAKE, word) for n, word in terms)
        has_dead = any(_single(word) == "dead" for _, word in terms)
        return "seismic" if strong else "service" if has_dead else "unknown"
    if (
        typed.startswith("comb")
        or re.search(r"\(cb\w*\)$", name.lower())
        or (not typed and re.fullmatch(_COMBINATION, key))
    ):
        return "unknown"
    if re.search("respspec|hist", typed) or name.lower().endswith("(rs)"):
        return "lateral"
    return _single(key)


def _is_load_factor(factor: float, word: str) -> bool:
    """Above 1 on anything, or the 0.9 that strength design puts on dead load."""
    return 1 < factor < 4 or (factor == 0.9 and _single(word) == "dead")


def _has_word(pattern: str, terms: list[tuple[float, str]]) -> bool:
    return any(len(word) > 2 and re.fullmatch(pattern, word) for _, word in terms)


def _single(key: str) -> CaseKind:
    key = key.removesuffix("load") or key
    if re.fullmatch(_DEAD, key):
        return "dead"
    if re.fullmatch(_LIVE, key):
        return "live"
    if re.fullmatch(f"{_QUAKE}|{_WIND}", key):
        return "lateral"
    return "live" if re.fullmatch(_GROUND, key) else "other"


def lateral_kind(name: str) -> LoadKind:
    """Wind or earthquake, for a lateral case. Temperature is combined as wind is."""
    return "wind" if re.fullmatch(_WIND, key_of(_bare(name)).removesuffix("load")) else "earthquake"


def lateral_kinds_in(combination: str) -> set[LoadKind]:
    """The lateral loads that a combination's name mentions."""
    words = [word for _, word in _TERM.findall(combination)]
    return {lateral_kind(word) for word in words if _single(key_of(word)) == "lateral"}


def is_spectrum(name: str) -> bool:
    return bool(re.search(r"(?<![a-z])rs(?:[xyz]|(?![a-z]))|spec", name.lower()))


def dead_factor_in(combination: str) -> float:
    """The least factor that a combination's name puts on a dead load, and at most 1."""
    terms = _TERM.findall(_factors_first(combination))
    dead = (number for number, word in terms if _single(key_of(word)) == "dead")
    return min([1.0, *(float(number.replace(",", ".") or 1) or 1.0 for number in dead)])


def _factors_first(name: str) -> str:
    """D*1.2 is 1.2D."""
    return re.sub(r"([^\W\d]+?)\s*[*×x]\s*(\d[.,]\d+)", r"\2\1", name)
