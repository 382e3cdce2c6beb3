"""The follow-up letter, in which each item keeps its number."""

from collections.abc import Iterator

from rfcheck.model.report import Report
from rfcheck.model.revision import Comparison, Item, State
from rfcheck.present import letter, phrases, revision_phrases
from rfcheck.present.dismissal import as_sent
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table
from rfcheck.present.marks import Marks

_SECTIONS: dict[State, str] = {"open": "Still open", "unverified": "Not verifiable", "new": "New"}


def draft_follow_up(comparison: Comparison) -> list[Block]:
    reports = {each.path: as_sent(each.report) for each in comparison.new.reports}
    first = next(iter(reports.values()), None) or Report(file="", status="not-applicable")
    asked = [item.number for item in comparison.items if item.state != "fixed" and item.finding.severity != "note"]
    needs_evidence = any(change.lowers_exposure for change in comparison.inputs)
    blocks: list[Block] = [
        Heading("Review of a revised RF exposure report", 1),
        letter.address(first),
        Paragraph("Dear colleagues,"),
        Paragraph(_opening(asked, needs_evidence)),
        *(
            Paragraph(f"We recomputed the outcome from its inputs. {phrases.sentence(report.verdict)}")
            for report in reports.values()
            if report.outcome == "fail" and report.verdict
        ),
        *_inputs(comparison, needs_evidence),
        *_items(comparison, reports),
        *_fixed(comparison),
    ]
    for report in reports.values():
        blocks += [*letter.figures_to_change(report), *letter.limits_of_the_review(report)]
    blocks += [*letter.closing(bool(asked)), Heading("Record", 2)]
    earlier = [
        ("Compared with", f"{phrases.file_name(each.report)} (SHA-256 {each.report.sha256})")
        for each in comparison.old.reports
    ]
    return [
        *blocks,
        Facts([*(pair for each in reports.values() for pair in phrases.record(each)), *earlier], small=True),
    ]


def _opening(asked: list[int], needs_evidence: bool) -> str:
    requests = [f"address {letter.items_text(asked)}"] if asked else []
    requests += ["support the changed inputs"] * needs_evidence
    news = f"We ask you to {', and to '.join(requests)}." if requests else "We ask for no further correction."
    return f"Thank you for the revision. Each item keeps its number from our last letter. {news}"


def _inputs(comparison: Comparison, needs_evidence: bool) -> Iterator[Block]:
    if not comparison.inputs:
        return
    say = revision_phrases
    yield Heading("Changed inputs", 2)
    rows = [
        [
            each.radio,
            say.input_name(each),
            say.before(each),
            say.after(each),
            phrases.capital(say.where(each)),
            "Yes" if each.lowers_exposure else "No",
        ]
        for each in comparison.inputs
    ]
    yield Table(["Transmitter", "Input", "Was", "Now", "Where", "Lowers exposure"], rows)
    if needs_evidence:
        yield Paragraph(
            "For each change that lowers exposure, please say why it was made, and send the test report, tune-up"
            " procedure, antenna data or manual that supports it.",
            "Request",
        )


def _items(comparison: Comparison, reports: dict[str, Report]) -> Iterator[Block]:
    for state, title in _SECTIONS.items():
        items = [item for item in comparison.items if item.state == state]
        if items:
            yield Heading(title, 2)
        for item in items:
            yield from _shown(item, reports[item.path]) if item.shown else _recalled(item)


def _shown(item: Item, report: Report) -> Iterator[Block]:
    finding = next(each for each in report.findings if each.item == item.number)
    return letter.item(item.number, finding, report, Marks(report))


def _recalled(item: Item) -> Iterator[Block]:
    yield Heading(f"{item.number}. {phrases.title(item.finding)}", 3)
    yield Paragraph(phrases.sentence(phrases.without_a_pass(item.finding.message)), "We wrote")
    if item.state == "unverified":
        yield Paragraph(f"We could not verify that this was put right: {phrases.for_the_lab(item.remark)}.")
        yield Paragraph("Please tell us where the revision answers this.", "Request")
    elif item.finding.correction:
        yield Paragraph(phrases.sentence(item.finding.correction), "Request")


def _fixed(comparison: Comparison) -> Iterator[Block]:
    if items := [item for item in comparison.items if item.state == "fixed"]:
        yield Heading("Closed", 2)
        yield Bullets([f"Item {item.number}: {phrases.title(item.finding)}." for item in items])
