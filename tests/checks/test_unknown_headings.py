"""A column under a heading that rfcheck does not know is placed by the arithmetic, or else said to be unread."""

from tests.reports import D04, EU, MPE, PASSES, check, figures, finding, mpe, not_ok, table


def test_a_gain_with_no_name_may_be_one_of_the_chains():
    antennas = table("Radio | Quux (dBi) | Gain (dBi) Chain 1", "Wi-Fi | 3.0 | 3.0")
    note = "Wi-Fi: Directional gain = 6.01 dBi. The chains are correlated.\n"
    report = check(mpe("Wi-Fi | 2412 | 20 | 6.01 | 20 | 0.0794 | 1.0", before=antennas + note))
    assert (report.status, figures(report)[0]) == ("clean", "6.01")


def test_a_directional_gain_in_doubt_leaves_a_close_outcome_unknown():
    antennas = table("Radio | Quux (dBi) | Gain (dBi) Chain 1", "Wi-Fi | 6.0 | 6.0")
    note = "Wi-Fi: Directional gain = 4.00 dBi. The chains are correlated.\n"
    report = check(mpe("Wi-Fi | 2412 | 30 | 4.00 | 20 | 0.4997 | 1.0", before=antennas + note))
    assert (report.outcome, not_ok(report)) == ("unknown", [("4.00", "unverified")])


def test_a_second_power_in_watts_that_nothing_gives_is_unread():
    declared = table("Band | Rated power (W) | Quux (W)", "VHF | 50 | 60.0") + "Results\n"
    results = table(
        "Band | Frequency (MHz) | EIRP (W) | Distance (cm) | Density (mW/cm2)", "VHF | 150 | 60.0 | 200 | 0.119"
    )
    report = check(MPE + declared + results + PASSES)
    assert report.status == "incomplete"
    assert [(one.stated, one.reason) for one in report.checks if one.status == "unverified"] == [
        ("60.0", 'the numbers under "Quux (W)" were not understood')
    ]


def test_a_density_with_no_name_ahead_of_a_safe_distance_is_its_limit():
    heading = "Mode | Frequency (MHz) | EIRP (W) | Quux (mW/cm2) | Minimum distance (cm)"
    report = check(MPE + table(heading, "VHF | 150 | 50 | 0.2 | 141.0") + PASSES)
    assert [(one.stated, one.quantity, one.status) for one in report.checks] == [
        ("0.2", "limit", "ok"),
        ("141.0", "distance", "ok"),
    ]


def test_a_power_with_no_name_does_not_feed_the_erp_before_it():
    declared = table("Radio | Tune-up power (dBm) | Gain (dBi)", "LTE | 24.0 | 2.0") + "Results\n"
    heading = "Radio | Frequency (MHz) | Distance (cm) | ERP (dBm) | Quux (W) | Threshold (W)"
    report = check(D04 + declared + table(heading, "LTE | 1850 | 20 | 23.85 | 0.243 | 0.768") + PASSES)
    assert figures(report) == ["23.85", "0.243", "0.768"]


def test_a_power_held_to_an_unnamed_limit_is_still_a_calculation():
    heading = "Power (dBm) | Power (mW) | Quux (mW)"
    report = check("EMF exposure assessment to EN 62479\tModel: T1\n" + table(heading, "3.0 | 2.00 | 20") + PASSES)
    assert (report.kind, figures(report)) == ("calculation", ["2.00", "20"])


def test_a_second_gain_after_the_limit_is_the_highest_that_it_allows():
    heading = "Mode | Frequency (MHz) | Gain (dBi) | Power (dBm) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
    report = check(MPE + table(f"{heading} | Gain by PD (dBi)", "LTE | 1850 | 3 | 20 | 20 | 0.0397 | 1.0 | 17.01"))
    assert figures(report) == ["0.0397", "1.0", "17.01"]


def test_a_finding_on_inputs_cites_the_fcc_only_for_its_own_reports():
    def clause(title):
        heading = "Mode | Frequency (MHz) | EIRP (W) | Distance (cm) | Density (W/m2)"
        return finding(check(title + table(heading, "Wi-Fi | 2412 | 4 | 20 | 7.96")), "missing-statement").clause

    assert (clause(MPE), clause(EU)) == ("KDB 447498 D01 4.1", "")
