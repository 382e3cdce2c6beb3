"""Of the rules and limits in view, which a row is held to, which power it compares, and what a sum adds."""

from tests.solve.devices import device, facts, lines, spares, tabled
from tests.solve.marked import assert_holds, case, each

FAR = "frequency 900 MHz, eirp 100 mW, distance 20 cm"
DENSITY = f"{FAR}, density [0.01989] mW/cm2"
NEAR = "frequency 2480 MHz, power 4 mW, distance 5 mm"
WORKERS, HEAD = {"tier": "occupational"}, {"on_head_or_body": {"text": "a headset"}}


def held(name, limits, *parts, **fields):
    return case(name, device(*parts, **fields), assessed=[{"limit": limit} for limit in limits])


BOTH_TIERS = facts("frequency 900 MHz, limit 3.0 mW/cm2 quoted occupational #w, limit 0.6 mW/cm2 quoted general #p")


@each(
    held("a density with no limit", [0.6], tabled(DENSITY)),
    held("in a report for workers", [3], tabled(DENSITY), claims=WORKERS),
    held("under a heading for workers", [3], tabled(f"{DENSITY} occupational")),
    held("both tiers quoted", [0.6], BOTH_TIERS, tabled(DENSITY, uses="w p")),
    held("both tiers quoted, for workers", [3], BOTH_TIERS, tabled(DENSITY, uses="w p"), claims=WORKERS),
    held("only the workers' quoted", [3], BOTH_TIERS, tabled(DENSITY, uses="w")),
    held(
        "the row's own limit before a quoted one",
        [0.6],
        BOTH_TIERS,
        tabled(f"{DENSITY}, limit 0.6 mW/cm2, ratio [0.0332]", uses="w"),
    ),
    held("a quoted limit beside a ratio", [3, 0.6], BOTH_TIERS, tabled(f"{DENSITY}, ratio [0.0332]", may_use="w")),
    held(
        "a threshold that is quoted is no limit on a density",
        [0.6],
        facts("frequency 900 MHz, distance 20 cm, limit 1836 mW quoted #t"),
        tabled(DENSITY, uses="t"),
        by="fcc-mpe fcc-sar-based",
    ),
    held(
        "a limit left from the other method",
        [3],
        lines(f"{NEAR}, exclusion [1.26], limit 1.0 mW/cm2"),
        by="fcc-d01 fcc-mpe",
    ),
    held("in a column it counts", [1, 3], tabled(f"{NEAR}, exclusion [1.26], limit 1.0 mW/cm2"), by="fcc-d01 fcc-mpe"),
    held("an estimated SAR alone", [3], tabled(f"{NEAR}, sar [0.168] W/kg"), by="fcc-d01"),
    held(
        "an estimated SAR beside a threshold",
        [2.717],
        tabled(f"{NEAR}, limit 2.717 mW, sar [2.356] W/kg"),
        by="fcc-sar-based",
    ),
    held(
        "an exclusion value beside a threshold",
        [2.717, 3],
        tabled(f"{NEAR}, limit 2.717 mW, exclusion [1.26]"),
        by="fcc-sar-based fcc-d01",
    ),
    held(
        "a limb's limit at the head",
        [7.5, 3],
        tabled(f"{NEAR}, exclusion 1.26, limit [7.5]", extremity=True),
        by="fcc-d01",
        claims=HEAD,
    ),
    held(
        "beside the body's",
        [3, 7.5],
        tabled(f"{NEAR}, exclusion 1.26, limit [3.0], limit [7.5]"),
        by="fcc-d01",
        claims=HEAD,
    ),
    held(
        "where it is for a limb too",
        [7.5],
        tabled(f"{NEAR}, exclusion 1.26, limit [7.5]"),
        by="fcc-d01",
        claims=HEAD | {"extremity": True},
    ),
    held("where no use is stated", [7.5], tabled(f"{NEAR}, exclusion 1.26, limit [7.5]"), by="fcc-d01"),
    held(
        "a threshold for limbs at the head",
        [6.793, 2.717],
        tabled(f"{NEAR}, limit [6.79] mW", extremity=True),
        by="fcc-sar-based",
        claims=HEAD,
    ),
    case(
        "a wrong threshold in a row for limbs",
        device(tabled(f"{NEAR}, limit [15.1 wrong 23.81] mW", extremity=True), by="fcc-d01"),
    ),
    case(
        "a wrong threshold in a report for limbs",
        device(tabled(f"{NEAR}, limit [5.1 wrong 2.717] mW"), by="fcc-sar-based", claims={"extremity": True}),
    ),
    case("a limb's threshold with no use stated", device(tabled(f"{NEAR}, limit [6.79] mW"), by="fcc-sar-based")),
    case("by a route that is not cited either", device(tabled(f"{NEAR}, limit [6.79 wrong 9.525] mW"), by="fcc-d01")),
    case("unless the row is for limbs", device(tabled(f"{NEAR}, limit [6.79] mW", extremity=True), by="fcc-d01")),
    case("a density has no limit for limbs", device(tabled(f"{DENSITY}, limit [1.5 wrong 0.6] mW/cm2")), slips=[""]),
    case(
        "the workers' limit comes first for workers",
        device(tabled(f"{DENSITY}, limit [2.2 wrong 3] mW/cm2"), claims=WORKERS),
    ),
    held(
        "an open limit for workers",
        [2.2],
        tabled("eirp 100 mW, distance 20 cm, density 0.01989 mW/cm2, limit [2.2 open] mW/cm2 occupational"),
    ),
    case("1 mW alone", device(tabled("frequency 2480 MHz, power 0.5 mW, limit [1] mW"), by="fcc-1mw"), share=0.5),
    case(
        "2 mW is no wrong 1 mW", device(tabled("frequency 2480 MHz, power 0.5 mW, limit [2.0 open] mW"), by="fcc-1mw")
    ),
    case(
        "1 mW is the last to be tried",
        device(tabled(f"{NEAR}, limit [5.1 wrong 2.717] mW"), by="fcc-1mw fcc-sar-based"),
    ),
    case(
        "near, the SAR-based threshold",
        device(
            tabled("frequency 2480 MHz, erp 4 mW, distance 19 cm, limit [510 wrong 2775] mW"),
            by="fcc-mpe-based fcc-sar-based",
        ),
    ),
    case(
        "at 20 cm, Canada's far exemption",
        device(
            facts("distance 20 cm #d"),
            tabled("frequency 2402 MHz, eirp 4 mW, limit [510 wrong 2676] mW", uses="d"),
            by="ised-sar ised-frl",
        ),
    ),
    case(
        "at 30 cm too",
        device(
            tabled("frequency 2402 MHz, eirp 4 mW, distance 30 cm, limit [510 wrong 2676] mW"), by="ised-sar ised-frl"
        ),
    ),
    case(
        "at 5 mm, its near one",
        device(tabled("frequency 2450 MHz, eirp 1 mW, distance 5 mm, limit [5.1 wrong 3] mW"), by="ised-frl ised-sar"),
    ),
    case(
        "the row's regulator comes first",
        device(tabled(f"{DENSITY}, limit [0.83 wrong 0.2736] mW/cm2", regime="ised"), by="fcc-mpe ised-limit"),
    ),
    case(
        "W/m2 in Canada's row is Canada's",
        device(tabled(f"{DENSITY}, limit [6.0 wrong 2.736] W/m2", regime="ised"), by="fcc-mpe ised-limit"),
    ),
    case(
        "unless another limit stands beside it",
        device(tabled(f"{DENSITY}, limit [6.0] W/m2, limit [2.736] W/m2", regime="ised"), by="fcc-mpe ised-limit"),
    ),
    case("no other regulator's field limit", device(tabled(f"{DENSITY}, limit [4.5 wrong 6] W/m2"))),
    case(
        "no whole number for a density",
        device(
            tabled(
                "frequency 1000 MHz, eirp 100 mW, distance 20 cm, density 0.1989 W/m2, limit [7.00 wrong 6.667] W/m2"
            )
        ),
    ),
    case(
        "no whole mW for Canada",
        device(tabled("frequency 2402 MHz, eirp 1 mW, distance 30 cm, limit [2676.0 rounded] mW"), by="ised-frl"),
    ),
    case(
        "the usual 5 mm for the SAR-based threshold",
        device(tabled("frequency 2480 MHz, power 1 mW, limit [2.717] mW"), by="fcc-sar-based"),
        assumed=["5 mm"],
    ),
    case(
        "a step at 20 cm below 1.5 GHz",
        device(
            tabled("frequency 900 MHz, power 1 mW, distance 5 mm, limit [1836] mW label=erp20cm, limit [8.32] mW"),
            by="fcc-sar-based",
        ),
        share=0.1201,
    ),
    case("a limit of 1 on a ratio", device(tabled(f"{DENSITY}, ratio [0.0332], limit [1]"))),
    case("a limit of 100% on a ratio", device(tabled(f"{DENSITY}, ratio [3.32] %, limit [100] %"))),
    case("a bare 3 beside a density is D01's", device(tabled(f"{DENSITY}, limit [7.5]"), by="fcc-mpe fcc-d01")),
    case("a bare limit with no result", device(tabled("frequency 900 MHz, limit [0.6]"))),
    case("3 with a unit, and no exclusion value", device(tabled(f"{NEAR}, limit [7.5 wrong 9.525] mW"), by="fcc-d01")),
    case(
        "one threshold in two units for two tiers",
        device(
            tabled(f"{NEAR}, limit [3.42 wrong] mW general, limit [5.34 wrong] dBm occupational"), by="fcc-sar-based"
        ),
    ),
    case(
        "a threshold away from any row",
        device(facts("frequency 2480 MHz, distance 5 mm, limit [3.42 wrong 2.717] mW"), by="fcc-sar-based"),
    ),
    case(
        "from a sentence, it is only quoted",
        device(facts("frequency 2480 MHz, distance 5 mm, limit [3.42 given] mW tentative"), by="fcc-sar-based"),
    ),
    case("with no distance too", device(facts("frequency 2480 MHz, limit [3.42 given] mW"), by="fcc-sar-based")),
    case("and so is a density's limit", device(facts("frequency 900 MHz, limit [0.83 given] mW/cm2"))),
    case("a quoted limit in a row is never faulted", device(lines(f"{DENSITY}, limit [0.83 given] mW/cm2 quoted"))),
    case(
        "a round limit in a sentence, beside the right one",
        device(lines(f"{DENSITY}, limit [0.6] mW/cm2, limit [0.83 given] mW/cm2 tentative")),
    ),
    case(
        "one that is not round", device(lines(f"{DENSITY}, limit [0.6] mW/cm2, limit [0.831 wrong] mW/cm2 tentative"))
    ),
    case("one that is named", device(lines(f"{DENSITY}, limit [0.6] mW/cm2, limit [0.83 wrong] mW/cm2"))),
    case(
        "one that is tied", device(lines(f"{DENSITY} #s, limit [0.6] mW/cm2, limit [0.83 wrong] mW/cm2 tentative <s"))
    ),
    case(
        "a threshold that equals the row's power",
        device(lines("frequency 2480 MHz, power 4 mW, distance 5 mm, limit [4 wrong] mW"), by="fcc-sar-based"),
    ),
)
def test_a_limit(text, expected):
    assert_holds(text, expected)


def stating(name, ratio, figures, by="fcc-mpe"):
    return case(name, device(tabled(figures), by=by), assessed=[{"stated_ratio": ratio}])


@each(
    stating(
        "a density in its limit's unit", 0.05, f"{FAR}, density [0.3 wrong] W/m2, density [0.0199] mW/cm2, limit 6 W/m2"
    ),
    stating(
        "a density, not the field after it", 0.03317, f"{FAR}, density 0.0199 mW/cm2, field 8.66 V/m, limit 6 W/m2"
    ),
    stating("a density in another unit", 0.03317, f"{FAR}, density 0.0199 mW/cm2, limit 6 W/m2"),
    stating(
        "an exclusion value, not the SAR after it",
        0.42,
        f"{NEAR}, exclusion 1.26, sar 0.168 W/kg, limit 3.0",
        "fcc-d01",
    ),
    stating(
        "a power in its limit's unit",
        0.736,
        "frequency 2480 MHz, power 2 mW, gain 0 dBi, erp 0.86 dBm, distance 5 mm, limit 2.717 mW",
        "fcc-sar-based",
    ),
    case(
        "a ratio by its own regulator",
        device(
            tabled(
                f"{DENSITY}, limit 0.6 mW/cm2 fcc, limit 0.2736 mW/cm2 ised, ratio [0.0727 wrong 0.0332] fcc,"
                " ratio [0.0727] ised"
            ),
            by="fcc-mpe ised-limit",
        ),
    ),
    case(
        "a ratio of its own regulator's result",
        device(
            tabled(
                f"{FAR}, density 0.01989 mW/cm2 fcc, density [0.0311 wrong] mW/cm2 ised, limit 0.6 mW/cm2, ratio"
                " [0.0518 wrong 0.0332] fcc"
            ),
            by="fcc-mpe ised-limit",
        ),
    ),
    case(
        "a ratio by the printed limit alone",
        device(tabled(f"{DENSITY}, limit [3.0] mW/cm2, ratio [0.0332 wrong 0.00663]")),
    ),
    case("in prose, by the rule's too", device(lines(f"{DENSITY}, limit [3.0] mW/cm2, ratio [0.0332]"))),
    case(
        "a ratio by a limit from elsewhere",
        device(facts("limit 3.0 mW/cm2 quoted #l"), tabled(f"{DENSITY}, ratio [0.0123 wrong 0.00663]", uses="l")),
    ),
    case(
        "a ratio of a power, beside a density's limit too",
        device(
            tabled(f"{FAR}, limit 0.6 mW/cm2, limit 460.8 mW, ratio [0.123 wrong 0.217]"), by="fcc-mpe fcc-mpe-based"
        ),
    ),
    case(
        "a ratio with no limit, at 4 cm",
        device(
            tabled("frequency 2480 MHz, power 50 mW, distance 4 cm, ratio [0.123 wrong 0.3504]"),
            by="fcc-sar-based fcc-mpe",
        ),
    ),
    case(
        "a ratio with no limit, at 6 cm",
        device(
            tabled("frequency 2480 MHz, eirp 100 mW, distance 6 cm, ratio [0.123 wrong 0.2210]"),
            by="fcc-sar-based fcc-mpe",
        ),
    ),
    case(
        "a ratio of the conducted power, where that is higher",
        device(
            tabled(
                "frequency 2480 MHz, power 2 mW, gain -3 dBi, eirp 1.00 mW, erp 0.611 mW, distance 5 mm, limit"
                " 2.717 mW, ratio [0.513 wrong 0.736]"
            ),
            by="fcc-sar-based",
        ),
    ),
    case(
        "a margin from a sentence is not promised",
        device(lines(f"{DENSITY}, limit 0.6 mW/cm2, margin [3 given] dB tentative")),
    ),
    case(
        "a density from an earlier table, not a field",
        device(tabled(f"{DENSITY} #s"), tabled("density [0.01989] mW/cm2", table=2, uses="s")),
        checks=[{}, {"formula": "0.01989 mW/cm²"}],
        outcome="pass",
    ),
    case(
        "a SAR from the row's own exclusion value",
        device(tabled(f"{NEAR}, exclusion [1.71 wrong], sar [0.228] W/kg"), by="fcc-d01"),
    ),
    case(
        "a wrong SAR beside a threshold",
        device(tabled("power 1.5 mW, limit [2.717 open] mW, sar [0.713 wrong 0.883] W/kg"), by="fcc-sar-based"),
    ),
    case(
        "an equation's own operands",
        device(
            facts("power 8 mW #p"),
            lines(
                "power 4 mW operand #a, distance 5 mm operand #b, frequency 2.48 GHz operand #c, exclusion [2.52"
                " wrong 1.26] <a <b <c",
                uses="p",
            ),
            by="fcc-d01",
        ),
    ),
    case(
        "a distance within 50 mm first",
        device(
            lines("frequency 2480 MHz, power 4 mW, distance 5 mm, distance 200 mm, exclusion [1.71 wrong 1.26]"),
            by="fcc-d01",
        ),
    ),
    case(
        "the top of a band",
        device(
            tabled("frequency 2402..2480 MHz, power 4 mW, distance 5 mm, exclusion [1.71 wrong 1.26]"), by="fcc-d01"
        ),
    ),
    case(
        "a gain under a cap, by its heading",
        device(
            tabled(
                "frequency 900 MHz, power 20 dBm, distance 20 cm, power_cap 30 dBm, max_gain [12.9 wrong 10] dBi"
                " label=by_eirp"
            )
        ),
    ),
)
def test_a_share(text, expected):
    assert_holds(text, expected)


def compares(name, stated, figures, by="ised-sar", place=lines, **row):
    places = [{"stated": stated}] if stated else None
    expected = (
        {"found": {"name": "wrong-power-basis", "places": places}} if places else {"never_says": "is compared with"}
    )
    return case(name, device(place(f"frequency 2450 MHz, distance 5 mm, {figures}", **row), by=by), **expected)


LOWER = "power 2.0 mW #p, gain -3 dBi, eirp 1.00 mW #e"


@each(
    compares("an EIRP in its ratio", "1.00 mW", f"{LOWER}, limit 3 mW, ratio [0.333]"),
    compares("a conducted power in its ratio", None, f"{LOWER}, limit 3 mW, ratio [0.667]"),
    compares(
        "a conducted power with its gain in its ratio", None, "power 1.0 mW, gain 3 dBi, limit 3 mW, ratio [0.665]"
    ),
    compares("a conducted power without it", "1.0 mW", "power 1.0 mW, gain 3 dBi, limit 3 mW, ratio [0.333]"),
    compares("a ratio that is wrong shows nothing", None, "power 1.0 mW, gain 3 dBi, limit 3 mW, ratio [0.513 wrong]"),
    compares("the one that its limit is tied to", "1.00 mW", f"{LOWER}, limit 3 mW <e"),
    compares("a power that says the EIRP again", "1.00 mW", f"{LOWER}, power [1.00] mW #q <e, limit 3 mW <q"),
    compares(
        "an operand that says the EIRP again",
        "1.00 mW",
        f"{LOWER}, power 1.00 mW operand #q, exclusion [0.313] <q, limit 3.0",
        by="fcc-d01",
    ),
    compares(
        "a table's powers in its limit's unit",
        "1.00 mW",
        "power 3.0 dBm, gain -3 dBi, eirp 1.00 mW, limit 3 mW",
        place=tabled,
    ),
    compares(
        "the higher of two of them",
        "1.00 mW",
        "power 3.0 dBm, gain -3 dBi, eirp 1.00 mW, erp 0.61 mW, limit 3 mW",
        place=tabled,
    ),
    compares(
        "both, where nothing says that the row passes",
        None,
        "power 2 mW, gain 3 dBi, eirp 3.99 mW, limit 3 mW",
        place=tabled,
    ),
    compares(
        "an ERP where the rule takes one",
        None,
        "power 2 mW, gain 5 dBi, erp 3.86 mW #e, limit 2.74 mW <e",
        by="fcc-sar-based",
    ),
    compares("a wrong EIRP is faulted once", None, "power 1 mW, gain 3 dBi, eirp [1.41 wrong] mW #e, limit 3 mW <e"),
    case(
        "a result from the measured power",
        device(
            tabled(
                "power 18.3 dBm measured, power 20 dBm tune_up, gain 3 dBi, frequency 2412 MHz, distance 20 cm,"
                " density [0.02684 wrong] mW/cm2"
            )
        ),
        slips=["the measured power was used in place of the tune-up power"],
        findings=["miscalculated", "wrong-power-basis"],
    ),
    case(
        "a result from the target",
        device(
            tabled(
                "power 19 dBm nominal, power 20 dBm tune_up, gain 3 dBi, frequency 2412 MHz, distance 20 cm,"
                " density [0.03153 wrong] mW/cm2"
            )
        ),
        slips=["the tune-up tolerance was left out"],
        findings=["miscalculated"],
    ),
)
def test_the_power_that_is_compared(text, expected):
    assert_holds(text, expected)


def routed(name, figures, route, working):
    found = (
        {"found": {"name": "method-out-of-range", "places": [{"working": working}]}} if working else {"findings": []}
    )
    return case(name, device(tabled(f"power 1 mW, {figures}", route=route), by=route), **found)


@each(
    routed("below 300 MHz", "frequency 290 MHz, distance 5 mm", "fcc-sar-based", "290 MHz is outside 300 to 6000 MHz"),
    routed("at 300 MHz", "frequency 300 MHz, distance 5 mm", "fcc-sar-based", ""),
    routed(
        "above 6 GHz",
        "frequency 5900..6100 MHz, distance 5 mm",
        "fcc-sar-based",
        "5900 to 6100 MHz is outside 300 to 6000 MHz",
    ),
    routed("beyond 40 cm", "frequency 2480 MHz, distance 41 cm", "fcc-sar-based", "41 cm > 40 cm"),
    routed(
        "inside λ/2π below 1 MHz",
        "frequency 0.5 MHz, distance 20 cm",
        "fcc-mpe-based",
        "λ/2π = c / (2π × 0.5 MHz) = 9543 cm > 20 cm",
    ),
    routed("a near distance with no density", "frequency 2480 MHz, gain 0 dBi, distance 10 cm", "fcc-mpe", ""),
    case(
        "a band that starts under 6 GHz, worn",
        device(
            tabled("frequency 5900..6100 MHz, eirp 100 mW, distance 20 cm, density 0.01989 mW/cm2"),
            claims={"worn": {"text": "worn"}},
        ),
        says="portable or worn",
    ),
    case(
        "workers, with the public's limit quoted",
        device(facts("frequency 900 MHz, limit 0.6 mW/cm2 quoted"), tabled(f"{DENSITY}, limit 3.0 mW/cm2")),
        findings=[],
    ),
    case(
        "workers, with their own quoted",
        device(
            facts("frequency 900 MHz, limit 3.0 mW/cm2 quoted occupational"), tabled(f"{DENSITY}, limit 3.0 mW/cm2")
        ),
        findings=["method-out-of-range"],
    ),
    case(
        "a limb's limit that is not the last figure",
        device(tabled("frequency 2480 MHz, power 10 mW, distance 5 mm, limit 7.5, exclusion 3.15"), by="fcc-d01"),
        found={"name": "method-out-of-range", "places": [{"stated": "7.5"}]},
    ),
    case(
        "touching, with no far field",
        device(tabled("frequency 2480 MHz, power 4 mW, distance 0 mm, exclusion 1.26"), by="fcc-d01"),
        findings=[],
    ),
    case(
        "a clause for an exclusion value",
        device(tabled(f"{NEAR}, exclusion [1.71 wrong]"), by="fcc-d01"),
        found={"name": "miscalculated", "clause": "KDB 447498 D01 4.3.1 a)"},
    ),
    case(
        "a clause for a limit",
        device(tabled(f"{NEAR}, limit [2.717] mW"), by="fcc-sar-based"),
        checks=[{"clause": "47 CFR 1.1307(b)(3)(i)(B)"}],
    ),
    case(
        "the FCC's clause, where it is one of two regulators",
        device(facts("gain 5 dBi #g"), tabled(f"{DENSITY}, gain 3 dBi", uses="g"), by="fcc-mpe ised-limit"),
        found={"name": "inconsistent-input", "clause": "KDB 447498 D01 4.1"},
    ),
    case(
        "a bare limit at a channel has no working",
        device(
            facts("frequency 902..928 MHz #b"),
            tabled("frequency 928 MHz, eirp 100 mW, distance 20 cm, density 0.0199 mW/cm2, limit [0.619]", uses="b"),
        ),
        found={"name": "not-worst-case-frequency", "places": [{"expected": ""}]},
    ),
    case(
        "one failure that is sure makes an error",
        device(
            *(
                tabled(f"frequency {mhz} MHz, power {mw} mW, gain 0.5 dBi, distance 5 mm, limit {limit} mW")
                for mhz, mw, limit in ((835, 20, 21), (2450, 2.9, 3))
            ),
            by="ised-sar",
        ),
        found={"name": "wrong-verdict", "severity": "error"},
    ),
    case(
        "a slip in a failing row and in another turns the verdict",
        device(
            *(
                tabled(f"frequency 2412 MHz, eirp {mw} mW, distance 20 cm, density {digits} mW/cm2", name=str(mw))
                for mw, digits in ((100, "[0.0199]"), (200, "[0.0313 wrong]"), (9000, "[0.913 wrong]"))
            )
        ),
        found={"name": "miscalculated", "verdict_moves": True},
    ),
    case(
        "under 5 mm the working shows 5",
        device(tabled("frequency 2480 MHz, power 20 mW, distance 2 mm", route="fcc-d01"), by="fcc-d01"),
        found={
            "name": "wrong-verdict",
            "places": [{"working": "20 mW / 5 mm × √2.48 GHz = 6.299, against 3 at 2480 MHz"}],
        },
    ),
    case(
        "an exemption that is met at 40 cm",
        device(tabled("frequency 2480 MHz, erp 3070 mW, distance 20 cm, limit 768 mW"), by="fcc-mpe-based"),
        says="It would pass at 400 mm or more",
    ),
    case(
        "one that is met only beyond",
        device(tabled("frequency 2480 MHz, erp 3080 mW, distance 20 cm, limit 768 mW"), by="fcc-mpe-based"),
        says="It would pass with",
    ),
)
def test_a_method_and_its_clause(text, expected):
    assert_holds(text, expected)


def solved(name, figures, *before, limit="limit 1.0 mW/cm2", uses="", **expected):
    return case(
        name, device(*before, lines(f"frequency 2440 MHz, eirp 20 W, {limit}, {figures}", uses=uses)), **expected
    )


OVER = "distance 20 cm, density 3.98 mW/cm2, min_distance 39.9 cm"


@each(
    solved(
        "the nearest of the longer ones that are kept",
        "min_distance 39.9 cm",
        facts("distance 60 cm tentative #a, distance 50 cm tentative #b"),
        uses="a b",
        share=0.6366,
    ),
    solved(
        "the longer of two, one of them wrong", "min_distance [39.9] cm, min_distance [0.523 wrong] m", share=0.5819
    ),
    solved("a closing distance that is nearer", f"{OVER}, distance 38 cm tentative", outcome="fail"),
    solved("one that is rounded down", f"{OVER}, distance 39 cm tentative", outcome="pass"),
    solved(
        "the longer of two closing distances",
        f"{OVER}, distance 30 cm tentative, distance 39 cm tentative",
        outcome="pass",
    ),
    solved("a closing figure that is no distance", f"{OVER}, time 30 s", outcome="pass"),
    solved("an open one for this tier", "min_distance [23.3 open] cm doubt", says="may be at 293% of its limit"),
)
def test_a_safe_distance(text, expected):
    assert_holds(text, expected)


def radio(name, mw, *more, mhz=2412, technology=None, **row):
    figures = f"frequency {mhz} MHz, eirp {mw} mW, distance 20 cm, density {mw / 5026.55:.4f} mW/cm2 #{name}"
    return tabled(
        ", ".join((figures, *more)),
        name=name,
        radio=name.rstrip("0123456789") if technology is None else technology,
        **row,
    )


def total(figures, place=lines, **row):
    return place(figures, into="sums", **row)


WIFI, ZIGBEE, LORA = radio("wifi", 200), radio("zigbee", 100), radio("lora", 100, "limit 0.6 mW/cm2", mhz=900)
BLE = tabled(f"{NEAR}, exclusion 1.26 #ble, limit 3.0", name="ble", radio="bluetooth", table=2)
TOGETHER = {"together": [{"text": "they send together"}]}


def adding(name, ratio, *parts, by="fcc-mpe", claims=None, **expected):
    return case(name, device(*parts, by=by, claims=claims), share=ratio, **expected)


@each(
    adding(
        "terms on lines of their own",
        0.05968,
        WIFI,
        ZIGBEE,
        LORA,
        total("term [0.0398] mW/cm2"),
        total("term [0.0199] mW/cm2"),
        total("sum [0.0597] mW/cm2"),
    ),
    case(
        "but not in another unit",
        device(WIFI, ZIGBEE, total("term [0.398] W/m2"), total("term [0.398] W/m2"), total("sum [0.0597] mW/cm2")),
    ),
    case(
        "nor those after it",
        device(
            WIFI,
            ZIGBEE,
            total("sum [0.0796 open] mW/cm2"),
            total("term [0.0398] mW/cm2"),
            total("term [0.0398] mW/cm2"),
        ),
    ),
    adding(
        "terms that are rounded, and a sum that is not",
        0.05968,
        WIFI,
        ZIGBEE,
        total("term [0.04] #a, term [0.02] #b, sum [0.05968] <a <b"),
    ),
    adding(
        "terms that are rounded, and their own sum",
        0.05968,
        WIFI,
        ZIGBEE,
        total("term [0.04] #a, term [0.02] #b, sum [0.06000] <a <b"),
    ),
    case(
        "an open term's column shows the nearest result",
        device(
            WIFI, ZIGBEE, total("term [0.0398] #a, term [0.0213 wrong 0.0199] #b, sum 0.0611 <a <b", tabled, table=2)
        ),
    ),
    case(
        "a term that repeats a power",
        device(
            *(
                tabled(f"frequency 2480 MHz, erp {dbm} dBm, distance 20 cm, limit 768 mW, ratio {ratio}")
                for dbm, ratio in ((20, 0.130), (23, 0.260))
            ),
            total("term [100] mW #a, term [199.5] mW #b, sum [299.5] mW <a <b"),
            by="fcc-mpe-based",
        ),
    ),
    case(
        "a term that is named a SAR",
        device(
            BLE, BLE, total("term [0.168] label=sar #a, term [0.168] label=sar #b, sum [0.336] <a <b"), by="fcc-d01"
        ),
    ),
    case(
        "a bare one is not",
        device(BLE, BLE, total("term [0.168 open] #a, term [0.168 open] #b, sum [0.336] <a <b"), by="fcc-d01"),
    ),
    adding(
        "the worst row of each radio",
        0.05968,
        WIFI,
        radio("wifi2", 50),
        ZIGBEE,
        total("sum [0.0597]"),
        checks=[{}, {}, {}, {"formula": "0.0398 mW/cm² + 0.0199 mW/cm²"}],
    ),
    adding(
        "two Wi-Fi bands are two radios",
        0.07958,
        WIFI,
        radio("wifi2", 100, mhz=5180),
        radio("wifi3", 100, mhz=6135),
        radio("wifi4", 50, mhz=6135),
        total("sum [0.0796]"),
        findings=[],
    ),
    case(
        "a sum in per cent is of ratios",
        device(radio("wifi", 200, "ratio 0.0398"), radio("lora", 100, "ratio 0.0332", mhz=900), total("sum [7.30] %")),
    ),
    case(
        "a sum of densities is not",
        device(
            radio("wifi", 200, "ratio 0.0398"),
            radio("lora", 100, "ratio 0.0332", mhz=900),
            total("sum [0.0730 open] mW/cm2"),
        ),
    ),
    case(
        "by bare limits",
        device(radio("wifi", 200, "limit 1.0"), radio("lora", 100, "limit 0.6", mhz=900), total("sum [0.0730]")),
    ),
    case(
        "for its own regulator",
        device(
            *(
                radio(name, mw, f"ratio {ised} ised", f"ratio {fcc} fcc")
                for name, mw, ised, fcc in (("wifi", 200, 0.0741, 0.0398), ("zigbee", 100, 0.0371, 0.0199))
            ),
            total("sum [0.1112] ised"),
            by="fcc-mpe ised-limit",
        ),
        formula="0.0741 + 0.0371",
    ),
    case(
        "the limit of a sum of densities is theirs",
        device(LORA, LORA, total("sum [0.0398] mW/cm2, limit [0.83 wrong 0.6] mW/cm2")),
    ),
    case("the limit of a sum of ratios is 1", device(LORA, LORA, total("sum [0.0663], limit [2.5 wrong 1]"))),
    adding(
        "a sum is raised to each radio's worst row",
        0.05968,
        WIFI,
        radio("wifi2", 50),
        ZIGBEE,
        total("sum [0.0298] <wifi2 <zigbee"),
    ),
    adding(
        "but not for a row of no known radio",
        0.03979,
        radio("a", 200, technology=""),
        radio("a", 50, technology=""),
        ZIGBEE,
        total("sum [0.0298] <a <zigbee"),
    ),
    adding(
        "nor to a row on another route",
        0.42,
        radio("bluetooth", 100),
        BLE,
        ZIGBEE,
        total("sum [0.0398] <bluetooth <zigbee"),
        by="fcc-mpe fcc-d01",
        findings=[],
        assessed=[{}, {}, {}, {"ratio": 0.03979}],
    ),
    adding(
        "an exemption in a sum",
        0.42,
        BLE,
        ZIGBEE,
        by="fcc-mpe fcc-d01",
        claims=TOGETHER,
        assessed=[
            {},
            {},
            {
                "exemption": True,
                "ratio": 0.1249,
                "transmitter": "zigbee + ble",
                "limit": 1,
                "clause": "KDB 447498 D01 7.2",
            },
        ],
    ),
    adding(
        "a sum over the limit",
        1.194,
        radio("wifi", 3000),
        radio("zigbee", 3000),
        claims=TOGETHER,
        assessed=[{}, {}, {"passes": False}],
    ),
    adding(
        "rows with no names, by their frequencies",
        0.07294,
        tabled(DENSITY),
        tabled("frequency 2412 MHz, eirp 200 mW, distance 20 cm, density 0.0398 mW/cm2"),
        claims=TOGETHER,
        closest={"transmitter": "900 MHz + 2412 MHz"},
    ),
    adding(
        "an unnamed radio is none of those named",
        0.05968,
        WIFI,
        ZIGBEE,
        radio("a", 100, technology=""),
        claims=TOGETHER | {"radios_together": ["wifi", "zigbee"]},
    ),
    adding(
        "Wi-Fi bands by their names",
        0.07958,
        *(
            tabled("eirp 200 mW, distance 20 cm, density 0.0398 mW/cm2", radio="wifi", name=str(band), band_mhz=band)
            for band in ((3900, 4100), (5150, 5250))
        ),
        claims=TOGETHER | {"bands_together": True},
    ),
    adding(
        "two rows of one other radio take turns",
        0.03979,
        radio("lora", 200),
        radio("lora2", 100, mhz=5180),
        claims=TOGETHER | {"bands_together": True, "radios_together": ["lora"]},
    ),
    adding(
        "5G and LTE are one radio",
        0.05968,
        radio("nr", 200),
        radio("lte", 100),
        ZIGBEE,
        total("sum [0.0597] <nr <zigbee"),
        findings=[],
    ),
    adding(
        "a sum of LTE, where 5G is worse",
        0.03979,
        radio("nr", 200),
        radio("lte", 100),
        ZIGBEE,
        total("sum [0.0398] <lte <zigbee"),
        findings=[],
    ),
    case(
        "an unnamed row in the sum may be the one left out",
        device(WIFI, radio("a", 100, technology=""), LORA, total("sum [0.0597] <wifi <a")),
        findings=[],
    ),
    case(
        "densities with no limit on their sum",
        device(radio("wifi", 200, "limit 1.0 mW/cm2"), LORA, total("sum [0.0597] <wifi <lora")),
        says="The sum adds power densities",
    ),
    case(
        "but not if it is given as a density",
        device(radio("wifi", 200, "limit 1.0 mW/cm2"), LORA, total("sum [0.0597] mW/cm2 <wifi <lora")),
        findings=[],
    ),
    case("a spare number that is the sum", device(WIFI, ZIGBEE, spares("other [0.0597]")), share=0.05968),
    case(
        "in per cent",
        device(radio("wifi", 200, "ratio 0.0398"), radio("zigbee", 100, "ratio 0.0199"), spares("other [5.97]")),
        share=0.05968,
    ),
    case("but not of one digit", device(WIFI, ZIGBEE, spares("other [0.06 given]")), share=0.03979),
    case("nor in a rule's words", device(WIFI, ZIGBEE, spares("other [0.0597 given] in_rule_text")), share=0.03979),
    case("nor above the rows", device(WIFI, spares("other [0.0597 given]"), ZIGBEE), share=0.03979),
    case(
        "a spare limit of three digits beside another",
        device(lines(f"{DENSITY}, limit 0.6 mW/cm2"), spares("other [0.274] mW/cm2"), by="fcc-mpe ised-limit"),
        methods=["fcc-mpe", "ised-limit"],
    ),
    case(
        "a spare limit beside a quoted one",
        device(lines(f"{DENSITY}, limit 3 mW/cm2 quoted"), spares("other [0.6] mW/cm2")),
    ),
    case(
        "a spare ratio of three digits in a rule's words",
        device(lines(f"{DENSITY}, limit 0.6 mW/cm2"), spares("other [0.0332] in_rule_text")),
    ),
    case("of two digits", device(lines(f"{DENSITY}, limit 0.6 mW/cm2"), spares("other [0.033 given] in_rule_text"))),
    case("a spare number joins no table of two rows", device(LORA, spares("other [0.0332 given]"), LORA)),
    case(
        "terms on lines of their own, of one radio",
        device(
            WIFI,
            radio("wifi2", 100),
            ZIGBEE,
            total("term [0.04] mW/cm2"),
            total("term [0.04] mW/cm2"),
            total("sum [0.0800] mW/cm2"),
        ),
    ),
    case(
        "and unrounded",
        device(
            WIFI,
            radio("wifi2", 100),
            ZIGBEE,
            total("term [0.04] mW/cm2"),
            total("term [0.04] mW/cm2"),
            total("sum [0.0796] mW/cm2"),
        ),
    ),
    adding(
        "two equal terms are two radios",
        0.03979,
        ZIGBEE,
        radio("zigbee2", 100),
        radio("wifi", 100),
        total("term [0.0199] #a, term [0.0199] #b, sum [0.0398] <a <b"),
        findings=[],
        assessed=[{}, {}, {}, {"transmitter": "zigbee + wifi"}],
    ),
    adding(
        "of equal results, the one with the lowest limit",
        0.07295,
        radio("zigbee", 100, "limit 1.0 mW/cm2"),
        LORA,
        WIFI,
        total("term [0.0199] mW/cm2 #a, term [0.0398] mW/cm2 #b, sum [0.0597] mW/cm2 <a <b"),
    ),
    case(
        "a wrong sum that names no terms stays open",
        device(WIFI, radio("wifi2", 50), ZIGBEE, total("sum [0.0812 open]")),
    ),
    adding(
        "the worst row may be open",
        None,
        radio("wifi", 200),
        tabled(
            "frequency 2412 MHz, eirp 100 mW, distance 20 cm, density [0.99 open] mW/cm2",
            radio="wifi",
            unread=["zork"],
            table=2,
        ),
        ZIGBEE,
        total("sum [0.0597] <wifi <zigbee"),
        outcome="unknown",
    ),
    case(
        "only the first sentence is shown",
        device(WIFI, ZIGBEE, claims={"together": [{"text": "one"}, {"text": "two"}]}),
        found={"name": "missing-simultaneous", "places": [{"stated": "one"}, {}, {}]},
    ),
    case(
        "the better of two rows that are added",
        device(
            *(radio(name, mw, "limit 1.0 mW/cm2") for name, mw in (("wifi", 200), ("wifi2", 50), ("zigbee", 100))),
            total("sum [0.0597] <wifi <zigbee"),
            total("sum [0.0298] <wifi2 <zigbee"),
        ),
        findings=[],
    ),
    case(
        "a row on another route is not left out",
        device(WIFI, ZIGBEE, BLE, total("sum [0.0597] <wifi <zigbee"), by="fcc-mpe fcc-d01"),
        findings=[],
    ),
    case(
        "a wrong sum that passes turns nothing",
        device(WIFI, ZIGBEE, radio("lora", 9000), total("term 0.0398 #a, term 0.0199 #b, sum [0.0412 wrong] <a <b")),
        found={"name": "miscalculated", "verdict_moves": False},
    ),
)
def test_a_sum(text, expected):
    assert_holds(text, expected)
