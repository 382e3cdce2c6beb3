"""What every output of a comparison says, so that they say it alike."""

from collections import Counter

from rfcheck.model.revision import ChangedInput, Comparison, Item, State
from rfcheck.model.wording import with_unit
from rfcheck.present import phrases

STATE_TITLES: dict[State, str] = {
    "open": "Still open",
    "new": "New",
    "unverified": "Not verifiable",
    "fixed": "Fixed",
}


def tally(comparison: Comparison) -> str:
    counts = Counter(item.state for item in comparison.items)
    told = [f"{counts[state]} {title.lower()}" for state, title in STATE_TITLES.items() if counts[state]]
    return ", ".join(told) or "no findings before or after"


def message(item: Item) -> str:
    """An item that the revision does not show is told in the earlier report's words."""
    return phrases.sentence(item.finding.message if item.shown else f"Was: {item.finding.message}")


def input_name(change: ChangedInput) -> str:
    if change.quantity == "radio":
        return "Whole radio"
    return phrases.capital(phrases.figure_name(change.quantity, change.stage))


def before(change: ChangedInput) -> str:
    return _value(change, change.old, change.old_unit)


def after(change: ChangedInput) -> str:
    return _value(change, change.new, change.unit)


def _value(change: ChangedInput, digits: str | None, unit: str) -> str:
    if change.quantity == "radio":
        return "absent" if digits is None else "evaluated"
    return "not stated" if digits is None else with_unit(digits, unit)


def effect(change: ChangedInput) -> str:
    return "Turns the verdict" if change.turns_verdict else "Lowers exposure" if change.lowers_exposure else ""


def where(change: ChangedInput) -> str:
    return ", ".join(filter(None, [change.file, change.place.where]))


def no_inputs(comparison: Comparison) -> str:
    if all(side.reports and all(each.radios for each in side.reports) for side in (comparison.old, comparison.new)):
        return "No input that was read has changed."
    return "The inputs could not be compared."
