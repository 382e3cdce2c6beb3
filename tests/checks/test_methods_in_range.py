"""Where each method applies, which power it takes, and at which frequency of a band."""

from datetime import date

from tests.reports import D01, D04, EU, RSS, WIFI, d01, mpe, table
from tests.solve.marked import assert_holds, case, columns, each

WRIST, HEADSET, WORN = "It is worn on the wrist.\n", "The product is a headset.\n", "The product is a wearable tag.\n"
SILENT = {"findings": []}


def out_of_range(stated, working, **fields):
    return {"found": {"name": "method-out-of-range", "places": [{"stated": stated, "working": working}], **fields}}


def threshold(mhz, cm, limit, *powers, title=D04, heading="Limit (mW)"):
    return columns(
        f"Frequency (MHz) = {mhz}",
        *(powers or ["Power (mW) = 1"]),
        f"Distance (cm) = {cm}",
        f"{heading} = {limit}",
        title=title,
    )


@each(
    case("D01 at 6 GHz", d01("UWB | 6000 | 1 | 5 | [0.490] | 3.0"), **SILENT),
    case(
        "D01 above 6 GHz",
        d01("UWB | 6500 | 1 | 5 | [0.510] | 3.0"),
        **out_of_range("6500 MHz", "6500 MHz is outside 100 to 6000 MHz"),
        says="power density applies",
    ),
    case("D01 beyond 50 mm", d01("BLE | 2480 | 40 | 60 | [1.05] | 3.0"), **out_of_range("60 mm", "60 mm > 50 mm")),
    case("D01 beyond 10 cm", d01("BLE | 2480 | 40 | 120 | [0.525] | 3.0"), **out_of_range("120 mm", "12 cm > 50 mm")),
    case("D01 as a threshold beyond 50 mm", threshold(2450, 6, "[196]", title=D01), **SILENT),
    case("SAR-based at 300 MHz and 40 cm", threshold(300, 40, "[612]"), **SILENT),
    case(
        "MPE-based too near",
        threshold(433, 10, "55.4", "ERP (mW) = 1", heading="Threshold ERP (mW)"),
        **out_of_range(
            "10 cm",
            "λ/2π = c / (2π × 433 MHz) = 11.02 cm > 10 cm",
            message="The MPE-based exemption needs at least λ/2π, which is 11.02 cm at 433 MHz, but is used at 10 cm.",
        ),
    ),
    case(
        "a density at 19 cm",
        mpe("Wi-Fi | 2412-2462 | 20 | 3 | 19 | [0.0440] | 1.0"),
        **out_of_range("19 cm", "19 cm < 20 cm, at 2412 to 2462 MHz", clause="47 CFR 1.1310(d) and 2.1093"),
    ),
    case(
        "Canada's density at 19 cm",
        columns(
            "Frequency (MHz) = 2402",
            "EIRP (dBm) = 23",
            "Distance (cm) = 19",
            "Density (W/m2) = [0.440]",
            "Limit (W/m2) = 5.35",
            title=RSS,
        ),
        **out_of_range("19 cm", "19 cm < 20 cm, at 2402 MHz", clause="RSS-102 2.5"),
    ),
    case(
        "Canada's far exemption at 10 cm",
        threshold(2402, 10, "[2676]", "EIRP (mW) = 1", title=RSS),
        findings=["method-out-of-range"],
    ),
    case("a table that goes on below 20 cm", mpe(WIFI, "Wi-Fi | 2412 | 20 | 3 | 10 | [0.159] | 1.0"), **SILENT),
    case(
        "another power below 20 cm",
        mpe(WIFI, "Wi-Fi | 2412 | 17 | 3 | 10 | [0.0796] | 1.0"),
        findings=["method-out-of-range"],
    ),
    case(
        "a table with no row at 20 cm",
        mpe("Wi-Fi | 2412 | 20 | 3 | 40 | 0.00992 | 1.0", "Wi-Fi | 2412 | 20 | 3 | 10 | 0.159 | 1.0"),
        findings=["method-out-of-range"],
    ),
    case(
        "worn, and judged at 20 cm",
        mpe(WIFI, before=WORN),
        found={
            "name": "method-out-of-range",
            "places": [
                {"stated": "20 cm", "working": "Judged at 20 cm, where a device on the body is within 20 cm"},
                {"line": 2},
            ],
        },
    ),
    case(
        "worn, with a row at 20 cm and one at 30",
        mpe(WIFI, "Wi-Fi | 2412 | 20 | 3 | 30 | 0.0176 | 1.0", before=WORN),
        found={"name": "method-out-of-range", "places": [{}, {}, {}]},
    ),
    case("worn, above 6 GHz", mpe("Radar | 60000 | 20 | 3 | 20 | 0.0397 | 1.0", before=WORN), **SILENT),
    case(
        "worn, and judged near too",
        mpe(WIFI, before=WORN) + d01("BLE | 2412 | 4 | 5 | 1.24 | 3.0"),
        never_says="portable or worn",
    ),
    case(
        "for workers, with none named",
        mpe(WIFI.replace("| 1.0", "| 5.0")),
        **out_of_range(
            "5.0 mW/cm²",
            "By the lower limit: EIRP 199.5 mW / (4π × (20 cm)²) = 0.03969 mW/cm², against 1 mW/cm² at 2412 MHz",
            clause="47 CFR 1.1310(e)",
        ),
    ),
    case("for workers and for the public", mpe(WIFI.replace("| 1.0", "| 5.0"), WIFI), **SILENT),
    case("under the body's limit anyway", d01("BLE | 2480 | 9 | 5 | 2.83 | 7.5"), **SILENT),
    case(
        "only under a limb's",
        d01("BLE | 2480 | 10 | 5 | 3.15 | 7.5"),
        **out_of_range(
            "7.5", "By the lower limit: 10 mW / 5 mm × √2.48 GHz = 3.15, against 3 at 2480 MHz", severity="note"
        ),
    ),
    case("only under a limb's, on a limb", d01("BLE | 2480 | 10 | 5 | 3.15 | 7.5", before=WRIST), **SILENT),
)
def test_a_method_applies_only_so_far(text, expected):
    assert_holds(text, expected)


def basis(stated, right, words):
    return {
        "found": {"name": "wrong-power-basis", "understates": True, "places": [{"stated": stated, "expected": right}]},
        "says": words,
    }


@each(
    case("2% under the EIRP", threshold(2450, 0.5, 4, "Power (mW) = 2", "Gain (dBi) = 0.1", title=RSS), **SILENT),
    case(
        "5% under the EIRP",
        threshold(2450, 0.5, 4, "Power (mW) = 2", "Gain (dBi) = 0.2", title=RSS),
        **basis("2 mW", "2.094 mW", "The conducted power is compared"),
    ),
    case(
        "an EIRP under the conducted power",
        threshold(2450, 0.5, 4, "Power (dBm) = 3", "Gain (dBi) = -3", "EIRP (mW) = [1.00]", title=RSS),
        **basis("1.00 mW", "1.995 mW", "The EIRP is compared"),
    ),
    case(
        "an ERP for an EIRP",
        threshold(2402, 20, 2676, "ERP (mW) = 100", title=RSS),
        **basis("100 mW", "164.1 mW", "The ERP is compared"),
    ),
    case("an EIRP for an ERP is on the safe side", threshold(2480, 20, 768, "EIRP (mW) = 100"), **SILENT),
    case(
        "both powers in the row",
        threshold(2450, 0.5, 4, "Power (mW) = 1", "Gain (dBi) = 3", "EIRP (mW) = [2.0]", title=RSS),
        **SILENT,
    ),
    case(
        "a pass that only the lower power gives",
        columns(
            "Frequency (MHz) = 2450",
            "Power (mW) = 3",
            "Gain (dBi) = 3",
            "EIRP (mW) = [5.99]",
            "Distance (mm) = 5",
            "Limit (mW) = 4",
            "Verdict = Pass",
            title=RSS,
        ),
        findings=["wrong-verdict", "wrong-power-basis error"],
    ),
    case(
        "an exclusion value from a lower EIRP",
        columns(
            "Frequency (MHz) = 2480",
            "Power (mW) = 4",
            "Gain (dBi) = -3",
            "EIRP (mW) = [2.00]",
            "Distance (mm) = 5",
            "Result = [0.63]",
            "Limit = 3.0",
            title=D01,
        ),
        **basis("2.00 mW", "4 mW", "The EIRP is compared"),
        share=0.42,
    ),
    case(
        "a comparison in a line",
        RSS + "Frequency: 2450 MHz\nDistance: 5 mm\nConducted power: 2.5 mW\nGain: -3 dBi\nEIRP = [1.25] mW < [4] mW\n",
        **basis("1.25 mW", "2.5 mW", "The EIRP is compared"),
    ),
    case(
        "the right comparison in a line",
        RSS + "Frequency: 2450 MHz\nDistance: 5 mm\nConducted power: 1 mW\nGain: 3 dBi\nEIRP = [2.00] mW < [4] mW\n",
        **SILENT,
    ),
    case(
        "a gain counted twice overstates",
        columns(
            "Frequency (MHz) = 2412",
            "EIRP (dBm) = 20",
            "Gain (dBi) = 3",
            "Distance (cm) = 20",
            "Density (mW/cm2) = [0.0397]",
        ),
        found={"name": "wrong-power-basis", "understates": False, "verdict_moves": False},
        share=0.0199,
    ),
)
def test_each_rule_takes_its_own_power(text, expected):
    assert_holds(text, expected)


def lora(*mhz, band="902-928", dbm=20):
    rows = (f"LoRa | {f} | {dbm} | 3 | 20 | [{10 ** (dbm / 10) * 0.000396945:.4f}] | [{f / 1500:.4f}]" for f in mhz)
    return mpe(*rows, before=f"Frequency range: {band} MHz\nThe powers include the tune-up tolerance.\n")


def not_worst(severity):
    return {"findings": [f"not-worst-case-frequency {severity}"]}


@each(
    case("within the outer channel", lora(905.5), **SILENT),
    case("beyond the outer channel", lora(906.5), **not_worst("note")),
    case("under 0.2%", lora(903.5, band="902-905"), **SILENT),
    case("over 0.2%", lora(904.5, band="902-905"), **not_worst("note")),
    case(
        "over 1%",
        lora(915),
        found={
            "name": "not-worst-case-frequency",
            "severity": "warning",
            "message": "The limit of LoRa is taken at 915 MHz, but the band is 902–928 MHz and the limit is 1.4%"
            " tighter at 902 MHz.",
            "places": [{"expected": "0.6013 mW/cm²", "working": "902 / 1500 = 0.6013 mW/cm²"}],
        },
        assessed=[{"frequency_mhz": 902, "ratio": 0.066}],
    ),
    case("11 MHz into a wide band", lora(711, band="700-900"), **SILENT),
    case("14 MHz into a wide band", lora(714, band="700-900"), **not_worst("warning")),
    case(
        "another row covers the edge",
        lora(902.5, 927.5),
        **SILENT,
        assessed=[{"frequency_mhz": 902.5}, {"frequency_mhz": 927.5}],
    ),
    case("no row covers the edge", lora(915, 920, 927.5), says="The same holds in 2 more places."),
    case("two rows short of the edge", lora(915, 927.5), says="The same holds in 1 more place."),
    case("one row short of the edge", lora(915), never_says="The same holds"),
    case("outside the declared band", lora(940), **SILENT, assessed=[{"frequency_mhz": 940}]),
    case("which turns the verdict", lora(928, dbm=31.85), findings=["wrong-verdict", "not-worst-case-frequency error"]),
    case("where it fails anyway", lora(928, dbm=33), findings=["wrong-verdict", "not-worst-case-frequency warning"]),
    case(
        "a SAR route, over 5%",
        d01("Wi-Fi | 5180 | 2 | 5 | [0.910] | 3.0", before="Frequency range: 5180-5825 MHz\n"),
        found={
            "name": "not-worst-case-frequency",
            "severity": "warning",
            "places": [{"stated": "0.910", "expected": "", "working": ""}],
        },
        says="The result of Wi-Fi is taken at 5180 MHz, but the band is 5180–5825 MHz and the limit is 5.7% tighter",
    ),
    case("a range too wide to be one band", lora(1200, band="700-1400"), **SILENT),
)
def test_a_band_is_judged_at_its_worst_frequency(text, expected):
    assert_holds(text, expected)


def dated(cited, day="2025-06-01"):
    return f"RF exposure to {cited}, FCC ID: 2ZZZZ-T1\nDate of issue: {day}\n"


def superseded(**fields):
    return {"found": {"name": "superseded-edition", **fields}}


BLE = table("Frequency (MHz) | Power (mW) | Distance (mm) | Result | Limit", "2480 | 4 | 5 | 1.26 | 3.0")


@each(
    case(
        "Issue 5 in 2025",
        threshold(2450, 0.5, 4, title=dated("RSS-102 Issue 5")),
        **superseded(
            severity="warning",
            understates=None,
            verdict_moves=False,
            clause="RSS-102 Issue 6",
            places=[{"expected": "RSS-102 Issue 6"}],
        ),
        says="On the report's date, 2025-06-01, RSS-102 Issue 5 was no longer accepted",
    ),
    case(
        "Issue 6 cited as well", threshold(2450, 0.5, 3, title=dated("RSS-102 Issue 5 and RSS-102 Issue 6")), **SILENT
    ),
    case(
        "Issue 5 beside a newer rule of another kind",
        threshold(2450, 0.5, 4, title=dated("RSS-102 Issue 5 and KDB 447498 D04")),
        **superseded(),
    ),
    case("Issue 5 cited and not applied", dated("KDB 447498 D01 v06 and RSS-102 Issue 5") + BLE, **SILENT),
    case(
        "Issue 5 and D01 both applied",
        threshold(2450, 0.5, 4, title=dated("KDB 447498 D01 v06 and RSS-102 Issue 5") + BLE + "Canada\n"),
        **superseded(),
    ),
    case("an old KDB", dated("KDB 447498 D01 v05") + BLE, **superseded(severity="note")),
    case("with no date", threshold(2450, 0.5, 4, title=RSS), **SILENT),
    case(
        "as of a later day",
        threshold(2450, 0.5, 4, title=RSS),
        settings={"as_of": date(2026, 1, 1)},
        **superseded(verdict_moves=False),
        share=0.3333,
    ),
    case(
        "as of a day when both were accepted",
        threshold(2450, 0.5, 4, title=RSS),
        settings={"as_of": date(2024, 6, 1)},
        share=0.25,
    ),
    case(
        "an older issue, as of a day when two were accepted",
        threshold(2450, 0.5, 20, title=RSS.replace("Issue 5", "Issue 4")),
        settings={"as_of": date(2024, 6, 1)},
        share=0.3333,
    ),
    case(
        "two procedures",
        threshold(915, 20, 468, "ERP (mW) = 10", title=D01 + BLE + D04),
        found={"name": "mixed-editions", "places": [{"stated": "3.0"}, {"stated": "468 mW"}]},
    ),
)
def test_editions(text, expected):
    assert_holds(text, expected)


def fcc_table(*changed):
    rows = (
        "0.3-1.34 | 614 | 1.63 | 100",
        "1.34-30 | 824/f | 2.19/f | 180/f²",
        "30-300 | 27.5 | 0.073 | 0.2",
        "300-1500 | | | f/1500",
        "1500-100000 | | | 1.0",
    )
    text = table("Frequency range (MHz) | E (V/m) | H (A/m) | S (mW/cm2)", *rows)
    for old, new in changed:
        text = text.replace(old, new)
    return text + "Results\n"


def quoting(*changed, mhz=2412):
    return mpe(f"Link | {mhz} | 20 | 3 | 20 | 0.0397 | {min(max(mhz / 1500, 0.2), 1):.3f}", before=fcc_table(*changed))


def canadas_table(*changed):
    text = table(
        "Frequency (MHz) | 5 mm | 10 mm | 15 mm | 20 mm",
        "835 | 17 mW | 30 mW | 42 mW | 55 mW",
        "1900 | 7 mW | 10 mW | 18 mW | 34 mW",
        "2450 | 4 mW | 7 mW | 15 mW | 30 mW",
        "3500 | 2 mW | 6 mW | 16 mW | 32 mW",
    )
    for old, new in changed:
        text = text.replace(old, new)
    return threshold(2450, 0.5, 4, title=RSS + "Exemption limits for routine evaluation\n" + text + "Results\n")


def misquoted(severity):
    return {"findings": [f"limit-table-misquoted {severity}"]}


@each(
    case("as it is", quoting(), **SILENT),
    case(
        "one cell",
        quoting(("27.5", "29.5")),
        found={
            "name": "limit-table-misquoted",
            "message": "The table of limits gives 29.5 at 30–300 MHz, where the rule has 27.5. The device does"
            " not use that row.",
            "places": [{"stated": "29.5", "expected": "27.5"}],
        },
    ),
    case("two cells", quoting(("27.5", "29.5"), ("614", "641")), says="and it differs in 1 more cell."),
    case(
        "three cells",
        quoting(("27.5", "29.5"), ("614", "641"), ("1.63", "1.36")),
        says="and it differs in 2 more cells.",
    ),
    case(
        "so many that it is another table",
        quoting(("27.5", "29.5"), ("614", "641"), ("1.63", "1.36"), ("824", "842")),
        **SILENT,
    ),
    case("a rounding", quoting(("27.5", "27.6")), **SILENT),
    case("more than a rounding", quoting(("27.5", "27.7")), **misquoted("note")),
    case("a wrong exponent", quoting(("824/f", "824/f²")), **misquoted("note")),
    case("a footnote mark", quoting(("614", "6141")), **SILENT),
    case("one more zero", quoting(("614", "6140")), **misquoted("note")),
    case("a row of another span", quoting(("30-300 | 27.5", "30-400 | 29.5")), **SILENT),
    case("a row that starts lower", quoting(("30-300 | 27.5", "20-300 | 29.5")), **SILENT),
    case("just above the row", quoting(("27.5", "29.5"), mhz=305), **misquoted("warning")),
    case("well above the row", quoting(("27.5", "29.5"), mhz=315), **misquoted("note")),
    case("just below the row", quoting(("f/1500", "f/1200"), mhz=295), **misquoted("warning")),
    case("well below the row", quoting(("f/1500", "f/1200"), mhz=285), **misquoted("note")),
    case("Canada's as it is", canadas_table(), **SILENT),
    case(
        "Canada's, in the row in use",
        canadas_table(("15 mW", "19 mW")),
        **misquoted("warning"),
        says="gives 19 mW at 2450 MHz, where the rule has 15 mW.",
    ),
    case("Canada's, in another row", canadas_table(("42 mW", "24 mW")), **misquoted("note")),
    case(
        "Canada's, with a row that the rule has not",
        canadas_table(("| 835 | 17 mW | 30 mW | 42 mW |", "| 900 | 16 mW | 29 mW | 41 mW |")),
        **SILENT,
    ),
    case(
        "one of two radios uses the row",
        mpe(WIFI, "Wi-Fi | 150 | 20 | 3 | 20 | 0.0397 | 0.2", before=fcc_table(("27.5", "29.5"))),
        **misquoted("warning"),
    ),
    case(
        "a short one",
        mpe(
            WIFI,
            before=table(
                "Frequency range (MHz) | S (mW/cm2)",
                "0.3-1.34 | 100",
                "30-300 | 0.2",
                "300-1500 | f/1200",
                "1500-100000 | 1.0",
            )
            + "Results\n",
        ),
        **misquoted("note"),
    ),
    case(
        "Europe's, in mW/cm2",
        columns(
            "Frequency (MHz) = 2412",
            "EIRP (dBm) = 23",
            "Distance (cm) = 20",
            "Density (W/m2) = 0.397",
            title=EU
            + table(
                "Frequency range (MHz) | E (V/m) | S (mW/cm2)",
                "10-400 | 28 | 0.2",
                "400-2000 | 1.375 f^0.5 | f/2000",
                "2000-300000 | 61 | 1.2",
            )
            + "Results\n",
        ),
        **misquoted("warning"),
    ),
)
def test_a_reprinted_table_of_limits(text, expected):
    assert_holds(text, expected)
