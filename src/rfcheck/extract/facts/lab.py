"""Which of the companies that a report names is its lab. With nothing to tell one from the client, none is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import islice

from rfcheck.extract.sifted import SiftedPattern
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.company import LEGAL_FORM, company_key

_WORD = r"(?:[^\W_a-z][\w.&'’+/-]*|[a-z][A-Z][\w-]*|\([^\W\d][\w. ]*\))"
_WORDS = rf"{_WORD}(?:(?: (?:of|and|for|de|für|&))? {_WORD}|\([\w. ]+\)){{0,9}}"
_WITH_A_LEGAL_FORM = re.compile(rf"{_WORDS}?(?:(?:[.,]+ ?| |(?<=\))|\.? & ){LEGAL_FORM})+")
_ANY_LEGAL_FORM = re.compile(rf"[ .,)]{LEGAL_FORM}")
_RUN_OF_WORDS = re.compile(_WORDS)
_END_OF_A_NAME = re.compile(r" *(?:[,\t\n|]|- |$)")
_BRANCH = re.compile(rf"[.,]* {_WORDS}")
_TAB_IN_A_NAME = re.compile(rf"\t(?:(?<=[),.]\t)(?={LEGAL_FORM})|(?=\w+\)))")
_CELL_START = re.compile(r"(?:^|[\t|:：])[ •]*(?=[^\W_a-z][^\t\n|:]*? [^\W\d]|\w+[(,])", re.M)
_AFTER_A_LABEL = re.compile(r"[ .]*(?:(?:name|company)[ .]*)?(?:[:：\t|][ \t:：|]*|\s*?\n| )")
_NEXT_LINE = re.compile(r"[^\n]*\n\s*")
_LINES_OF_A_LETTERHEAD = 3
_FRONT_PAGES = 6
_MOST_MENTIONS = 200


class _Sign(IntEnum):
    """What shows a company to be the lab, the weakest first."""

    NONE = 0
    LETTERHEAD = 1
    ISSUES = 2
    NAME = 3
    LABEL = 4


@dataclass(frozen=True)
class _Mention:
    name: str
    sign: _Sign
    is_client: bool = False


def lab_of(pages: list[str], words: Vocabulary) -> str | None:
    texts = (_TAB_IN_A_NAME.sub(" ", text) for text in (*pages[:_FRONT_PAGES], *pages[_FRONT_PAGES:][-1:]))
    mentions = list(islice((one for text in texts for one in _mentions(text, words)), _MOST_MENTIONS))
    companies = _by_company(mentions)
    has_client = any(one.is_client for one in mentions)
    ranked = []
    for own in companies:
        sign = max(one.sign for one in own)
        # A maker's own report has a letterhead too, and a maker can have "Laboratories" in its name.
        is_other = not any(one.is_client for one in own)
        if sign is _Sign.LABEL or (is_other and (sign is _Sign.NAME or (sign and has_client))):
            ranked.append(((sign, len(own)), own))
    ranked.sort(key=lambda pair: pair[0], reverse=True)
    if not ranked or (len(ranked) > 1 and ranked[0][0] == ranked[1][0] and ranked[0][0][0] is not _Sign.LABEL):
        return None
    spellings = Counter(one.name for one in ranked[0][1])
    return max(spellings, key=lambda name: (len(company_key(name)), spellings[name]))


def _by_company(mentions: list[_Mention]) -> list[list[_Mention]]:
    """The end of a name, left at the start of a line, counts for the whole name."""
    keys = {one.name: company_key(one.name) for one in mentions}
    companies = defaultdict(list)
    for one in mentions:
        whole = max((name for name in keys if f" {name.lower()}".endswith(f" {one.name.lower()}")), key=len)
        companies[keys[one.name if one.sign is _Sign.LABEL else whole]].append(one)
    return list(companies.values())


def _mentions(text: str, words: Vocabulary) -> Iterator[_Mention]:
    low, group = lowered(text), words.company
    starts = {cell.end(): _Sign.NONE for cell in _CELL_START.finditer(text)}
    starts |= {cue.end() + 1: _Sign.ISSUES for cue in group["before_issuer"].finditer(low)}
    for labels in (words.identity["lab"], group["tester"]):
        starts |= dict.fromkeys(_values(text, low, labels, words), _Sign.LABEL)
    clients = set(_values(text, low, group["client"], words))
    lines = [line.start() for line in re.finditer(r"^[ \t]*\S", text, re.M)]
    top, bottom = lines[_LINES_OF_A_LETTERHEAD:][:1], lines[-_LINES_OF_A_LETTERHEAD:][:1]
    for start in sorted({*starts, *clients}):
        sign = starts.get(start, _Sign.NONE)
        if not (name := _name_at(text, start, words, is_client=start in clients)):
            continue
        if start in clients:
            yield _Mention(name, _Sign.NONE, is_client=True)
            continue
        end = start + len(name)
        branch = _BRANCH.match(text, end)
        if words.identity["lab_name"].search(lowered(name)) or (branch and _ends_as_a_lab(branch[0], words)):
            sign = max(sign, _Sign.NAME)
        if group["after_issuer"].search(low[end : end + 60].partition("\n")[0]):
            sign = max(sign, _Sign.ISSUES)
        if not top or start < top[0] or start >= bottom[0]:
            sign = max(sign, _Sign.LETTERHEAD)
        yield _Mention(name, sign)


def _values(text: str, low: str, labels: SiftedPattern, words: Vocabulary) -> Iterator[int]:
    """Where the name for each label starts: beside it, else below it, else above a label set midway down its cell."""
    for label in labels.finditer(low):
        line_start = low.rfind("\n", 0, label.start()) + 1
        gap = _AFTER_A_LABEL.match(low, label.end())
        if not gap or low[line_start : label.start()].rpartition("\t")[2].strip(" •◦|-0123456789./"):
            continue
        starts = [gap.end()]
        if "\t" in gap[0] and "\t" not in low[line_start : label.start()]:
            above = low.rfind("\n", 0, max(line_start - 1, 0)) + 1
            is_address = low[gap.end() : gap.end() + 1].isdigit() and "\t" not in low[above:line_start]
            starts += [above] if is_address else [line.end() for line in [_NEXT_LINE.match(low, gap.end())] if line]
        named = (start for start in starts if _name_at(text, start, words))
        yield next(named, starts[0])


def _name_at(text: str, start: int, words: Vocabulary, *, is_client: bool = False) -> str | None:
    """Up to its legal form, which leaves out a branch and an address. With none, it must end as a lab's name does."""
    if not (run := _RUN_OF_WORDS.match(text, start)):
        return None
    with_form = _ANY_LEGAL_FORM.search(text, start, run.end() + 20) and _WITH_A_LEGAL_FORM.match(text, start)
    if with_form:
        name = with_form[0]
    elif _END_OF_A_NAME.match(text, run.end()) and (is_client or _ends_as_a_lab(run[0], words)):
        name = run[0].rstrip(".")
    else:
        return None
    group = words.company
    is_particular = any(not group["generic"].fullmatch(word) for word in re.split(r"[ ,(]+", lowered(name))[:-1])
    label = words.identity["lab"].match(lowered(name)) or group["tester"].match(lowered(name))
    has_a_label = group["client"].match(lowered(name)) or (label and " " in label[0])
    return name if is_client or (is_particular and not has_a_label) else None


def _ends_as_a_lab(name: str, words: Vocabulary) -> bool:
    return bool(words.company["lab_ending"].fullmatch(lowered(name.rpartition(" ")[2].rstrip("."))))
