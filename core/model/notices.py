"""What a result's reader must be told, how much it matters, and the verdict that follows."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self, get_args

import numpy as np
from numpy.typing import NDArray

from .notice_codes import CODES, Level

Verdict = Literal["passes", "unverified", "fails"]
_RANK = {level: rank for rank, level in enumerate(get_args(Level))}


class Notice(str):
    """A message with its code, and the cases that it holds for.

    It is a string, so a list of warnings serves those who want the messages alone.
    """

    code: str
    where: bool | np.bool_ | NDArray[Any]
    layer: str  # the name of the layer that it is about, if it is about one

    def __new__(
        cls,
        message: str,
        where: bool | np.bool_ | NDArray[Any] = True,
        layer: str = "",
        code: str = "input_file",
    ) -> Self:
        notice = super().__new__(cls, message)
        notice.code, notice.where, notice.layer = code, where, layer
        return notice

    @property
    def message(self) -> str:
        return "".join(self)

    @property
    def level(self) -> Level:
        return CODES[self.code][0]

    def reworded(self, message: str) -> "Notice":
        return Notice(message, self.where, self.layer, self.code)

    def only(self, where: bool | np.bool_ | NDArray[Any], layer: str = "") -> "Notice":
        """The same notice for fewer cases, and about a layer if one is named."""
        return Notice(self, self.where & where, layer or self.layer, self.code)


def as_notice(warning: str) -> Notice:
    """A plain string is a reader's remark on its file."""
    return warning if isinstance(warning, Notice) else Notice(warning)


def messages(notices: Iterable[Notice]) -> list[str]:
    """The notices that hold for at least one case, each once, after the layers it is about."""
    about: dict[Notice, dict[str, None]] = {}
    for notice in notices:
        if np.any(notice.where):
            about.setdefault(notice, {}).update({f'"{notice.layer}"': None} if notice.layer else {})
    return [
        Notice(f"{', '.join(layers)}: {notice}" if layers else notice, code=notice.code)
        for notice, layers in about.items()
    ]


def ranked(warnings: Iterable[str]) -> list[Notice]:
    """Each once, worst first, and otherwise in the order given."""
    return sorted(map(as_notice, dict.fromkeys(warnings)), key=lambda each: _RANK[each.level])


def has_danger(warnings: Iterable[str]) -> bool:
    return any(as_notice(each).level == "danger" for each in warnings)


def verdict_of(passes: object, warnings: Iterable[str]) -> Verdict | None:
    """A pass that comes with a danger is unverified. None where nothing was checked."""
    if passes is None:
        return None
    return "fails" if not passes else "unverified" if has_danger(warnings) else "passes"


class Judged:
    """For a result that has `warnings`, and `passes` if it checks anything."""

    @property
    def notices(self) -> list[Notice]:
        """The warnings, worst first, each with its `code`, `level` and `message`."""
        return ranked(getattr(self, "warnings", ()))

    @property
    def verdict(self) -> Verdict | None:
        """ "fails"; "unverified" where it passes with a danger; otherwise "passes"."""
        return verdict_of(getattr(self, "passes", None), self.notices)


def with_notices(summary: Mapping[str, Any]) -> dict[str, Any]:
    """Plain values with their `notices`, and a `verdict` beside every `passes`."""
    notices = ranked(summary.get("warnings", ()))
    dangers = [each for each in notices[:1] if each.level == "danger"]

    def judged(value: Any) -> Any:
        if isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
            return [judged(member) for member in value]
        if not isinstance(value, Mapping) or (value is not summary and "notices" in value):
            return value
        verdict = {"verdict": verdict_of(value["passes"], dangers)} if "passes" in value else {}
        return {key: judged(member) for key, member in value.items()} | verdict

    listed = [{"code": each.code, "level": each.level, "message": each.message} for each in notices]
    return {**judged(summary), "warnings": list(summary.get("warnings", ())), "notices": listed}
