"""What a number in a statement means, from the words around it."""

import re
from dataclasses import replace

from rfcheck.extract.facts.radios import name_of
from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.prose.statement import Statement
from rfcheck.extract.readings import Meaning, is_ignored, meaning_of, tidy_label
from rfcheck.model.figure import Kind
from rfcheck.model.units import dimension

_CLAUSE_START = re.compile(
    r".*(?:[,;](?: |$)|\b(?:and|so|but|therefore|hence|thus|while|whereas) "
    r"| (?:to|against) the (?=limit of$))",
    re.S,
)
_OF_THE_LIMIT = re.compile(r"of (?:it|that|this)\b")
_GOES_ON_ABOUT_THE_LIMIT = re.compile(r"\s*(?:value |level )?(?:of|for|on|at|in|to|is|[-(:])")
_NAMED_AFTER: dict[str, tuple[Kind, ...]] = {"dB": ("tolerance", "loss", "gain", "margin"), "%": ("duty", "tolerance")}
_IS_SIGNED = re.compile(r"(?:±|\+/?-) ?[\d.]+$")
_EARLIER_ENTRY = re.compile(r".*\) -?\d+\.\d+ (?=[a-z])")  # On a line that holds several.
_SHARES_ADDED = re.compile(r"/ ?[a-z]\S* ?\+ ?\S+ ?/ ?[a-z]\S*$")  # In symbols, as "S1/Slimit + S2/Slimit".
_LABEL_WORDS = 14
_MOST_UNDER_A_HEADING = 4


def meaning_in(statement: Statement, token: Token, label: str, worked: bool) -> Meaning | None:
    """From the nearest words that name it: after the number, before it, or at the head of the statement."""
    words = statement.words
    label = " ".join(tidy_label(label.partition("=")[0] or label).split()[-_LABEL_WORDS:])
    label = _EARLIER_ENTRY.sub("", label)
    label = label if token.unit else statement.memory.legends.get(label.rpartition(" ")[2], label)
    following = statement.following(token) if token.unit else ""
    if any(words.quantity[kind].match(following) for kind in ("erp", "eirp", "limit")):
        label = f"{label} {following}"
    if statement.heading:
        return meaning_of(f"{statement.heading} {label}".strip(), token.unit, words)
    if token.unit == "dBm" and token.tolerance and is_ignored(label, words):
        return Meaning("power", "dBm")  # A setting with a tolerance is a target.
    if token.unit == "dB" and _IS_SIGNED.search(label + token.text) and words.quantity["tolerance"].search(label):
        return Meaning("tolerance", "dB")
    if (token.unit == "%" or not (token.unit or worked)) and "+" in label and len(name_of(label, words).radios) > 1:
        return Meaning("sum", token.unit)
    if not token.unit and _SHARES_ADDED.search(label):
        return Meaning("sum")
    if after := _named_after(statement, token, label, following):
        return after
    clause = _CLAUSE_START.sub("", label)
    nearest = meaning_of(clause, token.unit, words)
    if nearest is None and token.unit and dimension(token.unit) not in ("db", "share"):
        return None
    if nearest and nearest.readings and not token.unit and len(clause) <= 3:
        clause = label  # In "Numeric gain, G" the symbol only repeats the name.
    labels, name = [clause, label], name_of(label, words)
    if token.unit or worked or name or name.words <= {"result", "value"}:
        # One heading does not name every cell of a row.
        is_a_row = sum(one.kind == "number" and not one.unit for one in statement.tokens) > _MOST_UNDER_A_HEADING
        lead_in = "" if is_a_row and not (token.unit or worked) else statement.memory.lead_in
        labels += [tidy_label(statement.head), following, lead_in]
    meanings = [meaning for text in labels if text and (meaning := meaning_of(text, token.unit, words))]
    meaning = next((meaning for meaning in meanings if meaning.named), nearest or next(iter(meanings), None))
    if meaning and meaning.kind == "power" and meaning.stage != "total" and words.stage["chain"].match(label):
        return replace(meaning, stage="chain")
    if meaning and meaning.kind == "limit":
        return _not_a_limit(statement, label, token) or meaning
    return meaning


def _named_after(statement: Statement, token: Token, label: str, following: str) -> Meaning | None:
    """As in "a 1 dB production tolerance" or "5% of that"."""
    if token.unit == "%" and _OF_THE_LIMIT.match(following):
        return Meaning("ratio", "%")
    if label.endswith((":", "\t")) or statement.low[token.end : token.end + 1] == "\t":
        return None
    kinds = _NAMED_AFTER.get(token.unit, ())
    nearby = " ".join(following.split()[: 3 if following.startswith("of ") else 2])
    named = any(statement.words.quantity[kind].search(nearby) for kind in kinds)
    return meaning_of(nearby, token.unit, statement.words) if named else None


def _not_a_limit(statement: Statement, label: str, token: Token) -> Meaning | None:
    """In "under the limit, the power is 2 mW" the later word rules; in "limit of power" it does not."""
    if token.unit == "%" and token.value != 100:
        return Meaning("ratio", "%")
    limits = list(statement.words.quantity["limit"].finditer(label))
    rest = label[limits[-1].end() :] if limits else ""
    if not token.unit or not re.search(r",| the ", rest) or _GOES_ON_ABOUT_THE_LIMIT.match(rest):
        return None
    meaning = meaning_of(rest.strip(), token.unit, statement.words)
    return meaning if meaning and meaning.named else None


def as_a_length(statement: Statement, token: Token, meaning: Meaning, label: str, worked: bool) -> Meaning:
    """A length is a separation, a test range or a result, which its label alone seldom settles."""
    after_emission = "dbuv" in statement.low or bool(statement.last and statement.last[0].kind in ("emission", "field"))
    if meaning.unit == "m" and token.value in (1, 3, 10, 30) and (after_emission or meaning.kind == "test_distance"):
        return Meaning("test_distance", "m")
    # A separation is a round number: whole, or in steps of 5 cm.
    value = float(token.value)
    precise = value not in (0.5, 2.5) and round(value * (20 if meaning.unit == "m" else 1), 6) % 1 != 0
    is_equated = meaning.named and meaning.unit != "in" and not statement.quoting and "=" in label
    if worked or (precise and (meaning.kind == "min_distance" or is_equated)):
        return replace(meaning, kind="min_distance", readings=() if worked else (("distance", meaning.unit),))
    if precise or meaning.kind == "min_distance":
        return replace(meaning, kind="distance", readings=(("min_distance", meaning.unit),))
    is_odd = value > 10 and value % 5 != 0 and not statement.quoting
    return replace(meaning, kind="distance", readings=(("min_distance", meaning.unit),) if is_odd else meaning.readings)
