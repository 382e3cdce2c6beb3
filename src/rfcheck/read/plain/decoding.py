"""Bytes to a string, however the file was saved."""

import codecs
import re
from collections.abc import Collection
from contextlib import suppress

from rfcheck.errors import UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "gb18030", "cp932", "cp949", "cp950"]
_SIGNS_IN_REPORTS = frozenset("≤≥≦≧±×√πμµ²°·–—’“”§（）：，＜＞㎒㎓㎽㎜㎝㏈λ∑")
_OTHER_SCRIPT = rb"[\x80-\xff]{4}"  # Longer than a sign or an accent: two ideographs, or four Cyrillic letters.
_BYTES_TO_TELL_A_SCRIPT = 80  # In fewer, unless it knows the language, it takes GBK for Big5 or Korean.
_BEYOND_ASCII = r"[^\x00-\x7f](?<![a-zA-Z][ß-öø-ÿ])"  # But for an accented letter within a word.


def decode(data: bytes) -> str:
    text = _decode(data)
    if "\0" in text[:4096]:
        raise UnreadableError("not a PDF, Word, Excel or text file")
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:2000]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) > 0:
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _in_a_code_page(data)


def _in_a_code_page(data: bytes) -> str:
    """charset-normalizer tells a code page by its words, and misreads the many reports that have only signs."""
    readings = {}
    for code_page in _WINDOWS_CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings[code_page] = data.decode(code_page)
    if not readings:
        return data.decode("cp1252", "replace")
    of_the_words = _code_pages_of_words(data, list(readings))
    return readings[min(readings, key=lambda page: _strangeness(readings[page], has_words=page in of_the_words))]


def _code_pages_of_words(data: bytes, candidates: list[str]) -> Collection[str]:
    """Only the words in another script are shown to it, since the English around them would drown them."""
    words = b" ".join(filter(re.compile(_OTHER_SCRIPT).search, data.split()))
    if not words:
        return ()
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=candidates).best()
    is_sure = best and (best.coherence or len(words) >= _BYTES_TO_TELL_A_SCRIPT)
    return best.could_be_from_charset if best and is_sure else ()


def _strangeness(text: str, *, has_words: bool) -> int:
    return sum(
        -1 if character in _SIGNS_IN_REPORTS else not (has_words and character.isalpha())
        for character in re.findall(_BEYOND_ASCII, text)
    )
