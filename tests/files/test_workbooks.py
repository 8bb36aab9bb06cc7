"""Each format is written here from its specification, with one more cell beside a small table."""

import io
import struct
import sys
import zipfile

import pytest

from core.files.loads import parse_loads
from core.model.errors import InputError

TABLE = {(0, 0): "Column", (0, 1): "Dead (kN)", (0, 2): "My (kN m)", (1, 0): "A", (1, 1): 500.0}
ERROR = object()


def archive(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as file:
        for name, part in parts.items():
            file.writestr(name, part)
    return content.getvalue()


def links(target):
    link = f'<Relationship Id="r1" Type="a/worksheet" Target="{target}"/>'
    return f"<Relationships>{link}</Relationships>"


def office(kind, book, sheet, **others):
    root = (
        f'<Relationship Id="r" Type="a/relationships/officeDocument" Target="xl/workbook.{kind}"/>'
    )
    parts = {f"xl/workbook.{kind}": book, f"xl/worksheets/s.{kind}": sheet, **others}
    parts[f"xl/_rels/workbook.{kind}.rels"] = links(f"worksheets/s.{kind}")
    return archive(parts | {"_rels/.rels": f"<Relationships>{root}</Relationships>"})


def xlsx_of(rows, **others):
    book = (
        '<workbook xmlns:r="r"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>'
    )
    sheet = f'<x:worksheet xmlns:x="x"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    return office("xml", book, sheet, **others)


def odd_xlsx(cells, failed="t='e'><x:v>#DIV/0!</x:v>"):
    """With prefixes, single quotes and lower-case references."""

    def cell(row, column, value):
        text = f"t='inlineStr'><x:is><x:t>{value}</x:t></x:is>"
        body = failed if value is ERROR else text
        letters = "abc"[column] if column < 3 else "xfd"
        return f"<x:row r='{row + 1}'><x:c s='0' r='{letters}{row + 1}' {body}</x:c></x:row>"

    return xlsx_of("".join(cell(*place, value) for place, value in cells.items()))


def uncalculated_xlsx(cells):
    return odd_xlsx(cells, "><x:f>B2/10</x:f><x:v/>")


def xlsb(cells):
    def record(kind, data=b""):
        return (
            bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7])
            + bytes([len(data)])
            + data
        )

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, bytes(16)) + record(145)
    for (row, column), value in cells.items():
        kind, data = (3, b"\x07") if value is ERROR else (6, wide(str(value)))
        sheet += record(0, struct.pack("<I13x", row))
        sheet += record(kind, struct.pack("<I4x", column) + data)
    book = record(156, bytes(8) + wide("r1") + wide("S")) + record(144) + record(157) + record(132)
    return office("bin", book, sheet + record(146) + record(130))


def xls(cells):
    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def start(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def entry(name, kind, child, first, size):
        title = name.encode("utf-16-le")
        return struct.pack(
            "<64sHBBiii36xiQ", title, len(title) + 2, kind, 1, -1, -1, child, first, size
        )

    stream = start(5) + record(0x85, struct.pack("<IHBB", 37, 0, 1, 0) + b"S") + record(10)
    stream += start(16)
    for (row, column), value in cells.items():
        text = struct.pack("<HB", len(str(value)), 0) + str(value).encode()
        kind, data = (0x205, b"\x07\x01") if value is ERROR else (0x204, text)
        stream += record(kind, struct.pack("<HHH", min(row, 65535), column, 0) + data)
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H10xii4xiiiii109i", 62, 3, 0xFFFE, 9, 6, 1, 1, 4096, -2, 0, -2, 0, 0, *[-1] * 108
    )
    table = struct.pack("<128i", -3, -2, *range(3, 10), -2, *[-1] * 118)
    folder = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return header + table + folder.ljust(512, b"\0") + (stream + record(10)).ljust(4096, b"\0")


def ods_of(rows):
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<d><table:table table:name="S">{rows}</table:table></d>',
        }
    )


def ods_row(cells, count=1):
    return f'<table:table-row table:number-rows-repeated="{count}">{cells}</table:table-row>'


def ods_cell(value, count=1):
    start = f'<table:table-cell table:number-columns-repeated="{count}"'
    if value is None:
        return f"{start}/>" * bool(count)
    if value is ERROR:
        start, value = f'{start} table:formula="of:=1/0" office:string-value=""', "#DIV/0!"
    return f'{start} office:value-type="string"><text:p>{value}</text:p></table:table-cell>'


def ods(cells):
    """Empty cells and rows run to the sheet's end, as LibreOffice writes them."""
    rows, reached = "", 0
    for row in sorted({row for row, _ in cells}):
        own = {column: value for (r, column), value in cells.items() if r == row}
        rows += ods_row(ods_cell(None), row - reached) * (row > reached)
        rows += ods_row(ods_cell(None, min(own)) + "".join(map(ods_cell, own.values())))
        reached = row + 1
    return ods_of(rows + ods_row(ods_cell(None, 1024), 1_000_000))


FORMATS = [odd_xlsx, uncalculated_xlsx, xlsb, xls, ods]


@pytest.mark.parametrize("write", FORMATS)
def test_a_failed_formula_is_named(write):
    loads = parse_loads(write(TABLE | {(1, 2): ERROR}))
    assert loads.cases[0].actions[0, 0].tolist() == [500, 0, 0, 0, 0]
    danger, warning = loads.warnings
    assert (danger.level, "C2" in danger) == ("danger", True)
    assert "read as blank: C2" in warning


@pytest.mark.parametrize("write", FORMATS)
def test_a_far_cell_is_refused(write):
    with pytest.raises(InputError, match=r"by 16,384 columns.*stray cell"):
        parse_loads(write(TABLE | {(60_000, 16_383): "x"}))


@pytest.mark.parametrize(("down", "cause"), [(10**9, "stray cell"), (10_000, "filled cells")])
def test_huge_repeats_are_refused(down, cause):
    with pytest.raises(InputError, match=cause):
        parse_loads(ods_of(ods_row(ods_cell("x", 1000), down)))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit on memory")
def test_whatever_else_swells_costs_only_its_own_process():
    with pytest.raises(InputError, match="too much memory"):
        parse_loads(ods_of(ods_row(ods_cell("x" * 30_000, 1000), 1000)))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit on memory")
def test_a_far_cell_that_exhausts_memory_is_named():
    with pytest.raises(InputError, match=r"by 256 columns.*stray cell"):
        parse_loads(xls(TABLE | {(65_000, 255): "x"}))


@pytest.mark.parametrize("write", FORMATS)
def test_a_workbook_cut_short_is_refused(write):
    with pytest.raises(InputError, match="damaged"):
        parse_loads(write(TABLE)[:300])
