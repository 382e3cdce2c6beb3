import math

import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, convert, farfield, within
from rfcheck.calc.limit import Limit, figure


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (convert.dbm_to_mw, (6,), 3.98107),
        (convert.mw_to_dbm, (20,), 13.0103),
        (convert.dbm_to_w, (33,), 1.99526),
        (convert.w_to_dbm, (0.5,), 26.9897),
        (convert.dbw_to_dbm, (-3,), 27),
        (convert.dbi_to_numeric, (-3,), 0.501187),
        (convert.numeric_to_dbi, (2,), 3.0103),
        (convert.dbd_to_dbi, (3,), 5.15),
        (convert.dbi_to_dbd, (3,), 0.85),
        (convert.eirp_dbm, (20, 3), 23),
        (convert.eirp_dbm, (20, 3, 1), 22),
        (convert.erp_dbm, (20, 3), 20.85),
        (convert.erp_dbm, (20, 3, 1), 19.85),
        (convert.eirp_to_erp_mw, (164.059,), 100),
        (convert.erp_to_eirp_mw, (100,), 164.059),
        (convert.tune_up_dbm, (8, 1), 9),
        (convert.tune_up_dbm, (8, -1), 9),
        (convert.duty_factor_db, (1 / 8,), -9.0309),
        (convert.duty_factor_db, (1,), 0),
        (convert.time_averaged_mw, (2000, 0.25), 500),
        (convert.dbuv_m_to_v_m, (100,), 0.1),
        (convert.v_m_to_dbuv_m, (0.1,), 100),
        (convert.field_to_eirp_dbm, (100, 3), 4.77121),
        (convert.eirp_to_field_dbuv_m, (10, 1), 114.7712),
        (convert.ground_reflection_db, (30,), 6),
        (convert.ground_reflection_db, (30.01,), 4.7),
        (convert.ground_reflection_db, (1000,), 4.7),
        (convert.ground_reflection_db, (1000.01,), 0),
        (convert.total_power_dbm, ([10, 10, 13.0103],), 16.0206),
        (convert.spatial_stream_gain_dbi, (3, 4, 2), 6.0103),
        (convert.spatial_stream_gain_dbi, (3, 2, 1), 6.0103),
        (convert.spatial_stream_gain_dbi, (3, 2, 2), 3),
        (farfield.power_density_mw_cm2, (5026.55, 20), 1),
        (farfield.power_density_mw_cm2, (0, 20), 0),
        (farfield.power_density_mw_cm2, (5026.55, 20, farfield.GROUND_REFLECTION), 2.56),
        (farfield.power_density_w_m2, (5.02655, 0.2), 10),
        (farfield.power_density_w_m2, (5.02655, 0.2, farfield.FULL_REFLECTION), 40),
        (farfield.electric_field_v_m, (30, 2), 15),
        (farfield.electric_field_v_m, (30, 2, farfield.GROUND_REFLECTION), 24),
        (farfield.magnetic_field_a_m, (30, 2), 0.0397887),
        (farfield.magnetic_field_a_m, (30, 2, farfield.FULL_REFLECTION), 0.0795775),
        (farfield.density_to_electric_field_v_m, (10,), 61.3996),
        (farfield.electric_field_to_density_w_m2, (61,), 9.87026),
        (farfield.magnetic_field_to_density_w_m2, (0.163,), 10.0163),
        (farfield.minimum_distance_cm, (2513.27, 0.5), 20),
        (farfield.minimum_distance_cm, (2513.27, 0.5, farfield.GROUND_REFLECTION), 32),
        (farfield.maximum_gain, (1000, 20, 0.5), 2.51327),
        (farfield.maximum_gain, (1000, 20, 0.5, farfield.FULL_REFLECTION), 0.628319),
        (farfield.wavelength_m, (100,), 2.99792),
        (farfield.lambda_over_2pi_m, (13.56,), 3.51869),
    ],
)
def test_worked_figure(function, arguments, expected):
    assert function(*arguments) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("gains_dbi", "correlated", "expected"),
    [([3, 3], True, 6.0103), ([3, 3], False, 3), ([0, 20], True, 17.8176), ([0, 20], False, 17.0329), ([4], True, 4)],
)
def test_directional_gain(gains_dbi, correlated, expected):
    assert convert.directional_gain_dbi(gains_dbi, correlated=correlated) == approx(expected, rel=1e-5)


def test_a_magnetic_field_in_microtesla():
    assert approx(1.257, abs=5e-4) == convert.MICROTESLA_PER_A_M


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (convert.dbm_to_mw, (math.nan,), "finite"),
        (convert.dbm_to_mw, (-math.inf,), "finite"),
        (convert.dbm_to_mw, (5000,), "too large"),
        (convert.mw_to_dbm, (0,), "above 0"),
        (convert.mw_to_dbm, (math.inf,), "finite"),
        (convert.duty_factor_db, (0,), "duty"),
        (convert.duty_factor_db, (1.01,), "duty"),
        (convert.time_averaged_mw, (1, 50), "duty"),
        (convert.field_to_eirp_dbm, (90, 0), "distance"),
        (convert.ground_reflection_db, (math.nan,), "frequency"),
        (convert.spatial_stream_gain_dbi, (3, 2, 3), "streams"),
        (convert.spatial_stream_gain_dbi, (3, 2, 0), "streams"),
        (lambda: convert.directional_gain_dbi([], correlated=True), (), "antenna"),
        (farfield.power_density_mw_cm2, (-1, 20), "EIRP"),
        (farfield.power_density_mw_cm2, (math.inf, 20), "EIRP"),
        (farfield.power_density_mw_cm2, (1, -20), "distance"),
        (farfield.power_density_mw_cm2, (1, 1e-200), "distance"),
        (farfield.density_to_electric_field_v_m, (-1,), "density"),
        (farfield.electric_field_to_density_w_m2, (-1,), "field"),
        (farfield.magnetic_field_to_density_w_m2, (-1,), "field"),
        (farfield.minimum_distance_cm, (1, 0), "limit"),
        (farfield.maximum_gain, (0, 20, 1), "power"),
        (farfield.maximum_gain, (1, 20, 0), "limit"),
        (farfield.lambda_over_2pi_m, (0,), "frequency"),
    ],
)
def test_impossible_input_is_refused(function, arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        function(*arguments)


def test_equality_with_a_limit_passes():
    assert within(0.1 + 0.2, 0.3)
    assert within(0, 0)
    assert not within(0.300000001, 0.3)
    assert not within(math.nan, 1)


def test_a_figure_keeps_a_channel_centre_whole():
    assert [figure(value) for value in (2483.5, 462.5625, 300_000.0, 0.1 + 0.2)] == [
        "2483.5",
        "462.5625",
        "300000",
        "0.3",
    ]


def test_a_multiplier_shows_in_the_working_and_the_standing():
    limit = Limit(3, "mW", "clause", "edition", "validity", "1 + 2", True)
    assert limit.times(1, confirmed=False) == limit
    assert limit.times(2, confirmed=True) == Limit(6, "mW", "clause", "edition", "validity", "(1 + 2) × 2", True)
    assert not limit.times(2, confirmed=False).times(2, confirmed=True).confirmed
