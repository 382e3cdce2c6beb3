"""Numbers in the prose that could scale a result, whatever they are called: labs have many words for a duty cycle."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from rfcheck.calc.convert import DIPOLE_GAIN_DBI, db_to_ratio
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.device import Device, Scaling
from rfcheck.model.figure import SCALES, Figure
from rfcheck.model.units import in_decibels
from rfcheck.read.text import Text

_NUMBER = r"(?<![\w.,§])(\d{1,4}(?:[.,]\d{1,4})?)"
_LEVEL = re.compile(rf"{_NUMBER} ?(%|db(?![a-z]))")
_FRACTION = re.compile(r"(?<![\w.,/:])([1-9]) ?[/:] ?(\d{1,2}(?:\.\d)?)(?![\w/:]|[.,]\d)")
_COUNT = re.compile(r"(?:(?:number|no\.) of [a-z ]{1,24}|factor)(?: is| of|[:=\t])\s{0,3}(\d{1,2}(?:[.,]\d{1,4})?)\.?$")
_ARRAY_GAIN = re.compile(r"10 ?\*? ?log(?:10)? ?\(? ?([2-8])(?![\d.,])\)?")
_TIME = re.compile(rf"{_NUMBER} ?(us|ms|s|sec|seconds?|min|minutes?)(?![a-z])")
_SECONDS = {"us": 1e-6, "ms": 1e-3, "mi": 60.0}
_OF_THE_ROOM = re.compile(r"humidity|confidence")
_MOST = 40


def scalings_in(statements: list[Text], device: Device) -> list[Scaling]:
    explained = {DIPOLE_GAIN_DBI, *(abs(float(figure.value)) for figure in device.figures() if _has_its_place(figure))}
    lows = [(text, low) for text in statements if not _OF_THE_ROOM.search(low := lowered(text.string))]
    found = (*islice(_factors(lows), _MOST * 10), *islice(_shares_of_time(lows), _MOST))
    return [scaling for scaling in found if scaling.value not in explained][:_MOST]


def _has_its_place(figure: Figure) -> bool:
    """A factor in a table's column is for the rows that print it. A gain or a power is no hidden factor."""
    if figure.column:
        return in_decibels(figure.unit) or figure.unit == "%"
    return in_decibels(figure.unit) and figure.kind not in SCALES


def _factors(statements: list[tuple[Text, str]]) -> Iterator[Scaling]:
    for text, low in statements:
        for match in _LEVEL.finditer(low):
            value = _value(match[1])
            if match[2] == "%":
                yield _scaling(text, match, value, value / 100, 1 + value / 100)
            elif value < 100:
                yield _scaling(text, match, value, db_to_ratio(value), db_to_ratio(-value))
        for match in _FRACTION.finditer(low):
            if _value(match[1]) < _value(match[2]):
                share = _value(match[1]) / _value(match[2])
                yield _scaling(text, match, share, share)
        yield from (_scaling(text, match, _value(match[1]), _value(match[1])) for match in _ARRAY_GAIN.finditer(low))
        if (count := _COUNT.search(low)) and (value := _value(count[1])):
            yield _scaling(text, count, value, value, 1 / value)


def _shares_of_time(statements: list[tuple[Text, str]]) -> Iterator[Scaling]:
    """A time on, next to a period or a time off."""
    times = ((text, match) for text, low in statements for match in _TIME.finditer(low))
    for pair in pairwise(times):
        short, long = sorted(_value(match[1]) * _SECONDS.get(match[2][:2], 1) for _, match in pair)
        if 0 < short < long:
            scaling = _scaling(*pair[0], short / long, short / long, short / (short + long))
            yield scaling.model_copy(update={"text": f"{scaling.text} against {pair[1][1][0]}"})


def _value(digits: str) -> float:
    return float(digits.replace(",", "."))


def _scaling(text: Text, match: re.Match[str], value: float, *ratios: float) -> Scaling:
    said = " ".join(text.string[match.start() : match.end()].split())
    return Scaling(text=said, place=text.place(*match.span(1)), value=value, ratios=list(ratios))
