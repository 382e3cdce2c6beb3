"""The order of the checking steps, from a `Device` to its `Report`."""

from datetime import date

from rfcheck.calc.editions import RSS_102
from rfcheck.checks.bound_reports import joined, unbound
from rfcheck.checks.catalogue import RULES, resolve
from rfcheck.checks.figures import checks_of, input_of
from rfcheck.checks.rule import Case
from rfcheck.checks.status import settle_status, unaccounted
from rfcheck.checks.studies.judgement import StudyJudgement
from rfcheck.checks.studies.review import study_case, study_findings
from rfcheck.checks.verdict import assessment_of, judge
from rfcheck.model.device import Device
from rfcheck.model.report import SEVERITIES, Finding, Report
from rfcheck.model.settings import Settings
from rfcheck.solve.pipeline import solve
from rfcheck.solve.standing import Confirmed, Contradicted
from rfcheck.solve.worksheet import Worksheet

_NOT_APPLICABLE = {
    "measurement": "exposure was measured here, with no table of SAR results. Field-probe reports are not checked",
    "other": "no RF exposure calculation was found in it",
}


def review(device: Device, file: str, settings: Settings) -> Report:
    """Settles the device's ambiguous figures in place."""
    return review_with_case(device, file, settings)[0]


def review_with_case(device: Device, file: str, settings: Settings) -> tuple[Report, Case | None]:
    """The report, and what it was worked from if the device holds a calculation."""
    if device.bound_reports:
        reviews = [review_with_case(part, file, settings) for part in unbound(device)]
        for_the_fcc = (case for report, case in reviews if any(method.startswith("fcc") for method in report.methods))
        return joined([report for report, _ in reviews]), next(for_the_fcc, reviews[0][1])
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
    if device.kind != "calculation" and not device.study:
        report.reason = _NOT_APPLICABLE[device.kind]
        return report, None
    case = (study_case if device.study else _case)(solve(device), settings.as_of)
    findings, judgement = _findings(case), case.judgement_as_of or case.judgement
    report.checks, report.gaps = case.checks, [*device.gaps, *judgement.gaps, *unaccounted(case.sheet)]
    report.outcome, report.stated_outcome = judgement.outcome, device.claims.verdict
    report.verdict, report.closest = judgement.sentence, judgement.closest
    report.assessments = [*map(assessment_of, judgement.evaluations), *map(assessment_of, judgement.combinations)]
    if isinstance(judgement, StudyJudgement):
        report.assessments, report.gaps = judgement.assessments, [*device.gaps, *judgement.gaps]
    report.methods = list(dict.fromkeys(assessment.method for assessment in report.assessments))
    report.editions = list(dict.fromkeys(e.limit.edition for e in judgement.evaluations if e.limit.edition))
    report.supplied = [input_of(figure) for figure in device.figures() if figure.origin == "supplied"]
    report.assumed = _assumptions(case.sheet)
    wanted = (resolve(settings.select) or {rule.code for rule in RULES}) - resolve(settings.ignore)
    for finding in findings:
        (report.findings if finding.code in wanted else report.ignored).append(finding)
    settle_status(report)
    return report, case


def _case(sheet: Worksheet, as_of: date | None) -> Case:
    case = Case(sheet, list(checks_of(sheet)), judge(sheet), as_of)
    in_force = [issue for issue, edition in RSS_102.items() if as_of and edition.accepted_on(as_of)]
    cited = {said.text for said in sheet.device.claims.editions}
    if in_force and not any(RSS_102[issue].name in cited for issue in in_force):
        case.issue_as_of = max(in_force)
        case.judgement_as_of = judge(sheet, issue=case.issue_as_of)
    return case


def _findings(case: Case) -> list[Finding]:
    if case.device.study:
        return sorted(study_findings(case), key=_importance)
    return sorted((finding for rule in RULES for finding in rule.find(case)), key=_importance)


def _assumptions(sheet: Worksheet) -> list[str]:
    links = (standing.link for standing in sheet.standing.values() if isinstance(standing, Confirmed | Contradicted))
    nodes = (node for link in links for node in link.term.nodes())
    return list(dict.fromkeys(node.formula.strip("()") for node in nodes if node.mark in ("assumed", "slots")))


def _importance(finding: Finding) -> tuple[int, bool, bool, bool]:
    return (
        SEVERITIES.index(finding.severity),
        finding.name != "wrong-verdict",
        not finding.verdict_moves,
        not finding.understates,
    )
