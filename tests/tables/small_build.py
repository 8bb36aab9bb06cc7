"""Leaves out of a build all that a pad on sand does not need. As a script, it is `qallow` so."""

import sys

from core.cli.main import main
from core.design.families import FAMILIES
from core.tables import precompute, special
from core.tables.unit_tables import ELASTIC, SAND_CAPACITY


def shrink(assign):
    assign(precompute, "UNIT_TABLES", (SAND_CAPACITY, ELASTIC))
    assign(precompute, "FAMILIES", {"sand": FAMILIES["sand"]})
    assign(special, "__path__", [])


if __name__ == "__main__":
    shrink(setattr)
    main(sys.argv[1:])
