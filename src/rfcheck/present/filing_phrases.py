"""What the terminal, the review, the letter and the marked PDF all say about a filing, so that they say it alike."""

from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from rfcheck.model.filing import Citation, Compared, Conflict, Filing, FilingRadio, Role
from rfcheck.model.report import Finding, Occurrence, Report
from rfcheck.present import phrases

ROLE_TITLES: dict[Role, str] = {
    "exposure": "exposure report",
    "test-report": "test report",
    "grant": "grant",
    "manual": "manual",
    "antenna": "antenna sheet",
    "tune-up": "tune-up",
    "other": "other",
}


@dataclass(frozen=True)
class Item:
    """A conflict, or a finding within one exposure report."""

    number: int
    finding: Finding
    places: list[Citation]
    report: Report | None = None


def items(filing: Filing) -> list[Item]:
    """In one run of numbers, by what matters to the grant."""
    homes = {id(finding): pair for pair in filing.evaluations for finding in pair[1].findings}
    found = []
    for number, finding in phrases.in_order([*filing.findings, *(f for r in filing.reports for f in r.findings)]):
        if isinstance(finding, Conflict):
            found.append(Item(number, finding, finding.places))
        else:
            document, report = homes[id(finding)]
            places = [Citation(file=document.file, **place.model_dump()) for place in finding.places]
            found.append(Item(number, finding, places, report))
    return found


def numbered_report(filing: Filing, report: Report) -> Report:
    """With the numbers that its findings have in the filing."""
    own = [item.finding.model_copy(update={"item": item.number}) for item in items(filing) if item.report is report]
    return report.model_copy(update={"findings": own})


def report_with_conflicts(filing: Filing, file: str, report: Report) -> Report:
    """For marking its pages: the filing's verdict, and each conflict at its place in this report."""
    findings = numbered_report(filing, report).findings
    for item in items(filing):
        if not item.report:
            places = [Occurrence(**at.model_dump(exclude={"file"})) for at in item.places if at.file == file]
            findings.append(Finding(**item.finding.model_dump(exclude={"places", "item"}), places=places))
            findings[-1].item = item.number
    overall = {name: getattr(filing, name) for name in ("status", "reason", "outcome", "verdict")}
    return report.model_copy(update={"findings": findings, "ignored": [*report.ignored, *filing.ignored], **overall})


def name(filing: Filing) -> str:
    """Without its folders, which are no business of whoever receives the document."""
    given = PureWindowsPath(filing.path).name
    return given if given not in ("", "..") else Path(filing.path).resolve().name


def identity(filing: Filing) -> list[tuple[str, str]]:
    fields = {"Product": filing.product, "Model": filing.model, "FCC ID": filing.fcc_id}
    return [(label, value) for label, value in fields.items() if value]


def tally(filing: Filing) -> str:
    ignored = len(filing.ignored) + sum(len(report.ignored) for report in filing.reports)
    parts = phrases.severity_counts(item.finding for item in items(filing))
    return ", ".join(parts + [f"{ignored} dismissed"] * bool(ignored))


def headline(filing: Filing) -> str:
    return ": ".join(filter(None, [phrases.STATUS_TITLES[filing.status], tally(filing)]))


def inputs(radio: FilingRadio) -> list[tuple[str, Compared]]:
    return [("power", radio.power), ("gain", radio.gain), ("distance", radio.distance)]


def share(ratio: float | None) -> str:
    return "–" if ratio is None else "<0.01%" if ratio < 1e-4 else phrases.share(ratio)


def unconfirmed(filing: Filing) -> list[str]:
    """A sentence for each set of inputs that no other document gives."""
    radios: dict[str, list[str]] = {}
    for radio in filing.radios:
        if radio.unconfirmed:
            *first, last = radio.unconfirmed
            radios.setdefault(f"{', '.join(first)} or {last}" if first else last, []).append(radio.name)
    return [f"No other document confirms the {what} of {', '.join(names)}." for what, names in radios.items()]


def record(filing: Filing) -> list[tuple[str, str]]:
    editions = dict.fromkeys(edition for report in filing.reports for edition in report.editions)
    entered = [*filing.entered, *(line for report in filing.reports for line in phrases.entered(report))]
    fields = {
        "Filing": name(filing),
        "Checked with": f"rfcheck {filing.version}",
        "Rule editions": "; ".join(editions) or "none applied",
        "Rules as of": next((report.as_of for report in filing.reports), None),
        "Entered by the reviewer": "; ".join(entered),
    }
    return [(label, str(value)) for label, value in fields.items() if value]
