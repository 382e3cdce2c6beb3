"""The values on one line of a dish study, told from the numbers in its formulas."""

import re
from dataclasses import dataclass
from decimal import Decimal

from rfcheck.extract.notation.tokens import Notation, tokenize
from rfcheck.extract.vocabulary import Vocabulary

_NUMBER = re.compile(
    r"(?<![\w.^,§])(?:(?<![)\d] )(?<![)\]])-)?(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[-+]?\d+| ?[*x] ?10\^-?\d+)?(?![.,]?\d)"
)
_AFTER_AN_OPERATOR = re.compile(r"(?:[*/^+√]|[\d)] [x-]|log ?\(?) ?\(?$")
_BEFORE_AN_OPERATOR = re.compile(r"\)? ?(?:[*^+]|/(?! ?[\d,.]+ ?(?:ft|feet|m|met\w+|in\w*)\b)|[x-] [\d(])")
_TO_ITS_UNIT = re.compile(r"\)?[ \t-]*[(\[]?")
_OPENS = re.compile(r"(?:^|[\t=:<≤≈]|\b(?:is|of|be)) *$")
_CLOSES = re.compile(r" *(?:$|\t|[.,;](?: |$)|\(|or\b|units?\b|n/a|numeric)")
_MOST_PLACES = 20
_BRACKETED = re.compile(r"[(\[] ?|\bin ")


@dataclass(frozen=True, slots=True)
class Value:
    number: Decimal
    unit: str
    start: int
    digits_end: int
    end: int
    is_ambiguous: bool


def values_in(low: str, notation: Notation) -> list[Value]:
    found: list[Value] = []
    for match in _NUMBER.finditer(low):
        if found and match.start() < found[-1].end:
            continue
        before = low[: match.start()]
        gap = _TO_ITS_UNIT.match(low, match.end())
        unit, end = unit_at(low, gap.end() if gap else match.end(), notation.words)
        if unit and _is_a_symbol(low, match.end(), end):
            unit = ""
        end = end if unit else match.end()
        is_twin = bool(found) and unit and low[found[-1].end : match.start()].strip() == "/"
        if (_AFTER_AN_OPERATOR.search(before[-8:]) and not is_twin) or _BEFORE_AN_OPERATOR.match(low, end):
            continue
        closes = _CLOSES.match(low, end) or (before.rstrip().endswith("=") and re.match(r" +[a-z]{3}", low[end:]))
        is_an_index = not before.strip() and match[0].isdecimal() and len(match[0]) < 3
        if not unit and (is_an_index or not _OPENS.search(before[-8:]) or not closes):
            continue
        tokens = tokenize(match[0], notation, in_cell=True)
        if len(tokens) == 1 and tokens[0].kind == "number" and abs(tokens[0].value.adjusted()) < _MOST_PLACES:
            found.append(Value(tokens[0].value, unit, match.start(), match.end(), end, tokens[0].ambiguous))
    return found


def _is_a_symbol(low: str, start: int, end: int) -> bool:
    """As the M in 0.6M^2/k."""
    return low[start:end] in ("m^2", "m2") and low[end : end + 1] == "/"


def unit_at(low: str, at: int, words: Vocabulary) -> tuple[str, int]:
    """The unit that starts here, and where it ends."""
    rest = low[at : at + 40]
    for name in words.dish_unit.entries:
        if match := words.dish_unit[name].match(rest):
            return name, at + match.end()
    return "", at


def unit_in(label: str, words: Vocabulary) -> str:
    """A unit that a label or heading gives in brackets, or in a cell of its own."""
    cells = [cell.strip() for cell in label.split("\t")]
    alone = (unit for cell in cells if len(cell) > 1 for unit, end in [unit_at(cell, 0, words)] if end == len(cell))
    bracketed = (unit_at(label, match.end(), words)[0] for match in _BRACKETED.finditer(label))
    in_a_cell = ({"m": "m", "w": "W"}[cell] for cell in cells[1:] if cell in ("m", "w"))
    return next(filter(None, (*reversed(list(bracketed)), *alone, *in_a_cell)), "")
