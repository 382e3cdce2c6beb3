"""Figures as reviewers type them."""

import pytest

from rfcheck.errors import UsageError
from rfcheck.extract.typed import Ambiguous, typed_field
from tests.reports import WIFI, check, mpe


@pytest.mark.parametrize(
    ("text", "field", "shown_unit", "expected"),
    [
        ("20 cm", "distance", "mm", ("distance", "20", "None", "cm")),
        ("1,5", "distance", "cm", ("distance", "1.5", "None", "cm")),
        (" 8 inches", "distance", None, ("distance", "8", "None", "in")),
        ("2402-2480", "band", None, ("frequency", "2402", "2480", "MHz")),
        ("2402 MHz – 2480 MHz", "band", None, ("frequency", "2402", "2480", "MHz")),
        ("2,4~2,5GHz", "band", None, ("frequency", "2.4", "2.5", "GHz")),
        ("−1.2", "gain", None, ("gain", "-1.2", "None", "dBi")),
        ("1 W e.i.r.p.", "power", "dBm", ("eirp", "1", "None", "W")),
        ("1,250.5 mw", "power", None, ("power", "1250.5", "None", "mW")),
        ("50", "duty", None, ("duty", "50", "None", "%")),
        ("-3 dB", "duty", "%", ("duty_factor", "-3", "None", "dB")),
        ("0,040 mW/cm²", "result", None, ("density", "0.040", "None", "mW/cm2")),
        ("1.2", "result", None, ("exclusion", "1.2", "None", "")),
    ],
)
def test_what_people_type_is_understood(text, field, shown_unit, expected):
    typed = typed_field(text, field, shown_unit)
    assert (typed.kind, str(typed.value), str(typed.high), typed.unit) == expected


@pytest.mark.parametrize(
    ("text", "field", "choices"),
    [
        ("1,000 mW", "power", ["1000 mW", "1.000 mW"]),
        ("2,402-2,480", "band", ["2402-2480", "2.402-2.480"]),
        ("20", "power", ["20 dBm", "20 mW", "20 W"]),
        ("0.5", "duty", ["0.5 %", "50 %"]),
    ],
)
def test_what_could_mean_two_things_is_asked_about(text, field, choices):
    with pytest.raises(Ambiguous) as asked:
        typed_field(text, field)
    assert asked.value.choices == choices


@pytest.mark.parametrize(
    ("text", "field", "reason"),
    [
        ("-20 cm", "distance", "cannot be negative"),
        ("-20", "distance", "cannot be negative"),
        ("20 dBm", "distance", "cannot be in dBm"),
        ("far", "distance", "not a number"),
        ("1.2.3 cm", "distance", "not a number"),
        ("20 furlongs", "distance", "not a unit"),
        ("5-20 cm", "distance", "only the worst case"),
        ("2480-2402", "band", "high to low"),
        ("0 mW", "power", "above zero"),
        ("1 MW", "power", "megawatts"),
        ("1e999 mW", "power", "beyond any real device"),
        ("120%", "duty", "more than all of the time"),
        ("3 dB", "duty", "more than all of the time"),
    ],
)
def test_what_cannot_be_is_refused(text, field, reason):
    with pytest.raises(UsageError, match=reason):
        typed_field(text, field)


@pytest.mark.parametrize(("digits", "reason"), [("1,000", "write 1000 or 1.000"), ("-20", "cannot be negative")])
def test_a_correction_by_id_is_held_to_the_same(digits, reason):
    inputs = (entry for each in check(mpe(WIFI)).checks for entry in each.inputs)
    distance = next(entry for entry in inputs if entry.unit == "cm")
    with pytest.raises(UsageError, match=reason):
        check(mpe(WIFI), corrections={distance.id: digits})
