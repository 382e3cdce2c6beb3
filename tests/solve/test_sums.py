"""Printed sums, and radios that send together. Wi-Fi is at 0.0397 of its limit, Zigbee at 0.0040 and LoRa at 0.0332."""

from tests.reports import D04, EU, MPE, MPE_HEADING, RSS, WIFI, ZIGBEE, d01, mpe, table
from tests.solve.marked import assert_holds, case, columns, each

LORA = "LoRa | 900 | 17 | 3 | 20 | 0.0199 | 0.6"
WEAK_WIFI = "802.11g | 2412 | 17 | 3 | 20 | 0.0199 | 1.0"
WIFI_5 = "802.11a | 5180 | 21 | 3 | 20 | 0.0500 | 1.0"
TOGETHER = "All radios can transmit simultaneously.\n"
TOLERANT = "The powers include the tune-up tolerance.\n"
RATIOS = f"{WIFI} | 0.0397", f"{LORA} | 0.0332", f"{ZIGBEE} | 0.0040"
BLE, WLAN = "BLE | 2480 | 4 | 5 | 1.26 | 3.0", "Wi-Fi | 2462 | 8 | 5 | 2.51 | 3.0"


def with_ratios(*rows, after=""):
    return MPE + table(f"{MPE_HEADING} | Ratio", *rows) + after


def summed(*cells, title):
    return columns(*cells, title=title + "Simultaneous transmission\n")


@each(
    case(
        "of shares",
        mpe(WIFI, LORA, after="Sum = 0.0397 / 1.0 + 0.0199 / 0.6 = [0.0729] < 1\n"),
        status="clean",
        assessed=[
            {},
            {},
            {
                "transmitter": "Wi-Fi + LoRa",
                "method": "fcc-sum",
                "limit": 1,
                "ratio": 0.07285,
                "stated_ratio": 0.0729,
                "passes": True,
                "exemption": False,
            },
        ],
        verdict="Passes: the sum of Wi-Fi + LoRa is at 7.29% of its limit, the closest of any.",
    ),
    case(
        "that forgets to divide",
        mpe(WIFI, LORA, after="Sum = 0.0397 / 1.0 + 0.0199 / 0.6 = [0.0596 wrong 0.0729] < 1\n"),
        share=0.07285,
    ),
    case(
        "in per cent",
        mpe(WIFI, LORA, after="Sum of the ratios: [3.97]% + [3.32]% = [7.29]% < 100%\n"),
        assessed=[{}, {}, {"stated_ratio": 0.0729}],
    ),
    case(
        "with a term that repeats nothing",
        mpe(WIFI, ZIGBEE, after="Sum of the ratios: [0.0397] + [0.0071 open] = [0.0468] < 1\n"),
        outcome="unknown",
        says="0.0071 could not be traced to a transmitter",
    ),
    case(
        "that carries a wrong result",
        mpe(
            WIFI.replace("0.0397", "[0.0254 wrong 0.0397]"),
            ZIGBEE,
            after="Sum of the ratios: [0.0254] + [0.0040] = [0.0294] < 1\n",
        ),
        share=0.04366,
        checks=[
            {},
            {},
            {},
            {},
            {"corrected": 0.0397, "quantity": "power_density"},
            {"corrected": None},
            {"corrected": 0.04366},
            {},
        ],
    ),
    case("with no terms", mpe(WIFI, ZIGBEE, after="The sum of the ratios is [0.0437].\n"), share=0.04366),
    case("with no terms, of shares", mpe(WIFI, LORA, after="The sum of the ratios is [0.0729].\n"), share=0.07285),
    case(
        "with no terms, of the worst rows",
        mpe(WEAK_WIFI, WIFI, ZIGBEE, after="The sum of the ratios is [0.0437].\n"),
        findings=[],
    ),
    case("with no terms, of every row", mpe(WEAK_WIFI, WIFI, ZIGBEE, after="The sum of the ratios is [0.0636].\n")),
    case(
        "with no terms, of a lesser row",
        mpe(WEAK_WIFI, WIFI, ZIGBEE, after="The sum of the ratios is [0.0239].\n"),
        found={
            "name": "missing-simultaneous",
            "message": "The sum takes 802.11g, but that radio's worst row is Wi-Fi, which is at 0.03969 of its limit.",
            "places": [
                {"working": "0.003969 (Zigbee) + 0.03969 (Wi-Fi) = 0.04366, against 1"},
                {"stated": "0.0397 mW/cm²", "check": ""},
            ],
        },
        share=0.04366,
    ),
    case(
        "with no terms, of nothing",
        mpe(WIFI, ZIGBEE, after="The sum of the ratios is [0.0811 open].\n"),
        says="it is not clear which results it adds up",
    ),
    case("a table's total", with_ratios(*RATIOS, "Total | | | | | | | [0.0769]"), share=0.07682),
    case("a table's total of some rows", with_ratios(*RATIOS, "Total | | | | | | | [0.0729]")),
    case("a table's wrong total", with_ratios(*RATIOS, "Total | | | | | | | [0.0912 wrong 0.0768]")),
    case(
        "a table's wrong total of every row",
        with_ratios(*RATIOS, f"{WEAK_WIFI} | 0.0199", "Total | | | | | | | [0.0512 wrong 0.0967]"),
    ),
    case("a total of densities", mpe(WIFI, ZIGBEE, "Total | | | | | [0.0437] | [1.0]"), share=0.04366),
    case(
        "a table of terms",
        summed(
            "Wi-Fi ratio = [0.0397]",
            "LoRa ratio = [0.0332]",
            "Sum = [0.0729]",
            "Limit = [1]",
            title=with_ratios(*RATIOS[:2]),
        ),
        status="clean",
    ),
    case(
        "a table with a stale term",
        summed(
            "Wi-Fi ratio = [0.0397]",
            "LoRa ratio = [0.0302 wrong 0.0332]",
            "Sum = [0.0699]",
            "Limit = [1]",
            title=with_ratios(*RATIOS[:2]),
        ),
        share=0.07285,
    ),
    case(
        "a table with a wrong limit",
        summed(
            "Wi-Fi ratio = [0.0397]",
            "LoRa ratio = [0.0332]",
            "Sum = [0.0729]",
            "Limit = [2.5 wrong 1]",
            title=with_ratios(*RATIOS[:2]),
        ),
    ),
    case(
        "of estimated SARs",
        d01(BLE, WLAN, after="Sum of SAR: [0.168] W/kg + [0.335] W/kg = [0.503] W/kg < [1.6] W/kg\n"),
        assessed=[{}, {}, {"ratio": 0.3142, "stated_ratio": None, "exemption": True}],
    ),
    *(
        case(
            f"of exclusion values over {by}",
            d01(BLE, WLAN, after=f"Sum of the ratios: 1.26 + 2.51 = [{3.77 / by:.3f}]\n"),
        )
        for by in (1.6, 3.0, 7.5)
    ),
    case(
        "of shares of thresholds",
        columns(
            "Mode = BLE, Wi-Fi",
            "Frequency (MHz) = 2480",
            "ERP (mW) = 100, 200",
            "Distance (cm) = 20",
            "Threshold ERP (mW) = 768",
            title=D04,
            after="The sum of the ratios is [0.391].\n",
        ),
        share=0.3906,
        assessed=[{}, {}, {"clause": "47 CFR 1.1307(b)(3)(ii)(B)"}],
    ),
    case(
        "of shares of thresholds, by terms",
        columns(
            "Mode = BLE, Wi-Fi",
            "Frequency (MHz) = 2480",
            "ERP (dBm) = 20, 23",
            "Distance (cm) = 20",
            "Threshold ERP (mW) = 768",
            title=D04,
            after="Sum of the ratios: [0.130] + [0.260] = [0.390] < 1\n",
        ),
        share=0.39,
    ),
    *(
        case(
            f"of fields, {name}",
            columns(
                "Mode = BLE, Wi-Fi",
                "Frequency (MHz) = 2480",
                "EIRP (dBm) = 20, 23",
                "Distance (cm) = 20",
                "E-field (V/m) = 8.66, 12.23",
                "Limit (V/m) = 61",
                title=EU,
                after=said,
            ),
            share=0.06037,
        )
        for name, said in (
            ("squared", "Sum of the ratios: [0.0202] + [0.0402] = [0.0604] < 1\n"),
            ("not squared", "Sum of the ratios: [0.142] + [0.200] = [0.342] < 1\n"),
            ("with no terms", "The sum of the ratios is [0.0604].\n"),
        )
    ),
    case(
        "for the second of two regulators",
        columns(
            "Mode = BLE, Wi-Fi",
            "Frequency (MHz) = 2402",
            "EIRP (dBm) = 20, 23",
            "Distance (cm) = 20",
            "Density (mW/cm2) = 0.0199, 0.0397",
            "FCC limit (mW/cm2) = 1.0",
            "ISED limit (mW/cm2) = 0.535",
            title=MPE + RSS,
            after="For ISED the sum of the ratios is [0.111].\n",
        ),
        assessed=[{}, {}, {}, {}, {"method": "ised-sum", "ratio": 0.1114}],
    ),
    case(
        "with a source that is exempt by 1 mW",
        columns(
            "Mode = NFC, Wi-Fi",
            "Frequency (MHz) = 13.56, 2480",
            "Power (mW) = 0.5, 1",
            "Distance (cm) = 0.5",
            "Limit (mW) = 1, 2.717",
            "Ratio = 0.5, 0.368",
            title=D04 + "The 1 mW exemption applies to NFC.\n",
            after="Sum of the ratios: 0.5 + 0.368 = [0.868] < 1\n",
        ),
        says="exempt by the 1 mW rule, which may not be joined",
    ),
)
def test_a_printed_sum(text, expected):
    assert_holds(text, expected)


LTE, NR = "LTE Band 2 | 1850 | 23 | 0 | 20 | 0.0397 | 1.0", "NR n78 | 3500 | 20 | 0 | 20 | 0.0199 | 1.0"
GSM = "GSM 1900 | 1850 | 20 | 0 | 20 | 0.0199 | 1.0"
STRONG = "Zigbee | 2405 | 30 | 5 | 20 | 0.629 | 1.0", "Wi-Fi | 5180 | 30 | 6 | 20 | 0.792 | 1.0"


@each(
    case(
        "each radio's worst row",
        mpe(WEAK_WIFI, WIFI, ZIGBEE, before=TOGETHER),
        found={
            "name": "missing-simultaneous",
            "message": "The report says that its radios transmit together, but makes no sum. Zigbee + Wi-Fi add"
            " up to 0.04366, against a limit of 1.",
            "understates": True,
            "verdict_moves": False,
            "places": [{"line": 2}, {"transmitter": "Wi-Fi"}, {"transmitter": "Zigbee"}],
        },
    ),
    case("cellular modes take turns", mpe(LTE, GSM, NR, ZIGBEE, before=TOGETHER), share=0.04366),
    case("Wi-Fi bands take turns", mpe(WIFI, WIFI_5, ZIGBEE, before=TOGETHER), share=0.05394),
    case(
        "only the radios named",
        mpe(WIFI, ZIGBEE, LORA, before="Wi-Fi and Zigbee can transmit simultaneously.\n"),
        share=0.04366,
    ),
    case(
        "named radios, though others cannot",
        mpe(
            WIFI,
            ZIGBEE,
            LORA,
            before="Wi-Fi and Zigbee can transmit simultaneously. LoRa cannot transmit simultaneously with them.\n",
        ),
        share=0.04366,
    ),
    case(
        "three Wi-Fi bands",
        mpe(
            WIFI,
            WIFI_5,
            "Wi-Fi 6E | 6135 | 17 | 3 | 20 | 0.0199 | 1.0",
            ZIGBEE,
            before="The 2.4 GHz, 5 GHz and 6 GHz Wi-Fi bands operate concurrently.\n",
        ),
        share=0.10956,
    ),
    case(
        "radios with no known name, by their bands",
        mpe(
            LORA.replace("LoRa", "Link A"),
            WIFI.replace("Wi-Fi", "Link B"),
            ZIGBEE.replace("Zigbee", "Link C"),
            before=TOGETHER,
        ),
        share=0.07285,
    ),
    case(
        "an exclusion counts for a quarter",
        d01(BLE, WLAN, before=TOGETHER),
        assessed=[{}, {}, {"ratio": 0.3142}],
        share=0.8368,
    ),
    case(
        "quarters that are over the limit",
        d01(
            *(f"{name} | 2480 | 9 | 5 | 2.83 | 3.0" for name in ("BLE", "Wi-Fi", "Zigbee", "LoRa", "LTE")),
            before=TOGETHER,
        ),
        outcome="fail",
        share=1.181,
    ),
    case(
        "over the limit",
        mpe(*STRONG, before=TOGETHER + TOLERANT),
        findings=["wrong-verdict error", "missing-simultaneous error"],
        found={
            "name": "wrong-verdict",
            "places": [
                {"transmitter": "Wi-Fi", "check": "", "working": "0.6291 (Zigbee) + 0.792 (Wi-Fi) = 1.421, against 1"}
            ],
        },
        says="It would pass at 23.9 cm or more.",
    ),
    case(
        "a printed sum over the limit",
        mpe(
            *STRONG,
            before=TOLERANT,
            after="Sum of the ratios: 62.9% + 79.2% = [92.1 wrong 142.1]% < 100%\nThe device complies.",
        ),
        found={"name": "wrong-verdict", "places": [{"stated": "92.1%", "expected": "142.1%"}]},
        findings=["wrong-verdict error", "miscalculated error"],
    ),
    case(
        "a wrong sum turns the verdict",
        mpe(*STRONG, after="Sum of the ratios: 0.629 + 0.792 = [0.921 wrong 1.421] < 1\nThe device complies."),
        found={"name": "miscalculated", "verdict_moves": True},
    ),
    case(
        "what is expected of a plain sum",
        mpe(*STRONG, after="Sum of the ratios: 0.629 + 0.792 = [1.421] < 1\nThe device complies."),
        found={"name": "wrong-verdict", "places": [{"expected": "1.421"}]},
    ),
    case(
        "unsaid, and over the limit if so",
        mpe(*STRONG),
        found={"name": "missing-simultaneous", "severity": "warning"},
        outcome="pass",
    ),
    case("unsaid, with one radio", mpe(LTE, GSM, NR), findings=[]),
    case(
        "a radio left out, where the sum is of the named ones",
        mpe(
            WIFI,
            ZIGBEE,
            LORA,
            after="Wi-Fi and Zigbee can transmit simultaneously.\n\nSum: 0.0397 + 0.0040 = [0.0437] < 1\n",
        ),
        findings=[],
    ),
    case(
        "a radio left out, that cannot join",
        mpe(WIFI, ZIGBEE, LORA, after="LoRa cannot transmit simultaneously.\n\nSum: 0.0397 + 0.0040 = [0.0437] < 1\n"),
        findings=[],
    ),
    case(
        "5G stands for the cellular radio",
        mpe(
            LTE,
            NR.replace("20 | 0 | 20 | 0.0199", "24 | 0 | 20 | 0.0500"),
            ZIGBEE,
            after="Sum: 0.0500 + 0.0040 = [0.0540] < 1\n",
        ),
        findings=[],
    ),
    case(
        "a row that is hardly worse",
        mpe(
            WIFI, "802.11g | 2412 | 19.9 | 3 | 20 | 0.0388 | 1.0", ZIGBEE, after="Sum: 0.0388 + 0.0040 = [0.0428] < 1\n"
        ),
        findings=[],
        share=0.04366,
    ),
    case(
        "a row that is a tenth worse",
        mpe(
            WIFI, "802.11g | 2412 | 19.6 | 3 | 20 | 0.0362 | 1.0", ZIGBEE, after="Sum: 0.0362 + 0.0040 = [0.0402] < 1\n"
        ),
        findings=["missing-simultaneous warning"],
    ),
    case(
        "two rows of one radio that the sum adds",
        mpe(WIFI, WEAK_WIFI, after="Sum: 0.0397 + 0.0199 = [0.0596] < 1\n"),
        share=0.05959,
    ),
    case(
        "densities added, though one limit is lower",
        mpe(WIFI, LORA, after="Sum: 0.0397 + 0.0199 = [0.0596] < 1\n"),
        found={"name": "missing-simultaneous", "places": [{"expected": "0.07287"}], "understates": True},
    ),
    case(
        "densities added, with next to no difference",
        mpe(WIFI, "LoRa | 1400 | 17 | 3 | 20 | 0.0199 | 0.933", after="Sum: 0.0397 + 0.0199 = [0.0596] < 1\n"),
        findings=[],
    ),
)
def test_radios_that_send_together(text, expected):
    assert_holds(text, expected)
