"""Worked equations: where they stand among the words, and what their shape says of their numbers."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rfcheck.extract.notation.expressions import Steps, parses
from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.readings import Meaning
from rfcheck.model.units import dimension, in_decibels

_ARITHMETIC = ("number", "operator", "open", "close", "function", "pi")
_REMARK_ENDS = (["close", "operator"], ["close", "equals"])
_D01_THRESHOLDS = (3, 7.5)

Factors = list[tuple[Token | None, float]]  # Each number with its exponent; None is π.


@dataclass(slots=True)
class Equation:
    """The arithmetic in `tokens[start:end]`."""

    start: int
    end: int
    parses: list[Steps]
    result: Meaning | None = None
    operands: dict[Token, Meaning] = field(default_factory=dict)
    terms: list[Token] = field(default_factory=list)


def without_remarks(tokens: list[Token]) -> list[Token]:
    """Words in brackets that only explain an operand, as in "2 mW [peak power] / 5 mm"."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        if tokens[at].kind == "open" and kept and kept[-1].kind == "number":
            end = next(
                (end for end in range(at + 1, len(tokens)) if tokens[end].kind != "word" and tokens[end].text != "/"),
                at,
            )
            if end > at + 1 and [token.kind for token in tokens[end : end + 2]] in _REMARK_ENDS:
                at = end + 1
            elif _is_a_footnote_mark(kept[-1], tokens[at : at + 3]):
                at += 3
                continue
        if not _is_unit_of_a_bracket(tokens, at):
            kept.append(tokens[at])
        at += 1
    return kept


def _is_a_footnote_mark(number: Token, bracket: list[Token]) -> bool:
    """As in "0.3927(1) + 0.0605". Nobody multiplies a worked figure by one digit in that way."""
    is_one_digit = [token.kind for token in bracket] == ["open", "number", "close"] and len(bracket[1].text) == 1
    return is_one_digit and not bracket[1].unit and len(number.text.partition(".")[2]) > 1


def _is_unit_of_a_bracket(tokens: list[Token], at: int) -> bool:
    """As in "15 / √(2.48) mW = 9.53 mW"."""
    after_a_number = at > 1 and (tokens[at - 2].kind, tokens[at - 1].kind) == ("number", "close")
    return (
        after_a_number and tokens[at].text == "mw" and [token.kind for token in tokens[at + 1 : at + 2]] == ["equals"]
    )


def equations(tokens: list[Token]) -> Iterator[Equation]:
    """Each stretch of pure arithmetic that ends at an equals sign or ends the statement."""
    start = 0
    for end in range(len(tokens) + 1):
        if end < len(tokens) and tokens[end].kind in _ARITHMETIC:
            continue
        if end - start > 1 and (end == len(tokens) or tokens[end].kind == "equals"):
            equation = _equation(tokens, start, end)
            if equation:
                yield _with_shape(equation)
        start = end + 1


def _equation(tokens: list[Token], start: int, end: int) -> Equation | None:
    after_word = start > 0 and tokens[start - 1].kind == "word"
    if after_word and (tokens[start].kind == "operator" or tokens[start].text[0] in "+-"):
        return None  # It goes on from a symbol whose value is not known.
    if after_word and tokens[start].kind == "open" and tokens[start - 1].text in ("max", "min", "exp"):
        return None
    if after_word and tokens[start].kind == "number" and tokens[start + 1].kind in ("open", "number"):
        start += 1  # As in "at 2480 MHz (2/5) × ..."
    while start < end and _depth(tokens[start:end]) > 0 and tokens[start].kind == "open":
        start += 1
    run = tokens[start:end]
    if end < len(tokens) and any(token.kind in ("function", "pi") or token.text == "/" for token in run):
        run += [Token("close", ")", 0, 0)] * _depth(run)  # Brackets that were never closed.
    has_sign = any(token.kind == "number" and token.text[0] in "+-" for token in run[1:2] if run[0].kind == "number")
    if not (has_sign or any(token.kind in ("operator", "function") for token in run)) or any(t.high for t in run):
        return None
    found = parses(run)
    return Equation(start, end, found) if found else None


def _depth(run: list[Token]) -> int:
    return sum((token.kind == "open") - (token.kind == "close") for token in run)


def _with_shape(equation: Equation) -> Equation:
    equation.terms = _terms(equation.parses[0])
    for steps in reversed(equation.parses):
        factors = _factors(steps)
        if factors and (_is_exclusion(factors, equation) or _is_far_field(factors, equation)):
            break
    return equation


def _factors(steps: Steps) -> Factors | None:
    """The expression as a product of powers, if it is one."""
    stack: list[Factors] = []
    for step in steps:
        if isinstance(step, Token) or step == "pi":
            stack.append([(step if isinstance(step, Token) else None, 1)])
        elif step == "sqrt":
            stack[-1] = [(token, power / 2) for token, power in stack[-1]]
        elif step in ("*", "/"):
            right = stack.pop()
            stack[-1] += [(token, power if step == "*" else -power) for token, power in right]
        elif step == "^" and len(stack[-1]) == 1 and (exponent := stack[-1][0][0]) and exponent.value in (2, 0.5):
            stack.pop()
            stack[-1] = [(token, power * float(exponent.value)) for token, power in stack[-1]]
        else:
            return None
    return stack[0]


def _is_exclusion(factors: Factors, equation: Equation) -> bool:
    """P / d × √f, or the threshold 3 × d / √f."""
    in_mhz = any(token and token.value == 1000 and abs(power) == 0.5 for token, power in factors)
    numbers = [(token, power) for token, power in factors if token and not (in_mhz and token.value == 1000)]
    numbers.sort(key=lambda factor: factor[1])
    powers = [power for _, power in numbers]
    frequency = Meaning("frequency", "MHz" if in_mhz else "GHz")
    if powers in ([-1, 0.5, 1], [-1, -1, 0.5, 1]):
        equation.result = Meaning("exclusion") if len(numbers) == 3 else Meaning("sar", "W/kg")
        roles = {
            numbers[0][0]: Meaning("distance", "mm"),
            numbers[-2][0]: frequency,
            numbers[-1][0]: Meaning("power", "mW"),
        }
    elif powers == [-0.5, 1, 1] and numbers[1][0].value in _D01_THRESHOLDS:
        equation.result = Meaning("limit", "mW")
        roles = {numbers[0][0]: frequency, numbers[2][0]: Meaning("distance", "mm")}
    else:
        return False
    equation.operands = roles
    return True


def _is_far_field(factors: Factors, equation: Equation) -> bool:
    """EIRP / (4π R²), or the distance √(EIRP / (4π S))."""
    pi = next((power for token, power in factors if token is None or 3.139 < token.value < 3.143), 0)
    if pi == -0.5:
        equation.result = Meaning("min_distance", "cm")
    elif pi == -1:
        equation.result = Meaning("density", "mW/cm2")
        radius = next((token for token, power in factors if power == -2), None)
        if radius:
            equation.operands = {radius: Meaning("distance", "cm" if radius.value >= 2 else "m")}
        above = [token for token, power in factors if token and power == 1]
        if radius and radius.value >= 2 and len(above) == 2 and not any(token.unit for token in above):
            equation.operands |= {above[0]: Meaning("power", "mW"), above[1]: Meaning("gain", "numeric")}
    return equation.result is not None


def _terms(steps: Steps) -> list[Token]:
    """The shares in a sum such as a + b or a/x + b/y: its numerators. Empty for any other expression."""
    numbers = [step for step in steps if isinstance(step, Token)]
    if steps[-1] != "+" or any(in_decibels(n.unit) or dimension(n.unit) == "time" or n.value < 0 for n in numbers):
        return []
    stack: list[list[Token]] = []
    for step in steps:
        if isinstance(step, Token):
            stack.append([step])
        elif step == "+":
            right = stack.pop()
            stack[-1] += right
        elif step in ("/", "^") and len(stack[-1]) == len(stack[-2]) == 1:
            stack.pop()
        else:
            return []
    return stack[0]
