"""The FCC IDs and models that a document gives: the product's own, and those of its modules."""

import re
from collections.abc import Iterator, Sequence

from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.filing import Fact, Quantity
from rfcheck.read.document import Page, lines_of

# A grantee code alone is taken too: leaving out the product code is a fault worth naming.
_FCC_ID = re.compile(
    r"[\s.:#|=]*(?:(?:No|NO|no|[Nn]umber|is)\b[\s.:#|=]*)?"
    r"((?:2[A-Z0-9]{4}|[A-Z][A-Z0-9]{2})(?: ?- ?\n?| (?=[A-Z]*\d[A-Z0-9-]*\b(?!\.\d)))?"
    r"(?:[A-Z0-9]|-\n?){0,17})(?![a-z])"
)
_NOT_AN_ID = re.compile(r"FCC|TBD|DOC|SDOC|PART|CFR|NONE|MODEL|LABEL|AND$|THE$|[A-Z]{3,4}$|.*XXX")
_MODEL = re.compile(
    r"[ .]*(?:/ ?type(?: ref\w+)?)?[ .]*[:\t| ][ \t:|]*([A-Za-z0-9][^\t\n|:]{1,200})(?![^\t\n|]*:)", re.I
)
_PAGES_WITH_MODELS = 8


def fcc_ids_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> tuple[list[Fact], list[str]]:
    """Its own, the first given first, and those that it gives as another product's."""
    own: dict[str, Page] = {}
    others: list[str] = []
    for page, low in zip(pages, lows, strict=True):
        if "fcc" not in low:
            continue
        for label in words.identity["fcc_id"].finditer(low):
            match = _FCC_ID.match(page.text, label.end())
            found = "".join(match[1].split()).rstrip("-") if match else ""
            if len(found) < 5 or _NOT_AN_ID.match(found):
                continue
            before = low[max(low.rfind("\n", 0, label.start()) + 1, label.start() - 60) : label.start()]
            before = before or low[max(label.start() - 12, 0) : label.start()]
            if words.exhibit["other_id"].search(before):
                others.append(found)
            elif own or not words.exhibit["support_equipment"].search(low):
                own.setdefault(found, page)
    facts = [_placed("fcc_id", found, page) for found, page in own.items() if found not in others or len(own) == 1]
    return facts[:1] if len(pages) > 3 else facts[:4], list(dict.fromkeys(others))


def models_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> list[Fact]:
    """The first that it labels as the product's."""
    for page, low in zip(pages[:_PAGES_WITH_MODELS], lows, strict=False):
        if found := next(_models(page.text, low, words), None):
            return [_placed("model", found, page)]
    return []


def _models(text: str, low: str, words: Vocabulary) -> Iterator[str]:
    for label in words.identity["model"].finditer(low):
        starts_line = not low[low.rfind("\n", 0, label.start()) + 1 : label.start()].strip(" \t•-0123456789.")
        match = _MODEL.match(text, label.end()) if starts_line else None
        if match and not re.match(r"(?i)n/?a\b|diff|list|desc|name|n[ou]\b|number|serial|manuf|[a-z ]{25}", match[1]):
            yield match[1].strip(" ,.")


def _placed(quantity: Quantity, found: str, page: Page) -> Fact:
    pattern = re.compile(r"\s*".join(map(re.escape, found[:24].replace(" ", ""))))
    for line in (line for block in page.blocks() for line in lines_of(block)):
        if match := pattern.search(line.string):
            origin = "printed" if line.confidence(*match.span()) is None else "ocr"
            return Fact(quantity=quantity, stated=found, origin=origin, **line.place(*match.span()).model_dump())
    return Fact(quantity=quantity, stated=found, **page.place.model_dump())


def front_matter(lows: Sequence[str]) -> str:
    """The letters and digits of the first pages, in which to look for a model that another document gives."""
    return re.sub(r"[^a-z0-9]", "", lowered("".join(lows[:_PAGES_WITH_MODELS])))
