"""RF307 sar-differs-from-grant."""

from collections.abc import Iterator
from decimal import Decimal

from rfcheck.checks.filing_rules import SAR_DIFFERS_FROM_GRANT as RULE
from rfcheck.checks.rule import Case
from rfcheck.checks.studies.sar import results_of, sums_of
from rfcheck.filing.conflict import cite, cite_fact, conflict
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.figure import Figure
from rfcheck.model.filing import Conflict
from rfcheck.solve.term import half_unit


def find(exhibits: list[Exhibit], cases: dict[str, Case], module_files: frozenset[str]) -> Iterator[Conflict]:
    """Each equipment class has a grant of its own, so a grant's value may be the highest of any one band."""
    reports = {file: case for file, case in cases.items() if case.device.study == "sar" and file not in module_files}
    highest = [(file, figure) for file, case in reports.items() for figure in _highest(case)]
    if not highest:
        return
    is_in_part = any(case.judgement.outcome == "unknown" for case in reports.values())
    for fact in (fact for one in exhibits if one.file not in module_files for fact in one.stating("sar")):
        stated = Decimal(fact.stated)
        file, nearest = min(highest, key=lambda pair: abs(pair[1].value - stated))
        if float(abs(nearest.value - stated)) > max(half_unit(stated), half_unit(nearest.value)) + 1e-9:
            granted, reported = cite_fact(fact), cite(file, nearest.place, f"{nearest.value} W/kg")
            yield conflict(
                RULE,
                f"{granted.source} gives a highest SAR of {granted.stated}, which is no band's or sum's highest in the"
                f" SAR report. The nearest is {reported.stated} in {reported.source}."
                + " Is it in a table that was not read?"
                * is_in_part,
                [reported, granted],
                "Please make the grant repeat the SAR report's highest values.",
                is_a_question=is_in_part,
            )


def _highest(case: Case) -> list[Figure]:
    tops: dict[str, Figure] = {}
    for one in (*results_of(case.sheet), *(one for one in sums_of(case.sheet) if not one.is_over)):
        tops[one.name] = max(tops.get(one.name, one.figure), one.figure, key=lambda figure: figure.value)
    summary = (one for row in case.device.support for one in row.figures if one.kind in ("highest_sar", "highest_sum"))
    return [*summary, *tops.values()]
