"""Samples that claim an exemption under Canada's RSS-102."""

from content import EXEMPLAR, NOWHERE, Block, Facts, Grid, Heading, Sample
from formulas import interpolate, ised_eirp_threshold_w, linear

# RSS-102 Issue 5, Table 1: mW at 5, 10, 15, 20 and 25 mm.
SAR_EXEMPTION_MW = {
    835: [17, 30, 42, 55, 67],
    1900: [7, 10, 18, 34, 60],
    2450: [4, 7, 15, 30, 52],
    3500: [2, 6, 16, 32, 55],
    5800: [1, 6, 15, 27, 41],
}


def presenter_remote() -> Sample:
    dbm, dbi, column_for_10_mm = 4.0, 1.7, 1
    rows = []
    for mhz in (2402, 2440, 2480):
        neighbours = (1900, 2450) if mhz < 2450 else (2450, 3500)
        limit = interpolate(mhz, *[(row, SAR_EXEMPTION_MW[row][column_for_10_mm]) for row in neighbours])
        eirp_mw = 3.27 if mhz == 2440 else linear(dbm + dbi)  # Planted: two digits of 3.72 swapped
        figures = [f"{dbm + dbi:.2f}", f"{eirp_mw:.2f}", "10", f"{limit:.2f}"]
        rows.append(["Bluetooth LE", f"{mhz}", f"{dbm:.2f}", f"{dbi:.2f}", *figures, "Exempt"])
    header = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Antenna gain (dBi)", "e.i.r.p. (dBm)"]
    header += ["e.i.r.p. (mW)", "Distance (mm)", "Exemption limit (mW)", "Result"]
    product = {
        "Frequency range": "2402-2480 MHz",
        "Antenna type": "PCB trace",
        "Power supply": "DC 3 V from battery",
        "Device category": "Portable",
    }
    cover = {
        "Applicant": "Fanciful Peripherals Corp.",
        "Product": "Presenter Remote",
        "Model (HVIN)": "PR-2",
        "IC": "99991-PR2",
        "Standard": "RSS-102 Issue 5",
    }
    body: list[Block] = [
        Heading("1  Product description"),
        Facts(product),
        Heading("2  Exemption limits for SAR evaluation"),
        "Under RSS-102 Issue 5, section 2.5.1, a device used within 20 cm of a person needs no SAR evaluation if the "
        "higher of its conducted power and its e.i.r.p., with tune-up tolerance, is within the limits of Table 1. "
        "Limits between the listed frequencies are interpolated linearly.",
        Grid(
            ["Frequency (MHz)", *(f"Limit at {mm} mm" for mm in ("≤5", 10, 15, 20, 25))],
            [[f"{mhz}", *(f"{mw} mW" for mw in limits)] for mhz, limits in SAR_EXEMPTION_MW.items()],
        ),
        Heading("3  Results"),
        Grid(header, rows),
        Heading("4  Conclusion"),
        "The device is exempt from routine SAR evaluation.",
    ]
    title = "ISED SAR Exemption Report"
    return Sample("remote-ised-sar-exemption.pdf", NOWHERE, title, "NRT2302041-02", "February 17, 2023", cover, body)


def water_meter() -> Sample:
    mhz, dbm, dbi = 927.5, 27.0, 2.0  # Planted: the top channel, where the limit is most lenient
    figures = [f"{dbm + dbi:.2f}", f"{linear(dbm + dbi) / 1000:.3f}", f"{ised_eirp_threshold_w(mhz):.3f}"]
    header = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Antenna gain (dBi)", "e.i.r.p. (dBm)"]
    header += ["e.i.r.p. (W)", "Exemption limit (W)", "Result"]
    product = {
        "Radio": "LoRa",
        "Frequency range": "902.3-927.5 MHz",
        "Antenna type": "Monopole",
        "Device category": "Fixed",
        "Separation distance": "25 cm",
    }
    cover = {
        "Applicant": "Mirage Metering Ltd.",
        "Product": "Water Meter Endpoint",
        "Model (HVIN)": "WM-9",
        "IC": "99992-WM9",
        "Standard": "RSS-102 Issue 5",
    }
    body: list[Block] = [
        Heading("1  Product description"),
        Facts(product),
        Heading("2  Exemption limits for RF exposure evaluation"),
        "Under RSS-102 Issue 5, section 2.5.2, a device used more than 20 cm from people needs no RF exposure "
        "evaluation if its time-averaged e.i.r.p., with tune-up tolerance, is within these limits (f in MHz).",
        Grid(
            ["Frequency range", "Maximum e.i.r.p."],
            [
                ["Below 20 MHz", "1 W"],
                ["20 MHz to 48 MHz", "4.49 / f<super>0.5</super> W"],
                ["48 MHz to 300 MHz", "0.6 W"],
                ["300 MHz to 6 GHz", "1.31 × 10<super>-2</super> f<super>0.6834</super> W"],
                ["6 GHz and above", "5 W"],
            ],
            1,
        ),
        Heading("3  Results"),
        Grid(header, [["LoRa", f"{mhz}", f"{dbm:.2f}", f"{dbi:.2f}", *figures, "Exempt"]], 1),
        Heading("4  Conclusion"),
        "The device is exempt from routine RF exposure evaluation.",
    ]
    title = "ISED RF Exposure Report"
    return Sample("water-meter-ised-exemption.pdf", EXEMPLAR, title, "ECL-24-0236-IC", "March 8, 2024", cover, body)
