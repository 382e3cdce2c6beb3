"""A file that binds several reports: each is checked alone, and the results are joined."""

from bisect import bisect_right
from collections.abc import Iterable

from rfcheck.checks.status import settle_status
from rfcheck.model.base import Place
from rfcheck.model.device import Device, QuotedLimit, Row, Said
from rfcheck.model.figure import Figure
from rfcheck.model.report import SEVERITIES, Outcome, Report

_PLACED = ("facts", "spares", "transmitters", "sums", "quoted_limits", "scalings", "gaps")
_IDENTITY = ("fcc_id", "ic_id", "model", "product", "lab", "issued")
_WORST_FIRST: tuple[Outcome, ...] = ("fail", "unknown", "pass")


def unbound(device: Device) -> list[Device]:
    """A device for each report. They share their rows and figures with the whole."""
    starts = [bound.first_page for bound in device.bound_reports]
    parts = [device.model_copy(update={"bound_reports": []})]
    parts += [
        parts[0].model_copy(update={"identity": bound.identity, "claims": bound.claims, "caution": bound.caution})
        for bound in device.bound_reports
    ]
    for at, part in enumerate(parts):
        for name in _PLACED:
            setattr(part, name, [item for item in getattr(device, name) if bisect_right(starts, _page(item)) == at])
        # An input that a user gave may serve several reports.
        own = {figure.id for figure in part.figures()}
        named = {name for row in part.rows for name in (*row.uses, *row.may_use)}
        named.update(name for figure in part.figures() for name in figure.tied)
        part.facts += [figure for figure in device.figures() if figure.id in named - own]
    return parts


def joined(reports: list[Report]) -> Report:
    """The worst report gives the verdict."""
    worst = min(reports, key=lambda one: (_WORST_FIRST.index(one.outcome), -(one.closest.ratio if one.closest else 0)))
    whole = worst.model_copy()
    for name in _IDENTITY:
        setattr(whole, name, next(filter(None, (getattr(report, name) for report in reports)), None))
    for name in ("checks", "assessments", "findings", "ignored", "gaps"):
        setattr(whole, name, [item for report in reports for item in getattr(report, name)])
    for name in ("methods", "editions", "assumed"):
        setattr(whole, name, _once(item for report in reports for item in getattr(report, name)))
    whole.supplied = list({given.id: given for report in reports for given in report.supplied}.values())
    whole.findings.sort(key=lambda finding: SEVERITIES.index(finding.severity))
    settle_status(whole)
    if not whole.reason and (reason := next((report.reason for report in reports if report.reason), "")):
        whole.status, whole.reason = "incomplete", reason
    return whole


def _once(items: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(items))


def _page(item: Row | Figure | Said | QuotedLimit | Place) -> int:
    """0 for what stands on no page, which goes to the first report."""
    if isinstance(item, Row):
        return max(map(_page, item.figures), default=0)
    if isinstance(item, QuotedLimit):
        return _page(item.said)
    return (item if isinstance(item, Place) else item.place).page or 0
