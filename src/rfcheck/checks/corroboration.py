"""Whether the report itself shows why a device that it passes should fail.

A failure that nothing on the page accounts for is far likelier a misreading than a discovery.
"""

from rfcheck.checks.combination import Combination
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.term import leaf
from rfcheck.checks.outcome import members_of, percent, subject
from rfcheck.checks.rule import Case
from rfcheck.model.figure import EXPOSURES, POWERS, Figure
from rfcheck.model.report import Finding, Gap
from rfcheck.model.units import dimension

_SAME = 0.06  # Room for a band's worst frequency, and for D01's rounding.


def set_aside_unexplained(case: Case, findings: list[Finding]) -> list[Gap]:
    """Takes such failures out of the verdict, and returns a gap for each."""
    verdict = case.verdict
    if case.device.claims.verdict == "fail" or any(f.verdict_moves and f.name != "wrong-verdict" for f in findings):
        return []
    unexplained = [item for item in verdict.failing if not _shows_in_the_report(case, item)]
    verdict.deciding = [item for item in verdict.deciding if not any(item is other for other in unexplained)]
    verdict.doubtful = verdict.doubtful or bool(unexplained)
    return [
        Gap(
            reason=f"from the inputs as they were read, {subject(item)} is at {percent(item.ratio)} of its limit,"
            " which no printed figure bears out; compare its inputs with the page",
            **members_of(item)[0].row.figures[0].place.model_dump(),
        )
        for item in unexplained
    ]


def _shows_in_the_report(case: Case, item: Evaluation | Combination) -> bool:
    if isinstance(item, Combination) or item.row.verdict == "fail" or (item.stated_ratio or 0) > 1 - _SAME:
        return True
    figures = item.row.figures
    if any(figure.origin == "supplied" for figure in case.device.figures()) or not any(f.place.where for f in figures):
        return True  # The inputs are the user's own.
    return any(_is_its_value(figure, item) for figure in figures if figure.kind in (*EXPOSURES, *POWERS))


def _is_its_value(figure: Figure, item: Evaluation) -> bool:
    """Whether the report prints the failing value itself, or a safe distance beyond the one that it declares."""
    if figure.kind == "min_distance":
        return in_unit(leaf(figure), "mm").value > (item.source.distance_mm or 0)
    if dimension(figure.unit) != dimension(item.limit.unit):
        return not item.limit.unit and figure.kind in POWERS and item.route.printed is None
    return in_unit(leaf(figure), item.limit.unit).value > item.limit.value * (1 - _SAME)
