"""Results on the page: charts with their data, checks, working and warnings."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import altair as alt
import pandas as pd
import streamlit as st
from altair.utils.schemapi import disable_debug_mode

from core.charts.style import Chart
from core.model.errors import StorageError
from core.model.formula import equation
from core.model.notices import Judged, Notice, Verdict, ranked, verdict_of
from core.model.project import Design
from core.model.units import SI, figure
from core.model.wording import in_words
from core.model.working import Check, Section, Step
from core.tables import database

from . import state

Result = TypeVar("Result")
alt.data_transformers.disable_max_rows()
disable_debug_mode()  # else Altair checks every part against its schema as it is made

EXACT = ":green-badge[Exact] Computed by the engine."
INTERPOLATED = ":blue-badge[Interpolated] Read from the precomputed tables."
_VERDICTS = {
    "passes": ":green[✓ Passes]",
    "unverified": ":orange[⚠ Unverified]",
    "fails": ":red[✗ Fails]",
    None: "No load",
}
_CHECKED = {
    "passes": ":green[**✓ passes**]",
    "unverified": ":orange[**unverified**]",
    "fails": ":red[**✗ fails**]",
}
_HASHED = re.compile("data-[0-9a-f]{32}")
# Streamlit finds links, emoji and arrows in text after it has undone the escapes. They are cut at
# these places by an empty span, which shows as nothing and is not copied.
_REWRITTEN = re.compile(
    r"(?<=www)(?=\.)|(?<=http)(?=s?://)|(?<=\S)(?=@)|(?<=:[\w+-])(?=[\w+/-]*:)"
    r"|(?<=-)(?=[->])|(?<=<)(?=[-=])|(?<=[>~])(?==)",
    re.IGNORECASE,
)
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def plain(text: object) -> str:
    """Users' text for anywhere that reads Markdown, so that it stays text."""
    pieces = _REWRITTEN.split(" ".join(str(text).split()))
    return ":gray[]".join(re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", piece) for piece in pieces)


def words(message: object) -> str:
    """A notice or an error in the engineer's words and units."""
    return in_words(str(message), state.units())


def sentence(message: object) -> str:
    """`words` as Markdown, ending in a full stop."""
    return plain(f"{words(message).rstrip('.')}.")


def verdict(result: Judged | Verdict | None) -> str:
    """A headline's value. Only a pass with no danger is green."""
    return _VERDICTS[result.verdict if isinstance(result, Judged) else result]


def download(
    label: str,
    make: Callable[[], bytes | str],
    name: str,
    mime: str,
    key: str | None = None,
    quiet: bool = False,
) -> None:
    """A download button. `make` runs on the click, outside the session: bind its inputs first."""
    st.download_button(
        label,
        make,
        name,
        mime,
        key=key or f"download.{name}",
        on_click="ignore",
        icon=":material/download:",
        type="tertiary" if quiet else "secondary",
    )


def drawing(figure: Chart, about: str, stretch: bool = True, **selection: Any) -> None:
    """A chart alone. Validating its schema would take longer than all the engineering."""
    spec = figure.to_dict(validate=False, context={"pre_transform": False})
    # Altair names data by its content. Under fixed names the browser keeps the drawn chart and
    # swaps its data alone.
    datasets = spec.pop("datasets", {})
    names = {name: f"data-{n}" for n, name in enumerate(datasets) if _HASHED.fullmatch(name)}
    spec = json.loads(_HASHED.sub(lambda found: names.get(found[0], found[0]), json.dumps(spec)))
    spec["datasets"] = {
        names.get(name, name): list(rows) if isinstance(rows, tuple) else rows
        for name, rows in datasets.items()
    }
    st.vega_lite_chart(spec=spec, width="stretch" if stretch else "content", alt=about, **selection)


def chart(
    figure: Chart,
    table: pd.DataFrame,
    name: str,
    source: str = EXACT,
    stretch: bool = True,
    **selection: Any,
) -> None:
    """A chart, where its numbers come from, and its data to download. `name` is its own."""

    def as_workbook() -> bytes:
        from core.report.workbook import workbook

        return workbook({name: table})

    drawing(figure, name, stretch, **selection)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(source, width="stretch")
        download("Data", as_workbook, f"{name.lower().replace(' ', '-')}.xlsx", XLSX, quiet=True)


def figures(*items: tuple[str, ...]) -> None:
    """Headline results in a row: label, value and, if wanted, help and a remark to go under it."""
    for column, item in zip(st.columns(len(items)), items, strict=True):
        label, value, help, remark = (*item, "", "")[:4]
        column.metric(
            label, value, remark or None, delta_color="off", delta_arrow="off", help=help or None
        )


def warnings(messages: Sequence[str], here: bool = False) -> None:
    """Dangers go above the page's results, unless `here`; cautions stand here, and notes fold."""
    texts: dict[str, list[str]] = {"danger": [], "caution": [], "note": []}
    for notice in ranked(messages):
        texts[notice.level].append(plain(words(notice)))
    dangers, cautions, notes = (
        "\n".join("- " * (len(each) > 1) + t for t in each) for each in texts.values()
    )
    if dangers:
        place = st if here else st.session_state.get("above results", st)
        apart = "\n" if len(texts["danger"]) > 1 else " "
        place.error(f"**Unverified.**{apart}{dangers}", icon=":material/dangerous:")
    if cautions:
        st.warning(cautions, icon=":material/warning:")
    if notes:
        st.expander(f"Notes and assumptions ({len(texts['note'])})").markdown(notes)


def checks(found: Iterable[Check], warnings: Sequence[str], named: bool = True) -> None:
    """A single case's checks, with their utilisation and, if `named`, their combinations."""
    units = state.units()
    rows = [
        {
            "Check": check.name
            + f"  \n:small[:gray[{plain(check.combination)}]]" * bool(named and check.combination),
            "Demand": units.text(float(check.demand), check.kind),
            "Limit": units.text(float(check.capacity), check.kind),
            "Utilisation": figure(float(check.utilisation), 3),
            "Result": _CHECKED[str(verdict_of(check.passes, warnings))],
        }
        for check in found
    ]
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)


def working(sections: Sequence[Section], key: str = "working") -> None:
    """Each section folded under its title, with its formulas typeset when it is opened."""
    if state.units() != SI:
        st.caption("Formulas are worked in SI; each result is given in your units as well.")
    for number, section in enumerate(sections):
        box = st.expander(
            plain(section.title),
            expanded=len(sections) == 1,
            key=f"{key}.{number}",
            on_change="rerun",
        )
        if box.open:
            rows = [_row(step, section) for step in section.steps]
            if section.note:
                box.caption(plain(section.note))
            box.markdown("\n".join(["| Quantity | Working |", "|---|---|", *rows]))


def _row(step: Step, section: Section) -> str:
    units = state.units()
    # A bar would end the table's cell.
    sides = [side.replace("|", r"\vert ") for side in equation(step, section.values, "latex")]
    math = " ".join(
        f"$\\displaystyle {'{}= ' if n else ''}{side.strip()}$" for n, side in enumerate(sides)
    )
    converted = units.label(step.kind) != SI.label(step.kind)
    also = f" (**{units.text(step.value, step.kind)}**)" if converted else ""
    source = f" :gray[({plain(step.source)})]" if step.source else ""
    return f"| {plain(step.label)}{source} | {math} {SI.label(step.kind)}{also} |"


def tables_ready() -> bool:
    """Builds the tables under a progress bar if they are missing; False if that cannot be done."""
    if database.ready():
        return True
    bar = st.progress(0.0, "Building the tables. This is done once.")
    try:
        database.ensure(lambda share, stage: bar.progress(share, f"Building the tables: {stage}"))
    except StorageError as error:
        warnings([Notice(str(error), code="tables_unavailable")])
        return False
    finally:
        bar.empty()
    return True


def slow(design: Design, work: Callable[..., Result], *arguments: object) -> Result:
    """Work on a design, under a spinner if it may have to solve by limit analysis."""
    if design.methods.layering != "limit_analysis":
        return work(*arguments)
    with st.spinner("Solving this footing by limit analysis", show_time=True):
        return work(*arguments)
