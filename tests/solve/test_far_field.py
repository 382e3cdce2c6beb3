"""Densities, fields, safe distances and highest gains. At 20 cm, 4πR² is 5026.5 cm²; 23 dBm is 199.5 mW."""

from tests.reports import D04, EU, MPE, table
from tests.solve.marked import assert_holds, case, columns, each

RADIO = "Mode = Wi-Fi", "Frequency (MHz) = 2412"
INPUTS = *RADIO, "Power (dBm) = 20", "Gain (dBi) = 3"
AT_20 = "Distance (cm) = 20"
LIMIT = "Limit (mW/cm2) = [1.0]"
KILOWATT = *RADIO, "EIRP (W) = 1000"


def density(digits, *more, **parts):
    return columns(*INPUTS, AT_20, f"Density (mW/cm2) = {digits}", *more, **parts)


@each(
    *(
        case(
            f"π as {pi}",
            columns(*KILOWATT, "Distance (cm) = 500", f"Density (mW/cm2) = [{1e6 / (4 * pi * 500**2):.6f}]"),
            share=0.3183,
        )
        for pi in (3.14, 3.142, 3.1415, 3.141, 377 / 120, 1 / (4 * 0.0795))
    ),
    case(
        "π as 3.13 is no usual constant",
        columns(*KILOWATT, "Distance (cm) = 500", "Density (mW/cm2) = [0.319489 rounded 0.31831]"),
    ),
    case("0.282 for 1/√4π", columns(*KILOWATT, LIMIT, "Safe distance (cm) = [282.00]")),
    case("3.14 in a safe distance", columns(*KILOWATT, LIMIT, "Safe distance (cm) = [282.17]")),
    case(
        "3.14 in a highest gain",
        columns(*RADIO, "Power (mW) = 100", AT_20, LIMIT, "Max allowed gain (numeric) = [50.24]"),
    ),
    case(
        "3.14 in a highest gain in dBi",
        columns(*RADIO, "Power (mW) = 100", AT_20, LIMIT, "Max allowed gain (dBi) = [17.0105]"),
    ),
)
def test_what_labs_write_for_pi(text, expected):
    assert_holds(text, expected)


@each(
    case("in two units", density("[0.0397]", "Density (W/m2) = [0.397]"), share=0.0397),
    case("a wrong second unit", density("[0.0397]", "Density (W/m2) = [0.452 wrong 0.397]")),
    case(
        "from a field",
        columns(*RADIO, "Measured field strength (V/m) = 19.4", "Density (W/m2) = [0.998]", title=EU),
    ),
    case("in feet", columns(*KILOWATT, "Distance (ft) = 10", "Density (mW/cm2) = [0.857]"), share=0.8566),
    case(
        "at the usual 20 cm",
        columns(*INPUTS, "Density (mW/cm2) = [0.0397]"),
        assumed=["20 cm"],
        formula=", taking the usual 20 cm",
    ),
    case(
        "the usual distance faults nothing",
        columns(*INPUTS, "Density (mW/cm2) = [0.0254 open]"),
        says="the distance could not be found; supply --distance",
    ),
    case(
        "unless the rest of the column bears it out",
        columns(*RADIO, "EIRP (dBm) = 23, 20, 17", "Density (mW/cm2) = [0.0397], [0.0199], [0.0154 wrong 0.00997]"),
    ),
    case(
        "at the safe distance before it",
        columns(*KILOWATT, "Safe distance (cm) = [282.1]", "Density (mW/cm2) = [1.000]", LIMIT),
    ),
    case(
        "with a ground reflection that is spoken of",
        density("[0.1016]", title=MPE + "See OET 65 on ground reflection.\n"),
        share=0.1016,
    ),
    case(
        "with a full reflection that is spoken of",
        density("[0.1588]", title=MPE + "See OET 65 on ground reflection.\n"),
        share=0.1588,
    ),
    case("with a reflection that is not spoken of", density("[0.1016 wrong 0.0397]"), share=0.0397),
    case(
        "said again in a later table",
        density(
            "[0.0397]", after="Summary\n" + table("Mode | Density (mW/cm2) | Limit (mW/cm2)", "Wi-Fi | [0.0397] | 1")
        ),
        status="clean",
        share=0.0397,
    ),
    case(
        "with no gain at all",
        columns(*RADIO, "Power (dBm) = 20", AT_20, "Density (mW/cm2) = [0.0397 open]"),
        says="the antenna gain could not be found; supply --gain",
    ),
    case(
        "at no distance",
        columns(*INPUTS, "Distance (cm) = 0", "Density (mW/cm2) = [0.0397 open]"),
        says="an input is outside what the formula allows",
        findings=["impossible-value"],
    ),
)
def test_a_density(text, expected):
    assert_holds(text, expected)


# √(30 × 0.1995 W) / 0.2 m = 12.23 V/m, against 61 V/m.
@each(
    case(
        "electric",
        columns(*INPUTS, AT_20, "E-field (V/m) = [12.23]", "Limit (V/m) = [61]", title=EU),
        assessed=[{"value": 12.23, "limit": 61, "ratio": 0.04022, "stated_ratio": 0.0402, "unit": "V/m"}],
    ),
    case(
        "magnetic",
        columns(*INPUTS, AT_20, "H-field (A/m) = [0.03245]", "Limit (A/m) = [0.16]", title=EU),
        assessed=[{"value": 0.03245, "ratio": 0.04113, "stated_ratio": 0.04113}],
    ),
    case(
        "magnetic from a wrong electric",
        columns(*INPUTS, AT_20, "E-field (V/m) = [15.10 wrong 12.23]", "H-field (A/m) = [0.04005]", title=EU),
    ),
    case(
        "without its root",
        columns(*INPUTS, AT_20, "E-field (V/m) = [149.6 wrong 12.23]", "Limit (V/m) = [61]", title=EU),
        slips=["the square root was not taken"],
    ),
    case(
        "from a level",
        MPE + "Frequency: 915 MHz\nField strength at 3 m: 94 dBuV/m = [0.0501] V/m\nEIRP = [0.754] mW\n"
        "Distance: 20 cm\nPower density: [0.000150] mW/cm2\n",
        share=0.000246,
    ),
    case(
        "from a level, wrongly",
        MPE + "Frequency: 915 MHz\nField strength at 3 m: 94 dBuV/m = [0.0631 wrong 0.0501] V/m\n"
        "Distance: 20 cm\nPower density: 0.000150 mW/cm2\n",
    ),
)
def test_a_field(text, expected):
    assert_holds(text, expected)


@each(
    case("in two units", columns(*KILOWATT, LIMIT, "Safe distance (cm) = [282.1]", "Safe distance (m) = [2.82]")),
    case(
        "a wrong one, rightly converted",
        columns(*KILOWATT, LIMIT, "Safe distance (cm) = [312.4 wrong 282.1]", "Safe distance (m) = [3.12]"),
    ),
    case("by a field limit", columns(*KILOWATT, "Limit (V/m) = [61]", "Safe distance (m) = [2.839]", title=EU)),
    case("by the rule's limit", columns("Frequency (MHz) = 150", "EIRP (W) = 100", "Safe distance (cm) = [199.5]")),
    case(
        "for each tier",
        columns(
            "Frequency (MHz) = 150",
            "EIRP (W) = 100",
            "Controlled safe distance (cm) = [89.2]",
            "Uncontrolled safe distance (cm) = [199.5]",
        ),
        outcome="pass",
        says="Passes at 199.5 cm or more",
    ),
    case(
        "the workers' distance given for the public",
        columns("Frequency (MHz) = 150", "EIRP (W) = 100", "Uncontrolled safe distance (cm) = [89.2 wrong 199.5]"),
        outcome="fail",
        share=5.0,
    ),
    case(
        "each tier by its own printed limit",
        columns(
            "Frequency (MHz) = 150",
            "EIRP (W) = 100",
            "Controlled limit (mW/cm2) = [1.0]",
            "Uncontrolled limit (mW/cm2) = [0.2]",
            "Controlled safe distance (cm) = [89.2]",
            "Uncontrolled safe distance (cm) = [89.2 wrong 199.5]",
        ),
        outcome="fail",
    ),
    case(
        "without its root",
        columns(*INPUTS, LIMIT, "Safe distance (cm) = [15.88 wrong 3.985]"),
        slips=["the square root was not taken"],
        share=0.0397,
    ),
)
def test_a_safe_distance(text, expected):
    assert_holds(text, expected)


@each(
    case(
        "in two units",
        columns(
            *RADIO,
            "Power (dBm) = 20",
            AT_20,
            LIMIT,
            "Max gain allowed (numeric) = [50.27]",
            "Max gain allowed (dBi) = [17.01]",
        ),
    ),
    case(
        "too high, which understates",
        columns(*RADIO, "Power (dBm) = 20", AT_20, LIMIT, "Max allowed gain (dBi) = [18.41 wrong 17.01]"),
        found={"name": "miscalculated", "understates": True},
    ),
    case(
        "after a cable",
        columns(*RADIO, "Power (dBm) = 20", "Cable loss (dB) = 2", AT_20, LIMIT, "Max allowed gain (dBi) = [19.01]"),
    ),
)
def test_a_highest_gain(text, expected):
    assert_holds(text, expected)


NEAR = "Frequency (MHz) = 433", "ERP (mW) = 10", AT_20


@each(
    *(
        case(name, columns(*NEAR, f"λ/2π (mm) = {digits}", "Threshold ERP (mW) = [221.7]", title=D04))
        for name, digits in (("exact", "[110.19]"), ("with c as 300", "[110.27]"), ("wrong", "[130.5 wrong 110.2]"))
    )
)
def test_where_the_far_field_starts(text, expected):
    assert_holds(text, expected)
