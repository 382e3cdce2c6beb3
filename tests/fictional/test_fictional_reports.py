"""Whole reports in the styles of many labs, written by a model that had not seen the extractors. All are fictional."""

import re
import tomllib
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from tests.reports import check, figures, with_a_slip

FOLDER = Path(__file__).parent
LABELS = tomllib.loads((FOLDER / "labels.toml").read_text(encoding="utf-8"))
OF_ARITHMETIC = {"miscalculated", "wrong-limit", "wrong-unit"}


def text_of(name):
    return (FOLDER / "reports" / f"{name}.txt").read_text(encoding="utf-8")


def counted(numbers):
    return Counter(map(Decimal, numbers))


@pytest.mark.parametrize("name", LABELS)
def test_the_report_is_judged_as_labelled(name):
    report, label = check(text_of(name)), LABELS[name]
    assert not counted(label.get("right", [])) - counted(figures(report))
    assert counted(figures(report, "mismatch")) == counted(label.get("wrong", []))
    assert (report.outcome, report.reason) == (label["outcome"], "")
    if "closest" in label:
        assert report.closest.ratio == pytest.approx(label["closest"], rel=0.03)
    faults = set(label.get("faults", []))
    assert faults <= {finding.name for finding in report.findings}
    grave = {finding.name for finding in report.findings if finding.severity != "note"}
    assert grave <= faults | (OF_ARITHMETIC if "wrong" in label else set())


@pytest.mark.parametrize(
    ("name", "right"), [(name, right) for name in LABELS for right in LABELS[name].get("spoil", [])]
)
def test_a_planted_slip_is_the_only_new_mismatch(name, right):
    wrong = with_a_slip(right)
    report = check(re.sub(rf"(?<![\d.,]){re.escape(right)}(?![\d,]|\.\d)", wrong, text_of(name)))
    assert counted(figures(report, "mismatch")) == counted([wrong, *LABELS[name].get("wrong", [])])
