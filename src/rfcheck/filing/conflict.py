"""How a conflict cites its two places."""

from rfcheck.model.base import Place
from rfcheck.model.explanation import Explanation
from rfcheck.model.filing import Citation, Conflict, Fact
from rfcheck.model.report import Severity


def cite(file: str, place: Place, stated: str, transmitter: str = "") -> Citation:
    return Citation(file=file, stated=stated, transmitter=transmitter, **place.bare.model_dump())


def cite_fact(fact: Fact) -> Citation:
    return cite(fact.file, fact, fact.with_basis, fact.radio or "")


def radio_text(fact: Fact) -> str:
    band = fact.band_text
    return f"{fact.radio} at {band}" if fact.radio and band else fact.radio or f"a radio{f' at {band}' * bool(band)}"


def conflict(
    rule: Explanation,
    message: str,
    places: list[Citation],
    correction: str,
    *,
    is_a_question: bool = False,
    understates: bool | None = None,
) -> Conflict:
    severity: Severity = "note" if is_a_question else rule.severity
    return Conflict(
        code=rule.code,
        name=rule.name,
        severity=severity,
        message=message,
        clause=rule.clause,
        correction=correction,
        understates=None if is_a_question else understates,
        places=places,
    )
