"""Bounds at chosen widths and depths of one site. Each is solved once, and kept in the cache."""

import hashlib
import json
import os
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..files.folders import cache_folder
from ..model.cases import Profile
from .ground import Condition, conditions_at

GAP = 0.04
# A limit on the mesh and not on time, so that every machine gets the same bounds.
_MOST_TRIANGLES = 1500


class Point(NamedTuple):
    """A rough strip or circle; m."""

    width: float
    depth: float
    circle: bool


class Solved(NamedTuple):
    """Bounds on the net collapse pressure, kPa."""

    lower: float
    upper: float
    friction_share: float  # of the mechanism's power, that drained ground takes


def unsolved(profile: Profile, points: Sequence[Point]) -> list[Point]:
    """Those of the points that would have to be solved."""
    return [point for point in points if _recalled(_key(conditions_at(profile, *point))) is None]


def solved(
    profile: Profile, points: Sequence[Point], progress: Callable[[int], object] | None = None
) -> list[Solved]:
    """The bounds at each point. `progress` gets the number done, and may stop it by raising."""
    grounds = [conditions_at(profile, *point) for point in points]
    keys = [_key(states) for states in grounds]
    missing = {key: each for key, each in zip(keys, grounds, strict=True) if not _recalled(key)}
    if missing:
        stop, threads = threading.Event(), 1 if len(missing) > 1 else 2
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
        try:
            jobs = [pool.submit(_solve, states, threads, stop) for states in missing.values()]
            for job in as_completed(jobs):
                job.result()
                if progress:
                    progress(sum(key in _memory for key in keys))
        finally:
            stop.set()
            pool.shutdown(wait=False, cancel_futures=True)
    return [_memory[key] for key in keys]


_memory: dict[str, Solved] = {}


def _solve(states: list[Condition], threads: int, stop: threading.Event) -> None:
    # SciPy and the solver load only when there is something to solve.
    from .bracket import friction_share, weakest

    for _, bracket, upper in weakest([state.soil for state in states], GAP, threads=threads):
        if upper <= bracket.lower * (1 + GAP) or len(bracket.mesh) > _MOST_TRIANGLES:
            break
        if stop.is_set():
            return
    remember(states, Solved(bracket.lower, upper, friction_share(bracket)))


def remember(states: list[Condition], bounds: Solved) -> None:
    """Keep bounds that were solved to GAP, so that the shear limit need not solve them again."""
    key = _key(states)
    _memory[key] = bounds
    # Without a cache to write to, the point is merely solved again next time.
    with suppress(OSError):
        _file(key).parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=_file(key).parent, delete=False) as draft:
            json.dump(_memory[key], draft)
        Path(draft.name).replace(_file(key))


def _recalled(key: str) -> Solved | None:
    if key not in _memory:
        with suppress(OSError, ValueError, TypeError):
            _memory[key] = Solved(*map(float, json.loads(_file(key).read_bytes())))
    return _memory.get(key)


def _file(key: str) -> Path:
    return cache_folder() / "solves" / f"{key}.json"


def _key(states: list[Condition]) -> str:
    """Names, stiffness and loads do not enter, so editing them costs no solve."""
    soils = [state.soil for state in states]
    bands = [
        (s.circle, *(f"{v:.9g}" for v in (*s.top, *s.friction, *s.cohesion, *s.gradient)))
        for s in soils
    ]
    return hashlib.sha256(f"{_solver()} {bands}".encode()).hexdigest()[:24]


@cache
def _solver() -> str:
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
