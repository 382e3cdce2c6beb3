"""One pass over a statement's numbers."""

import re
from dataclasses import replace
from decimal import Decimal

from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.notation.shapes import Equation, equations
from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.prose import relevance, worked
from rfcheck.extract.prose.labels import as_a_length, meaning_in
from rfcheck.extract.prose.relations import related
from rfcheck.extract.prose.statement import Memory, Statement
from rfcheck.extract.readings import Meaning, is_flat_limit, meaning_of, tidy_label, unit_in
from rfcheck.model.figure import POWERS, Figure, Working
from rfcheck.model.units import dimension
from rfcheck.read.text import Text

_INTRODUCES_A_VALUE = re.compile(
    r"(?:[:=\t→]|->|\b(?:is|of|was|be|numeric|linear|gives|yields|equals|totals?|limit|(?:comes?|amounts?"
    r"|up) to))[\s(]*[<≤]?\s*$"
)
_GIVES = re.compile(r"\b(?:gives|yields|comes to)\s*$")
_LISTED = re.compile(r"[:=\t][\s(<≤>≥]*$")
_SYMBOL = re.compile(r"([a-z]\w{0,9})\s*(?:\([a-z/]+\)\s*)?=\s*$")
_D01_FORMULA = re.compile(r"/.*(?:√|sqrt) ?\(?f[^=]{0,12}=\s*$")
_INDEX = re.compile(r"∑.*\s[ijk] ?= ?$")
_IMPEDANCES = ("377", "3770", "376.7")  # Left behind by a fraction that is drawn over several lines.
_COUNTS = {"two": 2, "three": 3, "four": 4, "eight": 8}
_COUNT_OF_ANTENNAS = re.compile(rf"\b({'|'.join(_COUNTS)}) (?:identical |transmit )?antennas of\b")
_GOES_ON = re.compile(r"(?:\bat|@|\bfor) ")


def read_statement(text: Text, maker: FigureMaker, memory: Memory, heading: str = "") -> list[Figure]:
    """`heading` is the column's, for a statement that stands in a table cell."""
    statement = Statement(text, maker, memory, heading)
    tokens = statement.tokens
    if memory.last and len(tokens) == 1 and tokens[0].unit:
        statement.last = memory.last, Token("word", "", 0, 0)  # A conversion on a line of its own.
    if count := _COUNT_OF_ANTENNAS.search(statement.low):
        spelt = Token("number", count[1], *count.span(1), count.end(1), Decimal(_COUNTS[count[1]]))
        statement.add(spelt, Meaning("antennas"), count[0], tentative=True)
    found = {equation.start: equation for equation in equations(tokens)}
    at = 0
    while at < len(tokens):
        if at in found and (found[at].end < len(tokens) or not _lists_values(tokens, found[at])):
            statement.pending.append(found[at])
            at = found[at].end
            continue
        if tokens[at].kind == "number":
            _number(statement, at)
        elif tokens[at].kind == "stop" and tokens[at].text != ":":
            statement.pending = []
        at += 1
    ends_in_arithmetic = bool(statement.pending) and statement.pending[-1].end == len(tokens)
    memory.unfinished = worked.workings_of(statement) if ends_in_arithmetic else []
    memory.unfinished_operands = worked.operands(statement, Meaning("other")) if ends_in_arithmetic else []
    memory.last = statement.last[0] if statement.last else None
    return statement.figures


def _lists_values(tokens: list[Token], equation: Equation) -> bool:
    """As in "10 dBm / 10 mW" or "2402/2440/2480", where the bar is no division."""
    run = tokens[equation.start : equation.end]
    return all(token.kind in ("number", "open", "close") or token.text in "/-*" for token in run)


def _number(statement: Statement, at: int) -> None:
    token = statement.tokens[at]
    is_a_symbols_value = token.text[0].isalpha()
    names_a_band = token.unit == "GHz" and not token.high and len(token.text) <= 3 and token.value < 7
    is_a_constant = (3.139 < token.value < 3.143 or token.text in _IMPEDANCES) and not (token.unit or statement.heading)
    is_an_index = token.text == "1" and _INDEX.search(statement.low[: token.start])
    if is_a_symbols_value or is_a_constant or is_an_index or (names_a_band and not statement.heading):
        return
    is_added = token.unit == "dB" and "+" in statement.low[statement.label_start : token.end]
    if is_added and not statement.heading and statement.words.stage["tune_up"].search(statement.low[: token.start]):
        statement.add(token, Meaning("tolerance", "dB"), statement.low[: token.start], tentative=True)
        return
    if worked.is_beside_a_symbol(statement, at):
        worked.operand(statement, token)
        return
    label = statement.low[statement.label_start : token.start]
    figure = related(statement, token) or _labelled(statement, at, label)
    statement.pending = []
    if figure:
        _remember(statement, figure, at, label)


def _remember(statement: Statement, figure: Figure, at: int, label: str) -> None:
    token = statement.tokens[at]
    statement.last, statement.head = (figure, token), statement.head or label
    is_aside = at > 0 and [other.kind for other in statement.tokens[at - 1 : at + 2]] == ["open", "number", "close"]
    # "The density at 20 cm is ..." goes on about the density.
    goes_on = figure.kind in ("distance", "frequency") and _GOES_ON.search(label[-24:])
    if not is_aside and not goes_on:
        statement.label_start = token.end
    if "=" in label and (symbol := _SYMBOL.search(label.partition("=")[0] + "=")):
        statement.memory.symbols[symbol[1]] = token


def _labelled(statement: Statement, at: int, label: str) -> Figure | None:
    token, memory = statement.tokens[at], statement.memory
    if statement.pending and statement.tokens[at - 1].kind == "equals":
        label = statement.low[statement.label_start : statement.tokens[statement.pending[0].start].start]
        meaning = worked.by_shape(statement, token, meaning_in(statement, token, label, worked=True))
        return _result(statement, token, meaning, label, worked.workings_of(statement))
    statement.pending = []
    if memory.unfinished and not statement.figures and len(label.split()) <= 3 and "=" in label:
        meaning = worked.as_a_plain_gain(token, meaning_in(statement, token, label, worked=True), memory.unfinished)
        figure = _result(statement, token, meaning, label, memory.unfinished)
        figure.tied += [operand.id for operand in memory.unfinished_operands]
        return figure
    return _stated(statement, at, label)


def _result(statement: Statement, token: Token, meaning: Meaning | None, label: str, workings: list[Working]) -> Figure:
    meaning = meaning or Meaning("other", token.unit)
    if dimension(meaning.unit) == "length" and meaning.kind not in ("near_field", "other"):
        meaning = as_a_length(statement, token, meaning, label, worked=True)
    tied = [figure.id for figure in worked.operands(statement, meaning)]
    return statement.add(token, meaning, label, workings=workings, tied=tied)


def _stated(statement: Statement, at: int, label: str) -> Figure | None:
    token, compared = statement.tokens[at], _is_compared(statement.tokens[at + 1 : at + 3])
    if not (token.unit or statement.heading or compared or _INTRODUCES_A_VALUE.search(label[-80:])):
        return None
    meaning = meaning_in(statement, token, label, worked=False)
    if not token.unit and "." in str(token.value):
        if compared and _D01_FORMULA.search(label[-200:]):
            meaning = Meaning("exclusion")
        elif _GIVES.search(label) and not (meaning and meaning.kind == "sum"):
            meaning, compared = meaning_of("result", "", statement.words), True
        elif compared:
            meaning = meaning or Meaning("term")
    if meaning is None or (meaning.kind in POWERS and label.rstrip().endswith("±")):
        return None
    if dimension(meaning.unit) == "length" and meaning.kind != "near_field":
        meaning = as_a_length(statement, token, meaning, label, worked=False)
    if not (compared or statement.heading) and relevance.is_a_rules_constant(statement, token, meaning, label):
        unit = "" if is_flat_limit(token, "") and not token.unit else meaning.unit
        return statement.add(token, _as_a_limit(replace(meaning, unit=unit)), label, tentative=True, quoted=True)
    if not compared:
        meaning = _if_the_devices(statement, token, meaning, label)
    return _with_doubts(statement, token, meaning, label) if meaning else None


def _is_compared(following: list[Token]) -> bool:
    return [token.kind for token in following] == ["compare", "number"] and following[0].text in ("<", "≤", "<=")


def _if_the_devices(statement: Statement, token: Token, meaning: Meaning, label: str) -> Meaning | None:
    bounded = relevance.is_bounded(statement, token, label)
    if not relevance.is_the_devices(statement, token, meaning, label, bounded):
        return None
    if not bounded or meaning.kind not in (*POWERS, "density", "field"):
        return meaning
    if statement.last and (statement.last[0].value, statement.last[0].unit) == (token.value, token.unit):
        return None  # "2 mW × duty cycle < 2 mW" says the figure again.
    if token.unit == "dBm" and all(figure.stage == "nominal" for figure in statement.figures if figure.kind in POWERS):
        return replace(meaning, stage="tune_up")  # "Its power is no more than 16 dBm."
    return _as_a_limit(meaning)


def _as_a_limit(meaning: Meaning) -> Meaning:
    return replace(meaning, kind="limit", stage="", readings=())


def _with_doubts(statement: Statement, token: Token, meaning: Meaning, label: str) -> Figure:
    listed = bool(statement.heading or _LISTED.search(label))
    quoting = statement.quoting and not relevance.is_looked_up(token, meaning, label)
    tentative = (quoting or not listed) and meaning.kind not in ("gain", "emission")
    if meaning.kind in ("density", "field") and (statement.quoting or not listed):
        meaning = replace(meaning, readings=(*meaning.readings, ("limit", meaning.unit)))
    at_most = label.rstrip().endswith("<") and meaning.kind in ("density", "ratio", "exclusion", "sum")
    has_unit = token.unit or statement.heading or meaning.unit in ("", "numeric")
    is_a_bare_level = token.unit == "dB" and meaning.kind in POWERS and not listed
    is_any_wattage = token.unit in ("W", "kW") and not meaning.named and not statement.heading
    unsure = is_a_bare_level or is_any_wattage or (not has_unit and not unit_in(tidy_label(label), statement.words))
    return statement.add(token, meaning, label, tentative=tentative, at_most=at_most, unsure=unsure)
