"""From a target, a measured power or a field strength to the power that is radiated."""

from tests.reports import D01, D04, MPE, RSS, table
from tests.solve.marked import assert_holds, case, columns, each

RADIO = "Mode = Wi-Fi", "Frequency (MHz) = 2412"
POWER, GAIN = "Power (dBm) = 20", "Gain (dBi) = 3"


def row(*cells, mw=None, radio=RADIO, **parts):
    """With `mw`, it ends in the right density for that EIRP."""
    result = ("Distance (cm) = 20", f"Density (mW/cm2) = [{mw / 5026.55:.4g}]") if mw else ()
    return columns(*radio, *cells, *result, **parts)


def radiating(name, mw, *cells, **parts):
    return case(name, row(*cells, mw=mw, **parts), share=mw / 5026.55, outcome="pass")


def lines(*said, mw):
    result = f"Distance: 20 cm\nPower density: [{mw / 5026.55:.4g}] mW/cm2\n"
    return MPE + "Frequency: 2412 MHz\n" + "".join(f"{line}\n" for line in said) + result


@each(
    radiating("dBm to mW", 199.5, POWER, "Power (mW) = [100.0]", GAIN),
    radiating("dBm to W", 199.5, POWER, "Power (W) = [0.100]", GAIN),
    radiating("mW to dBm", 299.3, "Power (mW) = 150", "Power (dBm) = [21.76]", GAIN),
    radiating("mW before its dBm", 251.2, "Power (mW) = [125.89]", "Power (dBm) = 21", GAIN),
    radiating("dBi to numeric", 199.5, POWER, GAIN, "Gain (numeric) = [1.995]"),
    radiating("numeric before its dBi", 199.5, POWER, "Gain (numeric) = [1.995]", GAIN),
    radiating("numeric to dBi", 250, POWER, "Gain (numeric) = 2.5", "Gain (dBi) = [3.98]"),
    radiating("a numeric gain after its cable", 158.5, POWER, GAIN, "Cable loss (dB) = 1", "Gain (numeric) = [1.585]"),
    case(
        "a wrong mW that the result follows",
        row(POWER, "Power (mW) = [70.0 wrong 100]", GAIN, mw=139.67),
        share=0.0397,
        checks=[{"understates": True, "corrected": None}, {"corrected": 0.0397, "understates": None}],
    ),
    case("a wrong dBm after a round mW", row("Power (mW) = 150", "Power (dBm) = [23.76 wrong 21.76]", GAIN, mw=299.3)),
    case(
        "a wrong mW before a round dBm",
        row("Power (mW) = [145.89 wrong 125.89]", "Power (dBm) = [21 given]", GAIN, mw=251.2),
    ),
    case("a wrong numeric gain", row(POWER, GAIN, "Gain (numeric) = [2.24 wrong 1.995]", mw=224), share=0.0397),
    case("in a line", lines("Power: 20 dBm = [100] mW", "Gain: 3 dBi = [1.995]", mw=199.5), share=0.0397),
    case("wrongly in a line", lines("Power: 20 dBm = [130 wrong 100] mW", "Gain: 3 dBi", mw=259.4), share=0.0397),
    case(
        "in the next line",
        lines("Tune-up power: 20 dBm", "Power: [130 wrong 100] mW", "Gain: 3 dBi", mw=259.4),
        share=0.0397,
    ),
    case(
        "a declared gain as a number",
        row(POWER, "Gain (numeric) = [1.995]", mw=199.5, title=MPE + "Antenna gain: 3 dBi\n"),
    ),
    case(
        "a declared gain as another number",
        row(POWER, "Gain (numeric) = [1.585 wrong 1.995]", mw=158.5, title=MPE + "Antenna gain: 3 dBi\n"),
        share=0.0397,
    ),
)
def test_one_level_in_two_units(text, expected):
    assert_holds(text, expected)


TARGET, TOLERANCE = "Target power (dBm) = 19", "Tolerance (dB) = 1"


@each(
    radiating("added by the result", 199.5, TARGET, TOLERANCE, GAIN),
    radiating("printed with the target", 199.5, "Tune-up power (dBm) = 19±1", GAIN),
    radiating("and then in mW", 199.5, TARGET, TOLERANCE, "Max tune-up power (mW) = [100.0]", GAIN),
    radiating("in per cent", 239.4, "Rated power (mW) = 100", "Tolerance (%) = 20", GAIN),
    radiating("on a measured power", 199.5, "Measured power (dBm) = 19", TOLERANCE, GAIN),
    radiating("held by a maximum", 199.5, "Measured power (dBm) = 18.3", "Max tune-up power (dBm) = 20", GAIN),
    case(
        "a wrong maximum",
        row(TARGET, TOLERANCE, "Max tune-up power (dBm) = [19.5 wrong 20]", GAIN, mw=177.8),
        share=0.0397,
    ),
    case(
        "a maximum in mW that is the target's",
        row(TARGET, TOLERANCE, "Max tune-up power (mW) = [79.43 wrong 100]", GAIN, mw=158.5),
        share=0.0397,
    ),
    case(
        "left out of the result",
        row(TARGET, TOLERANCE, GAIN, mw=158.5),
        findings=["wrong-power-basis warning"],
        share=0.0397,
    ),
    case(
        "a result from the measured power, below its target's top",
        row("Measured power (dBm) = 19.4", TARGET, TOLERANCE, GAIN, mw=173.8),
        findings=["wrong-power-basis warning"],
    ),
    case(
        "in lines",
        lines(
            "Target power: 19 dBm", "Tolerance: 1 dB", "Max tune-up power: [19.5 wrong 20] dBm", "Gain: 3 dBi", mw=177.8
        ),
        share=0.0397,
    ),
)
def test_a_tolerance(text, expected):
    assert_holds(text, expected)


DUTY = "Duty cycle (%) = 25"


@each(
    radiating("in per cent", 49.88, POWER, GAIN, DUTY),
    radiating("as a share", 49.88, POWER, GAIN, "Duty cycle = 0.25"),
    radiating("in dB", 50.12, POWER, GAIN, "Duty factor (dB) = -6"),
    radiating("in dB with no sign", 50.12, POWER, GAIN, "Duty factor (dB) = 6"),
    radiating("a small one in dB with no sign", 177.8, POWER, GAIN, "Duty factor (dB) = 0.5"),
    radiating("as a correction to add", 49.88, POWER, GAIN, DUTY, "Duty factor (dB) = [6.02]"),
    radiating("as a small correction", 179.6, POWER, GAIN, "Duty cycle (%) = 90", "Duty factor (dB) = [0.46]"),
    radiating("of 1%", 1.995, POWER, GAIN, "Duty cycle (%) = 1"),
    radiating("of 100%", 199.5, POWER, GAIN, "Duty cycle (%) = 100"),
    radiating("quoted and not applied", 199.5, POWER, GAIN, DUTY),
    radiating("on the EIRP", 49.88, POWER, GAIN, "EIRP (mW) = [199.5]", DUTY, "Time-averaged EIRP (mW) = [49.88]"),
    radiating("on the power, in dBm", 49.88, POWER, DUTY, "Time-averaged power (dBm) = [13.98]", GAIN),
    radiating(
        "from times in two units", 49.88, POWER, GAIN, "On time (us) = 500", "Period (ms) = 2", "Duty cycle (%) = [25]"
    ),
    radiating(
        "from the period and the on time",
        49.88,
        POWER,
        GAIN,
        "Period (ms) = 8",
        "On time (ms) = 2",
        "Duty cycle (%) = [25]",
    ),
    case(
        "a wrong factor",
        row(POWER, GAIN, DUTY, "Duty factor (dB) = [-12.04 wrong -6.02]", mw=12.47),
        slips=["20 log was used for a ratio of powers"],
        share=0.00992,
    ),
    case(
        "a wrong average",
        row(POWER, DUTY, "Time-averaged power (dBm) = [12.20 wrong 13.98]", GAIN, mw=33.11),
        share=0.00992,
    ),
    case(
        "a wrong result is held to the averaged power, once",
        row(
            POWER,
            DUTY,
            "Time-averaged power (mW) = [25.0]",
            GAIN,
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.0123 wrong 0.00992]",
        ),
        share=0.00992,
    ),
    case(
        "a wrong result is held to the duty cycle",
        row(POWER, DUTY, GAIN, "Distance (cm) = 20", "Density (mW/cm2) = [0.0123 wrong 0.00992]"),
        share=0.00992,
    ),
    case(
        "a wrong result is held to an EIRP that is averaged already",
        row(
            POWER, GAIN, DUTY, "EIRP (mW) = [49.88]", "Distance (cm) = 20", "Density (mW/cm2) = [0.0123 wrong 0.00992]"
        ),
        share=0.00992,
    ),
)
def test_a_duty_cycle(text, expected):
    assert_holds(text, expected)


def slotted(name, share):
    """30 dBm at 20 cm is 0.19894 mW/cm²."""
    cells = f"Mode = {name}", "Frequency (MHz) = 1850", "Power (dBm) = 30", "Gain (dBi) = 0", "Distance (cm) = 20"
    return case(
        f"{name} at {share:.4f}",
        columns(*cells, f"Density (mW/cm2) = [{0.1989437 * share:.5f}]"),
        share=0.1989437 * share,
    )


GSM = "Mode = GSM 1900", "Frequency (MHz) = 1850"
BURST = "Power (dBm) = 30", "Gain (dBi) = 0", "Distance (cm) = 20"


@each(
    *(slotted("GSM 1900", count / frame) for count in (1, 2, 3, 4) for frame in (8, 8.3)),
    *(slotted(f"GPRS 1900 {count} slots", 10 ** (db / 10)) for count, db in ((1, -9), (2, -6), (3, -4.25), (4, -3))),
    slotted("GSM 1900", 1),
    slotted("LTE TDD", 0.633),
    slotted("LTE TDD", 0.6333),
    case(
        "FDD sends all the time",
        columns("Mode = LTE Band 2", GSM[1], *BURST, "Density (mW/cm2) = [0.1259 wrong 0.1989]"),
    ),
    case(
        "a printed duty cycle comes first",
        columns(*GSM, *BURST, "Duty cycle (%) = 30", "Density (mW/cm2) = [0.02487 wrong 0.0597]"),
    ),
    case(
        "a frame average in dBm",
        row("Burst power (dBm) = 30", "Frame average power (dBm) = [20.97]", "Gain (dBi) = 0", mw=125, radio=GSM),
        share=0.02487,
        assumed=["1 of 8 time slots"],
    ),
    *(
        case(f"{digits} {why}", columns(*GSM, *BURST, f"Density (mW/cm2) = [{digits} {mark}]"))
        for digits, mark, why in (
            ("0.0113", "open", "may be an average"),
            ("0.0088", "wrong 0.1989", "is too low for an average"),
            ("0.1310", "open", "may be an average"),
            ("0.1510", "wrong 0.1989", "is too high for an average"),
        )
    ),
    case(
        "the other GSM rows show that no average is meant",
        columns(*GSM, "Power (dBm) = 30, 29", *BURST[1:], "Density (mW/cm2) = [0.1989], [0.0313 wrong 0.158]"),
    ),
    case(
        "the other GSM rows show that an average is meant",
        columns(*GSM, "Power (dBm) = 30, 29", *BURST[1:], "Density (mW/cm2) = [0.02487], [0.0313 open]"),
        says="averaged over GSM time slots",
    ),
)
def test_time_slots(text, expected):
    assert_holds(text, expected)


CHAINS = "Chain 0 gain (dBi) = 3.0", "Chain 1 gain (dBi) = 5.0"


@each(
    radiating("a loss in dB", 125.9, POWER, GAIN, "Cable loss (dB) = 2"),
    radiating("a loss with a minus sign", 125.9, POWER, GAIN, "Cable loss (dB) = -2"),
    radiating("a loss as a share", 125.9, POWER, GAIN, "Cable loss (dB) = 2", "Cable loss (numeric) = [0.631]"),
    radiating("a loss as a divisor", 125.9, POWER, GAIN, "Cable loss (dB) = 2", "Cable loss (numeric) = [1.585]"),
    radiating("a negative gain", 50.12, POWER, "Gain (dBi) = -3"),
    case("a negative gain left out", row(POWER, "Gain (dBi) = -3", mw=100), findings=[]),
    case(
        "a small gain left out",
        row(POWER, "Gain (dBi) = 0.5", "Distance (cm) = 20", "Density (mW/cm2) = [0.01989 wrong 0.02232]"),
        slips=["the antenna gain was left out"],
    ),
    radiating("a gain in dBd", 327.3, POWER, "Gain (dBd) = 3"),
    *(
        radiating(f"a directional gain for {count}", 199.53 * count, POWER, GAIN, f"Directional gain (dBi) = [{dbi}]")
        for count, dbi in ((2, "6.01"), (3, "7.77"), (4, "9.02"))
    ),
    radiating("uncorrelated chains", 257.9, POWER, *CHAINS, "Directional gain (dBi) = [4.11]"),
    radiating("the higher chain as an array", 632.5, POWER, *CHAINS, "Directional gain (dBi) = [8.01]"),
    radiating("chains with no total", 509.1, POWER, *CHAINS),
    case(
        "correlated chains added as uncorrelated",
        row(
            POWER,
            *CHAINS,
            "Directional gain (dBi) = [4.11 wrong 7.07]",
            mw=257.6,
            title=MPE + "The chains are correlated.\n",
        ),
        slips=["the formula for uncorrelated chains was used"],
        share=0.1013,
    ),
    case(
        "uncorrelated chains added as correlated",
        row(
            POWER,
            *CHAINS,
            "Directional gain (dBi) = [7.07 wrong 4.114]",
            mw=509.3,
            title=MPE + "The chains are uncorrelated.\n",
        ),
        share=0.0513,
    ),
    case(
        "a directional gain from an earlier table",
        row(
            POWER,
            "Directional gain (dBi) = [7.07]",
            mw=509.3,
            title=MPE
            + table(
                "Band | Chain 0 gain (dBi) | Chain 1 gain (dBi) | Directional gain (dBi)", "Wi-Fi | 3.0 | 5.0 | [7.07]"
            )
            + "Results\n",
        ),
        share=0.1013,
    ),
    radiating("the powers of two chains", 225.9, "Chain 0 power (dBm) = 17", "Chain 1 power (dBm) = 18", GAIN),
    radiating(
        "three chains in mW",
        239.4,
        *(f"Chain {at} power (mW) = {mw}" for at, mw in enumerate((30, 40, 50))),
        "Total power (mW) = [120]",
        GAIN,
    ),
)
def test_gains_and_losses(text, expected):
    assert_holds(text, expected)


@each(
    radiating("an EIRP", 199.5, POWER, GAIN, "EIRP (dBm) = [23]", "EIRP (mW) = [199.5]"),
    radiating("an EIRP ahead of its power", 199.5, "EIRP (dBm) = [23]", POWER, GAIN),
    radiating("from an ERP", 164.06, "ERP (dBm) = 20", "EIRP (dBm) = [22.15]"),
    radiating("from an ERP by 1.64", 1640, "ERP (mW) = 1000", "EIRP (mW) = [1640.0]"),
    radiating("an ERP alone", 164.06, "ERP (dBm) = 20"),
    radiating("an ERP from an EIRP", 199.5, "EIRP (dBm) = 23", "ERP (dBm) = [20.85]"),
    case("a wrong EIRP", row(POWER, GAIN, "EIRP (dBm) = [21.5 wrong 23]", mw=141.25), share=0.0397),
    case("a wrong EIRP in mW", row(POWER, GAIN, "EIRP (mW) = [141.3 wrong 199.5]", mw=141.3), share=0.0397),
    case("a wrong EIRP in a line", lines("Power: 20 dBm", "Gain: 3 dBi", "EIRP: [21.5 wrong 23] dBm", mw=141.25)),
    case(
        "a wrong EIRP after a maximum",
        row("Max tune-up power (dBm) = 20", GAIN, "EIRP (dBm) = [21.5 wrong 23]", mw=141.25),
        share=0.0397,
    ),
    case(
        "an ERP that is the EIRP",
        columns(
            "Frequency (MHz) = 2412",
            POWER,
            GAIN,
            "ERP (dBm) = [23.00 wrong 20.85]",
            "Distance (cm) = 20",
            "Threshold ERP (mW) = [768]",
            title=D04,
        ),
        slips=["EIRP and ERP were mixed up"],
        share=0.1584,
    ),
    case(
        "an EIRP that is the ERP",
        row("ERP (dBm) = 20.0", "EIRP (dBm) = [17.85 wrong 22.15]", mw=60.95),
        share=0.03264,
    ),
    case(
        "the higher of conducted and EIRP",
        columns(
            "Frequency (MHz) = 2450",
            "Power (mW) = 2",
            "EIRP (mW) = 3",
            "Higher of conducted and EIRP (mW) = [3]",
            "Distance (mm) = 5",
            "Limit (mW) = [4]",
            title=RSS + "Antenna gain: 1.76 dBi\n",
        ),
        share=0.75,
    ),
    case(
        "the lower, called the higher",
        columns(
            "Frequency (MHz) = 2450",
            "Power (mW) = 2.0",
            "Gain (dBi) = 1.76",
            "EIRP (mW) = [3.0]",
            "Higher of conducted and EIRP (mW) = [2.0 wrong 3]",
            "Distance (mm) = 5",
            "Limit (mW) = [4]",
            title=RSS,
        ),
        share=0.75,
    ),
)
def test_a_radiated_power(text, expected):
    assert_holds(text, expected)


def emitted(*cells, result):
    """95 dBµV/m at 3 m is -0.229 dBm, or 0.9487 mW."""
    compared = "Distance (mm) = 5", f"Result = {result}", "Limit = [3.0]"
    return columns("Frequency (MHz) = 2480", "Field strength (dBuV/m) = 95", *cells, *compared, title=D01)


@each(
    *(
        case(f"by {how}", emitted(f"EIRP (dBm) = [{dbm}]", result="[0.30]"))
        for how, dbm in (
            ("104.77", "-0.2276"),
            ("104.8", "-0.258"),
            ("104.7", "-0.158"),
            ("95.2", "-0.200"),
            ("95.23", "-0.2300"),
        )
    ),
    case("by 95.3", emitted("EIRP (dBm) = [-0.300]", result="[0.294]")),
    case("in mW", emitted("EIRP (mW) = [0.9487]", result="[0.299]"), share=0.0996),
    case("at 10 m", emitted("Measurement distance (m) = 10", "EIRP (mW) = [10.54]", result="[3.32]"), outcome="fail"),
    case(
        "a wrong EIRP",
        emitted("Measurement distance (m) = 3", "EIRP (dBm) = [-2.23 wrong -0.229]", result="[0.188]"),
        share=0.0996,
    ),
    case("a wrong EIRP at an unknown range", emitted("EIRP (dBm) = [-2.23 open]", result="[0.188]")),
    case("an ERP", emitted("ERP (dBm) = [-2.38]", result="[0.182]")),
    case(
        "back to conducted",
        emitted("Gain (dBi) = 2", "Conducted power (dBm) = [-2.23]", result="[0.189]"),
        share=0.0629,
    ),
    case(
        "back to conducted by way of the EIRP",
        emitted("EIRP (dBm) = [-0.23]", "Gain (dBi) = 2", "Conducted power (dBm) = [-2.23]", result="[0.189]"),
        share=0.0629,
    ),
    case(
        "less 4.7 dB of ground reflection",
        emitted("Gain (dBi) = 2", "Conducted power (dBm) = [-6.93]", result="[0.064]"),
    ),
    case("less 6 dB and no gain", emitted("Conducted power (dBm) = [-6.23]", result="[0.075]")),
    case(
        "straight to a density",
        columns(
            "Frequency (MHz) = 2480",
            "Field strength (dBuV/m) = 115",
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.01887]",
        ),
    ),
)
def test_a_power_from_a_field_strength(text, expected):
    assert_holds(text, expected)
