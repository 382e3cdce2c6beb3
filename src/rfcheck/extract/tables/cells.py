"""What a table cell holds."""

import re
from functools import lru_cache

from rfcheck.extract.notation.tokens import Notation, Token, tokenize
from rfcheck.extract.vocabulary import lowered
from rfcheck.read.text import Text

_FOOTNOTE = re.compile(
    r"(?<!10)\^(?:\d\)?|\([^()]*\)\)?)$|(?<=\.\d10)\^\d$|\^\d\)$|\s*\(?\*+\)?$|^\*|\s*\((?:see )?note ?\d?\)$"
    r"|(?<=\d) ?[(\[](?:ei?rp|peak|pk|avg?|[1-9a-c])[)\]]$",
    re.I,
)
_WRAPPED_DIGITS = re.compile(r"-?\d+\.\d*\n\d+|\d+\n\.\d+|[\d.]+[Ee]-?\n-?\d+|-\n[\d.]+")
_INTERVAL = re.compile(r"\[ ?(-?[\d.]+),\s(-?[\d.]+) ?\]")
_UP_AND_DOWN = re.compile(r"(\+\d[\d.]*(?: ?dB)?)\s?[/,]\s?-\d[\d.]*(?: ?dB)?")
_FORMULA_AND_ITS_VALUE = re.compile(r"\d[\d.,]* ?\*? ?[Rf][\dRf^*/. ]*\s?=\s?(\d[\d.]*(?: ?m?W)?)")
_ENDS_IN_A_UNIT = re.compile(r"[(\[](?:m?W(?:/c?m\^?2)?|dB[mi]?|V/m)[)\]]$")
_NOTHING = frozenset(("", "-", "--", "---", "/", "\\", "n/a", "na", "n.a.", "...", "......", "none", "nil", "x", "*"))


def is_blank(cell: Text) -> bool:
    return len(cell.string) < 8 and lowered(cell.string).strip("-. ") in _NOTHING


def tidied(cell: Text) -> Text:
    """Without a footnote mark or a lower tolerance, in one piece where a column broke it, and [a, b] as a range."""
    if part := _UP_AND_DOWN.fullmatch(cell.string) or _FORMULA_AND_ITS_VALUE.fullmatch(cell.string):
        return cell.cut(*part.span(1))
    if "\n" in cell.string and _WRAPPED_DIGITS.fullmatch(cell.string):
        at = cell.string.index("\n")
        return Text.join("", [cell.cut(0, at), cell.cut(at + 1)])
    if interval := _INTERVAL.fullmatch(cell.string):
        return Text.join(" ~ ", [cell.cut(*interval.span(1)), cell.cut(*interval.span(2))])
    mark = _FOOTNOTE.search(cell.string) if cell.string[-1:] in ")]*" or "^" in cell.string[-2:] else None
    return cell.cut(0, mark.start()) if mark and mark.start() and not cell.string.endswith("m^2") else cell


def value_in(cell: Text, notation: Notation) -> Token | None:
    """The cell's first number, if the cell is a value and not a name or a heading."""
    return _value_in(tidied(cell).string, notation) if len(cell.string) < 160 else None


@lru_cache(maxsize=8192)
def _value_in(string: str, notation: Notation) -> Token | None:
    if not any(map(str.isdigit, string)) or string.startswith("@"):  # "@ 20 cm" ends a heading.
        return None
    tokens = [token for token in tokenize(string, notation, in_cell=True) if token.kind in ("number", "word")]
    numbers = [token for token in tokens if token.kind == "number"]
    if not numbers:
        return None
    first = numbers[0]
    leads = tokens[0] is first or tokens[0].text in ("±", "~", "max")
    if first.unit == "GHz" and len(first.text) <= 3 and not first.high and first.value < 7:
        return None  # "2.4 GHz" is a band's name.
    if (
        first.unit == "MHz"
        and len(numbers) < len(tokens)
        and first.text.isdecimal()
        and not first.high
        and "(" not in string[: first.end + 2]
    ):
        return None  # "900 MHz link" is a radio's.
    if first.unit and len(numbers) == 1 and _ENDS_IN_A_UNIT.search(string, first.end):
        return None  # "20 cm (mW/cm2)" is the end of a heading.
    if leads and (len(tokens) <= 2 * len(numbers) or first.unit):
        return first if first.unit or len(tokens) == len(numbers) or "." in first.text or "±" in string else None
    return first if first.unit and len(tokens) <= 3 * len(numbers) and re.search(r"[:=]", string) else None


def sole_number(cell: Text, notation: Notation) -> Token | None:
    token = value_in(cell, notation)
    bare = token and not cell.string[: token.start].strip("<≤±(+/- ") and not cell.string[token.end :].strip(") \n")
    return token if bare else None
