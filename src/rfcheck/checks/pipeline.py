"""The order of the checking steps, from a `Device` to its `Report`."""

from datetime import date

from rfcheck.calc.editions import RSS_102
from rfcheck.checks.catalogue import RULES, resolve
from rfcheck.checks.corroboration import set_aside_unexplained
from rfcheck.checks.figures.ambiguity import settle_readings
from rfcheck.checks.figures.certainty import settle_certainty
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.listing import checks_of, input_of
from rfcheck.checks.outcome import assessment_of, verdict_of
from rfcheck.checks.rule import Case
from rfcheck.checks.stray_workings import cross_check_workings
from rfcheck.checks.subjects import subjects_of
from rfcheck.model.device import Device
from rfcheck.model.report import SEVERITIES, Finding, Gap, Report
from rfcheck.model.settings import Settings
from rfcheck.model.wording import counted

_FCC_ON_INPUTS = "KDB 447498 D01 4.1"
_NOT_APPLICABLE = {
    "measurement": "exposure was measured here (SAR or a field probe), and rfcheck checks calculations",
    "other": "no RF exposure calculation was found in it",
}


def review(device: Device, file: str, settings: Settings) -> Report:
    """Settles the device's ambiguous figures in place."""
    identity = device.identity
    report = Report(
        file=file,
        status="not-applicable",
        kind=device.kind,
        fcc_id=identity.fcc_ids[0].text if identity.fcc_ids else None,
        ic_id=identity.ic_ids[0].text if identity.ic_ids else None,
        model=identity.models[0].text if identity.models else None,
        product=identity.product,
        lab=identity.lab,
        issued=identity.issued,
        as_of=settings.as_of,
    )
    if device.kind != "calculation":
        report.reason = _NOT_APPLICABLE[device.kind]
        return report
    case, strays = _case(device, settings.as_of)
    findings = _findings(case)
    if unexplained := set_aside_unexplained(case, findings):
        findings = _findings(case)
    verdict = case.verdict_as_of or case.verdict
    report.checks, report.gaps = case.checks, device.gaps + unexplained + strays
    report.outcome, report.stated_outcome, report.verdict = verdict.outcome, device.claims.verdict, verdict.sentence
    report.assessments = [*map(assessment_of, verdict.evaluations), *map(assessment_of, verdict.combinations)]
    report.methods = list(dict.fromkeys(assessment.method for assessment in report.assessments))
    report.editions = list(dict.fromkeys(e.limit.edition for e in verdict.evaluations if e.limit.edition))
    report.supplied = [input_of(figure) for figure in device.figures() if figure.origin == "supplied"]
    report.assumed = _assumptions(case.ledger)
    wanted = (resolve(settings.select) or {rule.code for rule in RULES}) - resolve(settings.ignore)
    for finding in findings:
        (report.findings if finding.code in wanted else report.ignored).append(finding)
    _settle_status(report)
    return report


def _case(device: Device, as_of: date | None) -> tuple[Case, list[Gap]]:
    ledger = Ledger(device)
    relabelled = settle_readings(ledger)
    settle_certainty(ledger)
    strays = cross_check_workings(ledger)
    subjects = subjects_of(ledger)
    case = Case(device, ledger, list(checks_of(ledger)), subjects, verdict_of(ledger, subjects), relabelled, as_of)
    in_force = [issue for issue, edition in RSS_102.items() if as_of and edition.accepted_on(as_of)]
    cited = {said.text for said in device.claims.editions}
    if in_force and not any(RSS_102[issue].name in cited for issue in in_force):
        case.verdict_as_of = verdict_of(ledger, subjects, max(in_force))
    return case, strays


def _findings(case: Case) -> list[Finding]:
    found = [finding for rule in RULES for finding in rule.find(case)]
    faulted = {place.check for finding in found if finding.name == "inconsistent-input" for place in finding.places}
    # A figure that is another input altogether is not merely misrounded.
    found = [f for f in found if f.name != "misrounded" or not {place.check for place in f.places} <= faulted]
    if (methods := case.device.claims.methods) and not any(method.startswith("fcc") for method in methods):
        found = [f.model_copy(update={"clause": ""}) if f.clause == _FCC_ON_INPUTS else f for f in found]
    return sorted(found, key=_importance)


def _assumptions(ledger: Ledger) -> list[str]:
    judged = (judgement for judgement in ledger.judgements.values() if judgement and judgement.status != "unverified")
    nodes = (node for judgement in judged if judgement.term for node in judgement.term.nodes())
    return list(dict.fromkeys(node.formula.strip("()") for node in nodes if node.mark in ("assumed", "slots")))


def _importance(finding: Finding) -> tuple[int, bool, bool, bool]:
    return (
        SEVERITIES.index(finding.severity),
        finding.name != "wrong-verdict",
        not finding.verdict_moves,
        not finding.understates,
    )


def _settle_status(report: Report) -> None:
    unverified = sum(check.status == "unverified" for check in report.checks)
    if unverified:
        report.reason = f"{counted(unverified, 'figure')} could not be recomputed"
    elif report.gaps:
        report.reason = report.gaps[0].reason
    elif not report.checks:
        report.reason = "it holds an exposure calculation, but none of its results could be read"
    elif report.outcome == "unknown":
        report.reason = "no comparison with a limit could be read, so the outcome is not known"
    serious = report.findings or any(finding.severity != "note" for finding in report.ignored)
    report.status = "incomplete" if report.reason else "findings" if serious else "clean"
