"""The FCC IDs and models that a document gives: the product's own, and those of its modules."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from rfcheck.extract.exhibits.mention import Mention
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.filing import Fact, Quantity
from rfcheck.read.document import Page, lines_of
from rfcheck.read.text import Text

# A grantee code alone is taken too: leaving out the product code is a fault worth naming.
_FCC_ID = re.compile(
    r"(?P<gap>[\s.:#|=]*(?:(?:No|NO|no|[Nn]umber|is)\b[\s.:#|=]*)?)"
    r"(?P<id>(?:2[A-Z0-9]{4}|[A-Z][A-Z0-9]{2})(?: ?- ?\n?| (?!IC\b)(?=[A-Z0-9][A-Z0-9-]+\b(?![.:]\S| ?:| [A-Z]+ ?:)))?"
    r"(?:[A-Z0-9](?:[A-Z0-9]|-\n?|(?<=-[A-Z])[a-z]+){0,16})?)(?![A-Za-z0-9])"
)
_NOT_AN_ID = re.compile(r"FCC|TBD|DOC|SDOC|PART|CFR|NONE|MODEL|LABEL|AND$|THE$|[A-Z]{3,4}$|.*XXX")
_MODEL = re.compile(
    r"[ .]*(?:/ ?type(?: ref\w*)?)?[ .]*[:\t| ][ \t:|]*([A-Za-z0-9][^\t\n|:]{1,200})(?![^\t\n|]*:)", re.I
)
_NOT_A_MODEL = re.compile(r"(?i)n/?a\b|diff|list|desc|name|n[ou]\b|number|serial|manuf|see\b|refer|brand|[a-z ]{25}")
_PAGES_WITH_MODELS = 8
_PAGES_TRIED = 3


def fcc_ids_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> tuple[list[Fact], list[str]]:
    """Its own, from the first page that gives one, and those that it gives as another product's."""
    own: list[Fact] = []
    others: list[str] = []
    tries = 0
    for page, low in zip(pages, lows, strict=True):
        if "fcc" not in low or not words.identity["fcc_id"].search(low):
            continue
        found = list(_ids(Text.unplaced(page.text), words))
        others += [fact.stated for fact, is_own in found if not is_own]
        is_about_the_lab = page is not pages[0] and words.exhibit["support_equipment"].search(low)
        if not own and (found or page is pages[0]) and tries < _PAGES_TRIED and not is_about_the_lab:
            # A file may hold all the labels of a cover before its values, so only the layout pairs them.
            text = Text.join("\n", (line for block in page.blocks() for line in lines_of(block)))
            own, tries = [fact for fact, is_own in _ids(text, words) if is_own], tries + 1
    return list({fact.stated: fact for fact in reversed(own)}.values())[::-1], list(dict.fromkeys(others))


def _ids(text: Text, words: Vocabulary) -> Iterator[tuple[Fact, bool]]:
    """With whether each is given as the product's own."""
    low = lowered(text.string)
    for label in words.identity["fcc_id"].finditer(low):
        match = _FCC_ID.match(text.string, label.end())
        found = "".join(match["id"].split()).rstrip("-") if match else ""
        if not match or len(found) < 5 or _NOT_AN_ID.match(found):
            continue
        if found.isalpha() and (":" not in match["gap"] or "\n" in match["gap"]):
            continue  # A word in capitals.
        line = low[max(low.rfind("\n", 0, label.start()) + 1, label.start() - 60) : label.start()]
        before = line or "contains" * low[: label.start()].rstrip().endswith(("contains", "contains:"))
        yield _fact("fcc_id", found, text, match.span("id")), not words.exhibit["other_id"].search(before)


def _fact(quantity: Quantity, stated: str, text: Text, span: tuple[int, int]) -> Fact:
    return Mention(quantity, stated, "", text, span).fact()


def models_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> list[Fact]:
    """The first that it labels as the product's."""
    labelled = (
        page for page, low in zip(pages[:_PAGES_WITH_MODELS], lows, strict=False) if "model" in low or "m/n" in low
    )
    for page in islice(labelled, _PAGES_TRIED):
        for line in (line for block in page.blocks() for line in lines_of(block)):
            label = words.identity["model"].match(lowered(line.string))
            match = _MODEL.match(line.string, label.end()) if label else None
            if match and not _NOT_A_MODEL.match(match[1]):
                return [_fact("model", match[1].strip(" ,."), line, match.span(1))]
    return []


def front_matter(lows: Sequence[str]) -> str:
    """The letters and digits of the first pages, in which to look for a model that another document gives."""
    return re.sub(r"[^a-z0-9]", "", lowered("".join(lows[:_PAGES_WITH_MODELS])))
