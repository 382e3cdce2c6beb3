import pytest

from tests.reports import check, figures, finding, names, not_ok, table, with_a_slip

INPUTS = """Radiation hazard study of an earth station (OET Bulletin 65)

Antenna diameter = 2.4 m
Feed flange diameter = 12.0 cm
Frequency = 14250 MHz
Power at the feed = 40 W
Antenna gain = 49.0 dBi
Wavelength = 0.02105 m
Reflector area = 4.524 m2
Aperture efficiency = G λ^2 / (π D)^2 = 0.619
Extent of the near field = 68.4 m
Distance to the far field = 164.2 m
Safe distance, general population = 149.8 m
"""
HEADING = "Region | Density (mW/cm2) | Uncontrolled | Controlled"
REGIONS = (
    "Feed flange | 1414.7 | Potential hazard | Potential hazard",
    "Main reflector | 3.537 | Potential hazard | Complies",
    "Reflector to ground | 0.884 | Complies | Complies",
    "Near field | 2.190 | Potential hazard | Complies",
    "Far field | 0.938 | Complies | Complies",
    "Near field, off axis | 0.0219 | Complies | Complies",
)
STUDY = INPUTS + table(HEADING, *REGIONS)
RESULTS = [
    "0.02105",
    "4.524",
    "0.619",
    "68.4",
    "164.2",
    "149.8",
    "1414.7",
    "3.537",
    "0.884",
    "2.190",
    "0.938",
    "0.0219",
]


def test_regions_over_the_limit_are_no_fault_where_the_study_says_so():
    report = check(STUDY)
    assert (report.status, report.outcome, figures(report)) == ("clean", "unknown", RESULTS)
    assert "limit of 1 mW/cm²: feed (1410), reflector surface (3.54), near field (2.19)." in report.verdict
    assert "limit of 5 mW/cm²: feed (1410)." in report.verdict


@pytest.mark.parametrize("result", RESULTS)
def test_one_wrong_figure_is_the_only_mismatch(result):
    wrong = with_a_slip(result)
    assert not_ok(check(STUDY.replace(f" {result}", f" {wrong}"))) == [(wrong, "mismatch")]


def test_a_region_is_faulted_only_for_the_tier_that_it_is_said_to_meet():
    report = check(STUDY.replace("2.190 | Potential hazard", "2.190 | Complies"))
    assert report.outcome == "fail" and report.closest.ratio == pytest.approx(2.19)
    assert finding(report, "wrong-verdict").message.endswith("over the general population limit.")


def test_a_slip_cannot_make_a_region_comply():
    report = check(STUDY.replace("1414.7 | Potential hazard | Potential hazard", "1.415 | Potential hazard | Complies"))
    assert report.outcome == "fail" and "occupational" in finding(report, "wrong-verdict").message


def test_a_sentence_may_clear_a_region_wrongly():
    said = "The density in the near field is below the general population limit.\n"
    assert names(check(STUDY + said)) == ["wrong-verdict"]
    assert names(check(STUDY + said.replace("limit.", "limit only outside the beam."))) == []


def test_a_study_with_no_region_over_a_limit_passes():
    rows = ("Main reflector | 0.354 | Complies | Complies", "Near field | 0.219 | - | -", "Far field | 0.094 | - | -")
    report = check(INPUTS.replace("40 W", "4 W").replace("149.8", "0") + table(HEADING, *rows))
    assert (report.status, report.outcome) == ("clean", "pass")


def test_a_study_that_stops_early_has_no_outcome():
    report = check(INPUTS)
    assert (report.status, report.outcome, not_ok(report)) == ("incomplete", "unknown", [])


def test_the_older_surface_formula_is_a_note():
    report = check(STUDY.replace("3.537", "1.768"))
    assert [(one.name, one.severity) for one in report.findings] == [("superseded-edition", "note")]


def test_a_level_entered_as_watts_is_named():
    assert "wrong-unit" in names(check(STUDY.replace("40 W", "-14.0 W")))


def test_a_second_power_starts_a_second_set_of_results():
    again = "Power at the feed = 4 W\n" + table(HEADING, "Near field | 0.219 | Complies | Complies")
    report = check(STUDY + again)
    assert not_ok(report) == [] and "0.219" in figures(report)


def test_the_span_of_the_limits_is_not_the_antennas_frequency():
    report = check(STUDY.replace("Frequency = 14250 MHz", "The limits run from 30 MHz to 100 GHz."))
    assert {one.limit for one in report.assessments} == {1, 5} and not report.findings


def test_an_efficiency_over_one_is_impossible_and_no_percentage():
    report = check(INPUTS.replace("49.0 dBi", "52.0 dBi").replace("0.619", "1.236").partition("Extent")[0])
    assert ("1.236" in figures(report), "impossible-value" in names(report)) == (True, True)


@pytest.mark.parametrize(("limit", "wrong"), [("5.0", []), ("1.0", [("1.0", "mismatch")])])
def test_a_limit_is_held_to_the_tier_that_it_names(limit, wrong):
    assert not_ok(check(f"{INPUTS}Occupational limit = {limit} mW/cm2\n" + table(HEADING, *REGIONS))) == wrong
