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
from rfcheck.model.wording import unit_text, with_unit
from rfcheck.present import phrases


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
    return phrases.figure_name(meaning.kind, meaning.stage)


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
