"""What a schedule's reader must be told about its footings, most pressing first."""

from collections.abc import Iterator

from ...model.columns import listed
from ...model.notices import Notice
from .distortion import one_in
from .result import Schedule

_ADVICE = {
    "no size": "No footing passes at {}; the quantities leave these out.",
    "no load": "The chosen cases have no load at {}.",
    "settlement": "With the neighbours' stress, settlement is over its limit at {}, and no pad "
    "that fits cures it. Consider a raft, piles, or whether the building can settle more.",
    "overlap": "Footings overlap at {}. Combine them, allow more types, or use a raft.",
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
