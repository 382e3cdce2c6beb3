"""Bytes to a string, however the file was saved."""

import codecs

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
        return _likeliest_code_page(data)


def _likeliest_code_page(data: bytes) -> str:
    """Reports are in English, so language statistics say little: the signs that matter decide."""
    readings = []
    for encoding in _WINDOWS_CODE_PAGES:
        try:
            readings.append(data.decode(encoding))
        except UnicodeDecodeError:
            continue
    return min(readings, key=_strangeness) if readings else data.decode("cp1252", "replace")


def _strangeness(text: str) -> int:
    return sum(-1 if character in _SIGNS_IN_REPORTS else 1 for character in text if not character.isascii())
