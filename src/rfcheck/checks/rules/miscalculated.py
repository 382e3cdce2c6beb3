"""RF102 miscalculated."""

from collections.abc import Iterator

from rfcheck.checks.arithmetic import by_cause
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding
from rfcheck.solve.slips import UNIT_SLIPS


def find(case: Case) -> Iterator[Finding]:
    wrong = (check for check in case.checks if check.status == "mismatch" and check.quantity != "limit")
    wrong = (check for check in wrong if check.diagnosis not in UNIT_SLIPS)
    return by_cause(RULE, case, wrong, "wrong")


RULE = Rule(
    code="RF102",
    name="miscalculated",
    severity="error",
    summary="A figure does not follow from its inputs.",
    checks=(
        "Each derived figure against its nearest printed inputs. A figure that follows from an earlier wrong one "
        "is not reported again. Where exactly one common slip gives the printed digits, the finding names it."
    ),
    why="A wrong figure can hide a device that fails, and a filing has to be right even where it does not.",
    clause="",
    example=(
        "20 dBm into 3 dBi at 20 cm is printed as 0.0597 mW/cm². It is 0.0397: the 3 dBi was used as the numeric gain."
    ),
    find=find,
)
