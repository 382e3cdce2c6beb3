"""A small filing: an exposure report, a test report, a grant and a manual."""

import math

from content import EXEMPLAR, Facts, Grid, Heading, Lab, Sample

FOLDER = "doorbell-filing"
PRODUCT = {"Product name": "Video Doorbell", "Model": "VD-20", "FCC ID": "2ZZPD-VD20"}
MAKER = Lab("Placeholder Devices", "2 Invented Street, Mockford", "#4a3b76")
CERTIFIER = Lab("Pretend Certification Body", "9 Makebelieve Lane, Sampleton", "#444444", "Times-Roman")


def exposure_report() -> Sample:
    # Planted: the Wi-Fi gain is that of an earlier antenna.
    radios = [("Wi-Fi", "2412-2462", 20.0, 1.5), ("Bluetooth LE", "2402-2480", 6.0, 1.5)]
    rows = [
        [name, band, f"{dbm:.1f}", f"{dbi:.1f}", "20", f"{10 ** ((dbm + dbi) / 10) / (4 * math.pi * 400):.4f}", "1.0"]
        for name, band, dbm, dbi in radios
    ]
    header = ["Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Antenna gain (dBi)", "Distance (cm)"]
    body = [
        Heading("Evaluation"),
        "The device is mobile under 47 CFR 2.1091, and is held to the general population limits of 47 CFR 1.1310.",
        Grid([*header, "Power density (mW/cm²)", "Limit (mW/cm²)"], rows),
        "The two radios cannot transmit simultaneously. The device complies.",
    ]
    return Sample(
        f"{FOLDER}/exposure.pdf", EXEMPLAR, "RF Exposure Report", "EX-25-0412", "2025-05-06", PRODUCT, body, False
    )


def radio_report() -> Sample:
    header = ["Mode", "Frequency (MHz)", "Average output power (dBm)", "Limit (dBm)", "Result"]
    powers = [("802.11b", 2412, 18.92), ("802.11b", 2437, 19.41), ("802.11g", 2462, 17.66), ("BLE", 2440, 5.28)]
    body = [
        Heading("1 Test summary"),
        "The EUT was tested to 47 CFR 15.247 by the test procedures of ANSI C63.10. Its occupied bandwidth, spectral"
        " density, band edges and spurious emissions pass, and it meets the antenna requirement.",
        Heading("2 Product description"),
        Facts(
            {
                "Operating frequency": "Wi-Fi: 2412-2462 MHz<br/>Bluetooth LE: 2402-2480 MHz",
                "Antenna gain": "Wi-Fi: 4.2 dBi<br/>Bluetooth LE: 1.5 dBi",
            }
        ),
        Heading("3 Conducted output power"),
        Grid(header, [[mode, str(mhz), f"{dbm:.2f}", "30", "Pass"] for mode, mhz, dbm in powers]),
    ]
    return Sample(f"{FOLDER}/test-report.pdf", EXEMPLAR, "Radio Test Report", "EX-25-0411", "2025-05-02", PRODUCT, body)


def grant() -> Sample:
    cover = {
        "FCC identifier": PRODUCT["FCC ID"],
        "Name of grantee": MAKER.name,
        "Date of grant": "2025-05-20",
        "Equipment class": "Digital Transmission System",
    }
    rows = [["15C", "2412.0 - 2462.0", "0.0873"], ["15C", "2402.0 - 2480.0", "0.00337"]]
    body = [
        "NOT TRANSFERABLE",
        Grid(["FCC rule parts", "Frequency range (MHz)", "Output watts"], rows),
        "Output power is conducted. The antennas must be kept at least 20 cm from all persons.",
    ]
    title = "Grant of Equipment Authorization"
    return Sample(f"{FOLDER}/grant.pdf", CERTIFIER, title, "G-0097", "2025-05-20", cover, body, False)


def manual() -> Sample:
    body = [
        Heading("Setting up"),
        "Install the doorbell beside your door, download the app, and press the button until it blinks.",
        Heading("FCC statement"),
        "To limit RF exposure, keep at least 20 cm between the doorbell's antenna and your body.",
    ]
    return Sample(f"{FOLDER}/manual.pdf", MAKER, "User Manual", "UM-20", "2025-04-28", PRODUCT, body, False)


FILING = [exposure_report, radio_report, grant, manual]
