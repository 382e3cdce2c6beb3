"""What to mark on a report's pages: one mark for each place, however many checks and findings point at it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from rfcheck.model.base import Place
from rfcheck.model.decisions import same_spot
from rfcheck.model.report import Check, Finding, Input, Occurrence, Report
from rfcheck.model.wording import quantity_text
from rfcheck.present import evidence, phrases

MarkKind = Literal["mismatch", "rounding", "finding", "follows", "unverified", "dismissed", "ok", "input"]
_BY_URGENCY: tuple[MarkKind, ...] = (
    "mismatch", "finding", "follows", "rounding", "unverified", "dismissed", "ok", "input",
)  # fmt: skip
_ROOM_AROUND_INK = 0.3


@dataclass
class Mark:
    id: str
    place: Place
    checks: list[Check] = field(default_factory=list)
    findings: list[tuple[int, Finding, Occurrence]] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    dismissed: bool = False
    follows: evidence.Change | None = None
    is_number: bool = False
    """On the served page, where any number can be chosen."""
    entered: bool = False

    @property
    def box(self) -> tuple[float, float, float, float] | None:
        """As tall as a line of type. A box found by OCR hugs the digits, and a border there would cross them."""
        figures: list[Check | Input] = [*self.checks, *self.inputs]
        if not self.place.bbox or all(figure.origin != "ocr" for figure in figures):
            return self.place.bbox
        left, top, right, bottom = self.place.bbox
        room = min(bottom - top, right - left) * _ROOM_AROUND_INK
        return left, top - room, right, bottom + room

    @property
    def kind(self) -> MarkKind:
        kinds: set[MarkKind] = {"input", *(check.status for check in self.checks)}
        if self.findings:
            kinds.add("finding")
            if "rounding" in kinds and all(finding.severity == "note" for _, finding, _ in self.findings):
                kinds.remove("finding")
        elif self.dismissed:
            kinds = kinds - {"mismatch", "rounding"} | {"dismissed"}
        if self.follows:
            kinds.add("follows")
        if self.gaps:
            kinds.add("unverified")
        return min(kinds, key=_BY_URGENCY.index)

    @property
    def label(self) -> str:
        said = [f"Finding {number}: {phrases.title(finding)}." for number, finding, _ in self.findings]
        said += [describe_change(self.follows)] if self.follows else map(describe, self.checks)
        said += [phrases.sentence(f"Not checked: {gap}") for gap in self.gaps]
        inputs = [f"Input: {entry.name} {phrases.printed(entry)}." for entry in self.inputs[:1]]
        return " ".join(
            dict.fromkeys(said or inputs or ["Entered by the reviewer." if self.entered else "Not checked."])
        )


class Marks:
    def __init__(self, report: Report) -> None:
        self._marks: dict[tuple[object, ...], Mark] = {}
        self._checks = {check.id: check for check in report.checks}
        for check in report.checks:
            self._at(check).checks.append(check)
            for entry in check.inputs:
                self._at(entry).inputs.append(entry)
        for number, finding in phrases.numbered(report):
            for occurrence in finding.places:
                self._at(self.place_of(occurrence)).findings.append((number, finding, occurrence))
        for finding in report.ignored:
            for occurrence in finding.places:
                self._at(self.place_of(occurrence)).dismissed = True
        for gap in report.gaps:
            self._at(gap).gaps.append(phrases.for_the_lab(gap.reason))
        self.changes = evidence.changes(report)
        for change in self.changes:
            self._at(change.check).follows = change if change.follows else None

    def add_numbers(self, numbers: Iterable[Place], entered: Iterable[Place]) -> None:
        """Makes each a mark, unless it is part of one that is a number already."""
        known: dict[tuple[int | None, int | None], list[Mark]] = {}
        for mark in self:
            if mark.checks or mark.inputs:
                mark.is_number = True
                known.setdefault((mark.place.page, mark.place.line), []).append(mark)
        for place in numbers:
            near = known.setdefault((place.page, place.line), [])
            if not any(same_spot(mark.place, place) for mark in near):
                near.append(self._at(place))
                near[-1].is_number = True
        for place in entered:
            for mark in known.get((place.page, place.line), ()):
                mark.entered |= same_spot(mark.place, place)

    def change_of(self, check: Check) -> evidence.Change | None:
        """If it was worked from a wrong figure."""
        return next((change for change in self.changes if change.follows and change.check is check), None)

    def __iter__(self) -> Iterator[Mark]:
        return (mark for mark in self._marks.values() if mark.place.where)

    def check_of(self, occurrence: Occurrence) -> Check | None:
        return self._checks.get(occurrence.check)

    def input_at(self, place: Place) -> Input | None:
        return next(iter(self._at(place).inputs), None) if place.bbox or place.columns else None

    def place_of(self, occurrence: Occurrence) -> Place:
        return occurrence if occurrence.where else self.check_of(occurrence) or occurrence

    def ids(self, places: Iterable[Place]) -> str:
        """Parted by spaces, as an HTML attribute lists them."""
        return " ".join(dict.fromkeys(self._at(place).id for place in places if place.where))

    def pages(self) -> list[int]:
        """The pages with a mark, the most urgent first."""
        urgent_first = sorted(self, key=lambda mark: _BY_URGENCY.index(mark.kind))
        return list(dict.fromkeys(mark.place.page for mark in urgent_first if mark.place.page))

    def _at(self, place: Place) -> Mark:
        key = place.page, place.bbox, place.line, place.columns
        return self._marks.setdefault(key, Mark(f"m{len(self._marks)}", place))


def describe(check: Check) -> str:
    figure = f"{phrases.CHECK_TITLES[check.status]}: {quantity_text(check.quantity)} {phrases.printed(check)}"
    if check.status == "unverified":
        return f"{figure}. {phrases.sentence(phrases.for_the_lab(check.reason))}".strip()
    return f"{figure}, recomputed as {phrases.recomputed(check)}."


def describe_change(change: evidence.Change) -> str:
    figure = f"{quantity_text(change.check.quantity)} {phrases.printed(change.check)}"
    return f"Worked from a wrong figure: {figure} becomes {change.should_be}. {change.because}."
