import math
from itertools import pairwise

import pytest
from pytest import approx

from rfcheck.calc import (
    OutOfRange,
    australia,
    europe,
    fcc_exemptions,
    fcc_mpe,
    icnirp,
    ised,
    ised_sar,
    japan,
    safety_code_6,
)
from rfcheck.calc.worst_case import FREQUENCY_TABLES, REFERENCE_LEVELS

# A second transcription of each table: edge, [limit], edge and so on. A "?" marks a row that is not confirmed.
ICNIRP_2020_WORKERS = (
    "0.1 [660/f**.7]? 30 [61]? 400 [3*f**.5]? 2000",
    "0.1 [4.9/f]? 30 [.16]? 400 [.008*f**.5]? 2000",
    "30 [10]? 400 [f/40]? 2000 [50]? 300000",
)
TIERS = {
    fcc_mpe.levels(): (
        "0.3 [614] 1.34 [824/f] 30 [27.5] 300",
        "0.3 [1.63] 1.34 [2.19/f] 30 [.073] 300",
        "0.3 [100] 1.34 [180/f**2] 30 [.2] 300 [f/1500] 1500 [1] 100000",
    ),
    fcc_mpe.levels(occupational=True): (
        "0.3 [614] 3 [1842/f] 30 [61.4] 300",
        "0.3 [1.63] 3 [4.89/f] 30 [.163] 300",
        "0.3 [100] 3 [900/f**2] 30 [1] 300 [f/300] 1500 [5] 100000",
    ),
    safety_code_6.levels(): (
        "10 [27.46]? 20 [58.07/f**.25] 48 [22.06] 300 [3.142*f**.3417] 6000 [61.4]? 150000 [.158*f**.5]? 300000",
        "10 [.0728]? 20 [.154/f**.25]? 48 [.05852]? 300 [.008335*f**.3417]? 6000 [.163]? 15e4 [4.21e-4*f**.5]? 3e5",
        "10 [2] 20 [8.944/f**.5] 48 [1.291] 300 [.02619*f**.6834] 6000 [10] 150000 [6.67e-5*f] 300000",
    ),
    safety_code_6.levels(controlled=True): (
        "10 [61.4]? 20 [129.8/f**.25]? 48 [49.33]? 100 [15.6*f**.25]? 6000 [137]? 150000 [.354*f**.5]? 300000",
        "10 [.163]? 20 [.3444/f**.25]? 48 [.1309]? 100 [.04138*f**.25]? 6000 [.364]? 150000 [9.4e-4*f**.5]? 300000",
        "10 [10] 20 [44.72/f**.5] 48 [6.455] 100 [.6455*f**.5] 6000 [50] 150000 [3.33e-4*f] 300000",
    ),
    safety_code_6.levels(2009): (
        "0.003 [280] 1 [280/f] 10 [28] 300 [1.585*f**.5] 1500 [61.4] 150000 [.158*f**.5]? 300000",
        "0.003 [2.19]? 1 [2.19/f]? 30 [.073]? 300 [.0042*f**.5]? 1500 [.163]? 150000 [4.21e-4*f**.5]? 300000",
        "30 [2] 300 [f/150] 1500 [10] 150000 [6.67e-5*f] 300000",
    ),
    safety_code_6.levels(2009, controlled=True): (
        "0.003 [600]? 1 [600/f]? 10 [60]? 300 [3.54*f**.5]? 1500 [137]? 150000 [.354*f**.5]? 300000",
        "0.003 [4.9]? 1 [4.9/f]? 30 [.163]? 300 [.0094*f**.5]? 1500 [.364]? 150000 [9.4e-4*f**.5]? 300000",
        "30 [10]? 300 [f/30]? 1500 [50]? 150000 [3.33e-4*f]? 300000",
    ),
    europe.levels(): (
        "0.003 [87] 1 [87/f**.5] 10 [28] 400 [1.375*f**.5] 2000 [61] 300000",
        "0.003 [5] 0.15 [.73/f] 10 [.073] 400 [.0037*f**.5] 2000 [.16] 300000",
        "10 [2] 400 [f/200] 2000 [10] 300000",
        "0.003 [6.25] 0.15 [.92/f] 10 [.092] 400 [.0046*f**.5] 2000 [.2] 300000",
    ),
    europe.levels(occupational=True): (
        "0.065 [610]? 1 [610/f]? 10 [61]? 400 [3*f**.5]? 2000 [137]? 300000",
        "0.065 [1.6/f]? 10 [.16]? 400 [.008*f**.5]? 2000 [.36]? 300000",
        "10 [10]? 400 [f/40]? 2000 [50]? 300000",
        "0.065 [2/f]? 10 [.2]? 400 [.01*f**.5]? 2000 [.45]? 300000",
    ),
    icnirp.levels(): (
        "0.1 [300/f**.7] 30 [27.7] 400 [1.375*f**.5] 2000",
        "0.1 [2.2/f]? 30 [.073] 400 [.0037*f**.5] 2000",
        "30 [2] 400 [f/200] 2000 [10] 300000",
    ),
    icnirp.levels(occupational=True): ICNIRP_2020_WORKERS,
    australia.levels(): (
        "0.1 [300/f**.7]? 30 [27.7]? 400 [1.375*f**.5]? 2000",
        "0.1 [2.2/f]? 30 [.073]? 400 [.0037*f**.5]? 2000",
        "30 [2]? 400 [f/200]? 2000 [10]? 300000",
    ),
    australia.levels(occupational=True): ICNIRP_2020_WORKERS,
    australia.rps3_levels(): (
        "10 [27.4]? 400 [1.37*f**.5]? 2000 [61.4]? 300000",
        "10 [.0729]? 400 [.00364*f**.5]? 2000 [.163]? 300000",
        "10 [2] 400 [f/200] 2000 [10] 300000",
    ),
    australia.rps3_levels(occupational=True): (
        "10 [61.4]? 400 [3.07*f**.5]? 2000 [137]? 300000",
        "10 [.163]? 400 [.00814*f**.5]? 2000 [.364]? 300000",
        "10 [10] 400 [f/40] 2000 [50] 300000",
    ),
    europe.WORKERS_DIRECTIVE: (
        "0.065 [610]? 1 [610/f]? 10 [61] 400 [3*f**.5] 2000 [140] 300000",
        "0.065 [1.6/f]? 10 [.16]? 400 [.008*f**.5]? 2000 [.36]? 300000",
        "10 [10]? 400 [f/40]? 2000 [50] 300000",
        "0.065 [2/f]? 10 [.2]? 400 [.01*f**.5]? 2000 [.45]? 300000",
    ),
    japan.levels(): (
        "0.1 [275] 3 [824/f] 30 [27.5] 300 [1.585*f**.5] 1500 [61.4] 300000",
        "0.1 [2.18/f] 30 [.0728] 300 [f**.5/237.8] 1500 [.163] 300000",
        "30 [.2] 300 [f/1500] 1500 [1] 300000",
    ),
}
TRANSCRIPTS = {
    **{table: text for levels, texts in TIERS.items() for table, text in zip(levels.columns, texts, strict=True)},
    **dict.fromkeys(ised_sar.STEP_TABLES.values(), "0.003 [200]? 1000 [100]? 2200 [20]? 3000 [10]? 6000"),
    **dict.fromkeys(
        (ised.EIRP_EXEMPTION[5], ised.EIRP_EXEMPTION[6]),
        "0.003 [1] 20 [4.49/f**.5] 48 [.6] 300 [.0131*f**.6834] 6000 [5] 300000",
    ),
    ised.EIRP_EXEMPTION[3]: "0.003 [2.5] 1500 [5] 300000",
    ised.EIRP_EXEMPTION[4]: "0.003 [2.5]? 1500 [5]? 300000",
    fcc_exemptions.ERP_20CM: "300 [2040*f/1000] 1500 [3060] 6000",
    fcc_exemptions.MPE_BASED_AT_1M: "0.3 [1920] 1.34 [3450/f**2] 30 [3.83] 300 [.0128*f] 1500 [19.2] 100000",
    icnirp.local_power_density(): "30 [10] 400 [.058*f**.86] 2000 [40] 6000 [55/(f/1000)**.177] 300000",
    icnirp.local_power_density(occupational=True): "30 [50] 400 [.29*f**.86] 2000 [200] 6000 [275/(f/1e3)**.177] 3e5",
    ised.local_power_density(): "6000 [55/(f/1000)**.177]? 300000",
    ised.local_power_density(controlled=True): "6000 [275/(f/1000)**.177]? 300000",
    australia.LOW_POWER_PUBLIC: "0.1 [20]? 6000 [8]? 30000 [4]? 300000",
    australia.LOW_POWER_OCCUPATIONAL: "0.1 [100] 6000 [40] 30000 [20] 300000",
}
each_table = pytest.mark.parametrize("table", FREQUENCY_TABLES, ids=lambda table: f"{table.clause} {table.unit}")


def test_the_list_of_tables_is_complete():
    assert set(FREQUENCY_TABLES) == set(TRANSCRIPTS)


@each_table
def test_rows_match_the_transcript(table):
    words = TRANSCRIPTS[table].split()
    edges = tuple(map(float, words[::2]))
    assert table.breakpoints == edges
    for row, (low, high), cell in zip(table.rows, pairwise(edges), words[1::2], strict=True):
        assert (row.low_mhz, row.high_mhz) == (low, high)
        for f_mhz in (math.nextafter(low, high), (low + high) / 2, math.nextafter(high, low)):
            limit = table(f_mhz)
            assert limit.value == approx(eval(cell.strip("[]?"), {"f": f_mhz}), rel=1e-12)
            assert limit.confirmed is not cell.endswith("?")


@each_table
def test_a_table_covers_its_ends_and_nothing_beyond(table):
    low, *_, high = table.breakpoints
    assert (table.rows_at(low), table.rows_at(high)) == (table.rows[:1], table.rows[-1:])
    for f_mhz in (math.nextafter(low, 0), math.nextafter(high, math.inf), 0, -1, math.nan, math.inf):
        with pytest.raises(OutOfRange) as refusal:
            table(f_mhz)
        assert str(refusal.value).startswith(f"{table.clause} covers {low:g} to {high:g} MHz, not ")


@each_table
def test_a_shared_edge_offers_both_rows(table):
    for below, above in pairwise(table.rows):
        edge = below.high_mhz
        assert [limit.value for limit in table.limits_at(edge)] == [below.value(edge), above.value(edge)]


@pytest.mark.parametrize(
    ("table", "f_mhz", "expected"),
    [
        (fcc_mpe.GENERAL.power_density, 1.34, 100),
        (fcc_mpe.GENERAL.electric_field, 30, 824 / 30),
        (europe.PUBLIC.electric_field, 400, 27.5),
        (europe.PUBLIC.electric_field, 2000, 61),
        (icnirp.PUBLIC.electric_field, 400, 27.7),
        (icnirp.OCCUPATIONAL.electric_field, 400, 61),
        (icnirp.LOCAL_PUBLIC_POWER_DENSITY, 6000, 40),
        (australia.RPS_S1_PUBLIC.electric_field, 400, 27.7),
        (australia.RPS_3_OCCUPATIONAL.magnetic_field, 400, 0.1628),
        (australia.LOW_POWER_OCCUPATIONAL, 6000, 100),
        (japan.GENERAL.electric_field, 30, 824 / 30),
        (ised.EIRP_EXEMPTION[4], 1500, 5),
        (ised.EIRP_EXEMPTION[5], 20, 4.49 / 20**0.5),
        (ised.EIRP_EXEMPTION[5], 48, 0.6),
        (ised.EIRP_EXEMPTION[6], 300, 0.0131 * 300**0.6834),
        (ised.EIRP_EXEMPTION[6], 6000, 5),
        (ised_sar.STEP_TABLES[4], 1000, 200),
        (ised_sar.STEP_TABLES[3], 3000, 20),
    ],
)
def test_who_owns_a_shared_edge(table, f_mhz, expected):
    assert table(f_mhz).value == approx(expected)


@pytest.mark.parametrize("levels", REFERENCE_LEVELS, ids=lambda levels: levels.power_density.clause)
def test_columns_describe_one_plane_wave(levels):
    e, h, s = (column(200) for column in levels.columns[:3])
    density_w_m2 = s.value * {"mW/cm2": 10, "W/m2": 1}[s.unit]
    assert (e.unit, h.unit) == ("V/m", "A/m")
    assert e.value**2 / 377 == approx(density_w_m2, rel=0.05)
    assert h.value**2 * 377 == approx(density_w_m2, rel=0.05)


def test_flux_density_is_in_microtesla():
    assert europe.PUBLIC.flux_density(100).unit == "uT"
    assert fcc_mpe.GENERAL.flux_density is None


def test_a_limit_carries_its_source_and_its_working():
    limit = fcc_mpe.power_density_limit(916)
    assert limit.value == approx(0.610667)
    assert (limit.unit, limit.formula, limit.validity) == ("mW/cm2", "916 / 1500", "0.3 to 100000 MHz")
    assert (limit.clause, limit.edition) == ("47 CFR 1.1310 Table 1 (general population)", "47 CFR (2020)")
