"""Formatted runs of Word and Excel text, as the plain text that they show."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

import regex

# The Symbol font's letters and signs, by their own codes.
_SYMBOL_FONT = {
    **dict(zip(b"abcdefghijklmnopqrstuvwxyz", "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(b"DFGLPQSW", "ΔΦΓΛΠΘΣΩ", strict=True)),
    **dict(zip(b"\xa3\xb3\xb4\xb8\xb9\xbb\xd6\xd7\xe5\xa5\xae\xde\xb7", "≤≥×÷≠≈√⋅∑∞→⇒•", strict=True)),
}
_PRIVATE_USE = 0xF000
_NUMBER = regex.compile(r"[-+−–]?\d*\.?\d+")


class Run(NamedTuple):
    string: str
    raised: bool = False


def in_font(string: str, font: str) -> str:
    """A symbol font shows other characters than its text holds."""
    codes = (ord(character) - _PRIVATE_USE * (ord(character) >> 8 == 0xF0) for character in string)
    if font.lower() == "symbol":
        return "".join(_SYMBOL_FONT.get(code, chr(code)) for code in codes)
    if font.lower().startswith("wingdings"):
        return "".join(chr(code + _PRIVATE_USE * (0x20 < code <= 0xFF)) for code in codes)
    return string


def raised(string: str) -> str:
    exponent = string.strip()
    if not exponent:
        return string
    return string.replace(exponent, f"^{exponent}" if _NUMBER.fullmatch(exponent) else f"^({exponent})")


def shown(runs: Iterable[Run]) -> str:
    """Word cuts runs anywhere, so neighbouring raised runs are one exponent."""
    joined = ((up, "".join(run.string for run in group)) for up, group in groupby(runs, lambda run: run.raised))
    return "".join(raised(string) if up else string for up, string in joined)
