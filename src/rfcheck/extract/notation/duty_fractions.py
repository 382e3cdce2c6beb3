"""A duty cycle written as "1/8" or "1:8.3", as one number."""

import re
from decimal import Context, Decimal

from rfcheck.extract.notation.tokens import Token

_FRACTION = r"(?P<on>[1-9]) ?(?P<sign>[:/]) ?(?P<period>\d{1,2}(?:\.\d{1,3})?)"
_ALONE = re.compile(_FRACTION)
_NAMED = re.compile(rf"duty[a-z \t():=]{{1,24}}?{_FRACTION}(?![.,]?\d| ?(?:%|[mu]?s\b|db))")
_WORKED_ON = re.compile(r"\)? ?[=*/x+]")


def fraction_in_cell(string: str) -> Token | None:
    match = _ALONE.fullmatch(string)
    return _token(match) if match else None


def with_duty_fractions(tokens: list[Token], low: str) -> list[Token]:
    """A division that the statement goes on to work out is left as arithmetic."""
    for match in _NAMED.finditer(low):
        if (match["sign"] == ":" or not _WORKED_ON.match(low, match.end())) and (share := _token(match)):
            before = [token for token in tokens if token.end <= share.start]
            tokens = [*before, share, *(token for token in tokens if token.start >= share.end)]
    return tokens


def _token(match: re.Match[str]) -> Token | None:
    on, period = Decimal(match["on"]), Decimal(match["period"])
    start, end = match.start("on"), match.end()
    if on > period:
        return None
    return Token("number", match.string[start:end], start, end, end, Context(prec=6).divide(on, period))
