"""An analysis that joins a calculation report, beside the checks of its footing or piles."""

from collections.abc import Callable
from dataclasses import dataclass

from ..model.working import Check
from .document import Document


@dataclass(frozen=True)
class Analysis:
    """Its checks and warnings count in the report's verdict. Figures are label, value and kind."""

    title: str
    figures: list[tuple[str, float | None, str]]
    warnings: list[str]
    method: str
    details: Callable[[Document], None]
    checks: tuple[Check, ...] = ()

    def add_summary(self, document: Document) -> None:
        text = document.units.text
        document.heading(self.title, 2)
        document.facts((name, text(v, kind)) for name, v, kind in self.figures if v is not None)
        if self.checks:
            document.checks(self.checks, self.warnings)

    def add_details(self, document: Document) -> None:
        document.heading(self.title)
        self.details(document)
