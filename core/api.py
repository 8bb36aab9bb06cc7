"""Qallow from Python. These names keep working in every later release; other modules may change."""

from .bounds.estimate import footing_bounds
from .bounds.strip import strip_bounds
from .design.allowable import Limits, allowable_pressure
from .design.boreholes.sentence import ground_from_sentence
from .design.boreholes.site import propose_site
from .design.check import check
from .design.compare import compare, under_every_basis
from .design.concrete.reinforce import reinforce
from .design.dynamic.loads import dynamic_loads
from .design.interaction.field import soil_field
from .design.interaction.impedance import impedance
from .design.interaction.push import push_and_pull
from .design.interaction.springs import footing_springs
from .design.piles.design import check_piles
from .design.piles.shaking import shake_piles
from .design.quote import quote
from .design.schedule.building import schedule
from .design.schedule.pair import two_columns
from .design.schemes.compare import schemes
from .design.settle import settle
from .design.sizing import size
from .dynamics.ground_motion import el_centro
from .files.any_file import read_any
from .files.investigation import read_investigation
from .files.loads import parse_loads, read_loads
from .files.motion import read_motion
from .files.project_file import example_projects, project_text, read_project
from .model.cases import Cases
from .model.errors import InputError, QallowError
from .model.project import Project
from .model.units import Units
from .report.exports import exported
from .report.pdf import calculation_report, comparison_report, schedule_report

__all__ = [
    "Cases",
    "InputError",
    "Limits",
    "Project",
    "QallowError",
    "Units",
    "allowable_pressure",
    "calculation_report",
    "check",
    "check_piles",
    "compare",
    "comparison_report",
    "dynamic_loads",
    "el_centro",
    "example_projects",
    "exported",
    "footing_bounds",
    "footing_springs",
    "ground_from_sentence",
    "impedance",
    "parse_loads",
    "project_text",
    "propose_site",
    "push_and_pull",
    "quote",
    "read_any",
    "read_investigation",
    "read_loads",
    "read_motion",
    "read_project",
    "reinforce",
    "schedule",
    "schedule_report",
    "schemes",
    "settle",
    "shake_piles",
    "size",
    "soil_field",
    "strip_bounds",
    "two_columns",
    "under_every_basis",
]
