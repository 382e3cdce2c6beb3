"""What a printed sum should be, and which earlier result each of its terms repeats."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, islice, product, takewhile

from rfcheck.calc import fcc_d01, fcc_mpe
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension
from rfcheck.solve.algebra import in_unit, linear, quotient, total
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.radio import group_of
from rfcheck.solve.relations.exclusion import estimated_sars
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.rounding import gives
from rfcheck.solve.term import Term, constant, derive, leaf

_SHARES: tuple[Kind, ...] = ("ratio", "density", "sar", "exclusion", "field")
_OF_ALL = re.compile(r"\ball (?:\w+ )?(?:radios|transmitters|sources|bands)", re.I)
_MOST_ROWS = 400
_MOST_LIMITS = 2
_MOST_GROUPS = 6
_MOST_CHOICES = 200

Forms = Callable[[Figure], list[Term]]


def _results(row: Row, forms: Forms) -> Iterator[Term]:
    """A row's results as they may be repeated: as they are, or as a share of their limit."""
    results = sorted(
        (figure for figure in row.figures if figure.kind in _SHARES), key=lambda figure: _SHARES.index(figure.kind)
    )
    limits = [figure for figure in row.figures if figure.kind == "limit"]
    results = (
        results
        if any(figure.kind != "ratio" for figure in results)
        else results + [figure for figure in row.figures if figure.kind in POWERS]
    )
    for figure in results:
        yield from (linear(term) if figure.kind in POWERS else term for term in forms(figure))
    for figure, limit in product(results, limits):
        if figure.kind != "ratio" and dimension(limit.unit) in (dimension(figure.unit), ""):
            for value, bound in product(forms(figure), forms(limit)):
                share = quotient(value, bound)
                yield from (
                    (share, derive("", "{}²", lambda share: share * share, share))
                    if figure.kind == "field"
                    else (share,)
                )


def _repeated(inputs: Inputs, figure: Figure) -> list[Term]:
    """The nearest in value first, so that a term which repeats nothing is shown beside its likeliest source."""
    # Of rows with equal results it repeats the worst, which is the one with the lowest limit.
    rows = sorted(_rows(inputs), key=lambda row: min((f.value for f in row.figures if f.kind == "limit"), default=0))
    candidates = [_in_unit_of(figure, term) for row in rows for term in _results(row, inputs.forms)]
    if figure.unit == "W/kg" or "sar" in figure.label:
        candidates += [_in_unit_of(figure, term) for row in rows for term in _sars(inputs, row, figure)]
    candidates.sort(key=lambda term: 0 if gives(figure, term.value) else abs(term.value - float(figure.value)))
    twins = (other for other in inputs.before("term") if other.value == figure.value)
    taken = [_home(inputs, term) for other in twins for term in inputs.forms(other)[1:2]]

    def overlap(term: Term) -> tuple[bool, bool]:
        home = _home(inputs, term)
        return any(row is home for row in taken), any(row.radio == home.radio for row in taken)

    # Equal terms of one sum are of different rows, and likeliest of different radios.
    return [*sorted((term for term in candidates if taken and gives(figure, term.value)), key=overlap), *candidates]


def _home(inputs: Inputs, term: Term) -> Row:
    return next((inputs.index.block_of(source) for source in term.figures()), inputs.row)


def _rows(inputs: Inputs) -> list[Row]:
    return inputs.index.device.transmitters[:_MOST_ROWS]


def _sars(inputs: Inputs, row: Row, figure: Figure) -> Iterator[Term]:
    """The estimated SARs that a row implies, for a sum that is the first to print them."""
    of_row = Inputs(row, None, inputs.index, inputs.forms)
    return islice(estimated_sars(of_row, figure), _MOST_CHOICES // 4)


def _in_unit_of(figure: Figure, term: Term) -> Term:
    convertible = dimension(term.unit) == dimension(figure.unit) or {term.unit, figure.unit} == {"", "%"}
    return in_unit(term, figure.unit) if convertible else term.marked("").taken_as(figure.unit)


def _sums(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    tied = inputs.tied("term", "other", *_SHARES)
    if tied and all(other.kind == "term" for other in tied):
        choices = [[inputs.forms(other)[depth] for other in tied] for depth in (0, -1)]
        # Printed arithmetic that divides by the limits is not borne out by a sum that forgets to.
        divides = any("/" in working.steps for working in figure.workings)
        return _in_any_unit(figure, chain(() if divides else map(total, choices), _against_limits(choices)))
    ids = {other.id for other in tied}
    members = [row for row in _rows(inputs) if not ids or any(other.id in ids for other in row.figures)]
    is_of_all = bool(ids and _OF_ALL.search(inputs.row.name))
    listed = [] if tied else _listed_above(inputs, figure)
    as_listed = (total([inputs.forms(term)[depth] for term in listed]) for depth in (0, -1) if len(listed) > 1)
    return _in_any_unit(figure, chain(as_listed, _combinations(members, figure, ids, inputs.forms, is_of_all)))


def _listed_above(inputs: Inputs, figure: Figure) -> list[Figure]:
    """The results that are said again, each on a line of its own, right before a sum."""
    above = [row for row in inputs.index.device.sums if row.figures and row.figures[-1].order < figure.order]
    listed = takewhile(lambda row: [one.kind for one in row.figures] == ["term"], reversed(above))
    return [row.figures[0] for row in listed if row.figures[0].unit == figure.unit][::-1]


def _against_limits(choices: list[list[Term]]) -> Iterator[Term]:
    for terms in choices:
        for divisor in (1.6, 3.0, 7.5):
            yield derive(
                "", f"{{}} / {divisor}", lambda value, divisor=divisor: value / divisor, total(terms), mark="uncited"
            )


def _in_any_unit(figure: Figure, terms: Iterator[Term]) -> Iterator[Term]:
    return (_in_unit_of(figure, term) for term in terms)


def _combinations(rows: list[Row], figure: Figure, ids: set[str], forms: Forms, is_of_all: bool) -> Iterator[Term]:
    """The worst row of each radio, then every row, then any one row of each of two or more radios."""
    for kind, depth in product((*_SHARES, *range(_MOST_LIMITS)), (0, -1)):
        groups: dict[tuple[str, int], list[Term]] = defaultdict(list)
        for row in rows:
            frequency = next((in_unit(leaf(f), "MHz").value for f in row.figures if f.kind == "frequency"), None)
            groups[group_of(row, frequency)] += _share(row, kind, figure, ids, partial(_form, forms, depth))
        filled = [terms for terms in groups.values() if terms]
        every = [term for terms in filled for term in terms]
        if len(every) < 2:
            continue
        worst = [max(terms, key=lambda term: term.value) for terms in filled]
        if is_of_all:
            yield from (total(worst), total(every))
            continue
        yield from (total(terms) for terms in ((every, worst) if ids else (worst, every)) if len(terms) > 1)
        present = [group for group, terms in groups.items() if terms]
        # A table's total may be of some of its rows, but a sum that names its radios needs each of them.
        named = {radio for radio, _ in present} if ids and not figure.column else set()
        picks = (
            pick
            for count in range(min(len(filled), _MOST_GROUPS), 1, -1)
            for chosen in combinations(present, count)
            if named <= {radio for radio, _ in chosen}
            for pick in product(*(groups[group] for group in chosen))
        )
        yield from (total(list(pick)).marked("uncited") for pick in islice(picks, _MOST_CHOICES // 2))


def _form(forms: Forms, depth: int, figure: Figure) -> Term:
    return forms(figure)[depth]


def _share(row: Row, kind: Kind | int, figure: Figure, ids: set[str], read: Callable[[Figure], Term]) -> list[Term]:
    """A row's result of one kind; or, given a number, its result as a share of that one of its limits."""
    if not isinstance(kind, int):
        alike = [f for f in row.figures if f.kind == kind and (not ids or f.id in ids)]
        found = [f for f in alike if None in (f.regime, figure.regime) or f.regime == figure.regime]
        fits = not figure.unit or (figure.unit, kind) == ("%", "ratio")
        fits = fits or all(dimension(f.unit) == dimension(figure.unit) for f in found)
        return [read(found[-1])] if found and fits else []
    limit = next(islice((f for f in row.figures if f.kind == "limit"), kind, None), None)
    values = [
        f
        for f in row.figures
        if limit and f.kind in (*_SHARES[1:], *POWERS) and dimension(f.unit) == dimension(limit.unit or f.unit)
    ]
    if not limit or not values:
        return []
    share = quotient(read(values[-1]), read(limit))
    return [derive("", "{}²", lambda share: share * share, share) if values[-1].kind == "field" else share]


def _limits(inputs: Inputs, figure: Figure) -> list[Term]:
    """A sum of ratios is held to 1. A sum of like results, or one result said again, is held to their own limit."""
    if not inputs.index.is_sum(inputs.row):
        return []
    printed = [other for row in _rows(inputs) for other in row.figures if other.kind == "limit"]
    theirs = [_in_unit_of(figure, term) for term in inputs.terms(printed)]
    usual = [constant(fcc_mpe.sar_limit(extremity=limb).value, "W/kg") for limb in (False, True)]
    usual += [constant(fcc_d01.numeric_threshold(extremity=limb).value) for limb in (False, True)]
    one = in_unit(constant(1), "%") if figure.unit == "%" else constant(1, figure.unit)
    is_ratio = figure.unit in ("", "%") and bool(inputs.own("sum"))
    terms = [one, *theirs] if is_ratio else [*theirs, one.marked("uncited")]
    return [*terms, *(replace(term, unit=figure.unit, mark="uncited") for term in usual)]


RELATIONS = (
    Relation("term", ("term",), _repeated, ("term",)),
    Relation("sum", ("sum",), _sums, ("sum",)),
    Relation("limit of a sum", ("limit",), _limits, promised=lambda inputs, _: inputs.index.is_sum(inputs.row)),
)
