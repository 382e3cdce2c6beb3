from decimal import Decimal
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rfcheck.errors import UsageError
from rfcheck.option_values import Kind, TypedQuantity, in_base_unit, parse_quantity


@pytest.mark.parametrize(
    ("text", "kind", "digits", "unit", "base"),
    [
        ("6dBm", "power", "6", "dBm", 3.98107),
        (" −3.50 DBM ", "power", "-3.50", "dBm", 0.446684),
        ("-10dBW", "power", "-10", "dBW", 100),
        ("4.00mw", "power", "4.00", "mW", 4),
        ("0,125 W", "power", "0.125", "W", 125),
        ("1,250.5mW", "power", "1250.5", "mW", 1250.5),
        ("500µW", "power", "500", "uW", 0.5),
        ("1e-3W", "power", "0.001", "W", 1),
        ("+2dbi", "gain", "2", "dBi", 2),
        ("0dBd", "gain", "0", "dBd", 2.15),
        ("125khz", "frequency", "125", "kHz", 0.125),
        ("2,45GHz", "frequency", "2.45", "GHz", 2450),
        ("９１５㎒", "frequency", "915", "MHz", 915),
        ("1,000,000kHz", "frequency", "1000000", "kHz", 1000),
        ("0mm", "distance", "0", "mm", 0),
        (".5cm", "distance", "0.5", "cm", 5),
        ("0.2M", "distance", "0.2", "m", 200),
        ("8 inches", "distance", "8", "in", 203.2),
        ("2ft", "distance", "2", "ft", 609.6),
        ("100%", "duty", "100", "%", 1),
        ("-10dB", "duty", "-10", "dB", 0.1),
        ("1.5dB", "loss", "1.5", "dB", 1.5),
        ("±1 dB", "tolerance", "1", "dB", 1),
    ],
)
def test_a_quantity_keeps_its_digits_and_unit(text, kind, digits, unit, base):
    quantity = parse_quantity(text, kind)
    assert (str(quantity.value), quantity.high, quantity.unit) == (digits, None, unit)
    assert in_base_unit(quantity, kind) == pytest.approx((base, base), rel=1e-5)


@pytest.mark.parametrize(
    "text",
    ["2402-2480MHz", "2402 – 2480 MHz", "2402MHz~2480MHz", "2402 to 2480 mhz", "2402to2480MHz", "2.402GHz-2480MHz"],
)
def test_a_band(text):
    quantity = parse_quantity(text, "frequency")
    assert quantity == TypedQuantity(Decimal(2402), Decimal(2480), "MHz")
    assert in_base_unit(quantity, "frequency") == (2402, 2480)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("6", "power", "has no unit: use dBm, dBW, mW, W, uW"),
        ("6dBi", "power", "cannot be in dBi"),
        ("6MW", "power", "megawatts"),
        ("0mW", "power", "above zero"),
        ("5-6dBm", "power", "is a range"),
        ("9999dBm", "power", "beyond any real device"),
        ("-9999dBm", "power", "beyond any real device"),
        ("1e999W", "power", "beyond any real device"),
        ("1e-999W", "power", "beyond any real device"),
        ("nan dBm", "power", "not a number"),
        ("1.2.3dBm", "power", "not a number"),
        ("", "power", "not a number"),
        ("6\ndBm\nmore", "power", "not a number"),
        ("2dB", "gain", "cannot be in dB: use dBi, dBd"),
        ("2,402MHz", "frequency", "ambiguous: write 2402 or 2.402"),
        ("2402-2480", "frequency", "has no unit"),
        ("2480-2402MHz", "frequency", "high to low"),
        ("-5MHz", "frequency", "above zero"),
        ("-5mm", "distance", "negative"),
        ("0.5", "duty", "has no unit"),
        ("101%", "duty", "more than all"),
        ("3dB", "duty", "more than all"),
        ("0%", "duty", "above zero"),
        ("-1dB", "loss", "negative"),
    ],
)
def test_a_refusal_is_one_line_with_the_cause_and_an_example(text, kind, cause):
    with pytest.raises(UsageError, match=cause) as refusal:
        parse_quantity(text, kind)
    assert len(str(refusal.value).splitlines()) == 1
    for example in str(refusal.value).partition("Example: ")[2].split(" or "):
        assert parse_quantity(example, kind).unit in example


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text("0123456789.,-+e ", max_size=8), st.sampled_from(["dBm", "W", "MHz", "mm", "%", "dB", "dBi", ""]))
def test_any_text_is_read_or_refused(digits, unit):
    for kind in get_args(Kind):
        try:
            low, high = in_base_unit(parse_quantity(digits + unit, kind), kind)
        except UsageError as refusal:
            assert "Example: " in str(refusal)
        else:
            assert low <= high < float("inf")
