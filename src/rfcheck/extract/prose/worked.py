"""What the arithmetic before a number says of it, and the figures inside that arithmetic."""

import re
from dataclasses import replace
from itertools import pairwise

from rfcheck.extract.figures import working_of
from rfcheck.extract.notation.expressions import partial_results
from rfcheck.extract.notation.shapes import Equation
from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.prose.statement import Statement
from rfcheck.extract.readings import Meaning, meaning_of, unit_in
from rfcheck.model.figure import POWERS, Figure, Kind, Working
from rfcheck.model.units import dimension

_EQUALS_FOLLOWS = re.compile(r"[^,;=\t]{0,24}=")
_IN_A_FORMULA = re.compile(r"(?:=|\d\.\d+)\s*$")  # Before a symbol, as in "0.02619 f 0.6834".
_A_RAISED_SYMBOL = re.compile(r" ?[frd] ?\^")
_BARE_RESULTS: tuple[tuple[Kind, str], ...] = (("ratio", ""), ("exclusion", ""), ("density", "mW/cm2"))


def workings_of(statement: Statement) -> list[Working]:
    return [working_of(steps, statement.text) for equation in statement.pending for steps in equation.parses]


def by_shape(statement: Statement, token: Token, meaning: Meaning | None) -> Meaning | None:
    shaped = next((equation.result for equation in statement.pending if equation.result), None)
    if shaped and (shaped.kind == "exclusion" or not token.unit):
        return shaped
    if shaped and dimension(shaped.unit) == dimension(token.unit):
        return replace(meaning or shaped, kind=shaped.kind, unit=token.unit, readings=())
    if any(equation.terms for equation in statement.pending) and dimension(token.unit) not in ("power", "gain", "db"):
        kind = meaning.kind if meaning else "sum"
        if kind not in (*POWERS, "gain", "duty", "time", "loss") or (not token.unit and token.value < 2):
            head = statement.low[: token.start].partition("=")[0]
            unit = token.unit or unit_in(head, statement.words)
            return Meaning("sum", "" if dimension(unit) == "frequency" else unit)
    if meaning and meaning.kind == "other":
        return None if token.unit else replace(meaning, readings=_BARE_RESULTS)
    return as_a_plain_gain(token, meaning, workings_of(statement))


def as_a_plain_gain(token: Token, meaning: Meaning | None, workings: list[Working]) -> Meaning | None:
    """A gain that is worked as a power of ten is numeric."""
    is_raised = meaning and meaning.kind == "gain" and not token.unit and workings[-1].steps[-1] == "^"
    return replace(meaning, unit="numeric", readings=()) if meaning and is_raised else meaning


def operands(statement: Statement, result: Meaning) -> list[Figure]:
    if result.kind == "sum":
        terms = (term for equation in statement.pending for term in equation.terms)
        return [statement.add(term, Meaning("term", term.unit), "") for term in terms]
    found = [figure for equation in statement.pending for figure in _operands_of(statement, equation, result)]
    # In "(2 × 3) / 4 = 6 / 4 = 1.5" the 6 is a result of its own.
    for first, second in pairwise(statement.pending):
        for token, steps in partial_results(first.parses, second.parses) if second.start == first.end + 1 else ():
            workings = [working_of(steps, statement.text)]
            found.append(statement.add(token, Meaning("other", token.unit), "", operand=True, workings=workings))
    return found


def _operands_of(statement: Statement, equation: Equation, result: Meaning) -> list[Figure]:
    """A power in a threshold's formula is the rule's, and not the device's."""
    numbers = (token for token in statement.tokens[equation.start : equation.end] if token.kind == "number")
    own = (token for token in numbers if result.kind != "limit" or dimension(token.unit) != "power")
    return [figure for token in own if (figure := operand(statement, token, equation.operands.get(token)))]


def operand(statement: Statement, token: Token, role: Meaning | None = None) -> Figure | None:
    if role and dimension(token.unit) == dimension(role.unit):
        role = replace(role, unit=token.unit)
    meaning = role or (meaning_of("", token.unit, statement.words) if token.unit else None)
    is_exponent = statement.low[: token.start].endswith("f^")  # The unit after it is the whole formula's.
    if meaning is None or meaning.kind in ("density", "field", "sar", "time") or is_exponent:
        return None
    return statement.add(token, replace(meaning, readings=()), "", operand=True)


def is_beside_a_symbol(statement: Statement, at: int) -> bool:
    """Whether a number is part of arithmetic that also holds a symbol, and so cannot be redone."""
    token, low = statement.tokens[at], statement.low
    before, after = statement.tokens[at - 1] if at else None, statement.tokens[at + 1 : at + 3]
    if (
        before
        and before.kind in ("operator", "function", "pi")
        and not (before.text in ("x", "-", "π", "pi") and low[token.start - 1] == "\t")
    ):
        if before.text == "x" and statement.last and statement.last[0].kind == "gain":
            return False
        divides = before.text == "/" and "=" in low[token.end :]
        subtracts = before.text == "-" and token.unit == "dB" and "=" in low[: token.start]
        if before.text not in "/-" or not (statement.last or token.unit) or divides or subtracts:
            return True
    if before and before.kind == "word" and token.text in ("-2.15", "+2.15") and "=" in low[: token.start]:
        return True  # "ERP = EIRP -2.15 dB"
    texts = [other.text for other in after]
    if token.unit == "MHz" and texts in (["/", "300"], ["/", "1500"]):
        return True
    # A coefficient or an exponent, as in "0.0128 R² f =" or "f 0.6834 W =".
    is_factor = (
        not token.unit
        and bool(after)
        and (after[0].kind == "open" or (len(after[0].text) == 1 and after[0].text.isalpha()))
    )
    is_exponent = before is not None and before.text == "f" and low[before.end : token.start] == " "
    if (is_factor or is_exponent) and _EQUALS_FOLLOWS.match(low, token.end):
        return True
    if before and before.text in ("f", "d", "r") and _IN_A_FORMULA.search(low[: before.start]):
        return low[before.end : token.start].isspace()
    if is_factor and _A_RAISED_SYMBOL.match(low, token.end):
        return True
    if len(after) == 2 and after[0].kind == "operator" and after[0].text in "*x+^":
        goes_on = not token.unit or "=" in low[token.end :] or after[1].kind != "word" or after[1].text == "duty"
        return after[1].kind != "stop" and goes_on
    if texts == ["-"]:
        return False  # A dash in the column for its unit.
    return bool(after) and not token.unit and not statement.heading and after[0].kind in ("operator", "pi", "function")
