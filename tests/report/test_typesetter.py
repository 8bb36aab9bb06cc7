"""The process that makes PDFs, whose end is what gives their memory back."""

import pytest

from core.model.units import SI
from core.report import typesetter
from core.report.document import Document


def test_the_process_serves_short_reports_and_ends_after_a_long_one(monkeypatch):
    document = Document("Report", "پی", SI)
    assert document.pdf(system_fonts=False).startswith(b"%PDF")
    [first] = typesetter._waiting
    broken = Document("Report", "", SI)
    broken.items.append({"kind": "table"})
    with pytest.raises(RuntimeError, match="Typst"):
        broken.pdf(system_fonts=False)
    assert list(typesetter._waiting) == [first]

    first.kill()
    first.wait()
    assert document.pdf(system_fonts=False).startswith(b"%PDF")
    [second] = typesetter._waiting
    monkeypatch.setattr(typesetter, "_SHORT_PDF", 0)
    document.pdf(system_fonts=False)
    assert second.poll() is not None
    assert not typesetter._waiting
