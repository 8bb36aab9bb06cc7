"""What AGS files record in the field: penetration tests, water, and cone readings."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.borehole import Borehole, SptTest
from ..model.cases import Array
from .ags_groups import Group
from .blow_counts import energy_ratios, read_test
from .soundings import cone_hole

_TEST_DRIVE, _WHOLE_DRIVE = 300, 450  # mm, without and with the seating drive
_STOPPED = 50  # blows, at which a driller gives up
_DRY = re.compile(
    r"^\W*(\w+ (was |is )?)?dry\b(?! (at|to|until|before))|\bno (ground ?)?water"
    r"|\b(not|none) (encountered|struck|observed)",
    re.IGNORECASE,
)
_WATER_DEPTH = re.compile(r"wdep|dtw|gwl|swl|wl|wat|depth to (ground ?)?water.*|water depth.*")
_DEEPEST_WATER = 900.0  # m; 999 stands for a dry hole


def spt_tests(group: Group) -> Iterator[Borehole]:
    """Each test, with the file's other fields deciding whether its count is a full N."""
    depths = group.depths(group.need("ISPT_TOP"), required=False)
    counts, reports = group.words("ISPT_NVAL"), group.words("ISPT_REP")
    ratios = energy_ratios(group, group.first("ISPT_ERAT"))
    mains = _main_drives(group)
    driven = _millimetres(group, "ISPT_NPEN")
    steps = np.nan_to_num([_millimetres(group, f"ISPT_PEN{step}") for step in range(1, 7)])
    seats_count = bool((driven >= _WHOLE_DRIVE - 1).any())
    for row, hole in group.holes():
        if math.isnan(depths[row]):
            group.leave_out(row, "the test has no depth")
            continue
        try:
            test = read_test(depths[row], counts[row], ratios[row])
        except ValueError as error:
            group.reject(group.error(row, group.need("ISPT_NVAL"), str(error)), row)
            continue
        blows = max(test.n or 0.0, float(np.nan_to_num(mains[row])))
        full = _went_the_whole_way(steps[:, row], float(driven[row]), blows, seats_count)
        length = float(np.nan_to_num(driven[row])) or float(steps[:, row].sum())
        yield Borehole(hole, spt=(_settled(test, reports[row], float(mains[row]), full, length),))


def _millimetres(group: Group, name: str) -> Array:
    """Files write 450 under "m" and 0.45 under "mm", so the sizes decide between the two."""
    heading = group.first(name)
    if heading and heading.unit.lower() not in ("", "m", "mm"):
        return group.values(name, "length") * 1000
    lengths = group.values(name, "number")
    return np.where(lengths < 1, lengths * 1000, lengths)


def _main_drives(group: Group) -> Array:
    increments = np.sum([group.values(f"ISPT_INC{step}", "number") for step in range(3, 7)], axis=0)
    given = group.values("ISPT_MAIN", "number")
    mains = np.where(np.isnan(given), increments, given)
    return np.where(mains >= 0, mains, math.nan)


def _went_the_whole_way(
    steps: Array, driven: float, blows: float, seats_count: bool
) -> bool | None:
    """None where the file gives no length."""
    if (
        steps[2:].sum() >= _TEST_DRIVE - 1
        or max(steps.sum(), np.nan_to_num(driven)) >= _WHOLE_DRIVE - 1
    ):
        return True
    if abs(driven - _TEST_DRIVE) <= 1 and not steps[2:].any():
        # Some firms leave the seating drive out, and nobody stops at so few blows.
        return blows < (_STOPPED / 2 if seats_count else _STOPPED)
    return False if driven > 0 or steps[2:].any() or (steps.any() and not blows) else None


def _settled(test: SptTest, report: str, main: float, full: bool | None, length: float) -> SptTest:
    try:
        told = read_test(test.depth, report, test.energy_ratio)
    except ValueError:
        told = replace(test, n=None, status="blank")
    # A zero stands for "no N" in files that cannot leave a number blank.
    n = test.n or told.n or (None if main > 0 else told.n if test.n is None else test.n)
    reported = report or test.reported
    refused = "refusal" in (test.status, told.status)
    if full is False and (n is not None or main > 0 or refused or length < _TEST_DRIVE):
        blows = n or (main if main > 0 else None)
        words = f"{blows:g}/{length:g}mm" if blows else f"{length:g}mm"
        return replace(test, n=n or None, status="refusal", reported=report or words)
    if refused or (n is None and not full and main >= _STOPPED):
        return replace(test, n=n or None, status="refusal", reported=reported or f"{main:g}+")
    if n is None and (main > 0 or (main == 0 and full)):
        n = main
    return replace(test, n=n, status="blank" if n is None else "complete", reported=reported)


def water_levels(group: Group) -> Iterator[Borehole]:
    """Strikes, the levels that they rose to, and readings of standpipes and piezometers."""
    name = group.name
    if name == "MOND":
        levels = [_monitored(group)]
    elif name in ("POBS", "MONR"):
        tips = group.values("PREF_TDEP" if name == "POBS" else "MONP_DIS", "length", "m")
        depths = group.values("POBS_DEP" if name == "POBS" else "MONR_WDEP", "length", "m")
        heads = group.values("POBS_HEAD" if name == "POBS" else "MONR_WHD", "length", "m")
        unread = np.isnan(depths) | (depths == 0)
        levels = [np.where(unread & (heads > 0), tips - heads, depths)]
    else:
        strikes = group.values("WSTK_DEP" if name == "WSTK" else "WSTG_DPTH", "length", "m")
        risen = group.values(f"{name}_POST", "length", "m")
        waited = group.values(f"{name}_NMIN", "number")
        levels = [strikes, np.where((risen == 0) & (waited == 0), math.nan, risen)]
    remarks = group.words(f"{name}_REM", f"{name}_FLOW")
    for row, hole in group.holes():
        found = [max(0.0, float(each[row])) for each in levels if abs(each[row]) < _DEEPEST_WATER]
        # A dry pipe is often logged with the depth of its base, and a dry hole with a zero.
        if found and _DRY.search(remarks[row]) and not (name.startswith("WST") and any(found)):
            group.leave_out(row, "its remark says that the hole was dry")
        elif found:
            yield Borehole(hole, water=tuple(round(depth, 6) for depth in found))


def _monitored(group: Group) -> Array:
    """Gas and much else share this group, and each row has its own unit."""
    types, units = group.words("MOND_TYPE"), group.words("MOND_UNIT")
    depths = np.full(len(group.rows), math.nan)
    if not group.first("MOND_RDNG"):
        return depths
    wet = [bool(_WATER_DEPTH.fullmatch(kind.lower())) for kind in types]
    for unit in dict.fromkeys(unit for unit, water in zip(units, wet, strict=True) if water):
        rows = [row for row, water in enumerate(wet) if water and units[row] == unit]
        part = Group(group.sheet, group.name)
        part.headings = [heading.in_unit(unit) for heading in group.headings]
        part.rows = [group.rows[row] for row in rows]
        depths[rows] = part.values("MOND_RDNG", "length", "m")
        group.warnings += part.notes()
    if others := sorted({kind or "blank" for kind, w in zip(types, wet, strict=True) if not w}):
        group.warnings.append(
            f"{wet.count(False):,} MOND readings are not water depths, and were not used: "
            f"{', '.join(others[:15])}."
        )
    return depths


def cone_readings(group: Group, groups: list[Group]) -> Iterator[Borehole]:
    """One part for each push of the cone."""
    name, old = group.name, group.name == "STCN"
    group.need(f"{name}_DPTH")
    depth = group.values(f"{name}_DPTH", "length", "m")
    corrected = not group.first(f"{name}_RES")
    qc = group.values(f"{name}_QT" if corrected else f"{name}_RES", "pressure", "MPa")
    fs, u2 = (
        group.values(f"{name}_{key}", "pressure", "kPa" if old else "MPa")
        for key in ("FRES", "PWP2")
    )
    areas = {
        (hole.casefold(), push): float(area)
        for each in groups
        if each.name == "SCPG"
        for hole, push, area in zip(
            each.typed(each.first("LOCA_ID")),
            each.words("SCPG_TESN"),
            each.values("SCPG_CAR", "number"),
            strict=True,
        )
    }
    numbers = group.words("SCPG_TESN")
    pushes: dict[tuple[str, str], list[int]] = {}
    for row, hole in group.holes():
        pushes.setdefault((hole, numbers[row]), []).append(row)
    for (hole, push), rows in pushes.items():
        area = 1.0 if corrected else areas.get((hole.casefold(), push))
        yield cone_hole(hole, depth[rows], qc[rows], fs[rows], u2[rows], area, group.warnings)
