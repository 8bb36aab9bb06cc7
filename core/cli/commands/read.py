"""`qallow read`: what a borehole, load or ground-motion file holds."""

import math
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from ...files.any_file import read_any
from ...model.borehole import Boreholes, Sounding
from ...model.columns import ACTIONS, CASE_KINDS, ColumnLoads
from ...model.motion import Motion
from ...model.units import figure
from ..shared import AsJson, emit, line, naming

_Output = tuple[dict[str, Any], list[str]]


def read(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="AGS, GEF, XML, CSV, xlsx or AT2.")],
    unit: Annotated[
        str | None, typer.Option(help="Of a ground motion whose file names none: g, m/s2, cm/s2.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show what a file of boreholes, column loads or ground motion holds."""
    with naming(file):
        found = read_any(file, unit)
    if isinstance(found, Boreholes):
        result, summary = _boreholes(found)
    else:
        result, summary = _loads(found) if isinstance(found, ColumnLoads) else _motion(found)
    emit(result | {"warnings": found.warnings}, as_json, summary)


def _boreholes(found: Boreholes) -> _Output:
    holes: list[dict[str, Any]] = []
    summary = []
    for hole in found.holes:
        layers = [
            {key: value for key, value in vars(layer).items() if key != "values"} | {**layer.values}
            for layer in hole.layers
        ]
        water = {"water_depth": hole.water_depth, "water_strikes": hole.water}
        holes.append({"id": hole.id, "layers": layers, "spt": list(map(asdict, hole.spt)), **water})
        tests = [{"depth": test.depth, "kind": test.kind, **test.values} for test in hole.tests]
        holes[-1] |= {"tests": tests, "cpt": hole.cpt and _readings(hole.cpt)}
        wet = "no water" if hole.water_depth is None else f"water at {hole.water_depth:g} m"
        summary.append(f"{hole.id}: {len(hole.layers)} layers, {len(hole.spt)} SPT rows, {wet}")
        for layer in hole.layers:
            flag = "[made ground] " if layer.made_ground else ""
            summary.append(f"  {layer.top:6.2f} to {layer.base:6.2f} m  {flag}{layer.description}")
        for test in hole.spt:
            count = (
                f"N = {test.n:g}" if test.status == "complete" else f"{test.status} {test.reported}"
            )
            summary.append(f"  SPT at {test.depth:6.2f} m    {count}".rstrip())
        for each in hole.tests:
            values = ", ".join(f"{key} {figure(value)}" for key, value in each.values.items())
            summary.append(f"  {each.kind.replace('_', ' ')} at {each.depth:.2f} m: {values}")
        if hole.cpt:
            depth, peak = hole.cpt.depth, max((qc for qc in hole.cpt.qc if qc > 0), default=0)
            summary.append(
                f"  cone: {len(depth):,} readings from {depth[0]:.2f} to {depth[-1]:.2f} m, "
                f"greatest qc {figure(peak)} kPa"
            )
    return {"kind": "boreholes", "boreholes": holes}, summary


def _readings(cpt: Sounding) -> dict[str, Any]:
    lists = {
        key: [None if math.isnan(value) else value for value in getattr(cpt, key).tolist()]
        for key in ("depth", "qc", "fs", "u2")
    }
    return {**lists, "area_ratio": cpt.area_ratio}


def _loads(found: ColumnLoads) -> _Output:
    columns: list[dict[str, Any]] = [
        {"id": name, "x": x if placed else None, "y": y if placed else None, "cases": {}}
        for name, (x, y), placed in zip(found.ids, found.positions, found.placed, strict=True)
    ]
    summary = [f"{len(columns)} columns, {found.placed.sum()} with coordinates"]
    for case in found.cases:
        for label, actions, given in zip(case.labels, case.actions, case.given, strict=True):
            for column, values, has in zip(columns, actions.tolist(), given, strict=True):
                if has:
                    column["cases"][label] = dict(zip(ACTIONS, values, strict=True))
        vertical = case.actions[..., 0][case.given]
        extent = f"{figure(vertical.min())} to {figure(vertical.max())} kN"
        summary.append(f"{case.name:<33} {extent}; {CASE_KINDS[case.kind]}")
    kinds = {case.name: case.kind for case in found.cases}
    return {"kind": "loads", "case_kinds": kinds, "columns": columns}, summary


def _motion(found: Motion) -> _Output:
    points = len(found.acceleration)
    result = {"kind": "motion", "points": points, "time_step": found.time_step, "peak": found.peak}
    summary = [
        line("Points", points),
        line("Time step", found.time_step, "time"),
        line("Duration", found.duration, "time"),
        line("Peak", f"{figure(found.peak)} g at {figure(found.peak_time)} s"),
    ]
    return result | {"peak_time": found.peak_time, "duration": found.duration}, summary
