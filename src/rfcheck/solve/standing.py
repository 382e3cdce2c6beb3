"""What became of a printed number. Each figure gets one standing, once."""

from dataclasses import dataclass
from typing import Literal

from rfcheck.model.figure import Figure
from rfcheck.solve.term import Term

PRINTED_ARITHMETIC = "printed arithmetic"


@dataclass(frozen=True, slots=True)
class Link:
    """One way in which a figure may follow from others. The term is in the figure's unit."""

    relation: str
    term: Term
    clause: str = ""


@dataclass(frozen=True, slots=True)
class Witness:
    """What shows that a figure has the role in which it is accused."""

    kind: Literal["column", "used-later", "working", "slip", "label"]
    figures: tuple[Figure, ...] = ()


@dataclass(frozen=True, slots=True)
class Given:
    """An input."""


@dataclass(frozen=True, slots=True)
class Quoted:
    """A rule's own number."""


@dataclass(frozen=True, slots=True)
class Confirmed:
    link: Link
    exact: bool = True
    behind: Link | None = None
    """Where the link is its printed arithmetic: the same value from the inputs that the report states."""
    dissent: Link | None = None
    """Its printed arithmetic or its stated inputs, where they give another value than the link does."""


@dataclass(frozen=True, slots=True)
class Contradicted:
    link: Link
    witness: Witness
    slip: str = ""
    behind: Link | None = None


@dataclass(frozen=True, slots=True)
class Open:
    reason: str
    link: Link | None = None
    """The likeliest way, which does not give its digits."""


Standing = Given | Quoted | Confirmed | Contradicted | Open
