"""What a relation is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from rfcheck.model.figure import RESULTS, Figure, Kind
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.term import Term


def is_a_result(_: Inputs, figure: Figure) -> bool:
    return figure.kind in RESULTS


def never(_: Inputs, __: Figure) -> bool:
    return False


@dataclass(frozen=True, slots=True)
class Relation:
    name: str
    outputs: tuple[Kind, ...]
    ways: Callable[[Inputs, Figure], Iterable[Term]]
    """Each way in which a lab may rightly work it. A choice that the report does not print is marked on the term."""
    needs: tuple[Kind, ...] = ()
    """Its inputs, so that a missing one can be named."""
    promised: Callable[[Inputs, Figure], bool] = is_a_result
    """Whether the labels say that the figure follows by it. If no relation is promised, the figure may be an input."""
    clause: str = ""
    slips: Callable[[Figure, Term], Iterable[tuple[str, float]]] | None = None
    """Each slip that is common in it, with the value that the slip would give in place of the term's."""
