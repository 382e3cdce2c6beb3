"""No dead ends: what a reviewer can enter, and what comes of it."""

import io

import docx
import pytest
from pypdf import PdfReader

from tests.reports import D01, MPE, PASSES, WIFI, ZIGBEE, mpe, table
from tests.studies.test_dish_studies import STUDY
from tests.web.desk_client import APART, Opened, parts, words
from tests.web.serving import SMART_LOCK

NO_DISTANCE = MPE + table(
    "Mode | Frequency (MHz) | Power (mW) | Gain (numeric) | Power density (mW/cm2) | Limit (mW/cm2)",
    "Wi-Fi | 2412 | 100 | 2 | 0.0255 | 1.0",
    "Zigbee | 2405 | 10 | 2 | 0.00255 | 1.0",
)
GIBBERISH = MPE + table(
    "Name | Aa | Bb | Cc | Dd | Ee",
    "Wi-Fi | 2412 | 20.5 | 3.5 | 20 | 0.0500",
    "Zigbee | 2405 | 10.5 | 2.5 | 20 | 0.0090",
)


def two(*rows):
    return mpe(*rows, before=APART)


def test_an_unmarked_number_serves_every_radio_that_lacks_it(desk):
    review = Opened(desk, APART + NO_DISTANCE + "Keep clear by 25, always.\n" + PASSES)
    assert "Not fully checked" in review.section("verdict")
    review.number("25", "distance", "cm", radio="all")
    assert "Clean" in review.section("verdict")
    assert "25 (line 9) read as distance 25 cm for every radio" in review.document().text


def test_a_table_that_was_not_understood_is_checked_column_by_column(desk):
    review = Opened(desk, APART + GIBBERISH + PASSES)
    columns = {
        "2412": "frequency MHz",
        "20.5": "power dBm",
        "3.5": "gain dBi",
        "20": "distance cm",
        "0.0500": "density mW/cm2",
    }
    for digits, meaning in columns.items():
        review.number(digits, *meaning.split(), scope="column")
    assert all(told in review.section("verdict") for told in ("Findings 1 error", "Wi-Fi is at 5% of its limit"))
    assert "Zigbee is stated as 0.0090 mW/cm² and should be 0.00397" in review.section("findings")


def test_a_wrong_verdict_is_put_right_and_each_change_undone_alone(desk):
    review = Opened(desk, two("Wi-Fi | 2412 | 40 | 3 | 20 | 0.00159 | 1.0", ZIGBEE))
    review.number("40", "power", "dBm", value="4 mW")
    review.act("radio", radio=review.radio("Zigbee"), power="40 dBm", distance="20,0")
    assert "Over the limit. Zigbee is at 397%" in review.section("verdict")
    review.undo("power of Zigbee")
    assert "Clean" in review.section("verdict")
    entered = review.section("supplied")
    assert ("read as power 4 mW" in entered, "set to 20.0 cm" in entered, "40 dBm" in entered) == (True, True, False)


def test_a_number_can_play_no_part_and_a_radio_be_removed(desk):
    review = Opened(
        desk, two("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0197 | 1.0", ZIGBEE, "LoRa | 915 | 40 | 0 | 20 | 1.99 | 0.61")
    )
    review.number("0.0197", "none")
    review.act("remove-radio", radio=review.radio("LoRa"))
    assert "Clean" in review.section("verdict")
    assert "0.0197 (line 6) plays no part; LoRa removed (line 8)" in review.document().text


def test_what_was_checked_by_hand_is_no_longer_unchecked(desk):
    review = Opened(desk, two(WIFI) + "The level at the fence is 0.4321 mW/cm2 by simulation.\n")
    assert "Not fully checked" in review.section("verdict")
    review.act("hand-check", **review.fields("I checked it by hand"))
    assert "Not fully checked" not in review.section("verdict")
    assert "checked by hand: " in review.document().text


@pytest.mark.parametrize(
    ("act", "fields", "reason"),
    [
        ("radio", {"distance": "-5 cm"}, "cannot be negative"),
        ("radio", {"gain": "2", "power": "1,000 mW"}, "thousands or decimals"),
        ("radio", {}, "Nothing was changed"),
        ("radio", {"extremity": "on"}, "Choose the route"),
        ("radio", {"radio": "", "name": "NFC", "band": "13.56", "power": "1 mW", "method": "fcc-mpe"}, "needs the sep"),
        ("radio", {"radio": "", "name": "Wi-Fi", "band": "2412", "power": "1 mW", "method": "fcc-1mw"}, "already"),
        ("number", {"role": "distance", "unit": "cm", "value": "5", "radio": "all"}, "every radio has a figure"),
        ("number", {"role": "density", "unit": "W/m2", "value": "5", "radio": ""}, "say which"),
        ("number", {"role": "gain", "unit": "cm", "value": "5", "radio": ""}, "cannot be in cm"),
        ("together", {}, "Tick two radios"),
        ("remark", {"text": " "}, "Write the item"),
        ("remark", {"text": "a" * 4001}, "at most 4000"),
        ("poem", {}, "does not understand"),
    ],
)
def test_an_entry_that_cannot_be_used_is_refused_whole(desk, act, fields, reason):
    review = Opened(desk, two(WIFI, ZIGBEE) + "See annex 77.\n")
    answer = review.attempt(act, **{"radio": review.radio("Wi-Fi"), "place": review.place("77"), **fields})
    assert (answer.status_code, reason in answer.json()["detail"]) == (422, True), answer.text
    assert review.view["changes"] == 0


def test_every_output_records_what_was_entered_and_none_the_reason_of_a_dismissal(desk):
    review = Opened(desk, {"lock.pdf": SMART_LOCK.read_bytes()})
    review.act("dismiss", key=review.key(1), reason="they never learn")
    review.act("radio", radio=review.radio("Bluetooth LE"), distance="200 mm")
    review.act("remark", text="Please sign <b>page 2</b>.")
    letterhead, saved = docx.Document(), io.BytesIO()
    letterhead.add_paragraph("Acme Certification")
    letterhead.save(saved)
    assert "not a Word file" in desk.post("/desk/letterhead", files=parts({"a.docx": "words"})).text
    desk.post("/desk/letterhead", files=parts({"acme.docx": saved.getvalue()}))
    letter = " ".join(each.text for each in docx.Document(io.BytesIO(review.document("docx").content)).paragraphs)
    pages = PdfReader(io.BytesIO(review.document("pdf").content)).pages
    comments = " ".join(each.get_object()["/Contents"] for page in pages for each in page.get("/Annots", ()))
    marked = " ".join(" ".join(page.extract_text() for page in pages[2:]).split()) + comments
    own = words(review.document("html").text)
    assert letter.startswith("Acme Certification")
    for text in (letter, marked, own):
        assert "of Bluetooth LE set to 200 mm" in text
        assert "Please sign <b>page 2</b>." in text
        assert ("they never learn" in text, "0.0169" in text) == (text is own, text is own)


def test_a_value_that_is_tried_moves_the_verdict_and_faults_no_arithmetic(desk):
    review = Opened(desk, two(WIFI, ZIGBEE))
    review.act("radio", radio=review.radio("Wi-Fi"), power="1 W", gain="13", duty="50%")
    assert "Wi-Fi is at 198% of its limit. 4 of 4 figures recomputed" in review.section("verdict")
    assert "Miscalculated" not in review.section("findings")
    assert "Band 2412 MHz Power 1 W Gain 13 dBi Duty 50% Distance 20 cm" in review.section("radios")
    review.act("radio", radio=review.radio("Wi-Fi"), band="900-928", distance="2 m")
    assert "Wi-Fi is at 3.31% of its limit" in review.section("verdict")


def test_a_value_that_the_results_follow_from_is_a_correction(desk):
    review = Opened(desk, two("Wi-Fi | 2412 | 26 | 3 | 20 | 0.0397 | 1.0", ZIGBEE))
    review.act("radio", radio=review.radio("Wi-Fi"), power="20")
    assert "Clean Passes: Wi-Fi is at 3.97%" in review.section("verdict")


def test_a_radio_is_added_routed_and_summed(desk):
    review = Opened(desk, two(WIFI, ZIGBEE))
    review.act("radio", name="LTE", band="700", power="33 dBm", gain="0,6", distance="20 cm", method="fcc-mpe")
    assert "Passes: LTE is at 97.7% of its limit" in review.section("verdict")
    review.act("together", member1=review.radio("Wi-Fi"), member2=review.radio("LTE"))
    assert "Over the limit. The sum of Wi-Fi + LTE is at 102%" in review.section("verdict")
    review.act("together", none="yes")
    assert "Passes" in review.section("verdict")
    review.act("radio", radio=review.radio("Zigbee"), method="fcc-1mw")
    assert "Not exempt: needs evaluation. Zigbee is at 1000%" in review.section("verdict")


def test_a_file_that_cannot_be_read_is_checked_from_typed_radios(desk):
    review = Opened(desk, {"scan.pdf": b"%PDF-1.7 broken"})
    review.act("radio", name="BLE", band="2402-2480", power="4 mW", distance="5 mm", method="fcc-d01")
    assert "Not fully checked" in review.section("verdict")
    review.act("hand-check", **review.fields("I checked it by hand"))
    review.act("hand-check", **review.fields("I checked its results by hand"))
    assert "Clean Passes: BLE is at 42% of its exemption threshold" in review.section("verdict").replace(
        "1 dismissed ", ""
    )


def test_a_conducted_power_needs_a_gain_where_the_report_gives_only_an_eirp(desk):
    heading = "Mode | Frequency (MHz) | EIRP (dBm) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
    review = Opened(desk, MPE + table(heading, "Wi-Fi | 2412 | 23 | 20 | 0.0397 | 1.0") + PASSES)
    assert "only a radiated power" in review.attempt("radio", radio=review.radio("Wi-Fi"), power="30 dBm").text
    review.act("radio", radio=review.radio("Wi-Fi"), power="30 dBm", gain="3")
    assert "39.7%" in review.section("verdict")
    review.act("radio", radio=review.radio("Wi-Fi"), power="1 W ERP")
    assert "32.6%" in review.section("verdict")


def test_a_table_with_shifted_headings_and_unnamed_rows_is_brought_to_checked(desk):
    heading = "Channel (MHz) | Maximum | Tolerance | Tune-up power (dBm) | Distance (mm) | Result | Limit"
    rows = table(heading, "1 | 2402 | 5 | 3.16 | 5 | 0.980 | 3.0", "2 | 5200 | 6 | 3.98 | 5 | 1.815 | 3.0")
    review = Opened(desk, D01 + rows + PASSES)
    for digits, meaning in {
        "1": ["none"],
        "2402": ["frequency", "MHz"],
        "5": ["tune_up", "dBm"],
        "3.16": ["tune_up", "mW"],
    }.items():
        review.act(
            "number",
            **{"place": review.place(digits, -1 if digits == "1" else 0), "value": digits, "scope": "column"},
            **dict(zip(("role", "unit"), meaning, strict=False)),
        )
    assert "Clean Passes: the transmitter is at 60.5% of its exemption threshold" in review.section("verdict")
    review.act("together", member1=review.radio("Transmitter, line 4"), member2=review.radio("Transmitter, line 5"))
    assert "Together: Radio 1 + Radio 2 23.3%" in review.section("radios")


def test_a_dish_study_is_corrected_by_its_numbers_alone(desk):
    review = Opened(desk, STUDY.replace("diameter = 2.4 m", "diameter = 24 m"))
    assert "Clean" not in review.section("verdict")
    assert review.section("radios") == ""
    typed = {"name": "Uplink", "band": "14250", "power": "1 W", "method": "fcc-1mw"}
    assert "judged by its own figures" in review.attempt("radio", **typed).text
    review.act("number", place=review.place("24"), role="as-read", value="2,4")
    assert "Clean" in review.section("verdict")
    assert words(desk.get("/desk/reviews").json()["html"]).startswith("Checked")
