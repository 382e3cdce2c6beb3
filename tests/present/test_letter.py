import io

import docx
import pytest
from markdown_it import MarkdownIt

from rfcheck.model.report import Gap, Input, Report
from rfcheck.present.dismissal import dismiss, finding_key
from rfcheck.present.documents import render
from tests.present.made import HOSTILE, pdf, report_on

DATA = pdf()


def markdown_tokens(report):
    return MarkdownIt("commonmark").enable("table").parse(render("md", report, DATA).decode())


def markdown_text(report):
    return "\n".join("".join(part.content for part in token.children or []) for token in markdown_tokens(report))


def word_text(report):
    body = docx.Document(io.BytesIO(render("docx", report, DATA))).element.body
    return "\n".join(paragraph.text for paragraph in body.xpath("//w:p"))


@pytest.fixture(params=[markdown_text, word_text])
def text_of(request):
    return request.param


def test_items_come_worst_first_with_page_values_clause_and_request(text_of):
    report = report_on(DATA, file=r"C:\Clients\Secret\lock.pdf")
    text = text_of(report)
    expected = [
        *("lock.pdf", "Corrections requested", "1. Wrong unit", "This understates exposure.", "Page 1"),
        *("0.0113 mW/cm²", "0.0169 mW/cm²", "Clause: 47 CFR 1.1310", "Request: Convert the gain from dBi."),
        *("Minor remarks", "2. Rounding difference", "Not checked", "sum 0.55: no terms", "a picture was not read"),
        *(report.sha256, f"rfcheck {report.version}", "47 CFR 1.1310 (2021)"),
    ]
    positions = [text.index(words) for words in expected]
    assert positions == sorted(positions)
    assert "Secret" not in text


def test_dismissed_findings_are_counted_and_entered_values_recorded(text_of):
    report = report_on(DATA, supplied=[Input(name="gain", stated="2", unit="dBi", origin="supplied")])
    text = text_of(dismiss(report, [finding_key(report.findings[1])]))
    assert "too low" not in text
    assert "1. Rounding difference" in text
    assert "1 finding (RF201)" in text
    assert "gain 2 dBi" in text


def test_a_dismissal_lapses_when_the_figures_change():
    report = report_on(DATA)
    key = finding_key(report.findings[1])
    report.findings[1].places[0].expected = "9 mW/cm²"
    assert dismiss(report, [key]).ignored == []


def test_a_report_that_was_not_checked_gets_no_approval(text_of):
    text = text_of(Report(file="manual.pdf", status="not-applicable", reason="it holds no exposure calculation"))
    assert "We could not recompute any of its figures." in text
    assert "It holds no exposure calculation." in text
    assert "no correction" not in text


def test_the_lab_is_not_told_how_to_run_rfcheck(text_of):
    scan = 'page 2 is a scan; install the ocr extra to read it: pip install ".[ocr]"'
    report = report_on(DATA, gaps=[Gap(page=2, reason=scan)])
    report.checks[-1].reason = "the distance could not be found; supply --distance and --gain"
    lines = text_of(report).splitlines()
    assert "Page 1, sum 0.55: the distance could not be found." in lines
    assert "Page 2 is a scan." in lines


def test_an_item_that_gives_no_value_takes_the_recomputed_one(text_of):
    report = report_on(DATA)
    report.findings[1].places[0].expected = ""
    assert "0.0169 mW/cm²" in text_of(report)


def test_the_record_names_the_clauses_where_no_edition_was_settled(text_of):
    report = report_on(DATA, editions=[])
    report.checks[0].clause = "OET Bulletin 65"
    assert "OET Bulletin 65" in text_of(report).partition("Rule editions")[2]


def test_markup_stays_text(text_of):
    assert '<img src=x onerror=alert(1)>"{{7*7}} [a](http://x) | *b* \ufffd\ufffd\ufffd) 功率' in text_of(
        report_on(DATA, words=HOSTILE)
    )


@pytest.mark.parametrize("words", [HOSTILE, "- a\n\n# b", "1. a", "---", "    a", "> a", "```"])
def test_no_text_changes_the_shape_of_the_markdown(words):
    def shape(words):
        report = report_on(DATA, words=words)
        report.findings[0].message = words
        return [part.type for token in markdown_tokens(report) for part in [token, *(token.children or [])]]

    assert shape(words) == shape("plain")
