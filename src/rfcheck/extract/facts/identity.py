"""Whose report it is: the FCC ID, model, product, lab and date."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from rfcheck.extract.facts.lab import lab_of
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Identity, Said
from rfcheck.read.document import Page, lines_of

_GAP = r"[ \t.]*(?:\(s\)|no\.?|number|is)?[ \t.]*(?:of the \w+)?[:#|=?]?[\s:|]*"
_FCC_ID = re.compile(
    _GAP + r"((?:2[A-Z0-9]{4}|[A-Z][A-Z0-9]{2})(?: ?- ?\n?"
    r"| (?=[A-Z]*\d[A-Z0-9-]*\b(?!\.\d)))?[A-Z0-9][A-Z0-9-]{0,15})(?![a-z])"
)
_REST_OF_AN_ID = re.compile(
    r"(?:(?<=-)\s| ?\n?-)[A-Z0-9][A-Z0-9-]{0,13}(?=\s*$|\t)", re.M
)  # After a line break at a hyphen.
_IC_ID = re.compile(_GAP + r"(\d{3,6}[A-Z]{0,2}-[A-Z0-9]{2,11})\b(?! ?[MG]Hz)")
_VALUE = re.compile(r"[ .]*(?:[:\t|]|(?<= ))[ \t:|]*([^\t\n|]{2,80})")
_MODEL = re.compile(r"[ .]*[:\t|][ \t:|]*([A-Za-z0-9][^\t\n|]{1,200})")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*"
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>(?:19|20)\d\d)[-/.] ?(?P<month>\d\d?)[-/.] ?(?P<day>\d\d?)\b",
        rf"{_MONTH}[., ]+(?P<day>\d\d?)(?:st|nd|rd|th)?[., ]+(?P<year>(?:19|20)\d\d)",
        rf"(?P<day>\d\d?)(?:st|nd|rd|th)?[-., ]+{_MONTH}[-., ]+(?P<year>(?:19|20)\d\d)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>(?:19|20)\d\d)",
        r"(?P<month>\d\d?)/(?P<day>\d\d?)/(?P<year>(?:19|20)\d\d)",
    )
]
_NOT_AN_ID = re.compile(r"FCC|TBD|N/?A|DOC|PART|CFR|IC$|NONE|RF-?EX|MODEL|[X-]+$")
_FRONT_PAGES = 6


def identity_of(pages: list[tuple[Page, str]], words: Vocabulary) -> Identity:
    """Each page comes with its text: laid out where that was done anyway, and else as the file orders it."""
    front = "\n".join(text for _, text in pages[:_FRONT_PAGES])
    low = lowered(front)
    return Identity(
        fcc_ids=_said(pages, words, "fcc_id", _FCC_ID),
        ic_ids=_said(pages[:_FRONT_PAGES], words, "ic_id", _IC_ID),
        models=_said(pages[:12], words, "model", _MODEL),
        product=_labelled(front, low, words, "product"),
        lab=lab_of([text for _, text in pages], words),
        issued=_issued(low, words),
    )


def _said(pages: list[tuple[Page, str]], words: Vocabulary, field: str, value: re.Pattern[str]) -> list[Said]:
    """Each distinct value, the commonest first. Only one that differs from the first needs its exact place."""
    counts: Counter[str] = Counter()
    first_seen: dict[str, Page] = {}
    for page, text in pages:
        for found in _values(text, words, field, value):
            counts[found] += 1
            first_seen.setdefault(found, page)
    ranked = [found for found, _ in counts.most_common(8)]
    return [
        _placed(found, first_seen[found]) if len(ranked) > 1 else Said(text=found, place=first_seen[found].place)
        for found in ranked
    ]


def _values(text: str, words: Vocabulary, field: str, value: re.Pattern[str]) -> Iterator[str]:
    low = lowered(text)
    for label in words.identity[field].finditer(low):
        line_start = low.rfind("\n", 0, label.start()) + 1
        before = low[max(line_start, label.start() - 60) : label.start()].rpartition("\t")[2]
        match = value.match(text, label.end())
        if not match or words.identity["other_product"].search(before):
            continue
        if field == "model":
            if not before.strip(" \t•-0123456789.") and re.search(r"\d|^[A-Z][A-Z-]{3,}$", match[1]):
                yield match[1].strip(" ,")
        elif not _NOT_AN_ID.match(match[1]):
            rest = _REST_OF_AN_ID.match(text, match.end())
            yield "".join((match[1] + (rest[0] if rest else "")).split()).rstrip("-")


def _placed(found: str, page: Page) -> Said:
    for line in (line for block in page.blocks() for line in lines_of(block)):
        if (at := line.string.find(found)) >= 0:
            return Said(text=found, place=line.place(at, at + len(found)))
    return Said(text=found, place=page.place)


def _labelled(text: str, low: str, words: Vocabulary, field: str) -> str | None:
    for label in words.identity[field].finditer(low):
        starts_line = not low[low.rfind("\n", 0, label.start()) + 1 : label.start()].strip(" \t•-0123456789.")
        match = _VALUE.match(text, label.end()) if starts_line else None
        marked = match and (re.search(r"[:\t|]", text[label.end() : match.start(1)]) or " " in label[0])
        if match and marked and match[1][0].isalnum() and not match[1][0].islower() and ":" not in match[1]:
            return match[1].strip(" .")
    return None


def _issued(low: str, words: Vocabulary) -> date | None:
    for field in ("issued", "dated"):
        dates = [day for label in words.identity[field].finditer(low) if (day := _date_at(low, label))]
        if dates:
            return max(dates)
    return None


def _date_at(low: str, label: re.Match[str]) -> date | None:
    if re.search(r"due|cal\b|expir|valid", low[max(label.start() - 12, 0) : label.start()]):
        return None
    following = low[label.end() : label.end() + 90]
    start = label.end() + len(following) - len(following.lstrip(" \t\n.:|"))
    for pattern in _DATES:
        if match := pattern.match(low, start):
            month = _MONTHS.index(match["month"]) + 1 if match["month"].isalpha() else int(match["month"])
            day = int(match["day"])
            if "/" in match[0] and match.start("year") > match.start() and month != day:
                # 03/04 is March or April. The earlier never makes an edition look out of date.
                month, day = min(month, day), max(month, day)
            with suppress(ValueError):
                return date(int(match["year"]), month, day)
    return None
