"""AGS3 and AGS4 site investigation data: which reader takes each group, and the holes' strata."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ..model.borehole import Borehole, Boreholes, LoggedLayer, gather, is_made_ground
from ..model.columns import listed
from ..model.errors import InputError
from ..model.notices import Notice
from .ags_field import cone_readings, spt_tests, water_levels
from .ags_groups import Group, groups_in
from .ags_laboratory import TEST_GROUPS, soil_tests
from .inclination import Leg, made_vertical
from .sheets import Sheet, sheets_not_used

_MADE_GROUND_LEGEND = re.compile(r"10[2-5]|m(ade)? ?ground|made|fill", re.IGNORECASE)
_WATER_GROUPS = ("WSTG", "WSTD", "WSTK", "MOND", "MONR", "POBS")
# These describe the file itself, or hold settings that another group's reader looks up.
_BOOKKEEPING = {"PROJ", "TRAN", "ABBR", "DICT", "TYPE", "UNIT", "FILE", "CODE", "SCPG"}


def is_ags_heading(text: str) -> bool:
    return bool(re.fullmatch(r"GROUP|HEADING|\*?\??[A-Z]{4}_[A-Z0-9]{2,4}", text.upper()))


def ags_in(sheets: list[Sheet]) -> Boreholes | None:
    """The holes of an AGS file, or of a workbook with a group on each sheet."""
    groups = groups_in(sheets)
    if not groups:
        return None
    readers: dict[str, Callable[[Group], Iterable[Borehole]]] = {
        **dict.fromkeys(("LOCA", "HOLE"), _locations),
        **{"GEOL": _strata, "ISPT": spt_tests},
        **dict.fromkeys(_WATER_GROUPS, water_levels),
        **dict.fromkeys(("SCPT", "STCN"), lambda group: cone_readings(group, groups)),
    }
    parts: list[Borehole] = []
    for group in (g for name in readers for g in groups if g.name == name and g.rows):
        try:
            parts += list(readers[group.name](group))
        except InputError as error:
            group.faults.append(error)
            group.warnings.append(f"Group {group.name} was not read: {error}.")
    parts += soil_tests(groups)
    legs = _legs(groups)
    read = [g for g in groups if g.name in (*readers, *TEST_GROUPS, "HORN", "")]
    if not parts:
        faults = (fault for group in read if group.name for fault in group.faults)
        raise next(faults, InputError("", "the AGS file has no holes, strata or tests"))
    warnings = [note for group in read for note in group.notes()]
    unused: Counter[str] = Counter()
    for group in groups:
        if group not in read and group.name not in _BOOKKEEPING and group.rows:
            unused[group.name] += len(group.rows)
    if unused:
        names = listed([f"{name} ({rows:,})" for name, rows in unused.items()], most=40)
        warnings.append(f"Groups not used, with their rows: {names}.")
    # Headings of another group, such as a sample's, only repeat its keys.
    unread = [h for g in read for h in g.unread() if h.startswith(g.name) and g.name]
    if unread:
        names = listed(list(dict.fromkeys(unread)), 200)
        warnings.append(Notice(f"Headings not used: {names}.", code="headings_not_used"))
    warnings += sheets_not_used(s for s in sheets if all(g.sheet is not s for g in groups))
    return gather(made_vertical(parts, legs, warnings), warnings)


def _locations(group: Group) -> Iterator[Borehole]:
    return (Borehole(hole) for _, hole in group.holes())


def _strata(group: Group) -> Iterator[Borehole]:
    tops, bases = (group.depths(group.need(name), False) for name in ("GEOL_TOP", "GEOL_BASE"))
    descriptions, legends = group.typed(group.first("GEOL_DESC")), group.words("GEOL_LEG")
    for row, hole in group.holes():
        top, base, description = tops[row], bases[row], descriptions[row]
        if base > top:
            made = is_made_ground(description) or bool(_MADE_GROUND_LEGEND.fullmatch(legends[row]))
            yield Borehole(hole, layers=(LoggedLayer(top, base, description, made),))
        elif base < top:
            cause = f"{base:g} m is above the top, at {top:g} m"
            group.reject(group.error(row, group.need("GEOL_BASE"), cause), row)
        else:
            group.leave_out(row, f"the stratum has no {'top' if math.isnan(top) else 'thickness'}")


def _legs(groups: list[Group]) -> dict[str, list[Leg]]:
    """Each hole's inclinations. AGS4 gives them by lengths of hole, and AGS3 once."""
    legs: dict[str, list[Leg]] = {}
    for group in groups:
        if group.name in ("HORN", "HOLE", "LOCA") and group.first("LOCA_ID"):
            angles = group.values(f"{group.name}_INCL", "angle", "deg")
            tops = np.nan_to_num(group.values("HORN_TOP", "length", "m")).clip(0, 5000)
            for row, hole in group.holes():
                if not math.isnan(angles[row]):
                    leg = Leg(float(tops[row]), float(angles[row]))
                    legs.setdefault(hole.casefold(), []).append(leg)
    return legs
