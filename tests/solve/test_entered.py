"""An input that a reviewer sets decides the radio's outcome, whatever its results were worked from."""

import pytest

import rfcheck
from tests.solve.marked import assert_fields

AT_20 = "frequency 2412 MHz", "distance 20 cm"
PLAIN = "power 100 mW", "gain 3 dBi", *AT_20, "density 0.0397 mW/cm2"
AVERAGED = "power 100 mW", "duty 25 %", "gain 3 dBi", *AT_20, "density 0.00992 mW/cm2"
CABLED = "power 100 mW", "duty 25 %", "gain 3 dBi", "loss 1 dB", *AT_20, "density 0.00788 mW/cm2"
RADIATED = "eirp 200 mW", *AT_20, "density 0.0398 mW/cm2"
NO_GAIN = "power 100 mW", *AT_20, "density 0.0199 mW/cm2"
SLOTTED = "power 1000 mW", "gain 0 dBi", "frequency 1850 MHz", "distance 20 cm"
SOLVED = "eirp 20 W", "frequency 2412 MHz", "limit 1.0 mW/cm2", "min_distance 39.9 cm"


def figure(text, **fields):
    kind, digits, unit = text.split()
    value, _, high = digits.partition("..")
    return {"kind": kind, "value": value, "high": high or None, "unit": unit, **fields}


def assessed(printed, *entered, method="fcc-mpe", **row):
    facts = [figure(text, id=f"entered{at}", origin="supplied") for at, text in enumerate(entered)]
    row |= {"name": "Link", "figures": list(map(figure, printed)), "entered": [fact["id"] for fact in facts]}
    device = {"format": 1, "claims": {"methods": [method]}, "facts": facts, "transmitters": [row]}
    return rfcheck.check_device(rfcheck.Device.model_validate(device)).assessments


@pytest.mark.parametrize(
    ("printed", "entered", "eirp_mw", "power_dbm"),
    [
        (PLAIN, [], 199.5, 20),
        (PLAIN, ["power 30 dBm"], 1995, 30),
        (PLAIN, ["eirp 30 dBm"], 1000, 27),
        (PLAIN, ["erp 30 dBm"], 1640.6, 29.15),
        (PLAIN, ["gain 6 dBi"], 398.1, 20),
        (PLAIN, ["duty 10 %"], 19.95, 10),
        (PLAIN, ["duty_factor -10 dB"], 19.95, 10),
        (PLAIN, ["gain 6 dBi", "duty 10 %", "power 30 dBm"], 398.1, 20),
        (AVERAGED, ["power 400 mW"], 199.5, 20),
        (AVERAGED, ["duty 100 %"], 199.5, 20),
        (AVERAGED, ["duty 10 %"], 19.95, 10),
        (CABLED, ["power 400 mW"], 158.5, 20),
        (CABLED, ["eirp 400 mW"], 100, 18),
        (RADIATED, ["eirp 1 W"], 1000, 30),
        (RADIATED, ["power 1 W"], 1000, 30),
        (RADIATED, ["power 1 W", "gain 3 dBi"], 1995, 30),
        (NO_GAIN, ["gain 3 dBi"], 199.5, 20),
        (AVERAGED, ["power 400 mW", "duty 50 %"], 399.1, 23.01),
        (AVERAGED, ["duty 50 %", "eirp 400 mW"], 200, 20.01),
        (AVERAGED, ["duty 50 %", "duty 10 %"], 19.95, 10),
        (CABLED, ["gain 6 dBi"], 79.06, 13.98),
        (("gain 3 dBi", *AT_20, "density 0.0397 mW/cm2"), ["power 100 mW"], 199.5, 20),
        (("gain 3 dBi", *RADIATED), ["eirp 1 W"], 1000, 30),
        (("gain 3 dBi", *RADIATED), ["gain 6 dBi"], 399.1, 26.01),
        (("power 100 mW", "eirp 200 mW", "duty 25 %", *AT_20, "density 0.00995 mW/cm2"), ["power 400 mW"], 200, 20),
        (("power 100 mW", "gain 250 dBi", *NO_GAIN[1:]), ["gain 3 dBi"], 199.5, 20),
        (("power 0.5 mW", "gain 3 dBi", "loss 1 dB", *AT_20, "density 0.000158 mW/cm2"), ["power 100 mW"], 158.5, 20),
    ],
)
def test_a_power_a_gain_or_a_duty_cycle(printed, entered, eirp_mw, power_dbm):
    assert_fields(assessed(printed, *entered), [{"value": eirp_mw / 5026.55, "power_dbm": power_dbm}])


@pytest.mark.parametrize(("density", "share"), [("0.02487", 1 / 8), ("0.09947", 4 / 8), ("0.1989", 1)])
def test_a_new_power_keeps_the_time_slots_that_the_result_shows(density, share):
    found = assessed((*SLOTTED, f"density {density} mW/cm2"), "power 2000 mW", radio="gsm")
    assert_fields(found, [{"value": 2000 * share / 5026.55}])


@pytest.mark.parametrize(
    ("printed", "entered", "fields"),
    [
        (PLAIN, "distance 40 cm", {"distance_mm": 400, "ratio": 0.00992}),
        (SOLVED, "distance 20 cm", {"distance_mm": 200, "ratio": 3.979}),
        (PLAIN, "frequency 900 MHz", {"frequency_mhz": 900, "limit": 0.6}),
        (PLAIN, "frequency 750..900 MHz", {"frequency_mhz": 750, "limit": 0.5}),
    ],
)
def test_a_distance_or_a_frequency(printed, entered, fields):
    assert_fields(assessed(printed, entered), [fields])


@pytest.mark.parametrize(
    ("method", "printed", "row", "fields"),
    [
        ("fcc-mpe", PLAIN[:4], {}, {"limit": 1, "ratio": 0.0397}),
        ("fcc-mpe", PLAIN[:4], {"tier": "occupational"}, {"limit": 5}),
        ("fcc-sar-based", PLAIN[:4], {}, {"limit": 3060, "value": 121.6}),
        ("fcc-d01", ("power 4 mW", "frequency 2480 MHz", "distance 5 mm"), {"extremity": True}, {"limit": 7.5}),
        ("ised-sar", ("power 1 mW", "frequency 2450 MHz", "distance 5 mm"), {}, {"limit": 3}),
        ("au-nz", PLAIN[:4], {}, {"limit": 20, "unit": "mW"}),
        ("au-nz", PLAIN, {}, {"limit": 10, "unit": "W/m2"}),
    ],
)
def test_a_route(method, printed, row, fields):
    assert_fields(assessed(printed, method=method, route=method, **row), [{"method": method, **fields}])


def test_time_slots_count_once_in_an_entered_power():
    (assessment,) = assessed((*SLOTTED, "gain 0 dBi", "density 0.02487 mW/cm2"), "power 2000 mW", radio="gsm")
    assert assessment.value == pytest.approx(0.0497, rel=0.002)
