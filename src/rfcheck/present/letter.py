"""What a deficiency letter says, apart from the format that it is written in."""

from collections.abc import Iterator
from dataclasses import dataclass

from rfcheck.model.report import Finding, Occurrence, Report
from rfcheck.present import phrases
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
    about = [pair for pair in phrases.identity(report) if pair[0] != "Laboratory"]
    return [
        Heading("Review of an RF exposure report", 1),
        Facts(
            [("To", report.lab or "[Laboratory]"), ("Date", "[Date]"), ("Report", phrases.file_name(report)), *about]
        ),
        Paragraph("Dear colleagues,"),
        *_opening(report),
        *_items(report),
        *_limits_of_the_review(report),
        Paragraph(_closing(report)),
        Paragraph("Yours sincerely,"),
        Paragraph("[Name, organisation]"),
        Heading("Record", 2),
        Facts(phrases.record(report), small=True),
    ]


def _requests(report: Report) -> int:
    return sum(finding.severity != "note" for finding in report.findings)


def _opening(report: Report) -> Iterator[Block]:
    if requests := _requests(report):
        items = {1: "item 1", 2: "items 1 and 2"}.get(requests, f"items 1 to {requests}")
        news = f"We ask you to address {items} below."
    elif report.outcome == "fail":
        news = "We ask you to look at its outcome."
    elif report.findings:
        news = "We have only the minor remarks below."
    elif any(check.status != "unverified" for check in report.checks):
        news = "We ask for no correction to the figures that we recomputed."
    else:
        news = "We could not recompute any of its figures."
    yield Paragraph(f"Thank you for this report. {news}")
    if report.findings and report.file.lower().endswith((".docx", ".xlsx")):
        yield Paragraph("A line number below counts the file's paragraphs and table rows.")
    if report.verdict and report.assessments:
        yield Paragraph(f"We recomputed the outcome from its inputs. {phrases.sentence(report.verdict)}")


def _items(report: Report) -> Iterator[Block]:
    marks, section = Marks(report), ""
    for number, finding in phrases.numbered(report):
        title = "Minor remarks" if finding.severity == "note" else "Corrections requested"
        if title != section:
            yield Heading(section := title, 2)
        yield from _item(number, finding, marks)


def _item(number: int, finding: Finding, marks: Marks) -> Iterator[Block]:
    yield Heading(f"{number}. {phrases.title(finding)}", 3)
    yield Paragraph(f"{phrases.sentence(finding.message)} {phrases.consequence(finding)}".strip())
    if any(place.stated or place.expected for place in finding.places):
        yield _table([_row(place, marks) for place in finding.places])
    elif where := phrases.where(map(marks.place_of, finding.places)):
        yield Paragraph(phrases.capital(where), "Where")
    if working := next((place.working for place in finding.places if place.working not in finding.message), ""):
        yield Paragraph(working, "Working" if len(finding.places) == 1 else "Working, for example")
    if finding.clause:
        yield Paragraph(finding.clause, "Clause")
    yield Paragraph(phrases.sentence(finding.correction or "please correct this, or explain it"), "Request")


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


def _limits_of_the_review(report: Report) -> Iterator[Block]:
    lines = phrases.unchecked(report) or (
        [phrases.sentence(phrases.for_the_lab(report.reason))] if report.reason else []
    )
    if lines:
        yield Heading("Not checked", 2)
        yield Paragraph(f"{phrases.coverage(report)} This letter does not confirm what we could not check:")
        yield Bullets(lines)


def _closing(report: Report) -> str:
    if _requests(report):
        return (
            "Please send a revised report, or tell us if we have misread any of these points. Thank you for your help."
        )
    return "Please tell us if we have misread anything. Thank you for your help."
