"""A harmless change may cost a check. It never draws a mismatch, turns the outcome, or costs one without saying so."""

import re
from collections import Counter

import pytest

from tests.fictional.test_fictional_reports import LABELS, text_of
from tests.reports import check, figures

UNIT = r"[(\[](?:dBm|mW|W|dBi|cm|mm|m|MHz|GHz|V/m|mW/cm\^?[2²]|W/m\^?[2²])[)\]]"
CELL_START = r"(?:(?<=\t)|(?<=\| )|(?<=  ))"
CHANGES = {
    "an unknown heading": (
        rf"{CELL_START}[A-Z][A-Za-z./-]+(?: [A-Za-z./-]+){{0,3}}(?= ?{UNIT})",
        lambda old: "Quux".rjust(len(old)),
    ),
    "a lost superscript": (r"(?<=\d)(?:\^2|²)", lambda _: "2"),
    "a lost root": (r"√", lambda _: ""),
    "a lost bracket": (r"(?<=\d)\)(?= ?[=*x×/])", lambda _: ""),
    "two lines joined": (r"(?<=[a-z)]\.)\n(?=[A-Z][a-z]+ [a-z])", lambda _: " "),
}
# Ceilings, which may only fall. A limit beside a highest gain is also the density at that gain, and an equation
# that cannot be parsed may be the only place that gives a gain as a plain number.
SILENT_LOSSES_AT_MOST = {"an unknown heading": 1, "a lost bracket": 1}


def harm(before, after):
    if Counter(figures(after, "mismatch")) - Counter(figures(before, "mismatch")):
        return "mismatch"
    if {before.outcome, after.outcome} == {"pass", "fail"}:
        return "outcome"
    checked = [sum(one.status != "unverified" for one in report.checks) for report in (before, after)]
    return "silent loss" if checked[1] < checked[0] and after.status != "incomplete" else None


@pytest.mark.parametrize("change", CHANGES)
def test_no_report_is_harmed_by(change):
    pattern, replace = CHANGES[change]
    tried, harmed = 0, []
    for name in LABELS:
        text = text_of(name)
        matches = list(re.finditer(pattern, text))
        before = check(text) if matches else None
        for match in matches:
            tried += 1
            if what := harm(before, check(text[: match.start()] + replace(match[0]) + text[match.end() :])):
                harmed.append(f"{name}: {text[max(match.start() - 12, 0) : match.end() + 8]!r}: {what}")
    assert tried > 1
    assert all(line.endswith("silent loss") for line in harmed), harmed
    assert len(harmed) <= SILENT_LOSSES_AT_MOST.get(change, 0), harmed
