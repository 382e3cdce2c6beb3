"""Patterns that are compiled and run only on text which holds a piece of what they look for.

Finding a plain string is ten times as quick as searching for a pattern, and most patterns fit nothing in a report.
"""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

_ANYTHING: tuple[str, ...] = ("",)
# A piece is plain characters, an opening or closing bracket, a bar, or any other one thing. Its quantifier follows.
_PIECE = re.compile(
    r"(?:((?:[^\\\[(){}|.^$?*+]+|\\\W)+)"
    r"|(\((?:\?(?:P<\w+>|<?[=!]|[:>]))?|[)|])"
    r"|\\[bBdDsSwWAZnt]|\[\^?]?(?:\\.|[^]\\])*]|[.^$])"
    r"(?:([?*+]|\{\d*,?\d*})[?+]?)?"
)
_ESCAPE = re.compile(r"\\(.)", re.S)


class SiftedPattern:
    """Stands in for `re.compile(pattern)`."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern

    @cached_property
    def needles(self) -> tuple[str, ...]:
        """Every match holds one of these."""
        pieces = list(_PIECE.finditer(self.pattern))
        is_understood = sum(len(piece[0]) for piece in pieces) == len(self.pattern) and not _has_flags(pieces)
        return _needles(piece.groups("") for piece in pieces)[0] if is_understood else _ANYTHING

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern)

    def may_match(self, text: str) -> bool:
        for needle in self.needles:  # noqa: SIM110 - `any` takes twice as long.
            if needle in text:
                return True
        return False

    def search(self, text: str, *span: int) -> re.Match[str] | None:
        return self.compiled.search(text, *span) if span or self.may_match(text) else None

    def match(self, text: str, *span: int) -> re.Match[str] | None:
        return self.compiled.match(text, *span) if span or self.may_match(text) else None

    def fullmatch(self, text: str) -> re.Match[str] | None:
        return self.compiled.fullmatch(text) if self.may_match(text) else None

    def finditer(self, text: str) -> Iterator[re.Match[str]]:
        return self.compiled.finditer(text) if self.may_match(text) else iter(())

    def findall(self, text: str) -> list[Any]:
        return self.compiled.findall(text) if self.may_match(text) else []

    def sub(self, replacement: str | Callable[[re.Match[str]], str], text: str, count: int = 0) -> str:
        return self.compiled.sub(replacement, text, count) if self.may_match(text) else text


def _has_flags(pieces: list[re.Match[str]]) -> bool:
    return any(piece[2] == "(" and piece[3] for piece in pieces)


def _needles(pieces: Iterator[tuple[str, ...]]) -> tuple[tuple[str, ...], str]:
    """Reads to the end of a group, and gives its quantifier too. Of each branch it keeps the longest sure piece."""
    needles: list[str] = []
    best, longest = _ANYTHING, 0
    closing = ""
    for plain, bracket, quantifier in pieces:
        if bracket == ")":
            closing = quantifier
            break
        if bracket == "|":
            needles += best
            best, longest = _ANYTHING, 0
        elif bracket:
            inner, quantifier = _needles(pieces)
            if bracket[-1] not in "=!" and quantifier in ("", "+") and (shortest := min(map(len, inner))) > longest:
                best, longest = inner, shortest
        elif len(plain) > longest:
            spelt = "".join(_ESCAPE.split(plain)) if "\\" in plain else plain
            sure = spelt if quantifier in ("", "+") else spelt[:-1]
            if len(sure) > longest:
                best, longest = (sure,), len(sure)
    return tuple(dict.fromkeys((*needles, *best))), closing
