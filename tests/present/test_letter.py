import io
import zipfile

import docx
import pytest
from markdown_it import MarkdownIt

from rfcheck.errors import UsageError
from rfcheck.model.report import Finding, Gap, Input, Occurrence, Report
from rfcheck.model.wording import number_text
from rfcheck.present import phrases
from rfcheck.present.dismissal import covers, dismiss, dismissal_of, finding_key
from rfcheck.present.documents import render
from rfcheck.present.letter import draft_letter
from rfcheck.present.letter_word import as_word
from tests.present.made import HOSTILE, pdf, report_on
from tests.reports import ZIGBEE, check, finding, mpe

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
    assert "1 finding" in text
    assert "RF201" not in text
    assert "gain 2 dBi" in text


def test_a_dismissal_lasts_until_its_figures_really_change():
    def dismissal(density="0.2", power="20", before=""):
        report = check(mpe(f"Wi-Fi | 2412 | {power} | 3 | 20 | {density} | 1.0", ZIGBEE, before=before))
        return dismissal_of(finding(report, "miscalculated"), report)

    assert covers(dismissal(), dismissal(density="0.20"))
    assert not covers(dismissal(), dismissal(density="0.3"))
    assert not covers(dismissal(), dismissal(power="21"))
    assert not covers(dismissal(), dismissal(before="A new line.\n"))
    assert covers(dismissal(), dismissal(before="A new line.\n"), moved=True)


def test_a_missing_sum_comes_before_a_slight_band_edge_and_a_harmless_slip():
    def found(name, severity, stated="", expected="", **fields):
        places = [Occurrence(stated=stated, expected=expected)]
        return Finding(code="", name=name, severity=severity, message="", places=places, **fields)

    findings = [
        found("not-worst-case-frequency", "warning", "1.240", "1.244", understates=True),
        found("miscalculated", "error", "0.5 mW", "0.05 mW", understates=False),
        found("missing-simultaneous", "warning", understates=True),
        found("wrong-unit", "error", "2 dBi", "5 dBi", understates=True),
        found("wrong-verdict", "error", verdict_moves=True),
    ]
    assert [findings.index(each) for _, each in phrases.in_order(findings)] == [4, 2, 3, 1, 0]


@pytest.mark.parametrize("conclusion", ["The device complies.", "The device does not comply."])
def test_the_lab_is_not_told_that_the_device_passes(text_of, conclusion):
    report = check(mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0197 | 1.0", ZIGBEE, after=conclusion))
    assert report.outcome == "pass"
    assert "pass" not in text_of(report).lower()


def test_a_dismissed_verdict_is_not_told_in_other_words(text_of):
    report = check(mpe("Wi-Fi | 2412 | 36 | 3 | 20 | 0.58 | 1.0", ZIGBEE))
    assert "Over the limit" in text_of(report)
    assert "Cause: See item 2." in text_of(report)
    text = text_of(dismiss(report, [finding_key(finding(report, "wrong-verdict"))]))
    assert "1. Miscalculated figure" in text
    assert not any(words in text.lower() for words in ("over the limit", "verdict", "158%"))


@pytest.mark.parametrize("kind", ["document", "template"])
def test_a_letterhead_keeps_its_header_and_the_text_around_the_letter(kind):
    template, saved, typed = docx.Document(), io.BytesIO(), io.BytesIO()
    template.sections[0].header.paragraphs[0].text = "Acme Certification"
    for words in ("Our ref. 7", "{{letter}}", "Registered office"):
        template.add_paragraph(words)
    for style in ("Heading 1", "Heading 3", "List Bullet", "Table Grid"):
        template.styles[style].delete()
    template.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(typed, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"document.main", f"{kind}.main".encode()))
    letter = docx.Document(io.BytesIO(as_word(draft_letter(report_on(DATA)), typed.getvalue())))
    first, title, *_, last = [paragraph.text for paragraph in letter.paragraphs]
    assert (first, title, last) == ("Our ref. 7", "Review of an RF exposure report", "Registered office")
    assert letter.sections[0].header.paragraphs[0].text == "Acme Certification"
    with pytest.raises(UsageError, match="not a Word file"):
        as_word([], b"%PDF-")


@pytest.mark.parametrize(
    ("value", "like", "text"), [(4.441e-16, "0.00", "0.00"), (-4.4e-16, "", "0"), (2.5e-7, "", "0.00000025")]
)
def test_a_number_is_written_as_people_write_it(value, like, text):
    assert number_text(value, like) == text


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
