"""Samples that claim an FCC exclusion or exemption."""

from content import EXEMPLAR, FIGMENT, Block, Equation, Facts, Grid, Heading, NewPage, Sample
from formulas import DIPOLE_GAIN_DBI, exclusion_value, linear, mpe_based_threshold_w, sar_based_threshold_mw


def earbuds() -> Sample:
    distance_mm, tolerance_db = 5, 1
    channels = [
        ("GFSK", 2402, 3.42, 3),
        ("GFSK", 2441, 3.87, 3),
        ("GFSK", 2480, 4.63, 3),  # Planted: measured above the tune-up maximum
        ("8DPSK", 2402, 2.15, 2),
        ("8DPSK", 2441, 2.58, 2),
        ("8DPSK", 2480, 2.91, 2),
    ]
    rows = []
    for mode, mhz, measured_dbm, target_dbm in channels:
        dbm = target_dbm + tolerance_db
        inputs = [mode, f"{mhz}", f"{measured_dbm:.2f}", f"{target_dbm}±{tolerance_db}", f"{dbm:.1f}"]
        value = exclusion_value(linear(dbm), distance_mm, mhz)
        rows.append([*inputs, f"{linear(dbm):.2f}", f"{distance_mm}", f"{value:.2f}", "3.0"])
    header = ["Mode", "Frequency (MHz)", "Measured power (dBm)", "Tune-up power (dBm)", "Max. tune-up power (dBm)"]
    header += ["Max. tune-up power (mW)", "Distance (mm)", "Calculated value", "Exclusion threshold"]
    product = {
        "Radio": "Bluetooth BR/EDR",
        "Frequency range": "2402-2480 MHz",
        "Antenna": "Ceramic chip, -0.6 dBi",
        "Power supply": "DC 3.7 V from battery",
        "Device category": "Portable",
    }
    cover = {
        "Applicant": "Daydream Audio Co., Ltd.",
        "Product": "Wireless Earbuds",
        "Model": "EB-7",
        "FCC ID": "2ZZDA-EB7",
        "Standards": "47 CFR 2.1093, KDB 447498 D01 v06",
    }
    body: list[Block] = [
        Heading("1  Product description"),
        Facts(product),
        Heading("2  SAR test exclusion threshold"),
        "Under KDB 447498 D01 v06, section 4.3.1, a transmitter between 100 MHz and 6 GHz at a test separation "
        "distance of 50 mm or less needs no SAR test if:",
        Equation("[(max. power of channel, mW) / (min. test separation distance, mm)] × √f(GHz) ≤ 3.0"),
        "for 1-g SAR, and ≤ 7.5 for 10-g extremity SAR. The power includes tune-up tolerance. A distance below 5 mm "
        "is taken as 5 mm.",
        Heading("3  Results"),
        Grid(header, rows, 0.9),
        Heading("4  Conclusion"),
        "Every channel is below the 1-g threshold. SAR testing is not required.",
    ]
    title = "SAR Test Exclusion Report"
    return Sample("earbuds-sar-exclusion.pdf", FIGMENT, title, "FES-220318-R2", "March 25, 2022", cover, body)


def asset_tracker() -> Sample:
    distance_cm = 20
    sar_based_rows, mpe_based_rows, ratios = [], [], []
    for mode, mhz, dbm, dbi in [("LTE Band 4", 1710, 24.0, 2.9), ("LTE Band 12", 699, 24.0, 1.1)]:
        erp_dbm, threshold = dbm + dbi - DIPOLE_GAIN_DBI, sar_based_threshold_mw(mhz, distance_cm)
        ratios.append(round(linear(max(dbm, erp_dbm)) / threshold, 4))
        powers = [f"{dbm:.2f}", f"{linear(dbm):.2f}", f"{dbi:.2f}", f"{erp_dbm:.2f}", f"{linear(erp_dbm):.2f}"]
        sar_based_rows.append([mode, f"{mhz}", *powers, f"{threshold:.1f}", f"{ratios[-1]:.4f}"])
    cellular_ratio = max(ratios)

    dbm, dbi = 17.0, 2.6
    erp_dbm, threshold = dbm + dbi - DIPOLE_GAIN_DBI, mpe_based_threshold_w(2412, distance_cm / 100)
    erp_w = linear(erp_dbm) / 1000
    wlan_ratio = round(erp_w / threshold, 4)
    figures = [f"{erp_dbm:.2f}", f"{erp_w:.4f}", f"{distance_cm / 100}", f"{threshold:.3f}", f"{wlan_ratio:.4f}"]
    mpe_based_rows.append(["WLAN 2.4 GHz", "2412", f"{dbm:.2f}", f"{dbi:.2f}", *figures])

    beacon_dbm = -3.0
    start = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)"]
    erp = ["Antenna gain (dBi)", "ERP (dBm)"]
    product = {
        "Frequency range": "LTE Band 4: 1710-1755 MHz<br/>LTE Band 12: 699-716 MHz<br/>"
        "WLAN 2.4 GHz: 2412-2462 MHz<br/>Service beacon: 433.92 MHz",
        "Power supply": "DC 12 V from vehicle",
        "Device category": "Mobile",
        "Separation distance": f"{distance_cm} cm",
    }
    cover = {
        "Applicant": "Hypothetical Freight Systems Inc.",
        "Product": "Asset Tracker",
        "Model": "AT-40",
        "FCC ID": "2ZZHF-AT40",
        "Standards": "47 CFR 1.1307(b)(3), KDB 447498 D04 v01",
    }
    body: list[Block] = [
        Heading("1  Product description"),
        Facts(product),
        Heading("2  Exemption criteria"),
        "<b>1 mW exemption, 1.1307(b)(3)(i)(A).</b> A source of no more than 1 mW is exempt at any distance.",
        "<b>SAR-based exemption, 1.1307(b)(3)(i)(B).</b> From 0.3 to 6 GHz and 0.5 to 40 cm, a source is exempt if "
        "the greater of its time-averaged power and its ERP does not exceed:",
        Equation("Pth (mW) = ERP20cm × (d / 20 cm)<super>x</super> for d ≤ 20 cm, and ERP20cm beyond"),
        Equation("x = -log10(60 / (ERP20cm × √f))"),
        "ERP20cm is 2040 f mW below 1.5 GHz and 3060 mW above, with f in GHz.",
        "<b>MPE-based exemption, 1.1307(b)(3)(i)(C).</b> At a distance R in metres of at least λ/2π, a source is "
        "exempt if its ERP does not exceed:",
        Grid(
            ["RF source frequency (MHz)", "Threshold ERP (watts)"],
            [
                ["0.3-1.34", "1,920 R²"],
                ["1.34-30", "3,450 R²/f²"],
                ["30-300", "3.83 R²"],
                ["300-1,500", "0.0128 R²f"],
                ["1,500-100,000", "19.2 R²"],
            ],
            1,
        ),
        NewPage(),
        Heading("3  Results"),
        Heading("3.1  1 mW exemption"),
        Grid(
            [*start, "Max. tune-up power (mW)", "Limit (mW)", "Result"],
            [["Service beacon", "433.92", f"{beacon_dbm:.2f}", f"{linear(beacon_dbm):.2f}", "1", "Exempt"]],
        ),
        "The service beacon operates only while the other radios are off.",
        Heading(f"3.2  SAR-based exemption at {distance_cm} cm"),
        Grid([*start, "Max. tune-up power (mW)", *erp, "ERP (mW)", "Pth (mW)", "Ratio"], sar_based_rows, 1.4),
        Heading("3.3  MPE-based exemption"),
        Grid([*start, *erp, "ERP (W)", "Distance (m)", "Threshold ERP (W)", "Ratio"], mpe_based_rows, 1.4),
        Heading("3.4  Simultaneous transmission"),
        "LTE and WLAN can transmit together. Under 1.1307(b)(3)(ii)(B) the worst case is LTE Band 12 + WLAN 2.4 GHz.",
        Equation(f"Sum of ratios = {cellular_ratio:.4f} + {wlan_ratio:.4f} = {cellular_ratio + wlan_ratio:.4f} ≤ 1"),
        Heading("4  Conclusion"),
        "The device is exempt from routine RF exposure evaluation.",
    ]
    title = "RF Exposure Exemption Report"
    return Sample("asset-tracker-exemption.pdf", EXEMPLAR, title, "ECL-25-0877-RFX", "August 5, 2025", cover, body)
