"""Run as a script: a workbook on standard input, and its filled rows on standard output.

calamine aborts its whole process when memory runs out, so it is given one of its own.
"""

import marshal
import sys
from contextlib import suppress
from io import BytesIO

UNREADABLE = 65  # the exit status for a file that is no workbook
_MOST_MEMORY = 2**30  # bytes
_MOST_OUTPUT = 200 * 2**20


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # the limit is lower already, or cannot be set
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))


def _main() -> None:
    from python_calamine import CalamineError, CalamineWorkbook

    _limit_memory()
    sheets = []
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
        for name in book.sheet_names:
            grid = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = [
                (number, [float(v) if type(v) in (int, float) else str(v) for v in row])  # type: ignore[arg-type]
                for number, row in enumerate(grid, 1)
                if row.count("") < len(row)
            ]
            sheets.append((name, rows))
    except CalamineError:
        sys.exit(UNREADABLE)
    output = marshal.dumps(sheets)
    if len(output) > _MOST_OUTPUT:
        raise MemoryError
    sys.stdout.buffer.write(output)


if __name__ == "__main__":
    _main()
