"""What becomes of a number whose label is missing or doubtful, and of one that is declared twice."""

from tests.solve.devices import device, facts, lines, tabled
from tests.solve.marked import assert_holds, case, each

AT = "frequency 2412 MHz, distance 20 cm"
INPUTS = f"{AT}, power 20 dBm, gain 3 dBi"
RIGHT = "density [0.0397] mW/cm2"
NEAR = "frequency 2480 MHz, power 4 mW, distance 5 mm"
DECIMAL_POINT = "the decimal point has slipped"
ANY_RESULT = "or=density:mW/cm2 or=density:W/m2 or=exclusion or=ratio"


def row(name, figures, *before, place=tabled, by="fcc-mpe", uses="", may_use="", **expected):
    return case(name, device(*before, place(figures, uses=uses, may_use=may_use), by=by), **expected)


def rows(name, figures, *values, by="fcc-mpe", **expected):
    """A table with a row for each set of values."""
    return case(name, device(*(tabled(figures.format(*one.split("|"))) for one in values), by=by), **expected)


def read_as(*names):
    return {"checks": [{"quantity": name} for name in names]}


@each(
    row(
        "a result after a density is a ratio",
        f"{INPUTS}, {RIGHT}, limit 1.0 mW/cm2, other [0.0613 wrong 0.0397] {ANY_RESULT}",
        **read_as("power_density", "limit", "ratio"),
    ),
    row(
        "so is one after an exclusion value",
        f"{NEAR}, exclusion 1.26, limit 3.0, other [0.613 wrong 0.42] {ANY_RESULT}",
        by="fcc-d01",
    ),
    row(
        "a result beside a threshold is a power",
        "frequency 2480 MHz, power 3 dBm, distance 5 mm, other [2.51 wrong 1.995] or=ratio or=power:mW, limit 2.717 mW",
        by="fcc-sar-based",
    ),
    row(
        "a result with no distance is a density",
        f"frequency 2412 MHz, eirp 23 dBm, other [0.0397] {ANY_RESULT}",
        **read_as("power_density"),
    ),
    row(
        "worked out beside 3.0, it is an exclusion value",
        f"{NEAR}, other [1.26] or=exclusion =4_5_/_2.48_sqrt_*, limit 3.0, limit 9.525 mW",
        by="fcc-d01",
        place=lines,
        **read_as("exclusion_value", "limit", "limit"),
    ),
    row(
        "worked out beside no threshold, it is not",
        "other [1.26] or=exclusion =4_5_/_2.48_sqrt_*",
        by="fcc-d01",
        place=lines,
        **read_as("other"),
    ),
    row(
        "a minimum distance beside no limit is chosen",
        "frequency 2412 MHz, eirp 20 W, distance [33.2 given] cm or=min_distance:cm",
    ),
    row(
        "beside a density's limit it is solved for",
        "frequency 2412 MHz, eirp 20 W, limit 1.0 mW/cm2, limit [61.4] V/m, distance [33.2 wrong] cm"
        " or=min_distance:cm",
    ),
    row(
        "a density with no name ahead of it is its limit",
        "frequency 2412 MHz, eirp 20 W, density [1.0] mW/cm2 unsure, distance [39.9] cm or=min_distance:cm",
        **read_as("limit", "distance"),
    ),
    row(
        "unless the row has a limit",
        "frequency 2412 MHz, eirp 20 W, distance 20 cm, density [3.98] mW/cm2 unsure, limit 1.0 mW/cm2,"
        " min_distance 39.9 cm",
        **read_as("power_density", "limit", "distance"),
    ),
    row(
        "or is a named density",
        "frequency 2412 MHz, eirp 20 W, distance 20 cm, density [3.98] mW/cm2, min_distance 39.9 cm",
        **read_as("power_density", "distance"),
    ),
    row("a distance that fits as a safe one", "frequency 2412 MHz, eirp 20 W, distance [39.9] cm unsure"),
    row("but not by one digit", "frequency 2412 MHz, eirp 20 W, distance [40 open] cm unsure"),
    row(
        "nor beside an exclusion value",
        "frequency 2480 MHz, eirp 4 mW, distance 5 mm, exclusion 1.26, distance [5.64 open] mm unsure",
        by="fcc-d01 fcc-mpe",
    ),
    row(
        "a named figure of one digit is not read as another", f"{INPUTS}, {RIGHT}, limit 1.0 mW/cm2, margin [4 wrong] %"
    ),
    row(
        "of three digits it is",
        f"{INPUTS}, {RIGHT}, limit 1.0 mW/cm2, margin [3.97] %",
        **read_as("power_density", "limit", "ratio"),
    ),
    rows(
        "a column that fits its label once keeps it",
        f"{AT}, eirp {{}} dBm, density {{}} mW/cm2, limit 1.0 mW/cm2, margin {{}} %",
        "23|0.0397|[3.97 wrong]",
        "20|0.0199|[1.99 wrong]",
        "26|0.0792|[92.08]",
    ),
    rows(
        "one with no name takes what fits all",
        f"{AT}, eirp {{}} mW, density {{}} mW/cm2, limit 1.0 mW/cm2, margin {{}} % unsure",
        "2513|0.500|[50.0]",
        "100|0.0199|[1.99]",
        "398|0.0792|[7.92]",
    ),
    row(
        "a limit that is the threshold's power",
        "frequency 2480 MHz, power 3 dBm, distance 5 mm, limit [1.995] mW, limit 2.717 mW",
        by="fcc-sar-based",
        **read_as("power", "limit"),
    ),
    row(
        "an exclusion value beside 3.0 stays one",
        f"{NEAR}, limit 3.0, limit 9.525 mW, exclusion [0.420 wrong]",
        by="fcc-d01",
    ),
    row(
        "beside a threshold in mW it may be a ratio",
        f"{NEAR}, limit 9.525 mW, exclusion [0.420]",
        by="fcc-d01",
        **read_as("limit", "ratio"),
    ),
    row("a ratio beside one in mW stays a ratio", f"{NEAR}, limit 9.525 mW, ratio [1.260 wrong]", by="fcc-d01"),
    row(
        "a gain with no name in dB",
        f"{AT}, power 20 dBm, tolerance 3.4 dB unsure, gain 0 dBi, density [0.00909] mW/cm2",
        share=0.00909,
    ),
    row("a lone gain in the other unit", f"{AT}, power 20 dBm, gain 3 numeric or=gain:dBi, {RIGHT}", share=0.0397),
    row(
        "but not beside another gain",
        f"{AT}, power 20 dBm, gain 5 dBi, gain 3 numeric or=gain:dBi, density [0.0397 wrong] mW/cm2",
    ),
    row(
        "an operand is never read as another",
        f"{INPUTS}, {RIGHT}, limit 1.0 mW/cm2, duty [3.97 given] % operand",
        place=lines,
    ),
    rows(
        "limits that fit only in part are not swapped",
        "frequency {} MHz, eirp 100 mW, distance 20 cm, density {} mW/cm2, limit {} mW/cm2",
        "900|[0.6 wrong]|[0.83 wrong]",
        "750|[0.0199]|[0.5]",
    ),
    row("nor are two in different units", f"{AT}, eirp 100 mW, density [10.0 wrong] W/m2, limit [0.83 wrong] mW/cm2"),
)
def test_a_reading(text, expected):
    assert_holds(text, expected)


def power(name, figures, is_radiated):
    """Each has a declared gain of 3 dBi, and a density that holds only for an EIRP of 20 dBm."""
    mark = "" if is_radiated else " wrong"
    return row(name, f"{AT}, {figures}, density [0.01989{mark}] mW/cm2", facts("gain 3 dBi #g"), uses="g")


VAGUE = "power 20 dBm or=eirp:dBm"


@each(
    power("alone", VAGUE, True),
    power("beside a gain", f"{VAGUE}, gain 3 dBi", False),
    power("ahead of another level in its unit", f"{VAGUE}, power 20.1 dBm", False),
    power("ahead of its own conversion", f"{VAGUE}, power 100 mW or=eirp:mW", True),
    power("after another power and the gain", f"power 17 dBm, gain 3 dBi, {VAGUE}", True),
    row(
        "ahead of an EIRP at another level",
        f"{AT}, {VAGUE}, eirp [22.0 wrong 23] dBm, density 0.0315 mW/cm2",
        facts("gain 3 dBi #g"),
        uses="g",
    ),
    row(
        "in prose, ahead of an EIRP at its level",
        f"{AT}, {VAGUE}, eirp [100] mW, density [0.01989] mW/cm2",
        facts("gain 3 dBi #g"),
        uses="g",
        place=lines,
    ),
    row(
        "in prose, ahead of one that is a step on",
        f"{AT}, {VAGUE}, duty 50 %, eirp [50] mW, density [0.00995] mW/cm2",
        facts("gain 3 dBi #g"),
        uses="g",
        place=lines,
    ),
    row(
        "in prose, ahead of one with its tolerance",
        f"{AT}, {VAGUE}, tolerance 1 dB, eirp [125.9] mW, density [0.02505] mW/cm2",
        facts("gain 3 dBi #g"),
        uses="g",
        place=lines,
    ),
    row(
        "with no name, beside an ERP",
        "frequency 2480 MHz, distance 20 cm, gain 3 dBi, power 23 dBm unsure, erp [20.85] dBm, limit 768 mW",
        by="fcc-mpe-based",
    ),
    row(
        "with no name, after a gain and with no result",
        "frequency 2480 MHz, distance 20 cm, gain 3 dBi, power [23.4] dBm unsure, limit 768 mW",
        facts("power 20.4 dBm #p"),
        uses="p",
        by="fcc-mpe-based",
    ),
)
def test_a_power_that_may_be_radiated(text, expected):
    assert_holds(text, expected)


@each(
    row("a power with no name that starts a result", f"{AT}, power [20 given] dBm unsure, gain 3 dBi, {RIGHT}"),
    row(
        "a second level that the result uses",
        f"{AT}, power 17.3 dBm measured, power [20 given] dBm unsure, density [0.01989] mW/cm2",
    ),
    row("a second level that it does not use", f"{INPUTS}, power [11.3 open] dBm unsure, {RIGHT}"),
    row(
        "a second level that may be a step",
        f"{AT}, power 17.3 dBm, tolerance 1 dB, gain 0 dBi, power [20 open] dBm unsure, density [0.01989] mW/cm2",
    ),
    row(
        "with no result, one that is named elsewhere",
        "power 17.3 dBm, power [20 given] dBm unsure",
        facts("power 20 dBm"),
    ),
    row(
        "with no result, one that is not",
        "power 17.3 dBm, power [20 open] dBm unsure",
        facts("power 21 dBm"),
        says="were not understood",
    ),
    row("one that only a sentence gives", "gain [7.3 open] dBi unsure", facts("gain 7.3 dBi tentative")),
    rows("a list that holds no named gain", "gain {} dBi unsure", "[7.3 open]", "[3 open]"),
    case(
        "a list of antennas",
        device(facts("gain 3 dBi"), *(tabled(f"gain [{dbi} given] dBi unsure") for dbi in (7.3, 3))),
    ),
    case(
        "two such columns", device(facts("gain 3 dBi"), tabled("gain [7.3 open] dBi unsure, gain [3 given] dBi unsure"))
    ),
    row("in prose, a number with no name is an input", "gain [7.3 given] dBi unsure", place=lines),
    row(
        "a column that fits nothing",
        f"{INPUTS}, {RIGHT}, other [7.3 open] label=zork",
        says='the numbers under "zork" were not understood',
    ),
    row(
        "a number in prose that fits nothing",
        f"{INPUTS}, {RIGHT}, other [7.3 open]",
        place=lines,
        says="its formula could not be found",
    ),
    row("a round share in a sentence", f"{INPUTS}, {RIGHT}", facts("ratio [50 given] % tentative")),
    row("one that is not round", f"{INPUTS}, {RIGHT}", facts("ratio [50.5 open] % tentative")),
    row("one with its arithmetic", f"{INPUTS}, {RIGHT}", facts("ratio [50 wrong] % tentative =1_4_/")),
    row(
        "a ratio by an uncited rule lacks no input",
        f"{NEAR}, ratio [0.713 open]",
        by="",
        says="does not say which rule",
    ),
)
def test_an_input_or_an_open_number(text, expected):
    assert_holds(text, expected)


STATED = "frequency 900 MHz, distance 20 cm, power 100 mW, gain 3 dBi"
SPHERE = "4_pi_*_20_2_^_*_/"


def worked(name, figures, inputs=STATED, by="fcc-mpe", **expected):
    return row(name, f"{inputs}, {figures}", place=lines, by=by, **expected)


@each(
    worked("a limit worked in kHz", "limit [0.75 wrong 0.6] mW/cm2 =900000_1200000_/"),
    worked(
        "a limit by a slip", "limit [1.0 wrong 0.6] mW/cm2 =900_900_/", slips=["it is the limit for above 1500 MHz"]
    ),
    worked("a limit from a frequency in GHz", "limit [0.75 wrong 0.6] mW/cm2 =900_1200_/", inputs="frequency 0.9 GHz"),
    worked("a limit from a frequency that is a little off", "limit [0.75] mW/cm2 =901_1201_/"),
    worked(
        "a limit that is not confirmed",
        "limit [27.8] mW =835_30_/",
        inputs="frequency 835 MHz, distance 5 mm, power 1 mW",
        by="ised-sar",
    ),
    worked("a limit with no frequency", "limit [0.75] mW/cm2 =900_1200_/", inputs="power 1 mW"),
    worked(
        "wrong arithmetic is put right by the stated inputs",
        f"density [0.0613 wrong 0.0278] mW/cm2 =70_1.995_*_{SPHERE}",
        share=0.0662,
    ),
    worked(
        "with none, by its own",
        f"eirp 139.7 mW operand #e, density [0.0613 wrong 0.0278] mW/cm2 <e =139.7_{SPHERE}",
        inputs="frequency 900 MHz, distance 20 cm",
        share=0.04632,
    ),
    worked(
        "operands that stand for nothing stated",
        f"power 100 mW operand #p, gain 2.5 numeric operand #g, density [0.0497] mW/cm2 <p <g =100_2.5_*_{SPHERE}",
        inputs="frequency 900 MHz, distance 20 cm",
        status="clean",
        share=0.0829,
    ),
    worked(
        "an operand for the stated power",
        f"power 70 mW operand #p, density [0.0278] mW/cm2 <p =70_1.995_*_{SPHERE}",
        says="the stated inputs give",
    ),
    worked(
        "an operand for the stated gain",
        f"gain 1.4 numeric operand #g, density [0.0279] mW/cm2 <g =100_1.4_*_{SPHERE}",
        says="the stated inputs give",
    ),
    worked(
        "against an assumed distance it stands",
        "density [0.0254] mW/cm2 =199.5_7854_/",
        inputs="frequency 900 MHz, eirp 199.5 mW",
        never_says="the stated inputs give",
    ),
    worked(
        "1 mW for less, beside another power",
        "power 1 mW operand #a, power 5 mW operand #b, exclusion [0.315] <a <b =1_5_/_2.48_sqrt_*",
        inputs="frequency 2480 MHz, distance 5 mm, power 0.2 mW",
        by="fcc-d01",
        gaps=[],
    ),
    worked("in the unit of its operands", "eirp [0.1995] W =100:mW_1.995_*", inputs="time 1 s"),
    worked("a sum of levels comes out as a level", "eirp [150 wrong 199.5] mW =20:dBm_3:dBi_+", inputs="time 1 s"),
    worked("a power of ten does not", "eirp [150 wrong 100] mW =10_20:dBm_10_/_^", inputs="time 1 s"),
    worked("no power is in W without a field's 30", "eirp [6000 wrong 6] mW =2_3_*", inputs="time 1 s"),
    worked("nor anything else with it", "time [60 wrong 0.06] ms =30_500_/", inputs="power 1 mW"),
    worked("no density is in mW/m2 without metres", "density [0.0006 wrong 6] mW/cm2 =2_3_*", inputs="time 1 s"),
    worked("times in one unit stay in it", "time [3] s =1:s_2:s_+", inputs="power 1 mW", formula="1 s + 2 s"),
    worked(
        "a whole operand stands for no figure",
        "power [150 wrong 100] mW, eirp [300] mW =150_2_*",
        inputs="power 20 dBm",
        checks=[{}, {"inputs": [{"name": "power"}, {"name": "in its working"}]}],
    ),
    worked(
        "one in another unit stands for none",
        "power [150.5 wrong 100] mW, other [301] =150.5:cm_2_*",
        inputs="power 20 dBm",
        checks=[{}, {"corrected": None}],
    ),
    worked(
        "one with a point does",
        "power [150.5 wrong 100] mW, other [301] =150.5_2_*",
        inputs="power 20 dBm",
        checks=[{}, {"corrected": 200}],
    ),
    worked(
        "one that two figures have is not named",
        "other [40] =20_2_*",
        inputs="power 20 dBm, distance 20 cm",
        checks=[{"inputs": [{"name": "in its working"}, {}]}],
    ),
    row(
        "one from elsewhere is",
        "other [40] =20_2_*",
        facts("distance 20 cm #d"),
        uses="d",
        place=lines,
        checks=[{"inputs": [{"name": "distance"}, {"name": "in its working"}]}],
    ),
    case(
        "a sum's numbers are named by their radios, but for a limit that they share",
        device(
            *(
                tabled(f"{AT}, eirp {mw} mW, density {mw / 5026.55:.4f} mW/cm2, limit 1.0 mW/cm2", name=name)
                for name, mw in (("A", 200), ("B", 100))
            ),
            lines("sum [0.0597] =0.0398_1.0_/_0.0199_1.0_/_+", into="sums"),
        ),
        checks=[{}] * 4
        + [
            {
                "inputs": [
                    {"name": "A, power density"},
                    {"name": "limit"},
                    {"name": "B, power density"},
                    {"name": "limit"},
                ]
            }
        ],
    ),
)
def test_printed_arithmetic(text, expected):
    assert_holds(text, expected)


def twin(name, level, mark, label="max", more="", place=tabled):
    """The target and its tolerance give 20 dBm, and so does the power in mW."""
    figures = f"power 19 dBm nominal, tolerance 1 dB, power [{level} {mark}] dBm label={label}, power [100.0] mW {more}"
    return row(name, figures, place=place)


@each(
    twin("under one heading", 20.7, "wrong 20", "top(dbm)", "label=top(mw)"),
    twin("a maximum that is far off", 25.3, "wrong 20"),
    twin("one that may be a measured power", 24.7, "given"),
    twin("one that is far off and no maximum", 25.3, "given", "level"),
    twin("one that is far off in prose", 25.3, "given", place=lines),
    rows(
        "two with no name that miss, and two that fit",
        f"{AT}, eirp {{}} mW, density {{}} mW/cm2 unsure",
        "100|[0.0199]",
        "200|[0.0398]",
        "300|[0.0713 open]",
        "400|[0.0513 open]",
    ),
    case(
        "a column vouches for a guessed input",
        device(
            facts("power 100 mW #p"),
            *(
                tabled(f"{AT}, gain {dbi} dBi, density {digits} mW/cm2", may_use="p")
                for dbi, digits in ((0, "[0.0199]"), (3, "[0.0613 wrong]"))
            ),
        ),
    ),
    case(
        "unless a power with no name may be it",
        device(
            facts("power 100 mW #p, power 154 mW unsure"),
            *(
                tabled(f"{AT}, gain {dbi} dBi, density {digits} mW/cm2", may_use="p")
                for dbi, digits in ((0, "[0.0199]"), (3, "[0.0613 open]"))
            ),
        ),
    ),
    rows(
        "no column vouches for a limit by an uncited rule",
        "frequency {} MHz, limit {} W/m2",
        "900|[4.5]",
        "800|[4.0]",
        "700|[3.1 open]",
        by="",
    ),
    rows(
        "a column in dB is off by no factor",
        "power {} dBm, gain 3 dBi, eirp {} dBm",
        "17|[22.0 open]",
        "27|[33.0 open]",
        says="no figure in its column follows",
    ),
    rows(
        "two that are off, one amid a wrong figure",
        f"{AT}, eirp {{}} dBm, eirp {{}} mW, density {{}} mW/cm2",
        "20|[100]|[0.0313 open]",
        "23|[170.3 wrong]|[0.0913 open]",
    ),
    case(
        "two that are off by a gain from elsewhere",
        device(
            facts("gain 0 dBi #g"),
            *(
                tabled(f"{AT}, power {dbm} dBm, power {mw} mW, density [{digits} open] mW/cm2", uses="g")
                for dbm, mw, digits in ((20, 100, 0.0313), (23, 199.5, 0.0913))
            ),
        ),
    ),
    row("a lone digit that is far too low", f"{AT}, eirp 50000 mW, density [0.007 open] mW/cm2"),
    row("a lone digit that is 700 times too low", f"{AT}, eirp 25000 mW, density [0.007 wrong] mW/cm2"),
    case(
        "a factor may explain a step",
        device(
            lines("power 100 mW measured #p, power [35.0 open] mW tune_up <p"),
            scalings=[{"text": "35%", "value": 35, "ratios": [0.35, 0.65]}],
        ),
    ),
    case(
        "but no conversion",
        device(
            lines("power 20 dBm, power [35.0 wrong] mW"),
            scalings=[{"text": "35%", "value": 35, "ratios": [0.35, 0.65]}],
        ),
    ),
    case(
        "a result of two digits",
        device(
            lines(f"{INPUTS}, density [0.014 open] mW/cm2"),
            scalings=[{"text": "35%", "value": 35, "ratios": [0.35, 0.65]}],
        ),
    ),
    case(
        "a GSM result from a printed average is no other average",
        device(
            tabled(
                "frequency 1850 MHz, distance 20 cm, power 30 dBm average, gain 0 dBi, density [0.0313 wrong] mW/cm2",
                radio="gsm",
            )
        ),
    ),
    row("a level has no decimal point to slip", "power 20 dBm, gain 3 dBi, eirp [2.3 wrong] dBm", slips=[""]),
    row("nor has one digit", f"{AT}, eirp 100 mW, density [2 wrong] mW/cm2", slips=[""]),
    row(
        "a distance ten times too far",
        f"{NEAR}, exclusion [0.1260 wrong], limit 3.0",
        by="fcc-d01",
        slips=[DECIMAL_POINT],
    ),
    row("no root is missed where none is taken", f"{AT}, eirp 1000 mW, density [0.03958 wrong] mW/cm2", slips=[""]),
    row(
        "no sign is wrong in a numeric gain",
        f"{AT}, power 100 mW, gain 2 numeric, density [-0.0398 wrong] mW/cm2",
        slips=[""],
    ),
    row(
        "no limit on a field is for limbs",
        f"{AT}, eirp 100 mW, density 0.0199 mW/cm2, limit [2.5 wrong] mW/cm2",
        slips=[""],
    ),
    row(
        "the workers' limit",
        f"{AT}, eirp 100 mW, density 0.0199 mW/cm2, limit [5.0 wrong] mW/cm2 general",
        slips=["it is the limit for workers"],
    ),
    row("below 30 MHz that is not named", "frequency 20 MHz, limit [2.25 wrong] mW/cm2 general", slips=[""]),
    case(
        "Europe's limit for limbs, at the head",
        device(
            tabled("frequency 2480 MHz, eirp 5 mW, limit [40 wrong] mW"),
            by="eu-62479",
            claims={"on_head_or_body": {"text": "a headset"}},
        ),
        slips=["it is the limit for limbs"],
    ),
    case(
        "a limit for a consumer product is the public's",
        device(tabled("frequency 900 MHz, limit [3.0 wrong 0.6] mW/cm2"), claims={"consumer": {"text": "a toy"}}),
    ),
    case(
        "unless both stand in the row",
        device(
            tabled("frequency 900 MHz, limit [3.0] mW/cm2, limit [0.6] mW/cm2"), claims={"consumer": {"text": "a toy"}}
        ),
    ),
    row(
        "a higher plain power is no measured one",
        f"{AT}, power 25 dBm nominal, power 20 dBm tune_up, gain 3 dBi, density [0.1255] mW/cm2",
    ),
    rows(
        "a copy that a slip gives too has no one name",
        f"{AT}, power 20 dBm, gain {{}} dBi, density {{}} mW/cm2",
        "0|[0.01989]",
        "3|[0.01989 wrong]",
        slips=[""],
    ),
)
def test_a_witness(text, expected):
    assert_holds(text, expected)


def declaring(name, declared, figures, found, place=tabled, radio="", way="uses", **expected):
    text = device(facts(declared), place(f"{AT}, {figures}", radio=radio, name="A", **{way: "d"}))
    return case(name, text, findings=["inconsistent-input"] if found else [], **expected)


PLAIN = f"power 20 dBm, gain 3 dBi, {RIGHT}"


@each(
    declaring("a blurred gain", "gain 5 dBi doubt #d", PLAIN, False),
    declaring("a gain from a sentence, as the highest", "gain 5 dBi tentative #d", PLAIN, True),
    declaring("a gain with no name", "gain 5 dBi unsure #d", PLAIN, False, way="may_use"),
    declaring("a gain in a rule's words", "gain 5 dBi tentative in_rule_text #d", PLAIN, False),
    declaring("a gain in an equation", "gain 5 dBi tentative operand #d", PLAIN, False),
    declaring("an array's gain", "gain 5 dBi total #d", PLAIN, False),
    declaring("a numeric gain", "gain 5 numeric #d", PLAIN, False),
    declaring("a little higher, and maybe another's", "gain 3.4 dBi #d", PLAIN, False, way="may_use"),
    declaring("more than that", "gain 3.7 dBi #d", PLAIN, True, way="may_use"),
    declaring("one of the row's two gains", "gain 2 dBi #d", f"power 20 dBm, gain 2 dBi, gain 3 dBi, {RIGHT}", False),
    declaring("a power with no word for it", "power 23 dBm label=level #d", PLAIN, False),
    declaring("a power from a sentence", "power 23 dBm label=power tentative #d", PLAIN, False),
    declaring("a named power", "power 23 dBm label=power #d", PLAIN, True),
    declaring(
        "a maximum, against a plain column",
        "power 20.3 dBm tune_up #d",
        "power 20 dBm, gain 3 dBi, density 0.0425 mW/cm2",
        False,
    ),
    declaring(
        "a maximum, against one in prose",
        "power 20.3 dBm tune_up #d",
        f"power 20 dBm tune_up, gain 3 dBi, {RIGHT}",
        False,
        place=lines,
    ),
    declaring(
        "a distance that a sentence calls the separation",
        "distance 10 cm tentative label=the_separation_is #d",
        PLAIN,
        True,
    ),
    declaring("one that it does not", "distance 10 cm tentative label=the_cable_is #d", PLAIN, False),
    declaring(
        "one in a rule's words", "distance 10 cm tentative in_rule_text label=the_separation_is #d", PLAIN, False
    ),
    case(
        "a nearer distance moves a threshold too",
        device(
            facts("distance 5 mm #d"),
            tabled("frequency 2480 MHz, power 9 mW, distance 10 mm, exclusion [1.42], limit 3.0", uses="d"),
            by="fcc-d01",
        ),
        outcome="pass",
    ),
    case(
        "a measured power is used in place of the maximum",
        device(tabled(f"{AT}, power 21 dBm measured, power 20 dBm tune_up, gain 3 dBi, density [0.0500] mW/cm2")),
        share=0.04997,
    ),
    case(
        "a row with no name or frequency draws no maximum",
        device(facts("power 21 dBm measured #m"), tabled("power 20 dBm tune_up", uses="m")),
        findings=[],
    ),
    case(
        "the row's own maximum counts",
        device(
            facts("power 23 dBm tune_up #d"),
            tabled("frequency 2412 MHz, power 21 dBm measured, power 20 dBm tune_up", uses="d"),
        ),
        findings=["tune-up-below-measured"],
    ),
    case(
        "a power between two maxima is not the measured one",
        device(tabled("frequency 2412 MHz, power 20 dBm tune_up, power 21 dBm, power 20 dBm tune_up")),
        findings=[],
    ),
    case(
        "each of two calculations has its own gain",
        device(lines(f"{AT}, power 20 dBm, gain 5 dBi #d, density 0.0629 mW/cm2"), lines(f"{AT}, {PLAIN}", uses="d")),
        findings=[],
    ),
    case(
        "a table does not",
        device(lines(f"{AT}, power 20 dBm, gain 5 dBi #d, density 0.0629 mW/cm2"), tabled(f"{AT}, {PLAIN}", uses="d")),
        findings=["inconsistent-input"],
    ),
    case(
        "nor does a calculation after a list",
        device(tabled("gain 3.3 dBi #d"), lines(f"{AT}, {PLAIN}", uses="d")),
        findings=["inconsistent-input"],
    ),
    case(
        "nor one after a declaration",
        device(facts("gain 3.3 dBi #d"), lines(f"{AT}, {PLAIN}", uses="d")),
        findings=["inconsistent-input"],
    ),
    declaring(
        "a plain gain of two digits, within its rounding",
        "gain 3.2 dBi #d",
        "power 100 mW, gain 2.0 numeric, gain [3.01] dBi, density [0.0398] mW/cm2",
        False,
    ),
    declaring(
        "beyond it",
        "gain 3.28 dBi #d",
        "power 100 mW, gain 2.0 numeric, gain [3.01] dBi, density [0.0398] mW/cm2",
        True,
    ),
    declaring(
        "of one digit, 0.3 dB off",
        "gain 3.3 dBi #d",
        "power 100 mW, gain 2 numeric, gain [3.01] dBi, density [0.0398] mW/cm2",
        False,
    ),
    declaring(
        "of one digit, 0.45 dB off",
        "gain 3.46 dBi #d",
        "power 100 mW, gain 2 numeric, gain [3.01] dBi, density [0.0398] mW/cm2",
        True,
    ),
    case(
        "a distance has no such slack",
        device(facts("distance 19.5 cm #d"), tabled(f"{AT}, {PLAIN}", uses="d")),
        findings=["inconsistent-input"],
    ),
    *(
        case(
            name,
            device(facts("gain 2 dBi #d, gain 3 dBi #e"), tabled(f"{AT}, {PLAIN}", uses="d", may_use="e", radio=radio)),
            findings=[],
        )
        for name, radio in (
            ("a row of no known radio may take any gain", ""),
            ("any row may take a gain of no radio", "wifi"),
        )
    ),
    case(
        "gains on lines of their own are a list",
        device(facts("gain 3 dBi #d, gain 6 dBi #e"), tabled(f"{AT}, {PLAIN}", may_use="d e")),
        share=0.0792,
    ),
    case(
        "the higher of the chains is shown against a declared power",
        device(
            facts("power 23 dBm label=power #d"),
            tabled(f"{AT}, power 17 dBm chain, power 18 dBm chain, gain 0 dBi, density 0.0225 mW/cm2", uses="d"),
        ),
        says="but the results use 18 dBm",
    ),
)
def test_a_declaration(text, expected):
    assert_holds(text, expected)
