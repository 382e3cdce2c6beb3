"""Shorten a result's JSON in a way that plain SQL can undo, so that the view `result_json` works in any SQLite tool.

Each phrase is replaced by one character that the text does not hold. A list of phrases has a line for each, of that
character and its phrase, in the order in which they are put back. A result has a list of its own, and after it comes
the one that all results share.
"""

import re
from collections import Counter
from dataclasses import dataclass

# Part of the stored format: never change these. The first 29, which are the commonest, get codes of one byte.
# fmt: off
_PHRASES = (
    '{"page":null,"bbox":null,"line":', '{"page":', '","origin":"printed"}', ',"bbox":[',
    '],"line":null,"columns":null', ',"columns":[', ',"address":null', ',"id":"f', '","transmitter":"',
    '","quantity":"', '","stated":"', '","unit":"', '","recomputed":', ',"corrected":null',
    ',"status":"ok","formula":"', '","inputs":[', '","name":"', '],"accepted":[',
    '],"reason":"","diagnosis":"","understates":null,"clause":"', '{"transmitter":"', '","method":"', '","clause":"',
    '","frequency_mhz":', ',"power_dbm":', ',"gain_dbi":', ',"distance_mm":', ',"stated_ratio":', ',"ratio":',
    ',"unit":"', ',"value":', ',"limit":', ',"passes":true,"exemption":', ',"admitted":false}',
    '{"file":"report.', '","status":"', '","reason":"","kind":"calculation","fcc_id":', ',"ic_id":', ',"product":',
    ',"model":', ',"lab":', ',"issued":', ',"outcome":"pass","stated_outcome":"pass","verdict":"Passes',
    ' of its limit, the closest of any.', ',"closest":', ',"methods":["', '"],"editions":["', '],"assessments":[',
    '],"checks":[', '],"findings":[', '],"ignored":[],"gaps":[', '],"supplied":[],"entered":[],"assumed":[',
    '],"as_of":null,"sha256":"', '","version":"', '{"code":"RF', '","severity":"', '","message":"', '","correction":"',
    ',"verdict_moves":false,"places":[', '],"item":null,"dismissal":null}', '","expected":"', '","working":"',
)
# fmt: on
_CONTROLS = [chr(number) for number in (*range(1, 0x20), *range(0x80, 0xA0)) if chr(number) not in "\n\r"]
_SHARED = list(zip(_CONTROLS, _PHRASES, strict=True))
SHARED_PHRASES = "".join(f"{code}{phrase}\n" for code, phrase in reversed(_SHARED))

_UNESCAPED_CONTROL = re.compile(r"[\x80-\x9f]")  # JSON escapes the lower ones itself.
_REPEATS = [
    re.compile(pattern)
    for pattern in (
        r"[\x01\x02][^\x01\x02]*?\x03",  # A whole input
        r"[\x01\x02][^\x01\x02]*?\x08",  # A place
        r"[\x01-\x1f][^\x01-\x1f\x80-\x9f]+[\x01-\x1f]*",  # A field
        r"\d[\d.]{5,}|,\"\w+\":|[^\x01-\x1f\d\"]{5,}",  # A number, a key or some words
        r"\D{2,4}",
    )
]
_OWN_CODES = [chr(number) for number in (*range(0x21, 0x7F), *range(0x100, 0x800))]
_MOST_IN_A_ROUND = 50  # Reading takes a pass over the text for each phrase.


@dataclass(frozen=True)
class Packed:
    text: str
    phrases: str


def pack(text: str) -> Packed:
    """`text` is JSON on one line."""
    text = _UNESCAPED_CONTROL.sub(lambda control: f"\\u{ord(control[0]):04x}", text)
    for code, phrase in _SHARED:
        text = text.replace(phrase, code)
    taken = set(text)
    free, lines = (code for code in _OWN_CODES if code not in taken), list[str]()
    for pattern in _REPEATS:
        savings = Counter({phrase: _saving(phrase, count) for phrase, count in Counter(pattern.findall(text)).items()})
        for phrase, _ in savings.most_common(_MOST_IN_A_ROUND):
            if _saving(phrase, text.count(phrase)) > 0 and (code := next(free, "")):
                text = text.replace(phrase, code)
                lines.append(f"{code}{phrase}\n")
    return Packed(text, "".join(reversed(lines)))


def _saving(phrase: str, count: int) -> int:
    size = len(phrase.encode())
    return count * (size - 2) - (size + 3)
