"""Fictional, faultless studies in the styles of several labs. A result is written in ⟦brackets⟧."""
# ruff: noqa: E501

import math
import re

from tests.filing.exhibits import pdf

COVER = "SAR EVALUATION REPORT\nFCC ID: 2ZZZZ-S2\nFCC 47 CFR 2.1093\nResult: Pass\n"


def r(value, places=3):
    return f"⟦{value:.{places}f}⟧"


def up(limit, measured):
    return 10 ** ((limit - measured) / 10)


def rows(*lines):
    return [[cell.strip() for cell in line.split("|")] for line in lines]


def merged_headings():
    def line(condition, position, sar):
        return f"{condition}|{position}|9400|1880.0|24.0|23.4|{sar:.3f}|{r(sar * up(24, 23.4))}|-"

    return [
        COVER,
        "1. Attestation of Test Results",
        rows(
            "RF Exposure Conditions|Equipment Class - Highest Reported SAR (W/kg)|<",
            "^|PCE|DTS",
            f"Head|{r(0.412 * up(24, 23.4))}|{r(0.35 * up(18, 17.6) / 0.985)}",
            f"Body-worn|{r(0.633 * up(24, 23.4))}|{r(0.12 * up(18, 17.6) / 0.985)}",
        ),
        "10.1. W-CDMA Band II",
        rows(
            "RF Exposure\nConditions|Test Position|Ch #.|Freq.\n(MHz)|Power (dBm)|<|1-g SAR (W/kg)|<|Plot\nNo.",
            "^|^|^|^|Tune-up\nlimit|Meas.|Meas.|Scaled|^",
            line("Head", "Left Touch", 0.412),
            line("^", "Right Tilt", 0.207),
            line("Body-worn", "Rear", 0.633),
            line("^", "Front", 0.518),
        ),
        "10.2. Wi-Fi (DTS Band)",
        rows(
            "RF Exposure\nConditions|Test\nPosition|Freq.\n(MHz)|Area Scan\nMax. SAR|Duty\nCycle|Power (dBm)|<|1-g SAR (W/kg)|<",
            "^|^|^|^|^|Tune-up\nlimit|Meas.|Meas.|Scaled",
            f"Head|Left Touch|2437|0.511|98.5%|18.0|17.6|0.350|{r(0.35 * up(18, 17.6) / 0.985)}",
            "^|Left Tilt|2437|0.301|98.5%|18.0|17.6||",
            f"Body-worn|Rear|2437|0.170|98.5%|18.0|17.6|0.120|{r(0.12 * up(18, 17.6) / 0.985)}",
        ),
    ]


def two_factors_and_a_footer():
    def line(side, sar):
        factors = f"{r(up(19, 18.31))}|{r(100 / 97.2)}"
        return f"2437|6|802.11b|19.0|18.31|0.04|10 mm|{side}|97.2|{sar:.3f}|{factors}|{r(sar * up(19, 18.31) / 0.972)}"

    return [
        COVER,
        "Table 11-4\nWLAN Hotspot SAR",
        rows(
            "MEASUREMENT RESULTS" + "|<" * 12,
            "FREQUENCY|<|Mode|Maximum\nAllowed\nPower\n[dBm]|Conducted\nPower\n[dBm]|Power\nDrift\n[dB]|Spacing|Side"
            "|Duty\nCycle\n(%)|SAR\n(1g)|Scaling\nFactor\n(Power)|Scaling\nFactor\n(Duty\nCycle)|Reported\nSAR (1g)",
            "MHz|Ch.|^|^|^|^|^|^|^|(W/kg)|^|^|(W/kg)",
            line("back", 0.284),
            line("front", 0.119),
            line("top", 0.207),
            "ANSI / IEEE C95.1 1992 - SAFETY LIMIT|<|<|<|<|<|<|Body 1.6 W/kg (mW/g) averaged over 1 gram|<|<|<|<|<",
        ),
        "Table 10-2\nSystem Verification Results",
        rows(
            "Tissue\nFrequency\n(MHz)|Liquid\nTemp (C)|Input\nPower (W)|Measured\nSAR1g\n(W/kg)|1 W Target\nSAR1g\n(W/kg)"
            "|1 W Normalized\nSAR1g (W/kg)|Deviation1g\n(%)",
            f"2450|21.4|0.100|5.310|52.100|{r(53.1)}|{r((53.1 / 52.1 - 1) * 100, 2)}%",
            f"835|21.0|0.200|1.960|9.470|{r(9.8)}|{r((9.8 / 9.47 - 1) * 100, 2)}%",
        ),
    ]


def banners_inside_the_table():
    def line(position, sar, measured):
        factor = up(24, measured)
        return f"{position}|20|QPSK 1_0|20175/1732.5|1:1|{sar:.3f}|0.06|{measured:.2f}|24.00|{r(factor)}|{r(sar * factor)}|22.1"

    return [
        COVER,
        "TEST SUMMARY",
        rows(
            "Frequency Band|Maximum Reported SAR(W/kg)|<",
            "^|Head|Hotspot",
            f"LTE Band 4|{r(0.231 * up(24, 23.12), 2)}|{r(0.562 * up(24, 23.12), 2)}",
            "SAR Limited(W/kg)|1.6|<",
        ),
        "8.3.1 SAR Result of LTE Band 4",
        rows(
            "Test position|BW.|Test mode|Test\nch./Freq.|Duty\nCycle|SAR\n(W/kg)\n1-g|Power\ndrift\n(dB)|Conducted\nPower\n(dBm)"
            "|Tune up\nLimit\n(dBm)|Scaled\nfactor|Scaled\nSAR\n(W/kg)|Liquid\nTemp.",
            "Head Test data(1RB)" + "|<" * 11,
            line("Left cheek", 0.231, 23.12),
            line("Left tilted", 0.118, 23.12),
            "Hotspot Test data(Separate 10mm 1RB)" + "|<" * 11,
            line("Back side", 0.562, 23.12),
            line("Bottom side", 0.447, 23.12),
        ),
        "6.1 Measurement for Tissue Simulate Liquid",
        rows(
            "Tissue Type|Frequency\n(MHz)|Target Tissue (±5%)|<|Measured Tissue|<|Liquid Temp.",
            "^|^|Permittivity|Conductivity|Permittivity|Conductivity|^",
            f"1750 Head|1750|40.1 ({r(38.095, 2)}~{r(42.105, 2)})|1.37 ({r(1.3015, 2)}~{r(1.4385, 2)})|40.413|1.318|22.2",
        ),
    ]


def sums_down_the_page():
    lte, wifi = 0.52 * up(23, 22.4), 0.21 * up(15, 14.3)
    return [
        COVER,
        "12 Body SAR results",
        rows(
            "Mode|Position|Freq.\n(MHz)|Meas. 1g\nSAR (W/kg)|Power\nDrift (%)|Meas. Power\n(dBm)|Max. Tune-up\npower (dBm)|Scaling\nFactor|Report 1g\nSAR (W/kg)",
            f"LTE B5|Back Side|836.5|0.520|-1.35|22.40|23.00|{r(up(23, 22.4))}|{r(lte)}",
            f"WIFI 2.4G|Back Side|2437|0.210|2.10|14.30|15.00|{r(up(15, 14.3))}|{r(wifi)}",
        ),
        "13 Simultaneous transmission",
        rows(
            "Simultaneous Mode|Position|Mode|Max. 1g SAR\n(W/kg)|1g Sum SAR\n(W/kg)",
            f"LTE + WIFI|Body|LTE|{lte:.3f}|{r(round(lte, 3) + round(wifi, 3))}",
            f"^|^|WIFI|{wifi:.3f}|^",
        ),
        "7 Tissue verification",
        rows(
            "Frequency|Parameter|Target|Measured|Deviation (%)|Limit (%)",
            f"835 MHz|Permittivity|41.50|40.72|{r((40.72 / 41.5 - 1) * 100, 2)}|±5",
            f"^|Conductivity|0.90|0.92|{r((0.92 / 0.9 - 1) * 100, 2)}|±5",
        ),
    ]


def milliwatts_in_plain_text():
    return f"""{COVER}
Table 7: Face and body results, 50% duty cycle for push-to-talk

  Position   Frequency   Measured     Rated       Measured     Scaling    Reported
               (MHz)     Power (W)   Power (W)   SAR (W/kg)    Factor    SAR (W/kg)
  Face        462.6375     1.82        2.00        1.210        {r(2 / 1.82)}      {r(1.21 * 2 / 1.82 / 2)}
  Body        462.6375     1.82        2.00        1.480        {r(2 / 1.82)}      {r(1.48 * 2 / 1.82 / 2)}
  Body        467.6375     1.90        2.00        1.320        {r(2 / 1.9)}      {r(1.32 * 2 / 1.9 / 2)}
"""


def decimal_commas():
    lines = "".join(
        f"| UMTS Band VIII | {position} | 897,6 | 23,1 | 24,0 | {sar:.3f} | {r(sar * up(24, 23.1))} |\n".replace(
            ".", ","
        )
        for position, sar in (("left cheek", 0.342), ("rear 5 mm", 0.871))
    )
    return (
        "SAR test report to EN 50360 and EN 50566\nModel: Q1\nThe device complies.\n\n"
        "| Band | Position | Frequency [MHz] | Cond. power measured [dBm] | Cond. power declared [dBm]"
        f" | SAR10g measured [W/kg] | SAR10g extrapolated [W/kg] |\n{lines}"
    )


class Dish:
    def __init__(self, diameter, mhz, watts, dbi):
        self.wavelength, self.area, self.gain = 300 / mhz, math.pi * diameter**2 / 4, 10 ** (dbi / 10)
        self.efficiency = self.gain * self.wavelength**2 / (math.pi * diameter) ** 2
        self.near_m, self.far_m = diameter**2 / 4 / self.wavelength, 0.6 * diameter**2 / self.wavelength
        self.surface = 0.4 * watts / self.area
        self.near, self.far = self.efficiency * self.surface, watts * self.gain / (40 * math.pi * self.far_m**2)


def dish_in_sentences():
    dish = Dish(3.8, 6175, 100, 46.0)
    return f"""Radiation Hazard Analysis of a C-band Earth Station

The antenna has a diameter of 3.8 m and a gain of 46.0 dBi at 6175 MHz. The power into the
antenna is 100 W. The wavelength is {r(dish.wavelength, 4)} m and the reflector area is {r(dish.area, 2)} m2.

1.0 Reflector Surface

The power density at the reflector surface is {r(dish.surface, 2)} mW/cm2. The reflector surface is a
potential hazard for the general population.

2.0 Near Field

The near field extends to {r(dish.near_m, 1)} m. The greatest power density in it is
{r(dish.near, 2)} mW/cm2. The near field exceeds the general population limit.

3.0 Far Field

The far field begins at {r(dish.far_m, 1)} m, where the power density is {r(dish.far, 2)} mW/cm2.
The far field complies with the general population limit.
"""


def dishes_side_by_side():
    dishes = Dish(1.2, 14250, 4, 43.0), Dish(1.8, 14250, 8, 46.5)

    def line(label, unit, name, places):
        return f"{label}|{unit}|" + "|".join(r(getattr(dish, name), places) for dish in dishes)

    return [
        "Radiation hazard study for two earth station antennas",
        rows(
            "Parameter|Unit|Remote|Hub",
            "Antenna diameter|m|1.2|1.8",
            "Frequency|MHz|14250|14250",
            "Power at the feed flange|W|4.0|8.0",
            "Antenna gain|dBi|43.0|46.5",
            line("Wavelength", "m", "wavelength", 4),
            line("Near field distance", "m", "near_m", 2),
            line("Far field distance", "m", "far_m", 2),
            line("Near field density", "mW/cm2", "near", 3),
            line("Far field density", "mW/cm2", "far", 3),
            line("Antenna surface density", "mW/cm2", "surface", 3),
        ),
    ]


def dish_with_worked_numbers():
    watts = 200 * 10**-0.1
    dish = Dish(6.1, 14250, watts, 57.0)
    return f"""ANALYSIS OF NON-IONIZING RADIATION, 6.1 METER EARTH STATION

Dish Diameter (D):              6.1 meters
HPA Output Power:               200 Watts
Waveguide Loss:                 1.0 dB
Power at Antenna Feed (P):      {r(watts, 1)} Watts
Transmit Gain (G):              57.0 dBi
Operating Frequency:            14.25 GHz
Aperture Efficiency (n):        {dish.efficiency:.3f}

A. Antenna Surface
   S = 4P/A = 4 * {watts:.1f} / {dish.area:.2f} = {r(dish.surface * 10, 2)} W/m^2 ({r(dish.surface, 2)} mW/cm^2)

B. On-Axis Near Field Region
   Rnf = D^2 / (4 * lambda) = {r(dish.near_m, 1)} meters ({r(dish.near_m / 0.3048, 0)} feet)
   Snf = 16 n P / (pi * D^2) = {r(dish.near, 2)} mW/cm^2
   Uncontrolled Environment:     Exceeds FCC Limits
   Controlled Environment:       Complies with FCC Limits

C. On-Axis Far Field Region
   Rff = 0.6 D^2 / lambda = {r(dish.far_m, 1)} meters
   Sff = P G / (4 pi R^2) = {r(dish.far, 2)} mW/cm^2

D. Off-Axis Levels in the Near Field
   Snf(off-axis) = Snf / 100 = {r(dish.near / 100, 4)} mW/cm^2
"""


def faces_of_the_body():
    def line(n, pos, sar, m):
        return f"{n}|LTE 7|QPSK20M|{pos}|1|21100|23.5|{m}|{r(up(23.5, m), 2)}|-0.07|{sar:.3f}|{r(sar * up(23.5, m), 2)}"

    return [
        COVER,
        "1. Summary of Maximum SAR Value",
        rows(
            "Equipment\nClass|Mode|Highest Reported\nBody SAR-1g\n(1.0 cm Gap)\n(W/kg)",
            f"PCB|LTE 7|{r(0.61 * up(23.5, 22.8), 2)}",
        ),
        "4.7.2 SAR Results for Body Exposure Condition",
        rows(
            "Plot\nNo.|Band|Mode|Test\nPosition|Separation\nDistance\n(cm)|Ch.|Max.\nTune-up\nPower (dBm)|Measured\nConducted\nPower (dBm)|Scaling\nFactor|Power\nDrift (dB)|Measured\nSAR-1g\n(W/kg)|Scaled\nSAR-1g\n(W/kg)",
            line(1, "Rear Face", 0.61, 22.8),
            line("", "Front Face", 0.33, 22.8),
            line("", "Left Side", 0.12, 22.8),
        ),
        "4.3 Tissue Verification",
        rows(
            "Frequency\n(MHz)|Measured\nConductivity\n(σ)|Measured\nPermittivity|Target\nConductivity|Target\nPermittivity|Conductivity\nDeviation (%)|Permittivity\nDeviation (%)",
            f"2600|2.031|38.42|1.96|39.0|{r((2.031 / 1.96 - 1) * 100, 2)}|{r((38.42 / 39 - 1) * 100, 2)}",
        ),
    ]


def both_masses_and_one_scaled():
    def line(p, s):
        return f"{p}|190/836.6|GPRS(GMSK 4TS)|{s:.3f}|{s * 0.7:.3f}|-1.25|28.40|29.00|{r(s * up(29, 28.4))}"

    return [
        COVER,
        "10.1.1. SAR measurement Result of GSM850",
        rows(
            "Test Position of\nHead|Test channel\n/Freq.|Test Mode|SAR Value (W/kg)|<|Power Drift\n(±5%)|Conducted\npower (dBm)|Tune-up\npower (dBm)|Scaled SAR\n1g (W/Kg)",
            "^|^|^|1g|10g|^|^|^|^",
            line("Left Cheek", 0.301),
            line("Left Tilt 15 Degree", 0.162),
            line("Right Cheek", 0.288),
        ),
        "4.2 System Verification Results",
        rows(
            "System\nVerification|Target SAR (1W)|<|Measured SAR\n(Normalized to 1W)|<|Delta (%)|<",
            "^|1-g (W/Kg)|10-g (W/Kg)|1-g (W/Kg)|10-g (W/Kg)|1-g|10-g",
            f"835MHz|9.55|6.10|9.82|6.31|{r((9.82 / 9.55 - 1) * 100, 2)}|{r((6.31 / 6.1 - 1) * 100, 2)}",
        ),
    ]


def mode_in_a_banner():
    def line(p, s):
        return f"{p}|5|36|5180|13.21|14.0|96.4|{r(100 / 96.4)}|{s:.3f}|{r(s * up(14, 13.21) / 0.964)}|1.6"

    return [
        COVER,
        "9. Test Results",
        rows(
            "SAR MEASUREMENT" + "|<" * 10,
            "Test Position|Dist (mm)|Frequency|<|Conducted Power (dBm)|<|Duty\nCycle (%)|Duty\nFactor|SAR 1g (W/kg)|<|Limit\n(W/kg)",
            "^|^|Channel|MHz|Measurement|Tune-up\nLimit|^|^|Measurement|Tune-up\nScaled|^",
            "Test Mode: 802.11a - Main Antenna" + "|<" * 10,
            line("Bottom", 0.412),
            line("Back", 0.233),
        ),
    ]


def dish_with_units_in_headings():
    d = Dish(0.98, 14250, 4, 41.3)
    return f"""RADIATION HAZARD ASSESSMENT - 0.98 m VSAT earth station

Reflector diameter        D      0.98   m
Transmit frequency        f      14250  MHz
Input power               P      4.0    W
Tx gain                   G      41.3   dBi
Aperture efficiency       n      {d.efficiency * 100:.1f}   %

Region            Distance (m)     Power density (mW/cm2)     Public MPE met?
Antenna surface        -                 {r(d.surface, 2)}                     No
Near field           {r(d.near_m, 1)}                {r(d.near, 2)}                     No
Far field            {r(d.far_m, 1)}                {r(d.far, 2)}                     Yes
"""


def dish_in_zones():
    d = Dish(9.0, 6175, 750, 53.6)
    return f"""Exhibit D: Non-ionizing radiation study, 9.0 m earth station

D = antenna diameter = 9.0 m
Ds = subreflector diameter = 122.0 cm
f = frequency = 6175 MHz
P = maximum transmit power at flange = 750 W
G = gain = 53.6 dBi

1) Far zone
   Distance to far zone Df = 0.6 D^2 / lambda
                           = {r(d.far_m, 1)} m
   Far zone power density Rf = G P / (4 pi Df^2)
                           = {r(d.far * 10, 3)} W/m2 = {r(d.far, 4)} mW/cm2
2) Near zone
   Distance to end of near zone Dn = D^2 / (4 lambda) = {r(d.near_m, 1)} m
   Near zone power density Rn = 16 n P / (pi D^2) = {r(d.near, 3)} mW/cm2
3) Subreflector
   Rs = 4 P / As = {r(4 * 750e3 / (math.pi * 122**2 / 4), 1)} mW/cm2
4) Main reflector region
   Rm = 4 P / Am = {r(d.surface, 3)} mW/cm2
"""


LAYOUTS = (
    merged_headings, two_factors_and_a_footer, banners_inside_the_table, sums_down_the_page, milliwatts_in_plain_text,
    decimal_commas, dish_in_sentences, dishes_side_by_side, dish_with_worked_numbers, faces_of_the_body,
    both_masses_and_one_scaled, mode_in_a_banner, dish_with_units_in_headings, dish_in_zones,
)  # fmt: skip
RESULT = re.compile("⟦(.*?)⟧")


def results(layout):
    return RESULT.findall(str(layout()))


def rendered(layout, change=lambda number: number):
    """The file's bytes and name, with each result passed through `change` in turn."""

    def filled(part):
        if isinstance(part, list):
            return [filled(one) for one in part]
        return RESULT.sub(lambda found: change(found[1]), part)

    content = filled(layout())
    return (pdf(*content), "study.pdf") if isinstance(content, list) else (content.encode(), "study.txt")
