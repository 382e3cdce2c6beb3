"""One letter for a whole filing. It never says that the device passes."""

from collections.abc import Iterator

from rfcheck.model.decisions import REMARK
from rfcheck.model.filing import Filing
from rfcheck.model.report import Report
from rfcheck.present import filing_phrases as say
from rfcheck.present import letter, phrases
from rfcheck.present.dismissal import as_sent
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table
from rfcheck.present.marks import Marks


def draft_filing_letter(filing: Filing) -> list[Block]:
    """Square brackets hold what the reviewer fills in."""
    filing = filing.model_copy(update={"reports": list(map(as_sent, filing.reports))})
    items = say.items(filing)
    requests = [item.number for item in items if item.finding.severity != "note"]
    return [
        Heading("Review of RF exposure in a filing", 1),
        address(filing),
        Paragraph("Dear colleagues,"),
        *_opening(filing, requests, bool(items)),
        *_items(filing, items),
        *(block for one in filing.reports for block in letter.figures_to_change(say.numbered_report(filing, one))),
        *limits_of_the_review(filing),
        *letter.closing(bool(requests)),
        Heading("Record", 2),
        Facts(say.record(filing), small=True),
        Table(
            ["Document", "Read as", "Taken from it"],
            [[one.file, say.ROLE_TITLES[one.role], phrases.capital(one.taken)] for one in filing.documents],
        ),
    ]


def address(filing: Filing) -> Facts:
    to = next((report.lab for report in filing.reports if report.lab), "[Laboratory]")
    return Facts([("To", to), ("Date", "[Date]"), ("Filing", say.name(filing)), *say.identity(filing)])


def _opening(filing: Filing, requests: list[int], has_items: bool) -> Iterator[Block]:
    if requests:
        news = f"We ask you to address {letter.items_text(requests)} below."
    elif filing.outcome == "fail":
        news = "We ask you to look at its outcome."
    elif has_items:
        news = "We have only the minor remarks below."
    else:
        news = "We ask for no correction to what we could check."
    yield Paragraph(f"Thank you for this filing. {news}")
    if filing.outcome == "fail" and (
        any(finding.verdict_moves for finding in filing.findings) or any(r.outcome == "fail" for r in filing.reports)
    ):
        yield Paragraph(filing.verdict)


def _items(filing: Filing, items: list[say.Item]) -> Iterator[Block]:
    section = ""
    for item in sorted(items, key=lambda item: item.finding.severity == "note"):
        title = "Questions and minor remarks" if item.finding.severity == "note" else "Corrections requested"
        if title != section:
            yield Heading(section := title, 2)
        if item.report:
            report = say.numbered_report(filing, item.report)
            finding = next(one for one in report.findings if one.item == item.number)
            heading, *rest = letter.item(item.number, finding, report, Marks(report))
            yield from (heading, Paragraph(phrases.file_name(report), "Document"), *rest)
        else:
            yield from conflict_item(item)


def conflict_item(item: say.Item) -> Iterator[Block]:
    finding = item.finding
    if finding.name == REMARK:
        blank = Report(file="", status="findings")
        yield from letter.item(item.number, finding, blank, Marks(blank))
        return
    yield Heading(f"{item.number}. {phrases.title(finding)}", 3)
    yield Paragraph(f"{finding.message} {phrases.consequence(finding)}".strip())
    if rows := [[place.file, phrases.capital(place.where), place.stated] for place in item.places if place.stated]:
        yield Table(["Document", "Where", "Stated"], rows)
    yield Paragraph(finding.clause, "Clause")
    yield Paragraph(finding.correction, "Request")


def limits_of_the_review(filing: Filing) -> Iterator[Block]:
    lines = [phrases.for_the_lab(gap) + "." for gap in filing.gaps] + say.unconfirmed(filing)
    lines += [f"{one.file}: {line}" for one, report in filing.evaluations for line in phrases.unchecked(report)]
    if lines:
        yield Heading("Not checked", 2)
        yield Paragraph("This letter does not confirm what we could not check:")
        yield Bullets(lines)
