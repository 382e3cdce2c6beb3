from decimal import Decimal

import pytest

from rfcheck.model.figure import Figure
from rfcheck.solve import rounding


def printed(digits, kind="density", unit="mW/cm2", **fields):
    return Figure(kind=kind, value=Decimal(digits), unit=unit, **fields)


@pytest.mark.parametrize(
    ("digits", "value", "gives", "is_near"),
    [
        ("0.40", 0.405, True, True),
        ("0.41", 0.405, True, True),
        ("0.40", 0.4051, False, True),
        ("0.40", 0.41, False, True),
        ("0.40", 0.4101, False, False),
        ("100.0", 101, False, True),
        ("100.0", 101.1, False, False),
    ],
)
def test_digits_against_a_value(digits, value, gives, is_near):
    assert (rounding.gives(printed(digits), value), rounding.is_near(printed(digits), value)) == (gives, is_near)


def test_a_figure_that_is_said_to_be_under_a_bound_holds_for_any_less():
    bound = printed("0.01", at_most=True)
    assert [rounding.gives(bound, value) for value in (0.0001, 0.02)] == [True, False]


@pytest.mark.parametrize(("value", "gives"), [(0.88, True), (0.86, False)])
def test_a_limit_of_one_digit_may_be_15_percent_off(value, gives):
    assert rounding.gives(printed("1", "limit"), value) is gives
    assert rounding.gives(printed("1"), value)


@pytest.mark.parametrize(("digits", "count"), [("200", 1), ("0.050", 2), ("1.00", 1), ("12.30", 4)])
def test_significant_digits(digits, count):
    assert rounding.significant_digits(printed(digits)) == count


def test_a_fit_is_likelier_by_chance_with_fewer_digits_and_more_ways():
    assert rounding.chance_of_fitting(printed("0.50"), [0.5]) == pytest.approx(0.01 / 1.5)
    assert rounding.chance_of_fitting(printed("0.5"), [0.5, 0.51, 0.9, 7]) == pytest.approx(2 * 0.1 / 1.5)
    assert rounding.chance_of_fitting(printed("20", "power", "dBm"), [20, 23, 31]) == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("kind", "unit", "possible", "impossible"),
    [
        ("gain", "dBi", "100", "101"),
        ("gain", "dBi", "-120", "-121"),
        ("duty", "%", "100", "101"),
        ("distance", "m", "0", "-1"),
        ("frequency", "GHz", "3000", "3001"),
    ],
)
def test_what_no_radio_could_have(kind, unit, possible, impossible):
    found = [rounding.is_impossible(printed(digits, kind, unit, label=kind)) for digits in (possible, impossible)]
    assert found == [False, True]
