"""A module's table that gives the highest gain under both the exposure limit and the band's cap on radiated power."""

import pytest

from tests.reports import MPE, MPE_HEADING, PASSES, WIFI, check, figures, not_ok, table

GAINS = (
    MPE
    + "Distance: 20 cm\n"
    + table(
        "Band | Frequency (MHz) | Power (dBm) | ERP/EIRP limit (dBm) | Limit (mW/cm2) | Gain for MPE (dBi)"
        " | Gain for EIRP (dBi) | Max allowed gain (dBi)",
        "LTE B2 | 1850 | 25 | 33 | 1.0 | 12.01 | 8.00 | 8.00",
        "LTE B4 | 1710 | 25 | 30 | 1.0 | 12.01 | 5.00 | 5.00",
        "LTE B5 | 824 | 25 | 38.45 | 0.549 | 9.41 | 15.60 | 9.41",
    )
    + PASSES
)


def test_each_gain_follows_from_its_own_bound():
    report = check(GAINS)
    assert (report.status, report.methods) == ("clean", ["fcc-mpe"])
    assert figures(report)[-4:] == ["0.549", "9.41", "15.60", "9.41"]


def test_the_allowed_gain_is_the_lower_of_the_two():
    assert not_ok(check(GAINS.replace("5.00 | 5.00", "5.00 | 12.01"))) == [("12.01", "mismatch")]


@pytest.mark.parametrize(
    ("heading", "value", "status"),
    [
        ("EIRP limit (W)", "4", "clean"),
        ("EIRP limit (W)", "4.4", "incomplete"),
        ("EIRP limit (W)", "1e400", "incomplete"),
        ("Threshold (W)", "4", "incomplete"),
    ],
)
def test_only_a_known_cap_is_taken_as_an_input(heading, value, status):
    assert check(MPE + table(f"{MPE_HEADING} | {heading}", f"{WIFI} | {value}") + PASSES).status == status
