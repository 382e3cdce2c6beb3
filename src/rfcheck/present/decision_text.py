"""A reviewer's entry in words, for the record of every output."""

from decimal import Decimal

from rfcheck.model.decisions import (
    Entry,
    HandCheck,
    Meaning,
    NewRadio,
    NumberEntry,
    RadioAnchor,
    RadioRemoval,
    RadioRoute,
    RadioValue,
    Together,
    Typed,
)
from rfcheck.model.wording import quantity_text, unit_text, with_unit
from rfcheck.present import phrases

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


def entry_text(entry: Entry) -> str:
    match entry:
        case NumberEntry():
            return _number(entry)
        case HandCheck(cell=cell, what=what):
            return f"checked by hand: {what}" + (f" ({cell.where})" if cell.where else "")
        case NewRadio(name=name, figures=figures):
            values = ", ".join(f"{meaning_text(figure)} {typed_text(figure)}" for figure in figures)
            return f"{name} added, by {route_text(entry)}: {values}"
        case RadioRemoval(radio=radio):
            return f"{_radio(radio)} removed" + (f" ({radio.cell.where})" if radio.cell and radio.name else "")
        case RadioValue(radio=radio, figure=figure, was=was, source=source):
            text = f"{meaning_text(figure)} of {_radio(radio)} set to {typed_text(figure)}"
            return text + (f", in place of {was}" if was else "") + (f", from {source}" if source else "")
        case RadioRoute(radio=radio):
            return f"{_radio(radio)} judged by {route_text(entry)}"
        case Together(radios=radios):
            return f"{' + '.join(map(_radio, radios))} send together" if radios else "no radios send together"


def meaning_text(meaning: Meaning) -> str:
    kind = _KINDS.get(meaning.kind, quantity_text(meaning.kind))
    return f"{_STAGES.get(meaning.stage, meaning.stage)} {kind}".strip()


def typed_text(figure: Typed) -> str:
    return _value(figure.value, figure.high, figure.unit)


def route_text(entry: NewRadio | RadioRoute) -> str:
    extras = ["occupational"] * (entry.tier == "occupational") + ["extremity"] * entry.extremity
    return phrases.method_title(entry.method) + (f" ({', '.join(extras)})" if extras else "")


def _value(value: Decimal, high: Decimal | None, unit: str) -> str:
    return with_unit(f"{value:f}" if high is None else f"{value:f}–{high:f}", "" if unit == "numeric" else unit)


def _radio(anchor: RadioAnchor) -> str:
    return anchor.name or "the transmitter" + (f" in {anchor.cell.where}" if anchor.cell and anchor.cell.line else "")


def _number(entry: NumberEntry) -> str:
    first, meaning, where = entry.cells[0], entry.meaning, phrases.where(entry.cells)
    many = len(entry.cells) > 1
    subject = f"the column of {len(entry.cells)} numbers from {first.digits}" if many else first.digits
    if meaning is None:
        return f"{subject} ({where}) plays no part"
    if entry.value is None:
        read = meaning_text(meaning) + (f" in {unit_text(meaning.unit)}" if meaning.unit not in ("", "numeric") else "")
    else:
        read = f"{meaning_text(meaning)} {_value(entry.value, entry.high, meaning.unit)}"
    whose = "" if entry.radio is None else " for every radio" if entry.radio == "all" else f" for {_radio(entry.radio)}"
    return f"{subject} ({where}) read as {read}{' (numeric)' * (meaning.unit == 'numeric')}{whose}"
