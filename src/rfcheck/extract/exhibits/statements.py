"""Figures that carry their unit: after a label, in a list under one, or in a sentence."""

import re
from collections.abc import Iterator
from dataclasses import replace

from rfcheck.extract.exhibits.mention import (
    NUMBER,
    PLUS_OR_MINUS,
    SIGNED,
    Mention,
    Whose,
    bands_in,
    basis_of,
    digits,
    frequency_unit,
    nearest,
    of_gain,
    raised,
    whose,
)
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.read.text import Text

UNITS = {"dbm": "dBm", "mw": "mW", "w": "W", "dbi": "dBi", "dbd": "dBd", "db": "dB", "dbuv/m": "dBuV/m"}
UNIT = r"dbm|mw|w(?:atts?)?|dbic?|dbd|db ?\(?uv(?: ?/ ?m)?\)?|db"

_FIGURE = re.compile(
    rf"(?<![\d.,])(?P<number>{SIGNED})(?:\s?(?:dbm|dbi)?\s?\(?{PLUS_OR_MINUS} ?(?P<tolerance>{NUMBER})(?:/-{NUMBER})?)?"
    rf"\s?\(?(?P<unit>{UNIT})(?![a-z0-9]|\s?/\s?(?:\d*\s?[km]?hz|c?m|kg))"
)
_AFTERWORD = re.compile(r"\)?(?:\s*\([^()]*(?:\([^()]*\)[^()]*)?\))*(?:\s*(?:for|@|at|in)\s?[^,;]*)?")
_WORDS_OF_A_SENTENCE = 8
_LEAD = 70  # Characters before a figure that can say what it is.


def unit_named(spelt: str) -> str:
    return "dBuV/m" if "uv" in spelt else UNITS.get(spelt[:3].rstrip("at"), "dB")


def is_sentence(low: str) -> bool:
    return len(re.findall(r"(?<!\S)[a-z]{2,}(?!\S)", low.rpartition("\t")[2])) >= _WORDS_OF_A_SENTENCE


def figures_in(line: Text, label: str, around: Whose, words: Vocabulary, before: str = "") -> Iterator[Mention]:
    """`label` heads the line's cell or list, and `before` is the start of a sentence that runs into the line."""
    low, done = lowered(line.string), 0
    opening = ""
    for match in _FIGURE.finditer(low):
        if match.start() < done and match["unit"] not in ("dbm", "dbi"):
            continue
        start = min(done, match.start())
        lead = line.string[start : match.start()] if done else f"{before} {line.string[: match.start()]}"
        lead = re.split(r"(?<=[a-z)])\. ", lead)[-1]
        afterword = _AFTERWORD.match(low, match.end())
        done = afterword.end() if afterword else match.end()
        trail = line.string[match.end() : done]
        opening = opening or lowered(lead)
        mention = Mention(
            "power", digits(match["number"]), unit_named(match["unit"]), line, match.span("number"), around
        )
        if match["tolerance"]:
            unit = "dBi" if "dbi" in match[0] else "dBm" if "dbm" in match[0] else mention.unit
            stated = mention.stated if unit == "dBi" else raised(mention.stated, match["tolerance"])
            mention = replace(mention, stated=stated, unit=unit, span=match.span(), basis="tune-up")
        labels = lowered(lead)[-_LEAD:], lowered(trail), opening[-_LEAD:], lowered(label)
        found = _understood(mention, labels, is_sentence(f"{before} {low}"), words)
        if found and found.is_plausible:
            named = (whose(text, words) for text in (lead, trail, opening.partition(":")[0], label))
            yield replace(found, whose=nearest([*named, around]))


def _understood(mention: Mention, labels: tuple[str, ...], in_prose: bool, words: Vocabulary) -> Mention | None:
    cue, (lead, trail, _, label) = words.exhibit, labels
    said = " | ".join(labels)
    if cue["rule"].search(lead):
        return None
    if mention.unit in ("dBi", "dBd") or (mention.unit == "dB" and not in_prose and cue["gain"].search(said)):
        mention = replace(mention, quantity="gain")
        is_a_rules = mention.could_be_a_rules and (in_prose or re.search(r"[<>≤≥] ?$", lead))
        is_other = cue["not_gain"].search(f"{lead} | {label} | {trail}") or cue["tolerance"].search(lead)
        return None if is_a_rules or is_other else of_gain(mention, said, words)
    if cue["not_output"].search(f"{lead} | {label}") or cue["limit"].search(trail) or re.search(r"[<>≤≥] ?$", lead):
        return None
    basis = " ".join(dict.fromkeys(f"{mention.basis} {basis_of(words, *labels)}".split()))
    if mention.unit == "dBuV/m":
        is_named = cue["power"].search(said) or cue["fundamental"].search(said) or "field strength" in said
        return replace(mention, quantity="field_strength", basis=basis) if is_named and not in_prose else None
    if mention.unit == "dB" or not cue["power"].search(lead if in_prose else said):
        return None
    is_round = mention.unit == "W" and len(mention.stated.partition(".")[2]) < 3
    if is_round and not cue["radio_power"].search(said):
        return None
    is_labelled = cue["power"].search(label) or re.search(r"[:\t]", lead)
    return None if mention.could_be_a_rules and (in_prose or not is_labelled) else replace(mention, basis=basis)


def operating_bands(line: Text, label: str, around: Whose, words: Vocabulary) -> Iterator[Mention]:
    """The bands after a label such as "Operation frequency", but for those that are only received."""
    low, cue, done = lowered(line.string), words.exhibit, 0
    opening = line.string.partition(":")[0] if ":" in line.string else ""
    unit = frequency_unit(lowered(label)) or frequency_unit(low)
    bands = [(band, span) for band, span in bands_in(low, unit) if "hz" in low[slice(*span)] or band[0] > 300]
    for at, (band, (start, end)) in enumerate(bands):
        lead = line.string[min(done, start) : start]
        afterword = _AFTERWORD.match(low, end, bands[at + 1][1][0] if at + 1 < len(bands) else len(low))
        done = afterword.end() if afterword else end
        said = lowered(f"{lead} {line.string[end:done]}")
        said = said if any(map(str.isalpha, said)) else lowered(opening)
        if cue["receiver"].search(f"{said} {lowered(label)}") and not cue["sender"].search(f"{said} {lowered(label)}"):
            continue
        named = (whose(text, words) for text in (lead, line.string[end:done], opening, label))
        stated = f"{band[0]:g}" + f"–{band[1]:g}" * (band[1] > band[0])
        yield Mention("frequency", stated, "MHz", line, (start, end), nearest([Whose(band=band), *named, around]))
