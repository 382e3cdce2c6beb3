import math

import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, australia, europe, ised, ised_sar, japan, safety_code_6

ISSUE_6_TABLE_11 = """
 300  45 116 139 163 189 216 246 280 319 362
 450  32  71  87 104 124 147 175 208 248 296
 835  21  32  41  54  72  96 129 172 228 298
1900   6  10  18  33  57  92 138 194 257 323
2450   3   7  16  32  56  89 128 170 209 245
3500   2   6  15  29  50  72  94 114 134 158
5800   1   5  13  23  32  41  54  74 102 128
"""


@pytest.mark.parametrize("line", ISSUE_6_TABLE_11.strip().splitlines())
def test_issue_6_is_confirmed_in_ten_cells_only(line):
    f_mhz, *cells = map(int, line.split())
    for distance_mm, cell in zip(range(5, 55, 5), cells, strict=True):
        limit = ised_sar.exemption_limit(f_mhz, distance_mm)
        assert (limit.value, limit.confirmed) == (cell, f_mhz in (2450, 5800) and distance_mm <= 25)


@pytest.mark.parametrize(
    ("f_mhz", "distance_mm", "issue", "options", "limit_mw", "confirmed"),
    [
        (2402, 5, 5, {}, 4.26, False),
        (2480, 5, 5, {}, 3.94, False),
        (2402, 5, 6, {}, 3.26, False),
        (2480, 5, 6, {}, 2.97, False),
        (0.003, 0, 5, {}, 71, True),
        (6000, 200, 5, {}, 106, False),
        (2450, 14.9, 5, {}, 7, True),
        (2450, 12, 5, {"interpolate_distance": True}, 10.2, False),
        (2450, 15, 5, {"interpolate_distance": True}, 15, True),
        (2450, 2, 5, {"interpolate_distance": True}, 4, True),
        (2450, 60, 5, {"interpolate_distance": True}, 309, True),
        (2175, 7.5, 5, {"interpolate_distance": True}, 7, False),
        (2450, 5, 5, {"extremity": True}, 10, False),
        (2450, 5, 6, {"controlled": True}, 15, False),
        (2450, 5, 6, {"controlled": True, "extremity": True}, 37.5, False),
        (2450, 5, 4, {}, 20, False),
        (2450, 150, 3, {"extremity": True}, 20, False),
        (900, 5, 4, {"controlled": True}, 1000, False),
    ],
)
def test_sar_exemption(f_mhz, distance_mm, issue, options, limit_mw, confirmed):
    limit = ised_sar.exemption_limit(f_mhz, distance_mm, issue, **options)
    assert (limit.value, limit.confirmed) == (approx(limit_mw, abs=5e-3), confirmed)
    assert (limit.unit, limit.edition) == ("mW", f"RSS-102 Issue {issue}")


def test_neighbouring_rows():
    def cells(*arguments, **options):
        return [(limit.value, limit.confirmed) for limit in ised_sar.neighbouring_limits(*arguments, **options)]

    assert cells(2402, 7) == [(6, False), (3, True)]
    assert cells(2450, 5, 5) == [(4, True)]
    assert cells(2480, 5, 5, extremity=True) == [(10, False), (5, False)]
    assert cells(2480, 5, 4, controlled=True) == [(100, False)]


def test_multipliers():
    assert (ised_sar.multiplier(), ised_sar.multiplier(extremity=True)) == (1, 2.5)


def test_estimated_sar():
    assert ised_sar.estimated_sar_w_kg(2, 4) == approx(0.2)
    assert ised_sar.estimated_sar_w_kg(2, 4, extremity=True) == approx(0.5)


@pytest.mark.parametrize(
    ("limit", "value", "unit", "edition", "confirmed"),
    [
        (ised.eirp_exemption_limit(902), 1.370, "W", "RSS-102 Issue 6", True),
        (ised.eirp_exemption_limit(2402, 5), 2.676, "W", "RSS-102 Issue 5", True),
        (ised.eirp_exemption_limit(2402, 4), 5, "W", "RSS-102 Issue 4", False),
        (ised.power_density_limit(902), 2.740, "W/m2", "Safety Code 6 (2015)", True),
        (ised.power_density_limit(2402, 5), 5.351, "W/m2", "Safety Code 6 (2015)", True),
        (ised.power_density_limit(2500, controlled=True), 32.275, "W/m2", "Safety Code 6 (2015)", True),
        (ised.power_density_limit(900, 4), 6, "W/m2", "Safety Code 6 (2009)", True),
        (ised.levels().power_density(5150), 9.011, "W/m2", "Safety Code 6 (2015)", True),
        (ised_sar.implant_limit(403), 1, "mW", "RSS-102 Issue 6", False),
        (ised_sar.millimetre_wave_limit(6000), 1, "mW", "2021", True),
        (europe.power_density_limit(868), 4.34, "W/m2", "1999/519/EC", True),
        (europe.power_density_limit(868, occupational=True), 21.7, "W/m2", "ICNIRP 1998", False),
        (europe.low_power_limit(10), 20, "mW", "EN 62479:2010", True),
        (europe.low_power_limit(2450, extremity=True), 40, "mW", "EN 62479:2010", True),
        (europe.low_power_limit(2450, occupational=True), 100, "mW", "EN 62479:2010", True),
        (europe.low_power_limit(300_000, extremity=True, occupational=True), 200, "mW", "EN 62479:2010", True),
        (australia.power_density_limit(920), 4.6, "W/m2", "ARPANSA RPS S-1", False),
        (australia.power_density_limit(920, occupational=True), 23, "W/m2", "ARPANSA RPS S-1", False),
        (australia.low_power_limit(920), 20, "mW", "ARPANSA RPS S-1", False),
        (australia.low_power_limit(920, aware_user=True), 100, "mW", "ARPANSA RPS S-1", True),
        (australia.low_power_limit(24_125, aware_user=True), 40, "mW", "ARPANSA RPS S-1", True),
        (australia.low_power_limit(60_000), 4, "mW", "ARPANSA RPS S-1", False),
        (ised.local_power_density()(60_000), 26.646, "W/m2", "RSS-102 Issue 5 Amendment 1", False),
        (europe.accepted_levels(occupational=True)[0].electric_field(2437), 140, "V/m", "2013/35/EU", True),
        (japan.levels().power_density(920), 0.6133, "mW/cm2", "MIC Notice 309 of 2017", True),
        (japan.low_power_limit(920), 20, "mW", "MIC Notice 309 of 2017", True),
    ],
)
def test_limit(limit, value, unit, edition, confirmed):
    assert limit.value == approx(value, abs=5e-4)
    assert (limit.unit, limit.edition, limit.confirmed) == (unit, edition, confirmed)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (ised_sar.exemption_limit, (6000.1, 5), "Table 11 covers 0.003 to 6000 MHz"),
        (ised_sar.exemption_limit, (math.nan, 5, 5), "Table 1 covers 0.003 to 6000 MHz"),
        (ised_sar.exemption_limit, (2450, 200.1, 4), "2.5.1 covers 0 to 200 mm"),
        (ised_sar.exemption_limit, (2450, 5, 7), "Issues 3 to 6"),
        (ised_sar.implant_limit, (403, 4), "Issues 5 and 6"),
        (ised_sar.implant_limit, (7000,), "6000 MHz"),
        (ised_sar.millimetre_wave_limit, (60_000,), "6000 to 30000 MHz"),
        (ised_sar.estimated_sar_w_kg, (-1, 1), "power"),
        (ised_sar.estimated_sar_w_kg, (1, 0), "threshold"),
        (ised.eirp_exemption_limit, (2450, 2), "Issues 3 to 6"),
        (ised.local_power_density, (4,), "came after"),
        (ised.levels, (7,), "Issues 3 to 6"),
        (safety_code_6.levels, (1999,), "2009 and 2015"),
        (europe.low_power_limit, (9.9,), "10 to 300000 MHz"),
        (australia.low_power_limit, (math.inf,), "0.1 to 300000 MHz"),
    ],
)
def test_input_outside_a_rule_is_refused(function, arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        function(*arguments)
