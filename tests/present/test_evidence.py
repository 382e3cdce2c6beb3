"""The gravest findings show their arithmetic, and a lab sees every cell that it must change."""

import io

import pytest
from pypdf import PdfReader

import rfcheck
from rfcheck.present import evidence
from rfcheck.present.dismissal import dismiss, finding_key
from rfcheck.present.documents import render
from tests.reports import MPE, MPE_HEADING, PASSES, SAMPLES, WIFI, check, d01, finding, mpe, table

HEADING = MPE_HEADING.replace("Distance", "EIRP (mW) | Distance") + " | Ratio"
SUMMED = (
    MPE
    + table(
        HEADING,
        "Wi-Fi | 2412 | 30 | 6 | 1995.3 | 20 | 0.397 | 1.0 | 0.397",
        "LTE | 1850 | 29 | 3 | 1584.9 | 20 | 0.315 | 1.0 | 0.315",
    )
    + "Wi-Fi and LTE transmit simultaneously. Sum of ratios: 0.397 + 0.315 = 0.712 < 1"
    + PASSES
)


def workings(report, name):
    return [(place.stated, place.working) for place in finding(report, name).places if place.working]


def test_a_wrong_verdict_shows_its_working_at_the_result():
    report = check(mpe("Wi-Fi | 2412 | 36 | 3 | 20 | 1.580 | 1.0"))
    assert workings(report, "wrong-verdict") == [
        ("1.580 mW/cm²", "EIRP 7943 mW / (4π × (20 cm)²) = 1.58 mW/cm², against 1 mW/cm² at 2412 MHz")
    ]


def test_a_sum_names_its_terms_by_radio_and_links_to_its_cause():
    report = check(SUMMED)
    assert workings(report, "wrong-verdict") == [("0.712", "0.792 (Wi-Fi) + 0.3153 (LTE) = 1.107, against 1")]
    assert [
        (number, cause.places[0].stated) for number, cause in evidence.causes(finding(report, "wrong-verdict"), report)
    ] == [(2, "1995.3 mW")]
    (total,) = [each for each in report.checks if each.quantity == "sum"]
    assert [entry.name.split(",")[0] for entry in total.inputs] == ["Wi-Fi", "LTE"]


def test_a_missing_sum_shows_its_terms_and_their_working():
    text = mpe(WIFI, "LoRa | 915 | 20 | 0 | 20 | 0.0199 | 0.61", before="Wi-Fi and LoRa transmit simultaneously.\n")
    total, *terms = workings(check(text), "missing-simultaneous")
    assert total[1] == "0.03261 (LoRa) + 0.03969 (Wi-Fi) = 0.07231, against 1"
    assert [stated for stated, _ in terms] == ["0.0397 mW/cm²", "0.0199 mW/cm²"]


@pytest.mark.parametrize(
    ("text", "stated", "working"),
    [
        (d01("NFC | 13.56 | 10 | 5 | 0.233 | 3.0"), "13.56 MHz", "13.56 MHz is outside 100 to 6000 MHz"),
        (mpe("Wi-Fi | 2412 | 20 | 3 | 5 | 0.635 | 1.0"), "5 cm", "5 cm < 20 cm, at 2412 MHz"),
    ],
)
def test_a_method_out_of_range_marks_the_figure_that_is_out_of_it(text, stated, working):
    assert workings(check(text), "method-out-of-range") == [(stated, working)]


def test_every_cell_to_change_is_listed_until_its_cause_is_dismissed():
    report = check(SUMMED)
    listed = [(change.check.stated, change.should_be, change.because) for change in evidence.changes(report)]
    assert listed[:3] == [
        ("1995.3", "3981.1 mW", "Item 2"),
        ("0.397", "0.792 mW/cm²", "Follows from item 2"),
        ("0.397", "0.792", "Follows from item 2"),
    ]
    assert listed[-1] == ("0.712", "1.107", "Follows from item 2")
    assert "| Line 4 | Wi-Fi | Power density | 0.397 mW/cm² | 0.792 mW/cm² |" in render("md", report, b"").decode()
    assert evidence.changes(dismiss(report, [finding_key(finding(report, "miscalculated"))])) == []


def test_the_review_marks_what_follows_and_leads_from_the_verdict_to_its_cause(page):
    page.set_content(render("html", check(SUMMED), SUMMED.encode()).decode())
    assert "An unmarked number was not checked" in page.inner_text(".legend")
    assert (
        page.locator(".listing .mark.follows")
        .first.get_attribute("title")
        .endswith("becomes 0.792 mW/cm². Follows from item 2.")
    )
    assert "0.397" not in page.locator(".listing .mark.ok").all_inner_texts()
    page.click("#finding-1 summary")
    assert "0.792 (Wi-Fi) + 0.3153 (LTE)" in page.inner_text("#finding-1 .formula >> nth=0")
    page.click("#finding-1 .cause button")
    assert page.inner_text(".listing .mark.chosen") == "1995.3"


def test_a_dismissed_verdict_is_gone_from_the_marked_pdf():
    def text(report):
        pages = PdfReader(io.BytesIO(render("pdf", report, sample.read_bytes()))).pages
        comments = [each.get_object()["/Contents"] for page in pages for each in page.get("/Annots", ())]
        return " ".join([*comments, *pages[-1].extract_text().split()]).lower()

    sample = SAMPLES / "rfid-reader-over-limit.pdf"
    report = rfcheck.check(sample)
    assert "over the limit" in text(report)
    after = text(dismiss(report, [finding_key(finding(report, "wrong-verdict"))]))
    assert not any(words in after for words in ("over the limit", "verdict"))


def test_a_rule_s_constant_has_no_working_and_a_saved_review_no_options():
    assert workings(check(mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0397 | 0.2")), "wrong-limit") == []
    text = MPE + table("Mode | Frequency (MHz) | Power (mW) | Density (mW/cm2)", "Wi-Fi | 2412 | 100 | 0.0127")
    report = check(text)
    assert "--distance" in report.checks[0].reason
    assert "--distance" not in render("html", report, text.encode()).decode()


def test_a_cell_that_copies_a_wrong_figure_must_change_too():
    gains = table(
        "Mode | Antenna 1 gain (dBi) | Antenna 2 gain (dBi) | Directional gain (dBi)", "Wi-Fi | 6.00 | 6.00 | 5.01"
    )
    report = check(mpe("Wi-Fi | 2412 | 30 | 5.01 | 20 | 0.631 | 1.0", before=f"The chains are correlated.{gains}"))
    assert [(change.check.stated, change.should_be) for change in evidence.changes(report)] == [
        ("5.01", "9.01 dBi"),
        ("5.01", "9.01 dBi"),
        ("0.631", "1.584 mW/cm²"),
    ]
    assert [cause.name for _, cause in evidence.causes(finding(report, "wrong-verdict"), report)] == ["miscalculated"]
