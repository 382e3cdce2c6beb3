"""SAR reports and dish studies whose figures stand in more than one table."""

from tests.solve.devices import device, facts, lines, tabled
from tests.solve.marked import assert_holds, case, each

UNSCALED = "power 23 dBm measured, power 23 dBm tune_up"


def sar(*parts, **fields):
    return device(*parts, by="", kind="measurement", study="sar", **fields)


def result(value, name="a", mass="1g", mhz=782, **row):
    figures = (
        f"frequency {mhz} MHz, {UNSCALED}, measured_sar {value} W/kg {mass}, reported_sar {value} W/kg {mass} #{name}"
    )
    return tabled(figures, name=name, radio="lte", **row)


def support(figures, table=2, **row):
    return tabled(figures, into="support", table=table, **row)


def summed(printed="[2.0]", **row):
    return support(f"sar_term 1.3 W/kg 1g #x, sar_term 0.7 W/kg 1g #y, sar_sum {printed} W/kg 1g <x <y #sum", **row)


def splsr(first, second, mm):
    ratio = f"splsr [{(first + second) ** 1.5 / mm:.3f}] <u{mm} <v{mm} <r{mm}"
    return support(
        f"sar_term {first} W/kg #u{mm}, sar_term {second} W/kg #v{mm}, peak_distance {mm} mm #r{mm}, {ratio}", 3
    )


LOW = result(0.5)
REFERS_ON = {"setup": {"refers_on": True}}


@each(
    case("an SPLSR of its terms in another table", sar(LOW, summed(), splsr(1.3, 0.7, 100)), outcome="pass"),
    case("of its terms, rounded", sar(LOW, summed(), splsr(1.304, 0.7, 100)), outcome="pass"),
    case("of other terms", sar(LOW, summed(), splsr(1.3, 0.71, 100)), outcome="fail"),
    case(
        "one of two that does not clear it",
        sar(LOW, summed(), splsr(1.3, 0.7, 100), splsr(1.3, 0.7, 30)),
        outcome="fail",
    ),
    case(
        "one that is tied to the sum alone",
        sar(LOW, summed(), support("peak_distance 100 mm #r, splsr [0.028] <sum <r", 3)),
        outcome="pass",
    ),
    case(
        "one that is tied to no sum",
        sar(LOW, summed(), support("peak_distance 100 mm #r, splsr [0.018 open] <r", 3)),
        outcome="fail",
    ),
    case(
        "an SPLSR of two terms of three",
        sar(
            LOW,
            support(
                "sar_term 1.3 W/kg #a1, sar_term 0.7 W/kg #a2, sar_term 0.2 W/kg #a3, peak_distance 100 mm #r,"
                " splsr [0.0283] <a1 <a2 <a3 <r"
            ),
        ),
    ),
    case(
        "a sum that refers to an SPLSR that was not read",
        sar(LOW, summed(**REFERS_ON)),
        outcome="unknown",
        says="no SPLSR was read for it",
    ),
    case("a sum that hides that it is over", sar(LOW, summed("[1.5 wrong 2]", **REFERS_ON)), outcome="fail"),
    case("a result over the limit comes before a sum", sar(result(1.7), summed()), closest={"ratio": 1.0625}),
    case(
        "an SPLSR for a sum that needs none",
        sar(
            LOW,
            support("sar_term 0.6 W/kg 1g #x, sar_term 0.7 W/kg 1g #y, sar_sum 1.3 W/kg 1g <x <y"),
            splsr(0.6, 0.7, 100),
        ),
        share=0.8125,
    ),
    case(
        "a sum that names its terms needs all",
        sar(
            LOW,
            support(
                "sar_term 0.6 W/kg #x, sar_term 0.4 W/kg #y, sar_term 0.2 W/kg #z, sar_sum [1.00 wrong 1.2] W/kg"
                " derived <x <y <z"
            ),
        ),
    ),
    case(
        "but for one under a bound",
        sar(
            LOW,
            support(
                "sar_term 0.6 W/kg #x, sar_term 0.4 W/kg #y, sar_term 0.2 W/kg at_most #z, sar_sum [1.00] W/kg"
                " derived <x <y <z"
            ),
        ),
    ),
    case(
        "two terms of four",
        sar(
            LOW,
            support(
                "sar_term 0.6 W/kg #w, sar_term 0.41 W/kg #x, sar_term 0.23 W/kg #y, sar_term 0.11 W/kg #z,"
                " sar_sum [1.01] W/kg <w <x <y <z"
            ),
        ),
    ),
    case(
        "a term as high as the least of its results",
        sar(LOW, result(0.7, "b"), support("sar_term 0.6 W/kg derived <a <b")),
        findings=[],
    ),
    case(
        "the column that a low term repeats",
        sar(
            LOW,
            *(
                support(
                    f"sar_term {low} W/kg label=wwan, sar_term 0.7 W/kg label=bt, sar_term {low} W/kg derived <a"
                    " label=wlan"
                )
                for low in (0.2, 0.3)
            ),
        ),
        says=': the column repeats "wwan".',
    ),
    case("a summary that is a rounding higher", sar(LOW, support("highest_sar [0.505 open] W/kg")), outcome="pass"),
    case(
        "a summary of the first measurement",
        sar(LOW, result(0.55, "b", setup={"is_repeat": True}), support("highest_sar [0.31 wrong 0.5] W/kg <a <b")),
        formula="\n0.5 W/kg",
    ),
    case(
        "a summary of two",
        sar(LOW, result(0.55, "b"), support("highest_sar [0.55] W/kg <a <b")),
        formula="the highest of 2: 0.55 W/kg",
    ),
    case(
        "a row with no reported SAR",
        sar(LOW, tabled("frequency 782 MHz, measured_sar 0.4 W/kg 1g")),
        gaps=[{"reason": "no reported SAR that a limit applies to was read in 1 row", "columns": (6, 7)}],
    ),
    case(
        "a repeat needs none",
        sar(LOW, tabled("frequency 782 MHz, measured_sar 0.4 W/kg 1g", setup={"is_repeat": True})),
        outcome="pass",
    ),
    case(
        "a row that is no repeat does",
        sar(LOW, tabled("frequency 782 MHz, measured_sar 0.4 W/kg 1g", setup={})),
        outcome="unknown",
    ),
    case(
        "a row that was not tested needs none",
        sar(LOW, tabled("frequency 782 MHz, measured_sar 0 W/kg 1g")),
        outcome="pass",
    ),
    case("10 g alone is a limb's", sar(result(0.5, mass="10g")), share=0.125),
    case(
        "both masses on a limb",
        sar(
            tabled(
                f"{UNSCALED}, measured_sar 2.0 W/kg 1g, measured_sar 1.0 W/kg 10g, reported_sar 2.0 W/kg 1g,"
                " reported_sar 1.0 W/kg 10g",
                setup={"conditions": ["extremity"]},
            )
        ),
        share=0.25,
        findings=[],
    ),
    case(
        "both masses elsewhere",
        sar(
            tabled(
                f"{UNSCALED}, measured_sar 0.4 W/kg 10g, measured_sar 0.9 W/kg 1g, reported_sar 0.4 W/kg 10g,"
                " reported_sar 0.9 W/kg 1g"
            )
        ),
        share=0.5625,
        found={"name": "measurement-missing", "places": [{"stated": "0.9 W/kg"}]},
    ),
    case(
        "three places of a long result",
        sar(
            tabled(
                "power 22.5 dBm measured, power 23 dBm tune_up, measured_sar 0.06 W/kg 1g, reported_sar 0.06732 W/kg 1g"
            )
        ),
        says="is at 0.067 W/kg",
    ),
    case(
        "the higher of two tune-up limits",
        sar(
            tabled(
                "power 22.5 dBm measured, power 22 dBm tune_up, power 23 dBm tune_up, measured_sar 0.6 W/kg 1g,"
                " reported_sar [0.673] W/kg 1g"
            )
        ),
        findings=[],
    ),
    case(
        "0.008 dB above its limit",
        sar(
            tabled(
                "power 23.008 dBm measured, power 23 dBm tune_up, measured_sar 0.6 W/kg 1g, reported_sar 0.600 W/kg 1g"
            )
        ),
        findings=["tune-up-below-measured"],
    ),
    case(
        "a blurred power is not above it",
        sar(
            tabled(
                "power 28 dBm measured doubt, power 23 dBm tune_up, measured_sar 0.6 W/kg 1g, reported_sar 0.600"
                " W/kg 1g"
            )
        ),
        findings=[],
    ),
    case(
        "a factor in dB is shown so",
        sar(tabled("power 22.5 dBm measured, power 23 dBm tune_up, tune_up_factor [1.122]")),
        formula="10^((23 dBm − 22.5 dBm) / 10)",
    ),
    case(
        "a duty factor from a spanning cell",
        sar(facts("duty 90 % #d"), tabled("duty_scaling [1.25 wrong 1.111]", uses="d", radio="wifi")),
    ),
    case(
        "averaged at the share in its heading",
        sar(tabled("measured_sar 0.6 W/kg, averaged_sar [0.31 wrong 0.15] W/kg label=sar_at_25_%_duty")),
    ),
    case(
        "averaged at the usual share",
        sar(tabled("measured_sar 0.6 W/kg, averaged_sar [0.300] W/kg label=sar_at_1800_mhz")),
        assumed=["50%"],
    ),
    *(
        case(
            f"a repeat's ratio {name}",
            sar(
                *map(result, ("0.700", "0.600", "0.500", "0.450")),
                tabled(f"measured_sar 0.400 W/kg, repeat_ratio {ratio}"),
            ),
        )
        for name, ratio in (
            ("to the row above", "[1.125]"),
            ("to the one above that", "[1.250]"),
            ("to no earlier row", "[1.500 wrong 1.125]"),
        )
    ),
    case(
        "a repeat's ratio in the second row",
        sar(LOW, tabled("measured_sar 0.4 W/kg, repeat_ratio [1.250]"), result(0.7)),
    ),
    case(
        "a repeat's ratio in its own row",
        sar(LOW, tabled("measured_sar 0.440 W/kg, measured_sar 0.400 W/kg, repeat_ratio [1.250 wrong 1.1]")),
    ),
    case("a limit by its row's regulator", sar(result(0.5, regime="fcc"), tabled("limit [2.0] W/kg", regime="eu"))),
    case("a limit with no mass may be a limb's", sar(LOW, tabled("limit [4.0] W/kg"))),
    case(
        "the peaks' distance in three axes",
        sar(
            LOW,
            support(
                ", ".join(f"coordinate {mm} mm #c{at}" for at, mm in enumerate((1, 2, 3, 3, 5, 9)))
                + ", peak_distance [9.1 wrong 7] mm <c0 <c1 <c2 <c3 <c4 <c5"
            ),
        ),
    ),
    case(
        "the ends of a range",
        sar(LOW, support("target 40 W/kg, allowance 10 %, bound [36] W/kg, bound [44] W/kg higher")),
        formula="40 W/kg × (1 − 10%)\n40 W/kg × (1 + 10%)",
    ),
    case(
        "the wider of two tolerances",
        sar(LOW, support("target 40 W/kg, observed 43 W/kg, allowance 5 %, allowance 10 %")),
        findings=[],
    ),
    case(
        "a blurred deviation is not out of tolerance",
        sar(LOW, support("target 40 W/kg, observed 49 W/kg doubt")),
        findings=[],
    ),
    case(
        "a note that is no tolerance",
        sar(
            facts("duty 2 % #d label=drift"),
            tabled(f"{UNSCALED}, drift 0.15 dB, measured_sar 0.5 W/kg 1g, reported_sar 0.5 W/kg 1g", may_use="d"),
        ),
        findings=[],
    ),
    case(
        "a deviation that rounds to its tolerance",
        sar(LOW, support("target 40 W/kg, observed 44.001 W/kg")),
        findings=[],
    ),
    case(
        "a repeat is asked for by the measured value",
        sar(
            tabled("power 22 dBm measured, power 23 dBm tune_up, measured_sar 0.7 W/kg 1g, reported_sar 0.881 W/kg 1g")
        ),
        findings=[],
    ),
    case(
        "or by its average",
        sar(tabled(f"{UNSCALED}, measured_sar 1.8 W/kg 1g, averaged_sar 0.9 W/kg 1g, reported_sar 0.9 W/kg 1g")),
        found={"name": "measurement-missing", "places": [{"stated": "0.9 W/kg", "columns": (4, 5)}]},
    ),
    case(
        "a table's tolerance holds beside a note's",
        sar(facts("allowance 1 % #n"), LOW, support("target 40 W/kg, observed 41.6 W/kg, allowance 3 %", may_use="n")),
        says="own ±3%",
    ),
    case(
        "a factor a little over 1 is not shown as a floor",
        sar(tabled("power 22.5 dBm measured, power 23 dBm tune_up, tune_up_factor [0.891 wrong 1.122]")),
        slips=["the factor is upside down"],
    ),
    case(
        "the highest sum that its own limit allows",
        sar(LOW, support("sar_sum [1.5 open] W/kg #a, sar_sum [2.5 open] W/kg #b, highest_sum [1.5] W/kg <a <b")),
    ),
)
def test_a_sar_report(text, expected):
    assert_holds(text, expected)


SIZED = "diameter 2.4 m, frequency 14250 MHz"
FED = f"{SIZED}, power 40 W feed, gain 49.00 dBi"


def dish(name, figures, inputs=FED, fields=None, **expected):
    return case(name, device(lines(f"{inputs}, {figures}"), study="dish", **(fields or {})), **expected)


def cleared(figure):
    return {"assertions": [{"figure": figure, "text": "Complies", "complies": True, "tier": "general"}]}


@each(
    dish("a summary repeats a wrong result", "density [2.91 wrong] mW/cm2 near, density [2.91] mW/cm2 near"),
    dish(
        "but no later one vouches for the first",
        "extent [61.3 wrong] m near, density 2.190 mW/cm2 near, extent [61.3] m near",
    ),
    dish(
        "nor one for the other tier",
        "min_distance [123 wrong] m near general, min_distance [123 wrong] m near occupational",
    ),
    dish(
        "a conversion follows the one that it is tied to",
        "extent [61.3 wrong] m near #a, extent [68.4] m near, extent [224.4] ft near <a",
    ),
    dish(
        "the near field's end from the far field's start alone",
        "extent [150 wrong] m far, extent [62.5 wrong 68.4] m near",
    ),
    dish("at a distance of its own", "distance 316.2 m far, density [0.2529] mW/cm2 far"),
    dish("where it may have one", "distance 500 m far, density [0.71 open] mW/cm2 far"),
    dish("but not another region's", "distance 500 m transition, density [0.71 wrong] mW/cm2 far"),
    dish("a second level in dBi is no conversion", "gain [46.0 given] dBi"),
    dish("a numeric gain off the axis", "gain [28.4 given] numeric far_off_axis"),
    dish("a numeric gain alone", "gain [79433 given] numeric", inputs=SIZED),
    dish("two numeric gains", "gain 69000 numeric, gain [79433 given] numeric", inputs=SIZED),
    dish("an amplifier's power in two units", "power 100 W nominal, power [20.0] dBW nominal", inputs=SIZED),
    dish("a second power at the feed", "power 40 W feed, loss 1 dB, power [12 given] W feed", inputs=SIZED),
    dish("a power at the feed with no loss stated", "power 100 W nominal, power [40 given] W feed", inputs=SIZED),
    dish(
        "the power at the feed comes first",
        "power 40 W feed, power 100 W nominal, density [2.91 wrong 3.537] mW/cm2 surface",
        inputs=SIZED,
    ),
    dish("a wavelength by the study's first frequency", "wavelength [0.0311 wrong 0.02105] m"),
    dish(
        "an efficiency over 100%",
        "gain 52.00 dBi, efficiency [1.236] derived",
        inputs=SIZED,
        findings=["impossible-value"],
    ),
    dish(
        "the higher of two frequencies",
        "density 0.707 mW/cm2 surface",
        inputs="diameter 2.4 m, frequency 600 MHz, frequency 900 MHz, power 8 W feed",
        assessed=[{"limit": 0.6}, {"limit": 3}],
    ),
    dish(
        "a density of no region", "density [2.190] mW/cm2", says="it is not clear which region 2.190 is the density of"
    ),
    dish(
        "its conversion is not asked about",
        "density [2.190] mW/cm2 near #n, density [21.90] W/m2 <n",
        never_says="not clear which region",
    ),
    dish(
        "an open density that is said to comply",
        "density [2.91 open] mW/cm2 feed",
        fields=cleared("f5"),
        outcome="fail",
    ),
    dish(
        "unless its digits are blurred",
        "density [2.91 open] mW/cm2 feed doubt",
        fields=cleared("f5"),
        outcome="unknown",
    ),
    dish(
        "the first of a result is not vouched for by its summary",
        "density [2.91 wrong] mW/cm2 transition, density [2.91] mW/cm2 transition",
    ),
    dish(
        "the surface of a loss of 0.5 dB",
        "power 100 W nominal, loss 0.5 dB, power [89.1] W feed",
        inputs=SIZED,
        formula="100 W / 10^(0.5 dB / 10)",
    ),
    dish(
        "an amplifier's and an earlier feed's power",
        "power 100 W nominal, power 12 W feed, loss 1 dB, power [61.3 wrong] W feed",
        inputs=SIZED,
    ),
    dish(
        "a numeric gain that its level was worked from",
        "gain [69000 given] numeric #n, gain [48.39] dBi <n",
        inputs=SIZED,
    ),
)
def test_a_dish_study(text, expected):
    assert_holds(text, expected)
