"""RF205 wrong-unit."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.arithmetic import by_cause
from rfcheck.checks.figures import name_of
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding
from rfcheck.model.wording import number_text, unit_text
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.slips import UNIT_SLIPS
from rfcheck.solve.term import leaf


def find(case: Case) -> Iterator[Finding]:
    mislabelled: dict[tuple[str, str, str], list[Figure]] = defaultdict(list)
    for figure in case.device.figures():
        labelled = case.sheet.relabelled.get(figure.id)
        if (
            figure.printed_unit
            and figure.printed_unit != figure.unit
            and (labelled is None or labelled.kind == figure.kind)
        ):
            mislabelled[name_of(figure), figure.printed_unit, figure.unit].append(figure)
    for (name, printed, meant), figures in mislabelled.items():
        yield RULE.finding(
            f"The {name} is labelled {unit_text(printed)}, but its figures are in {unit_text(meant)}.",
            [case.at(figure) for figure in figures],
            f"Please label the {name} with the unit that it is in.",
            understates=False,
        )
    for discrepancy in case.sheet.discrepancies:
        if discrepancy.kind == "decibels as milliwatts" and discrepancy.declared:
            yield _in_an_equation(case, discrepancy.used, discrepancy.declared)
    slips = (check for check in case.checks if check.status == "mismatch" and check.diagnosis in UNIT_SLIPS)
    yield from by_cause(RULE, case, slips, "wrong")


def _in_an_equation(case: Case, operand: Figure, level: Figure) -> Finding:
    right = in_unit(leaf(level), "mW").value
    return RULE.finding(
        f"The power of {level.value} dBm is put into the formula as if it were in mW. It is {number_text(right)} mW.",
        [case.at(operand, f"{number_text(right)} mW", f"10^({level.value} dBm / 10) = {number_text(right)} mW")],
        "Please convert the power to mW, and work the result again.",
        understates=right > operand.value,
        verdict_moves=case.moves_verdict([operand]),
        severity="error",
    )


RULE = Rule(
    code="RF205",
    name="wrong-unit",
    severity="warning",
    summary="A figure stands under the wrong unit.",
    checks=(
        "A column whose figures only work in another unit than its heading gives, and a mismatch that is a mix-up"
        " of units: dBi as numeric gain, dBm as mW, cm for mm, W for mW, W/m² for mW/cm². A mismatch is an error."
    ),
    why="A reader who takes the unit at its word gets another answer.",
    clause="OET Bulletin 65, section 2",
    example='A column headed "Gain (numeric)" holds 2.5, and the results only follow if that is 2.5 dBi.',
    find=find,
)
