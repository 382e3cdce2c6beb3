"""RF103 wrong-limit."""

from collections.abc import Iterator

from rfcheck.checks.arithmetic import by_cause
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding
from rfcheck.solve.slips import UNIT_SLIPS


def find(case: Case) -> Iterator[Finding]:
    wrong = (check for check in case.checks if check.status == "mismatch" and check.quantity == "limit")
    wrong = (check for check in wrong if check.diagnosis not in UNIT_SLIPS)
    return by_cause(RULE, case, wrong, "wrong")


RULE = Rule(
    code="RF103",
    name="wrong-limit",
    severity="error",
    summary="A limit or threshold is not the rule's.",
    checks=(
        "Each printed limit against the cited rule, at the printed frequency and distance. A limit that is off by"
        " over 15% is wrong however few its digits."
    ),
    why="Templates carry the last product's limit, and most limits fall with frequency.",
    clause="47 CFR 1.1310 and 1.1307(b)(3); KDB 447498; RSS-102; 1999/519/EC",
    example="A 915 MHz radio is held to 1.0 mW/cm². The limit there is 915 / 1500 = 0.61.",
    find=find,
)
