"""From a file to its text: the size limit, encodings and digits."""

import codecs
import re
import unicodedata
from pathlib import Path

from ..model.errors import InputError
from .code_pages import from_code_page

MOST_BYTES = 50 * 2**20

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_VISIBLE = {
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u061c\ufeff"), ""),
    **dict.fromkeys([*range(0x202A, 0x202F), *range(0x2066, 0x206A)], ""),
    **dict.fromkeys(map(ord, "\u00a0\u2007\u2009\u202f\u3000"), " "),
}
_PLAIN = {
    **_VISIBLE,
    **{zero + digit: str(digit) for zero in (0x660, 0x6F0) for digit in range(10)},
    **{wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
    0x066B: ".",
    0x066C: "",
    0x2212: "-",
}


def read_bytes(path: str | Path) -> bytes:
    """A file's content, or an InputError that says why it cannot be had."""
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError("", "is a folder, not a file")
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError("", "no such file") from None
    except PermissionError:
        raise InputError("", "cannot be read: no permission, or another program has it") from None
    except OSError as error:
        raise InputError("", f"cannot be read: {error.strerror}") from None
    check_size(len(content))
    return content


def check_size(size: int, state: str = "") -> None:
    """Refuse more than 50 MB."""
    if size > MOST_BYTES:
        raise InputError("", f"the file is over the limit of {MOST_BYTES // 2**20} MB{state}")


def decode(content: bytes) -> str:
    """UTF-8, 16 or 32, or a legacy code page, with line ends as newlines."""
    return decode_aloud(content)[0]


def decode_aloud(content: bytes) -> tuple[str, tuple[str, ...]]:
    """The text, and a warning if its code page was guessed."""
    warnings: tuple[str, ...] = ()
    check_size(len(content))
    wide = _wide_encoding(content)
    try:
        text = content.decode(wide or "utf-8")
    except UnicodeDecodeError:
        if wide:
            raise InputError("", f"the file is cut short or is not {wide.upper()} text") from None
        text, warnings = from_code_page(content.removeprefix(codecs.BOM_UTF8))
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if 0 < text.count("\x00") <= max(1, len(text) // 100):  # as fixed-width exports leave
        text = text.replace("\x00", "")
    if "\x1b" in text:  # a terminal's colours
        text = re.sub("\x1b\\[[0-9;]*m", "", text)
    if not text.strip():
        raise InputError("", "the file is empty")
    if re.search("[\x00-\x08]", text[:4096]) or text.startswith("%PDF"):
        raise InputError("", "the file is not text")
    return re.sub("\r+\n?", "\n", text) if "\r" in text else text, warnings


def visible(text: str) -> str:
    """Text with ordinary spaces, whole accented letters, and no invisible marks."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_VISIBLE))


def plain(text: str) -> str:
    """For reading numbers, never names: `visible` text with ASCII digits and signs."""
    if text.isascii():
        return text
    text = text.replace("\u2044", "/")  # one that was typed is a true fraction's
    # Persian keyboards have no decimal sign of their own, and a slash stands in for it.
    slashed = re.sub(r"(?<=[۰-۹])/(?=[۰-۹])", "\u2044", text)
    return slashed.translate(_PLAIN)


def _wide_encoding(content: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    head = content[:2000]
    first, second = head[::2].count(0), head[1::2].count(0)
    if marked or max(first, second) <= len(head) / 8 or min(first, second) > len(head) / 16:
        return marked
    return "utf-16-be" if first > second else "utf-16-le"
