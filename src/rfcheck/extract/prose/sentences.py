"""Printed lines, joined and cut so that each piece says one thing."""

from itertools import groupby

import regex

from rfcheck.read.document import Line
from rfcheck.read.text import Text

_UNFINISHED = regex.compile(
    r"(?:[=+/(\[≤<]|\d ?[*x-]|\d[)\]]+ [*x]|\b(?:of|the|is|at|to|a|and|than|as|be|for|with|by))\s*$"
)
_CARRIES_ON = regex.compile(r"\s*(?:[=≤<±]|\+/-|\([Tt]olerance|[+*x/]\s?[\d(\[√])")
_MAY_CARRY_ON = regex.compile(r"\s*[\p{Ll}\d(\[±+]")
_NEW_ITEM = regex.compile(r"\s*(?:\(?\w{1,2}[.)]\s|[-•*]\s?\p{L}|[^:=\t]{1,60}[:=\t]|\d+(?:\.\d+)+\.?\s\p{Lu}\p{Ll})")
_ABBREVIATION = (
    r"(?<!\b(?i:max|min|ant|no|freq|avg|calc|approx|sec|ch|eq|fig|ref|vs|sq|cond|meas|tol|p|e\.g|i\.e|incl))"
)
_SENTENCE_END = regex.compile(rf"{_ABBREVIATION}(?<!^\W*\d{{1,2}}(?:\.\d+){{0,4}})(?<!\.)\.\s+(?=[\p{{Lu}}λ]|\d\.\s)")
_UNTICKED = regex.compile(r"☐[^☐☒\n]*")
_LEADER = regex.compile(r" ?(?:\.{4,}|_{4,}) ?")
_CONTENTS_ENTRY = regex.compile(
    r"(?:\d+(?:\.\d+)*\.?\s+\p{L}(?:(?!(?i:db|mw|[cm]m\b|hz))[^:=%]){3,120}\t|[^:=(\[]{3,280}\.{5}\s*)\d{1,3}"
)
_SIDE_BY_SIDE = regex.compile(r"(\w{1,8}) ?=[^\t]+\t\1 ?=[^\t]+")
_LEGEND_BESIDE = regex.compile(r"([^\t]*=[^\t]*\d[^\t]*)\t\w{1,4} ?= ?\p{L}+ [^\d\t=]+")
_ONLY_A_VALUE = regex.compile(r"-?\d+(?:[.,]\d+(?: ?[\p{L}%/^2]{1,8})?| ?[\p{L}%][\p{L}/^2]{0,7})")
_ONLY_A_LABEL = regex.compile(r"\p{Lu}[^\t=:.]{2,50}(?<![,;]| (?:of|is|the|at|to|a|and|than))")
_ENDS_IN_A_UNIT = regex.compile(r"\p{L} ?[(\[][\p{L}%/^2]{1,8}[)\]]$")
_PROSE_LINE = 45


def statements(lines: list[Line]) -> list[Text]:
    paragraphs: list[list[Text]] = []
    for line in _beside_their_labels(_column_by_column(lines)):
        text = without_unticked(line.text).strip()
        if "\t" in text.string and (legend := _LEGEND_BESIDE.fullmatch(text.string)):
            text = text.cut(*legend.span(1))
        if text.string[-1:].isdigit() and len(text.string) < 300 and _CONTENTS_ENTRY.fullmatch(text.string):
            continue
        if ".." in text.string or "__" in text.string:
            text = text.sub(_LEADER, "\t").strip()
        if not text:
            continue
        if paragraphs and _continues(paragraphs[-1][-1].string, text.string, line.after_gap):
            paragraphs[-1].append(text)
        else:
            paragraphs.append([text])
    return [sentence for paragraph in paragraphs for sentence in _sentences(Text.join(" ", paragraph))]


def _column_by_column(lines: list[Line]) -> list[Line]:
    """Two calculations that are printed side by side, one after the other."""
    ordered: list[Line] = []
    for twinned, group in groupby(lines, lambda line: bool(_SIDE_BY_SIDE.fullmatch(line.text.string))):
        run = list(group)
        if twinned:
            halves = [(line.text, line.text.string.index("\t")) for line in run]
            run = [Line(text.cut(0, at)) for text, at in halves] + [Line(text.cut(at + 1)) for text, at in halves]
        ordered += run
    return ordered


def _beside_their_labels(lines: list[Line]) -> list[Line]:
    """A form may give each label a line, and its value the next."""
    values = [bool(_ONLY_A_VALUE.fullmatch(line.text.string)) for line in lines]
    joined: list[Line] = []
    for at, line in enumerate(lines):
        is_whole = at > 0 and line.text.string.isdecimal() and _ENDS_IN_A_UNIT.search(lines[at - 1].text.string)
        is_alone = (values[at] or is_whole) and at > 0 and not any(values[at - 1 : at] + values[at + 1 : at + 2])
        if is_alone and _ONLY_A_LABEL.fullmatch(joined[-1].text.string):
            joined[-1] = Line(Text.join("\t", [joined[-1].text, line.text]), after_gap=True)
        else:
            joined.append(line)
    return joined


def without_unticked(text: Text) -> Text:
    """An option whose box is empty says nothing about the device."""
    return text.sub(_UNTICKED, " ") if "☐" in text.string else text


def _continues(before: str, line: str, after_gap: bool) -> bool:
    if line.startswith(("--", "**", "==")):
        return False
    if _CARRIES_ON.match(line):
        return True
    if _UNFINISHED.search(before, max(len(before) - 8, 0)):
        return not after_gap or not before[-1].isalpha()
    if before[-1] == ":":
        return line[0].isdigit() and not _NEW_ITEM.match(line)
    if after_gap or (before[-1] in ".;" and not (before.endswith("r.p.") and line[0].islower())):
        return False
    if _NEW_ITEM.match(line):
        return line[0].islower() and len(before) > _PROSE_LINE and "=" not in before and "\t" not in line
    return (len(before) > _PROSE_LINE and "\t" not in before[-_PROSE_LINE:]) or bool(
        _MAY_CARRY_ON.match(line) and not line[0].isdigit()
    )


def _sentences(paragraph: Text) -> list[Text]:
    if ". " not in paragraph.string:
        return [paragraph]
    sentences, start = [], 0
    for end in _SENTENCE_END.finditer(paragraph.string):
        sentences.append(paragraph.cut(start, end.start() + 1))
        start = end.end()
    return [*sentences, paragraph.cut(start)]
