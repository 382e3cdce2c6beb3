"""The verdict and the rules of each kind of study."""

from collections.abc import Callable, Iterable
from datetime import date

from rfcheck.checks.figures import checks_of
from rfcheck.checks.rule import Case
from rfcheck.checks.rules import (
    dish_faults,
    identity_mismatch,
    measurement_missing,
    miscalculated,
    misrounded,
    out_of_tolerance,
    sar_faults,
    wrong_limit,
    wrong_unit,
)
from rfcheck.checks.studies.dish import judge_dish
from rfcheck.checks.studies.judgement import StudyCase
from rfcheck.checks.studies.sar import judge_sar
from rfcheck.model.report import Finding
from rfcheck.solve.worksheet import Worksheet

_Finder = Callable[[Case], Iterable[Finding]]
_SHARED: tuple[_Finder, ...] = (
    misrounded.find, miscalculated.find, wrong_limit.find, wrong_unit.find, identity_mismatch.find,
)  # fmt: skip
_OWN: dict[str, tuple[_Finder, ...]] = {
    "sar": (sar_faults.find, out_of_tolerance.find, measurement_missing.find),
    "dish": (dish_faults.find,),
}


def study_case(sheet: Worksheet, as_of: date | None) -> StudyCase:
    judgement = judge_sar(sheet) if sheet.device.study == "sar" else judge_dish(sheet)
    return StudyCase(sheet, list(checks_of(sheet)), judgement, as_of)


def study_findings(case: Case) -> list[Finding]:
    return [finding for find in (*_SHARED, *_OWN[case.device.study]) for finding in find(case)]
