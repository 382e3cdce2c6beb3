"""One spelling for characters that reports print in many ways."""

import unicodedata
from functools import lru_cache

import regex

from rfcheck.read.text import Text

LOST = "\ufffd"
TICKED, UNTICKED = "☒", "☐"

_PLAIN = {
    **dict.fromkeys("‐‑‒–—―−﹣－\x02\ufffe\xad", "-"),
    **dict.fromkeys("×∗·∙⋅ꞏ✕", "*"),
    **dict.fromkeys("≦⩽", "≤"),
    **dict.fromkeys("≧⩾", "≥"),
    **dict.fromkeys("µμ", "u"),
    **dict.fromkeys("☑■✓✔⊠▣", TICKED),
    **dict.fromkeys("□◻❑", UNTICKED),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\u2062\ufeff", ""),
    **dict.fromkeys("∼〜", "~"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("∏Пп", "π"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **{"ƒ": "f", "½": "(1/2)", "【": "[", "】": "]", "、": ",", "。": ". ", "Σ": "∑", "≈": "=", "≒": "="},
}
# Symbol and Wingdings fonts put their glyphs in the private use area, at their own code plus 0xF000.
_SYMBOL_FONT = {
    **{0x70: "π", 0xD6: "√", 0xA3: "≤", 0xB3: "≥", 0xB4: "*", 0xD7: "*", 0xB1: "±", 0x6D: "u", 0xE5: "∑"},
    **{code: chr(code) for code in b" ()*+,-./0123456789<=>[]"},
    **dict.fromkeys((0xFE, 0xFD, 0x78, 0x52, 0x53, 0x54), TICKED),
    **dict.fromkeys((0xA8, 0x6F, 0x71, 0x72), UNTICKED),
    **dict.fromkeys((0xB7, 0x6C, 0x6E, 0xA7, 0xD8, 0xFC, 0x9F), "•"),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_UNUSUAL = regex.compile(rf"[{_RAISED}]+|(?<=\p{{L}})\xad(?=\p{{Ll}})|[^\x20-\x7e\t\n]")
_BULLET_BETWEEN_FACTORS = regex.compile(r"(?<=[\d)\]] ?)• ?[\[(√]|(?<=[\d)\]])•\d")


def plain(text: Text) -> Text:
    def respell(match: regex.Match[str]) -> Text:
        spelt, spots = _respelt(match), list(text.spots[match.start() : match.end()])
        return Text(spelt, (spots[:1] * len(spelt) + spots)[-len(spelt) :] if spelt else [])

    return text if text.string.isascii() and text.string.isprintable() else text.sub(_UNUSUAL, respell)


def plain_string(string: str) -> str:
    return string if string.isascii() else _UNUSUAL.sub(_respelt, string)


def _respelt(match: regex.Match[str]) -> str:
    found = match[0]
    if found[0] in _RAISED:
        return "^" + unicodedata.normalize("NFKC", found).replace("−", "-")
    # A soft hyphen is invisible inside a word, but some fonts use it for the minus sign.
    if found == "\xad" and match.string[match.end() : match.end() + 1].islower():
        return ""
    if found == "•" and _BULLET_BETWEEN_FACTORS.match(match.string, match.start()):
        return "*"
    return _character(found)


@lru_cache(maxsize=4096)
def _character(character: str) -> str:
    code = ord(character)
    if character in _PLAIN:
        return _PLAIN[character]
    if 0xE000 <= code <= 0xF8FF:
        return _SYMBOL_FONT.get(code - 0xF000, LOST)
    if 0x2460 <= code <= 0x24FF or 0x2776 <= code <= 0x2793:
        return "•"  # A circled number is a bullet, not a figure.
    if character.isspace():
        return " "
    if unicodedata.category(character) in ("Cc", "Cs"):
        return LOST
    return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))
