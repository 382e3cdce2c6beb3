"""What a dish study says of each region: that it complies, or that it is a hazard."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rfcheck.extract.dish.meanings import region_in, tier_in, tiers_in
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.figure import Subject, Tier
from rfcheck.read.text import Text

_CELL = re.compile(r"[^\t]+")
_SENTENCE = re.compile(r"(?:[^.;]|\.(?=\d))+")
_CLAUSE = re.compile(r"(?:(?!\b(?:but|while|whereas|however)\b).)+")
_WORDS_OF_A_VERDICT = 7
_DITTO = '"'


@dataclass(frozen=True, slots=True)
class Verdict:
    complies: bool
    text: Text
    tier: Tier | None = None


def polarity(low: str, words: Vocabulary) -> bool | None:
    exceeds = words.dish["exceeds"].search(low)
    complies = words.dish["complies"].search(words.dish["exceeds"].sub("", low))
    return bool(complies) if bool(exceeds) != bool(complies) else None


def in_cells(text: Text, start: int, question: str, last: Verdict | None, words: Vocabulary) -> list[Verdict]:
    """The verdicts in the cells from `start` on. `question` is what a bare yes or no answers."""
    found = []
    for cell in _CELL.finditer(lowered(text.string), start):
        low, said = cell[0].strip(" .)"), text.cut(*cell.span())
        if low in ("yes", "no") and (asked := polarity(question, words)) is not None:
            found.append(Verdict(asked == (low == "yes"), said))
        elif low == _DITTO and last and not found:
            found.append(Verdict(last.complies, last.text, last.tier))
        elif len(low.split()) <= _WORDS_OF_A_VERDICT and "?" not in low and (says := polarity(low, words)) is not None:
            found.append(Verdict(says, said, tier_in(low, words)))
    return found


def in_prose(paragraph: Text, words: Vocabulary) -> Iterator[tuple[Subject, Verdict]]:
    """Only a plain statement about one region counts as saying that it complies."""
    for sentence in _SENTENCE.finditer(low := lowered(paragraph.string)):
        regions = set(words.dish_region.matching(sentence[0]))
        if regions & {"ground", "feed", "subreflector"}:
            regions.discard("surface")
        if len(regions) != 1 or "off_axis" in regions:
            continue
        is_plain = not words.dish["qualified"].search(words.dish["complies"].sub("", sentence[0]))
        for clause in _CLAUSE.finditer(low, *sentence.span()):
            says = polarity(clause[0], words)
            if says is False or (says and is_plain):
                tiers: list[Tier | None] = [*tiers_in(clause[0], words)]
                for tier in tiers or [None]:
                    yield region_in(sentence[0], words), Verdict(says, paragraph.cut(*clause.span()).strip(), tier)
