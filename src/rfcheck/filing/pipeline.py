"""The order of the steps from a filing's `Exhibit`s to its `Filing`."""

from dataclasses import replace

from rfcheck.checks.catalogue import EXPLANATIONS, resolve
from rfcheck.checks.pipeline import review_with_case
from rfcheck.checks.rule import Case
from rfcheck.extract.vocabulary import load_vocabulary
from rfcheck.filing.coverage import document_of
from rfcheck.filing.join import join
from rfcheck.filing.products import Product, product_of
from rfcheck.filing.radios import evaluated_in, without_repeats
from rfcheck.filing.rules import (
    distance_conflict,
    exposure_report_missing,
    gain_below_filing,
    identity_mismatch,
    power_below_filing,
    radio_not_evaluated,
    sar_differs_from_grant,
)
from rfcheck.filing.status import settle_filing
from rfcheck.filing.table import evaluated_row, unevaluated_row
from rfcheck.filing.verdict import rework, settle_verdict
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Conflict, Filing
from rfcheck.model.report import SEVERITIES
from rfcheck.model.settings import Settings


def review_filing(path: str, exhibits: list[Exhibit], settings: Settings) -> Filing:
    """The exhibits are left as they are, so this can be repeated with other settings or an edited device."""
    exhibits = _without_mere_mentions(exhibits)
    product = product_of(exhibits)
    filing = Filing(path=path, status="not-applicable")
    filing.documents = [document_of(one, exhibits, is_a_modules=one.file in product.module_files) for one in exhibits]
    filing.facts = [fact for exhibit in exhibits for fact in exhibit.facts]
    cases = _check_reports(filing, exhibits, settings)
    if product.several:
        filing.verdict = "This is not one filing, so its documents were not compared."
        filing.gaps = [
            f"it holds several products ({', '.join(product.several)}): give each its own folder, or check the"
            " reports one by one with `rfcheck scan`"
        ]
    elif exhibits:
        _identify(filing, product)
        found = [*identity_mismatch.find(exhibits, product), *exposure_report_missing.find(exhibits)]
        found += sar_differs_from_grant.find(exhibits, cases, product.module_files)
        found += _compare(filing, exhibits, cases, product, settings)
        wanted = (resolve(settings.select) or {rule.code for rule in EXPLANATIONS}) - resolve(settings.ignore)
        for finding in sorted(found, key=lambda one: (SEVERITIES.index(one.severity), one.code)):
            (filing.findings if finding.code in wanted else filing.ignored).append(finding)
    settle_filing(filing)
    return filing


def _without_mere_mentions(exhibits: list[Exhibit]) -> list[Exhibit]:
    """A test report may quote the exposure rules, and leave the figures to a report of their own."""
    if not any(one.role == "exposure" for one in exhibits):
        return exhibits
    return [
        replace(one, device=None) if one.device and one.role != "exposure" and not one.device.rows else one
        for one in exhibits
    ]


def _check_reports(filing: Filing, exhibits: list[Exhibit], settings: Settings) -> dict[str, Case]:
    cases: dict[str, Case] = {}
    for exhibit in exhibits:
        if exhibit.device:
            name = filing.path.rstrip("/\\") + "/" + exhibit.file
            report, case = review_with_case(exhibit.device.model_copy(deep=True), name, settings)
            report.sha256 = exhibit.sha256
            filing.reports.append(report)
            cases |= {exhibit.file: case} if case else {}
    return cases


def _identify(filing: Filing, product: Product) -> None:
    filing.fcc_id = product.fcc_id.stated if product.fcc_id else None
    filing.product = next((report.product for report in filing.reports if report.product), None)
    filing.model = next((report.model for report in filing.reports if report.model), None)


def _compare(
    filing: Filing, exhibits: list[Exhibit], cases: dict[str, Case], product: Product, settings: Settings
) -> list[Conflict]:
    """The conflicts over radios. It fills in the table of radios and the verdict."""
    if not filing.reports:
        filing.verdict = "There is no exposure evaluation to give a verdict."
        return []
    words = load_vocabulary(settings.vocabularies)
    radios = [
        radio for file, case in _for_this_filing(cases, product).items() for radio in evaluated_in(file, case, words)
    ]
    radios = without_repeats(radios, {one.file for one in exhibits if one.role == "exposure"})
    filing.gaps += [
        f"{document.file}: its radios were not held against the other documents"
        for document, report in filing.evaluations
        if not report.reason and not (document.file in cases and cases[document.file].sheet.radios)
    ]
    joined = join(exhibits, radios, product.module_files, words)
    claims = [*power_below_filing.find(joined), *gain_below_filing.find(joined), *distance_conflict.find(joined)]
    every = list(cases.values())
    before, worst = rework(every, []), rework(every, claims)
    filing.radios = [evaluated_row(one, before, worst) for one in joined.radios]
    missing = list(radio_not_evaluated.find(joined, _unread_evaluation(filing)))
    groups = radio_not_evaluated.missing_radios(joined) if radios else []
    filing.radios += [
        unevaluated_row(facts, joined) for facts, one in zip(groups, missing, strict=True) if one.severity != "note"
    ]
    settle_verdict(filing, every, claims)
    return [*(claim.conflict for claim in claims), *missing]


def _for_this_filing(cases: dict[str, Case], product: Product) -> dict[str, Case]:
    """A module's evaluation, or one for another regulator, must not hide what the product's FCC report lacks."""
    own = {file: case for file, case in cases.items() if file not in product.module_files} or cases
    return {
        file: case
        for file, case in own.items()
        if any(e.regime == "fcc" for e in case.judgement.evaluations)
        or (case.device.study and any(row.regime == "fcc" for row in case.device.transmitters))
    } or own


def _unread_evaluation(filing: Filing) -> str:
    for document, report in filing.evaluations:
        if report.kind == "measurement":
            return f"Is it among those measured in {document.file}?"
        if not report.assessments or any(gap.decisive for gap in report.gaps):
            return f"{document.file} was not read in full: is it evaluated there?"
    unread = (one.file for one in filing.documents if one.is_gap and one.role in ("other", "exposure"))
    return next((f"{file} could not be read: is it evaluated there?" for file in unread), "")
