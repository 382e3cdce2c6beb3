"""Whether a number in a sentence is the device's own, a rule's, or neither."""

import re

from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.prose.statement import Statement
from rfcheck.extract.readings import Meaning, is_flat_limit, is_low_power_level, tidy_label, unit_in
from rfcheck.model.figure import POWERS, Kind

_BOUND = re.compile(r"[<>≤≥]=?\s*\(?$")
_IN_A_RUN = re.compile(r" (?:[.,] ?)?-?\d")
_DIPOLE = re.compile(r" ?= ?2\.1[45]")
_BANDWIDTHS_MHZ = ("1", "2", "5", "10", "20", "40", "80", "160")
_UNITLESS: tuple[Kind, ...] = ("limit", "exclusion", "sum", "ratio")


def is_a_rules_constant(statement: Statement, token: Token, meaning: Meaning, label: str) -> bool:
    """A density of exactly 1 mW/cm² is the limit, whatever the sentence calls it."""
    if meaning.kind in POWERS:
        listed = re.search(r"[:\t]\s*$", label) and "pmax" not in label
        return statement.memory.cites_low_power and not listed and is_low_power_level(token, token.unit)
    unit = token.unit or unit_in(tidy_label(label), statement.words)
    if meaning.kind == "sum" and unit == "%" and token.value == 100:
        return True
    if meaning.kind in ("limit", "sum"):
        stands_alone = unit == "W/kg" if meaning.kind == "sum" else statement.quoting and unit not in ("", "W/kg")
        return stands_alone and is_flat_limit(token, unit)
    return meaning.kind in ("density", "field", "sar") and is_flat_limit(token, unit) and len(token.text) <= 5


def is_bounded(statement: Statement, token: Token, label: str) -> bool:
    """Whether it follows a word such as "below". A band does, in "between 902 and 928 MHz", and is no bound."""
    if statement.heading or (token.high and token.high.value < 2 * token.value):
        return False
    tail = label[-34:].rstrip(" (")
    spoken = (match for side in ("below", "above") for match in statement.words.label[side].finditer(tail))
    return bool(_BOUND.search(label)) or any(match.end() == len(tail) for match in spoken)


def is_looked_up(token: Token, meaning: Meaning, label: str) -> bool:
    """In "f/1500 = 0.601 mW/cm²" the formula is the rule's, but the digits are worked out for this device."""
    digits = token.value.as_tuple().digits
    precise = (
        "." in f"{token.value:f}" and (len(digits) > 2 or token.value < 1) and not is_flat_limit(token, token.unit)
    )
    is_entry = bool(re.search(r"(?:[:=\t]|\bis)\s*$", label)) and meaning.kind not in ("frequency", "distance")
    return precise and is_entry and not token.high and bool(meaning.unit) and token.value not in (1.63, 0.073, 0.163)


def is_the_devices(statement: Statement, token: Token, meaning: Meaning, label: str, bounded: bool) -> bool:
    kind = meaning.kind
    if kind == "distance":
        return not (bounded and token.value in (50, 200) and token.unit == "mm" and not label.rstrip().endswith(":"))
    if token.unit == "dBd" and not token.value and (not meaning.named or _DIPOLE.match(statement.low, token.end)):
        return False  # "0 dBd = 2.15 dBi" defines the unit.
    if kind == "exponent":
        return token.value < 3 and "." in token.text
    if statement.words.label["instruments"].search(label) or re.search(r"\b0 ?dbd ?= ?$", label):
        return False
    if statement.quoting:
        return not bounded and (
            kind == "gain"
            or token.unit in ("dBm", "dBuV/m")
            or (kind, token.unit) == ("ratio", "%")
            or is_looked_up(token, meaning, label)
        )
    if kind == "frequency":
        is_bandwidth = not meaning.named and token.text in _BANDWIDTHS_MHZ and not token.high
        has_unit = bool(token.unit or unit_in(tidy_label(label), statement.words) or "freq" in label)
        return has_unit and not bounded and not is_bandwidth
    if not token.unit and not statement.heading and not _stands_without_a_unit(statement, token, kind, label):
        return False
    if bounded:
        return kind in ("limit", "density", "field", "ratio", "duty", "gain") or (
            kind in POWERS and bool(statement.last or token.unit == "dBm")
        )
    if meaning.named or token.unit not in ("W", "kW", "%"):
        return True
    return token.unit != "%" and not statement.words.label["mains"].search(statement.low)


def _stands_without_a_unit(statement: Statement, token: Token, kind: Kind, label: str) -> bool:
    low = statement.low
    if _IN_A_RUN.match(low, token.end) or re.search(r"\d $", low[max(token.start - 2, 0) : token.start]):
        return False  # From a table that lost its layout.
    if statement.following(token)[:1].isalpha() and "\t" not in low[token.end : token.end + 2]:
        return kind in _UNITLESS and "." in token.text
    return (
        kind in (*_UNITLESS, "gain")
        or (kind == "duty" and 0 < token.value < 1)
        or (kind == "other" and "." in token.text)
        or bool(re.search(r"[:=\t]", label[-6:]))
    )
