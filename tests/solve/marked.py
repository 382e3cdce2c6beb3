"""Small reports whose figures are marked with what should become of them, and a test for a table of such reports.

    [0.0397]                 confirmed
    [0.0396 rounded]         near its value, but not that value rounded
    [0.0597 wrong 0.0397]    a mismatch, with the right value
    [0.05 open]              unverified
    [20 given]               an input or a rule's own number, and so not listed

A figure with no mark is confirmed or not listed.
"""

import re

import pytest

import rfcheck
from tests.reports import MPE, table

_MARK = re.compile(r"\[(-?[\d.]+)(?: (rounded|wrong|open|given))?(?: (-?[\d.]+))?\]")
_STATUSES = {None: "ok", "rounded": "rounding", "wrong": "mismatch", "open": "unverified", "given": None}


def columns(*cells, title=MPE, after=""):
    """A table from "heading = value", or "heading = value, value" for more rows. A lone value fills its column."""
    headings, values = zip(*(cell.split(" = ") for cell in cells), strict=True)
    values = [value.split(", ") for value in values]
    height = max(map(len, values))
    rows = zip(*(value * (height // len(value)) for value in values), strict=True)
    return title + table(" | ".join(headings), *map(" | ".join, rows)) + after


def case(name, text, **expected):
    """See `assert_holds` for what may be expected."""
    return pytest.param(text, expected, id=name)


def each(*cases):
    return pytest.mark.parametrize(("text", "expected"), cases)


def assert_holds(text, expected):
    """Besides the marks:

    share      the greatest share of a limit, or None
    findings   each as "name severity", or its name alone, in order
    slips      the diagnosis of each mismatch
    says       words of the verdict, a finding, a gap or a reason;  `never_says` is the reverse
    formula    words of some check's formula
    assessed   the fields of each assessment
    found      the fields of the first finding of this `name`;  `places` are the fields of each of its places
    any other  a field of the report
    """
    expected = dict(expected)
    file, settings = "device.json" if text.startswith("{") else "report.txt", expected.pop("settings", {})
    report = rfcheck.check_bytes(_MARK.sub(r"\1", text).encode(), file, rfcheck.Settings(**settings))
    assert report.status != "unreadable", report.reason
    _assert_marks(text, report)
    for name, wanted in expected.items():
        if name == "share":
            assert (report.closest and report.closest.ratio) == _about(wanted), report.closest
        elif name == "findings":
            listed = [f"{one.name} {one.severity}" for one in report.findings]
            assert len(listed) == len(wanted) and all(map(str.startswith, listed, wanted)), listed
        elif name == "slips":
            assert [one.diagnosis for one in report.checks if one.status == "mismatch"] == wanted, report.findings
        elif name in ("says", "never_says"):
            assert (wanted in _words(report)) == (name == "says"), _words(report)
        elif name == "formula":
            assert wanted in "\n".join(one.formula for one in report.checks)
        elif name == "assessed":
            assert_fields(report.assessments, wanted)
        elif name == "found":
            alike = [one for one in report.findings if one.name == wanted["name"]]
            assert_fields(alike[:1], [wanted])
        else:
            assert_fields(getattr(report, name), wanted)


def assert_fields(actual, wanted):
    if isinstance(wanted, dict):
        for name, value in wanted.items():
            assert_fields(getattr(actual, name), value)
    elif isinstance(wanted, list):
        assert len(actual) == len(wanted), actual
        for pair in zip(actual, wanted, strict=True):
            assert_fields(*pair)
    else:
        assert actual == _about(wanted), actual


def _about(value):
    return pytest.approx(value, rel=0.002) if type(value) in (int, float) else value


def _words(report):
    findings = (f"{one.message} {one.correction}" for one in report.findings)
    return "\n".join((report.verdict, *findings, *(one.reason for one in (*report.gaps, *report.checks))))


def _assert_marks(text, report):
    left = list(report.checks)
    listed = [(one.stated, one.status, one.recomputed, one.reason) for one in left]
    marks = [(at, *mark.groups()) for at, line in enumerate(text.split("\n"), 1) for mark in _MARK.finditer(line)]
    for line, digits, word, right in sorted(marks, key=lambda mark: mark[2] == "given"):
        there = [one for one in left if (one.line, one.stated) == (line, digits)]
        found = next((one for one in there if word == "given" or one.status == _STATUSES[word]), None)
        assert (found and found.status) == _STATUSES[word], (digits, listed)
        if found:
            left.remove(found)
        if right:
            assert found.recomputed == pytest.approx(float(right), rel=0.005), (digits, listed)
    assert all(one.status == "ok" for one in left), listed
