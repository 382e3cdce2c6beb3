"""What every rule returns, and how it refuses input that it does not cover."""

import math
from dataclasses import dataclass, replace

# Far above float noise and far below any digit that a report prints.
_NOISE = 1e-12


class OutOfRange(ValueError):
    """The input lies outside what a rule or a formula covers."""


@dataclass(frozen=True, slots=True)
class Limit:
    """A limit or threshold, with what a reviewer needs to look it up and redo it."""

    value: float
    unit: str
    clause: str
    edition: str
    validity: str
    formula: str
    """The arithmetic with the numbers in, such as "916 / 1500"."""
    confirmed: bool
    """False if it rests on a fact seen neither in the regulator's text nor in a copy of it."""

    @property
    def citation(self) -> str:
        """The clause, with its edition where the clause's number depends on it."""
        if self.clause.startswith("RSS-102 ") and self.edition.startswith("RSS-102"):
            return f"{self.edition}, {self.clause.removeprefix('RSS-102 ')}"
        return self.clause

    def times(self, factor: float, *, confirmed: bool) -> "Limit":
        """This limit under a multiplier, such as the one for limbs. `confirmed` is the multiplier's own standing."""
        if factor == 1:
            return self
        formula = f"({self.formula})" if " " in self.formula else self.formula
        return replace(
            self,
            value=self.value * factor,
            formula=f"{formula} × {figure(factor)}",
            confirmed=self.confirmed and confirmed,
        )


@dataclass(frozen=True, slots=True)
class Span:
    """The values of one input that a rule covers, both ends included."""

    low: float
    high: float
    unit: str

    def __str__(self) -> str:
        if self.high == math.inf:
            return f"{figure(self.low)} {self.unit} or more"
        return f"{figure(self.low)} to {figure(self.high)} {self.unit}"

    def require(self, value: float, clause: str) -> None:
        if not (self.low <= value <= self.high and math.isfinite(value)):
            raise OutOfRange(f"{clause} covers {self}, not {value:.10g} {self.unit}")


def within(value: float, limit: float) -> bool:
    """Whether a value meets a limit. Equality passes, even where floats leave it a hair above."""
    return value <= limit * (1 + _NOISE)


def figure(value: float) -> str:
    """A number as a worked formula shows it."""
    return f"{value:.7g}"


def require_finite(value: float, name: str) -> None:
    if not math.isfinite(value):
        raise OutOfRange(f"{name} must be a finite number, not {value}")


def require_positive(value: float, name: str) -> None:
    if not 0 < value < math.inf:
        raise OutOfRange(f"{name} must be finite and above 0, not {figure(value)}")


def require_not_negative(value: float, name: str) -> None:
    if not 0 <= value < math.inf:
        raise OutOfRange(f"{name} must be finite and 0 or more, not {figure(value)}")
