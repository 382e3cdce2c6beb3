"""A revision dropped on its review."""

import re

import pytest

from tests.reports import WIFI, ZIGBEE, mpe
from tests.web.desk_client import APART, Opened

WRONG_WIFI = "Wi-Fi | 2412 | 20 | 3 | 20 | 0.02 | 1.0"
LORA = "LoRa | 915 | 14 | 0 | 20 | 0.0050 | 0.61"
WRONG_LORA = "LoRa | 915 | 14 | 0 | 20 | 0.0050 | 1.0"
HISTORY = "Revision history\nSecond issue\n"


def report(*rows, before=""):
    return mpe(*rows, before=APART + before)


def headings(review):
    return re.findall(r"^### (.*)|^- (Item .*)", review.document().text, re.MULTILINE)


def items(review):
    return ["".join(heading) for heading in headings(review)]


@pytest.mark.parametrize(("density", "carried"), [("0.020", True), ("0.01", False)])
def test_a_dismissal_carries_over_while_its_figures_are_the_same(desk, density, carried):
    review = Opened(desk, report(WRONG_WIFI, ZIGBEE, LORA))
    review.act("dismiss", key=review.key(1), reason="harmless")
    review.revise(report(LORA, ZIGBEE, WRONG_WIFI.replace("0.02", density), before=HISTORY))
    assert ("harmless" in review.section("set-aside")) == carried
    assert ("The dismissal of “Miscalculated figure”" in review.section("revision")) != carried
    assert items(review) == ([] if carried else ["1. Miscalculated figure"])


@pytest.mark.parametrize(("gain", "carried"), [("3.0", True), ("4", False)])
def test_an_entry_carries_over_while_its_figures_are_the_same(desk, gain, carried):
    review = Opened(desk, report(WRONG_WIFI, ZIGBEE, LORA))
    review.number("3", "gain", "dBi", value="0")
    review.act("radio", radio=review.radio("Zigbee"), distance="20.0 cm")
    review.revise(report(LORA, ZIGBEE, WRONG_WIFI.replace("| 3 |", f"| {gain} |"), before=HISTORY))
    assert "Distance of Zigbee set to 20.0 cm" in review.section("supplied")
    assert ("3 (line 10) read as antenna gain 0 dBi" in review.section("supplied")) == carried
    assert ("3 (line 6) read as antenna gain 0 dBi" in review.section("revision")) != carried
    assert (review.section("findings") == "") == carried


def test_the_follow_up_keeps_the_numbers_of_the_letter_that_was_drafted(desk):
    review = Opened(desk, report(WRONG_WIFI, ZIGBEE, WRONG_LORA))
    review.act("remark", text="Please sign the report.")
    assert items(review) == ["1. Miscalculated figure", "2. Wrong limit", "3. Request"]
    review.act("dismiss", key=review.key(1))
    review.revise(report(WRONG_LORA, WIFI, "Zigbee | 2405 | 10 | 3 | 20 | 0.0090 | 1.0"))
    assert items(review) == ["2. Wrong limit", "3. From the reviewer", "4. Miscalculated figure"]
    review.act("ruling", **review.fields("Item 3 is fixed"))
    assert items(review) == ["2. Wrong limit", "4. Miscalculated figure", "Item 3: From the reviewer."]


def test_the_earlier_value_is_tried_with_one_click(desk):
    review = Opened(desk, report("Wi-Fi | 2412 | 36.0 | 3 | 20 | 1.580 | 1.0", ZIGBEE))
    review.revise(report("Wi-Fi | 2412 | 33.0 | 3 | 20 | 0.792 | 1.0", ZIGBEE))
    assert "Turns the verdict 36.0 dBm Try 33.0 dBm" in review.section("revision")
    review.act("radio", **review.fields("Try the earlier value"))
    assert "158%" in review.section("verdict")
    assert "in place of 33.0 dBm, from the earlier version" in review.section("supplied")


def test_a_revision_can_be_taken_back_and_the_same_file_is_refused(desk):
    text = report(WRONG_WIFI, ZIGBEE)
    review = Opened(desk, text)
    before = review.view["html"]
    assert "byte for byte" in review.revise(text).text
    review.revise("The wrong file.")
    assert "Not verifiable" in review.section("revision")
    assert "data-act" not in desk.get(f"{review.address}?version=1").json()["html"]
    desk.delete(f"{review.address}/versions?version=2")
    assert review.view["html"] == before
