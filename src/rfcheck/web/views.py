"""The served page's HTML: the review of `present`, with the controls that only the desk has."""

import json
from bisect import bisect
from collections.abc import Collection, Sequence
from functools import cache, partial
from typing import Any, get_args

from jinja2 import Environment

from rfcheck.extract.typed import ROLES, role_of
from rfcheck.model import wording
from rfcheck.model.base import Place
from rfcheck.model.decisions import (
    REMARK,
    Dismissal,
    HandCheck,
    NumberEntry,
    RadioRoute,
    RadioValue,
    Ruling,
    cell_at,
    same_spot,
)
from rfcheck.model.device import Device
from rfcheck.model.figure import Method
from rfcheck.model.filing import Filing
from rfcheck.model.radio_rows import RadioRow, is_sum
from rfcheck.model.report import Gap
from rfcheck.model.revision import Reviewed
from rfcheck.present import phrases
from rfcheck.present.decision_text import entry_text, meaning_text
from rfcheck.present.dismissal import finding_key
from rfcheck.present.filing_review import filing_fragment
from rfcheck.present.html_pages import environment_of
from rfcheck.present.marks import Marks
from rfcheck.present.review import review_fragment
from rfcheck.submission import lacks_only_results, may_close_gaps
from rfcheck.web import trials
from rfcheck.web.acts import shown_as
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing, entries_by_file

_MOST_NUMBERS = 10_000


def render(template: str, **context: Any) -> str:
    return _environment().get_template(template).render(context)


def view_html(reviews: Reviews, standing: Standing, path: str, also: Sequence[int]) -> str:
    """Of the report at `path`, or of the whole. `also` are pages to show besides those with marks."""
    whole = standing.submission.whole
    if path or not isinstance(whole, Filing):
        return _report_html(reviews, standing, standing.reviewed(path), also)
    controls = _controls(
        reviews,
        standing,
        reviewed=None,
        is_pdf=any(document.pages for document, _ in whole.evaluations),
        locked=any("password" in document.problem for document in whole.documents),
        changes=_changes(standing, entries_by_file(standing.version)),
    )
    return filing_fragment(whole, reviews.excerpts(standing, whole), controls, standing.comparison)


def _controls(reviews: Reviews, standing: Standing, **context: object) -> object:
    letterhead = (reviews.store.letterhead() or [""])[0]
    template = _environment().get_template("controls.html")
    return template.make_module({"standing": standing, "letterhead": letterhead, **context})


def _report_html(reviews: Reviews, standing: Standing, reviewed: Reviewed, also: Sequence[int]) -> str:
    file, report, entries = reviews.file_of(standing, reviewed), reviewed.report, standing.entries(reviewed.path)
    entered = [cell for each in entries.values() if isinstance(each, NumberEntry) for cell in each.cells]
    entered += [each.cell for each in entries.values() if isinstance(each, HandCheck)]
    source = reviews.source(file, reviewed, [*also, *sorted({cell.page for cell in entered if cell.page})])
    marks, device = Marks(report), standing.devices[reviewed.path]
    if standing.is_latest:
        figures = [figure.place for figure in device.figures() if figure.place.where]
        numbers = [number.place for number in reviews.numbers(file, [page.number for page in source.pages])]
        marks.add_numbers([*figures, *_nearest(numbers, marks)], entered)
    controls = _controls(
        reviews,
        standing,
        reviewed=reviewed,
        is_pdf=bool(source.pages) and report.status != "unreadable",
        locked=report.status == "unreadable" and reviews.is_locked(file),
        changes=_changes(standing, [reviewed.path]),
        is_study=bool(device.study),
        can_close=lambda gap: may_close_gaps(report, device) or gap in device.gaps,
        unassessed=partial(_unassessed, reviewed, device),
        is_number=lambda place: any(mark.is_number and same_spot(mark.place, place) for mark in marks),
    )
    comparison = None if reviewed.path else standing.comparison
    return review_fragment(report, source, controls, marks=marks, comparison=comparison)


def _nearest(numbers: list[Place], marks: Marks) -> list[Place]:
    """Of a listing with more numbers than a page can hold, those nearest to a mark."""
    if len(numbers) <= _MOST_NUMBERS or not numbers[0].line:
        return numbers
    lines = sorted({mark.place.line or 1 for mark in marks}) or [1]

    def lines_away(place: Place) -> int:
        at = bisect(lines, place.line or 1)
        return min(abs(line - (place.line or 1)) for line in lines[max(at - 1, 0) : at + 1])

    return sorted(numbers, key=lines_away)[:_MOST_NUMBERS]


def _unassessed(reviewed: Reviewed, device: Device, gap: Gap) -> RadioRow | None:
    """The radio that a gap is about, if that radio is why the outcome is not known."""
    if device.study or not gap.decisive or gap in device.gaps or reviewed.report.outcome != "unknown":
        return None
    for row, read in zip(reviewed.radios, device.transmitters, strict=True):
        is_here = any(same_spot(figure.place, gap) for figure in read.figures)
        if is_here and (gap.where or row.name in gap.reason):
            return row
    return None


def _changes(standing: Standing, paths: Collection[str]) -> dict[int, str]:
    """What can be undone, but for what has its own button where it shows."""
    unassessed = [row.anchor for each in standing.submission.reports for row in each.radios if not row.assessments]
    told = {}
    for path in paths:
        for key, entry in standing.entries(path).items():
            told[key] = entry_text(entry) + f" (in {path})" * bool(path and paths != [path])
            if isinstance(entry, RadioValue | RadioRoute) and entry.radio in unassessed:
                told[key] += ". It does not count yet: this radio lacks an input or a route, or lies outside its route"
    for key, decision in standing.version.decisions.items():
        if isinstance(decision.what, Dismissal) and key in standing.idle:
            told[key] = f"dismissal of “{decision.what.title}”"
        elif isinstance(decision.what, Ruling):
            told[key] = f"item {decision.what.item} found {'fixed' if decision.what.state == 'fixed' else 'still open'}"
    return told


def _place(place: Place) -> str:
    return json.dumps(place.bare.model_dump(exclude_none=True), separators=(",", ":"))


def _title_among(row: RadioRow, rows: list[RadioRow]) -> str:
    """With its place, where the name alone does not tell it from another."""
    is_unclear = sum(other.name == row.name for other in rows) > 1 and row.anchor.cell
    return (row.name or "Transmitter") + (f", {row.anchor.cell.where}" if is_unclear and row.anchor.cell else "")


def _shown(rows: list[RadioRow]) -> list[RadioRow]:
    """A row that only lends its inputs to assessed radios shows under those."""
    lent = {_place(each) for row in rows if row.assessments for each in row.inputs}
    others = [row for row in rows if not row.assessments]
    return [row for row in rows if row.assessments] + [
        row for row in others if not row.anchor.cell or not row.inputs or any(_place(e) not in lent for e in row.inputs)
    ]


@cache
def _environment() -> Environment:
    environment = environment_of("rfcheck.web")
    environment.globals.update(say=phrases, wording=wording, finding_key=finding_key, REMARK=REMARK, ROLES=ROLES)
    environment.globals.update(role_of=role_of, meaning_text=meaning_text, shown_as=shown_as, cell_at=cell_at)
    environment.globals.update(lacks_only_results=lacks_only_results, METHODS=get_args(Method), trials=trials)
    environment.filters.update(place=_place, json=json.dumps, title_among=_title_among, shown=_shown)
    environment.tests.update(sum=is_sum)
    return environment
