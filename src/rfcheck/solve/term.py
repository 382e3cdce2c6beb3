"""A computed value that remembers how it was computed, so that it can be shown, bounded and varied."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache
from itertools import product
from operator import attrgetter
from typing import Literal

from rfcheck.calc.limit import Limit
from rfcheck.calc.methods import LimitRule
from rfcheck.model.figure import Figure, Stated
from rfcheck.model.units import dimension, in_decibels
from rfcheck.model.wording import number_text, with_unit

Mark = Literal[
    "",
    "assumed",  # A usual value that the report does not print: it may confirm a figure, never fault one.
    "uncited",  # By a method that the report does not name; likewise.
    "guessed",  # From a figure that may be another transmitter's.
    "approximate",  # A short cut that is at best a rounding.
    "chosen",  # By a factor or divisor that the report does not print.
    "gain-twice",
    "below-tune-up",
    "radiated",
    "put-right",  # In the place of a wrong figure.
    "slots",  # The share of a frame that a radio sends in, where the report prints no duty cycle.
    "in-band",  # At whichever frequency of the band gives the printed figure.
]
Role = Literal["", "power", "eirp", "distance", "frequency", "reflection"]

CHOICES: frozenset[Mark] = frozenset(("uncited", "chosen", "gain-twice"))
"""Made once for a column, never for one figure."""
ONLY_CONFIRM: frozenset[Mark] = CHOICES | {"assumed", "in-band", "approximate"}
_VALUE = attrgetter("value")


@dataclass(frozen=True, slots=True)
class Basis:
    """The rule behind a limit."""

    rule: LimitRule
    limit: Limit


@dataclass(slots=True, eq=False)
class Term:
    """A value that cannot be computed is NaN."""

    value: float
    unit: str
    template: str = ""
    parts: tuple["Term", ...] = ()
    function: Callable[..., float] | None = None
    source: Stated | None = None
    mark: Mark = ""
    basis: Basis | None = None
    role: Role = ""
    """What it stands for in the result that it is a part of."""
    _figures: list[Figure] | None = field(default=None, init=False, repr=False)
    _marks: frozenset[Mark] | None = field(default=None, init=False, repr=False)
    _bounds: tuple[float, float] | None = field(default=None, init=False, repr=False)

    @property
    def formula(self) -> str:
        if self.source:
            return with_unit(str(self.source.value), self.source.unit.replace("numeric", ""))
        if self.function is None:
            return self.template or with_unit(number_text(self.value), self.unit.replace("numeric", ""))
        pieces = self.template.split("{}")
        shown = [part.formula for part in self.parts[: len(pieces) - 1]]
        for at, formula in enumerate(shown):
            enclosed = (pieces[at][-1:] in ("(", "") and pieces[at + 1][:1] in (")", "")) or " + " in self.template[:5]
            if not enclosed and self.parts[at].is_compound(pieces[at], pieces[at + 1]):
                shown[at] = f"({formula})"
        return "".join(piece + formula for piece, formula in zip(pieces, [*shown, ""], strict=True))

    def is_compound(self, before: str, after: str) -> bool:
        """Whether it needs brackets between these two pieces of a formula."""
        if self.template == "{}":
            return self.parts[0].is_compound(before, after)
        tight = after[:1] in ("²", "^") or before.endswith(("√", "^"))
        if self.function is None:
            return (tight and bool(self.unit)) or (self.value < 0 and bool(before.strip("(")) and before[-1] != "(")
        depth, operators = 0, set()
        for character in self.formula if self.basis else self.template:
            depth += (character == "(") - (character == ")")
            if depth == 0:
                operators.add(character)
        return tight or bool(operators & {"+", "−"}) or (before.endswith("/ ") and bool(operators & {"×", "/"}))

    def nodes(self) -> list["Term"]:
        found, waiting = [], [self]
        while waiting:
            found.append(waiting.pop())
            waiting += reversed(found[-1].parts)
        return found

    def figures(self) -> list[Figure]:
        if self._figures is None:
            own = [self.source] if isinstance(self.source, Figure) else []
            self._figures = own + [figure for part in self.parts for figure in part.figures()]
        return self._figures

    def marks(self) -> frozenset[Mark]:
        if self._marks is None:
            self._marks = frozenset((self.mark,)).union(*map(Term.marks, self.parts))
        return self._marks

    def marked(self, mark: Mark) -> "Term":
        return Term(self.value, self.unit, "{}", (self,), float, mark=mark)

    def playing(self, role: Role) -> "Term":
        return Term(self.value, self.unit, "{}", (self,), float, role=role)

    def taken_as(self, unit: str) -> "Term":
        """The same number, in a unit that the report leaves out or gives it."""
        return self if unit == self.unit else replace(self, unit=unit)

    def part(self, role: Role) -> "Term | None":
        """The outermost one."""
        return next((node for node in self.nodes() if node.role == role), None)

    def looked_up(self) -> "Term | None":
        """The rule's limit in it."""
        return next((node for node in self.nodes() if node.basis), None)

    def rebuilt(self, change: Callable[["Term"], "Term | None"]) -> "Term":
        """This term with each node for which `change` gives another replaced by it."""
        changed = change(self)
        if changed is not None or self.function is None:
            return changed or self
        parts = tuple([part.rebuilt(change) for part in self.parts])
        if parts == self.parts:
            return self
        value = _apply(self.function, map(_VALUE, parts))
        return Term(
            value, self.unit, self.template, parts, self.function, self.source, self.mark, self.basis, self.role
        )

    def bounds(self) -> tuple[float, float]:
        """The values that it could have, given that each input was rounded. A whole number is exact."""
        self._bounds = self._bounds or self._extremes()
        return self._bounds

    def _extremes(self) -> tuple[float, float]:
        if self.function is None:
            slack = half_unit(self.source.value) if self.source and _may_be_rounded(self.source) else 0
            return self.value - slack, self.value + slack
        ends = [part.bounds() for part in self.parts]
        corners = product(*map(set, ends)) if len(ends) <= 4 else zip(*ends, strict=True)
        values = [value for corner in corners if math.isfinite(value := _apply(self.function, corner))]
        return min([*values, self.value]), max([*values, self.value])


def _may_be_rounded(stated: Stated) -> bool:
    """A separation is chosen, not measured: 0.2 m is 20 cm exactly."""
    if dimension(stated.unit) == "length":
        return isinstance(stated, Figure) and stated.kind == "min_distance"
    return "." in f"{stated.value:f}" and (in_decibels(stated.unit) or stated.value != stated.value.to_integral())


def half_unit(printed: Decimal) -> float:
    return _half_unit(str(printed))  # As a key, the number itself would make 4.0 the same as 4.00.


@lru_cache(maxsize=1024)
def _half_unit(digits: str) -> float:
    return float(Decimal("0.5").scaleb(int(Decimal(digits).as_tuple().exponent)))


def leaf(stated: Stated) -> Term:
    value = float(stated.value)
    return Term(value if math.isfinite(value) else math.nan, stated.unit, source=stated)


def constant(value: float, unit: str = "", mark: Mark = "") -> Term:
    return Term(value, unit, mark=mark)


def derive(unit: str, template: str, function: Callable[..., float], *parts: Term, mark: Mark = "") -> Term:
    return Term(_apply(function, map(_VALUE, parts)), unit, template, parts, function, None, mark)


def _apply(function: Callable[..., float], values: Iterable[float]) -> float:
    try:
        value = function(*values)
    except (ArithmeticError, ValueError):
        return math.nan
    return value if isinstance(value, (float, int)) and abs(value) < 1e300 else math.nan
