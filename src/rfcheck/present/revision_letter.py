"""The follow-up letter, in which each item keeps its number."""

from collections.abc import Iterator

from rfcheck.model.filing import Conflict, Filing
from rfcheck.model.report import Report
from rfcheck.model.revision import Comparison, Item, State
from rfcheck.present import filing_letter, filing_phrases, letter, phrases, revision_phrases
from rfcheck.present.dismissal import as_sent
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table
from rfcheck.present.marks import Marks

_SECTIONS: tuple[State, ...] = ("open", "unverified", "new")


def draft_follow_up(comparison: Comparison) -> list[Block]:
    reports = {each.path: as_sent(each.report) for each in comparison.new.reports}
    whole = comparison.new.whole
    asked = [item.number for item in comparison.items if item.state != "fixed" and item.finding.severity != "note"]
    needs_evidence = any(change.lowers_exposure for change in comparison.inputs)
    if isinstance(whole, Filing):
        whole = whole.model_copy(update={"reports": list(reports.values())})
        title, address = "Review of RF exposure in a revised filing", filing_letter.address(whole)
        limits, record = list(filing_letter.limits_of_the_review(whole)), filing_phrases.record(whole)
    else:
        title, address = "Review of a revised RF exposure report", letter.address(reports[""])
        limits, record = list(letter.limits_of_the_review(reports[""])), phrases.record(reports[""])
    earlier = [f"{phrases.file_name(each.report)} (SHA-256 {each.report.sha256})" for each in comparison.old.reports]
    return [
        Heading(title, 1),
        address,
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
        *(block for report in reports.values() for block in letter.figures_to_change(report)),
        *limits,
        *letter.closing(bool(asked)),
        Heading("Record", 2),
        Facts([*record, *(("Compared with", name) for name in earlier)], small=True),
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
    for state in _SECTIONS:
        items = [item for item in comparison.items if item.state == state]
        if items:
            yield Heading(revision_phrases.STATE_TITLES[state], 2)
        for item in items:
            if not item.shown:
                yield from _recalled(item)
            elif isinstance(item.finding, Conflict):
                yield from filing_letter.conflict_item(
                    filing_phrases.Item(item.number, item.finding, item.finding.places)
                )
            else:
                yield from _shown(item, reports[item.path])


def _shown(item: Item, report: Report) -> Iterator[Block]:
    finding = next(each for each in report.findings if each.item == item.number)
    heading, *rest = letter.item(item.number, finding, report, Marks(report))
    yield from (heading, *([Paragraph(item.path, "Document")] if item.path else []), *rest)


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
