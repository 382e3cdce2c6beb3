"""Each relation confirms the right figure, and does not confirm another."""

import pytest

from tests.reports import D01, MPE, WIFI, ZIGBEE, check, figures, mpe, not_ok, table, with_a_slip


def row(*columns):
    """One radio at 2412 MHz and 20 cm. Each column is "heading = value"."""
    cells = [column.split(" = ") for column in ("Mode = Wi-Fi", "Frequency (MHz) = 2412", *columns)]
    cells.insert(-1, ["Distance (cm)", "20"])
    return MPE + table(*(" | ".join(line) for line in zip(*cells, strict=True)))


POWER, GAIN = "Power (dBm) = 20", "Gain (dBi) = 3.0"
CHAINS = "Chain 0 gain (dBi) = 3.0", "Chain 1 gain (dBi) = 5.0"


def density(value):
    return f"Density (mW/cm2) = {value}"


# The report with a gap for the figure, the right figure, and the share of the limit.
CASES = {
    "a tolerance in dB": (
        row("Target power (dBm) = 19", "Tolerance (dB) = 1.5", "Max tune-up power (dBm) = {}", GAIN, density("0.0445")),
        "20.5",
        0.0445,
    ),
    "a tolerance in per cent": (
        row("Rated power (mW) = 100", "Tolerance (%) = 20", "Max tune-up power (mW) = {}", GAIN, density("0.0476")),
        "120.0",
        0.0476,
    ),
    "a gain less its cable": (
        row(POWER, "Gain (dBi) = 6", "Cable loss (dB) = 1.5", "Net gain (dBi) = {}", density("0.0561")),
        "4.50",
        0.0561,
    ),
    "a gain for two antennas": (
        row(POWER, GAIN, "Number of antennas = 2", "Directional gain (dBi) = {}", density("0.0794")),
        "6.01",
        0.0794,
    ),
    "correlated chains": (row(POWER, *CHAINS, "Directional gain (dBi) = {}", density("0.1013")), "7.07", 0.1013),
    "the power of two chains": (
        row("Chain 0 power (dBm) = 17", "Chain 1 power (dBm) = 18", "Total power (dBm) = {}", GAIN, density("0.0449")),
        "20.54",
        0.0449,
    ),
    "a gain in dBd": (row(POWER, GAIN, "Gain (dBd) = {}", density("0.0397")), "0.85", 0.0397),
    "a duty cycle from its times": (
        row(POWER, GAIN, "On time (ms) = 12", "Period (ms) = 48", "Duty cycle (%) = {}", density("0.00992")),
        "25.0",
        0.00992,
    ),
    "a duty factor": (
        row(POWER, GAIN, "Duty cycle (%) = 25", "Duty factor (dB) = {}", density("0.00992")),
        "-6.02",
        0.00992,
    ),
    "a power averaged over time": (
        row(POWER, "Duty cycle (%) = 25", "Time-averaged power (mW) = {}", GAIN, density("0.00992")),
        "25.0",
        0.00992,
    ),
    "an ERP": (row(POWER, GAIN, "ERP (dBm) = {}", density("0.0397")), "20.85", 0.0397),
    "a density in W/m2": (row(POWER, GAIN, "Density (W/m2) = {}"), "0.397", 0.0397),
    "a margin in dB": (
        row(POWER, GAIN, density("0.0397"), "Limit (mW/cm2) = 1.0", "Margin (dB) = {}"),
        "14.01",
        0.0397,
    ),
    "a share in per cent": (
        row(POWER, GAIN, density("0.0397"), "Limit (mW/cm2) = 1.0", "Percent of limit (%) = {}"),
        "3.97",
        0.0397,
    ),
    "the highest gain": (
        row(POWER, GAIN, density("0.0397"), "Limit (mW/cm2) = 1.0", "Max allowed gain (dBi) = {}"),
        "17.01",
        0.0397,
    ),
    "a safe distance": (
        row(POWER, GAIN, density("0.0397"), "Limit (mW/cm2) = 1.0", "Safe distance (cm) = {}"),
        "3.98",
        0.0397,
    ),
    "a sum of two radios": (mpe(WIFI, ZIGBEE, after="Sum of the ratios: 0.0397 + 0.0040 = {} < 1\n"), "0.0437", 0.0437),
    "a sum in per cent": (
        mpe(WIFI, ZIGBEE, after="Sum of the ratios: 3.97% + 0.40% = {}% < 100%\n"),
        "4.37",
        0.0437,
    ),
    "two of GSM's time slots": (mpe("GSM 1900 2 slots | 1850 | 30 | 0 | 20 | {} | 1.0"), "0.0497", 0.0497),
    "LTE TDD's uplink": (mpe("LTE Band 41 | 2496 | 23 | 0 | 20 | {} | 1.0"), "0.02513", 0.02513),
    "an estimated SAR": (
        D01
        + table(
            "Mode | Frequency (MHz) | Power (mW) | Distance (mm) | Result | Limit | Estimated SAR (W/kg)",
            "BLE | 2480 | 4 | 5 | 1.26 | 3.0 | {}",
        ),
        "0.168",
        0.42,
    ),
}


@pytest.mark.parametrize(("text", "right", "share"), CASES.values(), ids=CASES)
def test_the_right_figure_is_confirmed_and_the_verdict_follows_from_it(text, right, share):
    report = check(text.format(right))
    assert (right in figures(report), not_ok(report), report.gaps) == (True, [], [])
    assert report.closest.ratio == pytest.approx(share, rel=0.005)


# Uncorrelated antennas add no gain, so there the gain may be an input, and the result is what does not follow.
@pytest.mark.parametrize("name", [name for name in CASES if name != "a gain for two antennas"])
def test_another_figure_is_not_let_through(name):
    text, right, _ = CASES[name]
    wrong = with_a_slip(right)
    assert wrong in [stated for stated, _ in not_ok(check(text.format(wrong)))]
