"""What became of each earlier finding. One is called fixed only where the revision could be checked for it."""

from rfcheck.filing.revisions.matching import ReportPair, name_key
from rfcheck.model.decisions import REMARK
from rfcheck.model.radio_rows import RadioRow
from rfcheck.model.report import Check, Finding, Occurrence
from rfcheck.model.revision import Reviewed, State
from rfcheck.model.wording import quantity_text

_WRONG_FIGURE = ("miscalculated", "wrong-unit", "wrong-limit")
_OF_A_FIGURE = (*_WRONG_FIGURE, "misrounded")
_OF_THE_DEVICE = ("wrong-verdict", "missing-simultaneous")

_Subject = tuple[object, str]
"""A radio, and the quantity of its figure."""


def likeness_of_findings(old: Finding, new: Finding, pair: ReportPair) -> int:
    """How surely `new` is `old` still showing; 0 if it is not. A figure that is wrong in another way is still wrong."""
    if REMARK in (old.name, new.name) or (old.name != new.name and not {old.name, new.name} <= set(_WRONG_FIGURE)):
        return 0
    by_figure = old.name in _OF_A_FIGURE
    before = {_subject(place, pair.old, by_figure, pair) for place in old.places}
    after = {_subject(place, pair.new, by_figure, None) for place in new.places}
    shared = len(before & after) + (old.name in _OF_THE_DEVICE or not (before or after))
    return shared and 4 * shared + 2 * (old.name == new.name) + (old.message == new.message)


def _subject(place: Occurrence, reviewed: Reviewed, by_figure: bool, pair: ReportPair | None) -> _Subject:
    """With `pair`, in terms of the revision's radios."""
    row, check = _row_of(place, reviewed), _check_of(place, reviewed)
    row = row and ((pair and pair.successor(row)) or row)
    radio: object = name_key(place.transmitter) if row is None else id(row) if by_figure else name_key(row.name)
    if check and check.quantity == "sum":
        radio = ""  # Its name lists its terms, in any order.
    return radio, check.quantity if check and by_figure else ""


def _row_of(place: Occurrence, reviewed: Reviewed) -> RadioRow | None:
    if place.check:
        return next((row for row in reviewed.radios if place.check in row.checks), None)
    namesakes = [row for row in reviewed.radios if place.transmitter and row.name == place.transmitter]
    return max(namesakes, key=lambda row: bool(row.assessments), default=None)


def _check_of(place: Occurrence, reviewed: Reviewed) -> Check | None:
    return next((check for check in reviewed.report.checks if check.id == place.check), None)


def fate(old: Finding, pair: ReportPair | None) -> tuple[State, str]:
    """Of a finding that the revision does not show, with the reason where it cannot be called fixed."""
    if old.name == REMARK:
        return "unverified", "it is the reviewer's own item"
    if pair is None:
        return "unverified", "the revision lacks this report"
    report = pair.new.report
    if report.status in ("unreadable", "not-applicable"):
        return "unverified", f"the revision could not be checked: {report.reason}"
    doubt = next(filter(None, (_doubt(old, place, pair) for place in old.places)), "")
    if not doubt and report.status == "incomplete" and _needs_the_whole(old, pair):
        doubt = f"the revision was not fully checked: {report.reason}"
    return "unverified" if doubt else "fixed", doubt


def _needs_the_whole(old: Finding, pair: ReportPair) -> bool:
    placed = any(_row_of(place, pair.old) or place.check for place in old.places)
    return old.name in _OF_THE_DEVICE or not placed


def _doubt(old: Finding, place: Occurrence, pair: ReportPair) -> str:
    row, check = _row_of(place, pair.old), _check_of(place, pair.old)
    successor = row and pair.successor(row)
    if row and successor is None:
        return f"{row.name or 'its row'} was not found in the revision"
    if successor:
        there = [each for each in pair.new.report.checks if each.id in successor.checks]
    else:
        in_rows = {name for each in pair.new.radios for name in each.checks}
        there = [each for each in pair.new.report.checks if each.id not in in_rows]
    of = f" of {successor.name}" if successor and successor.name else ""
    if check and old.name in _OF_A_FIGURE:
        there = [each for each in there if each.quantity == check.quantity]
        if not successor and check.quantity != "sum":
            there = [each for each in there if name_key(each.transmitter) == name_key(check.transmitter)]
        there = [each for each in there if each.unit == check.unit] or there
        if not there:
            return f"the {quantity_text(check.quantity)}{of} was not found in the revision"
    elif not successor:
        return ""
    elif row and row.assessments and not successor.assessments:
        return f"{successor.name or 'its row'} could not be held to a limit in the revision"
    unverified = next((each for each in there if each.status == "unverified"), None)
    return f"the {quantity_text(unverified.quantity)}{of} could not be recomputed" if unverified else ""
