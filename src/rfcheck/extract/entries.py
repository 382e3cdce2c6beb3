"""A reviewer's entries, applied to the device before it is checked."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

from rfcheck.errors import UsageError
from rfcheck.extract.entered_values import Solver, set_value, stop_using
from rfcheck.extract.facts.radios import name_of
from rfcheck.extract.scope import forget_dropped_figures
from rfcheck.extract.vocabulary import load_vocabulary
from rfcheck.model.base import Place
from rfcheck.model.decisions import (
    Cell,
    Entry,
    HandCheck,
    Meaning,
    NewRadio,
    NumberEntry,
    RadioAnchor,
    RadioRemoval,
    RadioRoute,
    RadioValue,
    Together,
    same_spot,
)
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import RESULTS, Figure, Kind, Stated
from rfcheck.model.radio_rows import anchor_of
from rfcheck.option_values import parse_digits

_OF_SUMS: tuple[Kind, ...] = ("sum", "term")


@dataclass(frozen=True)
class Entered:
    device: Device
    anchors: list[RadioAnchor]
    """For each of its transmitters, however the entries have changed them."""
    problems: list[str]
    """For each entry, why it could not be applied. Empty if it was."""


def apply_entries(device: Device, entries: Iterable[Entry], solver: Solver) -> Entered:
    """`device` is left as it is."""
    editor, problems = _Editor(device.model_copy(deep=True), solver), []
    for entry in entries:
        try:
            editor.apply(entry)
            problems.append("")
        except UsageError as error:
            problems.append(str(error))
    return Entered(editor.finish(), [editor.anchor(row) for row in editor.device.transmitters], problems)


class _Editor:
    def __init__(self, device: Device, solver: Solver) -> None:
        self.device, self._solver = device, solver
        # Taken first, since an entry may remove the very number that a row is found by.
        self._anchors = [(row, anchor_of(row)) for row in device.transmitters]
        taken = {figure.id for figure in device.figures()}
        self._ids = (name for number in count(1) if (name := f"entered{number}") not in taken)
        self._groups: list[list[Row]] | None = None

    def apply(self, entry: Entry) -> None:
        if self.device.study and isinstance(entry, NewRadio | RadioValue | RadioRoute | Together):
            raise UsageError(
                "a SAR report or a dish study is judged by its own figures, so correct those in the report"
            )
        match entry:
            case NumberEntry():
                self._numbers(entry)
            case HandCheck():
                if not self._account_for(entry.cell, remove=entry.of == "figure") and entry.of == "figure":
                    raise UsageError("nothing there is left unchecked")
            case NewRadio():
                self._add_radio(entry)
            case RadioRemoval():
                self._remove_radio(self._row(entry.radio))
            case RadioValue():
                figure = self._figure(entry.figure, entry.figure.value, entry.figure.high)
                forget_dropped_figures(self.device)
                set_value(self.device, self._row(entry.radio), entry.field, figure, self._solver)
            case RadioRoute():
                self._route(self._row(entry.radio), entry)
            case Together():
                group = [self._row(anchor) for anchor in entry.radios]
                for row in group:  # A sum goes by name.
                    row.name = row.name or f"Radio {next(n for n, (r, _) in enumerate(self._anchors, 1) if r is row)}"
                self._groups = [*(self._groups or []), group] if group else []

    def finish(self) -> Device:
        if self._groups is not None:
            kept = [[row.name for row in group if self._has(row)] for group in self._groups]
            self.device.together = [names for names in kept if len(names) > 1]
        self.device.sums = [row for row in self.device.sums if row.figures]
        forget_dropped_figures(self.device)
        return self.device

    def anchor(self, row: Row) -> RadioAnchor:
        return next(anchor for other, anchor in self._anchors if other is row)

    def _has(self, row: Row) -> bool:
        return any(other is row for other in self.device.transmitters)

    def _row(self, wanted: RadioAnchor) -> Row:
        cell = wanted.cell
        there = [(row, own) for row, own in self._anchors if cell and own.cell and same_spot(cell, own.cell)]
        # A merged cell may open several rows, and another release may open a row with another number.
        found = [row for row, own in there if own.name == wanted.name] or [row for row, _ in there]
        found = found or [row for row, _ in self._anchors if cell and any(_is_at(f, cell) for f in row.figures)]
        found = found or [row for row, own in self._anchors if own.name == wanted.name and self._has(row)]
        if not found or not self._has(found[0]):
            raise UsageError(f"{wanted.name or 'its radio'} is no longer in the table of radios")
        return found[0]

    def _new_row(self, name: str, cell: Cell | None = None) -> Row:
        named = name_of(name, load_vocabulary())
        row = Row(name=name, radio=next(iter(named.radios), ""), band_mhz=named.band)
        self.device.transmitters.append(row)
        self.device.kind = "calculation"
        self._anchors.append((row, RadioAnchor(name=name, cell=cell)))
        return row

    def _figure(self, meaning: Meaning, value: Decimal, high: Decimal | None, place: Place | None = None) -> Figure:
        at = Place(**place.model_dump(include=set(Place.model_fields))) if place else Place()
        fields = {"kind": meaning.kind, "stage": meaning.stage, "unit": meaning.unit}
        return Figure(id=next(self._ids), value=value, high=high, place=at, origin="supplied", **fields)

    def _numbers(self, entry: NumberEntry) -> None:
        chosen = self._row(entry.radio) if isinstance(entry.radio, RadioAnchor) else None
        column = f"{next(self._ids)}.0" if len(entry.cells) > 1 else ""
        for cell in entry.cells:
            self._account_for(cell, remove=entry.meaning is None)
            if entry.meaning is None:
                continue
            figures = self._at(cell)
            for figure in figures:
                self._restate(figure, entry, entry.meaning)
            if figures and entry.radio is None and self._is_in_use(figures[0]):
                continue
            if not figures:
                value = parse_digits(cell.digits) if entry.value is None else entry.value
                figures = [self._figure(entry.meaning, value, entry.high, cell)]
                figures[0].column = column
                self._mend_workings(figures[0])
            self._house(figures[0], cell, chosen, to_all=entry.radio == "all")

    def _at(self, cell: Cell) -> list[Figure]:
        """A merged cell gives each of its rows a figure."""
        return [figure for figure in self.device.figures() if _is_at(figure, cell)]

    def _is_in_use(self, figure: Figure) -> bool:
        is_fact = any(other is figure for other in self.device.facts)
        return not is_fact or any(figure.id in row.uses for row in self.device.rows)

    def _restate(self, figure: Figure, entry: NumberEntry, meaning: Meaning) -> None:
        if figure.kind != meaning.kind:
            figure.tied, figure.workings, figure.label, figure.high = [], [], "", None
        figure.kind, figure.stage, figure.unit = meaning.kind, meaning.stage, meaning.unit
        if entry.value is not None:
            figure.value, figure.high = entry.value, entry.high
        figure.origin, figure.readings, figure.doubt, figure.printed_unit = "supplied", [], "", ""
        figure.tentative = figure.unsure = figure.quoted = figure.in_rule_text = False
        self._mend_workings(figure)

    def _mend_workings(self, figure: Figure) -> None:
        for other in self.device.figures():
            for step in (step for working in other.workings for step in working.steps):
                if isinstance(step, Stated) and step.place.where and same_spot(step.place, figure.place):
                    step.value = figure.value

    def _house(self, figure: Figure, cell: Cell, chosen: Row | None, *, to_all: bool) -> None:
        device = self.device
        beside = [row for row in device.rows if any(_in_line(other.place, cell) for other in row.figures)]
        home = chosen or (None if to_all else next(iter(beside), None))
        if figure.kind in _OF_SUMS and not any(home is row for row in device.sums):
            device.sums.append(home := Row())
        elif home is None and not to_all:
            if (figure.column and cell.label) or not device.transmitters:
                home = self._new_row(cell.label, cell)
            elif len(device.transmitters) == 1:
                home = device.transmitters[0]
        if home is None and figure.kind in RESULTS:
            raise UsageError("a result belongs to one radio: say which")
        lacking = [row for row in device.transmitters if not any(f.kind == figure.kind for f in row.figures)]
        if home is None and not lacking:
            raise UsageError("every radio has a figure of its own for this: change it in the table of radios")
        self._drop([figure])
        for row in [home] if home else lacking:
            stop_using(row, {other.id for other in device.figures() if other.kind == figure.kind})
        if home is None:
            device.facts.append(figure)
            for row in lacking:
                row.uses.insert(0, figure.id)
        else:
            before = [at for at, other in enumerate(home.figures) if _comes_before(other, figure)]
            home.figures.insert(before[-1] + 1 if before else 0, figure)
            home.unread = home.unread[1:] if any(home is row for row in beside) else home.unread

    def _account_for(self, cell: Cell, *, remove: bool) -> bool:
        """The reviewer has dealt with this spot, so it is no longer unread. Says whether anything was there."""
        device, figures = self.device, self._at(cell)
        gaps = [gap for gap in device.gaps if not same_spot(gap, cell)]
        spares = [spare for spare in device.spares if not _is_at(spare, cell)]
        found = bool(figures) or len(gaps) + len(spares) < len(device.gaps) + len(device.spares)
        device.gaps, device.spares = gaps, spares
        if remove:
            for row in device.rows:
                if not figures and any(_in_line(figure.place, cell) for figure in row.figures):
                    row.unread = row.unread[1:]
            self._drop(figures)
        return found

    def _drop(self, figures: list[Figure]) -> None:
        gone = {figure.id for figure in figures}
        self.device.facts = [figure for figure in self.device.facts if figure.id not in gone]
        for row in self.device.rows:
            row.figures = [figure for figure in row.figures if figure.id not in gone]

    def _add_radio(self, entry: NewRadio) -> None:
        if any(row.name == entry.name for row in self.device.transmitters):
            raise UsageError(f"there is a radio named {entry.name} already")
        row = self._new_row(entry.name)
        row.figures = [self._figure(typed, typed.value, typed.high) for typed in entry.figures]
        row.entered = [figure.id for figure in row.figures if figure.kind not in RESULTS]
        self._route(row, entry)

    def _remove_radio(self, row: Row) -> None:
        """What other rows take from it stays."""
        self.device.transmitters = [other for other in self.device.transmitters if other is not row]
        used = {name for other in self.device.transmitters for name in other.uses}
        self.device.facts += [figure for figure in row.figures if figure.id in used]
        places = [figure.place for figure in row.figures]
        self.device.gaps = [gap for gap in self.device.gaps if not any(_in_line(place, gap) for place in places)]

    def _route(self, row: Row, entry: NewRadio | RadioRoute) -> None:
        row.route, row.methods, row.tier, row.extremity = entry.method, [entry.method], entry.tier, entry.extremity
        if entry.method not in self.device.claims.methods:
            self.device.claims.methods.append(entry.method)


def _is_at(figure: Figure, cell: Cell) -> bool:
    return bool(figure.place.bbox or figure.place.columns) and same_spot(figure.place, cell)


def _in_line(first: Place, second: Place) -> bool:
    if first.bbox and second.bbox:
        return first.page == second.page and first.bbox[1] <= (second.bbox[1] + second.bbox[3]) / 2 <= first.bbox[3]
    return first.line is not None and first.line == second.line


def _comes_before(first: Figure, second: Figure) -> bool:
    a, b = first.place, second.place
    if not a.where:
        return first.kind not in RESULTS
    if _in_line(a, b):
        return (a.bbox or a.columns or (0,))[0] < (b.bbox or b.columns or (0,))[0]
    if second.kind not in RESULTS and first.kind in RESULTS:
        return False  # An input from elsewhere goes ahead of what is worked from it.
    return (a.page or a.line or 0, a.bbox[1] if a.bbox else 0) < (b.page or b.line or 0, b.bbox[1] if b.bbox else 0)
