"""Samples that compare a field strength with the European reference levels."""

from content import FIGMENT, Block, Equation, Facts, Grid, Heading, Sample
from formulas import eu_field_limit_v_m, field_strength_v_m, linear


def thermostat() -> Sample:
    distance_m = 0.2
    rows = []
    for mode, mhz, dbm, dbi in [("Wi-Fi 2.4 GHz", 2412, 16.5, 2.4), ("SRD 868 MHz", 868.3, 12.0, 0.5)]:
        eirp_w = linear(dbm + dbi) / 1000
        figures = [f"{dbm + dbi:.2f}", f"{eirp_w:.4f}", f"{field_strength_v_m(eirp_w, distance_m):.2f}"]
        rows.append([mode, f"{mhz}", f"{dbm:.2f}", f"{dbi:.2f}", *figures, f"{eu_field_limit_v_m(mhz):.2f}", "Pass"])
    header = ["Mode", "Frequency (MHz)", "Max. output power (dBm)", "Antenna gain (dBi)", "EIRP (dBm)", "EIRP (W)"]
    header += ["E-field strength (V/m)", "E-field limit (V/m)", "Result"]
    product = {
        "Frequency range": "Wi-Fi 2.4 GHz: 2412-2472 MHz<br/>SRD 868 MHz: 868.3 MHz",
        "Power supply": "AC 230 V, 50 Hz",
        "Separation distance": f"{distance_m} m",
    }
    cover = {
        "Applicant": "Phantom Heating GmbH",
        "Product": "Room Thermostat",
        "Model": "RT-11",
        "Standards": "EN IEC 62311:2020, EN 50665:2017",
    }
    body: list[Block] = [
        Heading("1  Product description"),
        Facts(product),
        Heading("2  Reference levels"),
        "Council Recommendation 1999/519/EC gives these levels for the general public (f in MHz).",
        Grid(
            ["Frequency range", "E-field strength (V/m)", "H-field strength (A/m)", "Power density (W/m²)"],
            [
                ["10-400 MHz", "28", "0.073", "2"],
                ["400-2000 MHz", "1.375 √f", "0.0037 √f", "f/200"],
                ["2-300 GHz", "61", "0.16", "10"],
            ],
        ),
        Heading("3  Calculation method"),
        Equation("E = √(30 × P × G) / r"),
        "where P is the power into the antenna in W, G the numeric gain and r the distance in m.",
        Heading("4  Results"),
        Grid(header, rows, 1.4),
        "The radios cannot transmit simultaneously.",
        Heading("5  Conclusion"),
        f"The field strength at {distance_m} m is below the reference levels. The device complies with EN IEC 62311.",
    ]
    title = "EMF Exposure Assessment"
    return Sample("thermostat-en62311.pdf", FIGMENT, title, "FES-241104-EU", "12 November 2024", cover, body)
