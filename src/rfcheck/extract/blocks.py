"""One pass over the pages that matter, handing each block to the extractor for its shape."""

import re
from dataclasses import dataclass, field

from rfcheck.extract.context import Context
from rfcheck.extract.facts.radios import name_of, radio_phrase
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.leftovers import errors_in, spares_in, unrepeated
from rfcheck.extract.pages import Sheet
from rfcheck.extract.prose import Memory, read_statement
from rfcheck.extract.prose.calculations import Sheets
from rfcheck.extract.prose.sentences import statements
from rfcheck.extract.readings import tidy_label
from rfcheck.extract.scope import tuned_band
from rfcheck.extract.tables.grid import Grid
from rfcheck.extract.tables.rows import read_rows
from rfcheck.extract.tables.rule_tables import quoted_limits, quotes_a_rule
from rfcheck.extract.tables.shape import parts_of
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.bands import overlap
from rfcheck.model.base import Place
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import POWERS, RESULTS, Figure
from rfcheck.model.report import Gap
from rfcheck.model.understanding import TableNote
from rfcheck.read.document import Line, Table, distinct, lines_of
from rfcheck.read.text import Text

_SECTION = re.compile(r"\d+(?:\.\d+)*\.?\s+[a-z]{3}")
_MAY_HOLD_A_FIGURE = re.compile(
    r"\d\s*[(\[]?\s*(?:[dmcgkuvw%]|[<≤=]|num|lin|in|f[et]|perc)"
    r"|(?:[:=\t<≤(]|\b(?:is|of|be|than|under|below|above|exceed|gives|yields|to|totals?))\s*[-+]?\.?\d"
)
_NAMES_THE_MODE = re.compile(
    r"(?:\w+ )?(?:mode|radio|band|technology|transmitter)(?: ?#?\d)?\s*[:\t][:\s]*([^:\t]{2,40})", re.I
)
_LEGEND = re.compile(r"(?:where[,:]? )?([a-z]{1,3})\s*=\s*([a-z]{3,} [^\d=]{3,90})")
_BEYOND_ITS_NAME = re.compile(r" (?:of|to|from|between|relative) [^(]*?(?= in | ?\(|$)")
_LIST_ITEM = re.compile(r"(?:[•*·]|- )[^:=\t]*$")  # With a label, it is an entry of the device's.
_HEADING_WORDS = 8
_RULE_TABLES_APART = 10


@dataclass
class Body:
    maker: FigureMaker
    device: Device = field(default_factory=Device)
    notes: list[TableNote] = field(default_factory=list)
    statements: list[Text] = field(default_factory=list)
    printed_lines: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._context = Context(self.maker.words)
        self._sheets = Sheets(self._context)
        self._memory = Memory()
        self._lines: list[Line] = []
        self._previous: Grid | None = None
        self._opens_a_rules_list = False
        self._caption = ""
        """The radio that the last statement opened with, as in "BLE: the antenna gain is 0 dBi"."""

    def read(self, sheet: Sheet) -> None:
        self._inputs_only = not sheet.about_exposure
        self._memory.cites_low_power |= bool(self.maker.words.method["eu-62479"].search(sheet.low))
        for block in sheet.page.blocks():
            if isinstance(block, Line):
                self._lines.append(block)
                self.printed_lines.append(block.text.string)
            else:
                self._table(block)
                self._context.tier = None
            if sheet.about_exposure:
                self.device.gaps += errors_in(lines_of(block), self.device.gaps)
        self._flush()
        if sheet.page.place.page:
            self._sheets.close_page()

    def finish(self) -> Device:
        self._sheets.close()
        device = self.device
        device.facts += self._sheets.facts
        device.transmitters += self._sheets.transmitters
        device.sums += self._sheets.sums
        device.spares = unrepeated(device.spares, device)
        for rows in (device.transmitters, device.sums):
            rows.sort(key=lambda row: row.figures[0].order if row.figures else 0)
        return device

    def _table(self, table: Table) -> None:
        if quotes_a_rule(table, self.maker.notation):
            self._flush()
            number = len(self.notes) * _RULE_TABLES_APART
            self.device.quoted_limits += quoted_limits(table, number, self.maker.notation)
            self.notes.append(TableNote(place=_place(table.rows), shape="a rule's table, quoted"))
            if any(len(cell.string) > 200 for row in table.rows for cell in row):
                self._read_results_in(table)
            return
        self._read_parts(table)

    def _read_results_in(self, table: Table) -> None:
        """A long cell beside a quoted rule is a paragraph, which may hold the results."""
        self._lines += [
            Line(cell, after_gap=True) for row in table.rows for cell in distinct(row) if len(cell.string) > 200
        ]

    def _read_parts(self, table: Table) -> None:
        as_lines = True
        for part in parts_of(table, self.maker.notation, self._previous):
            if isinstance(part, Line):
                self._lines.append(part)
            else:
                self._flush()
                as_lines = False
                # A form may hold a quoted rule and the results in one frame.
                if part.on_its_side or not quotes_a_rule(Table([_labels(part), *part.rows]), self.maker.notation):
                    self._grid(part)
        if as_lines and any(map(any, table.rows)):
            self.notes.append(TableNote(place=_place(table.rows), shape="labels and values, read line by line"))

    def _grid(self, grid: Grid) -> None:
        found = read_rows(grid, f"t{len(self.notes)}", self.maker, self._context)
        shape = "a table on its side" if grid.on_its_side else "a table of rows"
        self.notes.append(TableNote(place=_place(grid.rows), shape=shape, columns=found.columns))
        self._previous = grid
        rows = found.transmitters + found.sums
        if self._inputs_only and any(figure.kind in RESULTS for row in rows for figure in row.figures):
            return
        if not any(figure.kind in RESULTS for row in rows for figure in row.figures) and self._is_about_instruments(
            grid
        ):
            return
        self._name_after_heading(found.transmitters)
        if any(figure.kind in RESULTS for row in rows for figure in row.figures) and not self._sheets.is_under_way():
            self._sheets.close()
        unsure = {one.label for row in rows for one in row.figures if one.prior == "possible" or one.kind == "other"}
        self.device.headings |= {
            label: grid.printed_heading(at) for at, label in enumerate(grid.headings) if label in unsure
        }
        self.device.gaps += found.gaps
        self.device.facts += found.facts
        self.device.transmitters += found.transmitters
        self.device.sums += found.sums
        if any(figure.kind in (*POWERS, *RESULTS) for row in rows for figure in row.figures):
            for heading in dict.fromkeys(heading for row in rows for heading in row.unread):
                reason = f'the numbers under "{heading}" were not understood'
                self.device.gaps.append(Gap(reason=reason, **_place(grid.rows).model_dump()))

    def _is_about_instruments(self, grid: Grid) -> bool:
        """A table of equipment or of uncertainties names powers, but holds none of the device's."""
        labels = [*grid.headings, *(lowered(cell.string) for row in grid.rows for cell in row[:1])]
        return any(self.maker.words.label["instruments"].search(label) for label in labels)

    def _name_after_heading(self, rows: list[Row]) -> None:
        for row in rows:
            own, heading = (name_of(name, self.maker.words) for name in (row.name, self._memory.radio))
            is_elsewhere = heading.band and (tuned := tuned_band(row.figures)) and not overlap(heading.band, tuned)
            if self._memory.radio and not own.radios and (heading.radios or not own.band) and not is_elsewhere:
                row.name = f"{self._memory.radio} {row.name}".strip()
            row.name = row.name or self._caption
        self._caption = ""

    def _flush(self) -> None:
        lines, self._lines = self._lines, []
        for text in statements(lines):
            low = lowered(text.string)
            self.statements.append(text)
            if legend := _LEGEND.fullmatch(low):
                self._memory.legends[legend[1]] = _BEYOND_ITS_NAME.sub("", legend[2])
            self._memory.lists_a_rule = self._opens_a_rules_list and bool(_LIST_ITEM.match(low))
            if not self._memory.lists_a_rule:
                self._opens_a_rules_list = low.endswith(":") and bool(self.maker.words.cue["quotation"].search(low))
            figures = read_statement(text, self.maker, self._memory) if _MAY_HOLD_A_FIGURE.search(low) else []
            self._caption = next((f.radio for f in figures[:1] if text.string.startswith(f.radio)), "")
            radio = self._memory.radio
            names_the_mode = self._names_the_mode(text, figures)
            self._note_heading(text, low, figures)
            if self._sheets.is_under_way() and (names_the_mode or self._is_another_radio(radio)):
                self._sheets.close()
            if self._inputs_only:
                self.device.facts += [figure for figure in figures if figure.kind in ("gain", "frequency")]
            elif figures:
                self._sheets.add(figures, low, self.device.transmitters)
            self.device.spares += [] if self._inputs_only else spares_in(text, figures, self.maker)
            self._context.note(low)

    def _is_another_radio(self, earlier: str) -> bool:
        before, now = (name_of(name, self.maker.words).radios for name in (earlier, self._memory.radio))
        return bool(before and now) and before != now

    def _names_the_mode(self, text: Text, figures: list[Figure]) -> bool:
        """An entry such as "Test mode: 802.11b" names the figures that follow."""
        entry = _NAMES_THE_MODE.fullmatch(text.string)
        if not entry or any(figure.kind != "frequency" for figure in figures):
            return False
        name = name_of(entry[1], self.maker.words)
        self._memory.radio = entry[1].strip() if name and len(name.radios) <= 1 else ""
        return bool(self._memory.radio)

    def _note_heading(self, text: Text, low: str, figures: list[Figure]) -> None:
        memory = self._memory
        if low.endswith(":") or (not figures and len(low.split()) <= _HEADING_WORDS and not low.endswith(".")):
            memory.lead_in = (
                " ".join(tidy_label(low).split()[-20:])
                if len(low.split()) > 1 or not memory.lead_in
                else memory.lead_in
            )
        elif not memory.unfinished and not (figures and low[0].isdigit()):
            memory.lead_in = ""
        if figures or "\t" in low.partition(" ")[2] or ": " in low or self.maker.words.cue["quotation"].search(low):
            return
        name = name_of(low if len(low.split()) <= _HEADING_WORDS else "", self.maker.words)
        if name and len(name.radios) <= 1 and not re.search(r" and |&|\+", low):
            memory.radio = radio_phrase(re.sub(r"^\d+(?:\.\d+)+\.?\s(?![Gg])", "", text.string), self.maker.words)
        elif name or _SECTION.match(low):
            memory.radio = ""


def _labels(grid: Grid) -> list[Text]:
    return [Text.unplaced(heading) for heading in grid.headings]


def _place(rows: list[list[Text]]) -> Place:
    return next((cell.place() for row in rows for cell in row if cell), Place())
