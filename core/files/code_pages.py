"""Which legacy code page a text is in, judged by how its words look in each."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple


class _Page(NamedTuple):
    """Each of `languages` is its frequent letters beyond ASCII, a space, and its rarer ones."""

    codec: str
    name: str
    languages: tuple[str, ...]
    latin: bool = False


_WESTERN = ("éèàçê âëîïôùûœ", "äöüß ", "áéíóñ úü", "ãçéáíóõ âêôúà", "åäöæø é", "àèùò ìé", "éë ïöü")
_RUSSIAN = ("оеаинтсрвлкпгыйяу мдьзбчхжшюцщэфъёіїє",)
_HAN = (
    "土砂粘黏岩石泥粉砾礫层層深度孔柱荷重载載质質色中粗细細密实實硬软軟填风風化号號点點基地水上下"
)
# The first wins a tie.
_PAGES = (
    _Page("cp1252", "Western European", _WESTERN, True),
    _Page(
        "cp1250",
        "Central European",
        ("łąężśćó ńź", "áéíěýčřšž ůúňťďľôä", "áéöőüó íúű", "ăşţî â", "čšžć đ"),
        True,
    ),
    _Page("cp1254", "Turkish", ("ışğüçöİ â",), True),
    _Page("cp1257", "Baltic", ("ėšžų ąčęįū", "āēīš ūģķļņčž"), True),
    _Page("cp850", "DOS Western European", _WESTERN, True),
    _Page("cp1256", "Arabic", ("اليمونرتبدسهكةش یکگچپژعفقحجخصطزضذثغظءآأإئؤى",)),
    _Page("cp1251", "Cyrillic", _RUSSIAN),
    _Page("cp1253", "Greek", ("αοιετσνηυρπκμλςάέίόή ωδγχθφβξζψύώϊϋ",)),
    _Page("cp1255", "Hebrew", ("יוהלארתבמשנח םעדקפסכגטצןזךףץ",)),
    _Page("cp866", "DOS Cyrillic", _RUSSIAN),
    _Page("koi8-r", "Cyrillic", _RUSSIAN),
    _Page("cp874", "Thai", ("านรอกเงมยวดทลตสหีิ่้ั บปคแะขพจชุูึื็ไใโำ์ถผซ",)),
    _Page("gbk", "Chinese", (f"{_HAN}淤杂素卵圆强灰黄褐稍可塑恒活钻 ",)),
    _Page("cp950", "Chinese", (f"{_HAN}淤雜素卵圓強灰黃褐稍可塑靜活鑽 ",)),
    _Page("cp932", "Japanese", (f"{_HAN}盛埋混固定積のじりいなシルトロームボリング ",)),
    _Page(
        "cp949",
        "Korean",
        ("토모래점실트자갈암풍화연매립층질퇴적기둥하중고정활지반시추공 ",),
    ),
)
_WIDE = ("gbk", "cp950", "cp932", "cp949")
_WORDS = re.compile(rb"[0-9A-Za-z]{0,20}[\x80-\xff][0-9@-~\x80-\xff]{0,60}")
_SIGNS = "°²³µ±½¼¾×·Øø–—‘’“”£€§«»№\u00a0"
_IN_PLACE = re.compile(
    r"(?<=\d)[°½¼¾]|(?<=[mts])[²³](?![a-z])|(?<!\w)[Øø°](?=\d|C?$)|(?<=N)·|µ(?=[mgS])"
)


def from_code_page(content: bytes) -> tuple[str, tuple[str, ...]]:
    """The text, and a warning that names the guess if any letter hangs on it."""
    mended = content.decode("utf-8", errors="replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", mended)) > 2 * mended.count("\ufffd"):
        return mended, ("Some bytes are not UTF-8, and were read as \ufffd.",)
    lines = [line[:2000] for line in content.splitlines() if not line.isascii()][:500]
    words = list(dict.fromkeys(_WORDS.findall(b"\n".join(lines))))[:200]
    page = max(_PAGES, key=lambda page: _fit(page, words))
    text = content.decode(page.codec, errors="replace")
    read = (word.decode(page.codec, errors="replace") for word in words)
    doubtful = [word for word in read if not _IN_PLACE.sub("", word).isascii()]
    if not doubtful:
        return text, ()
    return text, (
        f"The file is not UTF-8, and was read as {page.name} ({page.codec}), as in "
        f'"{max(doubtful[:20], key=len)[:30]}". If names look wrong, save it as UTF-8.',
    )


def _fit(page: _Page, words: list[bytes]) -> float:
    """About 1 for each byte that reads as a frequent letter, and less for all that looks odd."""
    texts = [word.decode(page.codec, errors="replace") for word in words]
    placed = sum(len(_IN_PLACE.findall(text)) for text in texts)
    text = " ".join(_IN_PLACE.sub(" ", text) for text in texts)
    letters = [char for char in text if not char.isascii()]
    best = max(
        sum(_worth(char, language, page.codec in _WIDE) for char in letters)
        for language in page.languages
    )
    odd = sum(a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(text))
    foreign = r"[^\W\x00-\x7f]"
    if page.latin:
        odd += len(re.findall(f"{foreign}(?={foreign}{{2}})", text)) * 2
        odd += len(re.findall(f"(?<![A-Za-z]){foreign}{{2}}(?![A-Za-z])", text))
    else:
        odd += len(re.findall(f"[A-Za-z](?={foreign})|{foreign}(?=[A-Za-z])", text))
        odd += len(re.findall(r"[ςםןךףץة](?=[^\W\d])", text))  # these only end a word
        # Greek in lower case has an accent in every long word.
        odd += len(re.findall(r"\b[Α-Ω]?[α-ω]{5,}\b", text))
    return 2 * placed + best - 1.5 * odd


def _worth(char: str, language: str, wide: bool) -> float:
    frequent, rarer = language.split(" ")
    if wide:
        is_letter = unicodedata.category(char) == "Lo" and char < "\uff00"
        return 2.4 if char in frequent else 0.9 if is_letter else -1
    if char in frequent or char.lower() in frequent:
        return 0.9 if char.isupper() else 1
    if char.lower() in rarer:
        return 0.5
    return 0.4 if char in _SIGNS else -1
