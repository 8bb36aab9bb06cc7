"""What a version offers to other programs. Run in a release's tree, it prints that as JSON."""

import ast
import contextlib
import inspect
import io
import json
import re
import tempfile
from importlib import import_module
from pathlib import Path

import typer

from core import api
from core.cli.main import COMMANDS, _application, main
from core.model.about import DATA, ROOT
from core.tables import database

KEPT = Path(__file__).with_name("released")
RUNS = [
    "check project.toml",
    "check bridge_pier.toml",
    "chart project.toml --widths 2,3",
    "size project.toml --step 0.1 --ratio 1.5 --max-width 5 --max-length 9",
    "size bridge_pier.toml --max-width 1",
    "lookup pad_on_sand.toml",
    "audit --samples 5 --seed 1",
    "reinforce pad_on_sand.toml",
    "bounds two_clays.toml --gap 0.2 --time-limit 60",
    "dynamic pulse_on_clay.toml",
    "dynamic project.toml",
    "pile bridge_piles.toml",
    "shake bridge_piles.toml --direction vertical --peak 0.1",
    "read office_columns.csv",
    "read holes.csv",
    "read el_centro_horizontal.csv",
    "schedule office_pad.toml office_columns.csv --types 3",
    "report pad_on_sand.toml -o tables.xlsx",
]


def arguments_of(run):
    folders = KEPT, DATA / "examples", DATA
    return [
        next((str(each / word) for each in folders if (each / word).is_file()), word)
        for word in [*run.split(), "--json"]
    ]


def key_paths(value, path=""):
    if isinstance(value, list):
        return {key for member in value for key in key_paths(member, f"{path}[]")}
    if not isinstance(value, dict):
        return {path}
    return {path}.union(*(key_paths(member, f"{path}.{key}") for key, member in value.items()))


def json_keys(run):
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        contextlib.redirect_stdout(io.StringIO()) as printed,
        contextlib.suppress(SystemExit),
    ):
        main(arguments_of(run))
    return sorted(key_paths(json.loads(printed.getvalue())) - {""})


def flags():
    group = typer.main.get_command(_application(COMMANDS))
    return {
        name: [flag for each in command.params for flag in [*each.opts, *each.secondary_opts]]
        for name, command in group.commands.items()
    }


def parameters(function):
    """Each as its name, its kind, and its default if that is a plain value."""

    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if isinstance(value, str | float | int | None) else "optional"

    listed = inspect.signature(function).parameters.values()
    return [f"{each.name} {each.kind.name} {default(each.default)}" for each in listed]


def own_members(kind):
    bases = [base for base in kind.__mro__ if base.__module__.startswith("core.")]
    names = {name for base in bases for name in [*vars(base), *inspect.get_annotations(base)]}
    return sorted(name for name in names if not name.startswith(("_", "model_")))


def signatures():
    """Of the public functions and classes, and of those classes' own methods."""
    found = {}
    for name in api.__all__:
        value = getattr(api, name)
        if name != "QallowError":  # a built-in's, which has none
            found[name] = parameters(value)
        for member in own_members(value) if inspect.isclass(value) else ():
            if callable(method := getattr(value, member, None)):
                found[f"{name}.{member}"] = parameters(method)
    return found


def members():
    """Of the public classes, and of what the public functions return."""
    values = [getattr(api, name) for name in api.__all__]
    kinds = [v if inspect.isclass(v) else inspect.signature(v).return_annotation for v in values]
    named = zip(api.__all__, kinds, strict=True)
    return {name: own_members(kind) for name, kind in named if inspect.isclass(kind)}


def modules():
    found = {}
    for path in sorted(ROOT.glob("core/**/*.py")):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        if path.stem != "__main__":
            found[name] = [
                node.name
                for node in ast.parse(path.read_bytes()).body
                if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_"
            ]
    return found


def missing_from(module, names):
    return [f"{module}.{name}" for name in names if not hasattr(import_module(module), name)]


def columns():
    sql = (
        "SELECT table_name, list(column_name || ' ' || data_type ORDER BY ordinal_position) "
        "FROM information_schema.columns GROUP BY ALL ORDER BY 1"
    )
    return dict(database.read(lambda connection: connection.execute(sql).fetchall()))


def examples(language):
    texts = (path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("docs/*.md")))
    return [block for text in texts for block in re.findall(f"```{language}\n(.*?)```", text, re.S)]


if __name__ == "__main__":
    surface = {
        "routes": sorted(path.stem for path in ROOT.glob("pages/*.py")),
        "flags": flags(),
        "keys": {run: json_keys(run) for run in RUNS},
        "signatures": signatures(),
        "members": members(),
        "modules": modules(),
        "columns": columns(),
        "python": examples("python"),
        "sql": examples("sql"),
    }
    print(json.dumps(surface, indent=1))
