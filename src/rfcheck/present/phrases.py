"""What the review, the marked PDF and the letter all say about a report, so that they say it alike."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from itertools import count
from pathlib import PureWindowsPath
from typing import TypeVar

from rfcheck.model.base import Place
from rfcheck.model.decisions import REMARK
from rfcheck.model.filing import Filing
from rfcheck.model.report import (
    SEVERITIES,
    Assessment,
    Check,
    CheckStatus,
    Finding,
    Input,
    Occurrence,
    Report,
    ReportStatus,
)
from rfcheck.model.wording import counted, number_text, quantity_text, unit_text, with_unit
from rfcheck.present.importance import importance

_F = TypeVar("_F", bound=Finding)

# These findings rest on every radio's share of its limit, not on one figure.
OF_THE_DEVICE = ("wrong-verdict", "missing-simultaneous")
STATUS_TITLES: dict[ReportStatus, str] = {
    "clean": "Clean",
    "findings": "Findings",
    "incomplete": "Not fully checked",
    "not-applicable": "Nothing checked",
    "unreadable": "Could not be read",
}
CHECK_TITLES: dict[CheckStatus, str] = {
    "mismatch": "Mismatch",
    "rounding": "Rounding",
    "unverified": "Unverified",
    "ok": "Agrees",
}
# For the rules whose names do not read as a heading.
_FINDING_TITLES = {
    "miscalculated": "Miscalculated figure",
    "misrounded": "Rounding difference",
    "not-worst-case-frequency": "Not the worst-case frequency",
    "tune-up-below-measured": "Tune-up power below measured power",
    "missing-simultaneous": "Simultaneous transmission not covered",
    "power-below-filing": "Power below that of the filing",
    "gain-below-filing": "Antenna gain below that of the filing",
    "distance-conflict": "Separation distance",
    REMARK: "From the reviewer",
}
_KINDS = {
    "density": "power density",
    "field": "field strength",
    "emission": "measured field strength",
    "test_distance": "measuring distance",
    "duty": "duty cycle",
    "exclusion": "exclusion value",
    "gain": "antenna gain",
    "sar": "estimated SAR",
    "min_distance": "least safe distance",
    "max_gain": "greatest allowed gain",
    "ratio": "share of the limit",
    "term": "term of a sum",
    "antennas": "number of antennas",
    "loss": "cable loss",
}
_STAGES = {"tune_up": "tune-up", "average": "time-averaged", "nominal": "target", "higher": ""}
_METHOD_TITLES = {
    "fcc-mpe": "FCC MPE",
    "fcc-d01": "FCC SAR test exclusion",
    "fcc-1mw": "FCC 1 mW exemption",
    "fcc-sar-based": "FCC SAR-based exemption",
    "fcc-mpe-based": "FCC MPE-based exemption",
    "ised-sar": "ISED SAR exemption",
    "ised-frl": "ISED EIRP exemption",
    "ised-limit": "ISED reference levels",
    "eu-62311": "EU reference levels",
    "eu-62479": "EU low-power exclusion",
    "au-nz": "Australia and New Zealand",
    "jp-mic": "Japan",
    "sar-measured": "Measured SAR",
    "oet65-aperture-general": "Regions of the dish, general population",
    "oet65-aperture-occupational": "Regions of the dish, occupational",
}

_ARITHMETIC = re.compile(r"[×/^√+−(²]| - ")
_PLAIN_WORD = re.compile(r"[a-z]+(?:[ ,:-]|\.?$)")
_OPTION_ADVICE = re.compile(r"; supply --[\w -]+|: give its password with --password")
_INSTALL_ADVICE = re.compile(r"; install the ocr extra.*")
_HOW_TO_PASS = re.compile(r" It would (?:pass|be exempt) .*")
_SAYS_IT_PASSES = re.compile(r", but it passes\b.*")


def capital(text: str) -> str:
    """Only a plain word takes a capital: dBi, e.i.r.p. and π do not."""
    return text[0].upper() + text[1:] if _PLAIN_WORD.match(text) else text


def sentence(text: str) -> str:
    return capital(text) + ("." if text and text[-1] not in ".?!" else "")


def without_options(reason: str) -> str:
    """For the served page, which has fields where the command line has options."""
    return _OPTION_ADVICE.sub("", reason)


def for_the_lab(reason: str) -> str:
    """How to run rfcheck is no help to whoever receives a document."""
    return _INSTALL_ADVICE.sub("", without_options(reason))


def without_a_pass(message: str) -> str:
    """Whether a device passes is for the grant to say, and a letter must not say it first."""
    return _SAYS_IT_PASSES.sub(", but its figures do not bear that out.", _HOW_TO_PASS.sub("", message))


def file_name(report: Report) -> str:
    """Without its folders, which are no business of whoever receives the document."""
    return PureWindowsPath(report.file).name or report.file


def identity(report: Report) -> list[tuple[str, str]]:
    fields = {
        "Product": report.product,
        "Model": report.model,
        "FCC ID": report.fcc_id,
        "IC": report.ic_id,
        "Laboratory": report.lab,
        "Issued": report.issued,
    }
    return [(label, str(value)) for label, value in fields.items() if value]


def record(report: Report) -> list[tuple[str, str]]:
    """What an audit needs to repeat the check."""
    fields = {
        "File": file_name(report),
        "SHA-256": report.sha256,
        "Checked with": f"rfcheck {report.version}",
        "Rule editions": "; ".join(report.editions or _clauses(report)) or "none applied",
        "Rules as of": report.as_of,
        "Entered by the reviewer": "; ".join(entered(report)),
        "Assumed, not printed": ", ".join(report.assumed),
        "Dismissed": report.ignored and dismissed_text(report),
    }
    return [(label, str(value)) for label, value in fields.items() if value]


def _clauses(report: Report) -> list[str]:
    """Figures can be recomputed by a rule although no limit, and so no edition, could be settled."""
    return list(dict.fromkeys(check.clause for check in report.checks if check.clause))


def entered(report: Report) -> list[str]:
    return report.entered or [supplied_text(entry) for entry in report.supplied]


def supplied_text(entry: Input) -> str:
    return f"{entry.name} {printed(entry)}" + (f" ({entry.where})" if entry.where else "")


def dismissed_text(report: Report) -> str:
    """A rule that is switched off is named. What a reviewer dismissed is only counted, since the lab reads this."""
    codes = ", ".join(sorted({finding.code for finding in report.ignored if finding.dismissal is None}))
    return counted(len(report.ignored), "finding") + f" ({codes})" * bool(codes)


def numbered(report: Report) -> list[tuple[int, Finding]]:
    """Worst first. A finding has the same number in every document."""
    return in_order(report.findings)


def in_order(findings: Iterable[_F]) -> list[tuple[int, _F]]:
    """By what matters to the grant. One that has a number from an earlier letter keeps it."""
    ranked = sorted(findings, key=importance)
    free = count(max((finding.item or 0 for finding in ranked), default=0) + 1)
    return sorted(((finding.item or next(free), finding) for finding in ranked), key=lambda pair: pair[0])


def severity_counts(findings: Iterable[Finding]) -> list[str]:
    """The gravest first: 1 error, 2 notes."""
    counts = Counter(finding.severity for finding in findings)
    return [counted(counts[severity], severity) for severity in SEVERITIES if counts[severity]]


def tally(report: Report) -> str:
    return ", ".join(severity_counts(report.findings) + [f"{len(report.ignored)} dismissed"] * bool(report.ignored))


def headline(report: Report) -> str:
    return ": ".join(filter(None, [STATUS_TITLES[report.status], tally(report)]))


def tone(whole: Report | Filing) -> str:
    """The kind of mark for a whole report or filing. Only a clean one gets the tick, and only a failure red."""
    if whole.outcome == "fail":
        return "mismatch"
    return {"clean": "ok", "findings": "finding"}.get(whole.status, "unverified")


def coverage(report: Report) -> str:
    if not report.checks:
        return "No figure was recomputed."
    done = sum(check.status != "unverified" for check in report.checks)
    gaps = f"; {counted(len(report.gaps), 'other part')} seen and not checked" if report.gaps else ""
    return f"{done} of {counted(len(report.checks), 'figure')} recomputed{gaps}."


def unchecked(report: Report) -> list[str]:
    """A sentence for each reason why something was not checked."""
    reasons: dict[str, list[Check]] = {}
    for check in report.checks:
        if check.status == "unverified":
            reasons.setdefault(check.reason or "it could not be recomputed", []).append(check)
    lines = []
    for reason, checks in reasons.items():
        quantities = ", ".join(dict.fromkeys(quantity_text(check.quantity) for check in checks))
        what = f"{quantities} {printed(checks[0])}" if len(checks) == 1 else f"{len(checks)} figures ({quantities})"
        lines.append(sentence(", ".join(filter(None, [where(checks), what])) + f": {for_the_lab(reason)}"))
    for reason in dict.fromkeys(gap.reason for gap in report.gaps):
        places = where(gap for gap in report.gaps if gap.reason == reason)
        named = not places or reason.startswith(f"{places} ")
        lines.append(sentence(for_the_lab(reason if named else f"{places}: {reason}")))
    return lines


def where(places: Iterable[Place]) -> str:
    located = [place for place in places if place.where]
    if any(place.address for place in located):
        first, *others = dict.fromkeys(place.where for place in located)
        return "; ".join([first, *others[:1]]) + f" and {len(others) - 1} more" * (len(others) > 1)
    numbers = sorted({place.page or place.line or 0 for place in located})
    if len(numbers) < 2:
        return located[0].where if located else ""
    return f"{'pages' if located[0].page else 'lines'} {runs(numbers)}"


def runs(numbers: Iterable[int]) -> str:
    """Ascending numbers, as in 1, 3–5."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in spans)


def title(finding: Finding) -> str:
    return _FINDING_TITLES.get(finding.name) or capital(finding.name.replace("-", " "))


def method_title(method: str) -> str:
    return "Simultaneous transmission" if method.endswith("-sum") else _METHOD_TITLES.get(method, method)


def figure_name(kind: str, stage: str) -> str:
    return f"{_STAGES.get(stage, stage)} {_KINDS.get(kind, quantity_text(kind))}".strip()


def consequence(finding: Finding) -> str:
    effects = ["understates exposure"] * bool(finding.understates) + ["changes the verdict"] * finding.verdict_moves
    return f"This {' and '.join(effects)}." if effects else ""


def stated_and_recomputed(place: Occurrence) -> str:
    values = {"stated": place.stated, "recomputed": place.expected}
    return ", ".join(f"{label} {value}" for label, value in values.items() if value)


def printed(figure: Check | Input) -> str:
    return with_unit(figure.stated, figure.unit)


def corrected(check: Check) -> str:
    """What a figure that was worked from a wrong one becomes. Empty if its digits can stay."""
    value = check.corrected
    if value is None or check.status == "unverified":
        return ""
    with suppress(InvalidOperation):
        if Decimal(value).quantize(Decimal(check.stated)) == Decimal(check.stated):
            return ""
    return with_unit(_like_stated(value, check), check.unit)


def recomputed(check: Check) -> str:
    return "" if check.recomputed is None else with_unit(_like_stated(check.recomputed, check), check.unit)


def accepted(check: Check) -> str:
    """Both ends to the same places. Empty where the inputs leave no range."""
    if not check.accepted:
        return ""
    ends = [_like_stated(end, check) for end in check.accepted]
    if not any("e" in end for end in ends):
        places = max(len(end.partition(".")[2]) for end in ends)
        ends = [f"{end:.{places}f}" for end in check.accepted]
    return with_unit(" to ".join(ends), check.unit) if ends[0] != ends[1] else ""


def is_worked(check: Check) -> bool:
    """Whether its formula is arithmetic, and not a constant or a figure repeated."""
    return bool(_ARITHMETIC.search(check.formula.replace(unit_text(check.unit), "")))


def _like_stated(value: float, check: Check) -> str:
    try:
        return number_text(value, check.stated)
    except (InvalidOperation, ValueError):  # Printed as a bound, such as <0.01.
        return number_text(value)


def share(ratio: float) -> str:
    """Never 100% for a share that is only close to it."""
    short = number_text(100 * ratio, "0")
    return f"{100 * ratio:.7g}%" if short == "100" else f"{short}%"


def against_limit(assessment: Assessment) -> str:
    return f"{number_text(assessment.value)} of {number_text(assessment.limit)} {unit_text(assessment.unit)}".strip()


def result(assessment: Assessment) -> str:
    if assessment.exemption:
        return "Exempt" if assessment.passes else "Not exempt: needs evaluation"
    return "Within the limit" if assessment.passes else "Over the limit" + ", as the study says" * assessment.admitted
