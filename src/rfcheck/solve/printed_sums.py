"""Which rows a printed sum adds up."""

from collections.abc import Iterator
from itertools import islice

from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure
from rfcheck.model.units import in_decibels
from rfcheck.solve.term import Term
from rfcheck.solve.worksheet import PrintedSum, Worksheet

_MOST_REPEATS = 2


def printed_sum(sheet: Worksheet, total: Figure) -> PrintedSum:
    link = sheet.link(total)
    addends = _addends(link.term) if link else []
    added: dict[int, tuple[Row, Figure]] = {}
    for addend in addends:
        # Each is one radio's, though it may be worked from the figures of several tables.
        for row, source in islice(_sources(sheet, addend), 1 if len(addends) > 1 else None):
            added.setdefault(id(row), (row, source))
    return PrintedSum(total, tuple(added.values()))


def _addends(term: Term) -> list[Term]:
    is_a_sum = term.template == " + ".join(["{}"] * len(term.parts)) and not in_decibels(term.unit)
    found = [addend for part in term.parts for addend in _addends(part)] if is_a_sum or len(term.parts) == 1 else []
    return found if len(found) > 1 else [term]


def _sources(sheet: Worksheet, term: Term, repeats: int = _MOST_REPEATS) -> Iterator[tuple[Row, Figure]]:
    """A row that has no power of its own only says another's result again."""
    for figure in (one for one in term.figures() if one.kind != "limit"):
        row, link = sheet.index.homes.get(figure.id), sheet.link(figure)
        is_said_again = not row or not any(one.kind in (*POWERS, "emission") for one in row.figures)
        earlier = list(_sources(sheet, link.term, repeats - 1)) if link and is_said_again and repeats else []
        earlier = [pair for pair in earlier if figure.kind == "term" or pair[1].kind in RESULTS]
        yield from earlier[:1] or ([(row, figure)] if row else [])
