"""A figure that fits nothing is open, unless something witnesses to the role in which it should have fitted."""

from functools import cached_property

from rfcheck.model.figure import EXPOSURES, POWERS, Figure
from rfcheck.model.units import in_decibels
from rfcheck.solve import reasons
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.rounding import is_near
from rfcheck.solve.search import Search, Trial
from rfcheck.solve.slips import DECIMAL_POINT, POWERS_OF_TEN, slips_behind
from rfcheck.solve.standing import Contradicted, Link, Open, Witness
from rfcheck.solve.term import Term, leaf
from rfcheck.solve.unplaced import unplaced_factor

_MOST_KINDS_OF_SLIP = 2  # One slip gives one mismatch. More in one calculation point to a misreading.
_FAR_DB = 5
_FAR_FACTOR = 1000


class Peers:
    """The figures that were worked in one way: a column, the terms of one sum, or a figure alone."""

    def __init__(self, search: Search, figures: list[Figure]) -> None:
        self.search, self.figures = search, figures
        trials = [(figure, search.trial(figure)) for figure in figures]
        self.fitting = [(figure, trial.link) for figure, trial in trials if trial.fit and trial.link]
        self._missing = [figure for figure, trial in trials if trial.misses]
        self._links = {figure.id: trial.misses[0] for figure, trial in trials if trial.misses}

    def accuse(self, figure: Figure) -> Contradicted | Open:
        trial, link, slip = self.search.trial(figure), self._links[figure.id], self._slips[figure.id]
        if reason := reasons.unread_input(self.search.index, figure, link.term) or self._unprinted(figure, trial, link):
            return Open(reason, link)
        if not slip and (reason := unplaced_factor(self.search, figure, link.term, self.fitting)):
            return Open(reason, link)
        witness = self._by_column(figure, link) or self._by_itself(figure, link, slip)
        return Contradicted(link, witness, slip) if isinstance(witness, Witness) else Open(witness, link)

    def by_its_twin(self, figure: Figure) -> Contradicted | None:
        """It might have been an input, but its own conversion follows from the recomputed value and not from it."""
        row, link = self.search.index.homes.get(figure.id), self._links.get(figure.id)
        later = self.search.inputs(row, figure).after(figure.kind)[:1] if row and link else []
        if not link or not later or later[0].order != figure.order + 1:
            return None
        twin = later[0]
        one_heading = bool(figure.label) and figure.label.partition("(")[0] == twin.label.partition("(")[0]
        # A measured power would lie near the maximum that it is printed beside.
        far = bool(figure.column) and in_decibels(figure.unit) and abs(link.term.value - float(figure.value)) > _FAR_DB
        is_twin = figure.id in twin.tied or (
            twin.unit != figure.unit and (one_heading or (far and "max" in figure.label))
        )
        trial = self.search.trial(twin)
        if not is_twin or not trial.fit or not trial.exact or is_near(twin, in_unit(leaf(figure), twin.unit).value):
            return None
        if reasons.unread_input(self.search.index, figure, link.term):
            return None
        return Contradicted(link, Witness("used-later", (twin,)), self._slips[figure.id])

    @cached_property
    def _slips(self) -> dict[str, str]:
        """The one slip that gives each figure's digits. Where two do, the rest of its column may settle which."""
        right, found = {figure.id for figure, _ in self.fitting}, {}
        for at, figure in enumerate(self.figures):
            if figure.id in self._links:
                beside = self.figures[max(at - 1, 0) : at + 2] if figure.column else []
                terms = [link.term for link in self.search.trial(figure).misses]
                found[figure.id] = slips_behind(self.search, figure, terms, [one for one in beside if one.id in right])
        for slips in found.values():
            if slips & POWERS_OF_TEN and (DECIMAL_POINT in slips or right):
                # A wrong unit spoils a whole column. In one figure, it cannot be told from a lost zero.
                if right or len(found) == 1:
                    slips.difference_update(POWERS_OF_TEN)
                    slips.add(DECIMAL_POINT)
                else:
                    slips.discard(DECIMAL_POINT)
        sure = {slip for slips in found.values() if len(slips) == 1 for slip in slips}
        return {name: fitting.pop() if len(fitting := slips & sure) == 1 else "" for name, slips in found.items()}

    def _unprinted(self, figure: Figure, trial: Trial, link: Link) -> str:
        """A usual value may stand in for an input only where the rest of the column bears that out."""
        if figure.kind == "power" and not figure.stage and "radiated" in link.term.marks() and "gain" in trial.lacks:
            return reasons.lacking(trial.lacks)
        if "assumed" not in link.term.marks():
            return ""
        borne_out = figure.kind in EXPOSURES and any("assumed" in other.term.marks() for _, other in self.fitting)
        return "" if borne_out else reasons.lacking(trial.lacks or ("distance",))

    def _by_column(self, figure: Figure, link: Link) -> Witness | None:
        is_unsaid = figure.kind == "limit" and "uncited" in link.term.marks()
        is_in_doubt = figure.prior == "possible" or self.search.index.block_of(figure).unread
        needed = max(len(self._missing), 1) if is_in_doubt else 0
        if (
            len(self.fitting) <= needed
            or is_unsaid
            or (figure.kind == "term" and (not figure.column or figure.prior == "possible"))
        ):
            return None
        kinds = {source.kind for source in link.term.figures()} if "guessed" in link.term.marks() else set()
        if kinds and any(one.kind in kinds and one.prior == "possible" for one in self.search.index.by_id.values()):
            return None  # Its input may be one that has no name.
        if figure.kind == "limit" and reasons.unconfirmed_limit(self.search.index, link.term):
            return None
        return Witness("column", tuple(other for other, _ in self.fitting))

    def _by_itself(self, figure: Figure, link: Link, slip: str) -> Witness | str:
        """Its witness, or why there is none. With no column to vouch for it, each input has to be named as well."""
        row, term = self.search.index.block_of(figure), link.term
        if reason := reasons.unnamed_input(self.search, figure, term):
            return reason
        trials = [(other, self.search.trial(other)) for other in row.figures]
        failing = {other.kind for other, trial in trials if trial.promised and trial.misses and not other.column}
        if len(failing) > _MOST_KINDS_OF_SLIP and not figure.column:
            return "too little of this calculation follows from its inputs as they were read"
        strangers = [*row.unread, *(other.label for other, trial in trials if _is_unexplained(other, trial, figure))]
        homes = (self.search.index.homes.get(source.id) for source in term.figures() if source.stage == "chain")
        strangers += (other.label for home in homes if home for other in home.figures if other.prior == "possible")
        if slip and len(strangers) < 2:
            return Witness("slip")
        if strangers:
            heading = self.search.index.device.headings.get(strangers[0], strangers[0])
            return f'it may depend on the numbers under "{heading}", which were not understood'
        if figure.workings:
            return Witness("working")
        if figure.kind == "sum" and not figure.tied:
            return "it is not clear which results it adds up"
        if figure.prior == "hinted" and any(one.kind != figure.kind and not one.unit for one in figure.readings):
            return "its sentence does not say what it is"
        is_loose = not figure.column and (figure.prior != "named" or "." not in str(figure.value))
        reach = 2 if is_loose and figure.kind in EXPOSURES else _FAR_FACTOR
        is_far = not float(figure.value) / reach < term.value < float(figure.value) * reach
        if (
            is_far
            and figure.kind != "limit"
            and len(figure.value.as_tuple().digits) == 1
            and not in_decibels(figure.unit)
        ):
            return "a lone digit so far from the result may be a scrap of some formula"
        is_in_reach = 0.1 < term.value / (float(figure.value) or 1) < 10
        if figure.prior == "hinted" and figure.kind in EXPOSURES and not is_in_reach:
            return "it is so far from the result that it may have been worked in another way"
        return self._column_against_its_label(figure) or Witness("label", (figure,))

    def _column_against_its_label(self, figure: Figure) -> str:
        """A label is no witness where a whole column belies it, unless just two are off, each in its own way."""
        # One wrong limit may well stand in every row. One result that stands for many different inputs is suspect.
        cases = {
            (other.value, None if other.kind == "limit" else self._links[other.id].term.value): other
            for other in self._missing
            if not self._slips[other.id]
        }
        wrong = [(other, self._links[other.id].term) for other in cases.values()]
        if len(wrong) <= (2 if figure.kind == "limit" else 1):
            return ""
        if not in_decibels(figure.unit) and all(term.value for _, term in wrong):
            factors = [float(other.value) / term.value for other, term in wrong]
            if 0 < max(factors) < 1.03 * min(factors):
                return (
                    f"every figure in its column is {factors[0]:.3g} times its recomputed value: a slip in all of"
                    " them, or an input that was not read"
                )
        if len(wrong) == 2 and all(self._is_amid_right_figures(other, term) for other, term in wrong):
            return ""
        return "no figure in its column follows from the inputs as they were read"

    def _is_amid_right_figures(self, figure: Figure, term: Term) -> bool:
        """Whether it follows plainly from its own table, in which the powers of its row check out."""
        is_conversion = figure.kind in ("eirp", "erp") and [one.kind for one in term.figures()] == [figure.kind]
        row = self.search.index.homes[figure.id]
        levels = [self.search.trial(other) for other in row.figures if other.kind in POWERS and other is not figure]
        return (
            (is_conversion or figure.kind in ("density", "exclusion"))
            and all(source.table == figure.table for source in term.figures())
            and {bool(trial.fit) for trial in levels if trial.fit or trial.promised} == {True}
        )


def _is_unexplained(other: Figure, trial: Trial, figure: Figure) -> bool:
    return other is not figure and other.kind == "other" and bool(other.column) and not trial.fit
