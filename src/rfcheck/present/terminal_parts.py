"""What a report and a filing share in the terminal: a finding, every figure, and what was checked."""

from collections import Counter

from rfcheck.model.report import SEVERITIES, Check, Finding, Occurrence, Report
from rfcheck.model.wording import counted, number_text, quantity_text, with_unit
from rfcheck.present.console import Screen
from rfcheck.present.phrases import is_worked

STYLES = {
    **dict.fromkeys(("error", "mismatch", "fail", "unreadable"), "bold red"),
    **dict.fromkeys(("warning", "unverified", "incomplete", "unknown", "not-applicable"), "bold yellow"),
    **dict.fromkeys(("note", "rounding"), "cyan"),
    **dict.fromkeys(("ok", "pass", "clean"), "green"),
}
_MOST_PLACES = 4
_STATUS_WIDTH = 11


def print_finding(
    screen: Screen, finding: Finding, verbose: bool, within: str = "", *, has_effect: bool = True
) -> None:
    """Without `has_effect`, it says nothing of a verdict that stands."""
    screen.line(
        (finding.severity, STYLES[finding.severity]), (f" {finding.code} {finding.name}", "bold"), within, indent=2
    )
    screen.line(finding.message, indent=4)
    places = finding.places if verbose else finding.places[:_MOST_PLACES]
    for place in places:
        screen.line(_occurrence(place), indent=6)
        if place.working:
            screen.line((place.working, "dim"), indent=8)
    if len(places) < len(finding.places):
        screen.line(f"and {len(finding.places) - len(places)} more; --verbose lists them", indent=6)
    effect = {True: "Understates exposure", False: "Does not understate exposure", None: ""}[finding.understates]
    verdict = "changes the verdict" if finding.verdict_moves else "the verdict stands" * has_effect
    effects = "; ".join(filter(None, (effect, verdict))).capitalize()
    screen.line((" · ".join(filter(None, (effects, finding.clause))), "dim"), indent=4)


def _occurrence(place: Occurrence) -> str:
    where = ", ".join(filter(None, (place.where, place.transmitter)))
    return f"{where}{': ' if where else ''}stated {place.stated}" + f", should be {place.expected}" * bool(
        place.expected
    )


def print_figures(screen: Screen, report: Report) -> None:
    screen.line(("Figures", "bold"), indent=2)
    for check in report.checks:
        status = f"{check.status:<{_STATUS_WIDTH}}", STYLES[check.status]
        screen.line(status, f"{_figure(check)}: ", (_working(check), "dim"), indent=4, hang=_STATUS_WIDTH)
    screen.line(("Against the limits", "bold"), indent=2)
    for item in report.assessments:
        outcome = "pass" if item.passes else "fail"
        value, limit = (with_unit(number_text(number), item.unit) for number in (item.value, item.limit))
        at = f" at {number_text(item.frequency_mhz)} MHz" if item.frequency_mhz else ""
        word = "not exempt" if item.exemption and not item.passes else outcome
        if item.admitted:
            word, outcome = "as stated", "note"
        screen.line(
            (f"{word:<{_STATUS_WIDTH}}", STYLES[outcome]),
            f"{item.transmitter or 'transmitter'}: {value} against {limit}{at}" + ", over the limit" * item.admitted,
            (f" · {item.clause}" * bool(item.clause), "dim"),
            indent=4,
            hang=_STATUS_WIDTH,
        )
    screen.line()


def _working(check: Check) -> str:
    if check.recomputed is None:
        return check.reason
    result = number_text(check.recomputed, check.stated)
    if is_worked(check):
        return f"{check.formula} = {result}"
    return f"{result}, by {check.clause}" if check.clause else result


def _figure(check: Check) -> str:
    named = ", ".join(filter(None, (check.where, check.transmitter, quantity_text(check.quantity))))
    return f"{named} {with_unit(check.stated, check.unit)}" + " (read by OCR)" * (check.origin == "ocr")


def print_coverage(screen: Screen, report: Report, verbose: bool) -> None:
    unverified = [check for check in report.checks if check.status == "unverified"]
    unchecked = [f"{_figure(check)}: {check.reason}" for check in unverified]
    unchecked += [f"{gap.where}: {gap.reason}" if gap.where not in gap.reason else gap.reason for gap in report.gaps]
    if report.status == "incomplete":
        screen.line(("Not checked", STYLES["incomplete"]), indent=2)
        for reason in (unchecked if verbose else unchecked[: 2 * _MOST_PLACES]) or [report.reason]:
            screen.line(reason, indent=4)
        if not verbose and len(unchecked) > 2 * _MOST_PLACES:
            screen.line(f"and {len(unchecked) - 2 * _MOST_PLACES} more; --verbose lists them", indent=4)
    for given in report.supplied:
        screen.line(
            f"Supplied by you, not read from the report: {given.name} {with_unit(given.stated, given.unit)}", indent=2
        )
    if report.assumed:
        screen.line(f"Assumed, where the report prints no value: {', '.join(report.assumed)}", indent=2)
    if read_by_ocr := sum(check.origin == "ocr" for check in report.checks):
        screen.line(f"{counted(read_by_ocr, 'figure')} read by OCR: compare any finding with the page", indent=2)
    statuses = Counter(check.status for check in report.checks)
    figures = ", ".join(
        f"{statuses[status]} {status}" for status in ("ok", "rounding", "mismatch", "unverified") if statuses[status]
    )
    severities = Counter(finding.severity for finding in report.findings)
    found = [counted(severities[severity], severity) for severity in SEVERITIES if severities[severity]]
    found += [f"{len(report.ignored)} ignored"] * bool(report.ignored)
    status = [(f"{report.status.capitalize()}. ", STYLES[report.status])] if report.status != "findings" else []
    screen.line(
        *status,
        f"{counted(len(report.checks), 'figure')}{': ' if figures else ''}{figures}. ",
        (", ".join(found) + "." * bool(found), "bold"),
        indent=2,
    )
