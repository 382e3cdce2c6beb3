"""What a report declares of a radio, against what its results use."""

from tests.reports import D01, MPE, MPE_HEADING, WIFI, d01, mpe, table
from tests.solve.marked import assert_holds, case, columns, each

SILENT = {"findings": [], "outcome": "pass"}
STRONG = "Wi-Fi | 2412 | 30 | 5 | 20 | 0.629 | 1.0"
TOLERANT = "The powers include the tune-up tolerance.\n"


def conflict(**fields):
    return {"findings": ["inconsistent-input"], "found": {"name": "inconsistent-input", **fields}}


def gain(used, declared, unit="dBi", more=""):
    numeric = 10 ** (float(used) / 10) if unit == "dBi" else float(used)
    cells = (
        "Mode = Wi-Fi",
        "Frequency (MHz) = 2412",
        "Power (mW) = 100",
        f"Gain ({unit}) = {used}",
        "Distance (cm) = 20",
    )
    return columns(
        *cells, f"Density (mW/cm2) = [{numeric / 50.2655:.4f}]", title=f"{MPE}{more}Antenna gain: {declared} dBi\n"
    )


def antennas(*gains):
    return table("No. | Type | Gain (dBi)", *(f"{at} | Whip | {dbi}" for at, dbi in enumerate(gains, 1))) + "Results\n"


@each(
    case("0.1 dB apart", gain("3", "3.1"), **SILENT),
    case("0.2 dB apart", gain("3", "3.2"), **conflict(understates=True, severity="warning", verdict_moves=False)),
    case("within the rounding of the one used", gain("3.1", "3.25"), **SILENT),
    case("beyond it", gain("3.1", "3.28"), **conflict()),
    case("a higher one used", gain("4", "3"), **conflict(understates=False), share=0.04997),
    case("0 dBi for a negative gain", gain("0", "-0.6"), **SILENT),
    case("0 dBi for a positive gain", gain("0", "0.4"), **conflict()),
    case("1 dBi for a negative gain", gain("1", "-0.6"), **conflict()),
    *(case(f"an array of {count}", gain(dbi, "2"), **SILENT) for count, dbi in ((2, "5.01"), (3, "6.77"), (4, "8.02"))),
    case("not quite an array", gain("5.2", "2"), **conflict()),
    case("a cable explains it", gain("3", "5", more="Cable loss: 2 dB\n"), **SILENT),
    case(
        "each row that uses it is one place",
        mpe(WIFI, WIFI.replace("2412", "2462"), before="Antenna gain: 5 dBi\n"),
        **conflict(places=[{"stated": "3 dBi"}, {"stated": "3 dBi"}, {"stated": "5 dBi"}]),
    ),
    case(
        "two gains below it are one finding, which names the nearer",
        mpe(WIFI, "Wi-Fi | 2462 | 20 | 2 | 20 | 0.0315 | 1.0", before="Antenna gain: 4 dBi\n"),
        **conflict(message="The antenna gain of Wi-Fi is 4 dBi on line 2, but the results use 3 dBi."),
    ),
    case("both readings pass", mpe(STRONG, before=TOLERANT + "Antenna gain: 6.5 dBi\n"), outcome="pass", share=0.889),
    case(
        "only one reading passes",
        mpe(STRONG, before=TOLERANT + "Antenna gain: 7.5 dBi\n"),
        outcome="unknown",
        says="Wi-Fi is at 112% of its limit by an input that is stated elsewhere",
    ),
    case(
        "a gain does not move a conducted result",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 8",
            "Gain (dBi) = 1",
            "Distance (mm) = 5",
            "Result = [2.52]",
            "Limit = 3.0",
            title=D01 + "Antenna gain: 5 dBi\n",
        ),
        outcome="pass",
    ),
    case("a listed antenna a little higher", mpe(WIFI, before=antennas(3, 3.4)), **SILENT, share=0.0397),
    case(
        "a listed antenna that is higher",
        mpe(WIFI, before=antennas(3, 3.7)),
        **conflict(
            message="An antenna of 3.7 dBi is listed on line 5, but the results of Wi-Fi use 3 dBi.",
            verdict_moves=False,
        ),
        assessed=[{"gain_dbi": 3.7, "ratio": 0.04664}],
    ),
    case(
        "each listed antenna has its row",
        mpe(WIFI, "Wi-Fi | 2412 | 20 | 6 | 20 | 0.0792 | 1.0", before=antennas(3, 6)),
        **SILENT,
    ),
    case(
        "the highest is used by none of two rows",
        mpe(WIFI, "Wi-Fi | 2412 | 20 | 6 | 20 | 0.0792 | 1.0", before=antennas(3, 6, 8)),
        **conflict(places=[{"stated": "6 dBi"}, {"stated": "8 dBi"}]),
        share=0.1255,
    ),
    case("a listed antenna behind a cable", mpe(WIFI, before="Cable loss: 3 dB\n" + antennas(3, 6)), **SILENT),
    case(
        "each radio has its own gain",
        mpe(
            WIFI,
            "LoRa | 900 | 20 | 6 | 20 | 0.0792 | 0.6",
            before="Wi-Fi antenna gain: 3 dBi\nLoRa antenna gain: 6 dBi\nThey cannot transmit together.\n",
        ),
        **SILENT,
    ),
    case(
        "another radio's lower gain is used",
        mpe(
            WIFI,
            "LoRa | 900 | 20 | 3 | 20 | 0.0397 | 0.6",
            before="Wi-Fi antenna gain: 3 dBi\nLoRa antenna gain: 6 dBi\nThey cannot transmit together.\n",
        ),
        **conflict(places=[{"transmitter": "LoRa"}, {"stated": "6 dBi"}]),
    ),
)
def test_a_gain(text, expected):
    assert_holds(text, expected)


def tuned(dbm, declared):
    listed = table("Mode | Max tune-up power (dBm)", f"Wi-Fi | {declared}") + "Results\n"
    heading = MPE_HEADING.replace("Power", "Max tune-up power")
    return (
        MPE + listed + table(heading, f"Wi-Fi | 2412 | {dbm} | 3 | 20 | [{10 ** (dbm / 10) * 0.000396945:.4f}] | 1.0")
    )


@each(
    case("a little higher", mpe(WIFI, before="Highest conducted power: 20.4 dBm\n"), **SILENT),
    case(
        "higher",
        mpe(WIFI, before="Highest conducted power: 20.7 dBm\n"),
        **conflict(severity="warning", understates=True),
    ),
    case("in watts", mpe(WIFI, before="Highest conducted power: 0.2 W\n"), **conflict()),
    case(
        "reached by another row",
        mpe(WIFI, "Wi-Fi | 2462 | 23 | 3 | 20 | 0.0792 | 1.0", before="Highest conducted power: 23 dBm\n"),
        **SILENT,
    ),
    case(
        "the higher of two",
        mpe(WIFI, before="Rated conducted power: 18 dBm\nHighest conducted power: 23 dBm\n"),
        **conflict(),
    ),
    case(
        "a peak, which fails nothing",
        mpe(STRONG, before=TOLERANT + "Peak conducted power: 39 dBm\n"),
        **conflict(severity="note"),
        says="One may be a peak and the other an average.",
        outcome="pass",
    ),
    case("too high for a peak", mpe(WIFI, before="Peak conducted power: 31 dBm\n"), **conflict(severity="warning")),
    case(
        "a burst of GSM",
        mpe("GSM 1900 | 1850 | 20 | 3 | 20 | 0.0397 | 1.0", before="Highest conducted power: 31 dBm\n"),
        **conflict(severity="note"),
    ),
    case(
        "before a cable",
        mpe(WIFI, before="Cable loss: 3 dB\nHighest conducted power: 24 dBm\n"),
        **conflict(severity="note"),
    ),
    case("the maximum of an earlier table", tuned(20, 20), **SILENT),
    case("below the maximum of an earlier table", tuned(20, 20.3), **conflict(understates=True)),
    case("above the maximum of an earlier table", tuned(21, 20), **SILENT),
)
def test_a_power(text, expected):
    assert_holds(text, expected)


@each(
    case("1% farther", d01("BLE | 2480 | 8 | 10.1 | 1.25 | 3.0", before="Separation distance: 10 mm\n"), **SILENT),
    case(
        "2% farther",
        d01("BLE | 2480 | 8 | 10.2 | 1.24 | 3.0", before="Separation distance: 10 mm\n"),
        **conflict(understates=True),
    ),
    case("nearer than declared", mpe(WIFI, before="Separation distance: 30 cm\n"), **SILENT),
    case(
        "one of two that are declared",
        mpe(WIFI, before="Separation distance: 10 cm\nSeparation distance: 30 cm\n"),
        **SILENT,
    ),
    case("both readings pass", mpe(WIFI, before="Separation distance: 4.2 cm\n"), outcome="pass"),
    case(
        "only one reading passes",
        mpe(WIFI, before="Separation distance: 3.8 cm\n"),
        outcome="unknown",
        says="is at 110% of its limit",
    ),
    case(
        "in a rule's words",
        mpe(WIFI, before="According to 47 CFR 2.1093, a device is portable if the distance is 5 cm or less.\n"),
        outcome="pass",
    ),
)
def test_a_distance(text, expected):
    assert_holds(text, expected)


def measured(dbm, *declared, result="[1.254]", kind="power"):
    cells = (
        "Mode = BLE",
        "Frequency (MHz) = 2480",
        f"Measured {kind} (dBm) = {dbm}",
        *(declared or (f"Tune-up {kind} (dBm) = 6.0",)),
    )
    return columns(
        *cells, "Distance (mm) = 5", f"Result = {result}", "Limit = 3.0", title=D01, after="The device complies.\n"
    )


def earlier(heading, dbm, name="BLE"):
    results = table(
        "Mode | Frequency (MHz) | Tune-up power (dBm) | Distance (mm) | Result | Limit",
        f"{name} | 2480 | 6.0 | 5 | [1.254] | 3.0",
    )
    return D01 + table(f"Mode | Frequency (MHz) | {heading} (dBm)", f"{name} | 2480 | {dbm}") + "Results\n" + results


BELOW = {"findings": ["tune-up-below-measured warning"]}


@each(
    case("by a rounding", measured(6.04), **SILENT, share=0.418),
    case(
        "by more",
        measured(6.5),
        found={
            "name": "tune-up-below-measured",
            "message": "The tune-up power of BLE is below the measured power.",
            "verdict_moves": False,
            "places": [
                {
                    "stated": "6.0 dBm",
                    "expected": "at least 6.5 dBm",
                    "working": "measured 6.5 dBm on line 4, above the maximum of 6 dBm",
                }
            ],
        },
        share=0.469,
    ),
    case("in two rows", measured("6.5, 6.7"), says="The tune-up power is below the measured power in 2 places."),
    case("so that it fails", measured(11), findings=["wrong-verdict", "tune-up-below-measured error"], outcome="fail"),
    case("so far that it is something else", measured(13), **SILENT),
    case("above a target's top", measured(6.5, "Target power (dBm) = 5", "Tolerance (dB) = 1"), **BELOW, share=0.469),
    case("above a target, and under its top", measured(5.5, "Target power (dBm) = 5", "Tolerance (dB) = 1"), **SILENT),
    case("an EIRP", measured(6.5, kind="EIRP"), **BELOW),
    case("a power before the maximum", measured(6.5).replace("Measured power", "Power"), **BELOW),
    case("a power in an earlier table", earlier("Output power", 6.5), **BELOW, share=0.469),
    case("a peak in an earlier table", earlier("Peak output power", 6.4), **SILENT),
    case("a peak, in a row of peaks", earlier("Peak output power", 6.4, "BLE peak"), **BELOW),
    case(
        "a maximum that the results draw on",
        D01
        + table("Mode | Measured power (dBm) | Tune-up power (dBm)", "BLE | 6.5 | 6.0")
        + "Results\n"
        + table("Mode | Frequency (MHz) | Distance (mm) | Result | Limit", "BLE | 2480 | 5 | [1.254] | 3.0"),
        **BELOW,
        share=0.469,
    ),
)
def test_a_measured_power_above_the_tune_up(text, expected):
    assert_holds(text, expected)


@each(
    *(
        case(f"{mhz} MHz", mpe(f"LTE Band 13 | {mhz} | 23 | 0 | 20 | 0.0397 | [{mhz / 1500:.3f}]"), findings=findings)
        for mhz, findings in ((1010, []), (1040, ["inconsistent-input"]), (610, []), (585, ["inconsistent-input"]))
    ),
    case(
        "the frequency decides where the limit is its own",
        mpe("LTE Band 13 | 450 | 23 | 0 | 20 | 0.0397 | [0.300]"),
        says="The frequency of LTE Band 13 is stated as 450 MHz, but that band is 777–787 MHz.",
        share=0.1323,
    ),
)
def test_a_frequency_outside_its_named_band(text, expected):
    assert_holds(text, expected)


def put_in(level, operand, more=""):
    result = f"{operand / 5 * 2.48**0.5:.2f}"
    return (
        D01 + f"Tune-up power: {level} dBm\n{more}Result: ({operand} / 5) * √2.480 = [{result}] ≤ 3.0\n"
        "The device complies.\n"
    )


@each(
    case(
        "overstating",
        put_in(4.0, 4.0),
        found={"name": "wrong-unit", "understates": False, "places": [{"stated": "4.0 mW", "expected": "2.512 mW"}]},
        share=0.2637,
    ),
    case("0.6 mW apart", put_in(2.3, 2.3), findings=["wrong-unit error"]),
    case("0.4 mW apart, as the rule rounds", put_in(2.0, 2.0), findings=[]),
    case("7% apart", put_in(10.5, 10.5), found={"name": "wrong-unit", "understates": True, "verdict_moves": True}),
    case("4% apart", put_in(10.3, 10.3), never_says="as if it were in mW"),
    case("with a duty cycle", put_in(13.0, 13.0, "Duty cycle: 65%\n"), never_says="as if it were in mW"),
)
def test_decibels_in_place_of_milliwatts(text, expected):
    assert_holds(text, expected)
