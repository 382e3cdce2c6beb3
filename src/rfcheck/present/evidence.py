"""How a report's findings and figures hang together: what causes what, and every cell that must change."""

from dataclasses import dataclass

from rfcheck.model.base import Place
from rfcheck.model.report import Check, Finding, Input, Report
from rfcheck.model.wording import quantity_text
from rfcheck.present import phrases

_OWN = {"id", "origin", *Place.model_fields}


@dataclass(frozen=True)
class Change:
    """A printed figure, what it must become, and the numbers of the findings that ask for it."""

    check: Check
    should_be: str
    items: list[int]
    follows: bool
    """Whether it was rightly worked from a wrong figure."""

    @property
    def figure(self) -> str:
        return phrases.capital(quantity_text(self.check.quantity))

    @property
    def because(self) -> str:
        items = f"item{'s' * (len(self.items) > 1)} {', '.join(map(str, self.items))}"
        return f"Follows from {items}" if self.follows else phrases.capital(items)


def changes(report: Report) -> list[Change]:
    """In the report's order. A figure that follows only from dismissed findings is left as it is."""
    checks = {check.id: check for check in report.checks}
    faults: dict[str, list[int]] = {}
    expected: dict[str, str] = {}
    for number, finding in phrases.numbered(report):
        for place in finding.places:
            check = checks.get(place.check)
            if check is None or (finding.name == "wrong-verdict" and (check.corrected or check.status != "ok")):
                continue  # The verdict only shows there. Another finding says what is wrong with the figure.
            if value := place.expected or _recomputed_if_wrong(check):
                faults.setdefault(check.id, []).append(number)
                expected.setdefault(check.id, value)
    slips = {check.id for check in report.checks if check.status == "mismatch"}
    found = []
    for check in report.checks:
        if check.id in faults:
            found.append(Change(check, phrases.corrected(check) or expected[check.id], faults[check.id], False))
        elif value := phrases.corrected(check):
            behind = _behind(check, checks)
            items = sorted({number for name in behind for number in faults.get(name, ())})
            if items and behind & slips <= faults.keys():
                for entry in check.inputs:
                    original = _copied(entry, check, checks)
                    if original and all(change.check.id != entry.id for change in found):
                        copy = original.model_copy(update={**entry.model_dump(include=_OWN), "status": "ok"})
                        found.append(Change(copy, expected[original.id], faults[original.id], True))
                found.append(Change(check, value, items, True))
    return found


def _recomputed_if_wrong(check: Check) -> str:
    return phrases.recomputed(check) if check.status in ("mismatch", "rounding") else ""


def _behind(check: Check, checks: dict[str, Check]) -> set[str]:
    """The ids of all that it was worked from, however indirectly."""
    seen: set[str] = set()
    waiting = [check]
    while waiting:
        worked = waiting.pop()
        fresh = {(_copied(entry, worked, checks) or entry).id for entry in worked.inputs} - seen
        seen |= fresh
        waiting += [checks[name] for name in fresh if name in checks]
    return seen


def _copied(entry: Input, worked: Check, checks: dict[str, Check]) -> Check | None:
    """The wrong figure that an input repeats, where it was worked out elsewhere."""
    if worked.corrected is None or not entry.id or entry.id in checks:
        return None
    wrong = (each for each in checks.values() if each.status == "mismatch")
    return next((each for each in wrong if (each.stated, each.unit) == (entry.stated, entry.unit)), None)


def causes(finding: Finding, report: Report) -> list[tuple[int, Finding]]:
    """The other findings without which the verdict would have come out as the report says."""
    if finding.name != "wrong-verdict":
        return []
    checks = {check.id: check for check in report.checks}
    shown = [checks[place.check] for place in finding.places if place.check in checks]
    behind = {name for check in shown for name in (check.id, *_behind(check, checks))}
    return [
        (number, other)
        for number, other in phrases.numbered(report)
        if other.name != "wrong-verdict"
        and other.severity != "note"
        and (other.verdict_moves or (other.understates and any(place.check in behind for place in other.places)))
    ]
