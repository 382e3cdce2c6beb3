"""A number as an Excel cell format shows it."""

import operator
from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal

import regex
from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

WIDEST_GENERAL = 11  # Characters, however wide the column.

_STORED = Context(prec=15, rounding=ROUND_HALF_UP)  # Excel shows no more than 15 digits of a float.
_ROUNDING = Context(prec=1000, rounding=ROUND_HALF_UP)
_TOKEN = regex.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|General|E[-+]0+|.', regex.I | regex.S)
_CONDITION = regex.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+(?:\.\d+)?)\]")
_COMPARE = {
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
_EXPONENT = regex.compile(r"E[-+]0+", regex.I)
_DIGITS = ("0", "#", "?")


def formatted(value: float, code: str, width: int = WIDEST_GENERAL, epoch: datetime = WINDOWS_EPOCH) -> str:
    """Dates are given in ISO form, and fractions as decimals: both read the same in every country."""
    if is_date_format(code):
        try:
            return str(from_excel(value, epoch)).removesuffix(" 00:00:00")
        except (OverflowError, ValueError):
            return "#" * width
    number = _STORED.create_decimal(repr(value))
    tokens, signed = _section(number, code)
    places = [at for at, token in enumerate(tokens) if token in _DIGITS or _EXPONENT.fullmatch(token)]
    if places and "/" in tokens[places[0] : places[-1]]:
        return "-" * (number < 0) + _general(abs(number), width)
    size = abs(number).scaleb(2 * tokens.count("%"))
    if places:
        start, end = places[0] - (tokens[places[0] - 1 : places[0]] == ["."]), places[-1] + 1
        while tokens[end : end + 1] == [","]:
            size, end = size.scaleb(-3), end + 1
        digits = _digits(size, tokens[start : places[-1] + 1])
        parts = [*map(_literal, tokens[:start]), digits, *map(_literal, tokens[end:])]
    else:
        digits = _general(size, width)
        parts = [digits if token.lower() in ("general", "@") else _literal(token) for token in tokens]
    negative = signed and number < 0 and any(digit in "123456789" for digit in digits)
    return "-" * negative + "".join(parts).strip()


def _section(number: Decimal, code: str) -> tuple[list[str], bool]:
    """The part of the code that applies, and whether it leaves the minus sign to Excel."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    if _CONDITION.search(code):
        for section in sections:
            condition = _CONDITION.search("".join(section))
            if not condition or _COMPARE[condition[1]](number, Decimal(condition[2])):
                return section, "-" not in map(_literal, section)
        return ["General"], True
    if number < 0 and len(sections) > 1 and "@" not in sections[1]:
        return sections[1], False
    return sections[2 if number == 0 and len(sections) > 2 else 0], True


def _literal(token: str) -> str:
    if token[0] == "[":
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return {'"': token.strip('"'), "\\": token[1:], "_": " ", "*": ""}.get(token[0], token)


def _rounded(size: Decimal, places: int) -> Decimal:
    return size.quantize(Decimal(1).scaleb(-places), context=_ROUNDING)


def _digits(size: Decimal, pattern: list[str]) -> str:
    exponent = pattern.pop() if _EXPONENT.fullmatch(pattern[-1]) else ""
    whole, point, fraction = "".join(token for token in pattern if token in (*_DIGITS, ".", ",")).partition(".")
    suffix = ""
    if exponent:
        step = max(len(whole), 1)
        power = size.adjusted() // step * step if size else 0
        power += step * (_rounded(size.scaleb(-power), len(fraction)) >= 10**step)
        size = size.scaleb(-power)
        suffix = f"E{'-' if power < 0 else exponent[1].strip('-')}{abs(power):0{len(exponent) - 2}}"
    units, _, decimals = f"{_rounded(size, len(fraction)):f}".partition(".")
    units = f"{int(units):,}" if "," in whole and int(units) else units.lstrip("0").zfill(whole.count("0"))
    decimals = decimals.rstrip("0").ljust(fraction.rfind("0") + 1, "0")
    return units + point + decimals + suffix


def _general(size: Decimal, width: int) -> str:
    """As many digits as fit; in scientific form where that shows more of them."""
    if not size:
        return "0"
    power, exact = size.adjusted(), f"{size.normalize():f}"
    if len(exact) <= width:
        return exact
    if -4 <= power < WIDEST_GENERAL:
        return f"{_rounded(size, max(width - max(power, 0) - 2, 0)).normalize():f}"
    return _digits(size, ["0", ".", *"#" * (width - 6), "E+00"]).replace(".E", "E")
