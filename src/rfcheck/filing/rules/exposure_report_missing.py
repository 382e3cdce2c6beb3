"""RF306 exposure-report-missing."""

from collections.abc import Iterator

from rfcheck.checks.filing_rules import EXPOSURE_REPORT_MISSING as RULE
from rfcheck.filing.conflict import cite_fact, conflict, radio_text
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Citation, Conflict


def find(exhibits: list[Exhibit]) -> Iterator[Conflict]:
    senders = [one for one in exhibits if one.of_a_transmitter]
    if not senders or any(one.device or one.role == "exposure" for one in exhibits):
        return
    facts = [fact for one in senders for fact in one.stating("power", "field_strength", "frequency")]
    powers = [fact for fact in facts if fact.quantity == "power"]
    fact = max(powers, key=lambda one: one.level) if powers else next(iter(facts), None)
    place = cite_fact(fact) if fact else Citation(file=senders[0].file)
    shown = radio_text(fact) + f" with {place.stated}" * (fact.quantity != "frequency") if fact else "a transmitter"
    unread = [one.file for one in exhibits if one.is_gap and one.role == "other"]
    unless = f", unless {unread[0]} does, which could not be read" if unread else ""
    yield conflict(
        RULE,
        f"{place.source} shows {shown}, and no document evaluates RF exposure{unless}.",
        [place],
        "Please supply the RF exposure evaluation.",
        is_a_question=bool(unread),
    )
