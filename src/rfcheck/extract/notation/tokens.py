"""A line of text as numbers with their units, operators and words."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast

from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.units import dimension, in_decibels, size

TokenKind = Literal["number", "operator", "open", "close", "function", "pi", "equals", "compare", "word", "stop"]

_TOKEN = re.compile(
    r"(?P<number>\d|\.\d)|(?P<compare>[<>]=?|=<|[≤≥])|(?P<equals>=>?|->|→)|(?P<open>[(\[{])|(?P<close>[)\]}])"
    r"|(?P<function>√|v(?=\d\.\d+\])|(?<=[*x/] )v(?=\d\.\d{2})|anti-?log|log(?:10)?\^?-1(?= ?\()"
    r"|(?:sqrt|log(?: ?10(?= ?[(\[]))?|lg)(?![a-z]))|(?P<pi>π|pi(?![a-z]))"
    r"|(?P<operator>\*\*|[-+*/^]|x(?![a-z]))|(?P<word>[^\W\d][\w']*(?:[.-][^\W\d]\w*)*|§+\s?[\d.]+(?:\(\w{1,3}\))*|\S)"
)
_DIGITS = re.compile(r"\d{1,3}(?:,\d{3})+\.\d+|\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:,\d{3}){2,}|\d*[.,]?\d+")
_SPACED_DIGITS = re.compile(r"\d{1,2} \d{3}(?:[.,]\d+)?(?!\d)|\d+\.\d{3}(?: \d{1,3})+(?![\d.])")
_EXPONENT = re.compile(
    r" ?e ?([-+] ?\d{1,4})(?![\d.])|e(\d{1,4})\b| ?[*x] ?10 ?(?:\^ ?([-+]? ?\d{1,3})|\^\(([-+]?\d{1,3})\)"
    r"|(-\d{1,2}))(?![\d/]|\.\d)"
)
_REST_OF_A_NAME = re.compile(
    r": ?(?:19|20)\d\d\b(?![.,]\d| ?[m~-])|(?:\.\d+)+\w*|-?g\b(?!/)|(?!x ?[\d(\[√]|x\b|log|lg|pi\b|to\b"
    r"|sqrt)[a-z]\w*|- ?g\b"
)
_BEFORE_UNIT = re.compile(r"[ \t\n]*(?:([(\[]) ?)?")
_CLOSING = re.compile(r" ?[)\]]")
_RANGE = re.compile(r"\)? ?(~|to|-|\.\.\.?)\s?\(?([-+]?)(?=\d)")
_AND = re.compile(r"\s(and)\s(-?)(?=\d)")
_DATE = re.compile(r"(?:(?:19|20)\d\d([-/.])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2(?:19|20)\d\d)(?![\d.]\d|\d)")
_CLAUSE = re.compile(
    r"\d\d?\.\d{3,4}(?: ?\((?:[a-l]|\d|[ivx]{1,4})\))+"
    r"|(?:1\.13(?:07|10)|2\.109[13])(?= ?[a-z,.;]{2}|[,.;)](?: |$))(?! ?[mwd])"
)
_PLUS_MINUS = re.compile(
    r"[\s,(\[]*(?:(?:with )?(?:an? )?(?:tune.?up )?tol\w*\.?\s?(?:of|:|is)?\s*)?(?:±|\+ ?/? ?-)\s?(?=[\d.])"
)
_BOTH_SIGNS = re.compile(r"\+ ?/ ?-")
_UNEVEN_TOLERANCE = re.compile(r"\s?\(?\+ ?(?=[\d.]+ ?(?:db)? ?[/,] ?-\d)")
_LOWER_TOLERANCE = re.compile(r" ?[/,] ?-[\d.]+ ?(?:db)?\)?")
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(?:0,\d+|\d+,(?:\d{1,2}|\d{5,}))(?![\d.,]|[A-Za-z]{5})")
_DECIMAL_POINT = re.compile(r"(?<![\d.§])\d+\.\d+ ?(?:dB|mW|MHz|W|V/m)")
_FOOTNOTE_MARK = re.compile(r"\^\(?[1-9]\)(?! ?[)=*/])(?=\s|$|db|mw)|\^\(?1\)")  # None raises to 1.
_BRACKETED_MARK = re.compile(r" ?[(\[][1-9][)\]](?=\t|$| [a-z(])")
_MOST_DIGITS = 40


@dataclass(slots=True, eq=False)
class Token:
    """For a number, `digits_end` is where the number ends and `end` is where its unit, range or tolerance does."""

    kind: TokenKind
    text: str
    start: int
    end: int
    digits_end: int = 0
    value: Decimal = Decimal(0)
    unit: str = ""
    high: "Token | None" = None
    tolerance: "Token | None" = None
    ambiguous: bool = False

    @property
    def ends_operand(self) -> bool:
        return self.kind in ("number", "close", "pi")


@dataclass(frozen=True)
class Notation:
    """How one document writes its numbers."""

    words: Vocabulary
    decimal_comma: bool = False
    decimal_point: bool = True

    @classmethod
    def of(cls, text: str, words: Vocabulary) -> "Notation":
        commas, points = len(_DECIMAL_COMMA.findall(text)), len(_DECIMAL_POINT.findall(text))
        return cls(words, decimal_comma=commas > points / 3, decimal_point=points > commas / 3 or not commas)


def tokenize(string: str, notation: Notation, *, in_cell: bool = False) -> list[Token]:
    low = lowered(string)
    tokens: list[Token] = []
    at = 0
    while match := _TOKEN.search(low, at):
        kind = cast(TokenKind, match.lastgroup)
        token = Token(kind, match[0], *match.span())
        if kind == "number":
            token = _number(string, low, match.start(), notation, in_cell, tokens)
        elif token.text == "+" and (both := _BOTH_SIGNS.match(low, token.start)):
            token = Token("word", "±", *both.span())
        elif token.text == "x" and not (tokens and (tokens[-1].ends_operand or tokens[-1].kind == "word")):
            token.kind = "word"
        elif token.text in (",", ";", ":", "•", "@", "&"):
            token.kind = "stop"
        tokens.append(token)
        at = token.end
    return tokens


def _number(string: str, low: str, start: int, notation: Notation, in_cell: bool, before: list[Token]) -> Token:
    if name := _DATE.match(low, start) or _CLAUSE.match(low, start):
        return Token("word", name[0], *name.span())
    token = _measure(string, low, start, notation, in_cell)
    if token.kind != "number":
        return token
    _take_sign(token, low, before)
    link = _RANGE.match(low, token.end) or (
        _AND.match(low, token.end) if before and before[-1].text == "between" else None
    )
    if link and (top := _measure(string, low, link.end(), notation, in_cell)):
        top.value, top.start = (-top.value, top.start - 1) if link[2] == "-" else (top.value, top.start)
        unit = top.unit or token.unit
        spoken = link[1] != "-" or link[0].startswith(")")
        is_range = (
            dimension(unit) == "frequency" or (spoken and dimension(unit) in ("power", "")) or (in_cell and not unit)
        )
        if top.kind == "number" and is_range and "=" not in low[top.end : top.end + 2]:
            if token.unit and token.unit != unit and not in_decibels(unit):
                token.value = (token.value * Decimal(str(size(token.unit))) / Decimal(str(size(unit)))).normalize()
            token.high, token.unit, token.end = top, unit, top.end
            return token
    if link := _PLUS_MINUS.match(low, token.end) or _UNEVEN_TOLERANCE.match(low, token.end):
        tolerance = _measure(string, low, link.end(), notation, in_cell)
        if tolerance.kind == "number":
            token.tolerance, token.end = tolerance, tolerance.end
            if rest := _LOWER_TOLERANCE.match(low, token.end) or ("(" in link[0] and _CLOSING.match(low, token.end)):
                token.end = rest.end()
            if not token.unit and tolerance.unit not in ("dB", "%"):
                token.unit = tolerance.unit
            if not token.unit:
                _take_unit(token, string, low, notation)
    return token


def _measure(string: str, low: str, start: int, notation: Notation, in_cell: bool) -> Token:
    """The number at `start` with its unit, or a word if it is part of a name such as 802.11b."""
    match = _DIGITS.match(low, start)
    if not match:
        return Token("word", low[start], start, start + 1)
    spaced = _SPACED_DIGITS.match(low, start)
    if spaced and (in_cell or _spaced_thousands(low, spaced, notation)):
        match = spaced
    digits, end = match[0].replace(" ", ""), match.end()
    whole, comma, fraction = digits.partition(",")
    if comma and len(whole) == len(fraction) == 4:  # A list of channels
        digits, end = whole, start + len(whole)
    token = Token("number", digits, start, end)
    exponent = _EXPONENT.match(low, end)
    token.digits_end = token.end = exponent.end() if exponent else end
    if mark := _FOOTNOTE_MARK.match(low, token.end) or ("." in digits and _BRACKETED_MARK.match(low, token.end)):
        token.end = mark.end()
    _take_unit(token, string, low, notation)
    name = None if token.unit else _REST_OF_A_NAME.match(low, token.end)
    if name or len(digits) > _MOST_DIGITS:
        end = name.end() if name else end
        return Token("word", low[start:end], start, end)
    power = next(filter(None, exponent.groups())).replace(" ", "") if exponent else "0"
    token.value = Decimal(f"{_with_point(token, notation)}e{min(max(int(power), -999), 999)}")
    return token


def _spaced_thousands(low: str, match: re.Match[str], notation: Notation) -> bool:
    unit = notation.words.any_unit.match(low, match.end() + low[match.end() : match.end() + 1].isspace())
    after_a_name = low[: match.start()].endswith(("band ", "channel ", "ch ", "class ", "table "))
    return bool(unit or _RANGE.match(low, match.end())) and not after_a_name


def _with_point(token: Token, notation: Notation) -> str:
    digits = token.text
    if "," not in digits:
        return digits
    if "." in digits or digits.count(",") > 1:
        thousands = "." if digits.rfind(",") > digits.rfind(".") >= 0 else ","
        return digits.replace(thousands, "").replace(",", ".")
    whole, _, fraction = digits.partition(",")
    if len(fraction) != 3 or not 0 < len(whole.lstrip("0")) <= 3 or in_decibels(token.unit) or token.unit == "GHz":
        return digits.replace(",", ".")
    if token.unit == "MHz" and len(whole) == 1:
        return whole + fraction
    token.ambiguous = notation.decimal_comma and notation.decimal_point
    return digits.replace(",", "." if notation.decimal_comma else "")


def _take_unit(token: Token, string: str, low: str, notation: Notation) -> None:
    gap = _BEFORE_UNIT.match(low, token.end)
    match = gap and notation.words.any_unit.match(low, gap.end())
    if not gap or not match or string[match.start() : match.end()] in ("M", "S", "US", "Ms"):
        return
    if match[0] in ("w", "ft", "in") and low[match.end() : match.end() + 1].isdigit():
        return  # A code, such as 1W3.
    closing = _CLOSING.match(low, match.end()) if gap[1] else None
    if gap[1] and not closing:
        return
    token.unit, token.end = notation.words.unit_of(match), (closing or match).end()


def _take_sign(token: Token, low: str, before: list[Token]) -> None:
    if not before or before[-1].text not in ("-", "+"):
        return
    sign, earlier = before[-1], before[-2] if len(before) > 1 else None
    touching = sign.end == token.start
    if earlier is None or earlier.kind in ("equals", "open", "operator", "stop", "compare"):
        is_sign = touching or earlier is not None or in_decibels(token.unit) or not token.unit
    else:
        # After a name or a figure, a dash before a quantity that cannot be negative is only a dash.
        is_sign = touching and earlier.end < sign.start and (in_decibels(token.unit) or not token.unit)
        is_sign = is_sign or (touching and low[sign.start - 1] == "\t")
    if is_sign:
        before.pop()
        token.start, token.text = sign.start, sign.text + token.text
        token.value = -token.value if sign.text == "-" else token.value
