"""A report as plain data, and its PDF. Text is never markup, so users' names need no escaping."""

import math
import re
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby, takewhile
from typing import Any, Literal, TypeAlias

import altair as alt
import pandas as pd

from ..charts.style import Chart
from ..model.about import VERSION
from ..model.errors import StorageError
from ..model.formula import equation
from ..model.job import Job
from ..model.notices import has_danger, ranked
from ..model.units import SI, SYSTEMS, Units, figure
from ..model.wording import in_words
from ..model.working import Check, Section, Step
from .typesetter import typeset

Tone: TypeAlias = Literal["pass", "fail", "doubt", "plain"]
Cell: TypeAlias = str | dict[str, str]

_FONT = "Libertinus Serif"
_CHART_STYLE = {
    "font": _FONT,
    "axis": {"labelFontSize": 12, "titleFontSize": 13, "titleFontWeight": "normal"},
    "legend": {"labelFontSize": 12, "titleFontSize": 12},
    "title": {"fontSize": 13},
    "view": {"stroke": None},
}
# Neither XML nor a PDF can hold these.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_HEADER, _WIDEST_COLUMN = 90, 22  # characters
_MOST_SIDE_BY_SIDE = 7


def outcome(passes: object, verified: bool = True) -> Cell:
    """A table cell that says whether something passes, in words and in colour."""
    if passes and not verified:
        return {"text": "unverified", "tone": "doubt"}
    return {"text": "passes", "tone": "pass"} if passes else {"text": "FAILS", "tone": "fail"}


class Document:
    """Collects the parts of a report in reading order."""

    def __init__(self, title: str, subject: str, units: Units, job: Job | None = None) -> None:
        self.title, self.subject, self.units = title, subject.strip() or "Untitled project", units
        self.items: list[dict[str, Any]] = []
        self.job = job or Job()
        self.cautions: list[str] = []

    def _add(self, kind: str, **content: Any) -> None:
        self.items.append({"kind": kind, **content})

    def heading(self, text: str, level: int = 1) -> None:
        self._add("heading", text=text, level=level)

    def text(self, text: str) -> None:
        self._add("text", text=text)

    def note(self, text: str, leads: bool = False) -> None:
        """Small print. One that `leads` stays on the page of what follows it."""
        self._add("note", text=text, sticky=leads)

    def entries(self, entries: Iterable[str]) -> None:
        """A numbered list, with each entry once."""
        self._add("list", entries=list(dict.fromkeys(entries)))

    def verdict(self, headline: str, text: str, tone: Tone) -> None:
        self._add("verdict", headline=headline, text=text, tone=tone)

    def passed(self, headline: str, text: str, warnings: Sequence[str]) -> None:
        """The verdict on what passes its checks, which a danger leaves unverified."""
        dangers = [
            in_words(each, self.units) for each in ranked(warnings) if each.level == "danger"
        ]
        if dangers:
            more = f" There are {len(dangers) - 1} more under Warnings." * (len(dangers) > 1)
            self.verdict(
                "Unverified: the checks are met, but there is a danger",
                f"{dangers[0]}{more} {text}",
                "doubt",
            )
        else:
            self.verdict(headline, text, "pass")

    def facts(self, pairs: Iterable[tuple[str, str]]) -> None:
        """Named values in two columns."""
        self._add("facts", pairs=list(pairs))

    def table(self, head: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        """A table across the page, which its columns share by what they hold."""
        widths = [_width(name, cells) for name, *cells in zip(head, *rows, strict=True)]
        self._add("table", head=list(head), rows=list(rows), widths=widths)

    def checks(self, checks: Sequence[Check], warnings: Sequence[str] = ()) -> None:
        """With a danger among the `warnings`, none is shown as a pass."""
        verified = not has_danger(warnings)
        rows = [
            [
                check.name,
                self.units.text(float(check.demand), check.kind),
                self.units.text(float(check.capacity), check.kind),
                _utilisation(check),
                outcome(check.passes, verified),
            ]
            for check in checks
        ]
        head = ["Check", "Demand", "Capacity or limit", "Utilisation", "Result"]
        if any(check.combination for check in checks):
            head.insert(1, "Combination")
            for row, check in zip(rows, checks, strict=True):
                row.insert(1, check.combination or "–")
        self.table(head, rows)

    def frame(self, table: pd.DataFrame) -> None:
        """A table of text and numbers, under its own headings."""
        rows = [
            [each if isinstance(each, str) else figure(each) for each in row]
            for row in table.itertuples(index=False)
        ]
        self.table(list(map(str, table)), rows)

    def warnings(self, warnings: Sequence[str], title: str = "Warnings") -> None:
        self.cautions += warnings
        self.heading(title, 2)
        if warnings:
            self.entries(
                f"{each.level.capitalize()}. {in_words(each, self.units)}"
                for each in ranked(warnings)
            )
        else:
            self.text("None.")

    def figure(self, caption: str, *charts: Chart, width: int = 540) -> None:
        """Charts side by side. Those with no width of their own share `width`, in pixels."""
        pictures = [_picture(chart, width // len(charts)) for chart in charts]
        self._add("figure", caption=caption, pictures=pictures)

    def working(self, sections: Iterable[Section]) -> None:
        """Every formula with its numbers. Sections that only repeat one's steps make a table."""
        for _, run in groupby(sections, _outline):
            first, *repeats = run
            for section in [first] if len(repeats) > 1 else [first, *repeats]:
                self._section(section)
            if len(repeats) > 1:
                self._side_by_side(repeats)

    def _section(self, section: Section) -> None:
        self.heading(section.title, 2)
        if section.note:
            self.note(section.note, leads=True)
        values = section.values
        self._add("working", steps=[self._step(step, values) for step in section.steps])

    def _side_by_side(self, sections: list[Section]) -> None:
        """Sections with the same steps, a column each, in SI as the formulas are."""
        places = zip(*(each.title.split(" ")[:-1] for each in sections), strict=False)
        shared = " ".join(words[0] for words in takewhile(lambda w: len(set(w)) == 1, places))
        self.heading(f"{shared}…, by the same steps" if shared else "Others, by the same steps", 2)
        tables = math.ceil(len(sections) / _MOST_SIDE_BY_SIDE)
        across = math.ceil(len(sections) / tables)
        for start in range(0, len(sections), across):
            shown = sections[start : start + across]
            rows: list[list[Cell]] = [
                [
                    {
                        "text": SI.title(steps[0].label, steps[0].kind),
                        "symbol": equation(steps[0], shown[0].values, "typst")[0],
                    },
                    *(figure(step.value) for step in steps),
                ]
                for steps in zip(*(each.steps for each in shown), strict=True)
            ]
            head = ["", *(each.title.removeprefix(shared).strip() for each in shown)]
            widths = [4, *[1] * len(shown)]
            self._add("table", head=head, rows=rows, widths=widths)

    def _step(self, step: Step, values: dict[str, float]) -> dict[str, Any]:
        symbol, *sides = equation(step, values, "typst")
        differs = self.units.label(step.kind) != SI.label(step.kind)
        return {
            "label": step.label,
            "source": step.source,
            "symbol": symbol,
            "sides": [_terms(side) for side in sides[:-1]],
            "value": SI.text(step.value, step.kind),
            "converted": f"({self.units.text(step.value, step.kind)})" if differs else "",
        }

    def pdf(self, system_fonts: bool = True) -> bytes:
        """The finished file. It needs no network and no installed font."""
        cut = len(self.subject) > _LONGEST_HEADER
        report = {
            "title": self.title,
            "subject": self.subject,
            "short_subject": self.subject[:_LONGEST_HEADER] + "…" * cut,
            "footer": f"Qallow {VERSION}. Preliminary design, for an engineer to check.",
            "title_block": [
                ("Job number", self.job.number),
                ("Revision", self.job.revision),
                ("Date", date.today().isoformat()),
                ("Units", SYSTEMS[self.units.system]),
                ("Prepared by", self.job.author),
                ("Checked by", self.job.checker),
            ],
            "items": self.items,
        }
        try:
            return typeset(_printable(report), system_fonts)
        except OSError as error:
            raise StorageError(
                f"The PDF could not be made ({error}). The machine may be short of memory."
            ) from None


def _outline(section: Section) -> object:
    """All of a section but its title and its numbers."""
    return section.note, [(s.symbol, s.label, s.kind, s.formula, s.source) for s in section.steps]


def _width(heading: str, cells: list[Cell]) -> int:
    """In characters: a heading may wrap between its words, and so may a long cell."""
    lengths = [len(cell if isinstance(cell, str) else cell["text"]) for cell in cells]
    return 3 + min(max(4, *map(len, heading.split()), len(heading) // 2, *lengths), _WIDEST_COLUMN)


def _utilisation(check: Check) -> str:
    value = float(check.utilisation)
    return f"{value:.3f}" if value < 100 else figure(value, 3)


def _printable(value: Any) -> Any:
    if isinstance(value, str):
        return _UNPRINTABLE.sub(" ", value)
    if isinstance(value, dict):
        return {key: _printable(member) for key, member in value.items()}
    return [_printable(member) for member in value] if isinstance(value, list | tuple) else value


def _terms(side: str) -> list[str]:
    """A side of an equation, cut before each sign that stands outside all brackets."""
    cuts, depth = [0], 0
    for token in re.finditer(r"[()]| (?:[-+]|times) ", side):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0 and token[0] != ")":
            cuts.append(token.start())
    return [side[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True)]


def _picture(chart: Chart, width: int) -> dict[str, Any]:
    alt.data_transformers.disable_max_rows()  # a plan may have 20,000 footings
    spec = chart.to_dict(validate=False, context={"pre_transform": False})
    if (
        not {"facet", "hconcat", "vconcat"} & spec.keys()
        and spec.get("width", "container") == "container"
    ):
        spec["width"] = width
    spec["config"] = spec.get("config", {}) | _CHART_STYLE
    return spec
