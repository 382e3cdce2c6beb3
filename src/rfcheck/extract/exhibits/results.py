"""Walking the pages of a test report, antenna sheet, tune-up or manual, and laying out only those that matter."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import regex

from rfcheck.extract.exhibits.mention import Mention, Whose, whose
from rfcheck.extract.exhibits.skimming import FRONT_PAGES, Skimmer
from rfcheck.extract.exhibits.statements import figures_in, is_sentence, operating_bands
from rfcheck.extract.exhibits.tables import Grid, Section
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.read.document import Block, Line, Page, Table, distinct
from rfcheck.read.text import Text

_HAS_UNIT = re.compile(r"db|\d\s?\(?m?w")
_HAS_FIGURE = re.compile(r"\d ?(?:dbm|mw|[mg]hz)")
_WORDS_OF_A_HEADING = 10
_LINES_OF_A_LIST = 14


def mentions_in(pages: Sequence[Page], lows: Sequence[str], words: Vocabulary, *, is_long: bool) -> list[Mention]:
    skimmer, walk, found = Skimmer(words, is_long=is_long), _Walk(words), list[Mention]()
    for number, (page, low) in enumerate(zip(pages, lows, strict=True), 1):
        if skimmer.is_worth_reading(low, number, in_results=walk.is_in_results):
            new = walk.page(page.blocks(), is_front=number <= FRONT_PAGES)
            skimmer.bands += [one.whose.band for one in new if one.quantity == "frequency" and one.whose.band]
            found += _highest(new)
            if number > FRONT_PAGES:
                page.forget_layout()
        else:
            walk = _Walk(words)
            if "power" in low:  # It may open a section whose results are on the next page.
                walk.skim(low)
    return found


def _highest(mentions: list[Mention]) -> list[Mention]:
    """Of the powers that differ in nothing else. A long report has a hundred thousand."""
    kept: dict[object, Mention] = {}
    for at, one in enumerate(mentions):
        key = (one.whose, one.basis, one.is_tabulated) if one.quantity == "power" else at
        if key not in kept or one.rank > kept[key].rank:
            kept[key] = one
    return list(kept.values())


def _parts(text: Text, separator: str) -> list[Text]:
    spans = (match.span() for match in regex.finditer(f"[^{separator}]+", text.string))
    return [text.cut(*span).strip() for span in spans] if separator in text.string else [text]


def _with_tabbed_tables(blocks: list[Block]) -> Iterator[Block]:
    """Lines with as many wide gaps as each other are a table that has no rules."""

    def width(block: Block) -> int:
        return block.text.string.count("\t") if isinstance(block, Line) and "\t:" not in block.text.string else 0

    for gaps, group in groupby(blocks, width):
        run = list(group)
        rows = [_parts(line.text, "\t") for line in run if isinstance(line, Line)] if gaps > 1 else []
        yield from [Table(rows)] if len(rows) > 1 and len(set(map(len, rows))) == 1 else run


class _Walk:
    """What has been read so far says what a figure is: the section's title, a list's label, a table's headings."""

    def __init__(self, words: Vocabulary) -> None:
        self._words, self._cue = words, words.exhibit
        self._section = Section()
        self._grid: Grid | None = None
        self._is_front, self._in_a_plot = True, False
        self._label, self._listed, self._sentence = "", 0, ""
        self._bands: list[Whose] = []
        self._unlabelled: list[Text] = []

    @property
    def is_in_results(self) -> bool:
        return self._section.topic == "power" or bool(self._grid and self._grid.is_numeric)

    def page(self, blocks: list[Block], *, is_front: bool) -> list[Mention]:
        self._is_front, self._in_a_plot, found = is_front, False, list[Mention]()
        before, self._grid = self._grid, None
        for block in _with_tabbed_tables(blocks):
            rows = [_parts(block.text, "\t")] if isinstance(block, Line) else block.rows
            # A page break or a blank row parts a table from its headings.
            goes_on = before and rows and self._section.topic != "other" and before.goes_on_with(rows[0])
            if isinstance(block, Line) and not goes_on:
                found += self._line(block.text)
            elif rows:
                self._grid = before if before and goes_on else Grid(len(rows[0]), self._section, self._words)
                found += self._table(Table(rows), self._grid)
                before = self._grid if self._grid.is_numeric else before
        return found

    def skim(self, low: str) -> None:
        """Takes the titles from a page's bare text."""
        for line in low.splitlines():
            if "power" in line or "densit" in line or "emission" in line or "band" in line:
                self._title(line)

    def _heading(self, text: str) -> None:
        low = lowered(text)
        if not self._title(low):
            return
        is_pair = re.search(r"[:\t]\s*\S", low) and not re.search(r"mode|band\b", low)
        if not is_pair and (named := whose(text, self._words)) and not self._cue["receiver"].search(low):
            self._section = replace(self._section, whose=named if len(named.technologies) < 2 else Whose())

    def _title(self, low: str) -> bool:
        """Whether the line can be a title. If it names a test, the section becomes that test's."""
        if len(low.split()) > _WORDS_OF_A_HEADING or re.search(r"\.{5}|=|^(?:note|remark)", low):
            return False
        if self._cue["instruction"].search(low):
            return False
        if self._cue["other_section"].search(low):
            self._section = Section(low, "other")
        elif self._cue["power_section"].search(low) and not self._cue["not_output"].search(low):
            self._section = Section(low, "power")
        elif self._words.basis["peak"].search(low) or self._words.basis["average"].search(low):
            self._section = replace(self._section, title=low if len(low.split()) <= 3 else self._section.title)
        return True

    def _line(self, text: Text) -> list[Mention]:
        low = lowered(text.string)
        self._in_a_plot = self._in_a_plot or bool(self._cue["plot"].search(low))
        if self._in_a_plot and "dbm" in low:
            return []
        before, is_prose = self._sentence, is_sentence(low)
        self._sentence = text.string if is_prose and not low.endswith((".", ":")) else ""
        own = re.split(r"[:\t]", text.string, maxsplit=1)[0] if re.search(r"[:\t]", low) else ""
        is_entry = not is_prose and self._listed < _LINES_OF_A_LIST and (not own or whose(own, self._words))
        above, self._unlabelled = self._unlabelled, []
        found: list[Mention] = []
        if own and self._names_a_quantity(lowered(own)):
            self._label, self._listed, self._bands = own, 0, []
            # In a table without rules, a label stands halfway down its list.
            found = [one for line in above for one in self._stated(line, own)]
        elif not is_entry:
            self._label = ""
        self._listed += 1
        found += self._stated(text, self._label or self._opening(text.string), before)
        if not found and not is_prose and (not own or whose(own, self._words)) and _HAS_FIGURE.search(low):
            self._unlabelled = [*above, text]
        if not found and not before:
            self._heading(text.string)
            if not own and any(map(str.isalpha, low)):  # A title labels the list under it, and ends any other.
                is_a_title = len(low.split()) <= 4 and self._names_a_quantity(low) and not re.search(r"\d.", low[3:])
                self._label, self._listed = text.string if is_a_title else "", 0
        return found

    def _opening(self, line: str) -> str:
        """A label with no mark after it."""
        match = self._cue["operating_band"].match(lowered(line))
        return match[0] if match and not is_sentence(lowered(line)) else ""

    def _names_a_quantity(self, label: str) -> bool:
        return any(self._cue[name].search(label) for name in ("power", "gain", "operating_band"))

    def _stated(self, text: Text, label: str, before: str = "") -> list[Mention]:
        if self._is_front and self._cue["operating_band"].search(lowered(label).strip()):
            bands = list(operating_bands(text, label, replace(self._section.whose, band=None), self._words))
            self._bands += [band.whose for band in bands]
            if bands:  # The figures that follow are this band's, if it is the only one.
                lows = [one.band[0] for one in self._bands if one.band]
                is_one = max(lows) < 1.05 * min(lows) and len({one.technologies for one in self._bands}) == 1
                self._section = replace(self._section, whose=self._bands[0] if is_one else Whose())
            return bands
        if not _HAS_UNIT.search(lowered(text.string)):
            return []
        found = figures_in(text, label, self._section.whose, self._words, before)
        return [one for one in found if one.quantity == "gain" or self._section.topic != "other" or self._is_front]

    def _table(self, table: Table, grid: Grid) -> Iterator[Mention]:
        seen: set[Text] = set()
        for row in table.rows:
            cells = distinct(row)
            if len(cells) == 1 and cells[0] not in seen and (len(row) == 1 or row[0] is row[-1] or row[0] is cells[0]):
                seen.add(cells[0])
                yield from (one for line in _parts(cells[0], "\n") for one in self._line(line))
                if grid.is_numeric or "(" not in cells[0].string:
                    continue
            grid.enter(self._section)
            tabulated = grid.read(row)
            yield from tabulated
            seen.update(mention.text for mention in tabulated)
            yield from self._worded_cells(row, cells, grid, seen)
            seen.update(cells)

    def _worded_cells(self, row: list[Text], cells: list[Text], grid: Grid, seen: set[Text]) -> Iterator[Mention]:
        """A cell that holds more than one number: a list, a sentence, or a band."""
        for at, cell in enumerate(cells):
            if cell in seen or not re.search(r"(?i)\d[^a-z]*(?:[kmg]hz|db|m?w\b)|\d ?[-~] ?\d{3}", cell.string):
                continue
            self._in_a_plot = self._in_a_plot or bool(self._cue["plot"].search(lowered(cell.string)))
            if self._in_a_plot and "dBm" in cell.string:
                continue
            left = " ".join(" ".join(one.string.split()) for one in cells[max(at - 2, 0) : at] if len(one.string) < 80)
            if not self._names_a_quantity(lowered(left)) and not self._cue["not_output"].search(lowered(left)):
                left = f"{left} {grid.heading_at(row.index(cell))}" if at and len(cells) > 2 else left
            if left != self._label:
                self._label, self._bands = left, []
            before = ""
            for line in _parts(cell, "\n"):
                yield from self._stated(line, left, before)
                before = line.string if is_sentence(lowered(line.string)) else ""
        self._label = self._label if self._bands else ""
