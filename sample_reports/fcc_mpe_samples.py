"""Samples that compare a power density with the limits of 47 CFR 1.1310."""

from content import EXEMPLAR, FIGMENT, NOWHERE, Block, Equation, Facts, Grid, Heading, NewPage, Sample
from formulas import fcc_limit_mw_cm2, linear, power_density

DISTANCE_CM = 20
STANDARDS = "47 CFR 2.1091, 47 CFR 1.1310"
LIMITS: list[Block] = [
    Heading("2  Limits"),
    "47 CFR 1.1310, Table 1, sets these limits for maximum permissible exposure (MPE).",
    Grid(
        [
            "Frequency range (MHz)",
            "Electric field strength (V/m)",
            "Magnetic field strength (A/m)",
            "Power density (mW/cm²)",
            "Averaging time (minutes)",
        ],
        [
            ["Limits for General Population / Uncontrolled Exposure"],
            ["0.3-1.34", "614", "1.63", "*(100)", "30"],
            ["1.34-30", "824/f", "2.19/f", "*(180/f²)", "30"],
            ["30-300", "27.5", "0.073", "0.2", "30"],
            ["300-1500", "--", "--", "f/1500", "30"],
            ["1500-100,000", "--", "--", "1.0", "30"],
        ],
    ),
    "f = frequency in MHz. * = plane-wave equivalent power density.",
]
METHOD: list[Block] = [
    Heading("3  Calculation method"),
    "The power density is predicted with the far-field equation of OET Bulletin 65:",
    Equation("S = P × G / (4πR²)"),
    "where S is the power density in mW/cm², P the power into the antenna in mW, G the numeric gain of the antenna "
    "and R the distance from the antenna in cm.",
]
CONCLUSION: list[Block] = [
    Heading("5  Conclusion"),
    "The device complies with the FCC limits for general population / uncontrolled exposure at a separation "
    f"distance of {DISTANCE_CM} cm. The user manual must state this distance.",
]


def smart_lock() -> Sample:
    def row(mode: str, mhz: float, dbm: float, dbi: float, mw: float, gain: float) -> list[str]:
        density, limit = power_density(mw * gain, DISTANCE_CM), fcc_limit_mw_cm2(mhz)
        inputs = [mode, f"{mhz:g}", f"{dbm:.1f}", f"{mw:.2f}", f"{dbi:.1f}", f"{DISTANCE_CM}"]
        return [*inputs, f"{density:.4f}", f"{limit:.3f}", "Pass"]

    header = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Max. tune-up power (mW)", "Antenna gain (dBi)"]
    header += ["Distance (cm)", "Power density (mW/cm²)", "Limit (mW/cm²)", "Result"]
    rows = [
        row("Bluetooth LE", 2402, 6.0, 1.5, mw=4.0, gain=linear(1.5)),  # Planted: 3.98 mW taken as 4.00
        row("Wi-Fi 2.4 GHz", 2412, 18.5, 0.8, mw=linear(18.5), gain=0.8),  # Planted: dBi used as numeric gain
        row("Z-Wave", 908.4, 13.0, -1.2, mw=linear(13.0), gain=linear(-1.2)),
    ]
    product = {
        "Frequency range": "Bluetooth LE: 2402-2480 MHz<br/>Wi-Fi 2.4 GHz: 2412-2462 MHz<br/>Z-Wave: 908.4-916 MHz",
        "Antenna type": "Bluetooth LE: chip<br/>Wi-Fi 2.4 GHz: PIFA<br/>Z-Wave: helical",
        "Power supply": "DC 6 V (four AA cells)",
        "Device category": "Mobile",
        "Exposure environment": "General population / uncontrolled",
    }
    cover = {"Applicant": "Makebelieve Locks Inc.", "Product": "Smart Lock", "Model": "SL-300", "FCC ID": "2ZZML-SL300"}
    body: list[Block] = [Heading("1  Product description"), Facts(product), *LIMITS, NewPage(), *METHOD]
    body += [Heading("4  Results"), Grid(header, rows)]
    body += ["Note 1: The tune-up power and the antenna gain are declared by the applicant."]
    body += ["Note 2: The radios cannot transmit simultaneously.", *CONCLUSION]
    return Sample(
        "smart-lock-mpe.pdf",
        EXEMPLAR,
        "RF Exposure Evaluation Report",
        "ECL-25-0412-MPE",
        "April 14, 2025",
        {**cover, "Standards": STANDARDS},
        body,
        full_page_cover=False,
    )


def wifi_gateway() -> Sample:
    radios = [
        ("WLAN 2.4 GHz", "2412-2462", 24.0, 3.2),
        ("WLAN 5.2 GHz", "5180-5240", 22.5, 4.1),
        ("WLAN 5.8 GHz", "5745-5825", 23.5, 4.6),
        ("Zigbee", "2405-2480", 17.0, 2.3),
    ]
    rows, ratios = [], {}
    for mode, band, dbm, dbi in radios:
        density = power_density(linear(dbm + dbi), DISTANCE_CM)
        limit = fcc_limit_mw_cm2(float(band.split("-")[0]))
        ratios[mode] = round(density / limit, 4)
        figures = [f"{dbm + dbi:.2f}", f"{linear(dbm + dbi):.2f}", f"{density:.4f}", f"{limit:.1f}"]
        rows.append([mode, band, f"{dbm:.2f}", f"{dbi:.2f}", *figures, f"{ratios[mode]:.4f}"])
    together = ["WLAN 2.4 GHz", "WLAN 5.8 GHz", "Zigbee"]
    terms = " + ".join(f"{ratios[mode]:.4f}" for mode in together)
    header = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Antenna gain (dBi)", "EIRP (dBm)", "EIRP (mW)"]
    header += ["Power density at 20 cm (mW/cm²)", "Limit (mW/cm²)", "MPE ratio"]
    product = {
        "Radios": "IEEE 802.11a/b/g/n/ac, IEEE 802.15.4",
        "Antenna type": "Internal dipoles, one for each radio",
        "Power supply": "DC 12 V from adapter",
        "Device category": "Mobile",
        "Separation distance": f"{DISTANCE_CM} cm",
    }
    cover = {"Applicant": "Pretend Networks Ltd.", "Product": "Home Gateway", "Model": "GW-52", "FCC ID": "2ZZPN-GW52"}
    body: list[Block] = [Heading("1  Product description"), Facts(product), *LIMITS, *METHOD, NewPage()]
    body += [Heading("4  Results"), Grid(header, rows, 1.4), Heading("4.1  Simultaneous transmission")]
    body += [f"One 5 GHz band is in use at a time. The worst case is {' + '.join(together)}."]
    body += [Equation(f"Sum of MPE ratios = {terms} = {sum(ratios[mode] for mode in together):.4f} &lt; 1")]
    return Sample(
        "wifi-gateway-mpe.pdf",
        NOWHERE,
        "Maximum Permissible Exposure Report",
        "NRT2409117-04",
        "September 30, 2024",
        {**cover, "Standards": STANDARDS},
        body + CONCLUSION,
    )


def rfid_reader() -> Sample:
    dbm, dbi = 30.0, 5.5
    limit = 1.0  # Planted: the limit above 1500 MHz, which hides that the device fails
    product = {
        "Technology": "UHF RFID, continuous carrier",
        "Antenna type": "Integral patch",
        "Power supply": "Power over Ethernet",
        "Device category": "Mobile",
        "Exposure environment": "General population / uncontrolled",
    }
    results = {
        "Frequency": "915 MHz",
        "Max. tune-up power (dBm)": f"{dbm:.2f}",
        "Max. tune-up power (mW)": f"{linear(dbm):.1f}",
        "Antenna gain (dBi)": f"{dbi:.2f}",
        "Antenna gain (numeric)": f"{linear(dbi):.3f}",
        "Distance (cm)": f"{DISTANCE_CM}",
        "Power density (mW/cm²)": f"{power_density(linear(dbm + dbi), DISTANCE_CM):.3f}",
        "MPE limit (mW/cm²)": f"{limit:.1f}",
        "Result": "Pass",
    }
    cover = {"Applicant": "Unreal Tags LLC", "Product": "Desktop RFID Reader", "Model": "R9", "FCC ID": "2ZZUT-R9"}
    body: list[Block] = [Heading("1  Product description"), Facts(product), *LIMITS, *METHOD, NewPage()]
    return Sample(
        "rfid-reader-over-limit.pdf",
        FIGMENT,
        "RF Exposure Assessment",
        "FES-230655-R1",
        "June 22, 2023",
        {**cover, "Standards": STANDARDS},
        [*body, Heading("4  Results"), Facts(results), *CONCLUSION],
    )
