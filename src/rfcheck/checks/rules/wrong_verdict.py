"""RF201 wrong-verdict."""

import math
from collections.abc import Iterator

from rfcheck.calc.limit import OutOfRange
from rfcheck.checks.combination import Combination
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.rule import Case, Rule
from rfcheck.checks.verdict import Item, clause_of, percent
from rfcheck.checks.workings import result_of, working_of
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import number_text, with_unit

_FARTHEST_EXEMPTION_MM = 400


def find(case: Case) -> Iterator[Finding]:
    claimed, failing = case.device.claims.verdict, case.judgement.failing
    unowned = [item for item in failing if isinstance(item, Combination) or item.row.verdict != "fail"]
    if claimed != "fail" and unowned:
        yield _false_pass(case, unowned)
    elif (
        claimed == "fail"
        and case.judgement.outcome == "pass"
        and all(check.status != "unverified" for check in case.checks)
        and not any(figure.kind == "min_distance" for figure in case.device.figures())
        and (worst := case.judgement.worst)
    ):
        yield RULE.finding(
            f"The report concludes that the device fails, but it passes: {worst.name} is at"
            f" {percent(worst.ratio)} of its limit.",
            [_place(case, worst)],
            "Please review the conclusion.",
            understates=False,
            verdict_moves=True,
            clause=clause_of(worst),
        )


def _false_pass(case: Case, failing: list[Item]) -> Finding:
    worst = failing[0]
    result = "is not exempt and needs evaluation" if worst.exemption else "is over the limit"
    opening = (
        "The report concludes that the device passes, but it" if case.device.claims.verdict == "pass" else "The device"
    )
    bound = "threshold" if worst.exemption else "limit"
    margin = f"{percent(worst.ratio)} of its {bound}, {10 * math.log10(worst.ratio):.2f} dB over"
    sure = any(
        isinstance(item, Combination) or item.limit.confirmed or item.ratio > 1.15 or (item.route.stated_ratio or 0) > 1
        for item in failing
    )
    return RULE.finding(
        f"{opening} {result}: {worst.name} is at {margin}. {_remedy(worst)}",
        [_place(case, item) for item in failing],
        "Please correct the conclusion, and "
        + (
            "provide an evaluation or another exemption." if worst.exemption else "show how the device meets the limit."
        ),
        understates=True,
        verdict_moves=True,
        severity="error" if sure else "warning",
        clause=clause_of(worst),
    )


def _remedy(item: Item) -> str:
    first = item.members[0]
    excess_db = math.ceil(100 * math.log10(item.ratio)) / 10
    distance, gain = first.distance_mm, first.radio.gain_dbi
    ways = [f"with {excess_db:g} dB less power"]
    if not item.exemption and distance:
        ways = [f"at {math.ceil(distance * math.sqrt(item.ratio)) / 10:g} cm or more"]
        if isinstance(item, Evaluation) and gain is not None:
            ways.append(f"with a gain of at most {math.floor((gain - excess_db) * 10) / 10:g} dBi")
    elif isinstance(item, Evaluation) and (farther := _exempt_distance(item)):
        ways.insert(0, f"at {farther} mm or more")
    return f"It would pass {', or '.join(ways)}."


def _exempt_distance(item: Evaluation) -> int | None:
    rule, distance = item.route.rule, item.distance_mm
    if not rule.by_distance or distance is None or item.frequency_mhz is None:
        return None
    try:
        needed = rule.at(item.frequency_mhz, distance).value * item.ratio
        farther = range(int(distance) + 1, _FARTHEST_EXEMPTION_MM + 1)
        return next((mm for mm in farther if rule.at(item.frequency_mhz, mm).value >= needed), None)
    except OutOfRange:
        return None


def _place(case: Case, item: Item) -> Occurrence:
    is_sum, working = isinstance(item, Combination), working_of(item)
    if isinstance(item, Combination) and item.printed:
        is_a_share = item.printed.unit in ("", "%")
        expected = with_unit(number_text(item.ratio * (100 if item.printed.unit else 1)), item.printed.unit)
        return case.at(item.printed, expected if is_a_share else "", working)
    worst = max(item.members, key=lambda member: member.ratio)
    if (shown := result_of(worst)) is None:
        return Occurrence(transmitter=worst.radio.name, working=working)
    # Where the report makes no sum, its largest term stands for it, and is not itself at fault.
    return case.at(shown, working=working).model_copy(update={"check": ""} if is_sum else {})


RULE = Rule(
    code="RF201",
    name="wrong-verdict",
    severity="error",
    summary="The report's conclusion is not the recomputed one.",
    checks=(
        "The outcome, worked from the primary inputs at the band's worst frequency, against what the report "
        "concludes. A transmitter needs one passing route for each regulator. For a failure the finding gives the"
        " margin, and the distance or gain at which the device would pass. It is a warning where it rests on a "
        "limit that is not confirmed."
    ),
    why="This is what the review is for: a grant must not rest on a pass that is not one.",
    clause="That of the limit which is missed; each finding cites it",
    example="3.55 mW is called exempt at 2480 MHz and 5 mm, where the SAR-based threshold is 2.72 mW.",
    find=find,
)
