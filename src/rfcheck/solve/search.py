"""Each figure against every relation that could give it. This says what fits, and accuses nothing."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice

from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve.algebra import in_unit, unique
from rfcheck.solve.inputs import Index, Inputs
from rfcheck.solve.relations.catalogue import relations_of
from rfcheck.solve.relations.printed import PRINTED
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.rounding import chance_of_fitting, gives, is_explained, is_near
from rfcheck.solve.standing import Link
from rfcheck.solve.term import CHOICES, ONLY_CONFIRM, Mark, Term, leaf

_MOST_WAYS = 1200
_LIKELY_WAYS = 60  # Among more, one would come close by chance.
_LIKELIEST_WAYS = 12
_DEEPEST_CHAIN = 24


@dataclass(frozen=True, slots=True)
class Trial:
    promised: bool = False
    """Whether its labels say that it follows from other figures."""
    fit: Link | None = None
    exact: bool = True
    misses: tuple[Link, ...] = ()
    """Without a fit: the likeliest ways first."""
    chance: float = 1.0
    """Of a fit: how often other digits would have fitted too."""
    lacks: tuple[Kind, ...] = ()
    is_impossible: bool = False

    @property
    def link(self) -> Link | None:
        """The way in which it was worked, or should have been."""
        if self.fit:
            return self.fit if self.exact or self.promised else None
        is_firm = self.promised and self.misses and not self.misses[0].term.marks() & ONLY_CONFIRM
        return self.misses[0] if is_firm else None


_UNTRIED = Trial()


@dataclass(frozen=True, slots=True)
class Habit:
    """How the figures of one column were worked."""

    sources: frozenset[str] = frozenset()
    barred: frozenset[Mark] = frozenset()
    """Choices that the report does not print, and that only a few of its figures would need."""
    is_derived: bool = False
    """Whether so many follow from other figures that the rest should too."""

    def unlikeness(self, link: Link) -> int:
        return 2 if "guessed" in link.term.marks() else not _sources(link.term) <= self.sources


class Search:
    """Tries each figure on demand, and once."""

    def __init__(self, index: Index, habits: Mapping[str, Habit] | None = None) -> None:
        self.index, self._habits = index, habits or {}
        self._trials: dict[str, Trial] = {}
        self._forms: dict[str, list[Term]] = {}
        self._depth = 0

    def inputs(self, row: Row, target: Figure | None = None) -> Inputs:
        return Inputs(row, target, self.index, self.forms)

    def trial(self, figure: Figure) -> Trial:
        if figure.id not in self._trials and self._depth < _DEEPEST_CHAIN:
            self._trials[figure.id] = _UNTRIED  # Until it is tried, it is an input to whatever it depends on.
            self._depth += 1
            self._trials[figure.id] = self.attempt(figure, self.index.block_of(figure))
            self._depth -= 1
            self._forms.pop(figure.id, None)
        return self._trials.get(figure.id, _UNTRIED)

    def is_mutual(self, figure: Figure) -> bool:
        """Whether it fits only by a figure that is in turn worked from it, so that either may have come first."""
        fit = self.trial(figure).fit
        links = (self.trial(source).link for source in (fit.term.figures() if fit else ()))
        return any(link and any(one is figure for one in link.term.figures()) for link in links)

    def forms(self, figure: Figure) -> list[Term]:
        """As printed, as recomputed, and from the primary inputs: a report may go on with any of them."""
        if figure.id not in self._forms:
            link = self.trial(figure).link
            behind = unique([link.term, self.unrounded(link.term, figure)]) if link else ()
            self._forms[figure.id] = [leaf(figure), *behind]
        return self._forms[figure.id]

    def unrounded(self, term: Term, of: Figure | None = None) -> Term:
        def behind(node: Term) -> Term | None:
            figure = node.source
            if not isinstance(figure, Figure):
                return None
            link = self._trials.get(figure.id, _UNTRIED).link
            if not link or any(source is of for source in link.term.figures()):
                return None
            return self.forms(figure)[-1]

        return term.rebuilt(behind)

    def attempt(
        self, figure: Figure, row: Row, relations: Iterable[Relation] | None = None, *, briefly: bool = False
    ) -> Trial:
        """Afresh, as if the figure stood in this row. `briefly` seeks only an exact fit among the likeliest ways."""
        if figure.origin == "supplied" and figure.kind not in RESULTS and not figure.place.where:
            return Trial()
        inputs = self.inputs(row, figure)
        if relations is None:
            own = relations_of(self.index.device, figure)
            relations = (PRINTED, *own) if figure.workings else own
        promised, others = list[Relation](), list[Relation]()
        for relation in relations:
            (promised if relation.promised(inputs, figure) else others).append(relation)
        habit = self._habits.get(figure.column) or Habit()
        is_promised = (
            bool(promised) or figure.kind == "other" or (habit.is_derived and not _is_repeated(inputs, figure))
        )
        tried, is_impossible = list[Link](), False
        links = islice(_links(inputs, figure, (*promised, *others)), _LIKELIEST_WAYS if briefly else _MOST_WAYS)
        for link in links:
            if math.isnan(link.term.value):
                is_impossible = True
            elif habit.barred and habit.barred & link.term.marks():
                continue
            elif gives(figure, link.term.value) and "approximate" not in link.term.marks():
                return Trial(is_promised, _to_the_digit(figure, link, links), chance=_chance(figure, [*tried, link]))
            elif not _came_after(figure, link.term):
                tried.append(link)
        if briefly:
            return Trial(is_promised)
        likely = tried[:_LIKELY_WAYS]
        firm = [link for link in likely if not link.term.marks() & ONLY_CONFIRM]
        if near := self._near(figure, likely, firm):
            return Trial(is_promised, near, exact=False, chance=min(3 * _chance(figure, likely), 1))
        misses = sorted(firm or likely, key=habit.unlikeness)
        lacks = tuple(kind for relation in promised[-1:] for kind in relation.needs if _lacks(inputs, figure, kind))
        is_impossible = is_impossible and not tried
        is_promised = is_promised and bool(tried or figure.kind in RESULTS or figure.workings or is_impossible)
        return Trial(is_promised, misses=tuple(misses), lacks=lacks, is_impossible=is_impossible)

    def _near(self, figure: Figure, likely: list[Link], firm: list[Link]) -> Link | None:
        """A way that gives the printed digits but for a rounding."""
        for link in (*firm, *likely):
            if is_near(figure, link.term.value) and not link.term.marks() & {"uncited", "gain-twice"}:
                # The neighbouring row of a table stands for the interpolated limit beside it.
                rows = (node for node in link.term.nodes() if node.mark == "approximate" and figure.unit == "mW")
                return next((Link(link.relation, node.parts[0], link.clause) for node in rows), link)
        return next((link for link in firm[:4] if is_explained(figure, self.unrounded(link.term, figure))), None)


def search_by_column(search: Search) -> Search:
    """Each figure alone. Then, if a column was not all worked in one way, again with what each column shows."""
    index = search.index
    columns: dict[str, list[Figure]] = defaultdict(list)
    for figure in index.by_id.values():
        if figure.column and figure.kind != "term":
            columns[figure.column].append(figure)
    habits = {}
    for column, figures in columns.items():
        trials = [search.trial(figure) for figure in figures]
        terms = [trial.fit.term for trial in trials if trial.fit and trial.link]
        choices = [CHOICES & term.marks() for term in terms]
        barred = frozenset[Mark]().union(*choices) if 2 * sum(map(bool, choices)) < len(choices) else frozenset[Mark]()
        if terms and (barred or len(terms) < len(trials)):
            sources = frozenset(source for term in terms[:_LIKELY_WAYS] for source in _sources(term))
            worked = [figure for figure in figures if _is_derived(search, figure)]
            habits[column] = Habit(sources, barred, 2 * len(worked) >= len(trials))
    return Search(index, habits) if habits else search


def _is_derived(search: Search, figure: Figure) -> bool:
    """Of a conducted and a radiated power that each follow from the other, the radiated one is derived."""
    fit = search.trial(figure).fit
    is_radiated = fit and figure.kind != "power" and any(one.kind == "power" for one in fit.term.figures())
    return bool(is_radiated or (fit and not search.is_mutual(figure)))


def _sources(term: Term) -> set[str]:
    """Where a term takes its inputs from, and by which rule."""
    figures, rules = term.figures(), (node.basis.rule for node in term.nodes() if node.basis)
    columns = (figure.column or (figure.id if figure.kind == "distance" else figure.kind) for figure in figures)
    return {*columns, *(f"{one.method} {one.occupational} {one.extremity}" for one in rules), f"{len(figures)} inputs"}


def _is_repeated(inputs: Inputs, figure: Figure) -> bool:
    declared = [*inputs.used(figure.kind), *(one for one in inputs.guessed(figure.kind) if not one.column)]
    same = (other for other in declared if (other.value, other.unit) == (figure.value, figure.unit))
    return any(other.stage == figure.stage or not other.column for other in same)


def _came_after(level: Figure, term: Term) -> bool:
    """Whether the term only converts back a figure that is itself a right conversion of this level."""
    sources = term.figures() if in_decibels(level.unit) else []
    if len(sources) != 1 or sources[0].kind != level.kind or in_decibels(sources[0].unit) or sources[0].workings:
        return False
    return gives(sources[0], in_unit(leaf(level), sources[0].unit).value)


def _to_the_digit(figure: Figure, fit: Link, rest: Iterator[Link]) -> Link:
    """A whole number of decibels fits many ways by rounding. One that gives it exactly is the likelier."""
    if not in_decibels(figure.unit) or "." in str(figure.value):
        return fit
    exact = (link for link in chain([fit], islice(rest, _LIKELIEST_WAYS)) if link.term.value == float(figure.value))
    return next(exact, fit)


def _links(inputs: Inputs, figure: Figure, relations: Iterable[Relation]) -> Iterator[Link]:
    for relation in relations:
        for term in relation.ways(inputs, figure):
            if dimension(term.unit) == dimension(figure.unit) or {term.unit, figure.unit} <= {"", "%", "dB"}:
                yield Link(relation.name, in_unit(term, figure.unit), relation.clause)


def _chance(figure: Figure, tried: list[Link]) -> float:
    return chance_of_fitting(figure, [link.term.value for link in tried])


def _lacks(inputs: Inputs, figure: Figure, kind: Kind) -> bool:
    if kind == "frequency" and inputs.row.band_mhz:
        return False
    if kind == "distance" and figure.kind == "limit" and dimension(figure.unit) != "power":
        return False
    stand_ins: dict[Kind, tuple[Kind, ...]] = {"power": POWERS, "gain": ("gain", "eirp", "erp"), "sum": (), "term": ()}
    return not inputs.nearest(*stand_ins.get(kind, (kind,)))
