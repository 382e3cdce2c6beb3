"""A number that takes its meaning from the figure before it."""

import re
from dataclasses import replace

from rfcheck.extract.figures import working_of
from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.prose.statement import Statement
from rfcheck.extract.readings import Meaning, meaning_of, tidy_label
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels

_LINK = re.compile(
    r"(?:or|that is|i ?e|equals|(?:is )?equal to|x|/|rounds to|numeric|which is|gain x|an? (?:factor|ratio) of"
    r"|(?:comes|converts|amounts|is equivalent) to)?"
    r"(?: about| approximately)?"
)
_PUNCTUATION = re.compile(r"[-()\[\],:;=>→\s.*]+")
_REFERS_BACK = re.compile(r"\W*(?:as |since |because )?(?:this|that|it|which|the (?:result|value))\b")
_SAYS_NUMERIC = re.compile(r"\b(?:numeric\w*|linear|ratio|factor)\b[a-z ]{0,30}[=:]?\s*$")
_LEADS_TO_A_BOUND = re.compile(r"(?:[<≤>=:(]|than|below|under|above|exceed|of|limit|threshold|up to)\s*\"?$")
_ANOTHER_ONE = re.compile(r" ?(?:for|under|in) [a-z ]{2,20},? and $")
_COMPARABLE: tuple[Kind, ...] = (*POWERS, "density", "field", "exclusion", "sar", "ratio", "sum", "term", "other")
_MOST_WORDS_BETWEEN = 9


def related(statement: Statement, token: Token) -> Figure | None:
    return (
        _its_limit(statement, token)
        or _its_conversion(statement, token)
        or _end_of_its_tolerance(statement, token)
        or _its_counterpart(statement, token)
    )


def _its_limit(statement: Statement, token: Token) -> Figure | None:
    """The right side of a comparison."""
    value, between = statement.last[0] if statement.last else None, statement.since_last(token)
    if not value and _REFERS_BACK.match(statement.low) and not statement.quoting:
        value = statement.memory.last
    if not value or value.kind not in _COMPARABLE or value.operand or value.quoted:
        return None
    compares = re.search(r"[<≤]|(?<![-=])>", between) or statement.words.label["below"].search(between)
    if not compares or len(between.split()) > _MOST_WORDS_BETWEEN or not _may_bound(token, value, between):
        return None
    if not value.unit and token.unit and value.kind in ("sum", "term", "other"):
        value.unit, value.readings = token.unit, []
    if value.kind == "other" and value.workings and not value.unit and token.text in ("3.0", "7.5"):
        value.kind, value.readings = "exclusion", []  # Whatever its arithmetic, it is held to D01's threshold.
    unit, value.tentative = token.unit or value.unit, False
    meaning = meaning_of(f"limit {tidy_label(between)}", unit, statement.words) or Meaning("limit")
    return statement.add(
        token,
        replace(meaning, kind="limit", unit=unit, readings=()),
        between,
        tied=[value.id],
        unsure=value.unsure and not token.unit,
    )


def _may_bound(token: Token, value: Figure, between: str) -> bool:
    if token.value == value.value or token.high or dimension(token.unit) in ("length", "frequency", "time"):
        return False
    if not token.unit:
        return bool(_LEADS_TO_A_BOUND.search(between))
    return not value.unit or dimension(token.unit) == dimension(value.unit)


def _its_conversion(statement: Statement, token: Token) -> Figure | None:
    """The same figure in another unit."""
    if not statement.last or statement.pending:
        return None
    (source, source_token), between, unit = statement.last, statement.since_last(token), token.unit
    is_linked = bool(_LINK.fullmatch(_PUNCTUATION.sub(" ", between).strip()))
    if source.kind == "gain" and in_decibels(source.unit) and not unit:
        spoken = len(between) < 70 and _SAYS_NUMERIC.search(between)
        unit = "numeric" if spoken or (is_linked and re.search(r"[(=x>]|or", between)) else ""
    elif not is_linked:
        return None
    if dimension(unit) == "field" and source.kind in ("distance", "test_distance") and "=" in between:
        source.kind, source.unit = "emission", "dBuV/m"  # Its unit lost all but the last letter.
    if source.kind == "emission" and dimension(unit) == "field":
        return statement.add(token, Meaning("field", unit, "measured"), source.label, tied=[source.id])
    shares = {unit, source.unit} <= {"", "%", "dB"} and source.kind in ("duty", "ratio", "sum")
    alike = shares or (dimension(unit) == dimension(source.unit) and not source_token.tolerance)
    if not unit or not alike or (unit == source.unit and "rounds" not in between):
        return None
    kind: Kind = "duty_factor" if source.kind == "duty" and unit == "dB" else source.kind
    for radiated in ("eirp", "erp") if kind in POWERS else ():
        kind = radiated if statement.words.quantity[radiated].match(statement.following(token)) else kind
    meaning = Meaning(kind, unit, source.stage, source.regime, source.tier)
    inherited = {"tentative": source.tentative, "quoted": source.quoted, "radio": source.radio}
    return statement.add(token, meaning, source.label, tied=[source.id], **inherited)


def _end_of_its_tolerance(statement: Statement, token: Token) -> Figure | None:
    """As in "13 dBm ± 1 dB (max. 14 dBm, min. 12 dBm)"."""
    label = statement.since_last(token)
    if token.unit != "dBm" or token.tolerance or not statement.last or len(label.split()) > 3:
        return None
    nominal = next(
        (other for other in reversed(statement.tokens) if other.tolerance and other.end <= token.start), None
    )
    if not nominal or not nominal.tolerance or nominal.unit != "dBm" or nominal.tolerance.unit == "%":
        return None
    kind = next((figure.kind for figure in reversed(statement.figures) if figure.kind in POWERS), None)
    if kind and statement.words.label["highest"].search(label):
        working = working_of([nominal, nominal.tolerance, "+"], statement.text)
        return statement.add(token, Meaning(kind, "dBm", "tune_up"), label, workings=[working])
    if kind and statement.words.label["least"].search(label):
        working = working_of([nominal, nominal.tolerance, "-"], statement.text)
        return statement.add(token, Meaning("other", "dBm"), label, workings=[working])
    return None


def _its_counterpart(statement: Statement, token: Token) -> Figure | None:
    """As in "the sum is 0.2 for the FCC and 0.4 for Canada"."""
    first = statement.last[0] if statement.last else None
    if not first or first.kind not in ("sum", "ratio") or not _ANOTHER_ONE.fullmatch(statement.since_last(token)):
        return None
    return statement.add(token, Meaning(first.kind, token.unit or first.unit), first.label, tentative=True)
