"""A dish study's lines, one by one, into a row of figures for each antenna."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rfcheck.extract.dish import verdicts
from rfcheck.extract.dish.meanings import Meaning, meaning_of, region_in, tier_in, tiers_in
from rfcheck.extract.dish.values import Value, unit_in, values_in
from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure, Subject, Tier
from rfcheck.model.report import Gap
from rfcheck.model.study import Assertion
from rfcheck.model.units import UNITS, dimension
from rfcheck.read.document import lines_of
from rfcheck.read.text import Text

_WORD = re.compile(r"[^\W\d]{3,}")
_TITLED_SIZE = re.compile(
    r"\)?[ -]*(?:\w+[- ]band |k[ua] )?(?:earth station|antenna|dish|reflector|parabolic|vsat|k[ua]\b)"
)
_ONLY_A_LINK = re.compile(r"[\s/(),=]*(?:or)?[\s(]*")
_AFTER_A_LOST_VALUE = re.compile(r"\t\d+\.\d+ [a-z]{2,4}\t")
_CELL_OF_A_VALUE = re.compile(r"\t(-?\d+\.\d{2,}) [a-z/]{2,8}(?=\t|$)")
_CELL_UNDER_A_UNIT = re.compile(r"\t[<≤]?([\d.,]+|-+|n/a)(?=\t|$)")
_WORDS_OF_A_HEADING = 12
_LONGEST_LINE = 600
_SURE_OCR = 0.9


def read_dish_study(sheets: list[Sheet], words: Vocabulary) -> Device | None:
    """None if it works out nothing that is a dish's own."""
    sheets = [sheet for sheet in sheets if len(sheets) < 20 or words.dish["hint"].search(sheet.low)]
    lines = [line for sheet in sheets for block in sheet.page.blocks() for line in lines_of(block)]
    reader = _Reader(Notation.of("\n".join(line.string for line in lines), words))
    for line, following in zip(lines, [*lines[1:], Text.unplaced()], strict=False):
        reader.read(line.cut(0, _LONGEST_LINE), lowered(following.string[:_LONGEST_LINE]))
    device = reader.finish()
    kinds = {(figure.kind, figure.subject) for figure in device.figures()}
    is_worked = kinds & {("density", "near"), ("density", "surface"), ("extent", "near")}
    is_sized = ("diameter", "") in kinds and (("area", "") in kinds or device.gaps)
    return device if is_worked or is_sized else None


@dataclass
class _Context:
    """What the lines above say about the next one."""

    section: Subject = ""
    label: str = ""
    units: list[str] = field(default_factory=list)
    """Those of the last heading that gave any, from left to right."""
    tiers: list[Tier] = field(default_factory=list)
    question: str = ""
    verdict: verdicts.Verdict | None = None
    last: Figure | None = None
    """The value that ended the line before."""


class _Reader:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.words = notation, notation.words
        self.device = Device(study="dish", transmitters=[Row()])
        self.rows = self.device.transmitters[:]
        """The antennas that are being read: several, if they stand side by side."""
        self.above = _Context()
        self.titled_size: Figure | None = None
        self.prose: list[Text] = []
        self.count = 0

    def read(self, text: Text, following: str) -> None:
        low = lowered(text.string).replace("\n", " ")
        is_prose = "\t" not in low and "=" not in low and len(low.split()) > 4
        values = values_in(low, self.notation)
        self.prose += [text] if is_prose and (self.prose or not _is_a_title(text.string)) else []
        made = list(self._figures(text, low, values, following, is_prose))
        if not is_prose or low.rstrip().endswith("."):
            self._read_prose()
        for lost in _CELL_OF_A_VALUE.finditer(low):
            if all(value.start != lost.start(1) for value in values):
                self._gap(text, *lost.span(1))
        results = [(figure, end) for figure, end in made if figure.kind != "limit"]
        is_a_verdict = not is_prose and self._read_verdicts(text, low, results)
        if not results and not is_a_verdict:
            self._note(low, text.string)
        self.above.last = results[-1][0] if results else None

    def _note(self, low: str, printed: str) -> None:
        """A line without results is a heading, or the first half of a label."""
        above, words = self.above, self.words
        is_heading = "\t" in low or (len(low.split()) <= _WORDS_OF_A_HEADING and not low.endswith((".", ",")))
        if is_heading and "=" not in low:
            region = region_in(low, words, "far" if above.section.startswith("far") else "")
            if region and (_is_a_title(printed) or re.match(r"\d", low)):
                above.section = region
            elif re.search(r"summary|conclusion|^\d+(?:\.\d+)*[.)]?\s+[a-z]", low):
                above.section = ""
            above.tiers = tiers_in(low, words) or ([] if "summary" in low else above.tiers)
        if units := [unit for cell in low.split("\t") if (unit := unit_in(cell, words))]:
            above.units = units
        if "?" in low or ("\t" in low and verdicts.polarity(low, words) is not None):
            above.question = low
        if _WORD.search(low) and not low.startswith("("):
            above.label = low

    def _figures(
        self, text: Text, low: str, values: list[Value], following: str, is_prose: bool
    ) -> Iterator[tuple[Figure, int]]:
        start, column, earlier = 0, 0, list[str]()
        last = (
            self.above.last if values and _ONLY_A_LINK.fullmatch(low[: values[0].start]) and "\t" not in low else None
        )
        for value in values:
            between, start = _AFTER_A_LOST_VALUE.split(low[start : value.start])[-1], value.end
            is_linked = last and _ONLY_A_LINK.fullmatch(between)
            label = between if _WORD.search(between) or not earlier else earlier[0]
            labels = [between, *(earlier if not is_prose else ()), low[: value.start]]
            earlier.insert(0, between)
            unit = value.unit or unit_in(between, self.words) or self._shared_unit(low, values)
            if last and is_linked and (twin := _twin_of(last, value, unit)):
                figure = self._figure(text, value, twin, last.label, tied=[last.id])
            elif meaning := self._meaning(value, unit, labels, following, is_prose, low):
                column = column + 1 if last and is_linked and "\t" in between and last.kind == meaning.kind else 0
                figure = self._figure(text, value, meaning, label)
                figure.derived = meaning.kind in ("gain", "efficiency") and self._has_formula(meaning, low, following)
                if meaning.kind == "limit" and "\t" in low and "\t" in between[-2:] and len(values) == 1:
                    figure.tier = tier_in(between, self.words)
            else:
                self._unread(text, low, value, unit)
                continue
            if _TITLED_SIZE.match(low, value.end) and dimension(figure.unit) == "length" and figure.kind != "diameter":
                continue
            self._add(figure, column, is_shared=len(values) == 1 or "\t" not in low)
            last = figure
            yield figure, value.end

    def _shared_unit(self, low: str, values: list[Value]) -> str:
        """Values side by side share a unit that stands before or after them all."""
        if "=" in low or len(values) < 2:
            return ""
        return unit_in(low[: values[0].start], self.words) or (values[-1].unit if "(" not in low else "")

    def _meaning(
        self, value: Value, unit: str, labels: list[str], following: str, is_prose: bool, low: str
    ) -> Meaning | None:
        """By the nearest words that say enough: its own, its line's, and then those of the line above or below."""
        above, words = self.above, self.words
        own = labels[-1]
        is_bare = len(_WORD.findall(own)) < 1 or own.lstrip().startswith(("(", "="))
        is_wrapped = is_bare or own.rstrip().endswith((" and", " to")) or ("\t" in low and following.startswith("and "))
        if is_prose:
            labels = [re.split(r"[.;] ", label)[-1] for label in (labels[0], own, f"{above.label} {own}")]
        elif is_bare and (own.strip() or "\t" not in low):
            labels = [*labels, f"{above.label} {own}"]
        elif is_wrapped and not values_in(following, self.notation):
            labels = [f"{own} {following}"]
        if not unit and "\t" in low and any(region_in(label, words) for label in labels):
            unit = self._column_unit(low, value)
        found = [m for label in labels if (m := meaning_of(value.number, unit, label, "", words))]
        firm = (m for m in found if m.kind != "distance" and (m.kind != "density" or m.subject))
        meaning = next(firm, None) or meaning_of(value.number, unit, labels[-1], above.section, words)
        if meaning and meaning.kind == "density" and not is_prose:
            inherited = region_in(above.label, words) if "\t" in low and not meaning.subject else ""
            subject = meaning.subject or inherited
            if above.section.endswith("off_axis") and subject in ("near", "far"):
                subject = "near_off_axis" if subject == "near" else "far_off_axis"
            return replace(meaning, subject=subject)
        if meaning and is_prose and meaning.kind == "density":
            is_about_one = len(set(words.dish_region.matching(labels[1])) - {"surface"}) < 2
            return meaning if is_about_one else replace(meaning, subject="")
        return meaning

    def _column_unit(self, low: str, value: Value) -> str:
        """Where the cells do not pair off with the heading's, only its one unit of density can be meant."""
        named = self.above.units
        if len(set(named)) > 1:
            starts = [cell.start(1) for cell in _CELL_UNDER_A_UNIT.finditer(low)]
            return named[starts.index(value.start)] if len(starts) == len(named) and value.start in starts else ""
        return next((unit for unit in named if unit in UNITS and dimension(unit) == "density"), "")

    def _has_formula(self, meaning: Meaning, low: str, following: str) -> bool:
        lines = (low, following if following.startswith("(") else "", self.above.label if low.startswith("=") else "")
        return any(self.words.dish["formula"].search(line) for line in lines) and "assum" not in low

    def _unread(self, text: Text, low: str, value: Value, unit: str) -> None:
        if unit in ("m", "cm") and _TITLED_SIZE.match(low, value.end) and not self.titled_size:
            self.titled_size = self._figure(text, value, Meaning("diameter", unit), "", tentative=True)
        elif not unit and "." in low[value.start : value.end] and value.start and region_in(low, self.words):
            self._gap(text, value.start, value.digits_end)

    def _gap(self, text: Text, start: int, end: int) -> None:
        reason = f"{text.string[start:end]} looks like a result, but was not understood"
        self.device.gaps.append(Gap(reason=reason, **vars(text.place(start, end))))

    def _figure(
        self,
        text: Text,
        value: Value,
        meaning: Meaning,
        label: str,
        tied: list[str] | None = None,
        tentative: bool = False,
    ) -> Figure:
        self.count += 1
        confidence = text.confidence(value.start, value.digits_end)
        doubt = f"{value.number} could have a decimal comma or a thousands comma" * value.is_ambiguous
        if confidence is not None and confidence < _SURE_OCR:
            doubt = f"OCR is not sure of the digits of {value.number}"
        return Figure(
            id=f"f{self.count}",
            kind=meaning.kind,
            value=value.number,
            unit=meaning.unit,
            subject=meaning.subject,
            stage=meaning.stage,
            tier=meaning.tier,
            label=" ".join(label.split())[-80:],
            place=text.place(value.start, value.digits_end),
            at_most=text.string[: value.start].rstrip().endswith(("<", "≤")),
            tied=tied or [],
            tentative=tentative,
            doubt=doubt,
            origin="printed" if confidence is None else "ocr",
        )

    def _add(self, figure: Figure, column: int, is_shared: bool) -> None:
        if column >= len(self.rows):
            inputs = [one.id for one in self.rows[0].figures if one.kind != figure.kind]
            self.rows.append(Row(uses=inputs))
            self.device.transmitters.append(self.rows[-1])
        elif not column and _starts_another_antenna(self.rows[0], figure):
            kept = [one.id for one in self.rows[0].figures if one.kind in ("diameter", "frequency", "power", "gain")]
            self.rows = [Row(uses=[*kept, *self.rows[0].uses])]
            self.device.transmitters += self.rows
        self.rows[column].figures.append(figure)
        for row in self.rows[1:] if is_shared and not column else ():
            row.uses.append(figure.id)

    def _read_verdicts(self, text: Text, low: str, results: list[tuple[Figure, int]]) -> bool:
        above, words = self.above, self.words
        densities = [figure for figure, _ in results if figure.kind == "density" and not figure.tied]
        start = results[-1][1] if densities else low.find("\t")
        if start < 0 or len(self.rows) > 1 or len(densities) > 1:
            return False
        found = verdicts.in_cells(text, start, f"{low[:start]} {above.question}", above.verdict, words)
        label = low[:start]
        region = region_in(label, words) or (above.section if tier_in(label, words) else "")
        figure = densities[0] if densities else self._density_of(region)
        if not found or not figure:
            return False
        tiers: list[Tier | None] = [None] * len(found)
        if tier := tier_in(label, words):
            tiers = [tier] * len(found)
        elif len(above.tiers) == len(found):
            tiers = [*above.tiers]
        for verdict, tier in zip(found, tiers, strict=True):
            self._assert(figure, replace(verdict, tier=verdict.tier or tier))
        above.verdict, above.label = found[0], label
        return True

    def _read_prose(self) -> None:
        for region, verdict in verdicts.in_prose(Text.join(" ", self.prose), self.words) if self.prose else ():
            if len(self.rows) == 1 and (figure := self._density_of(region)):
                self._assert(figure, verdict)
        self.prose = []

    def _density_of(self, region: Subject) -> Figure | None:
        figures = (one for one in reversed(self.rows[0].figures) if (one.kind, one.subject) == ("density", region))
        return next(figures, None) if region else None

    def _assert(self, figure: Figure, verdict: verdicts.Verdict) -> None:
        said = " ".join(verdict.text.string.split())
        self.device.assertions.append(
            Assertion(
                figure=figure.id, tier=verdict.tier, complies=verdict.complies, text=said, place=verdict.text.place()
            )
        )

    def finish(self) -> Device:
        self._read_prose()
        rows = self.device.transmitters
        if self.titled_size and not any((one.kind, one.subject) == ("diameter", "") for one in rows[0].figures):
            rows[0].figures.insert(0, self.titled_size)
        for number, row in enumerate(rows if len(rows) > 1 else (), 1):
            row.name = f"antenna {number}"
        return self.device


def _is_a_title(line: str) -> bool:
    words = [word for word in _WORD.findall(line) if len(word) > 3]
    return bool(words) and all(word[0].isupper() for word in words)


def _twin_of(last: Figure, value: Value, unit: str) -> Meaning | None:
    """The same quantity in another unit."""
    if last.kind == "gain" and unit in ("", "dB", "dBi"):
        unit = "dBi" if unit else "numeric"
    if unit not in UNITS or unit == last.unit or dimension(unit) != dimension(last.unit) or not unit:
        return None
    return Meaning(last.kind, unit, last.subject, last.stage, last.tier)


def _starts_another_antenna(row: Row, figure: Figure) -> bool:
    """A study of several antennas, bands or powers gives an input anew after each set of results."""
    if figure.kind not in ("diameter", "frequency", "power") or figure.tied or len(figure.label.split()) > 6:
        return False
    alike = [
        one for one in row.figures if (one.kind, one.subject, one.unit) == (figure.kind, figure.subject, figure.unit)
    ]
    is_anew = (figure.kind, figure.subject) == ("diameter", "") or all(one.value != figure.value for one in alike)
    return bool(alike) and is_anew and {"near", "far"} <= {one.subject for one in row.figures if one.kind == "density"}
