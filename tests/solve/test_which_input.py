"""Of the powers, gains, distances and frequencies in view, which a result follows from and which the verdict takes.

100 mW at 20 cm is 0.01989 mW/cm². "0.0123 wrong" shows which inputs are taken where no result says.
"""

from decimal import Decimal

from tests.solve.devices import device, facts, lines, tabled
from tests.solve.marked import assert_holds, case, each

AT = "frequency 2412 MHz, distance 20 cm"


def density(mw, mark=""):
    return f"density [{Decimal(f'{mw / 5026.55:.4g}'):f}{mark}] mW/cm2"


def takes(name, mw, inputs, *before, place=tabled, claims=None, **row):
    """A result that fits nothing should be that of this EIRP, and so should the verdict."""
    wrong = f"density [0.0123 wrong {mw / 5026.55:.5f}] mW/cm2"
    return case(name, device(*before, place(f"{inputs}, {AT}, {wrong}", **row), claims=claims), share=mw / 5026.55)


def allows(name, mw, inputs, *before, place=tabled, verdict_mw=None, **row):
    text = device(*before, place(f"{inputs}, {AT}, {density(mw)}", **row))
    return case(name, text, share=(verdict_mw or mw) / 5026.55)


def refuses(name, mw, inputs, *before, place=tabled, **row):
    return case(name, device(*before, place(f"{inputs}, {AT}, {density(mw, ' wrong')}", **row)))


G0 = "gain 0 dBi"
CHAINS = "power 17 dBm chain, power 18 dBm chain"


@each(
    takes("a maximum over a measured power", 100, f"power 100 mW tune_up, power 80 mW measured, {G0}"),
    takes("a plain power over a measured one", 100, f"power 20 dBm, power 19 dBm measured, {G0}"),
    takes("a measured power over one chain", 100, f"power 20 dBm measured, power 17 dBm chain, {G0}"),
    takes("an average over a maximum", 50.12, f"power 17 dBm average, power 20 dBm tune_up, {G0}"),
    takes("an average over an earlier total", 50.12, f"power 17 dBm average, power 20 dBm total, {G0}"),
    takes("the higher of two over an average", 100, f"power 20 dBm higher, power 17 dBm average, {G0}"),
    takes("the sum of the chains", 113.2, f"{CHAINS}, {G0}"),
    takes("a maximum over the chains", 158.5, f"{CHAINS}, power 22 dBm tune_up, {G0}"),
    takes(
        "the row's own over one from elsewhere",
        100,
        f"power 20 dBm, {G0}",
        facts("power 19.8 dBm tune_up #p"),
        place=lines,
        uses="p",
    ),
    takes(
        "one for this radio over one for any",
        100,
        G0,
        facts("power 19.8 dBm tune_up #any, power 20 dBm #own"),
        place=lines,
        uses="own",
        may_use="any",
    ),
    allows(
        "a maximum from an earlier table",
        125.9,
        f"power 20 dBm measured, {G0}",
        facts("power 21 dBm tune_up #p", 2),
        uses="p",
    ),
    refuses(
        "but no lesser figure from there",
        79.43,
        f"power 20 dBm tune_up, {G0}",
        facts("power 19 dBm measured #p", 2),
        uses="p",
    ),
    refuses(
        "nor a power that may be any radio's, beside an EIRP",
        79.43,
        f"eirp 20 dBm, {G0}",
        facts("power 19 dBm #p"),
        may_use="p",
    ),
    allows(
        "in prose, that may be meant", 79.43, f"power 20 dBm, {G0}", facts("power 19 dBm #p"), place=lines, may_use="p"
    ),
    refuses(
        "a measured power under the higher of two maxima",
        89.13,
        f"power 19.5 dBm measured, power 19 dBm tune_up, power 20 dBm tune_up, {G0}",
    ),
    refuses("a measured power of under 1 mW", 0.5012, f"power -3 dBm measured, power -1 dBm tune_up, {G0}"),
    allows("one of under 1 mW with no maximum", 0.5012, f"power -3 dBm measured, {G0}"),
    allows(
        "a measured power beside a maximum in prose",
        79.43,
        f"power 19 dBm measured, power 20 dBm tune_up, {G0}",
        place=lines,
    ),
    allows(
        "a measured power that is at its target's top",
        98.86,
        f"power 19.95 dBm measured, power 19 dBm nominal #t, tolerance 1 dB <t, {G0}",
    ),
    takes("a level with its tolerance", 125.9, f"power 20 dBm, tolerance 1 dB, {G0}"),
    takes("a power in mW holds it already", 100, f"power 100 mW, tolerance 1 dB, {G0}"),
    takes(
        "so does a maximum after its target", 100, f"power 19 dBm nominal, tolerance 1 dB, power [20] dBm tune_up, {G0}"
    ),
    takes("a lone maximum beside a tolerance does not", 125.9, f"power 20 dBm tune_up, tolerance 1 dB, {G0}"),
    takes(
        "a tolerance from elsewhere is in the maximum",
        100,
        f"power 20 dBm tune_up, {G0}",
        facts("tolerance 1 dB #t"),
        uses="t",
    ),
    takes("an average holds its tolerance", 100, f"power 20 dBm average, tolerance 1 dB, {G0}"),
    refuses("only the nearest tolerance", 158.5, f"tolerance 2 dB, power 20 dBm, tolerance 1 dB, {G0}"),
    takes("an average is not averaged again", 25, f"power 25 mW average, duty 25 %, {G0}"),
    takes(
        "the row's own power before an EIRP from elsewhere",
        100,
        f"power 20 dBm, {G0}",
        facts("eirp 19 dBm #e"),
        uses="e",
    ),
    takes(
        "the row's own EIRP before a power from elsewhere",
        100,
        "eirp 20 dBm",
        facts("power 19 dBm #p, gain 0 dBi #g"),
        uses="p g",
    ),
    allows("an EIRP from elsewhere", 79.43, f"power 20 dBm, {G0}", facts("eirp 19 dBm #e"), uses="e"),
    allows(
        "a power that says an EIRP again holds the gain", 100, "eirp 20 dBm, power [100] mW, gain 3 dBi", place=lines
    ),
    case("no gain is taken as 0 dBi", device(tabled(f"power 20 dBm, {AT}, {density(100)}")), assumed=["0 dBi"]),
    case(
        "a full duty cycle is left out of the working",
        device(tabled(f"eirp 100 mW, duty 100 %, duty_factor [0] dB, {AT}, {density(100)}")),
        checks=[{}, {"formula": "100 mW / (4π × (20 cm)²)"}],
    ),
    case("so is one of 1", device(tabled(f"eirp 100 mW, duty 1, {AT}, {density(100)}")), formula="100 mW / (4π"),
    takes("an averaged EIRP is not averaged again", 25, "power 100 mW, duty 25 %, power [25] mW, gain 0 dBi"),
    allows("a power that is worked back from an EIRP", 100, "eirp 20 dBm, gain 3 dBi, power [17] dBm", place=lines),
    takes(
        "the tolerance that another figure applies",
        125.9,
        "power 100 mW, tolerance 1 dB, power [125.9] mW tune_up, gain 0 dBi",
    ),
    takes(
        "a measured power under the higher of two maxima is not taken",
        100,
        f"power 19.5 dBm measured, power 19 dBm tune_up, power 20 dBm tune_up, {G0}",
    ),
)
def test_a_power(text, expected):
    assert_holds(text, expected)


P = "power 100 mW"
TWO = "gain 3 dBi chain, gain 5 dBi chain"


@each(
    takes("a total over a later gain", 398.1, f"{P}, gain 6 dBi total, gain 3 dBi"),
    takes("a plain gain over a chain's", 398.1, f"{P}, gain 6 dBi, gain 3 dBi chain"),
    takes(
        "the radio's gain over a total that may be another's",
        199.5,
        P,
        facts("gain 3 dBi #own, gain 3.3 dBi total #any"),
        uses="own",
        may_use="any",
    ),
    refuses(
        "another radio's gain beside the row's own",
        158.5,
        f"{P}, gain 3 dBi",
        facts("gain 2 dBi #g"),
        place=lines,
        may_use="g",
    ),
    allows(
        "beside one from a sentence",
        158.5,
        f"{P}, gain 3 dBi tentative",
        facts("gain 2 dBi #g"),
        place=lines,
        may_use="g",
        verdict_mw=199.5,
    ),
    allows("with none of its own", 158.5, P, facts("gain 2 dBi #g"), place=lines, may_use="g"),
    refuses("0 dBi for a small gain", 100, f"{P}, gain 0.8 dBi"),
    allows("the higher chain", 316.2, f"{P}, {TWO}"),
    allows("the higher chain as an array", 632.5, f"{P}, {TWO}"),
    allows("three chains as an array", 948.7, f"{P}, {TWO}, gain 4 dBi chain"),
    allows("a count of antennas", 598.6, f"{P}, gain 3 dBi, antennas 3"),
    takes("a loss as a divisor", 66.67, f"{P}, {G0}, loss 1.5"),
    takes("a loss as a share", 80, f"{P}, {G0}, loss 0.8"),
    takes("a loss in dB is no divisor", 50.12, f"{P}, {G0}, loss 3 dB"),
    refuses("not even by chance", 33.33, f"{P}, {G0}, loss 3 dB"),
    case(
        "an array of three as printed",
        device(tabled(f"{P}, {TWO}, gain 4 dBi chain, gain [9.77] dBi total, {AT}, {density(948.4)}")),
    ),
    case(
        "a chain is no array of the others",
        device(tabled(f"{P}, {TWO}, gain [7.07 given] dBi chain, {AT}, {density(509.3)}")),
    ),
    case(
        "a gain with no name may be the array's",
        device(
            facts("gain 3 dBi chain #a", 2),
            facts("gain 5 dBi chain #b", 2),
            tabled(f"{P}, gain [7.07] dBi unsure, {AT}, {density(509.3)}", may_use="a b"),
        ),
    ),
    case(
        "a named one is not",
        device(
            facts("gain 3 dBi chain #a", 2),
            facts("gain 5 dBi chain #b", 2),
            tabled(f"{P}, gain [7.07 given] dBi, {AT}, {density(509.3)}", may_use="a b"),
        ),
    ),
    case(
        "in prose, a gain after a loss may be another antenna's",
        device(lines(f"{P}, gain 6 dBi, loss 1.5 dB, gain [3 given] dBi, {AT}, {density(199.5)}")),
    ),
    case(
        "a numeric gain before its own dBi is not the declared one's",
        device(
            facts("gain 3 dBi #g"), lines(f"{P}, gain 1.5 numeric, gain [1.76] dBi, {AT}, {density(150)}", uses="g")
        ),
    ),
    case(
        "two losses in dB are two losses",
        device(tabled(f"{P}, {G0}, loss 1 dB, loss [2 given] dB, {AT}, {density(63.1)}")),
    ),
    case(
        "a duty cycle after another need not follow",
        device(lines(f"eirp 100 mW, duty 25 %, duty [0.4 given], {AT}, {density(40)}")),
    ),
    case(
        "a distance in another unit need not be the same",
        device(lines(f"eirp 100 mW, distance 20 cm, distance [200 given] mm, frequency 2412 MHz, {density(100)}")),
    ),
    case(
        "in feet it may be",
        device(lines(f"eirp 100 mW, frequency 2412 MHz, distance 100 cm, distance [3.28] ft, {density(4)}")),
    ),
    case(
        "a time that is said again",
        device(lines(f"eirp 100 mW, time 500 us #t, time [0.5] ms <t, {AT}, {density(100)}")),
    ),
    case(
        "a repeated gain that was wrong where it was worked out",
        device(
            facts(f"{TWO}, gain [6.00 wrong 7.07] dBi total #g"),
            lines(f"power 30 dBm, gain 6.00 dBi, {AT}, {density(3981)}", may_use="g"),
            claims={"correlated": True},
        ),
        share=1.013,
        found={"name": "miscalculated", "verdict_moves": True},
    ),
    case(
        "a wrong gain that the failing row does not repeat",
        device(
            facts(f"{TWO}, gain [6.00 wrong 7.07] dBi total #g"),
            lines(f"power 30 dBm, gain 8 dBi, {AT}, {density(6310)}", may_use="g"),
            claims={"correlated": True},
        ),
        share=1.255,
        found={"name": "miscalculated", "verdict_moves": False},
    ),
    case(
        "a chain that happens to equal a wrong total",
        device(
            tabled(f"{P}, {TWO}, gain [5 wrong 7.07] dBi total, {AT}, {density(316.2)}"), claims={"correlated": True}
        ),
        share=0.1013,
    ),
    case(
        "an array with no name, said again",
        device(
            tabled(f"{TWO}, gain [7.07] dBi unsure #g", table=2),
            tabled(f"{P}, gain [7.07] dBi, {AT}, {density(509.3)}", uses="g"),
        ),
    ),
    case(
        "a gain with no name that is only an input",
        device(
            facts("gain 7.07 dBi unsure #g"), tabled(f"{P}, gain [7.07 given] dBi, {AT}, {density(509.3)}", uses="g")
        ),
    ),
    case("a net gain in a table has to follow", device(tabled("gain 6 dBi, loss 1.5 dB, gain [3.1 wrong 4.5] dBi"))),
    case(
        "so has the gain of correlated antennas",
        device(tabled("gain 3 dBi, antennas 2, gain [4.1 wrong 6.01] dBi total"), claims={"correlated": True}),
    ),
    case(
        "but not a plain gain after their count",
        device(tabled("gain 3 dBi, antennas 2, gain [4.1 given] dBi"), claims={"correlated": True}),
    ),
    case("a duty cycle from the last two times", device(lines("time 1 ms, time 2 ms, time 8 ms, duty [25] %"))),
)
def test_a_gain_or_a_loss(text, expected):
    assert_holds(text, expected)


def steps(name, figures, *before, place=tabled, **row):
    return case(name, device(*before, place(figures, **row)))


@each(
    steps("a second level in dBm may be declared", "power 20 dBm, power [23 given] dBm"),
    steps("a column in mW follows the dBm of another stage", "power 20 dBm measured, power [130 wrong 100] mW"),
    steps("or the dBm of an earlier table", "power [130 wrong 100] mW", facts("power 20 dBm #p", 2), uses="p"),
    steps(
        "but not once the row has a power of its own",
        "eirp 300 mW, power [130 given] mW",
        facts("power 20 dBm #p", 2),
        uses="p",
    ),
    steps("and in prose it need not", "power 20 dBm measured, gain 3 dBi, power [130 given] mW", place=lines),
    steps("the next line does", "power 20 dBm measured, power [130 wrong 100] mW", place=lines),
    steps("unless it is from a sentence", "power 20 dBm measured, power [130 given] mW tentative", place=lines),
    steps("or names another stage", "power 20 dBm measured, power [130 given] mW nominal", place=lines),
    steps("two of one stage, apart in prose", "power 20 dBm, gain 3 dBi, power [130 given] mW", place=lines),
    steps("two that are tied, apart in prose", "power 20 dBm #p, gain 3 dBi, power [130 wrong 100] mW <p", place=lines),
    steps("two of one stage, apart in a table", "power 20 dBm, gain 3 dBi, power [130 wrong 100] mW"),
    steps("a level after a round power", "power 150 mW, power [23.76 wrong 21.76] dBm"),
    steps(
        "a level that is tied to an earlier power",
        "power 150 mW #p, power 80 mW measured, power [23.76 wrong 21.76] dBm <p",
        place=lines,
    ),
    steps("a level after a power that has its own", "power 20 dBm, power [100] mW, power [23.76 given] dBm"),
    steps(
        "a level after a power that was worked out",
        "power 20 dBm, power [50] mW =100_2_/, power [18.5 wrong 16.99] dBm",
    ),
    steps(
        "three digits before a long level are the conversion", "power [146 wrong 125.9] mW, power [21.001 given] dBm"
    ),
    steps("two digits are not", "power [15 given] mW, power [12.761 wrong 11.76] dBm"),
    steps("a power before a level of another stage", "power [145.9 given] mW measured, power [21 given] dBm tune_up"),
    steps(
        "the total of three chains",
        "power 30 mW chain, power 40 mW chain, power 50 mW chain, power [140 wrong 120] mW total",
    ),
    steps("the total of two chains in mW", "power 30 mW chain, power 40 mW chain, power [90 wrong 70] mW total"),
    steps(
        "the total of two chains, after a maximum",
        "power 25 dBm tune_up, power 17 dBm chain, power 17 dBm chain, power [19 wrong 20.01] dBm total",
    ),
    steps("an average that repeats the burst", "power 20 dBm, duty 100 %, power [20] dBm average"),
    steps("a level that repeats another is no result", "power 20 dBm measured, power [20 given] dBm"),
    steps("a column in mW that repeats another is", "power 100 mW measured, power [100] mW"),
    steps(
        "a maximum in mW after a tolerance is not the bare target",
        "power 19 dBm nominal, tolerance 1 dB, power [79.43 wrong 100] mW tune_up",
    ),
    steps(
        "nor after its own dBm the measured power",
        "power 19 dBm measured, power 20 dBm tune_up, power [79.43 wrong 100] mW tune_up",
    ),
    steps("with neither, it may be", "power 19 dBm measured, power [79.43] mW tune_up"),
    steps("an EIRP from a sentence is not promised", "power 20 dBm, eirp [26 given] dBm tentative", place=lines),
    steps("unless a gain comes first", "power 20 dBm, gain 3 dBi, eirp [26 wrong 23] dBm tentative", place=lines),
    steps("and it has two digits", "power 2 dBm, gain 3 dBi, eirp [7 given] dBm tentative", place=lines),
    steps("an EIRP of another stage", "power 20 dBm measured, gain 3 dBi, eirp [26 given] dBm tune_up"),
    steps(
        "unless the table has a maximum",
        "power 19 dBm measured, power 20 dBm tune_up, gain 3 dBi, eirp [26 wrong 23] dBm total",
    ),
    steps(
        "a measured power after a field strength",
        "emission 95 dBuV/m, test_distance 3 m, power [3.5 wrong -0.229] dBm measured",
    ),
    steps("but not in prose", "emission 95 dBuV/m, test_distance 3 m, power [3.5 given] dBm measured", place=lines),
    steps(
        "nor after another power",
        "emission 95 dBuV/m, test_distance 3 m, eirp [-0.23] dBm, power [3.5 given] dBm measured",
    ),
    steps(
        "a power from a sentence after a field strength",
        "emission 95 dBuV/m, test_distance 3 m, power [3.5 given] dBm tentative",
        place=lines,
    ),
    steps(
        "a second EIRP after its own field strength",
        "eirp 5 dBm, emission 95 dBuV/m, test_distance 3 m, eirp [3.5 wrong -0.229] dBm",
        place=lines,
    ),
    steps(
        "but not one from a sentence",
        "eirp 5 dBm, emission 95 dBuV/m, test_distance 3 m, eirp [3.5 given] dBm tentative",
        place=lines,
    ),
    steps("an EIRP from a measured field", "field 0.05 V/m measured, test_distance 3 m, eirp [0.750] mW"),
    steps("a measured field from its level", "emission 94 dBuV/m, field [0.0631 wrong 0.0501] V/m measured"),
    steps(
        "or from the level that it is tied to",
        "emission 94 dBuV/m #e, emission 96 dBuV/m, field [0.0631 wrong 0.0501] V/m <e",
        place=lines,
    ),
    steps(
        "a field strength with its tolerance",
        "emission 95 dBuV/m, tolerance 1 dB, emission [98 wrong 96] dBuV/m tune_up",
    ),
    steps("a power in mW that says the EIRP again", "eirp 20 dBm, gain 3 dBi, power [100] mW", place=lines),
    steps("a maximum that is the EIRP's", "eirp 20 dBm, tolerance 1 dB, power [21] dBm tune_up"),
    steps("a total that holds the gain", "power 20 dBm, gain 3 dBi, power [23] dBm total"),
    steps("a power in mW that holds the gain", "power 20 dBm, gain 3 dBi, power [199.5] mW average", place=lines),
    steps("a plain level does not", "power 20 dBm, gain 3 dBi, power [23 given] dBm", place=lines),
    steps("an operand that converts an EIRP", "eirp 4 dBm, gain 3 dBi, power [2.51] mW operand", place=lines),
    steps(
        "an operand that converts a gain",
        "power 4 dBm, gain 3 dBi, gain [2.51 given] numeric operand, gain [1.995] numeric operand",
        place=lines,
    ),
    steps("an operand of two digits", "power 4 dBm, power [2.5] mW operand", place=lines),
    steps("an operand of one digit", "power 6 dBm, power [4 given] mW operand", place=lines),
    steps(
        "an operand that repeats a conversion",
        "power 4 dBm, power [2.51] mW, power [2.51 given] mW operand",
        place=lines,
    ),
    steps("an operand in dBm", "power 4.1 dBm, power [4.10 given] dBm operand", place=lines),
    steps("a numeric gain is of the bare gain first", "gain 3 dBi, loss 1 dB, gain [2.5 wrong 1.995] numeric"),
    steps("a power in mW is not after a loss", "power 20 dBm #p, loss 1 dB, power [130 wrong 100] mW <p"),
    steps(
        "a level after a power from a sentence, apart from it",
        "power 150 mW tentative, gain 3 dBi, power [23.76 given] dBm",
        place=lines,
    ),
    steps("right after it", "power 150 mW tentative, power [23.76 wrong 21.76] dBm", place=lines),
    steps("after a named one, apart from it", "power 150 mW, gain 3 dBi, power [23.76 wrong 21.76] dBm", place=lines),
    steps("a first power that does not fit its level", "power [145.9 wrong 125.9] mW tune_up, power 21 dBm tune_up"),
    steps(
        "a total that is tied to a chain is no conversion of it",
        "gain 3 dBi chain #a, gain 5 dBi chain #b, gain [3 wrong 7.07] dBi total <a <b",
        place=lines,
    ),
)
def test_a_step_between_levels(text, expected):
    assert_holds(text, expected)


EIRP = "eirp 100 mW"
RESULT = f"distance 20 cm, {density(100)}"


def at(name, mhz, *parts, **expected):
    return case(name, device(*parts), assessed=[{"frequency_mhz": one} for one in mhz], **expected)


@each(
    at(
        "the one that its limit is worked at",
        [900],
        lines(f"frequency 750 MHz, frequency 900 MHz, {EIRP}, {RESULT}, limit [0.6] mW/cm2"),
    ),
    at(
        "of several channels, the worst",
        [750],
        lines(f"frequency 900 MHz, frequency 750 MHz, frequency 800 MHz, {EIRP}, {RESULT}"),
    ),
    at("of two channels on a falling limit", [20], lines(f"frequency 20 MHz, frequency 14 MHz, {EIRP}, {RESULT}")),
    at(
        "one that may be this radio's, if it is used",
        [900],
        facts("frequency 900 MHz #f, frequency 750 MHz #g"),
        lines(f"{EIRP}, {RESULT}, limit [0.6] mW/cm2", may_use="f g"),
    ),
    at(
        "the range that is used",
        [750],
        lines(
            f"frequency 450..470 MHz, frequency 750..800 MHz, frequency 300..320 MHz, {EIRP}, {RESULT}, limit"
            " [0.5] mW/cm2"
        ),
    ),
    at(
        "a declared band",
        [750],
        facts("frequency 750..900 MHz #b"),
        tabled(f"frequency 800 MHz, {EIRP}, {RESULT}", may_use="b"),
    ),
    at(
        "a range too wide to be one band",
        [800],
        facts("frequency 500..900 MHz #b"),
        tabled(f"frequency 800 MHz, {EIRP}, {RESULT}", uses="b"),
    ),
    at(
        "two channels, each at its own",
        [800, 850],
        facts("frequency 750..900 MHz #b"),
        *(tabled(f"frequency {mhz} MHz, {EIRP}, {RESULT}", uses="b") for mhz in (800, 850)),
    ),
    at(
        "unless the row gives the band too",
        [750, 750],
        *(tabled(f"frequency 750..900 MHz, frequency {mhz} MHz, {EIRP}, {RESULT}") for mhz in (800, 850)),
    ),
    case(
        "a limit anywhere in the named band",
        device(tabled(f"{EIRP}, {RESULT}, limit [0.550] mW/cm2", band_mhz=(750, 900))),
        formula="825",
    ),
    case(
        "but not beside its own frequency",
        device(lines(f"frequency 750 MHz, {EIRP}, {RESULT}, limit [0.550 wrong 0.5] mW/cm2", band_mhz=(750, 900))),
    ),
    case(
        "in a range beside a channel",
        device(tabled(f"frequency 750 MHz, frequency 750..900 MHz, {EIRP}, {RESULT}, limit [0.550] mW/cm2")),
    ),
    case("in W/m2 too", device(tabled(f"frequency 750..900 MHz, {EIRP}, {RESULT}, limit [5.50] W/m2"))),
    case(
        "the worse end of a falling band",
        device(tabled(f"frequency 14..20 MHz, {EIRP}, {RESULT}, limit [0.21 wrong 0.45] mW/cm2")),
    ),
    case(
        "of more frequencies, the nearest",
        device(
            lines(
                f"frequency 450 MHz, frequency 600 MHz, frequency 750 MHz, frequency 900 MHz, {EIRP}, {RESULT},"
                " limit [0.83 wrong 0.6] mW/cm2"
            )
        ),
    ),
    case(
        "a named band needs no frequency",
        device(tabled("power 4 mW, exclusion [1.71 open]", band_mhz=(2402, 2480)), by="fcc-d01"),
        says="the distance could not be found; supply --distance",
        never_says="frequency",
    ),
    case(
        "a threshold needs a distance",
        device(tabled("power 4 mW, limit [6.2 open] mW"), by="fcc-d01"),
        says="the frequency and distance could not be found",
    ),
    case(
        "a density's limit needs none",
        device(tabled("density [0.1 open] mW/cm2, limit [0.62 open] mW/cm2")),
        says="the frequency could not be found",
    ),
)
def test_a_frequency(text, expected):
    assert_holds(text, expected)


HOT = "frequency 2412 MHz, eirp 9000 mW"


def outcome(name, result, *parts, **fields):
    return case(name, device(*parts, **fields), outcome=result)


def exempt(power, *more):
    return lines(", ".join(("frequency 2480 MHz", power, "distance 5 mm", *more, "limit 2.717 mW")))


SAR_BASED = {"by": "fcc-sar-based"}


@each(
    outcome("a named power", "fail", exempt("power 4 mW"), **SAR_BASED),
    outcome("one from a sentence", "unknown", exempt("power 4 mW tentative"), **SAR_BASED),
    outcome(
        "one that the limit is tied to",
        "fail",
        lines("frequency 2480 MHz, power 4 mW tentative #p, distance 5 mm, limit 2.717 mW <p"),
        **SAR_BASED,
    ),
    outcome("one beside a gain from a sentence", "unknown", exempt("power 4 mW", "gain 5 dBi tentative"), **SAR_BASED),
    outcome(
        "one that may be another radio's",
        "unknown",
        facts("power 4 mW #p"),
        lines("frequency 2480 MHz, distance 5 mm, limit 2.717 mW", may_use="p", route="fcc-sar-based"),
        **SAR_BASED,
    ),
    outcome(
        "one in a row that was not read in full",
        "unknown",
        tabled("frequency 2480 MHz, power 4 mW, distance 5 mm, limit 2.717 mW", unread=["zork"]),
        **SAR_BASED,
    ),
    outcome(
        "one on a page that may be misread", "unknown", exempt("power 4 mW"), caution="its lines are mixed", **SAR_BASED
    ),
    outcome(
        "one in a table on such a page",
        "fail",
        tabled("frequency 2480 MHz, power 4 mW, distance 5 mm, limit 2.717 mW"),
        caution="its lines are mixed",
        **SAR_BASED,
    ),
    case(
        "a slip in a table on such a page",
        device(tabled(f"{HOT}, distance 20 cm, density [1.23 wrong] mW/cm2"), caution="its lines are mixed"),
    ),
    outcome(
        "a power with no name that a result bears out",
        "fail",
        tabled("frequency 2412 MHz, eirp 9000 mW unsure, distance 20 cm, density 1.790 mW/cm2"),
    ),
    outcome("a power that no radio has", "unknown", exempt("power 141 dBm"), **SAR_BASED),
    outcome("a density's limit with no density", "unknown", tabled(f"{HOT}, distance 20 cm, limit 1.0 mW/cm2")),
    case(
        "the power that is compared, of two",
        device(lines("frequency 2480 MHz, power 2 mW #p, power 4 mW, distance 5 mm, limit 2.717 mW <p"), **SAR_BASED),
        share=0.736,
    ),
    case(
        "a gain is worked back from two powers",
        device(
            tabled("frequency 2480 MHz, power 0.5 mW, eirp [1.0 open] mW, distance 5 mm, limit 2.717 mW"), **SAR_BASED
        ),
        assessed=[{"gain_dbi": 3.01}],
    ),
    case(
        "a power from another table is not this row's",
        device(
            facts("power 2.5 mW #p", 2),
            tabled("frequency 2480 MHz, erp 1 mW, distance 5 mm, limit 2.717 mW", uses="p"),
            **SAR_BASED,
        ),
        share=0.368,
    ),
    case(
        "one from the prose is",
        device(
            facts("power 2.5 mW #p"),
            tabled("frequency 2480 MHz, erp 1 mW, distance 5 mm, limit 2.717 mW", uses="p"),
            **SAR_BASED,
        ),
        share=0.920,
    ),
    case(
        "an open field may be right",
        device(
            tabled("frequency 2412 MHz, eirp 100 mW, distance 20 cm, field [17.32 open] V/m", unread=["zork"]),
            by="eu-62311",
        ),
        says="no transmitter is above 8.06% of its limit",
    ),
    case(
        "the greatest of two open shares",
        device(
            *(
                tabled(
                    f"frequency 2412 MHz, eirp 100 mW, distance 20 cm, density [{digits} open] mW/cm2",
                    unread=["zork"],
                    name=digits,
                )
                for digits in ("0.0313", "0.0713")
            )
        ),
        says="no transmitter is above 7.13%",
    ),
    case(
        "a declared distance is held against the method",
        device(facts("distance 10 cm #d"), lines("frequency 2412 MHz, eirp 100 mW, density [0.0796] mW/cm2", uses="d")),
        findings=["method-out-of-range"],
    ),
    case(
        "one from a sentence is not",
        device(lines("frequency 2412 MHz, eirp 100 mW, distance 10 cm tentative, density [0.0796] mW/cm2")),
        findings=[],
    ),
    case(
        "a distance of 0 is kept",
        device(tabled("frequency 2480 MHz, power 4 mW, distance 0 mm, limit 9.525 mW"), by="fcc-d01"),
        assessed=[{"ratio": 0.42}],
    ),
    *(
        case(
            f"a thin margin with {name}",
            device(tabled(f"{power}, gain 0 dBi, {AT}, {density(3981)}")),
            findings=findings,
        )
        for name, power, findings in (
            ("no tolerance", "power 36 dBm", ["missing-statement"]),
            ("a tolerance", "power 35 dBm, tolerance 1 dB", []),
            ("a maximum", "power 36 dBm tune_up", []),
        )
    ),
    case(
        "the thinnest margin is named",
        device(*(tabled(f"eirp {mw} mW, {AT}, {density(mw)}", name=name) for name, mw in (("A", 3500), ("B", 4000)))),
        says="2 dB: B is at",
        found={"name": "missing-statement", "places": [{"stated": "4000 mW"}]},
    ),
    case(
        "a row that cannot be assessed",
        device(tabled("eirp 100 mW, density [0.0199] mW/cm2, limit [0.62 open]", name="A"), by="eu-62311"),
        gaps=[{"reason": "A could not be assessed from the inputs that were read", "columns": (2, 3)}],
    ),
    case(
        "a result that is only said again needs no assessment",
        device(tabled(f"{EIRP}, {AT}, {density(100)} #s"), tabled(density(100), table=2, uses="s")),
        gaps=[],
    ),
    case(
        "nor does a highest gain with no frequency",
        device(
            tabled(f"{EIRP}, {AT}, {density(100)}"),
            tabled("power 100 mW, limit [0.62 open], max_gain [17 open] dBi", table=2),
        ),
        gaps=[],
    ),
    case(
        "of two routes, one that may pass comes before one that fails",
        device(
            tabled("frequency 2480 MHz, erp 4000 mW #e, distance 20 cm, limit 768 mW, limit [5100 open] mW doubt <e"),
            by="fcc-sar-based fcc-mpe-based",
        ),
        outcome="unknown",
    ),
    case(
        "an open figure is not said to be stated elsewhere",
        device(
            facts("gain 3.3 dBi #g"),
            tabled(f"{AT}, power 20 dBm, gain 3 dBi, density 0.0397 mW/cm2", uses="g"),
            tabled(f"{AT}, eirp 4000 mW, density [1.23 open] mW/cm2", unread=["zork"], table=2, name="B"),
        ),
        says="which no printed figure bears out",
    ),
    case(
        "a failure is not doubted while a figure is open",
        device(
            tabled(f"{EIRP}, {AT}, density [0.0213 open] mW/cm2, limit 1.0 mW/cm2", unread=["zork"]),
            claims={"verdict": "fail"},
        ),
        findings=[],
    ),
    case(
        "a row that passes at each of two frequencies has to",
        device(
            *(
                tabled(f"frequency {mhz} MHz, eirp 4000 mW, distance {cm} cm, density {digits} mW/cm2")
                for mhz, cm, digits in ((900, 20, 0.796), (2412, 30, 0.354))
            )
        ),
        outcome="fail",
    ),
    case(
        "a listed radio in the band of one of two that are worked",
        device(
            tabled("frequency 900..928 MHz, power 19 dBm, gain 3 dBi", table=2),
            *(tabled(f"frequency {mhz} MHz, {EIRP}, {RESULT}") for mhz in (700, 2412)),
        ),
        findings=[],
    ),
    case(
        "one whose band reaches near one that is worked",
        device(
            tabled("frequency 600..750 MHz, power 19 dBm, gain 3 dBi", table=2),
            tabled(f"frequency 900..1300 MHz, {EIRP}, {RESULT}"),
        ),
        findings=[],
    ),
    case(
        "one that cannot be assessed is named all the same",
        device(
            tabled("power 19 dBm, gain 3 dBi", table=2, name="B", radio="lora"),
            tabled(f"{AT}, {EIRP}, {density(100)}", radio="wifi"),
        ),
        says="B is listed with its power",
    ),
    case(
        "a power in prose is not a listed radio",
        device(lines("frequency 900 MHz, power 19 dBm, gain 3 dBi"), tabled(f"{AT}, {EIRP}, {density(100)}")),
        findings=[],
    ),
    case(
        "an absurd share is not called a failure",
        device(tabled(f"{AT}, eirp 7.6e12 mW, density [0.0213 wrong] mW/cm2")),
        outcome="unknown",
    ),
)
def test_what_may_decide_the_outcome(text, expected):
    assert_holds(text, expected)
