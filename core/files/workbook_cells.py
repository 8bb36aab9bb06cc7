"""Where a workbook's cells lie, and which hold errors, found without laying any sheet out."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from .text import check_size

_MOST_ERRORS = 10_000  # that are noted on one sheet
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?(\d{1,12})")


@dataclass
class Survey:
    """One sheet. `errors` are the rows and columns, from 1, of formulas that have no value."""

    rows: int = 0
    columns: int = 0
    filled: int = 0
    errors: list[tuple[int, int]] = field(default_factory=list)

    def add(self, row: int, column: int, failed: bool, down: int = 1, across: int = 1) -> None:
        """Note a filled cell, or a block of like ones."""
        self.rows = max(self.rows, row + down - 1)
        self.columns = max(self.columns, column + across - 1)
        self.filled += down * across
        if failed and len(self.errors) < _MOST_ERRORS:
            block = ((r, c) for r in range(min(down, 50)) for c in range(min(across, 50)))
            self.errors += [(row + r, column + c) for r, c in block]


def cell_name(row: int, column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row}"


def survey_archive(content: bytes) -> list[Survey]:
    """The sheets of an xlsx, xlsm, xlsb or ods file, in their order."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), " once unzipped")
        parts = {}
        for member in archive.infolist():
            with archive.open(member) as part:  # which may hold more than it declares
                parts[member.filename.lower().replace("\\", "/")] = part.read(member.file_size)
    book = next((name for name in parts if re.search(r"(^|/)workbook\.(xml|bin)$", name)), None)
    if book is None:
        return _OpenDocument(parts["content.xml"]).sheets
    folder, slash, name = book.rpartition("/")
    links = _elements(parts[f"{folder}{slash}_rels/{name}.rels"], "Relationship")
    targets = {link["Id"]: link["Target"].lower() for link in links}
    binary = name.endswith(".bin")
    ids = _xlsb_ids(parts[book]) if binary else [s["id"] for s in _elements(parts[book], "sheet")]
    paths = (targets.get(each, "").lstrip("/") for each in ids)
    sheets = (parts.get(f"{folder}{slash}{path}") or parts.get(path) for path in paths)
    return [
        Survey() if not part else _xlsb_sheet(part) if binary else _Worksheet(part).sheet
        for part in sheets
    ]


def _bare(name: str) -> str:
    return name.rpartition(":")[2]


def _mended(xml: bytes) -> bytes:
    """Programs write control characters, which XML forbids, and calamine lets them pass."""
    return re.sub(rb"&#\w+;", b"?", xml.translate(None, _CONTROLS).lstrip())


def _parser() -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("an entity could swell without limit")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    return parser


def _elements(xml: bytes, tag: str) -> list[dict[str, str]]:
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if _bare(name) == tag:
            found.append({_bare(key): value for key, value in attributes.items()})

    parser = _parser()
    parser.StartElementHandler = start
    parser.Parse(_mended(xml), True)
    return found


class _Worksheet:
    """A row or a cell that gives no place follows the one before."""

    def __init__(self, xml: bytes) -> None:
        self.sheet, self.row, self.column = Survey(), 0, 0
        self.type, self.waiting = "", False
        self.parser = _parser()
        self.parser.StartElementHandler = self._start
        self.parser.Parse(_mended(xml), True)
        self._close()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = _bare(name) if ":" in name else name
        if tag == "c":
            self._close()
            self.type, self.column = attributes.get("t", ""), self.column + 1
            if place := _REFERENCE.fullmatch(attributes.get("r", "")):
                self.row, self.column = int(place[2]), 0
                for letter in place[1].upper():
                    self.column = 26 * self.column + ord(letter) - 64
        elif tag in ("v", "is"):
            self.sheet.add(self.row, self.column, self.type == "e")
            # A program may save a formula that it has never worked out, with an empty value.
            self.waiting = self.waiting and tag == "v" and self.type not in ("str", "e")
            if self.waiting:
                self.parser.CharacterDataHandler = self._valued
        elif tag == "f" and self.column:
            self.waiting = True
        elif tag == "row":
            self._close()
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "extLst":
            self._close()
            self.column = 0

    def _valued(self, _: str) -> None:
        self.waiting, self.parser.CharacterDataHandler = False, None

    def _close(self) -> None:
        if self.waiting:
            self.sheet.add(self.row, self.column, True)
            self._valued("")


class _OpenDocument:
    """Runs of like rows and cells are written once, with a count."""

    def __init__(self, xml: bytes) -> None:
        self.sheets: list[Survey] = []
        self.row = self.column = self.down = self.across = 0
        self.formula = False
        parser = _parser()
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
        parser.Parse(_mended(xml), True)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = _bare(name)
        given = {_bare(key): value for key, value in attributes.items()}
        if tag == "table":
            self.sheets.append(Survey())
            self.row, self.down = 1, 0
        elif tag == "table-row":
            self.row, self.down = self.row + self.down, _count(given, "number-rows-repeated")
            self.column, self.across = 1, 0
        elif tag in ("table-cell", "covered-table-cell"):
            self.column += self.across
            self.across = _count(given, "number-columns-repeated")
            failed = given.get("value-type") == "error"
            self.formula = "formula" in given and not failed
            if any(key.endswith(("value", "value-type", "formula")) for key in given):
                self.sheets[-1].add(self.row, self.column, failed, self.down, self.across)

    def _text(self, text: str) -> None:
        if self.formula and text.strip():
            self.formula = False
            if text.startswith(("#", "Err:")):
                self.sheets[-1].add(self.row, self.column, True, self.down, self.across)


def _count(attributes: dict[str, str], key: str) -> int:
    return max(int(attributes.get(key, 1)), 1)


def _xlsb_records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """Each has a type and a length, in bytes of seven bits."""
    at = 0
    while at < len(part):
        numbers = [0, 0]
        for index in range(2):
            for shift in range(0, 28, 7):
                numbers[index] |= (part[at] & 0x7F) << shift
                at += 1
                if part[at - 1] < 0x80:
                    break
        yield numbers[0], part[at : at + numbers[1]]
        at += numbers[1]


def _xlsb_ids(book: bytes) -> list[str]:
    sheets = (data for kind, data in _xlsb_records(book) if kind == 156)  # BrtBundleSh
    return [s[12 : 12 + 2 * struct.unpack_from("<I", s, 8)[0]].decode("utf-16-le") for s in sheets]


def _xlsb_sheet(part: bytes) -> Survey:
    sheet, row = Survey(), 0
    for kind, data in _xlsb_records(part):
        if kind == 0:  # BrtRowHdr
            row = struct.unpack_from("<I", data)[0]
        elif 2 <= kind <= 11:  # BrtCellRk to BrtFmlaError
            sheet.add(row + 1, struct.unpack_from("<I", data)[0] + 1, kind in (3, 11))
    return sheet


_BOUNDSHEET, _END, _MULRK, _BOOLERR, _FORMULA = 0x85, 0x0A, 0xBD, 0x205, 0x06
_XLS_CELLS = {_MULRK, _BOOLERR, _FORMULA, 0x203, 0x204, 0x27E, 0xD6, 0xFD}


def survey_xls(content: bytes) -> list[Survey]:
    """The sheets of an Excel 95 to 2003 file, in their order."""
    stream = _workbook_stream(content)
    starts = [data for kind, data in _xls_records(stream, 0) if kind == _BOUNDSHEET]
    places = [struct.unpack_from("<I", data)[0] for data in starts]
    sheets = {place: Survey() for place in places}
    for place, sheet in sheets.items():
        for kind, data in _xls_records(stream, place):
            if kind in _XLS_CELLS:
                row, column = struct.unpack_from("<HH", data)
                failed = (kind == _BOOLERR and data[7] == 1) or (
                    kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff"
                )
                across = (len(data) - 6) // 6 if kind == _MULRK else 1
                sheet.add(row + 1, column + 1, failed, across=across)
    return [sheets[place] for place in places]


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    """An xls file is a small file system, whose files are chains of sectors."""

    def numbers(data: bytes) -> tuple[int, ...]:
        return struct.unpack_from(f"<{len(data) // 4}I", data)

    def chain(at: int, links: tuple[int, ...], store: bytes, size: int) -> bytes:
        pieces: dict[int, bytes] = {}
        while at < len(links) and at not in pieces:
            pieces[at], at = store[at * size : (at + 1) * size], links[at]
        return b"".join(pieces.values())

    size = 4096 if content[30] == 12 else 512
    body, count = content[size:], len(content) // size
    directory, _, _, small_table, _, more = numbers(content[48:72])
    tables = list(numbers(content[76:512]))
    while more < count and len(tables) < count:
        *listed, more = numbers(body[more * size : (more + 1) * size])
        tables += listed
    links = numbers(b"".join(body[at * size : (at + 1) * size] for at in tables if at < count))
    entries = chain(directory, links, body, size)
    files = {
        entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0].lower(): numbers(
            entries[at + 116 : at + 124]
        )
        for at in range(0, len(entries), 128)
    }
    start, length = files.get("workbook") or files["book"]
    if length >= 4096:
        return chain(start, links, body, size)[:length]
    small = chain(numbers(entries[116:120])[0], links, body, size)
    return chain(start, numbers(chain(small_table, links, body, size)), small, 64)[:length]
