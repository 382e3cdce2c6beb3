"""What a deficiency letter says, apart from the format that it is written in."""

from collections.abc import Iterator
from dataclasses import dataclass

from rfcheck.model.decisions import REMARK
from rfcheck.model.report import Finding, Occurrence, Report
from rfcheck.present import evidence, phrases
from rfcheck.present.dismissal import as_sent
from rfcheck.present.marks import Marks


@dataclass(frozen=True)
class Heading:
    text: str
    level: int


@dataclass(frozen=True)
class Paragraph:
    text: str
    label: str = ""


@dataclass(frozen=True)
class Bullets:
    items: list[str]


@dataclass(frozen=True)
class Facts:
    pairs: list[tuple[str, str]]
    small: bool = False


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]


Block = Heading | Paragraph | Bullets | Facts | Table


def draft_letter(report: Report) -> list[Block]:
    """Square brackets hold what the reviewer fills in."""
    report = as_sent(report)
    return [
        Heading("Review of an RF exposure report", 1),
        address(report),
        Paragraph("Dear colleagues,"),
        *_opening(report),
        *_items(report),
        *figures_to_change(report),
        *limits_of_the_review(report),
        *closing(bool(_requests(report))),
        Heading("Record", 2),
        Facts(phrases.record(report), small=True),
    ]


def address(report: Report) -> Facts:
    about = [pair for pair in phrases.identity(report) if pair[0] != "Laboratory"]
    to = report.lab or "[Laboratory]"
    return Facts([("To", to), ("Date", "[Date]"), ("Report", phrases.file_name(report)), *about])


def _requests(report: Report) -> list[int]:
    return [number for number, finding in phrases.numbered(report) if finding.severity != "note"]


def items_text(numbers: list[int]) -> str:
    if len(numbers) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1)):
        return f"items {numbers[0]} to {numbers[-1]}"
    *first, last = map(str, numbers)
    return f"items {', '.join(first)} and {last}" if first else f"item {last}"


def _opening(report: Report) -> Iterator[Block]:
    if requests := _requests(report):
        news = f"We ask you to address {items_text(requests)} below."
    elif report.outcome == "fail":
        news = "We ask you to look at its outcome."
    elif report.findings:
        news = "We have only the minor remarks below."
    elif any(check.status != "unverified" for check in report.checks):
        news = "We ask for no correction to the figures that we recomputed."
    else:
        news = "We could not recompute any of its figures."
    yield Paragraph(f"Thank you for this report. {news}")
    if report.outcome == "fail" and report.verdict:
        yield Paragraph(f"We recomputed the outcome from its inputs. {phrases.sentence(report.verdict)}")


def _items(report: Report) -> Iterator[Block]:
    marks, section = Marks(report), ""
    for number, finding in sorted(phrases.numbered(report), key=lambda pair: pair[1].severity == "note"):
        title = "Minor remarks" if finding.severity == "note" else "Corrections requested"
        if title != section:
            yield Heading(section := title, 2)
        yield from item(number, finding, report, marks)


def item(number: int, finding: Finding, report: Report, marks: Marks) -> Iterator[Block]:
    if finding.name == REMARK:
        yield Heading(f"{number}. {'Remark' if finding.severity == 'note' else 'Request'}", 3)
        yield from (Paragraph(line) for line in finding.message.splitlines() if line.strip())
        return
    yield Heading(f"{number}. {phrases.title(finding)}", 3)
    message = phrases.without_a_pass(finding.message)
    yield Paragraph(f"{phrases.sentence(message)} {phrases.consequence(finding)}".strip())
    if stated := [place for place in finding.places if place.stated or place.expected]:
        yield _table([_row(place, marks) for place in stated])
    elif where := phrases.where(map(marks.place_of, finding.places)):
        yield Paragraph(phrases.capital(where), "Where")
    yield from _workings(finding)
    if causes := evidence.causes(finding, report):
        yield Paragraph(phrases.sentence(f"see {items_text([cause for cause, _ in causes])}"), "Cause")
    if finding.clause:
        yield Paragraph(finding.clause, "Clause")
    yield Paragraph(phrases.sentence(finding.correction or "please correct this, or explain it"), "Request")


def _workings(finding: Finding) -> Iterator[Block]:
    """One stands for a slip that runs down a column. An outcome needs them all."""
    places = [place for place in finding.places if place.working not in finding.message]
    if len(places) > 1 and finding.name in phrases.OF_THE_DEVICE:
        for place in places:
            is_of_one = place.transmitter and place.transmitter not in place.working and " + " not in place.transmitter
            yield Paragraph(place.working, f"Working for {place.transmitter}" if is_of_one else "Working")
    elif places:
        yield Paragraph(places[0].working, "Working" if len(places) == 1 else "Working, for example")


def _row(occurrence: Occurrence, marks: Marks) -> dict[str, str]:
    check = marks.check_of(occurrence)
    differs = check and check.status in ("mismatch", "rounding") and occurrence.stated == phrases.printed(check)
    return {
        "Where": phrases.capital(marks.place_of(occurrence).where),
        "Transmitter": occurrence.transmitter,
        "Stated": occurrence.stated,
        "Recomputed": occurrence.expected or (phrases.recomputed(check) if check and differs else ""),
    }


def _table(rows: list[dict[str, str]]) -> Table:
    header = [column for column in rows[0] if any(row[column] for row in rows)]
    return Table(header, [[row[column] for column in header] for row in rows])


def figures_to_change(report: Report) -> Iterator[Block]:
    """One list to work down. A lone figure is plain from its item."""
    rows = [
        {
            "Where": phrases.capital(change.check.where),
            "Transmitter": change.check.transmitter,
            "Figure": change.figure,
            "Stated": phrases.printed(change.check),
            "Should be": change.should_be,
            "Why": change.because,
        }
        for change in evidence.changes(report)
    ]
    if len(rows) > 1:
        yield Heading("Figures to change", 2)
        yield _table(rows)


def limits_of_the_review(report: Report) -> Iterator[Block]:
    lines = phrases.unchecked(report) or (
        [phrases.sentence(phrases.for_the_lab(report.reason))] if report.reason else []
    )
    if lines:
        yield Heading("Not checked", 2)
        yield Paragraph(f"{phrases.coverage(report)} This letter does not confirm what we could not check:")
        yield Bullets(lines)


def closing(asks: bool) -> list[Block]:
    reply = (
        "Please send a revised report, or tell us if we have misread any of these points."
        if asks
        else "Please tell us if we have misread anything."
    )
    return [
        Paragraph(f"{reply} Thank you for your help."),
        Paragraph("Yours sincerely,"),
        Paragraph("[Name, organisation]"),
    ]
