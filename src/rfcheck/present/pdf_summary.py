"""The summary that ends a marked PDF."""

from rfcheck.model.report import MARKED_COPY, Finding, Occurrence, Report
from rfcheck.present import phrases
from rfcheck.present.pdf_annotations import COLOURS
from rfcheck.present.pdf_typesetting import Typesetter

_KEY = (
    "Red marks a mismatch, yellow a rounding difference and orange any other finding. A dashed purple box marks what "
    "could not be checked, and a green underline a figure that agrees. A dotted pink box marks a figure that was "
    "worked from a wrong one; its comment gives the corrected value. Each mark has a comment. A number with no mark "
    "was not checked."
)
_ITEM_INDENT, _FACT_INDENT = 20, 108


def summary(report: Report) -> Typesetter:
    sheet = Typesetter()
    sheet.paragraph(MARKED_COPY, size=18, bold=True, space=0)
    sheet.paragraph("Added to this copy by rfcheck. It is no part of the laboratory's report.")
    sheet.heading(phrases.headline(report))
    for line in filter(None, [report.verdict, phrases.for_the_lab(report.reason), phrases.coverage(report)]):
        sheet.paragraph(phrases.sentence(line))
    for number, finding in phrases.numbered(report):
        _add_finding(sheet, number, finding)
    if unchecked := phrases.unchecked(report):
        sheet.heading("Not checked")
        for line in unchecked:
            sheet.paragraph(line, label="•", indent=_ITEM_INDENT)
    sheet.heading("Marks")
    sheet.paragraph(_KEY)
    sheet.heading("Record")
    for label, value in phrases.identity(report) + phrases.record(report):
        sheet.paragraph(value, label=label, indent=_FACT_INDENT, size=8.5, space=2)
    return sheet


def _add_finding(sheet: Typesetter, number: int, finding: Finding) -> None:
    title = f"{phrases.title(finding)} ({finding.severity}, {finding.code})"
    sheet.paragraph(
        title, label=f"{number}.", indent=_ITEM_INDENT, bold=True, colour=COLOURS[finding.severity], space=10
    )
    shows_working = finding.name in phrases.OF_THE_DEVICE
    lines = [
        f"{phrases.sentence(finding.message)} {phrases.consequence(finding)}",
        *(line for place in finding.places for line in (_occurrence(place), place.working * shows_working)),
        finding.clause and f"Clause: {finding.clause}",
        finding.correction and f"Request: {phrases.sentence(finding.correction)}",
    ]
    for line in filter(None, lines):
        sheet.paragraph(line, indent=_ITEM_INDENT, space=2)


def _occurrence(place: Occurrence) -> str:
    location = ", ".join(filter(None, [place.where, place.transmitter]))
    return phrases.sentence(": ".join(filter(None, [location, phrases.stated_and_recomputed(place)])))
