"""One known device, laid out in many ways, always gives the same figures."""

from collections import Counter
from decimal import Decimal

import pytest

import rfcheck
from tests.layouts import FORMATS, lay_out

SEEDS = range(50)


def checked(layout):
    return rfcheck.check_bytes(layout.data, layout.name)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_figure_comes_back_right(seed):
    layout = lay_out(seed)
    report = checked(layout)
    found = Counter(Decimal(check.stated) for check in report.checks if check.status == "ok")
    assert not Counter(Decimal(figure.stated) for figure in layout.results) - found, layout.description
    assert (report.status, report.outcome, report.fcc_id) == ("clean", "pass", layout.fcc_id)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_planted_slip_is_found_and_nothing_else(seed):
    layout = lay_out(seed, plant=True)
    wrong = [(Decimal(check.stated), check.status) for check in checked(layout).checks if check.status != "ok"]
    assert wrong == [(Decimal(layout.planted.stated), "mismatch")], layout.description


@pytest.mark.parametrize("seed", range(100, 108))
def test_every_format_gives_the_same_outcome(seed):
    shares = [sorted(round(one.ratio, 6) for one in checked(lay_out(seed, form)).assessments) for form in FORMATS]
    assert len(shares[0]) == 4
    assert shares == [shares[0]] * len(FORMATS)
