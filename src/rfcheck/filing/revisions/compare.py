"""The comparison of two submissions."""

from collections.abc import Callable, Iterable, Mapping

from rfcheck.filing.revisions.conflicts import FilingPair
from rfcheck.filing.revisions.inputs import changed_inputs
from rfcheck.filing.revisions.items import fate, likeness_of_findings
from rfcheck.filing.revisions.matching import ReportPair, name_key, report_pairs
from rfcheck.model.decisions import REMARK
from rfcheck.model.report import Finding
from rfcheck.model.revision import Comparison, Item, Reviewed, State, Submission

Order = Callable[[Iterable[Finding]], list[tuple[int, Finding]]]
Found = tuple[Reviewed | None, Finding]


def number_items(submission: Submission, order: Order) -> None:
    """Gives each finding that has no number the next that no letter has used."""
    fresh = [finding for _, finding in submission.findings() if finding.item is None]
    for number, finding in order(fresh):
        finding.item = submission.last_item + number
    submission.last_item += len(fresh)


def compare(old: Submission, new: Submission, order: Order, rulings: Mapping[int, State] | None = None) -> Comparison:
    """`order` ranks findings. `rulings` are a reviewer's, on items that the revision does not settle."""
    old, new = old.model_copy(deep=True), new.model_copy(deep=True)
    number_items(old, order)
    pairs = report_pairs(old, new)
    filings = FilingPair(old.filing, new.filing, pairs) if old.filing and new.filing else None
    items = [
        _conflict(finding, new, filings) if filings and not home else _item(home, finding, new, pairs)
        for home, finding in old.findings()
    ]
    items += [_carried(item, new) for item in old.unsettled]
    for item in items:
        if item.state == "unverified" and item.number in (rulings or {}):
            item.state, item.remark = (rulings or {})[item.number], "as the reviewer found"
    new.last_item = old.last_item
    fresh = [(home, finding) for home, finding in new.findings() if finding.item is None]
    number_items(new, order)
    items += [Item(state="new", finding=finding, path=home.path if home else "", shown=True) for home, finding in fresh]
    new.unsettled = [item for item in items if item.state != "fixed" and not item.shown]
    inputs = [change for pair in pairs for change in changed_inputs(pair)]
    inputs += filings.changed_facts() if filings else []
    inputs.sort(key=lambda change: (not change.turns_verdict, not change.lowers_exposure))
    return Comparison(old=old, new=new, items=sorted(items, key=lambda item: item.number), inputs=inputs)


def _item(home: Reviewed | None, earlier: Finding, new: Submission, pairs: list[ReportPair]) -> Item:
    pair = next((pair for pair in pairs if pair.old is home), None)

    def likeness(found: Found) -> int:
        return likeness_of_findings(earlier, found[1], pair) if pair and found[0] is pair.new else 0

    if still := _still_showing(earlier, new, likeness):
        return still
    state, remark = fate(earlier, pair)
    path = pair.new.path if pair else home.path if home else ""
    return Item(state=state, finding=earlier, path=path, remark=remark, shown=False)


def _conflict(earlier: Finding, new: Submission, filings: FilingPair) -> Item:
    if still := _still_showing(earlier, new, lambda found: 0 if found[0] else filings.likeness(earlier, found[1])):
        return still
    state, remark = filings.fate(earlier)
    return Item(state=state, finding=earlier, remark=remark, shown=False)


def _carried(item: Item, new: Submission) -> Item:
    """An item that the last revision left unsettled. Its figures are two versions back, so only names can match."""
    radios = {name_key(place.transmitter) for place in item.finding.places}

    def likeness(found: Found) -> int:
        alike = found[1].name == item.finding.name != REMARK
        return alike and len(radios & {name_key(place.transmitter) for place in found[1].places})

    unsettled = item.model_copy(update={"state": "unverified", "remark": "it was not settled by the last revision"})
    return _still_showing(item.finding, new, likeness) or unsettled


def _still_showing(earlier: Finding, new: Submission, likeness: Callable[[Found], int]) -> Item | None:
    """The revision's finding takes the earlier one's number, unless it has taken another's."""
    alike = [found for found in new.findings() if likeness(found)]
    if alike:
        home, finding = max(alike, key=lambda found: (found[1].item is None, likeness(found)))
        path = home.path if home else ""
        if finding.item is None:
            finding.item = earlier.item
            return Item(state="open", finding=finding, path=path, shown=True)
        return Item(state="open", finding=earlier, path=path, remark=f"see item {finding.item}", shown=False)
    if any(likeness(found) for found in new.dismissed()):
        return Item(state="fixed", finding=earlier, remark="the reviewer no longer asks for it", shown=False)
    return None
