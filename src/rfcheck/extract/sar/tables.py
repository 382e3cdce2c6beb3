"""The rows of one table, with their figures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from rfcheck.extract.facts.radios import name_of, radio_phrase
from rfcheck.extract.sar.cells import DIGITS, NUMBER, Maker, frequency_span
from rfcheck.extract.sar.columns import Column, Shape, mass_in, property_in
from rfcheck.extract.sar.grids import Grid, GridRow, plain
from rfcheck.extract.sar.scope import antenna_in, conditions_in, position_in, scope_of
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure, Kind, Subject
from rfcheck.model.report import Gap
from rfcheck.model.study import Condition, Setup
from rfcheck.read.document import distinct
from rfcheck.read.text import Text

_RANGE = re.compile(rf"(?:(?<![\d.])({DIGITS})\s?)?\(?\s?(?<![\d.])(\d+\.\d+)\s?(?:-|~|to)\s?(\d+\.\d+)")
_PAIR = re.compile(rf"\s*({DIGITS})\s?\(\s?([-+]?{DIGITS})\s?%\s?\)\s*")
_ALLOWANCE = re.compile(rf"(?:±|\+/-|[<≤])\s?({DIGITS})\s?(%|db)?", re.IGNORECASE)
_BANDWIDTH = re.compile(r"(?<![\d.])(\d{1,3}(?:\.\d)?) ?m(?:hz)?(?![a-z])|(?:ht|he|ax) ?(\d{2,3})")
_DECIMAL = re.compile(r"\d[.,]\d")
_MUST_BE_READ: tuple[Kind, ...] = (
    "measured_sar",
    "reported_sar",
    "tune_up_factor",
    "sar_sum",
    "deviation",
    "highest_sar",
)
_SARS: tuple[Kind, ...] = (
    "measured_sar", "reported_sar", "averaged_sar", "sar", "sar_term", "sar_sum", "highest_sar", "highest_sum", "limit",
)  # fmt: skip


@dataclass
class Entry:
    """A row, with the words that tie its figures to others."""

    row: Row
    words: str
    cells: dict[int, Figure] = field(default_factory=dict)
    """By column. A merged cell's figure is in each row that it spans."""


class TableReader:
    def __init__(
        self, grid: Grid, shape: Shape, columns: list[Column], name: str, maker: Maker, words: Vocabulary
    ) -> None:
        self.grid, self.shape, self.columns, self.name = grid, shape, columns, name
        self.maker, self.words = maker, words
        self.gaps: list[Gap] = []
        self.heading_figures: list[Figure] = []
        self._made: dict[Text, list[Figure]] = {}
        self._above: dict[int, str] = {}
        self._title = next((title for title in grid.titles.split(" | ") if _is_a_title_of_repeats(title, words)), "")
        self._context = [*reversed(grid.captions), grid.section]
        self._conditions = next(filter(None, (conditions_in(line, words) for line in self._context)), ())
        self._mass: Subject = next(
            filter(None, (mass_in(line, words) for line in (*grid.captions[-1:], grid.section))), ""
        )
        self._band = next((line for line in self._context if scope_of(line, words) and "sar" in line), "") or next(
            (line for line in self._context if scope_of(line, words)), ""
        )

    def entries(self) -> list[Entry]:
        self.heading_figures = list(self._in_headings())
        entries = [entry for line in self.grid.rows if (entry := self._entry(line)).cells]
        for stray in self.grid.stray[:1]:
            if self.shape in ("results", "sums") and len(_DECIMAL.findall(stray.string)) > 2:
                self.gaps.append(Gap(reason="a row does not fit the columns of its table", **vars(stray.place())))
        return entries

    def _in_headings(self) -> Iterator[Figure]:
        """A tolerance, and a liquid's target with its range."""
        for cell in distinct([cell for row in self.grid.heading_rows for cell in row]):
            low = plain(cell)
            is_drift = self.shape == "results" and "drift" in low
            if (is_drift or self.shape == "bench") and "temp" not in low and (found := _ALLOWANCE.search(cell.string)):
                unit = "%" if (found[2] or ("db" if "db" in low else "%")) == "%" else "dB"
                if is_drift or "%" in low:
                    yield self.maker.figure(cell, found.span(1), "allowance", unit=unit, label="drift" * is_drift)
            if self.shape == "bench":
                yield from self._range(cell, property_in(re.sub(r"(?<=r)(?=\d)", " ", low), self.words), "")

    def _range(self, cell: Text, subject: Subject, column: str) -> list[Figure]:
        if not (found := _RANGE.search(cell.string)):
            return []
        kinds: list[tuple[Kind, int]] = [("target", 1), ("bound", 2), ("bound", 3)]
        return [
            self.maker.figure(
                cell, found.span(at), kind, subject=subject, column=column, stage="higher" if at == 3 else ""
            )
            for kind, at in kinds
            if found[at]
        ]

    def _entry(self, line: GridRow) -> Entry:
        labels = self._labels(line)
        said = " | ".join(text for _, text in labels)
        row = self._row(labels, line.banner)
        entry = Entry(row, said.lower())
        subject: Subject = property_in(entry.words, self.words) if self.shape == "bench" else ""
        subject = subject or mass_in(entry.words, self.words) or mass_in(line.banner, self.words) or self._mass
        for at, (column, cell) in enumerate(zip(self.columns, line.cells, strict=True)):
            if not cell or (at and cell is line.cells[at - 1] and column.kind == self.columns[at - 1].kind):
                continue
            if cell in self._made:
                row.uses += [figure.id for figure in self._made[cell]]
            elif column.kind:
                self._made[cell] = self._figures(cell, at, row, subject)
                row.figures += self._made[cell]
            elif not column.label and self.shape == "results" and NUMBER.fullmatch(cell.string) and "." in cell.string:
                row.unread.append(self.grid.printed_headings[at])
            if made := self._made.get(cell):
                entry.cells[at] = made[0]
            elif column.kind == "splsr" and row.setup and re.search(r"\d|case|see|note|yes", plain(cell)):
                row.setup.refers_on = True
        row.uses += [figure.id for figure in self.heading_figures]
        return entry

    def _labels(self, line: GridRow) -> list[tuple[Column, str]]:
        """A blank band repeats the one above."""
        labels: list[tuple[Column, str]] = []
        for at, (column, cell) in enumerate(zip(self.columns, line.cells, strict=True)):
            text = " ".join(cell.string.split())
            is_leading = column.label == "band" or (self.shape in ("summary", "sums") and at == 0 and not labels)
            text = self._above[at] = text or (self._above.get(at, "") if is_leading else "")
            is_words = not column.kind or not NUMBER.fullmatch(text)
            if text and is_words and not (at and cell and cell is line.cells[at - 1]):
                labels.append((column, text))
        return labels

    def _row(self, labels: list[tuple[Column, str]], banner: str) -> Row:
        words = self.words
        said = " ".join(text for _, text in labels).lower()
        placed = " ".join(text for column, text in labels if column.label == "position").lower()
        placed = placed if self.shape == "results" and placed else said
        conditions: tuple[Condition, ...] = conditions_in(placed, words) or conditions_in(banner, words)
        position = position_in(placed, words)
        inherited = self._conditions if self.shape != "summary" else ()
        if not conditions and position.startswith(("back", "top", "bottom")):
            inherited = tuple(condition for condition in inherited if condition != "head")
        antennas = [text.lower() for column, text in labels if column.label == "antenna"]
        bandwidths = [f"{text}m" for column, text in labels if column.label == "bandwidth"]
        bandwidth = _BANDWIDTH.search(" ".join([*bandwidths, said.replace("_", " ")]).lower())
        around = " ".join([said, banner, self.grid.section, self._title])
        setup = Setup(
            conditions=list(conditions or inherited),
            position=position or (placed if placed is not said else ""),
            antenna=antenna_in(said) or antenna_in(f"ant {antennas[0]}" if antennas else ""),
            bandwidth_mhz=float(bandwidth[1] or bandwidth[2]) if bandwidth else None,
            is_repeat=self.shape == "results" and bool(words.sar["repeat"].search(around)),
        )
        name = self._name(labels, banner)
        found = name_of(name, words)
        radio = next(iter(scope_of(name, words).radios), "") if self.shape == "results" else ""
        return Row(name=name, radio=radio, band_mhz=found.band if radio else None, setup=setup)

    def _name(self, labels: list[tuple[Column, str]], banner: str) -> str:
        if self.shape not in ("results", "estimates"):
            named = (text for column, text in labels if column.label != "ignored" and re.search(r"[A-Za-z]{2}", text))
            return ", ".join(
                dict.fromkeys(text for text in named if not re.match(r"(?i)not |pass|n/a|yes|no\b", text))
            )[:80]
        own = [text for column, text in labels if column.label in ("band", "") and not column.kind]
        around = [text for text in (banner, self._band) if scope_of(text, self.words)]
        candidates = [
            *own[:1],
            " ".join(own[:2]),
            *own[1:],
            *(radio_phrase(text, self.words).upper() or text for text in around),
        ]
        scopes = [(text, scope_of(text, self.words)) for text in candidates if text]
        banded = (text for text, scope in scopes if scope.numbers or scope.band)
        name = next(banded, None) or next((text for text, scope in scopes if scope), None) or next(iter(own), banner)
        radios = next((radio_phrase(text, self.words).upper() for text in around), "")
        if name.isdecimal() and radios:
            return f"{radios} Band {name}"
        return name.replace("MHZ", "MHz").replace("GHZ", "GHz").replace("BAND", "Band")

    def _figures(self, cell: Text, at: int, row: Row, subject: Subject) -> list[Figure]:
        column, heading = self.columns[at], self.grid.printed_headings[at]
        kind, unit = column.kind or "other", column.unit
        if self.shape in ("summary", "sums") and kind in _SARS and "limit" in row.name.lower():
            kind = "limit"
        subject = column.subject or (subject if kind in _SARS or self.shape == "bench" else "")
        # Radios that share a table need not be scaled in the same way.
        name = f"{self.name}.{at}" + f".{row.radio}" * (kind in ("reported_sar", "duty_scaling") and bool(row.radio))
        name = "" if kind == "sar_term" else name  # Some are carried from a table and others not, in one column.
        number = NUMBER.fullmatch(cell.string)
        span = frequency_span(cell.string, heading.lower()) if kind == "frequency" else number and number.span("number")
        if span:
            if kind == "duty" and float(cell.string[span[0] : span[1]].replace(",", ".").replace(" ", "")) <= 1:
                unit = "%" if "%" in cell.string else ""
            if kind == "power" and "dbm" in cell.string.lower():
                unit = "dBm"
            at_most = bool(number and number["under"])
            fields = {"unit": unit, "subject": subject, "stage": column.stage, "label": heading[-80:], "column": name}
            return [self.maker.figure(cell, span, kind, at_most=at_most, **fields)]
        if self.shape == "bench" and (ranged := self._range(cell, subject, name)):
            return ranged
        if self.shape == "bench" and (pair := _PAIR.fullmatch(cell.string)):
            return [
                self.maker.figure(cell, pair.span(1), kind, unit=unit, subject=subject, column=name),
                self.maker.figure(cell, pair.span(2), "deviation", unit="%", subject=subject, column=f"{name}.dev"),
            ]
        if kind == "duty" and (ratio := re.fullmatch(rf"\s*1\s?:\s?({DIGITS})\s*", cell.string)):
            return [self.maker.figure(cell, ratio.span(1), "correction", label=heading[-80:], column=name)]
        is_a_name = self.shape in ("summary", "sums") and re.search(r"[A-Za-z]{3}|[MG]Hz|\dG", cell.string)
        if kind in _MUST_BE_READ and _DECIMAL.search(cell.string) and not is_a_name:
            reason = f'"{" ".join(cell.string.split())[:40]}" under "{heading}" was not understood'
            self.gaps.append(Gap(reason=reason, **vars(cell.place())))
        return []


def _is_a_title_of_repeats(line: str, words: Vocabulary) -> bool:
    """Not a note under the table before, which may say when a measurement is repeated."""
    return bool(words.sar["repeat"].search(line)) and not re.search(r"\b(?:is|are|was|were|when|none|not)\b", line)
