"""What a calculation holds besides its figures: numbers that found no place, errors, and factors in unknown words."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice, pairwise

from rfcheck.calc.convert import DIPOLE_GAIN_DBI, db_to_ratio
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.notation.tokens import Notation, Token, tokenize
from rfcheck.extract.readings import Meaning, meaning_of, tidy_label
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.device import Device, Scaling
from rfcheck.model.figure import SCALES, Figure
from rfcheck.model.report import Gap
from rfcheck.model.units import dimension, in_decibels
from rfcheck.read.text import Text

_ERROR = re.compile(r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|BEZUG!|WERT!)|#{4,}(?![# ])")
_PLACEHOLDER = re.compile(r"[:=\t] ?(TB[DCA]|\?{2,}|[xX]\.[xX]+)\b")
NO_VALUE = re.compile(rf"{_ERROR.pattern}|TB[DCA]|\?+|[xX]\.[xX]+|Err:\d+|NaN|pending", re.I)
_MAY_HOLD_A_SPARE = re.compile(r"\d[.,]\d|\d ?(?:dbm|mw)")
_SPARE_DIMENSIONS = ("power", "density", "field", "emission", "share", "sar")
_HAS_DECIMALS = re.compile(r"\d[.,]\d")
_CONSTANTS = re.compile(
    r"3\.14\d*|1\.414|1\.64|2\.15|1\.63|0\.073|0\.163|2\.56|1\.34|2\.19|4\.89|0\.08|1\.257|0\.6834|0\.0131|1\.31|104\.\d+|95\.\d+"
)
_REFERENCE = re.compile(r"1\.13\d\d|2\.\d{3,4}|802\.1\d|(?:15|2[2-7]|9[0-7])\.\d{3,4}")
_SCRAP = re.compile(r"2|[()√π.]|\) ?=.*|/\d+ ?=")
_SCRAPS_OF_A_BROKEN_TEXT = 3
_NUMBER = r"(?<![\w.,§])(\d{1,4}(?:[.,]\d{1,4})?)"
_LEVEL = re.compile(rf"{_NUMBER} ?(%|db(?![a-z]))")
_FRACTION = re.compile(r"(?<![\w.,/:])([1-9]) ?[/:] ?(\d{1,2}(?:\.\d)?)(?![\w/:]|[.,]\d)")
_COUNT = re.compile(r"(?:(?:number|no\.) of [a-z ]{1,24}|factor)(?: is| of|[:=\t])\s{0,3}(\d{1,2}(?:[.,]\d{1,4})?)\.?$")
_ARRAY_GAIN = re.compile(r"10 ?\*? ?log(?:10)? ?\(? ?([2-8])(?![\d.,])\)?")
_TIME = re.compile(rf"{_NUMBER} ?(us|ms|s|sec|seconds?|min|minutes?)(?![a-z])")
_SECONDS = {"us": 1e-6, "ms": 1e-3, "mi": 60.0}
_OF_THE_ROOM = re.compile(r"humidity|confidence")
_SYMBOLS = re.compile(r"(?:[frd]\^?2?){1,2}\.?")
_CITES = re.compile(r"^[-§^]$|\b(?:nzs|en|iec|ieee|iso|ansi)$")  # What follows is a standard's number.
_MOST = 40


def errors_in(lines: list[Text], noted: list[Gap]) -> Iterator[Gap]:
    """A spreadsheet's error, wherever it stands, unless its table has noted it."""
    for line in (line for line in lines if "#" in line.string):
        for error in _ERROR.finditer(line.string):
            place = line.place(*error.span())
            if not any(
                (gap.page, gap.bbox, gap.line, gap.columns) == (place.page, place.bbox, place.line, place.columns)
                for gap in noted
            ):
                yield Gap(reason=f"{error[0]} stands in the place of a figure", **vars(place))


def unplaced_numbers(statements: list[Text], device: Device, notation: Notation) -> Iterator[Gap]:
    """A computed figure has more digits than the numbers that sentences quote, so each such one has to be placed."""
    placed = _values_of(device.figures())
    words = notation.words
    for text in statements:
        low = lowered(text.string)
        if (held := _PLACEHOLDER.search(text.string)) and any(
            words.quantity[kind].search(low) for kind in ("density", "exclusion", "ratio", "eirp", "sum")
        ):
            yield Gap(reason=f"{held[1]} stands in the place of a figure", **vars(text.place(*held.span(1))))
        if not _HAS_DECIMALS.search(low) or words.cue["quotation"].search(low) or words.cue["references"].search(low):
            continue
        tokens = tokenize(text.string, notation)
        numbers = [token for token in tokens if token.kind == "number"]
        for at, token in enumerate(tokens):
            if (
                token.kind == "number"
                and token.value.copy_abs() not in placed
                and _is_computed(token, tokens[at - 1 : at], tokens[at + 1 : at + 2])
            ):
                # A line of bare numbers is a row, and an exposure or a sum may be the greatest.
                is_row = 2 * len(numbers) >= len(tokens) > 1 and "=" not in low
                reason = f"{low[token.start : token.digits_end]} looks like a result, but was not understood"
                is_exposure = dimension(token.unit) in ("density", "field", "sar") or any(
                    words.quantity[kind].search(low) for kind in ("sum", "ratio")
                )
                decisive = bool(is_row or is_exposure)
                yield Gap(reason=reason, decisive=decisive, **vars(text.place(token.start, token.digits_end)))
                break


def spares_in(text: Text, figures: list[Figure], maker: FigureMaker) -> list[Figure]:
    """The numbers of a statement that did not become its figures, and could be a calculation's."""
    low = lowered(text.string)
    if not _MAY_HOLD_A_SPARE.search(low):
        return []
    placed, found, start = _values_of(figures), [], 0
    is_quoting = bool(maker.words.cue["quotation"].search(low))
    for token in (token for token in tokenize(text.string, maker.notation) if token.kind == "number"):
        label, start = tidy_label(low[start : token.start])[-60:], token.end
        is_plain = not token.unit and token.value.as_tuple().exponent != 0 and not _REFERENCE.fullmatch(token.text)
        is_plain = is_plain and not maker.words.cue["references"].search(label[-16:])
        is_a_candidate = (is_plain or dimension(token.unit) in _SPARE_DIMENSIONS) and not (
            token.high or token.tolerance
        )
        if (
            is_a_candidate
            and token.value.copy_abs() not in placed
            and not _CONSTANTS.fullmatch(str(token.value.copy_abs()))
        ):
            meaning = meaning_of(label, token.unit, maker.words) if token.unit else None
            meaning = replace(meaning, readings=()) if meaning else Meaning("other", token.unit)
            found += maker.figures(token, text, meaning, label=low[:60], tentative=True, in_rule_text=is_quoting)
    return found


def unrepeated(spares: list[Figure], device: Device) -> list[Figure]:
    """Without those that only say another number again."""
    seen = _values_of(device.figures())
    return list(
        {
            (one.value, one.unit): one
            for one in reversed(spares)
            if one.value.copy_abs() not in seen or one.value == one.value.to_integral_value()
        }.values()
    )[::-1]


def _values_of(figures: Iterable[Figure]) -> set[Decimal]:
    numbers = (
        step for figure in figures for step in (figure, *(step for one in figure.workings for step in one.steps))
    )
    return {number.value.copy_abs() for number in numbers if not isinstance(number, str)}


def _is_computed(token: Token, before: list[Token], after: list[Token]) -> bool:
    digits, exponent = len(token.value.as_tuple().digits), int(token.value.as_tuple().exponent)
    if token.high or _CONSTANTS.fullmatch(str(token.value.copy_abs())) or exponent > (-1 if digits > 4 else -2):
        return False
    if token.unit:
        return dimension(token.unit) in ("density", "field", "sar") or (token.unit in ("mW", "W") and digits > 2)
    # A bare number that a word follows counts that word, or numbers a section.
    # One that an operator or a symbol follows is a formula's coefficient.
    following = after[0] if after else Token("stop", "", 0, 0)
    is_counting = (
        following.kind == "word" and following.text[0].isalpha() and not (before and (token.value < 1 or digits > 5))
    )
    is_symbols = _SYMBOLS.fullmatch(following.text)
    is_alone = not is_counting and following.kind not in ("operator", "open", "pi") and not is_symbols
    return is_alone and not _REFERENCE.fullmatch(token.text) and not (before and _CITES.search(before[0].text))


def lost_its_layout(lines: list[str]) -> bool:
    """Subscripts and exponents on lines of their own: the equations around them are in pieces."""
    return sum(bool(_SCRAP.fullmatch(line)) for line in lines) >= _SCRAPS_OF_A_BROKEN_TEXT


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
