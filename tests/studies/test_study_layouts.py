from collections import Counter
from itertools import count

import pytest

import rfcheck
from tests.reports import figures, not_ok, with_a_slip
from tests.studies.layouts import LAYOUTS, rendered, results

NO_OCR = rfcheck.Settings(ocr=False)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_result_is_confirmed_and_nothing_is_raised(layout):
    report = rfcheck.check_bytes(*rendered(layout), NO_OCR)
    assert not Counter(number.replace(",", ".") for number in results(layout)) - Counter(figures(report))
    assert (not_ok(report), report.findings) == ([], []) and report.outcome != "fail"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_wrong_result_is_a_mismatch(layout):
    turn = count()
    report = rfcheck.check_bytes(*rendered(layout, lambda one: with_a_slip(one) if next(turn) == 1 else one), NO_OCR)
    assert with_a_slip(results(layout)[1]).replace(",", ".") in figures(report, "mismatch")
