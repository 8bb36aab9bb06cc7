"""STAAD's printed output: its support reactions, and the loads and joints of its echoed input."""

import re
from collections.abc import Iterator

from ..model.errors import InputError
from ..model.units import unit_factor
from .case_names import case_kind
from .sheets import Cell, Row, Sheet

_REACTIONS = re.compile(r"SUPPORT REACTIONS\s*-\s*UNIT\s+(\w+)\s+(\w+)")
_OTHER_TABLE = re.compile(
    r"JOINT DISPLACEMENT|MEMBER (END|SECTION) FORCES|MEMBER STRESSES|ELEMENT (STRESSES|FORCES)"
)
_NUMBER = re.compile(r"-?\d*\.\d+(?:E[-+]\d+)?")
_LABELS = re.compile(r"\s*(?:(\d+)\s+)?(\d+)(?=[\s*-]|$)")
_COMMAND = re.compile(r"\s*\d+\.\s+(.*)")
_LOAD = re.compile(r"LOAD(?:ING)?\s+(COMB\w*\s+(?:SRSS\s+|ABS\s+)?)?(\d+)\b\s*(.*)", re.I)
_TYPED = re.compile(r"(?:LOADTYPE\s+(.*?)\s*)?(?:TITLE\s+(.*))?", re.I)
_FACTOR = re.compile(r"(\d+)\s+(-?(?:\d+\.?\d*|\.\d+))")
# STAAD knows a unit by its first letters.
_FORCES = {"KN": "kN", "KIP": "kip", "POU": "lb", "KG": "kgf", "MTO": "tf", "NEW": "N", "MN": "MN"}
_LENGTHS = {"ME": "m", "FE": "ft", "FT": "ft", "IN": "in", "CM": "cm", "MM": "mm"}


def staad_sheets(text: str) -> list[Sheet] | None:
    """The reactions, the joints, and an empty sheet for each other table; None if not STAAD's."""
    if not _REACTIONS.search(text):
        return None
    lines = text.split("\n")
    commands = [found[1].strip() for line in lines if (found := _COMMAND.match(line))]
    commands = commands or [line.strip() for line in lines]
    header: list[Cell] = ["Joint", "Case", "FX", "FY", "FZ", "MX", "MY", "MZ"]
    up = "FZ" if any(re.match(r"SET\s+Z\s+UP", each, re.I) for each in commands) else "FY"
    labels: list[Cell] = ["Vertical" if name == up else "" for name in header]
    sheets = [Sheet([(0, labels), (0, header), *_reactions(lines, _case_names(commands))])]
    if joints := list(_joints(commands)):
        sheets.append(Sheet([(0, ["Joint", "X (m)", "Y (m)", "Z (m)"]), *joints]))
    others = dict.fromkeys(found[0] for found in _OTHER_TABLE.finditer(text))
    return sheets + [Sheet([], name) for name in others]


def _unit(word: str, units: dict[str, str]) -> str:
    return next((unit for start, unit in units.items() if word.upper().startswith(start)), "")


def _reactions(lines: list[str], names: dict[str, str]) -> Iterator[Row]:
    """A unit goes with each number, as it may change from one printing to the next."""
    units: list[str] = []
    joint = ""
    for number, line in enumerate(lines, 1):
        if start := _REACTIONS.search(line):
            force, length = _unit(start[1], _FORCES), _unit(start[2], _LENGTHS)
            if not (force and length):
                raise InputError(f"row {number}", f"the units {start[1]} {start[2]} are unknown")
            units = [force] * 3 + [f"{force} {length}"] * 3
        elif _COMMAND.match(line) or _OTHER_TABLE.search(line) or "END OF" in line:
            units = []
        elif units and "PAGE NO" not in line and (labels := _LABELS.match(line)):
            joint, rest = labels[1] or joint, line[labels.end() :]
            values = _NUMBER.findall(rest)
            amounts = [f"{value} {unit}" for value, unit in zip(values, units, strict=False)]
            if len(values) != len(units) or _NUMBER.sub("", rest).strip():
                amounts = [f"? {rest.strip()}"] * len(units)  # which costs this row
            yield number, [joint, names.get(labels[2], labels[2]), *amounts]


def _case_names(commands: list[str]) -> dict[str, str]:
    """Names by number. A combination is named by its factors, which its title may not show."""
    titles: dict[str, str] = {}
    terms: dict[str, list[tuple[str, float]]] = {}
    case, combining = "", False
    for command in commands:
        if load := _LOAD.match(command):
            case, combining = load[2], bool(load[1])
            typed = _TYPED.fullmatch(load[3])
            kind, title = (typed[1] or "", typed[2] or "") if typed else ("", load[3])
            if case_kind(kind) not in ("other", case_kind(title)):
                title = kind  # "LOAD CASE 3" says less than its type does
            titles[case] = _as_combination(title) if combining else title
        elif command.upper().startswith("REPEAT LOAD") and case:
            combining, titles[case] = True, _as_combination(titles[case])
        elif combining and re.fullmatch(r"[-\d.\s]+", command):
            for number, factor in _FACTOR.findall(command):
                inner = terms.get(number, [(number, 1.0)])[:50]
                terms.setdefault(case, []).extend((n, k * float(factor)) for n, k in inner)
        elif not command.startswith("*"):
            combining = False
    for case, parts in terms.items():
        # A number inside a title would read as a factor.
        words = [re.sub(r"[\W_]+", "_", titles.get(n) or f"case {n}") for n, _ in parts]
        text = " + ".join(f"{round(k, 3)} {w}" for (_, k), w in zip(parts, words, strict=True))
        if case_kind(titles[case]) != "factored" or case_kind(text) == "factored":
            titles[case] = text.replace("+ -", "- ")
    return {case: f"{case} {title}".strip() for case, title in titles.items()}


def _as_combination(title: str) -> str:
    alone = case_kind(title) in ("dead", "live", "lateral", "other")
    return f"Combination {title}".strip() if alone else title


def _joints(commands: list[str]) -> Iterator[Row]:
    size, listing = 0.0, False
    for command in map(str.upper, commands):
        if command.startswith("UNIT"):
            units = [unit for word in command.split()[1:] if (unit := _unit(word, _LENGTHS))]
            size = unit_factor(units[0], "length") if units else size
        elif re.match("[A-Z]", command):
            listing = bool(re.fullmatch(r"JOINT\s+COORD\w*", command))
        elif listing and size:
            for joint in command.split(";"):
                if re.fullmatch(r"\s*\d+(\s+-?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?){3}\s*", joint):
                    name, *place = joint.split()
                    yield 0, [name, *(float(word) * size for word in place)]
