"""What looks like a result and was not read. Any such thing keeps a report from being called clean."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.base import Place
from rfcheck.model.device import Device
from rfcheck.model.figure import EXPOSURES
from rfcheck.model.report import Gap
from rfcheck.model.units import dimension
from rfcheck.read.text import Text

# A computed figure has more digits than the constants and limits that sentences quote.
_RESULT = re.compile(
    r"(?<![\w.§/^-])(\d+[.,]\d{2,}(?:e-?\d{1,3})?)\s?\(?(?:[mu]?w ?/ ?c?m|v ?/ ?m|w/kg)"
    r"|=\s*(-?\d+[.,]\d{2,})(?![\d.]|\s*[-+*/x^(a-z])"
)
_BARE_NUMBERS = re.compile(
    r"(?!.*\b(?:no|number|version|rev|cert)\b)(?:\S{1,20}\s){0,3}(?:[-<]?\d*[.,]?\d+(?:e-?\d+)?%?(?:\s+|$)){1,40}(?:pass|yes|complie[sd])?"
)
_FRACTION = re.compile(
    r"(?:(?<=[a-z] )0[.,]\d{3,}|(?<=\b(?:of|is|to) )\d[.,]\d\d+)(?! ?(?:db|[cm]m|v\b|a\b|%|ms|s\b))(?![\w.]\d"
    r"|\w| ?[-+*/^(]| ?[xf]\b| ?[mg]hz| ?m\b)"
)
_DECIMAL = re.compile(r"(?<![\w.§/-])\d{1,4}[.,]\d{2,}(?![\w.])")
_CONSTANTS = re.compile(
    r"3\.14\d*|1\.414|1\.64|2\.15|1\.63|0\.073|0\.163|2\.56|1\.34|2\.19|4\.89|0\.08|1\.13\d\d|2\.109\d|802\.1\d|1\.257|15\.\d{3}"
)
_SCRAP = re.compile(r"2|[()√π.]|\) ?=.*|/\d+ ?=")
_SCRAPS_OF_A_BROKEN_TEXT = 3


def unread_results(statements: list[Text], device: Device, words: Vocabulary) -> Iterator[Gap]:
    steps = (step for figure in device.figures() for working in figure.workings for step in working.steps)
    read = {number.value.copy_abs() for number in (*device.figures(), *steps) if not isinstance(number, str)}
    for text in statements:
        low = lowered(text.string)
        spans = [match.span(match.lastindex or 0) for match in _RESULT.finditer(low)]
        spans += [match.span() for match in _FRACTION.finditer(low)]
        if not spans and len(low) < 200 and _BARE_NUMBERS.fullmatch(low):
            spans = [match.span() for match in _DECIMAL.finditer(low)]
        for start, end in spans:
            digits = low[start:end].replace(",", ".").lstrip("-")
            if Decimal(digits) not in read and not _CONSTANTS.fullmatch(digits):
                if not words.cue["quotation"].search(low):
                    yield _gap(f"{low[start:end]} looks like a result, but was not understood", text.place(start, end))
                break


def limits_without_results(device: Device) -> Iterator[Gap]:
    """A limit on density, field or D01's value has a result to go with it, so that result was missed."""
    figures = list(device.figures())
    if any(figure.kind == "limit" and dimension(figure.unit) == "power" for figure in figures):
        return
    kinds = {reading.kind for figure in figures for reading in figure.readings}
    if not {figure.kind for figure in figures} & {*EXPOSURES, "ratio", "term", "other"} and "min_distance" not in kinds:
        limits = (
            f for f in figures if f.kind == "limit" and not f.quoted and dimension(f.unit) in ("density", "field", "")
        )
        for limit in islice(limits, 1):
            yield _gap("a limit is given, but no result to hold against it was found", limit.place)


def lost_its_layout(lines: list[str]) -> bool:
    """Subscripts and exponents on lines of their own: the equations around them are in pieces."""
    return sum(bool(_SCRAP.fullmatch(line)) for line in lines) >= _SCRAPS_OF_A_BROKEN_TEXT


def uncovered_methods(sheets: list[Sheet], words: Vocabulary) -> Iterator[Gap]:
    seen: set[str] = set()
    for sheet in sheets:
        for name in set(words.uncovered.matching(sheet.low)) - seen:
            seen.add(name)
            yield _gap(f"{name} is a method that rfcheck does not cover", sheet.page.place)


def _gap(reason: str, place: Place) -> Gap:
    return Gap(reason=reason, **place.model_dump())
