"""A table with a row for each mode or channel."""

import re
from collections import Counter
from dataclasses import replace
from itertools import groupby

from rfcheck.extract.context import Context
from rfcheck.extract.facts.radios import name_of, radio_phrase
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.leftovers import NO_VALUE
from rfcheck.extract.notation.duty_fractions import fraction_in_cell
from rfcheck.extract.notation.tokens import tokenize
from rfcheck.extract.prose import Memory, read_statement
from rfcheck.extract.readings import Meaning, meaning_of, regime_in, tier_in, unit_in
from rfcheck.extract.tables.cells import is_blank, sole_number, tidied, value_in
from rfcheck.extract.tables.columns import Columns
from rfcheck.extract.tables.grid import Cells, Grid
from rfcheck.extract.tables.shared_cells import filled_in
from rfcheck.extract.tables.totals import TableRows, file_row
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure, Kind, Method, Reading
from rfcheck.model.report import Gap, Outcome
from rfcheck.model.units import dimension
from rfcheck.read.document import distinct
from rfcheck.read.text import Text

_OPTIONS: dict[str, Method] = {"a": "fcc-1mw", "b": "fcc-sar-based", "c": "fcc-mpe-based"}
_LENGTHS: tuple[Kind, ...] = ("near_field", "min_distance")  # What else a distance with no name can be.
_TWO_NUMBERS = re.compile(r"(-?[\d.,]+)\s*[(/]\s*(-?[\d.,]+)\)?")
_ADDED = re.compile(r"\+ ?([\d.]+) ?(?:%|db\b)")
_LISTED = re.compile(r"[\d.\s/,]+")


def read_rows(grid: Grid, key: str, maker: FigureMaker, context: Context) -> TableRows:
    return _RowTable(grid, key, maker, context).read()


class _RowTable:
    def __init__(self, grid: Grid, key: str, maker: FigureMaker, context: Context) -> None:
        self.grid, self.key, self.maker, self.context = grid, key, maker, context
        self.words, self.notation = maker.words, maker.notation
        self.found = TableRows()
        self.made: dict[Text, list[Figure]] = {}
        self.template = context.new_row(" ".join(grid.headings))
        self.columns = Columns(grid, self.notation)
        self.meanings = self.columns.meanings
        self.from_headings = [self._in_heading(at) for at in range(len(grid.headings))]

    def read(self) -> TableRows:
        banner = ""
        sum_at = next((at for at, meaning in enumerate(self.meanings) if meaning and meaning.kind == "sum"), None)
        sum_cells = Counter(row[sum_at] for row in self.grid.rows if sum_at is not None and row[sum_at])
        for cells in filled_in(self.grid.rows, self.columns, self.notation):
            if any(value_in(cell, self.notation) for cell in cells):
                merged = sum_at is not None and sum_cells[cells[sum_at]] > 1
                file_row(self.found, self._row(cells, banner), self.words, beside_a_merged_sum=merged)
            else:
                banner = " ".join(cell.string for cell in distinct(cells) if not is_blank(cell))
        if shifted := self.columns.impossible():
            for figure in (figure for row in self.found.transmitters for figure in row.figures):
                figure.doubt = f'the numbers under "{shifted}" do not suit it, so the headings may have shifted'
        unread = {heading for row in self.found.transmitters for heading in row.unread}
        self.found.columns = [
            (heading, "not understood" if self.grid.printed_heading(at) in unread else self.columns.described(at))
            for at, heading in enumerate(self.grid.headings)
        ]
        return self.found

    def _in_heading(self, at: int) -> list[Figure]:
        """An input that a heading gives, as in "Power density at 20 cm"."""
        meaning = self.meanings[at]
        if meaning and meaning.kind in POWERS and (added := _ADDED.search(self.grid.headings[at])):
            return self._added_in_heading(at, meaning, added[1])
        if (
            not meaning
            or meaning.kind not in (*RESULTS, "emission")
            or not re.search(r"\d ?(?:[cm]?m|dbi)\b", self.grid.headings[at])
        ):
            return []
        text = Text.join(" ", self.grid.heading_cells[at])
        figures = []
        for token in tokenize(text.string, self.notation):
            if (
                token.kind == "number"
                and dimension(token.unit) == "length"
                and not text.string[: token.start].lower().rstrip().endswith("erp")
            ):
                kind: Kind = "test_distance" if meaning.kind == "emission" else "distance"
                figures += self.maker.figures(token, text, Meaning(kind, token.unit), label=self.grid.headings[at])
        self.found.facts += figures
        return figures

    def _added_in_heading(self, at: int, meaning: Meaning, digits: str) -> list[Figure]:
        """A tolerance, as in "Rated + 20% (W)"."""
        text = Text.join(" ", self.grid.heading_cells[at])
        for token in tokenize(text.string, self.notation):
            if token.kind == "number" and token.text.lstrip("+") == digits and token.unit in ("%", "dB"):
                self.meanings[at] = replace(meaning, stage="tune_up")
                figures = self.maker.figures(
                    token, text, Meaning("tolerance", token.unit), label=self.grid.headings[at]
                )
                self.found.facts += figures
                return figures
        return []

    def _row(self, cells: Cells, banner: str) -> Row:
        row = self.template.model_copy(update={"figures": [], "uses": [], "may_use": [], "unread": []})
        names = [banner] if banner else []
        is_footer = sum(value_in(cell, self.notation) is not None for cell in distinct(cells)) <= 2 < len(cells) - 2
        for at, cell in enumerate(cells):
            if at and cell is cells[at - 1]:
                continue
            if self._lacks_its_value(cells, at) or is_blank(cell):
                continue
            meaning, heading = self.meanings[at], self.grid.headings[at]
            value = value_in(cell, self.notation)
            if meaning and (value or re.search(r"\d ?(?:dB|[mMG][WH])", cell.string)):
                self._add_cell(row, at, cell, meaning)
            elif value and self.columns.may_be_a_quantity(at, cell.string):
                row.unread.append(self.grid.printed_heading(at) or f"column {at + 1}")
            elif meaning and meaning.kind in RESULTS and re.search(r"\d", cell.string):
                row.unread.append(self.grid.printed_heading(at))
            elif self._take_words(row, heading, lowered(cell.string)) or not (self.columns.is_name(at) or is_footer):
                continue
            elif not value or "band" in heading:
                names.append(f"Band {cell.string}" if value and not value.high else cell.string)
        names = [_without_its_opening(name, self.words) for name in names]
        row.name = " ".join(word for word, _ in groupby(" ".join(dict.fromkeys(names)).split()))[:100]
        self._take_from_name(row, cells)
        self._take_the_basis(row, cells)
        return row

    def _lacks_its_value(self, cells: Cells, at: int) -> bool:
        """Notes a cell that holds a spreadsheet's error or a placeholder, and a result that is left out."""
        cell, heading, meaning = cells[at], self.grid.headings[at], self.meanings[at]
        if NO_VALUE.fullmatch(cell.string) and (meaning or meaning_of(heading, "", self.words)):
            what, shown = f"holds {cell.string}", cell
        elif not cell and meaning and meaning.kind in EXPOSURES and self._is_worked_alone(cells, at):
            what, shown = "is empty", next(filter(None, cells))
        else:
            return False
        reason = f'a cell under "{self.grid.printed_heading(at)}" {what}'
        self.found.gaps.append(Gap(reason=reason, decisive=False, **vars(shown.place())))
        return True

    def _is_worked_alone(self, cells: Cells, at: int) -> bool:
        """Whether the row should have a result of its own, and not only the worst row of its table."""
        kinds = [meaning.kind for meaning, cell in zip(self.meanings, cells, strict=True) if meaning and cell]
        has_its_limit = any(
            meaning and meaning.kind == "limit" and cell not in self.made and cell
            for meaning, cell in zip(self.meanings, cells, strict=True)
        )
        is_usual = 2 * len(self.columns.values[at]) > len(self.grid.rows)
        return not set(kinds).isdisjoint(POWERS) and set(kinds).isdisjoint(EXPOSURES) and (has_its_limit or is_usual)

    def _take_the_basis(self, row: Row, cells: Cells) -> None:
        """A column may say of each row whether its radiated power is an ERP or an EIRP."""
        for kind in ("erp", "eirp"):
            if any(
                len(cell.string) < 9 and self.words.quantity[kind].fullmatch(lowered(cell.string)) for cell in cells
            ):
                for figure in row.figures:
                    if figure.kind in POWERS and "conducted" not in figure.label and "irp" not in figure.label:
                        figure.kind, figure.readings, figure.unsure = kind, [], False

    def _take_from_name(self, row: Row, cells: Cells) -> None:
        low = lowered(row.name)
        row.regime = regime_in(low, self.words) or row.regime
        row.extremity = row.extremity or bool(self.words.label["extremity"].search(low))
        has_one_limit = sum(figure.kind == "limit" for figure in row.figures) == 1
        tier = tier_in(low, self.words) or (self.context.tier if has_one_limit else None)
        for figure in row.figures:
            figure.tier = figure.tier or tier
        if re.search(r"\d{3}[.\d]* ?mhz", low) and not any(figure.kind == "frequency" for figure in row.figures):
            for cell in distinct(cells):
                if ("hz" in cell.string.lower() and value_in(cell, self.notation) is None) or cell is cells[0]:
                    found = read_statement(cell, self.maker, Memory())
                    row.figures[:0] = [figure for figure in found if figure.kind == "frequency"]

    def _take_words(self, row: Row, heading: str, low: str) -> bool:
        """Note a cell that picks the method or gives the verdict."""
        if self.words.label["option"].search(heading):
            letter = re.fullmatch(r"(?:option ?)?\(?([abc])\)?", low)
            picked = [_OPTIONS[letter[1]]] if letter else self.context.new_row(low).methods[:1]
            row.methods = picked + row.methods
            return bool(picked)
        verdict: Outcome = "unknown"
        if low in ("yes", "no") and self.words.label["verdict"].search(heading):
            verdict = "pass" if (low == "yes") != bool(self.words.label["required"].search(heading)) else "fail"
        elif len(low) < 24 and self.words.cue["fails"].search(low):
            verdict = "fail"
        elif len(low) < 24 and self.words.cue["passes"].search(low):
            verdict = "pass"
        if verdict != "unknown" and row.verdict != "pass":
            row.verdict = verdict
        return verdict != "unknown"

    def _add_cell(self, row: Row, at: int, cell: Text, meaning: Meaning) -> None:
        if cell in self.made:  # Merged downward: one printed figure that several rows share.
            row.uses += [figure.id for figure in self.made[cell]]
            return
        figures = self._in_both_units(self.grid.headings[at], cell, meaning) or self._figures(at, tidied(cell), meaning)
        self.made[cell] = figures
        if not figures and meaning.kind in (*POWERS, *RESULTS):
            row.unread.append(self.grid.headings[at])
        named = [figure for figure in figures if figure.radio] if len(figures) > 1 else []
        for figure in figures:
            figure.column = f"{self.key}.{at}" + ("" if figure is figures[0] else f".{figure.kind}{figure.unit}")
            is_of_a_mode = figure.kind == "power" and name_of(figure.label, self.words).radios
            if not (
                meaning.named or meaning.stage or is_of_a_mode or self.words.quantity["result"].search(figure.label)
            ):
                figure.unsure = figure.kind in (*POWERS, "gain", "density", "field", "sar", "other")
                if figure.kind == "distance":
                    figure.readings += [Reading(kind=kind, unit=figure.unit, prior="possible") for kind in _LENGTHS]
            elif figure.kind in POWERS and not (
                unit_in(figure.label, self.words) or re.search("[a-zA-Z]", cell.string)
            ):
                figure.unsure = any(other.kind in POWERS for other in row.figures)
            if figure.kind == meaning.kind:
                figure.tied += [given.id for given in self.from_headings[at]]
        row.uses += [given.id for given in self.from_headings[at]]
        if meaning.kind == "gain" and self._is_gain_of_a_band(at):
            for figure in figures:
                figure.radio = radio_phrase(self.grid.headings[at], self.words)
                figure.stage = figure.stage or ("chain" if len(self.columns.values[at]) > 1 else "")
            self.found.facts += figures
        elif named and meaning.kind in ("gain", "frequency"):
            for figure in figures:
                figure.radio = " ".join([*(c.string for c in self._names_beside(cell)), figure.radio])
            self.found.facts += [figure for figure in figures if figure.kind == meaning.kind]
        else:
            row.figures += figures

    def _is_gain_of_a_band(self, at: int) -> bool:
        """In a table with a row for each antenna and a column for each band."""
        return self.columns.kinds == {"gain"} and bool(radio_phrase(self.grid.headings[at], self.words))

    def _names_beside(self, cell: Text) -> Cells:
        row = next(row for row in self.grid.rows if cell in row)
        return [other for other in distinct(row) if other is not cell and name_of(other.string, self.words).radios]

    def _figures(self, at: int, cell: Text, meaning: Meaning) -> list[Figure]:
        heading = self.grid.headings[at]
        if meaning.kind in ("duty", "duty_factor") and (share := fraction_in_cell(cell.string)):
            return self.maker.figures(share, cell, Meaning("duty", ""), label=heading)
        if token := sole_number(cell, self.notation):
            if token.unit and token.unit != meaning.unit and not (token.unit == "dB" and meaning.unit.startswith("dB")):
                meaning = meaning_of(heading, token.unit, self.words) or replace(meaning, unit=token.unit)
            at_most = cell.string[0] == "<" and meaning.kind in RESULTS
            return self.maker.figures(token, cell, meaning, label=heading, at_most=at_most)
        if _LISTED.fullmatch(cell.string):
            tokens = [token for token in tokenize(cell.string, self.notation) if token.kind == "number"]
            return [figure for token in tokens for figure in self.maker.figures(token, cell, meaning, label=heading)]
        return read_statement(cell, self.maker, Memory(), heading or "value")

    def _in_both_units(self, heading: str, cell: Text, meaning: Meaning) -> list[Figure]:
        """As in "6.0 (3.98)" under "dBm (mW)"."""
        if not (pair := _TWO_NUMBERS.fullmatch(cell.string)):
            return []
        units = [
            self.words.unit_of(match)
            for match in self.words.any_unit.finditer(heading)
            if not heading[: match.start()][-1:].isalpha()
        ]
        units = [unit for unit in units if dimension(unit) == dimension(meaning.unit)]
        if len(set(units)) != 2:
            return []
        figures: list[Figure] = []
        for at, unit in enumerate(dict.fromkeys(units), 1):
            text = cell.cut(*pair.span(at))
            tied = [figure.id for figure in figures]
            if token := sole_number(text, self.notation):
                figures += self.maker.figures(
                    token, text, replace(meaning, unit=unit, readings=()), label=heading, tied=tied
                )
        return figures


def _without_its_opening(name: str, words: Vocabulary) -> str:
    """As in "Maximum emissions level of LTE band 7"."""
    opening, _, rest = name.partition(" of ")
    return (rest if name_of(rest, words) and not name_of(opening, words) else name).rstrip(":")
