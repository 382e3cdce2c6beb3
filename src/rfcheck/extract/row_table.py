"""A table with a row for each mode or channel."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from rfcheck.extract.cells import is_blank, sole_number, tidied, value_in
from rfcheck.extract.constants import is_flat_limit
from rfcheck.extract.context import Context
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.meaning import Meaning, is_ignored, meaning_of, regime_in, tier_in, unit_in
from rfcheck.extract.prose import Memory, read_statement
from rfcheck.extract.radios import name_of, radio_phrase
from rfcheck.extract.tables import Cells, Grid
from rfcheck.extract.tokens import tokenize
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure, Kind, Method
from rfcheck.model.report import Outcome
from rfcheck.model.units import dimension
from rfcheck.read.document import distinct
from rfcheck.read.text import Text

_SHARED_DOWNWARD: tuple[Kind, ...] = ("frequency", "distance", "gain", "duty", "loss", "tolerance")
_SUMMED: tuple[Kind, ...] = ("ratio", "density", "sar", "exclusion", "field", "other", "term")
_OPTIONS: dict[str, Method] = {"a": "fcc-1mw", "b": "fcc-sar-based", "c": "fcc-mpe-based"}
_MOST_DECIBELS = 150
_ADDED = re.compile(r"\+ ?([\d.]+) ?(?:%|db\b)")
_LISTED = re.compile(r"[\d.\s/,]+")


@dataclass
class TableRows:
    transmitters: list[Row] = field(default_factory=list)
    sums: list[Row] = field(default_factory=list)
    facts: list[Figure] = field(default_factory=list)
    columns: list[tuple[str, str]] = field(default_factory=list)
    """Each heading with what it was taken to mean."""


def read_rows(grid: Grid, key: str, maker: FigureMaker, context: Context) -> TableRows:
    return _RowTable(grid, key, maker, context).read()


class _RowTable:
    def __init__(self, grid: Grid, key: str, maker: FigureMaker, context: Context) -> None:
        self.grid, self.key, self.maker, self.context = grid, key, maker, context
        self.words, self.notation = maker.words, maker.notation
        self.found = TableRows()
        self.made: dict[Text, list[Figure]] = {}
        self.template = context.new_row(" ".join(grid.headings))
        self.values = [
            [value for cell in distinct(column) if (value := value_in(cell, self.notation))]
            for column in zip(*grid.rows, strict=True)
        ]
        self.meanings = [self._meaning(at) for at in range(len(grid.headings))]
        self._settle_by_neighbours()
        self._unswap()
        self.from_headings = [self._in_heading(at) for at in range(len(grid.headings))]

    def read(self) -> TableRows:
        banner = ""
        for cells in self._filled_downward():
            if not any(value_in(cell, self.notation) for cell in cells):
                banner = " ".join(cell.string for cell in distinct(cells) if not is_blank(cell))
                continue
            row = self._row(cells, banner)
            if self.found.sums and len(row.figures) == 1 and lowered(row.name).endswith("limit"):
                row.figures[0].kind, row.figures[0].readings, row.figures[0].column = "limit", [], ""
                self.found.sums[-1].figures += row.figures
            elif self._is_total(row):
                self._add_total(row)
            elif row.figures:
                self._split_off_sums(row, cells)
        if shifted := self._impossible_column():
            for row in self.found.transmitters:
                for figure in row.figures:
                    figure.doubt = f'the numbers under "{shifted}" do not suit it, so the headings may have shifted'
        self.found.columns = [(heading, self._described(at)) for at, heading in enumerate(self.grid.headings)]
        return self.found

    def _impossible_column(self) -> str:
        for heading, meaning, values in zip(self.grid.headings, self.meanings, self.values, strict=True):
            if meaning and meaning.unit in ("dBm", "dBi") and all(value.value > _MOST_DECIBELS for value in values):
                return heading
        return ""

    def _meaning(self, at: int) -> Meaning | None:
        heading, values = self.grid.headings[at], self.values[at]
        if not values:
            return None
        meaning = meaning_of(heading, values[0].unit, self.words)
        if meaning and meaning.kind == "frequency" and not (values[0].unit or unit_in(heading, self.words)):
            is_channel_number = all(value.value < 260 and "." not in value.text for value in values)
            return None if is_channel_number else meaning
        if (meaning is None or meaning.kind == "tolerance") and any(value.tolerance for value in values):
            return Meaning("power", "dBm", "nominal")
        if meaning and meaning.kind in POWERS and meaning.stage == "tune_up" and self._holds_tolerances(at):
            return Meaning("tolerance", "dB")
        if meaning and meaning.kind == "test_distance" and (meaning.unit != "m" or values[0].value < 1):
            return replace(meaning, kind="distance")
        return meaning

    def _holds_tolerances(self, at: int) -> bool:
        signed = all(re.match(r"±|\+/?-", row[at].string) for row in self.grid.rows if value_in(row[at], self.notation))
        heading = self.grid.headings[at]
        if not self.words.quantity["tolerance"].search(heading) or re.search("power|max|incl|with", heading):
            return signed
        later = any(re.search("max|tune", other) for other in self.grid.headings[at + 1 :])
        return signed or (later and all(0 <= value.value <= 3 and not value.tolerance for value in self.values[at]))

    def _settle_by_neighbours(self) -> None:
        kinds = {meaning.kind for meaning in self.meanings if meaning}
        for at, meaning in enumerate(self.meanings):
            heading, values = self.grid.headings[at], self.values[at]
            sums_follow = any(later and later.kind == "sum" for later in self.meanings[at + 1 :])
            if (
                values
                and sums_follow
                and not kinds & {*POWERS, "gain"}
                and (meaning is None or meaning.kind == "frequency")
            ):
                if all("." in value.text and value.value < 100 for value in values):
                    self.meanings[at] = Meaning("term", values[0].unit)
            elif meaning and meaning.kind == "tolerance" and not kinds & set(POWERS) - {"eirp", "erp"}:
                self.meanings[at] = replace(meaning, kind="power", unit="dBm", stage="tune_up")
            elif (
                meaning
                and meaning.kind == "gain"
                and meaning.unit == "numeric"
                and "dbi" in heading
                and "dBi" in {v.unit for v in values}
            ):
                self.meanings[at] = replace(meaning, readings=())
            elif (
                meaning is None
                and values
                and not is_ignored(heading, self.words)
                and not self.words.label["name"].search(heading)
            ):
                self.meanings[at] = self._by_values(at, kinds)

    def _unswap(self) -> None:
        """A template may put its "limit" heading over the results, and the reverse."""
        for at, (first, second) in enumerate(pairwise(self.meanings)):
            if not first or not second or first.unit != second.unit:
                continue
            if {first.kind, second.kind} in ({"limit", "density"}, {"limit", "field"}):
                flat = [[is_flat_limit(value, first.unit) for value in self.values[near]] for near in (at, at + 1)]
                under_limit, under_result = flat if first.kind == "limit" else flat[::-1]
                if all(under_result) and not any(under_limit):
                    self.meanings[at : at + 2] = second, first
                    return

    def _by_values(self, at: int, kinds: set[Kind]) -> Meaning | None:
        """A column that its heading does not explain, in a table that plainly is a calculation."""
        values = {value.value for value in self.values[at]}
        if not kinds & set(POWERS):
            return None
        if values <= {3, 7.5} and "limit" not in kinds:
            return Meaning("limit")
        last_power = max(index for index, meaning in enumerate(self.meanings) if meaning and meaning.kind in POWERS)
        if at > last_power and "limit" in kinds and not kinds & {*EXPOSURES, "other"}:
            return meaning_of("result", "", self.words)
        return None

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

    def _filled_downward(self) -> list[Cells]:
        """An empty cell of a shared input stands for the nearest filled one, where merged cells were lost."""
        rows = [list(row) for row in self.grid.rows]
        data = [at for at, row in enumerate(rows) if any(value_in(cell, self.notation) for cell in row)]
        for column, meaning in enumerate(self.meanings):
            filled = [at for at in data if rows[at][column]]
            if (
                not filled
                or len(filled) == len(data)
                or (meaning and meaning.kind not in _SHARED_DOWNWARD and not self._is_shared_power(rows, data, column))
            ):
                continue
            if meaning is None and (self.values[column] or not self._is_name(column)):
                continue
            for at in set(data) - set(filled):
                earlier = [index for index in filled if index < at]
                source = earlier[-1] if data[0] in filled else min(filled, key=lambda index: abs(index - at))
                if sum(value_in(cell, self.notation) is not None for cell in rows[at]) > 1:
                    rows[at][column] = rows[source][column]
        return rows

    def _is_shared_power(self, rows: list[Cells], data: list[int], column: int) -> bool:
        """Rows that differ only in position give their one power once."""
        kinds = [meaning.kind if meaning else None for meaning in self.meanings]
        bare = [
            [kind for kind, cell in zip(kinds, self.grid.rows[at], strict=True) if cell]
            for at in data
            if not rows[at][column]
        ]
        return kinds[column] in POWERS and all("distance" in own and not set(own) & set(POWERS) for own in bare)

    def _is_name(self, at: int) -> bool:
        heading = self.grid.headings[at]
        if self.words.label["verdict"].search(heading) and not self.words.label["name"].search(heading):
            return False
        return at < 3 or bool(self.words.label["name"].search(heading))

    def _row(self, cells: Cells, banner: str) -> Row:
        row = self.template.model_copy(update={"figures": [], "uses": [], "may_use": [], "unread": []})
        names = [banner] if banner else []
        is_footer = sum(value_in(cell, self.notation) is not None for cell in distinct(cells)) <= 2 < len(cells) - 2
        for at, cell in enumerate(cells):
            if is_blank(cell) or (at and cell is cells[at - 1]):
                continue
            meaning, heading = self.meanings[at], self.grid.headings[at]
            value = value_in(cell, self.notation)
            if meaning and (value or re.search(r"\d ?(?:dB|[mMG][WH])", cell.string)):
                self._add_cell(row, at, cell, meaning)
            elif value and self._may_be_an_input(at, cell):
                row.unread.append(heading or "a column with no heading")
            elif meaning and meaning.kind in RESULTS and re.search(r"\d", cell.string):
                row.unread.append(heading)
            elif self._take_words(row, heading, lowered(cell.string)) or not (self._is_name(at) or is_footer):
                continue
            elif not value or "band" in heading:
                names.append(f"Band {cell.string}" if value and not value.high else cell.string)
        row.name = " ".join(word for word, _ in groupby(" ".join(dict.fromkeys(names)).split()))[:100]
        self._take_from_name(row, cells)
        return row

    def _may_be_an_input(self, at: int, cell: Text) -> bool:
        heading = self.grid.headings[at]
        if is_ignored(heading, self.words):
            return False
        return bool(unit_in(heading, self.words)) or ("." in cell.string and not self._is_name(at))

    def _take_from_name(self, row: Row, cells: Cells) -> None:
        low = lowered(row.name)
        row.regime = regime_in(low, self.words) or row.regime
        row.extremity = row.extremity or bool(self.words.label["extremity"].search(low))
        tier = tier_in(low, self.words)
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
        figures = self._figures(at, tidied(cell), meaning)
        self.made[cell] = figures
        named = [figure for figure in figures if figure.radio] if len(figures) > 1 else []
        for figure in figures:
            figure.column = f"{self.key}.{at}" + ("" if figure is figures[0] else f".{figure.kind}{figure.unit}")
            figure.unsure = (
                not meaning.named and meaning.kind == "power" and not any(f.kind in POWERS for f in row.figures)
            )
            if figure.kind == meaning.kind:
                figure.tied += [given.id for given in self.from_headings[at]]
        row.uses += [given.id for given in self.from_headings[at]]
        if meaning.kind == "gain" and self._is_gain_of_a_band(at):
            for figure in figures:
                figure.radio = radio_phrase(self.grid.headings[at], self.words)
                figure.stage = figure.stage or ("chain" if len(self.values[at]) > 1 else "")
            self.found.facts += figures
        elif named and meaning.kind in ("gain", "frequency"):
            for figure in figures:
                figure.radio = " ".join([*(c.string for c in self._names_beside(cell)), figure.radio])
            self.found.facts += [figure for figure in figures if figure.kind == meaning.kind]
        else:
            row.figures += figures

    def _is_gain_of_a_band(self, at: int) -> bool:
        """In a table with a row for each antenna and a column for each band."""
        kinds = {meaning.kind for meaning in self.meanings if meaning}
        return kinds == {"gain"} and bool(radio_phrase(self.grid.headings[at], self.words))

    def _names_beside(self, cell: Text) -> Cells:
        row = next(row for row in self.grid.rows if cell in row)
        return [other for other in distinct(row) if other is not cell and name_of(other.string, self.words).radios]

    def _figures(self, at: int, cell: Text, meaning: Meaning) -> list[Figure]:
        heading = self.grid.headings[at]
        if token := sole_number(cell, self.notation):
            if token.unit and token.unit != meaning.unit and not (token.unit == "dB" and meaning.unit.startswith("dB")):
                meaning = meaning_of(heading, token.unit, self.words) or replace(meaning, unit=token.unit)
            at_most = cell.string[0] == "<" and meaning.kind in RESULTS
            return self.maker.figures(token, cell, meaning, label=heading, at_most=at_most)
        if _LISTED.fullmatch(cell.string):
            tokens = [token for token in tokenize(cell.string, self.notation) if token.kind == "number"]
            return [figure for token in tokens for figure in self.maker.figures(token, cell, meaning, label=heading)]
        return read_statement(cell, self.maker, Memory(), heading or "value")

    def _is_total(self, row: Row) -> bool:
        summed = self.words.quantity["sum"].search(lowered(row.name)) or "+" in row.name
        return bool(summed and self.found.transmitters) and all(
            figure.kind in (*_SUMMED, "limit", "sum") for figure in row.figures
        )

    def _add_total(self, row: Row) -> None:
        for figure in row.figures:
            if figure.kind != "limit":
                above = [other for earlier in self.found.transmitters for other in earlier.figures]
                same = [other.id for other in above if other.column == figure.column and other.kind in _SUMMED]
                figure.kind, figure.readings, figure.tied = "sum", [], same
                figure.unit = figure.unit if same or figure.unit == "%" else ""
            figure.column += ".total"
        self.found.sums.append(row)

    def _split_off_sums(self, row: Row, cells: Cells) -> None:
        """A sum in a column adds up its own row, or the rows that its merged cell stands beside."""
        total_at = next((at for at, meaning in enumerate(self.meanings) if meaning and meaning.kind == "sum"), None)
        shares = [figure for figure in row.figures if figure.kind in _SUMMED]
        if total_at is None:
            self.found.transmitters.append(row)
            return
        totals = [figure for figure in row.figures if figure.kind == "sum"]
        has_inputs = any(figure.kind in POWERS for figure in row.figures)
        ratios = [figure for figure in shares if figure.kind in ("ratio", "term")] or shares
        if totals and not has_inputs and len(ratios) > 1:
            for figure in ratios:
                figure.kind, figure.readings = "term", []
            for total in totals:
                total.tied += [figure.id for figure in ratios]
            self.found.sums.append(row)
            return
        if totals:
            after = row.figures[row.figures.index(totals[0]) :]
            own = [
                figure
                for figure in after
                if figure.kind == "sum" or (figure.kind == "limit" and figure.value in (1, 100))
            ]
            row.figures = [figure for figure in row.figures if figure not in own]
            self.found.sums.append(row.model_copy(update={"figures": own, "name": "", "uses": [], "may_use": []}))
        if cells[total_at] and self.found.sums:
            totals = [figure for figure in self.found.sums[-1].figures if figure.kind == "sum"]
            spans = sum(other[total_at] is cells[total_at] for other in self.grid.rows) > 1
            for total in totals if spans else ():
                total.tied += [figure.id for figure in ratios[-1:]]
        if row.figures:
            self.found.transmitters.append(row)

    def _described(self, at: int) -> str:
        meaning = self.meanings[at]
        if meaning is None:
            unread = any(self.grid.headings[at] in row.unread for row in self.found.transmitters)
            return "not understood" if unread else "name" if self._is_name(at) and not self.values[at] else "not used"
        stage = f"{meaning.stage.replace('_', '-')} " if meaning.stage else ""
        kind = "result" if meaning.kind == "other" else meaning.kind.replace("_", " ")
        others = ", ".join(" in ".join(filter(None, reading)) for reading in meaning.readings)
        return f"{stage}{kind}" + f" in {meaning.unit}" * bool(meaning.unit) + f" (or {others})" * bool(others)
