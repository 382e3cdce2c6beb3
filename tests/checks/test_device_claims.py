"""What only a device file or a reviewer can say: which radios send together, and where a further report starts."""

import pytest

import rfcheck
from tests.solve.marked import assert_fields


def radio(name, mw, page=1, density=None, **fields):
    figures = (
        ("frequency", 2412, "MHz"),
        ("eirp", mw, "mW"),
        ("distance", 20, "cm"),
        ("density", density or f"{mw / 5026.55:.4f}", "mW/cm2"),
    )
    place = {"page": page, "bbox": (0, 0, 1, 1)}
    listed = [{"kind": kind, "value": str(value), "unit": unit, "place": place} for kind, value, unit in figures]
    return {"name": name, "figures": listed, **fields}


def check(*radios, **fields):
    device = {"format": 1, "claims": {"methods": ["fcc-mpe"]}, "transmitters": radios, **fields}
    return rfcheck.check_device(rfcheck.Device.model_validate(device))


@pytest.mark.parametrize(
    ("together", "sums"),
    [
        ([], []),
        ([["A", "B"]], [0.3]),
        ([["A", "B"], ["B", "C"]], [0.3, 0.6]),
        ([["A", "B", "C"]], [0.7]),
        ([["A"]], []),
    ],
)
def test_the_radios_that_are_named_are_summed_by_their_worst_rows(together, sums):
    report = check(radio("A", 502.7), radio("A", 100), radio("B", 1005.3), radio("C", 2010.6), together=together)
    assert_fields([one.ratio for one in report.assessments if one.method == "fcc-sum"], sums)
    found = [one.message for one in report.findings if one.name == "missing-simultaneous"]
    assert [message.startswith("These radios transmit together") for message in found] == [True] * bool(sums)
    assert not sums or f"add up to {max(sums)}," in found[0]


def bound(*radios, **fields):
    second = {"first_page": 3, "claims": {"methods": ["fcc-mpe"]}, "identity": {"product": "Lamp"}}
    return check(*radios, bound_reports=[second], **fields)


@pytest.mark.parametrize(
    ("first", "second", "outcome", "closest"),
    [(100, 200, "pass", "B"), (200, 100, "pass", "A"), (100, 6000, "fail", "B"), (6000, 100, "fail", "A")],
)
def test_the_worst_of_bound_reports_gives_the_verdict(first, second, outcome, closest):
    report = bound(radio("A", first, page=2), radio("B", second, page=3))
    assert (report.outcome, report.closest.transmitter, report.product) == (outcome, closest, "Lamp")
    assert ([one.transmitter for one in report.assessments], report.methods) == (["A", "B"], ["fcc-mpe"])
    assert "closest of any" not in report.verdict


def test_a_bound_report_with_no_results_leaves_the_whole_incomplete():
    report = bound(radio("A", 100))
    assert (report.status, report.outcome) == ("incomplete", "unknown")


def test_errors_come_first_from_whichever_report():
    report = bound(radio("A", 100, density="0.0198"), radio("B", 100, page=3, density="0.0312"))
    assert [one.name for one in report.findings] == ["miscalculated", "misrounded"]


def test_an_input_on_no_page_serves_a_later_report():
    later = radio("B", 100, page=3, density="0.00497", uses=["far"])
    del later["figures"][2]
    distance = {"id": "far", "kind": "distance", "value": "40", "unit": "cm", "origin": "supplied"}
    report = bound(radio("A", 100), later, facts=[distance])
    assert (report.status, [one.distance_mm for one in report.assessments]) == ("clean", [200, 400])
    assert [one.stated for one in report.supplied] == ["40"]


@pytest.mark.parametrize("at", [1, 3])
def test_digits_in_doubt_accuse_nothing_and_fail_nothing(at):
    row = radio("A", 9000, density="0.179")
    row["figures"][at]["doubt"] = "it is blurred"
    report = check(row)
    assert ([one.reason for one in report.checks], report.outcome) == (["it is blurred"], "unknown")


def test_a_distance_in_doubt_fails_nothing():
    row = radio("A", 9000)
    assert check(row).outcome == "fail"
    row["figures"][2]["doubt"] = "it is blurred"
    assert check(row).outcome == "unknown"


@pytest.mark.parametrize(("density", "status", "outcome"), [("0.179", "unverified", "unknown"), (None, "ok", "fail")])
def test_a_page_that_may_be_misread_fails_only_by_a_confirmed_result(density, status, outcome):
    report = check(radio("A", 9000, density=density), caution="its lines may be out of order")
    assert ([one.status for one in report.checks], report.outcome) == ([status], outcome)
