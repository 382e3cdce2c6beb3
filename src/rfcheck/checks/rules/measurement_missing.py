"""RF402 measurement-missing."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc.sar_limits import more_channels_above, repeat_from
from rfcheck.checks.rule import Case, Rule
from rfcheck.checks.studies.sar import Result, frequency_of, results_of
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding
from rfcheck.model.study import Setup

_LIQUID_REACH = 0.1
_PUSH_TO_TALK = 0.5  # Measured at full duty, and judged at half.
_USUAL_CHANNEL_MHZ = {"lte": 20.0, "nr": 100.0, "wifi": 20.0}


def find(case: Case) -> Iterator[Finding]:
    results = [one for one in results_of(case.sheet) if one.row.regime != "eu"]
    if alone := list(_on_one_channel(case, results)):
        yield RULE.finding(
            "Only one channel was tested where the reported SAR calls for more: "
            + ", ".join(dict.fromkeys(one.name for one, _ in alone))
            + ".",
            [case.at(one.figure, working=f"over {threshold:g} W/kg") for one, threshold in alone],
            "Please test the other required channels in that position, or say why the band has none.",
            clause="KDB 447498 D01 4.4.1; KDB 248227 D01",
        )
    if single := list(_not_repeated(case, results)):
        yield RULE.finding(
            "No repeated measurement was found where the measured SAR calls for one: "
            + ", ".join(dict.fromkeys(one.name for one, _, _ in single))
            + ".",
            [case.at(measured, working=f"{threshold:g} W/kg or more") for _, measured, threshold in single],
            "Please repeat the highest measurement in each such frequency band.",
            severity="note",
            clause="KDB 865664 D01 2.8.1",
        )


def _on_one_channel(case: Case, results: list[Result]) -> Iterator[tuple[Result, float]]:
    """A band with no room for three channels of the tested width is tested on its middle one."""
    groups: dict[object, list[Result]] = defaultdict(list)
    for one in results:
        setup = one.row.setup or Setup()
        if not setup.is_repeat and frequency_of(case.sheet, one.row):
            groups[one.name, setup.antenna].append(one)
    for group in groups.values():
        top = max(group, key=lambda one: one.value)
        row, setup = top.row, top.row.setup or Setup()
        width = row.band_mhz[1] - row.band_mhz[0] if row.band_mhz else 0
        channel = setup.bandwidth_mhz or _USUAL_CHANNEL_MHZ.get(row.radio, 5)
        tested = [f_mhz for one in results if one.row.name == row.name and (f_mhz := frequency_of(case.sheet, one.row))]
        # A device may use only a part of a wide band.
        threshold = more_channels_above(0 if row.radio == "wifi" else max(tested) - min(tested), extremity=top.is_limb)
        threshold *= 5 if case.device.claims.tier == "occupational" else 1
        channels = {frequency_of(case.sheet, one.row) for one in group}
        if len(channels) == 1 and width >= 3 * channel and top.value > threshold:
            yield top, threshold


def _measured(row: Row, like: Figure) -> list[Figure]:
    for kind in ("averaged_sar", "measured_sar"):
        if found := [one for one in row.figures if one.kind == kind and one.subject == like.subject]:
            return found
    return []


def _not_repeated(case: Case, results: list[Result]) -> Iterator[tuple[Result, Figure, float]]:
    """Labs take "band" to be the liquid's, so one repeat covers the radio bands near it."""
    repeats = [row for row in case.device.transmitters if row.setup and row.setup.is_repeat]
    names = {row.name for row in repeats}
    repeated_mhz = [f_mhz for row in repeats if (f_mhz := frequency_of(case.sheet, row))]
    highest: dict[str, tuple[Result, Figure, float]] = {}
    for one in results:
        threshold = repeat_from(extremity=one.is_limb, occupational=case.device.claims.tier == "occupational")
        f_mhz = frequency_of(case.sheet, one.row)
        is_covered = one.row.name in names or any(f_mhz and abs(f / f_mhz - 1) <= _LIQUID_REACH for f in repeated_mhz)
        for measured in _measured(one.row, one.figure)[:1] if not is_covered else ():
            known = highest.get(one.row.name)
            share = _PUSH_TO_TALK if measured.kind == "measured_sar" and one.value < 0.9 * float(measured.value) else 1
            if float(measured.value) * share >= threshold and (not known or measured.value > known[1].value):
                highest[one.row.name] = one, measured, threshold
    yield from highest.values()


RULE = Rule(
    code="RF402",
    name="measurement-missing",
    severity="warning",
    summary="A SAR is high enough to need more channels, or a repeat, and the report has none.",
    checks=(
        "For the FCC and ISED: that a band whose reported SAR is over 0.8 W/kg (less in a wide band, 2.5 times on a"
        " limb) was tested on a second channel; and, as a note, that a measured SAR of 0.8 W/kg or more was repeated"
        " within 10% of its frequency."
    ),
    why="Another channel, or a second measurement, may be the one that is over the limit.",
    clause="KDB 447498 D01 4.4.1; KDB 865664 D01 2.8.1",
    example="WCDMA Band II is reported at 1.1 W/kg on its middle channel, and no other channel was tested.",
    find=find,
)
