"""Figures in tables. A cell means what its row's label says, or else what the headings above it say."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from rfcheck.extract.exhibits.mention import (
    NUMBER,
    PLUS_OR_MINUS,
    SIGNED,
    Mention,
    Whose,
    bands_in,
    basis_of,
    digits,
    frequency_unit,
    nearest,
    of_gain,
    raised,
    whose,
)
from rfcheck.extract.exhibits.statements import UNIT, unit_named
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band
from rfcheck.read.text import Text

Holds = Literal["power", "gain", "field_strength", "frequency", "limit", "tolerance", "channel", "band", "other", ""]

_VALUE = re.compile(
    rf"(?P<number>{SIGNED})\s?(?P<first>dbm)?(?:\s?\(?{PLUS_OR_MINUS} ?(?P<tolerance>{NUMBER}))?"
    rf"(?: ?/ ?-{NUMBER})?\s?\(?(?P<unit>{UNIT})?\)?\s?\*?"
)
_TOLERANCE = re.compile(rf"(?:{PLUS_OR_MINUS}|\+)? ?({NUMBER})")
_UNIT = re.compile(rf"(?<![a-z0-9])(?<!\d )({UNIT})(?![a-z0-9])")
_GROUPED = re.compile(r"(?<=\b\d) (?=\d{3}\b)")  # As in 2 402.
_BLANK = re.compile(r"[-/\\.*\s]*|n/?a|pass\w*|nan")
_FREQUENCY_ALONE = re.compile(r"(?:[\d\s.,()/~-]|[kmg]hz|ch(?:annel)?|to|low|mid(?:dle)?|high)+")
_CHANNEL_IN_MHZ = re.compile(r"\.|hz|\(|/|^(?:24[0-8]|5[1-8]\d)\d$")  # Not a channel's number.
_LOWEST_POWER_LIMIT_DBM = 10  # A lower limit is for a density or a spurious emission.
_LONGEST_HEADING = 120
_WIDEST_TOLERANCE_DB = 4


@dataclass(frozen=True, slots=True)
class Section:
    """What the lines above a table say."""

    title: str = ""
    topic: Literal["power", "other", ""] = ""
    whose: Whose = field(default_factory=Whose)


@dataclass(slots=True)
class _Column:
    headings: list[str] = field(default_factory=list)
    band: Band | None = None
    has_data: bool = False

    @property
    def label(self) -> str:
        return " ".join(self.headings)


@lru_cache(maxsize=4096)
def _meaning(label: str, own_unit: str, is_about_power: bool, words: Vocabulary) -> tuple[Holds, str]:
    """What the numbers under a label are, and their unit."""
    cue, units = words.exhibit, _UNIT.findall(label)
    unit = own_unit or (unit_named(units[-1]) if units else "")
    if cue["limit"].search(label):
        return "limit", unit
    is_power = unit in ("dBm", "mW", "W")
    if unit in ("dBi", "dBd") or (unit in ("dB", "") and cue["gain"].search(label)):
        is_gain = unit and not cue["not_gain"].search(label) and not cue["not_output"].search(label)
        return "gain" if is_gain else "other", unit
    if cue["tolerance"].search(label) and not re.search(r"max|includ|with", label) and unit != "dBm":
        return "tolerance", unit
    if unit == "dBuV/m" or is_power:
        if cue["not_output"].search(label) or (cue["uncorrected"].search(label) and not is_power):
            return "other", unit
        if not is_power:
            return "field_strength", unit
        is_a_result = is_about_power and not cue["uncorrected"].search(label)
        return "power" if cue["power"].search(label) or is_a_result else "other", unit
    if re.search(r"band ?width|bw|spac|separat|error|deviation|range of|offset", label):
        return "other", ""
    if cue["frequency"].search(label) or frequency_unit(label):
        return "frequency", frequency_unit(label) or "mhz"
    return "channel" if cue["channel"].search(label) else "band" if label.endswith("band") else "", ""


class Grid:
    """Reads rows in order and keeps their headings, so that a table can go on after a page break."""

    def __init__(self, width: int, section: Section, words: Vocabulary) -> None:
        self.columns = [_Column() for _ in range(width)]
        self._section, self._words = section, words
        self._above: list[Text] = []
        self._last_whose, self._named_in = Whose(), 0
        self._results_at: list[int] = []

    @property
    def is_numeric(self) -> bool:
        return bool(self._results_at)

    def enter(self, section: Section) -> None:
        self._section = section

    def goes_on_with(self, row: list[Text]) -> bool:
        """Whether a row is a caption, or has its numbers where the last row of results had them."""
        if len(row) != len(self.columns) or len(row) < 2:
            return False
        return row[0] is row[-1] or (
            bool(self._results_at)
            and all(_VALUE.fullmatch(lowered(row[at].string)) for at in self._results_at)
            and not row[0].string.endswith(":")
        )

    def heading_at(self, at: int) -> str:
        return self.columns[at].label

    def read(self, row: list[Text]) -> list[Mention]:
        cells = [(at, cell) for at, cell in enumerate(row) if cell and (not at or cell is not row[at - 1])]
        lows = {at: " ".join(lowered(cell.string).split()) for at, cell in cells}
        values = {at: match for at, low in lows.items() if (match := _VALUE.fullmatch(low))}
        above, self._above = self._above, row
        is_under_heading = bool(above) and not any(column.has_data for column in self.columns)
        if is_under_heading and values and row[0] is above[0] and all(lows[at].isdecimal() for at in values):
            values = {}  # Channel numbers, in a heading of several rows.
        if not values:
            self._head(row, above)
            return []
        return list(self._data(row, lows, values))

    def _head(self, row: list[Text], above: list[Text]) -> None:
        lows = [" ".join(lowered(cell.string).split()) for cell in row]
        is_frequencies = self._holds(lows[0])[0] == "frequency"
        names_a_quantity = any(self._holds(low)[0] for low in lows if len(low) <= _LONGEST_HEADING)
        for at, (column, low) in enumerate(zip(self.columns, lows, strict=True)):
            if _BLANK.fullmatch(low) or len(low) > _LONGEST_HEADING or (above and row[at] is above[at]):
                continue
            bands = bands_in(low, self._holds(lows[0])[1] if is_frequencies else "")
            if bands and _FREQUENCY_ALONE.fullmatch(low):
                column.band = bands[0][0][0], bands[-1][0][1]
            elif low.isdecimal():
                column.band = (float(low), float(low)) if "hz" in column.label and float(low) > 300 else column.band
            elif not column.has_data:
                column.headings = [*column.headings[-3:], low]
            elif names_a_quantity:
                self.columns[at] = _Column([low])

    def _holds(self, label: str, own_unit: str = "") -> tuple[Holds, str]:
        return _meaning(label, own_unit, self._section.topic == "power", self._words)

    def _data(self, row: list[Text], lows: dict[int, str], values: dict[int, re.Match[str]]) -> Iterator[Mention]:
        labels = {at: low for at, low in lows.items() if at not in values and not _BLANK.fullmatch(low)}
        meanings: dict[int, tuple[Holds, str, str]] = {}
        for at, value in values.items():
            spelt = value["first"] or value["unit"]
            unit, column = unit_named(spelt) if spelt else "", self.columns[at]
            left = [low for place, low in labels.items() if place < at and self._is_a_label(low)]
            meanings[at] = self._cell(" ".join(left[-2:]), column.label, unit)
            column.has_data = True
            if meanings[at][0] == "frequency" and meanings[at][2] != column.label:
                column.band = next((band for band, _ in bands_in(lows[at], meanings[at][1])), None)
        wanted = [at for at in values if meanings[at][0] in ("power", "gain", "field_strength")]
        if not wanted:
            return
        self._results_at = wanted
        of_row = self._whose(row, lows, labels, meanings)
        # A row with no name of its own, or one for a quantity, is the radio's above it.
        own_name = labels.get(self._named_in, "")
        if not of_row.technologies and own_name and not self._holds(own_name)[0]:
            self._last_whose = Whose()
        limits = {at: float(digits(values[at]["number"])) for at in values if meanings[at][0] == "limit"}
        for at in wanted:
            (holds, unit, label), value, column = meanings[at], values[at], self.columns[at]
            basis = basis_of(self._words, label, column.label, " ".join(labels.values()), self._section.title)
            limit = next((limits[place] for place in limits if place > at and meanings[place][1] in (unit, "")), None)
            of_column = Whose(band=column.band), whose(column.label, self._words)
            mention = Mention(
                "gain" if holds == "gain" else "power" if holds == "power" else "field_strength",
                digits(value["number"]),
                "dBi" if unit == "dB" else unit,
                row[at],
                (0, len(row[at].string)),
                nearest([of_column[0], of_row, of_column[1], self._last_whose, self._section.whose]),
                basis,
                len(values) > 1 or label == column.label,
                limit,
            )
            if holds == "gain":
                if self._is_a_substitution():
                    continue
                mention = of_gain(mention, label, self._words)
            elif holds == "power" and unit == "dBm":
                if (limit is not None and limit < _LOWEST_POWER_LIMIT_DBM) or mention.level in limits.values():
                    continue
                if tolerance := value["tolerance"] or self._tolerance(at, lows, label):
                    basis = basis_of(self._words, "tune-up", label)
                    mention = replace(mention, stated=raised(mention.stated, tolerance), basis=basis)
            if holds == "power" and self._is_a_quoted_limit(mention, label):
                continue
            is_off_topic = holds == "power" and self._section.topic == "other" and mention.is_tabulated
            if mention.is_plausible and not (is_off_topic and not self._words.exhibit["output"].search(label)):
                yield mention
        if of_row.technologies:
            self._last_whose = replace(of_row, band=None)
            self._named_in = next((at for at, low in labels.items() if whose(low, self._words).technologies), 0)

    def _is_a_quoted_limit(self, mention: Mention, label: str) -> bool:
        """A rule's table may head its limits "Power". A measurement that lands on one has decimals and a channel."""
        band = mention.whose.band
        is_measured = "." in mention.stated and (mention.limit is not None or (band and band[0] == band[1]))
        is_declared = mention.basis.startswith("tune-up") or not mention.is_tabulated or "rated" in label
        return mention.could_be_a_rules and not is_measured and not is_declared

    def _is_a_substitution(self) -> bool:
        headings = " | ".join(column.label for column in self.columns)
        return "dbm" in headings and bool(self._words.exhibit["substitution"].search(headings))

    def _is_a_label(self, low: str) -> bool:
        return len(low) <= _LONGEST_HEADING and not (bands_in(low) and _FREQUENCY_ALONE.fullmatch(low))

    def _cell(self, left: str, above: str, own_unit: str) -> tuple[Holds, str, str]:
        """With the label that decided. A row's label leads where it names a quantity, as on a sheet."""
        cue = self._words.exhibit
        by_row, by_column = self._holds(left, own_unit), self._holds(above, own_unit)
        is_named = any(cue[name].search(left) for name in ("power", "gain", "limit", "not_output", "not_gain"))
        if by_row[0] == "frequency" or (by_row[1] and (is_named or _UNIT.search(left))):
            return *by_row, left
        if by_row[0] == "channel" and cue["channel"].fullmatch(left):
            return "channel", "", left
        if is_named and by_column[0] not in (
            "frequency",
            "limit",
            "channel",
        ):  # Its unit may stand in a column of its own, or in the heading.
            return *self._holds(f"{left} {above}", own_unit), f"{left} {above}"
        return *by_column, above

    def _tolerance(self, at: int, lows: dict[int, str], label: str) -> str:
        """A target is raised by the tolerance in the next column, or by the row's only one."""
        cue = self._words.exhibit["tolerance"]
        columns = [
            place
            for place in lows
            if place != at and cue.search(heading := self.heading_at(place)) and "max" not in heading
        ]
        following = next((place for place in lows if place > at), None)
        is_the_targets = len(columns) == 1 and "target" in label
        place = following if following in columns else columns[0] if is_the_targets else None
        match = _TOLERANCE.match(lows[place]) if place is not None and not re.search(r"max|measur", label) else None
        return match[1] if match and float(digits(match[1])) <= _WIDEST_TOLERANCE_DB else ""

    def _whose(
        self, row: list[Text], lows: dict[int, str], labels: dict[int, str], meanings: dict[int, tuple[Holds, str, str]]
    ) -> Whose:
        found = []
        for at, low in lows.items():
            holds, unit = self._holds(self.columns[at].label)
            if holds == "frequency" and meanings.get(at, ("frequency",))[0] == "frequency":
                found += [Whose(band=band) for band, _ in bands_in(_GROUPED.sub("", low), unit)[-1:]]
            elif holds == "channel" and (band := bands_in(low, "mhz")) and _CHANNEL_IN_MHZ.search(low):
                found.append(Whose(band=band[-1][0]))
            elif holds == "band" and low.isdecimal() and len(low) <= 2:
                found.append(whose(f"{self.columns[at].label.upper().replace('BAND', 'Band')} {low}", self._words))
        named = " ".join(row[at].string for at, low in labels.items() if len(low) <= _LONGEST_HEADING)
        return nearest([*found, whose(" ".join(named.split()), self._words)])
