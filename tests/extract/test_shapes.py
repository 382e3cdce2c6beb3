"""Each shape and trap: its results are all recomputed, and a slip in the one marked «» is found there alone."""

import re

import pytest

from tests.reports import (
    D01,
    D01_HEADING,
    D04,
    EU,
    MPE,
    MPE_HEADING,
    RSS,
    WIFI,
    check,
    figures,
    not_ok,
    table,
    with_a_slip,
)

# Results stand in ‹›, and the one to spoil in «».
SHAPES = {
    "row table": MPE + table(MPE_HEADING, "Wi-Fi | 2412 | 20 | 3 | 20 | «0.0397» | ‹1.0›"),
    "space-aligned, with units on a second line": MPE
    + """
    Mode     Frequency    Power     Power     Gain        Density      Limit
               (MHz)      (dBm)     (mW)      (dBi)      (mW/cm2)    (mW/cm2)
    LoRa        915       14.0     «25.12»     2.0       ‹0.00792›    ‹0.61›

    The user stays 20 cm away.""",
    "a number in a heading": MPE
    + """
    Frequency       ERP          Limit        Distance required to meet
                                                    1.0 mW/cm2
      (MHz)         (mW)       (mW/cm2)               (cm)
      2440         250.0        ‹1.0›                «5.71»""",
    "the limit first, and then the highest gain as an input": D04
    + table(
        "Distance (cm) | Limit (W) | Frequency (GHz) | Power (dBm) | Max. gain (dBi) | Max. gain (numeric) | ERP (dBm)",
        "25 | ‹1.200› | 2.48 | 8.0 | 2.80 | ‹1.905› | «8.65»",
    ),
    "a sheet that opens with its result, after a table of gains": MPE
    + table("Mode | Antenna | Gain (dBi)", "LoRa | PCB | 0.40", "Zigbee | PCB | 0.30")
    + "Mode: LoRa\nPower density (mW/cm2): «0.00546»\nLimit (mW/cm2): ‹0.602›\nFrequency (MHz): 903\n"
    + "Power (dBm): 13.98\nGain (dBi): 0.40\nDistance (cm): 20\n",
    "sheets for two modes of one radio, whose gains are in a sentence": MPE
    + "802.11g has a gain of 1.00 dBi. 802.11b has a gain of 0.90 dBi. The distance is 30 cm.\n\n"
    + "Mode: 802.11g\nDensity (mW/cm2): ‹0.001015›\nFrequency (MHz): 2462\nPower (dBm): 9.60\nGain (numeric): ‹1.26›\n"
    + "Mode: 802.11b\nDensity (mW/cm2): ‹0.000533›\nFrequency (MHz): 2462\nPower (dBm): 6.90\nGain (numeric): «1.23»\n",
    "a sheet whose EIRP is below its power": RSS
    + table("Mode | Antenna | Gain (dBi)", "Bluetooth LE | PCB | -0.30", "Zigbee | PCB | 1.60")
    + "Mode: Bluetooth LE\nDistance (mm): 25\nLimit (mW): ‹52.7›\nFrequency (MHz): 2402\n"
    + "Power (dBm): 6.40\nPower (mW): ‹4.37›\nEIRP (mW): «4.07»\n",
    "a share of the limit, ahead of the two powers": RSS
    + table(
        "Distance (mm) | Limit (mW) | Ratio | Frequency (MHz) | Power (mW) | Gain (dBi) | EIRP (mW)",
        "25 | ‹52.2› | «0.201» | 2437 | 8.91 | 0.70 | ‹10.47›",
    ),
    "two sheets for one radio, after sentences that give each radio's gain": RSS
    + "The gain for Zigbee is 3.40 dBi. The gain for LoRa is -1.80 dBi. The limit is 0.0131 × f^0.6834 W.\n\n"
    + "Mode: Zigbee\nFrequency (MHz): 2480\nPower (dBm): 8.50\nEIRP (mW): ‹15.49›\nLimit (W): ‹2.736›\n"
    + "Mode: Zigbee\nFrequency (MHz): 2405\nPower (dBm): 8.70\nEIRP (mW): «16.22»\nLimit (W): ‹2.679›\n",
    "a formula in words, and its result": D01
    + "The tune-up power is 2.51 mW at 2.480 GHz. The separation distance is 5 mm.\n\n"
    + "[(highest power of the channel, mW)/(least separation distance from the user, mm)]·[√f(GHz)] =«0.79» ≤ ‹3.0›\n",
    "a field strength raised by its tolerance": D01
    + "Antenna gain: 0 dBi\nNominal field strength: 85.0 dBµV/m at 3 m\nMaximum allowed field tolerance: +/- 2 dB\n"
    + "The maximum allowed field strength with tolerance was ‹87.0› dBµV/m at 3 m.\n"
    + "EIRP = «0.150» mW\nThreshold = 3.0 * 5 / sqrt(2.48) = ‹9.53› mW\n",
    "the power that the maker allows": D01
    + table(
        "Mode | Frequency (MHz) | Target (dBm) | Tolerance (dB) | Max. allowed power (dBm) | Max. allowed power (mW)"
        " | Distance (mm) | Result | Limit",
        "BLE | 2480 | 4.0 | ±1.5 | ‹5.5› | «3.55» | 10 | ‹0.56› | ‹3.0›",
    ),
    "tune-up that comes in with the time average": D04
    + table(
        "Frequency (MHz) | Output (dBm) | Gain (dBi) | Duty cycle (%) | Tune-up time-averaged power (dBm) | ERP (dBm)"
        " | Distance (cm) | Limit (mW)",
        "2480 | 0.62 | 1.10 | 100 | 1.00 | ‹-0.05› | 0.5 | «2.72»",
    ),
    "a least distance for the public": RSS
    + "Frequency (MHz): 1850\nEIRP (W): 0.500\nUse distance (m): 0.20\nLimit (W/m2): ‹4.48›\nDensity (W/m2): ‹0.995›\n"
    + "Minimum distance for general public (m): «0.094»\n",
    "a numeric gain, by its symbol or on a linear scale": MPE
    + "Gain: 4.15 dBi\nNumeric gain, G: «2.60»\nFrequency: 2440 MHz\nPower: 100 mW\nDistance: 20 cm\n"
    + "Density: ‹0.0517› mW/cm2\n\nMode: Zigbee\nGain: 1.5 dBi\nThat gain is ‹1.41› in linear scale.\n"
    + "Frequency: 2405 MHz\nPower: 10 mW\nDistance: 20 cm\nDensity: ‹0.0028› mW/cm2\n",
    "targets by channel, in a table for each mode": RSS
    + table("Mode | Frequency (MHz) | Peak power (dBm)", "GFSK | 2402 | 0.35", "GFSK | 2480 | 0.15")
    + table(
        "GFSK (Peak) | | ", "Channel | Channel 0 | Channel 78", "Target (dBm) | 0.0 | 0.0", "Tolerance (dB) | 1 | 1"
    )
    + "Results\n"
    + table(
        "Mode | f (GHz) | Distance (mm) | Tune-up (dBm) | Gain (dBi) | EIRP (dBm) | EIRP (mW) | Limit (mW)",
        "GFSK | 2.480 | 5 | 1.0 | 1.5 | ‹2.5› | «1.778» | ‹3.94›",
    ),
    "a sum in per cent, under the radios' names": MPE
    + table(
        "Mode | Frequency (MHz) | EIRP (mW) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2) | Share of limit (%)",
        "Wi-Fi | 2412 | 400 | 20 | ‹0.0796› | ‹1.0› | ‹7.96›",
        "Zigbee | 2405 | 100 | 20 | ‹0.0199› | ‹1.0› | ‹1.99›",
    )
    + "Case 1, Wi-Fi + Zigbee: «9.95» %\n",
    "a column for the root of the frequency, under a sentence that bounds the power": D01
    + "The output is 10 mW nominal and does not exceed 14 mW at the port.\n"
    + table(
        "Frequency (MHz) | Rated (mW) | Distance (mm) | sqrt(f) GHz | Exclusion value | Limit",
        "520 | 14 | 5 | «0.721» | ‹2.0› | ‹3.0›",
    ),
    "a threshold's formula beside its value": D04
    + "Frequency: 170 MHz\nERP: 0.0684 W\nDistance R: 0.40 m\nThreshold formula: 3.83 R^2\nThreshold ERP: «0.613» W\n",
    "the highest gain, by its symbol": MPE
    + "R = 20 cm\n"
    + table("Frequency (MHz) | Power (mW) | Limit (mW/cm2) | Gmax (dBi)", "1850 | 250 | ‹1.000› | «13.03»"),
    "a distance for each tier, and a gain as a ratio": MPE
    + "Frequency: 450 MHz\nPower: 5 W\n"
    + table(
        "Gain (dBi) | Gain (ratio) | EIRP (W) | Controlled R (cm) | Uncontrolled R (cm)",
        "3.0 | «2.00» | ‹9.98› | ‹23.0› | ‹51.4›",
    ),
    "powers by channel on their side, and tune-up as an interval": D04
    + table(
        "Quantity | Low channel | High channel",
        "Conducted power (dBm) | 1.30 | 1.05",
        "Antenna gain (dBi) | 1.20 | 1.20",
        "EIRP (dBm) | «2.50» | ‹2.25›",
    )
    + "Tune-up\n"
    + table("Mode | Conducted range (dBm) | EIRP range (dBm)", "Bluetooth | [0.00, 2.00] | [1.20, 3.20]")
    + "ERP = EIRP -2.15dB.\n"
    + table(
        "Mode | f (GHz) | Distance (mm) | Power (dBm) | Power (mW) | Limit (mW)",
        "Bluetooth | 2.48 | 5 | 2.00 | ‹1.58› | ‹2.72›",
    ),
    "both ends of the tolerance": MPE
    + table(
        "Frequency (MHz) | Target (dBm) | Tolerance (dB) | Lower tolerance (dBm) | Upper tolerance (dBm) | Gain (dBi)"
        " | Density at 20 cm (mW/cm2)",
        "2412 | 17 | +-1 | 16 | ‹18› | 2 | «0.0199»",
    ),
    "symbols for the limit and the ratio": EU
    + table(
        "f / MHz | P / W | G (lin.) | r / m | E / V/m | EL / V/m | (E/EL)²",
        "2412 | 0.05 | 2.00 | 0.2 | «8.66» | ‹61.0› | ‹0.0202›",
    ),
    "a spreadsheet printed with its column letters": D01
    + table(
        " | A | B | C | D | E",
        "1 | Radio | f (MHz) | Pout (mW) | d (mm) | Allowed (mW)",
        "2 | BLE | 2480 | 4.0 | 8 | «15.24»",
        "3 | Mesh | 927.6 | 12.0 | 8 | ‹24.92›",
    ),
    "a table of the permissible exposure alone": MPE
    + table("Band | Maximum permissible exposure (mW/cm2)", "LTE Band 2 | ‹1.000›", "LTE Band 5 | ‹0.549›")
    + "Results\n"
    + table(
        "Band | EIRP (mW) | Density at 20 cm (mW/cm2)", "LTE Band 2 | 450 | «0.0895»", "LTE Band 5 | 500 | ‹0.0995›"
    ),
    "a gain after its cable": MPE
    + table(
        "Frequency (MHz) | Power (dBm) | Gain (dBi) | Cable loss (dB) | Final gain (dBi) | Density at 20 cm (mW/cm2)",
        "1850 | 25 | 4.10 | 1.2 | «2.90» | ‹0.1227›",
    ),
    "a directional gain by its formula, under a list of antennas": MPE
    + table("Ant. | Type | Gain (dBi)", "1 | Dipole | 3.00", "2 | Dipole | 4.00")
    + "The signals are correlated, so directional gain = 10log[(10^(G1/20)+10^(G2/20))^2/N] dBi = «6.52».\n"
    + table("Frequency (MHz) | EIRP (mW) | Density at 20 cm (mW/cm2)", "2412 | 450 | ‹0.0895›"),
    "the near field on a sheet, with units in a column": D04
    + table(
        "Item | Value | Unit",
        "Frequency | 915.0 | MHz",
        "Distance R | 0.20 | m",
        "λ/2π | «0.052» | m",
        "ERP | 100 | mW",
        "Threshold ERP | ‹468.5› | mW",
    ),
    "a power that is marked as an EIRP, and a sum behind its sign": MPE
    + "The EIRP at 433.92 MHz is -15.7 dBm. R = 20 cm\n"
    + table(
        "Mode | Frequency (MHz) | Tune-up (dBm) | Gain (dBi) | EIRP (mW) | Density (mW/cm2) | Limit (mW/cm2) | Ratio",
        "ASK | 433.92 | -15 (EIRP) | / | ‹0.0316› | ‹0.0000063› | ‹0.289› | ‹0.00002›",
        "802.11b | 2437 | 17 | 2.0 | «79.43» | ‹0.0158› | ‹1.0› | ‹0.0158›",
    )
    + "They transmit together: ∑MPE ratios = ‹0.0158› < 1.0\n",
    "bands named by number": MPE
    + table(
        "Band | Tune-up (dBm) | Gain (dBi) | EIRP (dBm) | Density at 20 cm (mW/cm2) | Limit (mW/cm2)",
        "LTE Band 2 | 24 | 2 | ‹26› | ‹0.0792› | ‹1.0›",
        "LTE Band 5 | 24 | 1 | ‹25› | ‹0.0629› | «0.549»",
        "LTE Band 12 | 24 | 1 | ‹25› | ‹0.0629› | ‹0.466›",
    ),
    "a table on its side": D04
    + table(
        "Quantity | Unit | Wi-Fi | LoRa",
        "Frequency | MHz | 2412 | 902",
        "Distance | m | 0.2 | 0.2",
        "λ/2π | m | ‹0.020› | ‹0.053›",
        "ERP | dBm | 20.0 | 14.0",
        "ERP | W | ‹0.100› | ‹0.025›",
        "Threshold ERP | W | ‹0.768› | «0.462»",
    ),
    "two units in a cell, and a tolerance": MPE
    + "R = 0.2 m\n"
    + table(
        "Tune-up | Max power (dBm) | Power (mW) | Gain (numeric) | Density (mW/cm2) | Limit (mW/cm2)",
        "15±1 | ‹16› | ‹39.81› | ‹1.995›(3dBi) | «0.0158» | ‹1›",
    ),
    "result and limit under each other's headings": EU
    + table(
        "Frequency (MHz) | Power (W) | Gain (numeric) | Distance (m) | E limit (V/m) | E-field (V/m)",
        "2402 | 0.01 | 2 | 0.2 | «3.873» | ‹61›",
        "2480 | 0.02 | 2 | 0.2 | ‹5.477› | ‹61›",
    ),
    "rows that slid left where cells were merged": D01
    + "Mode | Frequency (MHz) | Power (dBm) | Power (mW) | Distance (mm) | Result | Limit\n"
    + "GFSK | 2402 | 3.00 | ‹2.00› | 5 | ‹0.618› | ‹3.0›\n"
    + "2480 | 4.00 | ‹2.51› | 5 | «0.791» | ‹3.0›\n",
    "a tolerance in a heading": MPE
    + table(
        "Frequency (MHz) | Rated power (W) | Rated + 20% (W) | Gain (dBi) | Limit (mW/cm2) | Safe distance (cm)",
        "150 | 25 | «30.0» | 0 | ‹0.2› | ‹109.3›",
    ),
    "a tune-up limit is a power": D01
    + table(
        "Frequency (MHz) | Tune-up limit (dBm) | Power (mW) | Distance (mm) | Result | Limit",
        "2480 | 5.0 | «3.16» | 5 | ‹1.0› | ‹3.0›",
    ),
    "sibling tables": D04
    + table(
        "Mode | Frequency (MHz) | Tune-up power (dBm) | Gain (dBi) | Tune-up EIRP (dBm)", "BLE | 2402 | 4 | 1 | ‹5›"
    )
    + table(
        "Frequency (MHz) | Option | Distance (cm) | Tune-up ERP (dBm) | Tune-up ERP (mW) | Limit (mW)",
        "2402 | C | 20 | «2.85» | ‹1.93› | ‹768›",
    )
    + "Here ERP = EIRP - 2.15 dB.",
    "a total in the last column": MPE
    + table(
        "Mode | EIRP (mW) | Distance (cm) | S (mW/cm2) | Limit (mW/cm2) | Ratio",
        "Wi-Fi 2.4 GHz | 500 | 20 | ‹0.0995› | ‹1› | ‹0.0995›",
        "Bluetooth | 10 | 20 | ‹0.0020› | ‹1› | ‹0.0020›",
        " | | | | Sum | «0.1015»",
    ),
    "estimated SARs that only the sum prints": D01
    + table(D01_HEADING, "Bluetooth | 2480 | 6 | 10 | ‹0.9› | ‹3.0›", "900 MHz link | 927 | 20 | 10 | ‹1.9› | ‹3.0›")
    + table(
        "Bluetooth estimated SAR (W/kg) | 900 MHz estimated SAR (W/kg) | Sum (W/kg) | Limit (W/kg)",
        "‹0.126› | ‹0.257› | «0.383» | ‹1.6›",
    ),
    "directional gain from a column for each band": MPE
    + table("Ant. | Gain (dBi) 2.4GHz | Gain (dBi) 5GHz", "1 | 2.0 | 4.0", "2 | 3.0 | 4.0")
    + table("Band | Directional gain (dBi)", "2.4GHz | «5.52»", "5GHz | ‹7.01›")
    + table(MPE_HEADING, "Wi-Fi | 2412 | 20 | 5.52 | 20 | ‹0.0709› | ‹1.0›"),
    "decimal commas and exponents": MPE
    + "Frequency (MHz)\tEIRP (dBm)\tDensity at 20 cm (mW/cm2)\tLimit (mW/cm2)\n915,5\t-20,00\t‹1,99E-06›\t«0,610»\n",
    "both units in the heading": MPE
    + table(
        "Frequency (MHz) | Power dBm (mW) | Gain dBi (numeric) | Distance (cm) | Density (mW/cm2) | Density (mW/cm2)",
        "2412 | 17.0 («50.12») | 2.0 (‹1.58›) | 20 | ‹0.0158› | ‹1.000›",
    ),
    "a column for each unit": D04
    + "Frequency: 2450 MHz\nDistance: 1 cm\nGain: 1 dBi\nExponent x\t‹1.902›\nPth: ‹10.3› mW\n"
    + table("Item | dBm | mW", "Conducted power | 6.0 | ‹3.98›", "ERP | «4.85» | ‹3.05›"),
    "the highest gain allowed": MPE
    + table(
        "Frequency (MHz) | Power (dBm) | Gain (dBi) | S at 20 cm (mW/cm2) | Limit (mW/cm2) | Max gain (dBi)",
        "824 | 24 | 2 | ‹0.0792› | ‹0.549› | «10.41»",
    ),
    "tune-up lines under each mode": MPE
    + table(
        "Channel | Low | Middle | High",
        *("802.11b | | |", "Target (dBm) | 16 | 16 | 16", "Tolerance (dB) | 1 | 1 | 1"),
        *("802.11g | | |", "Target (dBm) | 13 | 13 | 13", "Tolerance (dB) | 1 | 1 | 1"),
    )
    + "Results at 20 cm\n"
    + table(
        "Mode | Power (dBm) | Power (mW) | Gain (dBi) | Density (mW/cm2)",
        "802.11b | ‹17.0› | ‹50.12› | 0 | ‹0.00997›",
        "802.11g | «14.0» | ‹25.12› | 0 | ‹0.00500›",
    ),
    "cells centred between two rows, and a raised 2": MPE
    + """
                                                             2               2
    Mode    Frequency (MHz)   EIRP (mW)   Distance (cm)   S (mW/cm )   Limit (mW/cm )
                                               20          «0.0199»       ‹1.0›
    BLE          2440            100
                                               40          ‹0.0050›       ‹1.0›""",
    "an edge is no radio": D01
    + "The 802.11b radio\nFrequency: 2462 MHz\n"
    + table(
        "Position | Distance (mm) | Power (mW) | Threshold (mW)",
        "Front | 60 | 79 | ‹195.6›",
        "Left edge | 70 | 79 | «295.6»",
    ),
    "a numeric threshold for a limb": D01
    + "Frequency\t2480\tMHz\nPower\t12\tmW\nSeparation\t5\tmm\nResult\t«3.8»\t-\nNumeric threshold, 10-g\t‹7.5›\n",
    "an equation over two lines": D01
    + "At 13.56 MHz the threshold is 474 * [1 + log(100/13.56)] *\n1/2 = «442.7» mW.\nThe power is 0.5 mW.",
    "a limit worked from its formula, and a share of it": MPE
    + "Frequency: 915 MHz\nEIRP: 200 mW\nDistance: 20 cm\nDensity: ‹0.0398› mW/cm2\n"
    + "The limit is f/1500 = «0.610» mW/cm2, so the device reaches ‹6.5› % of it.",
    "a power that is at most": MPE
    + "At 2440 MHz it delivers no more than 18.0 dBm («63.1» mW) to a 0 dBi antenna. The density at 20 cm is "
    + "‹0.0126› mW/cm2, whereas the rule allows ‹1.0› mW/cm2.",
    "a pipe heading with line breaks in its cells": D01
    + "Mode | Frequency\n(MHz) | Pmax\n(dBm) | Pmax\n(mW) | Distance\n(mm) | Value |"
    " Limit\n---|---|---|---|---|---|---\n" + "BR | 2480 | 5.0 | ‹3.16› | 5 | «1.00» | ‹3.0›\n",
    "a maximum after its tolerance": D04
    + "Option A, the 1-mW exemption\n"
    + table(
        "Measured (dBm) | Allowance (dB) | Max. power (dBm) | Power (mW) | Limit (mW)",
        "-4.5 | 1.0 | «-3.5» | ‹0.447› | ‹1›",
    ),
    "a gain in mW": MPE
    + table(
        "Frequency (MHz) | Power (dBm) | Gain (dBi) | Gain (mW eq.) | Distance (cm) | Density (mW/cm2)",
        "2440 | 20 | 3 | «1.995» | 20 | ‹0.0397›",
    ),
    "a sum on the last line": MPE
    + table(MPE_HEADING, "Wi-Fi | 2412 | 20 | 3 | 20 | ‹0.0397› | ‹1›", "Zigbee | 2405 | 10 | 3 | 20 | ‹0.0040› | ‹1›")
    + "Wi-Fi 2.4GHz + Zigbee 2.4GHz = 0.0397 / 1 + 0.0040 / 1 = «0.0437»\n--- END ---\n",
    "arrows, and a unit only in the label": MPE
    + "Frequency: 2440 MHz\nTune-up power: 19.0 dBm\nPower in mW: «79.4»\nAntenna 2 dBi -> ‹1.58›\n"
    + "Density at 20 cm: ‹0.0250› mW/cm2\n",
    "a coefficient beside a symbol, and a power said again": RSS
    + "Frequency: 903 MHz\nPower: 21 dBm\nGain: 5 dBi\nEIRP = ‹26› dBm = «0.398» W\nLimit: 1.31 x 10-2 f"
    " 0.6834 W = ‹1.37› W\n",
    "key-value sheet": MPE
    + "Frequency: 915 MHz\nPower: 20 dBm\nPower: ‹100.0› mW\nAntenna gain: 3 dBi\nDistance: 20 cm\n"
    + "Power density: «0.0397» mW/cm2\nLimit (f/1500): ‹0.610› mW/cm2\n",
    "dotted leaders": RSS
    + "Channel ........ 2450 MHz\nSeparation ........ 10 mm\nOutput power ........ 5.0 dBm («3.16» mW)\n"
    + "Antenna gain ........ -1 dBi\nExemption limit ........ ‹7› mW\n",
    "two entries on a line": MPE
    + "Power    25   W      Frequency     156.8   MHz\nGain     3    dBi    Gain numeric  ‹2.00›\n"
    + "Cable loss   1   dB    Loss numeric  ‹0.794›\n\nLimit: ‹0.2› mW/cm2\nMinimum separation distance: «126» cm\n",
    "one block for each radio": MPE
    + "Distance: 30 cm\n"
    + "Transmitter: LTE Band 13 (777 MHz)\nEIRP: 500 mW\nPower density: ‹0.0442› mW/cm2\nLimit: «0.518» mW/cm2\n"
    + "Transmitter: WLAN (2412 MHz)\nEIRP: 200 mW\nPower density: ‹0.0177› mW/cm2\nLimit: ‹1.0› mW/cm2\n",
    "a bare result over a limit of 3": D01
    + "Frequency: 2480 MHz\nTune-up power: 6 dBm\nSeparation distance: 5 mm\nResult: «1.3»\nLimit: ‹3.0›\n",
    "LaTeX equation": D01 + r"$\frac{3}{5} \times \sqrt{2.48} = «0.94» \leq ‹3.0›$",
    "equation with remarks": D01
    + "2 mW [highest tune-up power] / 5 mm [least separation] * √2.44 = «0.62»\nThat is under ‹3.0›, so it passes.",
    "a step between two equals signs": MPE
    + "At 2440 MHz, R = √((200 * 3.16) / (4 * 3.14 * 1.0)) = √(«632» / ‹12.56›) = ‹7.09› cm",
    "two calculations side by side": MPE
    + "The power is 10 W at 150 MHz.\nd = √(30 * 10) / 61.4      d = √(30 * 10) / 27.5\nd = «0.282» m      d ="
    " ‹0.630› m\n",
    "prose": MPE
    + "The radio works between 902 and 928 MHz with an EIRP of 27 dBm, that is ‹501› mW. At 20 cm its power density "
    + "is «0.0997» mW/cm^2. The rule sets a limit of ‹0.601› mW/cm^2.",
    "a tolerance on the next line": D01
    + "Nominal power: -10 dBm\n(Tolerance: +/- 2dB)\nThe power is at most «-8.0» dBm = ‹0.158› mW.\n"
    + "Threshold = 3.0 * 5 / sqrt(2.48) = ‹9.53› mW",
    "both ends of a tolerance": MPE
    + "Target power: 12.0 dBm ± 1.5 dB (max. «13.5» dBm, min. ‹10.5› dBm)\nFrequency: 5180 MHz\nGain: 0 dBi\n"
    + "Power density at 20 cm: ‹0.00445› mW/cm2",
    "field strength to EIRP": D04
    + "The field strength is 85.0 dBuV/m at 3 m, so EIRP = 85.0 - 95.2 = «-10.2» dBm, or ‹0.0955› mW. "
    + "This is below ‹1› mW, the 1-mW exemption.",
    "the threshold at 20 cm on the way to Pth": D04
    + "f = 2.45 GHz, d = 1 cm\nERP20cm = ‹3060› mW\nPth = 3060 * (1 / 20)^1.902 = «10.3» mW\nPower: 5 mW\n",
    "low-power exclusion": "Exposure\nThe EIRP is 8.5 dBm < «13.01» dBm (Pmax: ‹20› mW), the limit of EN 62479:2010.",
    "full-width signs and unit glyphs": D01
    + table("Frequency（㎒） | Power（㎽） | Distance（㎜） | Result | Limit", "2 480 | 4 | 5 | «1.26» | ‹3.0›"),
}


def printed(marked):
    return re.sub("[‹›«»]", "", marked)


def plain(number):
    return float(number.replace(",", "."))


@pytest.mark.parametrize("marked", SHAPES.values(), ids=SHAPES)
def test_every_result_is_recomputed(marked):
    report = check(printed(marked))
    found = [float(stated) for stated in figures(report)]
    for number in re.findall("[‹«](.*?)[›»]", marked):
        assert plain(number) in found, number
        found.remove(plain(number))
    assert not_ok(report) == []
    assert report.gaps == []
    assert [found.message for found in report.findings if found.severity == "error"] == []


@pytest.mark.parametrize("marked", SHAPES.values(), ids=SHAPES)
def test_a_slip_is_found_where_it_is(marked):
    right = re.search("«(.*?)»", marked)[1]
    wrong = with_a_slip(right)
    report = check(printed(marked.replace(f"«{right}»", wrong)))
    (mismatch,) = [check for check in report.checks if check.status == "mismatch"]
    assert float(mismatch.stated) == plain(wrong)
    assert mismatch.recomputed == pytest.approx(plain(right), rel=0.04)


def test_a_power_said_again_without_its_name_is_the_same_power():
    text = (
        RSS + "Frequency: 903 MHz\nPower: 21 dBm\nGain: 5 dBi\nEIRP = 0.398 W\nLimit = 0.0131 * 903^0.6834 = 1.37 W\n"
    )
    report = check(text + "As 0.398 W is below 1.37 W, it is exempt.")
    assert report.status == "clean"
    assert [round(assessment.ratio, 2) for assessment in report.assessments] == [0.29]


def test_a_column_is_not_explained_by_a_different_rule_in_each_row():
    heading = "Frequency (MHz) | Power (mW) | Distance (mm) | RF exposure"
    rows = "2480 | 2.00 | 5 | 0.63", "2480 | 1.78 | 5 | 0.26", "2480 | 2.24 | 5 | 0.71"
    assert not_ok(check(D01 + "47 CFR 1.1310\n" + table(heading, *rows))) == [("0.26", "mismatch")]


def test_an_equation_that_lost_its_root_sign_is_no_mismatch():
    report = check(D01 + "Power: 2 mW\nFrequency: 2440 MHz\nDistance: 5 mm\nResult = 2 / 5 x 2.44 = 0.625\n")
    assert figures(report) == ["0.625"]


DISTRACTIONS = {
    "contents": "CONTENTS\n1. Power density results\t4\n2. MPE limits\t7\n3. Exposure ratio ......... 12\n",
    "the limit called a density": "For this band S = 1.0 mW/cm2 applies, and the power density is 10 W/m2.\n",
    "uncertainty": table("Item | Conducted power (dB) | EIRP (dB)", "Uncertainty | 0.6 | 2.2", "k | 2 | 2"),
    "instruments": table("Meter | Power sensor | Duty meter", "Serial No. | 50510 | 14090", "Cal. date | 2020 | 2021"),
    "dates": table("Evaluation result: | none", "Date of receipt: | 2025-03-06", "Date of issue: | 2025-03-28"),
    "SAR limits": table(
        "Region | Workers' SAR (W/kg) | Public SAR (W/kg)", "Whole body | 0.4 | 0.08", "Limbs | 20 | 4"
    ),
    "an unticked option": "☐ Occupational, power density 3.21 mW/cm2 ☒ General population\n",
    "pi": "Pd = power density in mW/cm2\nPi = 3.1416\n",
    "a sentence on uncertainty": "The uncertainty of conducted power is ±0.8 dB.\n",
    "the dipole, after a word on gain": "The antenna gain was declared by the applicant. 0dBd=2.15dBi\n",
    "current density": "Peak current density is the rms value times √2(=1.414).\n",
    "a band after a regulator's name": "IC: 12345-AB1\nISED: 300-6000 MHz\n",
    "the dipole": "Note: 0dBd=2.15dBi.\n",
    "clauses": "The requirement of 15.255(g) and the limit of 1.1307(b)(3) apply.\n",
    "a certificate's number": "Lab Cert. No. 4321.01\n",
}


@pytest.mark.parametrize("distraction", DISTRACTIONS.values(), ids=DISTRACTIONS)
def test_numbers_that_are_no_results_change_nothing(distraction):
    report = check(MPE + distraction + "\nResults\n" + table(MPE_HEADING, WIFI))
    assert (report.status, report.outcome) == ("clean", "pass")
    assert [assessment.value for assessment in report.assessments] == [pytest.approx(0.03969, abs=1e-5)]
