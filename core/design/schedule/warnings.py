"""What a schedule's reader must be told about its footings, most pressing first."""

from collections.abc import Iterator

from ...model.columns import listed
from ...model.notices import Notice
from .distortion import one_in
from .result import Schedule

_ADVICE = {
    "no size": "No footing passes at {}; the quantities leave these out.",
    "no load": "The chosen cases have no load at {}.",
    "settlement": "With the neighbours' stress, settlement is over its limit at {}, and no footing "
    "that fits cures it. Compare the schemes for a raft or piles, or ask whether the building can "
    "settle more.",
    "kern": "The resultant is outside the kern at {}. The footing has no room to centre itself "
    "under the load; tie it to another column, or use piles.",
    "concrete": "No thickness carries the concrete's checks at {}.",
}


def schedule_warnings(result: Schedule) -> Iterator[str]:
    """Failing footings, distortion, and what could not be checked."""
    troubled: dict[str, list[str]] = {problem: [] for problem in _ADVICE}
    for footing in result.footings:
        for problem in footing.problems:
            troubled.setdefault(problem, []).append(footing.id)
    for problem, ids in troubled.items():
        if ids:
            columns = f"column{'s' * (len(ids) > 1)} {listed(ids)}"
            advice = _ADVICE.get(problem, f"The {problem} check fails at {{}}.")
            yield Notice(advice.format(columns), code="check_fails")

    limit, slopes = result.design.criteria.distortion_limit, result.distortion
    if (worst := result.worst_distortion or 0.0) > limit:
        wider = "" if troubled["settlement"] else "a lower settlement limit, "
        yield (
            Notice(
                f"Angular distortion is {one_in(worst)} between columns "
                f"{' and '.join(result.worst_pair)}, over the limit of {one_in(limit)}. Try "
                f"{wider}ground beams or a raft.",
                code="distortion",
            )
        )
    elif slopes and slopes.rotation.max() > limit:
        yield (
            Notice(
                f"The steepest slope between footings is {one_in(slopes.rotation.max())}. It "
                f"passes only because {one_in(slopes.tilt)} counts as tilt of the whole; judge "
                "that tilt too.",
                code="distortion",
            )
        )
    unplaced = [footing.id for footing in result.footings if footing.x is None]
    if unplaced and len(result.footings) > 1:
        which = "" if len(unplaced) == len(result.footings) else f" for {listed(unplaced)}"
        yield (
            Notice(
                f"With no coordinates{which}, overlaps, the neighbours' stress and distortion are "
                "not checked. Add X and Y to the loads.",
                code="distortion_unchecked",
            )
        )
    elif result.types and result.worst_settlement is None:
        yield Notice("With no settlement, distortion is not checked.", code="distortion_unchecked")


def joined_notices(result: Schedule) -> Iterator[str]:
    """What the design of joined footings and straps rests on."""
    joined = {each.name: each.joined for each in result.types if each.joined}
    if not joined:
        return
    yield Notice(
        "Joined and set-back footings are rigid, on a linear pressure. A variable load acts on "
        "all their columns or on none, and the columns' moments are tried in both senses. Their "
        "dowels, laps and anchorage are not designed.",
        code="joined_footing",
    )
    if long := [name for name, each in joined.items() if each.form in ("strip", "raft")]:
        yield Notice(
            f"Strips and local rafts ({listed(long)}) are taken to settle as one. One that is long "
            "for its thickness will bend; model it on springs before its steel is fixed.",
            code="rigid_foundation",
        )
    if beams := [beam for each in joined.values() for beam in each.straps]:
        unit_weight = result.design.need_footing().unit_weight
        weight = max(unit_weight * beam.breadth * beam.depth * beam.clear for beam in beams)
        yield Notice(
            "Straps must be built clear of the soil, on a void former, with no backfill bearing on "
            f"them. They weigh up to {weight:.0f} kN each. Half of that is added to each pad's "
            "load, unless it is under 5 % of the column's.",
            code="strap",
        )
        depth = result.design.need_footing().depth
        if proud := [beam.outer for beam in beams if beam.depth > depth + 1e-9]:
            yield Notice(
                f"Straps are deeper than the bases, so they stand above the ground, at "
                f"{listed(list(dict.fromkeys(proud)))}. Found deeper, or cut a trench for them.",
                code="strap",
            )
