"""Fills a new database through the engine."""

import json
import pkgutil
import time
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path
from typing import Any

import duckdb
import numpy as np

from ..design.families import FAMILIES, Family
from ..model.cases import Array
from . import special
from .cache import fingerprint
from .connections import writing
from .grid import Axes, settlement_rows, shear_rows
from .unit_tables import UNIT_TABLES, unit_rows

# Called with the share that is done, and what is being worked on.
Progress = Callable[[float, str], object]


def quiet(share: float, stage: str) -> None:
    """No progress shown."""


def insert(
    connection: duckdb.DuckDBPyConnection,
    table: str,
    columns: Mapping[str, Any],
    method: str | None = None,
) -> None:
    """Append columns to a table, which is made if it is new. Infinity is stored as NULL."""
    import pyarrow

    def column(values: Array) -> Any:
        if values.ndim == 2:
            return pyarrow.FixedSizeListArray.from_arrays(values.ravel(), values.shape[1])
        return pyarrow.array(values, mask=np.isinf(values) if values.dtype.kind == "f" else None)

    connection.register(
        "given", pyarrow.table({k: column(np.asarray(v)) for k, v in columns.items()})
    )
    rows = "SELECT * FROM given" if method is None else f"SELECT '{method}' AS method, * FROM given"
    connection.execute(f"CREATE TABLE IF NOT EXISTS {table} AS {rows} LIMIT 0")
    connection.execute(f"INSERT INTO {table} {rows}")
    connection.unregister("given")


def precompute(path: Path, grid: dict[str, Axes], own_grid: bool, progress: Progress) -> None:
    """Write every table, the `allowable_pressure` view and the build's record to a new file."""
    started = time.perf_counter()
    modules = [module.name for module in pkgutil.iter_modules(special.__path__)]
    stages = len(UNIT_TABLES) + len(FAMILIES) + len(modules)
    shares = (done / stages for done in range(stages))

    with writing(path) as connection:
        for table in UNIT_TABLES:
            progress(next(shares), table.name.replace("_", " "))
            for variant in table.variants:
                insert(connection, table.name, unit_rows(table, variant), variant)
        for name, family in FAMILIES.items():
            progress(next(shares), family.title.lower())
            for method, rows in shear_rows(family, grid[name]):
                insert(connection, f"{name}_shear", rows, method)
            insert(connection, f"{name}_settlement", settlement_rows(family, grid[name]))
        for name in modules:
            progress(next(shares), name.replace("_", " "))
            for table_name, columns in import_module(f"{special.__name__}.{name}").tables().items():
                insert(connection, table_name, columns)
        joins = " UNION ALL BY NAME ".join(map(_joined, FAMILIES.values()))
        results = "q_ult, q_safe, q_settlement, q_allow, governs"
        connection.execute(
            "CREATE VIEW allowable_pressure AS "
            f"SELECT * EXCLUDE ({results}), {results} FROM ({joins})"
        )
        counts = connection.execute("SELECT family, count(*) FROM allowable_pressure GROUP BY ALL")
        record = {
            "fingerprint": fingerprint(),
            "family_rows": dict(counts.fetchall()),
            "grid": grid,
            "own_grid": own_grid,
            "built": datetime.now(UTC).isoformat(timespec="milliseconds"),
            "seconds": time.perf_counter() - started,
        }
        connection.execute("CREATE TABLE build AS SELECT ? AS record", [json.dumps(record)])
    progress(1.0, "done")


def _joined(family: Family) -> str:
    """A family's two limits side by side, on the axes that they share."""
    shared = [axis for axis in family.shear if axis in family.settlement]
    same = " AND ".join(f"a.{axis} IS NOT DISTINCT FROM b.{axis}" for axis in shared)
    return f"""
        SELECT '{family.name}' AS family, a.*, b.* EXCLUDE ({", ".join(shared)}),
            least(q_safe, q_settlement) AS q_allow,
            CASE WHEN q_settlement < q_safe THEN 'settlement' ELSE 'shear' END AS governs
        FROM {family.name}_shear a JOIN {family.name}_settlement b ON {same}
    """
