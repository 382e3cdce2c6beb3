"""A printed limit against its rule, and the route that it shows the report to take."""

from tests.reports import D01, D04, EU, MPE, RSS, table
from tests.solve.marked import assert_holds, case, columns, each

BOTH = "RF exposure to 47 CFR 1.1310 and RSS-102 Issue 5, FCC ID: 2ZZZZ-T1\n"
RSS_6 = RSS.replace("Issue 5", "Issue 6")
NO_RULE = "RF exposure calculation, Model: T1\n"
WORKERS = "It is for trained workers only.\n"
WRIST = "It is worn on the wrist.\n"
HEADSET = "The product is a headset.\n"


def far(mhz, *limits, title=MPE, unit="mW/cm2"):
    density = f"Density ({unit}) = [{'0.0397' if unit == 'mW/cm2' else '0.397'}]"
    return columns(f"Frequency (MHz) = {mhz}", "EIRP (dBm) = 23", "Distance (cm) = 20", density, *limits, title=title)


def near(mhz, mm, limit, title, power="Power (mW) = 2", heading="Limit (mW)"):
    return columns(f"Frequency (MHz) = {mhz}", power, f"Distance (mm) = {mm}", f"{heading} = {limit}", title=title)


@each(
    case(
        "Canada's", far(2402, "Limit (W/m2) = [5.351]", title=RSS, unit="W/m2"), methods=["ised-limit"], share=0.07418
    ),
    case("Europe's", far(900, "Limit (W/m2) = [4.5]", title=EU, unit="W/m2"), methods=["eu-62311"], share=0.0882),
    case("the FCC's in W/m2", far(900, "Limit (W/m2) = [6.0]", unit="W/m2"), methods=["fcc-mpe"]),
    case("with no unit", far(900, "Limit = [0.6]"), assessed=[{"stated_ratio": 0.0662}]),
    case("with no unit, wrong", far(900, "Limit = [0.75 wrong 0.6]"), share=0.0662),
    case(
        "two regulators by their headings",
        far(2402, "FCC limit (mW/cm2) = [1.0]", "ISED limit (mW/cm2) = [0.535]", title=BOTH),
        methods=["fcc-mpe", "ised-limit"],
        share=0.07418,
    ),
    case(
        "the FCC's under Canada's heading",
        far(2402, "FCC limit (mW/cm2) = [1.0]", "ISED limit (mW/cm2) = [1.0 wrong 0.535]", title=BOTH),
        slips=["it is the FCC's limit"],
    ),
    case("a regulator that only the heading names", far(2402, "ISED limit (mW/cm2) = [0.535]"), methods=["ised-limit"]),
    case("of two, mW/cm2 is the FCC's", far(2402, "Limit (mW/cm2) = [0.8 wrong 1.0]", title=BOTH)),
    case("of two, W/m2 is Canada's", far(2402, "Limit (W/m2) = [7.3 wrong 5.351]", title=BOTH, unit="W/m2")),
    case("with no rule, mW/cm2 is the FCC's", far(900, "Limit (mW/cm2) = [0.75 wrong 0.6]", title=NO_RULE)),
    case("with no rule, W/m2 may be anyone's", far(900, "Limit (W/m2) = [4.5]", title=NO_RULE, unit="W/m2")),
    case(
        "with no rule, W/m2 is not faulted",
        far(900, "Limit (W/m2) = [3.7 open]", title=NO_RULE, unit="W/m2"),
        says="the report does not say which rule it follows",
        outcome="pass",
    ),
    case(
        "the flat limit below 1500 MHz",
        far(900, "Limit (mW/cm2) = [1.0 wrong 0.6]"),
        slips=["it is the limit for above 1500 MHz"],
    ),
    case(
        "the sloping limit above 1500 MHz",
        far(2412, "Limit (mW/cm2) = [1.608 wrong 1.0]"),
        slips=["it is the limit for 300 to 1500 MHz"],
        found={"name": "wrong-limit", "understates": True},
    ),
    case("for workers", far(900, "Limit (mW/cm2) = [3.0]", title=MPE + WORKERS), share=0.01323, findings=[]),
    case("wrong, for workers", far(900, "Limit (mW/cm2) = [2.4 wrong 3.0]", title=MPE + WORKERS), share=0.01323),
    case("under the workers' heading", far(900, "Occupational limit (mW/cm2) = [0.6 wrong 3.0]")),
    case("under the public's heading", far(900, "General population limit (mW/cm2) = [3.0 wrong 0.6]")),
    case("the worse end of a band", far("902-928", "Limit (mW/cm2) = [0.75 wrong 0.6013]"), share=0.066),
    case(
        "the middle of a band",
        far("902-928", "Limit (mW/cm2) = [0.610]"),
        findings=["not-worst-case-frequency"],
        says="at 915 MHz",
    ),
    case("the middle of a falling band", far("14-20", "Limit (mW/cm2) = [0.703]"), says="taken at 16 MHz"),
    case(
        "with no frequency, a flat limit",
        columns("EIRP (dBm) = 23", "Distance (cm) = 20", "Density (mW/cm2) = [0.0397]", "Limit (mW/cm2) = [1.0]"),
        assumed=["2450 MHz"],
        assessed=[{"ratio": 0.0397, "frequency_mhz": None}],
    ),
    case(
        "with no frequency, any other",
        columns("EIRP (dBm) = 23", "Distance (cm) = 20", "Density (mW/cm2) = [0.0397]", "Limit (mW/cm2) = [0.6 open]"),
        says="the frequency could not be found; supply --frequency",
        share=0.0662,
    ),
    case(
        "by the band in the name",
        columns(
            "Mode = LTE Band 13",
            "EIRP (dBm) = 23",
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.0397]",
            "Limit (mW/cm2) = [0.75 wrong 0.518]",
        ),
        assessed=[{"frequency_mhz": 777}],
    ),
    case(
        "as the highest EIRP",
        columns("Frequency (MHz) = 2412", "EIRP (mW) = 200", "Distance (cm) = 20", "Limit (mW) = [5026.5]"),
    ),
    case(
        "as the highest power",
        columns(
            "Frequency (MHz) = 2412",
            "Power (mW) = 200",
            "Gain (dBi) = 3",
            "Distance (cm) = 20",
            "Limit (mW) = [2519.2]",
        ),
    ),
)
def test_a_limit_on_the_field(text, expected):
    assert_holds(text, expected)


@each(
    case("D01 as a power", near(2480, 5, "[9.525]", D01), share=0.21, methods=["fcc-d01"]),
    case("D01 to a whole mW", near(2450, 5, "[10.0]", D01)),
    case("D01 beyond 50 mm", near(2450, 100, "[596]", D01), share=0.003357),
    case("D01 below 100 MHz", near(13.56, 5, "[443]", D01), share=0.004515),
    case("D01 for a limb", near(2480, 5, "[23.81]", D01 + WRIST), share=0.084),
    case(
        "D01 for a limb, on the head",
        near(2480, 5, "[23.81 wrong 9.525]", D01 + HEADSET),
        slips=["it is the limit for limbs"],
    ),
    case("D01 at ten times the distance", near(2480, 5, "[95.25 wrong 9.525]", D01), findings=["wrong-limit"]),
    case("SAR-based", near(2480, 5, "[2.717]", D04), share=0.736, methods=["fcc-sar-based"]),
    case("SAR-based, to a whole mW", near(2450, 5, "[3.0]", D04), share=0.729),
    case(
        "SAR-based, in dBm",
        near(2480, 5, "[4.34]", D04, "Power (dBm) = 3", "Limit (dBm)"),
        assessed=[{"stated_ratio": 0.7345}],
    ),
    case("SAR-based, wrong", near(2480, 5, "[3.42 wrong 2.717]", D04), methods=["fcc-sar-based"]),
    case(
        "SAR-based, cm for mm",
        near(2480, 5, "[218.2 wrong 2.717]", D04),
        slips=["the distance was taken in cm where mm was meant, or the reverse"],
        findings=["wrong-unit error", "missing-statement"],
    ),
    case("SAR-based, mm for cm", near(2480, 50, "[2.717 wrong 218.2]", D04), findings=["wrong-unit error"]),
    case("MPE-based", near(915, 200, "[468.5]", D04, "ERP (mW) = 100"), methods=["fcc-mpe-based"], share=0.2135),
    case("MPE-based, in W", near(915, 200, "[0.4685]", D04, "ERP (W) = 0.1", "Limit (W)"), share=0.2135),
    case(
        "1 mW",
        near(2480, 5, "[1]", D04 + "The 1 mW exemption applies.\n", "Power (mW) = 0.5"),
        methods=["fcc-1mw"],
        share=0.5,
    ),
    case("a route that is not cited", near(2480, 5, "[2.717]", D01), methods=["fcc-sar-based"]),
    case("Canada, interpolated", near(2402, 5, "[4.26]", RSS), share=0.4693),
    case("Canada, a lower neighbouring row", near(2402, 5, "[4]", RSS), share=0.4693),
    case("Canada, a higher neighbouring row", near(2402, 5, "[7 rounded 4.262]", RSS), share=0.4693),
    case("Canada, wrong", near(2402, 5, "[5.5 wrong 4.262]", RSS), methods=["ised-sar"]),
    case("Canada, on a limb", near(2450, 5, "[10]", RSS + WRIST), share=0.2),
    case("Canada, for workers", near(2450, 5, "[20]", RSS + WORKERS), share=0.1),
    case("Canada, Issue 6", near(2450, 5, "[3]", RSS_6), editions=["RSS-102 Issue 6"]),
    case("Canada, Issue 5's under Issue 6", near(2450, 5, "[4.0 wrong 3]", RSS_6)),
    case("Canada, Issue 6 in the 2.4 GHz band", near(2402, 5, "[4.5 wrong 3.262]", RSS_6)),
    case(
        "Canada, a cell of Issue 6 that is not confirmed",
        near(835, 5, "[27 open]", RSS_6),
        says="is not confirmed against the regulator's text",
        outcome="pass",
    ),
    case("Canada, just above the 2.4 GHz band", near(2600, 5, "[4.5 open]", RSS_6)),
    case("Canada, not confirmed, down a column", near("450, 1900, 835", 5, "[32], [6], [27 open]", RSS_6)),
    case(
        "Canada, where only the printed limit passes",
        near(835, 5, "[27 open]", RSS_6, "Power (mW) = 24"),
        outcome="unknown",
    ),
    *(
        case(f"Canada with no issue, as {issue}", near(2450, 5, limit, RSS.replace(" Issue 5", "")), share=share)
        for issue, limit, share in ((5, "[4]", 0.5), (6, "[3]", 0.6667))
    ),
    case("Canada with no issue, wrong", near(2450, 5, "[5.5 wrong 3]", RSS.replace(" Issue 5", ""))),
    case("Canada beyond 20 cm", near(2402, 200, "[2676]", RSS, "EIRP (mW) = 100"), methods=["ised-frl"]),
    case("Canada beyond 20 cm, wrong", near(2402, 200, "[3310 wrong 2676]", RSS, "EIRP (mW) = 100")),
    case("Canada beyond 20 cm, at 30", near(2402, 300, "[3310 wrong 2676]", RSS, "EIRP (mW) = 100")),
    *(
        case(
            f"with no distance, {name}",
            columns("Frequency (MHz) = 2480", "Power (mW) = 1.5", f"Limit (mW) = [{limit}]", title=title),
            assumed=[assumed],
        )
        for name, title, limit, assumed in (
            ("D01", D01, "9.525", "5 mm"),
            ("SAR-based", D04, "2.717", "5 mm"),
            ("SAR-based at 20 cm", D04, "3060", "20 cm"),
        )
    ),
    case(
        "with no distance, no other",
        columns("Frequency (MHz) = 2480", "Power (mW) = 1.5", "Limit (mW) = [6.2 open]", title=D01),
        says="supply --distance",
        assessed=[{"limit": 6.2, "distance_mm": None}],
    ),
    case(
        "Europe's low power",
        columns("Frequency (MHz) = 2480", "EIRP (mW) = 5", "Limit (mW) = [20]", title=EU.replace("62311", "62479")),
        methods=["eu-62479"],
        share=0.25,
    ),
    case(
        "one threshold in two units",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 1.5",
            "Distance (mm) = 5",
            "Limit (mW) = [3.42 wrong 2.717]",
            "Limit (dBm) = [5.34]",
            title=D04,
        ),
    ),
    case("in a line", D04 + "Frequency: 2480 MHz\nDistance: 5 mm\nPower: 1.5 mW\nThreshold: [3.42 wrong 2.717] mW\n"),
    case(
        "a power in a sentence is no threshold",
        D01
        + "The output does not exceed [4 given] mW.\n"
        + table("Frequency (MHz) | Power (mW) | Distance (mm) | Result | Limit", "2480 | 4 | 5 | [1.26] | [3.0]"),
        status="clean",
    ),
)
def test_a_limit_on_the_power(text, expected):
    assert_holds(text, expected)


def excluded(power, mm, result, *more, mhz="2480", title=D01):
    return columns(
        f"Frequency (MHz) = {mhz}",
        f"Power (mW) = {power}",
        f"Distance (mm) = {mm}",
        f"Result = {result}",
        *more,
        title=title,
    )


@each(
    case("from the rounded power", excluded(4.4, 5, "[1.260]")),
    case("from the rounded distance", excluded(4, 6.4, "[1.050]")),
    case("to one decimal", excluded(4, 5, "[1.300]")),
    case("under 5 mm counts as 5", excluded(4, 2, "[1.260]"), formula="max(2 mm, 5 mm)"),
    case("5 mm as it is", excluded(4, 5, "[1.260]"), formula="4 mW / 5 mm × √(2480 MHz / 1000)"),
    case("in GHz", excluded(4, 5, "[1.260]", mhz="2.48").replace("MHz", "GHz"), formula="√(2.48 GHz)"),
    case("at the top of a band", excluded(4, 5, "[1.71 wrong 1.26]", "Limit = [3.0]", mhz="2402-2480")),
    case("in the middle of a band", excluded(8, 5, "[2.500]", "Limit = [3.0]", mhz="2402-2480"), share=0.84),
    case(
        "without its root",
        excluded(4, 5, "[1.984 wrong 1.26]", "Limit = [3.0]"),
        slips=["the square root of the frequency was not taken"],
    ),
    case(
        "without its root, in GHz",
        excluded(4, 5, "[1.984 wrong 1.26]", "Limit = [3.0]", mhz="2.48").replace("MHz", "GHz"),
        slips=["the square root of the frequency was not taken"],
    ),
    case("a wrong threshold", excluded(4, 5, "[1.26]", "Limit = [3.5 wrong 3.0]"), share=0.42),
    case("a threshold with a unit", excluded(4, 5, "[1.26]", "Limit (W/kg) = [3.0]"), share=0.42),
    case("a limb's threshold with a unit", excluded(4, 5, "[1.26]", "Limit (W/kg) = [7.5]"), share=0.168),
    case(
        "both thresholds",
        excluded(4, 5, "[1.26]", "1-g limit = [3.0]", "10-g limit = [7.5]", title=D01 + HEADSET),
        findings=[],
    ),
    case(
        "with its root printed",
        columns(
            "Frequency (MHz) = 2480",
            "√f (GHz) = [1.575]",
            "Power (mW) = 4",
            "Distance (mm) = 5",
            "Result = [1.26]",
            title=D01,
        ),
    ),
    case(
        "at the usual 5 mm",
        columns("Frequency (MHz) = 2480", "Power (mW) = 4", "Result = [1.26]", "Limit = [3.0]", title=D01),
        assumed=["5 mm"],
    ),
    case(
        "conducted power before EIRP",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 4",
            "Gain (dBi) = 3",
            "EIRP (mW) = [7.98]",
            "Distance (mm) = 5",
            "Result = [1.71 wrong 1.26]",
            "Limit = [3.0]",
            title=D01,
        ),
    ),
    case(
        "the row's own EIRP before a power from elsewhere",
        columns(
            "Frequency (MHz) = 2480",
            "EIRP (mW) = 8",
            "Distance (mm) = 5",
            "Result = [1.71 wrong 2.52]",
            "Limit = [3.0]",
            title=D01 + "Conducted power: 4 mW\n",
        ),
    ),
    case("a SAR over 10 g", excluded(4, 5, "[1.26]", "Estimated SAR (W/kg) = [0.0672]")),
    case("a wrong SAR", excluded(4, 5, "[1.26]", "Estimated SAR (W/kg) = [0.221 wrong 0.168]")),
    case("a SAR and its limit", excluded(4, 5, "[1.26]", "Estimated SAR (W/kg) = [0.168]", "SAR limit (W/kg) = [1.6]")),
    *(
        case(
            f"a SAR of {sar} beyond 50 mm",
            columns(
                "Frequency (MHz) = 2450",
                "Power (mW) = 100",
                "Distance (mm) = 60",
                "Limit (mW) = [196]",
                f"Estimated SAR (W/kg) = [{sar}]",
                title=D01,
            ),
        )
        for sar in ("0.400", "1.000")
    ),
    *(
        case(
            f"a SAR of {factor} times the share",
            columns(
                "Frequency (MHz) = 2480",
                "Power (mW) = 1.5",
                "Distance (mm) = 5",
                "Pth (mW) = [2.717]",
                f"Estimated SAR (W/kg) = [{factor * 0.55208:.3f}]",
                title=D04,
            ),
        )
        for factor in (1.6, 0.4, 4.0, 1.0)
    ),
    case(
        "a wrong SAR from the share",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 1.5",
            "Distance (mm) = 5",
            "Pth (mW) = [2.717]",
            "Estimated SAR (W/kg) = [0.883]",
            title=D04,
        ),
        methods=["fcc-sar-based"],
    ),
)
def test_an_exclusion_value(text, expected):
    assert_holds(text, expected)


LORA = "Frequency (MHz) = 900", "EIRP (dBm) = 23", "Distance (cm) = 20"
DENSITY = *LORA, "Density (mW/cm2) = [0.0397]", "Limit (mW/cm2) = [0.6]"
FIELD = *LORA, "E-field (V/m) = [12.23]", "Limit (V/m) = [41.25]"
THRESHOLD = (
    "Frequency (MHz) = 2480",
    "Power (mW) = 1.5",
    "Gain (dBi) = 4",
    "ERP (mW) = [2.297]",
    "Distance (mm) = 5",
    "Pth (mW) = [2.717]",
)


@each(
    case("a ratio", columns(*DENSITY, "Ratio = [0.0662]")),
    case("a wrong ratio", columns(*DENSITY, "Ratio = [0.0913 wrong 0.0662]")),
    case("a ratio with no density", columns(*LORA, "Limit (mW/cm2) = [0.6]", "Ratio = [0.0662]"), share=0.0662),
    case("a wrong ratio with no density", columns(*LORA, "Limit (mW/cm2) = [0.6]", "Ratio = [0.0913 wrong 0.0662]")),
    case("a ratio with no limit", columns(*LORA, "Density (mW/cm2) = [0.0397]", "Ratio = [0.0662]")),
    case("a ratio with neither", columns(*LORA, "MPE ratio = [0.0662]"), share=0.0662),
    case("a ratio of fields", columns(*FIELD, "Ratio = [0.296]", title=EU)),
    case("a ratio of fields, squared", columns(*FIELD, "Ratio = [0.0879]", title=EU)),
    case(
        "a ratio of the higher power", columns(*THRESHOLD, "Ratio = [0.845]", title=D04), findings=["missing-statement"]
    ),
    case("a wrong ratio of the higher power", columns(*THRESHOLD, "Ratio = [0.713 wrong 0.845]", title=D04)),
    case("a margin below the limit", columns(*DENSITY, "Margin (dB) = [-11.79]")),
    case(
        "a wrong margin",
        columns(*DENSITY, "Margin (dB) = [13.2 wrong 11.79]"),
        found={"name": "miscalculated", "understates": True},
    ),
    case("a margin of fields", columns(*FIELD, "Margin (dB) = [10.56]", title=EU)),
    case("a margin in per cent", columns(*DENSITY, "Margin (%) = [93.38]")),
    case("a margin as a factor", columns(*DENSITY, "Margin = [15.11]")),
    case("a margin as a difference", columns(*DENSITY, "Margin (mW/cm2) = [0.5603]")),
    case("a margin as a bare difference", columns(*DENSITY, "Margin = [-0.5603]")),
)
def test_a_share_of_the_limit(text, expected):
    assert_holds(text, expected)
