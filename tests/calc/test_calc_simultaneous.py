import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, simultaneous


def test_sums():
    terms = [(0.3, 0.6), (1, 4)]
    assert simultaneous.sum_of_ratios(terms) == approx(0.75)
    assert simultaneous.sum_of_squared_ratios(terms) == approx(0.3125)
    assert simultaneous.d01_mixed_sum([0.4, 0.4], terms) == approx(1.25)
    assert simultaneous.d01_mixed_sum([1, 2], [], extremity=True) == approx(0.75)
    assert simultaneous.ised_total_ratio(terms) == approx(0.75)
    assert simultaneous.ised_total_ratio(terms, [0.5, 1]) == approx(0.9)


@pytest.mark.parametrize(
    ("regime", "clause", "confirmed"),
    [
        ("fcc-mpe", "7.2", True),
        ("fcc-d01-mixed", "7.2", False),
        ("fcc-exemption", "(ii)(B)", True),
        ("ised", "RSS-102", False),
        ("europe", "1999/519/EC", False),
        ("australia", "RPS S-1", False),
    ],
)
def test_each_regime_limits_its_sum_to_one(regime, clause, confirmed):
    limit = simultaneous.sum_limit(regime)
    assert (limit.value, limit.unit, limit.confirmed) == (1, "", confirmed)
    assert clause in limit.clause


@pytest.mark.parametrize(
    ("powers_mw", "spacing_mm", "exempt"),
    [
        ([1, 1], 20, True),
        ([1, 1], 19.9, False),
        ([1, 1.01], 50, False),
        ([0.5, 0.499], 0, True),
        ([0.5, 0.5], 0, False),
    ],
)
def test_several_one_milliwatt_sources(powers_mw, spacing_mm, exempt):
    assert simultaneous.one_milliwatt_sources_exempt(powers_mw, spacing_mm) is exempt


def test_splsr():
    assert simultaneous.splsr(1.25, 1, 75) == approx(0.045)
    assert simultaneous.rounded_splsr(1.25, 1, 75) == 0.05
    assert simultaneous.rounded_splsr(1.25, 1, 76) == 0.04


def test_splsr_limits():
    fcc, ised = simultaneous.fcc_splsr_limit, simultaneous.ised_splsr_limit
    assert (fcc().value, fcc(extremity=True).value, fcc().confirmed) == (0.04, 0.1, False)
    assert (ised().value, ised(extremity=True).value, ised().confirmed) == (0.02, 0.013, True)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (simultaneous.sum_of_ratios, ([(1, 2), (-1, 2)],), "value"),
        (simultaneous.sum_of_squared_ratios, ([(1, 0)],), "limit"),
        (simultaneous.one_milliwatt_sources_exempt, ([0.1], -1), "spacing"),
        (simultaneous.splsr, (1, 1, 0), "separation"),
    ],
)
def test_impossible_input_is_refused(function, arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        function(*arguments)
