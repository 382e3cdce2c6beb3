"""Whether a report is clean. It is only if every number in its calculation is accounted for."""

from collections.abc import Iterator

from rfcheck.model.report import Gap, Report
from rfcheck.model.wording import counted, number_text, with_unit
from rfcheck.solve.standing import PRINTED_ARITHMETIC, Confirmed
from rfcheck.solve.worksheet import Worksheet


def unaccounted(sheet: Worksheet) -> Iterator[Gap]:
    """An equation that does not add up or does not hold the stated inputs."""
    for figure in sheet.device.figures():
        standing = sheet.standing[figure.id]
        if isinstance(standing, Confirmed) and standing.dissent:
            stated, term = with_unit(str(figure.value), figure.unit), standing.dissent.term
            agreeing, other = "its printed arithmetic", "the stated inputs give"
            if standing.dissent.relation == PRINTED_ARITHMETIC:
                agreeing, other = "the stated inputs", "its printed arithmetic gives"
            value = with_unit(number_text(term.value), figure.unit)
            reason = f"{stated} follows from {agreeing}, but {other} {term.formula} = {value}"
            yield Gap(reason=reason, decisive=False, **figure.place.model_dump())


def settle_status(report: Report) -> None:
    unverified = sum(check.status == "unverified" for check in report.checks)
    if unverified:
        report.reason = f"{counted(unverified, 'figure')} could not be recomputed"
    elif report.gaps:
        report.reason = report.gaps[0].reason
    elif not report.checks:
        report.reason = "it holds an exposure calculation, but none of its results could be read"
    elif report.outcome == "unknown" and not any(one.admitted for one in report.assessments):
        report.reason = "no comparison with a limit could be read, so the outcome is not known"
    else:
        report.reason = ""
    serious = report.findings or any(finding.severity != "note" for finding in report.ignored)
    report.status = "incomplete" if report.reason else "findings" if serious else "clean"
