"""Figures from the cells of a SAR report's tables."""

import re
from decimal import Decimal
from typing import Any

from rfcheck.model.figure import Figure, Kind
from rfcheck.read.text import Text

DIGITS = r"(?:\d{1,9}(?:[.,]\d{1,9})?|\.\d{1,9})"
NUMBER = re.compile(
    rf"\s*(?P<under>[<≤]\s?)?(?:±|\+/-)?\s?(?P<number>[-+]?\s?{DIGITS})\s?"
    r"(?:%|\*+|#|dbm?|[cm]m|[mg]hz|mw|w/kg|mw/g|\^?\(?\d\)|\(10? ?g\))?\s*",
    re.IGNORECASE,
)
_SURE_OCR = 0.9


class Maker:
    """Numbers the figures of one report."""

    def __init__(self) -> None:
        self._count = 0

    def figure(self, text: Text, span: tuple[int, int], kind: Kind, **fields: Any) -> Figure:
        self._count += 1
        digits = "".join(text.string[span[0] : span[1]].split())
        confidence = text.confidence(*span)
        is_unsure = confidence is not None and confidence < _SURE_OCR
        return Figure(
            id=f"f{self._count}",
            kind=kind,
            value=Decimal(digits.replace(",", ".")),
            place=text.place(*span),
            doubt=f"OCR is not sure of the digits of {digits}" if is_unsure else "",
            origin="printed" if confidence is None else "ocr",
            **fields,
        )


def frequency_span(cell: str, heading: str) -> tuple[int, int] | None:
    """A cell may hold the channel too: 18900/1880, or 2437 (6)."""
    numbers = list(re.finditer(DIGITS, cell))
    if len(numbers) != 2:
        return numbers[0].span() if len(numbers) == 1 else None
    if re.search(r"\d\s?[-~]\s?\d", cell):
        return None
    channel, frequency = re.search(r"\bch", heading), re.search(r"freq|hz", heading)
    is_first = bool(channel and frequency and frequency.start() < channel.start())
    return numbers[0 if is_first else 1].span()
