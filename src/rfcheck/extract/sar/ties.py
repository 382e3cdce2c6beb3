"""Ties each sum to its terms, and each term and summary figure to the results that it can stand for."""

import re
from collections import defaultdict
from dataclasses import dataclass

from rfcheck.extract.facts.radios import same_radio
from rfcheck.extract.sar.scope import Scope, conditions_in, position_in, scope_of
from rfcheck.extract.sar.tables import Entry
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure
from rfcheck.model.study import Condition

_NUMBERED = re.compile(r"(?<![\w.])\d(?: ?\+ ?\d)+(?![\w.])")
_OWN_NUMBER = re.compile(r"(?<![\w.])(?<!ant )(?<!band )(?<!antenna )(\d)(?![\w.]| ?-?g)")
_UNCLEAR = "it is not clear which results it is the highest of"


@dataclass
class Table:
    headings: list[str]
    entries: list[Entry]


def tie_sums(table: Table, words: Vocabulary) -> None:
    """A sum's terms stand in its row, or in the rows that its cell spans."""
    spans: dict[str, list[Entry]] = defaultdict(list)
    columns: dict[str, tuple[int, Figure]] = {}
    for entry in table.entries:
        for at, figure in entry.cells.items():
            spans[figure.id].append(entry)
            columns[figure.id] = at, figure
    term_columns = sorted({at for at, figure in columns.values() if figure.kind == "sar_term"})
    sum_columns = sorted({at for at, figure in columns.values() if figure.kind == "sar_sum"})
    added = {at: _added_columns(table.headings, at, term_columns, words) for at in sum_columns}
    for name, (at, figure) in columns.items():
        cells = {one.id: (column, one) for entry in spans[name] for column, one in entry.cells.items()}.values()
        if figure.kind == "sar_sum":
            terms = [(column, one) for column, one in cells if one.kind == "sar_term"]
            terms = [
                pair for pair in terms if not (pair[1].subject and figure.subject) or pair[1].subject == figure.subject
            ]
            figure.tied = [one.id for column, one in terms if added[at] is None or column in (added[at] or ())]
            figure.derived = added[at] is not None or len(terms) <= 2 or len(term_columns) == 1
            figure.subject = figure.subject or next((one.subject for _, one in terms), "")
        elif figure.kind == "peak_distance":
            figure.tied = [one.id for _, one in cells if one.kind == "coordinate"]
        elif figure.kind == "splsr":
            figure.tied = [one.id for _, one in cells if one.kind in ("sar_sum", "sar_term", "peak_distance")]
            figure.subject = next((one.subject for _, one in cells if one.kind == "sar_term"), "")


def _added_columns(headings: list[str], at: int, terms: list[int], words: Vocabulary) -> set[int] | None:
    """By number, as in 1+3+4, or by name. None if the heading does not say."""
    if numbered := _NUMBERED.search(re.sub(r"[()]", "", headings[at])):
        by_number = {found[1]: column for column in terms if (found := _OWN_NUMBER.search(headings[column]))}
        wanted = re.findall(r"\d", numbered[0])
        return {by_number[number] for number in wanted} if set(wanted) <= set(by_number) else None
    chosen: set[int] = set()
    for part in headings[at].split("+") if "+" in headings[at] else ():
        scope = scope_of(part, words)
        fitting = [column for column in terms if _is_the_same(scope, scope_of(headings[column], words))]
        if len(fitting) != 1:
            return None
        chosen.update(fitting)
    return chosen or None


def _is_the_same(one: Scope, other: Scope) -> bool:
    is_apart = one.band and other.band and (one.band[1] < other.band[0] or other.band[1] < one.band[0])
    return (same_radio(one.radios, other.radios) or (not one.radios and bool(one.band and other.band))) and not is_apart


class Results:
    """The reported SARs, looked up by what a label says."""

    def __init__(self, rows: list[Row], words: Vocabulary) -> None:
        self.words = words
        self.pairs = [(row, figure) for row in rows for figure in final_sars(row)]
        self._by_scope: dict[Scope, list[tuple[Row, Figure]]] = {}

    def of(self, scope: Scope, conditions: list[Condition], figure: Figure) -> list[tuple[Row, Figure]]:
        if scope not in self._by_scope:
            self._by_scope[scope] = [pair for pair in self.pairs if scope.holds(pair[0], self.words)]
        found = [
            (row, one)
            for row, one in self._by_scope[scope]
            if (not figure.subject or one.subject == figure.subject) and _is_in(row, conditions)
        ]
        exact = [(row, one) for row, one in found if row.setup and (row.setup.conditions or row.setup.is_repeat)]
        return exact if any(row.setup and not row.setup.is_repeat for row, _ in exact) and conditions else found


def final_sars(row: Row) -> list[Figure]:
    """Of two scalings in turn, the second."""
    return list({one.subject: one for one in row.figures if one.kind == "reported_sar"}.values())


def _is_in(row: Row, conditions: list[Condition]) -> bool:
    if not conditions or not row.setup:
        return True
    own = row.setup.conditions
    if not own:
        return conditions != ["head"] or not row.setup.position.startswith(("front", "back", "top", "bottom"))
    return bool(set(own) & set(conditions))


def tie_terms(table: Table, results: Results) -> None:
    words = results.words
    for entry in table.entries:
        setup = entry.row.setup
        for at, figure in entry.cells.items():
            if figure.kind != "sar_term" or figure.tied or not setup:
                continue
            scope, of_row = scope_of(table.headings[at], words), scope_of(entry.words, words)
            is_alone = sum(one.kind == "sar_term" for one in entry.cells.values()) == 1
            scope = of_row if is_alone and not scope else scope
            found = [pair for pair in results.of(scope, setup.conditions, figure) if scope and not _is_repeat(pair[0])]
            there = [pair for pair in found if pair[0].setup and pair[0].setup.position == setup.position]
            figure.tied = [one.id for _, one in there or found]
            figure.derived = bool(there) or not position_in(setup.position, words)


def _is_repeat(row: Row) -> bool:
    return bool(row.setup and row.setup.is_repeat)


def tie_summary(table: Table, results: Results, sums: list[Table]) -> None:
    words = results.words
    spans: dict[str, list[Entry]] = defaultdict(list)
    for entry in table.entries:
        for figure in entry.cells.values():
            spans[figure.id].append(entry)
    for entry in table.entries:
        for at, figure in entry.cells.items():
            heading, rows = table.headings[at], spans[figure.id]
            if entry is not rows[0] or figure.kind not in ("highest_sar", "highest_sum") or not entry.row.setup:
                continue
            if words.sar["simultaneous"].search(entry.words):
                figure.kind = "highest_sum"
            conditions = list(conditions_in(heading, words)) or [
                c for one in rows if one.row.setup for c in one.row.setup.conditions
            ]
            if not conditions and position_in(heading, words) in ("back", "front"):
                conditions = ["body"]
            scopes = list(dict.fromkeys(scope_of(heading, words) or _own_scope(one, words) for one in rows))
            if figure.kind == "highest_sum":
                figure.tied = _sums_with(scopes, conditions, figure, sums, words)
                continue
            found = [pair for scope in scopes for pair in results.of(scope, conditions, figure)]
            figure.tied = list(dict.fromkeys(one.id for _, one in found))
            placed = [row.setup for row, _ in found if row.setup and not row.setup.is_repeat]
            is_placed = (
                all(setup.conditions for setup in placed)
                if conditions
                else len({tuple(s.conditions) for s in placed}) < 2
            )
            is_named = all(scopes) or (
                bool(conditions) and not re.sub(r"\W|\d|\bg\b|mm", "", _without_conditions(entry.words, words))
            )
            is_one_mass = len({one.subject for _, one in found}) < 2
            is_a_result = any(abs(one.value - figure.value) * 200 <= 1 for _, one in results.pairs)
            if not (is_placed and is_named and is_one_mass) and is_a_result:
                figure.doubt = figure.doubt or _UNCLEAR


def _without_conditions(text: str, words: Vocabulary) -> str:
    for pattern in (*map(words.sar_condition.__getitem__, words.sar_condition.entries), words.sar["overall"]):
        text = pattern.sub("", text)
    return re.sub(r"next to|worn|sar|reported|pass", "", text)


def _own_scope(entry: Entry, words: Vocabulary) -> Scope:
    """A band's own name says more than its class's."""
    scopes = [scope_of(label, words) for label in (entry.words, *reversed(entry.words.split(" | ")))]
    named = [scope for scope in scopes[1:] if scope.radios and (scope.numbers or scope.band)]
    return Scope(named[0].radios, named[0].numbers, named[0].band, scopes[0].antenna) if named else scopes[0]


def _sums_with(
    scopes: list[Scope], conditions: list[Condition], highest: Figure, tables: list[Table], words: Vocabulary
) -> list[str]:
    found = []
    for table in tables:
        for entry in (entry for entry in table.entries if _is_in(entry.row, conditions)):
            if any(figure.kind == "coordinate" for other in table.entries[:2] for figure in other.cells.values()):
                continue
            named = {figure.id: scope_of(table.headings[at], words) for at, figure in entry.cells.items()}
            for figure in entry.row.figures:
                terms = [named[name] for name in figure.tied if named.get(name)]
                has_it = (
                    len(scopes) > 1 or not scopes[0] or not terms or any(_is_the_same(scopes[0], one) for one in terms)
                )
                if figure.kind == "sar_sum" and has_it and highest.subject in ("", figure.subject):
                    found.append(figure.id)
    return found
