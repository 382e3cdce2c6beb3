"""Printed arithmetic as steps in postfix order."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise, product

from rfcheck.extract.notation.tokens import Token
from rfcheck.model.figure import Operator

Steps = list[Token | Operator]

_LONGEST = 150
_DEEPEST = 20


class _Malformed(Exception):
    pass


def parses(tokens: list[Token]) -> list[Steps]:
    """By the usual precedence, then as people also write it: `a / 4*π*r²` with all after the bar beneath it."""
    found: list[Steps] = []
    for run, wide_bar in product(_with_a_lost_square(tokens), (False, True)) if len(tokens) <= _LONGEST else ():
        try:
            steps = _Parser(run, wide_bar).parse()
        except _Malformed:
            return []
        if steps not in found:
            found.append(steps)
    return found


def _with_a_lost_square(tokens: list[Token]) -> list[list[Token]]:
    """Beside π, "202" may be a 20² whose exponent lost its height."""
    has_pi = any(token.kind == "pi" or 3.139 < token.value < 3.143 for token in tokens)
    squares = [at for at, token in enumerate(tokens) if token.text.endswith("02") and token.text.isdecimal()]
    if not has_pi or len(squares) != 1 or any(token.text == "^" for token in tokens):
        return [tokens]
    at = squares[0]
    base = replace(
        tokens[at], text=tokens[at].text[:-1], value=tokens[at].value // 10, digits_end=tokens[at].digits_end - 1
    )
    return [tokens, [*tokens[:at], base, replace(base, kind="operator", text="^"), _unprinted(2), *tokens[at + 1 :]]]


def _unprinted(value: int) -> Token:
    return Token("number", str(value), 0, 0, value=Decimal(value))


def partial_results(longer: list[Steps], shorter: list[Steps]) -> list[tuple[Token, Steps]]:
    """Where one expression is another with some parts worked out: each such number, with the part that it replaces."""
    pairings = (_paired(first, second) for first in reversed(longer) for second in reversed(shorter))
    return next((pairs for pairs in pairings if pairs), [])


def _paired(longer: Steps, shorter: Steps) -> list[tuple[Token, Steps]] | None:
    """None if the two differ in shape."""
    last = shorter[-1]
    if isinstance(last, Token):
        return [(last, longer)] if len(longer) > 1 else []
    if longer[-1] != last:
        return None
    pairs = [_paired(*parts) for parts in zip(_arguments(longer), _arguments(shorter), strict=True)]
    return None if None in pairs else [pair for found in pairs for pair in found or ()]


def _arguments(steps: Steps) -> list[Steps]:
    """Those of the last step."""
    starts: list[int] = []
    for at, step in enumerate(steps[:-1]):
        if isinstance(step, Token) or step == "pi":
            starts.append(at)
        elif step not in ("neg", "sqrt", "log"):
            starts.pop()
    return [steps[start:end] for start, end in pairwise([*starts, len(steps) - 1])]


class _Parser:
    def __init__(self, tokens: list[Token], wide_bar: bool) -> None:
        self._tokens, self._wide_bar = tokens, wide_bar
        self._at = self._depth = 0

    def parse(self) -> Steps:
        steps = self._sum()
        if self._next:
            raise _Malformed
        return steps

    @property
    def _next(self) -> Token | None:
        return self._tokens[self._at] if self._at < len(self._tokens) else None

    def _accept(self, *texts: str) -> str | None:
        token = self._next
        if token and token.kind == "operator" and token.text in texts:
            self._at += 1
            return token.text
        return None

    def _sum(self) -> Steps:
        steps = self._product()
        while True:
            sign = self._accept("+", "-")
            if not sign and not (self._next and self._next.kind == "number" and self._next.text[0] in "+-"):
                return steps
            steps += [*self._product(), "-" if sign == "-" else "+"]

    def _product(self) -> Steps:
        steps = self._adjacent()
        while operator := self._accept("*", "x", "/"):
            steps += self._adjacent()
            while operator == "/" and self._wide_bar and self._accept("*", "x"):
                steps += [*self._adjacent(), "*"]
            steps.append("/" if operator == "/" else "*")
        return steps

    def _adjacent(self) -> Steps:
        """Factors written side by side, as in 4π(20)², bind before any sign does."""
        steps = self._power()
        while (token := self._next) and (
            token.kind in ("open", "function", "pi")
            or (token.kind == "number" and token.text[0] not in "+-" and self._tokens[self._at - 1].kind != "number")
        ):
            steps += [*self._power(), "*"]
        return steps

    def _power(self) -> Steps:
        steps = self._atom()
        if self._accept("^", "**"):
            return [*steps, *self._atom(), "^"]
        # A superscript that lost its height: (x)2 and (x)1/2.
        following = [token.text for token in self._tokens[self._at : self._at + 3]]
        if self._tokens[self._at - 1].kind == "close" and following == ["1", "/", "2"]:
            self._at += 3
            return [*steps, "sqrt"]
        if self._tokens[self._at - 1].kind == "close" and following[:1] in (["2"], ["0.5"]):
            return [*steps, *self._atom(), "^"]
        return steps

    def _atom(self) -> Steps:
        token = self._next
        self._at += 1
        self._depth += 1
        if token is None or self._depth > _DEEPEST:
            raise _Malformed
        steps: Steps
        if token.kind == "number":
            steps = [token]
        elif token.kind == "pi":
            steps = ["pi"]
        elif token.kind == "function" and token.text.endswith(("-1", "ilog", "-log")):
            steps = [_unprinted(10), *self._atom(), "^"]
        elif token.kind == "function":
            steps = [*self._atom(), "log" if token.text.startswith("l") else "sqrt"]
        elif token.text == "-":
            steps = [*self._power(), "neg"]
        elif token.kind == "open":
            steps = self._sum()
            if not self._next or self._next.kind != "close":
                raise _Malformed
            self._at += 1
        else:
            raise _Malformed
        self._depth -= 1
        return steps
