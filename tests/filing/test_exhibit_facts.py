"""Facts from exhibits in many layouts and wordings, each with the traps that stand beside them."""

import pytest

from tests.filing.exhibits import TESTED, antenna_sheet, facts, grant, lab_report, manual, pdf, read
from tests.reports import table

COVER = f"Radio Test Report\n{TESTED}"

TYPED = {
    "modes in rows": (
        table(
            "Test Mode | Test Channel | Frequency | Result[dBm] | Limit[dBm] | Verdict",
            "11B | 1 | 2412 | 15.21 | <=30 | PASS",
            "11G | 6 | 2437 | 17.84 | <=30 | PASS",
            "11N20SISO | 11 | 2462 | 16.02 | <=30 | PASS",
        ).replace("\n|", "\nMaximum peak conducted output power\n|", 1),
        ["Wi-Fi 2412–2462 MHz 17.84 dBm peak conducted"],
    ),
    "a density laid out like a power": (
        "Power spectral density\n"
        + table("Mode | Frequency (MHz) | Result (dBm) | Limit (dBm)", "BLE | 2402 | -9.1 | 8"),
        [],
    ),
    "a density with no title": (
        table("Mode | Frequency (MHz) | Measured power (dBm) | Limit (dBm)", "BLE | 2402 | -9.1 | 8"),
        [],
    ),
    "peak, average and EIRP side by side": (
        table(
            "Mode | Freq. (MHz) | Setting | Peak power (dBm) | Average power (dBm) | EIRP (dBm) | EIRP limit (dBm)",
            "802.11g | 2437 | 44 | 21.30 | 13.10 | 23.30 | 36",
        ),
        ["Wi-Fi 2437 MHz 21.30 dBm peak", "Wi-Fi 2437 MHz 13.10 dBm average", "Wi-Fi 2437 MHz 23.30 dBm EIRP"],
    ),
    "channels across": (
        "Bluetooth LE output power\n"
        + table(
            "Channel | 0 | 19 | 39",
            "Frequency (MHz) | 2402 | 2440 | 2480",
            "Reading (dBm) | 2.1 | 2.4 | 1.9",
            "Cable loss (dB) | 1.0 | 1.0 | 1.0",
            "Output power (dBm) | 3.1 | 3.4 | 2.9",
            "Limit (dBm) | 30 | 30 | 30",
        ),
        ["BLE 2402–2480 MHz 3.4 dBm"],
    ),
    "milliwatts with a decimal comma": (
        table(
            "Modulation | Channel frequency [MHz] | Conducted power [mW]",
            "Zigbee | 2405 | 6,31",
            "Zigbee | 2480 | 7,08",
        ),
        ["Zigbee 2405–2480 MHz 7.08 mW conducted"],
    ),
    "units in the cells": (
        table(
            "Mode | Channel | Output Power | Limit",
            "LoRa | 903.0 MHz | 18.20 dBm | 30 dBm",
            "LoRa | 914.2 MHz | 18.66 dBm | 30 dBm",
        ),
        ["LoRa 903–914.2 MHz 18.66 dBm"],
    ),
    "two sub-bands": (
        table(
            "Mode | Frequency (MHz) | Ant 1 power (dBm) | Ant 2 power (dBm) | Total power (dBm)",
            "802.11n | 5180 | 11.0 | 11.2 | 14.11",
            "802.11n | 5785 | 13.0 | 13.2 | 16.11",
        ),
        ["Wi-Fi 5180 MHz 14.11 dBm", "Wi-Fi 5785 MHz 16.11 dBm"],
    ),
    "a product table of two radios": (
        "Frequency range: Bluetooth LE: 2402-2480 MHz\n2.4G WiFi: 2412-2462 MHz\n"
        "Max. RF output power: BLE: 1.52dBm (Conducted)\nWiFi: 16.4dBm (Conducted)\n"
        "Antenna gain: BLE: -0.58dBi; WiFi: 2.1dBi\nPower supply: DC 5V, 2.5W\nReceiver sensitivity: -40 dBm\n",
        [
            "BLE 2402–2480 MHz 1.52 dBm conducted",
            "Wi-Fi 2412–2462 MHz 16.4 dBm conducted",
            "BLE 2402–2480 MHz -0.58 dBi",
            "Wi-Fi 2412–2462 MHz 2.1 dBi",
        ],
    ),
    "the radio after the figure": (
        "Antenna type and gain: PIFA, 2.3 dBi for 2.4 GHz Wi-Fi, 4.1 dBi for 5 GHz Wi-Fi\n",
        ["Wi-Fi 2412–2472 MHz 2.3 dBi", "Wi-Fi 5180–5825 MHz 4.1 dBi"],
    ),
    "watts after decibels": (
        "Operating frequency: 2402 MHz ~ 2480 MHz\nModulation: GFSK (Bluetooth LE)\n"
        "Maximum output power to antenna: 4.12 dBm (0.0026 W)\n",
        ["BLE 2402–2480 MHz 4.12 dBm"],
    ),
    "rules quoted in prose": (
        "For digital systems the maximum peak conducted output power shall not exceed 1 W (30 dBm). This is based\n"
        "on the use of antennas with directional gains that do not exceed 6 dBi. For all other hopping systems the\n"
        "peak output power in this band of the radio under test is 0.125 watts.\n"
        "The product has a chip antenna whose gain is 1.9 dBi, which is less than 6 dBi.\n",
        ["1.9 dBi"],
    ),
    "a plot's text": ("Ref 30.00 dBm\nMkr1 2.402 GHz 5.11 dBm\nRef Offset 10.5 dB\nTotal Power 12.3 dBm\n", []),
    "a substitution": (
        "Effective radiated power\n"
        + table(
            "Mode | Frequency (MHz) | S.G. level (dBm) | Antenna gain (dBd) | Loss (dB) | ERP (dBm) | Limit (dBm)",
            "GSM850 | 836.6 | 24.10 | 7.80 | 1.2 | 30.70 | 38.45",
        ),
        ["GSM850 836.6 MHz 30.70 dBm ERP"],
    ),
    "spurious emissions in dBm": (
        table("Frequency (MHz) | ERP (dBm) | Limit (dBm) | Margin (dB)", "1673.2 | -38.2 | -13 | 25.2"),
        [],
    ),
    "a remote control's field strength": (
        "Operation frequency: 433.92 MHz\n"
        + table(
            "Frequency (MHz) | Reading (dBuV) | Factor (dB/m) | Level (dBuV/m) | Limit (dBuV/m) | Detector",
            "433.92 | 95.10 | -12.3 | 82.80 | 100.83 | PK",
            "867.84 | 60.00 | -4.2 | 55.80 | 80.83 | PK",
        ),
        ["433.92 MHz 82.80 dBµV/m peak"],
    ),
    "peak and average field side by side": (
        table(
            "Freq. (MHz) | Pol. | Peak level (dBµV/m) | Peak limit (dBµV/m) | AV level (dBµV/m) | AV limit (dBµV/m)",
            "2408 | H | 91.25 | 114 | 80.02 | 94",
            "4816 | H | 55.10 | 74 | 43.00 | 54",
        ),
        ["2408 MHz 91.25 dBµV/m peak", "2408 MHz 80.02 dBµV/m average"],
    ),
    "a list of antennas": (
        table(
            "Ant. | Brand | Type | Frequency range (MHz) | Gain (dBi)",
            "1 | Mock | Dipole | 2400~2483.5 | 3.2",
            "1 | Mock | Dipole | 5150~5250 | 4.5",
        ),
        ["2400–2483.5 MHz 3.2 dBi", "5150–5250 MHz 4.5 dBi"],
    ),
    "a label, a unit and a value": (
        table(
            "Item | Unit | Value",
            "Operating frequency | MHz | 2405-2480",
            "Antenna gain | dBi | 2.7",
            "Output power | dBm | 8.05",
        ),
        ["2405–2480 MHz 2.7 dBi", "2405–2480 MHz 8.05 dBm"],
    ),
    "the highest allowed, called a power": (
        table("Mode | Frequency (MHz) | Power limit (dBm) | Max power (dBm)", "802.11b | 2412 | 30.00 | 30.00"),
        [],
    ),
    "conducted and radiated rows": (
        table("Zigbee | 2405 MHz | 2480 MHz", "Conducted power [dBm] | -0.4 | 0.3", "Radiated power [dBm] | 1.0 | 2.1"),
        ["Zigbee 2405–2480 MHz 0.3 dBm conducted", "Zigbee 2405–2480 MHz 2.1 dBm EIRP"],
    ),
    "a rule's table that heads its limits as powers": (
        table("Band (MHz) | Output power (dBm)", "902-928 | 30", "2400-2483.5 | 30.00"),
        [],
    ),
    "one gain for two radios": (
        "Antenna gain: 1.1 dBi\n"
        + table("Mode | Frequency (MHz) | Power (dBm)", "802.11b | 2412 | 12.5", "Zigbee | 2405 | 4.5"),
        ["Wi-Fi 2412 MHz 12.5 dBm", "Zigbee 2405 MHz 4.5 dBm", "Wi-Fi 2412 MHz 1.1 dBi", "Zigbee 2405 MHz 1.1 dBi"],
    ),
    "802.11ac at 2.4 GHz": (
        "Operating frequency: 2412-2462 MHz\n" + table("Mode | Channel | Power (dBm)", "802.11ac | 6 | 12.5"),
        ["Wi-Fi 2412–2462 MHz 12.5 dBm"],
    ),
    "a blank row, grouped digits and a mode that names no radio": (
        table("Mode | Frequency (MHz) | Power (dBm)", "802.11b | 2 412 | 12.5") + table("GFSK | 2 405 | 3.5"),
        ["Wi-Fi 2412 MHz 12.5 dBm", "2405 MHz 3.5 dBm"],
    ),
    "a receiver's antenna": ("Antenna gain: GPS: 28 dBi, LoRa: 1.2 dBi\n", ["LoRa 1.2 dBi"]),
    "a result in a sentence": (
        "The highest peak conducted output power measured for the Zigbee radio was 9.42 dBm at 2440 MHz.\n",
        ["Zigbee 2440 MHz 9.42 dBm peak conducted"],
    ),
    "mode and channel in one cell": (
        "Conducted output power\n"
        + table(
            "Condition | Mode | Conducted Power (dBm) | Duty Factor (dB) | Total Power (dBm)",
            "NVNT | BLE 1M 2402MHz | 1.2 | 0.7 | 1.9",
        ),
        ["BLE 2402 MHz 1.9 dBm conducted"],
    ),
}


@pytest.mark.parametrize("name", TYPED)
def test_test_report(name):
    body, expected = TYPED[name]
    assert facts(lab_report(body)) == expected


RULED = {
    "channel numbers under a merged heading": (
        [
            [["Mode", "Peak output power (dBm)", "<", "<"], ["^", "1", "6", "11"], ["802.11b", "9.1", "9.8", "9.4"]],
        ],
        ["Wi-Fi 2412–2472 MHz 9.8 dBm peak"],
    ),
    "a mode row between data rows": (
        [
            [
                ["Frequency (MHz)", "Output power (dBm)", "Limit (dBm)"],
                ["Bluetooth EDR", "<", "<"],
                ["2402", "6.12", "21"],
                ["Bluetooth LE", "<", "<"],
                ["2440", "1.30", "30"],
            ]
        ],
        ["Bluetooth 2402 MHz 6.12 dBm", "BLE 2440 MHz 1.30 dBm"],
    ),
    "a table that crosses a page": (
        [
            [
                ["Mode", "Frequency (MHz)", "Conducted power (dBm)"],
                ["802.11b", "2412", "14.10"],
                ["^", "2437", "14.30"],
            ],
            None,
            [["802.11g", "2412", "18.75"], ["^", "2437", "18.20"], ["^", "2450", "18.10"], ["^", "2462", "17.90"]],
        ],
        ["Wi-Fi 2412–2462 MHz 18.75 dBm conducted"],
    ),
    "conditions above the results, and units on a row of their own": (
        [
            [
                ["Temperature:", "24", "Humidity:", "55"],
                ["Test mode:", "Zigbee TX", "<", "<"],
                ["Frequency", "Maximum peak power", "<", "Limit"],
                ["(MHz)", "(dBm)", "(W)", "(dBm)"],
                ["2405", "7.10", "0.0051", "30"],
                ["2475", "7.62", "0.0058", "30"],
            ]
        ],
        ["Zigbee 2405–2475 MHz 7.62 dBm peak"],
    ),
    "a title page before the results": (
        [
            "Appendix C: Maximum conducted output power",
            None,
            [["TestMode", "Channel", "Result[dBm]"], ["DH5", "2441", "3.37"]],
        ],
        ["Bluetooth 2441 MHz 3.37 dBm conducted"],
    ),
    "a product table with a block for each radio": (
        [
            [
                ["Bluetooth LE", "<"],
                ["Operation frequency", "2402-2480MHz"],
                ["Antenna gain", "0.5dBi"],
                ["SRD", "<"],
                ["Operation frequency", "915MHz"],
                ["Antenna gain (dBi)", "-2.0"],
            ]
        ],
        ["BLE 2402–2480 MHz 0.5 dBi", "915 MHz -2.0 dBi"],
    ),
}


@pytest.mark.parametrize("name", RULED)
def test_ruled_test_report(name):
    blocks, expected = RULED[name]
    assert facts(pdf(COVER, None, *blocks)) == expected


@pytest.mark.parametrize("name", ["modes in rows", "a remote control's field strength", "channels across"])
def test_results_are_found_deep_in_a_long_report(name):
    body, expected = TYPED[name]
    lines = body.strip().splitlines()
    rows = [[cell.strip() for cell in line.strip("| ").split("|")] for line in lines if "|" in line]
    words = "\n".join(line for line in lines if "|" not in line)
    filler = ["Test setup. The output power limit is 30 dBm.", None] * 14
    assert facts(pdf(COVER, words if "Operation" in words else "Product", None, *filler, words, rows)) == expected


def test_a_fact_keeps_its_file_page_and_box():
    exhibit = read(pdf(COVER, None, [["Antenna gain", "2.5 dBi"], ["Antenna type", "PCB"]]), "Reports/a.pdf")
    (fact,) = exhibit.stating("gain")
    left, top, right, bottom = fact.bbox
    assert (fact.file, fact.page) == ("Reports/a.pdf", 2)
    assert 5 < right - left < 40
    assert 5 < bottom - top < 15


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("Frequency range: 2400-2500 MHz\nPeak gain: 2.5 dBi\nAverage gain: -1.0 dBi\n", ["2400–2500 MHz 2.5 dBi"]),
        ("Working frequency: 902~928MHz\nGain: 3 dB\nMax input power: 10 W\n", ["902–928 MHz 3 dB"]),
        (
            table("Frequency (MHz) | 2400~2500 | 5150~5850", "Peak gain (dBi) | 2.2 | 3.9", "Efficiency (%) | 61 | 55"),
            ["2400–2500 MHz 2.2 dBi", "5150–5850 MHz 3.9 dBi"],
        ),
        (
            table(
                "Freq (MHz) | Effi (%) | Effi (dB) | Gain (dBi)",
                "2400 | 41 | -3.9 | 1.10",
                "2450 | 45 | -3.5 | 1.62",
                "2480 | 44 | -3.6 | 1.31",
                "2490 | 48 | -3.2 | 2.40",
            ),
            ["2450 MHz 1.62 dBi"],
        ),
        (
            table("Item | Frequency (MHz) | Gain (dB)", "Gain | 2400 | 0.8", "Gain | 2440 | 1.4", "Gain | 2480 | 1.1"),
            ["2440 MHz 1.4 dBi"],
        ),
        (table("频率(MHz) | 2400 | 2450 | 2480", "增益(dBi) | 0.8 | 1.4 | 1.1"), ["2450 MHz 1.4 dBi"]),
        (table("Frequency (GHz) | Gain (dB)", "2.40 | 0.8", "2.44 | 1.4", "2.48 | 1.1"), ["2440 MHz 1.4 dBi"]),
    ],
)
def test_antenna_sheet(body, expected):
    assert facts(antenna_sheet(body)) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            table("Mode | Target power (dBm) | Tolerance (dB)", "802.11b | 15 | ±1.5"),
            "Wi-Fi 2412–2472 MHz 16.5 dBm tune-up",
        ),
        (table("Band | Tune-up power (dBm)", "LTE Band 4 | 23±1"), "LTE Band 4 1710–1755 MHz 24 dBm tune-up"),
        (table("Tolerance (dB) | Mode | Target (dBm)", "2 | BLE | 3"), "BLE 2402–2480 MHz 5 dBm tune-up"),
        ("Target power\nBLE: 3 dBm ± 1 dB\n", "BLE 2402–2480 MHz 4 dBm tune-up"),
        (table("Band | Tune-up power (dBm)", "GSM 850 | 32.5 +1/-2"), "GSM 850 824–849 MHz 33.5 dBm tune-up"),
    ],
)
def test_a_tune_up_gives_the_top_of_its_range(body, expected):
    assert facts(f"Tune-up procedure\n\n{body}") == [expected]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("Keep at least 20 cm (8 inches) between the radiator and your body.", ["20 cm"]),
        ("Install the antenna withaminimumdistanceof25cmbetweentheradiatorandyourbody.", ["25 cm"]),
        ("For RF exposure, people must stay a distance of 8 inches from it.", ["8 in"]),
        ("SAR was tested with the device kept 5 millimetres away\nfrom the body.", ["5 mm"]),
        ("The antenna must be more than twenty (20) centimeters from all persons.", ["20 cm"]),
        ("Keep a separation of 0.5 m between the antenna and people.", ["0.5 m"]),
        ("It may be used in portable exposure conditions without restriction.", ["portable use without restriction"]),
        ("Increase the separation from the receiver. The radio's range is 30 m from the user.", []),
        ("People with a pacemaker must keep the transmitter at least 15 cm away.", []),
        ("The antenna is 12 cm long. Keep it away from your body.", []),
    ],
)
def test_distance_in_a_manual(statement, expected):
    assert facts(manual(statement), "distance") == expected


def test_a_grant_gives_each_band_its_highest_row_and_its_own_basis():
    rows = (
        "22H  824.2 - 848.8  1.21  2.5 PM  246KGXW",
        "22H  824.2 - 848.8  0.40  2.5 PM  246KG7W",
        "27  1712.4 - 1752.6  0.31  2.5 PM  4M18F9W",
        "27  704.0 - 711.0  0.12  2.5 PM  9M00G7D",
    )
    notes = "Below 1 GHz the output power is ERP; above 1 GHz it is EIRP."
    assert facts(grant(*rows, notes=notes)) == [
        "GSM 824.2–848.8 MHz 1.21 W ERP",
        "WCDMA 1712.4–1752.6 MHz 0.31 W EIRP",
        "LTE 704–711 MHz 0.12 W ERP",
    ]


def test_a_grant_row_without_watts_shows_a_radio_and_part_15b_shows_none():
    assert facts(grant("15C  13.56 - 13.56  100.0 PM"), "power", "frequency") == ["13.56 MHz 13.56 MHz"]
    unintentional = read(grant("15B  30.0 - 960.0", kind="Part 15 Class B Digital Device"))
    assert not unintentional.of_a_transmitter
    assert not unintentional.stating("power", "frequency")


@pytest.mark.parametrize(
    ("role", "text"),
    [
        (
            "antenna",
            "Test Report\nPassive antenna test\nVSWR\nReturn loss\nEfficiency\nRadiation pattern\nGain (dBi)\n",
        ),
        ("other", "Dear Sir,\nPlease hold confidential:\nSchematics\nUser manual\nTune-up procedure\nSincerely\n"),
        ("other", "Operational Description\nThe chip sends at 4 dBm through a 2 dBi antenna.\n"),
        (
            "other",
            "Label and location\nFCC ID: 2ZZZZ-T1\nIt must accept interference that causes undesired operation.\n",
        ),
        ("manual", "Mock Sensor\nPress the button. Download the app. Do not open it. Your warranty lasts a year.\n"),
        ("manual", "RF exposure\nKeep 20 cm from your body.\nPress the button to turn on. Please see the warranty.\n"),
        (
            "exposure",
            "Worksheet\n"
            + table("Frequency (MHz) | EIRP (mW) | Distance (cm) | Power density (mW/cm2)", "915 | 100 | 20 | 0.0199"),
        ),
        ("antenna", table("Frequency (MHz) | Gain (dBi) | Efficiency (%) | VSWR", "2400 | 1.1 | 41 | 1.5")),
        ("test-report", lab_report("RF exposure: see the separate MPE report.\n")),
    ],
)
def test_a_role_comes_from_the_content(role, text):
    assert read(text, "Test Report.txt").role == role
