"""Terms in other units, combined, shown and bounded."""

import math
from decimal import Decimal

import pytest

from rfcheck.model.figure import Figure
from rfcheck.solve import algebra
from rfcheck.solve.term import Term, constant, derive, half_unit, leaf


def printed(text, kind="power"):
    digits, _, unit = text.partition(" ")
    return leaf(Figure(kind=kind, value=Decimal(digits), unit=unit))


def shown(term):
    return pytest.approx(term.value, rel=1e-4), term.unit, term.formula


@pytest.mark.parametrize(
    ("text", "value", "unit", "formula"),
    [
        ("20 dBm", 100, "mW", "10^(20 dBm / 10)"),
        ("20 dBm", -10, "dBW", "20 dBm − 30"),
        ("-10 dBW", 20, "dBm", "-10 dBW + 30"),
        ("100 mW", 20, "dBm", "10 log(100 mW)"),
        ("2 W", 2000, "mW", "2 W × 1000"),
        ("200 mW", 0.2, "W", "200 mW / 1000"),
        ("1 A/m", 1.25664, "uT", "1 A/m × 1.25664"),
        ("3 dBd", 5.15, "dBi", "3 dBd + 2.15"),
        ("3 dBi", 0.85, "dBd", "3 dBi − 2.15"),
        ("0 dBd", 1.6406, "numeric", "10^((0 dBd + 2.15) / 10)"),
        ("20 cm", 200, "mm", "20 cm"),
        ("2.4 GHz", 2400, "MHz", "2.4 GHz"),
        ("2 numeric", 2, "", "2"),
        ("50 %", 0.5, "", "50% / 100"),
    ],
)
def test_a_figure_in_another_unit(text, value, unit, formula):
    assert shown(algebra.in_unit(printed(text), unit)) == (value, unit, formula)


@pytest.mark.parametrize(("text", "unit"), [("20 cm", "mW"), ("3 dB", "mW"), ("3 mW", ""), ("0 mW", "dBm")])
def test_what_has_no_value_in_a_unit_is_nan(text, unit):
    assert math.isnan(algebra.in_unit(printed(text), unit).value)


def test_a_conversion_and_its_reverse_are_no_step():
    watts = printed("2 W")
    assert algebra.in_unit(algebra.in_unit(watts, "mW"), "W") is watts


def test_a_worked_length_shows_its_conversion():
    twice = derive("m", "2 × {}", lambda length: 2 * length, printed("3 m"))
    assert shown(algebra.in_unit(twice, "cm")) == (600, "cm", "2 × 3 m × 100")


@pytest.mark.parametrize(
    ("combine", "first", "second", "value", "unit", "formula"),
    [
        (algebra.times, "20 dBm", "3 dBi", 23, "dBm", "20 dBm + 3 dBi"),
        (algebra.times, "20 dBm", "3 dBd", 25.15, "dBm", "20 dBm + 3 dBd + 2.15"),
        (algebra.times, "20 dBm", "2 numeric", 200, "mW", "10^(20 dBm / 10) × 2"),
        (algebra.times, "100 mW", "10 dB", 1000, "mW", "100 mW × 10^(10 dB / 10)"),
        (algebra.times, "100 mW", "25 %", 25, "mW", "100 mW × 25% / 100"),
        (algebra.times, "100 mW", "0 dBd", 164.06, "mW", "100 mW × 10^((0 dBd + 2.15) / 10)"),
        (algebra.over, "20 dBm", "3 dB", 17, "dBm", "20 dBm − 3 dB"),
        (algebra.over, "20 dBm", "-3 dBi", 23, "dBm", "20 dBm − (-3 dBi)"),
        (algebra.over, "20 dBm", "3 dBd", 14.85, "dBm", "20 dBm − (3 dBd + 2.15)"),
        (algebra.over, "20 dBm", "2 numeric", 50, "mW", "10^(20 dBm / 10) / 2"),
        (algebra.over, "100 mW", "10 dB", 10, "mW", "100 mW / 10^(10 dB / 10)"),
        (algebra.over, "100 mW", "25 %", 400, "mW", "100 mW / (25% / 100)"),
        (algebra.quotient, "5 W/m2", "2 mW/cm2", 0.25, "", "5 W/m² / 10 / 2 mW/cm²"),
        (algebra.quotient, "10 dBm", "20 dBm", 0.1, "", "10^(10 dBm / 10) / 10^(20 dBm / 10)"),
        (algebra.quotient, "10 dBm", "20", 0.5, "", "10^(10 dBm / 10) / 20"),
        (algebra.greater, "1 W", "200 mW", 1, "W", "max(1 W, (200 mW / 1000))"),
    ],
)
def test_two_figures_combined(combine, first, second, value, unit, formula):
    found = shown(combine(printed(first), printed(second)))
    assert found[:2] == (value, unit)
    assert combine is algebra.greater or found[2] == formula


@pytest.mark.parametrize(
    ("texts", "value", "unit"),
    [
        (("10 dBm", "20 dBm"), 110, "mW"),
        (("10 dBm", "1 W"), 1010, "mW"),
        (("1 W", "20 dBm"), 1.1, "W"),
        (("10 %", "0.2"), 30, "%"),
        (("0.2", "10 %"), 0.3, ""),
        (("0.2", "0.1 mW/cm2"), 0.3, ""),
        (("0.1 mW/cm2", "0.2"), 0.3, "mW/cm2"),
    ],
)
def test_a_total_is_linear_and_in_the_unit_of_its_first_term(texts, value, unit):
    assert shown(algebra.total(list(map(printed, texts))))[:2] == (value, unit)


def test_terms_of_one_value_and_unit_count_once():
    terms = [printed(text) for text in ("2 mW", "2.0 mW", "2 W", "2.001 mW")]
    assert list(algebra.unique(terms)) == [terms[0], *terms[2:]]


SUM = derive("", "{} + {}", lambda a, b: a + b, constant(1), constant(2))
PRODUCT = derive("", "{} × {}", lambda a, b: a * b, constant(2), constant(3))


@pytest.mark.parametrize(
    ("template", "part", "formula"),
    [
        ("2 × {}", SUM, "2 × (1 + 2)"),
        ("{} × 2", SUM, "(1 + 2) × 2"),
        ("2 × {}", SUM.marked("chosen"), "2 × (1 + 2)"),
        ("log({})", SUM, "log(1 + 2)"),
        ("log({} / 2)", SUM, "log((1 + 2) / 2)"),
        ("log(2 × {})", SUM, "log(2 × (1 + 2))"),
        ("{} + 4", SUM, "1 + 2 + 4"),
        ("{} × 4 + 1", SUM, "(1 + 2) × 4 + 1"),
        ("2 × {}", derive("", "log({} + 1)", math.log10, constant(9)), "2 × log(9 + 1)"),
        ("2 × {}", derive("", "log({}) + 1", math.log10, constant(9)), "2 × (log(9) + 1)"),
        ("2 × {}", PRODUCT, "2 × 2 × 3"),
        ("2 / {}", PRODUCT, "2 / (2 × 3)"),
        ("{}² / 4", PRODUCT, "(2 × 3)² / 4"),
        ("√{}", PRODUCT, "√(2 × 3)"),
        ("√{}", constant(4), "√4"),
        ("{}² / 4", printed("20 cm"), "(20 cm)² / 4"),
        ("2 × {}", constant(-3), "2 × (-3)"),
        ("2 × {}", constant(0.5), "2 × 0.5"),
        ("{} × 2", constant(-3), "-3 × 2"),
        ("10^({} / 10)", constant(-3), "10^(-3 / 10)"),
        ("4{}", Term(math.pi, "", "π"), "4π"),
    ],
)
def test_a_formula_has_the_brackets_that_it_needs(template, part, formula):
    assert derive("", template, float, part).formula == formula


@pytest.mark.parametrize(
    ("text", "kind", "bounds"),
    [
        ("7.69 dBm", "power", (7.685, 7.695)),
        ("7.0 dBm", "power", (6.95, 7.05)),
        ("7 dBm", "power", (7, 7)),
        ("7.5 mW", "power", (7.45, 7.55)),
        ("7.0 mW", "power", (7, 7)),
        ("0.2 m", "distance", (0.2, 0.2)),
        ("0.2 m", "min_distance", (0.15, 0.25)),
    ],
)
def test_what_a_printed_figure_may_stand_for(text, kind, bounds):
    assert printed(text, kind).bounds() == pytest.approx(bounds)


def test_the_bounds_of_a_difference_take_opposite_ends():
    assert algebra.over(printed("20.0 dBm"), printed("3.0 dB")).bounds() == pytest.approx((16.9, 17.1))
    assert algebra.total([printed("1.5 mW")] * 30).bounds() == pytest.approx((43.5, 46.5))


@pytest.mark.parametrize(("digits", "half"), [("12", 0.5), ("0.120", 0.0005), ("1.2E+3", 50)])
def test_half_a_unit_of_the_last_place(digits, half):
    assert half_unit(Decimal(digits)) == half


@pytest.mark.parametrize(
    "work", [lambda x: 1 / (x - x), lambda x: math.sqrt(-x), lambda x: (-x) ** 0.5, lambda x: 1e305]
)
def test_what_cannot_be_worked_is_nan(work):
    assert math.isnan(derive("", "{}", work, constant(2)).value)


def test_a_term_is_worked_again_only_where_a_part_changes():
    power, gain = printed("100 mW"), printed("2 numeric", "gain")
    eirp = algebra.times(power.playing("power"), gain)
    assert eirp.rebuilt(lambda node: constant(50, "mW") if node is power else None).value == 100
    assert eirp.rebuilt(lambda _: None) is eirp
    assert (eirp.part("power").value, eirp.part("distance")) == (100, None)
    assert eirp.figures() == [power.source, gain.source]
