"""A dish of 2.4 m at 14250 MHz with 40 W: λ = 0.021053 m, A = 4.5239 m², G = 79433 and η = 0.6193.

Its near field holds 2.190 mW/cm² and ends at 68.4 m. Its far field starts at 164.2 m, with 0.938 mW/cm².
"""

from tests.reports import table
from tests.solve.marked import assert_holds, case, each

TITLE = "Radiation hazard study of an earth station (OET Bulletin 65), in the near field and the far field\n\n"
ROUND = "Antenna diameter = 2.4 m"
SIZE, FREQUENCY, POWER, GAIN = (
    f"{ROUND}\nReflector area = 4.5239 m2",
    "Frequency = 14250 MHz",
    "Power at the feed = 40 W",
    "Antenna gain = 49.00 dBi",
)
HEADING = "Region | Density (mW/cm2) | Uncontrolled | Controlled"
SURFACE, NEAR, FAR = (
    "Main reflector | 3.537 | Hazard | Complies",
    "Near field | 2.190 | Hazard | Complies",
    "Far field | 0.938 | Complies | Complies",
)


def study(*lines, size=SIZE, frequency=FREQUENCY, power=POWER, gain=GAIN, regions=(), heading=HEADING):
    said = "".join(f"{line}\n" for line in (size, frequency, power, gain, *lines) if line)
    return TITLE + said + (table(heading, *regions) if regions else "")


def figure(line, *before, **expected):
    inputs = {name: expected.pop(name) for name in ("size", "frequency", "power", "gain") if name in expected}
    return case(" / ".join(filter(None, (*inputs.values(), *before, line))), study(*before, line, **inputs), **expected)


OVAL = "Major axis = 3.0 m\nMinor axis = 2.0 m"
AMPLIFIER = "Amplifier power = 100 W"


@each(
    figure("Wavelength = [0.0210526] m"),
    figure("Wavelength = [0.0210381] m"),
    figure("Wavelength = [0.0210386] m"),
    figure("Reflector area = [4.5216] m2", size=ROUND),
    figure("Reflector area = [18.096 wrong 4.524] m2", size=ROUND, slips=["the diameter was taken for the radius"]),
    figure("Reflector area = [5.3 wrong 4.712] m2", size=OVAL),
    figure("Reflector area = [7.069] m2", size=OVAL),
    figure("Extent of the near field = [71.25] m", size=OVAL),
    figure("Extent of the near field = [91.2 wrong 106.9] m", size=OVAL),
    figure("Extent of the near field = [21.77 wrong 68.4] m", slips=["it is short by a factor of π"]),
    figure(
        "Distance to the far field = [547.2 wrong 164.2] m", slips=["it is 2D²/λ, where OET Bulletin 65 has 0.6D²/λ"]
    ),
    figure("Extent of the near field = [68.4] m", "Distance to the far field = [164.2 open] m", frequency=""),
    figure("Extent of the near field = [68.40] m = [224.42] ft"),
    figure("Extent of the near field = [68.40] m = [224.35] ft"),
    figure("Extent of the near field = [68.40] m = [204.4 wrong 224.4] ft"),
    figure("Antenna gain (numeric) = [79433]"),
    figure("Antenna gain (numeric) = [79500]"),
    figure("Antenna gain (numeric) = [69433 wrong 79433]"),
    figure("Antenna gain = η (π D / λ)^2 = [49.21] dBi", "Aperture efficiency = 0.65", gain=""),
    figure("Antenna gain = η (π D / λ)^2 = [47.21 wrong 49.21] dBi", "Aperture efficiency = 0.65", gain=""),
    figure("EIRP = [65.02] dBW"),
    figure("EIRP = [63.02 wrong 65.02] dBW"),
    figure("Power at the feed = [79.4] W", "Waveguide loss = 1.0 dB", power=AMPLIFIER),
    figure("Power at the feed = [79.4] W", "Waveguide loss = -1.0 dB", power=AMPLIFIER),
    figure("Power at the feed = [89.1] W", "Waveguide loss = 0.5 dB", power=AMPLIFIER),
    figure("Power at the feed = [61.3 wrong 79.4] W", "Waveguide loss = 1.0 dB", power=AMPLIFIER),
    figure("Power at the feed = [61.3 wrong 50.1] W", "Waveguide loss = 1.0 dB", "Back-off = 2.0 dB", power=AMPLIFIER),
    figure("Power at the feed = [158.9] W", "Number of carriers = 2", "Waveguide loss = 1.0 dB", power=AMPLIFIER),
    figure("Power at the feed = [16.02] dBW"),
    figure("Near field power density = [2.91 wrong 4.349] mW/cm2", "Waveguide loss = 1.0 dB", power=AMPLIFIER),
    figure("Near field power density = [2.91 wrong 2.190] mW/cm2", "Waveguide loss = 1.0 dB"),
    figure("Near field power density = [2.299] mW/cm2", "Aperture efficiency = 0.65"),
    figure("Near field power density = [2.310] mW/cm2", "Aperture efficiency = 0.65"),
    figure(
        "Near field power density = [0.5476 wrong 2.19] mW/cm2",
        slips=["the factor of 4 was left out, or the diameter was taken for the radius"],
    ),
    figure("Near field power density = [21.90] W/m2 = [2.190] mW/cm2"),
    figure("Far field power density = [0.985] mW/cm2", "Aperture efficiency = 0.65", gain=""),
    figure("Far field power density = [0.938] mW/cm2", "EIRP = [65.02 given] dBW", power=""),
    figure("Far field power density at 316.2 m = [0.2529] mW/cm2"),
    figure("Transition region power density = [2.190] mW/cm2"),
    figure("Transition region power density = [0.913] mW/cm2"),
    figure("Transition region power density = [1.288] mW/cm2"),
    figure("Transition region power density = [1.71 open] mW/cm2"),
    figure("Transition region power density = [0.71 wrong 2.19] mW/cm2"),
    figure("Transition region power density = [2.71 wrong 2.19] mW/cm2"),
    figure("Reflector to ground power density = [0.03537] mW/cm2"),
    figure("Reflector to ground power density = [0.02190] mW/cm2"),
    figure("Far field off-axis power density = [0.00938] mW/cm2"),
    figure("Far field off-axis power density = [0.01872] mW/cm2"),
    figure("Far field off-axis power density = [0.00000118] mW/cm2"),
    figure("Near field off-axis power density = [0.04370] mW/cm2"),
    figure("Far field off-axis power density = [0.000335] mW/cm2", "Off-axis angle = 5 degrees"),
    figure("Far field off-axis power density = [0.00512 open] mW/cm2", "Off-axis angle = 5 degrees"),
    figure("Far field off-axis power density = [0.00512 wrong 0.00938] mW/cm2"),
    figure("Far field off-axis gain = [14.53] dBi", "Off-axis angle = 5 degrees"),
    figure("Subreflector power density = [226.4] mW/cm2", "Subreflector diameter = 30 cm"),
    figure("Feed flange power density = [226.4] mW/cm2", "Subreflector diameter = 30 cm"),
    figure("Subreflector power density = [1414.7] mW/cm2", "Feed flange diameter = 12 cm"),
    figure(
        "Main reflector power density = [1.768] mW/cm2",
        found={"name": "superseded-edition", "places": [{"expected": "3.536 mW/cm2"}]},
    ),
    figure("General population limit = [1.0] mW/cm2"),
    figure("Occupational limit = [5.0] mW/cm2"),
    figure("General population limit = [1.0 wrong 0.6] mW/cm2", frequency="Frequency = 900 MHz"),
    figure("Safe distance, occupational = [0] m"),
    figure("Safe distance, general population = [0 open] m"),
    figure("Safe distance, general population = [159.0] m"),
    figure("Safe distance, general population = [164.2] m"),
    figure("Safe distance, general population = [68.4] m"),
    figure("Safe distance, general population = [201 wrong 318] m", power="Power at the feed = 160 W"),
)
def test_a_figure_of_a_study(text, expected):
    assert_holds(text, expected)


def regions(*rows, watts=40, **parts):
    return study(power=f"Power at the feed = {watts} W", regions=rows, **parts)


ONE_VERDICT = "Region | Density (mW/cm2) | Verdict"
WEAK = (
    "Main reflector | 0.354 | Complies | Complies",
    "Near field | 0.219 | Complies | Complies",
    "Far field | 0.094 | Complies | Complies",
)


@each(
    case(
        "all is admitted",
        regions(SURFACE, NEAR, FAR),
        status="clean",
        assessed=[
            {
                "method": "oet65-aperture-general",
                "ratio": 3.537,
                "stated_ratio": 3.537,
                "passes": False,
                "admitted": True,
            },
            {"admitted": True},
            {"passes": True, "admitted": False},
            {
                "method": "oet65-aperture-occupational",
                "ratio": 0.7074,
                "stated_ratio": 0.7074,
                "passes": True,
                "admitted": False,
            },
            {},
            {},
        ],
    ),
    case(
        "all pass",
        regions(*WEAK, watts=4),
        verdict="Passes: no region is over either limit. The highest is the reflector surface.",
        share=0.354,
    ),
    case(
        "two are wrongly cleared",
        regions(SURFACE.replace("Hazard", "Complies"), NEAR.replace("Hazard", "Complies"), FAR),
        closest={"transmitter": "reflector surface", "ratio": 3.537},
        assessed=[{"admitted": False}, {"admitted": False}, {}, {}, {}, {}],
        found={
            "name": "wrong-verdict",
            "places": [{"stated": "Complies", "working": "3.537 mW/cm², and the general population limit is 1 mW/cm²"}],
        },
    ),
    case(
        "a slip that clears a region",
        regions(SURFACE, "Near field | [0.819 wrong 2.19] | Complies | Complies", FAR),
        found={"name": "miscalculated", "verdict_moves": True},
    ),
    case(
        "a slip that clears none",
        regions(SURFACE.replace("Hazard", "Complies"), NEAR, FAR.replace("0.938", "[0.738 wrong]")),
        found={"name": "miscalculated", "verdict_moves": False},
    ),
    case(
        "with no tier, it is cleared for workers only",
        regions(
            "Main reflector | 3.537 | Complies",
            "Near field | 2.190 | Hazard",
            "Far field | 0.938 | Complies",
            heading=ONE_VERDICT,
        ),
        findings=["wrong-verdict note"],
        says="meet only the occupational limit: reflector surface.",
    ),
    case(
        "with no tier, and over both",
        regions(
            "Main reflector | 7.074 | Complies",
            "Near field | 4.381 | Hazard",
            "Far field | 1.877 | Hazard",
            watts=80,
            heading=ONE_VERDICT,
        ),
        findings=["wrong-verdict error"],
    ),
    case(
        "a needless warning",
        regions(SURFACE, NEAR, "Far field | 0.938 | Hazard | Complies"),
        findings=["wrong-verdict note"],
        says="The far field is marked as over a limit that it meets.",
    ),
    case(
        "no verdict",
        regions(SURFACE, "Near field | 2.190 | - | -", FAR),
        says="the study's own verdict was not found for the near field",
    ),
    case(
        "the transition region needs none",
        regions(SURFACE, NEAR, "Transition region | 2.190 | - | -", FAR),
        status="clean",
    ),
    case(
        "a region is missing",
        regions(*WEAK[1:], watts=4),
        outcome="unknown",
        says="no power density was read for the reflector surface",
    ),
    case(
        "a region that cannot be recomputed",
        regions(*WEAK, "Feed flange | [0.9 open] | Complies | Complies", watts=4),
        outcome="unknown",
        says="the density of the feed could not be recomputed",
    ),
    case(
        "a verdict on a lower point of a region",
        regions(
            SURFACE,
            NEAR,
            "Transition region | 2.190 | Hazard | Complies",
            "Transition region | 0.913 | Complies | Complies",
            FAR,
        ),
        findings=[],
    ),
    case(
        "a far field above the near field",
        study("Aperture efficiency = 0.20", regions=(SURFACE, "Near field | [0.707] | Complies | Complies", FAR)),
        findings=["inconsistent-input"],
    ),
    case(
        "a weak dish",
        regions(
            "Main reflector | 0.0442 | - | -", "Near field | 0.0274 | - | -", "Far field | 0.0117 | - | -", watts=0.5
        ),
        status="clean",
    ),
    case(
        "below 1500 MHz",
        regions(
            "Main reflector | 0.707 | Complies | Complies",
            watts=8,
            frequency="Frequency = 900 MHz",
            gain="Antenna gain = 25.00 dBi",
        ),
        share=1.179,
    ),
)
def test_the_verdict_on_each_region(text, expected):
    assert_holds(text, expected)
