"""A figure that fits nothing is accused only with a witness, and a slip is named only if it alone gives the digits."""

from tests.reports import D01, D04, EU, MPE, RSS, WIFI, mpe, table
from tests.solve.marked import assert_holds, case, columns, each

RADIO = "Mode = Wi-Fi", "Frequency (MHz) = 2412"
DECIMAL_POINT = "the decimal point has slipped"


def density(digits, *inputs, cm="Distance (cm) = 20", **parts):
    return columns(
        *RADIO,
        *(inputs or ("Power (dBm) = 20", "Gain (dBi) = 3")),
        cm,
        f"Density (mW/cm2) = {digits}",
        "Limit (mW/cm2) = 1.0",
        **parts,
    )


def slip(words, digits, *inputs, **parts):
    return case(f"{words}: {digits}", density(f"[{digits} wrong]", *inputs, **parts), slips=[words])


def down_a_column(digits):
    """0.0397, 0.0792 and 0.158 are right."""
    return density(digits, "Power (dBm) = " + ", ".join(("20", "23", "26")[: digits.count(",") + 1]), "Gain (dBi) = 3")


@each(
    slip("the gain in dBi was used as the numeric gain", "0.00995", "Power (dBm) = 20", "Gain (dBi) = 0.5"),
    slip("the power in dBm was used as if it were in mW", "0.00794"),
    slip("the antenna gain was left out", "0.01989"),
    slip("the antenna gain was left out", "0.01989", "Power (dBm) = 20", "Gain (numeric) = 2.5"),
    slip("the antenna gain has the wrong sign", "0.00997"),
    slip("the distance was not squared", "0.794"),
    slip("the distance in feet was used as if it were in cm", "3.97", cm="Distance (ft) = 2"),
    slip("the distance in inches was used as if it were in cm", "0.248", cm="Distance (in) = 8"),
    slip("EIRP and ERP were mixed up", "0.01989", "ERP (mW) = 100"),
    slip("EIRP and ERP were mixed up", "0.05355", "ERP (mW) = 100"),
    *(slip(DECIMAL_POINT, digits) for digits in ("0.0000397", "0.000397", "0.00397", "0.397", "3.97", "39.7")),
    case("four places are no slip of the point", density("[397.0 wrong]"), slips=[""]),
    case(
        "a numeric gain as dBi",
        density("[0.0499], [0.0629], [0.0397 wrong]", "Power (dBm) = 20", "Gain (numeric) = 2.51, 3.16, 3"),
        slips=["the numeric gain was used as if it were in dBi"],
    ),
    case(
        "a wrong unit spoils a column",
        down_a_column("[0.00397 wrong], [0.00792 wrong]"),
        slips=["W/m² and mW/cm² were mixed up"] * 2,
    ),
    case("a lost zero does not", down_a_column("[0.0397], [0.00792 wrong]"), slips=[DECIMAL_POINT]),
    case(
        "two lost zeros beside a right figure",
        down_a_column("[0.0397], [0.00792 wrong], [0.0158 wrong]"),
        slips=[DECIMAL_POINT] * 2,
    ),
    case(
        "W for mW down a column",
        columns(
            *RADIO,
            "Power (dBm) = 21, 23",
            "Gain (dBi) = 3",
            "EIRP (mW) = [0.251 wrong], [0.398 wrong]",
            "Distance (cm) = 20",
            "Density (mW/cm2) = 0.0500, 0.0792",
        ),
        slips=["W and mW were mixed up"] * 2,
    ),
    case(
        "copied from the row above",
        down_a_column("[0.0397], [0.0397 wrong]").replace("| 23 |", "| 22 |"),
        slips=["it is the value of a neighbouring row"],
    ),
    case(
        "copied from the row below",
        down_a_column("[0.0792 wrong], [0.0792]"),
        slips=["it is the value of a neighbouring row"],
    ),
    case("the same as two rows below", down_a_column("[0.158 wrong], [0.0792], [0.158]"), slips=[""]),
    case(
        "the same as two rows above",
        down_a_column("[0.0397], [0.0792], [0.0397 wrong]").replace("| 26 |", "| 25 |"),
        slips=[""],
    ),
    case(
        "a limit's own slip comes before a copy",
        mpe(WIFI, "Wi-Fi | 900 | 20 | 3 | 20 | 0.0397 | [1.0 wrong]"),
        slips=["it is the limit for above 1500 MHz"],
    ),
    case(
        "two slips that give the same digits",
        density("[0.01989 wrong]", "Power (dBm) = 20", "Gain (dBi) = 1"),
        slips=[""],
    ),
    case(
        "which the rest of the column settles",
        density("[0.01989 wrong], [0.0597 wrong]", "Power (dBm) = 20", "Gain (dBi) = 1, 3"),
        slips=["the gain in dBi was used as the numeric gain"] * 2,
    ),
)
def test_a_slip(text, expected):
    assert_holds(text, expected)


def lines(result, *more, label="Power density", title=MPE):
    return (
        title
        + "Frequency: 2412 MHz\nPower: 20 dBm\nGain: 3 dBi\n"
        + "".join(f"{one}\n" for one in more)
        + f"Distance: 20 cm\n{label}: {result} mW/cm2\n"
    )


def with_stranger(digits, *strangers):
    return density(digits, "Power (dBm) = 20", "Gain (dBi) = 3", *strangers)


@each(
    case("its column", down_a_column("[0.0397], [0.0613 wrong], [0.121 wrong]")),
    case(
        "two that are off, each in its own way",
        down_a_column("[0.0313 open], [0.0913 open]"),
        says="no figure in its column follows",
    ),
    case(
        "two that are off amid right figures",
        density(
            "[0.0313 wrong], [0.0913 wrong]", "Power (dBm) = 20, 23", "Power (mW) = [100.0], [199.5]", "Gain (dBi) = 3"
        ),
    ),
    case(
        "three that are off amid right figures",
        density(
            "[0.0313 open], [0.0913 open], [0.113 open]",
            "Power (dBm) = 20, 23, 26",
            "Power (mW) = [100.0], [199.5], [398.1]",
            "Gain (dBi) = 3",
        ),
    ),
    case(
        "two conversions that are off amid right figures",
        density(
            "0.0418, 0.0691",
            "Power (dBm) = 20, 23",
            "Gain (dBi) = 3",
            "EIRP (dBm) = [23], [26]",
            "EIRP (mW) = [210.3 wrong], [347.1 wrong]",
        ),
    ),
    case(
        "a column that is off by one factor",
        down_a_column("[0.0278 open], [0.0554 open], [0.111 open]"),
        says="is 0.7 times its recomputed value",
    ),
    case("one result for unlike inputs", down_a_column("[0.0613 open], [0.0613 open]")),
    case("one wrong result for like inputs", density("[0.0613 wrong], [0.0613 wrong]")),
    case(
        "one wrong limit in every row",
        mpe(*(f"Link | {mhz} | 20 | 3 | 20 | 0.0397 | [0.83 wrong]" for mhz in (700, 800, 900))),
    ),
    case(
        "two wrong limits",
        mpe(*(f"Link | {mhz} | 20 | 3 | 20 | 0.0397 | [{limit} wrong]" for mhz, limit in ((700, 0.83), (800, 0.71)))),
    ),
    case(
        "three wrong limits",
        mpe(
            *(
                f"Link | {mhz} | 20 | 3 | 20 | 0.0397 | [{limit} open]"
                for mhz, limit in ((700, 0.83), (800, 0.71), (900, 0.93))
            )
        ),
    ),
    case(
        "a column that is not understood",
        with_stranger("[0.0613 open]", "Zork = [7.3 open]"),
        says='it may depend on the numbers under "Zork"',
    ),
    case("a slip outweighs one such column", with_stranger("[0.0597 wrong]", "Zork = [7.3 open]")),
    case("but not two", with_stranger("[0.0597 open]", "Zork = [7.3 open]", "Quux = [61.7 open]")),
    case(
        "an input with no name",
        density("[0.0613 open]", "Zork (dBm) = 20", "Gain (dBi) = 3"),
        says="a unit or a name is missing or not known",
    ),
    case("a result with no name", down_a_column("[0.0613 open]").replace("Density", "Zork")),
    case("with no name, one right and one wrong", down_a_column("[0.0397], [0.0613 open]").replace("Density", "Zork")),
    case(
        "with no name, two right and one wrong",
        down_a_column("[0.0397], [0.0792], [0.121 wrong]").replace("Density", "Zork"),
    ),
    case("its label", lines("[0.0613 wrong 0.0397]")),
    case("a lone whole digit that is far", lines("[7 open]"), says="a scrap of some formula"),
    case("a lone digit with a point that is far", lines("[0.7 wrong]")),
    case("two whole digits that are far", lines("[17 wrong]")),
    case("a lone digit in a column", density("[7 wrong]")),
    case("a lone digit in a column, a thousand times off", density("[70 wrong]")),
    case("a lone digit in a column, too far", density("[0.00002 open]")),
    case("a lone whole digit beyond it", lines("[9 open]").replace("20 dBm", "40 dBm")),
    case("two slips in one calculation", lines("[0.0613 wrong]", "EIRP: [21.5 wrong] dBm")),
    case(
        "three point to a misreading",
        lines("[0.0613 open]", "EIRP: [21.5 open] dBm") + "Limit: [0.83 open] mW/cm2\n",
        says="too little of this calculation follows",
    ),
    case(
        "an input that may be another radio's",
        columns(
            "Mode = Wi-Fi, Zigbee",
            RADIO[1],
            "Gain (dBi) = 3",
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.0613 open], [0.0613 open]",
            title=MPE + "Power: 20 dBm\nPower: 17 dBm\n",
        ),
    ),
    case(
        "a factor that is spoken of",
        density("[0.0139 open]", title=MPE + "The housing lets 35% through.\n"),
        says='it follows only if scaled by "35%" (line 2)',
    ),
    case("a factor that does not give it", density("[0.0163 wrong]", title=MPE + "The housing lets 35% through.\n")),
    case(
        "a factor on a field counts by its root",
        columns(
            *RADIO,
            "EIRP (dBm) = 23",
            "Distance (cm) = 20",
            "E-field (V/m) = [7.237 open]",
            title=EU + "The housing lets 35% through.\n",
        ),
    ),
    case(
        "a factor on a safe distance counts by its root",
        columns(
            *RADIO,
            "EIRP (W) = 20",
            "Limit (mW/cm2) = 1.0",
            "Safe distance (cm) = [23.60 open]",
            title=MPE + "The housing lets 35% through.\n",
        ),
    ),
    case(
        "its own conversion",
        density(
            "0.0397",
            "Measured power (dBm) = 19.5",
            "Tolerance (dB) = 0.5",
            "Max power (dBm) = [26.5 wrong 20]",
            "Max power (mW) = [100.0]",
            "Gain (dBi) = 3",
        ),
    ),
    case(
        "an EIRP with no gain that is a little off",
        columns(
            *RADIO,
            "Power (dBm) = 20.0",
            "EIRP (dBm) = [20.1 open]",
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.02036]",
        ),
        says="the antenna gain could not be found",
    ),
)
def test_a_witness(text, expected):
    assert_holds(text, expected)


STATED = MPE + "Frequency: 900 MHz\nPower: 100 mW\nGain: 3 dBi\nDistance: 20 cm\n"
NEAR = D01 + "Frequency: 2480 MHz\nDistance: 5 mm\n"


@each(
    case("right", STATED + "S = 100 x 1.995 / (4 x π x 20^2) = [0.0397] mW/cm2\n", status="clean", share=0.0662),
    case(
        "that does not add up",
        STATED + "S = 100 x 1.995 / (4 x π x 20^2) = [0.0452 wrong 0.0397] mW/cm2\n",
        share=0.0662,
        checks=[
            {},
            {
                "inputs": [
                    {"name": "power"},
                    {"name": "antenna gain"},
                    {"name": "in its working"},
                    {"name": "distance"},
                    {},
                ]
            },
        ],
    ),
    case(
        "that does not add up, with the right result",
        STATED + "S = 100 x 1.995 / (4 x π x 30^2) = [0.0397] mW/cm2\n",
        status="incomplete",
        says="0.0397 mW/cm² follows from the stated inputs, but its printed arithmetic gives",
        share=0.0662,
    ),
    case(
        "from another power",
        STATED + "S = 70 x 1.995 / (4 x π x 20^2) = [0.0278] mW/cm2\n",
        status="incomplete",
        says="follows from its printed arithmetic, but the stated inputs give",
        outcome="pass",
    ),
    case(
        "from a power that is rounded up",
        STATED + "S = 150 x 1.995 / (4 x π x 20^2) = [0.0595] mW/cm2\n",
        status="clean",
    ),
    case(
        "from a power that is far higher",
        STATED + "S = 270 x 1.995 / (4 x π x 20^2) = [0.1072] mW/cm2\n",
        status="incomplete",
    ),
    case(
        "with a slip in it",
        STATED + "S = 100 x 3 / (4 x π x 20^2) = [0.0597 wrong 0.0397] mW/cm2\n",
        slips=["the gain in dBi was used as the numeric gain"],
    ),
    case(
        "with a tenth in it",
        STATED + "S = 100 x 1.995 x 0.1 / (4 x π x 20^2) = [0.00397] mW/cm2\n",
        status="incomplete",
    ),
    case("from 1 mW for less", NEAR + "Power: 0.2 mW\nResult: (1 mW / 5 mm) * √2.48 = [0.315] < 3.0\n", status="clean"),
    case(
        "from 2 mW for much less",
        NEAR + "Power: 0.2 mW\nResult: (2.5 mW / 5 mm) * √2.48 = [0.787] < 3.0\n",
        status="incomplete",
    ),
    case("in metres and watts", STATED + "S = 0.1995 W / (4 x π x (0.2 m)^2) = [0.0397] mW/cm2\n", status="clean"),
    case("in metres and milliwatts", STATED + "S = 199.5 mW / (4 x π x (0.2 m)^2) = [0.0397] mW/cm2\n", status="clean"),
    case("in decibels", STATED + "EIRP = 20 dBm + 3 dBi = [199.5] mW\nS = [0.0397] mW/cm2\n", status="clean"),
    case(
        "from a field",
        NEAR + "EIRP = (0.05 x 3)^2 / 30 = [0.75] mW\nResult: (0.75 mW / 5 mm) * √2.48 = [0.236] < 3.0\n",
        status="clean",
    ),
    case(
        "with times in two units", STATED + "Duty cycle = 500 us / 2 ms = [25]%\nS = [0.00992] mW/cm2\n", status="clean"
    ),
    case(
        "with a share in per cent",
        STATED + "Average power = 100 mW x 25% = [25] mW\nS = [0.00992] mW/cm2\n",
        status="clean",
    ),
    case(
        "with a logarithm", STATED + "Duty factor = 10 log(0.25) = [-6.02] dB\nS = [0.00992] mW/cm2\n", status="clean"
    ),
    case(
        "with a step between",
        STATED + "S = 100 x 1.995 / (4 x π x 20^2) = 199.5 / 5026.5 = [0.0397] mW/cm2\n",
        status="clean",
    ),
    case(
        "from a wrong figure, which is faulted once",
        STATED + "EIRP = [170.5 wrong 199.5] mW\nS = 170.5 / (4 x π x 20^2) = [0.0339] mW/cm2\n",
        checks=[{}, {"corrected": 0.0397}],
        share=0.0662,
    ),
    case("from an unrounded figure", STATED + "EIRP = [199.5] mW\nS = 199.5 / (4 x π x 20^2) = [0.0396945] mW/cm2\n"),
    case(
        "a limit by the wrong formula",
        STATED + "S = [0.0397] mW/cm2\nLimit = 900 / 1200 = [0.75 wrong 0.6] mW/cm2\n",
        share=0.0662,
    ),
    case(
        "a limit by the wrong formula, in GHz",
        STATED + "S = [0.0397] mW/cm2\nLimit = 0.9 / 1.2 = [0.75 wrong 0.6] mW/cm2\n",
    ),
    case("a limit from no frequency", STATED + "S = [0.0397] mW/cm2\nLimit = 1.5 / 2 = [0.75] mW/cm2\n"),
    case(
        "Canada's limit by the wrong formula",
        RSS + "Frequency: 902 MHz\nDistance: 30 cm\nEIRP: 0.8 W\nLimit = 0.0151 x 902^0.6834 = [1.580 wrong 1.370] W\n",
    ),
    case(
        "a step on the way to a threshold",
        D04 + "Frequency: 900 MHz\nDistance: 5 mm\nPower: 2 mW\nThreshold = 2040 x 0.9 = [1836] mW\n",
    ),
    case(
        "the threshold at 50 mm is not at the separation",
        D01 + "Frequency: 2450 MHz\nPower: 100 mW\nDistance: 100 mm\n"
        "Threshold = 3.0 x 50 mm / √2.45 + (100 - 50) x 10 = [596] mW\n",
        assessed=[{"distance_mm": 100, "ratio": 0.1678}],
    ),
    case(
        "the other tier's limit, in a sentence",
        STATED + "S = [0.0397] mW/cm2\nLimit: [0.6] mW/cm2\nFor others the limit is [2.5 given] mW/cm2 as a rule.\n",
    ),
    case(
        "a distance in inches too",
        STATED.replace("20 cm", "20 cm ([7.87] in)") + "S = [0.0397] mW/cm2\n",
        status="clean",
    ),
    case("a safe distance in two units", STATED + "Safe distance: [5.14] cm = [0.0514] m\n"),
    case("a safe distance wrongly converted", STATED + "Safe distance: [5.14] cm = [2.53 wrong 2.025] in\n"),
)
def test_printed_arithmetic(text, expected):
    assert_holds(text, expected)


def headed(*cells, title=MPE):
    return columns("Frequency (MHz) = 2412", *cells, title=title)


def quantities(*names):
    return {"checks": [{"quantity": name} for name in names]}


EIRP, AT_20 = "EIRP (dBm) = 23, 26", "Distance (cm) = 20"
DENSITY = "Density (mW/cm2) = [0.0397], [0.0792]"


@each(
    case(
        "a result in its limit's unit",
        headed("EIRP (dBm) = 23", AT_20, "Result = [0.0613 wrong 0.0397]", "Limit (mW/cm2) = 1.0"),
        **quantities("power_density", "limit"),
    ),
    case(
        "a result in W/m2",
        headed("EIRP (dBm) = 23", AT_20, "Result = [0.397]", "Limit (W/m2) = 10", title=EU),
        **quantities("power_density", "limit"),
    ),
    case(
        "a result after a density",
        headed("EIRP (dBm) = 23", AT_20, "Density (W/m2) = 0.397", "Limit (W/m2) = 10", "Result = [0.0397]", title=EU),
        **quantities("power_density", "limit", "ratio"),
    ),
    case(
        "a result at 50 mm", headed("Power (mW) = 40", "Distance (mm) = 50", "Result = [1.71 wrong 1.242]", title=D01)
    ),
    case("a result at 8 cm", headed("EIRP (mW) = 40", "Distance (cm) = 8", "Result = [0.0613 wrong 0.0497]")),
    case(
        "a result beside 7.5, however far",
        headed("Power (mW) = 40", "Distance (mm) = 60", "Result = [1.71 wrong 1.035]", "Limit = 7.5", title=D01),
    ),
    case(
        "a ratio that is an exclusion value",
        headed("Power (mW) = 4, 8", "Distance (mm) = 5", "Ratio = [1.242], [2.485]", "Limit = 3.0", title=D01),
        share=0.828,
    ),
    case(
        "a limit over the results",
        headed(EIRP, AT_20, "Limit (mW/cm2) = [0.0397], [0.0792]", "Density (mW/cm2) = [1.0]"),
        share=0.0792,
    ),
    case(
        "a limit over the results, one of them wrong",
        headed(EIRP, AT_20, "Density (mW/cm2) = [1.0]", "Limit (mW/cm2) = [0.0397], [0.0613 wrong 0.0792]"),
        share=0.0792,
    ),
    case(
        "a limit over the fields",
        headed("EIRP (dBm) = 23", AT_20, "Limit (V/m) = [12.23]", "E-field (V/m) = [61]", title=EU),
        share=0.0402,
    ),
    case(
        "a wrong limit is not swapped",
        headed("EIRP (dBm) = 23", AT_20, "Density (mW/cm2) = [0.0397]", "Limit (mW/cm2) = [0.83 wrong]"),
    ),
    case(
        "a minimum distance that is solved for",
        headed("EIRP (W) = 20", "Limit (mW/cm2) = 1.0", "Minimum distance (cm) = [33.2 wrong 39.9]"),
    ),
    case(
        "a round minimum distance is chosen",
        headed("EIRP (W) = 20", "Limit (mW/cm2) = 1.0", "Minimum distance (cm) = [45 given]"),
    ),
    case(
        "a round minimum distance that fits",
        headed("EIRP (W) = 25.4", "Limit (mW/cm2) = 1.0", "Minimum distance (cm) = [45]"),
    ),
    case(
        "a minimum distance beside a density",
        headed(
            "EIRP (dBm) = 23",
            "Minimum distance (cm) = [22 given]",
            "Density (mW/cm2) = [0.0328]",
            "Limit (mW/cm2) = 1.0",
        ),
    ),
    case(
        "an unknown loss",
        headed("Power (dBm) = 22, 25", "Gain (dBi) = 3", "Zork (dB) = 2", AT_20, DENSITY),
        share=0.0792,
    ),
    case(
        "an unknown duty cycle",
        headed("EIRP (dBm) = 26, 29", "Zork (%) = 50", AT_20, "Density (mW/cm2) = [0.0396], [0.0790]"),
        share=0.079,
    ),
    case(
        "an unknown EIRP",
        headed("Power (dBm) = 20, 23", "Gain (dBi) = 3", "Zork (mW) = [199.5], [398.1]", AT_20, DENSITY),
        **quantities(*("eirp", "power_density") * 2),
    ),
    case(
        "an unknown step that fits nothing",
        headed("Power (dBm) = 20, 23", "Gain (dBi) = 3", "Zork (mW) = [163.7 open], [291.3 open]", AT_20, DENSITY),
    ),
    case(
        "an unknown power that starts its row",
        headed("Zork (dBm) = [20 given], [23 given]", "Gain (dBi) = 3", AT_20, DENSITY),
        status="clean",
    ),
    case(
        "an unknown limit",
        headed(EIRP, AT_20, DENSITY, "Zork (mW/cm2) = [1.0]"),
        **quantities(*("power_density", "limit") * 2),
    ),
    case(
        "an unknown ratio",
        headed(EIRP, AT_20, DENSITY, "Limit (mW/cm2) = 1.0", "Zork (%) = [3.97], [7.92]"),
        status="clean",
    ),
    case(
        "an unknown safe distance",
        headed(EIRP, AT_20, DENSITY, "Limit (mW/cm2) = 1.0", "Zork (cm) = [3.98], [5.63]"),
        status="clean",
    ),
    case(
        "an unknown column of one digit",
        headed("EIRP (dBm) = 23", AT_20, "Density (mW/cm2) = 0.0397", "Limit (mW/cm2) = 1.0", "Zork (%) = [7 open]"),
    ),
    case("a power with no gain is radiated", headed("Power (dBm) = 23, 26", AT_20, DENSITY), share=0.0792),
    case(
        "a power is radiated though a gain is declared",
        headed("Power (dBm) = 23, 26", AT_20, DENSITY, title=MPE + "Antenna gain: 3 dBi\n"),
        share=0.0792,
    ),
    case(
        "a power after the gain",
        headed("Power (dBm) = 20, 23", "Gain (dBi) = 3", "Power (mW) = [199.5], [398.1]", AT_20, DENSITY),
        share=0.0792,
    ),
    case(
        "but not against its limit's",
        headed(EIRP, AT_20, "Density (mW/cm2) = [0.397 wrong], [0.792 wrong]", "Limit (mW/cm2) = 1.0"),
        findings=["wrong-unit error"],
    ),
    case("a spare number that is the result", STATED + "Zork: [0.0397] mW/cm2\n", share=0.0662),
    case(
        "a spare number that is the ratio",
        STATED + "S = 0.0397 mW/cm2\nLimit: 0.6 mW/cm2\nZork: [0.0662]\n",
        status="clean",
    ),
    case(
        "a spare number of two digits", STATED + "S = 0.0397 mW/cm2\nLimit: 0.6 mW/cm2\nZork: [0.066]\n", status="clean"
    ),
    case("a spare number of one digit", STATED + "S = 0.0397 mW/cm2\nLimit: 0.6 mW/cm2\nZork: [0.07 given]\n"),
    case("a spare number that is the missing limit", STATED + "S = 0.0397 mW/cm2\nZork: [0.6]\n"),
    case(
        "a spare number that is the limit again", STATED + "S = 0.0397 mW/cm2\nLimit: 0.6 mW/cm2\nZork: [0.6 given]\n"
    ),
    case(
        "a spare number joins the calculation above it",
        STATED + "S = 0.0397 mW/cm2\nLimit: 0.6 mW/cm2\nZork: [0.0662]\n\nFrequency: 750 MHz\nPower: 200 mW\n"
        "Gain: 3 dBi\nDistance: 20 cm\nS = 0.0794 mW/cm2\nLimit: 0.5 mW/cm2\nZork: [0.159]\n",
    ),
    case(
        "a spare number beside one row of a table",
        headed("EIRP (dBm) = 23", AT_20, "Density (mW/cm2) = 0.0397", "Limit (mW/cm2) = 1.0") + "Zork: [3.97] %\n",
    ),
    case(
        "a limit that is given once for all rows",
        MPE
        + "Limit: [1.0] mW/cm2\n"
        + table(
            "Frequency (MHz) | EIRP (dBm) | Distance (cm) | Density (mW/cm2)",
            "2412 | 23 | 20 | 0.0397",
            "2462 | 20 | 20 | 0.0199",
        ),
        share=0.0397,
    ),
)
def test_the_arithmetic_chooses_a_reading(text, expected):
    assert_holds(text, expected)
