"""A revision added to its review. A decision carries over to it only where its figures are the same."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation

from rfcheck.errors import UsageError
from rfcheck.filing.revisions.matching import ReportPair, name_key, report_pairs
from rfcheck.model.decisions import (
    Cell,
    Decision,
    Entry,
    HandCheck,
    NewRadio,
    NumberEntry,
    RadioAnchor,
    RadioRemoval,
    RadioRoute,
    RadioValue,
    Together,
    cell_at,
    same_spot,
)
from rfcheck.model.device import Device
from rfcheck.model.radio_rows import FIELD_QUANTITIES, RadioRow
from rfcheck.model.revision import Reviewed
from rfcheck.present.decision_text import entry_text
from rfcheck.present.dismissal import covers
from rfcheck.present.marks import Marks
from rfcheck.read.numbers import PrintedNumber
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing, anchor_of, as_lettered, entries_by_file
from rfcheck.web.store import NewVersion, Version

_NOT_LETTERS = re.compile(r"[\W\d_]+")
_MOST_PAGES = 60


class _Changed(Exception):
    """The revision does not print the same figure."""


def add_revision(reviews: Reviews, standing: Standing, upload: NewVersion) -> None:
    review, earlier = standing.review, as_lettered(standing)
    if upload.is_filing != standing.version.is_filing:
        wanted = "a folder or a zip" if standing.version.is_filing else "one report"
        raise UsageError(f"The revision must be {wanted}, as the earlier version is.")
    hashes = upload.hashes
    if sorted(hashes.values()) == sorted(standing.version.files.values()):
        raise UsageError("This is the version that you have already, byte for byte.")
    version = Version(len(review.versions) + 1, upload.name, upload.is_filing, None, hashes, problems=upload.problems)
    # Entries are anchored in the reports as they were read, so those are what is matched.
    old = reviews.work_out(review, replace(standing.version, decisions={}, earlier=None))
    new = reviews.work_out(review, version, upload.files)
    pairs = {pair.old.path: pair for pair in report_pairs(old.submission, new.submission)}
    decisions: list[Decision] = []
    for reviewed in old.submission.reports:
        entries = [entry for key, entry in standing.entries(reviewed.path).items() if key not in standing.idle]
        pair = pairs.get(reviewed.path)
        mover = _mover(reviews, old, new, pair, entries, upload) if pair and entries else None
        for entry in entries:
            is_same_file = pair and pair.old.report.sha256 == pair.new.report.sha256
            if pair and mover and (moved := entry if is_same_file else mover.entry(entry)):
                decisions.append(Decision(file=pair.new.path, what=moved))
            else:
                earlier.left_behind.append(entry_text(entry))
    decisions += _of_other_documents(standing, hashes, earlier.left_behind)
    entered = reviews.work_out(review, replace(version, decisions=dict(enumerate(decisions))), upload.files)
    dismissals, lapsed = _dismissals(standing, entered)
    earlier.left_behind += lapsed
    reviews.store.add_version(
        review, replace(upload, earlier=earlier.model_dump_json(), decisions=decisions + dismissals)
    )


def _of_other_documents(standing: Standing, hashes: dict[str, str], left_behind: list[str]) -> list[Decision]:
    """An entry on a test report or a manual holds while that file is the same."""
    paths, carried = {sha256: path for path, sha256 in hashes.items()}, []
    for path, entries in entries_by_file(standing.version).items():
        if path not in standing.devices:
            successor = paths.get(standing.version.files.get(path, ""))
            carried += [Decision(file=successor, what=entry) for entry in entries.values() if successor]
            left_behind += [f"{path}: {entry_text(entry)}" for entry in entries.values() if not successor]
    return carried


def _dismissals(old: Standing, new: Standing) -> tuple[list[Decision], list[str]]:
    """Those that carry over, and in words those whose rule now finds other figures."""
    pairs = {id(pair.old): pair for pair in report_pairs(old.submission, new.submission)}
    carried, lapsed = [], []
    for home, finding in old.submission.dismissed():
        pair = pairs.get(id(home))
        if finding.dismissal is None or (home and not pair):
            continue
        saved, there = anchor_of(home, finding), pair.new if pair else None
        rivals = [other for where, other in new.submission.findings() if where is there and other.code == finding.code]
        renamed = {name_key(first.name): name_key(second.name) for first, second in pair.radios} if pair else {}
        radios = {renamed.get(key := name_key(place.transmitter), key) for place in finding.places}
        for other in rivals:
            now = anchor_of(there, other, finding.dismissal)
            if covers(saved, now, moved=True) and radios == {name_key(place.transmitter) for place in other.places}:
                carried.append(Decision(file=there.path if there else "", what=now))
                break
        else:
            lapsed += [f"the dismissal of “{saved.title}”"] * bool(rivals)
    return carried, lapsed


@dataclass(frozen=True)
class _Side:
    reviewed: Reviewed
    device: Device
    numbers: list[PrintedNumber]


def _mover(
    reviews: Reviews, old: Standing, new: Standing, pair: ReportPair, entries: list[Entry], upload: NewVersion
) -> "_Mover":
    cells = [cell for entry in entries if isinstance(entry, NumberEntry) for cell in entry.cells]
    pages = sorted({cell.page for cell in cells if cell.page})
    # Pages may have been added or removed, so the neighbours of each are searched too.
    near = {page + step for page in pages for step in range(-5, 6)} | set(Marks(pair.new.report).pages())
    file = reviews.file_of(new, pair.new)
    before = reviews.numbers(reviews.file_of(old, pair.old), pages) if cells else []
    after = reviews.numbers(file, sorted(near)[:_MOST_PAGES], upload.files[file.name]) if cells else []
    sides = _Side(pair.old, old.devices[pair.old.path], before), _Side(pair.new, new.devices[pair.new.path], after)
    return _Mover(pair, *sides)


class _Mover:
    """Finds in the revision what an entry is anchored to."""

    def __init__(self, pair: ReportPair, old: _Side, new: _Side) -> None:
        self._pair, self._old, self._new = pair, old, new

    def entry(self, entry: Entry) -> Entry | None:
        try:
            return entry.model_copy(update=self._anchors(entry))
        except _Changed:
            return None

    def _anchors(self, entry: Entry) -> dict[str, object]:
        match entry:
            case NumberEntry(cells=cells, radio=radio):
                radio = self._radio(radio) if isinstance(radio, RadioAnchor) else radio
                return {"cells": [self._cell(cell) for cell in cells], "radio": radio}
            case HandCheck(cell=cell, of=of):
                if of != "figure":
                    raise _Changed  # What was not read cannot be shown to be the same.
                return {"cell": self._figure(cell, whole_row=True)}
            case NewRadio(name=name):
                if any(self._is_new(row) for row in self._pair.new.radios):
                    raise _Changed  # The lab may have added this very radio.
                return {"name": name}
            case RadioValue(radio=radio, field=field):
                return {"radio": self._radio(radio, lambda row: _values(row, FIELD_QUANTITIES[field]))}
            case RadioRemoval(radio=radio):
                return {"radio": self._radio(radio, _values)}
            case RadioRoute(radio=radio):
                return {"radio": self._radio(radio, lambda row: {each.method for each in row.assessments})}
            case Together(radios=radios):
                return {"radios": [self._radio(radio) for radio in radios]}

    def _is_new(self, row: RadioRow) -> bool:
        return bool(row.assessments) and not any(row is new for _, new in self._pair.radios)

    def _radio(self, anchor: RadioAnchor, must_keep: Callable[[RadioRow], object] = lambda _: None) -> RadioAnchor:
        row = next((row for row in self._pair.old.radios if row.anchor == anchor), None)
        if row is None:  # An earlier entry made it.
            return RadioAnchor(name=anchor.name, cell=anchor.cell and self._cell(anchor.cell))
        successor = self._pair.successor(row)
        if successor is None or must_keep(row) != must_keep(successor):
            raise _Changed
        return successor.anchor

    def _cell(self, cell: Cell) -> Cell:
        """The same digits, at the same rank in a line of the same words."""
        number = next((each for each in self._old.numbers if same_spot(each.place, cell)), None)
        if number is None:
            return self._figure(cell)

        def alike(numbers: list[PrintedNumber]) -> list[PrintedNumber]:
            return [each for each in numbers if (each.rank, _words(each)) == (number.rank, _words(number))]

        before, after = alike(self._old.numbers), alike(self._new.numbers)
        in_turn = [after[before.index(number)]] if len(before) == len(after) else []
        same_line = [each for each in after if each.line == number.line]
        found = same_line if len(same_line) == 1 else in_turn
        if not found or not _equal(found[0].digits, number.digits):
            raise _Changed
        return cell_at(found[0].place, cell.digits).model_copy(update={"label": found[0].label})

    def _figure(self, cell: Cell, *, whole_row: bool = False) -> Cell:
        """By its radio and meaning. What was checked by hand holds only while the whole row is the same."""
        for row, was in zip(self._pair.old.radios, self._old.device.transmitters, strict=True):
            figure = next((each for each in was.figures if each.place.where and same_spot(each.place, cell)), None)
            successor = self._pair.successor(row)
            if figure and successor and not (whole_row and _values(row) != _values(successor)):
                at = next(at for at, other in enumerate(self._pair.new.radios) if other is successor)
                for other in self._new.device.transmitters[at].figures:
                    if (other.kind, other.value) == (figure.kind, figure.value):
                        return cell_at(other.place, cell.digits)
        raise _Changed


def _values(row: RadioRow, quantities: tuple[str, ...] | None = None) -> set[object]:
    return {(each.quantity, each.span) for each in row.inputs if quantities is None or each.quantity in quantities}


def _words(number: PrintedNumber) -> str:
    return name_key(number.label) or _NOT_LETTERS.sub("", number.line.casefold())


def _equal(first: str, second: str) -> bool:
    try:
        return first == second or Decimal(first.replace(",", ".")) == Decimal(second.replace(",", "."))
    except InvalidOperation:
        return False
