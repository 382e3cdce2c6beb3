"""Figures from sentences and key-value lines, gathered into one row for each calculation."""

from dataclasses import dataclass, field
from itertools import takewhile

from rfcheck.extract.context import Context
from rfcheck.extract.facts.radios import name_of, same_radio
from rfcheck.model.bands import overlap
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure, Kind
from rfcheck.model.units import dimension

_STARTS_A_CALCULATION: tuple[Kind, ...] = ("frequency", "emission", "gain", *POWERS)


@dataclass
class Sheets:
    context: Context
    transmitters: list[Row] = field(default_factory=list)
    sums: list[Row] = field(default_factory=list)
    facts: list[Figure] = field(default_factory=list)
    _open: list[Figure] = field(default_factory=list)
    _row: Row | None = None
    _after_result: int = 0
    _restated: set[str] = field(default_factory=set)

    def add(self, figures: list[Figure], low: str, earlier: list[Row]) -> None:
        """`low` is the statement that holds the figures, and `earlier` the rows of the tables so far."""
        figures = self._without_sums(figures, low, earlier)
        for at, figure in enumerate(figures):
            self._as_the_limit_again(figure)
            self._as_the_power_again(figure)
            self._as_the_emission_again(figure)
            if self._repeats_an_entry(figure):
                self._row = self._row or self.context.new_row(low)
                self._after_result = len(self._open)
                while self._heads_the_next(self._after_result - 1):
                    self._after_result -= 1
                self._start_next([])
            elif self._repeats_the_result(figure):
                lead = [other for other in figures[:at] if other.kind not in RESULTS]
                self._start_next(self._open[len(self._open) - len(lead) :] if lead else [])
            self._open.append(figure)
            if (
                _ends_a_calculation(figure)
                or self._is_a_share_of_its_limit(figure)
                or (self._row and figure.kind in RESULTS)
            ):
                self._row = self._row or self.context.new_row(low)
                self._after_result = len(self._open)

    def close(self) -> None:
        """At a table of results or the end of the report."""
        kinds = {figure.kind for figure in self._open if _is_an_entry(figure)}
        if self._row or ("limit" in kinds and kinds & set(POWERS) and self.transmitters):
            self._finish(self._row or self.context.new_row(), self._open)
        else:
            self.facts += self._open
        self._open, self._row, self._after_result = [], None, 0

    def is_under_way(self) -> bool:
        """Whether a calculation has begun that a table may only interrupt."""
        return self._row is not None

    def close_page(self) -> None:
        """Inputs with no result yet may be a product table's, so they are kept apart from what follows."""
        if not self._row:
            self.close()

    def _without_sums(self, figures: list[Figure], low: str, earlier: list[Row]) -> list[Figure]:
        """Sums, and results that a conclusion says again, are rows of their own."""
        is_new = bool(self._row) or any(figure.kind in POWERS for figure in (*self._open, *figures))
        if not is_new and any(figure.kind in (*POWERS, *RESULTS) for row in earlier for figure in row.figures):
            for figure in figures:
                if (
                    figure.kind in (*EXPOSURES, "ratio", "other")
                    and not figure.workings
                    and figure.kind != "min_distance"
                ):
                    figure.kind, figure.readings = "term", []
        said = {(figure.value, figure.unit) for figure in self._open if figure.kind in (*EXPOSURES, "other", "ratio")}
        for figure in figures:
            if figure.kind in (*EXPOSURES, "other") and not figure.workings and (figure.value, figure.unit) in said:
                figure.kind, figure.readings = "term", []
        own = {figure.id for figure in figures if figure.kind in ("sum", "term")}
        for figure in figures:
            if figure.kind == "limit" and own and (own.intersection(figure.tied) or not figure.tied):
                own.add(figure.id)
        if own:
            row = self.context.new_row(low)
            row.figures = [figure for figure in figures if figure.id in own]
            row.name = low[:100] if any(figure.kind == "sum" for figure in row.figures) else ""
            self.sums.append(row)
        elif (
            self.sums and not self._open and [figure.kind for figure in figures] == ["limit"] and figures[0].value == 1
        ):
            self.sums[-1].figures += figures
            return []
        return [figure for figure in figures if figure.id not in own]

    def _is_a_share_of_its_limit(self, figure: Figure) -> bool:
        kinds = {other.kind for other in self._open if figure.kind == "ratio" and not other.in_rule_text}
        return "limit" in kinds and not kinds.isdisjoint(POWERS)

    def _as_the_limit_again(self, figure: Figure) -> None:
        """A density with a limit's very digits is that limit, whichever unit it is now given."""
        if figure.kind == "density" and not figure.workings and len(figure.value.normalize().as_tuple().digits) > 2:
            for limit in self._open:
                if limit.kind == "limit" and limit.value == figure.value and dimension(limit.unit) == "density":
                    figure.printed_unit = figure.unit if figure.unit != limit.unit else ""
                    figure.kind, figure.unit, figure.tier, figure.readings = "limit", limit.unit, limit.tier, []

    def _as_the_power_again(self, figure: Figure) -> None:
        """In "0.4 W is below the limit" the power has no name, but its digits say which it is."""
        if (
            figure.kind == "power"
            and not self.context.words.quantity["power"].search(figure.label)
            and not figure.operand
        ):
            for earlier in reversed(self._open):
                if earlier.kind in POWERS and (earlier.value, earlier.unit) == (figure.value, figure.unit):
                    figure.kind, figure.stage, figure.readings, figure.tentative = earlier.kind, earlier.stage, [], True
                    self._restated.add(figure.id)
                    return

    def _as_the_emission_again(self, figure: Figure) -> None:
        """A field that is worked from one in dBµV/m was measured, and is no result at the user's distance."""
        operands = {step.value for working in figure.workings for step in working.steps if not isinstance(step, str)}
        if figure.kind == "field" and any(f.kind == "emission" and f.value in operands for f in self._open):
            figure.stage = "measured"

    def _repeats_an_entry(self, figure: Figure) -> bool:
        """A form starts again when a label of its last calculation comes a second time."""
        if not _is_an_entry(figure):
            return False
        same = (figure.kind, figure.unit, figure.label)
        first = next((at for at, other in enumerate(self._open) if (other.kind, other.unit, other.label) == same), None)
        since = self._open[first:] if first is not None else []
        kinds = {other.kind for other in since if not other.tentative}
        return bool(kinds & {*EXPOSURES, "limit", "other"}) and bool(kinds & {*POWERS, "emission"})

    def _heads_the_next(self, at: int) -> bool:
        """A second frequency after the results is the next calculation's."""
        return self._open[at].kind == "frequency" and any(figure.kind == "frequency" for figure in self._open[:at])

    def _repeats_the_result(self, figure: Figure) -> bool:
        if not self._row or not _ends_a_calculation(figure):
            return False
        since = [other for other in self._open[self._after_result :] if other.id not in self._restated]
        fresh_inputs = any(other.kind in _STARTS_A_CALCULATION and not other.operand for other in since)
        fresh_inputs = fresh_inputs or any(other.kind in POWERS and other.operand for other in since)
        return fresh_inputs and any(
            _ends_a_calculation(other) and (other.kind, other.unit) == (figure.kind, figure.unit)
            for other in self._open
        )

    def _start_next(self, lead: list[Figure]) -> None:
        cut = min(self._after_result, len(self._open) - len(lead))
        following = self._open[cut:]
        del self._open[cut:]
        self.close()
        self._open = following

    def _finish(self, row: Row, figures: list[Figure]) -> None:
        results = [figure for figure in figures if _ends_a_calculation(figure)]
        named = [figure.radio for figure in (*results, *reversed(figures)) if figure.radio]
        row.name = named[0] if named else ""
        others = _gains_ahead_of_a_form(figures)
        rest = [figure for figure in figures if figure not in others]
        others += [figure for figure in rest if figure.kind not in RESULTS and self._of_another(figure, row)]
        self.facts += others
        row.figures = [figure for figure in figures if not any(figure is other for other in others)]
        self.transmitters.append(row)

    def _of_another(self, figure: Figure, row: Row) -> bool:
        own, its = name_of(row.name, self.context.words), name_of(figure.radio, self.context.words)
        if own.radios and its.radios and not same_radio(own.radios, its.radios):
            return True
        return bool(own.band and its.band and not overlap(own.band, its.band))


def _gains_ahead_of_a_form(figures: list[Figure]) -> list[Figure]:
    """Sentences that give several radios their gains are for every form that follows, and not only the first."""
    ahead = takewhile(lambda figure: figure.kind in ("gain", "distance"), figures)
    gains = [figure for figure in ahead if figure.kind == "gain" and figure.radio and not figure.stage]
    return gains if len({figure.radio for figure in gains}) > 1 else []


def _is_an_entry(figure: Figure) -> bool:
    return len(figure.label) > 2 and not (figure.tentative or figure.operand or figure.tied or figure.workings)


def _ends_a_calculation(figure: Figure) -> bool:
    if figure.kind == "limit":
        return (bool(figure.tied) and figure.label != "" and not figure.tentative) or bool(
            figure.workings and figure.unit in ("mW", "W")
        )
    if figure.kind == "other":
        return len(figure.readings) > 1
    return figure.kind in EXPOSURES and figure.stage != "measured"
