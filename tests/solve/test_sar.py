"""A SAR report's scaled results, summary and sums. 0.5 dB is a factor of 1.122."""

from tests.reports import table
from tests.solve.marked import assert_holds, case, columns, each

COVER = "SAR TEST REPORT\nFCC ID: 2ZZZZ-S1\nTested to 47 CFR 2.1093. The device complies.\n\n"
ISED = COVER.replace("FCC ID: 2ZZZZ-S1", "IC: 29999-S1").replace("47 CFR 2.1093", "RSS-102")
EUROPE = "SAR TEST REPORT\nEN 50566, 1999/519/EC\n"
POWERS = "Measured Power (dBm) = 22.50", "Tune-up Limit (dBm) = 23.00"
MEASURED = "Measured 1g SAR (W/kg) = 0.600"


def results(*cells, band="LTE Band 2", mhz="1880", position="Back", cover=COVER, section="Body-worn SAR", after=""):
    start = f"Band = {band}", f"Position = {position}", f"Freq. (MHz) = {mhz}"
    return columns(*start, *cells, title=f"{cover}5 {section}\n", after=after)


def scaled(reported, *cells, powers=POWERS, **parts):
    return results(*powers, *cells, MEASURED, f"Reported 1g SAR (W/kg) = {reported}", **parts)


WIFI = {"band": "WLAN 2.4GHz", "mhz": "2437"}
ABOVE = "Measured Power (dBm) = 23.50", "Tune-up Limit (dBm) = 23.00"


@each(
    case(
        "by the powers",
        scaled("[0.673]", "Gap (mm) = 10"),
        status="clean",
        verdict="Passes: LTE Band 2 (body, 1 g) is at 0.673 W/kg, 42.1% of its limit, the closest of any.",
        assessed=[
            {
                "frequency_mhz": 1880,
                "power_dbm": 23,
                "distance_mm": 10,
                "ratio": 0.4206,
                "stated_ratio": 0.4206,
                "passes": True,
            }
        ],
    ),
    case("in GHz", scaled("[0.673]", mhz="1.88").replace("MHz", "GHz"), assessed=[{"frequency_mhz": 1880}]),
    case("by powers in mW", scaled("[0.750]", powers=("Measured Power (mW) = 160", "Tune-up Limit (mW) = 200"))),
    case(
        "a limit of under 1 dBm",
        scaled("[0.673]", powers=("Measured Power (dBm) = 0.00", "Tune-up Limit (dBm) = 0.50")),
        assessed=[{"power_dbm": 0.5}],
    ),
    case(
        "a limit in both units",
        scaled("[0.673]", powers=(*POWERS, "Tune-up Limit (mW) = [199.5]")),
    ),
    case("a limit wrongly converted", scaled("[0.673]", powers=(*POWERS, "Tune-up Limit (mW) = [179.5 wrong 199.5]"))),
    case(
        "not scaled down",
        scaled("[0.600]", "Tune-up Factor = [1.000]", powers=ABOVE),
        found={"name": "tune-up-below-measured", "places": [{"stated": "23.00 dBm", "expected": "at least 23.50 dBm"}]},
    ),
    case(
        "0.01 dB above the limit",
        scaled("0.600", powers=("Measured Power (dBm) = 23.01", POWERS[1])),
        findings=["tune-up-below-measured"],
    ),
    case("at the limit", scaled("0.600", powers=("Measured Power (dBm) = 23.00", POWERS[1])), findings=[]),
    case("a factor of 1 is no rounding", scaled("[0.600]", "Tune-up Factor = [1.000 wrong 1.122]"), share=0.4208),
    case(
        "a factor by 20 log",
        scaled("[0.635]", "Tune-up Factor = [1.059 wrong 1.122]"),
        slips=["20 log was used for a ratio of powers"],
    ),
    case("a result by 20 log", scaled("[0.636 wrong 0.673]"), slips=["20 log was used for a ratio of powers"]),
    case(
        "a result by a factor upside down",
        scaled("[0.535 wrong 0.673]"),
        slips=["the factor is upside down"],
        share=0.4208,
    ),
    case("by a duty cycle", scaled("[0.748]", "Duty Cycle (%) = 90", **WIFI)),
    case(
        "Wi-Fi has to be",
        scaled("[0.673 wrong 0.748]", "Duty Cycle (%) = 90", **WIFI),
        slips=["the duty factor was left out"],
    ),
    case("by one factor for both", scaled("[0.748]", "Duty Cycle (%) = 90", "Scaling Factor = [1.247]", **WIFI)),
    *(
        case(
            f"{band} to {full}%",
            scaled(
                f"[{0.67321 * full / duty:.3f}]",
                f"Duty Cycle (%) = {duty}",
                f"Duty Factor = [{full / duty:.3f}]",
                band=band,
                mhz="2500",
            ),
        )
        for band, duty, fulls in (
            ("Bluetooth", 77, (100, 83.3)),
            ("LTE Band 41", 42, (63.3, 43.3, 100)),
            ("Link", 62, (100, 83.3, 63.3)),
        )
        for full in fulls
    ),
    case("a cellular duty cycle only describes", scaled("[0.673]", "Duty Cycle (%) = 42", "Duty Factor = [1.000]")),
    case("with no factor either", scaled("[0.673]", "Duty Cycle (%) = 42")),
    case("or scales down", scaled("[0.283]", "Duty Cycle (%) = 42")),
    case("push to talk", scaled("[0.337]", band="Link", mhz="450"), assumed=["0.5"]),
    case(
        "by the duty factor alone", results("Duty Factor = 1.100", MEASURED, "Reported 1g SAR (W/kg) = [0.660]", **WIFI)
    ),
    case("by a drift in dB", scaled("[0.697]", "Drift (dB) = -0.15")),
    case("by a drift in per cent", scaled("[0.701]", "Drift (%) = -4")),
    case("by a correction", scaled("[0.707]", "Correction Factor = 1.05")),
    case("by a correction and a drift", scaled("[0.732]", "Correction Factor = 1.05", "Drift (dB) = -0.15")),
    case(
        "in two steps",
        results(
            *POWERS,
            MEASURED,
            "Scaled 1g SAR (W/kg) = [0.673]",
            "Duty Cycle (%) = 90",
            "Reported 1g SAR (W/kg) = [0.748]",
            **WIFI,
        ),
        share=0.4675,
    ),
    case(
        "averaged at 50%",
        results(
            *POWERS,
            MEASURED,
            "1g SAR at 50% duty cycle (W/kg) = [0.300]",
            "Reported 1g SAR (W/kg) = [0.337]",
            band="Link",
            mhz="450",
        ),
    ),
    case(
        "each mass by its own",
        results(
            *POWERS,
            MEASURED,
            "Measured 10g SAR (W/kg) = 0.400",
            "Reported 1g SAR (W/kg) = [0.673]",
            "Reported 10g SAR (W/kg) = [0.673 wrong 0.449]",
        ),
        assessed=[{"limit": 1.6}],
    ),
    case("with its limit", scaled("[0.673]", "Limit (W/kg) = [1.6]")),
    case("with a limb's limit", scaled("[0.673]", "Limit (W/kg) = [4.0 wrong 1.6]")),
    case(
        "on a limb",
        scaled("[0.673]", "Limit (W/kg) = [4.0]", section="Extremity SAR").replace("1g", "10g"),
        share=0.1683,
    ),
    case(
        "on a limb, with the body's limit",
        scaled("[0.673]", "Limit (W/kg) = [1.6 wrong 4.0]", section="Extremity SAR").replace("1g", "10g"),
    ),
    case("in Europe", scaled("[0.673]", "Limit (W/kg) = [2.0]", cover=EUROPE).replace("1g", "10g"), share=0.3365),
    case(
        "in Europe, on a limb",
        scaled("[0.673]", "Limit (W/kg) = [2.0 wrong 4.0]", cover=EUROPE, section="Extremity SAR").replace("1g", "10g"),
        share=0.1683,
    ),
    case("for workers", scaled("[0.673]", "Limit (W/kg) = [8.0]", cover=COVER + "Exposure category: Occupational\n")),
    case(
        "10 g at the head has no FCC limit",
        scaled("[0.673]", section="Head SAR", position="Cheek").replace("1g", "10g"),
        outcome="unknown",
        says="no table of reported SAR",
    ),
    case("with no powers", results(MEASURED, "Reported 1g SAR (W/kg) = [0.673 open]"), outcome="pass"),
    case(
        "with no powers, over the limit",
        results(MEASURED, "Reported 1g SAR (W/kg) = [1.673 open]"),
        outcome="unknown",
        says="may be over its limit, and could not be recomputed",
    ),
    case(
        "over the limit",
        results(
            "Measured Power (dBm) = 22.50",
            POWERS[1],
            "Measured 1g SAR (W/kg) = 1.500, 1.700",
            "Reported 1g SAR (W/kg) = [1.683], [1.907]",
            band="LTE Band 13",
            mhz="782",
            position="Back, Front",
        ),
        verdict="Over the limit. LTE Band 13 (body, 1 g) is at 1.907 W/kg, 119% of its limit.",
        found={
            "name": "wrong-verdict",
            "message": "The report does not show compliance: LTE Band 13 (body, 1 g) is 1.907 W/kg, over the"
            " limit of 1.6 W/kg.",
            "places": [{"stated": "1.907 W/kg"}, {"stated": "1.683 W/kg"}],
        },
        assessed=[{"value": 1.907, "passes": False}],
    ),
)
def test_a_reported_sar(text, expected):
    assert_holds(text, expected)


def two_radios(lte="0.600", wifi="0.400", cover=COVER, before="", after=""):
    """With no scaling. The front has half the SAR of the back."""
    values = ", ".join(f"{float(value) / by:.3f}" for value in (lte, wifi) for by in (1, 2))
    return results(
        "Measured Power (dBm) = 23.00",
        POWERS[1],
        f"Measured 1g SAR (W/kg) = {values}",
        f"Reported 1g SAR (W/kg) = {values}",
        band="LTE Band 13, LTE Band 13, WLAN 2.4GHz, WLAN 2.4GHz",
        position="Back, Front, Back, Front",
        mhz="782, 782, 2437, 2437",
        cover=cover + before,
        after=after,
    )


def sums(wwan, wlan, total, *more, position="Back"):
    cells = f"WWAN 1g SAR (W/kg) = {wwan}", f"WLAN 1g SAR (W/kg) = {wlan}", *more
    totals = [cell for cell in cells if "SAR" in cell], [cell for cell in cells if "SAR" not in cell]
    return columns(
        f"Position = {position}",
        *totals[0],
        f"Summed 1g SAR (W/kg) = {total}",
        *totals[1],
        title="6 Simultaneous Transmission, Body-worn\n",
    )


def over(*more, **parts):
    return two_radios("1.300", "0.700", after=sums("1.300", "0.700", "[2.000]", *more), **parts)


def summary(*rows):
    return "1 Summary\n" + table("Band | Highest Reported Body-worn 1g SAR (W/kg)", *rows)


PEAKS = "X (mm) = 10", "Y (mm) = 20", "Z (mm) = -5", "X (mm) = 70", "Y (mm) = 100", "Z (mm) = -5"


@each(
    case(
        "a sum",
        two_radios(after=sums("0.600", "0.400", "[1.000]")),
        closest={"transmitter": "the simultaneous sum (body, 1 g)"},
    ),
    case("a wrong sum", two_radios(after=sums("0.600", "0.400", "[0.900 wrong 1.0]")), share=0.625),
    case(
        "a sum of two terms of three", two_radios(after=sums("0.600", "0.400", "[1.000]", "BT 1g SAR (W/kg) = 0.130"))
    ),
    case(
        "a sum with a term under a bound",
        two_radios(after=sums("0.600", "0.400", "[1.000]", "BT 1g SAR (W/kg) = <0.10")),
    ),
    case("a term 0.01 below its table", two_radios(after=sums("0.600", "0.390", "[0.990]")), findings=[]),
    case(
        "a term 0.015 below its table",
        two_radios(after=sums("0.600", "0.385", "[0.985]")),
        says="the sums take 1 value lower than any in the result tables for that radio and position.",
    ),
    case(
        "a column that repeats another",
        two_radios(
            "0.300", "0.700", after=sums("0.300, 0.150", "0.300, 0.150", "0.600, 0.300", position="Back, Front")
        ),
        says=': the column repeats "',
    ),
    case(
        "a low term that hides a sum over the limit",
        two_radios("1.300", "0.400", after=sums("1.300", "0.200", "[1.500]")),
        outcome="unknown",
        says="is over its limit with the result tables' values",
    ),
    case(
        "a low term that hides nothing",
        two_radios("1.100", "0.400", after=sums("1.100", "0.200", "[1.300]")),
        outcome="pass",
    ),
    case("over the limit, with no SPLSR", over(), outcome="fail", says="Please show that SPLSR clears the sum"),
    case(
        "an SPLSR that rounds to 0.04",
        over("Peak distance (mm) = 63.0", "SPLSR = [0.0449]"),
        outcome="pass",
        share=0.8125,
    ),
    case(
        "an SPLSR that rounds to 0.05",
        over("Peak distance (mm) = 62.0", "SPLSR = [0.0456]"),
        outcome="fail",
        share=1.25,
    ),
    case(
        "an SPLSR that Canada does not accept",
        over("Peak distance (mm) = 120.0", "SPLSR = [0.0236]", cover=ISED),
        outcome="fail",
    ),
    case("an SPLSR that it does", over("Peak distance (mm) = 139.0", "SPLSR = [0.0203]", cover=ISED), outcome="pass"),
    case(
        "the distance between two peaks",
        over(*PEAKS, "Peak distance (mm) = [100.0]", "SPLSR = [0.028]"),
        outcome="pass",
    ),
    case("a wrong distance between them", over(*PEAKS, "Peak distance (mm) = [130.0 wrong 100]", "SPLSR = [0.022]")),
    case("a summary", two_radios(before=summary("LTE Band 13 | [0.60]", "WLAN 2.4GHz | [0.40]")), status="clean"),
    case(
        "a summary of the measured value",
        scaled("[0.673]", cover=COVER + summary("LTE Band 2 | [0.60 wrong 0.673]")),
        slips=["it is the measured SAR, before scaling"],
    ),
    case(
        "a summary of what a wrong result should be",
        scaled("[0.473 wrong]", cover=COVER + summary("LTE Band 2 | [0.67]")),
    ),
    case(
        "a summary that is higher than any table",
        two_radios(before=summary("LTE Band 13 | [0.60]", "Bluetooth | [0.61 open]")),
        outcome="unknown",
        says="the summary gives 0.61 W/kg, from no table that was read",
    ),
    case(
        "a summary of a radio with no table",
        two_radios(before=summary("LTE Band 13 | [0.60]", "Bluetooth | [0.59 open]")),
        outcome="pass",
    ),
    *(
        case(
            f"the highest sum as {digits}",
            two_radios(
                before=summary("LTE Band 13 | 0.60", f"Simultaneous | {digits}"),
                after=sums("0.600, 0.300", "0.400, 0.200", "1.000, 0.500", position="Back, Front"),
            ),
        )
        for digits in ("[1.00]", "[0.50 wrong 1.0]")
    ),
    case(
        "the highest sum that SPLSR does not clear",
        two_radios(
            "1.300",
            "0.700",
            before=summary("LTE Band 13 | 1.30", "Simultaneous | [1.00]"),
            after=sums(
                "1.300, 0.650",
                "0.700, 0.350",
                "2.000, 1.000",
                "Peak distance (mm) = 100, -",
                "SPLSR = 0.03, -",
                position="Back, Front",
            ),
        ),
    ),
)
def test_sums_and_summaries(text, expected):
    assert_holds(text, expected)


def estimated(digits, mm="5", mass="1g", power="4"):
    cells = (
        "Band = Bluetooth",
        "Frequency (MHz) = 2480",
        f"Max power (mW) = {power}",
        *([f"Distance (mm) = {mm}"] if mm else []),
    )
    return two_radios(after=columns(*cells, f"Estimated {mass} SAR (W/kg) = {digits}", title="7 Estimated SAR\n"))


@each(
    case("at 5 mm", estimated("[0.168]")),
    case("nearer", estimated("[0.168]", mm="0")),
    case("from the rounded power", estimated("[0.168]", power="4.4")),
    case("wrong", estimated("[0.221 wrong 0.168]")),
    case("wrong, over 10 g", estimated("[0.0921 wrong 0.0672]", mass="10g")),
    case("over 10 g by the divisor for 1 g", estimated("[0.168]", mass="10g")),
    case("over 1 g by the divisor for 10 g", estimated("[0.0672]")),
    case("beyond 50 mm", estimated("[0.221 wrong 0.4]", mm="60")),
    case("beyond 50 mm, over 10 g", estimated("[0.221 wrong 1.0]", mm="60", mass="10g")),
    *(
        case(f"at the usual {mm} mm", estimated(f"[{0.8399 / mm:.4f}]", mm=""), assumed=[f"{mm} mm"])
        for mm in (5, 10, 15)
    ),
)
def test_an_estimated_sar(text, expected):
    assert_holds(text, expected)


def measured(values, band="LTE Band 2", mhz="1880", *more, **parts):
    return results(
        "Measured Power (dBm) = 23.00",
        POWERS[1],
        *more,
        f"Measured 1g SAR (W/kg) = {values}",
        f"Reported 1g SAR (W/kg) = {values}",
        band=band,
        mhz=mhz,
        **parts,
    )


def repeated(band, mhz, value="0.890"):
    return measured(value, band, mhz, cover="", section="Repeated SAR")


ONE_CHANNEL, NO_REPEAT = "measurement-missing warning", "measurement-missing note"
WORKERS = COVER + "Exposure category: Occupational\n"


@each(
    case("under 0.8 W/kg", measured("0.790"), findings=[]),
    case("at 0.8 W/kg", measured("0.800"), findings=[NO_REPEAT]),
    case(
        "over it in one position",
        measured("0.500, 0.900", position="Front, Back"),
        findings=[ONE_CHANNEL, NO_REPEAT],
        found={"name": "measurement-missing", "places": [{"stated": "0.900 W/kg", "working": "over 0.8 W/kg"}]},
    ),
    case(
        "on two channels",
        measured("0.850, 0.900, 0.820", mhz="1860, 1880, 1900"),
        found={"name": "measurement-missing", "severity": "note", "places": [{"stated": "0.900 W/kg"}]},
    ),
    case("a band with no room for three channels", measured("0.900", "LTE Band 4", "1732"), findings=[NO_REPEAT]),
    case(
        "unless the channel is narrow",
        measured("0.900", "LTE Band 4", "1732", "BW (MHz) = 10"),
        findings=[ONE_CHANNEL, NO_REPEAT],
    ),
    case("WCDMA's are", measured("0.900", "WCDMA Band V", "836"), findings=[ONE_CHANNEL, NO_REPEAT]),
    case("Wi-Fi", measured("0.900", "WLAN 2.4GHz", "2437"), says="Only one channel"),
    case("5G in a wide band", measured("0.900", "NR n78", "3500"), findings=[ONE_CHANNEL, NO_REPEAT]),
    case(
        "a band that is tested over more than 100 MHz",
        measured(
            "0.700",
            "LTE Band 41",
            "2600",
            after=measured("0.300, 0.300", "LTE Band 41", "2510, 2680", cover="", section="Head SAR", position="Cheek"),
        ),
        findings=[ONE_CHANNEL],
    ),
    case("a wide band that is tested at one place", measured("0.700", "LTE Band 41", "2600"), findings=[]),
    case("for workers, under 4 W/kg", measured("3.900", cover=WORKERS), findings=[]),
    case("for workers, over it", measured("4.100", cover=WORKERS), findings=[ONE_CHANNEL, NO_REPEAT]),
    case("in Europe", measured("0.900", cover=EUROPE).replace("1g", "10g"), findings=[]),
    case(
        "a repeat in a band nearby",
        measured("0.900", "LTE Band 4", "1732", after=repeated("LTE Band 2", "1880", "0.700")),
        findings=[],
    ),
    case(
        "a repeat in a band too far",
        measured("0.900", "LTE Band 4", "1732", after=repeated("LTE Band 1", "1950", "0.700")),
        findings=[NO_REPEAT],
    ),
    *(
        case(
            f"push to talk at {sar}",
            results(
                "Measured Power (dBm) = 23.00",
                POWERS[1],
                f"Measured 1g SAR (W/kg) = {sar:.3f}",
                f"Reported 1g SAR (W/kg) = {sar / 2:.3f}",
                band="Link",
                mhz="450",
            ),
            findings=findings,
        )
        for sar, findings in ((1.5, []), (1.7, [NO_REPEAT]))
    ),
    *(
        case(
            f"the ratio of a repeat as {ratio}",
            measured(
                "0.900",
                "LTE Band 4",
                "1732",
                after=columns(
                    "Band = LTE Band 4",
                    "Position = Back",
                    "Freq. (MHz) = 1732",
                    "Original 1g SAR (W/kg) = 0.900",
                    "Repeated 1g SAR (W/kg) = 0.850",
                    f"Ratio = {ratio}",
                    title="7 Repeated SAR\n",
                ),
            ),
        )
        for ratio in ("[1.059]", "[0.944]", "[5.88]", "[1.159 wrong 1.059]")
    ),
)
def test_a_high_sar_calls_for_more_measurements(text, expected):
    assert_holds(text, expected)


def drifting(digits, heading="Drift (dB)", after=""):
    return scaled("0.673", f"{heading} = {digits}", after=after)


def out(words, severity="warning"):
    return {"findings": [f"out-of-tolerance {severity}"], "says": words}


def liquid(value, *more, after=""):
    cells = "Frequency (MHz) = 1900", f"Conductivity = {value}", "Conductivity Target = 1.40", *more
    return scaled("0.673", cover=columns(*cells, title=COVER + "3 Tissue Verification\n", after=after))


def dipole(*cells, after=""):
    return scaled(
        "0.673", cover=columns("Frequency (MHz) = 1900", *cells, title=COVER + "4 System Check\n", after=after)
    )


TARGET, FED = "Target 1g SAR (W/kg) = 40.0", "Input Power (mW) = 250"


@each(
    case("0.22 dB", drifting("-0.22"), findings=[]),
    case("0.23 dB", drifting("-0.23"), **out("The power drift is outside the usual ±5% in 1 place.", "note")),
    case("5%", drifting("5.0", "Drift (%)"), findings=[]),
    case("5.1%", drifting("5.1", "Drift (%)"), **out("the usual ±5%", "note")),
    case("its own 0.1 dB", drifting("0.15", "Drift (±0.1 dB)"), **out("the report's own ±0.1 dB")),
    case("0.45 dB, within 10%", drifting("0.45", after="Note: the power drift must be within ±10%.\n"), findings=[]),
    case(
        "0.47 dB, beyond 10%", drifting("0.47", after="Note: the power drift must be within ±10%.\n"), **out("own ±10%")
    ),
    case(
        "9.6%, within 0.4 dB",
        drifting("9.6", "Drift (%)", after="Note: the power drift must be within ±0.4 dB.\n"),
        findings=[],
    ),
    case(
        "9.7%, beyond 0.4 dB",
        drifting("9.7", "Drift (%)", after="Note: the power drift must be within ±0.4 dB.\n"),
        **out("own ±0.4 dB"),
    ),
    case("a liquid within the usual 10%", liquid("1.53"), findings=[]),
    case(
        "a liquid beyond it",
        liquid("1.25"),
        found={
            "name": "out-of-tolerance",
            "message": "The liquid's conductivity is outside the usual ±10% in 1 place.",
            "places": [{"working": "-10.71% from the target of 1.40"}],
        },
    ),
    case("a liquid at half its target", liquid("0.70"), **out("conductivity")),
    case("a liquid at its own 5%", liquid("1.47", "Limit (%) = ±5"), findings=[]),
    case("a liquid just beyond it", liquid("1.4701", "Limit (%) = ±5"), **out("own ±5%")),
    case("a liquid's own 2.5%", liquid("1.45", "Limit (%) = ±2.5"), **out("own ±2.5%")),
    case(
        "a liquid beyond a note's 5%",
        liquid("1.49", after="Note: the deviation must be within ±5%.\n"),
        **out("own ±5%"),
    ),
    case(
        "a note's 2% is of something else",
        liquid("1.49", after="Note: the deviation must be within ±2%.\n"),
        findings=[],
    ),
    case("a liquid's range", liquid("1.49", "Conductivity range = [1.33] ~ [1.47]"), **out("own ±5%")),
    case("a wrong range", liquid("1.41", "Limit (%) = ±5", "Conductivity range = [1.33] ~ [1.57 wrong 1.47]")),
    case("a range of 10%", liquid("1.49", "Conductivity range = [1.26] ~ [1.54]"), findings=[]),
    *(
        case(f"a deviation {how}", liquid("1.33", f"Delta σ (%) = [{digits}]"))
        for how, digits in (("with its sign", "-5.00"), ("without it", "5.00"), ("of the measured value", "-5.26"))
    ),
    case("a deviation the other way round", liquid("1.47", "Delta σ (%) = [-5.00]")),
    case("a dipole", dipole(FED, "Measured 1g SAR (W/kg) = 10.5", TARGET, "Deviation (%) = [5.00]"), findings=[]),
    case(
        "a dipole's wrong deviation",
        dipole(FED, "Measured 1g SAR (W/kg) = 11.5", TARGET, "Deviation (%) = [5.00 wrong 15]"),
        says="The system check is outside the usual ±10%",
    ),
    case(
        "a dipole that is wrongly normalised",
        dipole(FED, "Measured 1g SAR (W/kg) = 11.5", "Normalized 1g SAR (W/kg) = [41.0 wrong 46]", TARGET),
        says="system check is outside",
    ),
    *(
        case(
            f"a dipole at the usual {mw} mW",
            dipole(f"Measured 1g SAR (W/kg) = {0.0417 * mw:.4f}", "Normalized 1g SAR (W/kg) = [41.7]", TARGET),
            assumed=[f"{mw} mW"],
        )
        for mw in (250, 100, 50, 200, 10, 40, 500, 1000)
    ),
    case("a dipole that is not yet normalised", dipole("Measured 1g SAR (W/kg) = 21.0", TARGET), findings=[]),
    case("a dipole that is too low", dipole("Measured 1g SAR (W/kg) = 23.0", TARGET), **out("system check")),
    case(
        "a note's 5% is the liquid's",
        dipole("Measured 1g SAR (W/kg) = 43.0", TARGET, after="Note: the deviation must be within ±5%.\n"),
        findings=[],
    ),
)
def test_drift_the_liquid_and_the_system_check(text, expected):
    assert_holds(text, expected)
