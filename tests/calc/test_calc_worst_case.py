import math
from functools import partial

import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, fcc_d01, fcc_exemptions, fcc_mpe, icnirp, ised, ised_sar, worst_frequency


@pytest.mark.parametrize(
    ("limit_function", "band", "f_mhz", "value"),
    [
        (fcc_mpe.power_density_limit, (902, 928), 902, 0.601333),
        (fcc_mpe.power_density_limit, (916, 916), 916, 0.610667),
        (fcc_mpe.power_density_limit, (2402, 2480), 2402, 1),
        (fcc_mpe.power_density_limit, (3, 10), 10, 1.8),
        (fcc_mpe.power_density_limit, (10, 450), 30, 0.2),
        (fcc_mpe.power_density_limit, (10, 100), 100, 0.2),
        (ised.eirp_exemption_limit, (30, 400), 48, 0.6),
        (partial(fcc_d01.power_threshold, distance_mm=5), (2402, 2480), 2480, 9.52501),
        (partial(fcc_exemptions.sar_based_threshold, distance_mm=5), (902, 915), 915, 8.13278),
        (partial(fcc_exemptions.sar_based_threshold, distance_mm=200), (902, 915), 902, 1840.08),
        (partial(ised_sar.exemption_limit, distance_mm=50, issue=5), (700, 960), 835, 130),
    ],
)
def test_worst_frequency(limit_function, band, f_mhz, value):
    worst = worst_frequency(limit_function, *band)
    assert (worst.f_mhz, worst.limit.value) == (f_mhz, approx(value, rel=1e-5))


def test_the_least_limit_may_lie_just_beside_a_jump():
    above = worst_frequency(icnirp.PUBLIC.electric_field, 100, 900)
    below = worst_frequency(partial(fcc_d01.power_threshold, distance_mm=50), 88, 108)
    assert (above.f_mhz, above.limit.value) == (math.nextafter(400, 900), approx(27.5))
    assert (below.f_mhz, below.limit.value) == (math.nextafter(100, 88), approx(237.171))


@pytest.mark.parametrize("band", [(310, 390), (360, 399), (150, 900)])
def test_step_b_has_a_minimum_between_breakpoints(band):
    # Where the derivative of 150 / √(f / 1000) + 50 f / 150 is zero.
    f_mhz = (225 * 1000**0.5) ** (2 / 3)
    assert worst_frequency(partial(fcc_d01.power_threshold, distance_mm=100), *band).f_mhz == approx(f_mhz, rel=1e-5)


@pytest.mark.parametrize(
    ("band", "cause"),
    [((928, 902), "upwards"), ((0.1, 900), "covers"), ((900, 200_000), "covers"), ((900, math.nan), "covers")],
)
def test_a_band_must_lie_wholly_inside_the_rule(band, cause):
    with pytest.raises(OutOfRange, match=cause):
        worst_frequency(fcc_mpe.power_density_limit, *band)


def test_a_narrow_band_at_the_end_of_a_rule_is_not_probed_beyond_it():
    assert worst_frequency(partial(fcc_d01.power_threshold, distance_mm=5), 5999.9, 6000).f_mhz == 6000
