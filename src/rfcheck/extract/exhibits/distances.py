"""How near to people a manual or a grant lets the product come."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfcheck.extract.exhibits.mention import NUMBER, Mention, digits
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.filing import UNRESTRICTED, Fact
from rfcheck.read.document import Page, lines_of
from rfcheck.read.text import Text

_UNITS = {"cm": "cm", "ce": "cm", "mm": "mm", "mi": "mm", "m": "m", "me": "m", "in": "in"}
_LENGTH = re.compile(
    rf"(?<![\d.,])({NUMBER})\)?[\s-]?(cm|mm|centim[eè]t|millim[eè]t|inch|met(?:er|re)|m(?![a-z/^\d]))"
    r"(?! ?\^?2\b| ?[x*] ?\d)"
)
_SENTENCE_END = re.compile(r"[.!?](?=\s|[a-z]{3})|•")
_NEAR = 160  # Characters each way, where a sentence has lost its full stop.
_CONTEXT = 400
_FARTHEST_MM = 10_000


def distances_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> list[Fact]:
    """Each different one, where it is first given."""
    found: dict[tuple[float, str | None], Fact] = {}
    for page, low in zip(pages, lows, strict=True):
        if next(_separations(Text.unplaced(low), words), None):
            text = Text.join(" ", (line for block in page.blocks() for line in lines_of(block)))
            # Columns side by side may break the sentence up in the layout, and the file's own order then holds.
            facts = [one.fact() for one in _separations(text, words)]
            for fact in facts or [
                one.fact(**page.place.model_dump()) for one in _separations(Text.unplaced(page.text), words)
            ]:
                found.setdefault((fact.level, fact.basis), fact)
    return list(found.values())


def _separations(text: Text, words: Vocabulary) -> Iterator[Mention]:
    low, cue = re.sub(r"\s", " ", lowered(text.string)), words.exhibit
    for match in _LENGTH.finditer(low):
        before = _SENTENCE_END.split(low[max(match.start() - _NEAR, 0) : match.start()])[-1]
        sentence = before + _SENTENCE_END.split(low[match.start() : match.end() + _NEAR])[0]
        mention = Mention("distance", digits(match[1]), _UNITS[match[2][:2]], text, match.span())
        if not (cue["body"].search(sentence) and cue["separation"].search(sentence)):
            continue
        is_converted = mention.unit == "in" and any(other[2] != "inch" for other in _LENGTH.finditer(sentence))
        context = low[max(match.start() - _CONTEXT, 0) : match.end() + _CONTEXT]
        if is_converted or cue["not_separation"].search(sentence) or not cue["about_exposure"].search(context):
            continue
        if mention.level <= _FARTHEST_MM:
            yield replace(mention, span=(match.start(), match.end() + _rest_of_word(low, match)))
    if "restriction" in low and (free := cue["unrestricted"].search(low)):
        yield Mention("distance", "0", "mm", text, free.span(), basis=UNRESTRICTED)


def _rest_of_word(low: str, match: re.Match[str]) -> int:
    rest = re.match(r"(?:er|re|e)s?", low[match.end() : match.end() + 3]) if len(match[2]) > 2 else None
    return rest.end() if rest else 0
