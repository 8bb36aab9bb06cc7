"""Text that is not Unicode: which legacy code page it is likely to be in."""

import re

_ARABIC = "[\u0621-\u064a\u067e-\u06d2]"
_NAMES = {
    **{"cp1252": "Western", "cp1250": "Central European", "cp1254": "Turkish"},
    **{"cp1256": "Arabic and Persian", "cp1251": "Cyrillic", "cp1253": "Greek"},
    **{"cp1255": "Hebrew", "cp874": "Thai", "cp932": "Japanese", "cp949": "Korean"},
    **{"gbk": "Simplified Chinese", "cp950": "Traditional Chinese"},
}
# The letters of each language that is written in a Latin code page. One of them must fit a file.
_ALPHABETS = (
    *(("cp1252", each) for each in ("àâæçèéêëîïôœùûü", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú")),
    *(("cp1252", each) for each in ("àèéìòù", "åäæéöø")),
    ("cp1254", "âçğıi̇îöşûü"),
    *(("cp1250", each) for each in ("ąćęłńóśźż", "áäčďéěíĺľňóôřšťúůýž", "áéíóöőúüű")),
    *(("cp1250", each) for each in ("ăâîşţ", "čćđšž")),
)
# The commonest letters of each other script: most of any text is made of them.
_COMMON = {"cp1256": "الينمروتدبهسک", "cp1251": "оеаинтсрлвкп", "cp1253": "αοιετσνηρμλςάόίέή"}
_WORD = re.compile(rb"[A-Za-z]{0,40}[\x80-\xff][A-Za-z\x80-\xff]*")


def from_code_page(content: bytes) -> tuple[str, tuple[str, ...]]:
    """The text, and a warning wherever its letters rest on a guess."""
    mended = content.decode("utf-8", errors="replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", mended)) > 2 * mended.count("\ufffd"):
        return mended, ("Some bytes are not UTF-8, and were read as \ufffd.",)
    lines = [line for line in content.splitlines() if not line.isascii()][:500]
    words = list(dict.fromkeys(_WORD.findall(b"\n".join(line[:2000] for line in lines))))[:2000]
    page = _other_script(words) if _is_other_script(words) else _latin(words)
    text = content.decode(page, errors="replace")
    sample = max(words, key=len, default=b"").decode(page, errors="replace")[:30]
    if page == "cp1252" and not re.search("[À-ÖÙ-öù-ÿ\ufffd]", text):
        return text, ()  # only signs, such as ° and ³
    return text, (
        f'The file is not UTF-8, and was read as {_NAMES[page]} ({page}), as in "{sample}". '
        "If names look wrong, save it as UTF-8.",
    )


def _is_other_script(words: list[bytes]) -> bool:
    """Accented letters stand inside Latin words, and other scripts' letters stand apart."""
    latin = sum(bool(re.search(rb"[A-Za-z]{2}|^[A-Za-z].$", word)) for word in words)
    foreign = [word for word in words if not re.search(rb"[A-Za-z]{2}", word)]
    apart = sum(bool(re.search(rb"[\x80-\xff]{2}", word)) for word in foreign)
    lone = [word.decode("cp1256") for word in words if word not in (b"\xd8", b"\xf8")]  # Ø
    return apart > latin or (not latin and any(re.fullmatch(_ARABIC, word) for word in lone))


def _latin(words: list[bytes]) -> str:
    # A word's last sign may be the power of a unit, as in kN/m³.
    inside = b" ".join(
        w for w in words if len(w) > 2 and not re.fullmatch(rb".?.?[mt][\xb2\xb3]", w)
    )
    strange = set(re.sub(rb"[\x00-\x7f\x91-\x97\xa0\xb0\xb2\xb5\xb7]", b"", inside))

    def misfits(alphabet: tuple[str, str]) -> int:
        page, letters = alphabet
        return sum(bytes([b]).decode(page, "replace").lower() not in letters for b in strange)

    best = min(_ALPHABETS, key=misfits)
    return "cp1252" if misfits(best) else best[0]


def _other_script(words: list[bytes]) -> str:
    """Letter counts tell alphabets apart on a few words, where charset-normalizer cannot."""
    sample = b" ".join(words)
    high = re.sub(rb"[\x00-\x7f]", b"", sample)

    def share(page: str) -> float:
        letters = high.decode(page, errors="replace").lower()
        return sum(letter in _COMMON[page] for letter in letters) / len(letters)

    best = max(_COMMON, key=share)
    if share(best) >= 0.6:
        return best
    if re.fullmatch(f"{_ARABIC}+", high.decode("cp1256")):
        return "cp1256"
    from charset_normalizer import from_bytes

    pages = list(_NAMES)[3:]
    found = from_bytes(sample, cp_isolation=pages).best()
    return found.encoding if found and found.encoding in pages else best
