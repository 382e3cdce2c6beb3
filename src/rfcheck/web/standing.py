"""A version of a review as it stands: checked with the reviewer's entries, and with their other decisions applied."""

from dataclasses import dataclass, field
from typing import Any

from rfcheck.filing.revisions.compare import compare, number_items
from rfcheck.model.decisions import REMARK, Dismissal, Entry, Letter, Remark, Ruling
from rfcheck.model.device import Device
from rfcheck.model.filing import Conflict
from rfcheck.model.report import Finding, Severity
from rfcheck.model.revision import Comparison, Reviewed, State, Submission
from rfcheck.present.decision_text import entry_text
from rfcheck.present.dismissal import covers, dismissal_of, finding_key
from rfcheck.present.phrases import in_order
from rfcheck.submission import Checked
from rfcheck.web.store import Gone, Review, Version


@dataclass
class Standing:
    review: Review
    version: Version
    submission: Submission
    devices: dict[str, Device]
    comparison: Comparison | None = None
    idle: dict[int, str] = field(default_factory=dict)
    """Why a decision has no effect, by its id."""
    decided: dict[str, int] = field(default_factory=dict)
    """The id of the decision that dismissed or made a finding, by the finding's key."""

    @property
    def is_latest(self) -> bool:
        return self.version.number == len(self.review.versions)

    def reviewed(self, path: str) -> Reviewed:
        for each in self.submission.reports:
            if path == each.path:
                return each
        raise Gone("This version has no such report.")

    def entries(self, path: str) -> dict[int, Entry]:
        return entries_by_file(self.version).get(path, {})


def entries_by_file(version: Version) -> dict[str, dict[int, Entry]]:
    found: dict[str, dict[int, Entry]] = {}
    for key, decision in version.decisions.items():
        if isinstance(decision.what, Entry):
            found.setdefault(decision.file, {})[key] = decision.what
    return found


def standing_of(review: Review, version: Version, checked: Checked) -> Standing:
    """`checked` is left as it is."""
    standing = Standing(review, version, checked.submission.model_copy(deep=True), checked.devices)
    reports, filing = {each.path: each.report for each in standing.submission.reports}, standing.submission.filing
    for path, entries in entries_by_file(version).items():
        problems = zip(entries, checked.problems.get(path, ()), strict=False)
        standing.idle |= {key: problem for key, problem in problems if problem}
        told = [entry_text(entry) for key, entry in entries.items() if key not in standing.idle]
        if path in reports:
            reports[path].entered = told
        elif filing:
            filing.entered += [f"{path}: {line}" for line in told]
    rulings: dict[int, State] = {}
    for key, decision in version.decisions.items():
        match decision.what:
            case Dismissal() as dismissal:
                _dismiss(standing, key, decision.file, dismissal)
            case Remark() as remark:
                _add_remark(standing, key, decision.file, remark)
            case Ruling(item=item, state=state):
                rulings[item] = state
    if version.earlier:
        earlier = Submission.model_validate_json(version.earlier)
        standing.comparison = compare(earlier, standing.submission, in_order, rulings)
        standing.submission = standing.comparison.new
    else:
        number_items(standing.submission, in_order)
    return standing


def anchor_of(home: Reviewed | None, finding: Finding, reason: str = "") -> Dismissal:
    return dismissal_of(finding, home.report if home else None, reason)


def _dismiss(standing: Standing, key: int, path: str, dismissal: Dismissal) -> None:
    for home, finding in list(standing.submission.findings()):
        if path == (home.path if home else "") and covers(dismissal, anchor_of(home, finding)):
            holder: Any = home.report if home else standing.submission.filing
            holder.findings = [other for other in holder.findings if other is not finding]
            holder.ignored.append(finding.model_copy(update={"dismissal": dismissal.reason}))
            standing.decided[finding_key(finding)] = key
            return
    standing.idle[key] = "its figures have changed since, or it was dismissed already"


def _add_remark(standing: Standing, key: int, path: str, remark: Remark) -> None:
    severity: Severity = "note" if remark.minor else "warning"
    finding = Finding(code="", name=REMARK, severity=severity, message=remark.text)
    if home := next((each for each in standing.submission.reports if each.path == path), None):
        home.report.findings.append(finding)
    elif standing.submission.filing:
        standing.submission.filing.findings.append(Conflict(**finding.model_dump()))
    standing.decided[finding_key(finding)] = key


def letter_of(standing: Standing) -> Letter:
    found = standing.submission.findings()
    return Letter(items={finding.item or 0: _as_lettered(home, finding) for home, finding in found})


def _as_lettered(home: Reviewed | None, finding: Finding) -> Dismissal:
    return anchor_of(home, finding, finding.message if finding.name == REMARK else "")


def last_letter(version: Version) -> Letter | None:
    return next((each.what for each in reversed(version.decisions.values()) if isinstance(each.what, Letter)), None)


def as_lettered(standing: Standing) -> Submission:
    """With the numbers that the lab was given, if the review went on after its letter was drafted."""
    submission, letter = standing.submission.model_copy(deep=True), last_letter(standing.version)
    if letter:
        unclaimed = dict(letter.items)
        inherited = standing.comparison.old.last_item if standing.comparison else 0
        for home, finding in submission.findings():
            now = _as_lettered(home, finding)
            if (finding.item or 0) > inherited:
                alike = [
                    n
                    for n, was in unclaimed.items()
                    if n > inherited and (was.code, was.reason) == (now.code, now.reason)
                ]
                finding.item = next((n for n in alike if covers(unclaimed[n], now)), None) or next(
                    (n for n in alike if unclaimed[n].cells[:1] == now.cells[:1]), None
                )
                unclaimed.pop(finding.item or 0, None)
        submission.last_item = max([inherited, *letter.items])
        number_items(submission, in_order)
    return submission
