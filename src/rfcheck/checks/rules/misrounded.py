"""RF101 misrounded."""

from collections.abc import Iterator

from rfcheck.checks.arithmetic import by_cause
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding


def find(case: Case) -> Iterator[Finding]:
    # A figure that is another input altogether is not merely misrounded.
    stated_twice = {
        discrepancy.used.id for discrepancy in case.sheet.discrepancies if discrepancy.kind == "stated twice"
    }
    close = (check for check in case.checks if check.status == "rounding" and check.id not in stated_twice)
    return by_cause(RULE, case, close, "misrounded")


RULE = Rule(
    code="RF101",
    name="misrounded",
    severity="note",
    summary="A figure is close to its recomputed value, but not that value rounded.",
    checks=(
        "Each derived figure that is off by no more than one unit in its last place, by no more than 1%, or by no"
        " more than the rounding of its inputs explains."
    ),
    why="It seldom matters to the verdict, but it shows a figure that was typed in and not worked out.",
    clause="",
    example="6 dBm is printed as 4.00 mW. It is 3.98 mW.",
    find=find,
)
