"""What printed digits prove, and what no radio can have."""

from decimal import Decimal

import pytest

from rfcheck.model.figure import Figure
from rfcheck.solve import rounding
from rfcheck.solve.term import leaf


def printed(text, kind="density", **fields):
    digits, _, unit = text.partition(" ")
    return Figure(kind=kind, value=Decimal(digits), unit=unit, **fields)


@pytest.mark.parametrize(
    ("kind", "possible", "impossible"),
    [
        ("power", "0 mW", "-0.1 mW"),
        ("eirp", "139 dBm", "141 dBm"),
        ("gain", "-119 dBi", "-121 dBi"),
        ("gain", "99 dBi", "101 dBi"),
        ("frequency", "0.011 kHz", "0.009 kHz"),
        ("frequency", "2900 GHz", "3100 GHz"),
        ("distance", "0 cm", "-1 cm"),
        ("distance", "900 km", "1100 km"),
        ("density", "0 mW/cm2", "-0.1 W/m2"),
        ("density", "9e8 mW/cm2", "11e8 mW/cm2"),
        ("duty", "0 %", "-1 %"),
        ("duty", "1", "1.1"),
    ],
)
def test_the_ends_of_what_is_possible(kind, possible, impossible):
    assert [rounding.is_impossible(printed(text, kind)) for text in (possible, impossible)] == [False, True]


@pytest.mark.parametrize("fields", [{"unsure": True}, {"tentative": True}, {"doubt": "blurred"}])
def test_a_figure_that_may_be_misread_is_not_called_impossible(fields):
    assert not rounding.is_impossible(printed("-1 mW", "power", **fields))


def test_a_figure_with_no_unit_is_not_called_impossible():
    assert not rounding.is_impossible(printed("-1", "power"))


@pytest.mark.parametrize(
    ("text", "tried", "chance"),
    [
        ("0.50 mW", [0.5], 0.01 / 1.5),
        ("0.50 mW", [], 0.01 / 1.5),
        ("0.50 mW", [0.5, 0.501, 0.6, 1.9], 0.03 / 1.5),
        ("0.50 mW", [0.5, 2.1], 0.01 / 1.5),
        ("0 mW", [0], 1 / 3),
        ("1 mW", [0, 1, 2, 3, 4], 1),
        ("20.0 dBm", [20, 29, 31], 0.2 / 10),
        ("1e999 mW", [1], 1),
    ],
)
def test_how_often_other_digits_would_have_fitted(text, tried, chance):
    assert rounding.chance_of_fitting(printed(text), tried) == pytest.approx(chance)


@pytest.mark.parametrize(
    ("digits", "is_explained"), [("2.44", False), ("2.45", True), ("2.55", True), ("2.56", False), ("3", True)]
)
def test_the_rounding_of_an_input_explains_so_much(digits, is_explained):
    assert rounding.is_explained(printed(digits), leaf(printed("2.5"))) is is_explained


def test_a_limit_in_decibels_is_not_held_to_a_share_of_itself():
    assert rounding.gives(printed("1 dBm", "limit"), 0.6)
    assert not rounding.is_explained(printed("1", "limit"), leaf(printed("0.6")))
    assert not rounding.is_near(printed("1", "limit"), 0.6)
