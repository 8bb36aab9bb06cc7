"""`qallow build`."""

import sys
import time
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from ...files.text import decode, read_bytes
from ...model.errors import InputError, SolveError
from ...tables import cache, database
from ..progress import show_build
from ..shared import AsJson, emit, line, naming, opened


def build(
    grid: Annotated[Path | None, typer.Option(metavar="FILE", help="Your own grid (TOML).")] = None,
    as_json: AsJson = False,
    site: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Build this project's own table instead.")
    ] = None,
) -> None:
    """Precompute the tables afresh: on the shipped grid, on your own, or for one site."""
    if site and grid:
        raise InputError("--site", "give --site or --grid, not both")
    if site:
        _build_site(site, as_json)
        return
    with naming(grid) if grid else nullcontext():
        built = database.rebuild(decode(read_bytes(grid)) if grid else "", show_build)
    if not database.published(built):
        print(
            f"{cache.public_path()} is not up to date: another program has it open, or the disk "
            "is full. Qallow will copy the new tables there at a later start.",
            file=sys.stderr,
        )
    result = {"path": str(built.path), "rows": built.rows, "seconds": built.seconds}
    lines = [
        line("Database", str(built.path)),
        line("Rows of allowable_pressure", f"{built.rows:,}"),
        line("Built in", built.seconds, "time"),
    ]
    emit(result | {"families": built.family_rows}, as_json, lines)


def _build_site(file: Path, as_json: bool) -> None:
    from ...tables.site import build_site, site_path

    started = time.perf_counter()
    with opened(file) as project:
        try:
            rows = len(build_site(project, show_build))
        except KeyboardInterrupt:
            raise SolveError(
                "Stopped. The solves so far are kept; run it again to go on."
            ) from None
    path, seconds = str(site_path(project)), time.perf_counter() - started
    lines = [
        line("The site's table", path),
        line("Rows of allowable_pressure", f"{rows:,}"),
        line("Built in", seconds, "time"),
    ]
    emit({"path": path, "rows": rows, "seconds": seconds}, as_json, lines)
