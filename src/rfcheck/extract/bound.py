"""Several documents bound into one PDF: a report with its grant, or a report for each regulator."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise
from typing import get_args

from rfcheck.extract.loose_ends import has_results
from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import BoundReport, Device
from rfcheck.model.figure import POWERS, Method, Regime, regime_of
from rfcheck.model.understanding import Extraction
from rfcheck.read.document import Page

_GRANT_CUES = 4
_CERTIFICATE = re.compile(r"technical acceptance certificate|certificat d.(?:acceptabilit|approbation)")
_GRANT_NOTES = re.compile(
    r"apps\.fcc\.gov|\bgrant(?:ee| notes)\b|power (?:listed|output listed|output) is (?:conducted|eirp|erp)"
    r"|users and installers must be provided|^[\w ]{0,12}\b(?:15[a-f]|2[247][a-z]?|90) [\d.]+ ?- ?[\d.]+ ",
    re.M,
)
_A_CALCULATION = re.compile(r"mw ?/ ?cm|w ?/ ?m|447498|\bdbm\b")
_PAGE_NUMBER = re.compile(r"\bpage:? *(\d{1,4}) *(?:of|/) *(\d{1,4})\b")
_OPENING_LINES = 2
_IDS_APART = 100_000
_MOST_STARTS = 8


def without_grants(pages: Sequence[Page], words: Vocabulary) -> list[Page]:
    """A grant lists frequencies and powers too, but they are no part of the report's calculation."""
    kept: list[Page] = []
    in_grant = False
    for page in pages:
        low = lowered(page.text) if page.place.page else ""
        goes_on = in_grant and bool(_GRANT_NOTES.search(low)) and not _PAGE_NUMBER.search(low)
        in_grant = _is_a_grant(low, words) or (goes_on and not _A_CALCULATION.search(low))
        if not in_grant:
            kept.append(page)
    return kept or list(pages)


def _is_a_grant(low: str, words: Vocabulary) -> bool:
    if "grant" in low and len(set(words.role["grant"].findall(low))) >= _GRANT_CUES:
        return True
    return bool(_CERTIFICATE.search(low[:400])) and not _A_CALCULATION.search(low)


def reports_in(sheets: list[Sheet], words: Vocabulary, device_of: Callable[[list[Page]], Device]) -> list[list[Page]]:
    """The pages of each report. They are parted only where a whole report for other regulators starts."""
    pages = [sheet.page for sheet in sheets]
    reports, first = [], 0
    starts = list(islice(_starts(sheets, words), _MOST_STARTS)) if pages[0].place.page else []
    for start in starts if starts and len(_regimes(sheets, words)) > 1 else ():
        if not all(any(sheet.about_exposure for sheet in part) for part in (sheets[first:start], sheets[start:])):
            continue
        before = device_of(pages[first:start])
        if _stands_alone(before) and _stands_alone(after := device_of(pages[start:])) and _differ(before, after):
            reports.append(pages[first:start])
            first = start
    return [*reports, pages[first:]]


def bound_together(reports: list[tuple[int, Extraction]]) -> Extraction:
    """Each comes with the number of its first page."""
    (_, whole), *others = reports
    device = whole.device
    for at, (first_page, other) in enumerate(others, 1):
        part = other.device
        _renumber(part, at * _IDS_APART)
        for name, items in part:
            if isinstance(items, list) and items:
                getattr(device, name).extend(items)
        bound = BoundReport(first_page=first_page, identity=part.identity, claims=part.claims, caution=part.caution)
        device.bound_reports.append(bound)
        whole.tables += other.tables
    return whole


def _renumber(device: Device, offset: int) -> None:
    """Each report has numbered its figures and tables from the start."""

    def moved(name: str) -> str:
        return re.sub(r"\d+", lambda number: str(int(number[0]) + offset), name, count=1)

    for figure in (*device.figures(), *device.spares):
        figure.id, figure.column, figure.tied = moved(figure.id), moved(figure.column), list(map(moved, figure.tied))
    for row in device.rows:
        row.uses, row.may_use = list(map(moved, row.uses)), list(map(moved, row.may_use))


def _stands_alone(device: Device) -> bool:
    """A chapter of a report leans on another for its inputs or for the product's name."""
    kinds = {figure.kind for figure in device.figures()}
    identity = device.identity
    is_named = bool(identity.fcc_ids or identity.ic_ids or identity.models or identity.product)
    has_inputs = not kinds.isdisjoint((*POWERS, "emission")) and (has_results(device) or "distance" in kinds)
    return device.kind == "calculation" and not device.study and has_inputs and is_named


def _starts(sheets: list[Sheet], words: Vocabulary) -> Iterator[int]:
    """Where the page numbers begin again, or where a page without them has a title and names the product."""
    numbers = [(int(found[1]), int(found[2])) if (found := _PAGE_NUMBER.search(s.low)) else None for s in sheets]
    for at, (before, sheet) in enumerate(pairwise(sheets), 1):
        last, this, following = numbers[at - 1], numbers[at], next(iter(numbers[at + 1 :]), None)
        if this:
            starts = this[0] == 1
        elif (following and following[0] == 2) or (last and last[0] == last[1]):
            starts = True
        else:
            starts = _opening(before) != _opening(sheet) and _is_a_title_page(sheet, words)
        if starts:
            yield at


def _opening(sheet: Sheet) -> list[str]:
    return [re.sub(r"\d+", "", line).strip() for line in sheet.page.text.split("\n", _OPENING_LINES)[:_OPENING_LINES]]


def _is_a_title_page(sheet: Sheet, words: Vocabulary) -> bool:
    if not sheet.in_exposure_report or not words.cue["title"].search(sheet.low):
        return False
    return any(words.identity[name].search(sheet.low) for name in ("fcc_id", "ic_id", "model", "product"))


def _regimes(sheets: list[Sheet], words: Vocabulary) -> set[Regime]:
    low = "\n".join(sheet.low for sheet in sheets if sheet.about_exposure or sheet.in_exposure_report)
    return {
        regime_of(method)
        for method in get_args(Method)
        if method in words.method.entries and words.method[method].search(low)
    }


def _differ(one: Device, other: Device) -> bool:
    """A report for Canada often cites the FCC's methods too, but it carries no FCC ID."""
    first, second = (
        (
            {regime_of(method) for method in device.claims.methods},
            bool(device.identity.fcc_ids),
            bool(device.identity.ic_ids),
        )
        for device in (one, other)
    )
    return first != second and len(first[0] | second[0]) > 1
