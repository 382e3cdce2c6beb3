"""The outcome, its sentence, what would mend a failure, and the working that a finding shows."""

from tests.reports import D01, D04, EU, MPE, MPE_HEADING, PASSES, RSS, WIFI, ZIGBEE, d01, mpe, table
from tests.solve.marked import assert_holds, case, columns, each

TOLERANT = "The powers include the tune-up tolerance.\n"
HOT = "Frequency (MHz) = 2412", "EIRP (W) = 10", "Distance (cm) = 20"


def failing(working, stated=None, **fields):
    place = {"working": working} | ({"stated": stated} if stated else {})
    return {"outcome": "fail", "found": {"name": "wrong-verdict", "places": [place], **fields}}


def threshold(mhz, mm, limit, power, title=D04):
    return columns(
        f"Frequency (MHz) = {mhz}",
        power,
        f"Distance (mm) = {mm}",
        f"Limit (mW) = {limit}",
        title=title + TOLERANT,
        after=PASSES,
    )


@each(
    case(
        "a density",
        mpe("Wi-Fi | 2412 | 30 | 9.15 | 20 | [1.636] | 1.0"),
        **failing(
            "EIRP 8222 mW / (4π × (20 cm)²) = 1.636 mW/cm², against 1 mW/cm² at 2412 MHz",
            "1.636 mW/cm²",
            severity="error",
            message="The report concludes that the device passes, but it is over the limit: Wi-Fi is at 164% of"
            " its limit,"
            " 2.14 dB over. It would pass at 25.6 cm or more, or with a gain of at most 6.9 dBi.",
            correction="Please correct the conclusion, and show how the device meets the limit.",
        ),
        verdict="Over the limit. Wi-Fi is at 164% of its limit.",
        assessed=[{"power_dbm": 30, "gain_dbi": 9.15, "distance_mm": 200, "passes": False, "stated_ratio": 1.636}],
    ),
    case(
        "a density in W/m2",
        columns(*HOT, "Density (W/m2) = [19.89]", "Limit (W/m2) = 10", title=EU),
        **failing("EIRP 10 W / (4π × (0.2 m)²) = 19.89 W/m², against 10 W/m² at 2412 MHz"),
        says="The device is over the limit: the transmitter is at 199% of its limit, 2.99 dB over. It would pass"
        " at 28.3 cm or more.",
        assessed=[{"power_dbm": 40, "gain_dbi": None}],
    ),
    case(
        "an electric field",
        columns(*HOT, "E-field (V/m) = [86.6]", "Limit (V/m) = 61", title=EU),
        **failing("√(30 Ω × EIRP 10 W) / 0.2 m = 86.6 V/m, against 61 V/m at 2412 MHz"),
    ),
    case(
        "a magnetic field",
        columns(*HOT, "H-field (A/m) = [0.2297]", "Limit (A/m) = 0.16", title=EU),
        **failing("√(30 Ω × EIRP 10 W) / 0.2 m / 377 Ω = 0.2297 A/m, against 0.16 A/m at 2412 MHz"),
    ),
    case(
        "an exclusion value",
        d01("BLE | 2480 | 20 | 2 | [6.30] | 3.0"),
        **failing("20 mW / 5 mm × √2.48 GHz = 6.299, against 3 at 2480 MHz", "6.30"),
        says="210% of its threshold, 3.22 dB over. It would pass at 11 mm or more, or with 3.3 dB less power.",
        verdict="Not exempt: needs evaluation. BLE is at 210% of its exemption threshold.",
    ),
    case(
        "an exclusion value that only the rule's rounding fails",
        d01("BLE | 2480 | 9.5 | 5 | [2.99] | 3.0"),
        **failing("9.5 mW / 5 mm × √2.48 GHz, rounded as the rule asks, = 3.1, against 3 at 2480 MHz"),
        says="It would pass at 6 mm or more",
    ),
    case(
        "an exclusion value from an EIRP",
        columns(
            "Frequency (MHz) = 2480", "EIRP (mW) = 20", "Distance (mm) = 5", "Result = [6.30]", "Limit = 3.0", title=D01
        ),
        **failing("20 mW / 5 mm × √2.48 GHz = 6.299, against 3 at 2480 MHz"),
    ),
    case(
        "a threshold",
        threshold(2480, 5, 2.717, "Power (mW) = 4"),
        **failing("Higher of conducted power and ERP: 4 mW, against 2.717 mW at 2480 MHz and 5 mm", "4 mW"),
        says="It would pass at 7 mm or more, or with 1.7 dB less power.",
    ),
    case(
        "a threshold that no distance meets",
        threshold(2480, 300, 3060, "ERP (mW) = 4000"),
        **failing("Higher of conducted power and ERP: 4000 mW, against 3060 mW at 2480 MHz and 30 cm"),
        says="It would pass with 1.2 dB less power.",
    ),
    case(
        "a threshold that is met only far away",
        threshold(2480, 200, 768, "ERP (mW) = 4000"),
        says="It would pass with 7.2 dB less power.",
    ),
    case(
        "a threshold that distance does not change",
        threshold(2402, 300, 2676, "EIRP (mW) = 4000", title=RSS),
        **failing("EIRP: 4 W, against 2.676 W at 2402 MHz"),
    ),
    *(
        case(
            f"{power} mW into {gain} dBi against a limit that is not confirmed",
            columns(
                "Frequency (MHz) = 835",
                f"Power (mW) = {power}",
                f"Gain (dBi) = {gain}",
                "Distance (mm) = 5",
                "Limit (mW) = 21",
                title=RSS.replace("Issue 5", "Issue 6"),
            ),
            found={"name": "wrong-verdict", "severity": severity},
        )
        for power, gain, severity in ((22, 0, "error"), (20, 0.5, "warning"), (20, 1, "error"))
    ),
    case(
        "the worst first",
        mpe("Wi-Fi | 2412 | 30 | 8 | 20 | 1.255 | 1.0", "Zigbee | 2405 | 30 | 9 | 20 | 1.580 | 1.0"),
        found={"name": "wrong-verdict", "places": [{"transmitter": "Zigbee"}, {"transmitter": "Wi-Fi"}]},
        closest={"transmitter": "Zigbee"},
    ),
    case(
        "a row that owns its failure",
        MPE + table(f"{MPE_HEADING} | Verdict", "Wi-Fi | 2412 | 30 | 9 | 20 | 1.580 | 1.0 | Fail", f"{ZIGBEE} | Pass"),
        outcome="fail",
        never_says="over the limit:",
    ),
    case(
        "a slip in a device that is said to fail turns nothing",
        mpe("Wi-Fi | 2412 | 30 | 9 | 20 | [1.210 wrong 1.58] | 1.0", after="Result: Fail"),
        found={"name": "miscalculated", "verdict_moves": False, "understates": True},
    ),
    case(
        "a slip in another row turns nothing",
        mpe("Wi-Fi | 2412 | 30 | 9 | 20 | 1.580 | 1.0", ZIGBEE.replace("0.0040", "[0.0027 wrong]")),
        found={"name": "miscalculated", "verdict_moves": False},
    ),
    case(
        "a slip that overstates turns nothing",
        mpe("Wi-Fi | 2412 | 30 | 9 | 20 | [1.910 wrong 1.58] | 1.0"),
        found={"name": "miscalculated", "verdict_moves": False, "understates": False},
    ),
    case(
        "a slip that a row copies turns it",
        mpe(
            "Wi-Fi | 2412 | 30 | 5.00 | 20 | 0.629 | 1.0",
            before="Chain 0 gain: 5 dBi\nChain 1 gain: 5 dBi\n"
            "The chains are correlated. Directional gain: [5.00 wrong 8.01] dBi\n",
        ),
        found={"name": "miscalculated", "verdict_moves": True},
    ),
)
def test_a_failure(text, expected):
    assert_holds(text, expected)


def solved(cm, *more, watts=20, after="", title=MPE):
    """20 W reach 1 mW/cm² at 39.89 cm, and 1 W at 8.92 cm."""
    return columns(
        "Mode = Wi-Fi",
        "Frequency (MHz) = 2440",
        f"EIRP (W) = {watts}",
        *more,
        "Limit (mW/cm2) = 1.0",
        f"Safe distance (cm) = {cm}",
        title=title + TOLERANT,
        after=after,
    )


AT_20 = "Distance (cm) = 20", "Density (mW/cm2) = [3.98]"


@each(
    case(
        "alone",
        solved("[39.9]"),
        verdict="Passes at 39.9 cm or more, where Wi-Fi reaches its limit.",
        assessed=[{"distance_mm": 398.9, "ratio": 1, "stated_ratio": None}],
        findings=[],
    ),
    case(
        "the farther of two radios",
        solved("[8.92], [39.9]", watts="1, 20").replace("Wi-Fi", "Zigbee", 1),
        says="Passes at 39.9 cm or more, where Wi-Fi",
    ),
    case("the farther of two rows", solved("[39.9], [8.92]", watts="20, 1"), says="Passes at 39.9 cm or more"),
    case("rounded up and kept", solved("[39.9]", after="Separation distance: 40 cm\n"), share=0.9947),
    case("rounded down and kept", solved("[39.9]", after="Separation distance: 39 cm\n"), outcome="pass", share=None),
    case("well short of it", solved("[39.9]", after="Separation distance: 30 cm\n"), outcome="fail", share=1.768),
    case("after a density at 20 cm that is over", solved("[39.9]", *AT_20), outcome="pass", share=None),
    case(
        "after that, a row that is said to pass",
        solved("[39.9]", *AT_20, "Verdict = Pass"),
        outcome="fail",
        share=3.979,
    ),
    case("a wrong one under 20 cm", solved("[6.20 wrong 8.92]", watts=1), outcome="pass", share=0.1989),
    case("a wrong one that is too long", solved("[52.3 wrong 39.9]"), outcome="pass", share=0.5819),
    case("from a wrong limit", solved("[28.2]").replace("| 1.0 |", "| [2.0 wrong 1.0] |"), outcome="fail", share=2.0),
    case(
        "beside a radio that is worked out",
        solved("[39.9]") + table(MPE_HEADING, ZIGBEE),
        share=0.003969,
        closest={"transmitter": "Zigbee"},
    ),
    case(
        "beside a row that was not read",
        solved("[39.9], #REF!", watts="20, 5"),
        outcome="unknown",
        says="So far it complies at 39.9 cm or more",
    ),
    case("where the conclusion is that it fails", solved("[39.9]", after="Result: Fail\n"), findings=[]),
    case(
        "in lines that end on 20 cm",
        MPE + "Frequency: 2440 MHz\nEIRP: 20 W\nDistance: 20 cm\nPower density: [3.98] mW/cm2\n"
        "Safe distance: [39.9] cm\nThe device complies at a distance of 20 cm.\n",
        outcome="fail",
    ),
    case(
        "in lines that end on the safe distance",
        MPE
        + "Frequency: 2440 MHz\nEIRP: 20 W\nDistance: 20 cm\nPower density: [3.98] mW/cm2\nSafe distance: [39.9] cm\n",
        outcome="pass",
    ),
)
def test_a_distance_that_is_solved_for(text, expected):
    assert_holds(text, expected)


def unnamed(dbm, density):
    """One column is not understood, so the density may be right."""
    return (
        MPE
        + TOLERANT
        + table(MPE_HEADING + " | Zork", f"Wi-Fi | 2412 | {dbm} | 3 | 20 | [{density} open] | 1.0 | [7.3 open]")
    )


POWERS = "Radio | Frequency (MHz) | Power (dBm) | Gain (dBi)"


def listing(*rows, worked=WIFI):
    return mpe(worked, before=TOLERANT + table(POWERS, *rows) + "Results\n")


@each(
    case("one radio", mpe(WIFI), verdict="Passes: Wi-Fi is at 3.97% of its limit."),
    case("next to nothing", mpe("Wi-Fi | 2412 | -7 | 3 | 20 | 0.0000792 | 1.0"), says="is at under 0.01% of"),
    case("a little more", mpe("Wi-Fi | 2412 | -5 | 3 | 20 | 0.000126 | 1.0"), says="is at 0.0126% of"),
    case("an open figure that changes little", unnamed(20, "0.0405"), outcome="pass", share=0.0397),
    case(
        "an open figure that may be higher",
        unnamed(20, "0.0612"),
        share=None,
        says="no transmitter is above 6.12% of its limit",
    ),
    case(
        "an open figure that may be lower",
        unnamed(20, "0.0212"),
        share=None,
        says="no transmitter is above 3.97% of its limit",
    ),
    case(
        "an open figure that may be over",
        unnamed(32, "1.23"),
        outcome="unknown",
        says="Wi-Fi may be at 123% of its limit",
    ),
    case("an open figure that may be under", unnamed(35, "0.83"), outcome="unknown"),
    case("an open figure that is over either way", unnamed(35, "1.63"), outcome="fail", share=1.255),
    case(
        "an open figure beside a closer radio",
        unnamed(20, "0.0212") + table(MPE_HEADING, "LoRa | 900 | 20 | 3 | 20 | 0.0397 | 0.6"),
        share=0.0662,
    ),
    case(
        "inputs that make no sense",
        mpe("Wi-Fi | 2412 | 120 | 20 | 20 | [0.0397 wrong] | 1.0"),
        outcome="unknown",
        says="make no sense",
    ),
    case(
        "inputs that are merely far too high",
        mpe("Wi-Fi | 2412 | 100 | 20 | 20 | [0.0397 wrong] | 1.0"),
        outcome="fail",
    ),
    case(
        "a row with no result that passes",
        mpe(WIFI, "Zigbee | 2405 | 10 | 3 | 20 | | 1.0"),
        never_says="is listed with",
    ),
    case(
        "a listed radio that may fail",
        listing("LoRa | 900 | 36 | 3"),
        outcome="unknown",
        says="LoRa has no result, and its inputs as they were read put it at 263% of its limit",
        found={"name": "result-missing", "severity": "warning"},
    ),
    case(
        "the worse of two listed radios",
        listing("LoRa | 900 | 20 | 3", "Zigbee | 2405 | 10 | 3"),
        says="LoRa is listed with its power",
    ),
    case("a listed band above the one worked", listing("WLAN | 5180 | 19 | 3"), findings=["result-missing note"]),
    case(
        "a listed band below the one worked",
        listing("WLAN | 2412 | 19 | 3", worked=WIFI.replace("2412", "4000")),
        findings=["result-missing note"],
    ),
    case("a listed band a little above", listing("WLAN | 4000 | 19 | 3"), findings=["result-missing note"]),
    case("a listed radio in the same band", listing("Zigbee | 2405 | 10 | 3"), says="Zigbee is listed with its power"),
    case("a listed radio with no name in the same band", listing("Link | 2405 | 10 | 3"), findings=[]),
    case(
        "a listed radio with no name in another band", listing("Link | 900 | 10 | 3"), findings=["result-missing note"]
    ),
    case(
        "a power and an exemption, with no comparison",
        D04 + "The SAR-based exemption applies.\nFrequency: 2480 MHz\nDistance: 5 mm\nPower: 1.5 mW\n",
        methods=["fcc-sar-based"],
        status="incomplete",
    ),
    case(
        "a power under 1 mW, with no comparison",
        D04 + "The 1 mW exemption or the SAR-based exemption applies.\nFrequency: 2480 MHz\nDistance: 5 mm\n"
        "Power: 0.8 mW\n",
        methods=["fcc-1mw"],
    ),
    case(
        "a power over 1 mW, with no comparison",
        D04 + "The 1 mW exemption or the SAR-based exemption applies.\nFrequency: 2480 MHz\nDistance: 5 mm\n"
        "Power: 1.5 mW\n",
        methods=["fcc-sar-based"],
    ),
    case(
        "a limit with no result",
        columns("Frequency (MHz) = 2412", "EIRP (dBm) = 23", "Distance (cm) = 20", "Limit (mW/cm2) = [1.0]"),
        status="incomplete",
        outcome="unknown",
        says="no result was found to hold against the limit",
    ),
    case(
        "the farther of two distances passes",
        mpe("VHF | 150 | 45 | 0 | 200 | 0.0629 | 0.2", "VHF | 150 | 45 | 0 | 100 | 0.252 | 0.2"),
        share=0.3146,
    ),
    case(
        "the worse of two rows at one distance", mpe("Wi-Fi | 2412 | 30 | 8 | 20 | 1.255 | 1.0", WIFI), outcome="fail"
    ),
    case(
        "each regulator has to pass",
        columns(
            "Frequency (MHz) = 2402",
            "EIRP (W) = 4",
            "Distance (cm) = 20",
            "Density (mW/cm2) = 0.796",
            "FCC limit (mW/cm2) = 1.0",
            "ISED limit (mW/cm2) = 0.535",
            title=MPE + RSS,
        ),
        share=1.487,
    ),
    case(
        "for workers, a public limit that is shown as met has to be",
        columns(
            "Frequency (MHz) = 150",
            "EIRP (W) = 10",
            "Distance (cm) = 50",
            "Density (mW/cm2) = [0.118 wrong 0.318]",
            "Controlled limit (mW/cm2) = 1.0",
            "Uncontrolled limit (mW/cm2) = 0.2",
            title=MPE + "It is for trained workers only.\n",
        ),
        outcome="fail",
    ),
    case(
        "a limb's limit, beside the body's that is shown as missed",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 16",
            "Distance (mm) = 5",
            "Result = 5.04",
            "1-g limit = 3.0",
            "10-g limit = 7.5",
            title=D01 + "It is worn on the wrist.\n",
        ),
        share=0.672,
    ),
    case(
        "Europe's low power takes the antenna's power",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 15",
            "Limit (mW) = 20",
            title=EU.replace("62311", "62479") + "Antenna gain: 3 dBi\n",
        ),
        share=0.75,
    ),
    case(
        "or the EIRP where the row gives it",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 5",
            "Gain (dBi) = 3",
            "EIRP (mW) = 9.98",
            "Limit (mW) = 20",
            title=EU.replace("62311", "62479"),
        ),
        share=0.4988,
    ),
)
def test_a_pass_holds_under_every_reading(text, expected):
    assert_holds(text, expected)


@each(
    case(
        "one figure",
        mpe(WIFI.replace("0.0397", "[0.0452 wrong]")),
        found={
            "name": "miscalculated",
            "message": "The power density of Wi-Fi is stated as 0.0452 mW/cm² and should be 0.0397 mW/cm².",
            "correction": "Please correct the power density, and each figure that is worked from it.",
            "clause": "OET Bulletin 65, equation 4",
            "places": [{"working": "10^((20 dBm + 3 dBi) / 10) / (4π × (20 cm)²) = 0.0397 mW/cm²"}],
        },
        checks=[
            {"inputs": [{"name": "power"}, {"name": "antenna gain"}, {"name": "distance"}], "transmitter": "Wi-Fi"},
            {"clause": "47 CFR 1.1310 Table 1 (general population)"},
        ],
    ),
    case(
        "one slip down a column, one of which understates",
        mpe(
            "Wi-Fi | 2412 | 20 | 3 | 20 | [0.0597 wrong] | 1.0", "Wi-Fi | 2462 | 20 | 0.5 | 20 | [0.00995 wrong] | 1.0"
        ),
        found={
            "name": "wrong-unit",
            "message": "The power density is wrong in 2 places: the gain in dBi was used as the numeric gain.",
            "understates": True,
        },
    ),
    case(
        "a rule's constant has no working",
        d01("BLE | 2480 | 4 | 5 | 1.26 | [3.5 wrong]"),
        found={"name": "wrong-limit", "places": [{"working": "", "expected": "3.0"}]},
    ),
    case(
        "a value just under a tie",
        d01("BLE | 2480 | 1 | 5 | [0.32 rounded] | 3.0"),
        says="should be 0.31496.",
        found={"name": "misrounded", "correction": "Please correct the exclusion value."},
    ),
    case("a value that is no tie", d01("BLE | 2480 | 1.1 | 5 | [0.36 rounded] | 3.0"), says="should be 0.346."),
    case("a 5 in the last printed place", d01("BLE | 2480 | 1 | 5 | [0.421 wrong] | 3.0"), says="should be 0.315."),
    case(
        "no FCC clause in another regulator's report",
        columns(
            "Frequency (MHz) = 2412",
            "Power (dBm) = 20",
            "Gain (dBi) = 3",
            "Distance (cm) = 20",
            "Density (W/m2) = [0.452 wrong]",
            title=EU + "Antenna gain: 5 dBi\n",
        ),
        found={"name": "inconsistent-input", "clause": ""},
        checks=[{"clause": ""}],
    ),
    case(
        "the FCC's clause in its own",
        mpe(WIFI, before="Antenna gain: 5 dBi\n"),
        found={"name": "inconsistent-input", "clause": "KDB 447498 D01 4.1"},
    ),
    case(
        "what understates comes first",
        mpe("Wi-Fi | 2412 | 20 | 3 | 20 | [0.0452 wrong] | 1.0", "Wi-Fi | 2462 | 20 | 3 | 20 | 0.0397 | [1.3 wrong]"),
        findings=["wrong-limit", "miscalculated"],
    ),
    case(
        "what turns the verdict comes before that",
        mpe(
            "Wi-Fi | 2412 | 20 | 3 | 20 | [0.0312 wrong] | 1.0",
            "LoRa | 915 | 30 | 6 | 20 | 0.792 | [1.0 wrong]",
            "Wi-Fi | 2462 | 20 | 3 | 20 | 0.0397 | 1.0",
            before="They cannot transmit together.\n",
        ),
        findings=["wrong-verdict", "wrong-limit", "miscalculated"],
    ),
    case(
        "the terms of a sum are named by their radios",
        mpe(WIFI, ZIGBEE, after="Sum of the ratios: 0.0397 + 0.0040 = [0.0437] < 1\n"),
        checks=[{}] * 4
        + [
            {"formula": "repeats 0.0397 mW/cm²", "transmitter": ""},
            {},
            {"inputs": [{"name": "Wi-Fi, power density"}, {"name": "Zigbee, power density"}]},
            {},
        ],
    ),
    case(
        "a note that is ignored leaves it clean",
        mpe(WIFI.replace("0.0397", "[0.0396 rounded]")),
        settings={"ignore": ("RF101",)},
        status="clean",
        ignored=[{"name": "misrounded"}],
    ),
    case(
        "an error that is ignored does not",
        mpe(WIFI.replace("0.0397", "[0.0452 wrong]")),
        settings={"ignore": ("miscalculated",)},
        status="findings",
    ),
    case(
        "only what is selected",
        mpe("Wi-Fi | 2412 | 20 | 3 | 20 | [0.0452 wrong] | [1.3 wrong]"),
        settings={"select": ("rf103",)},
        findings=["wrong-limit"],
    ),
    case(
        "the first of each identity",
        mpe(WIFI, before="IC: 29999-T1\nModel: LK-300\n"),
        fcc_id="2ZZZZ-T1",
        ic_id="29999-T1",
        model="LK-300",
    ),
)
def test_what_a_finding_shows(text, expected):
    assert_holds(text, expected)


def naming(*lines):
    return mpe(WIFI, after="\n".join(lines))


STRAY = {"findings": ["identity-mismatch"]}


@each(
    case(
        "another ID",
        naming("FCC ID: 2ZZCD-TWO"),
        found={
            "name": "identity-mismatch",
            "places": [{"stated": "2ZZCD-TWO", "expected": "2ZZZZ-T1"}, {"stated": "2ZZZZ-T1"}],
        },
    ),
    case("two other IDs", naming("FCC ID: 2ZZCD-TWO", "FCC ID: 2ZZEF-SIX"), says="but 2ZZCD-TWO on line 6"),
    case(
        "three are a list of the radios inside",
        naming("FCC ID: 2ZZCD-TWO", "FCC ID: 2ZZEF-SIX", "FCC ID: 2ZZGH-TEN"),
        findings=[],
    ),
    case("an ID that was cut short", naming("FCC ID: 2ZZZZ-T1XY"), findings=[]),
    case("a short suffix", naming("FCC ID: 2ZZZZ-T1-AB"), **STRAY),
    case("a long tail after a line break", naming("FCC ID: 2ZZZZ-T1-ABCD"), findings=[]),
    case("two other models are a list", naming("Model: LK-300", "Model: ZR92X", "Model: QW-17"), findings=[]),
    case("a model of the same family", naming("Model: LK-3001", "Model: LK-3002-PRO-EU"), findings=[]),
    case("a model that shares little", naming("Model: LK-3001", "Model: LK-4752"), **STRAY),
)
def test_an_identity_from_another_report(text, expected):
    assert_holds(text, expected)
